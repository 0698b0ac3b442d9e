{-# OPTIONS --safe --without-K #-}

-- How the macros recognise one kind of ring, and the dialect of Polycert.Ring.
module Polycert.Macro.Dialect where

open import Polycert.Prelude
open import Polycert.Ring
open import Polycert.Term using (con)
open import Polycert.Goal hiding (_>>=_)
open import Polycert.Goal.Model
open import Polycert.Macro.Syntax

-- The root of a term.
data Node : Set where
  binary   : (Expression → Expression → Expression) → Syntax → Syntax → Node
  unary    : (Expression → Expression) → Syntax → Node
  constant : Expression → Node
  other    : Node
  -- It depends on the normal form of an argument.
  knowing  : Syntax → (Syntax → Node) → Node

record Dialect : Set where
  field
    -- For the type of an equation in such a ring: its Model, and its sides.
    equation   : Name → List (Arg Syntax) → TC (Maybe (Syntax × Syntax × Syntax))
    node       : Name → List Syntax → Node
    -- Operations that Agda must not unfold, since each would copy its operands.
    folded     : List Name
    isRational : Bool

anyRing : ∀ {c ℓ} → CommutativeRing c ℓ → Model c ℓ
anyRing R = inRing R 0 (CommutativeRing.#-zero R)

withLiteral : Syntax → (Nat → Node) → Node
withLiteral (lit (nat n)) k = k n
withLiteral t             k = knowing t λ where
  (lit (nat n)) → k n
  _             → other

-- For a ring whose equality is ≡, on the type with this name.
propositional : (carrier model : Name) → Name → List (Arg Syntax) → TC (Maybe (Syntax × Syntax × Syntax))
propositional carrier model (quote _≡_) (_ ∷ arg _ A ∷ arg _ a ∷ arg _ b ∷ []) = reduce A >>= λ where
  (def f _)  → return (if primQNameEquality f carrier then just (call model [] , a , b) else nothing)
  (meta m _) → blockOnMeta m
  _          → return nothing
propositional _ _ _ _ = return nothing

ownRings : Dialect
ownRings = record { equation = λ f as → return (equation f (visibles as)) ; node = node ; folded = [] ; isRational = false }
  where
  equation : Name → List Syntax → Maybe (Syntax × Syntax × Syntax)
  equation (quote Ring._≈_) (def (quote CommutativeRing.ring) R ∷ a ∷ b ∷ []) =
    just (call (quote anyRing) (visibles R) , a , b)
  equation _ _ = nothing

  node : Name → List Syntax → Node
  node (quote Ring._+_) (_ ∷ a ∷ b ∷ []) = binary _‵+_ a b
  node (quote Ring._*_) (_ ∷ a ∷ b ∷ []) = binary _‵*_ a b
  node (quote Ring.-_)  (_ ∷ a ∷ [])     = unary ‵-_ a
  node (quote Ring.0#)  _                = constant (term (con 0))
  node (quote Ring.1#)  _                = constant (term (con 1))
  node (quote CommutativeRing.#_)  (_ ∷ n ∷ [])     = withLiteral n λ n → constant (number n)
  node (quote CommutativeRing._^_) (_ ∷ a ∷ n ∷ []) = withLiteral n λ n → unary (_‵^ n) a
  node _ _ = other
