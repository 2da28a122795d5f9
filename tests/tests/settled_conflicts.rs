//! What the pipeline says of the way conflicts were settled: counts, endless reductions and
//! alternatives that are cut off.

use fastrand::Rng;
use manche_compiler::build;
use manche_compiler::grammar::TerminalId;
use manche_tests::random;
use manche_tests::reference::{Outcome, parse};
use manche_tests::shorthand::surface;

fn messages(body: &str) -> Vec<String> {
    build(&surface(body)).diagnostics.iter().map(|it| it.text()).collect()
}

/// The rule and the position in it of each alternative that is said never to be used.
fn cut_off(body: &str) -> Vec<String> {
    let surface = surface(body);
    let built = build(&surface);
    assert!(!built.has_unsettled_conflicts(&surface), "{body}");
    let mut found = Vec::new();
    for warning in &built.diagnostics {
        assert!(
            !warning.is_error() && warning.message.contains("can never be used"),
            "{warning:?}"
        );
        for rule in &surface.rules {
            let position = rule.alternatives.iter().position(|it| it.location == warning.location);
            found.extend(position.map(|position| format!("{}.{position}", rule.name.text)));
        }
    }
    assert_eq!(found.len(), built.diagnostics.len());
    found
}

const SUMS: &str = r#"grammar G; pub E { "n", E "+" E }"#;

#[test]
fn conflicts_are_open_unless_their_counts_are_stated() {
    for (attribute, open) in [("", true), ("#[yacc_conflicts(shift_reduce = 1)]", false)] {
        let surface = surface(&format!("{attribute} {SUMS}"));
        let built = build(&surface);
        assert_eq!((built.has_unsettled_conflicts(&surface), built.diagnostics), (open, vec![]));
    }
}

#[test]
fn wrong_counts_are_an_error_that_gives_the_right_ones() {
    let surface =
        surface(&format!("#[yacc_conflicts(shift_reduce = 0, reduce_reduce = 1)] {SUMS}"));
    let built = build(&surface);
    let [error] = &built.diagnostics[..] else { panic!("{:?}", built.diagnostics) };
    assert!(error.is_error() && built.has_unsettled_conflicts(&surface));
    assert_eq!(error.location, surface.yacc_conflicts.unwrap().1);
    assert!(error.text().contains("`#[yacc_conflicts(shift_reduce = 1, reduce_reduce = 0)]`"));
    let stale = messages(r#"#[yacc_conflicts(shift_reduce = 1)] grammar G; pub E { "n" }"#);
    assert!(matches!(&stale[..], [error] if error.contains("no conflict is left")), "{stale:?}");
}

#[test]
fn reducing_for_ever_is_an_error_on_the_alternative_that_wins() {
    for (header, attribute) in [
        ("grammar G;", "#[prefer(reduce)]"),
        (r#"#[allow(unused)] grammar G; left "y";"#, r#"#[prec("y")]"#),
    ] {
        let surface =
            surface(&format!(r#"{header} pub S {{ Pad S "x", "y" }} Pad {{ {attribute} () }}"#));
        let diagnostics = build(&surface).diagnostics;
        let [error] = &diagnostics[..] else { panic!("{diagnostics:?}") };
        assert!(error.is_error());
        assert_eq!(error.message, r#"the parser would reduce `Pad → ()` for ever before `"y"`"#);
        assert_eq!(error.location, surface.rules[1].alternatives[0].location);
    }
}

#[test]
fn hidden_left_recursion_that_shifts_is_no_error() {
    let body = r#"grammar G; pub S { Pad S "x", "y" } Pad { #[prefer(shift)] (), "p" }"#;
    assert_eq!(cut_off(body), ["Pad.0"]);
}

#[test]
fn an_alternative_that_loses_every_conflict_is_a_warning() {
    let shift_loses = r#"grammar G; left "a"; pub S { A "a", "a" "a" B } A { "a" } B { "b" }"#;
    assert_eq!(cut_off(shift_loses), ["S.1"]);
    assert!(messages(shift_loses)[0].contains(r#"on `"a"` is settled by reducing `A → "a"`"#));
    assert_eq!(cut_off(&shift_loses.replace("left", "right")), ["A.0"]);
    assert_eq!(
        cut_off(r#"grammar G; pub S { A, B } A { "x" } B { #[prefer(reduce)] "x" }"#),
        ["A.0"]
    );
}

#[test]
fn an_alternative_whose_lookahead_is_taken_is_a_warning() {
    let body = r#"grammar G; pub S { X "a", X "b", "x" "b" "c", "y" X "b" }
        X { #[prefer(shift)] "x" }"#;
    assert_eq!(cut_off(body), ["S.1"]);
}

#[test]
fn what_is_lost_through_a_lost_alternative_gets_no_warning() {
    let body = r#"grammar G; pub S { W, "x" "b" "c" } W { Y+ } Y { X "b" Z, Y "y" } Z { "z" }
        X { #[prefer(shift)] "x" }"#;
    assert_eq!(cut_off(body), ["X.0"]);
}

#[test]
fn a_form_of_an_alternative_gets_its_own_warning() {
    assert_eq!(cut_off(r#"grammar G; left "a"; pub S { A "a", "a" "a"? "b" } A { "a" }"#), ["S.1"]);
}

#[test]
fn the_warning_can_be_allowed_on_the_rule_or_the_grammar() {
    for (grammar, rule) in [("#[allow(unused)]", ""), ("", "#[allow(unused)]")] {
        let body = format!(
            r#"{grammar} grammar G; pub S {{ A, B }} {rule} A {{ "x" }} B {{ #[prefer(reduce)] "x" }}"#
        );
        assert_eq!(messages(&body), [] as [&str; 0]);
    }
}

/// Runs the shortest inputs that start with a viable prefix.
#[test]
fn the_checks_agree_with_running_the_parser() {
    let (mut loops, mut warnings) = (0, 0);
    for seed in 0..400 {
        let body = random::grammar(&mut Rng::with_seed(seed), true);
        let mut surface = surface(&body);
        let counts = build(&surface).table.unwrap().conflict_counts();
        surface.yacc_conflicts = Some((counts, surface.name.location));
        let built = build(&surface);
        let (grammar, table) = (&built.grammar, built.table.as_ref().unwrap());
        let said = |words| built.diagnostics.iter().filter(move |it| it.message.contains(words));
        let (mut inputs, mut done, mut endless) = (vec![vec![]], 0, false);
        while let Some(input) = inputs.get(done).filter(|_| done < 500).cloned() {
            done += 1;
            match parse(grammar, table, 0, &input) {
                Outcome::Endless(_) => endless = true,
                Outcome::Rejected(position) if position < input.len() => continue,
                Outcome::Rejected(_) => {}
                Outcome::Accepted(reductions) => {
                    for used in reductions.iter().map(|it| grammar.productions[it.index()].location)
                    {
                        assert!(said("can never be used").all(|it| it.location != used), "{body}");
                    }
                }
            }
            let longer = |next| [&input[..], &[TerminalId::new(next)]].concat();
            inputs.extend((1..grammar.terminals.len()).map(longer));
        }
        assert_eq!(said("for ever").next().is_some(), endless, "{body}");
        loops += usize::from(endless);
        warnings += said("can never be used").count();
    }
    assert!(loops >= 2 && warnings > 100, "{loops} loops, {warnings} warnings");
}
