//! A grammar past a limit is refused with an error that names it, and a merely large one is not.
//!
//! A test's thread has less stack than rustc gives a macro.

/// The first token that each error points at, and its message.
fn errors(body: &str) -> Vec<(String, String)> {
    let expansion = manche_compiler::expand(format!("grammar G; {body}").parse().unwrap());
    expansion.errors.into_iter().map(|it| (it.first.source_text().unwrap(), it.message)).collect()
}

/// Gives the first token that the error points at.
#[track_caller]
fn assert_refused(body: &str, limit: &str) -> String {
    let mut errors = errors(body);
    assert!(errors.len() == 1 && errors[0].1.contains(limit), "{errors:?}");
    errors.remove(0).0
}

fn each(count: usize, write: impl Fn(usize) -> String) -> String {
    (0..count).map(write).collect()
}

fn nested(depth: usize, opening: &str, inside: &str, closing: &str) -> String {
    opening.repeat(depth) + inside + &closing.repeat(depth)
}

#[test]
fn nesting_is_limited_in_a_symbol_and_through_inline_rules() {
    assert_refused(&format!("pub s {{ {} }}", nested(500, "(", "'a'", ")")), "16 deep");
    let chain = |length: usize, groups: usize| {
        let next = |at: usize| nested(groups, "(", &format!("t{}", at + 1), ")");
        let rules = each(length, |at| format!("#[inline] t{at}: u8 {{ x:{} => x }}", next(at)));
        format!("pub s: u8 {{ t0 }} {rules} t{length}: u8 {{ 'a' => 1 }}")
    };
    assert_refused(&chain(5_000, 0), "32 deep");
    assert_refused(&chain(31, 16), "64 deep");
    assert!(errors(&chain(31, 1)).is_empty());
}

#[test]
fn a_type_is_limited_as_written_and_with_its_arguments() {
    let deep = nested(5_000, "Box<", "u8", ">");
    assert_refused(&format!("pub s: {deep} {{ 'a' => todo!() }}"), "100 brackets");
    let growing = |written: &str| {
        format!("pub s {{ {} }} p<X>: {written} {{ X => todo!() }}", nested(15, "p<", "'a'", ">"))
    };
    assert_refused(&growing("(X, X, X, X)"), "1000 tokens");
    assert!(errors(&growing("Quadruple<X>")).is_empty());
}

#[test]
fn an_expansion_is_limited_in_productions_and_symbols() {
    assert_refused(&format!("pub s {{ {} }}", "'a',".repeat(30_001)), "30000 productions");
    let doubling = each(30, |at| format!("#[inline] t{at} {{ t{0} t{0} }}", at + 1));
    assert_refused(&format!("pub s {{ t0 }} {doubling} t30 {{ 'a' }}"), "400000 symbols");
    // Each symbol counts once, so this passes the next limit first.
    assert_refused(&format!("pub s {{ {} }}", "'a' ".repeat(210_000)), "60000 states");
}

#[test]
fn lists_are_limited() {
    let lists = each(5_001, |at| format!("\"a{at}\"+,"));
    assert_eq!(assert_refused(&format!("pub s {{ {lists} }}"), "5000 lists"), "\"a5000\"");
}

#[test]
fn few_states_can_still_take_too_many_steps() {
    let prefixes = each(1_000, |at| format!("\"a{at}\" s,"));
    assert_refused(&format!("pub s {{ {prefixes} {} }}", "'b' ".repeat(50_000)), "40000000 steps");
}

#[test]
fn conflicts_are_limited() {
    let operators = each(800, |at| format!("e \"o{at}\" e,"));
    assert_refused(&format!("pub e {{ {operators} 'n' }}"), "500000 reductions");
}

#[test]
fn each_limit_of_the_lexer_is_named() {
    assert_refused(&(each(1_000, |at| format!("mode m{at} {{}}")) + "pub s { 'a' }"), "1000 modes");
    for (pattern, limit) in [
        (&*format!("a{}", "(?!b)".repeat(65)), "64 look-aheads"),
        ("(a|b)*a(a|b){25}", "30000 states"),
        ("(a{1000}){1000}", "100000 nodes"),
        ("(a?){5000}b", "3000000 steps"),
    ] {
        assert_refused(&format!("token A = {pattern:?}; pub s {{ A }}"), limit);
    }
}

#[test]
fn nesting_is_limited_in_a_pattern() {
    let pattern = |depth| nested(depth, "(", "a", ")");
    let grammar = |depth| format!("token A = {:?}; pub s {{ A }}", pattern(depth));
    assert!(errors(&grammar(64)).is_empty());
    assert_eq!(assert_refused(&grammar(65), "(64)"), format!("{:?}", pattern(65)));
}

#[test]
fn long_chains_of_rules_need_no_call_stack() {
    let chain = |link: &str, last: &str| {
        let rules = each(20_000, |at| format!("t{at} {{ {link} t{} }}", at + 1));
        format!("pub s {{ t0 }} {rules} t20000 {{ {last} }}")
    };
    assert!(errors(&chain("", "'a'")).is_empty());
    assert!(errors(&chain("", "()")).is_empty());
    // A shorter chain has a dense table, where unit productions may be skipped.
    let rules = each(10_000, |at| format!("t{at} {{ t{} }}", at + 1));
    assert!(errors(&format!("pub s {{ t0 }} {rules} t10000 {{ 'a' }}")).is_empty());
    assert_refused(&chain("", "'a', t0"), "`t11` and 19989 more");
    assert_refused(&chain("'a'", "t0"), "`t10` or 19990 more");
}

#[test]
fn errors_past_the_first_hundred_are_counted() {
    let errors = errors(&format!("pub s {{ {} }}", each(150, |at| format!("u{at},"))));
    assert!(errors.len() == 101 && errors[100].1.ends_with("50 more"), "{errors:?}");
}
