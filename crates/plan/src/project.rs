//! What a backend produces.

/// What a file of a project is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A module of the support library that the claim needs. Its text does not depend
    /// on the claim, so its compiled form can be cached.
    Library,
    /// A module of this export, which the prover must accept.
    Proof,
    /// Anything that a verification does not compile: project files, and modules
    /// that only a user's own file imports.
    Extra,
}

/// One file of a project.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// The path inside the project, with `/` between folders.
    pub path: String,
    /// The contents.
    pub text: String,
    /// What it is for.
    pub role: Role,
    /// The paths of the project's modules that it imports directly.
    pub imports: Vec<String>,
}

impl File {
    /// A file with these fields.
    pub fn new(path: String, text: String, role: Role, imports: Vec<String>) -> Self {
        Self {
            path,
            text,
            role,
            imports,
        }
    }
}

/// A folder that stands alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Project {
    /// Every module comes after those that it imports. The last [`Role::Proof`]
    /// holds the final theorems.
    pub files: Vec<File>,
}

impl Project {
    /// A project of these files.
    pub fn new(files: Vec<File>) -> Self {
        Self { files }
    }
}

/// A proof that stands in a user's own file.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct ProofTerm {
    /// The lines that import what it needs of the support library.
    pub imports: String,
    /// One closed term, whose type is the theorem.
    pub term: String,
}
