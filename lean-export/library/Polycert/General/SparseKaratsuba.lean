module

public import Polycert.General.Terms

/-!
# Karatsuba's product of sparse polynomials

The method of S. D. Meshveliani, "A certified program for the Karatsuba method to multiply
polynomials" (2022), section 3.2. Its cases are named by whether the degrees are Equal or the second
is Greater, and by whether that degree is Even or Odd. Only `caseEE` recurses; the others pad or
peel a term to reach it.

The recursion counts down from the degree. It returns zero when the count runs out, so
`karatsuba_eq_schoolbook` also shows that this never happens.
-/

@[expose] public section

namespace Polycert.General.Sparse

open Lean.Grind (CommRing)
open Terms

universe u
variable {R : Type u} [CommRing R] [DecidableEq R]

section Cases

variable (mul : Terms R → Terms R → Terms R)

/-- Both degrees are `2k`: split at `x^k` and make three products. -/
noncomputable def caseEE (k : Nat) (f g : Terms R) : Terms R :=
  let highs := mul (high k f) (high k g)
  let lows := mul (low k f) (low k g)
  let sums := mul (add (high k f) (low k f)) (add (high k g) (low k g))
  add (add (mulTerm 1 (k + k) highs) (mulTerm 1 k (sub (sub sums highs) lows))) lows

/-- `deg f < deg g = 2k`: pad `f` with `x^2k`. -/
noncomputable def caseGE (k : Nat) (f g : Terms R) : Terms R :=
  sub (caseEE mul k (push 1 (k + k) f) g) (mulTerm 1 (k + k) g)

/-- What `caseGO` has left to multiply: both degrees are at most `2k`. -/
noncomputable def afterPeeling (k : Nat) (f g : Terms R) : Terms R :=
  if degree g = k + k then
    if degree f = k + k then caseEE mul k f g else caseGE mul k f g
  else if degree f = k + k then caseGE mul k g f
  else sub (caseGE mul k f (push 1 (k + k) g)) (mulTerm 1 (k + k) f)

/-- `deg f < deg g = 2k + 1`: peel the leading term of `g`. -/
noncomputable def caseGO (k : Nat) (f : Terms R) : Terms R → Terms R
  | [] => []
  | (c, e) :: g => add (mulTerm c e f) (afterPeeling mul k f g)

/-- Both degrees are `2k + 1`: peel the leading term of `f`. -/
noncomputable def caseEO (k : Nat) : Terms R → Terms R → Terms R
  | [], _ => []
  | (c, e) :: f, g => add (mulTerm c e g) (caseGO mul k f g)

/-- Picks the case, for `deg f ≤ deg g`. A degree under 2 cannot be split; a threshold of 3 or more
already rules it out. -/
noncomputable def byCases (threshold : Nat) (f g : Terms R) : Terms R :=
  let k := degree g / 2
  if f.length < threshold ∨ g.length < threshold ∨ k = 0 then schoolbook f g
  else if degree g % 2 = 0 then
    if degree f = degree g then caseEE mul k f g else caseGE mul k f g
  else if degree f = degree g then caseEO mul k f g else caseGO mul k f g

end Cases

noncomputable def countDown (threshold : Nat) : Nat → Terms R → Terms R → Terms R
  | 0, _, _ => []
  | count + 1, f, g =>
    if degree f ≤ degree g then byCases (countDown threshold count) threshold f g
    else byCases (countDown threshold count) threshold g f

/-- Karatsuba's product; a factor with fewer than `threshold` terms goes to `schoolbook`. -/
noncomputable def karatsuba (threshold : Nat) (f g : Terms R) : Terms R :=
  countDown threshold (degree f + degree g + 1) f g

/-- `h` is normal and has the coefficients of the product of `f` and `g`. -/
structure IsProduct (h f g : Terms R) : Prop where
  normal : Normal h
  weight : ∀ w, weigh w h = weighProduct w f g

/-- `mul` is right on all normal factors with exponents under `bound`. -/
def RightBelow (bound : Nat) (mul : Terms R → Terms R → Terms R) : Prop :=
  ∀ {f g}, Below bound f → Below bound g → IsProduct (mul f g) f g

omit [DecidableEq R] in
theorem IsProduct.swap {h f g : Terms R} (p : IsProduct h f g) : IsProduct h g f :=
  ⟨p.normal, fun w => (p.weight w).trans (weighProduct_comm w f g)⟩

theorem IsProduct.peel {h f g : Terms R} (c : R) (e : Nat) (hg : Normal g) (p : IsProduct h f g) :
    IsProduct (add (mulTerm c e g) h) ((c, e) :: f) g :=
  ⟨(hg.mulTerm c e).add p.normal, fun w => by rw [weigh_add, weigh_mulTerm, p.weight]; rfl⟩

theorem IsProduct.unpad {h f g : Terms R} {e : Nat} (hg : Normal g)
    (p : IsProduct h (push 1 e f) g) : IsProduct (sub h (mulTerm 1 e g)) f g :=
  ⟨p.normal.sub (hg.mulTerm 1 e), fun w => by
    simp only [weigh_sub, weigh_mulTerm, p.weight, weighProduct, weigh_push]
    grind⟩

theorem weighProduct_add (w : Nat → R) (f₁ f₂ g : Terms R) :
    weighProduct w (add f₁ f₂) g = weighProduct w f₁ g + weighProduct w f₂ g := weigh_add ..

omit [DecidableEq R] in
theorem weighProduct_split (w : Nat → R) (k : Nat) (f g : Terms R) : weighProduct w f g =
    weighProduct (fun e => w (k + e)) g (high k f) + weighProduct w g (low k f) := by
  rw [weighProduct_comm _ g, weighProduct_comm _ g]
  simp only [weighProduct, ← Nat.add_assoc]
  exact weigh_split _ k f

section Cases

variable {mul : Terms R → Terms R → Terms R} {k : Nat} {f g : Terms R}

theorem caseEE_right (ih : RightBelow (k + 1) mul) (hf : Below (k + k + 1) f)
    (hg : Below (k + k + 1) g) : IsProduct (caseEE mul k f g) f g := by
  have upper {f : Terms R} (h : Below (k + k + 1) f) : Below (k + 1) (high k f) :=
    (h.high k).mono (by omega)
  have lower {f : Terms R} (h : Below (k + k + 1) f) : Below (k + 1) (low k f) :=
    (h.low k).mono (by omega)
  have highs := ih (upper hf) (upper hg)
  have lows := ih (lower hf) (lower hg)
  have sums := ih ((upper hf).add (lower hf)) ((upper hg).add (lower hg))
  refine ⟨((highs.normal.mulTerm _ _).add
    (((sums.normal.sub highs.normal).sub lows.normal).mulTerm _ _)).add lows.normal, fun w => ?_⟩
  rw [weighProduct_split w k f g, weighProduct_split _ k g, weighProduct_split w k g]
  simp only [caseEE, weigh_add, weigh_sub, weigh_mulTerm, highs.weight, lows.weight, sums.weight,
    weighProduct_add, weighProduct_comm _ (high k f) (add _ _),
    weighProduct_comm _ (low k f) (add _ _), weighProduct_comm _ (high k g),
    weighProduct_comm _ (low k g), Nat.add_assoc]
  grind

theorem caseGE_right (ih : RightBelow (k + 1) mul) (hf : Below (k + k) f)
    (hg : Below (k + k + 1) g) : IsProduct (caseGE mul k f g) f g :=
  .unpad ⟨_, hg⟩ (caseEE_right ih (hf.push 1 (Nat.lt_succ_self _)) hg)

theorem afterPeeling_right (ih : RightBelow (k + 1) mul) (hf : Below (k + k + 1) f)
    (hg : Below (k + k + 1) g) : IsProduct (afterPeeling mul k f g) f g := by
  have short {f : Terms R} (h : Below (k + k + 1) f) (ne : degree f ≠ k + k) : Below (k + k) f :=
    h.of_degree (Nat.lt_of_le_of_ne h.degree_le ne)
  unfold afterPeeling
  split <;> split
  · exact caseEE_right ih hf hg
  · exact caseGE_right ih (short hf ‹_›) hg
  · exact (caseGE_right ih (short hg ‹_›) hf).swap
  · exact (IsProduct.unpad ⟨_, hf⟩
      (caseGE_right ih (short hf ‹_›) ((short hg ‹_›).push 1 (Nat.lt_succ_self _))).swap).swap

theorem caseGO_right (ih : RightBelow (k + 1) mul) (hf : Below (k + k + 1) f) :
    ∀ {g}, Below (k + k + 2) g → IsProduct (caseGO mul k f g) f g
  | [], _ => .swap ⟨⟨0, trivial⟩, fun _ => rfl⟩
  | (c, e) :: _, ⟨_, lt, rest⟩ =>
    ((afterPeeling_right ih hf (rest.mono (Nat.le_of_lt_succ lt))).swap.peel c e ⟨_, hf⟩).swap

theorem caseEO_right (ih : RightBelow (k + 1) mul) (hg : Below (k + k + 2) g) :
    ∀ {f}, Below (k + k + 2) f → IsProduct (caseEO mul k f g) f g
  | [], _ => ⟨⟨0, trivial⟩, fun _ => rfl⟩
  | (c, e) :: _, ⟨_, lt, rest⟩ =>
    (caseGO_right ih (rest.mono (Nat.le_of_lt_succ lt)) hg).peel c e ⟨_, hg⟩

theorem byCases_right {n : Nat} (threshold : Nat) (ih : RightBelow n mul) (hf : Below (n + 1) f)
    (hg : Below (n + 1) g) (le : degree f ≤ degree g) :
    IsProduct (byCases mul threshold f g) f g := by
  simp only [byCases]
  split
  · exact ⟨Normal.schoolbook ⟨_, hg⟩ f, fun w => weigh_schoolbook w f g⟩
  have small : degree g / 2 + 1 ≤ n := by have := hg.degree_le; omega
  have ih : RightBelow (degree g / 2 + 1) mul := fun a b => ih (a.mono small) (b.mono small)
  split <;> split
  · exact caseEE_right ih (hf.of_degree (by omega)) (hg.of_degree (by omega))
  · exact caseGE_right ih (hf.of_degree (by omega)) (hg.of_degree (by omega))
  · exact caseEO_right ih (hg.of_degree (by omega)) (hf.of_degree (by omega))
  · exact caseGO_right ih (hf.of_degree (by omega)) (hg.of_degree (by omega))

end Cases

theorem countDown_right (threshold : Nat) : ∀ n, RightBelow (R := R) n (countDown threshold n)
  | 0, [], _, _, _ => ⟨⟨0, trivial⟩, fun _ => rfl⟩
  | 0, _ :: _, _, hf, _ => (Nat.not_lt_zero _ hf.2.1).elim
  | n + 1, f, g, hf, hg => by
    simp only [countDown]
    split
    · exact byCases_right threshold (countDown_right threshold n) hf hg ‹_›
    · exact (byCases_right threshold (countDown_right threshold n) hg hf (by omega)).swap

/-- Over every commutative ring with decidable equality, and for every threshold, Karatsuba's method
gives the very list of terms that the schoolbook product gives. -/
theorem karatsuba_eq_schoolbook (threshold : Nat) {f g : Terms R} (hf : Normal f) (hg : Normal g) :
    karatsuba threshold f g = schoolbook f g := by
  have product : IsProduct (karatsuba threshold f g) f g :=
    hf.elim fun _ hf => hg.elim fun _ hg =>
      countDown_right threshold _ (hf.of_degree (by omega)) (hg.of_degree (by omega))
  exact product.normal.ext (hg.schoolbook f) fun _ =>
    (product.weight _).trans (weigh_schoolbook _ f g).symm

end Polycert.General.Sparse
