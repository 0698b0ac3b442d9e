{-# OPTIONS --safe --without-K #-}

-- A product that holds in every commutative ring holds in the ring of lists of
-- terms, where it says that the schoolbook product has the claimed coefficients.
module Polycert.Schoolbook.Coefficients where

open import Polycert.Prelude
import Polycert.Integer as ℤ
open import Polycert.Identity
open import Polycert.Ring
open import Polycert.Term
open import Polycert.Schoolbook
open import Polycert.Value using (value; horner; numeral-#)
import Polycert.Residues
import Polycert.Ring.Properties
import Polycert.Ring.Numerals
import Polycert.Schoolbook.Sum
import Polycert.Schoolbook.Ring

private
  module Modulo (m : Nat) where
    open Polycert.Residues m
    open CommutativeRing residues
    open Polycert.Ring.Properties ring using (_∙_)
    open Polycert.Ring.Numerals residues using (fromInt)
    open Polycert.Schoolbook.Sum residues using (sum; sum-negate)
    open Polycert.Schoolbook.Ring residues public using (polynomials)
    open Polycert.Schoolbook.Ring residues using (_∼_)
    module P = CommutativeRing polynomials
    open Polycert.Ring.Numerals polynomials using () renaming (fromInt to fromIntₚ; ^-cong to ^ₚ-cong)

    of-numeral : ∀ n → (P.# n) ∼ constant (pos n)
    of-numeral zero    μ = exactly (sym (trans (ℤ.+-comm (pos 0 ℤ.* μ []) (pos 0))
      (trans (ℤ.+-identityˡ _) (Polycert.Ring.Properties.zeroˡ ℤ.ring (μ [])))))
    of-numeral (suc n) μ = P.#-suc n μ ∙ +-cong (≈-refl {pos 1 * μ []}) (of-numeral n μ)
      ∙ ≈-sym (+-assoc (pos 1 * μ []) (pos n * μ []) (pos 0))
      ∙ +-cong (≈-sym (distribʳ (μ []) (pos 1) (pos n))) (≈-refl {pos 0})

    vanishes : (P.# m) ∼ []
    vanishes μ = of-numeral m μ
      ∙ +-cong (*-cong characteristic (≈-refl {μ []})) (≈-refl {pos 0}) ∙ ≈-sym (of-numeral 0 μ)

    of-integer : ∀ a → fromIntₚ a ∼ constant a
    of-integer (pos n)    = of-numeral n
    of-integer (negsuc n) μ = P.-‿cong {P.# suc n} {constant (pos (suc n))} (of-numeral (suc n)) μ
      ∙ exactly (cong (λ a → sum (constant a) μ) (trans (ℤ.-‿*ˡ (pos 1) (pos (suc n)))
                                                        (cong (λ a → ℤ.- a) (ℤ.*-identityˡ (pos (suc n))))))

    of-horner : ∀ i as → horner polynomials (generator i) as ∼ dense i as
    of-horner i []       _ = ≈-refl
    of-horner i (a ∷ as)   = P.+-cong {fromIntₚ a} {constant a} {x ⊛ rest} {x ⊛ dense i as} (of-integer a)
      (P.*-cong {x} {x} {rest} {dense i as} (λ _ → ≈-refl) (of-horner i as))
      where
      x    = generator i
      rest = horner polynomials x as

    generic : Term → Polynomial
    generic = value polynomials generator

    of-term : ∀ t → generic t ∼ terms t
    of-term (con n) μ = numeral-# polynomials n μ ∙ of-numeral n μ
    of-term (var i) _ = ≈-refl
    of-term (:- a)    = P.-‿cong {generic a} {terms a} (of-term a)
    of-term (a :+ b)  = P.+-cong {generic a} {terms a} {generic b} {terms b} (of-term a) (of-term b)
    of-term (a :* b)  = P.*-cong {generic a} {terms a} {generic b} {terms b} (of-term a) (of-term b)
    of-term (a :^ n)  = ^ₚ-cong {generic a} {terms a} n (of-term a)
    of-term (row i width offset count packed) = of-horner i (fields (10^ width) offset count packed)

    indicator : Monomial → Monomial → Int
    indicator e f = if same f e then pos 1 else pos 0

    select : ∀ a b → (if b then a else pos 0) ≡ fromInt a * (if b then pos 1 else pos 0)
    select a@(pos _)    true  = sym (CommutativeRing.*-identityʳ ℤ.integers a)
    select a@(negsuc _) true  = sym (CommutativeRing.*-identityʳ ℤ.integers a)
    select a            false = sym (Polycert.Ring.Properties.zeroʳ ℤ.ring (fromInt a))

    coefficient-sum : ∀ p e → coefficient p e ≡ sum p (indicator e)
    coefficient-sum []            e = refl
    coefficient-sum ((a , f) ∷ p) e = cong₂ ℤ._+_ (select a (same f e)) (coefficient-sum p e)

    conclude : ∀ a b → generic a ∼ generic b → terms a ≋ terms b mod m
    conclude a b h e = exactly (coefficient-sum (terms a) e) ∙ ≈-sym (of-term a (indicator e))
      ∙ h (indicator e) ∙ of-term b (indicator e) ∙ exactly (sym (coefficient-sum (terms b) e))

product-modulo : ∀ m f g h → Identity m (f :* g) h → terms f ⊛ terms g ≋ terms h mod m
product-modulo m f g h identity = conclude (f :* g) h (identity polynomials vanishes generator)
  where open Modulo m

product : ∀ f g h → Identity 0 (f :* g) h → terms f ⊛ terms g ≋ terms h
product f g h identity e with product-modulo 0 f g h identity e
... | multiple k equation = trans equation
  (trans (cong (λ z → coefficient (terms h) e ℤ.+ z) (zeroˡ k)) (+-identityʳ _))
  where open Polycert.Ring.Properties ℤ.ring
