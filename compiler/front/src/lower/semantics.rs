//! How values are computed: for each alternative, a tree that says which symbols feed which action.
//!
//! An alternative with optional or inlined parts has many productions but one tree, so that its
//! action is emitted once. Each node of the tree records which of those productions it is part of.

use super::types::{TypeId, Types};
use crate::surface::Binding;
use manche_lr::diagnostic::Location;
use manche_lr::grammar::{NonterminalId, Precedence, Preference, ProductionId, Symbol, Try};
use proc_macro2::TokenStream;
use std::ops::Range;

/// Everything about a grammar's values.
#[derive(Default)]
pub struct Semantics {
    /// Every type that a value has.
    pub types: Types,
    /// By terminal: the type of the value that a shift pushes; unit if no action wants it.
    pub terminal_types: Vec<TypeId>,
    /// By nonterminal.
    pub nonterminal_types: Vec<TypeId>,
    /// In the order of their productions.
    pub trees: Vec<Tree>,
}

impl Semantics {
    /// The type of the value that `symbol` has on the stack.
    pub fn stacked_type(&self, symbol: Symbol) -> TypeId {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_types[terminal.index()],
            Symbol::Nonterminal(nonterminal) => self.nonterminal_types[nonterminal.index()],
        }
    }

    /// By production: whether reducing it runs no action and leaves the stacks of values as they are.
    pub fn silent_productions(&self, count: usize) -> Vec<bool> {
        let mut silent = vec![false; count];
        for tree in &self.trees {
            if self.passes(&tree.root, self.nonterminal_types[tree.left.index()]) {
                tree.root.extents.iter().for_each(|extent| silent[extent.0.index()] = true);
            }
        }
        silent
    }

    /// Whether `part` has no action, and no value on a stack.
    pub fn is_inert(&self, part: &Part) -> bool {
        self.part_passes(part, TypeId::UNIT)
    }

    /// Whether the only value of `sequence` is already in place, on the stack for `value_type`.
    fn passes(&self, sequence: &Sequence, value_type: TypeId) -> bool {
        let Value::Parts(yielded) = &sequence.value else { return false };
        let wanted =
            |index: usize| if yielded.contains(&index) { value_type } else { TypeId::UNIT };
        (yielded.len() == 1 || (yielded.is_empty() && value_type == TypeId::UNIT))
            && sequence
                .parts
                .iter()
                .enumerate()
                .all(|(index, part)| self.part_passes(part, wanted(index)))
    }

    fn part_passes(&self, part: &Part, value_type: TypeId) -> bool {
        match &part.shape {
            Shape::Symbol(symbol) => self.stacked_type(*symbol) == value_type,
            Shape::Choice(choices) => choices.iter().all(|choice| self.passes(choice, value_type)),
        }
    }
}

/// One alternative of one nonterminal.
pub struct Tree {
    /// The nonterminal.
    pub left: NonterminalId,
    /// The alternative.
    pub root: Sequence,
}

/// The productions that a node is part of, each with the positions that the node covers in it.
pub type Extents = Vec<(ProductionId, Range<usize>)>;

/// Symbols in a row, and the value that they make.
pub struct Sequence {
    /// The symbols.
    pub parts: Vec<Part>,
    /// How the value is made.
    pub value: Value,
    /// The type of the value.
    pub value_type: TypeId,
    /// The lint attributes for its action.
    pub lints: Option<TokenStream>,
    /// What `#[prec]` gives, which can be no level at all.
    pub precedence: Option<Option<Precedence>>,
    /// What `#[prefer]` gives.
    pub preference: Option<Preference>,
    /// The `#[try]` of its rule, and its own.
    pub tries: [Option<Try>; 2],
    /// Where it is written.
    pub location: Location,
    /// Where it stands in productions.
    pub extents: Extents,
}

impl Sequence {
    pub(super) fn new(
        parts: Vec<Part>,
        value: Value,
        value_type: TypeId,
        location: Location,
    ) -> Self {
        Self {
            parts,
            value,
            value_type,
            lints: None,
            precedence: None,
            preference: None,
            tries: [None; 2],
            location,
            extents: Vec::new(),
        }
    }
}

/// One written symbol of a sequence.
pub struct Part {
    /// What it becomes in a production.
    pub shape: Shape,
    /// The name that the action knows it by.
    pub binding: Option<Binding>,
    /// The index of its label in the plain grammar.
    pub(super) label: Option<usize>,
    /// Where it is written.
    pub location: Location,
    /// Where it stands in productions.
    pub extents: Extents,
}

impl Part {
    pub(super) fn new(shape: Shape, location: Location) -> Self {
        Self { shape, binding: None, label: None, location, extents: Vec::new() }
    }
}

/// What a part becomes in a production.
pub enum Shape {
    /// One symbol, whose value is on a stack.
    Symbol(Symbol),
    /// The symbols of one of these: an optional symbol, a group or an inline rule.
    Choice(Vec<Sequence>),
}

/// How a sequence makes its value. Numbers are indices of its parts.
pub enum Value {
    /// The user's expression.
    Action(TokenStream),
    /// `()` for no part, the value of one part, or a tuple of several.
    Parts(Vec<usize>),
    /// `Some` of the only part.
    Present,
    /// `None`.
    Absent,
    /// A list with no items.
    EmptyList,
    /// A list that holds the only part.
    FirstItem,
    /// The first part, which is a list, with the last part added.
    NextItem,
    /// Unknown, because of an error that has been reported.
    Unknown,
}
