//! Splits declarations into modules that can be checked side by side.
//!
//! Cutting the list into stretches would give a chain, since nearly every stretch of a recursion
//! tree uses a lemma of the one before. So a declaration that looks outside its stretch moves up
//! a level, and definitions and rules that stretches share move down to level 0. Modules of one level do
//! not import each other.

use std::collections::BTreeSet;

/// What a declaration is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A definition.
    Definition,
    /// A cheap theorem that lemmas anywhere may use: a hypothesis or a rule. It uses no `Lemma`.
    Rule,
    /// A theorem that only proofs use.
    Lemma,
    /// A theorem for the user.
    Statement,
}

/// A piece of an export that can go into any module.
#[derive(Debug)]
pub struct Declaration {
    pub kind: Kind,
    pub text: String,
    /// What it costs the prover, in the back end's own unit.
    pub cost: f64,
    /// The places of the earlier declarations that it mentions.
    pub uses: Vec<usize>,
}

/// One file of an export.
pub struct Module {
    /// The last has the plan's name. The others are `Name.Part1` or `Name.Data1`, and so on.
    pub name: String,
    /// The places of its declarations, in order.
    pub declarations: Vec<usize>,
    /// The places of the earlier modules that it mentions. The last module has them all.
    pub imports: BTreeSet<usize>,
}

/// Modules of about this cost each. The last holds the statements.
pub fn split(name: &str, declarations: &[Declaration], module_cost: f64) -> Vec<Module> {
    let groups = groups(declarations, module_cost);
    let (mut homes, last) = (vec![0; declarations.len()], groups.len() - 1);
    let (mut parts, mut data) = (0, 0);
    let module = |(place, group): (usize, Vec<usize>)| {
        group.iter().for_each(|&at| homes[at] = place);
        let members = || group.iter().map(|&at| &declarations[at]);
        let used = members().flat_map(|member| &member.uses);
        let used = used.map(|&at| homes[at]).filter(|&home| home != place);
        let (name, imports) = if place == last {
            (name.to_owned(), (0..last).collect())
        } else if members().all(|member| member.kind == Kind::Definition) {
            data += 1;
            (format!("{name}.Data{data}"), used.collect())
        } else {
            parts += 1;
            (format!("{name}.Part{parts}"), used.collect())
        };
        Module {
            name,
            declarations: group,
            imports,
        }
    };
    groups.into_iter().enumerate().map(module).collect()
}

/// The comment that opens the final module and tells where each theorem is stated; both provers
/// start a comment with `--`. `start` gives the start of each one's line in `text`.
pub fn contents(theorems: &[&str], start: impl Fn(&str) -> String, text: &str) -> String {
    let mut comment = String::from("-- Written by polycert. The theorems are at the end:\n");
    let mut lines = text.lines().zip(theorems.len() + 3..);
    for name in theorems {
        let start = start(name);
        let found = lines.find(|(line, _)| line.starts_with(&start));
        comment += &format!("--   {name}, on line {}\n", found.map_or(0, |line| line.1));
    }
    comment + "\n"
}

/// The declarations of each module, in order.
fn groups(declarations: &[Declaration], module_cost: f64) -> Vec<Vec<usize>> {
    let is_statement = |&at: &usize| declarations[at].kind == Kind::Statement;
    let (statements, mut rest): (Vec<usize>, Vec<usize>) =
        (0..declarations.len()).partition(is_statement);
    let cost = |part: &[usize]| part.iter().map(|&at| declarations[at].cost).sum::<f64>();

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
    // Statements are easiest to read in a module of their own, but the prover must start once more.
    if cost(&rest) > module_cost / 2.0 {
        modules.push(std::mem::take(&mut rest));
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
    let mut costs: Vec<f64> = declarations.iter().map(|each| each.cost).collect();
    for (at, declaration) in declarations.iter().enumerate().filter(|(_, d)| is_lemma(d)) {
        let mut pending = declaration.uses.clone();
        while let Some(used) = pending.pop() {
            if !is_lemma(&declarations[used]) && owners[used].replace(at).is_none() {
                costs[at] += costs[used];
                pending.extend(&declarations[used].uses);
            }
        }
    }
    let lemmas = || (0..declarations.len()).filter(|&at| is_lemma(&declarations[at]));
    let total: f64 = lemmas().map(|at| costs[at]).sum();
    let stretch_cost = total / (total / module_cost).ceil();

    let mut places: Vec<Option<(usize, usize)>> = vec![None; declarations.len()];
    let (mut stretch, mut spent) = (0, 0.0);
    for at in lemmas() {
        if spent + costs[at] / 2.0 > stretch_cost {
            (stretch, spent) = (stretch + 1, 0.0);
        }
        spent += costs[at];
        let uses = &declarations[at].uses;
        let level = |(level, other): (usize, usize)| level + usize::from(other != stretch);
        let used = uses.iter().filter_map(|&used| places[used]);
        let level = used.map(level).max();
        places[at] = Some((level.unwrap_or(1), stretch));
    }
    for at in (0..declarations.len()).rev() {
        let place = *places[at].get_or_insert(SHARED);
        for &used in &declarations[at].uses {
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
            spent += declaration.cost;
            (0, (spent / module_cost) as usize)
        }
    };
    places.into_iter().zip(declarations).map(cut).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A complete binary tree of lemmas over one definition, and a statement of its root.
    fn tree(depth: u32) -> Vec<Declaration> {
        fn add(list: &mut Vec<Declaration>, kind: Kind, uses: Vec<usize>) -> usize {
            let (text, cost) = (String::new(), 1.0);
            list.push(Declaration {
                kind,
                text,
                cost,
                uses,
            });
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
            let order = groups(&declarations, module_cost).concat();
            assert_eq!(order.len(), declarations.len());
            for (place, &at) in order.iter().enumerate() {
                let mut uses = declarations[at].uses.iter();
                assert!(uses.all(|used| order[..place].contains(used)));
            }
        }
    }

    #[test]
    fn the_bulk_of_a_tree_is_in_independent_modules() {
        let declarations = tree(8);
        let stands_alone = |module: &&Vec<usize>| {
            let mut uses = module.iter().flat_map(|&at| &declarations[at].uses);
            module.len() > 100 && uses.all(|used| *used == 0 || module.contains(used))
        };
        let groups = groups(&declarations, 130.0);
        assert!(groups.iter().filter(stands_alone).count() >= 3);
    }

    #[test]
    fn statements_do_not_come_after_a_long_proof() {
        let declarations = tree(1);
        assert_eq!(groups(&declarations, 1e9), [[0, 1, 2, 3, 4]]);
        assert_eq!(groups(&declarations, 5.0), [vec![0, 1, 2, 3], vec![4]]);
    }
}
