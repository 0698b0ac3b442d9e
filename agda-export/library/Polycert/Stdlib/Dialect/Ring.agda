{-# OPTIONS --safe --without-K #-}

-- How the macros read an abstract CommutativeRing of Algebra.Bundles.
module Polycert.Stdlib.Dialect.Ring where

open import Algebra.Bundles using (CommutativeRing)
open import Polycert.Prelude
open import Polycert.Term using (con)
open import Polycert.Goal hiding (_>>=_)
open import Polycert.Macro.Syntax
open import Polycert.Macro.Dialect
open import Polycert.Stdlib.Ring

standardRings : Dialect
standardRings = record
  { equation = λ f as → return (equation f (visibles as)) ; node = node
  ; folded = [] ; isRational = false
  }
  where
  equation : Name → List Syntax → Maybe (Syntax × Syntax × Syntax)
  equation (quote CommutativeRing._≈_) (R ∷ a ∷ b ∷ []) =
    just (call (quote anyRing) (call (quote fromStdlib) (R ∷ []) ∷ []) , a , b)
  equation _ _ = nothing

  node : Name → List Syntax → Node
  node (quote CommutativeRing._+_) (_ ∷ a ∷ b ∷ []) = binary _‵+_ a b
  node (quote CommutativeRing._*_) (_ ∷ a ∷ b ∷ []) = binary _‵*_ a b
  node (quote CommutativeRing.-_)  (_ ∷ a ∷ [])     = unary ‵-_ a
  node (quote CommutativeRing.0#)  _                = constant (term (con 0))
  node (quote CommutativeRing.1#)  _                = constant (term (con 1))
  node _ _ = other
