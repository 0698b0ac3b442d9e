{-# OPTIONS --safe --without-K #-}

-- Rational expressions without variables, and their values as unreduced fractions.
module Polycert.Rational.Closed where

open import Polycert.Prelude
import Polycert.Nat as ℕ
open import Polycert.Integer
open import Polycert.Series using (count; _^ᶻ_)
open import Polycert.Squaring

infixl 6 _⊙+_ _⊙-_
infixl 7 _⊙*_ _⊙/_
infix  8 ⊙-_
infixl 9 _⊙^_ _⊙**_

data Closed : Set where
  natural        : Nat → Closed
  index          : Int → Closed
  ⊙-_            : Closed → Closed
  _⊙+_ _⊙*_ _⊙/_ : Closed → Closed → Closed
  _⊙^_           : Closed → Nat → Closed
  ⊙∑ ⊙∏          : (from to : Int) → (Int → Closed) → Closed

_⊙-_ : Closed → Closed → Closed
a ⊙- b = a ⊙+ ⊙- b

_⊙**_ : Closed → Int → Closed
a ⊙** pos n    = a ⊙^ n
a ⊙** negsuc n = natural 1 ⊙/ a ⊙^ suc n

-- A zero denominator marks a division by zero, and spreads upwards.
data Fraction : Set where
  _÷_ : Int → Int → Fraction

negative : Fraction → Fraction
negative (n ÷ d) = (- n) ÷ d

plus times divide : Fraction → Fraction → Fraction
plus  (m ÷ d) (n ÷ e) = (m * e + n * d) ÷ (d * e)
times (m ÷ d) (n ÷ e) = (m * n) ÷ (d * e)
divide (m ÷ d) (n ÷ e) = (m * e) ÷ (if isZero e then pos 0 else d * n)

raise : Fraction → Nat → Fraction
raise (n ÷ d) k = (n ^ᶻ pos k) ÷ (d ^ᶻ pos k)

-- A stretch of a series: its length, and its value from each start. Doubling
-- stretches makes a balanced tree, where the numbers multiplied are of like size.
data Stretch : Set where
  stretch : Nat → (Nat → Fraction) → Stretch

module _ (_∙_ : Fraction → Fraction → Fraction) (ε : Fraction) (g : Nat → Fraction) where
  append : Stretch → Stretch → Stretch
  append (stretch m u) (stretch n v) = stretch (m ℕ.+ n) λ start → u start ∙ v (start ℕ.+ m)

  stretches : Nat → Stretch
  stretches = power append (stretch 0 λ _ → ε) (stretch 1 g)

from : Stretch → Nat → Fraction
from (stretch _ u) = u

evaluate : Closed → Fraction
evaluate (natural n) = pos n ÷ pos 1
evaluate (index k)   = k ÷ pos 1
evaluate (⊙- a)      = negative (evaluate a)
evaluate (a ⊙+ b)    = plus (evaluate a) (evaluate b)
evaluate (a ⊙* b)    = times (evaluate a) (evaluate b)
evaluate (a ⊙/ b)    = divide (evaluate a) (evaluate b)
evaluate (a ⊙^ k)    = raise (evaluate a) k
evaluate (⊙∑ a b f)  =
  from (stretches plus (pos 0 ÷ pos 1) (λ i → evaluate (f (a + pos i))) (count a b)) 0
evaluate (⊙∏ a b f)  =
  from (stretches times (pos 1 ÷ pos 1) (λ i → evaluate (f (a + pos i))) (count a b)) 0

equals : Fraction → Int → Nat → Bool
equals (m ÷ e) n d = not (isZero e) ∧ not (isZero (pos d)) ∧ isZero (m * pos d - n * e)
