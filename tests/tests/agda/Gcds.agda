{-# OPTIONS --safe --without-K #-}

-- A user applies the theorems about GCDs, lowest terms and remainders in the library's own rings.
module Gcds where

open import Claim
open import Polycert.Prelude
open import Polycert.Ring
open import Polycert.Field
open import Polycert.Integer using (integers)
open import Polycert.GcdDomain using (ZeroTest; Independent)
open import Polycert.GcdDomain.Integer using (integers-gcdDomain; integers-characteristic)
open import Polycert.GcdDomain.Gaussian using (gaussians; gaussians-gcdDomain; gaussians-characteristic)
open import Polycert.GcdDomain.Residues using (PrimeField; GF)
open import Polycert.GcdDomain.Fractions gaussians-gcdDomain
  using (fractions; fractions-zeroTest; fractions-characteristic; whole; crosswise)
open import Polycert.GcdDomain.FunctionField
open import Polycert.PolynomialRing using (IsPolynomialRing; itself; adjoin)
open import Polycert.Univariate using (polynomials; constant; X; coefficientwise)
open import Polycert.Divisibility using (Divides; Coprime; IsGcd)
import Polycert.IntegerPolynomial as Lists

module Plane (K : CommutativeRing lzero lzero) where
  R : CommutativeRing lzero lzero
  R = polynomials (polynomials K)
  open CommutativeRing R public using (Carrier; _+_; _-_; _*_; _^_; #_; 1#)

  x y : Carrier
  x = X (polynomials K)
  y = constant (polynomials K) (X K)

  isRing : IsPolynomialRing K R (x ∷ y ∷ []) []
  isRing = adjoin (adjoin (itself K []))

module Integers where
  open Plane integers

  _ : IsGcd R (x + y) (x ^ 2 - y ^ 2) (# 2 * x * y + # 2 * y ^ 2)
  _ = plane-general R integers-gcdDomain integers-characteristic x y isRing

  _ : Coprime R (x + y) (x * y)
  _ = fraction-lowest-terms-general R integers-gcdDomain integers-characteristic x y isRing

  _ : Lists.IsGcd (pos 2 ∷ []) (pos 4 ∷ []) (pos 0 ∷ pos 2 ∷ [])
  _ = line

  _ : Divides integers (pos 2) (pos 4) × Divides integers (pos 2) (pos 10)
  _ = line-divides integers (pos 5)

module Binary where
  open PrimeField (GF 2 refl)
  open Plane (Field.commutativeRing asField)

  _ : IsGcd R 1# (x ^ 2 + x + y ^ 2 + y) (x ^ 2 + x)
  _ = binary-general R asField zeroTest characteristic x y isRing

module Gaussians where
  R : CommutativeRing lzero lzero
  R = polynomials gaussians
  open CommutativeRing R using (Carrier; _≈_; _+_; _*_; _^_; #_; 0#; 1#)

  x i : Carrier
  x = X gaussians
  i = constant gaussians (pos 0 , pos 1)

  _ : IsGcd R (i + 1#) (x * i + x) (# 2)
  _ = gaussian-general R gaussians-gcdDomain gaussians-characteristic x i
    (coefficientwise λ { zero → refl ; (suc _) → refl }) (adjoin (itself gaussians ((pos 0 , pos 1) ∷ [])))

module Parametric where
  K R : CommutativeRing lzero lzero
  K = Field.commutativeRing Q⟨t⟩
  R = polynomials K
  open CommutativeRing R using (Carrier; _+_; _-_; _*_; _^_)

  x t : Carrier
  x = X K
  t = constant K parameter

  _ : IsGcd R (x + t) (x ^ 2 - t ^ 2) (x ^ 2 + x * t)
  _ = parametric-general R Q⟨t⟩ Q⟨t⟩-zeroTest Q⟨t⟩-characteristic x t isRing (independent isRing)
    where isRing = adjoin (itself K (parameter ∷ []))

module Complex where
  K : CommutativeRing lzero lzero
  K = Field.commutativeRing fractions
  open Plane K

  i : Carrier
  i = constant (polynomials K) (constant K (whole (pos 0 , pos 1)))

  _ : IsGcd R (x + y * i) (x ^ 2 + y ^ 2) (x * y + y ^ 2 * i)
  _ = complex-general R fractions fractions-zeroTest (fractions-characteristic gaussians-characteristic) x y i
    (coefficientwise λ { zero → coefficientwise λ { zero → crosswise refl ; (suc _) → crosswise refl }
                       ; (suc _) → coefficientwise λ _ → crosswise refl })
    (adjoin (adjoin (itself K (whole (pos 0 , pos 1) ∷ []))))

module FunctionField {c ℓ} (F : Field c ℓ) (R : CommutativeRing c ℓ) where
  open CommutativeRing R using (_≈_; _+_; _-_; _*_; _^_; 0#)

  _ : ZeroTest (Field.commutativeRing F) → Characteristic F 0 → ∀ x y a t → a ^ 2 - t ≈ 0# →
      IsPolynomialRing (Field.commutativeRing F) R (x ∷ y ∷ []) (a ∷ t ∷ []) → Independent R 0 (t ∷ []) →
      IsGcd R (x + y * a) (x ^ 2 - y ^ 2 * t) (x * y + y ^ 2 * a)
  _ = radical-general R F

module Remainders {c ℓ} (R : CommutativeRing c ℓ) where
  open CommutativeRing R using (_+_; _*_; _^_; #_)
  open import Polycert.Reduced R using (ReducedBy; ResiduesBelow; NormsBelow)

  _ : ∀ x y → ReducedBy (x ∷ y ∷ []) [] (1 ∷ 0 ∷ []) (y ^ 3 + # 2)
  _ = λ x y → snd (monomial-reduced R x y)

  _ : ∀ x → ResiduesBelow (x ∷ []) 3 (x + # 2)
  _ = residue-reduced R

  _ : ∀ x i → NormsBelow (x ∷ []) i 5 (x * i)
  _ = norm-reduced R

-- Each condition of the decider refuses a witness that meets the others.
module Forgeries where
  open import Polycert.Term using (Term; con; var; _:+_; _:-_; _:*_; _:^_)
  open import Polycert.Image using (Image; image)
  open import Polycert.Image.Base using (base)
  open import Polycert.Greatest.Decide

  x y : Term
  x = var 0
  y = var 1

  one two : Columns
  one = columns (0 ∷ []) [] []
  two = columns (0 ∷ 1 ∷ []) [] []

  -- Every inverse is 1, and every other column goes to 0.
  plain : Nat → Image
  plain prime = image (base prime []) [] true (con 1 ∷ con 1 ∷ []) (con 1)

  _ : noCommonVariable one 0 x (x :+ con 1) (plain 5 ∷ []) ≡ true
  _ = refl

  -- The common factor 5x + 1 has the image 1.
  _ : noCommonVariable one 0 (x :* (con 5 :* x :+ con 1)) (con 5 :* x :+ con 1) (plain 5 ∷ []) ≡ false
  _ = refl

  -- The common factor y + 1 needs an image of its own.
  _ : noCommonVariable two 0 (x :* (y :+ con 1)) (y :+ con 1) (plain 5 ∷ []) ≡ false
  _ = refl

  -- The images are not coprime, and the zero ring is not to be had.
  _ : noCommonVariable one 0 x x (plain 1 ∷ []) ≡ false
  _ = refl

  -- In characteristic 3 the two are equal.
  _ : noCommonVariable one 3 x (x :+ con 3) (plain 2 ∷ []) ≡ false
  _ = refl

  -- A column that is not declared may be zero.
  _ : noCommonVariable one 0 x (x :+ y) (plain 5 ∷ []) ≡ false
  _ = refl

  -- The relation 5y² + y has the root -1/5, which no image sees.
  _ : noCommonVariable (columns (0 ∷ []) ((1 , con 5 :* y :^ 2 :+ y) ∷ []) []) 0
        x (x :+ con 5 :* y :+ con 1) (plain 5 ∷ []) ≡ false
  _ = refl

  _ : noCommonContent one (con 2 :* x) (con 3) (ofSecond (0 ∷ []) (con 1) ∷ ofFirst (1 ∷ []) (con 0 :- con 1) ∷ []) ≡ true
  _ = refl

  _ : noCommonContent one (con 2 :* x) (con 4) (ofSecond (0 ∷ []) (con 1) ∷ ofFirst (1 ∷ []) (con 0 :- con 1) ∷ []) ≡ false
  _ = refl
