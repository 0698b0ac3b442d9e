{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Equational reasoning, and the first consequences of the ring laws.
module Polycert.Ring.Properties {c ℓ} (R : Ring c ℓ) where

open import Polycert.Prelude
open Ring R

infix  1 begin_
infixr 2 _≈⟨_⟩_ _≈˘⟨_⟩_ _∙_
infix  3 _∎

begin_ : ∀ {x y} → x ≈ y → x ≈ y
begin p = p

_≈⟨_⟩_ : ∀ x {y z} → x ≈ y → y ≈ z → x ≈ z
_ ≈⟨ p ⟩ q = ≈-trans p q

_≈˘⟨_⟩_ : ∀ x {y z} → y ≈ x → y ≈ z → x ≈ z
_ ≈˘⟨ p ⟩ q = ≈-trans (≈-sym p) q

_∎ : ∀ x → x ≈ x
_ ∎ = ≈-refl

_∙_ : ∀ {x y z} → x ≈ y → y ≈ z → x ≈ z
_∙_ = ≈-trans

≈-reflexive : ∀ {x y} → x ≡ y → x ≈ y
≈-reflexive refl = ≈-refl

-- As in the standard library, ˡ and ʳ name the operand that stays fixed.
+-congˡ : ∀ {x y z} → y ≈ z → x + y ≈ x + z
+-congˡ = +-cong ≈-refl

+-congʳ : ∀ {x y z} → y ≈ z → y + x ≈ z + x
+-congʳ p = +-cong p ≈-refl

*-congˡ : ∀ {x y z} → y ≈ z → x * y ≈ x * z
*-congˡ = *-cong ≈-refl

*-congʳ : ∀ {x y z} → y ≈ z → y * x ≈ z * x
*-congʳ p = *-cong p ≈-refl

+-identityʳ : ∀ x → x + 0# ≈ x
+-identityʳ x = +-comm x 0# ∙ +-identityˡ x

-‿inverseʳ : ∀ x → x - x ≈ 0#
-‿inverseʳ x = +-comm x (- x) ∙ -‿inverseˡ x

+-swap : ∀ x y z → x + (y + z) ≈ y + (x + z)
+-swap x y z = ≈-sym (+-assoc x y z) ∙ +-congʳ (+-comm x y) ∙ +-assoc y x z

+-interchange : ∀ x y u v → (x + y) + (u + v) ≈ (x + u) + (y + v)
+-interchange x y u v = +-assoc x y _ ∙ +-congˡ (+-swap y u v) ∙ ≈-sym (+-assoc x u _)

x+y-y≈x : ∀ x y → x + y - y ≈ x
x+y-y≈x x y = +-assoc x y (- y) ∙ +-congˡ (-‿inverseʳ y) ∙ +-identityʳ x

x-y+y≈x : ∀ x y → x - y + y ≈ x
x-y+y≈x x y = +-assoc x (- y) y ∙ +-congˡ (-‿inverseˡ y) ∙ +-identityʳ x

+-cancelʳ : ∀ {x y} z → x + z ≈ y + z → x ≈ y
+-cancelʳ z p = ≈-sym (x+y-y≈x _ z) ∙ +-congʳ p ∙ x+y-y≈x _ z

difference-zero : ∀ {x y} → x - y ≈ 0# → x ≈ y
difference-zero {x} {y} p = +-cancelʳ (- y) (p ∙ ≈-sym (-‿inverseʳ y))

zero-difference : ∀ {x y} → x ≈ y → x - y ≈ 0#
zero-difference p = +-congʳ p ∙ -‿inverseʳ _

-‿unique : ∀ {x y} → x + y ≈ 0# → x ≈ - y
-‿unique {x} {y} p = +-cancelʳ y (p ∙ ≈-sym (-‿inverseˡ y))

-‿zero : - 0# ≈ 0#
-‿zero = ≈-sym (-‿unique (+-identityˡ 0#))

-‿involutive : ∀ x → - (- x) ≈ x
-‿involutive x = ≈-sym (-‿unique (-‿inverseʳ x))

-‿distrib-+ : ∀ x y → - (x + y) ≈ - x + - y
-‿distrib-+ x y = ≈-sym (-‿unique
  (+-interchange _ _ _ _ ∙ +-cong (-‿inverseˡ x) (-‿inverseˡ y) ∙ +-identityˡ 0#))

zeroˡ : ∀ x → 0# * x ≈ 0#
zeroˡ x = +-cancelʳ (0# * x)
  (≈-sym (distribʳ x 0# 0#) ∙ *-congʳ (+-identityˡ 0#) ∙ ≈-sym (+-identityˡ _))

zeroʳ : ∀ x → x * 0# ≈ 0#
zeroʳ x = +-cancelʳ (x * 0#)
  (≈-sym (distribˡ x 0# 0#) ∙ *-congˡ (+-identityˡ 0#) ∙ ≈-sym (+-identityˡ _))

-‿*ˡ : ∀ x y → - x * y ≈ - (x * y)
-‿*ˡ x y = -‿unique (≈-sym (distribʳ y (- x) x) ∙ *-congʳ (-‿inverseˡ x) ∙ zeroˡ y)

-‿*ʳ : ∀ x y → x * - y ≈ - (x * y)
-‿*ʳ x y = -‿unique (≈-sym (distribˡ x (- y) y) ∙ *-congˡ (-‿inverseˡ y) ∙ zeroʳ x)
