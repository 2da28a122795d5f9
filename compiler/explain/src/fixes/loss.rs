//! Looks for a sentence that a fix makes unparsable.
//!
//! Whether there is one is undecidable, so this only tries some: the two readings, and variations of
//! them in which one node is derived anew at random, from a fixed seed.

use crate::examples::Reading;
use crate::examples::forest::Forest;
use manche_lr::automaton::StateId;
use manche_lr::grammar::{Grammar, Symbol, TerminalId};
use manche_lr::table::{Action, Table};
use std::collections::VecDeque;

const VARIATIONS: usize = 120;
/// The most productions that a variation picks at random, and the most words that it may have.
const MAX_PICKS: usize = 8;
const MAX_WORDS: usize = 60;
/// The steps for parsing one sentence.
const PARSE_STEPS: usize = 1_000;

/// The shortest sentence tried that `before` can parse and `after` cannot.
pub(crate) fn lost_sentence(
    forest: &Forest,
    readings: &[Reading; 2],
    before: &Table,
    (changed, after): (&Grammar, &Table),
) -> Option<Vec<Symbol>> {
    let grammar = forest.grammar;
    let mut seed = 1_u64;
    let mut random = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    let mut lost: Option<Vec<Symbol>> = None;
    for round in 0..VARIATIONS {
        let reading = &readings[round % 2];
        let mut sentence = reading.sentence.clone();
        if round >= 2 {
            let nodes: Vec<_> = reading
                .tree
                .iter()
                .filter(|it| matches!(it.symbol, Symbol::Nonterminal(_)))
                .collect();
            let node = nodes[random(nodes.len())];
            let mut form = vec![node.symbol];
            for _ in 0..=random(MAX_PICKS) {
                let start = random(form.len().max(1));
                for place in (start..form.len()).chain(0..start) {
                    if let Symbol::Nonterminal(picked) = form[place] {
                        let choices = &grammar.nonterminals[picked.index()].productions;
                        let production =
                            &grammar.productions[choices[random(choices.len())].index()];
                        form.splice(place..=place, production.right.iter().copied());
                        break;
                    }
                }
            }
            let words = form.iter().flat_map(|&it| forest.sentence(forest.shortest(it)));
            sentence.splice(node.span.clone(), words.take(MAX_WORDS));
        }
        if sentence.len() < lost.as_ref().map_or(MAX_WORDS, Vec::len)
            && parses(grammar, &sentence, reading.entry, changed, after) == Some(false)
            && parses(grammar, &sentence, reading.entry, grammar, before) == Some(true)
        {
            lost = Some(sentence);
        }
    }
    lost
}

/// Whether `table` takes `sentence`, a sentence of `source`, by any choice in its conflicts. `None`
/// if the budget does not tell.
fn parses(
    source: &Grammar,
    sentence: &[Symbol],
    entry: usize,
    grammar: &Grammar,
    table: &Table,
) -> Option<bool> {
    let mut input = Vec::new();
    for &word in sentence {
        // Terminals that are not declared can be numbered anew by a fix.
        match word {
            Symbol::Terminal(it) if source.name(word) == grammar.name(word) => input.push(it),
            _ => return None,
        }
    }
    let mut parsers = VecDeque::from([(vec![StateId::new(entry)], 0)]);
    for _ in 0..PARSE_STEPS {
        let Some((mut stack, read)) = parsers.pop_front() else { return Some(false) };
        let (state, next) = (stack[stack.len() - 1], *input.get(read).unwrap_or(&TerminalId::END));
        let mut reductions = Vec::new();
        match (table.contest(state, next), table.action(state, next)) {
            (Some(cell), _) => {
                reductions
                    .extend(cell.resolution.reductions.iter().filter(|_| !cell.resolution.error));
            }
            (_, Action::Reduce(production)) => reductions.push(production),
            _ => {}
        }
        for production in reductions {
            let production = &grammar.productions[production.index()];
            let mut stack = stack[..stack.len() - production.right.len()].to_vec();
            stack.push(table.goto(stack[stack.len() - 1], production.left)?);
            parsers.push_back((stack, read));
        }
        match table.action(state, next) {
            Action::Accept => return Some(true),
            Action::Shift(target) => {
                stack.push(target);
                parsers.push_back((stack, read + 1));
            }
            _ => {}
        }
    }
    None
}
