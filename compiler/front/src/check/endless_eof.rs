//! Rules that would match `EOF` for ever. It reads nothing, so after it the input is still at its end.
//!
//! The parser is run with that lookahead from each move of the automaton. What becomes of a state
//! does not depend on those under it, and is worked out once.

use manche_lr::analysis::{cycles, nullable};
use manche_lr::automaton::StateId;
use manche_lr::diagnostic::{Diagnostic, Location};
use manche_lr::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use manche_lr::table::{Action, Contest, Table};

const END: TerminalId = TerminalId::END;

/// The error for the first such rule, in a table that has no other endless run.
pub fn endless_eof(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    if !grammar.matches_end() {
        return None;
    }
    let mut run = Run { grammar, table, fates: vec![None; table.rows.len()] };
    let states = table.automaton.states.iter().enumerate().filter(|it| table.rows[it.0].reachable);
    let mut moves = states.flat_map(|(index, state)| {
        let shifts =
            state.shifts.iter().filter(move |it| table.rows[index].shifts.contains(it.terminal));
        let targets = shifts.map(|it| it.target).chain(state.gotos.iter().map(|it| it.target));
        targets.map(move |target| (StateId::new(index), target))
    });
    let looping = moves.find_map(|(base, top)| run.start(base, top)).and_then(|state| {
        let items = table.automaton.states[state.index()].kernel.iter();
        let productions =
            items.map(|&it| &grammar.productions[table.automaton.items.production(it).index()]);
        // The one to blame is the one that repeats.
        productions
            .min_by_key(|it| !it.right.contains(&Symbol::Nonterminal(it.left)))
            .map(|it| it.left)
    });
    let rule = &grammar.nonterminals[looping.or_else(|| undecided_cycle(grammar, table))?.index()];
    Some(error(&rule.name, rule.location))
}

/// With a choice at the end of the input, any number of rounds through a cycle would be a reading.
fn undecided_cycle(grammar: &Grammar, table: &Table) -> Option<NonterminalId> {
    table.open_cells().find(|it| it.lookahead == END)?;
    let mut erased = grammar.clone();
    for production in &mut erased.productions {
        production.right.retain(|&it| it != Symbol::Terminal(END));
    }
    cycles(&erased, &nullable(&erased)).first()?.first().copied()
}

fn error(rule: &str, location: Location) -> Diagnostic {
    Diagnostic::error(location, format!("`{rule}` would match `EOF` for ever"))
        .note("`EOF` reads nothing, so it can match again at once")
        .help("let what repeats need at least one other token, or put `EOF` after the repetition")
}

#[derive(Clone, Copy)]
enum Fate {
    /// It is still on the stack.
    Open,
    /// A reduction to this nonterminal pops it, and this many states below it.
    Popped(NonterminalId, usize),
    /// The parser stops, or comes to an open cell, before it is popped.
    Kept,
}

struct Run<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    fates: Vec<Option<Fate>>,
}

impl Run<'_> {
    /// A state on a loop, if pushing `state` on `base` leads into one before `base` is popped.
    fn start(&mut self, base: StateId, mut state: StateId) -> Option<StateId> {
        // Each state with the number of gotos that it has made.
        let mut stack = vec![(base, 0)];
        loop {
            let (left, below) = match self.fates[state.index()] {
                Some(Fate::Open) => return Some(state),
                Some(Fate::Kept) => break,
                Some(Fate::Popped(left, below)) => (left, below),
                None => {
                    self.fates[state.index()] = Some(Fate::Open);
                    stack.push((state, 0));
                    match self.table.action(state, END) {
                        _ if self.table.contest(state, END).is_some_and(Contest::is_open) => break,
                        Action::Accept | Action::Error => break,
                        Action::Shift(target) => {
                            state = target;
                            continue;
                        }
                        Action::Reduce(production) => {
                            let production = &self.grammar.productions[production.index()];
                            (production.left, production.right.len())
                        }
                    }
                }
            };
            for below in (0..below).rev() {
                let (popped, _) = stack.pop().filter(|_| !stack.is_empty())?;
                self.fates[popped.index()] = Some(Fate::Popped(left, below));
            }
            let (top, gotos) = stack.last_mut()?;
            state = self.table.goto(*top, left)?;
            *gotos += 1;
            if *gotos > self.table.automaton.states[top.index()].gotos.len() {
                return Some(state);
            }
        }
        stack[1..].iter().for_each(|kept| self.fates[kept.0.index()] = Some(Fate::Kept));
        None
    }
}
