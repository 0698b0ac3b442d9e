{-# OPTIONS --safe --without-K #-}

open import Polycert.Field

-- In a field of characteristic 0, a closed expression is the fraction it evaluates to.
module Polycert.Rational.Sound {c ℓ} (F : Field c ℓ) (χ : Characteristic F 0) where

open import Polycert.Prelude
import Polycert.Nat as ℕ
import Polycert.Integer as ℤ
open import Polycert.Divisibility using (Bezout; bezout-coprime)
import Polycert.Ring
open import Polycert.Series
open import Polycert.Squaring
open import Polycert.Rational.Closed
open Field F
open import Polycert.Ring.Properties ring
open import Polycert.Ring.Numerals commutativeRing
open import Polycert.Value commutativeRing using (numeral; numeral-#)
open import Polycert.Field.Quotient F
open import Polycert.Rational F using (∑; ∏; LowestTerms)
import Polycert.Ring.Properties ℤ.ring as ℤ-Laws

closedValue : Closed → Carrier
closedValue (natural n) = numeral n
closedValue (index k)   = fromInt k
closedValue (⊙- a)      = - closedValue a
closedValue (a ⊙+ b)    = closedValue a + closedValue b
closedValue (a ⊙* b)    = closedValue a * closedValue b
closedValue (a ⊙/ b)    = closedValue a / closedValue b
closedValue (a ⊙^ k)    = closedValue a ^ k
closedValue (⊙∑ a b f)  = ∑ a b λ k → closedValue (f k)
closedValue (⊙∏ a b f)  = ∏ a b λ k → closedValue (f k)

private
  Is : Carrier → Fraction → Set ℓ
  Is x (n ÷ d) = d ≢ pos 0 → Quotient x (fromInt n) (fromInt d)

  nonzero-integer : ∀ n → n ≢ pos 0 → fromInt n ≉ 0#
  nonzero-integer (pos n)    n≢0 h = n≢0 (cong pos (Characteristic.least χ n h))
  nonzero-integer (negsuc n) _   h
    with Characteristic.least χ (suc n) (≈-sym (-‿involutive _) ∙ -‿cong h ∙ -‿zero)
  ... | ()

  factors : ∀ d e → d ℤ.* e ≢ pos 0 → d ≢ pos 0 × e ≢ pos 0
  factors d e h = (λ z → h (trans (cong (ℤ._* e) z) (ℤ-Laws.zeroˡ e)))
                , (λ z → h (trans (cong (d ℤ.*_) z) (ℤ-Laws.zeroʳ d)))

  is-cong : ∀ {x y} p → y ≈ x → Is x p → Is y p
  is-cong (_ ÷ _) h q z = quotient-cong h ≈-refl ≈-refl (q z)

  is-integer : ∀ {x} n → x ≈ fromInt n → Is x (n ÷ pos 1)
  is-integer n h _ = quotient-cong h ≈-refl #-one (quotient-self _)

  is-negative : ∀ {x} p → Is x p → Is (- x) (negative p)
  is-negative (n ÷ d) q z = quotient-cong ≈-refl (fromInt-neg n) ≈-refl (quotient-neg _ _ _ (q z))

  is-plus : ∀ {x y} p q → Is x p → Is y q → Is (x + y) (plus p q)
  is-plus (m ÷ d) (n ÷ e) p q z = quotient-cong ≈-refl
    (fromInt-+ (m ℤ.* e) (n ℤ.* d) ∙ +-cong (fromInt-* m e) (fromInt-* n d)) (fromInt-* d e)
    (sum (p (fst (factors d e z))) (q (snd (factors d e z))))

  is-times : ∀ {x y} p q → Is x p → Is y q → Is (x * y) (times p q)
  is-times (m ÷ d) (n ÷ e) p q z = quotient-cong ≈-refl (fromInt-* m n) (fromInt-* d e)
    (product (p (fst (factors d e z))) (q (snd (factors d e z))))

  not-zero : ∀ {e} → ℤ.isZero e ≡ false → e ≢ pos 0
  not-zero () refl

  is-divide : ∀ {x y} p q → Is x p → Is y q → Is (x / y) (divide p q)
  is-divide (m ÷ d) (n ÷ e) p q with ℤ.isZero e in e≢0
  ... | true  = λ z → ⊥-elim (z refl)
  ... | false = λ z → quotient-cong ≈-refl (fromInt-* m e) (fromInt-* d n)
    (ratio (p (fst (factors d n z))) (q (not-zero e≢0))
      (nonzero-of-quotient _ _ _ (q (not-zero e≢0)) (nonzero-integer n (snd (factors d n z)))))

  is-raise : ∀ {x} p k → Is x p → Is (x ^ k) (raise p k)
  is-raise (n ÷ d) zero    _   = is-integer (pos 1) (^-zero _ ∙ ≈-sym #-one)
  is-raise (n ÷ d) (suc k) p z = quotient-cong ≈-refl (fromInt-^ n (suc k)) (fromInt-^ d (suc k))
    (quotient-pow _ _ _ (p (fst (factors d (d ^ᶻ pos k) λ h → z (trans (power-suc d k) h)))))
    where
    power-suc = Polycert.Ring.CommutativeRing.^-suc ℤ.integers

  module Monoid (_·_ : Carrier → Carrier → Carrier) (ε : Carrier)
    (·-cong : ∀ {x y u v} → x ≈ y → u ≈ v → x · u ≈ y · v)
    (assoc : ∀ x y z → (x · y) · z ≈ x · (y · z))
    (identityˡ : ∀ x → ε · x ≈ x) (identityʳ : ∀ x → x · ε ≈ x)
    (_⊙_ : Fraction → Fraction → Fraction) (unit : Fraction) (is-unit : Is ε unit)
    (is-⊙ : ∀ {x y} p q → Is x p → Is y q → Is (x · y) (p ⊙ q))
    (g : Nat → Carrier) (v : Nat → Fraction) (is-term : ∀ i → Is (g i) (v i)) where

    fold-+ : ∀ s m n → fold _·_ ε g s (m ℕ.+ n) ≈ fold _·_ ε g s m · fold _·_ ε g (s ℕ.+ m) n
    fold-+ s m zero    rewrite ℕ.+-identityʳ m = ≈-sym (identityʳ _)
    fold-+ s m (suc n) rewrite ℕ.+-suc m n | ℕ.+-assoc s m n = ·-cong (fold-+ s m n) ≈-refl ∙ assoc _ _ _

    Covers : Nat → Stretch → Set ℓ
    Covers n (stretch m u) = m ≡ n × (∀ s → Is (fold _·_ ε g s n) (u s))

    covers-append : ∀ {m n} a b → Covers m a → Covers n b → Covers (m ℕ.+ n) (append _⊙_ unit v a b)
    covers-append (stretch m u) (stretch n w) (refl , p) (refl , q) = refl , λ s →
      is-cong (u s ⊙ w (s ℕ.+ m)) (fold-+ s m n) (is-⊙ (u s) (w (s ℕ.+ m)) (p s) (q (s ℕ.+ m)))

    is-fold : ∀ n → Is (fold _·_ ε g 0 n) (from (stretches _⊙_ unit v n) 0)
    is-fold n = whole (stretches _⊙_ unit v n) (power-induction _ _ _ Covers (refl , λ _ → is-unit)
      (refl , λ s → is-cong (v s) (identityˡ _ ∙ ≈-reflexive (cong g (ℕ.+-identityʳ s))) (is-term s))
      (λ {_} {_} {a} {b} → covers-append a b) n)
      where
      whole : ∀ a → Covers n a → Is (fold _·_ ε g 0 n) (from a 0)
      whole (stretch _ _) (_ , p) = p 0

  is-value : ∀ e → Is (closedValue e) (evaluate e)
  is-value (natural n) = is-integer (pos n) (numeral-# n)
  is-value (index k)   = is-integer k ≈-refl
  is-value (⊙- a)      = is-negative (evaluate a) (is-value a)
  is-value (a ⊙+ b)    = is-plus (evaluate a) (evaluate b) (is-value a) (is-value b)
  is-value (a ⊙* b)    = is-times (evaluate a) (evaluate b) (is-value a) (is-value b)
  is-value (a ⊙/ b)    = is-divide (evaluate a) (evaluate b) (is-value a) (is-value b)
  is-value (a ⊙^ k)    = is-raise (evaluate a) k (is-value a)
  is-value (⊙∑ a b f)  = Monoid.is-fold _+_ 0# +-cong +-assoc +-identityˡ +-identityʳ
    plus (pos 0 ÷ pos 1) (is-integer (pos 0) (≈-sym #-zero)) is-plus
    _ _ (λ i → is-value (f (a ℤ.+ pos i))) (count a b)
  is-value (⊙∏ a b f)  = Monoid.is-fold _*_ 1# *-cong *-assoc *-identityˡ *-identityʳ
    times (pos 1 ÷ pos 1) (is-integer (pos 1) (≈-sym #-one)) is-times
    _ _ (λ i → is-value (f (a ℤ.+ pos i))) (count a b)

  compare : ∀ {x} p n d → Is x p → equals p n d ≡ true → d ≢ 0 × x ≈ fromInt n / # d
  compare (m ÷ e) n d@(suc _) p h with ℤ.isZero e in e≢0
  ... | false = (λ ()) , quotient-equal _ _ _ _ _ _ (p (not-zero e≢0)) (quotient d≉0 (/-cancel _ d≉0))
    (≈-sym (fromInt-* m (pos d))
      ∙ ≈-reflexive (cong fromInt (ℤ-Laws.difference-zero {m ℤ.* pos d} {n ℤ.* e} (ℤ.isZero-sound _ h)))
      ∙ fromInt-* n e)
    where d≉0 = nonzero-integer (pos d) λ ()
  compare (m ÷ e) n zero p h with snd (∧-true (not (ℤ.isZero e)) h)
  ... | ()

lowest-terms : ∀ e n d → Bezout ℤ.integers n (pos d) → equals (evaluate e) n d ≡ true →
               LowestTerms (closedValue e) n d
lowest-terms e n d witness h = record
  { nonzero = fst result ; equation = snd result
  ; coprime = bezout-coprime ℤ.integers n (pos d) witness
  }
  where result = compare (evaluate e) n d (is-value e) h
