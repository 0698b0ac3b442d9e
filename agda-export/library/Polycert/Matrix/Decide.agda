{-# OPTIONS --safe --without-K #-}

open import Agda.Builtin.Nat using (Nat)
open import Polycert.Ring

-- A whole product of small matrices, by the sparse normaliser.
module Polycert.Matrix.Decide {c ℓ} (R : CommutativeRing c ℓ) (open CommutativeRing R)
  (modulus : Nat) (characteristic : # modulus ≈ 0#) (ρ : Nat → Carrier) where

open import Polycert.Prelude hiding (Nat)
open import Polycert.Term
open import Polycert.Matrix R using (Pointwise; []; _∷_; _≈ᴹ_; columns)
open import Polycert.Reflection R modulus characteristic ρ using (⟦_⟧; holds; sparse)
import Polycert.Sparse as Sparse

Rows : Set
Rows = List (List Term)

private
  dot : List Term → List Term → Term
  dot (a ∷ as) (b ∷ bs) = a :* b :+ dot as bs
  dot _        _        = con 0

  pairwise : {A : Set} → (A → A → Bool) → List A → List A → Bool
  pairwise _    []       []       = true
  pairwise test (a ∷ as) (b ∷ bs) = test a b ∧ pairwise test as bs
  pairwise _    _        _        = false

  pointwise : ∀ {A : Set} {B : Set c} {r} {_∼_ : B → B → Set r} test (f : A → B) →
    (∀ a b → test a b ≡ true → f a ∼ f b) →
    ∀ as bs → pairwise test as bs ≡ true → Pointwise _∼_ (map f as) (map f bs)
  pointwise _    _ _     []       []       _ = []
  pointwise test f sound (a ∷ as) (b ∷ bs) h =
    sound a b (fst (∧-true (test a b) h)) ∷ pointwise test f sound as bs (snd (∧-true (test a b) h))

  same : Term → Term → Bool
  same a b = Sparse.isZero modulus (a :- b)

  product : Rows → Rows → Rows
  product A B = map (λ terms → map (dot terms) (columns B)) A

decided : ∀ A B C → pairwise (pairwise same) (product A B) C ≡ true →
  map (map ⟦_⟧) (product A B) ≈ᴹ map (map ⟦_⟧) C
decided A B = pointwise _ _ (pointwise same ⟦_⟧ λ a b h → holds (sparse {a} {b} h)) (product A B)
