//! Sentences that a grammar's own parser accepts: random ones, or a set that covers its productions.
//!
//! [`derive`] proposes strings of terminals from the rules alone. Precedence, settled conflicts and
//! the lexer may each disagree, so every proposal is spelled out and parsed, and only what that
//! parse accepts and reduces counts.

mod derive;
mod spell;

use crate::parse::input::{Input, Lexicon};
use crate::parse::lr;
use derive::Deriver;
use manche_compiler::analysis::reachable;
use manche_compiler::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use manche_compiler::table::{Action, Table};
use std::collections::HashSet;

/// The most terminals in a sentence.
pub const MAX_LENGTH: usize = 100_000;

/// How many proposals are made for one sentence.
const ATTEMPTS: usize = 1_000;

/// How many of those may fail for the length of their derivation, which is slow to find out.
const MAX_OVERLONG: usize = 20;

/// How many accepted sentences may be passed over for being repeats, and how many are remembered.
const REPEATS: usize = 10;
const MAX_REMEMBERED: usize = 10_000;

/// Why no sentence covers a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The start rule does not lead to it.
    Unreachable,
    /// Each of its sentences needs `error`, or a token that has no known text, or too long
    /// a derivation.
    Unwritable,
    /// The table has no cell that reduces it.
    NeverReduced,
    /// The parser rejected each proposal, or parsed it another way. This proves nothing.
    NotFound,
}

/// Sentences that cover all the productions that can be covered.
pub struct Cover {
    /// The sentences.
    pub sentences: Vec<Vec<u8>>,
    /// The productions that none of them uses.
    pub missed: Vec<(ProductionId, Obstacle)>,
}

/// Makes sentences from one entry of a grammar.
pub struct Sampler<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    lexicon: &'a Lexicon,
    entry: usize,
    /// By terminal.
    texts: Vec<Option<&'a [u8]>>,
    deriver: Deriver<'a>,
    given: HashSet<Vec<u8>>,
}

impl<'a> Sampler<'a> {
    /// A sampler whose choices depend on `seed` alone.
    pub fn new(
        grammar: &'a Grammar,
        table: &'a Table,
        lexicon: &'a Lexicon,
        entry: usize,
        seed: u64,
    ) -> Self {
        let texts: Vec<_> =
            (0..grammar.terminals.len()).map(|it| lexicon.text(TerminalId::new(it))).collect();
        let deriver =
            Deriver::new(grammar, grammar.entries[entry], &|it| texts[it.index()].is_some(), seed);
        Self { grammar, table, lexicon, entry, texts, deriver, given: HashSet::new() }
    }

    /// The length of the shortest sentence of the rules, if one can be written.
    pub fn shortest(&self) -> Option<usize> {
        self.deriver.shortest()
    }

    /// A random sentence of at most `max_length` terminals, and if possible a new one.
    pub fn random(&mut self, max_length: usize) -> Option<Vec<u8>> {
        let slack = max_length.checked_sub(self.shortest()?)?;
        let (mut found, mut repeats) = (None, 0);
        for attempt in 0..ATTEMPTS {
            // The longer a proposal is, the likelier it is to run into `nonassoc`.
            let slack = if attempt % 2 == 0 {
                slack.min(100 + slack / (1 + attempt))
            } else {
                slack / (1 + attempt)
            };
            let Some((text, _)) = self.deriver.random(slack).and_then(|it| self.spell(&it)) else {
                continue;
            };
            let is_new = !self.given.contains(&text);
            if self.given.len() < MAX_REMEMBERED {
                self.given.insert(text.clone());
            }
            found = Some(text);
            repeats += 1;
            if is_new || repeats == REPEATS {
                break;
            }
        }
        found
    }

    /// Sentences whose parses, together, reduce by as many productions as can be found.
    pub fn cover(&mut self) -> Cover {
        let grammar = self.grammar;
        let mut reduced = vec![false; grammar.productions.len()];
        for reduction in
            self.table.rows.iter().filter(|row| row.reachable).flat_map(|row| &row.reductions)
        {
            reduced[reduction.production.index()] |= !reduction.lookahead.is_empty();
        }
        let mut from_entry = grammar.clone();
        for augmented in &mut from_entry.productions[..grammar.entries.len()] {
            augmented.right = vec![Symbol::Nonterminal(grammar.entries[self.entry])];
        }
        let reachable = reachable(&from_entry);
        let mut covered = vec![false; grammar.productions.len()];
        let mut cover = Cover { sentences: Vec::new(), missed: Vec::new() };
        for index in grammar.entries.len()..grammar.productions.len() {
            let production = ProductionId::new(index);
            let obstacle = match () {
                () if !reachable[grammar.productions[index].left.index()] => Obstacle::Unreachable,
                () if !self.deriver.can_use(production) => Obstacle::Unwritable,
                () if !reduced[index] => Obstacle::NeverReduced,
                () => Obstacle::NotFound,
            };
            let mut overlong = 0;
            for attempt in (0..ATTEMPTS).take_while(|_| obstacle == Obstacle::NotFound) {
                if covered[index] || overlong == MAX_OVERLONG {
                    break;
                }
                let proposal = self.deriver.through(production, attempt.isqrt().min(12));
                overlong += usize::from(proposal.is_none());
                if let Some((text, used)) =
                    proposal.and_then(|it| self.spell(&it)).filter(|it| it.1.contains(&production))
                {
                    used.iter().for_each(|it| covered[it.index()] = true);
                    cover.sentences.push(text);
                }
            }
            let obstacle = if overlong == MAX_OVERLONG { Obstacle::Unwritable } else { obstacle };
            cover.missed.push((production, obstacle));
        }
        cover.missed.retain(|(production, _)| !covered[production.index()]);
        cover
    }

    /// An accepted text that is read as `terminals`, with the productions that its parse reduces by.
    fn spell(&self, terminals: &[TerminalId]) -> Option<(Vec<u8>, Vec<ProductionId>)> {
        let terminals: Vec<TerminalId> =
            terminals.iter().copied().filter(|&it| it != TerminalId::END).collect();
        let mut texts: Box<dyn Iterator<Item = Vec<u8>>> = match self.lexicon {
            Lexicon::Text(lexer) => Box::new(
                spell::gaps(lexer).into_iter().filter_map(|it| spell::spell(lexer, &terminals, it)),
            ),
            Lexicon::Names(_) => {
                let words: Vec<&[u8]> =
                    terminals.iter().flat_map(|it| self.texts[it.index()]).collect();
                Box::new(std::iter::once(words.join(&b' ')))
            }
        };
        texts.find_map(|text| {
            let mut input = Input::new(self.lexicon, &text);
            let (steps, outcome) = lr::parse(self.grammar, self.table, self.entry, &mut input);
            let read =
                input.tokens.iter().flat_map(|it| it.terminal).filter(|&it| it != TerminalId::END);
            let is_faithful = outcome.is_ok() && read.eq(terminals.iter().copied());
            let used = steps.iter().filter_map(|step| match step.action {
                Action::Reduce(production) => Some(production),
                _ => None,
            });
            is_faithful.then(|| (text, used.collect()))
        })
    }
}
