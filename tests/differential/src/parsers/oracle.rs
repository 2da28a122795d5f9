//! What a compiled grammar has to do, worked out from a plain table.

use super::cases::{Case, Log, words};
use fastrand::Rng;
use manche_compiler::automaton::Algorithm;
use manche_compiler::grammar::{Grammar, Symbol, TerminalId};
use manche_compiler::surface;
use manche_compiler::table::Table;
use manche_tests::random::Sentences;
use manche_tests::reference::{self, Outcome, Reference};
use manche_tests::shorthand::terminals;
use std::collections::BTreeSet;
use std::ops::Range;

pub(super) struct Oracle<'a> {
    pub(super) case: &'a Case,
    pub(super) surface: &'a surface::Grammar,
    pub(super) grammar: &'a Grammar,
    pub(super) table: &'a Table,
    pub(super) reference: Reference<'a>,
}

/// All that an accepted input leads to.
#[derive(Default)]
pub(super) struct Evaluation {
    pub(super) value: String,
    pub(super) log: Log,
    /// As a trace displays them.
    pub(super) steps: Vec<String>,
    /// The most symbols on the stack.
    pub(super) depth: usize,
}

impl Oracle<'_> {
    /// The naive canonical LR(1) judges, unless a weaker algorithm has settled a conflict: that may
    /// have changed the language, so then the algorithm's own table does, before it is packed.
    fn outcome(&self, input: &[TerminalId]) -> Outcome {
        let is_exact = matches!(self.table.algorithm, Algorithm::Ielr | Algorithm::Canonical);
        if is_exact || self.table.contests.is_empty() {
            self.reference.parse(self.case.entry, input)
        } else {
            reference::parse(self.grammar, self.table, self.case.entry, input)
        }
    }

    /// Whether backtracking gives up on `text`.
    pub(super) fn is_beyond(&self, text: &str) -> bool {
        self.table.open_cells().next().is_some()
            && matches!(self.outcome(&terminals(self.grammar, text)), Outcome::Endless(_))
    }

    /// A sentence with up to two mistakes, and with spaces of uneven width.
    pub(super) fn input(&self, rng: &mut Rng) -> String {
        let (sentences, choices) = (Sentences::new(self.grammar), rng.usize(..24));
        let mut sentence = sentences.draw(rng, self.case.entry, choices);
        for _ in 0..rng.usize(..4).saturating_sub(1) {
            sentences.damage(rng, &mut sentence);
        }
        let literals = self.grammar.terminals.iter().filter_map(|it| it.name.strip_prefix('"'));
        let letters: Vec<&str> =
            literals.map(|it| it.trim_matches('"')).filter(|it| it.len() == 1).collect();
        let word = |terminal: TerminalId| {
            let mut word = self.grammar.terminals[terminal.index()].name.trim_matches('"');
            // Padding would otherwise be nearly all of the damage.
            if word == "error" || word.len() > 1 && rng.u8(..8) > 0 {
                word = letters[rng.usize(..letters.len())];
            }
            " ".repeat(rng.usize(1..=2)) + word
        };
        sentence.into_iter().map(word).collect()
    }

    /// The terminals that can follow `text`, by trying each; `None` if backtracking gives up.
    pub(super) fn expected(&self, text: &str) -> Option<BTreeSet<String>> {
        let prefix = terminals(self.grammar, text);
        let mut expected = BTreeSet::new();
        for (index, terminal) in
            self.grammar.terminals.iter().enumerate().filter(|it| it.1.literal.is_some())
        {
            let outcome = self.outcome(&[&prefix[..], &[TerminalId::new(index)]].concat());
            (!matches!(outcome, Outcome::Endless(_))).then_some(())?;
            if !matches!(outcome, Outcome::Rejected(at) if at <= prefix.len()) {
                expected.insert(terminal.name.replace('"', "`"));
            }
        }
        if matches!(self.outcome(&prefix), Outcome::Accepted(_)) {
            expected.insert("end of input".to_owned());
        }
        Some(expected)
    }

    /// What `text` leads to, or the span of its first error.
    pub(super) fn evaluate(&self, text: &str) -> Result<Evaluation, Range<usize>> {
        let words = words(text);
        let reductions = match self.outcome(&terminals(self.grammar, text)) {
            Outcome::Accepted(reductions) => reductions,
            Outcome::Rejected(at) => {
                return Err(words.get(at).map_or(text.len()..text.len(), |word| word.1.clone()));
            }
            Outcome::Endless(_) => panic!("the macro accepts the endless {}", self.case.body),
        };
        let mut evaluation = Evaluation::default();
        // Read backwards, the reductions are a rightmost derivation.
        let mut pending = vec![Symbol::Nonterminal(self.grammar.entries[self.case.entry])];
        let (mut reductions, mut moves) = (reductions.into_iter().rev(), Vec::new());
        while let Some(symbol) = pending.pop() {
            let reduction =
                matches!(symbol, Symbol::Nonterminal(_)).then(|| reductions.next().unwrap());
            pending.extend(
                reduction.iter().flat_map(|it| &self.grammar.productions[it.index()].right),
            );
            moves.push(reduction);
        }
        let (mut stack, mut words) = (Vec::new(), words.into_iter());
        for reduction in moves.into_iter().rev() {
            if let Some(production) = reduction {
                let length = self.grammar.productions[production.index()].right.len();
                let handle = stack.split_off(stack.len() - length);
                stack.push(self.reduce(production.index(), &handle, &mut evaluation.log));
                evaluation
                    .steps
                    .push(format!("reduce {}", self.grammar.describe(production, None)));
            } else {
                let (word, span) = words.next().unwrap();
                stack.push((word.to_owned(), span));
                evaluation.steps.push(format!("shift {word:?}"));
            }
            evaluation.depth = evaluation.depth.max(stack.len());
        }
        evaluation.steps.push("accept".to_owned());
        evaluation.value = stack.remove(0).0;
        Ok(evaluation)
    }

    fn reduce(
        &self,
        production: usize,
        handle: &[(String, Range<usize>)],
        log: &mut Log,
    ) -> (String, Range<usize>) {
        let filled = handle.iter().map(|it| it.1.clone()).filter(|it| !it.is_empty());
        let span = filled.reduce(|first, last| first.start..last.end).unwrap_or(0..0);
        let (rule, alternative) = self.grammar.productions[production].alternative.unwrap();
        let alternative = &self.surface.rules[rule].alternatives[alternative];
        let mut parts = alternative.elements.iter().zip(handle);
        let Some(action) = &alternative.action else {
            let passed = parts.find(|part| !part.0.expression.is_literal());
            return (passed.map_or(String::new(), |part| part.1.0.clone()), span);
        };
        let bound = parts.filter(|part| part.0.binding.is_some()).map(|part| part.1);
        let values: Vec<&str> = bound.clone().map(|it| it.0.as_str()).collect();
        let spans = match action.to_string().contains("span") {
            true => bound.map(|it| it.1.clone()).chain([span.clone()]).collect(),
            false => Vec::new(),
        };
        (log.node(production - self.grammar.entries.len(), &values, &spans), span)
    }
}
