{-# OPTIONS --safe --without-K #-}

-- Polynomial expressions as data. Polycert.Value gives their meaning in a ring.
module Polycert.Term where

open import Polycert.Prelude
import Polycert.Nat as ℕ
open import Polycert.Integer using (_⊖_)
open import Polycert.Squaring

infixl 6 _:+_ _:-_
infixl 7 _:*_
infix  8 :-_
infixl 9 _:^_

data Term : Set where
  con       : Nat → Term
  var       : Nat → Term
  :-_       : Term → Term
  _:+_ _:*_ : Term → Term → Term
  _:^_      : Term → Nat → Term
  -- A dense polynomial in one variable, whose coefficients are the last `count`
  -- fields of `packed`, of `width` decimal digits each, less `offset`.
  -- So row 0 2 10 3 13_09_11 is 3x² - x + 1. Agda reads one wide literal far
  -- faster than many narrow ones.
  row       : (index width offset count packed : Nat) → Term

_:-_ : Term → Term → Term
a :- b = a :+ :- b

-- The first cases are the widths of most rows, which should not cost a loop.
10^_ : Nat → Nat
10^ 1     = 10
10^ 2     = 100
10^ 3     = 1000
10^ 4     = 10000
10^ 5     = 100000
10^ 6     = 1000000
10^ width = power ℕ._*_ 1 10 width

-- A numeral too long for one literal, whose cost to Agda is quadratic. Its digits
-- are those of the pieces, in order; each piece after the first has `width`.
numeralOf : (width : Nat) → List Nat → Nat
numeralOf width = go (10^ width) 0
  where
  go : (base sofar : Nat) → List Nat → Nat
  go base sofar []             = sofar
  go base sofar (piece ∷ rest) = go base (sofar ℕ.* base ℕ.+ piece) rest

-- The coefficients of a row, from degree 0 up.
fields : (base offset count packed : Nat) → List Int
fields base offset zero        _      = []
fields base offset (suc count) packed =
  packed ℕ.% base ⊖ offset ∷ fields base offset count (packed ℕ./ base)

integer : Int → Term
integer (pos n)    = con n
integer (negsuc n) = :- con (suc n)

-- A sum of `count` monomials, packed likewise. Each is a coefficient as in a row,
-- then an exponent of `exponentWidth` digits for each variable.
-- So monomials 2 1 2 10 2 13_2_1_09_0_5 is 3x²y - y⁵.
monomials : (variables exponentWidth width offset count packed : Nat) → Term
monomials variables exponentWidth width offset =
  go (10^ exponentWidth) (10^ (variables ℕ.* exponentWidth ℕ.+ width))
  where
  monomial : (base variables packed : Nat) → Term
  monomial base zero    packed = integer (packed ⊖ offset)
  monomial base (suc i) packed = times (packed ℕ.% base) (monomial base i (packed ℕ./ base))
    where
    times : Nat → Term → Term
    times zero t = t
    times n    t = t :* var i :^ n

  go : (base size count packed : Nat) → Term
  go base size zero        _      = con 0
  go base size (suc count) packed =
    go base size count (packed ℕ./ size) :+ monomial base variables (packed ℕ.% size)
