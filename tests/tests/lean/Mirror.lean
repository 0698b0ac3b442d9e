module

import Polycert.Tactic

/-!
Classes that are shaped as Mathlib's are: `0` and `1` come from `Zero` and `One`, other numerals from
a cast, and powers from a field `npow`. The instances of `Lean.Grind` are derived from them, at a
low priority. A goal then has these instances, while the tactic's lemmas have the derived ones.
-/

namespace Mirror

open Lean

class AtLeastTwo (n : Nat) : Prop where
  two_le : 2 ≤ n

instance (n : Nat) : AtLeastTwo (n + 2) := ⟨Nat.le_add_left ..⟩

instance (priority := 100) {R : Type} {n : Nat} [NatCast R] [AtLeastTwo n] : OfNat R n := ⟨n⟩

class Monoid (R : Type) extends Mul R, One R where
  npow : Nat → R → R

instance {R : Type} [Monoid R] : Pow R Nat := ⟨fun a n => Monoid.npow n a⟩

class Ring (R : Type) extends Monoid R, Add R, Zero R, Neg R, Sub R, NatCast R, IntCast R where
  add_zero (a : R) : a + 0 = a
  add_comm (a b : R) : a + b = b + a
  add_assoc (a b c : R) : a + b + c = a + (b + c)
  mul_one (a : R) : a * 1 = a
  mul_comm (a b : R) : a * b = b * a
  mul_assoc (a b c : R) : a * b * c = a * (b * c)
  mul_add (a b c : R) : a * (b + c) = a * b + a * c
  zero_mul (a : R) : 0 * a = 0
  pow_zero (a : R) : a ^ 0 = 1
  pow_succ (a : R) (n : Nat) : a ^ (n + 1) = a ^ n * a
  neg_add (a : R) : -a + a = 0
  sub_eq (a b : R) : a - b = a + -b
  neg_mul (a b : R) : -a * b = -(a * b)
  cast_zero : ((0 : Nat) : R) = 0
  cast_one : ((1 : Nat) : R) = 1
  cast_succ (n : Nat) : ((n + 1 : Nat) : R) = n + 1
  cast_nat (n : Nat) : ((n : Int) : R) = n
  cast_neg (n : Int) : ((-n : Int) : R) = -(n : R)

variable {R : Type}

abbrev numeral [Ring R] : (n : Nat) → OfNat R n
  | 0 | 1 | _ + 2 => inferInstance

theorem numeral_eq [Ring R] : ∀ n, (numeral n).ofNat = (n : R)
  | 0 => Ring.cast_zero.symm
  | 1 => Ring.cast_one.symm
  | _ + 2 => rfl

instance (priority := 100) [s : Ring R] : Grind.CommRing R :=
  { s with
    natCast := inferInstance
    intCast := inferInstance
    ofNat := numeral
    nsmul := ⟨fun n a => n * a⟩
    zsmul := ⟨fun n a => n * a⟩
    npow := ⟨fun a n => a ^ n⟩
    one_mul a := (s.mul_comm ..).trans (s.mul_one a)
    mul_zero a := (s.mul_comm ..).trans (s.zero_mul a)
    left_distrib := s.mul_add
    right_distrib a b c := by rw [s.mul_comm, s.mul_add, s.mul_comm c, s.mul_comm c]
    ofNat_eq_natCast := numeral_eq
    ofNat_succ n := (numeral_eq _).trans ((s.cast_succ n).trans (congrArg (· + 1) (numeral_eq n).symm))
    neg_add_cancel := s.neg_add
    sub_eq_add_neg := s.sub_eq
    neg_zsmul n a := (congrArg (· * a) (s.cast_neg n)).trans (s.neg_mul ..)
    zsmul_natCast_eq_nsmul n a := congrArg (· * a) (s.cast_nat n)
    intCast_ofNat n := (s.cast_nat n).trans (numeral_eq n).symm
    intCast_neg := s.cast_neg }

/-- Mathlib derives `Lean.Grind.IsCharP` from its own class. -/
class CharP (R : Type) [Ring R] (p : outParam Nat) : Prop where
  cast_eq (a b : Nat) : (a : R) = b ↔ a % p = b % p

instance [Ring R] {p : Nat} [CharP R p] : Grind.IsCharP R p where
  ofNat_ext_iff {a b} := by
    rw [Grind.Semiring.ofNat_eq_natCast, Grind.Semiring.ofNat_eq_natCast]; exact CharP.cast_eq a b

class CharZero (R : Type) [Ring R] : Prop where
  cast_injective {a b : Nat} : (a : R) = b → a = b

instance [Ring R] [CharZero R] : CharP R 0 where
  cast_eq a b := by simpa using ⟨CharZero.cast_injective, congrArg _⟩

class Field (K : Type) extends Ring K, Inv K, Div K where
  div_eq (a b : K) : a / b = a * b⁻¹
  zero_ne_one : (0 : K) ≠ 1
  inv_zero : (0 : K)⁻¹ = 0
  mul_inv {a : K} : a ≠ 0 → a * a⁻¹ = 1

/-- As in Mathlib, a field also has powers by integers. -/
instance (priority := 100) {K : Type} [s : Field K] : Grind.Field K :=
  { (inferInstance : Grind.CommRing K), s with
    div_eq_mul_inv := s.div_eq
    mul_inv_cancel := s.mul_inv
    zpow := ⟨fun a n => match n with | .ofNat n => a ^ n | .negSucc n => (a ^ (n + 1))⁻¹⟩
    zpow_zero := s.pow_zero
    zpow_succ := s.pow_succ
    zpow_neg a
      | 0 => by
        show a ^ (0 : Nat) = (a ^ (0 : Nat))⁻¹
        rw [s.pow_zero, ← s.mul_one 1⁻¹, s.mul_comm, s.mul_inv s.zero_ne_one.symm]
      | .ofNat (_ + 1) => rfl
      | .negSucc n => by
        show a ^ (n + 1) = (a ^ (n + 1))⁻¹⁻¹
        generalize a ^ (n + 1) = x
        by_cases zero : x = 0
        · rw [zero, s.inv_zero, s.inv_zero]
        have inverse : x⁻¹ ≠ 0 := fun h => s.zero_ne_one (by rw [← s.mul_inv zero, h, s.mul_comm, s.zero_mul])
        rw [← s.mul_one x⁻¹⁻¹, ← s.mul_inv zero, s.mul_comm, s.mul_assoc, s.mul_inv inverse, s.mul_one] }

section Reals
variable {ℝ : Type} [Field ℝ] [CharZero ℝ] (sqrt sin cos : ℝ → ℝ) (x y : ℝ) (n : Nat) (k : Int)

example : (x / 2 + 1) ^ 2 - 1000003 * 0 = x ^ 2 / 4 + x + 1 := by polycert
example : ((n + 2 : Nat) : ℝ) * ((k - 1 : Int) : ℝ) = n * k - n + 2 * k - 2 := by polycert
example (h : sqrt 5 ^ 2 = 5) : ((1 + sqrt 5) / 2) ^ 2 = (1 + sqrt 5) / 2 + 1 := by polycert
example (h : sin x ^ 2 + cos x ^ 2 = 1) (_ : cos x ≠ 0) : 1 + (sin x / cos x) ^ 2 = (cos x ^ 2)⁻¹ := by polycert
example [NeZero y] (h : n ≠ 0) : x * y / y / n * n = x := by polycert
end Reals

section Residues
variable {ZMod : Nat → Type} [∀ n, Ring (ZMod n)] [∀ n, CharP (ZMod n) n]

def prime := 5

example (x y : ZMod 7) : (x + y) ^ 7 = x ^ 7 + y ^ 7 := by polycert
example (x : ZMod prime) : (x + 1) ^ 5 = x ^ 5 + 1 := by polycert
example {F : Type} [Field F] (n : Nat) (_ : n ≠ 0) : (n : F) / n = 1 := by polycert -- The divisor ↑n may be zero
example {p : Nat} (x : ZMod p) : (x + 1) ^ 2 = x ^ 2 + 2 * x + 1 := by polycert
example {F : Type} {p : Nat} [Field F] [CharP F p] (u v b : F) (h₁ : b = -u * v + 1) (h₂ : u * b = 0) :
    b = 0 ∨ b = 1 := by polycert
end Residues

section Polynomials
variable {Polynomial : Type → Type} [Ring (Polynomial Int)] (X : Polynomial Int) (C : Int → Polynomial Int)

example (a : Int) (n : Nat) : (X - C a) * (X ^ n + 2) = X ^ (n + 1) - C a * X ^ n + 2 * X - 2 * C a := by polycert
end Polynomials

end Mirror
