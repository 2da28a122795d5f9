//! The packed lexer against one that tries each pattern in turn, with a regex engine.

use fastrand::Rng;
use regex_automata::nfa::thompson::{self, pikevm::Cache, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use std::ops::Range;

/// A token's place among the literals, the patterns and the contextual patterns, and its span.
pub(crate) type Token = (usize, Range<usize>);

#[derive(Debug)]
struct Case {
    /// The last is the only token that a contextual one can follow.
    literals: &'static [&'static str],
    skips: &'static [&'static str],
    patterns: &'static [&'static str],
    contextual: &'static [&'static str],
    is_bytes: bool,
    ignores_case: bool,
    lex: fn(&mut Vec<Token>, &[u8]) -> Result<(), manche::Error>,
}

static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

#[rustfmt::skip]
const FRAGMENTS: [&str; 44] = [
    "a", "b", "c", "ab", "AB", "abc", "Z_", "0", "12", "1.5", "1.", "2e-", "é", "É", "中", "😀", "αβ",
    " ", " ", "\n", "\t", "\u{2003}", "\"", "\"", "\\", "'", "<", ">", ">>", "=", "===", ";", "/",
    "*", "/*", "*/", "//", "--", "#", "!", "@", "@", "\0", "~\x7F",
];

pub(crate) struct Pattern(PikeVM, Cache);

impl Pattern {
    pub(crate) fn is_lazy(source: &str) -> bool {
        ["*?", "+?", "??"].iter().any(|it| source.contains(it))
    }

    pub(crate) fn new(source: &str, is_bytes: bool) -> Self {
        let kind = if Self::is_lazy(source) { MatchKind::LeftmostFirst } else { MatchKind::All };
        let build = |unicode: bool| {
            let mut builder = PikeVM::builder();
            builder.configure(PikeVM::config().match_kind(kind));
            builder.syntax(syntax::Config::new().utf8(!is_bytes).unicode(unicode));
            builder.thompson(thompson::Config::new().utf8(false)).build(source).ok()
        };
        let engine = build(!is_bytes).or_else(|| build(true)).unwrap();
        let cache = engine.create_cache();
        Self(engine, cache)
    }

    fn length(&mut self, rest: &[u8]) -> usize {
        self.end(rest, 0).unwrap_or(0)
    }

    /// Where its match at `start` ends.
    pub(crate) fn end(&mut self, input: &[u8], start: usize) -> Option<usize> {
        let input = Input::new(input).range(start..).anchored(Anchored::Yes);
        self.0.find(&mut self.1, input).map(|it| it.end())
    }
}

/// The tokens of `input`, and where the first text starts that is none.
fn lex(case: &Case, engines: &mut [Pattern], input: &[u8]) -> (Vec<Token>, Option<usize>) {
    let (skips, patterns) = engines.split_at_mut(case.skips.len());
    let (patterns, contextual) = patterns.split_at_mut(case.patterns.len());
    let first_pattern = case.literals.len();
    let (mut tokens, mut start): (Vec<Token>, _) = (Vec::new(), 0);
    while start < input.len() {
        let rest = &input[start..];
        let mut best = (0, None);
        let mut offer = |length: usize, kind: Option<usize>| {
            if length > best.0 {
                best = (length, kind);
            }
        };
        if tokens.last().is_some_and(|last| last.0 == first_pattern - 1) {
            for (kind, pattern) in (first_pattern + patterns.len()..).zip(&mut *contextual) {
                offer(pattern.length(rest), Some(kind));
            }
        }
        for (kind, &literal) in case.literals.iter().enumerate() {
            let is_same = |text: &[u8]| {
                text == literal.as_bytes()
                    || case.ignores_case
                        && str::from_utf8(text).is_ok_and(|it| it.to_lowercase() == literal)
            };
            if rest.get(..literal.len()).is_some_and(is_same) {
                offer(literal.len(), Some(kind));
            }
        }
        skips.iter_mut().for_each(|skip| offer(skip.length(rest), None));
        for (kind, pattern) in (first_pattern..).zip(&mut *patterns) {
            offer(pattern.length(rest), Some(kind));
        }
        if best.0 == 0 {
            return (tokens, Some(start));
        }
        tokens.extend(best.1.map(|kind| (kind, start..start + best.0)));
        start += best.0;
    }
    (tokens, None)
}

/// Pieces of tokens, some repeated past the length of a word.
fn input(rng: &mut Rng, case: &Case) -> Vec<u8> {
    let mut input = Vec::new();
    for _ in 0..rng.usize(..16) {
        let fragment = FRAGMENTS[rng.usize(..FRAGMENTS.len())];
        let literal = case.literals[rng.usize(..case.literals.len())];
        match rng.u8(..12) {
            0 => input.extend(fragment.repeat(rng.usize(2..20)).bytes()),
            1 => input.extend(" ".repeat(rng.usize(2..20)).bytes()),
            2 | 3 => input.extend(literal.bytes()),
            4 => input.extend(String::from_iter(literal.chars().take(rng.usize(1..6))).bytes()),
            5 if case.is_bytes => input.push(rng.u8(..)),
            5 => input.push(rng.u8(..0x80)),
            _ => input.extend(fragment.bytes()),
        }
    }
    input
}

#[test]
fn the_longest_match_wins_as_with_a_regex_engine() {
    let (mut rng, mut tokens, mut errors) = (Rng::with_seed(1), 0, 0);
    for case in CASES {
        let sources = case.skips.iter().chain(case.patterns).chain(case.contextual);
        let mut engines: Vec<Pattern> = sources.map(|it| Pattern::new(it, case.is_bytes)).collect();
        for _ in 0..250 {
            let (input, mut log) = (input(&mut rng, case), Vec::new());
            let (mut wanted, wanted_error) = lex(case, &mut engines, &input);
            let error = (case.lex)(&mut log, &input).err().map(|it| it.span().start);
            if error.is_some() && log.len() + 1 == wanted.len() {
                // The last token's action may have been waiting for a lookahead.
                wanted.pop();
            }
            (tokens, errors) = (tokens + log.len(), errors + usize::from(error.is_some()));
            assert_eq!(
                (log, error),
                (wanted, wanted_error),
                "`{}` in {case:?}",
                input.escape_ascii()
            );
        }
    }
    assert!(tokens > 10_000 && errors > 250, "only {tokens} tokens and {errors} errors");
}
