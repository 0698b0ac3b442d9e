{-# OPTIONS --safe --without-K #-}

open import Agda.Builtin.List using (List)
open import Polycert.Macro.Dialect

-- The macros, for the rings of some dialects.
module Polycert.Macro.Tactics (dialects : List Dialect) where

open import Polycert.Prelude hiding (List)
open import Polycert.Term using (Term; con; var)
open import Polycert.Goal hiding (_>>=_)
open import Polycert.Macro.Syntax
open import Polycert.Macro.Read
open import Polycert.Macro.Proof
open import Polycert.Macro.Certificate using (parse)
open import Polycert.Macro.Message
open import Polycert.Macro.Combination public using (Combination; _times_; _plus_)
open import Polycert.Macro.Combination using (summands)

private
  quoted : Expression → Syntax
  quoted (term (var i)) = make (quote term) (make (quote var) (natural i ∷ []) ∷ [])
  quoted (term (con n)) = make (quote term) (make (quote con) (natural n ∷ []) ∷ [])
  quoted (term _)       = unknown
  quoted (number n)     = make (quote number) (natural n ∷ [])
  quoted (‵- a)         = make (quote (‵-_)) (quoted a ∷ [])
  quoted (a ‵+ b)       = make (quote _‵+_) (quoted a ∷ quoted b ∷ [])
  quoted (a ‵* b)       = make (quote _‵*_) (quoted a ∷ quoted b ∷ [])
  quoted (a ‵/ b)       = make (quote _‵/_) (quoted a ∷ quoted b ∷ [])
  quoted (a ‵^ n)       = make (quote _‵^_) (quoted a ∷ natural n ∷ [])

  list all : List Syntax → Syntax
  list = chain (quote List.[]) (quote List._∷_)
  all  = chain (quote All.[]) (quote All._∷_)

  folded : List Dialect → List Name
  folded []       = []
  folded (d ∷ ds) = Dialect.folded d ++ folded ds

  fail : {A : Set} → String → Message → TC A
  fail first rest = typeError (strErr first ∷ rest)

  -- A hole's arguments are the variables in scope.
  older : Arg Syntax → Arg Syntax
  older (arg info (bound i [])) = arg info (bound (suc i) [])
  older (arg info _)            = arg info unknown

  -- Hands on the goal, after binding up to so many of its variables and premises.
  withGoal : (binders : Nat) → (Syntax → Equation → TC ⊤) → Syntax → TC ⊤
  withGoal binders k hole = go binders hole
    where
    go : Nat → Syntax → TC ⊤
    at : Nat → Syntax → Type → TC ⊤

    go n hole = keeping (folded dialects) (typeOf hole) >>= at n hole

    -- The hole is applied to each new variable. Checking a λ would read the goal again each time.
    at (suc n) (meta m as) (pi A@(arg info _) (abs x B)) = underBinder x A (case B of λ where
      (pi _ _) → at n applied B
      _        → go n applied)
      where applied = meta m (map older as ++ arg info (bound 0 []) ∷ [])
    at _ _    (pi _ _) = fail "polycert: bind the goal's variables and hypotheses first." []
    at _ hole t        = equationIn dialects t >>= λ where
      (just goal) → keeping (Dialect.folded (Equation.dialect goal)) (k hole goal)
      nothing     → inferType hole >>= λ t →
        fail "polycert: the goal is not an equation in a ring that this macro knows:\n  " (termErr t
          ∷ strErr "\nPolycert.Macro knows the rings of Polycert.Ring. The modules Ring, Integer and Rational\n\
                   \under Polycert.Stdlib.Macro each add the standard library's of that name.\n\
                   \For an inequation or cases, use `polycert prove` and `polycert export`." ∷ [])

  -- Agda evaluates the check once. Only a failure evaluates it again, to tell its cause.
  close : Syntax → Syntax → Bool → TC ⊤ → TC ⊤
  close hole proof check explain = catchTC (fill hole proof) (if check then fill hole proof else explain)

  settingOf : Equation → Setting
  settingOf goal = record { modulus = 0 ; isField = q ; isDiscrete = q ; isRational = q }
    where q = Dialect.isRational (Equation.dialect goal)

  combine : Syntax → Equation → Sides → List (Syntax × Given) → Atoms → TC ⊤ → TC ⊤
  combine hole goal (a , b) gs atoms = close hole
    (call (quote by-multipliers) (Equation.model goal ∷ list atoms ∷ list (map one gs)
      ∷ quoted a ∷ quoted b ∷ call (quote passed) [] ∷ all (map fst gs) ∷ []))
    (isIdentity (settingOf goal) a (shifted b (map snd gs)))
    where
    one : Syntax × Given → Syntax
    one (_ , given m p q) = make (quote given) (quoted m ∷ quoted p ∷ quoted q ∷ [])

  search : Equation → Sides → List (Syntax × Sides) → Atoms → Message
  search goal s hs = command (Setting.isRational (settingOf goal)) s (map snd hs)

  identity : Syntax → Equation → TC ⊤
  identity hole goal = do
    (s@(a , b) , atoms) ← sides [] goal
    combine hole goal s [] atoms do
      (hs , more) ← hypothesesOf goal atoms
      fail "polycert: the sides" (difference a b atoms ++ (case hs of λ where
        [] → []
        _  → strErr "\nTo prove the goal from the hypotheses, " ∷ search goal s hs more))

  multipliers : Syntax → Syntax → Equation → TC ⊤
  multipliers combination hole goal = do
    (s@(a , b) , atoms) ← sides [] goal
    (gs , atoms) ← summands combination >>= λ parts → givens parts atoms
    combine hole goal s gs atoms
      (fail "polycert-using: the left side less the right, and the sum of the multiples,"
        (difference a (shifted b (map snd gs)) atoms
          ++ strErr "\nThe macro `polycert` shows a command that finds the multipliers." ∷ []))
    where
    givens : List (Syntax × Syntax) → Atoms → TC (List (Syntax × Given) × Atoms)
    givens []                atoms = return ([] , atoms)
    givens ((m , h) ∷ parts) atoms = do
      just ((p , q) , atoms) ← hypothesisOf goal atoms h
        where nothing → fail "polycert-using: this is no equation in the goal's ring: " (termErr h ∷ [])
      carrier ← inferType (Equation.left goal)
      catchTC (checkType m carrier)
        (fail "polycert-using: this multiplier is not in the goal's ring: " (termErr m ∷ []))
      (m , atoms) ← expression (Equation.dialect goal) atoms m
      (gs , atoms) ← givens parts atoms
      return ((h , given m p q) ∷ gs , atoms)

  certified : String → Syntax → Equation → TC ⊤
  certified text hole goal = do
    (s@(a , b) , atoms) ← sides [] goal
    (hs , atoms) ← hypothesesOf goal atoms
    close hole
      (call (quote by-certificate) (Equation.model goal ∷ list atoms
        ∷ list (map (λ (_ , p , q) → make (quote equal) (quoted p ∷ quoted q ∷ [])) hs)
        ∷ quoted a ∷ quoted b ∷ lit (string text) ∷ call (quote passed) [] ∷ all (map fst hs) ∷ []))
      (isCertified (settingOf goal) (map (λ (_ , p , q) → equal p q) hs) a b text)
      (fail (case parse text of λ where
              (just _) → "polycert-by: the certificate does not fit this goal and these hypotheses.\n"
              nothing  → "polycert-by: the certificate is damaged.\n")
        (strErr "To make it again, " ∷ search goal s hs atoms))

macro
  -- Proves an identity.
  polycert : Syntax → TC ⊤
  polycert = withGoal 1000 identity

  -- polycert-using (m₁ times h₁ plus m₂ times h₂) proves an equation whose sides
  -- differ by m₁ times the difference of h₁'s sides, plus m₂ times that of h₂'s.
  polycert-using : Syntax → Syntax → TC ⊤
  polycert-using combination = withGoal 0 (multipliers combination)

  -- Proves an equation from those in the context, by a text from `polycert paste`.
  polycert-by : String → Syntax → TC ⊤
  polycert-by text = withGoal 1000 (certified text)
