module

import Polycert.Tactic

/-! Goals that the tactic refuses. Each is one line, and its message has the text after `--`. -/

namespace Refused

open Lean.Grind (CommRing Field IsCharP)

variable {R : Type u} [CommRing R] {K : Type v} [Field K]

/-- An addition that is not the ring's. -/
abbrev other : Add Int := ⟨fun a _ => a⟩

example (x y : R) : (x + y) ^ 2 = x ^ 2 + y ^ 2 := by polycert -- left - right has the term 2 * x * y
example (x : Rat) : x / 2 = x / 3 := by polycert -- with denominators cleared, has the term 1 * x
example (x : Fin 2) : x ^ 2 = x := by polycert -- has the term -1 * x
example (a b : Nat) : a - b + b = a := by polycert -- ↑(a - b)
example (a : Int) : a / 2 * 2 = a := by polycert -- counts as a variable: a / 2
example (a b : Int) : @HAdd.hAdd _ _ _ (@instHAdd _ other) a b = b + a := by polycert -- counts as a variable
example (x : K) : x / x = 1 := by polycert -- The divisor x may be zero
example (x : K) : x / 2 + x / 2 = x := by polycert -- add the hypothesis 2 ≠ 0
example [IsCharP K 2] (x : K) : x / 2 * 2 = x := by polycert -- The divisor 2 may be zero
example (x y : K) (_ : x = y) : x / y = 1 := by polycert -- the divisor y is not 0
example (x y : K) (_ : x ^ 2 = y ^ 2) : x = y := by polycert -- the hypotheses hold and the goal does not
example (x : R) (_ : x ^ 2 = 0) : x = 0 := by polycert -- instance `Lean.Grind.Field`
example (x : K) (_ : 2 * x = 0) : x = 0 := by polycert -- add the hypothesis 2 ≠ 0
example (f : R → R) (x : R) (_ : f x = 1) : f (x + 0) = 1 := by polycert -- f (x + 0)
example (x y : R) (h : x = 1) (_ : y = 1) : x = y := by polycert [h] -- does not follow
example (x y : R) (_ : x * y = 0) : x = 0 ∨ y = 0 := by polycert -- needs a field
example (x : Int) : x ≤ x := by polycert -- the goal must be an equation
example (x : Int) : x = x ∧ x = x := by polycert? -- split it with `constructor`
example (x : K) (_ : x = 0 ∨ x = 1) : x = 0 ↔ x ^ 2 = x := by polycert -- at x = 1
example (s : String) : s = s := by polycert -- not known to be a commutative ring
example (x : Int) (h : x ≤ 1) : x = 0 := by polycert [h] -- but not x ≤ 1
example (x : R) (h : x = 1) : x ^ 2 = 1 := by polycert [h] using [x] -- has the term -1
example (x : R) (h : x = 1) : x ^ 2 = 1 := by polycert [h] using [] -- one multiplier for each
example (x : R) (h : x = 1) : x ^ 2 = 1 := by polycert [h] using "absent.polycert" -- change `polycert` to `polycert?`

end Refused
