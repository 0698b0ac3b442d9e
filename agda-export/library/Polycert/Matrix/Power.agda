{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Sums, products and powers of matrices.
module Polycert.Matrix.Power {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
open import Polycert.Series using (_+ᶻ_; _-ᶻ_)
open import Polycert.Squaring
open import Polycert.Matrix R
open CommutativeRing R

infixl 6 _⊞_ _⊟_
infixr 8 _⊡_
infixl 9 _^ᴹ_

zipWith : {A : Set c} → (A → A → A) → List A → List A → List A
zipWith f (a ∷ as) (b ∷ bs) = f a b ∷ zipWith f as bs
zipWith _ _        _        = []

_⊞_ _⊟_ : Matrix → Matrix → Matrix
_⊞_ = zipWith (zipWith _+_)
_⊟_ = zipWith (zipWith _-_)

-- Each entry times a scalar.
_⊡_ : Carrier → Matrix → Matrix
k ⊡ A = map (map (k *_)) A

zeros : Nat → List Carrier
zeros zero    = []
zeros (suc n) = 0# ∷ zeros n

-- The square matrices 0 and 1, with so many rows.
nought identity : Nat → Matrix
nought n         = map (λ _ → zeros n) (zeros n)
identity zero    = []
identity (suc n) = (1# ∷ zeros n) ∷ map (0# ∷_) (identity n)

-- X ∙ f (a + i + 1) ∙ f (a + i + 2) ∙ …, with n more terms.
fold : (Matrix → Matrix → Matrix) → (Int → Matrix) → (a : Int) (i n : Nat) → Matrix → Matrix
fold _∙_ f a i zero    X = X
fold _∙_ f a i (suc n) X = fold _∙_ f a (suc i) n (X ∙ f (a +ᶻ pos (suc i)))

-- f a ∙ … ∙ f (a + n), or ε if n is negative.
onwards : (Matrix → Matrix → Matrix) → Matrix → (Int → Matrix) → (a n : Int) → Matrix
onwards _∙_ ε f a (pos n)    = fold _∙_ f a 0 n (f a)
onwards _∙_ ε f a (negsuc _) = ε

-- Abstract, since Agda would unfold a product to an expression of exponential length.
abstract
  _^ᴹ_ : Matrix → Nat → Matrix
  A ^ᴹ n = power _⊠_ (identity (length A)) A n

  -- The matrices have so many rows.
  ∑ᴹ ∏ᴹ : (rows : Nat) (from to : Int) → (Int → Matrix) → Matrix
  ∑ᴹ rows a b f = onwards _⊞_ (nought rows) f a (b -ᶻ a)
  ∏ᴹ rows a b f = onwards _⊠_ (identity rows) f a (b -ᶻ a)

  ^ᴹ-definition : ∀ A n → A ^ᴹ n ≡ power _⊠_ (identity (length A)) A n
  ^ᴹ-definition _ _ = refl

  ∑ᴹ-definition : ∀ rows a b f → ∑ᴹ rows a b f ≡ onwards _⊞_ (nought rows) f a (b -ᶻ a)
  ∑ᴹ-definition _ _ _ _ = refl

  ∏ᴹ-definition : ∀ rows a b f → ∏ᴹ rows a b f ≡ onwards _⊠_ (identity rows) f a (b -ᶻ a)
  ∏ᴹ-definition _ _ _ _ = refl
