use crate::forge::{accepts, accepts_only, rejects};

#[test]
fn leaf() {
    accepts_only(
        "Z | x y\n leaf || product <x+y> <x-y> <x^2-y^2>",
        &[
            (
                "x^2-y^2",
                "x^2+y^2",
                "step 0 (leaf): left * right = result fails: the coefficient of y^2 is -1 on the left and 1 on the right",
            ),
            ("x^2-y^2", "x^2", "y^2 is -1 on the left and 0 on the right"),
            ("x^2-y^2", "0", "fails"),
        ],
    );
    accepts("Z | x\n leaf || product <x^1000000000000> <x^1000000000000> <x^2000000000000>");
    accepts_only(
        "Z/4 | t\n leaf || product <2t^2+t> <2t+1> <t>",
        &[("Z/4", "Z/8", "fails"), ("Z/4", "Z", "fails")],
    );
    accepts("Z/1 | x\n leaf || product <0> <0> <0>");
}

#[test]
fn equal_values_at_every_point_are_not_enough() {
    rejects("Z/2 | x\n leaf || product <x> <x> <x>", "fails");
}

#[test]
fn long_products_are_exact() {
    let [f, g] = ["(x-3)^150", "(2x+1)^99"];
    accepts_only(
        &format!("Z | x\n leaf || product <{f}> <{g}> <{f}*{g}+0>"),
        &[("+0>", "+x^77>", "x^77"), ("+0>", "-1>", "of 1 is")],
    );
}

#[test]
fn relations_apply() {
    accepts_only(
        "Z[i] | x\n leaf || product <x+i> <x-i> <x^2+1>",
        &[("x^2+1", "x^2-1", "fails")],
    );
    accepts_only(
        "Z/2[a]/(a^8+a^4+a^3+a+1) |\n leaf || product <a^6+a^4+a+1> <a^7+a^6+a^3+a> <1>",
        &[("<1>", "<a>", "fails")],
    );
    accepts_only(
        "Q[a]/(2a^2-1) |\n leaf || product <a> <a+1> <2a+1 // 2>",
        &[("// 2", "// 3", "cross-multiplied")],
    );
    accepts_only(
        "Q[a]/(2a^2-1) |\n leaf || product <a // 3> <a // 5> <1 // 30>",
        &[("30", "15", "fails")],
    );
    accepts_only(
        "Q[a]/(a^2-2)[b]/(b^2-a) |\n leaf || product <a*b> <b> <2>",
        &[("<2>", "<a>", "fails")],
    );
    accepts_only(
        "Z[i]/(3+2i) |\n leaf || product <i+1> <i+1> <2i>",
        &[("<2i>", "<-3>", "not reduced"), ("<2i>", "<i>", "fails")],
    );
    accepts_only(
        "Z[i]/(3+2i) |\n leaf || product <2> <2i> <-i-1>",
        &[("<-i-1>", "<i-1>", "fails")],
    );
    accepts_only(
        "Z[i]/(1+3i) |\n leaf || product <i+1> <1> <1+i>",
        &[("<1+i>", "<-2i>", "not reduced")],
    );
}

const SPLIT: &str = r#"Z | x
    leaf || product <x+2> <3> <3x+6>
    leaf || product <x+1> <x-1> <x^2-1>
    leaf || product <2x+3> <x+2> <(2x+3)(x+2)>
    {"split":{"at":"2"}} | 0 1 2 | product <x^3+2x^2+x+1> <3x^2+x-1> <(x^3+2x^2+x+1)(3x^2+x-1)+0>"#;

#[test]
fn split() {
    accepts_only(
        SPLIT,
        &[
            ("+0>", "+x>", "step 3 (split): h ="),
            ("<x^3+2x^2+x+1> ", "<x^3+2x^2+x> ", "f = t*f1"),
            (" <3x^2+x-1> ", " <3x^2+x> ", "g = t*g1"),
            ("<2x+3> <x+2> <(2x+3)", "<2x> <x+2> <(2x)", "s = f1"),
            ("<x+2> <(2x+3)(x+2)>", "<x> <(2x+3)x>", "s' = g1"),
            ("<3x+6>", "<3x+5>", "step 0 (leaf)"),
            ("\"2\"", "\"3\"", "f = t*f1"),
            ("0 1 2", "0 1", "from 2 premises"),
            (
                "leaf || product <x+2> <3> <3x+6>",
                "leaf || sum <x+2> <3> <x+5>",
                "not a product",
            ),
            ("<x+1> <x-1> <x^2-1>", "<x^2> <1> <x^2>", "a low part"),
            ("<x+1> <x-1> <x^2-1>", "<1> <x^2> <x^2>", "a low part"),
            ("<x+2> <3> <3x+6>", "<0> <0> <0>", "both high parts"),
        ],
    );
    accepts(
        r#"Z | x
        leaf || product <1> <0> <0>
        leaf || product <1> <2> <2>
        leaf || product <2> <2> <4>
        {"split":{"at":"1"}} | 0 1 2 | product <x+1> <2> <2x+2>"#,
    );
}

#[test]
fn even_odd() {
    accepts_only(
        "Z | x
        leaf || product <2x+1> <3x-1> <(2x+1)(3x-1)>
        leaf || product <x+1> <1> <x+1>
        leaf || product <3x+2> <3x> <9x^2+6x>
        even-odd | 0 1 2 | product <x^3+2x^2+x+1> <3x^2+x-1> <(x^3+2x^2+x+1)(3x^2+x-1)+0>",
        &[
            ("+0>", "+1>", "h ="),
            ("0 1 2", "1 0 2", "f = t*f1"),
            (
                "<x+1> <1> <x+1>",
                "<x^18446744073709551615> <0> <0>",
                "too high",
            ),
        ],
    );
}

/// x^2 for x does not respect x^2 = 2: from x*x = 2 it would give 2*2 = 2.
#[test]
fn only_a_free_variable_is_substituted() {
    let steps = "
        leaf || product <x> <x> <2>
        leaf || product <0> <0> <0>
        even-odd | 0 1 0 | product <2> <2> <2>";
    rejects(&format!("Z[x]/(x^2-2) | {steps}"), "not a free variable");
    rejects(
        "Z |\n leaf || product <0> <0> <0>\n even-odd | 0 0 0 | product <0> <0> <0>",
        "not a free variable",
    );
}

#[test]
fn pad() {
    accepts_only(
        r#"Z | x
        leaf || product <x^2+x> <x^2+1> <(x^2+x)(x^2+1)>
        {"pad":{"side":"left","degree":"2"}} | 0 | product <x> <x^2+1> <x^3+x>"#,
        &[
            ("<x^3+x>", "<x^3>", "h = padded"),
            ("\"2\"", "\"3\"", "padded factor"),
            ("left", "right", "other factor"),
        ],
    );
    accepts(
        r#"Z | x
        leaf || product <x^2+1> <x^2+x> <(x^2+x)(x^2+1)>
        {"pad":{"side":"right","degree":"2"}} | 0 | product <x^2+1> <x> <x^3+x>"#,
    );
}

#[test]
fn peel() {
    accepts_only(
        r#"Z | x y
        leaf || product <x+y> <x+1> <(x+y)(x+1)>
        {"peel":{"side":"right"}} | 0 | product <x+y> <(y+2)x^3+x+1> <(x+y)((y+2)x^3+x+1)+0>"#,
        &[
            ("+0>", "+y>", "h = leading"),
            ("right", "left", "other factor"),
            ("(y+2)x^3", "x^3+x^2", "not the leading term"),
            ("(y+2)x^3", "y*x", "not the leading term"),
            ("(y+2)x^3", "0", "not the leading term"),
        ],
    );
    rejects(
        "Z | x\n leaf || product <0> <x> <0>\n {\"peel\":{\"side\":\"left\"}} | 0 | product <0> <x> <0>",
        "not the leading term",
    );
}

#[test]
fn cut() {
    accepts_only(
        r#"Z | x
        leaf || product <x+2> <x-1> <(x+2)(x-1)>
        leaf || product <x+1> <x-1> <x^2-1>
        {"cut":{"side":"left","at":"2"}} | 0 1 | product <x^3+2x^2+x+1> <x-1> <(x^3+2x^2+x+1)(x-1)+0>"#,
        &[
            ("+0>", "+1>", "h = x^k"),
            ("\"2\"", "\"3\"", "factor = x^k"),
            ("\"2\"", "\"1\"", "not those of a cut"),
            (
                "<x+2> <x-1> <(x+2)(x-1)>",
                "<0> <x-1> <0>",
                "not those of a cut",
            ),
            (
                "<x+2> <x-1> <(x+2)(x-1)>",
                "<x+2> <1> <x+2>",
                "other factor",
            ),
            ("<x+1> <x-1> <x^2-1>", "<x+1> <1> <x+1>", "other factor"),
        ],
    );
}

#[test]
fn swap() {
    accepts_only(
        "Z | x\n leaf || product <x> <2> <2x>\n swap | 0 | product <2> <x> <2x+0>",
        &[("+0", "+1", "swapped"), ("<2> <x>", "<3> <x>", "swapped")],
    );
    let [a, b, product] = ["<[0,1;0,0]>", "<[0,0;1,0]>", "<[1,0;0,0]>"];
    rejects(
        &format!(
            "Mat(2,Z) |\n leaf || product {a} {b} {product}\n swap | 0 | product {b} {a} {product}"
        ),
        "do not commute",
    );
    rejects(
        &format!("Mat(2,Z) |\n leaf || product <1> {b} {b}\n swap | 0 | product {b} <1> {b}"),
        "do not commute",
    );
}

#[test]
fn peeling_keeps_the_order_of_matrices() {
    accepts_only(
        r#"Mat(2,Z) | x
        leaf || product <[0,0;0,0]> <[0,0;1,0]> <[0,0;0,0]>
        {"peel":{"side":"left"}} | 0 | product <[0,x;0,0]> <[0,0;1,0]> <[x,0;0,0]>"#,
        &[("[x,0;0,0]", "[0,0;0,x]", "row 1, column 1")],
    );
    accepts_only(
        r#"Mat(2,Z) | x
        leaf || product <[0,0;1,0]> <[0,0;0,0]> <[0,0;0,0]>
        {"peel":{"side":"right"}} | 0 | product <[0,0;1,0]> <[0,x;0,0]> <[0,0;0,x]>"#,
        &[("[0,0;0,x]", "[x,0;0,0]", "h = leading")],
    );
}
