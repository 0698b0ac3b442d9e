module

public import Polycert.Goal

/-!
# What the tactic's proofs are made of

The tactic knows an operation by comparing it with one in `Polycert.Operation`. It rewrites casts,
inverses and exponents by the equations in `Polycert.Rewrite`, from left to right. Each takes the
ring and its instance first.
-/

@[expose] public section

namespace Polycert

open Lean.Grind (CommRing Field IsCharP Semiring CommSemiring Ring AddCommGroup)

attribute [local instance] Semiring.natCast Ring.intCast Semiring.nsmul Ring.zsmul

universe u

namespace Operation

noncomputable section
variable (R : Type u) [CommRing R]

abbrev add (a b : R) := a + b
abbrev sub (a b : R) := a - b
abbrev mul (a b : R) := a * b
abbrev neg (a : R) := -a
abbrev pow (a : R) (n : Nat) := a ^ n
abbrev num (n : Nat) : R := OfNat.ofNat n
abbrev div (K : Type u) [Field K] (a b : K) := a / b
abbrev characteristic (m : Nat) := IsCharP R m
end

end Operation

namespace Rewrite

section
variable (R : Type u) [CommRing R]

theorem nat (a : Nat) : (a : R) = a := rfl
theorem nat_num (n : Nat) : ((OfNat.ofNat n : Nat) : R) = OfNat.ofNat n := (Semiring.ofNat_eq_natCast n).symm
theorem nat_succ (a : Nat) : (a.succ : R) = (a : R) + 1 := Semiring.natCast_succ a
theorem nat_add (a b : Nat) : ((a + b : Nat) : R) = (a : R) + (b : R) := Semiring.natCast_add a b
theorem nat_mul (a b : Nat) : ((a * b : Nat) : R) = (a : R) * (b : R) := Semiring.natCast_mul a b
theorem nat_pow (a n : Nat) : ((a ^ n : Nat) : R) = (a : R) ^ n := Semiring.natCast_pow a n
theorem nat_smul (a : Nat) (x : R) : a • x = (a : R) * x := Semiring.nsmul_eq_natCast_mul a x

theorem int (a : Int) : (a : R) = a := rfl
theorem int_num (n : Nat) : ((OfNat.ofNat n : Int) : R) = OfNat.ofNat n := Ring.intCast_ofNat n
theorem int_nat (a : Nat) : ((a : Int) : R) = (a : R) := Ring.intCast_natCast a
theorem int_neg (a : Int) : ((-a : Int) : R) = -(a : R) := Ring.intCast_neg a
theorem int_add (a b : Int) : ((a + b : Int) : R) = (a : R) + (b : R) := Ring.intCast_add a b
theorem int_sub (a b : Int) : ((a - b : Int) : R) = (a : R) - (b : R) := Ring.intCast_sub a b
theorem int_mul (a b : Int) : ((a * b : Int) : R) = (a : R) * (b : R) := Ring.intCast_mul a b
theorem int_pow (a : Int) (n : Nat) : ((a ^ n : Int) : R) = (a : R) ^ n := Ring.intCast_pow a n
theorem int_smul (a : Int) (x : R) : a • x = (a : R) * x := Ring.zsmul_eq_intCast_mul

theorem pow_succ (x : R) (n : Nat) : x ^ n.succ = x ^ n * x := Semiring.pow_succ x n
theorem pow_add (x : R) (a b : Nat) : x ^ (a + b) = x ^ a * x ^ b := Semiring.pow_add x a b
theorem pow_mul (x : R) (a b : Nat) : x ^ (a * b) = (x ^ a) ^ b := Polycert.pow_mul x a b
theorem pow_mul_left (x : R) (a b : Nat) : x ^ (a * b) = (x ^ b) ^ a := Nat.mul_comm b a ▸ pow_mul R x b a
theorem pow_pow (x : R) (a b : Nat) : (x ^ a) ^ b = (x ^ b) ^ a := by rw [← pow_mul, pow_mul_left]
theorem mul_pow (x y : R) (n : Nat) : (x * y) ^ n = x ^ n * y ^ n := CommSemiring.mul_pow x y n
theorem one_pow (n : Nat) : (1 : R) ^ n = 1 := Semiring.one_pow n
end

variable (K : Type u) [Field K]

attribute [local instance] Field.zpow

theorem div (x y : K) : x / y = x * y⁻¹ := Field.div_eq_mul_inv x y
theorem inv (x : K) : x⁻¹ = x⁻¹ := rfl
theorem one_div (x : K) : x⁻¹ = 1 / x := by rw [div, Semiring.one_mul]
theorem inv_inv (x : K) : x⁻¹⁻¹ = x := Field.inv_inv x
theorem inv_neg (x : K) : (-x)⁻¹ = -x⁻¹ := Field.inv_neg x
theorem inv_mul (x y : K) : (x * y)⁻¹ = x⁻¹ * y⁻¹ := Field.inv_mul x y
theorem inv_div (x y : K) : (x / y)⁻¹ = x⁻¹ * y := by rw [div, inv_mul, inv_inv]
theorem inv_pow (x : K) (n : Nat) : (x ^ n)⁻¹ = x⁻¹ ^ n := by
  induction n with
  | zero => rw [Semiring.pow_zero, Semiring.pow_zero, Field.inv_one]
  | succ n ih => rw [Semiring.pow_succ, Semiring.pow_succ, inv_mul, ih]
theorem zpow_num (x : K) (n : Nat) : x ^ (OfNat.ofNat n : Int) = x ^ n := Field.zpow_natCast x n
theorem zpow_neg (x : K) (n : Int) : x ^ (-n) = (x ^ n)⁻¹ := Field.zpow_neg x n
theorem div_pow (x y : K) (n : Nat) : (x / y) ^ n = x ^ n / y ^ n := by rw [div, div, mul_pow, inv_pow]

variable [OfScientific K] [Lean.Grind.LawfulOfScientific K] (m e : Nat)

theorem decimal : OfScientific.ofScientific m true e = (m : K) / 10 ^ e :=
  Lean.Grind.LawfulOfScientific.ofScientific_def.trans (ite_yes rfl)
theorem scientific : OfScientific.ofScientific m false e = (m : K) * 10 ^ e :=
  Lean.Grind.LawfulOfScientific.ofScientific_def.trans (ite_no nofun)

end Rewrite

namespace Tactic

/-- The instance that `Domain.integers` is about, whichever others are in scope. -/
noncomputable abbrev integers : CommRing Int := inferInstance

theorem sides {α : Type u} {a b a' b' : α} (left : a = a') (right : b = b') : a = b ↔ a' = b' := by
  rw [left, right]

theorem of_nat (R : Type u) [CommRing R] {a b : Nat} (h : a = b) : (a : R) = b := congrArg _ h
theorem of_int (R : Type u) [CommRing R] {a b : Int} (h : a = b) : (a : R) = b := congrArg _ h
theorem apart_nat (R : Type u) [CommRing R] [IsCharP R 0] {a b : Nat} (h : a ≠ b) : (a : R) ≠ b :=
  fun same => h (by simpa using (IsCharP.natCast_ext_iff 0).mp same)
theorem apart_int (R : Type u) [CommRing R] [IsCharP R 0] {a b : Int} (h : a ≠ b) : (a : R) ≠ b :=
  fun same => h (by simpa using (IsCharP.intCast_ext_iff 0).mp same)
theorem in_nat (a b : Nat) : a = b ↔ (a : Int) = b := Int.ofNat_inj.symm

theorem apart {α : Type u} [LE α] [LT α] [Std.LawfulOrderLT α] {a b : α} (h : a < b) : b ≠ a := by
  rintro rfl
  have ⟨yes, no⟩ := (Std.LawfulOrderLT.lt_iff b b).mp h
  exact no yes

theorem apart_zero {α : Type u} [Zero α] {a : α} (h : NeZero a) : a ≠ 0 := h.out

theorem unless_equal {α : Type u} {a b : α} {q : Prop} (h : a = b → q) : a ≠ b ∨ q :=
  Classical.or_iff_not_imp_left.mpr fun same => h (Classical.not_not.mp same)

theorem unless_apart {α : Type u} {a b : α} {q : Prop} (h : a ≠ b → q) : a = b ∨ q :=
  Classical.or_iff_not_imp_left.mpr h

theorem either (R : Type u) [CommRing R] {p q : Prop} {a b c d : R} (first : p → a = b) (second : q → c = d) :
    p ∨ q → (a - b) * (c - d) = 0
  | .inl h => by rw [first h, AddCommGroup.sub_self, Semiring.zero_mul]
  | .inr h => by rw [second h, AddCommGroup.sub_self, Semiring.mul_zero]

/-- All that is known of an inverse, since `0⁻¹ = 0`. -/
theorem inverse_laws (K : Type u) [Field K] (x : K) : x * (x * x⁻¹) = x ∧ x⁻¹ * (x * x⁻¹) = x⁻¹ := by
  by_cases zero : x = 0
  · simp only [zero, Field.inv_zero, Semiring.zero_mul, and_self]
  · simp only [Field.mul_inv_cancel zero, Semiring.mul_one, and_self]

theorem with_multiple (R : Type u) [CommRing R] (p q : R) (h : p = q) (m a b : R)
    (rest : a = b + m * (p - q)) : a = b := by
  rw [rest, h, AddCommGroup.sub_self, Semiring.mul_zero, Semiring.add_zero]

/-- The lowest term of a numerator, in numerals, with the radix of its key in place of the shift. -/
noncomputable def lowestTerm (m : Nat) (divisors : Divisors) (t : Term) : Row :=
  (fun p : Poly => Row.rec .nil (fun key _ plus minus _ _ =>
      force key fun key => force (p.radix (fun _ => false) 0) fun radix =>
      force plus fun plus => force minus fun minus => .cons key radix plus minus .nil)
    ((p.rows Nat.mul m 0 (p.keys fun _ => false) (fun _ => 0) 0 0 .nil).normal m 0))
  (t.fraction m divisors).numerator

end Tactic

end Polycert
