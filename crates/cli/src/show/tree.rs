//! The part of a certificate's graph that is drawn: the top levels, with the rest folded.

use std::collections::{BTreeMap, HashSet, VecDeque};

use polycert_certificate::{Certificate, StepId};
use polycert_checker::Checked;

use super::label::{Labels, shorten};

/// A step with more premises than this, such as a long sum, shows only its first few.
const MAX_BRANCHES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A step with premises.
    Inner,
    /// A step without.
    Leaf,
    /// Steps that are left out, or drawn elsewhere.
    Folded,
}

impl Kind {
    /// The colours of the inside and the border.
    pub fn colours(self) -> (&'static str, &'static str) {
        match self {
            Self::Inner => ("#e8f0fe", "#4a6fb5"),
            Self::Leaf => ("#e9f6ec", "#3f8f55"),
            Self::Folded => ("#f4f4f4", "#999999"),
        }
    }
}

pub struct Node {
    pub kind: Kind,
    pub title: String,
    pub lines: Vec<String>,
    /// Places in [`Tree::nodes`], all after this node's own.
    pub children: Vec<usize>,
}

pub struct Tree {
    /// The claims, and the counts by rule.
    pub heading: Vec<String>,
    pub nodes: Vec<Node>,
    pub roots: Vec<usize>,
}

impl Tree {
    pub fn new(checked: &Checked, max_steps: usize, width: usize) -> Self {
        let certificate = checked.certificate();
        let labels = Labels { checked, width };
        let mut tree = Self {
            heading: heading(checked, max_steps, width),
            nodes: Vec::new(),
            roots: Vec::new(),
        };
        let tops: Vec<StepId> = certificate
            .claims
            .iter()
            .map(|claim| claim.step)
            .chain(certificate.field.iter().copied())
            .collect();
        let mut drawn = HashSet::new();
        let mut waiting = VecDeque::from([(None, &tops[..])]);
        while let Some((parent, steps)) = waiting.pop_front() {
            let room = max_steps.saturating_sub(drawn.len());
            // The few premises of one equation are shown together or not at all.
            let shown = match steps.len() {
                count if count <= room => count,
                count if count > MAX_BRANCHES || parent.is_none() => room.min(MAX_BRANCHES),
                _ => 0,
            };
            for (position, &id) in steps[..shown].iter().enumerate() {
                let step = &certificate.steps[id.0];
                let role = parent.map_or(String::new(), |(_, parent): (usize, StepId)| {
                    labels.role(&certificate.steps[parent.0], position)
                });
                let (kind, title, lines) = if drawn.insert(id.0) {
                    waiting.extend(
                        (!step.premises.is_empty())
                            .then_some((Some((tree.nodes.len(), id)), &step.premises[..])),
                    );
                    let kind = if step.premises.is_empty() {
                        Kind::Leaf
                    } else {
                        Kind::Inner
                    };
                    (
                        kind,
                        format!("{role}step {}, {}", id.0, labels.rule(step)),
                        labels.equations(step),
                    )
                } else {
                    (
                        Kind::Folded,
                        format!("{role}step {} again", id.0),
                        Vec::new(),
                    )
                };
                tree.add(
                    parent.map(|(place, _)| place),
                    Node {
                        kind,
                        title,
                        lines,
                        children: Vec::new(),
                    },
                );
            }
            if shown < steps.len() {
                let title = format!(
                    "… {}",
                    plural(count_under(certificate, &steps[shown..]), "more step")
                );
                tree.add(
                    parent.map(|(place, _)| place),
                    Node {
                        kind: Kind::Folded,
                        title,
                        lines: Vec::new(),
                        children: Vec::new(),
                    },
                );
            }
        }
        tree
    }

    fn add(&mut self, parent: Option<usize>, node: Node) {
        let place = self.nodes.len();
        self.nodes.push(node);
        parent
            .map_or(&mut self.roots, |parent| &mut self.nodes[parent].children)
            .push(place);
    }
}

fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The number of different steps among `steps` and under them.
fn count_under(certificate: &Certificate, steps: &[StepId]) -> usize {
    let (mut seen, mut stack) = (HashSet::new(), steps.to_vec());
    while let Some(id) = stack.pop() {
        if seen.insert(id.0) {
            stack.extend(&certificate.steps[id.0].premises);
        }
    }
    seen.len()
}

fn heading(checked: &Checked, max_claims: usize, width: usize) -> Vec<String> {
    let certificate = checked.certificate();
    let claims = checked.statements(Some(width / 4 + 1));
    let mut lines: Vec<String> = claims
        .iter()
        .take(max_claims.max(1))
        .map(|(name, text)| format!("{name}: {text}"))
        .collect();
    if claims.len() > lines.len() {
        lines.push(format!(
            "… {}",
            plural(claims.len() - lines.len(), "more claim")
        ));
    }
    let mut counts = BTreeMap::<&str, usize>::new();
    for step in &certificate.steps {
        *counts.entry(step.rule.name()).or_default() += 1;
    }
    let counts: Vec<String> = counts
        .iter()
        .map(|(rule, count)| format!("{count} {rule}"))
        .collect();
    let ring = shorten(&certificate.ring, width);
    lines.push(format!(
        "{} over {ring}, all checked: {}",
        plural(certificate.steps.len(), "step"),
        counts.join(", ")
    ));
    lines
}
