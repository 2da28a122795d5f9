//! The LR algorithm. Parsing, probing, repairing and tracing all run this one function, each with
//! its own [`Listener`].

use crate::hints::rarely;
use crate::tables::{Reduced, Tables};

/// Takes the lookahead's place once that is shifted, which spares the loop a register for a flag.
const SHIFTED: usize = usize::MAX;

/// A stack of states. The top one is kept apart, so that a reduction writes nothing.
pub(crate) trait States {
    fn top(&self) -> usize;
    fn set_top(&mut self, state: usize);
    /// How many states lie under the top one, which is how many symbols are on the stack.
    fn depth(&self) -> usize;
    fn has_room(&self) -> bool;
    /// Called before the reductions for a terminal, which a refusal may have to undo.
    fn mark(&mut self, tables: &Tables);
    /// Moves the top state down, to make way for a terminal. False if the stack is full.
    fn push(&mut self) -> bool;
    /// The same, for a nonterminal that matched nothing.
    fn push_empty(&mut self) -> bool {
        self.push()
    }
    /// Drops `count` states from under the top one, and gives the state that is then under it.
    fn uncover(&mut self, count: usize) -> usize;
}

/// What happens at each move. A `depth` counts the symbols that the move concerns.
pub(crate) trait Listener {
    /// Why a reduction can end the parse.
    type Stop;
    /// Whether to stop just short of shifting.
    const PROBES: bool = false;

    fn shift(&mut self, _depth: usize) {}
    /// A place was pushed for an empty production, which is reduced next.
    fn empty(&mut self, _depth: usize) {}
    fn reduce(
        &mut self,
        tables: &Tables,
        production: usize,
        depth: usize,
    ) -> Result<Reduced, Self::Stop>;
}

/// What became of a terminal.
#[derive(PartialEq)]
pub(crate) enum Outcome<Stop> {
    Shifted,
    Accepted,
    Refused,
    TooDeep,
    Stopped(Stop),
    /// It has met an open cell, and the input has yet to decide.
    Open,
    /// Deciding would take too many steps.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    TooCostly,
}

/// For each open cell that is to come, which of its choices to make.
pub(crate) type Choices<'a> = core::slice::Iter<'a, u32>;

/// Makes the reductions that `terminal` calls for, shifts it, and makes those that then need no lookahead.
#[inline(always)]
pub(crate) fn advance<L: Listener>(
    tables: &Tables,
    stack: &mut impl States,
    terminal: usize,
    listener: &mut L,
) -> Outcome<L::Stop> {
    advance_by(tables, stack, terminal, listener, &mut Choices::default())
}

/// The same, and past as many open cells as there are `choices`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn advance_by<L: Listener>(
    tables: &Tables,
    stack: &mut impl States,
    terminal: usize,
    listener: &mut L,
    choices: &mut Choices<'_>,
) -> Outcome<L::Stop> {
    let (mut code, mut lookahead) = (tables.action(stack.top(), terminal), terminal);
    // The commonest move, a shift, cannot be refused, so it needs no mark.
    if L::PROBES || code >= tables.first_reduce() {
        stack.mark(tables);
    }
    if let Some(outcome) = take(tables, stack, &mut code, &mut lookahead, listener, choices) {
        return outcome;
    }
    loop {
        let production = code - tables.state_limit;
        if tables.has_empty && tables.lengths.get(production) == 0 {
            if !stack.push_empty() {
                return Outcome::TooDeep;
            }
            listener.empty(stack.depth());
        }
        match listener.reduce(tables, production, stack.depth()) {
            Ok(Reduced(popped, left)) => code = tables.goto(stack.uncover(popped), left),
            Err(stop) => return Outcome::Stopped(stop),
        }
        if code < tables.state_limit {
            stack.set_top(code);
            if lookahead == SHIFTED {
                return Outcome::Shifted;
            }
            code = tables.action(code, lookahead);
            if let Some(outcome) = take(tables, stack, &mut code, &mut lookahead, listener, choices)
            {
                return outcome;
            }
        }
    }
}

/// Acts on the `code` in the lookahead's cell. `None` if that leaves it the code of a reduction to make.
#[cfg_attr(not(debug_assertions), inline(always))]
fn take<L: Listener>(
    tables: &Tables,
    stack: &mut impl States,
    code: &mut usize,
    lookahead: &mut usize,
    listener: &mut L,
    choices: &mut Choices<'_>,
) -> Option<Outcome<L::Stop>> {
    if tables.is_open(*code) {
        let Some(&choice) = choices.next() else { return Some(Outcome::Open) };
        *code = tables.choice(*code, choice as usize);
    }
    if *code < tables.first_reduce() {
        if L::PROBES {
            return Some(if stack.has_room() { Outcome::Shifted } else { Outcome::TooDeep });
        }
        if !stack.push() {
            rarely();
            return Some(Outcome::TooDeep);
        }
        listener.shift(stack.depth());
        if *code < tables.state_limit {
            stack.set_top(*code);
            return Some(Outcome::Shifted);
        }
        *lookahead = SHIFTED;
    } else if *code < tables.accept() {
        *code -= tables.lengths.count();
    } else {
        rarely();
        return Some(if *code == tables.accept() { Outcome::Accepted } else { Outcome::Refused });
    }
    None
}

/// Runs no actions, and counts the reductions. With `PROBES`, the terminal is not shifted.
pub(crate) struct Counter<const PROBES: bool>(pub(crate) usize);

impl<const PROBES: bool> Listener for Counter<PROBES> {
    type Stop = core::convert::Infallible;
    const PROBES: bool = PROBES;

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables,
        production: usize,
        _: usize,
    ) -> Result<Reduced, Self::Stop> {
        self.0 += 1;
        Ok(tables.reduced(production))
    }
}
