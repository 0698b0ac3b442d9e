{-# OPTIONS --safe --cubical #-}

-- Rings whose equality is the path type. Products need not commute, and
-- equality need not be decidable.
module Polycert.General.Cubical.Ring where

open import Polycert.General.Cubical.Path

record Ring c : Set (lsuc c) where
  infixl 6 _+_ _-_
  infixl 7 _*_
  infix  8 -_
  field
    Carrier : Set c
    _+_ _*_ : Carrier → Carrier → Carrier
    -_      : Carrier → Carrier
    0# 1#   : Carrier

    is-set      : isSet Carrier
    +-assoc     : ∀ x y z → (x + y) + z ≡ x + (y + z)
    +-comm      : ∀ x y → x + y ≡ y + x
    +-identityˡ : ∀ x → 0# + x ≡ x
    -‿inverseˡ  : ∀ x → - x + x ≡ 0#
    *-assoc     : ∀ x y z → (x * y) * z ≡ x * (y * z)
    *-identityˡ : ∀ x → 1# * x ≡ x
    *-identityʳ : ∀ x → x * 1# ≡ x
    distribˡ    : ∀ x y z → x * (y + z) ≡ x * y + x * z
    distribʳ    : ∀ x y z → (y + z) * x ≡ y * x + z * x

  _-_ : Carrier → Carrier → Carrier
  x - y = x + - y

  +-cong : ∀ {x y u v} → x ≡ y → u ≡ v → x + u ≡ y + v
  +-cong = cong₂ _+_

  +-identityʳ : ∀ x → x + 0# ≡ x
  +-identityʳ x = +-comm x 0# ∙ +-identityˡ x

  +-interchange : ∀ x y u v → (x + y) + (u + v) ≡ (x + u) + (y + v)
  +-interchange x y u v = +-assoc x y _
    ∙ +-cong refl (sym (+-assoc y u v) ∙ +-cong (+-comm y u) refl ∙ +-assoc u y v)
    ∙ sym (+-assoc x u _)

  x+y-y≡x : ∀ x y → x + y - y ≡ x
  x+y-y≡x x y = +-assoc x y _ ∙ +-cong refl (+-comm y _ ∙ -‿inverseˡ y) ∙ +-identityʳ x

  +-cancelʳ : ∀ {x y} z → x + z ≡ y + z → x ≡ y
  +-cancelʳ z p = sym (x+y-y≡x _ z) ∙ +-cong p refl ∙ x+y-y≡x _ z

  zeroˡ : ∀ x → 0# * x ≡ 0#
  zeroˡ x = +-cancelʳ (0# * x)
    (sym (distribʳ x 0# 0#) ∙ cong (_* x) (+-identityˡ 0#) ∙ sym (+-identityˡ _))

  zeroʳ : ∀ x → x * 0# ≡ 0#
  zeroʳ x = +-cancelʳ (x * 0#)
    (sym (distribˡ x 0# 0#) ∙ cong (x *_) (+-identityˡ 0#) ∙ sym (+-identityˡ _))

  minus-one : ∀ x → - 1# * x ≡ - x
  minus-one x = +-cancelʳ x (+-cong refl (sym (*-identityˡ x)) ∙ sym (distribʳ x _ 1#)
    ∙ cong (_* x) (-‿inverseˡ 1#) ∙ zeroˡ x ∙ sym (-‿inverseˡ x))

  inner-products : ∀ a b u v → (a + b) + (u + v) - a - v ≡ b + u
  inner-products a b u v =
    cong (_- v) (cong (_- a) (+-assoc a b _ ∙ +-comm a _) ∙ x+y-y≡x _ a ∙ sym (+-assoc b u v))
    ∙ x+y-y≡x _ v
