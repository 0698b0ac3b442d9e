{-# OPTIONS --safe --without-K #-}

-- How the macros read the standard library's integers.
module Polycert.Stdlib.Dialect.Integer where

open import Data.Integer.Base using (_+_; _-_; _*_) renaming (-_ to negative)
open import Polycert.Prelude
open import Polycert.Goal hiding (_>>=_)
open import Polycert.Goal.Model using (Model)
open import Polycert.Macro.Syntax
open import Polycert.Macro.Dialect
open import Polycert.Stdlib.Integer

ℤ-model : Model lzero lzero
ℤ-model = anyRing ℤ-ring

integers : Dialect
integers = record
  { equation = propositional (quote Int) (quote ℤ-model) ; node = node
  ; folded = quote _+_ ∷ quote _*_ ∷ [] ; isRational = false
  }
  where
  node : Name → List Syntax → Node
  node (quote _+_)    (a ∷ b ∷ []) = binary _‵+_ a b
  node (quote _-_)    (a ∷ b ∷ []) = binary _‵-_ a b
  node (quote _*_)    (a ∷ b ∷ []) = binary _‵*_ a b
  node (quote negative) (a ∷ [])     = unary ‵-_ a
  node (quote pos)    (n ∷ [])     = withLiteral n λ n → constant (number n)
  node (quote negsuc) (n ∷ [])     = withLiteral n λ n → constant (‵- number (suc n))
  node _ _ = other
