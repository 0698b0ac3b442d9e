//! Names of rings.

use polycert_syntax::RingName;

#[test]
fn spellings() {
    for (canonical, spellings) in [
        (
            "Z",
            &[
                "ZZ",
                "ℤ",
                "Int",
                "z",
                "Integers()",
                "\\mathbb{Z}",
                " Integer Ring ",
            ][..],
        ),
        ("Q", &["QQ", "ℚ", "Rat", "Rational Field"]),
        (
            "Z/7",
            &[
                "Z/7Z",
                "ℤ/7ℤ",
                "ZZ/(7)",
                "ZMod 7",
                "Zmod(7)",
                "Z_7",
                "Z₇",
                "Integers(7)",
                "Fin 7",
                "Z / 7",
                "Z/(2^3-1)",
                "Z/2^3-1",
            ],
        ),
        (
            "GF(7)",
            &[
                "F_7",
                "F7",
                "𝔽₇",
                "GF 7",
                "FiniteField(7)",
                "\\mathbb{F}_{7}",
                "Finite Field of size 7",
            ],
        ),
        ("Z[i]", &["ZZ_I", "ℤ[I]", "GaussianInt", "Z[i]/(i^2+1)"]),
        ("Q[i]", &["Q(i)"]),
        ("Z[x][y]", &["Z[x, y]", "ZZ['x','y']"]),
        ("Q(x,y)", &["QQ(x, y)", "Frac(Q[x, y])"]),
        ("Q(x)(y)[z]", &[]),
        ("Frac(Z[i])", &[]),
        ("Z/4[t]/(t^2)", &["(Z/4Z)[t]/<t²>"]),
        ("GF(2)[a]/(a^2 + a + 1)", &["F_2[a]/(a**2+a+1)"]),
        ("Mat(2,Z/7[x])", &["Mat(2, Z/7[x])", "M_2(Z/7[x])"]),
    ] {
        let ring = RingName::parse_canonical(canonical).unwrap();
        assert_eq!(ring.to_string(), canonical);
        assert_eq!(RingName::parse(canonical).as_ref(), Ok(&ring));
        for spelling in spellings {
            assert_eq!(RingName::parse(spelling).as_ref(), Ok(&ring), "{spelling}");
            assert!(RingName::parse_canonical(spelling).is_err(), "{spelling}");
        }
    }
}

#[test]
fn refusals() {
    for text in [
        "",
        "R",
        "Z/0",
        "Z/-3",
        "Z/",
        "Z/1.5",
        "GF(1)",
        "GF(2^8)",
        "Z[x][x]",
        "Z[x]/(y)",
        "Z[]",
        "Z[x",
        "Z[sqrt(2)]",
        "Mat(0,Z)",
        "Mat(2,Z",
        "Frac(Z",
        "Z)",
        "Q/7",
        "Zeta",
        "Q_7",
    ] {
        assert!(RingName::parse(text).is_err(), "{text}");
        assert!(RingName::parse_canonical(text).is_err(), "{text}");
    }
    assert!(RingName::parse("Z/9^9^9").unwrap_err().is_limit());
}
