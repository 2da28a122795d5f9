//! The formula example.

use manche_examples::formula::{Environment, Value, evaluate};

fn assert_values(cases: &[(&str, &str)]) {
    for (line, value) in cases {
        assert_eq!(evaluate(&mut Environment::new(), line).unwrap().to_string(), *value, "{line}");
    }
}

#[test]
fn operators_and_functions_compute() {
    assert_values(&[
        ("1 + 2 * 3 - 8 / 4", "5"),
        ("-2 ^ 2 ^ 3", "-256"),
        ("-7 % 3", "2"),
        ("-0", "0"),
        ("1 + 1 >= 2", "true"),
        (r#"("a" < "b") != true"#, "false"),
        ("max(1, sqrt(16), abs(-3)) + min(2) + sum(1, 2, round(2.5))", "12"),
        (r#"if(len("né") == 2, "yes", "no")"#, "yes"),
        ("größe = 2; größe * größe", "4"),
    ]);
}

#[test]
fn strings_keep_their_text_and_evaluate_their_braces() {
    assert_values(&[
        (r#""""#, ""),
        (r#"" 1 + x ""#, " 1 + x "),
        (r#""true""#, "true"),
        (r#"x = 2; "{ x } {x * 2} }""#, "2 4 }"),
        (r#""a{ "b{ len("{10}") }" }c""#, "ab2c"),
        (r#""\"\{x\}\\n\n""#, "\"{x}\\n\n"),
    ]);
}

#[test]
fn variables_outlive_a_line_unless_it_fails() {
    let mut variables = Environment::new();
    evaluate(&mut variables, "x = 1").unwrap();
    evaluate(&mut variables, "x = x + 1").unwrap();
    evaluate(&mut variables, "x = 5; y = 6 )").unwrap_err();
    assert_eq!(variables, [("x".into(), Value::Number(2.0))].into());
}

#[test]
fn errors_point_at_their_cause() {
    for (line, place, message) in [
        ("1 + 6 / (2 - 2) + 1", "6 / (2 - 2)", "division by zero"),
        (r#""a {1 % 0} b""#, "1 % 0", "division by zero"),
        ("2 * rate + 1", "rate", "`rate` has not been given a value"),
        ("1 + sqrt(-1)", "sqrt(-1)", "this is too large, or is no real number"),
        ("1 + 1e999", "1e999", "this is too large, or is no real number"),
        ("1 + abs(1, 2)", "abs(1, 2)", "this function takes one number"),
        (r#"1 + 2 * "a""#, r#"2 * "a""#, "this needs a number, and has a string"),
        (r#""a {} b""#, "}", "expected an expression, found `}`"),
        (
            r#""a"#,
            "",
            "expected `\"`, text, an escape or `{`, found end of input: `\"` opened `string`, which is never closed",
        ),
    ] {
        let error = evaluate(&mut Environment::new(), line).unwrap_err();
        assert_eq!((&line[error.span()], &*error.to_string()), (place, message));
    }
}

#[test]
fn comparisons_do_not_chain() {
    assert_eq!(evaluate(&mut Environment::new(), "1 < 2 < 3").unwrap_err().span(), 6..7);
}
