//! The calculator example.

use manche_examples::calc::Calc;

#[test]
fn operators_bind_as_in_school() {
    let cases = [
        ("2 * (3 + 4)", 14.0),
        ("1 - 2 - 3", -4.0),
        ("8 / 4 / 2", 1.0),
        ("-2 ^ 2", -4.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("2 ^ -1", 0.5),
    ];
    for (text, value) in cases {
        assert_eq!(Calc::expr().parse(text), Ok(value), "{text}");
    }
}

#[test]
fn only_input_that_ends_too_soon_asks_for_more() {
    assert!(Calc::expr().parse("2 * (3 +").unwrap_err().is_incomplete());
    assert!(!Calc::expr().parse("2 * )").unwrap_err().is_incomplete());
}
