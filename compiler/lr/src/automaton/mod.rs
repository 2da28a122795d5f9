//! From the plain grammar to an LR automaton with lookaheads.
//!
//! `lr0` builds the one core. Each algorithm is a module that adds lookaheads to it, and splits
//! its states if it has to.

mod budget;
mod canonical;
mod flow;
mod ielr;
mod interner;
mod item;
mod lalr;
mod lists;
mod lr0;
mod numbering;
mod relations;
mod row;
mod slr;
mod state;

pub(crate) use budget::Budget;
pub use item::{Item, Items};
pub(crate) use lists::Lists;
pub(crate) use relations::Relations;
pub use row::Row;
pub use state::{Goto, Reduction, Shift, State, StateId};

use crate::grammar::{Grammar, Symbol};
use crate::resolution::Resolution;
use lalr::Lalr;

/// The most states that an automaton may have: the driver keeps a state in 16 bits.
pub const MAX_STATES: usize = 60_000;

/// The most steps that finding the LR(0) states may take, and that splitting them may. A step
/// handles one item, one symbol of a production, or the lookaheads of one item.
pub const MAX_STEPS: usize = 40_000_000;

/// The most steps for splitting the states of a grammar that is going to be refused anyway.
const HASTY_STEPS: usize = 2_000_000;

/// An LR construction. The order is that of strength, but for the last two, which are equals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Algorithm {
    /// Reduce whatever comes next.
    Lr0,
    /// Reduce on FOLLOW.
    Slr,
    /// Exact lookaheads on the LR(0) states.
    Lalr,
    /// LALR, with states split only where merging them changes the parser.
    #[default]
    Ielr,
    /// Knuth's LR(1).
    Canonical,
}

impl Algorithm {
    /// All five, weakest first.
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Canonical];

    /// The spelling in `#[algorithm(…)]`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical",
        }
    }

    /// The spelling in prose.
    pub fn title(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Canonical => "canonical LR(1)",
        }
    }
}

/// An LR automaton, before precedence is applied.
///
/// States are numbered breadth first, taking symbols in the order in which they follow the dot.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The grammar's items.
    pub items: Items,
    /// The states.
    pub states: Vec<State>,
}

/// The construction was given up at a limit: on states, on steps, or on contested cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

impl Automaton {
    /// Runs `algorithm` on `grammar`.
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        let mut automaton = lr0::collection(grammar)?;
        match algorithm {
            Algorithm::Lr0 => lr0::add_lookaheads(grammar, &mut automaton),
            Algorithm::Slr => slr::add_lookaheads(grammar, &mut automaton),
            Algorithm::Lalr => automaton = Lalr::new(grammar, automaton, None).automaton,
            Algorithm::Ielr => {
                let lalr = Lalr::new(grammar, automaton, None);
                automaton = ielr::refine(grammar, &lalr, MAX_STEPS)?.unwrap_or(lalr.automaton);
            }
            Algorithm::Canonical => {
                let states = canonical::split(grammar, &automaton)?;
                automaton = numbering::renumber(automaton.items, states, grammar.entries.len());
            }
        }
        Ok(automaton)
    }

    /// IELR(1), unless that is slow and a conflict is certain: then the LALR(1) automaton, and `false`.
    pub(crate) fn ielr_unless_futile(grammar: &Grammar) -> Result<(Self, bool), TooLarge> {
        let lalr = Lalr::new(grammar, lr0::collection(grammar)?, None);
        let is_futile = lalr.automaton.has_certain_conflict(grammar);
        match ielr::refine(grammar, &lalr, if is_futile { HASTY_STEPS } else { MAX_STEPS }) {
            Err(TooLarge) if is_futile => Ok((lalr.automaton, false)),
            split => Ok((split?.unwrap_or(lalr.automaton), true)),
        }
    }

    /// Whether there is a conflict that no splitting removes. Each context has its state's shifts, so a
    /// shift/reduce conflict is one, provided that no lost shift cuts off the way to it.
    fn has_certain_conflict(&self, grammar: &Grammar) -> bool {
        let mut found = false;
        for state in self.states.iter().filter(|it| !it.reductions.is_empty()) {
            let shifted = state.shifted(grammar);
            for terminal in state.contested(&shifted).iter().filter(|&it| shifted.contains(it)) {
                let left = Resolution::new(grammar, terminal, true, &state.reductions_on(terminal));
                if !left.shift {
                    return false;
                }
                found |= left.is_conflict();
            }
        }
        found
    }

    /// Drops the lookaheads that come only along paths that `rows` have closed.
    pub(crate) fn narrowed(self, grammar: &Grammar, rows: &[Row]) -> Self {
        Lalr::new(grammar, self, Some(rows)).automaton
    }

    /// For each state, the targets of its gotos on nullable nonterminals.
    pub fn nullable_gotos(&self, nullable: &[bool]) -> Vec<Vec<u32>> {
        let targets = |state: &State| {
            let gotos = state.gotos.iter().filter(|goto| nullable[goto.nonterminal.index()]);
            gotos.map(|goto| goto.target.0).collect()
        };
        self.states.iter().map(targets).collect()
    }

    /// The symbol on which `state` is entered; `None` for a start state.
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        let item = self.states[state.index()].kernel[0];
        if self.items.dot(item) == 0 { None } else { self.items.next(item.retreated()) }
    }
}
