//! Which repair `recover` chooses, and how it gives up.

use manche::{Edit, Recovered};
use manche_examples::calc::Calc;
use manche_examples::json::Json;

fn repairs<T, E: std::fmt::Display>(recovered: &Recovered<T, E>) -> Vec<String> {
    let repair = |message: String| message.split_once("; ").unwrap().1.to_owned();
    recovered.errors.iter().map(|error| repair(error.to_string())).collect()
}

#[test]
fn a_replacement_beats_two_insertions() {
    let recovered = Calc::expr().recover("1 + )");
    assert_eq!(repairs(&recovered), ["inserted a number, deleted `)`"]);
    assert_eq!(recovered.value, Some(1.0));
}

#[test]
fn a_repair_at_the_error_beats_an_earlier_one_that_is_no_better() {
    assert_eq!(repairs(&Calc::expr().recover("(1 + 2 * 3")), ["inserted `)`"]);
    assert_eq!(repairs(&Calc::expr().recover("1 + 2) * 3")), ["deleted `)`"]);
}

#[test]
fn one_earlier_edit_beats_several_at_the_error() {
    let recovered = Json::value().recover(r#"["a": 1, "b": 2}"#);
    assert_eq!(repairs(&recovered), ["inserted `{`, deleted `[` 2 tokens earlier"]);
    assert!(matches!(
        recovered.errors[0].repair(),
        [Edit::Insert { position: 0, .. }, Edit::Delete { span, .. }] if *span == (0..1)
    ));
    assert_eq!(recovered.value.unwrap().to_string(), r#"{"a":1,"b":2}"#);
}

#[test]
fn a_repair_for_errors_close_together_says_how_far_apart_its_edits_are() {
    let recovered = Json::value().recover(r#"[1 {"a" 2}]"#);
    assert_eq!(repairs(&recovered), ["inserted `,`, inserted `:` 2 tokens later"]);
}

#[test]
fn separate_errors_get_separate_repairs() {
    let recovered = Json::value().recover(r#"[1 2, {"a" 3, "b": § 4}, [5, 6]"#);
    assert_eq!(
        repairs(&recovered),
        ["inserted `,`", "inserted `:`", "deleted the invalid text", "inserted `]`"]
    );
}

#[test]
fn a_failing_action_comes_before_a_later_syntax_error() {
    let input = "[1e999, 1 2]";
    assert_eq!(Json::value().recover(input).errors, [Json::value().parse(input).unwrap_err()]);
}

#[test]
fn random_tokens_end_in_a_value_and_errors_in_order() {
    let tokens = ["[", "[", "]", "{", "}", ",", ",", ":", "1", "\"a\"", "?"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..80 {
        let words: Vec<_> = (0..random.u8(..30)).map(|_| random.choice(tokens).unwrap()).collect();
        let input = words.join(" ");
        let Recovered { value, errors } = Json::value().recover(&input);
        assert!(value.is_some(), "{input}");
        assert!(errors.is_sorted_by(|a, b| a.span().start < b.span().start), "{input}");
        let first = Json::value().parse(&input).err();
        assert_eq!(errors.first().map(|it| it.span()), first.map(|it| it.span()), "{input}");
    }
}

fn closing(opening: &str, rest: &str) -> Option<usize> {
    Some(rest.find(opening)? + 1)
}

manche::grammar! {
    grammar Quotes;

    skip " ";
    skip "#" then closing;
    token QUOTED = "'" then closing;
    token PIPED = r"\|" then |_, rest| Some(rest.find('|')? + 1);

    pub pair: (&'input str, &'input str) { first:QUOTED second:PIPED => (first, second) }
    pub statements: Vec<bool> { statement* }
    statement: bool { "a" ";" => true, error ";" => false }
}

#[test]
fn then_tokens_are_read_but_never_invented() {
    assert_eq!(Quotes::pair().recover("'a' #b# |c|").value, Some(("'a'", "|c|")));
    let recovered = Quotes::pair().recover("'a'");
    assert_eq!(recovered.value, None);
    assert_eq!(repairs(&recovered), ["parsing cannot go on from here"]);
}

#[test]
fn an_error_production_that_never_ends_says_so() {
    let recovered = Quotes::statements().without_repair().recover("a; a a; a a");
    assert_eq!(recovered.value, None);
    let messages: Vec<_> = recovered.errors.iter().map(ToString::to_string).collect();
    let plain = "expected `;`, found `a`";
    assert_eq!(messages, [plain, &format!("{plain}; parsing cannot go on from here")]);
}
