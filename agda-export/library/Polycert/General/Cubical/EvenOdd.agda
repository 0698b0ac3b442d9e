{-# OPTIONS --safe --cubical #-}

open import Polycert.General.Cubical.Ring

-- Karatsuba's product on the higher inductive type of polynomials.
--
-- After M. Zeuner, "Karatsuba's algorithm for polynomials over rings without
-- decidable equality". Neither "is a constant" nor a length respects drop0. The
-- algorithm may still use both, because it returns its result with the proof
-- that it is the product, and such pairs form a proposition.
module Polycert.General.Cubical.EvenOdd {c} (R : Ring c) where

open import Polycert.General.Cubical.Path
open import Polycert.General.Cubical.Polynomial R
open Ring R

private
  parts : Polynomial → Σ Polynomial λ _ → Polynomial
  parts []        = [] , []
  parts (a ∷ p)   = a ∷ snd (parts p) , fst (parts p)
  parts (drop0 i) = drop0 i , []

evens odds : Polynomial → Polynomial
evens p = fst (parts p)
odds  p = snd (parts p)

-- p(x²).
spread : Polynomial → Polynomial
spread []        = []
spread (a ∷ p)   = a ∷ 0# ∷ spread p
spread (drop0 i) = (cong (0# ∷_) drop0 ∙ drop0) i

-- low(x²) + x·middle(x²) + x²·high(x²).
join : (low middle high : Polynomial) → Polynomial
join low middle high = add (add (spread low) (0# ∷ spread middle)) (0# ∷ 0# ∷ spread high)

combine : (low sums high : Polynomial) → Polynomial
combine low sums high = join low (sub (sub sums low) high) high

-- One level of the method, with the given product for the three of half the size.
step : (Polynomial → Polynomial → Polynomial) → Polynomial → Polynomial → Polynomial
step product p q = combine
  (product (evens p) (evens q))
  (product (add (evens p) (odds p)) (add (evens q) (odds q)))
  (product (odds p) (odds q))

private
  twice : Nat → Nat
  twice zero    = zero
  twice (suc n) = suc (suc (twice n))

  by-parity : ∀ (P : Nat → Set c) → (∀ n → P (twice n)) → (∀ n → P (suc (twice n))) → ∀ n → P n
  by-parity _ even _   zero    = even 0
  by-parity P even odd (suc n) = by-parity (λ m → P (suc m)) odd (λ m → even (suc m)) n

  -- Both are by induction on n, after writing p as a constant and a tail.
  evens-! : ∀ p n → p ! twice n ≡ evens p ! n
  odds-!  : ∀ p n → p ! suc (twice n) ≡ odds p ! n
  evens-! p zero    = cong (λ r → evens r ! 0) (uncons p)
  evens-! p (suc n) = sym (tail-! p _) ∙ odds-! (tail p) n ∙ cong (λ r → evens r ! suc n) (uncons p)
  odds-!  p n       = sym (tail-! p _) ∙ evens-! (tail p) n ∙ cong (λ r → odds r ! n) (uncons p)

  spread-even : ∀ p n → spread p ! twice n ≡ p ! n
  spread-even = coefficientwise (λ p n → spread p ! twice n) _!_ (λ _ → refl)
    λ { _ _ _ zero → refl ; _ _ ih (suc n) → ih n }

  spread-odd : ∀ p n → (0# ∷ spread p) ! twice n ≡ 0#
  spread-odd = coefficientwise (λ p n → (0# ∷ spread p) ! twice n) (λ _ _ → 0#)
    (λ n → cong (_! twice n) drop0) λ { _ _ _ zero → refl ; _ _ ih (suc n) → ih n }

  join-! : ∀ l m h n →
           join l m h ! n ≡ spread l ! n + (0# ∷ spread m) ! n + spread (0# ∷ h) ! n
  join-! l m _ n = add-! (add (spread l) (0# ∷ spread m)) _ n ∙ +-cong (add-! (spread l) _ n) refl

  join-even : ∀ l m h n → join l m h ! twice n ≡ l ! n + (0# ∷ h) ! n
  join-even l m h n = join-! l m h (twice n)
    ∙ +-cong (+-cong (spread-even l n) (spread-odd m n) ∙ +-identityʳ _) (spread-even (0# ∷ h) n)

  join-odd : ∀ l m h n → join l m h ! suc (twice n) ≡ m ! n
  join-odd l m h n = join-! l m h (suc (twice n))
    ∙ +-cong (+-cong (spread-odd l (suc n)) (spread-even m n) ∙ +-identityˡ _) (spread-odd h n)
    ∙ +-identityʳ _

  module _ (q : Polynomial) where
    -- The even part of a product is pₑqₑ + x·pₒqₒ, and the odd part is pₑqₒ + pₒqₑ.
    Even Odd : Polynomial → Nat → Set c
    Even p n = mul p q ! twice n ≡ mul (evens p) (evens q) ! n + (0# ∷ mul (odds p) (odds q)) ! n
    Odd  p n = mul p q ! suc (twice n) ≡ mul (evens p) (odds q) ! n + mul (odds p) (evens q) ! n

    even-cons : ∀ a p → (∀ n → Odd p n) → ∀ n → Even (a ∷ p) n
    even-cons a p odd n = mul-! a p q (twice n)
      ∙ +-cong (cong (a *_) (evens-! q n)) (rest n) ∙ sym (+-assoc _ _ _)
      ∙ +-cong (sym (mul-! a (odds p) (evens q) n)) refl
      where
      rest : ∀ m → (0# ∷ mul p q) ! twice m ≡
                   (0# ∷ mul (odds p) (evens q)) ! m + (0# ∷ mul (evens p) (odds q)) ! m
      rest zero    = sym (+-identityˡ 0#)
      rest (suc m) = odd m ∙ +-comm _ _

    odd-cons : ∀ a p n → Even p n → Odd (a ∷ p) n
    odd-cons a p n even = mul-! a p q (suc (twice n))
      ∙ +-cong (cong (a *_) (odds-! q n)) (even ∙ +-comm _ _) ∙ sym (+-assoc _ _ _)
      ∙ +-cong (sym (mul-! a (odds p) (odds q) n)) refl

    mul-parts : ∀ p n → Σ (Even p n) λ _ → Odd p n
    mul-parts = induction (λ p → ∀ n → Σ (Even p n) λ _ → Odd p n)
      (λ _ → isProp-Π λ _ s t i → is-set _ _ (fst s) (fst t) i , is-set _ _ (snd s) (snd t) i)
      (λ n → sym (+-identityˡ _ ∙ cong (_! n) drop0) , sym (+-identityˡ 0#))
      λ a p ih n → even-cons a p (λ m → snd (ih m)) n , odd-cons a p n (fst (ih n))

step≡mul : ∀ p q → step mul p q ≡ mul p q
step≡mul p q = by-coefficients _ _ (by-parity (λ n → step mul p q ! n ≡ mul p q ! n)
  (λ n → join-even low middle high n ∙ sym (fst (mul-parts q p n)))
  (λ n → join-odd low middle high n ∙ sub-! (sub sums low) high n
       ∙ cong (_- high ! n) (sub-! sums low n ∙ cong (_- low ! n) (expanded n))
       ∙ inner-products _ _ _ _ ∙ sym (snd (mul-parts q p n))))
  where
  pₑ = evens p
  pₒ = odds p
  qₑ = evens q
  qₒ = odds q
  low    = mul pₑ qₑ
  high   = mul pₒ qₒ
  sums   = mul (add pₑ pₒ) (add qₑ qₒ)
  middle = sub (sub sums low) high

  row : ∀ r n → mul r (add qₑ qₒ) ! n ≡ mul r qₑ ! n + mul r qₒ ! n
  row r n = cong (_! n) (mul-add r qₑ qₒ) ∙ add-! (mul r qₑ) _ n

  expanded : ∀ n → sums ! n ≡ (low ! n + mul pₑ qₒ ! n) + (mul pₒ qₑ ! n + high ! n)
  expanded n = cong (_! n) (add-mul pₑ pₒ (add qₑ qₒ)) ∙ add-! (mul pₑ (add qₑ qₒ)) _ n
             ∙ +-cong (row pₑ n) (row pₒ n)

private
  Product : Polynomial → Polynomial → Set c
  Product p q = Σ Polynomial λ r → r ≡ mul p q

  module _ {A : Set c} (prop : isProp A) where
    ifEmpty ifConstant : Polynomial → A → A → A
    ifEmpty []        x _ = x
    ifEmpty (_ ∷ _)   _ y = y
    ifEmpty (drop0 i) x y = prop y x i
    ifConstant p = ifEmpty (tail p)

  certified : Nat → ∀ p q → Product p q
  certified zero       p q = mul p q , refl
  certified (suc fuel) p q = ifConstant prop p plain (ifConstant prop q plain
    ( step (λ f g → fst (certified fuel f g)) p q
    , ((λ i → step (λ f g → snd (certified fuel f g) i) p q) ∙ step≡mul p q)))
    where
    prop  = isProp-singleton (mul p q)
    plain : Product p q
    plain = mul p q , refl

  max : Nat → Nat → Nat
  max zero    n       = n
  max (suc m) zero    = suc m
  max (suc m) (suc n) = suc (max m n)

  fuelBound : Polynomial → Polynomial → ∥ Nat ∥
  fuelBound p q =
    untruncate squash (λ m → untruncate squash (λ n → ∣ max m n ∣) (truncLength q)) (truncLength p)

  truncated : ∀ p q → Product p q
  truncated p q =
    untruncate (isProp-singleton (mul p q)) (λ fuel → certified fuel p q) (fuelBound p q)

-- Splits until the fuel runs out or a factor is a constant.
karatsubaRec : (fuel : Nat) → Polynomial → Polynomial → Polynomial
karatsubaRec fuel p q = fst (certified fuel p q)

karatsubaRec≡mul : ∀ fuel p q → karatsubaRec fuel p q ≡ mul p q
karatsubaRec≡mul fuel p q = snd (certified fuel p q)

-- The fuel is the greater of the two truncated lengths.
karatsuba : Polynomial → Polynomial → Polynomial
karatsuba p q = fst (truncated p q)

karatsuba≡mul : ∀ p q → karatsuba p q ≡ mul p q
karatsuba≡mul p q = snd (truncated p q)
