{-# OPTIONS --safe --without-K --warning=noUserWarning #-}

-- What the macros use of Agda's reflection, in a form that suits each tested version.
module Polycert.Macro.Syntax where

open import Agda.Builtin.Reflection public
  renaming (Term to Syntax; var to bound; con to constructed; returnTC to return)
  hiding (dontReduceDefs)
open import Agda.Builtin.Reflection using (dontReduceDefs)
open import Agda.Builtin.String public using (String)
open import Polycert.Prelude
open import Polycert.Nat using (_≡ᵇ_)

infixl 1 _>>=_ _>>_

_>>=_ : {A B : Set} → TC A → (A → TC B) → TC B
_>>=_ = bindTC

_>>_ : {A B : Set} → TC A → TC B → TC B
a >> b = a >>= λ _ → b

case_of_ : {A B : Set} → A → (A → B) → B
case a of f = f a

-- Later versions deprecate this name, and earlier ones have no other.
keeping : {A : Set} → List Name → TC A → TC A
keeping = dontReduceDefs

private
  record Extension (F : Set) : Set where
    field extend : F → String → Arg Type → TC ⊤ → TC ⊤

  instance
    unnamed : Extension (Arg Type → TC ⊤ → TC ⊤)
    unnamed = record { extend = λ f _ → f }

    named : Extension (String → Arg Type → TC ⊤ → TC ⊤)
    named = record { extend = λ f → f }

  extend : {F : Set} → F → {{Extension F}} → String → Arg Type → TC ⊤ → TC ⊤
  extend f {{e}} = Extension.extend e f

-- From Agda 2.6.3, extendContext takes the variable's name.
underBinder : String → Arg Type → TC ⊤ → TC ⊤
underBinder = extend (extendContext {A = ⊤})

visibles : List (Arg Syntax) → List Syntax
visibles []                                = []
visibles (arg (arg-info visible _) a ∷ as) = a ∷ visibles as
visibles (_ ∷ as)                          = visibles as

private
  arguments : List Syntax → List (Arg Syntax)
  arguments = map (arg (arg-info visible (modality relevant quantity-ω)))

call make : Name → List Syntax → Syntax
call f as = def f (arguments as)
make c as = constructed c (arguments as)

natural : Nat → Syntax
natural n = lit (nat n)

-- Either a List or an All.
chain : (nil cons : Name) → List Syntax → Syntax
chain nil cons []       = make nil []
chain nil cons (a ∷ as) = make cons (a ∷ chain nil cons as ∷ [])

-- A test for terms that are written alike. It may miss some, such as those with binders.
identical : Syntax → Syntax → Bool
identicals : List (Arg Syntax) → List (Arg Syntax) → Bool

identical (bound i as)       (bound j bs)       = (i ≡ᵇ j) ∧ identicals as bs
identical (def f as)         (def g bs)         = primQNameEquality f g ∧ identicals as bs
identical (constructed f as) (constructed g bs) = primQNameEquality f g ∧ identicals as bs
identical (lit (nat m))      (lit (nat n))      = m ≡ᵇ n
identical _                  _                  = false

identicals []             []             = true
identicals (arg _ a ∷ as) (arg _ b ∷ bs) = identical a b ∧ identicals as bs
identicals _              _              = false

-- Whether Agda finds two terms equal as they stand.
convertible : Syntax → Syntax → TC Bool
convertible a b = catchTC (runSpeculative (noConstraints (unify a b) >> return (true , false))) (return false)

private
  agree : ∀ {a} {A : Set a} (x y : A) → x ≡ y → ⊤
  agree _ _ _ = tt

-- Agda's own unify would check the proof with every definition free to unfold.
fill : (hole proof : Syntax) → TC ⊤
fill hole proof =
  checkType (call (quote agree) (hole ∷ proof ∷ make (quote refl) [] ∷ [])) (call (quote ⊤) []) >> return tt
