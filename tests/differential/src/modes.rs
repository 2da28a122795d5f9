//! Modes, anchors and look-ahead against a lexer that tries each length of each pattern in turn.

use crate::lexers::{Pattern, Token};
use fastrand::Rng;
use std::collections::HashMap;

#[derive(Debug)]
struct Case {
    parents: &'static [Option<usize>],
    matchers: &'static [Matcher],
    is_bytes: bool,
    lex: fn(&mut Vec<Token>, &[u8]) -> Option<manche::Error>,
    /// With `recover`, which keeps the modes in its own way.
    relex: fn(&mut Vec<Token>, &[u8]) -> Option<manche::Error>,
}

#[derive(Debug)]
struct Matcher {
    mode: usize,
    terminal: Option<usize>,
    is_contextual: bool,
    change: Change,
    alternatives: &'static [Alternative],
}

#[derive(Debug)]
enum Change {
    Stay,
    Push(usize),
    Pop,
    Switch(usize),
}

#[derive(Debug)]
struct Alternative {
    anchor: &'static str,
    body: &'static str,
    /// Patterns, and whether each has to match at the body's end.
    conditions: &'static [(&'static str, bool)],
}

static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/modes.rs"));

const FRAGMENTS: [&str; 15] =
    ["a", "a", "b", "bb", "c", "ab", "0", "12", "é", "€", " ", "\n", "\r\n", "=", "=="];

struct Oracle<'a> {
    case: &'a Case,
    engines: HashMap<String, Pattern>,
}

impl Oracle<'_> {
    fn end(&mut self, source: String, input: &[u8], start: usize) -> Option<usize> {
        let is_bytes = self.case.is_bytes;
        let engine = self.engines.entry(source).or_insert_with_key(|it| Pattern::new(it, is_bytes));
        engine.end(input, start)
    }

    fn alternative(&mut self, it: &Alternative, input: &[u8], start: usize) -> Option<usize> {
        self.end(it.anchor.into(), input, start)?;
        if it.conditions.is_empty() {
            return self.end(it.body.into(), input, start);
        }
        let mut ends = (start + 1..=input.len()).filter(|&end| {
            self.end(format!("(?:{})$", it.body), &input[..end], start).is_some()
                && (it.conditions.iter())
                    .all(|it| self.end(it.0.into(), input, end).is_some() == it.1)
        });
        if Pattern::is_lazy(it.body) { ends.next() } else { ends.next_back() }
    }

    /// Those of `mode` in the order in which they win ties.
    fn matchers(&self, mode: usize) -> Vec<&'static Matcher> {
        let mut all: Vec<&Matcher> =
            self.case.matchers.iter().filter(|it| it.mode == mode).collect();
        let inherited = self.case.parents[mode].map_or(Vec::new(), |it| self.matchers(it));
        let replaced: Vec<usize> = all.iter().filter_map(|it| it.terminal).collect();
        all.extend(
            inherited.iter().filter(|it| it.terminal.is_none_or(|it| !replaced.contains(&it))),
        );
        all.sort_by_key(|it| !it.is_contextual);
        all
    }

    /// The tokens of `input`, and where the first text starts that is none.
    fn lex(&mut self, input: &[u8], changes: &mut usize) -> (Vec<Token>, Option<usize>) {
        let (mut tokens, mut modes, mut start) = (Vec::new(), vec![0], 0);
        while start < input.len() {
            let (mut best, top) = (None, modes.len() - 1);
            for matcher in self.matchers(modes[top]) {
                let ends =
                    matcher.alternatives.iter().filter_map(|it| self.alternative(it, input, start));
                let end = ends.max().filter(|&end| best.is_none_or(|(_, longest)| end > longest));
                best = end.map(|end| (matcher, end)).or(best);
            }
            let Some((matcher, end)) = best else { return (tokens, Some(start)) };
            tokens.extend(matcher.terminal.map(|it| (it, start..end)));
            let before = modes[top];
            match matcher.change {
                Change::Push(mode) => modes.push(mode),
                Change::Pop => modes.truncate(top.max(1)),
                Change::Switch(mode) => modes[top] = mode,
                Change::Stay => {}
            }
            *changes += usize::from(modes.last() != Some(&before));
            start = end;
        }
        (tokens, None)
    }
}

#[test]
fn modes_and_conditions_choose_the_tokens_that_a_naive_lexer_chooses() {
    let (mut rng, mut tokens, mut errors, mut changes) = (Rng::with_seed(1), 0, 0, 0);
    for case in CASES {
        let mut oracle = Oracle { case, engines: HashMap::new() };
        for _ in 0..150 {
            let fragments = (0..rng.usize(..10)).map(|_| FRAGMENTS[rng.usize(..FRAGMENTS.len())]);
            let (input, mut log) = (String::from_iter(fragments), Vec::new());
            let (mut wanted, wanted_error) = oracle.lex(input.as_bytes(), &mut changes);
            let error = (case.lex)(&mut log, input.as_bytes());
            if error.is_some() && log.len() + 1 == wanted.len() {
                // The last token's action may have been waiting for a lookahead.
                wanted.pop();
            }
            let place = error.map(|it| it.span().start);
            assert_eq!((&log, place), (&wanted, wanted_error), "{input:?} in {case:#?}");
            (tokens, errors) = (tokens + log.len(), errors + usize::from(place.is_some()));
            if place.is_none() {
                log.clear();
                assert_eq!(
                    ((case.relex)(&mut log, input.as_bytes()), log),
                    (None, wanted),
                    "{input:?}"
                );
            }
        }
    }
    assert!(tokens > 2_000 && errors > 50 && changes > 300, "{tokens}, {errors}, {changes}");
}
