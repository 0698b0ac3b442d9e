//! The shape of a certificate: every link leads somewhere, nothing is unused or
//! repeated, and the steps have no cycle. All other code relies on the links.

use crate::error::{Error, Result, require};
use petgraph::algo::toposort;
use petgraph::graph::{DiGraph, NodeIndex};
use polycert_certificate::{Certificate, StepId, ValueId};
use std::collections::{HashMap, HashSet};

/// The steps, each after its premises.
pub fn order(certificate: &Certificate) -> Result<Vec<StepId>> {
    check_names(certificate).map_err(|error| error.at("claims"))?;
    let order = order_steps(certificate).map_err(|error| error.at("steps"))?;
    check_values(certificate).map_err(|error| error.at("values"))?;
    Ok(order)
}

fn check_names(certificate: &Certificate) -> Result<()> {
    require!(!certificate.claims.is_empty(), "there is no claim");
    let mut seen = HashSet::new();
    for name in certificate.claims.iter().map(|claim| &claim.name) {
        // What may follow the first letter of a variable is visible and reads left to right.
        let as_variable = format!("_{}", name.replace(['-', '.'], "_"));
        let fits = (1..=200).contains(&name.chars().count());
        require!(
            fits && polycert_syntax::is_name(&as_variable),
            "{name:?} cannot name a claim"
        );
        require!(seen.insert(name), "two claims are named `{name}`");
    }
    Ok(())
}

fn order_steps(certificate: &Certificate) -> Result<Vec<StepId>> {
    let Certificate {
        steps,
        claims,
        field,
        ..
    } = certificate;
    let premises = steps.iter().flat_map(|step| &step.premises);
    let links = claims
        .iter()
        .map(|claim| &claim.step)
        .chain(field)
        .chain(premises);
    // Without cycles, whatever is used at all is used for a claim or the ring.
    require_all_used("step", steps.len(), links.map(|id| id.0))?;

    let mut graph = DiGraph::<(), (), usize>::default();
    for _ in steps {
        graph.add_node(());
    }
    for (index, step) in steps.iter().enumerate() {
        graph.extend_with_edges(
            step.premises
                .iter()
                .map(|id| (NodeIndex::new(id.0), NodeIndex::new(index))),
        );
    }
    let order = toposort(&graph, None).map_err(|cycle| {
        Error::rejected(format!(
            "step {} rests on a cycle of premises",
            cycle.node_id().index()
        ))
    })?;
    Ok(order.into_iter().map(|node| StepId(node.index())).collect())
}

fn check_values(certificate: &Certificate) -> Result<()> {
    let mut links: Vec<ValueId> = Vec::new();
    let mut seen = HashMap::new();
    for (index, value) in certificate.values.iter().enumerate() {
        let parts = value.parts();
        require!(
            parts.iter().all(|part| part.0 < index),
            "value {index} has a part that is not before it"
        );
        links.extend(parts);
        let first = *seen.entry(value).or_insert(index);
        require!(first == index, "value {index} repeats value {first}");
    }
    for claim in &certificate.claims {
        links.extend(claim.statement.values());
        links.extend(
            claim
                .written
                .iter()
                .flat_map(|&(left, right)| [left, right]),
        );
    }
    for step in &certificate.steps {
        links.extend(
            step.rule
                .values()
                .into_iter()
                .chain(step.conclusion.values()),
        );
    }
    require_all_used(
        "value",
        certificate.values.len(),
        links.into_iter().map(|id| id.0),
    )
}

fn require_all_used(kind: &str, count: usize, links: impl Iterator<Item = usize>) -> Result<()> {
    let mut used = vec![false; count];
    for link in links {
        require!(link < count, "there is no {kind} {link}");
        used[link] = true;
    }
    let unused = used.iter().position(|used| !used);
    unused.map_or(Ok(()), |index| {
        Err(Error::rejected(format!("{kind} {index} is not used")))
    })
}
