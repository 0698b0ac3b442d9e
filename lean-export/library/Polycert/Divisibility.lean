module

/-!
# Divisibility, greatest common divisors and lowest terms

Coprimality has two readings. `Coprime` is the one in the statements: every common divisor is a
unit. `Bezout` is the one that a certificate witnesses, and it implies the first in every
commutative ring. Henrici's sum of fractions needs only the four laws in `CoprimalityLaws`, so it
is proved once. It holds for `Bezout` in every commutative ring (`fsum_lowest`), and for `Coprime` in
every GCD ring (`Polycert.General.GcdRing`).
-/

@[expose] public section

namespace Polycert

open Lean.Grind (CommRing)

universe u
variable {R : Type u} [CommRing R]

/-- `a` is a multiple of `d`. -/
def Divides (d a : R) : Prop := ∃ q, a = d * q

/-- Every common divisor of `a` and `b` is a unit. -/
def Coprime (a b : R) : Prop := ∀ d, Divides d a → Divides d b → Divides d 1

/-- Every common divisor of `a` and `b` divides `w`. -/
def CommonDivide (a b w : R) : Prop := ∀ d, Divides d a → Divides d b → Divides d w

/-- `g` divides `a` and `b`, and every common divisor divides it. -/
structure IsGcd (g a b : R) : Prop where
  divides_left : Divides g a
  divides_right : Divides g b
  greatest : ∀ d, Divides d a → Divides d b → Divides d g

/-- Some combination of `a` and `b` is one. -/
def Bezout (a b : R) : Prop := ∃ u v, u * a + v * b = 1

namespace Divides

theorem refl (a : R) : Divides a a := ⟨1, by grind⟩

theorem mul_right {d a : R} (b : R) : Divides d a → Divides d (a * b)
  | ⟨q, h⟩ => ⟨q * b, by grind⟩

theorem trans {a b c : R} (h : Divides a b) : Divides b c → Divides a c
  | ⟨q, e⟩ => e ▸ h.mul_right q

theorem combination {d a b c : R} (u v : R) (h : u * a + v * b = c) :
    Divides d a → Divides d b → Divides d c
  | ⟨p, hp⟩, ⟨q, hq⟩ => ⟨u * p + v * q, by grind⟩

end Divides

/-- What the arithmetic of reduced fractions needs of a notion of coprimality. -/
structure CoprimalityLaws (P : R → R → Prop) : Prop where
  symm : ∀ {a b}, P a b → P b a
  divisor : ∀ {a b d}, P a b → Divides d a → P d b
  add_multiple : ∀ {a b} k, P a b → P (a + k * b) b
  mul : ∀ {a b c}, P a b → P a c → P a (b * c)

theorem Bezout.laws : CoprimalityLaws (Bezout (R := R)) where
  symm := fun ⟨u, v, h⟩ => ⟨v, u, by grind⟩
  divisor := fun ⟨u, v, h⟩ ⟨q, e⟩ => ⟨u * q, v, by grind⟩
  add_multiple := fun k ⟨u, v, h⟩ => ⟨u, v - u * k, by grind⟩
  mul := fun {_ b _} ⟨u, v, h⟩ ⟨s, t, k⟩ => ⟨u + v * b * s, v * t, by grind⟩

namespace CoprimalityLaws

variable {P : R → R → Prop}

theorem divisors (laws : CoprimalityLaws P) {a b c d : R} (h : P a b) (hc : Divides c a)
    (hd : Divides d b) : P c d :=
  laws.symm (laws.divisor (laws.symm (laws.divisor h hc)) hd)

theorem mul_left (laws : CoprimalityLaws P) {a b c : R} (ha : P a c) (hb : P b c) : P (a * b) c :=
  laws.symm (laws.mul (laws.symm ha) (laws.symm hb))

/-- Henrici's formulas leave nothing to cancel. -/
theorem fractionSum (laws : CoprimalityLaws P) {n₁ d₁ n₂ d₂ g d₁' d₂' g₁ s' g' : R}
    (reduced₁ : P n₁ d₁) (reduced₂ : P n₂ d₂)
    (h₁ : d₁ = g * d₁') (h₂ : d₂ = g * d₂') (cofactors : P d₁' d₂')
    (hs : n₁ * d₂' + n₂ * d₁' = g₁ * s') (last : P s' g') : P s' (d₁' * d₂' * g') := by
  have side {n d e : R} (m : R) (reduced : P n (g * d)) (h : P e d)
      (hs : n * e + m * d = g₁ * s') : P s' d :=
    have : P n d := laws.divisors reduced (.refl n) ⟨g, by grind⟩
    laws.divisor (laws.add_multiple m (laws.mul_left this h)) ⟨g₁, by grind⟩
  have first := side n₂ (h₁ ▸ reduced₁) (laws.symm cofactors) hs
  have second := side n₁ (h₂ ▸ reduced₂) cofactors (by grind)
  exact laws.mul (laws.mul first second) last

end CoprimalityLaws

/-! The lemmas that exports apply: variables first, then hypotheses. -/

theorem divides_intro (d a q : R) (h : a = d * q) : Divides d a := ⟨q, h⟩

theorem bezout_intro (a b u v : R) (h : u * a + v * b = 1) : Bezout a b := ⟨u, v, h⟩

theorem bezout_scaled (a b u v r : R) (h : u * a + v * b = r) : Divides r 1 → Bezout a b
  | ⟨q, e⟩ => ⟨u * q, v * q, by grind⟩

theorem bezout_neg (a b : R) (h : Bezout a b) : Bezout (-a) b :=
  Bezout.laws.divisor h ⟨-1, by grind⟩

theorem common_intro (a b u v w : R) (h : u * a + v * b = w) : CommonDivide a b w :=
  fun _ => Divides.combination u v h

theorem bezout_coprime (a b : R) : Bezout a b → Coprime a b
  | ⟨u, v, h⟩ => common_intro a b u v 1 h

theorem gcd_intro (g a b p q : R) (ha : a = g * p) (hb : b = g * q) : Bezout p q → IsGcd g a b
  | ⟨u, v, h⟩ => ⟨⟨p, ha⟩, ⟨q, hb⟩, common_intro a b u v g (by grind)⟩

theorem fsum_lowest (n1 d1 n2 d2 g e1 e2 g1 h n d : R) (h₁ : d1 = g * e1) (h₂ : d2 = g * e2)
    (hs : n1 * e2 + n2 * e1 = g1 * n) (_ : g = g1 * h) (hd : d = e1 * e2 * h)
    (reduced₁ : Bezout n1 d1) (reduced₂ : Bezout n2 d2) (cofactors : Bezout e1 e2)
    (last : Bezout n h) : Bezout n d :=
  hd ▸ Bezout.laws.fractionSum reduced₁ reduced₂ h₁ h₂ cofactors hs last

end Polycert
