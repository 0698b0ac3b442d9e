{-# OPTIONS --safe --without-K #-}

open import Polycert.Ring

-- Proofs that two expressions in matrices are equal. Agda runs each expression, and takes a
-- power by squaring. For each product of two matrices the proof has a step, which says what
-- the entries come to.
module Polycert.Matrix.Formula {c ℓ} (R : CommutativeRing c ℓ) where

open import Polycert.Prelude
open import Polycert.Nat using (_%_; _/_; _≡ᵇ_)
open import Polycert.Series using (_+ᶻ_; _-ᶻ_)
open import Polycert.Squaring
open import Polycert.Matrix R
open import Polycert.Matrix.Power R
open CommutativeRing R

infixr 4 _▹_
infixl 6 _‵⊞_ _‵⊟_
infixl 7 _‵⊠_
infixr 8 _‵⊡_
infixl 9 _‵^ᴹ_

data Formula : Set c where
  literal        : Matrix → Formula
  _‵⊡_           : Carrier → Formula → Formula
  _‵⊞_ _‵⊟_ _‵⊠_ : Formula → Formula → Formula
  _‵^ᴹ_          : Formula → Nat → Formula
  ‵∑ᴹ ‵∏ᴹ        : (rows : Nat) (from to : Int) → (Int → Formula) → Formula

valueᴹ : Formula → Matrix
valueᴹ (literal A)   = A
valueᴹ (k ‵⊡ a)      = k ⊡ valueᴹ a
valueᴹ (a ‵⊞ b)      = valueᴹ a ⊞ valueᴹ b
valueᴹ (a ‵⊟ b)      = valueᴹ a ⊟ valueᴹ b
valueᴹ (a ‵⊠ b)      = valueᴹ a ⊠ valueᴹ b
valueᴹ (a ‵^ᴹ n)     = valueᴹ a ^ᴹ n
valueᴹ (‵∑ᴹ n a b f) = ∑ᴹ n a b λ k → valueᴹ (f k)
valueᴹ (‵∏ᴹ n a b f) = ∏ᴹ n a b λ k → valueᴹ (f k)

-- The steps that lead to a matrix, and then whatever is asked of that.
Run : Set (lsuc (c ⊔ ℓ))
Run = (Matrix → Set (c ⊔ ℓ)) → Set (c ⊔ ℓ)

data Step (A : Matrix) (Next : Matrix → Set (c ⊔ ℓ)) : Set (c ⊔ ℓ) where
  _▹_ : ∀ {B} → A ≈ᴹ B → Next B → Step A Next

plus times : Matrix → Matrix → Run
plus A B Next = Next (A ⊞ B)
times A B     = Step (A ⊠ B)

-- A function of its own, so that `Next` is not copied for each bit of an exponent.
timesUnless : Bool → Matrix → Matrix → Run
timesUnless true  A _ Next = Next A
timesUnless false A B      = times A B

raise : Matrix → (fuel n : Nat) → Run
raise A _          0 Next = Next (identity (length A))
raise A _          1 Next = Next A
raise A zero       _ Next = Next (identity (length A))
raise A (suc fuel) n@(suc (suc _)) Next = raise A fuel (n / 2) λ B → times B B λ C →
  timesUnless (n % 2 ≡ᵇ 0) C A Next

loop : (Matrix → Matrix → Run) → (Int → Run) → (a : Int) (i n : Nat) → Matrix → Run
loop op f a i zero    X Next = Next X
loop op f a i (suc n) X Next = f (a +ᶻ pos (suc i)) λ Y → op X Y λ Z → loop op f a (suc i) n Z Next

range : (Matrix → Matrix → Run) → Matrix → (Int → Run) → (a n : Int) → Run
range op ε f a (pos n)    Next = f a λ X → loop op f a 0 n X Next
range op ε f a (negsuc _) Next = Next ε

run : Formula → Run
run (literal A)   Next = Next A
run (k ‵⊡ a)      Next = run a λ A → Next (k ⊡ A)
run (a ‵⊞ b)      Next = run a λ A → run b λ B → Next (A ⊞ B)
run (a ‵⊟ b)      Next = run a λ A → run b λ B → Next (A ⊟ B)
run (a ‵⊠ b)      Next = run a λ A → run b λ B → times A B Next
run (a ‵^ᴹ n)     Next = run a λ A → raise A n n Next
run (‵∑ᴹ n a b f)      = range plus (nought n) (λ k → run (f k)) a (b -ᶻ a)
run (‵∏ᴹ n a b f)      = range times (identity n) (λ k → run (f k)) a (b -ᶻ a)

private
  variable
    A A′ B B′ C : Matrix

  _≈ᴸ_ : List Carrier → List Carrier → Set (c ⊔ ℓ)
  _≈ᴸ_ = Pointwise _≈_

  module _ {X : Set c} {r} {_∼_ : X → X → Set r} where
    reflexive : (∀ x → x ∼ x) → ∀ xs → Pointwise _∼_ xs xs
    reflexive _ []       = []
    reflexive f (x ∷ xs) = f x ∷ reflexive f xs

    symmetric : (∀ {x y} → x ∼ y → y ∼ x) → ∀ {xs ys} → Pointwise _∼_ xs ys → Pointwise _∼_ ys xs
    symmetric _ []       = []
    symmetric f (p ∷ ps) = f p ∷ symmetric f ps

    transitive : (∀ {x y z} → x ∼ y → y ∼ z → x ∼ z) →
      ∀ {xs ys zs} → Pointwise _∼_ xs ys → Pointwise _∼_ ys zs → Pointwise _∼_ xs zs
    transitive _ []       []       = []
    transitive f (p ∷ ps) (q ∷ qs) = f p q ∷ transitive f ps qs

    map-cong : ∀ {Y : Set c} {s} {_≃_ : Y → Y → Set s} {f g : X → Y} → (∀ {x y} → x ∼ y → f x ≃ g y) →
      ∀ {xs ys} → Pointwise _∼_ xs ys → Pointwise _≃_ (map f xs) (map g ys)
    map-cong _ []       = []
    map-cong f (p ∷ ps) = f p ∷ map-cong f ps

    zip-cong : ∀ {f : X → X → X} → (∀ {x y u v} → x ∼ y → u ∼ v → f x u ∼ f y v) → ∀ {xs ys us vs} →
      Pointwise _∼_ xs ys → Pointwise _∼_ us vs → Pointwise _∼_ (zipWith f xs us) (zipWith f ys vs)
    zip-cong f (p ∷ ps) (q ∷ qs) = f p q ∷ zip-cong f ps qs
    zip-cong _ (_ ∷ _)  []       = []
    zip-cong _ []       _        = []

  infixr 5 _then_

  _then_ : A ≈ᴹ B → B ≈ᴹ C → A ≈ᴹ C
  _then_ = transitive (transitive ≈-trans)

  dot-cong : ∀ {a a′ b b′} → a ≈ᴸ a′ → b ≈ᴸ b′ → dot a b ≈ dot a′ b′
  dot-cong (p ∷ ps) (q ∷ qs) = +-cong (*-cong p q) (dot-cong ps qs)
  dot-cong (_ ∷ _)  []       = ≈-refl
  dot-cong []       _        = ≈-refl

  prepend-cong : ∀ {a a′} → a ≈ᴸ a′ → B ≈ᴹ B′ → prepend a B ≈ᴹ prepend a′ B′
  prepend-cong (p ∷ ps) (q ∷ qs) = (p ∷ q) ∷ prepend-cong ps qs
  prepend-cong (_ ∷ _)  []       = []
  prepend-cong []       _        = []

  columns-cong : A ≈ᴹ A′ → columns A ≈ᴹ columns A′
  columns-cong []               = []
  columns-cong (p ∷ [])         = map-cong (λ q → q ∷ []) p
  columns-cong (p ∷ ps@(_ ∷ _)) = prepend-cong p (columns-cong ps)

  ⊠-cong : A ≈ᴹ A′ → B ≈ᴹ B′ → A ⊠ B ≈ᴹ A′ ⊠ B′
  ⊠-cong p q = map-cong (λ row → map-cong (dot-cong row) (columns-cong q)) p

  length-cong : A ≈ᴹ A′ → length A ≡ length A′
  length-cong []       = refl
  length-cong (_ ∷ ps) = cong suc (length-cong ps)

unchanged : ∀ {A} → A ≈ᴹ A
unchanged = reflexive (reflexive λ _ → ≈-refl) _

private
  -- What it leads to equals A.
  Yields : Run → Matrix → Set (lsuc (c ⊔ ℓ))
  Yields steps A = ∀ Next → steps Next → Step A Next

  Follows : (Matrix → Matrix → Run) → (Matrix → Matrix → Matrix) → Set (lsuc (c ⊔ ℓ))
  Follows op _∙_ = ∀ {A A′ B B′} → A ≈ᴹ A′ → B ≈ᴹ B′ → Yields (op A′ B′) (A ∙ B)

  infixl 1 _>>=_

  _>>=_ : ∀ {Next} {X : Set (c ⊔ ℓ)} → Step A Next → (∀ {B} → A ≈ᴹ B → Next B → X) → X
  p ▹ h >>= f = f p h

  plus-follows : Follows plus _⊞_
  plus-follows p q _ h = zip-cong (zip-cong +-cong) p q ▹ h

  times-follows : Follows times _⊠_
  times-follows p q _ (r ▹ h) = (⊠-cong p q then r) ▹ h

  raise-yields : A ≈ᴹ A′ → ∀ fuel n →
    Yields (raise A′ fuel n) (powerWithin _⊠_ (identity (length A′)) A fuel n)
  raise-yields p _          0             _ h = unchanged ▹ h
  raise-yields p _          1             _ h = p ▹ h
  raise-yields p zero       (suc (suc _)) _ h = unchanged ▹ h
  raise-yields p (suc fuel) n@(suc (suc _)) Next h with n % 2 ≡ᵇ 0
  ... | true  = raise-yields p fuel (n / 2) _ h >>= λ half → times-follows half half Next
  ... | false = raise-yields p fuel (n / 2) _ h >>= λ half h →
    times-follows half half _ h >>= λ square → times-follows square p Next

  module _ op _∙_ (follows : Follows op _∙_) f g (each : ∀ k → Yields (f k) (g k)) where
    loop-yields : ∀ a i n → A ≈ᴹ A′ → Yields (loop op f a i n A′) (fold _∙_ g a i n A)
    loop-yields a i zero    p _    h = p ▹ h
    loop-yields a i (suc n) p Next h =
      each _ _ h >>= λ q h → follows p q _ h >>= λ r → loop-yields a (suc i) n r Next

    range-yields : ∀ ε a n → Yields (range op ε f a n) (onwards _∙_ ε g a n)
    range-yields ε a (pos n)    Next h = each a _ h >>= λ p → loop-yields a 0 n p Next
    range-yields ε a (negsuc _) _    h = unchanged ▹ h

  yields : ∀ a → Yields (run a) (valueᴹ a)
  yields (literal A) _ h = unchanged ▹ h
  yields (k ‵⊡ a) _ h = yields a _ h >>= λ p → map-cong (map-cong (*-cong ≈-refl)) p ▹_
  yields (a ‵⊞ b) _ h = yields a _ h >>= λ p h → yields b _ h >>= λ q → zip-cong (zip-cong +-cong) p q ▹_
  yields (a ‵⊟ b) _ h = yields a _ h >>= λ p h → yields b _ h >>= λ q →
    zip-cong (zip-cong λ x y → +-cong x (-‿cong y)) p q ▹_
  yields (a ‵⊠ b) Next h = yields a _ h >>= λ p h → yields b _ h >>= λ q → times-follows p q Next
  yields (a ‵^ᴹ n) Next h = yields a _ h >>= λ p h → subst (λ X → Step X Next)
    (sym (trans (^ᴹ-definition _ n) (cong (λ m → power _⊠_ (identity m) (valueᴹ a) n) (length-cong p))))
    (raise-yields p n n Next h)
  yields (‵∑ᴹ n a b f) = subst (Yields _) (sym (∑ᴹ-definition n a b _))
    (range-yields plus _⊞_ plus-follows _ _ (λ k → yields (f k)) (nought n) a (b -ᶻ a))
  yields (‵∏ᴹ n a b f) = subst (Yields _) (sym (∏ᴹ-definition n a b _))
    (range-yields times _⊠_ times-follows _ _ (λ k → yields (f k)) (identity n) a (b -ᶻ a))

equalᴹ : ∀ a b → (run a λ A → run b λ B → A ≈ᴹ B) → valueᴹ a ≈ᴹ valueᴹ b
equalᴹ a b h = yields a _ h >>= λ p h → yields b _ h >>= λ q r → p then r then symmetric (symmetric ≈-sym) q
