{-# OPTIONS --safe --cubical #-}

-- Paths, propositions, sets and truncation, from Agda's cubical primitives.
--
-- The cubical modules share nothing with the rest of the library: Agda 2.7 lets
-- them import only modules that carry a flag which Agda 2.6.2 does not know.
module Polycert.General.Cubical.Path where

open import Agda.Primitive public using (Level; lzero; lsuc)
open import Agda.Primitive.Cubical public using (I; i0; i1) renaming
  (primIMin to _∧_; primIMax to _∨_; primINeg to ~_; primHComp to hcomp; primTransp to transp)
open import Agda.Builtin.Cubical.Path public using (PathP; _≡_)
open import Agda.Builtin.Nat public using (Nat; zero; suc)
open import Agda.Builtin.Sigma public using (Σ; _,_; fst; snd)

private variable
  a b : Level
  A B C : Set a

infixr 2 _∙_

refl : {x : A} → x ≡ x
refl {x = x} _ = x

sym : {x y : A} → x ≡ y → y ≡ x
sym p i = p (~ i)

_∙_ : {x y z : A} → x ≡ y → y ≡ z → x ≡ z
_∙_ {x = x} p q i = hcomp (λ { _ (i = i0) → x ; j (i = i1) → q j }) (p i)

cong : (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f p i = f (p i)

cong₂ : (f : A → B → C) {x y : A} {u v : B} → x ≡ y → u ≡ v → f x u ≡ f y v
cong₂ f p q i = f (p i) (q i)

isProp isSet : Set a → Set a
isProp A = (x y : A) → x ≡ y
isSet  A = (x y : A) → isProp (x ≡ y)

isProp-Π : {P : A → Set b} → (∀ x → isProp (P x)) → isProp (∀ x → P x)
isProp-Π prop f g i x = prop x (f x) (g x) i

isProp-PathP : (P : I → Set a) → isProp (P i1) → ∀ x y → PathP P x y
isProp-PathP P prop x y i = hcomp
  (λ { _ (i = i0) → x ; j (i = i1) → prop (transp P i0 x) y j })
  (transp (λ j → P (i ∧ j)) (~ i) x)

-- Hedberg's argument: paths to y are unique if they can all be sent to one.
unique-paths : {y : A} (f : ∀ x → x ≡ y → x ≡ y) → (∀ x p q → f x p ≡ f x q) →
               ∀ x → isProp (x ≡ y)
unique-paths {y = y} f constant x p q j i = hcomp
  (λ { k (i = i0) → constant x p q j (~ k)
     ; k (i = i1) → f y refl (~ k)
     ; k (j = i0) → f (p i) (λ l → p (i ∨ l)) (~ k)
     ; k (j = i1) → f (q i) (λ l → q (i ∨ l)) (~ k) })
  y

isProp-isProp : isProp (isProp A)
isProp-isProp f g i x y =
  unique-paths (λ z _ → f z y) (λ _ _ _ → refl) x (f x y) (g x y) i

isProp-singleton : (y : A) → isProp (Σ A λ x → x ≡ y)
isProp-singleton {A = A} y s t = contract s ∙ sym (contract t)
  where
  contract : (s : Σ A λ x → x ≡ y) → s ≡ (y , refl)
  contract (_ , p) i = p i , λ j → p (i ∨ j)

data ∥_∥ (A : Set a) : Set a where
  ∣_∣    : A → ∥ A ∥
  squash : (x y : ∥ A ∥) → x ≡ y

untruncate : isProp B → (A → B) → ∥ A ∥ → B
untruncate _    f ∣ x ∣          = f x
untruncate prop f (squash x y i) = prop (untruncate prop f x) (untruncate prop f y) i
