//! What `#[try]` means: a parser that makes the choices of each cell in order, and backs up.

use crate::reference::Outcome;
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{Grammar, Symbol, TerminalId};
use manche_compiler::table::Action;
use std::collections::HashSet;

/// The most stacks that are tried: there can be exponentially many.
const MAX_STACKS: usize = 300;

/// The first successful parse, or the first terminal that no attempt got past; endless if it gives up.
pub(crate) fn parse(
    grammar: &Grammar,
    choices: &dyn Fn(StateId, TerminalId) -> Vec<Action>,
    goto: &dyn Fn(StateId, Symbol) -> StateId,
    entry: usize,
    input: &[TerminalId],
) -> Outcome {
    // Each state has the position at which it was pushed.
    let mut attempts = vec![(vec![(StateId::new(entry), 0)], 0, Vec::new())];
    let (mut furthest, mut tried) = (0, HashSet::new());
    while let Some((stack, position, reductions)) = attempts.pop() {
        let Some(&top) = stack.last() else { return Outcome::Accepted(reductions) };
        furthest = furthest.max(position);
        // Each turn of a hidden left recursion takes a terminal to close.
        let is_hopeless =
            stack.iter().filter(|&&it| it == top).count() > input.len() - position + 2;
        if is_hopeless || !tried.insert((Vec::from_iter(stack.iter().map(|it| it.0)), position)) {
            continue;
        }
        if tried.len() > MAX_STACKS {
            return Outcome::Endless(position);
        }
        let lookahead = input.get(position).copied().unwrap_or(TerminalId::END);
        for action in choices(top.0, lookahead).into_iter().rev() {
            let (mut stack, mut position, mut reductions) =
                (stack.clone(), position, reductions.clone());
            match action {
                Action::Error => continue,
                Action::Accept => stack.clear(),
                Action::Shift(target) => {
                    position += usize::from(position < input.len());
                    stack.push((target, position));
                }
                Action::Reduce(id) => {
                    let production = &grammar.productions[id.index()];
                    stack.truncate(stack.len() - production.right.len());
                    let under = stack[stack.len() - 1].0;
                    stack.push((goto(under, Symbol::Nonterminal(production.left)), position));
                    reductions.push(id);
                }
            }
            attempts.push((stack, position, reductions));
        }
    }
    Outcome::Rejected(furthest)
}
