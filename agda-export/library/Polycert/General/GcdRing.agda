{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Euclid's lemma and the sum of fractions in any GCD ring.
--
-- After S. D. Meshveliani, doi:10.31857/S0132347420020089, sections 3.1 to 3.3.
-- A GCD ring need not have Bézout relations: Z[x] has none for 2 and x.
-- Euclid's lemma is the one law of coprimality that does not follow from
-- divisibility alone.
module Polycert.General.GcdRing {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
open CommutativeRing R
open import Polycert.Ring.Properties ring
open import Polycert.Ring.Numerals R using (*-swap; *-interchange)
open import Polycert.Divisibility R

record IsGcdRing : Set (c ⊔ ℓ) where
  field
    no-zero-divisors : ∀ a b → a * b ≈ 0# → a ≈ 0# ⊎ b ≈ 0#
    gcd              : ∀ a b → Σ Carrier λ g → IsGcd g a b

module _ (gcdRing : IsGcdRing) where
  open IsGcdRing gcdRing

  cancel-divides : ∀ {k a b} → Divides (k * a) (k * b) → k ≈ 0# ⊎ Divides a b
  cancel-divides {k} {a} {b} (divides q h) with no-zero-divisors k (b - a * q)
    (distribˡ k b _ ∙ +-congˡ (-‿*ʳ k _) ∙ zero-difference (h ∙ *-assoc k a q))
  ... | inj₁ vanishes = inj₁ vanishes
  ... | inj₂ equal    = inj₂ (divides q (difference-zero equal))

  divides-of-coprime : ∀ {a b} k → Coprime a b → CommonDivide (k * a) (k * b) k
  divides-of-coprime {a} {b} k coprime d da db with gcd (k * a) (k * b)
  ... | g , isGcd ga gb greatest with greatest k (divides a ≈-refl) (divides b ≈-refl)
  ... | divides x g≈kx = conclude (cancel-divides (divides-trans kx∣g ga))
                                  (cancel-divides (divides-trans kx∣g gb))
    where
    kx∣g = divides-reflexive g≈kx

    conclude : k ≈ 0# ⊎ Divides x a → k ≈ 0# ⊎ Divides x b → Divides d k
    conclude (inj₁ k≈0) _          = divides-zero k≈0
    conclude (inj₂ _)   (inj₁ k≈0) = divides-zero k≈0
    conclude (inj₂ xa)  (inj₂ xb) with coprime x xa xb
    ... | divides w unit = divides-trans (greatest d da db) (divides w
      (≈-sym (*-congʳ g≈kx ∙ *-assoc k x w ∙ *-congˡ (≈-sym unit) ∙ *-identityʳ k)))

  -- The generalised Euclid lemma.
  euclid : ∀ {a b k} → Coprime a b → Coprime a k → Coprime a (b * k)
  euclid {k = k} ab ak d da dbk =
    ak d da (divides-of-coprime k ab d (divides-* k da) (divides-≈ (*-comm _ k) dbk))

  coprimeLaws : CoprimalityLaws Coprime
  coprimeLaws = record
    { symmetric    = λ h d db da → h d da db
    ; divisor      = λ h k d dk db → h d (divides-trans dk k) db
    ; add-multiple = λ k h d sum db →
        h d (divides-rest (divides-≈ (+-comm _ _) sum) (divides-* k db)) db
    ; product      = euclid
    }

  cofactors-coprime : ∀ {g a b a′ b′} → IsGcd g a b → g ≉ 0# →
                      a ≈ g * a′ → b ≈ g * b′ → Coprime a′ b′
  cofactors-coprime {g} (isGcd _ _ greatest) nonzero ha hb d da db =
    conclude (cancel-divides
      (divides-≈ (≈-sym (*-identityʳ g)) (greatest (g * d) (scaled ha da) (scaled hb db))))
    where
    scaled : ∀ {x x′} → x ≈ g * x′ → Divides d x′ → Divides (g * d) x
    scaled h (divides q e) = divides q (h ∙ *-congˡ e ∙ ≈-sym (*-assoc g d q))

    conclude : g ≈ 0# ⊎ Divides d 1# → Divides d 1#
    conclude (inj₁ g≈0)  = ⊥-elim (nonzero g≈0)
    conclude (inj₂ unit) = unit

  -- Henrici's formulas give the sum of two reduced fractions in lowest terms.
  fractionSum : ∀ {n₁ d₁ n₂ d₂ g d₁′ d₂′ s g₁ s′ g′} →
    d₁ ≉ 0# → d₂ ≉ 0# → Coprime n₁ d₁ → Coprime n₂ d₂ →
    IsGcd g d₁ d₂ → d₁ ≈ g * d₁′ → d₂ ≈ g * d₂′ →
    s ≈ n₁ * d₂′ + n₂ * d₁′ →
    IsGcd g₁ s g → s ≈ g₁ * s′ → g ≈ g₁ * g′ →
    s′ * (d₁ * d₂) ≈ (n₁ * d₂ + n₂ * d₁) * (d₁′ * d₂′ * g′) ×
    d₁′ * d₂′ * g′ ≉ 0# × Coprime s′ (d₁′ * d₂′ * g′)
  fractionSum {n₁} {d₁} {n₂} {d₂} {g} {d₁′} {d₂′} {s} {g₁} {s′} {g′}
    nonzero₁ nonzero₂ reduced₁ reduced₂ first h₁ h₂ sum second hs hg =
    (*-congˡ denominator ∙ *-swap s′ _ _ ∙ ≈-sym (*-congʳ numerator ∙ *-assoc _ s′ _)) ,
    (λ vanishes → neither (no-zero-divisors d₁ d₂ (denominator ∙ *-congˡ vanishes ∙ zeroʳ _))) ,
    CoprimalityLaws.fractionSum-lowest coprimeLaws reduced₁ reduced₂ h₁ h₂
      (cofactors-coprime first g≉0 h₁ h₂) (≈-sym sum ∙ hs)
      (cofactors-coprime second (factor-nonzero hg g≉0) hs hg)
    where
    factor-nonzero : ∀ {x y z} → x ≈ y * z → x ≉ 0# → y ≉ 0#
    factor-nonzero h nonzero vanishes = nonzero (h ∙ *-congʳ vanishes ∙ zeroˡ _)

    g≉0 = factor-nonzero h₁ nonzero₁

    neither : ¬ (d₁ ≈ 0# ⊎ d₂ ≈ 0#)
    neither (inj₁ vanishes) = nonzero₁ vanishes
    neither (inj₂ vanishes) = nonzero₂ vanishes

    numerator : n₁ * d₂ + n₂ * d₁ ≈ g * g₁ * s′
    numerator = +-cong (*-congˡ h₂) (*-congˡ h₁) ∙ combination-* g _ _ _ _
              ∙ *-congˡ (≈-sym sum ∙ hs) ∙ ≈-sym (*-assoc g g₁ s′)

    denominator : d₁ * d₂ ≈ g * g₁ * (d₁′ * d₂′ * g′)
    denominator = *-cong h₁ h₂ ∙ *-interchange _ _ _ _
                ∙ *-congʳ (*-congˡ hg ∙ ≈-sym (*-assoc g g₁ g′))
                ∙ *-assoc _ g′ _ ∙ *-congˡ (*-comm g′ _)
