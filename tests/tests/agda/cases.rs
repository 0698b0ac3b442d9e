//! True claims of every kind.

use crate::plans::{Case, case};

/// A dense polynomial in `x`, with coefficients in `least..bound`.
pub fn dense(terms: usize, least: i64, bound: i64, seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let term = |degree| format!("{:+}*x^{degree}", random.i64(least..bound));
    let text: String = (0..terms).map(term).collect();
    text.trim_start_matches('+').into()
}

/// Karatsuba's recursion on operands of these lengths.
pub fn tree(name: &'static str, algorithm: &str, ring: &str, lengths: [usize; 2]) -> Case {
    let [f, g] = [0, 1].map(|at| dense(lengths[at], 1, 99991, at as u64));
    let flags = ["--algorithm", algorithm, "--threshold", "3", "--ring", ring];
    case(name, &[&["mul", &f, &g], &flags[..]].concat())
}

/// One claim for each way to state or to prove a theorem. Each has a number to falsify.
pub fn kinds() -> Vec<Case> {
    let a = "[[x+2, 3*x], [5, x^2-7]]";
    vec![
        tree("tree", "karatsuba", "Z/99991", [7, 6]),
        case("sparse", &["mul", "2*x^(10^12) + y", "3*x^(10^12) - y^7"]),
        case("given", &["prove", "x^4 = 4", "--given", "x^2 = 2"]),
        case("partial", &["prove", "1/(x-1) - 1/(x+1) = 2/(x^2-1)"]),
        case("harmonic", &["eval", "sum(1/k, k, 1, 12)"]),
        case(
            "powers",
            &["eval", "[[x, 2], [1, 0]]^3 * [[1, 1], [0, 1]]^100"],
        ),
        case("euclid", &["gcd", "x^2-9", "x^2+4*x+3", "--ring", "GF(7)"]),
        case("content", &["gcd", "6*x^2-6", "4*x^2+8*x+4"]),
        case(
            "strassen",
            &["matmul", a, a, "--algorithm", "strassen", "--cutoff", "1"],
        ),
        case(
            "images",
            &["matmul", a, a, "--algorithm", "ntt", "--ring", "Z/12"],
        ),
    ]
}

/// Claims whose proof with `--steps` is not the compact one.
pub fn with_steps() -> Vec<Case> {
    let (f, g) = ("[[1,2],[3,4]]*x^2 + x + 5", "[[0,1],[7,0]]*x^2 + 2*x + 1");
    let even_odd = ["--algorithm", "karatsuba-even-odd", "--threshold", "2"];
    let matrices = [&["mul", f, g, "--ring", "Mat(2,Z)"], &even_odd[..]].concat();
    let (a, b) = (
        "[[x, 2, 1], [3, -x, 0], [1, 1, x^2]]",
        "[[1, x], [x, 5], [-7, 2]]",
    );
    vec![
        case(
            "padded",
            &["matmul", a, b, "--algorithm", "strassen", "--cutoff", "1"],
        ),
        tree("lopsided", "karatsuba", "Z", [3, 8]),
        tree("halves", "karatsuba-dense", "Z/12", [9, 3]),
        tree("parity", "karatsuba-even-odd", "Z", [4, 4]),
        case("noncommuting", &matrices),
        case("rational_function", &["eval", "1/(x^2-1) - x/(x+1) * 2/x"]),
        case("fractions", &["eval", "(1/6 + 1/10) * (5/2) - 7/(2/3)"]),
    ]
}

/// Claims whose general forms the users' files apply.
pub fn general() -> Vec<Case> {
    let curve = "(x*y/(1 + d*x^2*y^2))*(1 + d*x^2*y^2) + x^2 = x*y + 1 + d*x^2*y^2 - y^2";
    vec![
        case("reciprocals", &["prove", "1/x + 1/y = (x+y)/(x*y)"]),
        case(
            "curve",
            &["prove", curve, "--given", "x^2 + y^2 = 1 + d*x^2*y^2"],
        ),
        case("printed", &["mul", "x/2 + 1", "x - 1/3"]),
        case("twelve", &["mul", "6*x + 1", "2*x - 7", "--ring", "Z/12"]),
        case(
            "geometric",
            &["prove", "(x - 1)*sum(x^k, k, 0, 3) = x^4 - 1"],
        ),
        case("poles", &["eval", "sum(1/(x + k), k, 1, 3)"]),
        case("fibonacci", &["eval", "[[1, 1], [1, 0]]^50"]),
        convergents(),
        wolstenholme(),
    ]
}

fn convergents() -> Case {
    case("convergents", &["eval", "prod([[k, 1], [1, 0]], k, 1, 4)"])
}

fn wolstenholme() -> Case {
    case(
        "wolstenholme",
        &["eval", "sum(1/k, k, 1, 4)", "--ring", "Z/25"],
    )
}

/// Claims whose general form has a range from 1 to 4.
pub fn ranges() -> [Case; 3] {
    [
        convergents(),
        wolstenholme(),
        case("divisor", &["divide", "x^5", "sum(x^k, k, 1, 4)"]),
    ]
}

/// The edges of general forms: each way to a hypothesis, and each operation that they show.
pub fn general_edges() -> Vec<Case> {
    let nested =
        "sum(prod(x + j*k, j, -1, k - 1)^(1 - k)/(y + k)^2, k, 1, 2) + 1/prod(y - k, k, 1, 2)";
    let ranges = "sum(prod([[j, 1], [1, 0]], j, 1, k - 1) + [[1, 1/(x + k)], [0, 1]]^k, k, 0, 2)";
    let matrices = "(-[[1/2, x], [0, 1]]^3 + 2)*[[1, 1/y], [0, 1]]^2/3 - x*[[0, 1], [1, 0]]^0";
    vec![
        case("factors", &["eval", "y/(-(4*x^2)*(x/2 + 1)) + 1/18"]),
        case("modular", &["prove", "1/(2*x) = 4/x", "--ring", "GF(7)"]),
        case(
            "generators",
            &["eval", "(x + a)/(a*x + 1)", "--ring", "Q[a]/(a^2 - 2)"],
        ),
        case(
            "conjugates",
            &["eval", "x/i/2 + 1/(x + i*x)", "--ring", "Q[i]"],
        ),
        case(
            "associates",
            &[
                "prove",
                "z = x/(x + 2*a)",
                "--given",
                "z = 2*x/(a*2)*(a/(x - a))",
                "--ring",
                "GF(3)[a]/(a^2+1)",
            ],
        ),
        case(
            "quotient_given",
            &["prove", "x = y*z", "--given", "x/y = z"],
        ),
        case(
            "powers_of_two",
            &["eval", "x*sum(2^k, k, 0, 3) + sum((2^2)^(1 - k), k, 0, 2)"],
        ),
        case("negated_power", &["prove", "-x^2 + y^2 = y^2 - x^2"]),
        case("negative_range", &["eval", "sum(1/(k - x), k, -2, 0)"]),
        case(
            "many_numerals",
            &["prove", "sum(x/k, k, 1, 60) = x*sum(1/k, k, 1, 60)"],
        ),
        case("nested", &["eval", nested]),
        case(
            "summed",
            &[
                "prove",
                "x^3 = 1/sum(1, k, 1, 1)",
                "--given",
                "sum(x^k, k, 0, 2) = 0",
            ],
        ),
        case(
            "regrouped",
            &[
                "prove",
                "sum(1/(x + k), k, 1, 32) - 1/x + 1/x = sum(1/(x + k), k, 1, 32)",
                "--depth",
                "0",
            ],
        ),
        case(
            "quarters",
            &[
                "divide",
                "sum(x^k, k, 0, 2)",
                "prod(2*x + k, k, 3, 3)",
                "--ring",
                "Q",
            ],
        ),
        case("whole_sum", &["eval", "x/sum(x^k, k, 1, 3)"]),
        case("operations", &["eval", matrices]),
        case("ranges", &["eval", ranges]),
        case(
            "operands",
            &[
                "matmul",
                "[[1, 1], [1, 0]]^40",
                "[[sum(x^k, k, 0, 2)], [1]]",
            ],
        ),
        case(
            "high",
            &["eval", "[[1, 1], [1, 0]]^(2^40)", "--ring", "Z/11"],
        ),
        case(
            "units",
            &[
                "prove",
                "sum(-x*2^(1 - k), k, 0, 2) = x^2/2 - x^2*18 - 7*x/2",
                "--ring",
                "Z/35",
            ],
        ),
        case(
            "common",
            &["gcd", "sum(x^k, k, 0, 3)", "x + 1", "--ring", "GF(5)"],
        ),
        case(
            "deep",
            &["eval", &format!("sum(k{}, k, 1, 2)*x", " + 1".repeat(410))],
        ),
        case("halves", &["matmul", "[[x/2, 1]]", "[[1/3], [x + 1]]"]),
    ]
}

/// The edges of the printer: each form of data, of numeral and of name.
pub fn edges() -> Vec<Case> {
    let (signed, long) = (dense(1100, -999, 999, 1), dense(330, -9, 9, 2));
    let scattered = (1..310_i64).map(|k| format!("{}*x^{}*y^{k}", k - 200, k.pow(4)));
    let scattered = scattered
        .collect::<Vec<_>>()
        .join(" + ")
        .replace("+ -", "- ");
    let series = "sum(prod((j-9)/2, j, 1, k) * (-2)^(1-k), k, -1, 6/2) + sum(k, k, 1, 0)";
    let names = "(λ + in*where + a_1 + Carrier + row)^2 = (row + Carrier + a_1 + where*in + λ)^2";
    let keywords = "(c + R + F + f + postulate + Set)*ρ = ρ*(Set + postulate + f + F + R + c)";
    let (left, right) = (format!("({long})*(2*x+3)"), "(2*x+3)*(x^2+5)");
    vec![
        case("rows", &["mul", &signed, "x^40 - 3*x + 1"]),
        case("scattered", &["mul", &scattered, "x - y"]),
        case("box", &["eval", "(1 + x - y + 2*z)^11"]),
        case("zero", &["mul", "0", "x + 1"]),
        case("constants", &["mul", "-6", "7"]),
        case("long_numeral", &["eval", "7^20000 * x"]),
        case(
            "frobenius",
            &["prove", "(x+y)^64 = x^64 + y^64", "--ring", "Z/2"],
        ),
        case("gaussian", &["mul", "x + i", "x - i", "--ring", "Z[i]"]),
        case(
            "extension",
            &["eval", "1/(a+1)", "--ring", "GF(2)[a]/(a^3+a+1)"],
        ),
        case("numerals", &["prove", "(x/2 + 1/3)^2 = x^2/4 + x/3 + 1/9"]),
        case("series", &["eval", series, "--ring", "Q"]),
        case("integers", &["gcd", "-84", "120"]),
        case("rationals", &["gcd", "x^2 - 1/4", "2*x + 1", "--ring", "Q"]),
        case("long_gcd", &["gcd", &left, right]),
        case("several", &["gcd", "x^2 - y^2", "x^2 + 2*x*y + y^2"]),
        case("division", &["divide", "x^5 + 2", "x^2 + 3"]),
        case(
            "oblong",
            &["matmul", "[[x, 2, 3]]", "[[1, x], [x, 0], [4, 5]]"],
        ),
        case(
            "written",
            &["matmul", "[[1, 1], [x, 0]]^3", "[[(x+1)^2], [2]]"],
        ),
        case(
            "unrolled",
            &["prove", "(x - 1)*sum(x^k, k, 0, 499) = x^500 - 1"],
        ),
        case(
            "binary_field",
            &[
                "mul",
                &dense(571, 0, 2, 3),
                &dense(571, 0, 2, 4),
                "--ring",
                "GF(2)[x]/(x^571 + x^10 + x^5 + x^2 + 1)",
            ],
        ),
        edwards(),
        case("refl", &["prove", names]),
        case("module", &["prove", keywords]),
    ]
}

/// Addition on an Edwards curve is associative, in its first coordinate.
pub fn edwards() -> Case {
    let add = |[x1, y1]: &[String; 2], [x2, y2]: &[String; 2]| {
        let cross = format!("d*{x1}*{x2}*{y1}*{y2}");
        [
            format!("(({x1}*{y2} + {y1}*{x2})/(1 + {cross}))"),
            format!("(({y1}*{y2} - {x1}*{x2})/(1 - {cross}))"),
        ]
    };
    let points = [1, 2, 3].map(|k| [format!("x{k}"), format!("y{k}")]);
    let [p, q, r] = &points;
    let goal = format!("{} = {}", add(&add(p, q), r)[0], add(p, &add(q, r))[0]);
    let [a, b, c] = points.map(|[x, y]| format!("--given={x}^2 + {y}^2 = 1 + d*{x}^2*{y}^2"));
    case("edwards", &["prove", &goal, &a, &b, &c])
}

/// The true identities that people have reported, which every prover must accept.
pub fn reported() -> Vec<Case> {
    let path = polycert_tests::checkout().join("tests/cases/identities.jsonl");
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.lines().map(|line| serde_json::from_str(line).unwrap());
    let is_provable =
        |line: &serde_json::Value| line["holds"] == true && line["may_refuse"] != true;
    let as_case = |line: serde_json::Value| {
        let [lhs, rhs, ring] = ["lhs", "rhs", "ring"].map(|key| line[key].as_str().unwrap());
        case(
            "reported",
            &["prove", &format!("{lhs} = {rhs}"), "--ring", ring],
        )
    };
    lines.filter(is_provable).map(as_case).collect()
}
