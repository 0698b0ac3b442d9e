{-# OPTIONS --safe --without-K #-}

-- Q(t), as the fractions of Z[t].
module Polycert.GcdDomain.FunctionField where

open import Polycert.Prelude
open import Polycert.Ring
open import Polycert.Field
open import Polycert.Integer as ℤ using ()
open import Polycert.Membership using (length-map)
open import Polycert.GcdDomain
open import Polycert.GcdDomain.Integer using (integers-gcdDomain; integers-characteristic)
open import Polycert.PolynomialRing using (IsPolynomialRing)
open import Polycert.Ring.Homomorphism
open import Polycert.Univariate using (polynomials; X)
open import Polycert.Univariate.Gcd using (polynomials-gcdDomain)
open import Polycert.Univariate.Maps using (evaluate; evaluate-X)
open import Polycert.Value using (assign)
open import Polycert.GcdDomain.Fractions (polynomials-gcdDomain integers-gcdDomain)

Q⟨t⟩ : Field lzero lzero
Q⟨t⟩ = fractions

parameter : Field.Carrier Q⟨t⟩
parameter = whole (X ℤ.integers)

Q⟨t⟩-zeroTest : ZeroTest (Field.commutativeRing Q⟨t⟩)
Q⟨t⟩-zeroTest = fractions-zeroTest

Q⟨t⟩-characteristic : Characteristic Q⟨t⟩ 0
Q⟨t⟩-characteristic = fractions-characteristic λ n h →
  integers-characteristic n (trans (sym (Link.~-# (graph at-zero) (suc n))) (map-vanishes at-zero h))
  where at-zero = evaluate (identity {R = ℤ.integers}) (pos 0)

-- In any ring of polynomials over Q(t), the parameter satisfies no polynomial over Z.
independent : ∀ {R variables constants}
  (isRing : IsPolynomialRing (Field.commutativeRing Q⟨t⟩) R variables constants) →
  Independent R 0 (apply (IsPolynomialRing.embedding isRing) parameter ∷ [])
independent {R} {variables} isRing p root A _ (y ∷ []) _ =
  A.≈-trans (A.≈-sym (map-value at-y (point at-y (evaluate-X (integers A) y)) p))
    (map-vanishes at-y (numerator-zero (F.≈-trans (F.≈-sym (fixes _)) (map-vanishes back
      (R.≈-trans (map-value into (point into R.≈-refl) p) root)))))
  where
  open IsPolynomialRing isRing
  module A = CommutativeRing A using (≈-trans; ≈-sym)
  module R = CommutativeRing R using (≈-trans; ≈-refl)
  module F = Field Q⟨t⟩ using (≈-trans; ≈-sym)
  at-y = evaluate (integers A) y
  into = embedding ∘ wholes
  retraction = substitute identity (map (λ _ → parameter) variables) (length-map _ variables)
  back = fst retraction
  fixes = fst (snd retraction)

  point : ∀ {S : CommutativeRing lzero lzero} (f : Homomorphism (polynomials ℤ.integers) S) {s} →
    CommutativeRing._≈_ S (apply f (X ℤ.integers)) s → ∀ i →
    CommutativeRing._≈_ S (apply f (assign (polynomials ℤ.integers) (X ℤ.integers ∷ []) i)) (assign S (s ∷ []) i)
  point f h zero    = h
  point f _ (suc _) = map-one f
