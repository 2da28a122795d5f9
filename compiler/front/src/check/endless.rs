//! Settled conflicts that make the parser reduce for ever without reading a token.
//!
//! No rule derives just itself, so such a run must grow the stack, round a cycle of gotos on nullable
//! nonterminals. Few automata have one. From each state on one, the parser is run on each lookahead.

use manche_lr::analysis::{cyclic_components, nullable};
use manche_lr::automaton::StateId;
use manche_lr::diagnostic::Diagnostic;
use manche_lr::grammar::{Grammar, ProductionId, TerminalId};
use manche_lr::table::{Action, Contest, Table, Usage};

/// One error for each production that starts such a run.
pub fn endless_reductions(grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    if table.contests.is_empty() {
        return Vec::new();
    }
    let suspects = cyclic_components(&table.automaton.nullable_gotos(&nullable(grammar))).concat();
    if suspects.is_empty() {
        return Vec::new();
    }
    let usage = Usage::new(grammar, table);
    let (mut blamed, mut errors) = (Vec::new(), Vec::new());
    for lookahead in (0..grammar.terminals.len()).map(TerminalId::new) {
        let mut run = Run { grammar, table, lookahead, fates: vec![None; table.rows.len()] };
        for &state in
            suspects.iter().filter(|&&it| usage.lookaheads[it as usize].contains(lookahead))
        {
            if let Some(production) = run.start(StateId(state))
                && !blamed.contains(&production)
            {
                blamed.push(production);
                errors.push(error(grammar, production, lookahead));
            }
        }
    }
    errors
}

fn error(grammar: &Grammar, production: ProductionId, lookahead: TerminalId) -> Diagnostic {
    let message = format!(
        "the parser would reduce `{}` for ever before {}",
        grammar.describe(production, None),
        grammar.mention(lookahead)
    );
    Diagnostic::error(grammar.productions[production.index()].location, message)
        .note("it wins a conflict there, reads no token, and leads back to the same conflict")
        .help("let the other action win, or rewrite the recursive rule so that nothing that can be empty stands before the recursion")
}

/// What becomes of a state that is pushed with the run's lookahead next.
#[derive(Clone, Copy)]
enum Fate {
    /// It is still on the stack, at this height.
    Open(usize),
    /// A reduction of this production pops it, and this many states below it.
    Popped(ProductionId, usize),
    /// It is never popped: the parser shifts, stops, or enters a loop that has been reported.
    Kept,
}

/// The parser's moves on one lookahead. Each state's fate is worked out once.
struct Run<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    lookahead: TerminalId,
    fates: Vec<Option<Fate>>,
}

impl Run<'_> {
    /// The production to blame, if pushing `state` leads into a new loop.
    fn start(&mut self, mut state: StateId) -> Option<ProductionId> {
        let mut stack: Vec<StateId> = Vec::new();
        let culprit = loop {
            let (production, mut length) = match self.fates[state.index()] {
                Some(Fate::Open(height)) => break self.culprit(&stack[height..]),
                Some(Fate::Kept) => break None,
                Some(Fate::Popped(production, below)) => (production, below),
                None => {
                    self.fates[state.index()] = Some(Fate::Open(stack.len()));
                    stack.push(state);
                    let Some(production) = self.reduction(state) else { break None };
                    (production, self.grammar.productions[production.index()].right.len())
                }
            };
            while length > 0 {
                length -= 1;
                self.fates[stack.pop()?.index()] = Some(Fate::Popped(production, length));
            }
            state = self
                .table
                .goto(*stack.last()?, self.grammar.productions[production.index()].left)?;
        };
        for kept in stack {
            self.fates[kept.index()] = Some(Fate::Kept);
        }
        culprit
    }

    /// The reduction that has to be made. From an open cell on, the stacks are a graph, where a loop
    /// is only an edge.
    fn reduction(&self, state: StateId) -> Option<ProductionId> {
        match self.table.action(state, self.lookahead) {
            _ if self.table.contest(state, self.lookahead).is_some_and(Contest::is_open) => None,
            Action::Reduce(production) => Some(production),
            _ => None,
        }
    }

    /// A reduction on the loop that won a conflict, or else its first.
    fn culprit(&self, states: &[StateId]) -> Option<ProductionId> {
        let contested = |&&state: &&StateId| self.table.contest(state, self.lookahead).is_some();
        self.reduction(*states.iter().find(contested).or(states.first())?)
    }
}
