{-# OPTIONS --safe --without-K #-}

-- Greatest common divisors in Z[x].
--
-- Coprime integer polynomials need not have a Bézout relation, so the witness
-- is weaker: u·f + v·g is a nonzero integer r, and the coefficients of f and g
-- together have no common factor. A common divisor of G·f and G·g then divides
-- G·r, and McCoy's lemma removes the r.
--
-- Statements are about lists of coefficients. Proofs calculate with values,
-- since integer polynomials that agree at every integer have the same coefficients.
module Polycert.IntegerPolynomial where

open import Polycert.Prelude
import Polycert.Nat as ℕ
open import Polycert.Integer
open import Polycert.Ring.Properties ring using (-‿unique)

open import Polycert.CoefficientList ring public using (Polynomial; coefficient; Same; mul)
open import Polycert.IntegerPolynomial.Gcd integers public
  using (Divides; divides; Coprime; IsGcd; isGcd; eval; weighted; module Criterion)

zero? : ∀ a → Dec (a ≡ pos 0)
zero? (pos zero)    = yes refl
zero? (pos (suc _)) = no λ ()
zero? (negsuc _)    = no λ ()

no-zero-divisors : ∀ a b → a ≢ pos 0 → a * b ≡ pos 0 → b ≡ pos 0
no-zero-divisors (pos zero)    _             nonzero _ = ⊥-elim (nonzero refl)
no-zero-divisors _             (pos zero)    _       _ = refl
no-zero-divisors (pos (suc _)) (pos (suc _)) _       ()
no-zero-divisors (pos (suc _)) (negsuc _)    _       ()
no-zero-divisors (negsuc _)    (pos (suc _)) _       ()
no-zero-divisors (negsuc _)    (negsuc _)    _       ()

private
  small-multiple : ∀ n m → n ≡ suc n ℕ.* m → n ≡ 0
  small-multiple n zero    e = trans e (ℕ.*-zeroʳ n)
  small-multiple n (suc m) e = ⊥-elim (ℕ.<-irrefl
    (subst (n ℕ.<_) (sym (trans e (ℕ.*-suc (suc n) m))) (ℕ.m≤m+n (suc n) _)))

  magnitude-zero : ∀ a → ∣ a ∣ ≡ 0 → a ≡ pos 0
  magnitude-zero (pos _) e = cong pos e

  -- At a root x the constant term is a multiple of x, so it is zero if x is larger.
  constant-zero : ∀ a y → a + pos (suc ∣ a ∣) * y ≡ pos 0 → a ≡ pos 0
  constant-zero a y root = magnitude-zero a (small-multiple ∣ a ∣ ∣ y ∣
    (trans (cong ∣_∣ (-‿unique {a} {x * y} root)) (trans (∣-∣ (x * y)) (∣*∣ x y))))
    where x = pos (suc ∣ a ∣)

  zero-of-roots : ∀ p → (∀ k → eval p (pos (suc k)) ≡ pos 0) → Same p []
  zero-of-roots []      _     _ = refl
  zero-of-roots (a ∷ p) roots n with constant-zero a (eval p (pos (suc ∣ a ∣))) (roots ∣ a ∣)
  zero-of-roots (_ ∷ _) _     zero    | refl = refl
  zero-of-roots (_ ∷ p) roots (suc n) | refl = zero-of-roots p (λ k →
    no-zero-divisors (pos (suc k)) _ (λ ()) (trans (sym (+-identityˡ _)) (roots k))) n

open Criterion zero? no-zero-divisors (λ p roots → zero-of-roots p λ k → roots (pos (suc k))) public
