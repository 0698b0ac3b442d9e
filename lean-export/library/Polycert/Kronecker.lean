module

public import Polycert.Poly

/-!
# The Kronecker criterion

A polynomial whose coefficients are small against `2^k` can be read back from its value at `2^k`.
So it is zero when that value is, and it is a multiple of `m` when the value is `m` times a number
with small digits. Several variables become one by mixed radix, which is one-to-one on monomials
of bounded degree.

A step of the kernel costs as much as a pass over thousands of machine words. Nothing here takes a
step for each coefficient: digits are moved and bounded all at once, by masks.
-/

@[expose] public section

namespace Polycert

/-! ## Numbers with many digits -/

/-- `2^k - 1`. -/
noncomputable def lowBits (k : Nat) : Nat := Nat.sub (Nat.shiftLeft 1 k) 1

theorem lowBits_eq (k : Nat) : lowBits k = 2 ^ k - 1 := congrArg (· - 1) (Nat.one_shiftLeft k)

/-- The number with `n` digits 1 in base `2^k`. -/
noncomputable def ones (k n : Nat) : Nat := Nat.div (lowBits (Nat.mul k n)) (lowBits k)

theorem ones_zero (k : Nat) : ones k 0 = 0 := by
  show lowBits (k * 0) / lowBits k = 0
  simp [lowBits_eq]

theorem ones_succ {k : Nat} (positive : 0 < k) (n : Nat) : ones k (n + 1) = 1 + 2 ^ k * ones k n := by
  obtain ⟨b, hb⟩ : ∃ b, 2 ^ k = b + 1 := ⟨2 ^ k - 1, by have := Nat.two_pow_pos k; omega⟩
  have : 1 < 2 ^ k := Nat.one_lt_two_pow (by omega)
  have value {n s : Nat} (h : 2 ^ (k * n) = b * s + 1) : ones k n = s := by
    show lowBits (k * n) / lowBits k = s
    rw [lowBits_eq, lowBits_eq, h, hb]; exact Nat.mul_div_cancel_left s (by omega : 0 < b)
  have step {n s : Nat} (h : 2 ^ (k * n) = b * s + 1) :
      2 ^ (k * (n + 1)) = b * (1 + 2 ^ k * s) + 1 := by
    rw [Nat.mul_succ, Nat.pow_add, h, hb]; clear value h hb this; grind
  have ⟨s, h⟩ : ∃ s, 2 ^ (k * n) = b * s + 1 := by
    induction n with
    | zero => exact ⟨0, rfl⟩
    | succ n ih => exact ih.elim fun _ h => ⟨_, step h⟩
  rw [value h, value (step h)]

/-- Selects the low `w` bits of each of `n` digits in base `2^k`. -/
noncomputable def mask (w k n : Nat) : Nat := Nat.mul (lowBits w) (ones k n)

theorem and_mask_zero (x w k : Nat) : x &&& mask w k 0 = 0 := by
  show x &&& (lowBits w * ones k 0) = 0
  simp [ones_zero]

theorem and_mask_succ {w k : Nat} (fits : w ≤ k) (positive : 0 < k) (x n : Nat) :
    x &&& mask w k (n + 1) = x % 2 ^ k % 2 ^ w + 2 ^ k * (x / 2 ^ k &&& mask w k n) := by
  have split : mask w k (n + 1) = 2 ^ w - 1 + 2 ^ k * mask w k n := by
    show lowBits w * ones k (n + 1) = _ + 2 ^ k * (lowBits w * ones k n)
    rw [ones_succ positive, Nat.mul_add, Nat.mul_one, Nat.mul_left_comm, lowBits_eq]
  have small : 2 ^ w - 1 < 2 ^ k := by
    have := Nat.pow_le_pow_right Nat.two_pos fits; have := Nat.two_pow_pos w; omega
  rw [← Nat.mod_add_div (x &&& mask w k (n + 1)) (2 ^ k), Nat.and_mod_two_pow,
    Nat.and_div_two_pow, split, Nat.add_mul_mod_self_left, Nat.mod_eq_of_lt small,
    Nat.add_mul_div_left _ _ (Nat.two_pow_pos k), Nat.div_eq_of_lt small, Nat.zero_add,
    Nat.and_two_pow_sub_one_eq_mod]

/-- The low `n` digits of `d` in base `2^w`, read in base `2^k`. -/
noncomputable def rebase (w k : Nat) : Nat → Nat → Nat
  | 0, _ => 0
  | n + 1, d => d % 2 ^ w + 2 ^ k * rebase w k n (d / 2 ^ w)

theorem rebase_extend (w k : Nat) :
    ∀ n' n d, d < 2 ^ (w * n) → n ≤ n' → rebase w k n' d = rebase w k n d
  | 0, _, _, _, h => by rw [Nat.le_zero.mp h]
  | n' + 1, 0, d, small, _ => by
    obtain rfl : d = 0 := by simpa using small
    simp [rebase, rebase_extend w k n' 0 0 small (Nat.zero_le _)]
  | n' + 1, n + 1, d, small, h => by
    rw [Nat.mul_succ, Nat.pow_add, Nat.mul_comm] at small
    rw [rebase, rebase, rebase_extend w k n' n _ (Nat.div_lt_of_lt_mul small) (by omega)]

/-- Pairs of digits that are already in place come apart by one mask and one shift. -/
theorem rebase_pairs {w k : Nat} (fits : w < k) : ∀ n d, ∃ even odd,
    rebase (w + w) (k + k) n d &&& mask w (k + k) n = even ∧
    rebase (w + w) (k + k) n d = even + 2 ^ w * odd ∧ rebase w k (2 * n) d = even + 2 ^ k * odd
  | 0, _ => ⟨0, 0, and_mask_zero .., rfl, rfl⟩
  | n + 1, d => by
    obtain ⟨even, odd, masked, pairs, single⟩ := rebase_pairs fits n (d / 2 ^ (w + w))
    have small : d % 2 ^ (w + w) < 2 ^ (k + k) :=
      Nat.lt_trans (Nat.mod_lt _ (Nat.two_pow_pos _)) (Nat.pow_lt_pow_right (by omega) (by omega))
    refine ⟨d % 2 ^ w + 2 ^ (k + k) * even, d / 2 ^ w % 2 ^ w + 2 ^ (k + k) * odd, ?_, ?_, ?_⟩
    · rw [and_mask_succ (by omega) (by omega), rebase, Nat.add_mul_mod_self_left,
        Nat.mod_eq_of_lt small, Nat.add_mul_div_left _ _ (Nat.two_pow_pos _),
        Nat.div_eq_of_lt small, Nat.zero_add, masked, Nat.pow_add 2 w, Nat.mod_mul_right_mod]
    · rw [rebase, pairs, Nat.pow_add 2 w, Nat.mod_mul]
      simp only [Nat.mul_add, Nat.mul_left_comm (2 ^ (k + k))]; omega
    · rw [Nat.mul_succ, rebase, rebase, Nat.div_div_eq_div_mul, ← Nat.pow_add, single,
        Nat.pow_add 2 k]
      simp only [Nat.mul_add, Nat.mul_assoc]; omega

/-- Moves the part of `x` outside `even` up by `gap` bits. -/
noncomputable def separate (gap x even : Nat) : Nat :=
  Nat.add even (Nat.shiftLeft (Nat.sub x even) gap)

/-- `rebase w k n d` in about `log n` rounds. The masks do not depend on `d`, so the kernel's cache
shares them among blocks. -/
noncomputable def spread (d fuel : Nat) : (w k n : Nat) → Nat :=
  Nat.rec (fun _ _ _ => d) (fun _ pairs w k n => choose (Nat.ble n 1) d <|
    (fun x => separate (Nat.sub k w) x (Nat.land x (mask w (Nat.add k k) (Nat.div n.succ 2))))
      (pairs (Nat.add w w) (Nat.add k k) (Nat.div n.succ 2))) fuel

theorem spread_eq (d fuel : Nat) : ∀ w k n, n ≤ fuel → w < k → d < 2 ^ (w * n) →
    spread d fuel w k n = rebase w k n d := by
  have short (w k n) (h : n ≤ 1) (small : d < 2 ^ (w * n)) : d = rebase w k n d := by
    obtain rfl | rfl : n = 0 ∨ n = 1 := by omega
    · simpa [rebase] using small
    · simp [rebase, Nat.mod_eq_of_lt (Nat.mul_one w ▸ small)]
  induction fuel with
  | zero => exact fun w k n h _ => short w k n (by omega)
  | succ fuel ih =>
    intro w k n enough fits small
    show choose (Nat.ble n 1) d ((fun x => (x &&& mask w (k + k) ((n + 1) / 2)) +
      (x - (x &&& mask w (k + k) ((n + 1) / 2))) <<< (k - w))
        (spread d fuel (w + w) (k + k) ((n + 1) / 2))) = _
    simp only [choose_eq, Nat.ble_eq]
    split
    next h => exact short w k n h small
    have covers : n ≤ 2 * ((n + 1) / 2) := by omega
    have : w * n ≤ (w + w) * ((n + 1) / 2) := by
      rw [← Nat.mul_two, Nat.mul_assoc]; exact Nat.mul_le_mul_left w covers
    obtain ⟨even, odd, masked, pairs, single⟩ := rebase_pairs fits ((n + 1) / 2) d
    rw [ih _ _ _ (by omega) (by omega)
        (Nat.lt_of_lt_of_le small (Nat.pow_le_pow_right Nat.two_pos this)),
      masked, pairs, ← rebase_extend w k _ n d small covers, single, Nat.add_sub_cancel_left,
      Nat.shiftLeft_eq, Nat.mul_right_comm, ← Nat.pow_add, Nat.add_sub_cancel' (Nat.le_of_lt fits)]

theorem horner (k n : Nat) (a : Nat → Int) :
    sumBelow (n + 1) (fun i => a i * (2 ^ (k * i) : Nat)) =
      a 0 + (2 ^ k : Nat) * sumBelow n fun i => a (i + 1) * (2 ^ (k * i) : Nat) := by
  have := sumBelow_mul ((2 ^ k : Nat) : Int) n fun i => a (i + 1) * (2 ^ (k * i) : Nat)
  show a 0 * (1 : Nat) + sumBelow n (fun i => a (i + 1) * (2 ^ (k * i + k) : Nat)) = _
  simp only [Nat.pow_add, Int.natCast_mul, ← Int.mul_assoc]
  rw [Int.mul_comm ((2 ^ k : Nat) : Int)]
  exact congr (congrArg _ (Int.mul_one _)) this

theorem rebase_eq (w k : Nat) : ∀ n d,
    (rebase w k n d : Int) = sumBelow n fun i => (digit w d i : Int) * (2 ^ (k * i) : Nat)
  | 0, _ => rfl
  | n + 1, d => by
    rw [horner, rebase, Int.natCast_add, Int.natCast_mul, rebase_eq w k n]
    simp only [digit, Nat.mul_zero, Nat.pow_zero, Nat.div_one, Nat.div_div_eq_div_mul,
      ← Nat.pow_add, Nat.mul_succ, Nat.add_comm w]

/-- The criterion. Adding `m·2^t` to each coefficient makes it positive. If the value is then `m`
times a number whose digits are below `2^(t+1)`, the coefficients are multiples of `m`. -/
theorem kronecker_criterion {m t k : Nat} (fits : t < k) : ∀ (n : Nat) (a : Nat → Int) (q : Nat),
    (∀ i, (a i).natAbs + m * 2 ^ t < 2 ^ k) → q &&& mask (t + 1) k n = q →
    sumBelow n (fun i => a i * (2 ^ (k * i) : Nat)) + (m * 2 ^ t * ones k n : Nat) = (m * q : Nat) →
    ∀ i, i < n → (m : Int) ∣ a i
  | 0, _, _, _, _, _, _, h => absurd h (Nat.not_lt_zero _)
  | n + 1, a, q, small, digits, value, i, below => by
    rw [and_mask_succ fits (by omega)] at digits
    have low := Nat.mod_lt (q % 2 ^ k) (Nat.two_pow_pos (t + 1))
    generalize q % 2 ^ k % 2 ^ (t + 1) = q₀ at digits low
    generalize high : q / 2 ^ k &&& mask (t + 1) k n = q₁ at digits
    have rest : q₁ &&& mask (t + 1) k n = q₁ := by rw [← high, Nat.and_assoc, Nat.and_self]
    rw [horner, ones_succ (by omega), ← digits] at value
    have ih := kronecker_criterion (m := m) fits n (fun i => a (i + 1)) q₁ (fun _ => small _) rest
    have bound : m * q₀ ≤ m * 2 ^ t * 2 := Nat.mul_assoc .. ▸ Nat.mul_le_mul_left m (Nat.le_of_lt low)
    have first := small 0
    have base := Nat.two_pow_pos k
    generalize sumBelow n (fun i => a (i + 1) * (2 ^ (k * i) : Nat)) = s at value ih
    generalize 2 ^ k = b at value first base
    have carry : a 0 + (m * 2 ^ t : Nat) - (m * q₀ : Nat) =
        b * ((m * q₁ : Nat) - (m * 2 ^ t * ones k n : Nat) - s) := by
      simp only [Nat.mul_add, Nat.mul_one, Nat.mul_left_comm _ b, Int.natCast_add,
        Int.natCast_mul b] at value
      simp only [Int.mul_sub]; omega
    have zero := Int.eq_zero_of_dvd_of_natAbs_lt_natAbs ⟨_, carry⟩ (by omega)
    cases i with
    | zero => exact ⟨q₀ - (2 ^ t : Nat), by rw [Int.mul_sub, ← Int.natCast_mul, ← Int.natCast_mul]; omega⟩
    | succ i =>
      have := (Int.mul_eq_zero.mp (carry ▸ zero)).resolve_left (by omega)
      exact ih (by omega) i (by omega)

/-- Tests the hypothesis of `kronecker_criterion` on the value `plus - minus`. -/
noncomputable def multiple (m k t n plus minus : Nat) : Bool :=
  choose (Nat.beq plus minus) true <| choose (Nat.beq m 0) false <|
    (fun total => (fun q => choose (Nat.beq (Nat.add (Nat.mul m q) minus) total)
        (Nat.beq (Nat.land q (mask t.succ k n)) q) false) (Nat.div (Nat.sub total minus) m))
      (Nat.add plus (Nat.mul (Nat.shiftLeft m t) (ones k n)))

theorem multiple_sound {m k t n plus minus : Nat} (a : Nat → Int) (fits : t < k)
    (small : ∀ i, (a i).natAbs + m * 2 ^ t < 2 ^ k) (ok : multiple m k t n plus minus = true)
    (value : sumBelow n (fun i => a i * (2 ^ (k * i) : Nat)) = (plus : Int) - minus)
    (i : Nat) (below : i < n) : (m : Int) ∣ a i := by
  rw [multiple, choose_eq] at ok
  split at ok
  next equal =>
    have := kronecker_criterion (m := 0) fits n a 0 (fun i => by have := small i; omega)
      (Nat.zero_and _) (by rw [value, Nat.eq_of_beq_eq_true equal]; simp) i below
    exact Int.zero_dvd.mp this ▸ Int.dvd_zero _
  rw [choose_eq] at ok
  split at ok
  · contradiction
  have ⟨sum, digits⟩ := choose_false.mp ok
  generalize Nat.div _ m = q at sum digits
  have sum : m * q + minus = plus + m <<< t * ones k n := Nat.eq_of_beq_eq_true sum
  rw [Nat.shiftLeft_eq] at sum
  exact kronecker_criterion fits n a q small (Nat.eq_of_beq_eq_true digits) (by omega) i below

/-! ## Long products -/

/-- About the number of bits of `n`. It only guides a split, so nothing is proved of it. -/
noncomputable def length (n : Nat) : Nat :=
  Nat.rec (motive := fun _ => Nat → Nat) (fun known => known)
    (fun i rest known => force (Nat.add known (Nat.shiftLeft 1 i)) fun more =>
      rest (choose (Nat.beq (Nat.shiftRight n more) 0) known more)) 30 0

/-- Factors below this are multiplied whole. A lower cut-off saves time but costs memory, since the
kernel keeps every intermediate number until the theorem is checked. -/
noncomputable def short (n : Nat) : Bool := Nat.ble n (lowBits 131072)

/-- Karatsuba's equation, for the factors `a₁·2^h + a₀` and `b₁·2^h + b₀`. -/
noncomputable def recombine (times : Nat → Nat → Nat) (h a₁ a₀ b₁ b₀ : Nat) : Nat :=
  wide h (wide h (times a₁ b₁)
    (Nat.sub (times (Nat.add a₁ a₀) (Nat.add b₁ b₀)) (Nat.add (times a₁ b₁) (times a₀ b₀))))
    (times a₀ b₀)

noncomputable def splitAt (times : Nat → Nat → Nat) (a b h : Nat) : Nat :=
  recombine times h (Nat.shiftRight a h) (Nat.land a (lowBits h)) (Nat.shiftRight b h)
    (Nat.land b (lowBits h))

theorem splitAt_eq (a b h : Nat) : splitAt Nat.mul a b h = Nat.mul a b := by
  have equation (a₁ a₀ b₁ b₀ : Nat) :
      recombine Nat.mul h a₁ a₀ b₁ b₀ = (a₀ + 2 ^ h * a₁) * (b₀ + 2 ^ h * b₁) := by
    show ((a₁ * b₁) <<< h + ((a₁ + a₀) * (b₁ + b₀) - (a₁ * b₁ + a₀ * b₀))) <<< h + a₀ * b₀ = _
    have : (a₁ + a₀) * (b₁ + b₀) - (a₁ * b₁ + a₀ * b₀) = a₁ * b₀ + a₀ * b₁ := by
      simp only [Nat.add_mul, Nat.mul_add]; omega
    rw [this, Nat.shiftLeft_eq, Nat.shiftLeft_eq]
    generalize 2 ^ h = x
    clear this; grind
  show recombine Nat.mul h (a >>> h) (a &&& lowBits h) (b >>> h) (b &&& lowBits h) = a * b
  simp only [equation, lowBits_eq, Nat.and_two_pow_sub_one_eq_mod, Nat.shiftRight_eq_div_pow,
    Nat.mod_add_div]

noncomputable def splitIfLong (times : Nat → Nat → Nat) (a b : Nat) : Nat :=
  choose (choose (short a) true (short b)) (Nat.mul a b)
    (force (Nat.div (length (Nat.lor a b)) 2) (splitAt times a b))

/-- `a * b`, split at most `depth` times. A kernel built without GMP multiplies in quadratic time. -/
noncomputable def karatsuba (depth : Nat) : Nat → Nat → Nat :=
  Nat.rec Nat.mul (fun _ => splitIfLong) depth

theorem karatsuba_eq : ∀ depth, karatsuba depth = Nat.mul
  | 0 => rfl
  | depth + 1 => by
    have any (c : Bool) (a b h : Nat) :
        choose c (Nat.mul a b) (force h (splitAt Nat.mul a b)) = Nat.mul a b := by
      cases c
      · exact splitAt_eq a b h
      · rfl
    exact (congrArg splitIfLong (karatsuba_eq depth)).trans <|
      funext fun a => funext fun b => any _ a b _

end Polycert
