//! The compiled grammars, each behind the same functions.

use manche::{Error, Expected, Lossless, Recovered, Trace, Tree};
use std::ops::Range;

/// The size of the stack of `Case::fixed`, which some inputs pass.
pub(super) const CAPACITY: usize = 8;

type Run<T> = fn(&mut Log, &str) -> T;
type Trees = fn(&str) -> (Lossless<'_>, Option<Tree>);

pub(super) struct Case {
    pub(super) body: &'static str,
    /// Which `pub` rule the functions parse.
    pub(super) entry: usize,
    pub(super) parse: Run<Result<String, Error>>,
    pub(super) fixed: Run<Result<String, Error>>,
    pub(super) recover: Run<Recovered<String>>,
    pub(super) complete: Run<Expected>,
    pub(super) trace: Run<Trace>,
    /// With the built-in lexer: both trees of a text.
    pub(super) trees: Option<Trees>,
    /// Feeds a stream each word, and gives its value with the words that it took.
    pub(super) stream: Option<Run<(Result<String, Error>, String)>>,
}

/// The values that actions have made, in order.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Log(Vec<String>);

impl Log {
    /// Where an empty span lies between two tokens is left open.
    pub(super) fn node(
        &mut self,
        number: usize,
        values: &[&str],
        spans: &[Range<usize>],
    ) -> String {
        // However recovery has cut the stacks, a rule's value comes from within its own span.
        for (value, span) in values.iter().zip(spans).filter(|it| it.0.ends_with(']')) {
            let mut numbers = value.rsplit(|it: char| !it.is_ascii_digit()).flat_map(str::parse);
            let (end, start): (usize, _) = (numbers.next().unwrap(), numbers.next().unwrap());
            assert!(start == end || span.start <= start && end <= span.end, "{value} at {span:?}");
        }
        let spans = spans.iter().map(|it| if it.start == it.end { 0..0 } else { it.clone() });
        let node = format!("{number}({}){:?}", values.join(" "), Vec::from_iter(spans));
        self.0.push(node.clone());
        node
    }
}

/// The words of `text`, with their spans.
pub(super) fn words(text: &str) -> Vec<(&str, Range<usize>)> {
    let start = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    text.split_whitespace().map(|word| (word, start(word)..start(word) + word.len())).collect()
}

macro_rules! case {
    (text $($rest:tt)*) => { case!(std::convert::identity, None, None, $($rest)*) };
    (lossless $rule:path, $($rest:tt)*) => {
        case!(
            std::convert::identity,
            Some(|text| ($rule(&mut Log::default()).lossless(text), $rule(&mut Log::default()).tree(text).ok())),
            None,
            $rule, $($rest)*
        )
    };
    (tokens $rule:path, $($rest:tt)*) => {
        case!(
            words,
            None,
            Some(|log, text| {
                let (mut stream, mut taken) = ($rule(log).stream(), vec![b' '; text.len()]);
                for (word, span) in words(text) {
                    let is_expected = stream.expected().any(|it| it.literal() == Some(word));
                    assert_eq!(stream.feed((word, span.clone())).is_ok(), is_expected);
                    if is_expected {
                        taken[span].copy_from_slice(word.as_bytes());
                    }
                }
                (stream.finish(), String::from_utf8(taken).unwrap())
            }),
            $rule, $($rest)*
        )
    };
    ($input:path, $trees:expr, $stream:expr, $rule:path, $entry:literal, $body:literal) => {
        Case {
            body: $body,
            entry: $entry,
            parse: |log, text| $rule(log).parse($input(text)),
            fixed: |log, text| $rule(log).fixed::<CAPACITY>().parse($input(text)),
            recover: |log, text| $rule(log).recover($input(text)),
            complete: |log, text| $rule(log).complete($input(text)),
            trace: |log, text| $rule(log).trace($input(text)),
            trees: $trees,
            stream: $stream,
        }
    };
}

#[allow(clippy::needless_borrow, reason = "tokens and rules are logged alike")]
pub(super) static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/parsers.rs"));
