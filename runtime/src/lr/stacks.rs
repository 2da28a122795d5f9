//! All the stacks that the input so far allows: the parser's own, and while `#[try]` leaves it in
//! doubt, those of the readings that lie on it. For other grammars this is only the stack.

use super::{
    Choices, Counter, Listener, Outcome, StateStack, States, Storage, advance, advance_by,
};
#[cfg(feature = "alloc")]
use super::{Doubt, Verdict, packed::Packed};
use crate::tables::{Maybe, Syntax};
use core::convert::Infallible;

/// No grammar with an open cell compiles without a heap.
#[cfg(not(feature = "alloc"))]
type Doubt = ();

pub(crate) struct Stacks<G: Syntax, S: Storage> {
    /// In doubt, it stays at the open cell.
    pub(crate) own: StateStack<S>,
    pub(crate) doubt: G::IfOpen<Doubt>,
}

impl<G: Syntax, S: Storage> Stacks<G, S> {
    #[inline(always)]
    pub(crate) fn new(entry: usize, limit: usize) -> Self {
        Self { own: StateStack::new(G::TABLES, entry, limit), doubt: Maybe::NONE }
    }

    /// What would become of `terminal`, and how many steps it took to find out. `shifting` is told
    /// each state that would take it.
    #[inline]
    pub(crate) fn probe(
        &mut self,
        terminal: usize,
        mut shifting: impl FnMut(usize),
    ) -> (Outcome<Infallible>, usize) {
        #[cfg(feature = "alloc")]
        if G::IS_OPEN && self.is_in_doubt() {
            return self.probe_readings(terminal, shifting);
        }
        let mut counter = Counter::<true>(0);
        let result = match advance(G::TABLES, &mut self.own, terminal, &mut counter) {
            #[cfg(feature = "alloc")]
            Outcome::Open if G::IS_OPEN => self.probe_readings(terminal, shifting),
            Outcome::Refused => (Outcome::Refused, 0),
            outcome => {
                shifting(self.own.top());
                (outcome, 0)
            }
        };
        self.own.rewind(G::TABLES);
        (result.0, result.1 + counter.0)
    }

    /// Whether the grammar allows `terminal` next.
    #[inline]
    pub(crate) fn can_take(&mut self, terminal: usize) -> bool {
        self.probe(terminal, drop).0 != Outcome::Refused
    }

    /// Takes a terminal and runs no action. If that is refused, nothing changes.
    #[inline]
    pub(crate) fn recognize<L: Listener>(
        &mut self,
        terminal: usize,
        listener: &mut L,
    ) -> Outcome<L::Stop> {
        let mut run = |own: &mut StateStack<S>, terminal: usize, choices: &mut Choices<'_>| {
            advance_by(G::TABLES, own, terminal, listener, choices)
        };
        #[cfg(feature = "alloc")]
        if G::IS_OPEN && self.is_in_doubt() {
            return self.follow(terminal, run);
        }
        match run(&mut self.own, terminal, &mut Choices::default()) {
            #[cfg(feature = "alloc")]
            Outcome::Open if G::IS_OPEN => self.follow(terminal, run),
            Outcome::Refused => {
                self.own.rewind(G::TABLES);
                Outcome::Refused
            }
            outcome => outcome,
        }
    }
}

#[cfg(feature = "alloc")]
impl<G: Syntax, S: Storage> Stacks<G, S> {
    /// The terminals that have been read since an open cell, and that `own` has yet to take.
    #[inline]
    pub(crate) fn undecided(&self) -> &[u32] {
        self.doubt.get().map_or(&[], Doubt::undecided)
    }

    #[inline]
    pub(crate) fn is_in_doubt(&self) -> bool {
        !self.undecided().is_empty()
    }

    /// Takes a terminal that has met an open cell or comes in doubt. When the doubt ends, `run` is to
    /// call the driver on each of its terminals. If this one is refused, the states stay as they were.
    #[inline]
    pub(crate) fn follow<Stop>(
        &mut self,
        terminal: usize,
        run: impl FnMut(&mut StateStack<S>, usize, &mut Choices<'_>) -> Outcome<Stop>,
    ) -> Outcome<Stop> {
        match self.doubt.made().follow(&Packed::<G, S>::new(&self.own), terminal) {
            Verdict::Decided => self.replay(run),
            Verdict::Undecided => Outcome::Open,
            verdict => {
                if !self.is_in_doubt() {
                    self.own.rewind(G::TABLES);
                }
                if verdict == Verdict::Refused { Outcome::Refused } else { Outcome::TooCostly }
            }
        }
    }

    /// Ends the doubt, if there is one, in favour of one of its readings.
    pub(crate) fn decide<Stop>(
        &mut self,
        run: impl FnMut(&mut StateStack<S>, usize, &mut Choices<'_>) -> Outcome<Stop>,
    ) -> Outcome<Stop> {
        if G::IS_OPEN && self.is_in_doubt() {
            self.doubt.made().decide();
            return self.replay(run);
        }
        Outcome::Shifted
    }

    #[inline]
    fn replay<Stop>(
        &mut self,
        mut run: impl FnMut(&mut StateStack<S>, usize, &mut Choices<'_>) -> Outcome<Stop>,
    ) -> Outcome<Stop> {
        let (terminals, choices) = self.doubt.made().decision();
        let mut choices = choices.iter();
        for &terminal in terminals {
            match run(&mut self.own, terminal as usize, &mut choices) {
                Outcome::Shifted => {}
                other => return other,
            }
        }
        Outcome::Shifted
    }

    fn probe_readings(
        &mut self,
        terminal: usize,
        shifting: impl FnMut(usize),
    ) -> (Outcome<Infallible>, usize) {
        let machine = Packed::<G, S>::new(&self.own);
        match self.doubt.made().probe(&machine, terminal, shifting) {
            (Verdict::Refused, steps) => (Outcome::Refused, steps),
            (Verdict::TooCostly, steps) => (Outcome::TooCostly, steps),
            (Verdict::Undecided | Verdict::Decided, steps) => (Outcome::Open, steps),
        }
    }
}

impl<G: Syntax, S: Storage> Clone for Stacks<G, S> {
    fn clone(&self) -> Self {
        Self { own: self.own.clone(), doubt: self.doubt.duplicate() }
    }
}
