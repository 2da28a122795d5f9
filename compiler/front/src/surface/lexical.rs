//! The declarations that give the built-in lexer a memory: modes and indentation.

use super::{Name, Spelling};
use manche_lr::diagnostic::Location;

/// The mode that the lexer starts in, and that holds what stands outside any `mode`.
pub const MAIN_MODE: &str = "main";

/// The head of a `mode` block. Its tokens and skips are listed with the others.
#[derive(Clone, Debug)]
pub struct Mode {
    /// Its name.
    pub name: Name,
    /// The mode whose tokens and skips it has too.
    pub parent: Option<Name>,
    /// Whether it may go unused.
    pub allow_unused: bool,
}

/// How a token or a skip stands to the modes.
#[derive(Clone, Debug, Default)]
pub struct Placement {
    /// The mode that declares it; `None` for `main`.
    pub mode: Option<String>,
    /// What it does to the stack of modes.
    pub transition: Option<Transition>,
}

/// A change to the stack of modes.
#[derive(Clone, Debug)]
pub enum Transition {
    /// `#[push(m)]`.
    Push(Name),
    /// `#[pop]`.
    Pop,
    /// `#[switch(m)]`.
    Switch(Name),
}

/// The `indentation` declaration.
#[derive(Clone, Debug)]
pub struct Indentation {
    /// The tokens for a line's end, a block's start and a block's end.
    pub tokens: [Name; 3],
    /// The pairs of brackets that suspend it.
    pub brackets: Vec<[Spelling; 2]>,
    /// Its keyword.
    pub location: Location,
}
