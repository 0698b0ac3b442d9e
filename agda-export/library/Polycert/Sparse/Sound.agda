{-# OPTIONS --safe --without-K #-}

open import Agda.Builtin.Nat using (Nat)
open import Polycert.Ring

-- What the sparse decider calls zero is zero in every commutative ring in which
-- the modulus is.
module Polycert.Sparse.Sound {c ℓ} (R : CommutativeRing c ℓ) (open CommutativeRing R)
  (modulus : Nat) (characteristic : # modulus ≈ 0#) where

open import Polycert.Prelude hiding (Nat)
import Polycert.Nat as ℕ
import Polycert.Integer as ℤ
open import Polycert.Squaring
open import Polycert.Term
open import Polycert.Schoolbook
open import Polycert.Packing
open import Polycert.Sparse modulus
open import Polycert.Ring.Properties ring
open import Polycert.Ring.Numerals R
open import Polycert.Schoolbook.Sum R
open import Polycert.Schoolbook.Ring R using (polynomials; _∼_)
open import Polycert.Value R using (value)
open CommutativeRing polynomials using () renaming (_^_ to _^ₚ_; ^-suc to ^ₚ-suc; *-comm to ⊛-comm)
open import Polycert.Ring.Numerals polynomials using () renaming (^-+ to ^ₚ-+)

private
  -- The operations, as sums over keys

  ⟪_⟫ : Sorted → (Nat → Carrier) → Carrier
  ⟪ nil ⟫        μ = 0#
  ⟪ cons k a p ⟫ μ = fromInt a * μ k + ⟪ p ⟫ μ

  ⟪_⟫* : List Sorted → (Nat → Carrier) → Carrier
  ⟪ [] ⟫*     μ = 0#
  ⟪ p ∷ ps ⟫* μ = ⟪ p ⟫ μ + ⟪ ps ⟫* μ

  of-% : ∀ m n → # m ≈ 0# → # (n ℕ.% m) ≈ # n
  of-% m n h = ≈-sym (≈-reflexive (cong #_ (ℕ.div-mod n m)) ∙ #-+ _ _
    ∙ +-congˡ (#-* (n ℕ./ m) m ∙ *-congˡ h ∙ zeroʳ _) ∙ +-identityʳ _)

  of-reduceBy : ∀ m a → # m ≈ 0# → fromInt (reduceBy m a) ≈ fromInt a
  of-reduceBy zero      a          _ = ≈-refl
  of-reduceBy m@(suc _) (pos n)    h = of-% m n h
  of-reduceBy m@(suc _) (negsuc n) h = fromInt-neg (pos (suc n ℕ.% m)) ∙ -‿cong (of-% m (suc n) h)

  of-reduce : ∀ a → fromInt (reduceBy modulus a) ≈ fromInt a
  of-reduce a = of-reduceBy modulus a characteristic

  of-consNonZero : ∀ k a p μ → ⟪ consNonZero k a p ⟫ μ ≈ fromInt a * μ k + ⟪ p ⟫ μ
  of-consNonZero k (pos zero)    p μ = ≈-sym (+-congʳ (*-congʳ #-zero ∙ zeroˡ _) ∙ +-identityˡ _)
  of-consNonZero k (pos (suc _)) p μ = ≈-refl
  of-consNonZero k (negsuc _)    p μ = ≈-refl

  module _ (μ : Nat → Carrier) where
    of-merge : ∀ p q → ⟪ merge p q ⟫ μ ≈ ⟪ p ⟫ μ + ⟪ q ⟫ μ
    of-mergeLeft : ∀ p k b q → ⟪ mergeLeft p k b q ⟫ μ ≈ ⟪ p ⟫ μ + ⟪ cons k b q ⟫ μ
    of-mergeRight : ∀ j a p q → ⟪ mergeRight j a p q ⟫ μ ≈ ⟪ cons j a p ⟫ μ + ⟪ q ⟫ μ
    of-mergeBy : ∀ {l g} j a p k b q → ℕ.Order j k l g →
                 ⟪ mergeBy l g j a p k b q ⟫ μ ≈ ⟪ cons j a p ⟫ μ + ⟪ cons k b q ⟫ μ

    of-merge nil          q            = ≈-sym (+-identityˡ _)
    of-merge (cons j a p) nil          = ≈-sym (+-identityʳ _)
    of-merge (cons j a p) (cons k b q) = of-mergeBy j a p k b q (ℕ.order j k)

    of-mergeLeft nil          k b q = ≈-sym (+-identityˡ _)
    of-mergeLeft (cons j a p) k b q = of-mergeBy j a p k b q (ℕ.order j k)

    of-mergeRight j a p nil          = ≈-sym (+-identityʳ _)
    of-mergeRight j a p (cons k b q) = of-mergeBy j a p k b q (ℕ.order j k)

    of-mergeBy j a p k b q (ℕ.less _)     = +-congˡ (of-mergeLeft p k b q) ∙ ≈-sym (+-assoc _ _ _)
    of-mergeBy j a p k b q (ℕ.greater _)  = +-congˡ (of-mergeRight j a p q) ∙ +-swap _ _ _
    of-mergeBy j a p k b q (ℕ.equal refl) = of-consNonZero j (reduceBy modulus (a ℤ.+ b)) _ μ
      ∙ +-cong (*-congʳ (of-reduce _ ∙ fromInt-+ a b) ∙ distribʳ _ _ _) (of-merge p q)
      ∙ +-interchange _ _ _ _

    of-mergePairs : ∀ ps → ⟪ mergePairs ps ⟫* μ ≈ ⟪ ps ⟫* μ
    of-mergePairs []           = ≈-refl
    of-mergePairs (_ ∷ [])     = ≈-refl
    of-mergePairs (p ∷ q ∷ ps) = +-cong (of-merge p q) (of-mergePairs ps) ∙ +-assoc _ _ _

    of-mergeRounds : ∀ n ps → ⟪ mergeRounds n ps ⟫ μ ≈ ⟪ ps ⟫* μ
    of-mergeRounds _       []             = ≈-refl
    of-mergeRounds _       (_ ∷ [])       = ≈-sym (+-identityʳ _)
    of-mergeRounds zero    (p ∷ q ∷ ps)   = of-merge p _ ∙ +-congˡ (of-mergeRounds zero (q ∷ ps))
    of-mergeRounds (suc n) ps@(_ ∷ _ ∷ _) = of-mergeRounds n (mergePairs ps) ∙ of-mergePairs ps

    of-shift : ∀ j a q → ⟪ shift j a q ⟫ μ ≈ fromInt a * ⟪ q ⟫ (λ k → μ (j ℕ.+ k))
    of-shift j a nil          = ≈-sym (zeroʳ _)
    of-shift j a (cons k b q) =
      +-cong (*-congʳ (of-reduce _ ∙ fromInt-* a b) ∙ *-assoc _ _ _) (of-shift j a q)
      ∙ ≈-sym (distribˡ _ _ _)

    of-shifts : ∀ p q → ⟪ shifts p q ⟫* μ ≈ ⟪ p ⟫ (λ j → ⟪ q ⟫ λ k → μ (j ℕ.+ k))
    of-shifts nil          q = ≈-refl
    of-shifts (cons j a p) q = +-cong (of-shift j a q) (of-shifts p q)

    of-allZero : ∀ p → allZero p ≡ true → ⟪ p ⟫ μ ≈ 0#
    of-allZero nil          _ = ≈-refl
    of-allZero (cons k a p) h with ∧-true (ℤ.isZero (reduceBy modulus a)) h
    ... | head , rest = +-cong
      (*-congʳ (≈-sym (of-reduce a) ∙ ≈-reflexive (cong fromInt (ℤ.isZero-sound _ head)) ∙ #-zero)
        ∙ zeroˡ _)
      (of-allZero p rest) ∙ +-identityˡ 0#

  -- They follow the schoolbook operations

  module _ (ds : Monomial) where
    byKey : Polynomial → (Nat → Carrier) → Carrier
    byKey p μ = sum p λ e → μ (key ds e)

    _⇝_ : Sorted → Polynomial → Set (c ⊔ ℓ)
    s ⇝ p = ∀ μ → ⟪ s ⟫ μ ≈ byKey p μ

    byKey-⊛ : ∀ p q μ → byKey (p ⊛ q) μ ≈ byKey p λ j → byKey q λ k → μ (j ℕ.+ k)
    byKey-⊛ p q μ =
      sum-⊛ p q _ ∙ sum-cong p λ e → sum-cong q λ f → ≈-reflexive (cong μ (key-· ds e f))

    ⇝-shifts : ∀ s t p q → s ⇝ p → t ⇝ q → total (shifts s t) ⇝ (p ⊛ q)
    ⇝-shifts s t p q hs ht μ = of-mergeRounds μ 64 (shifts s t) ∙ of-shifts μ s t
      ∙ hs _ ∙ sum-cong p (λ _ → ht _) ∙ ≈-sym (byKey-⊛ p q μ)

    ⇝-times : ∀ s t p q → s ⇝ p → t ⇝ q → times s t ⇝ (p ⊛ q)
    ⇝-times s t p q hs ht μ with shorter s t
    ... | true  = ⇝-shifts s t p q hs ht μ
    ... | false = ⇝-shifts t s q p ht hs μ ∙ ⊛-comm q p _

    ⇝-constant : ∀ a → cons 0 a nil ⇝ constant a
    ⇝-constant a μ rewrite key-one ds = ≈-refl

    ⇝-repeated : ∀ s p → s ⇝ p → ∀ n → repeated s n ⇝ (p ^ₚ n)
    ⇝-repeated s p h zero      = ⇝-constant (pos 1)
    ⇝-repeated s p h (suc n) μ =
      ⇝-times s (repeated s n) p (p ^ₚ n) h (⇝-repeated s p h n) μ ∙ ≈-sym (^ₚ-suc p n _)

    ⇝-power : ∀ s p → s ⇝ p → ∀ n → power times one s n ⇝ (p ^ₚ n)
    ⇝-power s p h = power-induction times one s (λ n t → t ⇝ (p ^ₚ n)) (⇝-constant (pos 1)) h
      λ {j} {k} {t} {u} ht hu μ → ⇝-times t u (p ^ₚ j) (p ^ₚ k) ht hu μ ∙ ≈-sym (^ₚ-+ p j k _)

    ⇝-raise : ∀ s p → s ⇝ p → ∀ n → raise s n ⇝ (p ^ₚ n)
    ⇝-raise s p h n with shorter s one | n ℕ.<ᵇ 33
    ... | true  | _     = ⇝-power s p h n
    ... | false | true  = ⇝-repeated s p h n
    ... | false | false = ⇝-power s p h n

    byKey-generator : ∀ i p μ →
                      byKey (generator i ⊛ p) μ ≈ byKey p λ k → μ (key ds (unit i) ℕ.+ k)
    byKey-generator i p μ =
      byKey-⊛ (generator i) p μ ∙ sum-single (unit i) λ e → byKey p λ k → μ (key ds e ℕ.+ k)

    ⇝-variablePower : ∀ i n → cons (n ℕ.* key ds (unit i)) (pos 1) nil ⇝ (generator i ^ₚ n)
    ⇝-variablePower i zero      = ⇝-constant (pos 1)
    ⇝-variablePower i (suc n) μ = ⇝-variablePower i n (λ k → μ (key ds (unit i) ℕ.+ k))
      ∙ ≈-sym (^ₚ-suc (generator i) n _ ∙ byKey-generator i (generator i ^ₚ n) μ)

    of-spread : ∀ i from as μ →
      ⟪ spread (key ds (unit i)) from as ⟫ μ ≈ byKey (dense i as) λ k → μ (k ℕ.+ from)
    of-spread i from []       μ = ≈-refl
    of-spread i from (a ∷ as) μ = of-consNonZero from a _ μ ∙ +-cong
      (*-congˡ (≈-reflexive (cong (λ k → μ (k ℕ.+ from)) (sym (key-one ds)))))
      (of-spread i _ as μ
        ∙ sum-cong (dense i as) (λ e → ≈-reflexive (cong μ
            (trans (ℕ.+-swap (key ds e) step from) (sym (ℕ.+-assoc step (key ds e) from)))))
        ∙ ≈-sym (byKey-generator i (dense i as) λ k → μ (k ℕ.+ from)))
      where step = key ds (unit i)

    ⇝-normal : ∀ t → normal ds t ⇝ terms t
    of-summands : ∀ t ps μ → ⟪ summands ds t ps ⟫* μ ≈ byKey (terms t) μ + ⟪ ps ⟫* μ
    of-raise : ∀ a n μ {x} → ⟪ raise (normal ds a) n ⟫ μ + x ≈ byKey (terms a ^ₚ n) μ + x

    ⇝-normal t μ = of-mergeRounds μ 64 (summands ds t []) ∙ of-summands t [] μ ∙ +-identityʳ _

    of-raise a n μ = +-congʳ (⇝-raise (normal ds a) (terms a) (⇝-normal a) n μ)

    of-summands (con n)  ps μ = +-congʳ (of-consNonZero 0 (pos n) nil μ ∙ ⇝-constant (pos n) μ)
    of-summands (var i)  ps μ = ≈-refl
    of-summands (:- a)   ps μ = +-congʳ (of-shift μ 0 (negsuc 0) (normal ds a)
      ∙ *-congˡ (⇝-normal a μ) ∙ ≈-sym (sum-scale (negsuc 0) [] (terms a) _))
    of-summands (a :+ b) ps μ = of-summands a _ μ ∙ +-congˡ (of-summands b ps μ)
      ∙ ≈-sym (+-congʳ (sum-++ (terms a) (terms b) _) ∙ +-assoc _ _ _)
    of-summands (a :* b) ps μ =
      +-congʳ (⇝-times (normal ds a) (normal ds b) (terms a) (terms b) (⇝-normal a) (⇝-normal b) μ)
    of-summands (var i :^ n)             ps μ = +-congʳ (⇝-variablePower i n μ)
    of-summands (a@(con _) :^ n)         ps μ = of-raise a n μ
    of-summands (a@(:- _) :^ n)          ps μ = of-raise a n μ
    of-summands (a@(_ :+ _) :^ n)        ps μ = of-raise a n μ
    of-summands (a@(_ :* _) :^ n)        ps μ = of-raise a n μ
    of-summands (a@(_ :^ _) :^ n)        ps μ = of-raise a n μ
    of-summands (a@(row _ _ _ _ _) :^ n) ps μ = of-raise a n μ
    of-summands (row i width offset count packed) ps μ = +-congʳ (of-spread i 0 as μ
      ∙ sum-cong (dense i as) λ _ → ≈-reflexive (cong μ (ℕ.+-identityʳ _)))
      where as = fields (10^ width) offset count packed

sound : ∀ t → isZero t ≡ true → ∀ ρ → value ρ t ≈ 0#
sound t h = cancels-by-key R t λ μ →
  ≈-sym (⇝-normal (degrees t) t μ) ∙ of-allZero μ (normal (degrees t) t) h
