//! Splits declarations into modules that can be checked side by side.
//!
//! Cutting the list into stretches would give a chain, since nearly every stretch of a recursion
//! tree uses a lemma of the one before. So a declaration that looks outside its stretch moves up
//! a level, and definitions and rules that stretches share move down to level 0. Modules of one level do
//! not import each other.

use crate::code::{Declaration, Kind};

/// The declarations of each module, in order. The last module holds the statements.
pub fn split(declarations: &[Declaration], module_cost: f64) -> Vec<Vec<usize>> {
    let is_statement = |&at: &usize| declarations[at].kind == Kind::Statement;
    let (statements, mut rest): (Vec<usize>, Vec<usize>) =
        (0..declarations.len()).partition(is_statement);
    let cost = |part: &[usize]| {
        part.iter()
            .map(|&at| declarations[at].code.cost)
            .sum::<f64>()
    };

    let mut modules: Vec<Vec<usize>> = Vec::new();
    if cost(&rest) > module_cost {
        let places = places(declarations, module_cost);
        rest.sort_by_key(|&at| places[at]);
        for level in rest.chunk_by(|&a, &b| places[a].0 == places[b].0) {
            // A level that is one module anyway may share it with the level before.
            let is_single = cost(level) <= module_cost;
            for (at, group) in level.chunk_by(|&a, &b| places[a] == places[b]).enumerate() {
                let joins = |last: &[usize]| match at {
                    0 => is_single && cost(last) + cost(level) <= module_cost,
                    _ => cost(last) + cost(group) <= module_cost,
                };
                match modules.last_mut() {
                    Some(last) if joins(last) => last.extend(group),
                    _ => modules.push(group.to_vec()),
                }
            }
        }
        rest = modules.pop().unwrap_or_default();
    }
    modules.push([rest, statements].concat());
    modules
}

/// The level and the stretch of each declaration.
fn places(declarations: &[Declaration], module_cost: f64) -> Vec<(usize, usize)> {
    const SHARED: (usize, usize) = (0, 0);
    let is_lemma = |declaration: &Declaration| declaration.kind == Kind::Lemma;
    // A definition's cost falls to the first lemma that needs it.
    let mut owners = vec![None; declarations.len()];
    let mut costs: Vec<f64> = declarations
        .iter()
        .map(|declaration| declaration.code.cost)
        .collect();
    for (at, declaration) in declarations.iter().enumerate().filter(|(_, d)| is_lemma(d)) {
        let mut pending = declaration.code.uses.clone();
        while let Some(used) = pending.pop() {
            if !is_lemma(&declarations[used]) && owners[used].replace(at).is_none() {
                costs[at] += costs[used];
                pending.extend(&declarations[used].code.uses);
            }
        }
    }
    let lemmas = || (0..declarations.len()).filter(|&at| is_lemma(&declarations[at]));
    let total: f64 = lemmas().map(|at| costs[at]).sum();
    let stretch_cost = total / (total / module_cost).ceil();

    let mut places: Vec<Option<(usize, usize)>> = vec![None; declarations.len()];
    let mut spent = 0.0;
    for at in lemmas() {
        let stretch = ((spent + costs[at] / 2.0) / stretch_cost) as usize;
        spent += costs[at];
        let uses = &declarations[at].code.uses;
        let level = |(level, other): (usize, usize)| level + usize::from(other != stretch);
        let level = uses
            .iter()
            .filter_map(|&used| places[used])
            .map(level)
            .max();
        places[at] = Some((level.unwrap_or(1), stretch));
    }
    for at in (0..declarations.len()).rev() {
        let place = *places[at].get_or_insert(SHARED);
        for &used in &declarations[at].code.uses {
            if !is_lemma(&declarations[used]) {
                let is_private = places[used].is_none_or(|other| other == place);
                places[used] = Some(if is_private { place } else { SHARED });
            }
        }
    }
    // Level 0 is cut in order.
    let mut spent = 0.0;
    let cut = |(place, declaration): (Option<(usize, usize)>, &Declaration)| match place {
        Some(place) if place != SHARED => place,
        _ => {
            spent += declaration.code.cost;
            (0, (spent / module_cost) as usize)
        }
    };
    places.into_iter().zip(declarations).map(cut).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Code;

    /// A complete binary tree of lemmas over one definition, and a statement of its root.
    fn tree(depth: u32) -> Vec<Declaration> {
        fn add(list: &mut Vec<Declaration>, kind: Kind, uses: Vec<usize>) -> usize {
            let code = Code {
                uses,
                cost: 1.0,
                ..Code::default()
            };
            list.push(Declaration { kind, code });
            list.len() - 1
        }
        fn grow(list: &mut Vec<Declaration>, depth: u32) -> usize {
            let uses = if depth == 0 {
                vec![0]
            } else {
                vec![grow(list, depth - 1), grow(list, depth - 1)]
            };
            add(list, Kind::Lemma, uses)
        }
        let mut list = Vec::new();
        add(&mut list, Kind::Definition, Vec::new());
        let root = grow(&mut list, depth);
        add(&mut list, Kind::Statement, vec![root]);
        list
    }

    #[test]
    fn every_split_keeps_uses_before_users() {
        let declarations = tree(6);
        for module_cost in [0.0, 1.0, 7.0, 40.0, 1000.0] {
            let order = split(&declarations, module_cost).concat();
            assert_eq!(order.len(), declarations.len());
            for (place, &at) in order.iter().enumerate() {
                assert!(
                    declarations[at]
                        .code
                        .uses
                        .iter()
                        .all(|used| order[..place].contains(used))
                );
            }
        }
    }

    #[test]
    fn the_bulk_of_a_tree_is_in_independent_modules() {
        let declarations = tree(8);
        let stands_alone = |module: &&Vec<usize>| {
            let mut uses = module.iter().flat_map(|&at| &declarations[at].code.uses);
            module.len() > 100 && uses.all(|used| *used == 0 || module.contains(used))
        };
        assert!(
            split(&declarations, 130.0)
                .iter()
                .filter(stands_alone)
                .count()
                >= 3
        );
    }
}
