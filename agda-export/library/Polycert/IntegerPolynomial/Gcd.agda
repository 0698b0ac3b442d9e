{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Divisibility in R[x], and the criterion for a GCD there. The ring is abstract
-- so that integer arithmetic does not unfold inside the proofs.
module Polycert.IntegerPolynomial.Gcd {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
open CommutativeRing R
open import Polycert.Ring.Properties ring
open import Polycert.Ring.Numerals R using (*-swap)
open import Polycert.Divisibility R
  using (divides; divides-≈; divides-zero; divides-*; divides-+; combination-*)
  renaming (Divides to _∣_)
open import Polycert.CoefficientList ring
open import Polycert.IntegerPolynomial.McCoy R

record Divides (d a : Polynomial) : Set (c ⊔ ℓ) where
  constructor divides
  field
    quotient : Polynomial
    equation : Same a (mul d quotient)

Coprime : (a b : Polynomial) → Set (c ⊔ ℓ)
Coprime a b = ∀ d → Divides d a → Divides d b → Divides d (1# ∷ [])

record IsGcd (g a b : Polynomial) : Set (c ⊔ ℓ) where
  constructor isGcd
  field
    divides-left  : Divides g a
    divides-right : Divides g b
    greatest      : ∀ d → Divides d a → Divides d b → Divides d g

eval : Polynomial → Carrier → Carrier
eval []      _ = 0#
eval (a ∷ p) x = a + x * eval p x

-- The sum of the coefficients, each times its weight.
weighted : List Carrier → Polynomial → Carrier
weighted (w ∷ weights) (a ∷ p) = w * a + weighted weights p
weighted _             _       = 0#

eval-add : ∀ p q x → eval (add p q) x ≈ eval p x + eval q x
eval-add []      _       _ = ≈-sym (+-identityˡ _)
eval-add (_ ∷ _) []      _ = ≈-sym (+-identityʳ _)
eval-add (_ ∷ p) (_ ∷ q) x =
  +-congˡ (*-congˡ (eval-add p q x) ∙ distribˡ x _ _) ∙ +-interchange _ _ _ _

eval-scale : ∀ k p x → eval (scale k p) x ≈ k * eval p x
eval-scale k []      _ = ≈-sym (zeroʳ k)
eval-scale k (_ ∷ p) x =
  +-congˡ (*-congˡ (eval-scale k p x) ∙ *-swap x k _) ∙ ≈-sym (distribˡ k _ _)

eval-sub : ∀ p q x → eval (sub p q) x ≈ eval p x - eval q x
eval-sub p q x =
  eval-add p _ x ∙ +-congˡ (eval-scale _ q x ∙ -‿*ˡ 1# _ ∙ -‿cong (*-identityˡ _))

eval-mul : ∀ p q x → eval (mul p q) x ≈ eval p x * eval q x
eval-mul []      _ _ = ≈-sym (zeroˡ _)
eval-mul (a ∷ p) q x = eval-add (scale a q) _ x
  ∙ +-cong (eval-scale a q x) (+-identityˡ _ ∙ *-congˡ (eval-mul p q x) ∙ ≈-sym (*-assoc x _ _))
  ∙ ≈-sym (distribʳ _ a _)

eval-zero : ∀ p → Same p [] → ∀ x → eval p x ≈ 0#
eval-zero []      _ _ = ≈-refl
eval-zero (_ ∷ p) h x =
  +-cong (h 0) (*-congˡ (eval-zero p (λ n → h (suc n)) x) ∙ zeroʳ x) ∙ +-identityˡ 0#

divides-values : ∀ {d a} (h : Divides d a) x → eval a x ≈ eval d x * eval (Divides.quotient h) x
divides-values {d} {a} (divides q h) x = difference-zero (≈-sym (eval-sub a _ x)
  ∙ eval-zero (sub a (mul d q)) (λ n → coefficient-sub a _ n ∙ zero-difference (h n)) x)
  ∙ eval-mul d q x

divides-weighted : ∀ {r s} weights p → Kills r s p → r ∣ (s * weighted weights p)
divides-weighted []            _       _ = divides-zero (zeroʳ _)
divides-weighted (_ ∷ _)       []      _ = divides-zero (zeroʳ _)
divides-weighted (w ∷ weights) (a ∷ p) h = divides-≈ (+-congʳ (*-swap w _ a) ∙ ≈-sym (distribˡ _ _ _))
  (divides-+ (divides-* w (h 0)) (divides-weighted weights p λ n → h (suc n)))

divide-coefficients : ∀ {r} p → Kills r 1# p → Σ Polynomial λ q → ∀ x → eval p x ≈ r * eval q x
divide-coefficients []      _ = [] , λ _ → ≈-sym (zeroʳ _)
divide-coefficients (a ∷ p) h with h 0 | divide-coefficients p (λ n → h (suc n))
... | divides b e | q , rest = b ∷ q , λ x →
  +-cong (≈-sym (*-identityˡ a) ∙ e) (*-congˡ (rest x) ∙ *-swap x _ _) ∙ ≈-sym (distribˡ _ _ _)

-- An infinite integral domain with a test for zero.
module Criterion
  (zero? : ∀ a → Dec (a ≈ 0#))
  (no-zero-divisors : ∀ a b → a ≉ 0# → a * b ≈ 0# → b ≈ 0#)
  (infinite : ∀ p → (∀ x → eval p x ≈ 0#) → Same p [])
  where

  same-of-values : ∀ p q → (∀ x → eval p x ≈ eval q x) → Same p q
  same-of-values p q h n = difference-zero (≈-sym (coefficient-sub p q n)
    ∙ infinite (sub p q) (λ x → eval-sub p q x ∙ zero-difference (h x)) n)

  divides-of-values : ∀ {d a} q → (∀ x → eval a x ≈ eval d x * eval q x) → Divides d a
  divides-of-values {d} {a} q h =
    divides q (same-of-values a (mul d q) λ x → h x ∙ ≈-sym (eval-mul d q x))

  private
    times-difference : ∀ {k a b} → k * a ≈ k * b → k * (a - b) ≈ 0#
    times-difference h = distribˡ _ _ _ ∙ +-congˡ (-‿*ʳ _ _) ∙ zero-difference h

    cancel-constant : ∀ {k a b} → k ≉ 0# → k * a ≈ k * b → a ≈ b
    cancel-constant nonzero h = difference-zero (no-zero-divisors _ _ nonzero (times-difference h))

    Nonzero : Polynomial → Set ℓ
    Nonzero p = Σ Nat λ n → coefficient p n ≉ 0#

    zero-or-not : ∀ p → Same p [] ⊎ Nonzero p
    zero-or-not []      = inj₁ λ _ → ≈-refl
    zero-or-not (a ∷ p) with zero? a | zero-or-not p
    ... | no  a≉0 | _            = inj₂ (0 , a≉0)
    ... | yes _   | inj₂ (n , h) = inj₂ (suc n , h)
    ... | yes a≈0 | inj₁ p≈0     = inj₁ λ { zero → a≈0 ; (suc n) → p≈0 n }

    cancel : ∀ d p q → Nonzero d → (∀ x → eval d x * eval p x ≈ eval d x * eval q x) → Same p q
    cancel d p q (n , nonzero) h m = difference-zero (≈-sym (*-identityˡ _ ∙ coefficient-sub p q m)
      ∙ vanishes (mccoy (λ (_ : ⊤) → d) faithful (sub p q) 1#
          (λ _ k → divides-zero (*-identityˡ _ ∙ product k)) m))
      where
      vanishes : ∀ {a} → 0# ∣ a → a ≈ 0#
      vanishes (divides b e) = e ∙ zeroˡ b

      faithful : ∀ s → (⊤ → Kills 0# s d) → 0# ∣ s
      faithful s kills =
        divides-zero (no-zero-divisors _ s nonzero (*-comm _ s ∙ vanishes (kills tt n)))

      product : Same (mul (sub p q) d) []
      product = infinite (mul (sub p q) d) λ x →
        eval-mul (sub p q) d x ∙ *-comm _ _ ∙ *-congˡ (eval-sub p q x) ∙ times-difference (h x)

  -- G is a GCD of f and g. Any of the three may be zero.
  gcd-intro : ∀ f g G f′ g′ u v r wf wg → r ≉ 0# → weighted wf f′ + weighted wg g′ ≈ 1# →
    (∀ x → eval f x ≈ eval G x * eval f′ x) → (∀ x → eval g x ≈ eval G x * eval g′ x) →
    (∀ x → eval u x * eval f′ x + eval v x * eval g′ x ≈ r) → IsGcd G f g
  gcd-intro f g G f′ g′ u v r wf wg r≉0 content hf hg hr =
    isGcd (divides-of-values f′ hf) (divides-of-values g′ hg) greatest
    where
    cofactor : Bool → Polynomial
    cofactor first = if first then f′ else g′

    faithful : ∀ s → (∀ i → Kills r s (cofactor i)) → r ∣ s
    faithful s kills = divides-≈ (≈-sym (distribˡ s _ _) ∙ *-congˡ content ∙ *-identityʳ s)
      (divides-+ (divides-weighted wf f′ (kills true)) (divides-weighted wg g′ (kills false)))

    greatest : ∀ d → Divides d f → Divides d g → Divides d G
    greatest d df dg = conclude (zero-or-not d)
      where
      q₁ = Divides.quotient df
      q₂ = Divides.quotient dg
      q₃ = add (mul u q₁) (mul v q₂)
      h₁ = λ x → ≈-sym (hf x) ∙ divides-values df x
      h₂ = λ x → ≈-sym (hg x) ∙ divides-values dg x

      h₃ : ∀ x → r * eval G x ≈ eval d x * eval q₃ x
      h₃ x = *-comm r _ ∙ *-congˡ (≈-sym (hr x)) ∙ ≈-sym (combination-* _ _ _ _ _)
        ∙ +-cong (*-congˡ (h₁ x)) (*-congˡ (h₂ x)) ∙ combination-* _ _ _ _ _
        ∙ *-congˡ (≈-sym (eval-add (mul u q₁) _ x ∙ +-cong (eval-mul u q₁ x) (eval-mul v q₂ x)))

      multiple : Nonzero d → ∀ p q → (∀ x → eval G x * eval p x ≈ eval d x * eval q x) →
                 Kills r 1# (mul q₃ p)
      multiple d≉0 p q h n = divides (coefficient q n)
        (*-identityˡ _ ∙ cancel d (mul q₃ p) (scale r q) d≉0 values n ∙ coefficient-scale r q n)
        where
        values : ∀ x → eval d x * eval (mul q₃ p) x ≈ eval d x * eval (scale r q) x
        values x = *-congˡ (eval-mul q₃ p x) ∙ ≈-sym (*-congʳ (h₃ x) ∙ *-assoc _ _ _)
          ∙ *-assoc r _ _ ∙ *-congˡ (h x) ∙ *-swap r _ _ ∙ *-congˡ (≈-sym (eval-scale r q x))

      conclude : Same d [] ⊎ Nonzero d → Divides d G
      conclude (inj₁ d≈0) = divides-of-values [] λ x → cancel-constant r≉0
        (h₃ x ∙ *-congʳ (eval-zero d d≈0 x) ∙ zeroˡ _ ∙ ≈-sym (*-congˡ (zeroʳ _) ∙ zeroʳ r))
      conclude (inj₂ d≉0) with divide-coefficients q₃ (mccoy cofactor faithful q₃ 1# λ
        { true → multiple d≉0 f′ q₁ h₁ ; false → multiple d≉0 g′ q₂ h₂ })
      ... | q , e = divides-of-values q λ x →
        cancel-constant r≉0 (h₃ x ∙ *-congˡ (e x) ∙ *-swap _ r _)

  coprime-intro : ∀ f g u v r wf wg → r ≉ 0# → weighted wf f + weighted wg g ≈ 1# →
    (∀ x → eval u x * eval f x + eval v x * eval g x ≈ r) → Coprime f g
  coprime-intro f g u v r wf wg r≉0 content hr =
    IsGcd.greatest (gcd-intro f g (1# ∷ []) f g u v r wf wg r≉0 content (λ x → one x) (λ x → one x) hr)
    where
    one : ∀ {a} x → a ≈ (1# + x * 0#) * a
    one x = ≈-sym (*-congʳ (+-congˡ (zeroʳ x) ∙ +-identityʳ 1#) ∙ *-identityˡ _)
