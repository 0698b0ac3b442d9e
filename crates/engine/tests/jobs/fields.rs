//! Witnesses that a ring is a field.

use polycert_engine::ErrorKind;

use crate::support::{certified, count_rule, over, refusal};

const MERSENNE_127: &str = "170141183460469231731687303715884105727";
const CURVE_25519: &str =
    "57896044618658097711785492504343953926634992332820282019728792003956564819949";
const SECP256K1: &str =
    "115792089237316195423570985008687907853269984665640564039457584007908834671663";
/// One more than twice the product of primes of 12, 13 and 14 digits.
const NEEDS_CURVES: &str = "42000000007303400000115477400000366679";
/// One more than twice the product of two primes of 40 digits.
const OUT_OF_REACH: &str =
    "42000000000000000000000000000000000053012000000000000000000000000000000000647427";

#[test]
fn large_primes_get_pocklington_chains() {
    for prime in [MERSENNE_127, CURVE_25519, SECP256K1, NEEDS_CURVES] {
        let (_, certificate) = certified("eval 1/x + 1", &over(&format!("GF({prime})")));
        assert!(count_rule(&certificate, "pocklington") > 0);
    }
}

#[test]
fn a_product_does_not_wait_for_a_proof_of_primality() {
    let (_, certificate) = certified("mul x/2; x", &over(&format!("GF({OUT_OF_REACH})")));
    assert_eq!(certificate.ring, format!("Z/{OUT_OF_REACH}"));
    assert_eq!(certified("mul x; x", &over("GF(7)")).1.ring, "GF(7)");
}

#[test]
fn each_kind_of_relation_gets_its_rule() {
    for (ring, rule) in [
        ("Q[a]/(a^5 - a - 1)", "specialise"),
        ("Q[a]/(a^2 - 2)[b]/(b^3 - a - 1)", "specialise"),
        ("Q[a]/(a^2 - 2)[i]", "specialise"),
        ("GF(7)(t)[a]/(a^2 - t^3 - 3)", "specialise"),
        ("Q[a]/(a^4 + 1)", "prime-value"),
        ("Q[a]/(a^4 - 10*a^2 + 1)", "prime-value"),
        (
            "Q[a]/(a^8 - 40*a^6 + 352*a^4 - 960*a^2 + 576)",
            "prime-value",
        ),
        ("GF(2)[a]/(a^127 + a + 1)", "leaf"),
    ] {
        assert!(
            count_rule(&certified("eval 1/(x + a)", &over(ring)).1, rule) > 0,
            "{ring}"
        );
    }
}

/// Gauss's count of the monic irreducible polynomials of each degree.
#[test]
fn just_the_irreducible_relations_give_finite_fields() {
    for (prime, degree, expected) in [(2_u32, 6, 9), (3, 4, 18), (5, 2, 10)] {
        let is_field = |number: &u32| {
            let terms: String = (0..degree)
                .map(|k| format!(" + {}*a^{k}", number / prime.pow(k) % prime))
                .collect();
            let options = over(&format!("GF({prime})[a]/(a^{degree}{terms})"));
            if crate::support::run("eval 1/x", &options).is_err() {
                assert_eq!(refusal("eval 1/x", &options).kind(), ErrorKind::Input);
                return false;
            }
            certified("eval 1/x", &options).1.field.len() == 2
        };
        assert_eq!((0..prime.pow(degree)).filter(is_field).count(), expected);
    }
}
