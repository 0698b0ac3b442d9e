module

public import Polycert.Divisibility

/-!
# Euclid's lemma and the sum of fractions in any GCD ring

After S. D. Meshveliani, doi:10.31857/S0132347420020089, sections 3.1 to 3.3. A GCD ring need not
have Bézout relations: `Z[x]` has none for 2 and `x`. Euclid's lemma is the one law of coprimality
that does not follow from divisibility alone.
-/

@[expose] public section

namespace Polycert

open Lean.Grind (CommRing)

universe u
variable {R : Type u} [CommRing R]

/-- A commutative ring without zero divisors in which any two elements have a GCD. -/
structure IsGcdRing (R : Type u) [CommRing R] : Prop where
  no_zero_divisors : ∀ a b : R, a * b = 0 → a = 0 ∨ b = 0
  exists_gcd : ∀ a b : R, ∃ g, IsGcd g a b

namespace IsGcdRing

theorem cancel (ring : IsGcdRing R) {c a b : R} (hc : c ≠ 0) (h : c * a = c * b) : a = b := by
  cases ring.no_zero_divisors c (a - b) (by grind) <;> grind

/-- Euclid's lemma: a divisor of `c * a` and `c * b` divides `c` if `a` and `b` are coprime. -/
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
