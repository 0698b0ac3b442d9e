//! The library crates as a user meets them: from an outside crate, and against python-flint and GP.

use polycert_fraction::{Arithmetic, Fraction, Fractions};
use polycert_mul::Fast;
use polycert_poly::{MultiPolynomial, MultiPolynomialRing};
use polycert_ring::laws::{Gen, below, cases, integer, integer_of};
use polycert_ring::{
    AsField, BigInt, Gaussian, GaussianIntegers, GcdRing, Integers, Result, Ring, Units,
    WordResidues,
};
use polycert_tests::{Outcome, Sandbox, checkout, gp, python};

/// The examples of the manual, which define a ring and multiply over it, are the outside crate.
#[test]
fn an_outside_crate_defines_its_own_ring() {
    let outside = Sandbox::new();
    let mut manifest = String::from(
        "[package]\nname = 'outside'\nedition = '2024'\n[profile.dev]\ndebug = false\n[workspace]\n[dependencies]\n",
    );
    for (name, features) in [
        ("ring", "'laws'"),
        ("poly", ""),
        ("fraction", ""),
        ("mul", ""),
    ] {
        let path = checkout().join("crates").join(name);
        manifest += &format!("polycert-{name} = {{ path = {path:?}, features = [{features}] }}\n");
    }
    outside.write("Cargo.toml", manifest);
    outside.write("Cargo.lock", include_str!("../../Cargo.lock"));
    outside.write("src/library.md", include_str!("../../docs/library.md"));
    outside.write("src/lib.rs", "#![doc = include_str!(\"library.md\")]");
    let mut cargo = outside.program(env!("CARGO"));
    cargo.args(["test", "--doc", "--offline", "--target-dir"]);
    cargo.arg(concat!(env!("CARGO_TARGET_TMPDIR"), "/outside"));
    Outcome::of(cargo, b"").succeeds().says("ok. 4 passed");
}

/// `p` as a Python dictionary.
fn dictionary<R: Ring>(base: &R, p: &MultiPolynomial<R::Element>) -> String {
    let term = |(monomial, c)| format!("tuple({monomial:?}): {}", base.to_ratio(c).unwrap().0);
    format!("{{{}}}", p.terms().map(term).collect::<Vec<_>>().join(", "))
}

/// Has python-flint confirm GCDs with cofactors over Z (`prime` 0) or GF(`prime`).
fn assert_gcds_match<R: GcdRing<Element: 'static> + Copy>(base: R, prime: u64) {
    const ORACLE: &str = "
import flint, sys
count = 0
for count, line in enumerate(sys.stdin, 1):
    prime, n, *parts = eval(line)
    names = ('x', n)
    ring = flint.nmod_mpoly_ctx.get(names, prime, 'lex') if prime else flint.fmpz_mpoly_ctx.get(names, 'lex')
    f, g, gcd, left, right = map(ring.from_dict, parts)
    assert (f.gcd(g), f, g) == (gcd, gcd * left, gcd * right), line
print(count)";
    let mut lines = String::new();
    cases(30, |g| {
        let [variables, terms, length] = *g
            .choose(&[
                [1, 200, 100],
                [1, 3000, 1000],
                [2, 20, 7],
                [4, 15, 4],
                [9, 12, 3],
            ])
            .unwrap();
        let ring = MultiPolynomialRing::with_strategy(base, variables as usize, Fast);
        let mut random = || {
            let term = |g: &mut Gen| {
                (
                    (0..variables).map(|_| below(g, length)).collect::<Vec<_>>(),
                    base.integer(&integer(g)).unwrap(),
                )
            };
            MultiPolynomial::from_terms(
                &base,
                variables as usize,
                (0..=below(g, terms)).map(|_| term(g)),
            )
        };
        let common = random()?;
        let (f, h) = (
            ring.mul(&random()?, &common)?,
            ring.mul(&random()?, &common)?,
        );
        let found = ring.gcd_cofactors(&f, &h)?;
        let parts = [f, h, found.gcd, found.left, found.right].map(|p| dictionary(&base, &p));
        lines += &format!("{prime}, {variables}, {}\n", parts.join(", "));
        Ok(())
    });
    assert_eq!(
        python(ORACLE, &lines).trim(),
        lines.lines().count().to_string()
    );
}

#[test]
fn polynomial_gcds_match_flint() {
    assert_gcds_match(Integers, 0);
    for prime in [2, 7, 99_991, (1 << 61) - 1] {
        assert_gcds_match(AsField(WordResidues::new(prime).unwrap()), prime);
    }
}

#[test]
fn number_gcds_and_fractions_match_gp() -> Result<()> {
    let mut equations = Vec::new();
    cases(12, |g| {
        let bits = 60 << below(g, 12);
        let [a, b, c] = [(); 3].map(|()| integer_of(g, bits));
        equations.push(format!(
            "gcd(({a})*({c}), ({b})*({c})) == {}",
            Integers.gcd(&(&a * &c), &(&b * &c))?
        ));
        let ring = GaussianIntegers;
        let [a, b, c] = [(); 3].map(|()| Gaussian::new(integer_of(g, 400), integer(g)));
        let (a, b) = (ring.mul(&a, &c)?, ring.mul(&b, &c)?);
        let [gcd, a, b] = [ring.gcd(&a, &b)?, a, b].map(|z| format!("(({}) + ({})*I)", z.re, z.im));
        equations.push(format!("(gcd({a}, {b})/{gcd})^4 == 1"));
        Ok(())
    });
    for arithmetic in [Arithmetic::Naive, Arithmetic::Reduce, Arithmetic::Henrici] {
        let field = Fractions::new(Integers, arithmetic);
        let term = |k: i32| field.pow(&field.fraction((k - 200).into(), (k * k + 1).into())?, 3);
        let sum = (1..=400).try_fold(field.zero(), |sum, k| field.add(&sum, &term(k)?))?;
        let (n, d) = field.reduce(&sum)?.into_parts();
        equations.push(format!("s = sum(k = 1, 400, ((k - 200)/(k^2 + 1))^3); [numerator(s), denominator(s)] == [{n}, {d}]"));
    }
    assert_eq!(
        gp(&(equations.join("\n") + "\n")),
        "1\n".repeat(equations.len())
    );
    Ok(())
}

/// Three general points lie on one curve y² = x³ + a·x² + b·x + c, so associativity is an identity
/// of rational functions in their six coordinates.
#[test]
fn the_group_law_of_an_elliptic_curve_is_associative() -> Result<()> {
    const ORACLE: &str = "
import flint, sys
ring = flint.fmpz_mpoly_ctx.get(('x', 6), 'lex')
for line in sys.stdin:
    n, d = map(ring.from_dict, eval(line))
    print(n.gcd(d))";
    type Value = Fraction<MultiPolynomial<BigInt>>;
    let base = MultiPolynomialRing::with_strategy(Integers, 6, Fast);
    let k = Fractions::new(base, Arithmetic::Henrici);
    let [p, q, r] =
        [0, 2, 4].map(|at| [at, at + 1].map(|index| k.embed(base.variable(index).unwrap())));
    let slope =
        |[x1, y1]: &[Value; 2], [x2, y2]: &[Value; 2]| k.divide(&k.sub(y2, y1)?, &k.sub(x2, x1)?);
    // a is the second divided difference of y² - x³.
    let rest = |[x, y]: &[Value; 2]| -> Result<_> {
        Ok([x.clone(), k.sub(&k.pow(y, 2)?, &k.pow(x, 3)?)?])
    };
    let a = slope(
        &[p[0].clone(), slope(&rest(&p)?, &rest(&q)?)?],
        &[r[0].clone(), slope(&rest(&q)?, &rest(&r)?)?],
    )?;
    let add = |p: &[Value; 2], q: &[Value; 2]| -> Result<_> {
        let slope = slope(p, q)?;
        let x = k.sub(&k.sub(&k.pow(&slope, 2)?, &a)?, &k.add(&p[0], &q[0])?)?;
        let y = k.sub(&k.mul(&slope, &k.sub(&p[0], &x)?)?, &p[1])?;
        Ok([x, y])
    };
    let sum = add(&add(&p, &q)?, &r)?;
    assert_eq!(sum, add(&p, &add(&q, &r)?)?);
    assert_ne!(sum, add(&p, &q)?);
    let line = |value: Value| {
        [value.numerator(), value.denominator()]
            .map(|part| dictionary(&Integers, part))
            .join(", ")
    };
    assert_eq!(python(ORACLE, &sum.map(line).join("\n")), "1\n1\n");
    Ok(())
}
