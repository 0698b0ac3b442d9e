{-# OPTIONS --safe --without-K #-}

-- If Σ a · Bᵏ = 0 and Σ |a| < B, then the coefficients cancel for each k.
module Polycert.Kronecker.Digits where

open import Polycert.Prelude
import Polycert.Nat as ℕ
open ℕ using (_≤_; _<_; z≤n; s≤s)
open import Polycert.Integer as ℤ using (∣_∣)
open import Polycert.Ring
open import Polycert.Kronecker using (_^_)
open import Polycert.Kronecker.Norm using (‖_‖)
import Polycert.Ring.Properties
import Polycert.Ring.Numerals
open import Polycert.Schoolbook.Sum using (sum; sum-cong; sum-*)

Keyed : Set
Keyed = List (Int × Nat)

private
  low : Keyed → Int
  low []                = pos 0
  low ((a , zero) ∷ p)  = a ℤ.+ low p
  low ((_ , suc _) ∷ p) = low p

  high : Keyed → Keyed
  high []                = []
  high ((_ , zero) ∷ p)  = high p
  high ((a , suc k) ∷ p) = (a , k) ∷ high p

  low-≤ : ∀ p → ∣ low p ∣ ≤ ‖ p ‖
  low-≤ []                = z≤n
  low-≤ ((a , zero) ∷ p)  = ℕ.≤-trans (ℤ.∣+∣ a (low p)) (ℕ.+-mono ℕ.≤-refl (low-≤ p))
  low-≤ ((a , suc _) ∷ p) = ℕ.≤-trans (low-≤ p) (ℕ.m≤n+m _ ∣ a ∣)

  high-≤ : ∀ p → ‖ high p ‖ ≤ ‖ p ‖
  high-≤ []                = z≤n
  high-≤ ((a , zero) ∷ p)  = ℕ.≤-trans (high-≤ p) (ℕ.m≤n+m _ ∣ a ∣)
  high-≤ ((a , suc _) ∷ p) = ℕ.+-mono ℕ.≤-refl (high-≤ p)

  Below : Nat → Keyed → Set
  Below n = All λ term → snd term < n

  below : ∀ p → Σ Nat λ n → Below n p
  below []            = 0 , []
  below ((_ , k) ∷ p) with below p
  ... | n , ls = suc k ℕ.+ n , ℕ.m≤m+n (suc k) n ∷ All-map (λ l → ℕ.≤-trans l (ℕ.m≤n+m n (suc k))) ls

  high-below : ∀ {n} p → Below (suc n) p → Below n (high p)
  high-below []                []       = []
  high-below ((_ , zero) ∷ p)  (_ ∷ ls) = high-below p ls
  high-below ((_ , suc _) ∷ p) (l ∷ ls) = ℕ.≤-pred l ∷ high-below p ls

  last-digit : ∀ b a r → ∣ a ∣ < b → a ℤ.+ pos b ℤ.* r ≡ pos 0 → a ≡ pos 0 × r ≡ pos 0
  last-digit b a r l h = conclude (ℕ.digits-unique 0 ∣ r ∣ l (ℕ.≤-trans (s≤s z≤n) l) magnitudes)
    where
    open Polycert.Ring.Properties ℤ.ring using (-‿unique)

    magnitudes : ∣ a ∣ ℕ.+ 0 ≡ ∣ r ∣ ℕ.* b
    magnitudes = trans (ℕ.+-identityʳ _) (trans (cong ∣_∣ (-‿unique {a} {pos b ℤ.* r} h))
      (trans (ℤ.∣-∣ (pos b ℤ.* r)) (trans (ℤ.∣*∣ (pos b) r) (ℕ.*-comm b _))))

    vanishes : ∀ x → ∣ x ∣ ≡ 0 → x ≡ pos 0
    vanishes (pos _) e = cong pos e

    conclude : ∣ a ∣ ≡ 0 × 0 ≡ ∣ r ∣ → a ≡ pos 0 × r ≡ pos 0
    conclude (ha , hr) = vanishes a ha , vanishes r (sym hr)

  module _ {c ℓ} (R : CommutativeRing c ℓ) where
    open CommutativeRing R
    open Polycert.Ring.Properties ring
    open Polycert.Ring.Numerals R

    split : ∀ p μ → sum R p μ ≈ fromInt (low p) * μ 0 + sum R (high p) λ k → μ (suc k)
    split []                μ = ≈-sym (+-identityʳ _ ∙ *-congʳ #-zero ∙ zeroˡ _)
    split ((a , zero) ∷ p)  μ = +-congˡ (split p μ)
      ∙ ≈-sym (+-congʳ (*-congʳ (fromInt-+ a (low p)) ∙ distribʳ _ _ _) ∙ +-assoc _ _ _)
    split ((_ , suc _) ∷ p) μ = +-congˡ (split p μ) ∙ +-swap _ _ _

  at : Nat → Keyed → Int
  at b p = sum ℤ.integers p (pos b ^_)

  at-split : ∀ b p → at b p ≡ low p ℤ.+ pos b ℤ.* at b (high p)
  at-split b p = trans (split ℤ.integers p _) (cong₂ ℤ._+_ (itself (low p))
    (trans (sum-cong ℤ.integers (high p) (^-suc (pos b))) (sum-* ℤ.integers (high p) (pos b) _)))
    where
    open CommutativeRing ℤ.integers using (^-suc; *-identityʳ)
    open Polycert.Ring.Numerals ℤ.integers using (fromInt)

    itself : ∀ a → fromInt a ℤ.* pos 1 ≡ a
    itself a@(pos _)    = *-identityʳ a
    itself a@(negsuc _) = *-identityʳ a

module _ {c ℓ} (R : CommutativeRing c ℓ) where
  open CommutativeRing R hiding (_^_)
  open Polycert.Ring.Properties ring
  open Polycert.Ring.Numerals R using (fromInt)

  digits-cancel : ∀ b p → ‖ p ‖ < b → sum ℤ.integers p (pos b ^_) ≡ pos 0 → ∀ μ → sum R p μ ≈ 0#
  digits-cancel b p = go (fst (below p)) p (snd (below p))
    where
    go : ∀ n p → Below n p → ‖ p ‖ < b → at b p ≡ pos 0 → ∀ μ → sum R p μ ≈ 0#
    go zero    [] _  _ _ _ = ≈-refl
    go zero    (_ ∷ _) (() ∷ _)
    go (suc n) p  ls l h μ
      with last-digit b (low p) (at b (high p)) (ℕ.≤-trans (s≤s (low-≤ p)) l) (trans (sym (at-split b p)) h)
    ... | first , rest = split R p μ
      ∙ +-cong (*-congʳ (≈-reflexive (cong fromInt first) ∙ #-zero) ∙ zeroˡ _)
               (go n (high p) (high-below p ls) (ℕ.≤-trans (s≤s (high-≤ p)) l) rest _)
      ∙ +-identityˡ 0#
