module

public import Polycert.CoefficientList

/-!
# Karatsuba's product over any ring

The even/odd form of M. Zeuner, "Karatsuba's algorithm for polynomials over rings without decidable
equality". With `p = pₑ(x²) + x·pₒ(x²)`, the split needs no degree and so no test for zero. Every
product keeps a part of `p` on the left, so coefficients need not commute.
-/

@[expose] public section

namespace Polycert.General.EvenOdd

open Lean.Grind CoefficientList

universe u
variable {R : Type u}

/-- The coefficients of even degree, and those of odd degree. -/
noncomputable def parts : List R → List R × List R
  | [] => ([], [])
  | a :: p => (a :: (parts p).2, (parts p).1)

variable [Ring R]

/-- `p(x²)`. -/
noncomputable def spread : List R → List R
  | [] => []
  | a :: p => a :: 0 :: spread p

/-- One level of the method, with `product` for the three products of half the size. -/
noncomputable def step (product : List R → List R → List R) (p q : List R) : List R :=
  let evens := product (parts p).1 (parts q).1
  let odds := product (parts p).2 (parts q).2
  let sums := product (add (parts p).1 (parts p).2) (add (parts q).1 (parts q).2)
  add (add (spread evens) (0 :: spread (sub (sub sums evens) odds))) (0 :: 0 :: spread odds)

/-- Splits until the fuel runs out or a factor is a constant. -/
noncomputable def karatsuba : (fuel : Nat) → List R → List R → List R
  | 0, p, q => mul p q
  | fuel + 1, p, q => if p.length ≤ 1 ∨ q.length ≤ 1 then mul p q else step (karatsuba fuel) p q

theorem coefficient_parts : ∀ (p : List R) (n : Nat),
    coefficient (parts p).1 n = coefficient p (2 * n) ∧
      coefficient (parts p).2 n = coefficient p (2 * n + 1)
  | [], _ => ⟨rfl, rfl⟩
  | _ :: p, 0 => ⟨rfl, (coefficient_parts p 0).1⟩
  | _ :: p, n + 1 => ⟨(coefficient_parts p n).2, (coefficient_parts p (n + 1)).1⟩

theorem coefficient_spread : ∀ (p : List R) (n : Nat),
    coefficient (spread p) (2 * n) = coefficient p n ∧ coefficient (spread p) (2 * n + 1) = 0
  | [], _ | _ :: _, 0 => ⟨rfl, rfl⟩
  | _ :: p, n + 1 => coefficient_spread p n

theorem add_mul (r : List R) : ∀ (p q : List R) (n : Nat),
    coefficient (mul (add p q) r) n = coefficient (mul p r) n + coefficient (mul q r) n
  | [], _, _ => (AddCommMonoid.zero_add _).symm
  | _ :: _, [], _ => (Semiring.add_zero _).symm
  | _ :: _, _ :: _, 0 => by simp only [add, coefficient_cons_mul, coefficient]; grind
  | _ :: p, _ :: q, n + 1 => by
    simp only [add, coefficient_cons_mul, coefficient, add_mul r p q n]; grind

theorem mul_add (q r : List R) : ∀ (p : List R) (n : Nat),
    coefficient (mul p (add q r)) n = coefficient (mul p q) n + coefficient (mul p r) n
  | [], _ => (Semiring.add_zero _).symm
  | _ :: _, 0 => by simp only [coefficient_cons_mul, coefficient_add, coefficient]; grind
  | _ :: p, n + 1 => by
    simp only [coefficient_cons_mul, coefficient_add, coefficient, mul_add q r p n]; grind

/-- The even part of a product is `pₑqₑ + x·pₒqₒ`, and the odd part is `pₑqₒ + pₒqₑ`. -/
theorem coefficient_mul (p q : List R) :
    (∀ n, coefficient (mul p q) (2 * n) =
      coefficient (mul (parts p).1 (parts q).1) n +
        coefficient (0 :: mul (parts p).2 (parts q).2) n) ∧
    ∀ n, coefficient (mul p q) (2 * n + 1) =
      coefficient (mul (parts p).1 (parts q).2) n + coefficient (mul (parts p).2 (parts q).1) n := by
  induction p with
  | nil =>
    exact ⟨fun | 0 | _ + 1 => (Semiring.add_zero _).symm, fun _ => (Semiring.add_zero _).symm⟩
  | cons a p ih =>
    simp only [parts, coefficient_cons_mul, coefficient_parts]
    refine ⟨fun | 0 => (Semiring.add_zero _).symm | n + 1 => ?_, fun n => ?_⟩
    · simp only [Nat.mul_succ, coefficient, ih.2]; grind
    · simp only [coefficient, ih.1]; grind

theorem step_same {product : List R → List R → List R} (ih : ∀ p q, Same (product p q) (mul p q))
    (p q : List R) : Same (step product p q) (mul p q) := by
  intro m
  have ih (p q : List R) (n : Nat) := ih p q n
  have shifted (p : List R) : ∀ n, coefficient (0 :: spread p) (2 * n) = 0
    | 0 => rfl
    | n + 1 => (coefficient_spread p n).2
  obtain ⟨n, rfl | rfl⟩ : ∃ n, m = 2 * n ∨ m = 2 * n + 1 := ⟨m / 2, by omega⟩
  · rw [(coefficient_mul p q).1]
    simp only [step, coefficient_add, coefficient_spread, shifted, ih, Semiring.add_zero]
    cases n with
    | zero => rfl
    | succ n => simp only [Nat.mul_succ, coefficient, coefficient_spread, ih]
  · rw [(coefficient_mul p q).2]
    simp only [step, coefficient_add, coefficient, coefficient_spread, shifted, coefficient_sub, ih,
      add_mul, mul_add]
    grind

/-- Over every ring and for all fuel, the even/odd form has the coefficients of the schoolbook
product. -/
theorem karatsuba_same : ∀ (fuel : Nat) (p q : List R), Same (karatsuba fuel p q) (mul p q)
  | 0, _, _ => fun _ => rfl
  | fuel + 1, p, q => by
    rw [karatsuba]
    split
    · exact fun _ => rfl
    · exact step_same (karatsuba_same fuel) p q

end Polycert.General.EvenOdd
