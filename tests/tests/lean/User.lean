module

import Claim

-- On WebAssembly, checking in parallel costs more than it saves.
set_option Elab.async false

open Lean.Grind (CommRing Field)
open Polycert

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

/-! General forms need no characteristic, and no hypothesis that follows from others. -/

example {K : Type} [Field K] (a b : K) (ha : a ≠ 0) (hb : b ≠ 0) : 1 / a + 1 / b = (a + b) / (a * b) :=
  Claim.reciprocals_general a b ha hb

example {K : Type} [Field K] (d x y : K) (h : 1 + d * x ^ 2 * y ^ 2 ≠ 0)
    (on : x ^ 2 + y ^ 2 = 1 + d * x ^ 2 * y ^ 2) :
    x * y / (1 + d * x ^ 2 * y ^ 2) * (1 + d * x ^ 2 * y ^ 2) + x ^ 2 = x * y + 1 + d * x ^ 2 * y ^ 2 - y ^ 2 :=
  Claim.curve_general d x y h on

example {K : Type} [Field K] (a : K) (two : (2 : K) ≠ 0) (three : (3 : K) ≠ 0) :
    (a / 2 + 1) * (a - 1 / 3) = 1 / 2 * a ^ 2 + 5 / 6 * a - 1 / 3 :=
  Claim.printed_general a two three

example (a : Fin 4) : (6 * a + 1) * (2 * a - 7) = 8 * a + 5 := Claim.twelve_general a (by decide)

example (a : Int) : (a - 1) * Series.sum 0 3 (fun k => a ^ k.toNat) = a ^ 4 - 1 := Claim.geometric_general a

example {K : Type} [Field K] (a : K) (h : ∀ k : Int, 1 ≤ k → k ≤ 3 → a + Series.index k ≠ 0) :
    Series.sum 1 3 (fun k => 1 / (a + Series.index k)) =
      (3 * a ^ 2 + 12 * a + 11) / (a ^ 3 + 6 * a ^ 2 + 11 * a + 6) :=
  Claim.poles_general a h

example : Matrix.pow [[(1 : Int), 1], [1, 0]] 50 = [[20365011074, 12586269025], [12586269025, 7778742049]] :=
  Claim.fibonacci_general

example : Matrix.prod 2 1 4 (fun k => [[(Series.index k : Int), 1], [1, 0]]) = [[43, 10], [30, 7]] :=
  Claim.convergents_general

example : Series.sum 1 4 (fun k => 1 * Series.inverse (Series.index k : Fin 25)) = 0 :=
  Claim.wolstenholme_general (by decide)

example : Series.inverse (2 : Fin 25) = 13 := Series.inverse_eq (by decide)

/-! A theorem on coefficients is tied to the operands, and gives numbers. -/

example (a : Fin 12) : 2 * a - 7 = Claim.twelve.g.eval [a] := (Claim.twelve_operands a (by decide)).2

example : (Terms.schoolbook Claim.twelve.f.terms Claim.twelve.g.terms).coefficient [1] % 12 = 8 :=
  (Claim.twelve_coefficients [1]).trans (by decide)
