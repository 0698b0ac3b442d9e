{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Divisibility, greatest common divisors and lowest terms.
--
-- Coprimality has two readings. Coprime is the one in the statements: every
-- common divisor is a unit. Bezout is the one that a certificate witnesses, and
-- it implies the first. Henrici's sum of fractions needs only the four
-- CoprimalityLaws, so it is proved once. It holds for Bezout in every
-- commutative ring (fsum-lowest), and for Coprime in every GCD ring
-- (Polycert.General.GcdRing).
module Polycert.Divisibility {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
open CommutativeRing R
open import Polycert.Ring.Properties ring
open import Polycert.Ring.Numerals R using (*-swap; *-interchange)

record Divides (d a : Carrier) : Set (c ⊔ ℓ) where
  constructor divides
  field
    quotient : Carrier
    equation : a ≈ d * quotient

-- Every common divisor of a and b divides w.
CommonDivide : (a b w : Carrier) → Set (c ⊔ ℓ)
CommonDivide a b w = ∀ d → Divides d a → Divides d b → Divides d w

Coprime : (a b : Carrier) → Set (c ⊔ ℓ)
Coprime a b = CommonDivide a b 1#

record IsGcd (g a b : Carrier) : Set (c ⊔ ℓ) where
  constructor isGcd
  field
    divides-left  : Divides g a
    divides-right : Divides g b
    greatest      : CommonDivide a b g

record Bezout (a b : Carrier) : Set (c ⊔ ℓ) where
  constructor bezout
  field
    u v      : Carrier
    equation : u * a + v * b ≈ 1#

divides-≈ : ∀ {d a b} → a ≈ b → Divides d a → Divides d b
divides-≈ e (divides q h) = divides q (≈-sym e ∙ h)

divides-reflexive : ∀ {d a} → a ≈ d → Divides d a
divides-reflexive e = divides 1# (e ∙ ≈-sym (*-identityʳ _))

divides-zero : ∀ {d a} → a ≈ 0# → Divides d a
divides-zero e = divides 0# (e ∙ ≈-sym (zeroʳ _))

divides-factor : ∀ {d a q} → a ≈ q * d → Divides d a
divides-factor e = divides _ (e ∙ *-comm _ _)

divides-* : ∀ {d a} k → Divides d a → Divides d (k * a)
divides-* k (divides q h) = divides (k * q) (*-congˡ h ∙ *-swap k _ q)

divides-trans : ∀ {a b d} → Divides a b → Divides b d → Divides a d
divides-trans h (divides q e) = divides-≈ (*-comm q _ ∙ ≈-sym e) (divides-* q h)

divides-+ : ∀ {d a b} → Divides d a → Divides d b → Divides d (a + b)
divides-+ (divides p h) (divides q k) = divides (p + q) (+-cong h k ∙ ≈-sym (distribˡ _ p q))

divides-rest : ∀ {d a b} → Divides d (a + b) → Divides d a → Divides d b
divides-rest sum (divides q h) = divides-≈ (+-congʳ (+-comm _ _) ∙ x+y-y≈x _ _)
  (divides-+ sum (divides (- q) (-‿cong h ∙ ≈-sym (-‿*ʳ _ q))))

-- What the arithmetic of reduced fractions needs of a notion of coprimality.
record CoprimalityLaws (P : Carrier → Carrier → Set (c ⊔ ℓ)) : Set (c ⊔ ℓ) where
  field
    symmetric    : ∀ {a b} → P a b → P b a
    divisor      : ∀ {a b d} → P a b → Divides d a → P d b
    add-multiple : ∀ {a b} k → P a b → P (a + k * b) b
    product      : ∀ {a b d} → P a b → P a d → P a (b * d)

  divisorʳ : ∀ {a b d} → P a b → Divides d b → P a d
  divisorʳ h k = symmetric (divisor (symmetric h) k)

  -- Henrici's formulas leave nothing to cancel.
  fractionSum-lowest : ∀ {n₁ d₁ n₂ d₂ g d₁′ d₂′ g₁ s′ g′} → P n₁ d₁ → P n₂ d₂ →
    d₁ ≈ g * d₁′ → d₂ ≈ g * d₂′ → P d₁′ d₂′ →
    n₁ * d₂′ + n₂ * d₁′ ≈ g₁ * s′ → P s′ g′ → P s′ (d₁′ * d₂′ * g′)
  fractionSum-lowest {g = g} {g₁ = g₁} {s′} reduced₁ reduced₂ h₁ h₂ cofactors sum =
    product (product (side reduced₁ h₁ cofactors sum)
                     (side reduced₂ h₂ (symmetric cofactors) (+-comm _ _ ∙ sum)))
    where
    side : ∀ {n d d′ e m} → P n d → d ≈ g * d′ → P d′ e → n * e + m * d′ ≈ g₁ * s′ → P s′ d′
    side reduced h coprime sum = divisor
      (add-multiple _ (symmetric (product (divisor (symmetric reduced) (divides-factor h)) coprime)))
      (divides-factor sum)

bezoutLaws : CoprimalityLaws Bezout
bezoutLaws = record
  { symmetric = λ (bezout u v h) → bezout v u (+-comm _ _ ∙ h)
  ; divisor = λ (bezout u v h) (divides q e) →
      bezout (u * q) v (+-congʳ (*-assoc u q _ ∙ *-congˡ (*-comm q _ ∙ ≈-sym e)) ∙ h)
  ; add-multiple = λ {a} {b} k (bezout u v h) → bezout u (v - u * k)
      (+-cong (distribˡ u a _) (distribʳ b v _ ∙ +-congˡ (-‿*ˡ _ b ∙ -‿cong (*-assoc u k b)))
      ∙ +-interchange _ _ _ _ ∙ +-cong h (-‿inverseʳ _) ∙ +-identityʳ 1#)
  ; product = λ {a} {b} {d} (bezout u v h) (bezout s t k) → bezout (u + v * b * s) (v * t)
      (+-cong (distribʳ a u _ ∙ +-congˡ (*-assoc _ s a)) (*-interchange v t b d) ∙ +-assoc _ _ _
      ∙ +-congˡ (≈-sym (distribˡ _ _ _) ∙ *-congˡ k ∙ *-identityʳ _) ∙ h)
  }

combination-* : ∀ k u a v b → u * (k * a) + v * (k * b) ≈ k * (u * a + v * b)
combination-* k u a v b = +-cong (*-swap u k a) (*-swap v k b) ∙ ≈-sym (distribˡ k _ _)

-- The lemmas that exports apply: variables first, then hypotheses.

divides-intro : ∀ d a q → a ≈ d * q → Divides d a
divides-intro _ _ = divides

bezout-intro : ∀ a b u v → u * a + v * b ≈ 1# → Bezout a b
bezout-intro _ _ = bezout

bezout-scaled : ∀ a b u v r → u * a + v * b ≈ r → Divides r 1# → Bezout a b
bezout-scaled a b u v r h (divides q e) = bezout-intro a b (q * u) (q * v)
  (+-cong (*-assoc q u a) (*-assoc q v b) ∙ ≈-sym (distribˡ q _ _) ∙ *-congˡ h ∙ *-comm q r
  ∙ ≈-sym e)

bezout-neg : ∀ a b → Bezout a b → Bezout (- a) b
bezout-neg a _ (bezout u v h) =
  bezout (- u) v (+-congʳ (-‿*ˡ u _ ∙ -‿cong (-‿*ʳ u a) ∙ -‿involutive _) ∙ h)

common-intro : ∀ a b u v w → u * a + v * b ≈ w → CommonDivide a b w
common-intro _ _ u v _ h _ da db = divides-≈ h (divides-+ (divides-* u da) (divides-* v db))

bezout-coprime : ∀ a b → Bezout a b → Coprime a b
bezout-coprime a b (bezout u v h) = common-intro a b u v 1# h

gcd-intro : ∀ g a b p q → a ≈ g * p → b ≈ g * q → Bezout p q → IsGcd g a b
gcd-intro g a b p q ha hb (bezout u v h) = isGcd (divides p ha) (divides q hb)
  (common-intro a b u v g
    (+-cong (*-congˡ ha) (*-congˡ hb) ∙ combination-* g u p v q ∙ *-congˡ h ∙ *-identityʳ g))

fsum-lowest : ∀ n1 d1 n2 d2 g e1 e2 g1 h n d →
  d1 ≈ g * e1 → d2 ≈ g * e2 → n1 * e2 + n2 * e1 ≈ g1 * n → g ≈ g1 * h → d ≈ e1 * e2 * h →
  Bezout n1 d1 → Bezout n2 d2 → Bezout e1 e2 → Bezout n h → Bezout n d
fsum-lowest _ _ _ _ _ _ _ _ _ _ _ h₁ h₂ sum _ hd reduced₁ reduced₂ cofactors last =
  divisorʳ (fractionSum-lowest reduced₁ reduced₂ h₁ h₂ cofactors sum last)
           (divides-reflexive (≈-sym hd))
  where open CoprimalityLaws bezoutLaws
