//! What a report can be asked for.

use manche_compiler::automaton::StateId;
use manche_compiler::grammar::Symbol;
use manche_compiler::table::Table;

/// A part of the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub(crate) enum Section {
    /// The numbered productions
    Productions,
    /// Railroad diagrams (HTML only)
    Diagrams,
    /// Nullable, FIRST and FOLLOW
    #[value(aliases = ["first", "follow", "nullable"])]
    Sets,
    /// The nondeterministic automaton of LR(0) items (in text, only on request)
    Nfa,
    /// The drawn automaton (HTML only)
    Automaton,
    /// The item sets with their lookaheads
    #[value(alias = "items")]
    States,
    /// The ACTION/GOTO table
    Table,
    /// The conflicts, and what precedence settled
    Conflicts,
    /// The five algorithms side by side, and the states that LALR merges
    #[value(alias = "compare")]
    Algorithms,
    /// The LL(1) table and its conflicts
    Ll1,
}

impl Section {
    pub fn title(self) -> &'static str {
        match self {
            Self::Productions => "Productions",
            Self::Diagrams => "Railroad diagrams",
            Self::Sets => "Nullable, FIRST and FOLLOW",
            Self::Nfa => "Nondeterministic automaton",
            Self::Automaton => "Automaton",
            Self::States => "Item sets",
            Self::Table => "ACTION and GOTO",
            Self::Conflicts => "Conflicts",
            Self::Algorithms => "Algorithms side by side",
            Self::Ll1 => "LL(1) table",
        }
    }

    /// What the navigation of a page calls it.
    pub fn short_title(self) -> &'static str {
        match self {
            Self::Diagrams => "Diagrams",
            Self::Sets => "FIRST/FOLLOW",
            Self::Nfa => "NFA",
            Self::Table => "Table",
            Self::Algorithms => "Algorithms",
            Self::Ll1 => "LL(1)",
            _ => self.title(),
        }
    }

    /// Whether it has nothing but pictures.
    pub fn is_drawn(self) -> bool {
        matches!(self, Self::Diagrams | Self::Automaton)
    }
}

/// What a report is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Text,
    Html,
    /// The automaton alone, for Graphviz.
    Dot,
    /// The automaton alone, drawn.
    Svg,
}

/// What the user asked to see.
pub(crate) struct Request {
    pub medium: Medium,
    /// In the order of the report.
    pub sections: Vec<Section>,
    /// The states to keep to, in ascending order; all of them if empty.
    pub states: Vec<StateId>,
    pub explain: bool,
    /// Whether the sets come with their working.
    pub steps: bool,
    /// Strings whose FIRST is wanted.
    pub strings: Vec<Vec<Symbol>>,
}

impl Request {
    /// How many of the states of `table` it asks for.
    pub(super) fn state_count(&self, table: &Table) -> usize {
        if self.states.is_empty() { table.rows.len() } else { self.states.len() }
    }
}
