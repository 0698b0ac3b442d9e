module

import Polycert.Tactic

/-! Goals that the tactic closes. -/

namespace Closed

open Lean.Grind (CommRing Field IsCharP)

section Identities
variable {R : Type u} [CommRing R] {K : Type v} [Field K]

set_option polycert.binary "no such program"

theorem cube (x y : R) : (x - y) ^ 3 = x ^ 3 - 3 * x ^ 2 * y + 3 * x * y ^ 2 + -y ^ 3 := by polycert
example (f : Nat → Int) (y : Int) : (f 0 + y / 2) * (f 0 - y / 2) = f 0 ^ 2 - (y / 2) ^ 2 := by polycert
example : ∀ a b : Nat, (a + b.succ) ^ 2 = a * a + 2 * a * (b + 1) + (b + 1) ^ 2 := by polycert
example (a b : Nat) : (a - b) * 2 = (a - b) + (a - b) := by polycert
example (x y : Fin 5) : (x + y) ^ 5 = x ^ 5 + y ^ 5 := by polycert
example (x : UInt8) : (16 * x + 1) ^ 2 = 32 * x + 1 := by polycert
example (x : BitVec 4) : (x + 8) * 2 = x + x := by polycert
example (x : Rat) : x / 2 + x / -3 + 0.25 * x + 4⁻¹ * x = 2 * x / 3 := by polycert
example (x : Rat) : x / (1 / 2) = 2 * x := by polycert
example (x : Rat) : x / (1 / 2 + 2 / (1 - (2 / 3) ^ 2)) = 10 * x / 41 := by polycert
example (x y z : K) : x / (y * z) + x / 2 = x * (z⁻¹ / y + 1 / 2) := by polycert
example (n : Nat) (k : Int) : (((n + 1) ^ 2 * k - 3 : Int) : Rat) = (n * n + 2 * n + 1) * k - 3 := by polycert
example (x y : R) (n : Nat) : (x * y) ^ (2 * n + 1) = (x ^ n) ^ 2 * x * y * (y ^ 2) ^ n := by polycert
example (x : Int) : (3 : Nat) • x = x + x + x := by polycert
example (x : R) : let y := x + 1; y * y = x ^ 2 + 2 * x + 1 := by polycert
abbrev norm (x y : R) := x * x + y * y
example (x y : R) : norm (x + y) (x - y) = 2 * norm x y ∧ norm x 0 = x ^ 2 := by polycert
example (x : R) (_ : x = 2) : x ^ (2 + 1) = x * x * x := by polycert
example (x y z : R) : (1 + x + y + z) ^ 6 * ((1 + x + y + z) ^ 6 + 1) = (1 + x + y + z) ^ 12 + (1 + x + y + z) ^ 6 := by
  polycert
example (x : R) : (x ^ 1000000 - 1) * (x ^ 1000000 + 1) = x ^ 2000000 - 1 := by polycert

example (x y z : R) (h₁ : x * y = 1) (h₂ : y * z = 1) : x = z := by polycert [h₁, h₂] using [z, -x]
example (x : Rat) : 2 * x = 1 → x = 1 / 2 := by polycert [] using [1 / 2]
end Identities

section Searches
variable {R : Type u} [CommRing R] {K : Type v} [Field K]

theorem circle (c s : R) (h : c ^ 2 + s ^ 2 = 1) : c ^ 4 - s ^ 4 = c ^ 2 - s ^ 2 := by polycert
example (w x y z : R) (_ : w = 3) (h : x * y = 1 ∧ y * z = 1) : x = z := by polycert
example (x y : R) (h : ∀ a : R, a * a = a) : x * y + y * x = 0 := by polycert [h x, h y, h (x + y)]
example (x y : UInt8) (h : 3 * x = y) : x = 171 * y := by polycert
example (x y : K) : x ^ 2 = y ^ 2 → x = y ∨ x = -y := by polycert
example (x : K) (h : x ^ 3 = x) : (x = 0 ∨ x = 1) ∨ x = -1 := by polycert
example (x y : K) (h₁ : x ^ 2 = 0) (h₂ : y ^ 3 = 0) : x + y = 0 := by polycert
example (x y : K) (h : x * y = 1) : x ≠ 0 := by polycert
example (x : K) (h₁ : x ^ 2 = 1) (h₂ : x ≠ 1) (h₃ : ¬x = -1) : False := by polycert
example (x : K) : ¬(x = 0 ∧ x = 1) := by polycert
example (x : K) (_ : (2 : K) ≠ 0) : x / 2 + x / 2 = x := by polycert
example (x y : K) (h : y ≠ x) : (x ^ 2 - y ^ 2) / (x - y) = x + y := by polycert
example (x y z : K) (h : x = y) : x / z = y / z := by polycert
example [IsCharP K 7] (x : K) (h : 3 * x = 1) : x / 2 = 6 := by polycert
example (x y : Rat) (h₁ : x + y = 3) (h₂ : x - y = 1) : x = 2 := by polycert
example (x y : K) (_ : x ≠ 0) : x * y = x ↔ y = 1 := by polycert
example (x : R) (h : x = 1 ∨ x = 0 ∨ x = -1) : x ^ 3 = x := by polycert
example (x y z : K) (h : x + y + z = 1) : x ≠ 0 ∨ y = 1 ∨ z ≠ 0 := by polycert
example (x y : Rat) (n : Nat) (_ : 0 < x) (_ : n > 0) (h : n * x * y = 0) : y = 0 := by polycert
example (x y : Rat) (h : x / y = 2) : x = 2 * y := by polycert
example (x y : K) : x ^ 2 / x / (1 / (y + 1)) = x * y + x := by polycert
example (x : K) (_ : x ≠ 0) : x ^ (-2 : Int) * x ^ 2 = 1 := by polycert
example (x y : Int) (h : 2 * x * y = 0) (_ : x ≠ 0) : y = 0 := by polycert
example (a b : Nat) (h : a * b = 0) : a = 0 ∨ b = 0 := by polycert
example (a b : Nat) (x : Rat) (h : a = b + 1) : a * x = b * x + x := by polycert
end Searches

end Closed
