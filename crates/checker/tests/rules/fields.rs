use crate::forge::{accepts, accepts_only, rejects};

#[test]
fn small_primes() {
    for prime in [
        "2",
        "3",
        "37",
        "41",
        "99991",
        "2305843009213693951",
        "18446744073709551557",
    ] {
        accepts(&format!("Z |\n leaf || prime {prime}"));
    }
    // The last three fool the first 1, 4 and 11 bases.
    for composite in [
        "-7",
        "0",
        "1",
        "4",
        "9",
        "561",
        "2047",
        "3215031751",
        "3825123056546413051",
    ] {
        rejects(&format!("Z |\n leaf || prime {composite}"), "not prime");
    }
    // This one fools all twelve.
    rejects(
        "Z |\n leaf || prime 318665857834031151167461",
        "needs a proof",
    );
}

fn pocklington(n: &str, primes: &[u64]) -> String {
    let steps: String = primes
        .iter()
        .map(|q| format!("leaf || prime {q}\n"))
        .collect();
    let premises: String = (0..primes.len()).map(|line| format!("{line} ")).collect();
    format!("Z |\n {steps} pocklington | {premises} | prime {n}")
}

#[test]
fn large_primes() {
    let mersenne = "618970019642690137449562111";
    accepts(&pocklington(mersenne, &[2931542417]));
    accepts(&pocklington(
        mersenne,
        &[2, 3, 5, 17, 23, 89, 353, 397, 683, 2113, 2931542417],
    ));
    accepts(&pocklington("257", &[2]));
    rejects(&pocklington(mersenne, &[683, 2113]), "cube root");
    rejects(&pocklington(mersenne, &[]), "cube root");
    rejects(&pocklington(mersenne, &[7, 2931542417]), "does not divide");
    rejects(&pocklington(mersenne, &[2931542417, 2]), "out of order");
    rejects(&pocklington("1", &[]), "too small");
    rejects(&pocklington("2", &[]), "too small");
    rejects(&pocklington("91", &[2, 3, 5]), "not prime");
    // 23 * 89 passes Pocklington's test for 11, but is not prime.
    rejects(&pocklington("2047", &[11]), "cube root");
    rejects(&pocklington("341", &[2, 5]), "not prime");
    rejects(
        "Z |\n leaf || product <1> <1> <1>\n pocklington | 0 | prime 5",
        "not a primality",
    );
}

/// Both pass Pocklington's test with base 2. Only the square test tells 59 * 233 from a prime.
#[test]
fn pseudoprimes() {
    rejects(&pocklington("256999", &[29]), "cube root");
    rejects(&pocklington("13747", &[29]), "not prime");
}

#[test]
fn a_field_needs_a_prime_modulus() {
    let claim = "leaf || product <1> <1> <1>";
    accepts_only(
        &format!("GF(7) |\n field leaf || prime 7\n {claim}"),
        &[
            ("7", "15", "not prime"),
            ("GF(7)", "GF(15)", "primality of the modulus"),
            ("field leaf", "leaf", "not proved prime"),
            ("GF(7)", "Z", "more steps"),
        ],
    );
    rejects(
        &format!("Frac(Z/6) |\n {claim}"),
        "not proved to be a domain",
    );
    rejects(
        &format!("Frac(Z[i]) |\n {claim}"),
        "not proved to be a domain",
    );
    accepts("Frac(Z[i]) |\n field leaf || irreducible 0\n leaf || product <1//i> <i> <1>");
    accepts("Frac(Z) |\n leaf || product <1//2> <2> <1>");
}

fn finite(p: u64, relation: &str) -> String {
    format!(
        "GF({p})[a]/({relation}) |\n field leaf || prime {p}\n field leaf || irreducible 0\n leaf || product <0//a> <1> <0>"
    )
}

#[test]
fn irreducibility_over_finite_fields() {
    for (p, relation) in [
        (2, "a^2+a+1"),
        (2, "a^8+a^4+a^3+a+1"),
        (2, "a^127+a+1"),
        (7, "3a^2+3"),
        (3, "a^6+2a^4+a^2+2a+2"),
    ] {
        accepts(&finite(p, relation));
    }
    let reducible = [
        "a^2+1",
        "a^2+a",
        "(a^2+a+1)^2",
        "(a^2+a+1)(a^3+a+1)",
        "(a^3+a+1)(a^3+a^2+1)",
        "(a+1)(a^2+a+1)(a^3+a+1)",
    ];
    for relation in reducible {
        rejects(&finite(2, relation), "reducible modulo 2");
    }
    accepts_only(
        &finite(2, "a^2+a+1"),
        &[
            ("field leaf || irr", "leaf || irr", "not in a proved field"),
            ("irreducible 0", "irreducible 1", "must go on with"),
            ("GF(2)[a]", "GF(2)(t)[a]", "not a finite field"),
        ],
    );
    accepts_only(
        "GF(2)[a]/(a^2+a+1)[b]/(b^2+b+a) |
        field leaf || prime 2
        field leaf || irreducible 0
        field leaf || irreducible 1
        leaf || product <b//b> <1> <1>",
        &[
            ("b^2+b+a", "b^2+b+1", "of `b` is reducible"),
            ("field leaf || irreducible 0", "", "must go on with"),
        ],
    );
    rejects(
        "Z/4[a]/(a^2+a+1) |\n field leaf || irreducible 0\n leaf || product <1> <1> <1>",
        "primality of the modulus",
    );
    rejects("Z |\n leaf || irreducible 0", "no relation 0");
}

#[test]
fn leaves_in_characteristic_zero() {
    let claim = "leaf || product <1> <1> <1>";
    accepts_only(
        &format!("Q[a]/(a^2+1) |\n field leaf || irreducible 0\n {claim}"),
        &[("a^2+1", "a^2-1", "needs a witness")],
    );
    accepts(&format!(
        "Q[a]/(2a+1) |\n field leaf || irreducible 0\n {claim}"
    ));
    rejects(
        &format!(
            "Q[i][a]/(a^2+1) |\n field leaf || irreducible 0\n field leaf || irreducible 1\n {claim}"
        ),
        "needs a witness",
    );
    rejects(
        "GF(5)[i] |\n field leaf || prime 5\n field leaf || irreducible 0\n leaf || product <1> <1> <1>",
        "reducible",
    );
}

#[test]
fn specialise() {
    accepts_only(
        r#"Q[a]/(a^2-2)[b]/(b^2-a) |
        leaf || prime 3
        leaf || prime 7
        field {"specialise":{"point":[]}} | 0 | irreducible 0
        field {"specialise":{"point":["3"]}} | 1 | irreducible 1
        leaf || product <b//b> <1> <1>"#,
        &[
            ("[\"3\"]", "[\"4\"]", "reducible modulo 7"),
            ("[\"3\"]", "[\"5\"]", "not a simple root"),
            ("[\"3\"]", "[\"10\"]", "not a residue"),
            ("[\"3\"]", "[\"7\"]", "not a residue"),
            ("[\"3\"]", "[\"-4\"]", "not a residue"),
            ("[\"3\"]", "[]", "one residue"),
            ("b^2-a", "(7b+1)(b^2-a)", "loses its degree"),
            ("b^2-a", "b^2-2", "reducible modulo 7"),
        ],
    );
    // Z[√5] is not integrally closed at 2, where b^2 + b - 1 is irreducible; it has the root (√5 - 1)/2.
    rejects(
        r#"Q[a]/(a^2-5)[b]/(b^2+b-1) |
        leaf || prime 3
        leaf || prime 2
        field {"specialise":{"point":[]}} | 0 | irreducible 0
        field {"specialise":{"point":["1"]}} | 1 | irreducible 1
        leaf || product <1> <1> <1>"#,
        "not a simple root",
    );
    accepts_only(
        r#"GF(5)(t)[a]/(a^2-t) |
        field leaf || prime 5
        leaf || prime 5
        field {"specialise":{"point":["2"]}} | 1 | irreducible 0
        leaf || product <a//a> <1> <1>"#,
        &[(
            "\n        leaf || prime 5",
            "\nleaf || prime 3",
            "not the characteristic",
        )],
    );
}

#[test]
fn prime_value() {
    let text = |relation: &str, point: u64, prime: u64| {
        format!(
            "Q[a]/({relation}) |\n leaf || prime {prime}\n field {{\"prime-value\":{{\"point\":\"{point}\"}}}} | 0 | irreducible 0\n leaf || product <1> <1> <1>"
        )
    };
    accepts_only(
        &text("a^4+1", 4, 257),
        &[
            ("257", "263", "does not divide"),
            ("Q[a]", "Q[t][a]", "not over the rationals"),
        ],
    );
    accepts(&text("a^4+1", 5, 313));
    accepts(&text("2a^2+1", 3, 19));
    rejects(&text("a^4+1", 3, 41), "too near");
    rejects(&text("(a-9)(a^2+1)", 10, 101), "too near");
    rejects(&text("(a+1)(a^2+1)", 10, 101), "too near");
}

#[test]
fn relations_must_give_normal_forms() {
    let claim = "|\n leaf || product <1> <1> <1>";
    rejects(&format!("Z[a]/(2a^2+1) {claim}"), "leading coefficient 2");
    rejects(
        &format!("Q[t][a]/(t*a^2+1) {claim}"),
        "leading coefficient t",
    );
    rejects(
        "Q[a]/(a^2-2)[b]/(a*b^2+1) |\n leaf || prime 3\n field {\"specialise\":{\"point\":[]}} | 0 | irreducible 0\n leaf || product <1> <1> <1>",
        "leading coefficient a",
    );
    rejects(&format!("Z[a]/(a-a+6) {claim}"), "degree 0");
    rejects(
        &format!("Q[a]/(a^2)/(a) {claim}"),
        "must follow a generator",
    );
    rejects(&format!("Q[i]/(i+1) {claim}"), "must follow a generator");
    rejects(&format!("Z[i]/(i-i) {claim}"), "modulus is zero");
    rejects(
        "Frac(Z[i]/(2)) |\n field leaf || irreducible 0\n leaf || product <0> <0> <0>",
        "not proved to be a domain",
    );
}
