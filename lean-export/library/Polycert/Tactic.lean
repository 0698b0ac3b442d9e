module

public import Polycert.Tactic.Check
public meta import Lean.Elab.SyntheticMVars
public meta import Lean.Meta.Tactic.TryThis

/-!
# The tactic `polycert`

It reads the goal as polynomials, and has the kernel check a chain of lemmas (`Polycert.Goal`). For an
identity it writes that chain itself. Otherwise the `polycert` program searches for one.
-/

public meta section

namespace Polycert.Tactic

open Lean Meta

/-- A goal whose premises have been introduced. -/
structure Problem where
  within : Structure
  goal : Expr
  /-- The hypotheses on offer, then the premises. -/
  hypotheses : List Expr

/-- The hypotheses at these places, or else all, numbered afresh. -/
def Problem.select (p : Problem) (places : Option (List Nat)) : List (Nat × Expr) :=
  let step := fun ((place, next, chosen) : Nat × Nat × List (Nat × Expr)) h =>
    if (places.getD [place]).foldl (· || · == place) false then (place + 1, next + 1, (next, h) :: chosen)
    else (place + 1, next, chosen)
  reversed (p.hypotheses.foldl step (0, 0, [])).2.2

def Problem.read (p : Problem) (division : Division) (places : Option (List Nat) := none) : MetaM Reading :=
  readGoal p.within division p.goal (p.select places)

/-- The type of the first equation or inequation in a proposition. -/
partial def carrier? (p : Expr) : MetaM (Option Expr) := do
  if let some (_, type, _) ← relation? p then return some type
  match ← shape p with
  | (``Or, #[first, _]) | (``And, #[first, _]) => carrier? first
  | _ => return none

/-- The ring of the goal. For `False`, it is that of the last hypothesis that is about a field or numbers. -/
def ringOf (goal : Expr) (hypotheses : List Expr) : MetaM Structure := do
  if (← shape goal).1 == ``False then
    let last ← hypotheses.foldlM (init := none) fun (found : Option Structure) h => do
      let some type ← carrier? (← instantiateMVars (← inferType h)) | return found
      let some s ← structure? type | return found
      return if s.domain.isField || s.domain.isIntegral && !(found.any (·.domain.isField)) then some s else found
    let some s := last | throwError "polycert: to prove `False`, it needs equations or inequations in a field, `Int` or `Nat`"
    return s
  let some type ← carrier? goal |
    throwError "polycert: the goal must be an equation, an inequation, `False`, or equations joined by `∨`, but is{indentExpr goal}"
  let some s ← structure? type |
    throwError "polycert: {type} is not known to be a commutative ring: there is no instance of `Lean.Grind.CommRing` for it"
  if !s.domain.isIntegral && (← shape goal).1 != ``Eq then
    throwError "polycert: a goal with `≠` or `∨` needs a field, `Int` or `Nat`, and {type} has no instance of `Lean.Grind.Field`"
  return s

def Problem.check? (p : Problem) (answer : Answer) : MetaM (Option Expr) := do
  (← p.read answer.division answer.uses).prove? answer.chain answer.last

/-- The proof of `a = b`, as an identity once these multiples of the facts are added to `b`. -/
partial def withMultiples (s : Structure) (a b : Expr) : List Given → List Expr → MetaM Expr
  | [], [] => do
    let rest ← readGoal s .atom (← mkEq a b) []
    let some proof ← rest.identity? |
      throwError "polycert: with these multiples of the hypotheses on the right, {← rest.difference}"
    return proof
  | h :: facts, m :: multipliers => do
    unless h.isEqual do throwError "polycert: with multipliers, each hypothesis must be an equation"
    let step := s.apply ``with_multiple #[h.left.value, h.right.value, h.proof, m, a, b]
    return .app step (← withMultiples s a (← inferType step).bindingDomain!.appArg! facts multipliers)
  | _, _ => throwError "polycert: there must be one multiplier for each equation among the hypotheses"

/-- The proof in which the sides differ by these multiples of the equations. -/
def Problem.combine (p : Problem) (multipliers : List Expr) : MetaM Expr := do
  let r ← p.read .atom
  let some (_, a, b) := (← whnfR (← inferType r.follows)).bindingDomain!.eq? |
    throwError "polycert: multipliers prove an equation only"
  return .app r.follows (← withMultiples p.within a b r.facts multipliers)

def elaborate (type : Option Expr) (terms : List Syntax) : Elab.TermElabM (List Expr) :=
  (reversed terms).foldlM (init := []) fun rest stx => do
    let e ← withReader ({ · with errToSorry := false }) do
      Elab.Term.ensureHasType type (← Elab.Term.elabTermAndSynthesize stx type)
    return (← instantiateMVars e) :: rest

/-- The proof in a certificate file beside the source. -/
def Problem.fromFile (p : Problem) (name : String) : MetaM Expr := do
  let file := (← sourceFolder) / name
  let again := "To make it again, change `polycert` to `polycert?` here, and take the suggestion."
  let .ok text ← (IO.FS.readFile file).toBaseIO | throwError "polycert: cannot read the certificate {file}\n{again}"
  let some answer := Answer.parse? text | throwError "polycert: the certificate {file} is damaged\n{again}"
  let some proof ← p.check? answer |
    throwError "polycert: the certificate {file} does not prove this goal: it is damaged, or the goal or its hypotheses have changed\n{again}"
  return proof

/-- A proof, and the answer that it came from unless it is an identity. -/
def Problem.search (p : Problem) (kept : Nat) : MetaM (Expr × Option String) := do
  let alone ← p.read .atom (some [])
  if let some proof ← alone.identity? then return (proof, none)
  let r ← p.read .quotient
  let (isAlone, divides) := (r.facts matches [] && r.conclusion matches .equal .., !(r.state.divisors matches []))
  if isAlone && !divides then throwError "polycert: {← alone.difference}"
  let readings ← if divides then pure [r, ← p.read .atom, ← p.read .laws] else pure [r]
  let text ← try ask (← request p.within.domain kept readings) catch error =>
    if isAlone then throwError "polycert: {← alone.difference}\nIt may yet hold by `x / 0 = 0`.\n{error.toMessageData}"
    throw error
  if let "polycert failure 1" :: lines := text.splitOn "\n" then
    if isAlone then throwError "polycert: {← alone.difference}"
    throwError m!"polycert: {"\n".intercalate lines}"
  let some answer := Answer.parse? text |
    throwError "polycert: the program's answer cannot be read; is it of the same release as this library?"
  let some proof ← p.check? answer |
    throwError "polycert: the kernel does not accept the program's proof; is it of the same release as this library?"
  return (proof, some text)

/-- The name by which a hypothesis of the context can be written. -/
def name? (h : Expr) : MetaM (Option String) := do
  let name := ((← getLCtx).get! h.fvarId!).userName
  let some found := (← getLCtx).findFromUserName? name | return none
  return if found.toExpr == h && !name.hasMacroScopes then some name.toString else none

/-- The multipliers of an answer, if Lean reads them back as a proof. -/
def Problem.multipliers? (p : Problem) (text : String) : Elab.TermElabM (Option String) := do
  let some multipliers := field? text "multipliers" | return none
  let .ok list := Parser.runParserCategory (← getEnv) `term multipliers | return none
  try
    discard <| p.combine (← elaborate p.within.type list[1].getSepArgs.toList)
    return some multipliers
  catch _ => return none

/-- A call that needs no binary. `listed` has the texts of the user's list, if there is one. -/
def Problem.suggestion (p : Problem) (listed : Option (List String)) (kept : Nat) (text : String) : Elab.TermElabM String := do
  let used := p.select ((Answer.parse? text).bind (·.uses))
  let offered := (p.select none).foldl (fun rest (place, h) => if place < kept then h :: rest else rest) []
  let names ← (reversed used).foldlM (init := some []) fun (rest : Option (List String)) (_, h) => do
    unless offered.foldl (· || · == h) false do return rest
    let name ← name? h
    return do pure ((← name) :: (← rest))
  let list := (listed <|> names).bind fun names => some s!" [{", ".intercalate names}]"
  if let some list := list then
    let hypotheses := (reversed used).foldl (fun rest (_, h) => h :: rest) []
    if let some multipliers ← Problem.multipliers? { p with hypotheses } text then
      return s!"polycert{list} using {multipliers}"
  let keys := ["reading", "last", "chain"]
  let stored := ("polycert" :: if list.isSome then keys else "uses" :: keys).foldl (init := "") fun stored key =>
    s!"{stored}{key} {(field? text key).getD ""}\n"
  let name := s!"{(System.FilePath.mk (← getFileName)).fileStem.getD "proof"}-{digest stored}.polycert"
  IO.FS.writeFile ((← sourceFolder) / name) stored
  return s!"polycert{list.getD ""} using {name.quote}"

/-- The name under which the tactic introduces a goal's premises. -/
def premise : Name := `polycert_premise

/-- The name for a variable or premise that the goal starts with. -/
def binder? (goal : Expr) : MetaM (Option Name) := do
  match ← opened goal with
  | .forallE name type _ _ => return if ← isProp type then premise else name
  | goal => return if goal.not?.isSome && (← relation? goal).isNone then premise else none

/-- Whether a proposition is an equation, or several joined by `∨`. -/
partial def isCases (p : Expr) : MetaM Bool := do
  match ← shape p with
  | (``Or, #[p, q]) => return (← isCases p) && (← isCases q)
  | (head, _) => return head == ``Eq

/-- For a goal that joins more than equations by `∨`, the lemma that assumes its first case to fail. -/
def denial? (goal : Expr) : MetaM (Option Name) := do
  let (``Or, #[first, _]) ← shape goal | return none
  let some (isEqual, _) ← relation? first | return none
  return if ← isCases goal then none else some (if isEqual then ``unless_apart else ``unless_equal)

/-- The proofs in the context before a place, oldest first: the premises, or else the others. -/
partial def context (premises : Bool) (place : Nat) (later : List Expr := []) : MetaM (List Expr) := do
  let place + 1 := place | return later
  let some h := (← getLCtx).getAt? place | context premises place later
  let isWanted := !h.isImplementationDetail && (h.userName == premise) == premises && (← isProp h.type)
  context premises place (if isWanted then h.toExpr :: later else later)

def items (list : Syntax) : List Syntax := list[1].getSepArgs.toList

/-- The proof of a goal that starts with no binder. -/
def prove (goal : Expr) (suggests : Bool) (listed witness : Option Syntax) : Elab.TermElabM Expr := do
  let size := (← getLCtx).numIndices
  let offered ← match listed with
    | some list => elaborate none (items list)
    | none => context false size
  let hypotheses := append offered (← context true size)
  let p : Problem := { within := ← ringOf goal hypotheses, goal, hypotheses }
  if listed.isSome then offered.foldlM (init := ()) fun _ h => do
    let facts ← (readFacts 0 h { p.within with inverses := true }).run' {}
    if facts matches [] then
      throwError "polycert: it uses equations in {p.within.type}, and inequations in a field, `Int` or `Nat`, but not{indentExpr (← inferType h)}"
  if let (some witness, false) := (witness, suggests) then
    if let some name := witness.isStrLit? then return ← p.fromFile name
    return ← p.combine (← elaborate p.within.type (items witness))
  let kept := if listed.isSome then 0 else offered.foldl (fun n _ => n + 1) 0
  let (proof, answer) ← p.search kept
  if suggests then
    let texts (list : Syntax) := (reversed (items list)).foldl (fun rest h => h.unsetTrailing.reprint.getD "_" :: rest) []
    let call ← match answer with
      | some text => p.suggestion (listed.bind (some <| texts ·)) kept text
      | none => pure "polycert []"
    Meta.Tactic.TryThis.addSuggestion (← getRef) { suggestion := .string call }
  return proof

syntax terms := " [" term,* "]"
syntax call := (terms)? (" using " (str <|> terms))?

/-- Does the work of the tactics, and suggests a call if the number is 1. As a term, it needs little of Lean's interface for tactics. -/
elab "polycert_proof%" suggests:num call:call : term <= goal => do
  let goal ← instantiateMVars goal
  if let some name ← binder? goal then
    return ← Elab.Term.elabTermEnsuringType (← `(fun $(mkIdent name) => $(⟨← getRef⟩))) goal
  let again : Lean.Term := ⟨← getRef⟩
  if (← shape goal).1 == ``And || (← shape goal).1 == ``Iff then
    unless suggests.getNat = 0 && call.raw[1].isNone do
      throwError "polycert: `polycert?` and `using` take one part of the goal at a time; split it with `constructor`"
    return ← Elab.Term.elabTermEnsuringType (← `(⟨$again, $again⟩)) goal
  if let some rule ← denial? goal then
    return ← Elab.Term.elabTermEnsuringType (← `($(mkCIdent rule) $again)) goal
  let proof ← prove goal (suggests.getNat = 1) call.raw[0].getOptional? (if call.raw[1].isNone then none else call.raw[1][1])
  mkExpectedTypeHint proof goal

/--
`polycert` proves an equation in a commutative ring from the equations in the context. In a field,
`Int` or `Nat` it also uses inequations, and proves inequations, `False`, and equations joined by `∨`.
It splits `∧` and `↔`. Whatever is not ring arithmetic counts as a variable.

* `polycert [h₁, h₂]` uses just these hypotheses.
* `polycert [h₁, h₂] using [m₁, m₂]` checks that `left - right = m₁ * (p₁ - q₁) + m₂ * (p₂ - q₂)`,
  where `hᵢ : pᵢ = qᵢ`.
* `polycert [h₁, h₂] using "FILE"` checks a certificate that `polycert?` wrote.

Only a search from hypotheses runs the `polycert` program. The kernel checks every proof.

```lean
example (x y : Int) : (x + y) ^ 2 = x ^ 2 + 2 * x * y + y ^ 2 := by polycert
example (x y : Rat) (h : x ^ 2 = y ^ 2) : x = y ∨ x = -y := by polycert
```
-/
macro (name := polycert) "polycert" call:call : tactic => `(tactic| exact polycert_proof% 0 $call)

/-- `polycert?` proves the goal as `polycert` does, and suggests a call that needs no program. If
the proof is long, it writes a certificate file beside the source. It ignores what follows `using`. -/
macro "polycert?" call:call : tactic => `(tactic| exact polycert_proof% 1 $call)

end Polycert.Tactic
