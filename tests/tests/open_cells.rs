//! `#[try]` beside the other features, and on inputs of a size that only a linear parser gets through.

use manche::ErrorKind;
use std::ops::Range;

type Log = Vec<(&'static str, Range<usize>)>;

manche::grammar! {
    grammar Script(log: &mut Log);
    type Error = &'static str;
    skip r"\s+";
    skip "#.*";
    token NAME = "[a-z]+";
    #[contextual] token "by";

    pub expr {
        name:NAME => log.push((if name == "bad" { Err("a bad value")? } else { "value" }, span!())),
        "(" argument ++ "," ")" => log.push(("tuple", span!())),
        "(" parameter ** "," ")" "=>" expr => log.push(("lambda", span!())),
    }
    argument { expr, NAME "=" expr }
    #[label("a parameter")]
    #[try]
    parameter { NAME ("=" expr | "by" NAME)? => log.push(("parameter", span!())) }
}

fn log_of(text: &str) -> Log {
    let mut log = Log::new();
    Script::expr(&mut log).max_depth(100_000).parse(text).unwrap();
    log
}

#[test]
fn only_the_actions_of_the_winning_reading_run() {
    assert_eq!(log_of("(a, b)"), [("value", 1..2), ("value", 4..5), ("tuple", 0..6)]);
    assert_eq!(log_of("(bad) => a"), [("parameter", 1..4), ("value", 9..10), ("lambda", 0..10)]);
}

#[test]
fn a_failing_action_ends_the_parse_at_its_own_span() {
    let error = Script::expr(&mut Log::new()).parse("(a, bad, c)").unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::Action("a bad value"), 4..7));
}

#[test]
fn an_error_names_what_any_reading_could_take() {
    let mut log = Log::new();
    let error = Script::expr(&mut log).parse("(a, b) (").unwrap_err();
    assert_eq!(error.to_string(), "expected `=>` or end of input, found `(`");
    let error = Script::expr(&mut log).parse("(a, ,").unwrap_err();
    assert_eq!(error.to_string(), "expected a parameter or `(`, found `,`");
    assert_eq!(log, []);
    assert_eq!(Script::expr(&mut log).complete("(a, b").to_string(), "`by`, `,`, `)` or `=`");
}

#[test]
fn a_contextual_token_matches_if_any_reading_can_take_it() {
    assert_eq!(log_of("(by, a by by) => by").len(), 4);
}

#[test]
fn a_lossless_tree_keeps_what_follows_a_doubt_that_the_end_decides() {
    for text in ["(a, b) # last", "(a b) # last"] {
        let (mut log, mut other) = (Log::new(), Log::new());
        let (lossless, tree) =
            (Script::expr(&mut log).lossless(text), Script::expr(&mut other).tree(text));
        manche_tests::lossless::check(&lossless, text.as_bytes(), tree.ok().as_ref());
    }
}

#[test]
fn a_repair_in_doubt_serves_the_reading_that_goes_on() {
    for (text, last) in
        [("(a, b c) => a", "lambda"), ("(a, b c)", "tuple"), ("(a, b => a", "lambda")]
    {
        let mut log = Log::new();
        let recovered = Script::expr(&mut log).recover(text);
        assert_eq!((recovered.errors.len(), log.last().unwrap().0), (1, last), "{text}");
    }
}

manche::grammar! {
    #[try]
    grammar Forks;
    pub all: u32 { "[" way way way way way way way way way "x" "y" "]" => 7 }
    #[inline]
    way { left_way, right_way }
    left_way { () }
    right_way { () }
}

/// Inserting the `x` goes through 511 open cells, to 512 stacks.
#[test]
fn a_repair_is_found_among_more_readings_than_recovery_follows() {
    let recovered = Forks::all().recover("[]");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(7), 1));
    assert_eq!(recovered.errors[0].repair().len(), 2);
}

#[test]
fn recovery_settles_a_very_long_doubt() {
    let text = format!("({} b c)", "a,".repeat(2_000));
    let recovered = Script::expr(&mut Log::new()).recover(&text);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 1));
}

#[test]
fn the_depth_limit_holds_for_the_winning_reading() {
    let text = "(a = (b = (c = d)))";
    let error = Script::expr(&mut Log::new()).max_depth(8).parse(text).unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::TooDeep { limit: 8 }, 13..14));
    let traced = Script::expr(&mut Log::new()).max_depth(8).tree(text).unwrap_err();
    assert_eq!(traced.span(), error.span());
}

// The budget ends a parse that is not linear, so these need no clock.

#[test]
fn a_doubt_can_be_a_long_list() {
    let log = log_of(&format!("({}z) => z", "a,".repeat(199_999)));
    assert_eq!(log.iter().filter(|it| it.0 == "parameter").count(), 200_000);
}

#[test]
fn doubts_nest() {
    let log = log_of(&format!("{}z{}", "(a = ".repeat(20_000), ") => z) ".repeat(10_000)));
    let count = |kind| log.iter().filter(|it| it.0 == kind).count();
    assert_eq!((count("lambda"), count("tuple")), (10_000, 10_000));
}

manche::grammar! {
    #[try]
    grammar Loose;
    pub sum: String { "n" => "n".to_owned(), a:sum "+" b:sum => format!("({a}+{b})") }
    pub groups: Vec<usize> { group+ }
    group: usize { all:"n"+ => all.len() }
    pub hidden: usize { "n" => 0, nothing inner:hidden "+" => inner + 1 }
    nothing { () }
    pub pairs { "n", pairs pairs, pairs pairs pairs }
}

#[test]
fn an_ambiguous_input_gets_the_tree_that_shifts_first() {
    assert_eq!(Loose::sum().parse("n+n+n").unwrap(), "(n+(n+n))");
    assert_eq!(Loose::sum().parse(&("n+".repeat(59) + "n")).unwrap().matches("+(n").count(), 58);
}

#[test]
fn lists_of_lists_stay_linear() {
    assert_eq!(Loose::groups().parse(&"n".repeat(50_000)).unwrap(), [50_000]);
}

#[test]
fn hidden_left_recursion_works() {
    assert_eq!(Loose::hidden().parse("n+++").unwrap(), 3);
}

#[test]
#[ignore = "spends the whole budget, which is slow without optimisation"]
fn past_the_budget_the_parse_ends_with_an_error() {
    let error = Loose::pairs().parse(&"n".repeat(10_000)).unwrap_err();
    assert_eq!(*error.kind(), ErrorKind::TooManyReadings);
    assert!((30..1_000).contains(&error.span().start), "{error:?}");
}

manche::grammar! {
    grammar Lists;
    pub both: &'static str {
        #[try] "n"+ "." "a" => "first",
        other+ "." "b" => "second",
    }
    other { "n" }
    pub eager: Vec<usize> { part+ }
    part: usize { #[try(first)] all:"m"+ => all.len() }
    pub guarded: Vec<bool> { entry* }
    entry: bool { "(" left ")" "a" ";" => true, "(" right ")" "b" ";" => true, error ";" => false }
    left { #[try] "n" }
    right { "n" }
}

#[test]
fn a_mark_covers_the_lists_in_its_alternative() {
    assert_eq!(Lists::both().parse("nn.a").unwrap(), "first");
    assert_eq!(Lists::both().parse("nn.b").unwrap(), "second");
}

#[test]
fn a_reduction_marked_first_goes_before_the_shift() {
    assert_eq!(Lists::eager().parse(&"m".repeat(20_000)).unwrap(), [1; 20_000]);
}

#[test]
fn an_error_production_catches_an_error_in_doubt() {
    let recovered = Lists::guarded().recover("(n)a;(n)n;(n)b;");
    assert_eq!((recovered.value.unwrap(), recovered.errors.len()), (vec![true, false, true], 1));
}
