{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- A small ring solver, for proofs written by hand:
--
--   solve (x ∷ y ∷ []) (λ x y → (x :+ y) :* (x :- y) := x :* x :- y :* y) refl
--
-- proves (x + y) * (x - y) ≈ x * x - y * y. The terms con 0 and con 1 are 0# and 1#.
module Polycert.Solver {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
open import Polycert.Term public using (Term; con; _:+_; _:-_; _:*_; :-_; _:^_)
open import Polycert.Term using (var)
open CommutativeRing R
open import Polycert.Ring.Properties ring using (difference-zero)
open import Polycert.Value R using (⟦_⟧)
open import Polycert.Sparse 0 using (isZero)
open import Polycert.Sparse.Sound R 0 #-zero

infix 4 _:=_

record Equation : Set where
  constructor _:=_
  field left right : Term
open Equation

Schema : List Carrier → Set
Schema []       = Equation
Schema (_ ∷ xs) = Term → Schema xs

instantiate : ∀ xs → Nat → Schema xs → Equation
instantiate []       _ equation = equation
instantiate (_ ∷ xs) i schema   = instantiate xs (suc i) (schema (var i))

solve : ∀ xs (schema : Schema xs) (let e = instantiate xs 0 schema) →
        isZero (left e :- right e) ≡ true → ⟦ left e ⟧ xs ≈ ⟦ right e ⟧ xs
solve xs schema h = difference-zero (sound (left e :- right e) h (lookup 1# xs))
  where e = instantiate xs 0 schema
