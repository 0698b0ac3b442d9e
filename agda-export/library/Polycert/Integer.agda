{-# OPTIONS --safe --without-K #-}

-- The integers as a commutative ring, computing with the built-in naturals.
-- Import this module qualified, as ℤ.
module Polycert.Integer where

open import Polycert.Prelude
import Polycert.Nat as ℕ
open import Polycert.Ring
open import Polycert.Ring.Commutative

infixl 6 _⊖_ _+_ _-_
infixl 7 _*_
infix  8 -_

_⊖_ : Nat → Nat → Int
m ⊖ n = if m ℕ.<ᵇ n then negsuc (n ℕ.∸ suc m) else pos (m ℕ.∸ n)

-_ : Int → Int
- pos zero    = pos zero
- pos (suc n) = negsuc n
- negsuc n    = pos (suc n)

_+_ _-_ _*_ : Int → Int → Int
pos m    + pos n    = pos (m ℕ.+ n)
pos m    + negsuc n = m ⊖ suc n
negsuc m + pos n    = n ⊖ suc m
negsuc m + negsuc n = negsuc (suc (m ℕ.+ n))

x - y = x + - y

pos m    * pos n    = pos (m ℕ.* n)
pos m    * negsuc n = - pos (m ℕ.* suc n)
negsuc m * pos n    = - pos (suc m ℕ.* n)
negsuc m * negsuc n = pos (suc m ℕ.* suc n)

∣_∣ : Int → Nat
∣ pos n ∣    = n
∣ negsuc n ∣ = suc n

isZero : Int → Bool
isZero (pos zero) = true
isZero _          = false

isZero-sound : ∀ x → isZero x ≡ true → x ≡ pos 0
isZero-sound (pos zero) _ = refl

pos-injective : ∀ {m n} → pos m ≡ pos n → m ≡ n
pos-injective refl = refl

-- Addition, through the view of an integer as a difference of naturals

data Difference : Int → Set where
  _minus_ : ∀ m n → Difference (m ⊖ n)

difference : ∀ x → Difference x
difference (pos n)    = n minus 0
difference (negsuc n) = 0 minus suc n

+-comm : ∀ x y → x + y ≡ y + x
+-comm (pos m)    (pos n)    = cong pos (ℕ.+-comm m n)
+-comm (pos m)    (negsuc n) = refl
+-comm (negsuc m) (pos n)    = refl
+-comm (negsuc m) (negsuc n) = cong (λ k → negsuc (suc k)) (ℕ.+-comm m n)

⊖-+ : ∀ a b c d → (a ⊖ b) + (c ⊖ d) ≡ (a ℕ.+ c) ⊖ (b ℕ.+ d)
⊖-+ (suc a) (suc b) c       d       = ⊖-+ a b c d
⊖-+ a       b       (suc c) (suc d) =
  trans (⊖-+ a b c d) (sym (cong₂ _⊖_ (ℕ.+-suc a c) (ℕ.+-suc b d)))
⊖-+ a       zero    c       zero    = refl
⊖-+ a       zero    zero    (suc d) = cong (_⊖ suc d) (sym (ℕ.+-identityʳ a))
⊖-+ zero    (suc b) c       zero    = cong (λ k → c ⊖ suc k) (sym (ℕ.+-identityʳ b))
⊖-+ zero    (suc b) zero    (suc d) = cong negsuc (sym (ℕ.+-suc b d))

-‿⊖ : ∀ m n → - (m ⊖ n) ≡ n ⊖ m
-‿⊖ zero    zero    = refl
-‿⊖ zero    (suc n) = refl
-‿⊖ (suc m) zero    = refl
-‿⊖ (suc m) (suc n) = -‿⊖ m n

+-assoc : ∀ x y z → (x + y) + z ≡ x + (y + z)
+-assoc x y z with difference x | difference y | difference z
... | a minus b | c minus d | e minus f =
  trans (cong (_+ (e ⊖ f)) (⊖-+ a b c d)) (trans (⊖-+ (a ℕ.+ c) (b ℕ.+ d) e f)
  (trans (cong₂ _⊖_ (ℕ.+-assoc a c e) (ℕ.+-assoc b d f))
  (sym (trans (cong ((a ⊖ b) +_) (⊖-+ c d e f)) (⊖-+ a b (c ℕ.+ e) (d ℕ.+ f))))))

+-identityˡ : ∀ x → pos 0 + x ≡ x
+-identityˡ (pos n)    = refl
+-identityˡ (negsuc n) = refl

⊖-cancel : ∀ k m n → (k ℕ.+ m) ⊖ (k ℕ.+ n) ≡ m ⊖ n
⊖-cancel zero    m n = refl
⊖-cancel (suc k) m n = ⊖-cancel k m n

n⊖n : ∀ n → n ⊖ n ≡ pos 0
n⊖n zero    = refl
n⊖n (suc n) = n⊖n n

-‿inverseˡ : ∀ x → - x + x ≡ pos 0
-‿inverseˡ (pos zero)    = refl
-‿inverseˡ (pos (suc n)) = n⊖n n
-‿inverseˡ (negsuc n)    = n⊖n n

-‿involutive : ∀ x → - (- x) ≡ x
-‿involutive (pos zero)    = refl
-‿involutive (pos (suc n)) = refl
-‿involutive (negsuc n)    = refl

-‿distrib-+ : ∀ x y → - (x + y) ≡ - x + - y
-‿distrib-+ x y with difference x | difference y
... | a minus b | c minus d = trans (cong (λ w → - w) (⊖-+ a b c d)) (trans (-‿⊖ (a ℕ.+ c) (b ℕ.+ d))
  (sym (trans (cong₂ _+_ (-‿⊖ a b) (-‿⊖ c d)) (⊖-+ b a d c))))

-- Multiplication, first by a natural and then by its negative

*-comm : ∀ x y → x * y ≡ y * x
*-comm (pos m)    (pos n)    = cong pos (ℕ.*-comm m n)
*-comm (pos m)    (negsuc n) = cong (λ k → - pos k) (ℕ.*-comm m (suc n))
*-comm (negsuc m) (pos n)    = cong (λ k → - pos k) (ℕ.*-comm (suc m) n)
*-comm (negsuc m) (negsuc n) = cong pos (ℕ.*-comm (suc m) (suc n))

-‿*ˡ : ∀ x y → - x * y ≡ - (x * y)
-‿*ˡ (pos zero)    (pos n)    = refl
-‿*ˡ (pos zero)    (negsuc n) = refl
-‿*ˡ (pos (suc m)) (pos n)    = refl
-‿*ˡ (pos (suc m)) (negsuc n) = refl
-‿*ˡ (negsuc m)    (pos n)    = sym (-‿involutive _)
-‿*ˡ (negsuc m)    (negsuc n) = refl

-‿*ʳ : ∀ x y → x * - y ≡ - (x * y)
-‿*ʳ x y = trans (*-comm x (- y)) (trans (-‿*ˡ y x) (cong (λ w → - w) (*-comm y x)))

*-⊖ : ∀ k m n → pos k * (m ⊖ n) ≡ k ℕ.* m ⊖ k ℕ.* n
*-⊖ k m       zero    = cong (k ℕ.* m ⊖_) (sym (ℕ.*-zeroʳ k))
*-⊖ k zero    (suc n) = trans (-‿⊖ (k ℕ.* suc n) 0) (cong (_⊖ k ℕ.* suc n) (sym (ℕ.*-zeroʳ k)))
*-⊖ k (suc m) (suc n) =
  trans (*-⊖ k m n) (sym (trans (cong₂ _⊖_ (ℕ.*-suc k m) (ℕ.*-suc k n)) (⊖-cancel k _ _)))

private
  bySign : (P : Int → Set) → (∀ n → P (pos n)) → (∀ x → P x → P (- x)) → ∀ x → P x
  bySign P natural _       (pos n)    = natural n
  bySign P natural negated (negsuc n) = negated (pos (suc n)) (natural (suc n))

distribˡ : ∀ x y z → x * (y + z) ≡ x * y + x * z
distribˡ x y z with difference y | difference z
... | a minus b | c minus d = bySign (λ x → x * (u + v) ≡ x * u + x * v)
  (λ k → trans (cong (pos k *_) (⊖-+ a b c d)) (trans (*-⊖ k (a ℕ.+ c) (b ℕ.+ d))
    (trans (cong₂ _⊖_ (ℕ.*-distribˡ k a c) (ℕ.*-distribˡ k b d))
    (sym (trans (cong₂ _+_ (*-⊖ k a b) (*-⊖ k c d))
      (⊖-+ (k ℕ.* a) (k ℕ.* b) (k ℕ.* c) (k ℕ.* d)))))))
  (λ x p → trans (-‿*ˡ x (u + v)) (trans (cong (λ w → - w) p)
    (trans (-‿distrib-+ (x * u) (x * v)) (sym (cong₂ _+_ (-‿*ˡ x u) (-‿*ˡ x v))))))
  x
  where
  u = a ⊖ b
  v = c ⊖ d

*-assoc : ∀ x y z → (x * y) * z ≡ x * (y * z)
*-assoc x y z = bySign (λ x → Assoc x y z)
  (λ a → bySign (λ y → Assoc (pos a) y z)
    (λ b → bySign (Assoc (pos a) (pos b)) (λ c → cong pos (ℕ.*-assoc a b c))
      (third (pos a) (pos b)) z)
    (second (pos a)) y)
  first x
  where
  Assoc : Int → Int → Int → Set
  Assoc x y z = (x * y) * z ≡ x * (y * z)

  first : ∀ x → Assoc x y z → Assoc (- x) y z
  first x p rewrite -‿*ˡ x y | -‿*ˡ (x * y) z | -‿*ˡ x (y * z) = cong (λ w → - w) p

  second : ∀ x y → Assoc x y z → Assoc x (- y) z
  second x y p rewrite -‿*ʳ x y | -‿*ˡ (x * y) z | -‿*ˡ y z | -‿*ʳ x (y * z) = cong (λ w → - w) p

  third : ∀ x y z → Assoc x y z → Assoc x y (- z)
  third x y z p rewrite -‿*ʳ (x * y) z | -‿*ʳ y z | -‿*ʳ x (y * z) = cong (λ w → - w) p

*-identityˡ : ∀ x → pos 1 * x ≡ x
*-identityˡ (pos n)    = cong pos (ℕ.+-identityʳ n)
*-identityˡ (negsuc n) = cong negsuc (ℕ.+-identityʳ n)

∣-∣ : ∀ x → ∣ - x ∣ ≡ ∣ x ∣
∣-∣ (pos zero)    = refl
∣-∣ (pos (suc n)) = refl
∣-∣ (negsuc n)    = refl

∣*∣ : ∀ x y → ∣ x * y ∣ ≡ ∣ x ∣ ℕ.* ∣ y ∣
∣*∣ (pos m)    (pos n)    = refl
∣*∣ (pos m)    (negsuc n) = ∣-∣ (pos (m ℕ.* suc n))
∣*∣ (negsuc m) (pos n)    = ∣-∣ (pos (suc m ℕ.* n))
∣*∣ (negsuc m) (negsuc n) = refl

∣+∣ : ∀ x y → ∣ x + y ∣ ℕ.≤ ∣ x ∣ ℕ.+ ∣ y ∣
∣+∣ = go
  where
  ⊖-≤ : ∀ m n → ∣ m ⊖ n ∣ ℕ.≤ m ℕ.+ n
  ⊖-≤ m       zero    = ℕ.m≤m+n m 0
  ⊖-≤ zero    (suc n) = ℕ.≤-refl
  ⊖-≤ (suc m) (suc n) = ℕ.≤-trans (⊖-≤ m n) (ℕ.+-mono (ℕ.≤-step ℕ.≤-refl) (ℕ.≤-step ℕ.≤-refl))

  go : ∀ x y → ∣ x + y ∣ ℕ.≤ ∣ x ∣ ℕ.+ ∣ y ∣
  go (pos m)    (pos n)    = ℕ.≤-refl
  go (pos m)    (negsuc n) = ⊖-≤ m (suc n)
  go (negsuc m) (pos n)    = ℕ.≤-trans (⊖-≤ n (suc m)) (ℕ.≤-reflexive (ℕ.+-comm n (suc m)))
  go (negsuc m) (negsuc n) = ℕ.≤-reflexive (cong suc (sym (ℕ.+-suc m n)))

ring : Ring lzero lzero
ring = record
  { Carrier = Int ; _≈_ = _≡_ ; _+_ = _+_ ; _*_ = _*_ ; -_ = -_ ; 0# = pos 0 ; 1# = pos 1
  ; ≈-refl = refl ; ≈-sym = sym ; ≈-trans = trans
  ; +-cong = cong₂ _+_ ; *-cong = cong₂ _*_ ; -‿cong = cong (λ w → - w)
  ; +-assoc = +-assoc ; +-comm = +-comm ; +-identityˡ = +-identityˡ ; -‿inverseˡ = -‿inverseˡ
  ; *-assoc = *-assoc ; *-identityˡ = *-identityˡ
  ; *-identityʳ = λ x → trans (*-comm x (pos 1)) (*-identityˡ x)
  ; distribˡ = distribˡ
  ; distribʳ = λ x y z →
      trans (*-comm (y + z) x) (trans (distribˡ x y z) (cong₂ _+_ (*-comm x y) (*-comm x z)))
  }

integers : CommutativeRing lzero lzero
integers = record
  { ring = ring ; *-comm = *-comm
  ; #_ = pos ; #-zero = refl ; #-suc = λ _ → refl
  ; _^_ = binaryPower ring ; ^-zero = λ _ → refl ; ^-suc = binaryPower-suc ring
  }
