//! The last state, production and terminal work at the sizes where a table's cells grow.

struct Case {
    parse: fn(&str) -> Result<bool, manche::Error>,
    /// The only sentence whose value is true.
    last: &'static str,
    /// How many terminals can start a sentence.
    first_count: usize,
}

static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/sizes.rs"));

#[test]
fn the_last_of_each_works() {
    for Case { parse, last, first_count } in CASES {
        assert_eq!(parse(last), Ok(true), "{last}");
        assert_eq!(parse(&format!("{last}!")).unwrap_err().span().start, last.len());
        assert_eq!(parse("").unwrap_err().expected().len(), *first_count);
    }
}
