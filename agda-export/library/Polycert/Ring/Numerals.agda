{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Numerals, integers and powers in a commutative ring.
module Polycert.Ring.Numerals {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
import Polycert.Nat as ℕ
import Polycert.Integer as ℤ
open CommutativeRing R
open import Polycert.Ring.Properties ring

*-swap : ∀ x y z → x * (y * z) ≈ y * (x * z)
*-swap x y z = ≈-sym (*-assoc x y z) ∙ *-congʳ (*-comm x y) ∙ *-assoc y x z

*-interchange : ∀ x y u v → (x * y) * (u * v) ≈ (x * u) * (y * v)
*-interchange x y u v = *-assoc x y _ ∙ *-congˡ (*-swap y u v) ∙ ≈-sym (*-assoc x u _)

#-one : # 1 ≈ 1#
#-one = #-suc 0 ∙ +-congˡ #-zero ∙ +-identityʳ 1#

#-+ : ∀ m n → # (m ℕ.+ n) ≈ # m + # n
#-+ zero    n = ≈-sym (+-congʳ #-zero ∙ +-identityˡ _)
#-+ (suc m) n = #-suc _ ∙ +-congˡ (#-+ m n) ∙ ≈-sym (+-congʳ (#-suc m) ∙ +-assoc _ _ _)

#-* : ∀ m n → # (m ℕ.* n) ≈ # m * # n
#-* zero    n = #-zero ∙ ≈-sym (*-congʳ #-zero ∙ zeroˡ _)
#-* (suc m) n = #-+ n _ ∙ +-cong (≈-sym (*-identityˡ _)) (#-* m n)
              ∙ ≈-sym (*-congʳ (#-suc m) ∙ distribʳ _ _ _)

-- The one homomorphism from the integers.
fromInt : Int → Carrier
fromInt (pos n)    = # n
fromInt (negsuc n) = - # suc n

fromInt-neg : ∀ x → fromInt (ℤ.- x) ≈ - fromInt x
fromInt-neg (pos zero)    = #-zero ∙ ≈-sym (-‿cong #-zero ∙ -‿zero)
fromInt-neg (pos (suc n)) = ≈-refl
fromInt-neg (negsuc n)    = ≈-sym (-‿involutive _)

fromInt-⊖ : ∀ m n → fromInt (m ℤ.⊖ n) ≈ # m - # n
fromInt-⊖ m       zero    = ≈-sym (+-congˡ (-‿cong #-zero ∙ -‿zero) ∙ +-identityʳ _)
fromInt-⊖ zero    (suc n) = ≈-sym (+-congʳ #-zero ∙ +-identityˡ _)
fromInt-⊖ (suc m) (suc n) = fromInt-⊖ m n ∙ ≈-sym
  (+-cong (#-suc m) (-‿cong (#-suc n) ∙ -‿distrib-+ _ _) ∙ +-interchange _ _ _ _
  ∙ +-congʳ (-‿inverseʳ 1#) ∙ +-identityˡ _)

fromInt-+ : ∀ x y → fromInt (x ℤ.+ y) ≈ fromInt x + fromInt y
fromInt-+ (pos m)    (pos n)    = #-+ m n
fromInt-+ (pos m)    (negsuc n) = fromInt-⊖ m (suc n)
fromInt-+ (negsuc m) (pos n)    = fromInt-⊖ n (suc m) ∙ +-comm _ _
fromInt-+ (negsuc m) (negsuc n) =
  -‿cong (≈-reflexive (cong (λ k → # suc k) (sym (ℕ.+-suc m n))) ∙ #-+ (suc m) (suc n))
  ∙ -‿distrib-+ _ _

fromInt-* : ∀ x y → fromInt (x ℤ.* y) ≈ fromInt x * fromInt y
fromInt-* (pos m)    (pos n)    = #-* m n
fromInt-* (pos m)    (negsuc n) =
  fromInt-neg (pos (m ℕ.* suc n)) ∙ -‿cong (#-* m (suc n)) ∙ ≈-sym (-‿*ʳ _ _)
fromInt-* (negsuc m) (pos n)    =
  fromInt-neg (pos (suc m ℕ.* n)) ∙ -‿cong (#-* (suc m) n) ∙ ≈-sym (-‿*ˡ _ _)
fromInt-* (negsuc m) (negsuc n) =
  #-* (suc m) (suc n) ∙ ≈-sym (-‿*ˡ _ _ ∙ -‿cong (-‿*ʳ _ _) ∙ -‿involutive _)

^-cong : ∀ {x y} n → x ≈ y → x ^ n ≈ y ^ n
^-cong zero    p = ^-zero _ ∙ ≈-sym (^-zero _)
^-cong (suc n) p = ^-suc _ n ∙ *-cong p (^-cong n p) ∙ ≈-sym (^-suc _ n)

^-one : ∀ x → x ^ 1 ≈ x
^-one x = ^-suc x 0 ∙ *-congˡ (^-zero x) ∙ *-identityʳ x

^-+ : ∀ x m n → x ^ (m ℕ.+ n) ≈ x ^ m * x ^ n
^-+ x zero    n = ≈-sym (*-congʳ (^-zero x) ∙ *-identityˡ _)
^-+ x (suc m) n = ^-suc x _ ∙ *-congˡ (^-+ x m n) ∙ ≈-sym (*-congʳ (^-suc x m) ∙ *-assoc _ _ _)

^-* : ∀ x m n → x ^ (m ℕ.* n) ≈ (x ^ n) ^ m
^-* x zero    n = ^-zero x ∙ ≈-sym (^-zero _)
^-* x (suc m) n = ^-+ x n _ ∙ *-congˡ (^-* x m n) ∙ ≈-sym (^-suc _ m)

^-distrib-* : ∀ x y n → (x * y) ^ n ≈ x ^ n * y ^ n
^-distrib-* x y zero    = ^-zero _ ∙ ≈-sym (*-cong (^-zero x) (^-zero y) ∙ *-identityˡ 1#)
^-distrib-* x y (suc n) = ^-suc _ n ∙ *-congˡ (^-distrib-* x y n) ∙ *-interchange _ _ _ _
                        ∙ ≈-sym (*-cong (^-suc x n) (^-suc y n))

fromInt-^ : ∀ x n → fromInt (CommutativeRing._^_ ℤ.integers x n) ≈ fromInt x ^ n
fromInt-^ x zero    = #-one ∙ ≈-sym (^-zero _)
fromInt-^ x (suc n) = ≈-reflexive (cong fromInt (CommutativeRing.^-suc ℤ.integers x n))
                    ∙ fromInt-* x _ ∙ *-congˡ (fromInt-^ x n) ∙ ≈-sym (^-suc _ n)
