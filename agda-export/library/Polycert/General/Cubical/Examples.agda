{-# OPTIONS --safe --cubical #-}

-- The cubical definitions compute. Each equation here holds by evaluation.
module Polycert.General.Cubical.Examples where

open import Agda.Builtin.Bool
open import Agda.Builtin.Unit
open import Polycert.General.Cubical.Path
open import Polycert.General.Cubical.Ring
import Polycert.General.Cubical.Polynomial as Polynomial
import Polycert.General.Cubical.EvenOdd as EvenOdd

-- In an abstract ring no law holds by evaluation, so these show which products
-- are made: the truncated length gives fuel for two levels on four coefficients.
module Abstract {c} (R : Ring c) (a b u v : Ring.Carrier R) where
  open Polynomial R
  open EvenOdd R

  p = a ∷ b ∷ u ∷ v ∷ []
  q = v ∷ u ∷ b ∷ a ∷ []

  length-computes : truncLength p ≡ ∣ 4 ∣
  length-computes = refl

  one-level : karatsubaRec 1 p q ≡ step mul p q
  one-level = refl

  two-levels : karatsuba p q ≡ step (step mul) p q
  two-levels = refl

private
  _xor_ _and_ : Bool → Bool → Bool
  false xor y     = y
  true  xor false = true
  true  xor true  = false
  false and _ = false
  true  and y = y

  data ⊥ : Set where

  Same : Bool → Bool → Set
  Same false false = ⊤
  Same true  true  = ⊤
  Same _     _     = ⊥

  encode : ∀ x y → x ≡ y → Same x y
  encode false _ e = transp (λ i → Same false (e i)) i0 tt
  encode true  _ e = transp (λ i → Same true (e i)) i0 tt

  decode : ∀ x y → Same x y → x ≡ y
  decode false false _ = refl
  decode true  true  _ = refl

  decode-constant : ∀ x y s t → decode x y s ≡ decode x y t
  decode-constant false false _ _ = refl
  decode-constant true  true  _ _ = refl

  isSet-Bool : isSet Bool
  isSet-Bool x y = unique-paths (λ z e → decode z y (encode z y e))
    (λ z e e′ → decode-constant z y (encode z y e) (encode z y e′)) x

GF2 : Ring lzero
GF2 = record
  { Carrier = Bool ; _+_ = _xor_ ; _*_ = _and_ ; -_ = λ x → x ; 0# = false ; 1# = true
  ; is-set = isSet-Bool
  ; +-assoc = λ { false _ _ → refl ; true false _ → refl
                ; true true false → refl ; true true true → refl }
  ; +-comm = λ { false false → refl ; false true → refl ; true false → refl ; true true → refl }
  ; +-identityˡ = λ _ → refl
  ; -‿inverseˡ = λ { false → refl ; true → refl }
  ; *-assoc = λ { false _ _ → refl ; true _ _ → refl }
  ; *-identityˡ = λ _ → refl
  ; *-identityʳ = λ { false → refl ; true → refl }
  ; distribˡ = λ { false _ _ → refl ; true _ _ → refl }
  ; distribʳ = λ { _ false _ → refl ; false true false → refl ; true true false → refl
                 ; false true true → refl ; true true true → refl }
  }

module OverGF2 where
  open Polynomial GF2
  open EvenOdd GF2

  -- (1 + x + x²)(1 + x) = 1 + x³.
  product = karatsuba (true ∷ true ∷ true ∷ []) (true ∷ true ∷ [])

  coefficients : product ! 0 ∷ product ! 1 ∷ product ! 2 ∷ product ! 3 ∷ product ! 4 ∷ [] ≡
                 true ∷ false ∷ false ∷ true ∷ false ∷ []
  coefficients = refl
