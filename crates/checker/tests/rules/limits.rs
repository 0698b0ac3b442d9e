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
    undecided(text, &with(|limits| limits.variables = 1), "2 variables");
    undecided(text, &with(|limits| limits.operations = 3), "");
    undecided(text, &with(|limits| limits.work = 10_000), "work limit");
    undecided(
        text,
        &with(|limits| limits.value_bytes = 1000),
        "size limit",
    );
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
