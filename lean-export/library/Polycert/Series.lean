module

public import Polycert.Rules

/-!
# Sums and products over a range, in any ring

A statement keeps its sums and products, and its proof is about the unrolled term. A `Formula` has
the statement's expression as its value, and the kernel checks that it unrolls to the term of the proof.
-/

@[expose] public section

deriving instance DecidableEq for Polycert.Box, Polycert.Poly

namespace Polycert.Series

open Lean.Grind (CommRing CommSemiring Field Semiring)

universe u
variable {R : Type u} [CommRing R]

/-- `op (… (op (f a) (f (a + 1))) …) (f (a + n))`. -/
noncomputable def fold {α : Type u} (op : α → α → α) (f : Int → α) (a : Int) (n : Nat) : α :=
  Nat.rec (f a) (fun n before => op before (f (a + Int.ofNat n.succ))) n

/-- Combines `f a` to `f b` from the left. It is `empty` if `b < a`. -/
noncomputable def over {α : Type u} (op : α → α → α) (empty : α) (a b : Int) (f : Int → α) : α :=
  Int.rec (fold op f a) (fun _ => empty) (b - a)

/-- `f a + … + f b`, which is 0 if `b < a`. -/
noncomputable def sum (a b : Int) (f : Int → R) : R := over (· + ·) 0 a b f

/-- `f a * … * f b`, which is 1 if `b < a`. -/
noncomputable def prod (a b : Int) (f : Int → R) : R := over (· * ·) 1 a b f

/-- An integer as an element of the ring. -/
noncomputable def index (k : Int) : R :=
  Int.rec (fun n => OfNat.ofNat n) (fun n => -OfNat.ofNat n.succ) k

/-- A power whose exponent may be negative. -/
noncomputable def zpow {K : Type u} [Field K] (x : K) (k : Int) : K :=
  Int.rec (fun n => x ^ n) (fun n => 1 / x ^ n.succ) k

/-- The inverse of a unit, in a ring that need not be a field. Nothing is known of it elsewhere. -/
noncomputable def inverse (a : R) : R := @Classical.epsilon R ⟨0⟩ (a * · = 1)

theorem inverse_eq {a v : R} (h : a * v = 1) : inverse a = v := by
  have own : a * inverse a = 1 := Classical.epsilon_spec (p := (a * · = 1)) ⟨v, h⟩
  rw [← Semiring.mul_one (inverse a), ← h, ← Semiring.mul_assoc, CommSemiring.mul_comm _ a, own, Semiring.one_mul]

/-- A power of a unit, whose exponent may be negative. -/
noncomputable def unitPow (x : R) (k : Int) : R :=
  Int.rec (fun n => x ^ n) (fun n => 1 * inverse (x ^ n.succ)) k

/-- A sum inside an exponent or a bound. -/
noncomputable def sumInt (a b : Int) (f : Int → Int) : Int := over (· + ·) 0 a b f

/-- A product inside an exponent or a bound. -/
noncomputable def prodInt (a b : Int) (f : Int → Int) : Int := over (· * ·) 1 a b f

/-- The terms are the same. The left operand comes last, so that a long sum needs no stack. -/
noncomputable def same (t : Term) : Term → Bool :=
  Term.rec (fun n => fun | .num m => Nat.beq n m | _ => false)
    (fun v => fun | .var w => Nat.beq v w | _ => false)
    (fun p => fun | .data q => decide (p = q) | _ => false)
    (fun _ a => fun | .neg c => a c | _ => false)
    (fun _ _ a b => fun | .add c d => choose (b d) (a c) false | _ => false)
    (fun _ _ a b => fun | .sub c d => choose (b d) (a c) false | _ => false)
    (fun _ _ a b => fun | .mul c d => choose (b d) (a c) false | _ => false)
    (fun _ _ a b => fun | .div c d => choose (b d) (a c) false | _ => false)
    (fun _ n a => fun | .pow c m => choose (Nat.beq n m) (a c) false | _ => false) t

theorem eq_of_same (t : Term) : ∀ s, same t s = true → t = s := by
  induction t with
  | num | var =>
    intro s ok
    cases s <;> first | exact Bool.noConfusion ok | rw [Nat.eq_of_beq_eq_true ok]
  | data p =>
    intro s ok
    cases s with
    | data q => rw [of_decide_eq_true (p := p = q) ok]
    | _ => exact Bool.noConfusion ok
  | neg a ha =>
    intro s ok
    cases s with
    | neg c => rw [ha c ok]
    | _ => exact Bool.noConfusion ok
  | add a b ha hb | sub a b ha hb | mul a b ha hb | div a b ha hb =>
    intro s ok
    cases s <;> first
      | exact Bool.noConfusion ok
      | rw [ha _ (choose_false.mp ok).2, hb _ (choose_false.mp ok).1]
  | pow a n ha =>
    intro s ok
    cases s with
    | pow c m => rw [ha c (choose_false.mp ok).2, Nat.eq_of_beq_eq_true (choose_false.mp ok).1]
    | _ => exact Bool.noConfusion ok

/-- An expression with sums and products. -/
inductive Formula where
  | term (t : Term)
  | index (k : Int)
  | neg (a : Formula)
  | add (a b : Formula)
  | sub (a b : Formula)
  | mul (a b : Formula)
  | div (a b : Formula)
  | pow (a : Formula) (n : Nat)
  | zpow (a : Formula) (k : Int)
  | sum (first last : Int) (f : Int → Formula)
  | prod (first last : Int) (f : Int → Formula)

/-- The value when the variables are `xs` and `div` divides. -/
noncomputable def Formula.value (div : R → R → R) (xs : List R) (f : Formula) : R :=
  Formula.rec (Term.value div xs) Series.index (fun _ a => -a) (fun _ _ a b => a + b) (fun _ _ a b => a - b)
    (fun _ _ a b => a * b) (fun _ _ => div) (fun _ n a => a ^ n)
    (fun _ k a => Int.rec (fun n => a ^ n) (fun n => div 1 (a ^ n.succ)) k)
    (fun a b _ => Series.sum a b) (fun a b _ => Series.prod a b) f

/-- The term with each sum and product written out, and with `div` for each division. -/
noncomputable def Formula.unroll (div : Term → Term → Term) (f : Formula) : Term :=
  Formula.rec (fun t => t) (Int.rec .num fun n => .neg (.num n.succ)) (fun _ => .neg) (fun _ _ => .add)
    (fun _ _ => .sub) (fun _ _ => .mul) (fun _ _ => div) (fun _ n a => .pow a n)
    (fun _ k a => Int.rec a.pow (fun n => div (.num 1) (a.pow n.succ)) k)
    (fun a b _ => over .add (.num 0) a b) (fun a b _ => over .mul (.num 1) a b) f

variable {div : R → R → R} {xs : List R}

theorem value_over {op : R → R → R} {op' : Term → Term → Term} (empty : Term)
    (step : ∀ s t, (op' s t).value div xs = op (s.value div xs) (t.value div xs)) (first last : Int)
    {f : Int → R} {g : Int → Term} (h : ∀ k, (g k).value div xs = f k) :
    (over op' empty first last g).value div xs = over op (empty.value div xs) first last f := by
  unfold over
  cases last - first with
  | negSucc => rfl
  | ofNat n =>
    induction n with
    | zero => exact h first
    | succ n ih => exact (step _ _).trans (congr (congrArg op ih) (h _))

theorem Formula.value_unroll {div' : Term → Term → Term}
    (divides : ∀ s t, (div' s t).value div xs = div (s.value div xs) (t.value div xs)) (f : Formula) :
    (f.unroll div').value div xs = f.value div xs := by
  induction f with
  | term => rfl
  | index k => cases k <;> rfl
  | neg a ha => exact congrArg (-· : R → R) ha
  | add a b ha hb => exact (congr (congrArg HAdd.hAdd ha) hb :)
  | sub a b ha hb => exact (congr (congrArg HSub.hSub ha) hb :)
  | mul a b ha hb => exact (congr (congrArg HMul.hMul ha) hb :)
  | div a b ha hb => exact (divides _ _).trans (congr (congrArg div ha) hb)
  | pow a n ha => exact congrArg (· ^ n : R → R) ha
  | zpow a k ha =>
    cases k with
    | ofNat n => exact congrArg (· ^ n : R → R) ha
    | negSucc n => exact (divides _ _).trans (congrArg (fun x : R => div 1 (x ^ n.succ)) ha)
  | sum a b f h => exact value_over (op := (· + ·)) (op' := .add) (.num 0) (fun _ _ => rfl) a b h
  | prod a b f h => exact value_over (op := (· * ·)) (op' := .mul) (.num 1) (fun _ _ => rfl) a b h

/-- A formula has the value of the term that it unrolls to. -/
theorem unrolled (div : R → R → R) (xs : List R) (f : Formula) {t : Term}
    (ok : verdict (same t (f.unroll .div)) = true) : f.value div xs = t.value div xs :=
  eq_of_same _ _ ((verdict_eq _).symm.trans ok) ▸ (f.value_unroll fun _ _ => rfl).symm

/-- A divisor, with its inverse. -/
structure Inverted (c : Setting) where
  {divisor inverse : Term}
  holds : Holds.{u} c (.equal (.mul divisor inverse) (.num 1))

/-- `a / b`, as a product if `b` is one of the units. -/
noncomputable def byUnits {c : Setting} (units : List (Inverted.{u} c)) (a b : Term) : Term :=
  List.rec (.div a b) (fun unit _ rest => choose (same unit.divisor b) (.mul a unit.inverse) rest) units

/-- The same as `unrolled`, where the term has a product for each division. -/
theorem unrolled_units {c : Setting} (units : List (Inverted.{u} c)) (xs : List R) (zero : (ofInt c.modulus : R) = 0)
    (given : Fact.all (· * inverse ·) xs c.given) (f : Formula) {t : Term}
    (ok : verdict (same t (f.unroll (byUnits units))) = true) :
    f.value (· * inverse ·) xs = t.value (· * inverse ·) xs := by
  rw [eq_of_same _ _ ((verdict_eq _).symm.trans ok)]
  refine (f.value_unroll fun a b => ?_).symm
  clear ok
  induction units with
  | nil => rfl
  | cons unit rest ih =>
    show (choose (same unit.divisor b) (.mul a unit.inverse) (byUnits rest a b)).value _ xs = _
    cases found : same unit.divisor b with
    | false => exact ih
    | true =>
      rw [← eq_of_same _ _ found]
      exact congrArg (a.value _ xs * ·) (inverse_eq (unit.holds _ xs zero given)).symm

theorem ne_of_eq {a b : R} (same : a = b) (h : b ≠ 0) : a ≠ 0 := same ▸ h

end Polycert.Series
