module

public import Polycert.Tactic.Read

/-!
# Asking the binary for a chain

A request and its answer are lines of text, each of which starts with a key. `polycert answer` reads
the one and writes the other. Nothing in an answer is trusted.
-/

public meta section

namespace Polycert.Tactic

open Lean Meta

register_option polycert.binary : String := {
  defValue := "polycert"
  descr := "the program that searches for proofs: a path, or a name on PATH"
}

register_option polycert.maxWork : Nat := {
  defValue := 0
  descr := "the limit on a search, in operations on machine words; 0 for the program's default"
}

register_option polycert.requests : String := {
  defValue := ""
  descr := "the folder for requests where the program cannot be started; by default .polycert beside the source"
}

/-- Adds the text of a term, with `#v` for variable `v`. Sums have level 0, products 1 and powers 2. -/
partial def write (level : Nat) (t : Term) (text : String) : String :=
  let within (own : Nat) (body : String → String) := if own < level then body (text ++ "(") ++ ")" else body text
  match t with
  | .num n => text ++ toString n
  | .var v => text ++ "#" ++ toString v
  | .data _ => text
  | .neg a => write 3 a (text ++ "(-") ++ ")"
  | .add a b => within 0 fun text => write 1 b (write 0 a text ++ "+")
  | .sub a b => within 0 fun text => write 1 b (write 0 a text ++ "-")
  | .mul a b => within 1 fun text => write 2 b (write 1 a text ++ "*")
  | .div a b => within 1 fun text => write 2 b (write 1 a text ++ "/")
  | .pow a n => within 2 fun text => write 3 a text ++ "^" ++ toString n

def writeRelation (key : String) (isEqual : Bool) (a b : Term) : String :=
  s!"{key} {write 0 a ""} {if isEqual then "=" else "≠"} {write 0 b ""}\n"

partial def writeConclusion : Conclusion → String
  | .absurd => ""
  | .equal a b => writeRelation "goal" true a b
  | .unequal a b => writeRelation "goal" false a b
  | .either a b rest => writeRelation "goal" true a b ++ writeConclusion rest

def writeReading (r : Reading) : MetaM String := do
  let atoms ← r.state.atoms.foldlM (init := "") fun later (atom, _) => do
    let text := (← ppExpr atom).pretty 1000000
    return "atom " ++ " ".intercalate (text.splitOn "\n") ++ "\n" ++ later
  return r.facts.foldl (fun text h => text ++ writeRelation s!"given {h.source}" h.isEqual h.left.term h.right.term)
    ("reading\n" ++ atoms ++ writeConclusion r.conclusion)

/-- A request to prove one of the readings. The proof may leave out hypotheses before place `kept`. -/
def request (d : Domain) (kept : Nat) (readings : List Reading) : MetaM String := do
  let ring := if d.isIntegral && d.characteristic = 0 then "Q" else if d.modulus = 0 then "Z" else s!"Z/{d.modulus}"
  let kind := if d.isField then "field" else if d.isIntegral then "domain" else "ring"
  readings.foldlM (fun text r => return text ++ (← writeReading r))
    s!"polycert request 1\n{kind} {ring}\nwork {polycert.maxWork.get (← getOptions)}\nkept {kept}\n"

/-- The folder of the source. -/
def sourceFolder : CoreM System.FilePath :=
  return (System.FilePath.mk (← getFileName)).parent.getD "."

/-- A short name for a text. -/
def digest (text : String) : String := toString (text.hash.toNat % 1000000000000)

/-- The binary's answer. If it cannot be started, the request is left in a file. -/
def ask (request : String) : MetaM String := do
  let options ← getOptions
  let binary := polycert.binary.get options
  let run : IO IO.Process.Output := do
    if System.Platform.isEmscripten then throw (.userError "this Lean cannot start programs")
    let output ← IO.Process.output { cmd := binary, args := #["answer", "-"] } request
    -- A child that cannot be executed reports that by this status.
    if output.exitCode == 255 then throw (.userError "it is not installed, or not on PATH")
    return output
  match ← run.toBaseIO with
  | .ok output =>
    unless output.exitCode == 0 do throwError "polycert: `{binary} answer -` failed\n{output.stderr}"
    return output.stdout
  | .error reason =>
    let folder ← match polycert.requests.get options with
      | "" => do pure ((← sourceFolder) / ".polycert")
      | folder => pure (System.FilePath.mk folder)
    let file := folder / (digest request ++ ".request")
    if let .ok answer ← (IO.FS.readFile (file.withExtension "answer")).toBaseIO then return answer
    let left ← (do IO.FS.createDirAll folder; IO.FS.writeFile file request : IO Unit).toBaseIO
    let advice := match left with
      | .ok () => s!"The request is in a file. Run this, then check the proof again:\n  {binary} answer {file.toString.quote}"
      | .error error => s!"The request could not be left in a file either: {error}"
    throwError "polycert: this goal needs a search, but `{binary}` could not be started: {reason}\n\
      Install it, or name it with `set_option polycert.binary \"PATH\"`.\n{advice}"

/-- The rest of the first line that starts with this key. -/
def field? (text key : String) : Option String :=
  (text.splitOn "\n").foldl (init := none) fun found line => found <|>
    match ("".intercalate (line.splitOn "\r")).splitOn " " with
    | first :: words => if first == key then some (" ".intercalate words) else none
    | [] => none

def numbers? (text : String) : Option (List Nat) :=
  (reversed (text.splitOn " ")).foldlM (fun rest word => if word == "" then some rest else do pure ((← word.toNat?) :: rest)) []

/-- The constructors of a chain, each with its number of fields. -/
def constructor? : String → Option (Name × Nat)
  | "chain" => some (``Chain.mk, 2)
  | "divisors" => some (``Divisors.cons, 2)
  | "no-divisors" => some (``Divisors.nil, 0)
  | "hypothesis" => some (``Steps.hypothesis, 2)
  | "divisor" => some (``Steps.divisor, 2)
  | "conclude" => some (``Steps.conclude, 1)
  | "next" => some (``Links.next, 3)
  | "last" => some (``Links.last, 1)
  | "link" => some (``Link.mk, 6)
  | "exponents" => some (``Exponents.cons, 2)
  | "no-exponents" => some (``Exponents.nil, 0)
  | "multiples" => some (``Multiples.cons, 3)
  | "no-multiples" => some (``Multiples.nil, 0)
  | "unpack" => some (``Poly.unpack, 2)
  | "wide" => some (``wide, 3)
  | "num" => some (``Poly.num, 1)
  | "neg" => some (``Poly.neg, 1)
  | _ => none

def applyTop (f : Expr) : Nat → List Expr → Option (Expr × List Expr)
  | 0, stack => some (f, stack)
  | n + 1, top :: stack => do let (f, stack) ← applyTop f n stack; pure (.app f top, stack)
  | _, [] => none

/-- Data in postfix notation: each constructor follows its fields. -/
def data? (text : String) : Option Expr := do
  let step (stack : List Expr) (word : String) : Option (List Expr) := do
    let some (name, fields) := constructor? word | pure (mkRawNatLit (← word.toNat?) :: stack)
    let (e, stack) ← applyTop (mkConst name) fields stack
    pure (e :: stack)
  let [e] ← (text.splitOn " ").foldlM step [] | none
  pure e

/-- An answer that claims a proof. -/
structure Answer where
  /-- The reading that it is about. -/
  division : Division
  /-- The places of the hypotheses that it is about, if not all. -/
  uses : Option (List Nat)
  /-- The last of its parts. -/
  last : Nat
  chain : Expr

def Answer.parse? (text : String) : Option Answer := do
  guard ((← field? text "polycert") == "proof 1")
  let uses ← match field? text "uses" with
    | some places => some <$> numbers? places
    | none => pure none
  let reading ← field? text "reading"
  let division : Division := if reading == "0" then .quotient else if reading == "1" then .atom else .laws
  let last ← (← field? text "last").toNat?
  -- Each part has a link.
  guard (last < text.utf8ByteSize)
  return { division, uses, last, chain := ← data? (← field? text "chain") }

end Polycert.Tactic
