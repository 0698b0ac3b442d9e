{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Division by units, in a ring that need not be a field.
module Polycert.Ring.Units {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
open CommutativeRing R
open import Polycert.Ring.Numerals R using (^-cong)

-- The function gives the inverse of each element that has one.
Inverts : (Carrier → Carrier) → Set (c ⊔ ℓ)
Inverts _⁻¹ = ∀ a v → a * v ≈ 1# → a ⁻¹ ≈ v

-- A power whose exponent may be negative.
unitPower : (Carrier → Carrier) → Carrier → Int → Carrier
unitPower _⁻¹ x (pos n)    = x ^ n
unitPower _⁻¹ x (negsuc n) = 1# * (x ^ suc n) ⁻¹

-- A statement has inverses, and its proof their values. These lead from the one to the other.
module _ {a x} (p : a ≈ x) where
  neg-cong : - a ≈ - x
  neg-cong = -‿cong p

  pow-cong : ∀ n → a ^ n ≈ x ^ n
  pow-cong n = ^-cong n p

  module _ {b y} (q : b ≈ y) where
    add-cong : a + b ≈ x + y
    add-cong = +-cong p q

    sub-cong : a - b ≈ x - y
    sub-cong = +-cong p (-‿cong q)

    mul-cong : a * b ≈ x * y
    mul-cong = *-cong p q

    div-cong : ∀ _⁻¹ {v} → Inverts _⁻¹ → y * v ≈ 1# → a * b ⁻¹ ≈ x * v
    div-cong _ inverts h = *-cong p (inverts _ _ (≈-trans (*-cong q ≈-refl) h))

    equal-cong : x ≈ y → a ≈ b
    equal-cong h = ≈-trans p (≈-trans h (≈-sym q))

same : ∀ {a} → a ≈ a
same = ≈-refl
