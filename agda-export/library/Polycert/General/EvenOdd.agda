{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Karatsuba's product over any ring.
--
-- The even/odd form of M. Zeuner, "Karatsuba's algorithm for polynomials over
-- rings without decidable equality". With p = pₑ(x²) + x·pₒ(x²), the split needs
-- no degree and so no test for zero. Every product keeps a part of p on the
-- left, so coefficients need not commute.
module Polycert.General.EvenOdd {c ℓ} (R : Ring c ℓ) where

open import Polycert.Prelude
open Ring R
open import Polycert.Ring.Properties R
open import Polycert.CoefficientList R
open import Polycert.General.Support using (inner-products)

evens odds : Polynomial → Polynomial
evens []      = []
evens (a ∷ p) = a ∷ odds p
odds  []      = []
odds  (_ ∷ p) = evens p

-- p(x²).
spread : Polynomial → Polynomial
spread []      = []
spread (a ∷ p) = a ∷ 0# ∷ spread p

-- low(x²) + x·middle(x²) + x²·high(x²).
join : (low middle high : Polynomial) → Polynomial
join low middle high = add (add (spread low) (0# ∷ spread middle)) (0# ∷ 0# ∷ spread high)

combine : (low sums high : Polynomial) → Polynomial
combine low sums high = join low (sub (sub sums low) high) high

-- One level of the method, with the given product for the three of half the size.
step : (Polynomial → Polynomial → Polynomial) → Polynomial → Polynomial → Polynomial
step product p q = combine
  (product (evens p) (evens q))
  (product (add (evens p) (odds p)) (add (evens q) (odds q)))
  (product (odds p) (odds q))

-- Splits until the fuel runs out or a factor is a constant.
karatsuba : (fuel : Nat) → Polynomial → Polynomial → Polynomial
karatsuba (suc fuel) p@(_ ∷ _ ∷ _) q@(_ ∷ _ ∷ _) = step (karatsuba fuel) p q
karatsuba _          p             q             = mul p q

private
  infix 9 _!_
  _!_ = coefficient

  twice : Nat → Nat
  twice zero    = zero
  twice (suc n) = suc (suc (twice n))

  by-parity : ∀ (P : Nat → Set ℓ) → (∀ n → P (twice n)) → (∀ n → P (suc (twice n))) → ∀ n → P n
  by-parity _ even _   zero    = even 0
  by-parity P even odd (suc n) = by-parity (λ m → P (suc m)) odd (λ m → even (suc m)) n

  evens-! : ∀ p n → p ! twice n ≈ evens p ! n
  odds-!  : ∀ p n → p ! suc (twice n) ≈ odds p ! n
  evens-! []      _       = ≈-refl
  evens-! (_ ∷ _) zero    = ≈-refl
  evens-! (_ ∷ p) (suc n) = odds-! p n
  odds-!  []      _       = ≈-refl
  odds-!  (_ ∷ p) n       = evens-! p n

  spread-even : ∀ p n → spread p ! twice n ≈ p ! n
  spread-even []      _       = ≈-refl
  spread-even (_ ∷ _) zero    = ≈-refl
  spread-even (_ ∷ p) (suc n) = spread-even p n

  spread-odd : ∀ p n → (0# ∷ spread p) ! twice n ≈ 0#
  spread-odd _       zero    = ≈-refl
  spread-odd []      (suc _) = ≈-refl
  spread-odd (_ ∷ p) (suc n) = spread-odd p n

  join-! : ∀ l m h n →
           join l m h ! n ≈ spread l ! n + (0# ∷ spread m) ! n + spread (0# ∷ h) ! n
  join-! l m _ n = coefficient-add (add (spread l) (0# ∷ spread m)) _ n
                 ∙ +-congʳ (coefficient-add (spread l) _ n)

  join-even : ∀ l m h n → join l m h ! twice n ≈ l ! n + (0# ∷ h) ! n
  join-even l m h n = join-! l m h (twice n)
    ∙ +-cong (+-cong (spread-even l n) (spread-odd m n) ∙ +-identityʳ _) (spread-even (0# ∷ h) n)

  join-odd : ∀ l m h n → join l m h ! suc (twice n) ≈ m ! n
  join-odd l m h n = join-! l m h (suc (twice n))
    ∙ +-cong (+-cong (spread-odd l (suc n)) (spread-even m n) ∙ +-identityˡ _) (spread-odd h n)
    ∙ +-identityʳ _

  shift-sum : ∀ r p q → (∀ n → r ! n ≈ p ! n + q ! n) →
              ∀ n → (0# ∷ r) ! n ≈ (0# ∷ p) ! n + (0# ∷ q) ! n
  shift-sum _ _ _ _ zero    = ≈-sym (+-identityˡ 0#)
  shift-sum _ _ _ h (suc n) = h n

  add-mul : ∀ p q r n → mul (add p q) r ! n ≈ mul p r ! n + mul q r ! n
  add-mul []      _       _ _ = ≈-sym (+-identityˡ _)
  add-mul (_ ∷ _) []      _ _ = ≈-sym (+-identityʳ _)
  add-mul (a ∷ p) (b ∷ q) r n = coefficient-mulˡ (a + b) (add p q) r n
    ∙ +-cong (distribʳ _ a b) (shift-sum _ (mul p r) (mul q r) (add-mul p q r) n)
    ∙ +-interchange _ _ _ _ ∙ ≈-sym (+-cong (coefficient-mulˡ a p r n) (coefficient-mulˡ b q r n))

  mul-add : ∀ p q r n → mul p (add q r) ! n ≈ mul p q ! n + mul p r ! n
  mul-add []      _ _ _ = ≈-sym (+-identityˡ _)
  mul-add (a ∷ p) q r n = coefficient-mulˡ a p (add q r) n
    ∙ +-cong (*-congˡ (coefficient-add q r n) ∙ distribˡ a _ _)
             (shift-sum _ (mul p q) (mul p r) (mul-add p q r) n)
    ∙ +-interchange _ _ _ _ ∙ ≈-sym (+-cong (coefficient-mulˡ a p q n) (coefficient-mulˡ a p r n))

  -- The even part of a product is pₑqₑ + x·pₒqₒ, and the odd part is pₑqₒ + pₒqₑ.
  mul-even : ∀ p q n →
    mul p q ! twice n ≈ mul (evens p) (evens q) ! n + (0# ∷ mul (odds p) (odds q)) ! n
  mul-odd : ∀ p q n →
    mul p q ! suc (twice n) ≈ mul (evens p) (odds q) ! n + mul (odds p) (evens q) ! n
  mul-even []      _ zero    = ≈-sym (+-identityˡ 0#)
  mul-even []      _ (suc _) = ≈-sym (+-identityˡ 0#)
  mul-even (a ∷ p) q n = coefficient-mulˡ a p q (twice n)
    ∙ +-cong (*-congˡ (evens-! q n)) (rest n) ∙ ≈-sym (+-assoc _ _ _)
    ∙ +-congʳ (≈-sym (coefficient-mulˡ a (odds p) (evens q) n))
    where
    rest : ∀ m → (0# ∷ mul p q) ! twice m ≈
                 (0# ∷ mul (odds p) (evens q)) ! m + (0# ∷ mul (evens p) (odds q)) ! m
    rest zero    = ≈-sym (+-identityˡ 0#)
    rest (suc m) = mul-odd p q m ∙ +-comm _ _
  mul-odd []      _ _ = ≈-sym (+-identityˡ 0#)
  mul-odd (a ∷ p) q n = coefficient-mulˡ a p q (suc (twice n))
    ∙ +-cong (*-congˡ (odds-! q n)) (mul-even p q n ∙ +-comm _ _) ∙ ≈-sym (+-assoc _ _ _)
    ∙ +-congʳ (≈-sym (coefficient-mulˡ a (odds p) (odds q) n))

step-same : ∀ product → (∀ p q → Same (product p q) (mul p q)) →
            ∀ p q → Same (step product p q) (mul p q)
step-same product right p q = by-parity (λ n → step product p q ! n ≈ mul p q ! n)
  (λ n → join-even low middle high n ∙ +-cong (right pₑ qₑ n) (shifted n) ∙ ≈-sym (mul-even p q n))
  (λ n → join-odd low middle high n ∙ coefficient-sub (sub sums low) high n
       ∙ +-cong (coefficient-sub sums low n ∙ +-cong (expanded n) (-‿cong (right pₑ qₑ n)))
                (-‿cong (right pₒ qₒ n))
       ∙ inner-products R _ _ _ _ ∙ ≈-sym (mul-odd p q n))
  where
  pₑ = evens p
  pₒ = odds p
  qₑ = evens q
  qₒ = odds q
  low    = product pₑ qₑ
  high   = product pₒ qₒ
  sums   = product (add pₑ pₒ) (add qₑ qₒ)
  middle = sub (sub sums low) high

  shifted : Same (0# ∷ high) (0# ∷ mul pₒ qₒ)
  shifted zero    = ≈-refl
  shifted (suc n) = right pₒ qₒ n

  expanded : ∀ n → sums ! n ≈ (mul pₑ qₑ ! n + mul pₑ qₒ ! n) + (mul pₒ qₑ ! n + mul pₒ qₒ ! n)
  expanded n = right _ _ n ∙ add-mul pₑ pₒ _ n ∙ +-cong (mul-add pₑ qₑ qₒ n) (mul-add pₒ qₑ qₒ n)

-- Over every ring and for all fuel, the even/odd form has the coefficients of
-- the schoolbook product.
karatsuba-same : ∀ fuel p q → Same (karatsuba fuel p q) (mul p q)
karatsuba-same zero       _             _             _ = ≈-refl
karatsuba-same (suc _)    []            _             _ = ≈-refl
karatsuba-same (suc _)    (_ ∷ [])      _             _ = ≈-refl
karatsuba-same (suc _)    (_ ∷ _ ∷ _)   []            _ = ≈-refl
karatsuba-same (suc _)    (_ ∷ _ ∷ _)   (_ ∷ [])      _ = ≈-refl
karatsuba-same (suc fuel) p@(_ ∷ _ ∷ _) q@(_ ∷ _ ∷ _) n =
  step-same (karatsuba fuel) (karatsuba-same fuel) p q n
