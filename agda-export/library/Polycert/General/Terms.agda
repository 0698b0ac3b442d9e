{-# OPTIONS --safe --without-K #-}

open import Polycert.Prelude
open import Polycert.Ring

-- Sparse polynomials as lists of terms.
--
-- Exponents descend and no coefficient is zero (Below). Every operation drops
-- the zeros that it makes, so the ring may have zero divisors.
--
-- Proofs read a list through weigh w f, the sum of a * w e over its terms a·xᵉ.
-- This is linear in f, turns a product into a double sum, and gives each
-- coefficient for a suitable w.
module Polycert.General.Terms {c ℓ} (R : CommutativeRing c ℓ)
  (open CommutativeRing R) (zero? : ∀ a → Dec (a ≈ 0#)) where

open import Polycert.Nat as ℕ using (_≤_; _<_; z≤n; s≤s; _<ᵇ_; _≡ᵇ_)
open import Polycert.Ring.Properties ring
open import Polycert.Ring.Numerals R using (*-swap)
open import Polycert.General.Support

-- Terms as (coefficient , exponent), highest first.
Terms : Set c
Terms = List (Carrier × Nat)

-- The invariant of sparse polynomials, with every exponent less than a bound.
data Below (bound : Nat) : Terms → Set (c ⊔ ℓ) where
  []   : Below bound []
  term : ∀ {a e f} → a ≉ 0# → e < bound → Below e f → Below bound ((a , e) ∷ f)

Normal : Terms → Set (c ⊔ ℓ)
Normal f = Σ Nat λ bound → Below bound f

-- Equality term by term.
infix 4 _≋_
data _≋_ : Terms → Terms → Set (c ⊔ ℓ) where
  []  : [] ≋ []
  _∷_ : ∀ {a b e f g} → a ≈ b → f ≋ g → (a , e) ∷ f ≋ (b , e) ∷ g

-- The leading exponent, and 0 for the zero polynomial.
degree : Terms → Nat
degree []            = 0
degree ((_ , e) ∷ _) = e

-- Puts a·xᵉ in front, unless it is zero.
push : Carrier → Nat → Terms → Terms
push a e f with zero? a
... | yes _ = f
... | no  _ = (a , e) ∷ f

add : Terms → Terms → Terms
add []            g             = g
add (t ∷ f)       []            = t ∷ f
add ((a , i) ∷ f) ((b , j) ∷ g) =
  if j <ᵇ i then (a , i) ∷ add f ((b , j) ∷ g) else
  if i <ᵇ j then (b , j) ∷ add ((a , i) ∷ f) g else
  push (a + b) i (add f g)

-- The product of a·xᵉ and a polynomial.
mulTerm : Carrier → Nat → Terms → Terms
mulTerm _ _ []            = []
mulTerm a e ((b , j) ∷ g) = push (a * b) (e ℕ.+ j) (mulTerm a e g)

sub : Terms → Terms → Terms
sub f g = add f (mulTerm (- 1#) 0 g)

-- The definition of the product: the sum of each term of f times g.
schoolbook : Terms → Terms → Terms
schoolbook []            _ = []
schoolbook ((a , e) ∷ f) g = add (mulTerm a e g) (schoolbook f g)

-- The terms from xᵏ up, divided by xᵏ, and the terms under xᵏ.
high low : Nat → Terms → Terms
high _ []            = []
high k ((a , e) ∷ f) = if e <ᵇ k then [] else (a , e ℕ.∸ k) ∷ high k f
low  _ []            = []
low  k ((a , e) ∷ f) = if e <ᵇ k then (a , e) ∷ f else low k f

-- The operations keep the invariant

below-mono : ∀ {m n f} → m ≤ n → Below m f → Below n f
below-mono _  []                     = []
below-mono le (term nonzero lt rest) = term nonzero (ℕ.≤-trans lt le) rest

below-degree : ∀ {m n f} → Below m f → degree f < n → Below n f
below-degree []                    _  = []
below-degree (term nonzero _ rest) lt = term nonzero lt rest

degree-≤ : ∀ {n f} → Below (suc n) f → degree f ≤ n
degree-≤ []            = z≤n
degree-≤ (term _ lt _) = ℕ.≤-pred lt

below-push : ∀ {n e f} a → e < n → Below e f → Below n (push a e f)
below-push a lt rest with zero? a
... | yes _       = below-mono (<⇒≤ lt) rest
... | no  nonzero = term nonzero lt rest

below-add : ∀ {n} f g → Below n f → Below n g → Below n (add f g)
below-add     []            _             _  hg = hg
below-add     (_ ∷ _)       []            hf _  = hf
below-add {n} ((a , i) ∷ f) ((b , j) ∷ g) (term a≉0 i<n hf) (term b≉0 j<n hg) =
  if-< (Below n) j i (λ j<i → term a≉0 i<n (below-add f ((b , j) ∷ g) hf (term b≉0 j<i hg))) λ _ →
  if-< (Below n) i j (λ i<j → term b≉0 j<n (below-add ((a , i) ∷ f) g (term a≉0 i<j hf) hg)) λ j≤i →
  below-push _ i<n (below-add f g hf (below-mono j≤i hg))

below-mulTerm : ∀ {n g} a e → Below n g → Below (e ℕ.+ n) (mulTerm a e g)
below-mulTerm     _ _ []               = []
below-mulTerm {n} a e (term _ lt rest) =
  below-push _ (subst (_≤ e ℕ.+ n) (ℕ.+-suc e _) (ℕ.+-mono ℕ.≤-refl lt)) (below-mulTerm a e rest)

below-high : ∀ {n} k f → Below (k ℕ.+ n) f → Below n (high k f)
below-high     _ []            _                      = []
below-high {n} k ((_ , e) ∷ f) (term nonzero lt rest) = if-< (Below n) e k (λ _ → []) λ le →
  term nonzero (∸-< le lt) (below-high k f (subst (λ m → Below m f) (sym (m+[n∸m]≡n le)) rest))

below-low : ∀ {n f} k → Below n f → Below k (low k f)
below-low _ []                            = []
below-low k (term {e = e} nonzero _ rest) =
  if-< (Below k) e k (λ lt → term nonzero lt rest) λ _ → below-low k rest

normal-add : ∀ {f g} → Normal f → Normal g → Normal (add f g)
normal-add (m , hf) (n , hg) =
  m ℕ.+ n , below-add _ _ (below-mono (ℕ.m≤m+n m n) hf) (below-mono (ℕ.m≤n+m n m) hg)

normal-mulTerm : ∀ {g} a e → Normal g → Normal (mulTerm a e g)
normal-mulTerm a e (_ , h) = _ , below-mulTerm a e h

normal-sub : ∀ {f g} → Normal f → Normal g → Normal (sub f g)
normal-sub hf hg = normal-add hf (normal-mulTerm _ 0 hg)

normal-schoolbook : ∀ f {g} → Normal g → Normal (schoolbook f g)
normal-schoolbook []            _  = 0 , []
normal-schoolbook ((a , e) ∷ f) hg = normal-add (normal-mulTerm a e hg) (normal-schoolbook f hg)

-- What the operations do to weights

weigh : (Nat → Carrier) → Terms → Carrier
weigh _ []            = 0#
weigh w ((a , e) ∷ f) = a * w e + weigh w f

shifted : Nat → (Nat → Carrier) → Nat → Carrier
shifted k w e = w (k ℕ.+ e)

-- What weigh w gives for the product of f and g.
weighProduct : (Nat → Carrier) → Terms → Terms → Carrier
weighProduct w f g = weigh (λ i → weigh (shifted i w) g) f

weigh-cong : ∀ {v w} f → (∀ e → v e ≈ w e) → weigh v f ≈ weigh w f
weigh-cong []            _ = ≈-refl
weigh-cong ((_ , e) ∷ f) h = +-cong (*-congˡ (h e)) (weigh-cong f h)

weigh-zero : ∀ f → weigh (λ _ → 0#) f ≈ 0#
weigh-zero []      = ≈-refl
weigh-zero (_ ∷ f) = +-cong (zeroʳ _) (weigh-zero f) ∙ +-identityˡ 0#

weigh-linear : ∀ k v w f → weigh (λ e → k * v e + w e) f ≈ k * weigh v f + weigh w f
weigh-linear k _ _ []            = ≈-sym (+-identityʳ _ ∙ zeroʳ k)
weigh-linear k v w ((a , _) ∷ f) =
  +-cong (distribˡ a _ _ ∙ +-congʳ (*-swap a k _)) (weigh-linear k v w f)
  ∙ +-interchange _ _ _ _ ∙ +-congʳ (≈-sym (distribˡ k _ _))

weighProduct-comm : ∀ w f g → weighProduct w f g ≈ weighProduct w g f
weighProduct-comm _ []            g = ≈-sym (weigh-zero g)
weighProduct-comm w ((a , e) ∷ f) g =
  +-cong (*-congˡ (weigh-cong g λ j → ≈-reflexive (cong w (ℕ.+-comm e j))))
         (weighProduct-comm w f g)
  ∙ ≈-sym (weigh-linear a _ _ g)

weigh-push : ∀ w a e f → weigh w (push a e f) ≈ a * w e + weigh w f
weigh-push _ a _ _ with zero? a
... | yes a≈0 = ≈-sym (+-congʳ (*-congʳ a≈0 ∙ zeroˡ _) ∙ +-identityˡ _)
... | no  _   = ≈-refl

weigh-add : ∀ w f g → weigh w (add f g) ≈ weigh w f + weigh w g
weigh-add _ []            _             = ≈-sym (+-identityˡ _)
weigh-add _ (_ ∷ _)       []            = ≈-sym (+-identityʳ _)
weigh-add w ((a , i) ∷ f) ((b , j) ∷ g) =
  if-< Sum j i (λ _ → +-congˡ (weigh-add w f ((b , j) ∷ g)) ∙ ≈-sym (+-assoc _ _ _)) λ i≤j →
  if-< Sum i j (λ _ → +-congˡ (weigh-add w ((a , i) ∷ f) g) ∙ +-swap _ _ _) λ j≤i →
  weigh-push w _ i _
  ∙ +-cong (distribʳ _ a b ∙ +-congˡ (*-congˡ (≈-reflexive (cong w (≤-antisym i≤j j≤i)))))
           (weigh-add w f g)
  ∙ +-interchange _ _ _ _
  where Sum = λ h → weigh w h ≈ weigh w ((a , i) ∷ f) + weigh w ((b , j) ∷ g)

weigh-mulTerm : ∀ w a e g → weigh w (mulTerm a e g) ≈ a * weigh (shifted e w) g
weigh-mulTerm _ a _ []            = ≈-sym (zeroʳ a)
weigh-mulTerm w a e ((b , _) ∷ g) =
  weigh-push w _ _ _ ∙ +-cong (*-assoc a b _) (weigh-mulTerm w a e g) ∙ ≈-sym (distribˡ a _ _)

weigh-sub : ∀ w f g → weigh w (sub f g) ≈ weigh w f - weigh w g
weigh-sub w f g =
  weigh-add w f _ ∙ +-congˡ (weigh-mulTerm w _ 0 g ∙ -‿*ˡ 1# _ ∙ -‿cong (*-identityˡ _))

weigh-schoolbook : ∀ w f g → weigh w (schoolbook f g) ≈ weighProduct w f g
weigh-schoolbook _ []            _ = ≈-refl
weigh-schoolbook w ((a , e) ∷ f) g =
  weigh-add w (mulTerm a e g) _ ∙ +-cong (weigh-mulTerm w a e g) (weigh-schoolbook w f g)

weigh-split : ∀ w k f → weigh w f ≈ weigh (shifted k w) (high k f) + weigh w (low k f)
weigh-split _ _ []            = ≈-sym (+-identityˡ 0#)
weigh-split w k ((a , e) ∷ f) with e <ᵇ k | not-< e k
... | true  | _  = ≈-sym (+-identityˡ _)
... | false | le =
  +-cong (*-congˡ (≈-reflexive (cong w (sym (m+[n∸m]≡n (le refl)))))) (weigh-split w k f)
  ∙ ≈-sym (+-assoc _ _ _)

-- Normal lists are fixed by their coefficients

coefficient : Terms → Nat → Carrier
coefficient f n = weigh (λ e → if e ≡ᵇ n then 1# else 0#) f

private
  absent : ∀ {n} f → Below n f → coefficient f n ≈ 0#
  absent     []            _                = ≈-refl
  absent {n} ((_ , e) ∷ f) (term _ lt rest) = +-cong
    (*-congˡ (if-≡ (_≈ 0#) e n (λ same → ⊥-elim (ℕ.<-irrefl (subst (_< n) same lt))) λ _ → ≈-refl)
      ∙ zeroʳ _)
    (absent f (below-mono (<⇒≤ lt) rest)) ∙ +-identityˡ 0#

  leading : ∀ {a e f} → Below e f → coefficient ((a , e) ∷ f) e ≈ a
  leading {a} {e} rest rewrite ℕ.≡ᵇ-refl e = +-cong (*-identityʳ a) (absent _ rest) ∙ +-identityʳ a

normal-unique : ∀ {m n f g} → Below m f → Below n g →
                (∀ e → coefficient f e ≈ coefficient g e) → f ≋ g
normal-unique []              []              _ = []
normal-unique (term a≉0 _ hf) []              h = ⊥-elim (a≉0 (≈-sym (leading hf) ∙ h _))
normal-unique []              (term b≉0 _ hg) h = ⊥-elim (b≉0 (≈-sym (h _ ∙ leading hg)))
normal-unique (term {a} {i} {f} a≉0 _ hf) (term {b} {j} {g} b≉0 _ hg) h =
  compare (ℕ.order i j) (normal-unique hf hg) h
  where
  compare : ∀ {x y} → ℕ.Order i j x y → ((∀ e → coefficient f e ≈ coefficient g e) → f ≋ g) →
            (∀ e → coefficient ((a , i) ∷ f) e ≈ coefficient ((b , j) ∷ g) e) →
            (a , i) ∷ f ≋ (b , j) ∷ g
  compare (ℕ.less i<j)    _     h =
    ⊥-elim (b≉0 (≈-sym (h j ∙ leading hg) ∙ absent _ (term a≉0 i<j hf)))
  compare (ℕ.greater j<i) _     h =
    ⊥-elim (a≉0 (≈-sym (leading hf) ∙ h i ∙ absent _ (term b≉0 j<i hg)))
  compare (ℕ.equal refl)  tails h = a≈b ∷ tails λ e →
    +-cancelʳ _ (+-comm _ _ ∙ h e ∙ +-congʳ (*-congʳ (≈-sym a≈b)) ∙ +-comm _ _)
    where a≈b = ≈-sym (leading hf) ∙ h i ∙ leading hg
