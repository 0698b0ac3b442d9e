{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring
open import Polycert.GcdDomain

-- The field of fractions of a GCD domain: Q from the integers, Q(i) from the Gaussian
-- integers, and K(t) from K[t].
module Polycert.GcdDomain.Fractions {c ℓ} {K : CommutativeRing c ℓ} (domain : IsGcdDomain K) where

open import Polycert.Prelude
open import Polycert.Field
open import Polycert.Ring.Commutative using (commutativeRing)
open import Polycert.Ring.Homomorphism using (Homomorphism; Link; graph)
open CommutativeRing K
open IsGcdDomain domain
open import Polycert.Ring.Properties ring
open import Polycert.Ring.Numerals K using (*-interchange)
open import Polycert.Solver K

record Fraction : Set (c ⊔ ℓ) where
  constructor fraction
  field
    numerator denominator : Carrier
    nonzero : denominator ≉ 0#

data _≃_ (x y : Fraction) : Set ℓ where
  crosswise : Fraction.numerator x * Fraction.denominator y ≈
              Fraction.numerator y * Fraction.denominator x → x ≃ y

whole : Carrier → Fraction
whole a = fraction a 1# 1≉0

private
  both : ∀ {a b} → a ≉ 0# → b ≉ 0# → a * b ≉ 0#
  both p q h = q (no-zero-divisors p h)

  plus times : Fraction → Fraction → Fraction
  plus  (fraction a b p) (fraction u v q) = fraction (a * v + u * b) (b * v) (both p q)
  times (fraction a b p) (fraction u v q) = fraction (a * u) (b * v) (both p q)

  transitive : ∀ {x y z} → x ≃ y → y ≃ z → x ≃ z
  transitive {fraction a b _} {fraction u v q} {fraction s t _} (crosswise h) (crosswise k) =
    crosswise (difference-zero (no-zero-divisors q
      (solve (a ∷ b ∷ u ∷ v ∷ s ∷ t ∷ []) (λ a b u v s t →
         v :* (a :* t :- s :* b) := a :* v :* t :- s :* v :* b) refl
       ∙ zero-difference (*-congʳ h ∙ *-assoc u b t ∙ *-congˡ (*-comm b t) ∙ ≈-sym (*-assoc u t b) ∙ *-congʳ k))))

  plus-cong : ∀ {x y z w} → x ≃ y → z ≃ w → plus x z ≃ plus y w
  plus-cong {fraction a b _} {fraction a′ b′ _} {fraction u v _} {fraction u′ v′ _} (crosswise h) (crosswise k) =
    crosswise (spread a b u v b′ v′ ∙ +-cong (*-cong h (*-comm v v′)) (*-cong k (*-comm b b′))
      ∙ ≈-sym (spread a′ b′ u′ v′ b v))
    where
    spread : ∀ a b u v s t → (a * v + u * b) * (s * t) ≈ a * s * (v * t) + u * t * (b * s)
    spread a b u v s t = solve (a ∷ b ∷ u ∷ v ∷ s ∷ t ∷ []) (λ a b u v s t →
      (a :* v :+ u :* b) :* (s :* t) := a :* s :* (v :* t) :+ u :* t :* (b :* s)) refl

  times-cong : ∀ {x y z w} → x ≃ y → z ≃ w → times x z ≃ times y w
  times-cong (crosswise h) (crosswise k) =
    crosswise (*-interchange _ _ _ _ ∙ *-cong h k ∙ *-interchange _ _ _ _)

  commutes : ∀ x y → times x y ≃ times y x
  commutes _ _ = crosswise (*-cong (*-comm _ _) (*-comm _ _))

  unit : ∀ x → times (whole 1#) x ≃ x
  unit _ = crosswise (*-cong (*-identityˡ _) (≈-sym (*-identityˡ _)))

  distributes : ∀ x y z → times x (plus y z) ≃ plus (times x y) (times x z)
  distributes (fraction a b _) (fraction u v _) (fraction s t _) = crosswise
    (solve (a ∷ b ∷ u ∷ v ∷ s ∷ t ∷ []) (λ a b u v s t →
      a :* (u :* t :+ s :* v) :* (b :* v :* (b :* t)) :=
      (a :* u :* (b :* t) :+ a :* s :* (b :* v)) :* (b :* (v :* t))) refl)

  asRing : Ring (c ⊔ ℓ) ℓ
  asRing = record
    { Carrier = Fraction ; _≈_ = _≃_ ; _+_ = plus ; _*_ = times ; 0# = whole 0# ; 1# = whole 1#
    ; -_ = λ (fraction a b p) → fraction (- a) b p
    ; ≈-refl = crosswise ≈-refl ; ≈-sym = λ { (crosswise h) → crosswise (≈-sym h) } ; ≈-trans = transitive
    ; +-cong = plus-cong ; *-cong = times-cong
    ; -‿cong = λ { (crosswise h) → crosswise (-‿*ˡ _ _ ∙ -‿cong h ∙ ≈-sym (-‿*ˡ _ _)) }
    ; +-assoc = λ (fraction a b _) (fraction u v _) (fraction s t _) → crosswise
        (*-cong (solve (a ∷ b ∷ u ∷ v ∷ s ∷ t ∷ []) (λ a b u v s t →
          (a :* v :+ u :* b) :* t :+ s :* (b :* v) := a :* (v :* t) :+ (u :* t :+ s :* v) :* b) refl)
          (≈-sym (*-assoc b v t)))
    ; +-comm = λ _ _ → crosswise (*-cong (+-comm _ _) (*-comm _ _))
    ; +-identityˡ = λ _ → crosswise
        (*-cong (+-cong (zeroˡ _) (*-identityʳ _) ∙ +-identityˡ _) (≈-sym (*-identityˡ _)))
    ; -‿inverseˡ = λ _ → crosswise
        (*-identityʳ _ ∙ +-congʳ (-‿*ˡ _ _) ∙ -‿inverseˡ _ ∙ ≈-sym (zeroˡ _))
    ; *-assoc = λ _ _ _ → crosswise (*-cong (*-assoc _ _ _) (≈-sym (*-assoc _ _ _)))
    ; *-identityˡ = unit ; *-identityʳ = λ x → transitive (commutes x _) (unit x)
    ; distribˡ = distributes
    ; distribʳ = λ x y z → transitive (commutes _ x)
        (transitive (distributes x y z) (plus-cong (commutes x y) (commutes x z)))
    }

  of-zero : ∀ {x} → Fraction.numerator x ≈ 0# → x ≃ whole 0#
  of-zero h = crosswise (*-identityʳ _ ∙ h ∙ ≈-sym (zeroˡ _))

  divide : Fraction → ∀ y → Dec (Fraction.numerator y ≈ 0#) → Fraction
  divide x _                (yes _) = x
  divide x (fraction u v _) (no q)  = times x (fraction v u q)

  cancels : ∀ x y test → ¬ y ≃ whole 0# → times (divide x y test) y ≃ x
  cancels _ _ (yes h) y≉0 = ⊥-elim (y≉0 (of-zero h))
  cancels (fraction a b _) (fraction u v _) (no _) _ = crosswise
    (solve (a ∷ b ∷ u ∷ v ∷ []) (λ a b u v → a :* v :* u :* b := a :* (b :* u :* v)) refl)

numerator-zero : ∀ {x} → x ≃ whole 0# → Fraction.numerator x ≈ 0#
numerator-zero (crosswise h) = ≈-sym (*-identityʳ _) ∙ h ∙ zeroˡ _

fractions : Field (c ⊔ ℓ) ℓ
fractions = record
  { commutativeRing = commutativeRing asRing commutes
  ; _/_ = λ x y → divide x y (zero? (Fraction.numerator y))
  ; 1≉0 = λ h → 1≉0 (numerator-zero h)
  ; /-cancel = λ x {y} → cancels x y (zero? (Fraction.numerator y))
  }

wholes : Homomorphism K (Field.commutativeRing fractions)
wholes = record
  { apply = whole ; map-≈ = λ h → crosswise (*-congʳ h) ; map-one = crosswise ≈-refl
  ; map-+ = λ _ _ → crosswise (*-cong (≈-sym (+-cong (*-identityʳ _) (*-identityʳ _))) (*-identityʳ 1#))
  ; map-* = λ _ _ → crosswise (*-congˡ (*-identityʳ 1#))
  }

fractions-zeroTest : ZeroTest (Field.commutativeRing fractions)
fractions-zeroTest x with zero? (Fraction.numerator x)
... | yes h = yes (of-zero h)
... | no h  = no λ k → h (numerator-zero k)

fractions-characteristic : CharacteristicZero K → Characteristic fractions 0
fractions-characteristic nonzero = record
  { vanishes = crosswise ≈-refl
  ; least = λ { zero _ → refl ; (suc n) h →
      ⊥-elim (nonzero n (numerator-zero (transitive (Link.~-# (graph wholes) (suc n)) h))) }
  }
