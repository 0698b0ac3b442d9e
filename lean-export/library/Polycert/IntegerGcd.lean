module

public import Polycert.Rules
public import Polycert.IntegerPolynomial

/-!
# From decided equations to greatest common divisors in Z[x]

`Polycert.IntegerPolynomial` speaks of lists of coefficients, and the deciders of packed blocks.
`unpack` reads a block as such a list.
-/

@[expose] public section

namespace Polycert.IntegerPolynomial

/-- The coefficients of `Poly.signed _ width count digits`, from the constant term up. -/
noncomputable def unpack (width count : Nat) : (digits : Nat) → List Int :=
  Nat.rec (fun _ => []) (fun _ rest digits => force digits fun digits =>
    (Int.ofNat (Nat.land digits (lowBits width)) - Int.ofNat (Nat.shiftLeft 1 (Nat.sub width 1))) ::
      rest (Nat.shiftRight digits width)) count

/-- The list holds the coefficients of the polynomial. -/
def Lists (list : List Int) (p : Poly) : Prop := ∀ x, eval list x = p.eval [x]

theorem Lists.unpacked (width count digits : Nat) :
    Lists (unpack width count digits) (.signed 0 width count digits) := fun x => by
  have block (w n d : Nat) : (Poly.block 0 w (n + 1) d).eval [x] =
      (d % 2 ^ w : Nat) + (Poly.block 0 w n (d / 2 ^ w)).eval [x] * x := by
    show (digit w d 0 : Int) * x ^ 0 + sumBelow n (fun i => (digit w d (i + 1) : Int) * x ^ (i + 1)) = _
    refine congr (congrArg HAdd.hAdd (by simp [digit])) (Eq.trans ?_ (sumBelow_mul x n _))
    refine congrArg _ (funext fun i => ?_)
    show _ = (digit w (d / 2 ^ w) i : Int) * x ^ i * x
    simp only [digit, Nat.div_div_eq_div_mul, ← Nat.pow_add, Nat.mul_succ, Nat.add_comm w, Int.pow_succ,
      Int.mul_assoc]
  show _ = (Poly.block 0 width count digits).eval [x] -
    (1 <<< (width - 1) : Nat) * (Poly.block 0 1 count (lowBits count)).eval [x]
  induction count generalizing digits with
  | zero => exact (congrArg (0 - ·) (Int.mul_zero _)).symm
  | succ n ih =>
    have ones : lowBits (n + 1) % 2 ^ 1 = 1 ∧ lowBits (n + 1) / 2 ^ 1 = lowBits n := by
      have := Nat.two_pow_pos n
      simp only [lowBits_eq, Nat.pow_succ]; omega
    show ((digits &&& lowBits width : Nat) : Int) - (1 <<< (width - 1) : Nat) +
      x * eval (unpack width n (digits >>> width)) x = _
    rw [ih, block, block, ones.1, ones.2, lowBits_eq width, Nat.and_two_pow_sub_one_eq_mod,
      Nat.shiftRight_eq_div_pow]
    simp only [Int.mul_add, Int.mul_comm x, Int.sub_mul, Int.mul_assoc]; omega

theorem Lists.written {list : List Int} (width count digits : Nat) (h : unpack width count digits = list) :
    Lists list (.signed 0 width count digits) := h ▸ unpacked width count digits

/-- Adds `weighted weights p` to a total, with no stack for the length. -/
noncomputable def addWeighted (weights : List Int) : List Int → Int → Int :=
  List.rec (fun _ total => total) (fun w _ rest p total => List.rec total (fun a p _ =>
    Int.rec (fun n => force n fun n => rest p (.ofNat n)) (fun n => force n fun n => rest p (.negSucc n))
      (total + w * a)) p) weights

theorem addWeighted_eq : ∀ weights p total, addWeighted weights p total = total + weighted weights p
  | [], _, _ | _ :: _, [], _ => (Int.add_zero _).symm
  | w :: weights, a :: p, total => by
    rw [weighted, ← Int.add_assoc, ← addWeighted_eq weights p]
    have forced (k : Int → Int) (n : Int) : Int.rec (motive := fun _ => Int)
        (fun n => force n fun n => k (.ofNat n)) (fun n => force n fun n => k (.negSucc n)) n = k n := by
      cases n <;> rfl
    exact forced (addWeighted weights p) (total + w * a)

/-- Tests that `r` is not zero, and that the weighted coefficients add up to 1. -/
noncomputable def primitive (r : Nat) (wf f wg g : List Int) : Bool :=
  verdict (choose (Nat.ble 1 r) (decide (addWeighted wg g (addWeighted wf f 0) = 1)) false)

theorem primitive_sound {r : Nat} {wf f wg g : List Int} (ok : primitive r wf f wg g = true) :
    (r : Int) ≠ 0 ∧ weighted wf f + weighted wg g = 1 := by
  simp only [primitive, verdict_eq, choose_false, Nat.ble_eq, decide_eq_true_eq, addWeighted_eq] at ok
  omega

theorem exists_coefficients (p : Poly) : ∃ list, Lists list p := by
  have monomials (l : List Nat) : ∃ list, ∀ x, eval list x = monomial [x] l := by
    induction l with
    | nil => exact ⟨[1], fun x => by simp [eval, monomial]⟩
    | cons v l ih =>
      obtain ⟨list, h⟩ := ih
      cases v with
      | zero => exact ⟨0 :: list, fun x => by rw [eval, h, Int.zero_add]; rfl⟩
      | succ v => exact ⟨[], fun _ => (Int.zero_mul _).symm⟩
  simp only [Lists, Poly.eval_eq_sum]
  induction p.terms with
  | nil => exact ⟨[], fun _ => rfl⟩
  | cons t a ih =>
    obtain ⟨rest, h⟩ := ih
    obtain ⟨list, k⟩ := monomials t.2
    exact ⟨CoefficientList.add (CoefficientList.scale t.1 list) rest, fun x => by
      rw [eval_add, eval_scale, h, k]; rfl⟩

variable {f g d f' g' : List Int} {F G D F' G' U V : Poly} {r : Nat}

theorem isGcd_of (hf : Lists f F) (hg : Lists g G) (hd : Lists d D) (hf' : Lists f' F') (hg' : Lists g' G')
    (left : Holds.{0} ⟨0, []⟩ (.equal (.data F) (.mul (.data D) (.data F'))))
    (right : Holds.{0} ⟨0, []⟩ (.equal (.data G) (.mul (.data D) (.data G'))))
    (combination : Holds.{0} ⟨0, []⟩
      (.equal (.add (.mul (.data U) (.data F')) (.mul (.data V) (.data G'))) (.num r)))
    (wf wg : List Int) (ok : primitive r wf f' wg g' = true) : IsGcd d f g :=
  have ⟨u, hu⟩ := exists_coefficients U
  have ⟨v, hv⟩ := exists_coefficients V
  gcd_intro f g d f' g' u v r wf wg (primitive_sound ok).1 (primitive_sound ok).2
    (fun x => by rw [hf, hd, hf']; exact left (fun a _ => a) [x] rfl trivial)
    (fun x => by rw [hg, hd, hg']; exact right (fun a _ => a) [x] rfl trivial)
    (fun x => by rw [hu, hv, hf', hg']; exact combination (fun a _ => a) [x] rfl trivial)

theorem coprime_of (hf : Lists f F) (hg : Lists g G)
    (combination : Holds.{0} ⟨0, []⟩
      (.equal (.add (.mul (.data U) (.data F)) (.mul (.data V) (.data G))) (.num r)))
    (wf wg : List Int) (ok : primitive r wf f wg g = true) : Coprime f g :=
  have ⟨u, hu⟩ := exists_coefficients U
  have ⟨v, hv⟩ := exists_coefficients V
  coprime_intro f g u v r wf wg (primitive_sound ok).1 (primitive_sound ok).2
    (fun x => by rw [hu, hv, hf, hg]; exact combination (fun a _ => a) [x] rfl trivial)

end Polycert.IntegerPolynomial
