{-# OPTIONS --safe --without-K #-}

-- Natural numbers. Every operation is a built-in one, which Agda runs on
-- machine integers of any size. Import this module qualified, as ℕ.
module Polycert.Nat where

open import Polycert.Prelude
open import Agda.Builtin.Nat public
  using (_+_; _*_) renaming (_-_ to _∸_; _==_ to _≡ᵇ_; _<_ to _<ᵇ_)
open import Agda.Builtin.Nat using (div-helper; mod-helper)

infix 4 _≤_ _<_
infixl 7 _/_ _%_

suc-injective : ∀ {m n} → suc m ≡ suc n → m ≡ n
suc-injective refl = refl

+-identityʳ : ∀ n → n + 0 ≡ n
+-identityʳ zero    = refl
+-identityʳ (suc n) = cong suc (+-identityʳ n)

+-suc : ∀ m n → m + suc n ≡ suc (m + n)
+-suc zero    n = refl
+-suc (suc m) n = cong suc (+-suc m n)

+-comm : ∀ m n → m + n ≡ n + m
+-comm zero    n = sym (+-identityʳ n)
+-comm (suc m) n = trans (cong suc (+-comm m n)) (sym (+-suc n m))

+-assoc : ∀ m n k → (m + n) + k ≡ m + (n + k)
+-assoc zero    n k = refl
+-assoc (suc m) n k = cong suc (+-assoc m n k)

+-swap : ∀ m n k → m + (n + k) ≡ n + (m + k)
+-swap zero    n k = refl
+-swap (suc m) n k = trans (cong suc (+-swap m n k)) (sym (+-suc n (m + k)))

+-interchange : ∀ a b c d → (a + b) + (c + d) ≡ (a + c) + (b + d)
+-interchange zero    b c d = +-swap b c d
+-interchange (suc a) b c d = cong suc (+-interchange a b c d)

+-cancelˡ : ∀ k {m n} → k + m ≡ k + n → m ≡ n
+-cancelˡ zero    e = e
+-cancelˡ (suc k) e = +-cancelˡ k (suc-injective e)

*-zeroʳ : ∀ n → n * 0 ≡ 0
*-zeroʳ zero    = refl
*-zeroʳ (suc n) = *-zeroʳ n

*-suc : ∀ m n → m * suc n ≡ m + m * n
*-suc zero    n = refl
*-suc (suc m) n = cong suc (trans (cong (n +_) (*-suc m n)) (+-swap n m (m * n)))

*-comm : ∀ m n → m * n ≡ n * m
*-comm zero    n = sym (*-zeroʳ n)
*-comm (suc m) n = trans (cong (n +_) (*-comm m n)) (sym (*-suc n m))

*-identityʳ : ∀ n → n * 1 ≡ n
*-identityʳ n = trans (*-comm n 1) (+-identityʳ n)

*-distribʳ : ∀ k m n → (m + n) * k ≡ m * k + n * k
*-distribʳ k zero    n = refl
*-distribʳ k (suc m) n = trans (cong (k +_) (*-distribʳ k m n)) (sym (+-assoc k _ _))

*-distribˡ : ∀ k m n → k * (m + n) ≡ k * m + k * n
*-distribˡ k m n =
  trans (*-comm k _) (trans (*-distribʳ k m n) (cong₂ _+_ (*-comm m k) (*-comm n k)))

*-assoc : ∀ m n k → (m * n) * k ≡ m * (n * k)
*-assoc zero    n k = refl
*-assoc (suc m) n k = trans (*-distribʳ k n (m * n)) (cong (n * k +_) (*-assoc m n k))

-- Order

data _≤_ : Nat → Nat → Set where
  z≤n : ∀ {n} → zero ≤ n
  s≤s : ∀ {m n} → m ≤ n → suc m ≤ suc n

_<_ : Nat → Nat → Set
m < n = suc m ≤ n

≤-refl : ∀ {n} → n ≤ n
≤-refl {zero}  = z≤n
≤-refl {suc n} = s≤s ≤-refl

≤-reflexive : ∀ {m n} → m ≡ n → m ≤ n
≤-reflexive refl = ≤-refl

≤-trans : ∀ {m n k} → m ≤ n → n ≤ k → m ≤ k
≤-trans z≤n     _       = z≤n
≤-trans (s≤s p) (s≤s q) = s≤s (≤-trans p q)

≤-pred : ∀ {m n} → suc m ≤ suc n → m ≤ n
≤-pred (s≤s p) = p

≤-step : ∀ {m n} → m ≤ n → m ≤ suc n
≤-step z≤n     = z≤n
≤-step (s≤s p) = s≤s (≤-step p)

<-irrefl : ∀ {n} → ¬ n < n
<-irrefl (s≤s p) = <-irrefl p

m≤m+n : ∀ m n → m ≤ m + n
m≤m+n zero    n = z≤n
m≤m+n (suc m) n = s≤s (m≤m+n m n)

m≤n+m : ∀ m n → m ≤ n + m
m≤n+m m zero    = ≤-refl
m≤n+m m (suc n) = ≤-step (m≤n+m m n)

+-mono : ∀ {a b c d} → a ≤ b → c ≤ d → a + c ≤ b + d
+-mono {b = b} z≤n q = ≤-trans q (m≤n+m _ b)
+-mono (s≤s p)     q = s≤s (+-mono p q)

*-mono : ∀ {a b c d} → a ≤ b → c ≤ d → a * c ≤ b * d
*-mono z≤n     q = z≤n
*-mono (s≤s p) q = +-mono q (*-mono p q)

≡ᵇ-sound : ∀ m n → (m ≡ᵇ n) ≡ true → m ≡ n
≡ᵇ-sound zero    zero    _ = refl
≡ᵇ-sound (suc m) (suc n) e = cong suc (≡ᵇ-sound m n e)

≡ᵇ-refl : ∀ n → (n ≡ᵇ n) ≡ true
≡ᵇ-refl zero    = refl
≡ᵇ-refl (suc n) = ≡ᵇ-refl n

<ᵇ-sound : ∀ m n → (m <ᵇ n) ≡ true → m < n
<ᵇ-sound zero    (suc n) _ = s≤s z≤n
<ᵇ-sound (suc m) (suc n) e = s≤s (<ᵇ-sound m n e)

-- The three cases of a comparison, found without counting.
data Order (m n : Nat) : Bool → Bool → Set where
  less    : m < n → Order m n true false
  equal   : m ≡ n → Order m n false false
  greater : n < m → Order m n false true

order : ∀ m n → Order m n (m <ᵇ n) (n <ᵇ m)
order zero    zero    = equal refl
order zero    (suc n) = less (s≤s z≤n)
order (suc m) zero    = greater (s≤s z≤n)
order (suc m) (suc n) with m <ᵇ n | n <ᵇ m | order m n
... | _ | _ | less p    = less (s≤s p)
... | _ | _ | equal p   = equal (cong suc p)
... | _ | _ | greater p = greater (s≤s p)

max : Nat → Nat → Nat
max m n = m + (n ∸ m)

m≤max : ∀ m n → m ≤ max m n
m≤max m n = m≤m+n m (n ∸ m)

n≤max : ∀ m n → n ≤ max m n
n≤max zero    n       = ≤-refl
n≤max (suc m) zero    = z≤n
n≤max (suc m) (suc n) = s≤s (n≤max m n)

-- Division with remainder. Division by zero leaves everything in the remainder.

_/_ _%_ : Nat → Nat → Nat
m / zero  = zero
m / suc n = div-helper 0 n m n
m % zero  = m
m % suc n = mod-helper 0 n m n

private
  helpers : ∀ q r d n j → r + j ≡ d →
            n + (r + q * suc d) ≡ mod-helper r d n j + div-helper q d n j * suc d
  helpers q r d zero    j       _ = refl
  helpers q r d (suc n) zero    e rewrite trans (sym (+-identityʳ r)) e =
    trans (sym (+-suc n _)) (helpers (suc q) 0 d n d refl)
  helpers q r d (suc n) (suc j) e =
    trans (sym (+-suc n _)) (helpers q (suc r) d n j (trans (sym (+-suc r j)) e))

  helper-≤ : ∀ r d n j → r + j ≡ d → mod-helper r d n j ≤ d
  helper-≤ r d zero    j       e = subst (r ≤_) e (m≤m+n r j)
  helper-≤ r d (suc n) zero    e = helper-≤ 0 d n d refl
  helper-≤ r d (suc n) (suc j) e = helper-≤ (suc r) d n j (trans (sym (+-suc r j)) e)

div-mod : ∀ m n → m ≡ m % n + m / n * n
div-mod m zero    = sym (+-identityʳ m)
div-mod m (suc n) = trans (sym (+-identityʳ m)) (helpers 0 0 n m n refl)

%-< : ∀ m n → m % suc n < suc n
%-< m n = s≤s (helper-≤ 0 n m n refl)

digits-unique : ∀ {b r s} p q → r < b → s < b → r + p * b ≡ s + q * b → r ≡ s × p ≡ q
digits-unique {b} {r} {s} = go
  where
  overflow : ∀ {u} v k → u < b → ¬ u + 0 ≡ v + (b + k)
  overflow {u} v k u<b e = <-irrefl (≤-trans u<b (≤-trans (m≤m+n b k)
    (≤-trans (m≤n+m _ v) (≤-reflexive (trans (sym e) (+-identityʳ u))))))

  go : ∀ p q → r < b → s < b → r + p * b ≡ s + q * b → r ≡ s × p ≡ q
  go zero    zero    _   _   e = trans (sym (+-identityʳ r)) (trans e (+-identityʳ s)) , refl
  go zero    (suc q) r<b _   e = ⊥-elim (overflow s (q * b) r<b e)
  go (suc p) zero    _   s<b e = ⊥-elim (overflow r (p * b) s<b (sym e))
  go (suc p) (suc q) r<b s<b e
    with go p q r<b s<b (+-cancelˡ b (trans (+-swap b r _) (trans e (+-swap s b _))))
  ... | r≡s , p≡q = r≡s , cong suc p≡q
