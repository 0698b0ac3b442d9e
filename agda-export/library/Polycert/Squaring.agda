{-# OPTIONS --safe --without-K #-}

-- Powers in a monoid by repeated squaring, so that a numeral or an exponent of
-- any size unfolds in as many steps as it has bits.
module Polycert.Squaring where

open import Polycert.Prelude
open import Polycert.Nat

module _ {c} {A : Set c} (_∙_ : A → A → A) (ε x : A) where

  private
    square : A → A
    square y = y ∙ y

  -- The first argument is fuel; the exponent itself is always enough.
  powerWithin : Nat → Nat → A
  powerWithin _          0 = ε
  powerWithin _          1 = x
  powerWithin zero       _ = ε
  powerWithin (suc fuel) n@(suc (suc _)) =
    if n % 2 ≡ᵇ 0 then square (powerWithin fuel (n / 2))
                  else square (powerWithin fuel (n / 2)) ∙ x

  power : Nat → A
  power n = powerWithin n n

  -- Whatever holds of ε at 0 and x at 1, and adds up, holds of the power.
  power-induction : ∀ {p} (P : Nat → A → Set p) → P 0 ε → P 1 x →
                    (∀ {m n y z} → P m y → P n z → P (m + n) (y ∙ z)) → ∀ n → P n (power n)
  power-induction P P0 P1 P+ n = go n n ≤-refl
    where
    twice : ∀ h → h * 2 ≡ h + h
    twice h = trans (*-suc h 1) (cong (h +_) (*-identityʳ h))

    half : ∀ {k fuel} r h → 2 + k ≡ r + h * 2 → 2 + k ≤ suc fuel → h ≤ fuel
    half r zero    _ _ = z≤n
    half r (suc h) e l = ≤-pred (≤-trans (s≤s (s≤s (subst (h ≤_) (sym (twice h)) (m≤m+n h h))))
      (≤-trans (m≤n+m _ r) (≤-trans (≤-reflexive (sym e)) l)))

    step : ∀ {n y} r h → r < 2 → n ≡ r + h * 2 → P h y →
           P n (if r ≡ᵇ 0 then y ∙ y else (y ∙ y) ∙ x)
    step {y = y} 0 h _ refl p = subst (λ k → P k (y ∙ y)) (sym (twice h)) (P+ p p)
    step {y = y} 1 h _ refl p = subst (λ k → P k ((y ∙ y) ∙ x))
      (trans (+-comm _ 1) (cong suc (sym (twice h)))) (P+ (P+ p p) P1)
    step (suc (suc _)) _ (s≤s (s≤s ())) _ _

    go : ∀ fuel n → n ≤ fuel → P n (powerWithin fuel n)
    go _          0 _ = P0
    go _          1 _ = P1
    go (suc fuel) n@(suc (suc _)) l = step (n % 2) (n / 2) (%-< n 1) (div-mod n 2)
      (go fuel (n / 2) (half (n % 2) (n / 2) (div-mod n 2) l))
