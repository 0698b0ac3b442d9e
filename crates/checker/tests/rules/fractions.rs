use crate::forge::{accepts, accepts_only, rejects};

#[test]
fn leaves() {
    accepts_only(
        "Q |\n leaf || sum <1//2> <1//3> <10//12>",
        &[
            ("10//12", "2//5", "left + right"),
            ("1//3", "1//0", "denominator is zero"),
        ],
    );
    accepts_only(
        "Q |\n leaf || difference <1//2> <3//2> <-1>",
        &[
            ("<-1>", "<2>", "left - right"),
            ("<-1>", "<-1//1>", "denominator is 1"),
        ],
    );
    accepts_only(
        "Q | x\n leaf || quotient <1//x> <2//3> <3//2x>",
        &[
            ("3//2x", "2//3x", "left / right"),
            ("<2//3>", "<0>", "division by zero"),
        ],
    );
    rejects("Q | x\n leaf || quotient <0> <0> <0>", "division by zero");
    rejects("Q |\n leaf || quotient <1> <[1]> <1>", "a matrix stands");
}

#[test]
fn denominators_need_a_field() {
    rejects(
        "Z |\n leaf || product <1//2> <2> <1>",
        "not in a proved field",
    );
    rejects(
        "Z |\n leaf || quotient <2> <2> <1>",
        "not proved to be invertible",
    );
    // 3/2 = 0/2 would follow from cross-multiplying by a zero divisor.
    rejects(
        "Z/6 |\n leaf || product <3//2> <1> <0>",
        "not in a proved field",
    );
    accepts_only(
        "Q[t] | x\n leaf || product <x//2> <2t> <x*t>",
        &[
            ("x//2", "x//t", "not in a proved field"),
            ("x//2", "x//x", "not in a proved field"),
        ],
    );
    accepts_only(
        "Q(t)[s] |\n leaf || product <s//t> <t> <s>",
        &[("s//t", "t//s", "not in a proved field")],
    );
    accepts_only(
        "Z/7 | x\n field leaf || prime 7\n leaf || product <1//x> <x> <1>",
        &[("field leaf", "leaf", "not in a proved field")],
    );
}

const HENRICI: &str = "henrici <2> <3> <5> <8> <2> <4> <1> || sum <1//6> <1//10> <4//15>";

#[test]
fn henrici() {
    accepts_only(
        &format!("Q |\n {HENRICI}"),
        &[
            ("<3> <5>", "<4> <5>", "d1 = g*d1'"),
            ("<3> <5>", "<3> <6>", "d2 = g*d2'"),
            ("<8>", "<9>", "s = n1"),
            ("sum", "difference", "s = n1"),
            ("<4> <1>", "<5> <1>", "numerator = s'"),
            ("<8> <2>", "<8> <1>", "s = g1*s'"),
            ("<4> <1>", "<4> <2>", "g = g1*g'"),
            ("4//15", "4//30", "denominator ="),
            ("sum", "product", "does not give"),
            ("<8> <2>", "<8> <4//2>", "a polynomial must stand"),
        ],
    );
    accepts("Q |\n henrici <2> <3> <5> <2> <2> <1> <1> || difference <1//6> <1//10> <1//15>");
}

#[test]
fn cancel() {
    accepts_only(
        "Q |\n cancel <2> <3> || product <4//9> <3//10> <2//15>",
        &[
            ("2//15", "3//15", "naive numerator"),
            ("2//15", "2//16", "naive denominator"),
            ("<2> <3>", "<2>", "naive numerator"),
        ],
    );
    accepts_only(
        "Q |\n cancel <6> || quotient <4//9> <10//3> <2//15>",
        &[("quotient", "product", "naive numerator")],
    );
    accepts_only(
        "Q |\n cancel <4> || sum <1//6> <1//10> <4//15>",
        &[("sum", "difference", "naive numerator")],
    );
    rejects(
        "Q |\n cancel <0> || quotient <0> <0> <7>",
        "division by zero",
    );
    rejects(
        "Q |\n {\"cancel\":{\"factors\":[]}} || product <1> <1> <1>",
        "no factor",
    );
    rejects("Q |\n cancel <1> || prime 7", "must stand here");
}

#[test]
fn lowest_sum() {
    let text = format!(
        "Q |
        {HENRICI}
        bezout <1> <0> <1> || coprime numerators <1> <6>
        bezout <1> <0> <1> || coprime numerators <1> <10>
        bezout <2> <-1> <1> || coprime numerators <3> <5>
        bezout <0> <1> <1> || coprime numerators <4> <1>
        lowest-sum | 0 1 2 3 4 | coprime numerators <4> <15>"
    );
    accepts_only(
        &text,
        &[
            ("0 1 2 3 4", "0 2 2 3 4", "n1 and d1"),
            ("0 1 2 3 4", "0 1 1 3 4", "n2 and d2"),
            ("0 1 2 3 4", "0 1 2 4 4", "d1' and d2'"),
            ("0 1 2 3 4", "0 1 2 3 3", "s' and g'"),
            ("<4> <15>", "<5> <15>", "the result's parts"),
            ("numerators <3>", "polynomials <3>", "among numerators"),
            (
                "henrici <2> <3> <5> <8> <2> <4> <1>",
                "leaf",
                "not a Henrici step",
            ),
            ("Q |", "Q[a]/(a^2) |", "unique factorisation"),
        ],
    );
}
