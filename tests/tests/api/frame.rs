//! A short parse keeps its stacks in its frame, and a deeper one moves on to the heap.

use crate::Sums;
use allocation_counter::measure;
use manche::{ErrorKind, grammar};
use std::ops::Range;

grammar! {
    grammar Template;
    type Error = std::num::ParseIntError;
    token NUMBER = "[0-9]+";
    #[push(text)] token "'";
    #[pop] token "}";
    mode text {
        token TEXT = "[a-z]+";
        #[push(main)] token "{";
        #[pop] token "'";
    }
    pub value: usize { n:NUMBER => n.parse()?, "'" text:TEXT "{" inner:value "}" "'" => text.len() + inner }
}

fn templates(depth: usize) -> String {
    format!("{}7{}", "'ab{".repeat(depth), "}'".repeat(depth))
}

#[test]
fn a_short_parse_allocates_nothing() {
    let template = templates(2);
    let used = measure(|| {
        assert_eq!(Sums::sum().parse("1 + (2 + (3 + été)) + 4"), Ok(10));
        assert_eq!(Sums::sum().parse("1 + )").unwrap_err().span(), 4..5);
        assert_eq!(Template::value().parse(&template), Ok(11));
    });
    assert_eq!(used.count_total, 0);
}

grammar! {
    grammar Chain;
    pub values: u32 { "." => 0, first:one rest:values => first + rest }
    one: u32 { "1" => 1 }
    pub symbols { ".", "(" symbols }
}

#[test]
fn the_frame_holds_32_symbols_8_values_of_a_type_and_4_modes() {
    let allocates = |parse: &dyn Fn(&str), text: String| measure(|| parse(&text)).count_total > 0;
    for is_over in [false, true] {
        let over = usize::from(is_over);
        let symbols = |text: &str| Chain::symbols().parse(text).unwrap();
        assert_eq!(allocates(&symbols, "(".repeat(31 + over) + "."), is_over);
        let values = |text: &str| assert_eq!(Chain::values().parse(text), Ok(7 + over as u32));
        assert_eq!(allocates(&values, "1".repeat(7 + over) + "."), is_over);
        let modes = |text: &str| assert_eq!(Template::value().parse(text), Ok(11 + 2 * over));
        assert_eq!(allocates(&modes, templates(2 + over)), is_over);
    }
}

grammar! {
    grammar Large;
    pub block: [u8; 512] { "x" => [1; 512] }
}

#[test]
fn large_values_stay_out_of_the_frame() {
    let used = measure(|| assert_eq!(Large::block().parse("x"), Ok([1; 512])));
    assert!(used.count_total > 0);
}

grammar! {
    grammar Nest(spans: &mut Vec<Range<usize>>);
    skip " ";
    token NAME = "[a-z]";
    pub nest: String {
        "." => String::new(),
        "-" nest,
        first:letter gap:gap "(" inner:nest ")" last:NAME => {
            spans.extend([span!(), span!(gap), span!(inner)]);
            format!("{first}{inner}{last}")
        }
    }
    letter: String { name:NAME => name.to_owned() }
    gap { () }
}

/// With each amount of padding, the edge of the frame falls on another symbol of a handle.
#[test]
fn values_spans_and_errors_are_those_of_a_fixed_stack_at_every_depth() {
    for (padding, depth) in (0..7).flat_map(|padding| (0..40).map(move |depth| (padding, depth))) {
        let letters = || ('a'..='z').cycle().take(depth);
        let open: String = letters().map(|it| format!("{it} (")).collect();
        let close: String = letters().map(|it| format!(") {it}")).collect();
        for middle in [".", "x", "x)", ""] {
            let text = format!("{}{open}{middle}{close}", "-".repeat(padding));
            let (mut spans, mut expected_spans) = (Vec::new(), Vec::new());
            let expected = Nest::nest(&mut expected_spans).fixed::<200>().parse(&text);
            assert_eq!(expected.is_ok(), middle == ".");
            assert_eq!((Nest::nest(&mut spans).parse(&text), spans), (expected, expected_spans));
        }
    }
}

#[test]
fn the_depth_limit_is_exact_on_both_sides_of_the_frame() {
    for limit in 1..70 {
        let parse = |depth| Chain::symbols().max_depth(limit).parse(&("(".repeat(depth) + "."));
        assert_eq!(parse(limit - 1), Ok(()));
        assert_eq!(parse(limit).unwrap_err().kind(), &ErrorKind::TooDeep { limit });
    }
}
