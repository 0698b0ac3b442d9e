{-# OPTIONS --safe --without-K #-}

open import Agda.Builtin.Nat using (Nat)

-- The integers modulo m, as the integers with a coarser equality.
module Polycert.Residues (m : Nat) where

open import Polycert.Prelude hiding (Nat)
open import Polycert.Integer hiding (ring)
open import Polycert.Ring
open import Polycert.Schoolbook using (_≡_mod_; multiple)
open import Polycert.Solver integers
private module ℤ = CommutativeRing integers

private
  M = pos m

  _∼_ : Int → Int → Set
  a ∼ b = a ≡ b mod m

exactly : ∀ {a b} → a ≡ b → a ≡ b mod m
exactly {a} refl = multiple (pos 0) (solve (a ∷ M ∷ []) (λ a m → a := a :+ m :* con 0) refl)

private
  symmetric : ∀ {a b} → a ∼ b → b ∼ a
  symmetric {_} {b} (multiple k refl) =
    multiple (- k) (solve (b ∷ M ∷ k ∷ []) (λ b m k → b := b :+ m :* k :+ m :* :- k) refl)

  transitive : ∀ {a b d} → a ∼ b → b ∼ d → a ∼ d
  transitive {d = d} (multiple k refl) (multiple l refl) = multiple (k + l)
    (solve (d ∷ M ∷ k ∷ l ∷ []) (λ d m k l → d :+ m :* l :+ m :* k := d :+ m :* (k :+ l)) refl)

  plus : ∀ {a b u v} → a ∼ b → u ∼ v → (a + u) ∼ (b + v)
  plus {b = b} {v = v} (multiple k refl) (multiple l refl) = multiple (k + l)
    (solve (b ∷ v ∷ M ∷ k ∷ l ∷ [])
      (λ b v m k l → b :+ m :* k :+ (v :+ m :* l) := b :+ v :+ m :* (k :+ l)) refl)

  times : ∀ {a b u v} → a ∼ b → u ∼ v → (a * u) ∼ (b * v)
  times {b = b} {v = v} (multiple k refl) (multiple l refl) = multiple (k * (v + M * l) + b * l)
    (solve (b ∷ v ∷ M ∷ k ∷ l ∷ []) (λ b v m k l →
      (b :+ m :* k) :* (v :+ m :* l) := b :* v :+ m :* (k :* (v :+ m :* l) :+ b :* l)) refl)

  minus′ : ∀ {a b} → a ∼ b → (- a) ∼ (- b)
  minus′ {b = b} (multiple k refl) =
    multiple (- k) (solve (b ∷ M ∷ k ∷ []) (λ b m k → :- (b :+ m :* k) := :- b :+ m :* :- k) refl)

residues : CommutativeRing lzero lzero
residues = record
  { ring = record
    { Carrier = Int ; _≈_ = _∼_ ; _+_ = _+_ ; _*_ = _*_ ; -_ = -_ ; 0# = pos 0 ; 1# = pos 1
    ; ≈-refl = exactly refl ; ≈-sym = symmetric ; ≈-trans = transitive
    ; +-cong = plus ; *-cong = times ; -‿cong = minus′
    ; +-assoc = λ x y z → exactly (+-assoc x y z) ; +-comm = λ x y → exactly (+-comm x y)
    ; +-identityˡ = λ x → exactly (+-identityˡ x) ; -‿inverseˡ = λ x → exactly (-‿inverseˡ x)
    ; *-assoc = λ x y z → exactly (*-assoc x y z)
    ; *-identityˡ = λ x → exactly (*-identityˡ x) ; *-identityʳ = λ x → exactly (ℤ.*-identityʳ x)
    ; distribˡ = λ x y z → exactly (distribˡ x y z) ; distribʳ = λ x y z → exactly (ℤ.distribʳ x y z)
    }
  ; *-comm = λ x y → exactly (*-comm x y)
  ; #_ = pos ; #-zero = exactly refl ; #-suc = λ _ → exactly refl
  ; _^_ = ℤ._^_ ; ^-zero = λ _ → exactly refl ; ^-suc = λ x n → exactly (ℤ.^-suc x n)
  }

characteristic : pos m ≡ pos 0 mod m
characteristic = multiple (pos 1) (solve (M ∷ []) (λ m → m := con 0 :+ m :* con 1) refl)
