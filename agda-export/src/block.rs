//! A run of declarations, with what it refers to.

use std::collections::{BTreeMap, BTreeSet};

use polycert_plan::DataId;

/// A polynomial of the plan: its theorem's place, and its own.
pub(crate) type DataKey = (usize, DataId);

#[derive(Default)]
pub(crate) struct Needs {
    /// Modules of the support library.
    pub(crate) library: BTreeSet<&'static str>,
    /// Other blocks.
    pub(crate) blocks: BTreeSet<String>,
    /// Polynomials, each with the number of times that its name is written.
    pub(crate) data: BTreeMap<DataKey, usize>,
}

impl Needs {
    pub(crate) fn extend(&mut self, other: Self) {
        self.library.extend(other.library);
        self.blocks.extend(other.blocks);
        for (key, mentions) in other.data {
            *self.data.entry(key).or_default() += mentions;
        }
    }

    /// Notes that the module is needed, and gives its name back.
    pub(crate) fn module(&mut self, module: &'static str) -> &'static str {
        self.library.insert(module);
        module
    }
}

/// An Agda module that can go into any file.
pub(crate) struct Block {
    pub(crate) name: String,
    /// Indented by one level.
    pub(crate) text: String,
    pub(crate) needs: Needs,
}
