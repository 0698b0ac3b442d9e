module

public import Polycert.Series

/-!
# Expressions in matrices, with sums, products and powers

A matrix is a list of rows. The kernel runs a `Formula` on matrices of terms, and takes a power by
squaring. For each product of two matrices the proof has a step, which says what the entries come to.
-/

@[expose] public section

namespace Polycert.Matrix

universe u
variable {R : Type u} [Lean.Grind.CommRing R]

noncomputable def add (a b : List (List R)) : List (List R) := List.zipWith (List.zipWith (· + ·)) a b

noncomputable def sub (a b : List (List R)) : List (List R) := List.zipWith (List.zipWith (· - ·)) a b

/-- Each entry times `c`. -/
noncomputable def scale (c : R) (a : List (List R)) : List (List R) := a.map (List.map (c * ·))

/-- The identity matrix with `n` rows. -/
noncomputable def one : Nat → List (List R)
  | 0 => []
  | n + 1 => (1 :: List.replicate n 0) :: (one n).map (0 :: ·)

/-- The power of a square matrix, by squaring. -/
noncomputable def pow (a : List (List R)) (n : Nat) : List (List R) :=
  if n = 0 then one a.length
  else if n = 1 then a
  else if n % 2 = 0 then mul (pow a (n / 2)) (pow a (n / 2))
  else mul (mul (pow a (n / 2)) (pow a (n / 2))) a

/-- `f a + … + f b`, for matrices with `n` rows. It is the square matrix 0 if `b < a`. -/
noncomputable def sum (n : Nat) (a b : Int) (f : Int → List (List R)) : List (List R) :=
  Series.over add (List.replicate n (List.replicate n 0)) a b f

/-- `f a * … * f b`, for matrices with `n` rows. It is the identity if `b < a`. -/
noncomputable def prod (n : Nat) (a b : Int) (f : Int → List (List R)) : List (List R) :=
  Series.over mul (one n) a b f

inductive Formula where
  | literal (rows : List (List Series.Formula))
  | scale (c : Series.Formula) (a : Formula)
  | add (a b : Formula)
  | sub (a b : Formula)
  | mul (a b : Formula)
  | pow (a : Formula) (n : Nat)
  | sum (n : Nat) (first last : Int) (f : Int → Formula)
  | prod (n : Nat) (first last : Int) (f : Int → Formula)

/-- The value when the variables are `xs` and `div` divides. -/
noncomputable def Formula.value (div : R → R → R) (xs : List R) (f : Formula) : List (List R) :=
  Formula.rec (List.map (List.map (Series.Formula.value div xs))) (fun c _ => Matrix.scale (c.value div xs))
    (fun _ _ => Matrix.add) (fun _ _ => Matrix.sub) (fun _ _ => Matrix.mul) (fun _ n a => Matrix.pow a n)
    (fun n a b _ => Matrix.sum n a b) (fun n a b _ => Matrix.prod n a b) f

/-! ## Matrices of terms -/

abbrev Rows := List (List Term)

noncomputable def Rows.dot : List Term → List Term → Term
  | a :: row, b :: column => .add (.mul a b) (dot row column)
  | _, _ => .num 0

noncomputable def Rows.one : Nat → Rows
  | 0 => []
  | n + 1 => (.num 1 :: List.replicate n (.num 0)) :: (one n).map (.num 0 :: ·)

/-- The lists are equally long, and each pair passes the test. -/
noncomputable def pairwise {α β : Type} (test : α → β → Bool) : List α → List β → Bool
  | [], [] => true
  | a :: left, b :: right => choose (test a b) (pairwise test left right) false
  | _, _ => false

theorem pairwise_map {α β : Type} {γ : Type u} {test : α → β → Bool} {f : α → γ} {g : β → γ}
    (sound : ∀ a b, test a b = true → f a = g b) : ∀ left right, pairwise test left right = true →
    left.map f = right.map g
  | [], [], _ => rfl
  | _ :: _, _ :: _, ok =>
    cons_eq (sound _ _ (choose_false.mp ok).1) (pairwise_map sound _ _ (choose_false.mp ok).2)
  | [], _ :: _, ok | _ :: _, [], ok => Bool.noConfusion ok

/-- `next list`, with the list evaluated first, so that a long sum of matrices needs no stack. -/
noncomputable def strictly {α : Type} (each : α → (α → Bool) → Bool) (list : List α) : (List α → Bool) → Bool :=
  List.rec (fun next => next []) (fun a _ rest next => each a fun a => rest fun list => next (a :: list)) list

theorem strictly_eq {α : Type} {each : α → (α → Bool) → Bool} (h : ∀ a next, each a next = next a) :
    ∀ list next, strictly each list next = next list
  | [], _ => rfl
  | a :: list, next => (h a _).trans (strictly_eq h list fun list => next (a :: list))

/-! ## Running a formula -/

/-- What an entry comes to, and the test that it does. -/
structure Entry (c : Setting) where
  result : Term
  derivation (t : Term) : Derivation.{u} c (.equal t result)

abbrev Step (c : Setting) := List (List (Entry.{u} c))

variable {c : Setting}

/-- The entry is the left side of a fact. -/
noncomputable def Entry.known {left right : Term} (h : Holds.{u} c (.equal left right)) : Entry.{u} c :=
  ⟨right, fun t => ⟨Series.same left t, fun ok => Series.eq_of_same left t ok ▸ h⟩⟩

/-- The sparse normaliser finds that the entries come to these. -/
noncomputable def decided (rows : Rows) : Step.{u} c := rows.map (List.map fun t => ⟨t, fun _ => same sparse⟩)

/-- Takes some steps, and hands on a matrix with the steps that are left. -/
abbrev Run (c : Setting) := (Rows → List (Step.{u} c) → Bool) → List (Step.{u} c) → Bool

namespace Run

noncomputable def give (a : Rows) : Run.{u} c :=
  fun next steps => strictly (strictly fun t next => next t) a fun a => next a steps

noncomputable def bind (first : Run.{u} c) (rest : Rows → Run.{u} c) : Run.{u} c :=
  fun next => first fun a => rest a next

/-- Works out the entries by the next step. -/
noncomputable def step (a : Rows) : Run.{u} c := fun next =>
  List.rec false fun step steps _ =>
    choose (pairwise (pairwise fun t entry => (entry.derivation t).ok) a step)
      (give (step.map (List.map Entry.result)) next steps) false

noncomputable def zip (op : Term → Term → Term) (a b : Rows) : Run.{u} c :=
  give (List.zipWith (List.zipWith op) a b)

noncomputable def mul (a b : Rows) : Run.{u} c := step (a.map fun row => (columns b).map (Rows.dot row))

noncomputable def pow (a : Rows) (fuel : Nat) : Nat → Run.{u} c :=
  Nat.rec (fun _ _ _ => false) (fun _ pow n =>
    choose (Nat.beq n 0) (give (Rows.one a.length)) <| choose (Nat.beq n 1) (give a) <|
      bind (pow (Nat.div n 2)) fun half => bind (mul half half) fun square =>
        choose (Nat.beq (Nat.mod n 2) 0) (give square) (mul square a)) fuel

noncomputable def both (op : Rows → Rows → Run.{u} c) (a b : Run.{u} c) : Run.{u} c :=
  bind a fun a => bind b (op a)

noncomputable def of (f : Formula) : Run.{u} c :=
  Formula.rec (fun rows => give (rows.map (List.map (Series.Formula.unroll .div))))
    (fun k _ a => bind a fun a => give (a.map (List.map (.mul (k.unroll .div)))))
    (fun _ _ => both (zip .add)) (fun _ _ => both (zip .sub)) (fun _ _ => both mul)
    (fun _ n a => bind a fun a => pow a n.succ n)
    (fun n a b _ => Series.over (both (zip .add)) (give (List.replicate n (List.replicate n (.num 0)))) a b)
    (fun n a b _ => Series.over (both mul) (give (Rows.one n)) a b) f

/-- The sides come to the same terms, after one more step if there is one. -/
noncomputable def equal (left right : Formula) : List (Step.{u} c) → Bool :=
  of left fun a => of right fun b steps =>
    choose steps.isEmpty (give a) (step a) (fun a _ => pairwise (pairwise Series.same) a b) steps

end Run

variable (div : R → R → R) (xs : List R)

noncomputable def Rows.values (a : Rows) : List (List R) := a.map (List.map (Term.value div xs))

/-- What it hands on has the value `x`. -/
def Yields (run : Run.{u} c) (x : List (List R)) : Prop :=
  ∀ next steps, run next steps = true → ∃ a rest, Rows.values div xs a = x ∧ next a rest = true

namespace Yields

variable {div xs} {x y z : List (List R)} {first second : Run.{u} c}

theorem give {a : Rows} (h : a.values div xs = x) : Yields div xs (.give a : Run.{u} c) x :=
  fun _ steps ok => ⟨a, steps, h, (strictly_eq (strictly_eq fun _ _ => rfl) a _).symm.trans ok⟩

theorem bind {rest : Rows → Run.{u} c} (h : Yields div xs first x)
    (later : ∀ a : Rows, a.values div xs = x → Yields div xs (rest a) y) : Yields div xs (first.bind rest) y :=
  fun next steps ok => have ⟨a, steps, value, ok⟩ := h _ steps ok; later a value next steps ok

theorem both {op : Rows → Rows → Run.{u} c} {op' : List (List R) → List (List R) → List (List R)}
    (h : ∀ a b : Rows, Yields div xs (op a b) (op' (a.values div xs) (b.values div xs)))
    (left : Yields div xs first x) (right : Yields div xs second y) :
    Yields div xs (.both op first second) (op' x y) :=
  left.bind fun a ha => right.bind fun b hb => ha ▸ hb ▸ h a b

theorem zip {op : Term → Term → Term} (op' : R → R → R)
    (h : ∀ s t, (op s t).value div xs = op' (s.value div xs) (t.value div xs)) (a b : Rows) :
    Yields div xs (.zip op a b : Run.{u} c) (List.zipWith (List.zipWith op') (a.values div xs) (b.values div xs)) :=
  give (by simp only [Rows.values, List.map_zipWith, List.zipWith_map, h])

theorem one : ∀ n, (Rows.one n).values div xs = one n
  | 0 => rfl
  | n + 1 => by
    rw [Matrix.one, ← one n]
    simp only [Rows.one, Rows.values, List.map_cons, List.map_replicate, List.map_map]; rfl

theorem over {op : Run.{u} c → Run.{u} c → Run.{u} c} {op' : List (List R) → List (List R) → List (List R)}
    (step : ∀ {a b x y}, Yields div xs a x → Yields div xs b y → Yields div xs (op a b) (op' x y))
    (empty : Yields div xs first x) (a b : Int) {f : Int → Run.{u} c} {g : Int → List (List R)}
    (h : ∀ k, Yields div xs (f k) (g k)) : Yields div xs (Series.over op first a b f) (Series.over op' x a b g) := by
  unfold Series.over
  cases b - a with
  | negSucc => exact empty
  | ofNat n =>
    induction n with
    | zero => exact h a
    | succ n ih => exact step ih (h _)

variable (zero : (ofInt c.modulus : R) = 0) (given : Fact.all div xs c.given)
include zero given

theorem step (a : Rows) : Yields div xs (.step a : Run.{u} c) (a.values div xs)
  | _, [], ok => Bool.noConfusion ok
  | next, step :: steps, ok => by
    refine give ?_ next steps (choose_false.mp ok).2
    simp only [Rows.values, List.map_map, Function.comp_def]
    exact (pairwise_map (pairwise_map fun t (entry : Entry c) ok => (entry.derivation t).sound ok div xs zero given)
      a step (choose_false.mp ok).1).symm

theorem mul (a b : Rows) : Yields div xs (.mul a b : Run.{u} c) (mul (a.values div xs) (b.values div xs)) := by
  have dots (row column : List Term) : (Rows.dot row column).value div xs =
      dot (row.map (Term.value div xs)) (column.map (Term.value div xs)) := by
    induction row generalizing column with
    | nil => rfl
    | cons s row ih => cases column with
      | nil => rfl
      | cons t column => exact congrArg (s.value div xs * t.value div xs + ·) (ih column)
  have transposed : columns (b.values div xs) = Rows.values div xs (columns b) := by
    induction b with
    | nil => rfl
    | cons row rows ih => cases rows with
      | nil => simp only [Rows.values, columns, List.map_cons, List.map_nil, List.map_map, Function.comp_def]
      | cons =>
        simp only [Rows.values, List.map_cons] at ih
        simp only [Rows.values, columns, List.map_cons, ih, List.map_zipWith, List.zipWith_map]
  have product := step (c := c) zero given (a.map fun row => (columns b).map (Rows.dot row))
  rw [Matrix.mul, transposed]
  simp only [Rows.values, List.map_map, Function.comp_def, dots] at product ⊢
  exact product

theorem pow (a : Rows) (fuel : Nat) : ∀ n, Yields div xs (.pow a fuel n : Run.{u} c) (pow (a.values div xs) n) := by
  induction fuel with
  | zero => exact fun _ _ _ ok => Bool.noConfusion ok
  | succ fuel ih =>
    intro n
    have branch {m k : Nat} {a b : Run.{u} c} {x y : List (List R)} (yes : Yields div xs a x) (no : Yields div xs b y) :
        Yields div xs (choose (Nat.beq m k) a b) (if m = k then x else y) := by
      simp only [choose_eq, Nat.beq_eq]; split <;> assumption
    rw [Matrix.pow]
    refine branch (give (by rw [one, Rows.values, List.length_map])) (branch (give rfl) ?_)
    refine (ih (n / 2)).bind fun half h => (mul zero given half half).bind fun square s => ?_
    rw [← h, ← s]
    exact branch (give rfl) (mul zero given square a)

theorem of (f : Formula) : Yields div xs (.of f : Run.{u} c) (f.value div xs) := by
  have unrolled (f : Series.Formula) := f.value_unroll (div := div) (xs := xs) (div' := .div) fun _ _ => rfl
  have add := zip (c := c) (div := div) (xs := xs) (op := .add) (· + ·) fun _ _ => rfl
  induction f with
  | literal rows =>
    refine give (x := rows.map (List.map (Series.Formula.value div xs))) ?_
    simp only [Rows.values, List.map_map, Function.comp_def, unrolled]
  | scale k a ha =>
    refine ha.bind fun b hb => give (x := scale (k.value div xs) (a.value div xs)) ?_
    simp only [← hb, ← unrolled, scale, Rows.values, List.map_map, Function.comp_def]; rfl
  | add a b ha hb => exact both (op' := Matrix.add) add ha hb
  | sub a b ha hb => exact both (op' := sub) (zip (op := .sub) (· - ·) fun _ _ => rfl) ha hb
  | mul a b ha hb => exact both (op' := Matrix.mul) (mul zero given) ha hb
  | pow a n ha =>
    exact ha.bind (y := Matrix.pow (a.value div xs) n) fun b hb => hb ▸ pow zero given b n.succ n
  | sum n a b f h =>
    refine over (op' := Matrix.add) (both add) (give ?_) a b h
    simp only [Rows.values, List.map_replicate]; rfl
  | prod n a b f h => exact over (op' := Matrix.mul) (both (mul zero given)) (give (one n)) a b h

end Yields

/-- Two formulas have the same value in every commutative ring that meets the assumptions. -/
def Equal (c : Setting) (left right : Formula) : Prop :=
  ∀ ⦃R : Type u⦄ [Lean.Grind.CommRing R] (div : R → R → R) (xs : List R),
    (ofInt c.modulus : R) = 0 → Fact.all div xs c.given → left.value div xs = right.value div xs

theorem Equal.of {left right : Formula} (steps : List (Step.{u} c))
    (ok : verdict (Run.equal left right steps) = true) : Equal.{u} c left right := by
  intro R _ div xs zero given
  obtain ⟨a, steps, ha, ok⟩ := Yields.of zero given left _ _ ((verdict_eq _).symm.trans ok)
  obtain ⟨b, steps, hb, ok⟩ := Yields.of zero given right _ _ ok
  have last : Yields div xs (choose steps.isEmpty (.give a) (.step a) : Run.{u} c) (a.values div xs) := by
    cases steps.isEmpty
    · exact .step zero given a
    · exact .give rfl
  obtain ⟨d, _, hd, ok⟩ := last _ _ ok
  rw [← ha, ← hb, ← hd]
  exact pairwise_map (pairwise_map fun s t ok => congrArg _ (Series.eq_of_same s t ok)) d b ok

end Polycert.Matrix
