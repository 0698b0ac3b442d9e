{-# OPTIONS --safe --without-K #-}

open import Polycert.Field

-- What closed rational claims are stated with.
module Polycert.Rational {c ℓ} (F : Field c ℓ) where

open import Polycert.Prelude
open import Polycert.Integer using (integers)
open import Polycert.Divisibility using (Coprime)
open import Polycert.Series
open Field F
open import Polycert.Ring.Numerals commutativeRing public using (fromInt)

infixl 9 _**_

∑ ∏ : (from to : Int) → (Int → Carrier) → Carrier
∑ = over _+_ 0#
∏ = over _*_ 1#

_**_ : Carrier → Int → Carrier
x ** pos n    = x ^ n
x ** negsuc n = 1# / x ^ suc n

-- x is n / d, and n and d have no common divisor in the integers but 1 and -1.
record LowestTerms (x : Carrier) (n : Int) (d : Nat) : Set ℓ where
  no-eta-equality
  field
    nonzero  : d ≢ 0
    equation : x ≈ fromInt n / # d
    coprime  : Coprime integers n (pos d)
