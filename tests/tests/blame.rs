//! A mistake gets one error, on the tokens at fault, with advice that fits.

/// Each error's message, and the first token that it points at.
fn errors(body: &str) -> Vec<(String, usize)> {
    let text = format!("grammar G; {body}");
    let errors = manche_compiler::expand(text.parse().unwrap()).errors;
    errors
        .into_iter()
        .map(|it| (it.message, it.first.byte_range().start - "grammar G; ".len()))
        .collect()
}

#[track_caller]
fn assert_blames(body: &str, place: &str, words: &str) {
    let errors = errors(body);
    let [(message, start)] = &errors[..] else { panic!("{errors:?}") };
    assert!(message.contains(words) && body[*start..].starts_with(place), "{errors:?}");
}

#[test]
fn a_cycle_is_blamed_on_an_alternative_that_closes_it() {
    assert_blames(r#"pub a { a "x", a b b, "y" } b { (), "b" }"#, "a b b", "derive just itself");
    assert_blames(r#"pub s { l<"y">+ "x" } l<X> { l<X>+, X }"#, "l<X>+", "derive just itself");
}

#[test]
fn a_pattern_matches_the_empty_text_even_beside_a_class_that_matches_nothing() {
    for pattern in [r"a*|[^\s\S]", " *[a&&b]?"] {
        assert_blames(
            &format!("token A = {pattern:?}; pub s {{ A }}"),
            "\"",
            "matches the empty text",
        );
    }
}

#[test]
fn declared_conflicts_are_not_counted_beside_another_mistake() {
    for (other, words) in
        [(r#""if" s "else" [s]"#, "expected"), (r#"s "+" s, "if" s "else" t"#, "`t`")]
    {
        let text = format!(
            r#"#[yacc_conflicts(shift_reduce = 1)] grammar G; pub s {{ "if" s, {other}, "x" }}"#
        );
        let errors = manche_compiler::expand(text.parse().unwrap()).errors;
        let messages: Vec<&str> = errors.iter().map(|it| &*it.message).collect();
        assert!(matches!(messages[..], [only] if only.contains(words)), "{messages:?}");
    }
}

#[test]
fn a_type_without_its_semicolon_does_not_swallow_what_follows() {
    for next in [r#"pub s { "x" }"#, r#"token X = "x"; pub s { X }"#, r#"t { "x" } pub s { t }"#] {
        assert_blames(
            &format!("type Error = &'static a::E {next}"),
            "E ",
            "expected `;` after this",
        );
    }
}

#[test]
fn what_would_have_no_effect_is_refused() {
    assert_blames(r#"pub token A = "a"; pub s { A }"#, "token", "cannot follow `pub`");
    let text = r#"#[yacc_conflicts(shift_reduce = 5, shift_reduce = 0)] grammar G; pub s { "x" }"#;
    assert!(
        manche_compiler::expand(text.parse().unwrap()).errors[0].message.contains("given twice")
    );
}

#[test]
fn advice_fits_the_mistake() {
    assert_blames(r#"pub s { l<"x"> } l<Item> { Itme }"#, "Itme", "did you mean `Item`?");
    assert_blames(
        r#"#[ignore_case] token "a"; #[ignore_case] token "A"; pub s { "a", "A" "b" }"#,
        "\"A\"",
        "spell the two alike",
    );
    assert!(!errors(r#"token OP = "[+*/-"; pub s { OP }"#)[0].0.contains("a literal"));
    assert!(
        errors(r#"pub s { a, b, c } a { "x" } b { "x" } c { "x" }"#)[0].0.contains("2 conflicts")
    );
}

#[test]
fn an_alternative_can_allow_that_it_is_never_used() {
    let warnings = |attribute: &str| {
        let text = format!(r#"grammar G; pub s {{ #[prefer(reduce)] "x", {attribute} "x" }}"#);
        manche_compiler::build(&manche_tests::shorthand::surface(&text)).diagnostics
    };
    assert!(warnings("")[0].text().contains("on the end of input"));
    assert!(warnings("#[allow(unused)]").is_empty());
}

#[test]
fn an_underscore_names_only_a_private_rule() {
    assert_blames(r#"pub _ { "a" }"#, "_", "`_` is a Rust keyword");
    assert!(errors(r#"pub s { _ } _ { "a" }"#).is_empty());
    assert!(errors(r#"pub s { _ s _, "b" } _ { (), "a" }"#).iter().all(|it| !it.0.contains("r#")));
}
