//! The body of a `grammar!`, through the whole macro and through the command.
#![no_main]

use manche_fuzz::GrammarFile;

libfuzzer_sys::fuzz_target!(|body: &str| {
    let file = GrammarFile::new("grammar.rs", format!("grammar! {{\n{body}\n}}").as_bytes(), &[]);
    let Ok(tokens) = body.parse::<proc_macro2::TokenStream>() else { return };
    let has_conditions = !manche_compiler::read::read(tokens.clone()).conditions.is_empty();
    let expansion = manche_compiler::expand(tokens);
    let errors: Vec<&String> = expansion.errors.iter().map(|error| &error.message).collect();
    assert!(errors.iter().all(|message| !message.is_empty()));
    // With a `cfg`, the macro gives its verdict only once rustc has answered the conditions.
    if has_conditions {
        file.check(&["--no-explain"]);
        return;
    }
    // The command decodes a file first, and refuses spaces that only proc-macro2 takes.
    if body.chars().all(|it| it == '\n' || it == ' ' || !it.is_control() && !it.is_whitespace()) {
        let (code, object) = file.check(&["--no-explain"]);
        assert_eq!(code == 0, errors.is_empty(), "{object} against {errors:?}");
        if code != 2 {
            file.explore(body.len());
        }
    }
});
