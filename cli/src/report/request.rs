//! What a report can be asked for.

use manche_compiler::automaton::StateId;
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
            Self::Automaton => "Automaton",
            Self::States => "Item sets",
            Self::Table => "ACTION and GOTO",
            Self::Conflicts => "Conflicts",
            Self::Algorithms => "Algorithms side by side",
            Self::Ll1 => "LL(1) table",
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
}

impl Request {
    /// How many of the states of `table` it asks for.
    pub(super) fn state_count(&self, table: &Table) -> usize {
        if self.states.is_empty() { table.rows.len() } else { self.states.len() }
    }
}
