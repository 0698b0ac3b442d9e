{-# OPTIONS --safe --without-K #-}

-- Where the sparse decider keeps each variable. Agda pays for each step of
-- evaluation, and hardly for the length of a number. So a few variables are packed
-- into the coefficients, as in Polycert.Kronecker, and only the rest make up the keys.
module Polycert.Sparse.Layout where

open import Agda.Builtin.Nat using (div-helper; mod-helper)
open import Polycert.Prelude
open import Polycert.Nat
import Polycert.Integer as ℤ
open import Polycert.Schoolbook using (Monomial)
open import Polycert.Kronecker using (_^_)
open import Polycert.Sparse.Sorted using (Sorted; push)

data Place : Set where
  keyed  : (weight : Nat) → Place
  packed : (point : Int) → Place

Layout : Set
Layout = List Place

weightOf : Place → Nat
weightOf (keyed w)  = w
weightOf (packed _) = 0

pointOf : Place → Int
pointOf (keyed _)  = pos 1
pointOf (packed x) = x

place : Layout → Nat → Place
place = lookup (keyed 0)

-- Whether each variable is packed.
Choice : Set
Choice = Nat → Bool

layout : Choice → (degrees : Monomial) (point : Int) (weight : Nat) → Layout
layout _ []       _ _ = []
layout m (d ∷ ds) x w =
  if m 0 then packed x ∷ layout (λ i → m (suc i)) ds (x ^ suc d) w
         else keyed w ∷ layout (λ i → m (suc i)) ds x (w * suc d)

-- Packs the variables of highest degree while a coefficient stays within 8 KB,
-- where a product of two costs about as much as the steps around it.
-- Soundness does not depend on the choice.
choose : (degrees : Monomial) (base : Nat) → Choice
choose degrees base = isZeroAt (pack 8 (8192 / bytes 256 base) degrees)
  where
  -- Matching on n stops Agda from unfolding all the fuel on an unknown term.
  bytes : (fuel n : Nat) → Nat
  bytes _          zero = 0
  bytes zero       _    = 8192
  bytes (suc fuel) n    = suc (bytes fuel (n / 256))

  highest : (room : Nat) → Monomial → Nat
  highest room []       = 0
  highest room (d ∷ ds) = if d <ᵇ room then max d (highest room ds) else highest room ds

  clear : Nat → Monomial → Monomial
  clear n []       = []
  clear n (d ∷ ds) = if d ≡ᵇ n then 0 ∷ ds else d ∷ clear n ds

  pack : (fuel room : Nat) → Monomial → Monomial
  packOne : (fuel room degree : Nat) → Monomial → Monomial

  pack zero       _    ds = ds
  pack (suc fuel) room ds = packOne fuel room (highest room ds) ds

  packOne _    _    zero ds = ds
  packOne fuel room d    ds = pack fuel (room / suc d) (clear d ds)

  isZeroAt : Monomial → Choice
  isZeroAt ds i = lookup 0 ds i ≡ᵇ 0

-- A monomial becomes a key and a factor of the coefficient.

keyOf : Layout → Monomial → Nat
keyOf []       _       = 0
keyOf (_ ∷ _)  []      = 0
keyOf (p ∷ ps) (n ∷ e) = n * weightOf p + keyOf ps e

factorOf : Layout → Monomial → Int
factorOf []       _       = pos 1
factorOf (_ ∷ _)  []      = pos 1
factorOf (p ∷ ps) (n ∷ e) = pointOf p ^ n ℤ.* factorOf ps e

-- Reading scattered monomials, which is most of the work on a long certificate

-- What each digit of a monomial does, worked out once for a whole literal.
data Reader : Set where
  end    : Reader
  weigh  : (bound weight : Nat) → Reader → Reader
  select : (bound : Nat) (powers : List Int) → Reader → Reader

powers : (first x : Int) (count : Nat) → List Int
powers c x zero    = []
powers c x (suc n) = c ∷ powers (c ℤ.* x) x n

reader : (bounds : Monomial) → Layout → Reader
reader []          _               = end
reader (_ ∷ _)     []              = end
reader (zero ∷ ds) (_ ∷ ps)        = reader ds ps
reader (d ∷ ds)    (keyed w ∷ ps)  = weigh d w (reader ds ps)
reader (d ∷ ds)    (packed x ∷ ps) = select d (powers (pos 1) x (suc d)) (reader ds ps)

read : Reader → (digits key : Nat) → Int → List Sorted → List Sorted
read end             _ k a ps = push k a ps
read (weigh d w r)   n k a ps = read r (div-helper 0 d n d) (k + mod-helper 0 d n d * w) a ps
read (select d xs r) n k a ps =
  read r (div-helper 0 d n d) k (a ℤ.* lookup (pos 0) xs (mod-helper 0 d n d)) ps
