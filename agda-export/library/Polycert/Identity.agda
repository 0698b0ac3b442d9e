{-# OPTIONS --safe --without-K #-}

-- Equations that hold in every commutative ring in which m is zero.
module Polycert.Identity where

open import Polycert.Prelude
open import Polycert.Ring
open import Polycert.Term
open import Polycert.Value using (value)

Identity : (m : Nat) → Term → Term → Set₁
Identity m a b = ∀ (R : CommutativeRing lzero lzero) (open CommutativeRing R) →
                 # m ≈ 0# → ∀ ρ → value R ρ a ≈ value R ρ b
