module

public import Polycert.CoefficientList

/-!
# Greatest common divisors in Z[x]

Coprime integer polynomials need not have a Bézout relation, so the witness is weaker: `u·f + v·g`
is a nonzero integer `r`, and the coefficients of `f` and `g` together have no common factor. A
common divisor of `G·f` and `G·g` then divides `G·r`, and McCoy's lemma removes the `r`.

Statements are about lists of coefficients. Proofs calculate with values, since integer polynomials
that agree at every integer have the same coefficients.
-/

@[expose] public section

namespace Polycert.IntegerPolynomial

open CoefficientList

/-- `a = d·q` for some `q` in Z[x]. -/
def Divides (d a : List Int) : Prop := ∃ q, Same a (mul d q)

/-- Every common divisor in Z[x] is a unit. -/
def Coprime (a b : List Int) : Prop := ∀ d, Divides d a → Divides d b → Divides d [1]

/-- In Z[x], `g` divides `a` and `b`, and every common divisor divides it. -/
structure IsGcd (g a b : List Int) : Prop where
  divides_left : Divides g a
  divides_right : Divides g b
  greatest : ∀ d, Divides d a → Divides d b → Divides d g

noncomputable def eval : List Int → Int → Int
  | [], _ => 0
  | a :: p, x => a + x * eval p x

/-- The sum of the coefficients, each times its weight. -/
noncomputable def weighted : (weights p : List Int) → Int
  | w :: weights, a :: p => w * a + weighted weights p
  | _, _ => 0

theorem eval_add (x : Int) : ∀ p q, eval (add p q) x = eval p x + eval q x
  | [], _ => (Int.zero_add _).symm
  | _ :: _, [] => (Int.add_zero _).symm
  | _ :: p, _ :: q => by simp only [add, eval, eval_add x p q, Int.mul_add]; omega

theorem eval_scale (x c : Int) : ∀ p, eval (scale c p) x = c * eval p x
  | [] => (Int.mul_zero c).symm
  | _ :: p => by simp only [scale, eval, eval_scale x c p, Int.mul_add, Int.mul_left_comm]

theorem eval_sub (x : Int) (p q : List Int) : eval (sub p q) x = eval p x - eval q x := by
  simp only [sub, eval_add, eval_scale]; omega

theorem eval_mul (x : Int) (q : List Int) : ∀ p, eval (mul p q) x = eval p x * eval q x
  | [] => (Int.zero_mul _).symm
  | _ :: p => by
    simp only [mul, eval, eval_add, eval_scale, eval_mul x q p, Int.add_mul, Int.mul_assoc,
      Int.zero_add]

theorem eval_zero (x : Int) : ∀ p : List Int, (∀ n, coefficient p n = 0) → eval p x = 0
  | [], _ => rfl
  | a :: p, h => by
    rw [eval, eval_zero x p fun n => h (n + 1), show a = 0 from h 0, Int.mul_zero]; rfl

/-- At a root `x` the constant term is a multiple of `x`, so it is zero if `x` is larger. -/
theorem zero_of_roots : ∀ p : List Int, (∀ x, 0 < x → eval p x = 0) → ∀ n, coefficient p n = 0
  | [], _, _ => rfl
  | a :: p, h, n => by
    have root (x) (positive : 0 < x) : a + x * eval p x = 0 := h x positive
    have multiple (x) (positive : 0 < x) : x ∣ a :=
      ⟨-eval p x, by have := root x positive; rw [Int.mul_neg]; omega⟩
    obtain rfl : a = 0 :=
      Int.eq_zero_of_dvd_of_natAbs_lt_natAbs (multiple (a.natAbs + 1) (by omega)) (by omega)
    cases n with
    | zero => rfl
    | succ n =>
      refine zero_of_roots p (fun x positive => ?_) n
      exact (Int.mul_eq_zero.mp (Int.zero_add _ ▸ root x positive)).resolve_left (by omega)

theorem same_iff {p q : List Int} : Same p q ↔ ∀ x, eval p x = eval q x where
  mp h x := Int.eq_of_sub_eq_zero <| eval_sub x p q ▸
    eval_zero x _ fun n => (coefficient_sub p q n).trans (Int.sub_eq_zero_of_eq (h n))
  mpr h n := Int.eq_of_sub_eq_zero <| (coefficient_sub p q n).symm.trans <|
    zero_of_roots _ (fun x _ => (eval_sub x p q).trans (Int.sub_eq_zero_of_eq (h x))) n

theorem divides_iff {d a : List Int} : Divides d a ↔ ∃ q, ∀ x, eval a x = eval d x * eval q x := by
  simp only [Divides, same_iff, eval_mul]

theorem mul_comm (p q : List Int) : Same (mul p q) (mul q p) :=
  same_iff.mpr fun x => by rw [eval_mul, eval_mul, Int.mul_comm]

/-- `r` divides every coefficient of `s·p`. -/
def Kills (r s : Int) (p : List Int) : Prop := ∀ n, r ∣ s * coefficient p n

/-- McCoy's lemma: modulo `r`, if no nonzero number annihilates all of a family of polynomials, then
no nonzero polynomial `s·q` does. -/
theorem mccoy {r : Int} {family : List Int → Prop}
    (faithful : ∀ s, (∀ f, family f → Kills r s f) → r ∣ s) :
    ∀ (q : List Int) (s : Int), (∀ f, family f → Kills r s (mul q f)) → Kills r s q
  | [], s, _, _ => ⟨0, (Int.mul_zero s).trans (Int.mul_zero r).symm⟩
  | a :: q, s, h, n => by
    -- A factor that kills the constant term leaves a shorter annihilator, so it kills all.
    have shorter (c : Int) (constant : r ∣ s * c * a) : Kills r (s * c) (a :: q)
      | 0 => constant
      | n + 1 => mccoy faithful q (s * c) (fun f member n => by
          obtain ⟨y, hy⟩ := h f member (n + 1)
          obtain ⟨z, hz⟩ := constant
          simp only [coefficient_cons_mul, coefficient] at hy
          exact ⟨c * y - z * coefficient f (n + 1), by grind⟩) n
    -- The coefficients of `f` are such factors, from the lowest up.
    have each (f : List Int) : Kills r s (mul f (a :: q)) →
        Kills r (s * coefficient (a :: q) n) f := by
      induction f with
      | nil => exact fun _ _ => ⟨0, (Int.mul_zero _).trans (Int.mul_zero r).symm⟩
      | cons c f ih =>
        intro product
        simp only [Kills, coefficient_cons_mul, Int.mul_add, ← Int.mul_assoc] at product
        have lowest := shorter c (by simpa [coefficient] using product 0)
        intro m
        cases m with
        | zero => exact Int.mul_right_comm s c _ ▸ lowest n
        | succ m => exact ih (fun k => (Int.dvd_add_right (lowest (k + 1))).mp (product (k + 1))) m
    exact faithful _ fun f member => each f fun k => mul_comm (a :: q) f k ▸ h f member k

theorem cancel {d p q : List Int} {n : Nat} (nonzero : coefficient d n ≠ 0)
    (h : ∀ x, eval d x * eval p x = eval d x * eval q x) : Same p q := by
  have product : Same (mul (sub p q) d) [] := same_iff.mpr fun x => by
    rw [eval_mul, eval_sub, Int.mul_comm, Int.mul_sub, h, Int.sub_self]; rfl
  have faithful (s : Int) (kills : ∀ f, f = d → Kills 0 s f) : 0 ∣ s :=
    Int.zero_dvd.mpr ((Int.mul_eq_zero.mp (Int.zero_dvd.mp (kills d rfl n))).resolve_right nonzero)
  intro m
  have := mccoy faithful (sub p q) 1 (fun _ e k => by rw [e, product k]; exact ⟨0, rfl⟩) m
  rw [Int.zero_dvd, Int.one_mul, coefficient_sub] at this
  exact Int.eq_of_sub_eq_zero this

theorem dvd_weighted {r s : Int} : ∀ weights p, Kills r s p → r ∣ s * weighted weights p
  | [], _, _ | _ :: _, [], _ => ⟨0, (Int.mul_zero s).trans (Int.mul_zero r).symm⟩
  | w :: weights, a :: p, h => by
    rw [weighted, Int.mul_add, Int.mul_left_comm]
    exact Int.dvd_add (Int.dvd_trans (h 0) (Int.dvd_mul_left w _))
      (dvd_weighted weights p fun n => h (n + 1))

theorem exists_quotient {r : Int} : ∀ p, Kills r 1 p → ∃ q, p = scale r q
  | [], _ => ⟨[], rfl⟩
  | a :: p, h => by
    obtain ⟨b, rfl⟩ : r ∣ a := Int.one_mul a ▸ h 0
    obtain ⟨q, rfl⟩ := exists_quotient p fun n => h (n + 1)
    exact ⟨b :: q, rfl⟩

/-- `G` is a GCD of `f` and `g` in Z[x]. Any of the three may be zero. -/
theorem gcd_intro (f g G f' g' u v : List Int) (r : Int) (wf wg : List Int) (nonzero : r ≠ 0)
    (primitive : weighted wf f' + weighted wg g' = 1)
    (hf : ∀ x, eval f x = eval G x * eval f' x) (hg : ∀ x, eval g x = eval G x * eval g' x)
    (hr : ∀ x, eval u x * eval f' x + eval v x * eval g' x = r) : IsGcd G f g := by
  refine ⟨divides_iff.mpr ⟨f', hf⟩, divides_iff.mpr ⟨g', hg⟩, fun d df dg => divides_iff.mpr ?_⟩
  obtain ⟨q₁, h₁⟩ := divides_iff.mp df
  obtain ⟨q₂, h₂⟩ := divides_iff.mp dg
  obtain ⟨q₃, h₃⟩ : ∃ q₃, ∀ x, r * eval G x = eval d x * eval q₃ x :=
    ⟨add (mul u q₁) (mul v q₂), fun x => by
      rw [eval_add, eval_mul, eval_mul, Int.mul_add, Int.mul_left_comm _ (eval u x),
        Int.mul_left_comm _ (eval v x), ← h₁, ← h₂, hf, hg, ← hr x, Int.add_mul]
      ac_rfl⟩
  by_cases zero : ∀ n, coefficient d n = 0
  · refine ⟨[], fun x => Int.eq_of_mul_eq_mul_left nonzero ?_⟩
    rw [h₃, eval_zero x d zero, Int.zero_mul, Int.zero_mul, Int.mul_zero]
  obtain ⟨_, d_nonzero⟩ := Classical.not_forall.mp zero
  have multiple {p q : List Int} (h : ∀ x, eval G x * eval p x = eval d x * eval q x) :
      Kills r 1 (mul q₃ p) := fun n => by
    have : Same (mul q₃ p) (scale r q) := cancel d_nonzero fun x => by
      rw [eval_mul, eval_scale, ← Int.mul_assoc, ← h₃, Int.mul_assoc, h, Int.mul_left_comm]
    exact ⟨coefficient q n, by rw [Int.one_mul, this, coefficient_scale]⟩
  have faithful (s : Int) (kills : ∀ p, p = f' ∨ p = g' → Kills r s p) : r ∣ s := by
    have := Int.dvd_add (dvd_weighted wf _ (kills _ (.inl rfl)))
      (dvd_weighted wg _ (kills _ (.inr rfl)))
    rwa [← Int.mul_add, primitive, Int.mul_one] at this
  obtain ⟨q, rfl⟩ := exists_quotient q₃ <| mccoy faithful q₃ 1 fun _ member => member.elim
    (· ▸ multiple fun x => (hf x).symm.trans (h₁ x))
    (· ▸ multiple fun x => (hg x).symm.trans (h₂ x))
  exact ⟨q, fun x => Int.eq_of_mul_eq_mul_left nonzero (by rw [h₃, eval_scale, Int.mul_left_comm])⟩

/-- `f` and `g` are coprime in Z[x]. -/
theorem coprime_intro (f g u v : List Int) (r : Int) (wf wg : List Int) (nonzero : r ≠ 0)
    (primitive : weighted wf f + weighted wg g = 1)
    (hr : ∀ x, eval u x * eval f x + eval v x * eval g x = r) : Coprime f g :=
  have one (p : List Int) (x : Int) : eval p x = eval [1] x * eval p x := by simp [eval]
  (gcd_intro f g [1] f g u v r wf wg nonzero primitive (one f) (one g) hr).greatest

end Polycert.IntegerPolynomial
