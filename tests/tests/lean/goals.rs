//! Goals in fields, and a user's file about them. The tests of `theorems` run both.

use crate::plans::{Case, case};

/// Each depends on a numeral past 1 on the right of its first hypothesis, so that it can be falsified.
pub fn goals() -> Vec<Case> {
    let prove = |name, goal, flags: &[&str]| case(name, &[&["prove", goal], flags].concat());
    vec![
        prove("cases", "x^2 = 4*y^2 → x = 2*y ∨ x = -2*y", &[]),
        prove("radical", "(x - 2)^3 = 8 - 2*4 → x = 2", &["--field"]),
        prove(
            "ranged",
            "sum(k*x, k, 1, 2) = 6 → x^2 ≠ 3",
            &["--ring", "Q"],
        ),
        prove("apart", "x*y = 2 → x ≠ 0", &["--ring", "Q"]),
        prove("absurd", "x^2 = 4 → x ≠ 2 → x ≠ -2 → False", &[]),
        prove("slope", "x ≠ 2*y → (x^2 - 4*y^2)/(2*y - x) = -x - 2*y", &[]),
        prove(
            "halved",
            "2*x = 3*y → x/(y + 1/2) = (y + 2*y)/(2*y + 1)",
            &["--field", "--ring", "Q"],
        ),
        prove(
            "residues",
            "3*x^2 = 5 → x = 2 ∨ x/3 = 4",
            &["--ring", "GF(7)"],
        ),
        prove(
            "supplied",
            "x*y = 2*x → x ≠ 0 → y = 2",
            &["--multiplier", "1/x"],
        ),
        // An identity, whose lemmas follow from hypotheses that divide.
        prove(
            "lemmas",
            "x = 1/y → y = 1/z → (x - z)*(x + y + z + w)^4 + 2 = 1 + 1*(3 - 2)",
            &[],
        ),
    ]
}

pub const USER: &str = "section
open Lean.Grind (Field IsCharP)
variable {K : Type} [Field K] (x y : K)
example (h : x ^ 2 = 4 * y ^ 2) : x = 2 * y ∨ x = -2 * y := Claim.cases x y h
example (h : x ^ 2 = 4) (a : x ≠ 2) (b : x ≠ -2) : False := Claim.absurd_general x h a b
example (x : Rat) (h : Polycert.Series.sum 1 2 (fun k => Polycert.Series.index k * x) = 6) : x ^ 2 ≠ 3 :=
  Claim.ranged_general x h
example (x y : Rat) (h : x * y = 2) : x ≠ 0 := Claim.apart x y h
example (zero : (7 : K) = 0) (h : 3 * x ^ 2 = 5) : x = 2 ∨ x / 3 = 4 := Claim.residues_general x zero h
example (h : x ≠ 2 * y) : (x ^ 2 - 4 * y ^ 2) / (2 * y - x) = -x - 2 * y := Claim.slope_general x y h
end
";

/// Their first hypothesis comes from the ring.
pub fn with_relations() -> [Case; 3] {
    let roots = "x^2 = -4 → x = 2*i ∨ x = -2*i";
    // The relation gives a divisor and a lemma a denominator.
    let quotient =
        "y*(x + a^2) = 1 → (z - a^3*y)^2 = 0 → z*(x + y + a)^3 = a^3/(x + a^2)*(x + y + a)^3";
    let ring = "--ring=Q[a]/(2*a^2 - 1)";
    [
        case("gaussian", &["prove", roots, "--ring", "Q[i]"]),
        case("cleared", &["prove", quotient, "--field", ring]),
        case("zero_ring", &["prove", "x ≠ y → x ≠ 1", "--ring", "Z/1"]),
    ]
}
