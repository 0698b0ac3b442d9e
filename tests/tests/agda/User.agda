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

-- General forms need no characteristic, and no hypothesis that follows from others.
import Polycert.Field as Own
import Polycert.Ring as Own
import Polycert.Matrix
import Polycert.Matrix.Power
import Polycert.Ring.Series
import Polycert.Ring.Units
import Polycert.Schoolbook
import Polycert.Value
open import Agda.Builtin.Equality using (refl)
open import Agda.Builtin.Int using (pos)
open import Agda.Builtin.List using ([]; _∷_)
open import Agda.Builtin.Sigma using (snd)

module AnyField {c ℓ} (F : Own.Field c ℓ) where
  open Own.Field F
  open Polycert.Ring.Series commutativeRing

  add : ∀ a b → a ≉ 0# → b ≉ 0# → 1# / a + 1# / b ≈ (a + b) / (a * b)
  add = reciprocals-general F

  on-curve : ∀ d x y → let e = 1# + d * x ^ 2 * y ^ 2 in e ≉ 0# → x ^ 2 + y ^ 2 ≈ e →
    x * y / e * e + x ^ 2 ≈ x * y + 1# + d * x ^ 2 * y ^ 2 - y ^ 2
  on-curve = curve-general F

  as-printed : ∀ a → # 2 ≉ 0# → # 3 ≉ 0# →
    (a / # 2 + 1#) * (a - 1# / # 3) ≈ 1# / # 2 * a ^ 2 + # 5 / # 6 * a - 1# / # 3
  as-printed = printed-general F

  fractions : ∀ a → (∀ k → pos 1 ≤ᶻ k → k ≤ᶻ pos 3 → a + index k ≉ 0#) →
    ∑ (pos 1) (pos 3) (λ k → 1# / (a + index k)) ≈
      (# 3 * a ^ 2 + # 12 * a + # 11) / (a ^ 3 + # 6 * a ^ 2 + # 11 * a + # 6)
  fractions = poles-general F

module AnyRing {c ℓ} (R : Own.CommutativeRing c ℓ) where
  open Own.CommutativeRing R
  open Polycert.Ring.Series R
  open Polycert.Matrix R using (_≈ᴹ_)
  open Polycert.Matrix.Power R using (_^ᴹ_; ∏ᴹ)
  open Polycert.Ring.Units R using (Inverts)
  open Polycert.Value R using (⟦_⟧)

  residues : # 12 ≈ 0# → ∀ a → (# 6 * a + 1#) * (# 2 * a - # 7) ≈ # 8 * a + # 5
  residues = twelve-general R

  operand : # 12 ≈ 0# → ∀ a → # 2 * a - # 7 ≈ ⟦ twelve-g ⟧ (a ∷ [])
  operand χ a = snd (twelve-operands R χ a)

  series : ∀ a → (a - 1#) * ∑ (pos 0) (pos 3) (λ k → a ^ ∣ k ∣) ≈ a ^ 4 - 1#
  series = geometric-general R

  fiftieth : ((1# ∷ 1# ∷ []) ∷ (1# ∷ 0# ∷ []) ∷ []) ^ᴹ 50 ≈ᴹ
    (# 20365011074 ∷ # 12586269025 ∷ []) ∷ (# 12586269025 ∷ # 7778742049 ∷ []) ∷ []
  fiftieth = fibonacci-general R

  continued : ∏ᴹ 2 (pos 1) (pos 4) (λ k → (index k ∷ 1# ∷ []) ∷ (1# ∷ 0# ∷ []) ∷ []) ≈ᴹ
    (# 43 ∷ # 10 ∷ []) ∷ (# 30 ∷ # 7 ∷ []) ∷ []
  continued = convergents-general R

  harmonic-residue : # 25 ≈ 0# → ∀ inverse → Inverts inverse →
    ∑ (pos 1) (pos 4) (λ k → 1# * inverse (index k)) ≈ 0#
  harmonic-residue = wolstenholme-general R

module Coefficients where
  open Polycert.Schoolbook using (coefficient; terms)

  linear : coefficient (terms twelve-h) (1 ∷ []) ≡ pos 8
  linear = refl
