//! One state of an automaton: its kernel, its transitions and its reductions.

use super::Item;
use crate::grammar::{
    Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet, index_type,
};

index_type! {
    /// A state of an automaton. Entry `i` starts in state `i`.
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

/// A binary search of `$list` for the field named as `$key` is. Unoptimised, it is several times as
/// fast as one that takes a closure.
macro_rules! position {
    ($list:expr, $key:ident) => {{
        let list: &[_] = &$list;
        let (mut low, mut high) = (0, list.len());
        while low < high {
            let middle = (low + high) >> 1;
            if list[middle].$key.0 < $key.0 {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }};
}

impl State {
    /// The state that `terminal` leads to.
    pub fn shift(&self, terminal: TerminalId) -> Option<StateId> {
        let shift = self.shifts.get(self.shift_position(terminal))?;
        if shift.terminal == terminal { Some(shift.target) } else { None }
    }

    /// The state that `nonterminal` leads to.
    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        let goto = self.gotos.get(self.goto_position(nonterminal))?;
        if goto.nonterminal == nonterminal { Some(goto.target) } else { None }
    }

    /// The state that `symbol` leads to.
    pub fn transition(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => self.shift(terminal),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// The position among the gotos of the one on `nonterminal`, or where it would stand.
    pub(crate) fn goto_position(&self, nonterminal: NonterminalId) -> usize {
        position!(self.gotos, nonterminal)
    }

    /// The position among the shifts of the one on `terminal`, or where it would stand.
    pub(crate) fn shift_position(&self, terminal: TerminalId) -> usize {
        position!(self.shifts, terminal)
    }

    /// The position among the reductions of that of `production`, or where it would stand.
    pub(crate) fn reduction_position(&self, production: ProductionId) -> usize {
        position!(self.reductions, production)
    }

    /// The terminals that it shifts, with the end of input if it accepts.
    pub(crate) fn shifted(&self, grammar: &Grammar) -> TerminalSet {
        let (mut set, mut shifts) = (grammar.terminal_set(), &self.shifts[..]);
        while let [shift, rest @ ..] = shifts {
            set.insert(shift.terminal);
            shifts = rest;
        }
        if self.accepts {
            set.insert(TerminalId::END);
        }
        set
    }

    /// The terminals on which it has more than one action, given those that it shifts.
    pub(crate) fn contested(&self, shifted: &TerminalSet) -> TerminalSet {
        let (mut taken, mut contested) = (shifted.clone(), shifted.clone());
        contested.clear();
        for reduction in &self.reductions {
            if reduction.lookahead.intersects(&taken) {
                let mut overlap = reduction.lookahead.clone();
                overlap.intersect_with(&taken);
                contested.union_with(&overlap);
            }
            taken.union_with(&reduction.lookahead);
        }
        contested
    }

    /// The productions that it reduces on `terminal`, in ascending order.
    pub(crate) fn reductions_on(&self, terminal: TerminalId) -> Vec<ProductionId> {
        let reductions = self.reductions.iter().filter(|it| it.lookahead.contains(terminal));
        reductions.map(|it| it.production).collect()
    }

    /// Calls `visit` on the target of each shift, and then of each goto.
    pub(crate) fn for_each_target(&self, visit: &mut dyn FnMut(StateId)) {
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
    pub(crate) fn retarget(&mut self, replace: &mut dyn FnMut(StateId) -> StateId) {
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
