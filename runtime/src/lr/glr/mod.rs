//! Reads on from an open cell until the input decides: GLR, with the actions deferred.
//!
//! All choices are followed on a [graph] of stacks, a [round] for each terminal. Once a single stack
//! is left, the doubt is over. Its choices then take the ordinary driver through the same terminals.

mod graph;
mod machine;
mod rope;
mod round;

pub use machine::{Machine, Move};

use alloc::vec::Vec;
use graph::Graph;
use rope::Rope;
use round::{ACCEPTED, Agenda, Push, Round};

/// The steps that any stretch of the input may take: so many, and more for each terminal in doubt.
const BASE_STEPS: usize = 50_000_000;
const STEPS_PER_TERMINAL: usize = 500;
/// The most nodes, edges and joins of one doubt, with room for those of a round in 32 bits.
const MAX_SIZE: usize = 1 << 28;

/// What became of a terminal that the readings were given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// No reading takes it. Nothing has changed.
    Refused,
    /// Finding out would take too many steps. Nothing has changed.
    TooCostly,
    /// Several readings take it.
    Undecided,
    /// One is left, or the input is accepted. See [`Doubt::decision`].
    Decided,
}

/// The readings of the input since an open cell.
#[derive(Clone, Default)]
pub struct Doubt {
    graph: Graph,
    agenda: Agenda,
    /// The top of each reading; none between doubts.
    tops: Vec<Push>,
    /// The terminals of this doubt, or of the last.
    terminals: Vec<u32>,
    /// The choices that won the last doubt.
    choices: Vec<u32>,
    /// The steps that were taken, less those that were earned.
    debt: usize,
}

impl Doubt {
    /// The terminals that have been read since the open cell; none between doubts.
    #[inline]
    pub fn undecided(&self) -> &[u32] {
        if self.tops.is_empty() { &[] } else { &self.terminals }
    }

    /// The terminals of the doubt that has just ended, and the choice to make at each open cell.
    #[inline]
    pub fn decision(&self) -> (&[u32], &[u32]) {
        (&self.terminals, &self.choices)
    }

    /// Tries `terminal` and changes nothing. `shifting` is told each state that would take it. Gives
    /// the steps too.
    pub fn probe(
        &mut self,
        machine: &impl Machine,
        terminal: usize,
        mut shifting: impl FnMut(usize),
    ) -> (Verdict, usize) {
        let sizes = self.graph.sizes();
        let (verdict, steps) = self.round(machine, terminal);
        for shift in &self.agenda.shifts {
            shifting(self.graph.state(machine, shift.under) as usize);
        }
        self.graph.truncate(sizes);
        (verdict, steps)
    }

    /// Gives `terminal` to all readings. Between doubts, `machine` has to be at an open cell for it.
    #[inline]
    pub fn follow(&mut self, machine: &impl Machine, terminal: usize) -> Verdict {
        let sizes = self.graph.sizes();
        let (verdict, steps) = self.round(machine, terminal);
        if let Verdict::Refused | Verdict::TooCostly = verdict {
            self.graph.truncate(sizes);
            return verdict;
        }
        self.debt = (self.debt + steps).saturating_sub(STEPS_PER_TERMINAL);
        if self.tops.is_empty() {
            self.terminals.clear();
        }
        self.terminals.push(terminal as u32);
        core::mem::swap(&mut self.tops, &mut self.agenda.shifts);
        if verdict == Verdict::Decided {
            self.decide();
        }
        verdict
    }

    /// Ends the doubt in favour of one of the readings: the first, unless they share a top.
    #[inline]
    pub fn decide(&mut self) {
        let mut best = None;
        for top in self.tops.drain(..) {
            let history = self.graph.history(top.under, top.choices);
            if best.is_none_or(|best| self.graph.ropes.precedes(history, best).0) {
                best = Some(history);
            }
        }
        self.choices.clear();
        self.graph.ropes.spell_backwards(best.unwrap_or_default(), &mut self.choices);
        self.choices.reverse();
        self.graph.truncate([0; 3]);
    }

    #[inline]
    fn round(&mut self, machine: &impl Machine, terminal: usize) -> (Verdict, usize) {
        let start;
        let tops = if self.tops.is_empty() {
            let depth = machine.depth();
            self.graph.base = (depth.min(MAX_SIZE) + 1) as u32;
            start =
                [Push { under: depth as u32, state: machine.state(depth), choices: Rope::EMPTY }];
            &start
        } else {
            &self.tops[..]
        };
        if self.graph.sizes().iter().sum::<usize>() + self.graph.base as usize > MAX_SIZE {
            self.agenda.shifts.clear();
            return (Verdict::TooCostly, 0);
        }
        let allowed = BASE_STEPS - self.debt;
        let steps =
            Round::run(machine, (&mut self.graph, &mut self.agenda), tops, terminal, allowed);
        let verdict = match self.agenda.shifts[..] {
            _ if steps > allowed => Verdict::TooCostly,
            [] => Verdict::Refused,
            [Push { state: ACCEPTED, .. }, ..] => Verdict::Decided,
            [only] if !self.graph.is_forked(only.under) => Verdict::Decided,
            _ => Verdict::Undecided,
        };
        (verdict, steps)
    }
}
