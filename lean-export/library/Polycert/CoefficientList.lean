module

/-!
# Polynomials as lists of coefficients

The constant term comes first, and two lists are the same polynomial when they differ by trailing
zeros. So nothing here tests coefficients for equality, and nothing needs them to commute.
-/

@[expose] public section

namespace Polycert.CoefficientList

open Lean.Grind

universe u
variable {R : Type u} [Ring R]

/-- The coefficient of `x^n`. -/
noncomputable def coefficient : List R → Nat → R
  | [], _ => 0
  | a :: _, 0 => a
  | _ :: p, n + 1 => coefficient p n

/-- Equality of polynomials: of every coefficient, which is more than of every value. -/
def Same (p q : List R) : Prop := ∀ n, coefficient p n = coefficient q n

noncomputable def add : List R → List R → List R
  | [], q => q
  | p, [] => p
  | a :: p, b :: q => (a + b) :: add p q

noncomputable def scale (c : R) : List R → List R
  | [] => []
  | a :: p => c * a :: scale c p

noncomputable def sub (p q : List R) : List R := add p (scale (-1) q)

/-- The schoolbook product: `(a + x·p)·q = a·q + x·(p·q)`. -/
noncomputable def mul : List R → List R → List R
  | [], _ => []
  | a :: p, q => add (scale a q) (0 :: mul p q)

theorem coefficient_add : ∀ (p q : List R) (n : Nat),
    coefficient (add p q) n = coefficient p n + coefficient q n
  | [], _, _ => (AddCommMonoid.zero_add _).symm
  | _ :: _, [], _ => (Semiring.add_zero _).symm
  | _ :: _, _ :: _, 0 => rfl
  | _ :: p, _ :: q, n + 1 => coefficient_add p q n

theorem coefficient_scale (c : R) : ∀ (p : List R) (n : Nat),
    coefficient (scale c p) n = c * coefficient p n
  | [], _ => (Semiring.mul_zero c).symm
  | _ :: _, 0 => rfl
  | _ :: p, n + 1 => coefficient_scale c p n

theorem coefficient_sub (p q : List R) (n : Nat) :
    coefficient (sub p q) n = coefficient p n - coefficient q n := by
  rw [sub, coefficient_add, coefficient_scale, Ring.neg_mul, Semiring.one_mul, Ring.sub_eq_add_neg]

theorem coefficient_cons_mul (a : R) (p q : List R) (n : Nat) :
    coefficient (mul (a :: p) q) n = a * coefficient q n + coefficient (0 :: mul p q) n := by
  rw [mul, coefficient_add, coefficient_scale]

end Polycert.CoefficientList
