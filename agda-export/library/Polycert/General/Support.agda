{-# OPTIONS --safe --without-K #-}

-- What the proofs of Karatsuba's method share.
module Polycert.General.Support where

open import Polycert.Prelude
open import Polycert.Nat as ℕ using (_≤_; _<_; z≤n; s≤s)
open import Polycert.Ring
import Polycert.Ring.Properties

-- To prove something of a branch on naturals, prove it of each side.
module _ {a p} {A : Set a} (P : A → Set p) {x y : A} where

  if-< : ∀ m n → (m < n → P x) → (n ≤ m → P y) → P (if m ℕ.<ᵇ n then x else y)
  if-< _       zero    _    other = other z≤n
  if-< zero    (suc _) less _     = less (s≤s z≤n)
  if-< (suc m) (suc n) less other = if-< m n (λ h → less (s≤s h)) (λ h → other (s≤s h))

  if-≡ : ∀ m n → (m ≡ n → P x) → (m ≢ n → P y) → P (if m ℕ.≡ᵇ n then x else y)
  if-≡ zero    zero    same _     = same refl
  if-≡ zero    (suc _) _    other = other λ ()
  if-≡ (suc _) zero    _    other = other λ ()
  if-≡ (suc m) (suc n) same other =
    if-≡ m n (λ h → same (cong suc h)) (λ h → other λ e → h (ℕ.suc-injective e))

not-< : ∀ m n → (m ℕ.<ᵇ n) ≡ false → n ≤ m
not-< _       zero    _ = z≤n
not-< (suc m) (suc n) e = s≤s (not-< m n e)

<⇒≤ : ∀ {m n} → m < n → m ≤ n
<⇒≤ h = ℕ.≤-pred (ℕ.≤-step h)

≤-antisym : ∀ {m n} → m ≤ n → n ≤ m → m ≡ n
≤-antisym z≤n     z≤n     = refl
≤-antisym (s≤s p) (s≤s q) = cong suc (≤-antisym p q)

≤∧≢⇒< : ∀ {m n} → m ≤ n → m ≢ n → m < n
≤∧≢⇒< {n = zero}  z≤n different = ⊥-elim (different refl)
≤∧≢⇒< {n = suc _} z≤n _         = s≤s z≤n
≤∧≢⇒< (s≤s h)         different = s≤s (≤∧≢⇒< h λ e → different (cong suc e))

m+[n∸m]≡n : ∀ {m n} → m ≤ n → m ℕ.+ (n ℕ.∸ m) ≡ n
m+[n∸m]≡n z≤n     = refl
m+[n∸m]≡n (s≤s h) = cong suc (m+[n∸m]≡n h)

∸-< : ∀ {k e n} → k ≤ e → e < k ℕ.+ n → e ℕ.∸ k < n
∸-< z≤n     h       = h
∸-< (s≤s k) (s≤s h) = ∸-< k h

halves : ∀ n {r} → n ℕ.% 2 ≡ r → n ≡ r ℕ.+ (n ℕ./ 2 ℕ.+ n ℕ./ 2)
halves n remainder = trans (ℕ.div-mod n 2) (cong₂ ℕ._+_ remainder
  (trans (ℕ.*-suc (n ℕ./ 2) 1) (cong (n ℕ./ 2 ℕ.+_) (ℕ.*-identityʳ _))))

odd-remainder : ∀ n → n ℕ.% 2 ≢ 0 → n ℕ.% 2 ≡ 1
odd-remainder n odd = ≤-antisym (ℕ.≤-pred (ℕ.%-< n 1)) (≤∧≢⇒< z≤n λ e → odd (sym e))

module _ {c ℓ} (R : Ring c ℓ) where
  open Ring R
  open Polycert.Ring.Properties R

  -- Karatsuba's saving: the product of sums, less the outer products, is the two inner ones.
  inner-products : ∀ a b u v → (a + b) + (u + v) - a - v ≈ b + u
  inner-products a b u v =
    +-congʳ (+-congʳ (+-assoc a b _ ∙ +-comm a _) ∙ x+y-y≈x _ a ∙ ≈-sym (+-assoc b u v))
    ∙ x+y-y≈x _ v
