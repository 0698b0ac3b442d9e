{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Lists of terms are a commutative ring, when coefficients are compared in R.
module Polycert.Schoolbook.Ring {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
import Polycert.Nat as ℕ
open import Polycert.Ring.Commutative
open import Polycert.Schoolbook
open CommutativeRing R
open import Polycert.Ring.Properties ring
open import Polycert.Schoolbook.Sum R

private
  ·-identityʳ : ∀ e → e · [] ≡ e
  ·-identityʳ []      = refl
  ·-identityʳ (_ ∷ _) = refl

  ·-comm : ∀ e f → e · f ≡ f · e
  ·-comm []      f       = sym (·-identityʳ f)
  ·-comm (m ∷ e) []      = refl
  ·-comm (m ∷ e) (n ∷ f) = cong₂ _∷_ (ℕ.+-comm m n) (·-comm e f)

  ·-assoc : ∀ e f g → (e · f) · g ≡ e · (f · g)
  ·-assoc []      f       g       = refl
  ·-assoc (m ∷ e) []      g       = refl
  ·-assoc (m ∷ e) (n ∷ f) []      = refl
  ·-assoc (m ∷ e) (n ∷ f) (k ∷ g) = cong₂ _∷_ (ℕ.+-assoc m n k) (·-assoc e f g)

  exchange : ∀ (p q : Polynomial) (μ : Monomial → Monomial → Carrier) →
             sum p (λ e → sum q (μ e)) ≈ sum q (λ f → sum p (λ e → μ e f))
  exchange []            q μ = ≈-sym (sum-zero q)
  exchange ((a , e) ∷ p) q μ = +-cong (≈-sym (sum-* q _ (μ e))) (exchange p q μ) ∙ ≈-sym (sum-+ q _ _)

_∼_ : Polynomial → Polynomial → Set (c ⊔ ℓ)
p ∼ q = ∀ μ → sum p μ ≈ sum q μ

private
  ⊛-comm : ∀ p q → (p ⊛ q) ∼ (q ⊛ p)
  ⊛-comm p q μ = sum-⊛ p q μ ∙ exchange p q _
    ∙ sum-cong q (λ f → sum-cong p λ e → ≈-reflexive (cong μ (·-comm e f))) ∙ ≈-sym (sum-⊛ q p μ)

  ⊛-identityˡ : ∀ p → (constant (pos 1) ⊛ p) ∼ p
  ⊛-identityˡ p μ = sum-⊛ (constant (pos 1)) p μ ∙ sum-single [] (λ e → sum p λ f → μ (e · f))

  ⊛-distribʳ : ∀ r p q → ((p ++ q) ⊛ r) ∼ (p ⊛ r ++ q ⊛ r)
  ⊛-distribʳ r p q μ = sum-⊛ (p ++ q) r μ ∙ sum-++ p q _
    ∙ ≈-sym (sum-++ (p ⊛ r) (q ⊛ r) μ ∙ +-cong (sum-⊛ p r μ) (sum-⊛ q r μ))

  polynomialRing : Ring lzero (c ⊔ ℓ)
  polynomialRing = record
    { Carrier = Polynomial ; _≈_ = _∼_ ; _+_ = _++_ ; _*_ = _⊛_ ; -_ = negate
    ; 0# = [] ; 1# = constant (pos 1)
    ; ≈-refl = λ _ → ≈-refl ; ≈-sym = λ h μ → ≈-sym (h μ) ; ≈-trans = λ h k μ → h μ ∙ k μ
    ; +-cong = λ {p} {q} {r} {s} h k μ → sum-++ p r μ ∙ +-cong (h μ) (k μ) ∙ ≈-sym (sum-++ q s μ)
    ; *-cong = λ {p} {q} {r} {s} h k μ →
        sum-⊛ p r μ ∙ h _ ∙ sum-cong q (λ _ → k _) ∙ ≈-sym (sum-⊛ q s μ)
    ; -‿cong = λ {p} {q} h μ → sum-negate p μ ∙ -‿cong (h μ) ∙ ≈-sym (sum-negate q μ)
    ; +-assoc = λ p q r μ → sum-++ (p ++ q) r μ ∙ +-congʳ (sum-++ p q μ) ∙ +-assoc _ _ _
        ∙ ≈-sym (sum-++ p (q ++ r) μ ∙ +-congˡ (sum-++ q r μ))
    ; +-comm = λ p q μ → sum-++ p q μ ∙ +-comm _ _ ∙ ≈-sym (sum-++ q p μ)
    ; +-identityˡ = λ _ _ → ≈-refl
    ; -‿inverseˡ = λ p μ → sum-++ (negate p) p μ ∙ +-congʳ (sum-negate p μ) ∙ -‿inverseˡ _
    ; *-assoc = λ p q r μ → sum-⊛ (p ⊛ q) r μ ∙ sum-⊛ p q _
        ∙ sum-cong p (λ e → sum-cong q (λ f → sum-cong r λ g → ≈-reflexive (cong μ (·-assoc e f g)))
                          ∙ ≈-sym (sum-⊛ q r λ f → μ (e · f)))
        ∙ ≈-sym (sum-⊛ p (q ⊛ r) μ)
    ; *-identityˡ = ⊛-identityˡ
    ; *-identityʳ = λ p μ → ⊛-comm p (constant (pos 1)) μ ∙ ⊛-identityˡ p μ
    ; distribˡ = λ r p q μ → ⊛-comm r (p ++ q) μ ∙ ⊛-distribʳ r p q μ ∙ sum-++ (p ⊛ r) (q ⊛ r) μ
        ∙ +-cong (⊛-comm p r μ) (⊛-comm q r μ) ∙ ≈-sym (sum-++ (r ⊛ p) (r ⊛ q) μ)
    ; distribʳ = ⊛-distribʳ
    }

polynomials : CommutativeRing lzero (c ⊔ ℓ)
polynomials = commutativeRing polynomialRing ⊛-comm
