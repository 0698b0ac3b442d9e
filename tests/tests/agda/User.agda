{-# OPTIONS --safe #-}

module User where

open import Algebra.Bundles using (CommutativeRing)
open import Data.Product using (_×_)
open import Relation.Binary.PropositionalEquality using (_≡_)

open import Claim
open import Polycert.Stdlib.Ring
open import Polycert.Stdlib.Integer
open import Polycert.Stdlib.Rational

module Abstract {c ℓ} (R : CommutativeRing c ℓ) where
  open CommutativeRing R

  binomial : ∀ x y → (x + y) * (x + y) ≈ x * x + (1# + 1#) * x * y + y * y
  binomial = square (fromStdlib R)

  dream : 1# + 1# ≈ 0# → ∀ x y → (x + y) * (x + y) ≈ x * x + y * y
  dream = frobenius (fromStdlib R)

module Integers where
  open import Data.Integer.Base

  binomial : ∀ x y → (x + y) * (x + y) ≡ x * x + + 2 * x * y + y * y
  binomial = square ℤ-ring

  fourth : ∀ x → x * x ≡ + 2 → (x * x) * (x * x) ≡ + 4
  fourth = root ℤ-ring

module Rationals where
  open import Data.Integer.Base using (+_)
  open import Data.Rational.Base

  halves : ∀ x → x * ½ + x * ½ ≡ x
  halves = half ℚ-field ℚ-characteristic

  sum : ↥ (½ + + 1 / 3) ≡ + 5 × ↧ₙ (½ + + 1 / 3) ≡ 6
  sum = ℚ-parts (small ℚ-field ℚ-characteristic)

  -- Without a signature, Agda has no two expressions to compare, and so does not add up the sum.
  parts = ℚ-parts (harmonic ℚ-field ℚ-characteristic)
