{-# OPTIONS --safe --without-K #-}

-- Fields. Division is total, and nothing is assumed of a division by zero.
module Polycert.Field where

open import Polycert.Prelude
open import Polycert.Nat using (_%_)
open import Polycert.Ring

record Field c ℓ : Set (lsuc (c ⊔ ℓ)) where
  infixl 7 _/_
  field
    commutativeRing : CommutativeRing c ℓ
  open CommutativeRing commutativeRing public
  field
    _/_      : Carrier → Carrier → Carrier
    1≉0      : 1# ≉ 0#
    /-cancel : ∀ x {y} → y ≉ 0# → x / y * y ≈ x

-- The numerals that vanish are the multiples of m, which may be 0.
record Characteristic {c ℓ} (F : Field c ℓ) (m : Nat) : Set ℓ where
  open Field F
  field
    vanishes : # m ≈ 0#
    least    : ∀ n → # n ≈ 0# → n % m ≡ 0
