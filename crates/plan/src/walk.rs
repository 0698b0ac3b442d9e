//! Walks that need no recursion, since their trees may be deep.

use std::collections::HashSet;
use std::hash::Hash;

/// Joins neighbours, and then their results, into one balanced tree.
pub fn pairwise<T>(mut items: Vec<T>, mut join: impl FnMut(T, T) -> T) -> Option<T> {
    while items.len() > 1 {
        let mut rest = std::mem::take(&mut items).into_iter();
        while let Some(first) = rest.next() {
            items.push(rest.next().into_iter().fold(first, &mut join));
        }
    }
    items.pop()
}

/// Each node under `root` once, after its children and those in order.
pub fn post_order<N: Copy + Eq + Hash>(root: N, children: impl Fn(N) -> Vec<N>) -> Vec<N> {
    let (mut pending, mut seen, mut order) = (vec![(root, false)], HashSet::new(), Vec::new());
    while let Some((node, is_ready)) = pending.pop() {
        if is_ready {
            order.push(node);
        } else if seen.insert(node) {
            pending.push((node, true));
            pending.extend(children(node).into_iter().rev().map(|child| (child, false)));
        }
    }
    order
}
