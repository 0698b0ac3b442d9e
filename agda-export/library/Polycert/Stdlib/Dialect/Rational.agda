{-# OPTIONS --safe --without-K #-}

-- How the macros read the standard library's rationals.
module Polycert.Stdlib.Dialect.Rational where

import Data.Integer.Base as ℤ
open import Data.Rational.Base using (ℚ; mkℚ; _+_; _-_; _*_; _/_) renaming (-_ to negative)
open import Polycert.Prelude
import Polycert.Nat as ℕ
open import Polycert.Field
open import Polycert.Goal hiding (_>>=_)
open import Polycert.Goal.Model using (Model; inCharacteristicZero; discrete)
open import Polycert.Macro.Syntax
open import Polycert.Macro.Dialect
open import Polycert.Stdlib.Rational

private
  -- The product under another name, so that a fraction computes while _*_ stays folded.
  product : ℚ → ℚ → ℚ
  product (mkℚ m d _) (mkℚ n e _) = (m ℤ.* n) / (suc d ℕ.* suc e)

  product-is : ∀ p q → product p q ≡ p * q
  product-is (mkℚ _ _ _) (mkℚ _ _ _) = refl

  computing : Field lzero lzero
  computing = record
    { commutativeRing = ℚ-ring ; _/_ = λ p q → product p (ℚ-inverse q)
    ; 1≉0 = Field.1≉0 ℚ-field
    ; /-cancel = λ p {q} q≢0 →
        trans (cong (_* q) (product-is p (ℚ-inverse q))) (Field./-cancel ℚ-field p q≢0)
    }

ℚ-model : Model lzero lzero
ℚ-model = discrete (inCharacteristicZero computing
  record { vanishes = refl ; least = Characteristic.least ℚ-characteristic }) ℚ-decidable

rationals : Dialect
rationals = record
  { equation = propositional (quote ℚ) (quote ℚ-model) ; node = node
  ; folded = quote _+_ ∷ quote _*_ ∷ [] ; isRational = true
  }
  where
  over : Nat → Nat → Expression
  over n zero = number n
  over n d    = number n ‵/ number (suc d)

  fraction : Syntax → Syntax → Node
  fraction (constructed sign (arg _ n ∷ [])) d = withLiteral n λ n → withLiteral d λ d →
    constant (if primQNameEquality sign (quote pos) then over n d else ‵- over (suc n) d)
  fraction _ _ = other

  node : Name → List Syntax → Node
  node (quote _+_) (a ∷ b ∷ []) = binary _‵+_ a b
  node (quote _-_) (a ∷ b ∷ []) = binary _‵-_ a b
  node (quote _*_) (a ∷ b ∷ []) = binary _‵*_ a b
  node (quote negative) (a ∷ [])     = unary ‵-_ a
  node (quote mkℚ) (n ∷ d ∷ _)  = knowing n λ n → fraction n d
  node _ _ = other
