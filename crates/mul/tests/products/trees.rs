//! Logs: every step is true, and its premises are those that its rule names.

use std::fmt::Debug;

use polycert_mul::{Algorithm, Rule, Side, Step, Terms, Tree, multiply};
use polycert_poly::Polynomial;
use polycert_ring::DecidableEq;

use crate::karatsuba::{FORMS, options};
use crate::{Random, matrices, words};

type Pair<E> = (Polynomial<E>, Polynomial<E>);

fn premises<E: Clone, R: DecidableEq<Element = E>>(
    ring: &R,
    rule: Rule,
    (f, g): Pair<E>,
) -> Vec<Pair<E>> {
    let three = |(f1, f2): Pair<E>, (g1, g2): Pair<E>| {
        let sums = (f1.add(ring, &f2).unwrap(), g1.add(ring, &g2).unwrap());
        vec![(f1, g1), (f2, g2), sums]
    };
    let high_low = |f: &Polynomial<E>, at| (f.split(at).1, f.split(at).0);
    let part = |f: &Polynomial<E>, parity| {
        let terms = f.terms().filter(|term| term.0 % 2 == parity);
        Polynomial::from_terms(ring, terms.map(|(e, a)| (e / 2, a.clone()))).unwrap()
    };
    let on = |side| if side == Side::Left { &f } else { &g };
    let with = |side, new| {
        if side == Side::Left {
            (new, g.clone())
        } else {
            (f.clone(), new)
        }
    };
    match rule {
        Rule::Leaf => vec![],
        Rule::Split { at } => {
            assert!(f.degree().max(g.degree()) >= Some(at));
            three(high_low(&f, at), high_low(&g, at))
        }
        Rule::EvenOdd => three((part(&f, 0), part(&f, 1)), (part(&g, 0), part(&g, 1))),
        Rule::Pad { side, degree } => {
            let term = Polynomial::monomial(ring, degree, ring.one());
            vec![with(side, on(side).add(ring, &term).unwrap())]
        }
        Rule::Peel { side } => vec![with(side, on(side).split(on(side).degree().unwrap()).0)],
        Rule::Cut { side, at } => {
            let (high, low) = high_low(on(side), at);
            assert!(!high.is_zero());
            vec![with(side, high), with(side, low)]
        }
        other => panic!("{other:?} has no test"),
    }
}

fn check<E: Clone + Debug + PartialEq, R: DecidableEq<Element = E>>(
    ring: &R,
    steps: &[Step<E>],
    root: Pair<E>,
) {
    let read = |terms: &Terms<E>| Polynomial::from_terms(ring, terms.clone()).unwrap();
    let factors = |step: &Step<E>| (read(&step.left), read(&step.right));
    let mut is_used = vec![false; steps.len()];
    for (index, step) in steps.iter().enumerate() {
        let (f, g) = factors(step);
        assert_eq!(read(&step.result), f.schoolbook(ring, &g).unwrap());
        let given: Vec<_> = step
            .premises
            .iter()
            .map(|&p| factors(&steps[..index][p]))
            .collect();
        assert_eq!(given, premises(ring, step.rule, (f, g)));
        step.premises
            .iter()
            .for_each(|&premise| is_used[premise] = true);
    }
    assert_eq!(
        is_used.iter().position(|&is_used| !is_used),
        Some(steps.len() - 1)
    );
    assert_eq!(factors(&steps[steps.len() - 1]), root);
}

#[test]
fn whole_trees_follow_their_rules() {
    let (mut random, ring) = (Random::new(4), words(6));
    for round in 0..60 {
        let f = random
            .residues(&ring, (round, 40))
            .shift(round % 3 * 32)
            .unwrap();
        let g = random
            .residues(&ring, (40, 1 + 2 * round))
            .shift(round % 3 * 32)
            .unwrap();
        for &algorithm in Algorithm::ALL {
            let mut tree = Tree::new(usize::MAX, usize::MAX);
            multiply(
                &ring,
                &f,
                &g,
                &options(algorithm, 2 + round as usize % 4),
                &mut tree,
            )
            .unwrap();
            assert!(!tree.is_cut());
            check(&ring, &tree.into_steps(), (f.clone(), g.clone()));
        }
    }
}

#[test]
fn no_step_swaps_factors_that_do_not_commute() {
    let (mut random, ring) = (Random::new(5), matrices());
    for (m, n) in [(9, 9), (5, 30), (30, 5), (12, 13)] {
        let [f, g] = [m, n].map(|n| random.polynomial(&ring, (n, n), Random::matrix));
        for algorithm in FORMS {
            let mut tree = Tree::new(usize::MAX, usize::MAX);
            multiply(&ring, &f, &g, &options(algorithm, 2), &mut tree).unwrap();
            check(&ring, &tree.into_steps(), (f.clone(), g.clone()));
        }
    }
}

#[test]
fn a_budget_keeps_the_deepest_whole_levels_that_fit() {
    let (mut random, ring) = (Random::new(6), words(99_991));
    let (f, g) = (
        random.residues(&ring, (90, 50)),
        random.residues(&ring, (90, 60)),
    );
    for algorithm in FORMS {
        let run = |depth, budget| {
            let mut tree = Tree::new(depth, budget);
            multiply(&ring, &f, &g, &options(algorithm, 6), &mut tree).unwrap();
            (tree.depth(), tree.is_cut(), tree.into_steps())
        };
        let whole = run(usize::MAX, usize::MAX).0;
        assert!(whole >= 3);
        for depth in 0..=whole {
            let cut = run(depth, usize::MAX);
            assert_eq!((cut.0, cut.1), (depth, depth < whole));
            check(&ring, &cut.2, (f.clone(), g.clone()));
            let size =
                |step: &Step<u64>| 1 + step.left.len() + step.right.len() + step.result.len();
            let size = cut.2.iter().map(size).sum();
            assert_eq!(run(usize::MAX, size), cut);
            assert_eq!(run(usize::MAX, size - 1).0, depth.saturating_sub(1));
        }
    }
}
