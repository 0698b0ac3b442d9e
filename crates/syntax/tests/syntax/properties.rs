//! Properties on random trees and random texts.

use polycert_syntax::{Builder, Expr, Operand, Reader, RingName};
use quickcheck::{Arbitrary, Gen};

fn seeds(count: u64) -> impl Iterator<Item = Gen> {
    (0..count).map(|seed| Gen::from_size_and_seed(20, seed))
}

fn below(random: &mut Gen, bound: u32) -> u32 {
    u32::arbitrary(random) % bound
}

fn push_tree(builder: &mut Builder, random: &mut Gen, depth: u32) {
    const NAMES: [&str; 14] = [
        "x", "y", "k", "C", "X", "S", "e3", "a₁", "α", "t'", "sum", "mod", "sin", "b_12",
    ];
    let kind = if depth == 0 {
        below(random, 2)
    } else {
        below(random, 11)
    };
    let operands = [0, 0, 1, 2, 2, 2, 2, 2, 3, 3, 4][kind as usize];
    (0..operands).for_each(|_| push_tree(builder, random, depth - 1));
    match kind {
        0 => builder.integer(u128::arbitrary(random) >> below(random, 128)),
        1 => builder.variable(random.choose(&NAMES).unwrap()),
        2 => builder.negate(),
        3 => builder.plus(),
        4 => builder.minus(),
        5 => builder.times(),
        6 => builder.over(),
        7 => builder.power(),
        8 => builder.sum("k"),
        9 => builder.product("j"),
        _ => {
            let rows = *random.choose(&[1, 2, 4]).unwrap();
            builder.matrix(rows, 4 / rows)
        }
    };
}

fn soup(random: &mut Gen, pieces: &[&str], length: u32) -> String {
    (0..=below(random, length))
        .map(|_| *random.choose(pieces).unwrap())
        .collect()
}

#[test]
fn both_readers_undo_printing() {
    for mut random in seeds(3000) {
        let mut builder = Builder::new();
        push_tree(&mut builder, &mut random, 4);
        let expr = builder.finish();
        let text = expr.to_string();
        assert_eq!(Expr::parse_canonical(&text).as_ref(), Ok(&expr), "{text}");
        assert_eq!(Expr::parse(&text).as_ref(), Ok(&expr), "{text}");
    }
}

#[test]
fn the_streaming_reader_agrees_with_the_general_one() {
    let pieces = [
        "x",
        "y",
        "xy",
        "I",
        "e",
        "2",
        "30",
        "99999999999999999999",
        "+",
        " + ",
        "-",
        " - ",
        "*",
        "*",
        "^2",
        "**3",
        " ",
        "\n",
        "#*\n",
        "_",
    ];
    let mut streamed = 0;
    for mut random in seeds(50_000) {
        let text = soup(&mut random, &pieces, 7);
        if let Ok(Operand::Terms(terms)) = Operand::parse(&text) {
            assert_eq!(Ok(terms.to_expr()), Expr::parse(&text), "{text:?}");
            streamed += 1;
        }
    }
    assert!(streamed > 1000);
}

#[test]
fn any_text_gives_a_printable_tree_or_a_located_error() {
    let pieces: Vec<&str> = "x|x|y|k|C |X|2|10|.|,|;|:|=|+|-|*|/|^|(|(|)|)|[|]|{|}|_|'| | |\n|#|\\|$|&|!|²|⁻|ᵏ|₁|α|𝑥|½|−|e|\\frac|\\alpha|\\sum_{k=1}^|\\begin{matrix}|\\end{matrix}|\\\\|\\mathit{|sum(|Mod(|Poly(| mod |∑|(*|*)|Subscript[|Z|GF|Mat| given |\u{feff}|\u{a0}".split('|').collect();
    for mut random in seeds(100_000) {
        let text = soup(&mut random, &pieces, 9);
        let errors = [
            Reader::new().identities(&text).err(),
            RingName::parse(&text).err(),
            Expr::parse_canonical(&text).err(),
        ];
        let printed = Reader::new().expr(&text).map(|expr| {
            assert_eq!(
                Expr::parse_canonical(&expr.to_string()),
                Ok(expr),
                "{text:?}"
            )
        });
        for error in errors.into_iter().flatten().chain(printed.err()) {
            assert!(
                text.get(error.span().start..error.span().end).is_some(),
                "{text:?}: {error:?}"
            );
        }
    }
}
