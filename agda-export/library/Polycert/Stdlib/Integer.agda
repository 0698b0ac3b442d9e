{-# OPTIONS --safe --without-K #-}

-- The standard library's integers as a ring that exports apply to.
module Polycert.Stdlib.Integer where

open import Data.Integer.Properties using (+-*-commutativeRing; *-comm)
open import Polycert.Prelude
open import Polycert.Ring
open import Polycert.Ring.Commutative
open import Polycert.Stdlib.Ring

-- Here ≈ is ≡, and # n is + n.
ℤ-ring : CommutativeRing lzero lzero
ℤ-ring = record
  { ring = ring ; *-comm = *-comm
  ; #_ = pos ; #-zero = refl ; #-suc = λ _ → refl
  ; _^_ = binaryPower ring ; ^-zero = λ _ → refl ; ^-suc = binaryPower-suc ring
  }
  where ring = ringFromStdlib +-*-commutativeRing
