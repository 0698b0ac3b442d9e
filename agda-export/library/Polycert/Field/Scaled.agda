{-# OPTIONS --safe --without-K #-}

-- Terms that divide by numerals, and their multiples that do not.
module Polycert.Field.Scaled where

open import Polycert.Prelude
open import Polycert.Nat
open import Polycert.Squaring
open import Polycert.Term

infixl 6 _⊙+_ _⊙-_
infixl 7 _⊙*_ _⊙/_
infix  8 ⊙-_
infixl 9 _⊙^_

data Scaled : Set where
  term      : Term → Scaled
  ⊙-_       : Scaled → Scaled
  _⊙+_ _⊙*_ : Scaled → Scaled → Scaled
  _⊙/_ _⊙^_ : Scaled → Nat → Scaled

_⊙-_ : Scaled → Scaled → Scaled
a ⊙- b = a ⊙+ ⊙- b

infixl 8 _^ⁿ_

_^ⁿ_ : Nat → Nat → Nat
m ^ⁿ n = power _*_ 1 m n

-- Only a guess, which `clears` checks. The least common multiple keeps a long sum's small.
denominator : Scaled → Nat
denominator (term _) = 1
denominator (⊙- a)   = denominator a
denominator (a ⊙+ b) = lcm (denominator a) (denominator b)
  where
  gcd : (fuel m n : Nat) → Nat
  gcd zero       m _    = m
  gcd _          m zero = m
  gcd (suc fuel) m n    = gcd fuel n (m % n)

  lcm : Nat → Nat → Nat
  lcm m n = m * (n / gcd (suc n) m n)
denominator (a ⊙* b) = denominator a * denominator b
denominator (a ⊙/ n) = denominator a * n
denominator (a ⊙^ n) = denominator a ^ⁿ n

-- k times a term, where k clears its denominators.
multiply : Nat → Scaled → Term
multiply k (term t) = con k :* t
multiply k (⊙- a)   = :- multiply k a
multiply k (a ⊙+ b) = multiply k a :+ multiply k b
multiply k (a ⊙* b) = multiply (k / denominator b) a :* multiply (denominator b) b
multiply k (a ⊙/ n) = multiply (k / n) a
multiply k (a ⊙^ 0) = con k
multiply k (a ⊙^ n) = con (k / denominator a ^ⁿ n) :* multiply (denominator a) a :^ n

clears : Nat → Scaled → Bool
clears k (term _) = true
clears k (⊙- a)   = clears k a
clears k (a ⊙+ b) = clears k a ∧ clears k b
clears k (a ⊙* b) =
  (k % denominator b ≡ᵇ 0) ∧ clears (k / denominator b) a ∧ clears (denominator b) b
clears k (a ⊙/ n) = (k % n ≡ᵇ 0) ∧ clears (k / n) a
clears k (a ⊙^ 0) = true
clears k (a ⊙^ n) = (k % denominator a ^ⁿ n ≡ᵇ 0) ∧ clears (denominator a) a
