{-# OPTIONS --safe --without-K #-}

open import Agda.Builtin.Nat using (Nat)
open import Polycert.Ring

-- Equations between terms, and the rules by which exports prove them.
module Polycert.Reflection {c ℓ} (R : CommutativeRing c ℓ) (open CommutativeRing R)
  (modulus : Nat) (characteristic : # modulus ≈ 0#) (ρ : Nat → Carrier) where

open import Polycert.Prelude hiding (Nat)
open import Polycert.Term
open import Polycert.Ring.Properties ring
open import Polycert.Solver R using (solve; _:=_)
import Polycert.Value as Value
import Polycert.Kronecker as Kronecker
import Polycert.Kronecker.Sound
import Polycert.Sparse as Sparse
import Polycert.Sparse.Sound

infix 4 _≐_

⟦_⟧ : Term → Carrier
⟦_⟧ = Value.value R ρ

-- A record, so that the type checker compares the terms and never unfolds their values.
record _≐_ (a b : Term) : Set ℓ where
  no-eta-equality
  pattern
  constructor reflect
  field holds : ⟦ a ⟧ ≈ ⟦ b ⟧
open _≐_ public

private
  drop : ∀ {x y z} → z ≈ 0# → x ≈ y + z → x ≈ y
  drop z≈0 h = h ∙ +-congˡ z≈0 ∙ +-identityʳ _

kronecker : ∀ {a b} → Kronecker.isZero (a :- b) ≡ true → a ≐ b
kronecker {a} {b} h = reflect (difference-zero (Polycert.Kronecker.Sound.sound R (a :- b) h ρ))

-- Over the integers the sides differ by a multiple of the modulus.
kronecker-modulo : ∀ {a b} q → Kronecker.isZero (a :- (b :+ con modulus :* q)) ≡ true → a ≐ b
kronecker-modulo {a} {b} q h = reflect (drop
  (*-congʳ (Value.numeral-# R modulus ∙ characteristic) ∙ zeroˡ _)
  (holds (kronecker {a} {b :+ con modulus :* q} h)))

sparse : ∀ {a b} → Sparse.isZero modulus (a :- b) ≡ true → a ≐ b
sparse {a} {b} h =
  reflect (difference-zero (Polycert.Sparse.Sound.sound R modulus characteristic (a :- b) h ρ))

-- The sides may differ by a multiple of a known equation.
given : ∀ {a b p q} → p ≐ q → ∀ k → a ≐ b :+ k :* (p :- q) → a ≐ b
given (reflect known) _ (reflect h) = reflect (drop (*-congˡ (zero-difference known) ∙ zeroʳ _) h)

-- The steps of Karatsuba's recursion. Premises come first, then side equations.
-- The conclusion's terms are implicit, so an export writes each polynomial once.

karatsuba-split karatsuba-even-odd : ∀ {f g h} t f₁ f₂ g₁ g₂ s₁ s₂ p₁ p₂ p₃ →
  f₁ :* g₁ ≐ p₁ → f₂ :* g₂ ≐ p₂ → s₁ :* s₂ ≐ p₃ →
  f ≐ t :* f₁ :+ f₂ → g ≐ t :* g₁ :+ g₂ → s₁ ≐ f₁ :+ f₂ → s₂ ≐ g₁ :+ g₂ →
  h ≐ t :* t :* p₁ :+ t :* (p₃ :- p₁ :- p₂) :+ p₂ → f :* g ≐ h
karatsuba-split t f₁ f₂ g₁ g₂ _ _ _ _ _ (reflect high) (reflect low) (reflect middle)
  (reflect f) (reflect g) (reflect s₁) (reflect s₂) (reflect h) = reflect (*-cong f g
  ∙ solve (⟦ t ⟧ ∷ ⟦ f₁ ⟧ ∷ ⟦ f₂ ⟧ ∷ ⟦ g₁ ⟧ ∷ ⟦ g₂ ⟧ ∷ []) (λ t a b u v →
      (t :* a :+ b) :* (t :* u :+ v) :=
      t :* t :* (a :* u) :+ t :* ((a :+ b) :* (u :+ v) :- a :* u :- b :* v) :+ b :* v) refl
  ∙ +-cong (+-cong (*-congˡ high)
      (*-congˡ (+-cong (+-cong (≈-sym (*-cong s₁ s₂) ∙ middle) (-‿cong high)) (-‿cong low)))) low
  ∙ ≈-sym h)

-- The same equation, where t is the variable and the halves are in its square.
karatsuba-even-odd = karatsuba-split

product-swap : ∀ {f g h} → g :* f ≐ h → f :* g ≐ h
product-swap (reflect h) = reflect (*-comm _ _ ∙ h)

product-of-equal : ∀ {f g h} a b p → a :* b ≐ p → f ≐ a → g ≐ b → h ≐ p → f :* g ≐ h
product-of-equal _ _ _ (reflect p) (reflect f) (reflect g) (reflect h) =
  reflect (*-cong f g ∙ p ∙ ≈-sym h)

pad-left : ∀ {f g h} t a p → a :* g ≐ p → a ≐ f :+ t → h ≐ p :- t :* g → f :* g ≐ h
pad-left _ _ _ (reflect p) (reflect a) (reflect h) =
  reflect (≈-sym (h ∙ +-congʳ (≈-sym p ∙ *-congʳ a ∙ distribʳ _ _ _) ∙ x+y-y≈x _ _))

peel-left : ∀ {f g h} t a p → a :* g ≐ p → f ≐ t :+ a → h ≐ t :* g :+ p → f :* g ≐ h
peel-left _ _ _ (reflect p) (reflect f) (reflect h) =
  reflect (*-congʳ f ∙ distribʳ _ _ _ ∙ +-congˡ p ∙ ≈-sym h)

cut-left : ∀ {f g h} t a b p q →
  a :* g ≐ p → b :* g ≐ q → f ≐ t :* a :+ b → h ≐ t :* p :+ q → f :* g ≐ h
cut-left _ _ _ _ _ (reflect p) (reflect q) (reflect f) (reflect h) =
  reflect (*-congʳ f ∙ distribʳ _ _ _ ∙ +-cong (*-assoc _ _ _ ∙ *-congˡ p) q ∙ ≈-sym h)

pad-right : ∀ {f g h} t a p → f :* a ≐ p → a ≐ g :+ t → h ≐ p :- t :* f → f :* g ≐ h
pad-right t a p product padded result =
  product-swap (pad-left t a p (product-swap product) padded result)

peel-right : ∀ {f g h} t a p → f :* a ≐ p → g ≐ t :+ a → h ≐ t :* f :+ p → f :* g ≐ h
peel-right t a p product peeled result =
  product-swap (peel-left t a p (product-swap product) peeled result)

cut-right : ∀ {f g h} t a b p q →
  f :* a ≐ p → f :* b ≐ q → g ≐ t :* a :+ b → h ≐ t :* p :+ q → f :* g ≐ h
cut-right t a b p q high low cut result =
  product-swap (cut-left t a b p q (product-swap high) (product-swap low) cut result)
