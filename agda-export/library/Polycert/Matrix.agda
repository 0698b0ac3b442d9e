{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Matrices as lists of rows, with the plain product.
module Polycert.Matrix {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
open CommutativeRing R

infixl 7 _⊠_
infix 4 _≈ᴹ_
infixr 5 _∷_

Matrix : Set c
Matrix = List (List Carrier)

dot : List Carrier → List Carrier → Carrier
dot (a ∷ as) (b ∷ bs) = a * b + dot as bs
dot _        _        = 0#

-- Puts a row on top of a list of columns.
prepend : ∀ {a} {A : Set a} → List A → List (List A) → List (List A)
prepend (a ∷ as) (column ∷ rest) = (a ∷ column) ∷ prepend as rest
prepend _        _               = []

columns : ∀ {a} {A : Set a} → List (List A) → List (List A)
columns []           = []
columns (row ∷ [])   = map (_∷ []) row
columns (row ∷ rows) = prepend row (columns rows)

_⊠_ : Matrix → Matrix → Matrix
A ⊠ B = map (λ row → map (dot row) (columns B)) A

data Pointwise {A : Set c} {r} (_∼_ : A → A → Set r) : List A → List A → Set (c ⊔ r) where
  []  : Pointwise _∼_ [] []
  _∷_ : ∀ {a b as bs} → a ∼ b → Pointwise _∼_ as bs → Pointwise _∼_ (a ∷ as) (b ∷ bs)

-- The same shape, and equal entries.
_≈ᴹ_ : Matrix → Matrix → Set (c ⊔ ℓ)
_≈ᴹ_ = Pointwise (Pointwise _≈_)
