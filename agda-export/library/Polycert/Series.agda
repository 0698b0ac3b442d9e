{-# OPTIONS --safe --without-K #-}

-- Sums and products over a range of integers, and the integer expressions that
-- serve as their bounds and as exponents.
module Polycert.Series where

open import Polycert.Prelude
import Polycert.Nat as ℕ
open import Polycert.Integer public
  using () renaming (_+_ to _+ᶻ_; _-_ to _-ᶻ_; _*_ to _*ᶻ_; -_ to -ᶻ_)
open import Polycert.Squaring

infixl 7 _/ᶻ_
infixl 9 _^ᶻ_

-- The number of integers from a to b.
count : (a b : Int) → Nat
count a b with b -ᶻ a
... | pos n    = suc n
... | negsuc _ = zero

module _ {c} {A : Set c} (_∙_ : A → A → A) (ε : A) where

  -- ε ∙ g start ∙ g (start + 1) ∙ …, with n terms.
  fold : (g : Nat → A) (start n : Nat) → A
  fold g start zero    = ε
  fold g start (suc n) = fold g start n ∙ g (start ℕ.+ n)

  -- ε ∙ f a ∙ f (a + 1) ∙ … ∙ f b
  over : (a b : Int) → (Int → A) → A
  over a b f = fold (λ i → f (a +ᶻ pos i)) 0 (count a b)

∑ᶻ ∏ᶻ : (a b : Int) → (Int → Int) → Int
∑ᶻ = over _+ᶻ_ (pos 0)
∏ᶻ = over _*ᶻ_ (pos 1)

-- Exports divide only where the division is exact.
_/ᶻ_ : Int → Int → Int
pos m    /ᶻ pos n    = pos (m ℕ./ n)
pos m    /ᶻ negsuc n = -ᶻ pos (m ℕ./ suc n)
negsuc m /ᶻ pos n    = -ᶻ pos (suc m ℕ./ n)
negsuc m /ᶻ negsuc n = pos (suc m ℕ./ suc n)

_^ᶻ_ : Int → Int → Int
a ^ᶻ pos n    = power _*ᶻ_ (pos 1) a n
a ^ᶻ negsuc n = pos 1 /ᶻ power _*ᶻ_ (pos 1) a (suc n)
