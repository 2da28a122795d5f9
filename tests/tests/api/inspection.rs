//! `tree` and `trace`.

use crate::Sums;
use manche::grammar;

#[test]
fn a_tree_shows_every_rule_and_token() {
    let tree = Sums::sum().tree("1 + x").unwrap();
    let outline = [
        "sum",
        "├─ sum",
        "│  └─ term",
        "│     └─ NUM \"1\"",
        "├─ \"+\"",
        "└─ term",
        "   └─ NAME \"x\"",
    ];
    assert_eq!(tree.to_string(), outline.join("\n"));
    let children = tree.root().children().map(|it| (it.name(), it.span(), it.text()));
    let wanted = [("sum", 0..1, None), ("\"+\"", 2..3, Some("+")), ("term", 4..5, None)];
    assert_eq!(Vec::from_iter(children), wanted);
    assert_eq!(Sums::sum().tree("1 +").unwrap_err(), Sums::sum().parse("1 +").unwrap_err());
}

#[test]
fn a_trace_ends_with_acceptance_or_the_error() {
    let steps = "shift NUM \"1\"\nreduce term → NUM\nreduce sum → term\n";
    assert_eq!(Sums::sum().trace("1").to_string(), format!("{steps}accept"));
    assert_eq!(
        Sums::sum().trace("1 2").to_string(),
        format!("{steps}error: expected `+` or end of input, found a number")
    );
}

#[test]
fn neither_runs_an_action() {
    grammar! { grammar G; pub s: u8 { x:x ** "," => x[9] } x: u8 { "x" => panic!() } }
    assert_eq!(G::s().tree("x,x").unwrap().root().span(), 0..3);
    assert!(G::s().trace("x,x").error().is_none());
}

#[test]
fn a_tree_of_any_depth_can_be_dropped() {
    assert_eq!(Sums::sum().tree(&["1"; 50_000].join("+")).unwrap().root().span(), 0..99_999);
}
