use crate::forge::{accepts, accepts_only, rejects};

#[test]
fn identities() {
    accepts_only(
        "Z | x y\n run - || identity <=-(x+y)^2 + x*y*2> <=-x^2-y^2>",
        &[
            ("-(x+y)^2", "(x+y)^2", "left - right = 0"),
            ("x*y*2", "x*z*2", "`z` is not a variable"),
            ("<=-x^2-y^2>", "<-x^2-y^2>", "an expression must"),
        ],
    );
    rejects(
        "Z/2 | x y\n run - || identity <=(x+y)^2> <=x^128+y^2>",
        "x^128",
    );
    rejects(
        "Z | x\n run - || identity <=sum(z,k,1,0)> <=0>",
        "`z` is not a variable",
    );
    accepts("Z/1 | x\n run - || identity <=x> <=1>");
    accepts("Z/2 | x\n run - || identity <=(x+1)^1099511627776> <=x^1099511627776+1>");
    accepts_only(
        "Z | x\n run - || value <=sum(k*x^k,k,1,3) - prod(k,k,1,5) + x^0> <3x^3+2x^2+x-119>",
        &[("119", "120", "expression = result")],
    );
    rejects("Z |\n run - || product <1> <1> <1>", "only evaluations");
    rejects("Z |\n run - <1> || value <=1> <1>", "no multipliers");
}

#[test]
fn matrices_in_expressions() {
    accepts_only(
        "Mat(2,Z) | x\n run - || value <=[[0,1],[0,0]]*[[0,0],[x,0]]*[[1,2],[3,4]] + 1> <[x+1,2x;0,1]>",
        &[("[x+1,2x;0,1]", "[x+1,2x+1;1,1]", "fails")],
    );
    accepts("Z |\n run - || value <=[[1,1],[1,0]]^10> <[89,55;55,34]>");
    accepts_only(
        "Mat(2,Z) |\n run - || value <=[[[[1,2],[3,4]], 5]]> <[1,2,5,0;3,4,0,5]>",
        &[("0,5]>", "0,6]>", "row 2, column 4")],
    );
    accepts("Mat(2,Z) |\n run - || value <=[[5], [[[1,2],[3,4]]]]> <[5,0;0,5;1,2;3,4]>");
    rejects(
        "Z |\n run - || value <=[[[[1]]]]> <[1]>",
        "stands in a matrix",
    );
    rejects("Z |\n run - || value <=[[1,2]]^1> <[1,2]>", "oblong");
}

#[test]
fn divisors() {
    accepts_only(
        "Q | x y\n run - || identity <=(x^2-y^2)/(x-y)> <=x+y>",
        &[("Q |", "Z |", "not proved to be invertible")],
    );
    rejects(
        "Q | x\n run - || identity <=0/(x-x)> <=0>",
        "division by zero",
    );
    accepts_only(
        "Z/6 | x\n run - || value <=x/5> <5x>",
        &[("x/5", "x/2", "not proved"), ("x/5", "x/x", "not proved")],
    );
    accepts_only(
        "Z | x\n run - || value <=x/(-1)> <-x>",
        &[("(-1)", "(-2)", "not proved")],
    );
    accepts_only(
        "Z/4 | x\n leaf || product <2x+1> <2x+1> <1>\n run - | 0 | value <=x/(2x+1)> <2x^2+x>",
        &[
            ("<2x+1> <1>", "<3> <2x+3>", "divisor * inverse"),
            ("x/(2x+1)", "x/(x+1)", "not proved"),
            ("x/(2x+1)", "x*(2x+1)", "not used"),
        ],
    );
}

#[test]
fn checkpoints() {
    accepts_only(
        "Q |
        leaf || quotient <1> <6> <1//6>
        henrici <2> <3> <5> <8> <2> <4> <1> || sum <1//6> <1//10> <4//15>
        run 2,6 | 0 1 | value <=1/6 + 1/10> <4//15>",
        &[
            (
                "1/6 + ",
                "1/6 - ",
                "operation 6: the premise is about another operation",
            ),
            ("1/6 + ", "2/6 + ", "left operand"),
            ("1/10>", "1/11>", "right operand"),
            ("2,6 | 0 1", "6,2 | 1 0", "checkpoint 2 is out of order"),
            ("2,6", "2,7", "checkpoint 7"),
            ("2,6", "1,6", "checkpoint 1"),
            ("| 0 1 |", "| 0 |", "needs a premise"),
        ],
    );
    accepts_only(
        "Z | x\n leaf || difference <x> <x> <0>\n run 2 | 0 | identity <=x> <=x>",
        &[("run 2", "run 3", "checkpoint 3")],
    );
    // A checkpoint past the two sides must not fall into a given, whose positions start again.
    rejects(
        "Z | x\n leaf || difference <x> <0> <x>\n run 4 <1> | 0 | identity <=x> <=0> <=x*1-0> <=0>",
        "checkpoint 4",
    );
}

#[test]
fn lowest_terms() {
    accepts_only(
        "Q |\n bezout <-1> <1> <1> || coprime numerators <2> <3>\n run - | 0 | lowest <=4/6> <2//3>",
        &[
            ("2//3", "4//6", "not that of"),
            ("| 0 |", "||", "need a premise"),
            ("numerators", "polynomials", "among numerators"),
        ],
    );
    // The coefficients of a residue have no content.
    accepts(
        "GF(7)[a]/(a^2+1) | x\n field leaf || prime 7\n field leaf || irreducible 0\n bezout <1> <0> <2> || coprime numerators <2> <x>\n run - | 2 | lowest <=2/x> <2//x>",
    );
    // 2 is a unit of Q, but not of the numerators.
    rejects(
        "Q |\n bezout <-1> <1> <2> || coprime numerators <4> <6>\n run - | 0 | lowest <=4/6> <4//6>",
        "not a unit",
    );
    rejects(
        "Q |\n bezout <1//4> <0> <1> || coprime numerators <4> <6>\n run - | 0 | lowest <=4/6> <4//6>",
        "not a polynomial here",
    );
    rejects(
        "Q |\n bezout <-1> <0> <1> || coprime numerators <-1> <-2>\n run - | 0 | lowest <=1/2> <-1//-2>",
        "not normalised",
    );
    rejects(
        "Q |\n bezout <0> <1> <1> || coprime numerators <2> <1>\n run - | 0 | lowest <=2> <2>",
        "only a fraction",
    );
    accepts_only(
        "GF(7) | x\n field leaf || prime 7\n bezout <1> <0> <3> || coprime numerators <3> <1*x>\n run - | 1 | lowest <=3/(1*x)> <3//1*x>",
        &[("1*x", "2*x", "not normalised")],
    );
    accepts_only(
        r#"Q[a]/(a^2-2) |
        leaf || prime 3
        field {"specialise":{"point":[]}} | 0 | irreducible 0
        bezout <0> <1> <4> || coprime numerators <1*a> <4>
        run - | 2 | lowest <=1*a/4> <1*a//4>"#,
        &[("1*a", "2*a", "share the factor 2")],
    );
}

#[test]
fn givens() {
    accepts_only(
        "Z | x y\n run - <x+y> || identity <=x^2> <=y^2> <=x> <=y>",
        &[
            ("<x+y>", "<x-y>", "Σ multiplier"),
            ("run - <x+y>", "run -", "one multiplier"),
            (" <=x> <=y>", "", "one multiplier"),
        ],
    );
    accepts_only(
        "Q | x\n run - <1//2> || identity <=x> <=0> <=2x> <=0>",
        &[("Q |", "Z |", "not in a proved field")],
    );
    accepts("Q | x y\n run - <3//3x> || identity <=y/x> <=1> <=y> <=x>");
    accepts("Q(t) | x\n run - <1//t> || identity <=x> <=0> <=t*x> <=0>");
    rejects(
        "Z | x\n leaf || difference <x> <0> <x>\n run 5 <1> | 0 | identity <=x> <=0> <=x-0> <=0>",
        "checkpoint 5",
    );
}

/// From x*y = 0 it does not follow that y = 0, by any route to the denominator x.
#[test]
fn givens_bring_no_new_denominator() {
    let goal = "identity <=y> <=0> <=x*y> <=0>";
    let new = "does not come from the statement's divisors";
    rejects(&format!("Q | x y\n run - <1//x> || {goal}"), new);
    rejects(
        &format!("Q | x y\n leaf || difference <y> <0> <x*y//x>\n run 2 <1//x> | 0 | {goal}"),
        new,
    );
    rejects(
        &format!(
            "Q | x y\n cancel <1> || difference <x*y//x> <0> <x*y//x>\n run 2 <1//x> | 0 | {goal}"
        ),
        new,
    );
    rejects(
        &format!(
            "Q | x y\n cancel <1> || difference <y> <0//x> <x*y//x>\n run 2 <1//x> | 0 | {goal}"
        ),
        new,
    );
    rejects(
        "Q | x y\n run - <1//x^2> || identity <=y/x> <=0> <=x*y> <=0>",
        new,
    );
    accepts(
        "Q | x y\n cancel <x> || difference <y//x> <1//x> <y-1//x>\n run 6 <1//x> | 0 | identity <=y/x> <=1/x> <=y> <=1>",
    );
    accepts(
        "Q | x y\n leaf || quotient <y> <x> <y//x>\n run 2 <1//x> | 0 | identity <=y/x> <=0> <=y> <=0>",
    );
}
