{-# OPTIONS --safe --without-K #-}

-- From the user's terms to expressions. Whatever is not ring arithmetic is an atom.
module Polycert.Macro.Read where

open import Polycert.Prelude
open import Polycert.Term using (var)
open import Polycert.Goal hiding (_>>=_)
open import Polycert.Macro.Syntax
open import Polycert.Macro.Dialect

record Equation : Set where
  constructor equation
  field
    dialect          : Dialect
    model left right : Syntax

-- A proof's type. Unless it is plainly an equation, its definitions are unfolded.
typeOf : Syntax → TC Type
typeOf proof = inferType proof >>= λ where
  t@(def (quote _≡_) _) → return t
  t@(pi _ _)            → return t
  _                     → withNormalisation true (inferType proof)

equationIn : List Dialect → Type → TC (Maybe Equation)
equationIn _        (meta m _)   = blockOnMeta m
equationIn (d ∷ ds) t@(def f as) = Dialect.equation d f as >>= λ where
  (just (model , a , b)) → return (just (equation d model a b))
  nothing                → equationIn ds t
equationIn _ _ = return nothing

-- Variable i is the atom at place i.
Atoms : Set
Atoms = List Syntax

-- Each step in the monad TC costs Agda a copy of all that is pending, and far more than
-- a step of evaluation. So the reader passes continuations, and enters TC only for
-- a term that is neither arithmetic as it stands nor an atom that it has seen.
private
  Reader : Set
  Reader = (Expression → Atoms → TC (Expression × Atoms)) → TC (Expression × Atoms)

  seen : Atoms → Syntax → Reader → Reader
  seen atoms t otherwise k = go 0 atoms
    where
    go : Nat → Atoms → TC (Expression × Atoms)
    go _ []       = otherwise k
    go i (a ∷ as) = if identical a t then k (term (var i)) atoms else go (suc i) as

  fresh atom : Atoms → Syntax → Reader
  fresh atoms t k = k (term (var (length atoms))) (atoms ++ t ∷ [])

  atom atoms t@(bound _ []) = seen atoms t (fresh atoms t)
  atom atoms t k = go 0 atoms
    where
    go : Nat → Atoms → TC (Expression × Atoms)
    go _ []                = fresh atoms t k
    go i (bound _ [] ∷ as) = go (suc i) as
    go i (a ∷ as)          = convertible a t >>= λ same → if same then k (term (var i)) atoms else go (suc i) as

module _ (dialect : Dialect) where
  private
    root : Syntax → Node
    root (def f as)         = Dialect.node dialect f (visibles as)
    root (constructed c as) = Dialect.node dialect c (visibles as)
    root _                  = other

    read : (fuel : Nat) → Atoms → Syntax → Reader
    descend : (fuel : Nat) → Atoms → Node → (otherwise : Reader) → Reader

    read _          _     (meta m _)     _ = blockOnMeta m
    read zero       atoms t                = atom atoms t
    read _          atoms t@(bound _ [])   = atom atoms t
    read (suc fuel) atoms t = descend fuel atoms (root t) (seen atoms t λ k → reduce t >>= λ where
      (meta m _)      → blockOnMeta m
      t′@(bound _ []) → atom atoms t′ k
      t′              → descend fuel atoms (root t′) (atom atoms t) k)

    descend fuel atoms (binary f a b) _ k =
      read fuel atoms a λ a atoms → read fuel atoms b λ b → k (f a b)
    descend fuel atoms (unary f a)  _ k = read fuel atoms a λ a → k (f a)
    descend _    atoms (constant a) _ k = k a atoms
    descend _    _     other otherwise k = otherwise k
    descend fuel atoms (knowing t node) otherwise k = normalise t >>= λ where
      (meta m _) → blockOnMeta m
      t          → descend fuel atoms (node t) otherwise k

  expression : Atoms → Syntax → TC (Expression × Atoms)
  expression atoms t = read 1000000 atoms t λ a atoms → return (a , atoms)

Sides : Set
Sides = Expression × Expression

sides : Atoms → Equation → TC (Sides × Atoms)
sides atoms (equation dialect _ a b) = do
  (a , atoms) ← expression dialect atoms a
  (b , atoms) ← expression dialect atoms b
  return ((a , b) , atoms)

-- The sides of what a term proves, if that is an equation in the goal's ring.
hypothesisOf : Equation → Atoms → Syntax → TC (Maybe (Sides × Atoms))
hypothesisOf (equation dialect model _ _) atoms proof = do
  just e ← typeOf proof >>= equationIn (dialect ∷ []) where nothing → return nothing
  true ← convertible (Equation.model e) model where false → return nothing
  found ← sides atoms e
  return (just found)

-- The equations of the context, oldest first, each with its proof.
hypothesesOf : Equation → Atoms → TC (List (Syntax × Sides) × Atoms)
hypothesesOf goal atoms = getContext >>= λ context → go (length context) atoms
  where
  go : Nat → Atoms → TC (List (Syntax × Sides) × Atoms)
  go zero    atoms = return ([] , atoms)
  go (suc i) atoms = catchTC (hypothesisOf goal atoms (bound i [])) (return nothing) >>= λ where
    nothing            → go i atoms
    (just (h , atoms)) → go i atoms >>= λ (hs , atoms) → return ((bound i [] , h) ∷ hs , atoms)
