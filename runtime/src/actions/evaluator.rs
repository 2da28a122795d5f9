//! The values of a parse: runs the grammar's actions as the driver shifts and reduces.

use super::{Extent, Grammar, Handle, Payload, Setup, ValueStacks};
use crate::error::{Error, Failure};
use crate::input::Lexeme;
use crate::lr::{Choices, Listener, Outcome, Slots, Stacks, StateStack, Storage, advance_by};
#[cfg(feature = "alloc")]
use crate::tables::Maybe;
use crate::tables::{END, Reduced, Tables};

/// Where the driver was when an action failed.
#[derive(Clone, Copy)]
pub(crate) struct Failed {
    pub(crate) production: usize,
    /// Whether the lexeme was the end of the handle, rather than the lookahead.
    pub(crate) has_shifted: bool,
}

/// The error of a limit, or of an action.
pub(crate) type Halt<E> = (Error<E>, Option<Failed>);

pub(crate) struct Evaluator<G: Setup> {
    pub(crate) values: ValueStacks<G>,
    arguments: Option<G::Arguments>,
    /// By place on the stack; used only if the grammar needs spans.
    pub(crate) extents: <G::Storage as Storage>::Slots<Extent>,
    #[cfg(feature = "alloc")]
    pub(super) held: G::IfOpen<super::doubt::Held<G>>,
}

impl<G: Setup> Evaluator<G> {
    #[inline(always)]
    pub(crate) fn new(arguments: G::Arguments) -> Self {
        Self {
            values: G::Grammar::values(),
            arguments: Some(arguments),
            extents: Slots::new(),
            #[cfg(feature = "alloc")]
            held: Maybe::NONE,
        }
    }

    /// Runs the driver on `lexeme`. `payload` is called if it is shifted and its value is wanted.
    #[inline(always)]
    pub(crate) fn advance(
        &mut self,
        stack: &mut StateStack<G::Storage>,
        lexeme: Lexeme,
        payload: impl FnMut() -> Payload<G>,
        choices: &mut Choices<'_>,
    ) -> Outcome<(Failure<G::Error>, Failed)> {
        let mut actions = Actions { evaluator: self, lexeme, payload, has_shifted: false };
        advance_by(G::TABLES, stack, lexeme.terminal, &mut actions, choices)
    }

    /// Takes a lexeme that a probe has let through.
    pub(crate) fn take(
        &mut self,
        stacks: &mut Stacks<G, G::Storage>,
        lexeme: Lexeme,
        payload: &mut dyn FnMut() -> Payload<G>,
    ) -> Result<(), Halt<G::Error>> {
        #[cfg(feature = "alloc")]
        if G::IS_OPEN && stacks.is_in_doubt() {
            return self.hold(stacks, lexeme, payload).map(drop);
        }
        match self.advance(&mut stacks.own, lexeme, &mut *payload, &mut Choices::default()) {
            Outcome::Shifted | Outcome::Accepted => Ok(()),
            #[cfg(feature = "alloc")]
            Outcome::Open if G::IS_OPEN => self.hold(stacks, lexeme, payload).map(drop),
            Outcome::Stopped((failure, failed)) => {
                Err((Error::action(G::NAMES, failure), Some(failed)))
            }
            _ => Err((Error::too_deep::<G::Storage>(G::NAMES, stacks.own.limit(), lexeme), None)),
        }
    }

    /// Drops the top symbol with its value, and gives its start if spans are kept.
    #[cfg(feature = "alloc")]
    pub(crate) fn discard(&mut self, stack: &mut StateStack<G::Storage>) -> Option<usize> {
        use crate::lr::States;
        G::Grammar::discard(&mut self.values, G::RECOVERY.stacks.get(G::TABLES.row(stack.top())));
        stack.truncate(stack.depth() - 1);
        G::Grammar::SPANS.then(|| self.extents.at(stack.depth()).start)
    }

    #[inline(always)]
    fn place(&mut self, depth: usize, extent: Extent) {
        self.extents.write(depth - 1, usize::MAX, |slot| *slot = extent);
    }
}

struct Actions<'a, G: Setup, F> {
    evaluator: &'a mut Evaluator<G>,
    lexeme: Lexeme,
    payload: F,
    has_shifted: bool,
}

impl<G: Setup, F: FnMut() -> Payload<G>> Listener for Actions<'_, G, F> {
    type Stop = (Failure<G::Error>, Failed);

    #[inline(always)]
    fn shift(&mut self, depth: usize) {
        self.has_shifted = true;
        if G::Grammar::SPANS {
            self.evaluator.place(depth, Extent { start: self.lexeme.start, end: self.lexeme.end });
        }
        if G::Grammar::keeps(self.lexeme.terminal) {
            G::Grammar::shift(&mut self.evaluator.values, (self.payload)());
        }
    }

    #[inline(always)]
    fn empty(&mut self, depth: usize) {
        if G::Grammar::SPANS {
            let end = if depth > 1 { self.evaluator.extents.at(depth - 2).end } else { 0 };
            let start = self.lexeme.start;
            let extent = match G::Grammar::EMPTY_AT_NEXT_TOKEN {
                false => Extent { start, end },
                true if self.lexeme.terminal == END => Extent { start: end, end },
                true => Extent { start, end: start },
            };
            self.evaluator.place(depth, extent);
        }
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables,
        production: usize,
        depth: usize,
    ) -> Result<Reduced, Self::Stop> {
        let failed = Failed { production, has_shifted: self.has_shifted };
        let Evaluator { values, arguments, extents, .. } = &mut *self.evaluator;
        let looked_up = || tables.reduced(production);
        let reduced = if G::Grammar::SILENT.is_some_and(|it| it.get(0, production)) {
            looked_up()
        } else {
            let handle = if G::Grammar::SPANS {
                extents.part(depth - 1 - looked_up().0..depth)
            } else {
                &[]
            };
            G::Grammar::reduce(values, arguments, production, Handle(handle))
                .map_err(|it| (it, failed))?
        };
        if G::Grammar::SPANS && reduced.0 > 0 {
            let end = extents.at(depth - 1).end;
            extents.write(depth - 1 - reduced.0, usize::MAX, |slot| slot.end = end);
        }
        Ok(reduced)
    }
}
