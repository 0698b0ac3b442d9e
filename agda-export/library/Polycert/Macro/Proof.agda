{-# OPTIONS --safe --without-K #-}

-- The two lemmas that the macros apply. Both are cases of Polycert.Goal.Sound.
module Polycert.Macro.Proof where

open import Agda.Builtin.String using (String)
open import Polycert.Prelude
import Polycert.Nat as ℕ
open import Polycert.Ring
open import Polycert.Term
open import Polycert.Goal
open import Polycert.Goal.Model
open import Polycert.Macro.Certificate
import Polycert.Ring.Properties
import Polycert.Goal.Fraction as Fraction
import Polycert.Goal.Sound as Sound

-- The hypothesis p = q, with its multiplier.
data Given : Set where
  given : (m p q : Expression) → Given

relation : Given → Relation
relation (given _ p q) = equal p q

shifted : Expression → List Given → Expression
shifted b []                 = b
shifted b (given m p q ∷ gs) = shifted b gs ‵+ m ‵* (p ‵- q)

-- The macros divide by numerals alone.
denominators : Expression → List Nat → List Nat
denominators (‵- a)          ds = denominators a ds
denominators (a ‵^ _)        ds = denominators a ds
denominators (a ‵+ b)        ds = denominators a (denominators b ds)
denominators (a ‵* b)        ds = denominators a (denominators b ds)
denominators (_ ‵/ number d) ds = insert ds
  where
  insert : List Nat → List Nat
  insert []       = d ∷ []
  insert (e ∷ es) = e ∷ (if d ℕ.≡ᵇ e then es else insert es)
denominators _ ds = ds

private
  numerals : Expression → List Step
  numerals a = map (λ d → nonzero (con d) (finally (link d [] 1 (multiple 0 (con 1) none)))) (denominators a [])

  atOnce : Chain
  atOnce = finally (link 1 [] 1 none)

-- In place of refl, whose hidden argument would make Agda run a check twice.
passed : true ≡ true
passed = refl

isIdentity : Setting → Expression → Expression → Bool
isIdentity setting a b = Check.proves setting [] (a , b) [] (numerals (a ‵- b)) atOnce

isCertified : Setting → List Relation → Expression → Expression → String → Bool
isCertified setting hs a b text =
  passes (parse text) λ (steps , chain) → Check.proves setting hs (a , b) [] steps chain

module _ {c ℓ} (M : Model c ℓ) (open Model M) (open CommutativeRing commutativeRing)
  (atoms : List Carrier) where

  private
    ρ = lookup 1# atoms

    ⟪_⟫ : Expression → Carrier
    ⟪_⟫ = Fraction.⟪_⟫ M ρ

  by-multipliers : ∀ gs a b → isIdentity setting a (shifted b gs) ≡ true →
                   All (Sound.Holds M ρ) (map relation gs) → ⟪ a ⟫ ≈ ⟪ b ⟫
  by-multipliers gs a b h facts =
    Sound.cases M ρ [] (a , shifted b gs) [] (numerals (a ‵- shifted b gs)) atOnce h [] ∙ drop gs facts
    where
    open Polycert.Ring.Properties ring using (_∙_; +-identityʳ; *-congˡ; zero-difference; zeroʳ)

    drop : ∀ gs → All (Sound.Holds M ρ) (map relation gs) → ⟪ shifted b gs ⟫ ≈ ⟪ b ⟫
    drop []                 _             = ≈-refl
    drop (given _ _ _ ∷ gs) (p≈q ∷ facts) =
      +-cong (drop gs facts) (*-congˡ (zero-difference p≈q) ∙ zeroʳ _) ∙ +-identityʳ _

  by-certificate : ∀ hs a b text → isCertified setting hs a b text ≡ true →
                   All (Sound.Holds M ρ) hs → ⟪ a ⟫ ≈ ⟪ b ⟫
  by-certificate hs a b text = go (parse text)
    where
    go : ∀ m → passes m (λ (steps , chain) → Check.proves setting hs (a , b) [] steps chain) ≡ true →
         All (Sound.Holds M ρ) hs → ⟪ a ⟫ ≈ ⟪ b ⟫
    go (just (steps , chain)) = Sound.cases M ρ hs (a , b) [] steps chain
