{-# OPTIONS --safe --without-K #-}

open import Polycert.Prelude
open import Polycert.Ring

-- Karatsuba's product of sparse polynomials.
--
-- The method of S. D. Meshveliani, "A certified program for the Karatsuba method
-- to multiply polynomials" (2022), section 3.2. Its cases are named by whether
-- the degrees are Equal or the second is Greater, and by whether that degree is
-- Even or Odd. Only caseEE recurses; the others pad or peel a term to reach it.
--
-- The recursion counts down from the degree. It returns zero when the count
-- runs out, so karatsuba≋schoolbook also shows that this never happens.
module Polycert.General.SparseKaratsuba {c ℓ} (R : CommutativeRing c ℓ)
  (open CommutativeRing R) (zero? : ∀ a → Dec (a ≈ 0#)) where

open import Polycert.Nat as ℕ using (_≤_; _<_; z≤n; s≤s; _<ᵇ_; _≡ᵇ_; _/_; _%_)
open import Polycert.Ring.Properties ring
open import Polycert.General.Support
open import Polycert.General.Terms R zero?

Product : Set c
Product = Terms → Terms → Terms

combine : (k : Nat) (highs sums lows : Terms) → Terms
combine k highs sums lows =
  add (add (mulTerm 1# (k ℕ.+ k) highs) (mulTerm 1# k (sub (sub sums highs) lows))) lows

module _ (mul : Product) (k : Nat) where

  -- Both degrees are 2k: split at xᵏ and make three products.
  caseEE : Product
  caseEE f g = combine k
    (mul (high k f) (high k g))
    (mul (add (high k f) (low k f)) (add (high k g) (low k g)))
    (mul (low k f) (low k g))

  -- deg f < deg g = 2k: pad f with x²ᵏ.
  caseGE : Product
  caseGE f g = sub (caseEE (push 1# (k ℕ.+ k) f) g) (mulTerm 1# (k ℕ.+ k) g)

  -- What caseGO has left to multiply: both degrees are at most 2k.
  afterPeeling : Product
  afterPeeling f g =
    if degree g ≡ᵇ k ℕ.+ k then (if degree f ≡ᵇ k ℕ.+ k then caseEE f g else caseGE f g) else
    if degree f ≡ᵇ k ℕ.+ k then caseGE g f else
    sub (caseGE f (push 1# (k ℕ.+ k) g)) (mulTerm 1# (k ℕ.+ k) f)

  -- deg f < deg g = 2k + 1: peel the leading term of g.
  caseGO : Product
  caseGO _ []            = []
  caseGO f ((a , e) ∷ g) = add (mulTerm a e f) (afterPeeling f g)

  -- Both degrees are 2k + 1: peel the leading term of f.
  caseEO : Product
  caseEO []            _ = []
  caseEO ((a , e) ∷ f) g = add (mulTerm a e g) (caseGO f g)

-- Picks the case, for deg f ≤ deg g. A degree under 2 cannot be split; a
-- threshold of 3 or more already rules it out.
byCases : Product → (threshold : Nat) → Product
byCases mul threshold f g =
  if length f <ᵇ threshold then schoolbook f g else
  if length g <ᵇ threshold then schoolbook f g else
  if k <ᵇ 1 then schoolbook f g else
  if degree g % 2 ≡ᵇ 0
    then (if degree f ≡ᵇ degree g then caseEE mul k f g else caseGE mul k f g)
    else (if degree f ≡ᵇ degree g then caseEO mul k f g else caseGO mul k f g)
  where k = degree g / 2

countDown : (threshold count : Nat) → Product
countDown _         zero        _ _ = []
countDown threshold (suc count) f g = if degree g <ᵇ degree f
  then byCases (countDown threshold count) threshold g f
  else byCases (countDown threshold count) threshold f g

-- Karatsuba's product; a factor with fewer terms than the threshold goes to schoolbook.
karatsuba : (threshold : Nat) → Product
karatsuba threshold f g = countDown threshold (suc (degree f ℕ.+ degree g)) f g

private
  -- h is normal and has the coefficients of the product of f and g.
  record IsProduct (f g h : Terms) : Set (c ⊔ ℓ) where
    constructor isProduct
    field
      normal : Normal h
      weight : ∀ w → weigh w h ≈ weighProduct w f g
  open IsProduct

  RightBelow : Nat → Product → Set (c ⊔ ℓ)
  RightBelow bound mul = ∀ {f g} → Below bound f → Below bound g → IsProduct f g (mul f g)

  zero-product : ∀ {g} → IsProduct [] g []
  zero-product = isProduct (0 , []) λ _ → ≈-refl

  swap : ∀ {f g h} → IsProduct f g h → IsProduct g f h
  swap {f} {g} p = isProduct (normal p) λ w → weight p w ∙ weighProduct-comm w f g

  peel : ∀ {n f g h} a e → Below n g → IsProduct f g h →
         IsProduct ((a , e) ∷ f) g (add (mulTerm a e g) h)
  peel {g = g} a e hg p = isProduct (normal-add (normal-mulTerm a e (_ , hg)) (normal p)) λ w →
    weigh-add w (mulTerm a e g) _ ∙ +-cong (weigh-mulTerm w a e g) (weight p w)

  unpad : ∀ {n f g h} e → Below n g → IsProduct (push 1# e f) g h →
          IsProduct f g (sub h (mulTerm 1# e g))
  unpad {f = f} {g} {h} e hg p = isProduct (normal-sub (normal p) (normal-mulTerm 1# e (_ , hg)))
    λ w → weigh-sub w h (mulTerm 1# e g)
      ∙ +-cong (weight p w ∙ weigh-push _ 1# e f ∙ +-comm _ _) (-‿cong (weigh-mulTerm w 1# e g))
      ∙ x+y-y≈x _ _

  reassociate : ∀ w i j f → weigh (shifted (i ℕ.+ j) w) f ≈ weigh (shifted j (shifted i w)) f
  reassociate w i j f = weigh-cong f λ e → ≈-reflexive (cong w (ℕ.+-assoc i j e))

  splitˡ : ∀ w k f g →
    weighProduct w f g ≈ weighProduct (shifted k w) (high k f) g + weighProduct w (low k f) g
  splitˡ w k f g = weigh-split _ k f ∙ +-congʳ (weigh-cong (high k f) λ i → reassociate w k i g)

  splitʳ : ∀ w k f g →
    weighProduct w f g ≈ weighProduct (shifted k w) f (high k g) + weighProduct w f (low k g)
  splitʳ w k f g = weighProduct-comm w f g ∙ splitˡ w k g f
    ∙ +-cong (weighProduct-comm (shifted k w) (high k g) f) (weighProduct-comm w (low k g) f)

  addʳ : ∀ w f g h → weighProduct w f (add g h) ≈ weighProduct w f g + weighProduct w f h
  addʳ w f g h = weighProduct-comm w f (add g h) ∙ weigh-add _ g h
    ∙ +-cong (weighProduct-comm w g f) (weighProduct-comm w h f)

  combine-right : ∀ k f g {highs sums lows} → IsProduct (high k f) (high k g) highs →
    IsProduct (add (high k f) (low k f)) (add (high k g) (low k g)) sums →
    IsProduct (low k f) (low k g) lows → IsProduct f g (combine k highs sums lows)
  combine-right k f g {highs} {sums} {lows} H S L = isProduct
    (normal-add (normal-add (normal-mulTerm 1# _ (normal H))
      (normal-mulTerm 1# k (normal-sub (normal-sub (normal S) (normal H)) (normal L)))) (normal L))
    λ w → weigh-add w (add top centre) lows
      ∙ +-cong (weigh-add w top centre ∙ +-cong
          (weigh-mulTerm w 1# _ highs ∙ *-identityˡ _ ∙ reassociate w k k highs ∙ weight H _)
          (weigh-mulTerm w 1# k middle ∙ *-identityˡ _ ∙ inner (shifted k w))
          ∙ ≈-sym (+-assoc _ _ _)) (weight L w)
      ∙ +-assoc _ _ _
      ∙ ≈-sym (splitˡ w k f g ∙ +-cong (splitʳ (shifted k w) k f₁ g) (splitʳ w k f₂ g))
    where
    f₁ = high k f
    f₂ = low k f
    g₁ = high k g
    g₂ = low k g
    middle = sub (sub sums highs) lows
    top    = mulTerm 1# (k ℕ.+ k) highs
    centre = mulTerm 1# k middle

    inner : ∀ w → weigh w middle ≈ weighProduct w f₁ g₂ + weighProduct w f₂ g₁
    inner w = weigh-sub w (sub sums highs) lows
      ∙ +-cong (weigh-sub w sums highs ∙ +-cong
          (weight S w ∙ weigh-add _ f₁ f₂ ∙ +-cong (addʳ w f₁ g₁ g₂) (addʳ w f₂ g₁ g₂))
          (-‿cong (weight H w))) (-‿cong (weight L w))
      ∙ inner-products ring _ _ _ _

  module Cases (mul : Product) (k : Nat) (right : RightBelow (suc k) mul) where
    2k = k ℕ.+ k

    EE : RightBelow (suc 2k) (caseEE mul k)
    EE {f} {g} hf hg = combine-right k f g
      (right (upper hf) (upper hg))
      (right (below-add _ _ (upper hf) (lower hf)) (below-add _ _ (upper hg) (lower hg)))
      (right (lower hf) (lower hg))
      where
      upper : ∀ {p} → Below (suc 2k) p → Below (suc k) (high k p)
      upper h = below-high k _ (below-mono (ℕ.≤-reflexive (sym (ℕ.+-suc k k))) h)

      lower : ∀ {p} → Below (suc 2k) p → Below (suc k) (low k p)
      lower h = below-mono (ℕ.≤-step ℕ.≤-refl) (below-low k h)

    GE : ∀ {f g} → Below 2k f → Below (suc 2k) g → IsProduct f g (caseGE mul k f g)
    GE hf hg = unpad 2k hg (EE (below-push 1# ℕ.≤-refl hf) hg)

    peeled : RightBelow (suc 2k) (afterPeeling mul k)
    peeled {f} {g} hf hg = if-≡ (IsProduct f g) (degree g) 2k
      (λ _ → if-≡ (IsProduct f g) (degree f) 2k (λ _ → EE hf hg) λ f< → GE (short hf f<) hg)
      λ g< → if-≡ (IsProduct f g) (degree f) 2k (λ _ → swap (GE (short hg g<) hf)) λ f< →
        swap (unpad 2k hf (swap (GE (short hf f<) (below-push 1# ℕ.≤-refl (short hg g<)))))
      where
      short : ∀ {p} → Below (suc 2k) p → degree p ≢ 2k → Below 2k p
      short h different = below-degree h (≤∧≢⇒< (degree-≤ h) different)

    GO : ∀ {f g} → Below (suc 2k) f → Below (2 ℕ.+ 2k) g → IsProduct f g (caseGO mul k f g)
    GO _  []                       = swap zero-product
    GO hf (term {a} {e} _ lt rest) =
      swap (peel a e hf (swap (peeled hf (below-mono (ℕ.≤-pred lt) rest))))

    EO : RightBelow (2 ℕ.+ 2k) (caseEO mul k)
    EO []                       _  = zero-product
    EO (term {a} {e} _ lt rest) hg = peel a e hg (GO (below-mono (ℕ.≤-pred lt) rest) hg)

  byCases-right : ∀ {n f g} mul threshold → RightBelow n mul → Below (suc n) f → Below (suc n) g →
                  degree f ≤ degree g → IsProduct f g (byCases mul threshold f g)
  byCases-right {n} {f} {g} mul threshold right hf hg ordered =
    if-< P (length f) threshold (λ _ → plain) λ _ →
    if-< P (length g) threshold (λ _ → plain) λ _ →
    if-< P k 1 (λ _ → plain) λ positive →
    let open Cases mul k (λ a b → right (below-mono (half positive) a) (below-mono (half positive) b))
    in if-≡ P (degree g % 2) 0
      (λ even → byDegree (halves (degree g) even) EE GE)
      (λ odd  → byDegree (halves (degree g) (odd-remainder (degree g) odd)) EO GO)
    where
    P = IsProduct f g
    k = degree g / 2

    plain : P (schoolbook f g)
    plain = isProduct (normal-schoolbook f (_ , hg)) λ w → weigh-schoolbook w f g

    half : 1 ≤ k → suc k ≤ n
    half positive = ℕ.≤-trans (ℕ.+-mono positive ℕ.≤-refl) (ℕ.≤-trans (ℕ.m≤n+m _ (degree g % 2))
      (subst (_≤ n) (halves (degree g) refl) (degree-≤ hg)))

    byDegree : ∀ {d x y} → degree g ≡ d → (Below (suc d) f → Below (suc d) g → P x) →
               (Below d f → Below (suc d) g → P y) → P (if degree f ≡ᵇ degree g then x else y)
    byDegree refl equal greater = if-≡ P (degree f) (degree g)
      (λ _ → equal (below-degree hf (s≤s ordered)) (below-degree hg ℕ.≤-refl))
      (λ f< → greater (below-degree hf (≤∧≢⇒< ordered f<)) (below-degree hg ℕ.≤-refl))

  countDown-right : ∀ threshold n → RightBelow n (countDown threshold n)
  countDown-right _         zero            [] _  = zero-product
  countDown-right threshold (suc n) {f} {g} hf hg = if-< (IsProduct f g) (degree g) (degree f)
    (λ lt → swap (byCases-right _ threshold (countDown-right threshold n) hg hf (<⇒≤ lt)))
    (byCases-right _ threshold (countDown-right threshold n) hf hg)

-- Over every commutative ring with a test for zero, and for every threshold,
-- Karatsuba's method gives the very terms that the schoolbook product gives.
karatsuba≋schoolbook : ∀ threshold {f g} → Normal f → Normal g →
                       karatsuba threshold f g ≋ schoolbook f g
karatsuba≋schoolbook threshold {f} {g} (_ , hf) (_ , hg) =
  normal-unique (snd (normal product)) (snd (normal-schoolbook f (_ , hg)))
    λ _ → weight product _ ∙ ≈-sym (weigh-schoolbook _ f g)
  where
  product : IsProduct f g (karatsuba threshold f g)
  product = countDown-right threshold (suc (degree f ℕ.+ degree g))
    (below-degree hf (s≤s (ℕ.m≤m+n (degree f) (degree g))))
    (below-degree hg (s≤s (ℕ.m≤n+m (degree g) (degree f))))
