module

public meta import Polycert.Goal

/-!
# Guesses about a term

Nothing here is trusted: it decides what the kernel is asked, and how.
-/

public meta section

namespace Polycert.Tactic

partial def powerMod (m : Nat) (a : Int) (n : Nat) : Int :=
  if n = 0 then 1 else
    let half := powerMod m a (n / 2)
    (if n % 2 = 0 then half * half else half * half * a) % m

/-- A numerator and a denominator modulo `m`, at a point with no pattern. -/
partial def sample (m : Nat) : Term → Int × Int
  | .num n => (n % m, 1)
  | .var v => (powerMod 2305843009213693951 (v + 1000003) 65537 % m, 1)
  | .data _ => (0, 1)
  | .neg a => let (n, d) := sample m a; (-n, d)
  | .add a b => let (n, d) := sample m a; let (k, e) := sample m b; ((n * e + k * d) % m, d * e % m)
  | .sub a b => let (n, d) := sample m a; let (k, e) := sample m b; ((n * e - k * d) % m, d * e % m)
  | .mul a b => let (n, d) := sample m a; let (k, e) := sample m b; (n * k % m, d * e % m)
  | .div a b => let (n, d) := sample m a; let (k, e) := sample m b; (n * e % m, d * k % m)
  | .pow a k => let (n, d) := sample m a; (powerMod m n k, powerMod m d k)

/-- False only if the term is not zero modulo `m`. -/
def mayVanish (m : Nat) (t : Term) : Bool :=
  let m := if m = 0 then 2147483629 else m
  (sample m t).1 % m == 0

def without (d : Int) : List Int → List Int
  | [] => []
  | e :: rest => if e = d then rest else e :: without d rest

/-- For a term that is made of numerals, the numerator that `Term.fraction` gives it, and the
factors of its denominator. -/
partial def closed? (t : Term) : Option (Int × List Int) := do
  let both (e f : List Int) := e.foldl (fun all d => d :: all) f
  let excess (e f : List Int) := f.foldl (fun rest d => without d rest) e
  match t with
  | .num n => pure (n, [])
  | .neg a => let (n, e) ← closed? a; pure (-n, e)
  | .sub a b => closed? (.add a (.neg b))
  | .add a b =>
    let ((m, e), (n, f)) := (← closed? a, ← closed? b)
    pure ((excess f e).foldl (· * ·) m + (excess e f).foldl (· * ·) n, both e (excess f e))
  | .mul a b => let ((m, e), (n, f)) := (← closed? a, ← closed? b); pure (m * n, both e f)
  | .div a b =>
    let ((m, e), (n, f)) := (← closed? a, ← closed? b)
    pure ((excess f e).foldl (· * ·) m, n :: excess e f)
  | .pow a 0 => (closed? a).bind fun _ => some (1, [])
  | .pow a (k + 1) =>
    let (n, e) ← closed? a
    if e matches [] then pure (powerMod 0 n (k + 1), []) else closed? (.mul (.pow a k) a)
  | _ => none

/-- Bounds on an expansion. -/
structure Size where
  terms : Float := 1
  /-- `log2` of the sum of the coefficients' magnitudes. -/
  bits : Float := 0
  /-- Variables with their degrees. -/
  degrees : List (Nat × Nat) := []
  /-- Products of two terms. -/
  work : Float := 0
  nodes : Nat := 1
  deriving Inhabited

def joinDegree (f : Nat → Nat → Nat) (v d : Nat) : List (Nat × Nat) → List (Nat × Nat)
  | [] => [(v, d)]
  | (u, e) :: rest => if u = v then (u, f d e) :: rest else (u, e) :: joinDegree f v d rest

def Size.join (a b : Size) (f : Nat → Nat → Nat) (terms bits work : Float) : Size :=
  let degrees := b.degrees.foldl (fun all (v, d) => joinDegree f v d all) a.degrees
  let box := degrees.foldl (fun box (_, d) => box * (d + 1).toFloat) 1
  { terms := min terms box, bits, degrees, work := a.work + b.work + work, nodes := a.nodes + b.nodes }

def Size.plus (a b : Size) : Size :=
  a.join b max (a.terms + b.terms) (max a.bits b.bits + (1 + (-(a.bits - b.bits).abs).exp2).log2) 0

def Size.times (a b : Size) : Size :=
  a.join b (fun d e => e + d) (a.terms * b.terms) (a.bits + b.bits) (a.terms * b.terms)

/-- `(n + k)! / (n! k!)`. -/
partial def multisets (n k : Float) : Float := if k < 1 then 1 else multisets n (k - 1) * (n / k + 1)

/-- A power has at most one term for each multiset of the base's terms. -/
def Size.power (a : Size) (n : Nat) : Size :=
  let terms (n : Nat) := multisets (max n.toFloat (a.terms - 1)) (min (min n.toFloat (a.terms - 1)) 64)
  let degrees := a.degrees.foldl (fun all (v, d) => (v, d * n) :: all) []
  Size.join { a with degrees } {} max (terms n) (a.bits * n.toFloat) (terms (n / 2) * terms (n - n / 2))

partial def size : Term → Size
  | .num n => { bits := (n.log2 + 1).toFloat }
  | .var v => { degrees := [(v, 1)] }
  | .data _ => {}
  | .neg a => size a
  | .add a b | .sub a b => (size a).plus (size b)
  | .mul a b | .div a b => (size a).times (size b)
  | .pow a n => (size a).power n

/-- Adds to the packed variables those of highest degree, while products outnumber the nodes that each
must pass over, and while a product of numbers costs about as much as a step of the kernel. -/
partial def packMore (whole : Size) (chosen : Nat) (bits work : Float) : Nat :=
  -- A first variable may go far, if its powers are well filled.
  let fits (d : Float) := d < 16 * whole.terms && bits * (d + 1) ≤ if chosen = 0 then 3e7 else 65536
  let better := fun (best : Nat × Nat) (v, d) =>
    if d > best.2 && !chosen.testBit v && fits d.toFloat then (v, d) else best
  let (v, d) := whole.degrees.foldl better (0, 0)
  if d = 0 || work < 50 + 2 * whole.nodes.toFloat then chosen
  else packMore whole (chosen + 2 ^ v) (bits * (d + 1).toFloat) (work / (d + 1).toFloat)

/-- The variables to pack, as bits. -/
def packing (t : Term) : Nat :=
  let whole := size t
  packMore whole 0 (whole.bits + 2) whole.work

end Polycert.Tactic
