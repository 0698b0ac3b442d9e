module

/-!
# Divisibility, greatest common divisors and lowest terms

Coprimality has two readings. `Coprime` is the one in the statements: every common divisor is a
unit. `Bezout` is the one that a certificate witnesses, and it implies the first in every
commutative ring. Henrici's sum of fractions needs only the four laws in `CoprimalityLaws`, so it
is proved once and holds for `Bezout` in every commutative ring and for `Coprime` in every GCD ring.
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

/-- `g` divides `a` and `b`, and every common divisor divides it. -/
structure IsGcd (g a b : R) : Prop where
  divides_left : Divides g a
  divides_right : Divides g b
  greatest : ∀ d, Divides d a → Divides d b → Divides d g

/-- Some combination of `a` and `b` is one. -/
def Bezout (a b : R) : Prop := ∃ u v, u * a + v * b = 1

/-- A commutative ring without zero divisors in which any two elements have a GCD. -/
structure IsGcdRing (R : Type u) [CommRing R] : Prop where
  no_zero_divisors : ∀ a b : R, a * b = 0 → a = 0 ∨ b = 0
  exists_gcd : ∀ a b : R, ∃ g, IsGcd g a b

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

theorem Bezout.coprime {a b : R} : Bezout a b → Coprime a b
  | ⟨u, v, h⟩, _ => Divides.combination u v h

/-- A common divisor whose cofactors have a Bézout relation is greatest. -/
theorem Bezout.isGcd {g a b a' b' : R} (ha : a = g * a') (hb : b = g * b') :
    Bezout a' b' → IsGcd g a b
  | ⟨u, v, h⟩ => ⟨⟨a', ha⟩, ⟨b', hb⟩, fun _ => Divides.combination u v (by grind)⟩

namespace IsGcdRing

theorem cancel (ring : IsGcdRing R) {c a b : R} (hc : c ≠ 0) (h : c * a = c * b) : a = b := by
  cases ring.no_zero_divisors c (a - b) (by grind) <;> grind

/-- Euclid's lemma: a divisor of `a * c` and `b * c` divides `c` if `a` and `b` are coprime. -/
theorem divides_of_coprime (ring : IsGcdRing R) {a b c d : R} (h : Coprime a b)
    (ha : Divides d (c * a)) (hb : Divides d (c * b)) : Divides d c := by
  by_cases hc : c = 0
  · exact ⟨0, by grind⟩
  obtain ⟨g, ⟨y, hy⟩, ⟨z, hz⟩, greatest⟩ := ring.exists_gcd (c * a) (c * b)
  obtain ⟨x, rfl⟩ := greatest c ⟨a, rfl⟩ ⟨b, rfl⟩
  obtain ⟨w, hw⟩ := h x ⟨y, ring.cancel hc (by grind)⟩ ⟨z, ring.cancel hc (by grind)⟩
  exact (greatest d ha hb).trans ⟨w, by grind⟩

/-- The generalised Euclid lemma. -/
theorem euclid (ring : IsGcdRing R) {a b c : R} (hb : Coprime a b) (hc : Coprime a c) :
    Coprime a (b * c) := fun d da dbc =>
  hc d da <| ring.divides_of_coprime hb (da.trans ⟨c, by grind⟩) (dbc.trans ⟨1, by grind⟩)

theorem laws (ring : IsGcdRing R) : CoprimalityLaws (Coprime (R := R)) where
  symm h d db da := h d da db
  divisor h hd e ed eb := h e (ed.trans hd) eb
  add_multiple k h d ds db := h d (Divides.combination 1 (-k) (by grind) ds db) db
  mul := ring.euclid

/-- The cofactors of a nonzero GCD are coprime. -/
theorem cofactors_coprime (ring : IsGcdRing R) {g a b a' b' : R} (h : IsGcd g a b) (hg : g ≠ 0)
    (ha : a = g * a') (hb : b = g * b') : Coprime a' b' := by
  intro d ⟨p, hp⟩ ⟨q, hq⟩
  obtain ⟨w, hw⟩ := h.greatest (g * d) ⟨p, by grind⟩ ⟨q, by grind⟩
  exact ⟨w, ring.cancel hg (by grind)⟩

end IsGcdRing

/-- Henrici's formulas give the value `n₁/d₁ + n₂/d₂`, whichever common divisors they cancel. -/
theorem fractionSum_value {n₁ d₁ n₂ d₂ g d₁' d₂' g₁ s' g' : R}
    (h₁ : d₁ = g * d₁') (h₂ : d₂ = g * d₂')
    (hs : n₁ * d₂' + n₂ * d₁' = g₁ * s') (hg : g = g₁ * g') :
    s' * (d₁ * d₂) = (n₁ * d₂ + n₂ * d₁) * (d₁' * d₂' * g') := by grind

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

/-- A product of reduced fractions is reduced once each numerator is cancelled against the other
denominator. -/
theorem fractionProduct (laws : CoprimalityLaws P) {n₁ d₁ n₂ d₂ g h n₁' d₁' n₂' d₂' : R}
    (reduced₁ : P n₁ d₁) (reduced₂ : P n₂ d₂)
    (hn₁ : n₁ = g * n₁') (hd₂ : d₂ = g * d₂') (cross₁ : P n₁' d₂')
    (hn₂ : n₂ = h * n₂') (hd₁ : d₁ = h * d₁') (cross₂ : P n₂' d₁') :
    P (n₁' * n₂') (d₁' * d₂') :=
  laws.mul_left
    (laws.mul (laws.divisors reduced₁ ⟨g, by grind⟩ ⟨h, by grind⟩) cross₁)
    (laws.mul cross₂ (laws.divisors reduced₂ ⟨h, by grind⟩ ⟨g, by grind⟩))

end CoprimalityLaws

/-- In a GCD ring, Henrici's formulas give the sum of two reduced fractions in lowest terms. -/
theorem IsGcdRing.fractionSum (ring : IsGcdRing R) {n₁ d₁ n₂ d₂ g d₁' d₂' s g₁ s' g' : R}
    (nonzero₁ : d₁ ≠ 0) (nonzero₂ : d₂ ≠ 0) (reduced₁ : Coprime n₁ d₁) (reduced₂ : Coprime n₂ d₂)
    (gcd : IsGcd g d₁ d₂) (h₁ : d₁ = g * d₁') (h₂ : d₂ = g * d₂')
    (sum : s = n₁ * d₂' + n₂ * d₁')
    (gcd₁ : IsGcd g₁ s g) (hs : s = g₁ * s') (hg : g = g₁ * g') :
    s' * (d₁ * d₂) = (n₁ * d₂ + n₂ * d₁) * (d₁' * d₂' * g') ∧
      d₁' * d₂' * g' ≠ 0 ∧ Coprime s' (d₁' * d₂' * g') := by
  have g_nonzero : g ≠ 0 := fun _ => nonzero₁ (by grind)
  have g₁_nonzero : g₁ ≠ 0 := fun _ => g_nonzero (by grind)
  refine ⟨fractionSum_value h₁ h₂ (sum ▸ hs) hg, fun zero => ?_, ?_⟩
  · exact (ring.no_zero_divisors d₁ d₂ (by grind)).elim nonzero₁ nonzero₂
  · exact ring.laws.fractionSum reduced₁ reduced₂ h₁ h₂
      (ring.cofactors_coprime gcd g_nonzero h₁ h₂) (sum ▸ hs)
      (ring.cofactors_coprime gcd₁ g₁_nonzero hs hg)

end Polycert
