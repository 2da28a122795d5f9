//! The depth limit, fixed stacks, and what takes memory.

use crate::Sums;
use allocation_counter::measure;
use manche::{ErrorKind, grammar};
use std::fmt::Write;

fn nested(depth: usize) -> String {
    format!("{}1{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn deep_input_is_an_error_that_says_how_to_raise_the_limit() {
    assert_eq!(Sums::sum().parse(&nested(9_998)), Ok(1));
    let error = Sums::sum().parse(&nested(100_000)).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (&ErrorKind::TooDeep { limit: 10_000 }, 10_000..10_001)
    );
    assert!(error.to_string().contains("is 10000, and `max_depth` raises it"), "{error}");
    assert_eq!(Sums::sum().max_depth(usize::MAX).parse(&nested(100_000)), Ok(1));
}

#[test]
fn the_limit_is_exact_and_holds_for_every_method() {
    let text = nested(3);
    for limit in 0..7 {
        let (parser, too_deep) = (Sums::sum().max_depth(limit), ErrorKind::TooDeep { limit });
        let wanted = (limit < 5).then_some(&too_deep);
        assert_eq!(parser.parse(&text).as_ref().err().map(|it| it.kind()), wanted);
        assert_eq!(parser.tree(&text).as_ref().err().map(|it| it.kind()), wanted);
        assert_eq!(parser.recover(&text).errors.first().map(|it| it.kind()), wanted);
        assert_eq!(parser.complete(&text).is_empty(), wanted.is_some());
    }
}

#[test]
fn a_full_fixed_stack_is_an_ordinary_error() {
    assert_eq!(Sums::sum().fixed::<5>().parse(&nested(3)), Ok(1));
    let error = Sums::sum().fixed::<4>().parse(&nested(3)).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::StackFull { capacity: 4 });
    assert!(error.to_string().contains("fixed::<N>()"), "{error}");
    assert!(Sums::sum().fixed::<0>().parse("1").is_err());
    let error = Sums::sum().fixed::<9>().max_depth(2).parse(&nested(3)).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooDeep { limit: 2 });
}

#[test]
fn a_fixed_parser_allocates_nothing_even_on_errors() {
    let (deep, mut messages) = (nested(20), String::with_capacity(4_096));
    let used = measure(|| {
        assert_eq!(Sums::sum().fixed::<16>().parse("1 + (2 + 3)"), Ok(6));
        assert_eq!(Sums::sum().fixed::<16>().complete("(1").count(), 2);
        for text in ["1 + )", "(1", "1 €", "1 #", &deep] {
            let error = Sums::sum().fixed::<16>().parse(text).unwrap_err();
            writeln!(messages, "{error} {:?}", error.expected()).unwrap();
        }
    });
    assert_eq!((used.count_total, messages.lines().count()), (0, 5));
}

grammar! {
    grammar Lists;
    pub bound: usize { all:item ** "," => all.len() }
    pub unbound { item* ";" item ++ "," }
    item: u64 { "x" => 1 }
}

#[test]
fn a_long_list_is_not_deep() {
    assert_eq!(Lists::bound().max_depth(3).parse(&["x"; 20_000].join(",")), Ok(20_000));
}

#[test]
fn a_repetition_that_is_not_bound_collects_nothing() {
    let text = "x".repeat(1_000) + ";" + &["x"; 1_000].join(",");
    let used = measure(|| assert_eq!(Lists::unbound().fixed::<8>().parse(&text), Ok(())));
    assert_eq!(used.count_total, 0);
}
