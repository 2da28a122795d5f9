//! From the plain grammar to an LR automaton with lookaheads.
//!
//! [`lr0`] builds the one core. Each algorithm is a module that adds lookaheads to it, and splits
//! its states if it has to.

mod canonical;
mod flow;
mod interner;
mod item;
mod lalr;
mod lr0;
mod numbering;
mod slr;

pub use item::{Item, Items};

use crate::grammar::{
    Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet, index_type,
};

/// The most states that an automaton may have: the driver keeps a state in 16 bits.
pub const MAX_STATES: usize = 60_000;

/// The most steps that splitting states may take. A step passes on the lookaheads of one item.
pub const MAX_STEPS: usize = 10_000_000;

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

index_type! {
    /// A state of an [`Automaton`]. Entry `i` starts in state `i`.
    StateId
}

/// A transition on a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shift {
    /// The terminal.
    pub terminal: TerminalId,
    /// Where it leads.
    pub target: StateId,
}

/// A transition on a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Goto {
    /// The nonterminal.
    pub nonterminal: NonterminalId,
    /// Where it leads.
    pub target: StateId,
}

/// A completed item with its lookaheads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// The production.
    pub production: ProductionId,
    /// The terminals on which to reduce it.
    pub lookahead: TerminalSet,
}

/// A state. Each list is in ascending order.
#[derive(Clone, Debug)]
pub struct State {
    /// The items that define it.
    pub kernel: Vec<Item>,
    /// Its transitions on terminals.
    pub shifts: Vec<Shift>,
    /// Its transitions on nonterminals.
    pub gotos: Vec<Goto>,
    /// Its completed items, but for an augmented one.
    pub reductions: Vec<Reduction>,
    /// Whether it holds `S' → S •`, and so accepts at the end of input.
    pub accepts: bool,
}

impl State {
    /// The state that `terminal` leads to.
    pub fn shift(&self, terminal: TerminalId) -> Option<StateId> {
        let index = self.shifts.binary_search_by_key(&terminal, |shift| shift.terminal).ok()?;
        Some(self.shifts[index].target)
    }

    /// The state that `nonterminal` leads to.
    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        let index = self.gotos.binary_search_by_key(&nonterminal, |goto| goto.nonterminal).ok()?;
        Some(self.gotos[index].target)
    }

    /// The state that `symbol` leads to.
    pub fn transition(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => self.shift(terminal),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// The position among the gotos of the one on `nonterminal`, or where it would stand.
    fn goto_position(&self, nonterminal: NonterminalId) -> usize {
        let gotos: &[Goto] = &self.gotos;
        let (mut low, mut high) = (0, gotos.len());
        while low < high {
            let middle = (low + high) >> 1;
            if gotos[middle].nonterminal.0 < nonterminal.0 {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// Calls `visit` on the target of each shift, and then of each goto.
    fn for_each_target(&self, visit: &mut dyn FnMut(StateId)) {
        let (mut shifts, mut gotos) = (&self.shifts[..], &self.gotos[..]);
        while let [shift, rest @ ..] = shifts {
            visit(shift.target);
            shifts = rest;
        }
        while let [goto, rest @ ..] = gotos {
            visit(goto.target);
            gotos = rest;
        }
    }

    /// Replaces the target of each shift, and then of each goto.
    fn retarget(&mut self, replace: &mut dyn FnMut(StateId) -> StateId) {
        let (mut shifts, mut gotos) = (&mut self.shifts[..], &mut self.gotos[..]);
        while let [shift, rest @ ..] = shifts {
            shift.target = replace(shift.target);
            shifts = rest;
        }
        while let [goto, rest @ ..] = gotos {
            goto.target = replace(goto.target);
            gotos = rest;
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

/// The construction was given up because the automaton would pass [`MAX_STATES`] or [`MAX_STEPS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

impl Automaton {
    /// Runs `algorithm` on `grammar`.
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        let mut automaton = lr0::collection(grammar)?;
        match algorithm {
            Algorithm::Lr0 => lr0::add_lookaheads(grammar, &mut automaton),
            Algorithm::Slr => slr::add_lookaheads(grammar, &mut automaton),
            Algorithm::Lalr | Algorithm::Ielr => lalr::add_lookaheads(grammar, &mut automaton),
            Algorithm::Canonical => {
                let states = canonical::split(grammar, &automaton)?;
                automaton = numbering::renumber(automaton.items, states, grammar.entries.len());
            }
        }
        Ok(automaton)
    }

    /// The symbol on which `state` is entered; `None` for a start state.
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        let item = self.states[state.index()].kernel[0];
        if self.items.dot(item) == 0 { None } else { self.items.next(item.retreated()) }
    }
}
