module

public import Polycert.Tactic.Lemmas
public meta import Polycert.Tactic.Estimate
public meta import Lean.Meta.AppBuilder

/-!
# Reading Lean's expressions as terms

An operation counts only if it is the ring's own, up to unfolding. Whatever is not ring arithmetic
is an *atom*, and becomes a variable. Atoms are numbered as they first appear.
-/

public meta section

namespace Polycert.Tactic

open Lean Meta

/-! These two need nothing of core's compiled code, which a module may not get to see. -/

def reversed {α : Type} (list : List α) (rest : List α := []) : List α :=
  match list with
  | [] => rest
  | a :: list => reversed list (a :: rest)

def append {α : Type} (front back : List α) : List α := reversed (reversed front) back

/-- A type, and what its instances say of it. -/
structure Structure where
  type : Expr
  level : Level
  ring : Expr
  field : Option Expr
  domain : Domain
  /-- What `Term.value` divides by. -/
  div : Expr
  /-- The proof of `domain.Holds div`. -/
  holds : Expr

/-- A constant that takes the ring and its instance, then `arguments`. -/
def Structure.apply (s : Structure) (name : Name) (arguments : Array Expr := #[]) : Expr :=
  mkAppN (mkApp2 (.const name [s.level]) s.type s.ring) arguments

/-- The number that a closed expression evaluates to. -/
def natural? (e : Expr) : MetaM (Option Nat) := do
  if e.hasMVar then return none
  if (← zetaReduce e).hasFVar then return none
  return (← whnf e).rawNatLit?

/-- `Nat` is read in `Int`. -/
def structure? (type : Expr) : MetaM (Option Structure) := do
  let plain ← whnfR type
  if plain.isConstOf ``Nat || plain.isConstOf ``Int then
    let div := mkConst ``Int.mul
    let holds := .app (mkConst ``Domain.integers) div
    return some ⟨mkConst ``Int, .zero, mkConst ``integers, none, ⟨0, true, false, 0⟩, div, holds⟩
  let .sort sort ← whnf (← inferType type) | return none
  let some level := (← instantiateLevelMVars sort).normalize.dec | return none
  let applied (name : Name) := mkApp (.const name [level]) type
  let field ← synthInstance? (applied ``Grind.Field)
  let ring ← match field with
    | some field => pure (some (.app (applied ``Grind.Field.toCommRing) field))
    | none => synthInstance? (applied ``Grind.CommRing)
  let some ring := ring | return none
  let known (m : Expr) : MetaM (Option (Nat × Expr)) := do
    let some proof ← synthInstance? (mkApp2 (applied ``Operation.characteristic) ring m) | return none
    let some m ← natural? (← instantiateMVars m) | return none
    return some (m, ← instantiateMVars proof)
  let characteristic ← match ← known (← mkFreshExprMVar (some (mkConst ``Nat))) with
    | none => known (mkNatLit 0)
    | found => pure found
  let div := match field with
    | some field => .app (applied ``Operation.div) field
    | none => .app (applied ``Operation.mul) ring
  let (domain, holds) : Domain × Expr := match field, characteristic with
    | some field, some (m, proof) => (⟨m, true, true, m⟩, mkApp3 (applied ``Domain.field) field (mkRawNatLit m) proof)
    | some field, none => (⟨0, true, true, 1⟩, mkApp3 (applied ``Domain.anyField) field (mkRawNatLit 0) (.app (applied ``ofInt_zero) ring))
    | none, some (m + 1, proof) =>
      (⟨m + 1, false, false, 1⟩, mkApp4 (applied ``Domain.ring) ring div (mkRawNatLit (m + 1)) proof)
    | none, _ => (⟨0, false, false, 1⟩, mkApp2 (applied ``Domain.anyRing) ring div)
  return some { type, level, ring, field, domain, div, holds }

/-- An expression as a term. `value` is what that term unfolds to. -/
structure Read where
  term : Term
  value : Expr
  /-- That the expression equals `value`, unless it is that already. -/
  proof : Option Expr := none

def Read.equation (r : Read) : MetaM Expr :=
  match r.proof with
  | some proof => pure proof
  | none => mkEqRefl r.value

structure ReadState where
  /-- The newest first, each with its number. -/
  atoms : List (Expr × Nat) := []
  /-- Operations and numerals, and whether each is the ring's own. -/
  compared : List (Expr × Bool) := []
  /-- The numerators of the divisors that are made of numerals, and are not zero. -/
  numerals : List Int := []
  /-- The other divisors. -/
  divisors : List Expr := []

structure ReadContext extends Structure where
  /-- Whether the inverse of such a divisor is an atom, so that it need not be nonzero. -/
  inverses : Bool

abbrev ReadM := ReaderT ReadContext (StateRefT ReadState MetaM)

def findAtom (e : Expr) : List (Expr × Nat) → MetaM (Option (Expr × Nat))
  | [] => pure none
  | known :: rest => do
    if ← withReducibleAndInstances (isDefEq e known.1) then pure (some known) else findAtom e rest

def atom (e : Expr) : ReadM Read := do
  let atoms := (← get).atoms
  let same := atoms.foldl (fun found known => if known.1 == e then some known else found) none
  if let some (e, v) ← if same.isSome then pure same else findAtom e atoms then return { term := .var v, value := e }
  let v := match atoms with | [] => 0 | (_, last) :: _ => last + 1
  modify fun s => { s with atoms := (e, v) :: atoms }
  return { term := .var v, value := e }

def isSame (e own : Expr) : ReadM Bool := do
  let earlier := (← get).compared.foldl (fun found (known, same) => if known == e then some same else found) none
  if let some same := earlier then return same
  let same ← isDefEq e own
  modify fun s => { s with compared := (e, same) :: s.compared }
  return same

/-- The expression behind annotations and local definitions. -/
partial def opened (e : Expr) : MetaM Expr := do
  match e with
  | .mdata _ e => opened e
  | .letE _ _ value body _ => opened (body.instantiate1 value)
  | .fvar id => match (← getLCtx).get! id |>.value? with
    | some value => opened (← instantiateMVars value)
    | none => pure e
  | _ => if e.isHeadBetaTarget then opened e.headBeta else pure e

def shape (e : Expr) : MetaM (Name × Array Expr) := return (← opened e).getAppFnArgs

/-- The equation that moves a cast from `Nat` or `Int` inwards, with its arguments. -/
def castRule (source : Name) (a : Expr) : MetaM (Option (Name × Array Expr)) := do
  let rule (name : String) (arguments : Array Expr) :=
    some (Name.str `Polycert.Rewrite ((if source == ``Nat then "nat_" else "int_") ++ name), arguments)
  let isSource (type : Expr) := type.isConstOf source
  return match ← shape a with
    | (``OfNat.ofNat, #[_, n, _]) => rule "num" #[n]
    | (``Nat.succ, #[x]) => rule "succ" #[x]
    | (``HAdd.hAdd, #[α, β, _, _, x, y]) => if isSource α && isSource β then rule "add" #[x, y] else none
    | (``HMul.hMul, #[α, β, _, _, x, y]) => if isSource α && isSource β then rule "mul" #[x, y] else none
    | (``HPow.hPow, #[α, β, _, _, x, n]) => if isSource α && β.isConstOf ``Nat then rule "pow" #[x, n] else none
    | (``HSub.hSub, #[α, β, _, _, x, y]) =>
      if source == ``Int && isSource α && isSource β then rule "sub" #[x, y] else none
    | (``Neg.neg, #[_, _, x]) => if source == ``Int then rule "neg" #[x] else none
    | (``Nat.cast, #[_, _, x]) => if source == ``Int then rule "nat" #[x] else none
    | _ => if a.isRawNatLit then rule "num" #[a] else none

/-- The equation that splits a power whose exponent is no numeral. -/
def powerRule (x n : Expr) : MetaM (Option (Name × Array Expr)) := do
  match ← shape n, ← shape x with
  | (``Nat.succ, #[k]), _ => return some (``Rewrite.pow_succ, #[x, k])
  | (``HAdd.hAdd, #[_, _, _, _, a, b]), _ => return some (``Rewrite.pow_add, #[x, a, b])
  | (``HMul.hMul, #[_, _, _, _, a, b]), _ =>
    if (← natural? a).isSome then return some (``Rewrite.pow_mul_left, #[x, a, b])
    return if (← natural? b).isSome then some (``Rewrite.pow_mul, #[x, a, b]) else none
  | _, (``HMul.hMul, #[_, _, _, _, a, b]) => return some (``Rewrite.mul_pow, #[a, b, n])
  | _, (``HPow.hPow, #[_, β, _, _, a, k]) =>
    return if β.isConstOf ``Nat && (← natural? k).isSome then some (``Rewrite.pow_pow, #[a, k, n]) else none
  | _, (``OfNat.ofNat, _) => return some (``Rewrite.one_pow, #[n])
  | _, _ => return none

/-- The equation that turns a power by an `Int` numeral into one by a `Nat`. -/
def integerPowerRule (x n : Expr) : MetaM (Option (Name × Array Expr)) := do
  return match ← shape n with
    | (``OfNat.ofNat, #[_, k, _]) => some (``Rewrite.zpow_num, #[x, k])
    | (``Neg.neg, #[_, _, k]) => some (``Rewrite.zpow_neg, #[x, k])
    | _ => none

/-- The equation that moves an inverse inwards. -/
def inverseRule (x : Expr) : MetaM (Option (Name × Array Expr)) := do
  return match ← shape x with
    | (``Inv.inv, #[_, _, a]) => some (``Rewrite.inv_inv, #[a])
    | (``Neg.neg, #[_, _, a]) => some (``Rewrite.inv_neg, #[a])
    | (``HMul.hMul, #[_, _, _, _, a, b]) => some (``Rewrite.inv_mul, #[a, b])
    | (``HDiv.hDiv, #[_, _, _, _, a, b]) => some (``Rewrite.inv_div, #[a, b])
    | (``HPow.hPow, #[_, β, _, _, a, n]) => if β.isConstOf ``Nat then some (``Rewrite.inv_pow, #[a, n]) else none
    | _ => none

/-- Goes on with the right side of `equation`, if its left side is `e`. -/
def rewriting (e : Expr) (equation : Option Expr) (next : Expr → ReadM Read) (otherwise : ReadM Read) : ReadM Read := do
  let some equation := equation | otherwise
  let some (_, left, right) := (← inferType equation).eq? | otherwise
  unless ← isDefEq left e do return ← otherwise
  let r ← next right
  return { r with proof := some (← mkEqTrans equation (← r.equation)) }

def joined (f : Expr) (node : Term → Term → Term) (a b : Read) : MetaM Read := do
  let term := node a.term b.term
  let value := mkApp2 f a.value b.value
  if a.proof.isNone && b.proof.isNone then return { term, value }
  return { term, value, proof := some (← mkCongr (← mkCongrArg f (← a.equation)) (← b.equation)) }

/-- Notes a divisor, and tells whether it is a numeral that is known to be nonzero. -/
def isNumeral (divisor : Term) : ReadM Bool := do
  let some (n, _) := closed? divisor | return false
  unless n.natAbs = 1 || n.natAbs % (← read).domain.characteristic != 0 do return false
  modify fun s => { s with numerals := n :: s.numerals }
  return true

partial def term (e : Expr) : ReadM Read := withIncRecDepth do
  let c ← read
  let inRing (rule : Option (Name × Array Expr)) := rule.bind fun (name, xs) => some (c.apply name xs)
  let inField (rule : Option (Name × Array Expr)) :=
    c.field.bind fun field => rule.bind fun (name, xs) => some (mkAppN (mkApp2 (.const name [c.level]) c.type field) xs)
  let plain ← opened e
  let other := atom plain
  let binary (own : Expr) (node : Term → Term → Term) (a b : Expr) : ReadM Read := do
    let f := plain.appFn!.appFn!
    unless ← isSame f own do return ← other
    joined f node (← term a) (← term b)
  let cast (source self : Name) (a : Expr) : ReadM Read := do
    rewriting e (inRing (← castRule source a)) term (rewriting e (inRing (some (self, #[a]))) atom other)
  match plain.getAppFnArgs with
  | (``OfNat.ofNat, #[_, n, _]) =>
    let some n ← natural? n | other
    if ← isSame plain (c.apply ``Operation.num #[mkRawNatLit n]) then return { term := .num n, value := e } else other
  | (``HAdd.hAdd, #[_, _, _, _, a, b]) => binary (c.apply ``Operation.add) .add a b
  | (``HSub.hSub, #[_, _, _, _, a, b]) => binary (c.apply ``Operation.sub) .sub a b
  | (``HMul.hMul, #[_, _, _, _, a, b]) => binary (c.apply ``Operation.mul) .mul a b
  | (``Neg.neg, #[_, _, a]) =>
    let f := plain.appFn!
    unless ← isSame f (c.apply ``Operation.neg) do return ← other
    let a ← term a
    let proof ← match a.proof with | some proof => some <$> mkCongrArg f proof | none => pure none
    return { term := .neg a.term, value := .app f a.value, proof }
  | (``HPow.hPow, #[_, β, _, _, x, n]) =>
    if β.isConstOf ``Int then return ← rewriting e (inField (← integerPowerRule x n)) term other
    let f := plain.appFn!.appFn!
    unless ← isSame f (c.apply ``Operation.pow) do return ← other
    if let some k ← natural? n then
      return ← joined f (fun x _ => .pow x k) (← term x) { term := .num k, value := n }
    let quotient := match ← shape x with
      | (``HDiv.hDiv, #[_, _, _, _, a, b]) => inField (some (``Rewrite.div_pow, #[a, b, n]))
      | _ => none
    rewriting e (inRing (← powerRule x n) <|> quotient) term other
  | (``HDiv.hDiv, #[_, _, _, _, a, b]) =>
    let f := plain.appFn!.appFn!
    unless c.field.isSome && (← isSame f c.div) do return ← other
    if c.inverses then return ← rewriting e (inField (some (``Rewrite.div, #[a, b]))) term other
    let (numerator, divisor) := (← term a, ← term b)
    unless ← isNumeral divisor.term do modify fun s => { s with divisors := b :: s.divisors }
    joined f .div numerator divisor
  | (``Inv.inv, #[_, _, x]) =>
    let quotient (otherwise : ReadM Read) := withReader (fun c => { c with inverses := false }) <|
      rewriting e (inField (some (``Rewrite.one_div, #[x]))) term otherwise
    unless c.inverses do return ← quotient other
    rewriting e (inField (← inverseRule x)) term do
      let before ← get
      let divides ← isNumeral (← term x).term
      set before
      if divides then return ← quotient other
      if c.field.isSome then modify fun s => { s with divisors := x :: s.divisors }
      rewriting e (inField (some (``Rewrite.inv, #[x]))) atom other
  | (``Nat.cast, #[_, _, a]) | (``NatCast.natCast, #[_, _, a]) | (``Int.ofNat, #[a]) => cast ``Nat ``Rewrite.nat a
  | (``Int.cast, #[_, _, a]) | (``IntCast.intCast, #[_, _, a]) => cast ``Int ``Rewrite.int a
  | (``OfScientific.ofScientific, #[_, digits, m, sign, k]) =>
    let some field := c.field | other
    let some lawful ← synthInstance? (mkApp3 (.const ``Grind.LawfulOfScientific [c.level]) c.type field digits) | other
    let rule := if sign.isConstOf ``Bool.true then ``Rewrite.decimal else ``Rewrite.scientific
    rewriting e (inField (some (rule, #[digits, lawful, m, k]))) term other
  | (``HSMul.hSMul, #[α, _, _, _, k, x]) =>
    let rule := if α.isConstOf ``Nat then some ``Rewrite.nat_smul else if α.isConstOf ``Int then some ``Rewrite.int_smul else none
    rewriting e (inRing (rule.bind fun name => some (name, #[k, x]))) term other
  | _ =>
    -- An abbreviation is unfolded only if that shows arithmetic, so atoms stay as they were written.
    let unfolded ← whnfR plain
    let operations := [``OfNat.ofNat, ``HAdd.hAdd, ``HSub.hSub, ``HMul.hMul, ``HDiv.hDiv, ``HPow.hPow, ``Neg.neg]
    if unfolded != plain && operations.foldl (· || unfolded.isAppOf ·) false then term unfolded else other

/-- An equation as two terms. -/
structure Sides where
  left : Read
  right : Read
  /-- That the equation holds just if that of their values does. -/
  iff : Expr

/-- `none` if the equation is about another type. -/
def readSides (type a b : Expr) : ReadM (Option Sides) := do
  let c ← read
  let within (a b : Expr) : ReadM Sides := do
    let (left, right) := (← term a, ← term b)
    return { left, right, iff := ← mkAppM ``sides #[← left.equation, ← right.equation] }
  if ← withReducibleAndInstances (isDefEq type c.type) then return some (← within a b)
  unless (← whnfR type).isConstOf ``Nat && c.type.isConstOf ``Int do return none
  let cast := mkApp2 (mkConst ``in_nat) a b
  let some (_, a, b) := (← inferType cast).appArg!.eq? | return none
  let s ← within a b
  return some { s with iff := ← mkAppM ``Iff.trans #[cast, s.iff] }

/-- Whether a proposition is an equation or an inequation, with its type and sides. -/
def relation? (p : Expr) : MetaM (Option (Bool × Expr × Expr × Expr)) := do
  match ← shape p with
  | (``Eq, #[type, a, b]) => return some (true, type, a, b)
  | (``Ne, #[type, a, b]) => return some (false, type, a, b)
  | (``Not, #[p]) => return (← opened p).eq?.bind fun sides => some (false, sides)
  | _ => return none

/-- A hypothesis, with the proof that its sides' values are equal or not. -/
structure Given where
  /-- The place, among those that were offered, of the hypothesis that it is part of. -/
  source : Nat
  isEqual : Bool
  left : Read
  right : Read
  proof : Expr

/-- The name of one lemma for `Nat` or of another for `Int`. -/
def forNumbers (type : Expr) (nat int : Name) : MetaM (Option Name) := do
  let type ← whnfR type
  return if type.isConstOf ``Nat then some nat else if type.isConstOf ``Int then some int else none

/-- For an equation, or several joined by `∨`, the proof that it implies one equation in the ring. -/
partial def asEquation? (s : Structure) (p : Expr) : MetaM (Option Expr) := do
  match ← shape p with
  | (``Eq, #[type, a, b]) =>
    if ← withReducibleAndInstances (isDefEq type s.type) then return some (.app (.const ``id [.zero]) (← opened p))
    return (← forNumbers type ``of_nat ``of_int).bind fun name => some (s.apply name #[a, b])
  | (``Or, #[p, q]) =>
    let (some first, some second) := (← asEquation? s p, ← asEquation? s q) | return none
    some <$> mkAppM' (s.apply ``either) #[first, second]
  | _ => return none

/-- The parts of a hypothesis that the ring can use. -/
partial def readFacts (source : Nat) (h : Expr) : ReadM (List Given) := do
  let c ← read
  let p ← instantiateMVars (← inferType h)
  let through (lemma : Name) (arguments : Array Expr) : ReadM (List Given) := do
    let some h ← (try some <$> mkAppM lemma arguments catch _ => pure none : MetaM _) | return []
    readFacts source h
  let inRing : ReadM (List Given) := do
    let some implies ← asEquation? c.toStructure p | return []
    readFacts source (.app implies h)
  match (← shape p).1 with
  | ``And => return append (← through ``And.left #[h]) (← through ``And.right #[h])
  | ``Or => inRing
  | ``LT.lt | ``GT.gt => if c.domain.isIntegral then through ``apart #[h] else pure []
  | ``NeZero => through ``apart_zero #[h]
  | _ =>
    let some (isEqual, type, a, b) ← relation? p | return []
    unless isEqual || c.domain.isIntegral do return []
    let some s ← readSides type a b | do
      -- What is said of numbers holds of their casts too, if those keep them apart.
      if isEqual then return ← inRing
      let some name ← forNumbers type ``apart_nat ``apart_int | return []
      through name #[c.type, h]
    let proof ← if isEqual then mkAppM ``Iff.mp #[s.iff, h] else mkAppM ``mt #[← mkAppM ``Iff.mpr #[s.iff], h]
    return [{ source, isEqual, left := s.left, right := s.right, proof }]

/-- The laws of the inverse of each divisor that has been met since the last call, and is not `done`. -/
partial def readLaws (source : Nat) (done : List Expr := []) : ReadM (List Given) := do
  let c ← read
  let (some field, divisor :: divisors) := (c.field, (← get).divisors) | return []
  modify fun s => { s with divisors }
  if done.foldl (· || · == divisor) false then return ← readLaws source done
  let laws ← readFacts source (mkApp3 (.const ``inverse_laws [c.level]) c.type field divisor)
  return append laws (← readLaws source (divisor :: done))

/-- The conclusion, and the proof that it follows from what that unfolds to. -/
partial def readConclusion (p : Expr) : ReadM (Conclusion × Expr) := do
  let relation (p : Expr) : ReadM (Bool × Sides) := do
    let some (isEqual, type, a, b) ← relation? p |
      throwError "polycert: the goal must be an equation, an inequation, `False`, or equations joined by `∨`, but has{indentExpr p}"
    let some s ← readSides type a b | throwError "polycert: the goal's equations must all be in {(← read).type}, but it has{indentExpr p}"
    return (isEqual, s)
  match ← shape p with
  | (``False, _) => return (.absurd, mkApp (.const ``id [.zero]) p)
  | (``Or, #[first, others]) =>
    if let (``Or, #[a, b]) ← shape first then
      let (conclusion, follows) ← readConclusion (mkOr a (mkOr b others))
      let regroup ← mkAppM ``Iff.mpr #[mkApp3 (mkConst ``or_assoc) a b others]
      return (conclusion, ← mkAppM ``Function.comp #[regroup, follows])
    let (true, s) ← relation first | throwError "polycert: only equations may be joined by `∨`, but the goal has{indentExpr first}"
    let (rest, follows) ← readConclusion others
    unless (← read).domain.isIntegral && !(rest matches .unequal ..) && !(rest matches .absurd) do
      throwError "polycert: a goal with `∨` must join equations, in a field or in `Int` or `Nat`"
    return (.either s.left.term s.right.term rest, ← mkAppM ``Or.imp #[← mkAppM ``Iff.mpr #[s.iff], follows])
  | _ =>
    let (isEqual, s) ← relation p
    if isEqual then return (.equal s.left.term s.right.term, ← mkAppM ``Iff.mpr #[s.iff])
    return (.unequal s.left.term s.right.term, ← mkAppM ``mt #[← mkAppM ``Iff.mp #[s.iff]])

/-- A goal as the checker sees it. -/
structure Reading where
  within : Structure
  facts : List Given
  conclusion : Conclusion
  follows : Expr
  state : ReadState

/-- How a division by something that may be zero is read. -/
inductive Division where
  /-- As it stands, so the proof must show that the divisor is not zero. -/
  | quotient
  /-- As a product with the inverse, which is an atom. -/
  | atom
  /-- The same, with facts that tie that atom to the divisor. -/
  | laws

/-- Reads the goal `p`, then the hypotheses, each of which has its place. The goal's is after theirs. -/
def readGoal (s : Structure) (division : Division) (p : Expr) (hypotheses : List (Nat × Expr)) : MetaM Reading := do
  let laws (source : Nat) : ReadM (List Given) := if division matches .laws then readLaws source else pure []
  let read : ReadM Reading := do
    let (conclusion, follows) ← readConclusion p
    let own ← laws (hypotheses.foldl (fun _ (source, _) => source + 1) 0)
    let facts ← hypotheses.foldlM (init := own) fun facts (source, h) =>
      return append facts (append (← readFacts source h) (← laws source))
    return { within := s, conclusion, follows, facts, state := ← get }
  (read { s with inverses := !(division matches .quotient) }).run' {}

end Polycert.Tactic
