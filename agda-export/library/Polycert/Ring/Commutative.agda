{-# OPTIONS --safe --without-K #-}

-- Any ring whose product commutes is a CommutativeRing.
module Polycert.Ring.Commutative where

open import Polycert.Prelude
import Polycert.Nat as ℕ
open import Polycert.Ring
open import Polycert.Squaring
import Polycert.Ring.Properties

module _ {c ℓ} (R : Ring c ℓ) where
  open Ring R
  open Polycert.Ring.Properties R

  private
    module Monoid (_·_ : Carrier → Carrier → Carrier) (ε : Carrier)
      (·-cong : ∀ {x y u v} → x ≈ y → u ≈ v → x · u ≈ y · v)
      (assoc : ∀ x y z → (x · y) · z ≈ x · (y · z))
      (identityˡ : ∀ x → ε · x ≈ x) (identityʳ : ∀ x → x · ε ≈ x) (x : Carrier) where

      times : Nat → Carrier
      times zero    = ε
      times (suc n) = x · times n

      times-+ : ∀ m n → times m · times n ≈ times (m ℕ.+ n)
      times-+ zero    n = identityˡ _
      times-+ (suc m) n = assoc _ _ _ ∙ ·-cong ≈-refl (times-+ m n)

      power-times : ∀ n → power _·_ ε x n ≈ times n
      power-times = power-induction _·_ ε x (λ n y → y ≈ times n) ≈-refl (≈-sym (identityʳ x))
        λ {m} {n} p q → ·-cong p q ∙ times-+ m n

      power-suc : ∀ n → power _·_ ε x (suc n) ≈ x · power _·_ ε x n
      power-suc n = power-times (suc n) ∙ ·-cong ≈-refl (≈-sym (power-times n))

  binaryNumeral : Nat → Carrier
  binaryNumeral = power _+_ 0# 1#

  binaryNumeral-suc : ∀ n → binaryNumeral (suc n) ≈ 1# + binaryNumeral n
  binaryNumeral-suc = Monoid.power-suc _+_ 0# +-cong +-assoc +-identityˡ +-identityʳ 1#

  binaryPower : Carrier → Nat → Carrier
  binaryPower = power _*_ 1#

  binaryPower-suc : ∀ x n → binaryPower x (suc n) ≈ x * binaryPower x n
  binaryPower-suc = Monoid.power-suc _*_ 1# *-cong *-assoc *-identityˡ *-identityʳ

  -- Here # 2 unfolds to 1# + 1#, x ^ 2 to x * x and x ^ 3 to x * x * x.
  commutativeRing : (∀ x y → x * y ≈ y * x) → CommutativeRing c ℓ
  commutativeRing comm = record
    { ring = R ; *-comm = comm
    ; #_ = binaryNumeral ; #-zero = ≈-refl ; #-suc = binaryNumeral-suc
    ; _^_ = binaryPower ; ^-zero = λ _ → ≈-refl ; ^-suc = binaryPower-suc
    }
