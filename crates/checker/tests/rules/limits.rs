use crate::forge::forge;
use polycert_certificate::Limits;
use polycert_checker::check;

#[track_caller]
fn undecided(text: &str, limits: &Limits, reason: &str) {
    let error = check(&forge(text), limits).expect_err(text);
    assert!(
        error.exit_code() == 3 && error.to_string().contains(reason),
        "{text}: {error}"
    );
}

#[test]
fn a_tiny_certificate_cannot_ask_for_huge_work() {
    let expressions = [
        "(x+1)^1000000000",
        "(x+1)^100000",
        "9^9^9^9",
        "9^9^12",
        "(a+b+c+d+e+f+g+h)^500",
        "sum(k,k,1,10^15)",
        "sum((x+k)^300,k,1,1000000)",
        "x^(2^63)*x^(2^63)",
        "[[x,1],[1,0]]^(10^9)",
    ];
    for expression in expressions {
        undecided(
            &format!("Z | x a b c d e f g h\n run - || value <={expression}> <0>"),
            &Limits::default(),
            "",
        );
    }
    undecided(
        "Q[a]/(a^2-2) |\n run - || value <=a^(10^12)> <0>",
        &Limits::default(),
        "limit",
    );
    undecided(
        "GF(2)[a]/(a^(10^12)+a+1) |\n field leaf || prime 2\n field leaf || irreducible 0\n run - || value <=1> <1>",
        &Limits::default(),
        "limit",
    );
    undecided(
        "Mat(1000000,Z) |\n run - || value <=[[[[1]], 1]]> <0>",
        &Limits::default(),
        "limit",
    );
}

#[test]
fn each_limit_is_a_field() {
    let text = "Z | x y\n run - || identity <=(x+y)^30> <=(y+x)^30>";
    let with = |change: fn(&mut Limits)| {
        let mut limits = Limits::default();
        change(&mut limits);
        limits
    };
    assert!(
        check(
            &forge(text),
            &with(|limits| (limits.variables, limits.operations) = (2, 4))
        )
        .is_ok()
    );
    let (certificate, raised) = (forge(text), with(|limits| limits.work = u64::MAX));
    assert_eq!(
        check(&certificate, &raised).unwrap().pool().ring.limits(),
        raised
    );
    undecided(text, &with(|limits| limits.variables = 1), "2 variables");
    undecided(text, &with(|limits| limits.operations = 3), "");
    undecided(text, &with(|limits| limits.work = 10_000), "work limit");
    undecided(
        text,
        &with(|limits| limits.value_bytes = 1000),
        "size limit",
    );
}

/// Certificates that are each dominated by one estimate, with the work and the bytes that they take.
/// A figure that falls lets more through a limit, and one that rises refuses old certificates.
const COSTS: &[(&str, u64, u64)] = &[
    (
        "Z | x\n run - || value <=0*(x + 1)^40*(x - 1)^40> <0>",
        23296,
        2016,
    ),
    (
        "Z | x y\n run - || value <=sum(3^99*x^(k^3)*y,k,1,9)^2*0> <0>",
        57088,
        4672,
    ),
    (
        "Z | x\n run - || value <=sum(x^k,k,1,60)*0> <0>",
        57344,
        3008,
    ),
    (
        "Z | x\n run - || value <=x + (x^2 + (x^3 + (x^4 + (x^5 + x^6)))) - (x + 1)*0> <x+x^2+x^3+x^4+x^5+x^6>",
        12064,
        840,
    ),
    ("Z |\n leaf || product <7^900> <7^900> <7^1800>", 16576, 664),
    (
        "Z/99991 | x\n run - || value <=(x + 1)^300*0> <0>",
        89344,
        14528,
    ),
    (
        "Q | x\n run - || value <=(1/(x + 1)^20 + 1/(x - 1)^20)*0> <0>",
        33152,
        2112,
    ),
    (
        "Z | x\n leaf || product <[(x+1)^9,1,2;3,4,5;6,7,8]> <1> <[(x+1)^9,1,2;3,4,5;6,7,8]>",
        7968,
        1624,
    ),
    (
        "Z | x\n run - || value <=[[x+9],[x+1],[x+2],[x]]*[[x^5+3,x+1,x+4,x]]*0> <0>",
        21440,
        3424,
    ),
    (
        "Z | x\n run - || value <=[[x+9,1],[x+1,x]]^12*0> <0>",
        19904,
        2680,
    ),
    (
        "Z | x\n run - || value <=[[(x+9)^9,1],[(x+1)^9,x]]^2*0> <0>",
        25728,
        2984,
    ),
    (
        "Q | x\n run - || value <=[[1/x],[x+1],[x+2],[x]]*[[x+3,x+1,x+4,x]]*0> <0>",
        30336,
        3312,
    ),
    (
        "Q[a]/(a^9-a^7-2) |\n run - || value <=a^60*0> <0>",
        16000,
        756,
    ),
    (
        "GF(3)[a]/(a^2+1)[b]/(b^3-b-1) |\n field leaf || prime 3\n field leaf || irreducible 0\n field leaf || irreducible 1\n leaf || product <0> <0> <0>",
        39040,
        344,
    ),
    (
        "Q[a]/(a^4+1) |\n leaf || prime 257\n field {\"prime-value\":{\"point\":\"4\"}} | 0 | irreducible 0\n leaf || product <0> <0> <0>",
        1416,
        280,
    ),
    (
        "GF(618970019642690137449562111) |\n leaf || prime 2931542417\n field pocklington | 0 | prime 618970019642690137449562111\n leaf || product <0> <0> <0>",
        10912,
        1,
    ),
];

#[test]
fn estimates_keep_their_size() {
    let least = |text: &str, set: fn(&mut Limits, u64)| {
        let certificate = forge(text);
        let (mut refused, mut enough) = (0, 1 << 26);
        while enough - refused > 1 + enough / 200 {
            let (mut limits, middle) = (Limits::default(), refused + (enough - refused) / 2);
            set(&mut limits, middle);
            match check(&certificate, &limits).map_err(|error| error.exit_code()) {
                Ok(_) => enough = middle,
                Err(3) => refused = middle,
                Err(_) => panic!("{text} is rejected"),
            }
        }
        enough
    };
    let differs = |&(text, work, bytes): &(&str, u64, u64)| {
        let found = [
            (least(text, |limits, n| limits.work = n), work),
            (least(text, |limits, n| limits.value_bytes = n), bytes),
        ];
        let is_off = |&(found, expected): &(u64, u64)| found.abs_diff(expected) > expected / 100;
        found
            .iter()
            .any(is_off)
            .then(|| format!("{found:?} for {text:?}"))
    };
    let changed: Vec<String> = COSTS.iter().filter_map(differs).collect();
    assert!(changed.is_empty(), "{}", changed.join("\n"));
}

#[test]
fn depth_and_length_need_no_stack() {
    let nested = format!("{}x{}", "1 + (".repeat(50_000), " + 0)".repeat(50_000));
    assert!(
        check(
            &forge(&format!("Z | x\n run - || value <={nested}> <x+50000>")),
            &Limits::default()
        )
        .is_ok()
    );
    let long = "Z | x\n run - || identity <=(x-1)*sum(x^k,k,0,19999)> <=x^20000-1>";
    assert!(check(&forge(long), &Limits::default()).is_ok());
}
