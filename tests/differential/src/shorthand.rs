//! Nests of `?`, lists, groups, and inline and parameterised rules against their plain meaning.

use std::fmt::{self, Debug, Formatter};
use std::ops::Range;

struct Case {
    body: &'static str,
    parse: fn(&mut Vec<String>, &str) -> Result<Made, manche::Error>,
    /// Sentences, each with the sorted lines that its actions log.
    samples: &'static [(&'static str, &'static str)],
}

/// The value of an action.
struct Made(String);

impl Debug for Made {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

fn made(log: &mut Vec<String>, bound: &[(&dyn Debug, Range<usize>)], span: Range<usize>) -> Made {
    let shown = |span: &Range<usize>| {
        if span.start == span.end { "none".to_owned() } else { format!("{span:?}") }
    };
    let values: String =
        bound.iter().map(|it| format!("{:?} at {}; ", it.0, shown(&it.1))).collect();
    log.push(format!("<{values}{}>", shown(&span)));
    Made(log[log.len() - 1].clone())
}

static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/shorthand.rs"));

#[test]
fn every_action_runs_once_with_the_values_and_spans_of_its_bindings() {
    for case in CASES {
        for (text, wanted) in case.samples {
            let mut log = Vec::new();
            (case.parse)(&mut log, text).unwrap_or_else(|_| panic!("{text:?} in {}", case.body));
            log.sort();
            assert_eq!(log.join("\n"), *wanted, "{text:?} in {}", case.body);
        }
    }
}
