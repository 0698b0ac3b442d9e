{-# OPTIONS --safe --without-K #-}

-- Logic and lists. The library rests on Agda's built-in modules alone, so that
-- it loads fast and works with any version of the standard library.
module Polycert.Prelude where

open import Agda.Primitive public using (Level; lzero; lsuc; _⊔_)
open import Agda.Builtin.Bool public using (Bool; true; false)
open import Agda.Builtin.Equality public using (_≡_; refl)
open import Agda.Builtin.Int public using (Int; pos; negsuc)
open import Agda.Builtin.List public using (List; []; _∷_)
open import Agda.Builtin.Maybe public using (Maybe; just; nothing)
open import Agda.Builtin.Nat public using (Nat; zero; suc)
open import Agda.Builtin.Sigma public using (Σ; _,_; fst; snd)
open import Agda.Builtin.Unit public using (⊤; tt)

private variable
  a b c : Level
  A B C : Set a

infix 4 _≢_
infix 3 ¬_
infixr 2 _×_
infixr 1 _⊎_
infix 0 if_then_else_
infixr 6 _∧_
infixr 5 _++_

data ⊥ : Set where

⊥-elim : ⊥ → A
⊥-elim ()

¬_ : Set a → Set a
¬ A = A → ⊥

_≢_ : {A : Set a} → A → A → Set a
x ≢ y = ¬ x ≡ y

_×_ : Set a → Set b → Set (a ⊔ b)
A × B = Σ A λ _ → B

data _⊎_ (A : Set a) (B : Set b) : Set (a ⊔ b) where
  inj₁ : A → A ⊎ B
  inj₂ : B → A ⊎ B

data Dec (A : Set a) : Set a where
  yes : A → Dec A
  no  : ¬ A → Dec A

sym : {x y : A} → x ≡ y → y ≡ x
sym refl = refl

trans : {x y z : A} → x ≡ y → y ≡ z → x ≡ z
trans refl q = q

cong : (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl

cong₂ : (f : A → B → C) {x y : A} {u v : B} → x ≡ y → u ≡ v → f x u ≡ f y v
cong₂ f refl refl = refl

subst : (P : A → Set b) {x y : A} → x ≡ y → P x → P y
subst P refl p = p

if_then_else_ : Bool → A → A → A
if true  then x else _ = x
if false then _ else y = y

not : Bool → Bool
not true  = false
not false = true

_∧_ : Bool → Bool → Bool
true  ∧ q = q
false ∧ _ = false

∧-true : ∀ p {q} → p ∧ q ≡ true → p ≡ true × q ≡ true
∧-true true e = refl , e

_++_ : List A → List A → List A
[]       ++ ys = ys
(x ∷ xs) ++ ys = x ∷ xs ++ ys

map : (A → B) → List A → List B
map f []       = []
map f (x ∷ xs) = f x ∷ map f xs

length : List A → Nat
length []       = zero
length (_ ∷ xs) = suc (length xs)

data All {A : Set a} (P : A → Set b) : List A → Set (a ⊔ b) where
  []  : All P []
  _∷_ : ∀ {x xs} → P x → All P xs → All P (x ∷ xs)

-- The element at a place, or a default past the end.
lookup : A → List A → Nat → A
lookup default []       _       = default
lookup _       (x ∷ _)  zero    = x
lookup default (_ ∷ xs) (suc i) = lookup default xs i

All-map : {P : A → Set b} {Q : A → Set c} → (∀ {x} → P x → Q x) → ∀ {xs} → All P xs → All Q xs
All-map f []       = []
All-map f (p ∷ ps) = f p ∷ All-map f ps

All-++ : {P : A → Set b} {xs ys : List A} → All P xs → All P ys → All P (xs ++ ys)
All-++ []       qs = qs
All-++ (p ∷ ps) qs = p ∷ All-++ ps qs
