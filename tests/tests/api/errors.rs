//! What a syntax error knows and says.

use crate::{Sums, names};
use manche::{ErrorKind, grammar};
use miette::Diagnostic;

#[test]
fn an_error_names_what_was_expected_and_found() {
    let error = Sums::sum().parse("1 + )").unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::UnexpectedToken, 4..5));
    assert_eq!(error.to_string(), "expected a number, NAME or `(`, found `)`");
    assert_eq!(error.found().unwrap().literal(), Some(")"));
    assert_eq!(names(Sums::sum().parse("1 2").unwrap_err().expected()), ["`+`", "end of input"]);
}

#[test]
fn only_input_that_ends_too_soon_is_incomplete() {
    let is_incomplete = |text| Sums::sum().parse(text).unwrap_err().is_incomplete();
    assert!(["", " ", "(1", "1 +", "1 # open"].into_iter().all(is_incomplete));
    assert!(!["1)", "+", "1 ?"].into_iter().any(is_incomplete));
    let error = Sums::sum().parse("(1").unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::UnexpectedEnd, 2..2));
}

#[test]
fn an_error_outlives_its_input_and_crosses_threads() {
    fn parse() -> Result<u32, Box<dyn core::error::Error + Send + Sync>> {
        Ok(Sums::sum().parse(&String::from("1 1"))?)
    }
    assert_eq!(parse().unwrap_err().to_string(), "expected `+` or end of input, found a number");
}

#[test]
fn merged_states_add_nothing_to_what_is_expected() {
    macro_rules! check {
        ($($algorithm:ident)*) => {$({
            grammar! { #[algorithm($algorithm)] grammar G; pub s { "<" v ">", "{" v "}" } v { "v" } }
            for text in ["<v", "<v}", "<vv"] {
                assert_eq!(names(G::s().parse(text).unwrap_err().expected()), ["`>`"]);
            }
        })*};
    }
    check!(lr0 slr lalr ielr canonical);
}

#[test]
fn a_label_stands_for_its_rule_only_where_the_whole_rule_fits() {
    grammar! {
        grammar G;
        token NUM = "[0-9]";
        pub call { "f(" e ** "," ")", "#" NUM }
        #[label("an expression")]
        e { atom, e operator atom }
        atom { NUM, "(" e ")", "-" atom }
        #[inline]
        #[label("an operator")]
        operator { "+", "*" }
    }
    let message = |text| G::call().parse(text).unwrap_err().to_string();
    assert_eq!(message("f(,"), "expected an expression or `)`, found `,`");
    assert_eq!(message("f(1,)"), "expected an expression, found `)`");
    assert_eq!(message("f(1("), "expected an operator, `,` or `)`, found `(`");
    assert_eq!(message("#)"), "expected NUM, found `)`");
    assert_eq!(names(G::call().parse("f(1,").unwrap_err().expected()), ["NUM", "`(`", "`-`"]);
}

#[test]
fn complete_lists_what_can_come_next() {
    assert_eq!(names(Sums::sum().complete("")), ["a number", "NAME", "`(`"]);
    assert_eq!(names(Sums::sum().complete("(1 ")), ["`+`", "`)`"]);
    assert!(Sums::sum().complete("1").last().unwrap().is_end());
    assert!(Sums::sum().complete("1 ) +").is_empty());
}

#[test]
fn miette_points_at_the_span() {
    let error = Sums::sum().parse("1 22").unwrap_err();
    let labels: Vec<_> = error.labels().unwrap().map(|it| (it.offset(), it.len())).collect();
    assert_eq!(labels, [(2, 2)]);
    let (report, mut text) = (miette::Report::new(error).with_source_code("1 22"), String::new());
    miette::NarratableReportHandler::new().render_report(&mut text, report.as_ref()).unwrap();
    assert!(text.contains("found a number") && text.contains("columns 3 to 4"), "{text}");
}
