{-# OPTIONS --safe --without-K #-}

-- Rings and commutative rings, with an equality of their own.
module Polycert.Ring where

open import Polycert.Prelude

record Ring c ℓ : Set (lsuc (c ⊔ ℓ)) where
  infix  4 _≈_ _≉_
  infixl 6 _+_ _-_
  infixl 7 _*_
  infix  8 -_
  field
    Carrier : Set c
    _≈_     : Carrier → Carrier → Set ℓ
    _+_ _*_ : Carrier → Carrier → Carrier
    -_      : Carrier → Carrier
    0# 1#   : Carrier

    ≈-refl      : ∀ {x} → x ≈ x
    ≈-sym       : ∀ {x y} → x ≈ y → y ≈ x
    ≈-trans     : ∀ {x y z} → x ≈ y → y ≈ z → x ≈ z
    +-cong      : ∀ {x y u v} → x ≈ y → u ≈ v → x + u ≈ y + v
    *-cong      : ∀ {x y u v} → x ≈ y → u ≈ v → x * u ≈ y * v
    -‿cong      : ∀ {x y} → x ≈ y → - x ≈ - y
    +-assoc     : ∀ x y z → (x + y) + z ≈ x + (y + z)
    +-comm      : ∀ x y → x + y ≈ y + x
    +-identityˡ : ∀ x → 0# + x ≈ x
    -‿inverseˡ  : ∀ x → - x + x ≈ 0#
    *-assoc     : ∀ x y z → (x * y) * z ≈ x * (y * z)
    *-identityˡ : ∀ x → 1# * x ≈ x
    *-identityʳ : ∀ x → x * 1# ≈ x
    distribˡ    : ∀ x y z → x * (y + z) ≈ x * y + x * z
    distribʳ    : ∀ x y z → (y + z) * x ≈ y * x + z * x

  _-_ : Carrier → Carrier → Carrier
  x - y = x + - y

  _≉_ : Carrier → Carrier → Set ℓ
  x ≉ y = ¬ x ≈ y

-- Numerals and powers are fields, fixed up to ≈ by their laws. So they never
-- unfold in an abstract ring, and a concrete ring can use its own.
-- Polycert.Ring.Commutative.commutativeRing supplies them for any ring.
record CommutativeRing c ℓ : Set (lsuc (c ⊔ ℓ)) where
  infixl 9 _^_
  infix 10 #_
  field
    ring : Ring c ℓ
  open Ring ring public
  field
    *-comm : ∀ x y → x * y ≈ y * x
    #_     : Nat → Carrier
    #-zero : # 0 ≈ 0#
    #-suc  : ∀ n → # suc n ≈ 1# + # n
    _^_    : Carrier → Nat → Carrier
    ^-zero : ∀ x → x ^ 0 ≈ 1#
    ^-suc  : ∀ x n → x ^ suc n ≈ x * x ^ n
