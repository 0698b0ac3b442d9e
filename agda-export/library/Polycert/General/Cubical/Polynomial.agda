{-# OPTIONS --safe --cubical #-}

open import Polycert.General.Cubical.Ring

-- Polynomials as a higher inductive type: lists of coefficients, with a path
-- that drops a trailing zero. There is no truncation constructor. The type is
-- proved to be a set, in which equal coefficients give a path.
module Polycert.General.Cubical.Polynomial {c} (R : Ring c) where

open import Polycert.General.Cubical.Path
open Ring R

infixr 5 _∷_
infix  9 _!_

data Polynomial : Set c where
  []    : Polynomial
  _∷_   : Carrier → Polynomial → Polynomial
  drop0 : 0# ∷ [] ≡ []

-- A proposition needs no case for drop0.
induction : ∀ {ℓ} (P : Polynomial → Set ℓ) → (∀ p → isProp (P p)) →
            P [] → (∀ a p → P p → P (a ∷ p)) → ∀ p → P p
induction _ _    nil _    []        = nil
induction P prop nil cons (a ∷ p)   = cons a p (induction P prop nil cons p)
induction P prop nil cons (drop0 i) =
  isProp-PathP (λ j → P (drop0 j)) (prop []) (cons 0# [] nil) nil i

-- The coefficient of xⁿ.
_!_ : Polynomial → Nat → Carrier
[]      ! _     = 0#
(a ∷ _) ! zero  = a
(_ ∷ p) ! suc n = p ! n
drop0 _ ! zero  = 0#
drop0 _ ! suc _ = 0#

-- Induction for an equation between coefficients.
coefficientwise : (left right : Polynomial → Nat → Carrier) → (∀ n → left [] n ≡ right [] n) →
  (∀ a p → (∀ n → left p n ≡ right p n) → ∀ n → left (a ∷ p) n ≡ right (a ∷ p) n) →
  ∀ p n → left p n ≡ right p n
coefficientwise left right = induction _ λ p → isProp-Π λ n → is-set (left p n) (right p n)

tail : Polynomial → Polynomial
tail []        = []
tail (_ ∷ p)   = p
tail (drop0 _) = []

uncons : ∀ p → p ! 0 ∷ tail p ≡ p
uncons []          = drop0
uncons (_ ∷ _)     = refl
uncons (drop0 i) j = drop0 (i ∧ j)

tail-! : ∀ p n → tail p ! n ≡ p ! suc n
tail-! p n i = uncons p i ! suc n

private
  vanish : ∀ p → (∀ n → p ! n ≡ 0#) → p ≡ []
  vanish []        _   = refl
  vanish (_ ∷ p)   h   = cong₂ _∷_ (h 0) (vanish p λ n → h (suc n)) ∙ drop0
  vanish (drop0 i) h j = hcomp
    (λ { k (i = i1) → drop0 k ; k (j = i0) → drop0 (i ∧ k) ; k (j = i1) → drop0 k })
    (is-set 0# 0# (h 0) refl i j ∷ [])

  paths-to-nil : ∀ p → isProp (p ≡ [])
  paths-to-nil = unique-paths (λ p e → vanish p λ n → cong (_! n) e)
    λ p e e′ i → vanish p λ n → is-set _ _ (cong (_! n) e) (cong (_! n) e′) i

  paths-by-tails : ∀ p q → isProp (tail p ≡ tail q) → isProp (p ≡ q)
  paths-by-tails p q tails e e′ j i = hcomp
    (λ { k (i = i0) → uncons p k ; k (i = i1) → uncons q k
       ; k (j = i0) → uncons (e i) k ; k (j = i1) → uncons (e′ i) k })
    (is-set _ _ (cong (_! 0) e) (cong (_! 0) e′) j i ∷ tails (cong tail e) (cong tail e′) j i)

isSet-Polynomial : isSet Polynomial
isSet-Polynomial p q = induction (λ q → ∀ p → isProp (p ≡ q)) (λ _ → isProp-Π λ _ → isProp-isProp)
  paths-to-nil (λ a q ih p → paths-by-tails p (a ∷ q) (ih (tail p))) q p

by-coefficients : ∀ p q → (∀ n → p ! n ≡ q ! n) → p ≡ q
by-coefficients = induction (λ p → ∀ q → (∀ n → p ! n ≡ q ! n) → p ≡ q)
  (λ p → isProp-Π λ q → isProp-Π λ _ → isSet-Polynomial p q)
  (λ q h → sym (vanish q λ n → sym (h n)))
  (λ _ _ ih q h → cong₂ _∷_ (h 0) (ih (tail q) λ n → h (suc n) ∙ sym (tail-! q n)) ∙ uncons q)

add : Polynomial → Polynomial → Polynomial
add []        q = q
add (a ∷ p)   q = a + q ! 0 ∷ add p (tail q)
add (drop0 i) q = (cong (_∷ tail q) (+-identityˡ (q ! 0)) ∙ uncons q) i

scale : Carrier → Polynomial → Polynomial
scale _ []        = []
scale k (a ∷ p)   = k * a ∷ scale k p
scale k (drop0 i) = (cong (_∷ []) (zeroʳ k) ∙ drop0) i

sub : Polynomial → Polynomial → Polynomial
sub p q = add p (scale (- 1#) q)

add-! : ∀ p q n → add p q ! n ≡ p ! n + q ! n
add-! = induction (λ p → ∀ q n → add p q ! n ≡ p ! n + q ! n)
  (λ _ → isProp-Π λ _ → isProp-Π λ _ → is-set _ _)
  (λ _ _ → sym (+-identityˡ _))
  λ { _ _ _ _ zero → refl ; _ _ ih q (suc n) → ih (tail q) n ∙ +-cong refl (tail-! q n) }

scale-! : ∀ k p n → scale k p ! n ≡ k * p ! n
scale-! k = coefficientwise (λ p n → scale k p ! n) (λ p n → k * p ! n) (λ _ → sym (zeroʳ k))
  λ { _ _ _ zero → refl ; _ _ ih (suc n) → ih n }

sub-! : ∀ p q n → sub p q ! n ≡ p ! n - q ! n
sub-! p q n = add-! p _ n ∙ +-cong refl (scale-! _ q n ∙ minus-one _)

-- The schoolbook product: (a + x·p)·q = a·q + x·(p·q).
mul : Polynomial → Polynomial → Polynomial
mul []        _ = []
mul (a ∷ p)   q = add (scale a q) (0# ∷ mul p q)
mul (drop0 i) q = vanish (add (scale 0# q) (0# ∷ [])) (λ n → add-! (scale 0# q) _ n
  ∙ +-cong (scale-! 0# q n ∙ zeroˡ _) (cong (_! n) drop0) ∙ +-identityˡ 0#) i

mul-! : ∀ a p q n → mul (a ∷ p) q ! n ≡ a * q ! n + (0# ∷ mul p q) ! n
mul-! a _ q n = add-! (scale a q) _ n ∙ +-cong (scale-! a q n) refl

private
  shift-add : ∀ p q n → (0# ∷ add p q) ! n ≡ (0# ∷ p) ! n + (0# ∷ q) ! n
  shift-add _ _ zero    = sym (+-identityˡ 0#)
  shift-add p q (suc n) = add-! p q n

add-mul : ∀ p q r → mul (add p q) r ≡ add (mul p r) (mul q r)
add-mul p q r = induction (λ p → ∀ q → mul (add p q) r ≡ add (mul p r) (mul q r))
  (λ _ → isProp-Π λ _ → isSet-Polynomial _ _) (λ _ → refl)
  (λ a p ih q → by-coefficients _ _ λ n → mul-! (a + q ! 0) (add p (tail q)) r n
    ∙ +-cong (distribʳ _ a _)
             (cong (λ s → (0# ∷ s) ! n) (ih (tail q)) ∙ shift-add (mul p r) (mul (tail q) r) n)
    ∙ +-interchange _ _ _ _
    ∙ +-cong (sym (mul-! a p r n))
             (sym (mul-! (q ! 0) (tail q) r n) ∙ cong (λ s → mul s r ! n) (uncons q))
    ∙ sym (add-! (mul (a ∷ p) r) (mul q r) n)) p q

mul-add : ∀ p q r → mul p (add q r) ≡ add (mul p q) (mul p r)
mul-add p q r = induction (λ p → mul p (add q r) ≡ add (mul p q) (mul p r))
  (λ _ → isSet-Polynomial _ _) refl
  (λ a p ih → by-coefficients _ _ λ n → mul-! a p (add q r) n
    ∙ +-cong (cong (a *_) (add-! q r n) ∙ distribˡ a _ _)
             (cong (λ s → (0# ∷ s) ! n) ih ∙ shift-add (mul p q) (mul p r) n)
    ∙ +-interchange _ _ _ _
    ∙ sym (add-! (mul (a ∷ p) q) (mul (a ∷ p) r) n ∙ +-cong (mul-! a p q n) (mul-! a p r n))) p

-- drop0 joins lists of different lengths, so a length exists only under truncation.
truncLength : Polynomial → ∥ Nat ∥
truncLength []        = ∣ 0 ∣
truncLength (_ ∷ p)   = untruncate squash (λ n → ∣ suc n ∣) (truncLength p)
truncLength (drop0 i) = squash ∣ 1 ∣ ∣ 0 ∣ i
