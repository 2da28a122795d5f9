//! What `error` productions catch, and failed actions.

use manche::{Error, ErrorKind};
use std::cell::RefCell;
use std::collections::HashSet;

manche::grammar! {
    grammar Block(runs: &mut u32);
    type Error = String;
    skip r"\s+";
    token NAME = "[a-z]+";
    #[never_insert] token "let";

    pub block: Vec<Result<String, Error>> { "{" statement* "}" }
    statement: Result<String, Error> {
        name:name ";" => Ok(name),
        "let" name:NAME "=" NAME ";" => Ok(if name == "bad" { Err("a bad target".to_owned())? } else { name.to_owned() }),
        "[" names:item+ "]" ";" => Ok(names.concat()),
        e:error ";" => { let () = e; Err(syntax_error!(e)) }
    }
    #[inline]
    item: String { name:NAME => if name == "bad" { Err("a bad item".to_owned())? } else { name.to_owned() } }
    name: String { name:NAME => { *runs += 1; if name == "bad" { Err("a bad name".to_owned())? } else { name.to_owned() } } }

    pub bracketed: String { "(" name ")" }
    pub binding { "let" NAME "=" NAME }
    pub hopeless { "<" guard ">" }
    guard { NAME, error => Err("again".to_owned())? }
}

fn outline(statements: Vec<Result<String, Error>>) -> Vec<String> {
    statements
        .into_iter()
        .map(|it| it.unwrap_or_else(|error| format!("{:?}", error.span())))
        .collect()
}

#[test]
fn the_error_that_was_caught_can_be_kept_in_the_tree() {
    let recovered = Block::block(&mut 0).recover("{ a b; c; = ; }");
    let kept = Vec::from_iter(recovered.value.unwrap().into_iter().filter_map(Result::err));
    assert_eq!(Vec::from_iter(kept.iter().map(Error::span)), [4..5, 10..11]);
    assert_eq!(kept[0].to_string(), recovered.errors[0].to_string());
}

#[test]
fn where_no_token_can_follow_error_the_input_is_repaired() {
    let recovered = Block::block(&mut 0).recover("{ a; b;");
    assert_eq!(outline(recovered.value.unwrap()), ["a", "b"]);
    assert!(recovered.errors[0].to_string().ends_with("inserted `}`"));
}

#[test]
fn without_repair_only_error_productions_apply() {
    assert!(Block::block(&mut 0).without_repair().recover("{ a b; }").value.is_some());
    let recovered = Block::block(&mut 0).without_repair().recover("{ a; b;");
    assert_eq!((recovered.value, recovered.errors.len()), (None, 1));
}

#[test]
fn a_failed_action_is_caught_on_request() {
    let text = "{ a; bad; b; let bad = c; d; [e bad f]; [g]; }";
    assert_eq!(Block::block(&mut 0).recover(text).value, None);
    let mut runs = 0;
    let recovered = Block::block(&mut runs).catch_action_errors().recover(text);
    let statements = recovered.value.unwrap();
    assert_eq!(*statements[1].as_ref().unwrap_err().kind(), ErrorKind::CaughtAction);
    assert_eq!(outline(statements), ["a", "5..8", "b", "13..25", "d", "32..35", "g"]);
    let messages = Vec::from_iter(recovered.errors.iter().map(Error::to_string));
    assert_eq!((messages.join(", ").as_str(), runs), ("a bad name, a bad target, a bad item", 4));
}

#[test]
fn an_error_production_that_fails_does_not_catch_itself_for_ever() {
    let recovered = Block::hopeless(&mut 0).catch_action_errors().recover("< = >");
    assert_eq!(recovered.value, None);
    assert_eq!(recovered.errors.last().unwrap().to_string(), "again");
}

#[test]
fn a_repair_never_makes_up_a_token_that_is_marked() {
    let recovered = Block::binding(&mut 0).recover("a = b");
    assert_eq!(recovered.value, None);
    assert!(Block::binding(&mut 0).recover("let a b").value.is_some());
}

#[test]
fn an_action_that_can_fail_waits_for_the_next_token() {
    let mut runs = 0;
    let error = Block::bracketed(&mut runs).parse("(bad=").unwrap_err();
    assert_eq!((error.to_string().as_str(), runs), ("expected `)`, found `=`", 0));
    // Here the states are merged, so the table reduces before it refuses.
    let error = Block::bracketed(&mut runs).parse("(bad;").unwrap_err();
    assert_eq!(error.to_string(), "expected `)`, found `;`");
}

manche::grammar! {
    grammar Characters;
    type Token = char;
    type Error = &'static str;
    token "(" = '(';
    token ")" = ')';
    token "x" = 'x';
    pub group { "(" inner ")" }
    inner { "x" => Err("never")? }
}

#[test]
fn with_a_lexer_of_ones_own_the_syntax_error_wins_too() {
    assert_eq!(Characters::group().parse("(x(".chars()).unwrap_err().span(), 2..3);
    assert_eq!(Characters::group().parse("(x)".chars()).unwrap_err().to_string(), "never");
}

enum Word<'a> {
    Reserved(&'a str),
    Name(&'a str),
    Type,
}

manche::grammar! {
    grammar Declarations(types: &RefCell<HashSet<String>>);
    type Token = Word<'input>;
    token "alias" = Word::Reserved("alias");
    token "int" = Word::Reserved("int");
    token ";" = Word::Reserved(";");
    token NAME: &'input str = Word::Name(name) => name;
    token TYPE = Word::Type;

    pub unit { (alias ";" | kind NAME ";")* }
    alias { "alias" kind name:NAME => { types.borrow_mut().insert(name.to_owned()); } }
    kind { "int", TYPE }
}

#[test]
fn a_repair_does_not_run_the_lexer_far_ahead_of_the_actions() {
    for gap in [0, 1, 10_000] {
        let text = format!("int a {}alias int len ; len n ;", "int b ; ".repeat(gap));
        let types = RefCell::default();
        let parser = Declarations::unit(&types);
        let words = text.split(' ').map(|word| match word {
            "alias" | "int" | ";" => Word::Reserved(word),
            _ if types.borrow().contains(word) => Word::Type,
            _ => Word::Name(word),
        });
        assert_eq!(parser.recover(words).errors.len(), 1, "{gap} declarations between");
    }
}

#[test]
fn miette_draws_a_pointer_at_the_end_and_reads_any_bytes() {
    let narrated = |diagnostic: &dyn miette::Diagnostic| {
        let mut text = String::new();
        miette::NarratableReportHandler::new().render_report(&mut text, diagnostic).unwrap();
        text
    };
    let error = crate::Sums::sum().parse("1 +").unwrap_err();
    let report = miette::Report::new(error.clone()).with_source_code("1 +");
    assert!(narrated(report.as_ref()).contains("label at line 1, column 3: here"));
    assert!(
        narrated(&error.clone().with_input(b"1 +")).contains("label at line 1, column 4: here")
    );
    assert!(narrated(&error.with_input(b"\xFF\xC3+")).contains("??+"));
}
