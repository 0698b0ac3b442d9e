module

import Claim

-- On WebAssembly, checking in parallel costs more than it saves.
set_option Elab.async false

open Lean.Grind (CommRing)

example (a b : Int) : (a + b) ^ 2 = a ^ 2 + 2 * a * b + b ^ 2 := Claim.square a b

example (a : Rat) : (a + 1 / 2) ^ 2 = a ^ 2 + 2 * a * (1 / 2) + (1 / 2) ^ 2 := by rw [Claim.square]

example {R : Type} [CommRing R] (a : R) (h : a ^ 2 = 2) : a ^ 4 = 4 := Claim.root a h

example (a : Rat) (h : a ≠ 0) : a ^ 2 / a = a := Claim.cancel a h

example : Polycert.Rational.sum 1 30 (fun k => 1 / (k : Rat)) = 9304682830147 / 2329089562800 :=
  Claim.harmonic.1

example (a b : Fin 7) : (a + b) ^ 7 = a ^ 7 + b ^ 7 := Claim.frobenius a b

example (a : Fin 12) : (6 * a + 1) * (2 * a + 5) = 8 * a + 5 := Claim.product a

-- The data behind a theorem on coefficients means what its digits say.
example (a : Int) : Claim.product.f.eval [a] = 6 * a + 1 := by
  show 1 * a ^ 0 + (6 * a ^ 1 + 0) = _
  grind
