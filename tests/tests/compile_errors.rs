//! Grammars that must not compile, with their exact messages. `TRYBUILD=overwrite` renews them.

#[test]
fn mistakes_get_located_errors() {
    trybuild::TestCases::new().compile_fail("ui/**/*.rs");
}
