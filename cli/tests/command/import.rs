//! What `manche import` prints, and that the macro reads it as the same grammar.

use crate::{Run, check, manche, scratch};

/// Imports `text`, and checks that the result is accepted without a warning, with the same figures.
pub(crate) fn import(text: &str) -> Run {
    let run = manche(&["import", "-"], text);
    assert_eq!(run.code, 0, "{run:?}");
    let checked = check(&run.stdout);
    assert_eq!((checked.code, checked.figures()), (0, check(text).figures()), "{}", run.stdout);
    assert_eq!(checked.json()["warnings"], serde_json::json!([]), "{}", run.stdout);
    run
}

#[test]
fn a_calculator_comes_out_readable() {
    let path = scratch("import").join("desk-calc.y");
    let text = "%{ int n; %}\n%union { int i; }\n%token <i> NUM \"number\" SPARE\n%left '+'\n%right NEG\n%%
        lines: | lines e '\\n' { print($2); } | error '\\n';
        e: e '+' e | '-' { flip(); } e %prec NEG | \"number\";\n%%\nint main() {}";
    std::fs::write(&path, text).unwrap();
    let run = manche(&["import", path.to_str().unwrap()], "");
    assert_eq!(
        run.stdout,
        r#"manche::grammar! {
    /// The grammar of `desk-calc.y`. It parses token names separated by spaces.
    pub grammar DeskCalc;

    skip r"\s+";

    left "+";
    right NEG;

    pub lines {
        (),
        lines e "\\n",
        error "\\n",
    }

    e {
        e "+" e,
        #[prec(NEG)] "-" mid_rule_1 e,
        "NUM",
    }

    mid_rule_1 { () }
}
"#
    );
    assert_eq!(
        run.stderr,
        r#"note: dropped 2 actions, 1 prologue, 1 epilogue, 1 type tag, 1 token alias
note: dropped the directives `%union`
note: left an empty rule for 1 mid-rule action
note: respelled the terminals "\n" as the text `\n`
note: dropped the unused tokens `SPARE`
"#
    );
}

#[test]
fn conflicts_are_counted_under_the_algorithm_that_will_run() {
    let rules = "%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e'; x: 'c'; y: 'c';";
    assert!(!import(&format!("%expect-rr 2\n{rules}")).stdout.contains("#["));
    import(&format!("%define lr.type lalr\n{rules}")).assert_says(
        "#[algorithm(lalr)]\n    #[yacc_conflicts(shift_reduce = 0, reduce_reduce = 2)]",
    );
}

#[test]
fn names_become_valid_and_stay_distinct() {
    let text =
        "%left fn.x\n%%\ntype: a.b a-b a_b self self_ _ pub left mid_rule_1 {} 'x' %prec fn.x;
        a.b: '1'; a-b: '2'; a_b: '3'; self: '4'; self_: '5'; _: '6'; pub: '7'; left: '8';
        mid_rule_1: '9';";
    let run = import(text);
    run.assert_says("pub r#type {");
    run.assert_says("a_b_ a_b__ a_b self__ self_ __ r#pub left mid_rule_1 mid_rule_1_ \"x\"");
}

#[test]
fn terminals_stay_distinct_and_survive_the_skip() {
    import(r#"%token a %% s: a 'a' "a" ' ' "b c" '\t' "\\t" "" '"';"#)
        .assert_says(r#""a" "'a'" "\"a\"" "\\x20" "b\\x20c" "\\t" "'\\t'" "\"\"" "\"""#);
}

#[test]
fn only_idle_precedence_lines_are_allowed_to_be_unused() {
    import("%left '+'\n%left '*'\n%%\ne: e '+' e | 'n';")
        .assert_says("\n    left \"+\";\n    #[allow(unused)] left \"*\";\n");
}

#[test]
fn a_production_without_precedence_stays_so() {
    import("%no-default-prec\n%token none\n%left '+'\n%%\ne: e '+' e | none;")
        .assert_says("#[prec(none)] e \"+\" e");
}

#[test]
fn the_rule_that_wins_in_yacc_comes_first() {
    let run = import("%%\ns: a | b; a: 'y'; b: 'x'; a: 'x';");
    assert!(run.stdout.find("    b {").unwrap() < run.stdout.find("    a {").unwrap());
    assert!(!run.stderr.contains("#[prefer(reduce)]"));
    import("%%\ns: a | b; a: 'y'; b: 'x' | 'y'; a: 'x';").assert_says("#[prefer(reduce)]");
}

#[test]
fn a_rule_with_an_alternative_that_never_wins_is_pointed_out_and_allowed() {
    let run = import("%%\ns: a | b; a: 'x'; b: 'x' | 'y';");
    run.assert_says("    #[allow(unused)]\n    b {");
    run.assert_says("<stdin>:2:22");
}

#[test]
fn token_0_becomes_eof() {
    import("%token END 0\n%%\ns: 'a' END | 'b' EOF; EOF: 'c';")
        .assert_says("\"a\" EOF,\n        \"b\" EOF_,");
}

#[test]
fn the_type_is_named_after_the_file() {
    for (name, expected) in [("c11", "C11"), ("9p_fs", "Grammar9pFs"), ("self", "GrammarSelf")] {
        let file = crate::scratch("names").join(format!("{name}.y"));
        std::fs::write(&file, "%% s: 'a';").unwrap();
        manche(&["import", file.to_str().unwrap()], "")
            .assert_says(&format!("pub grammar {expected};"));
    }
}

#[test]
fn a_broken_file_prints_no_grammar() {
    for text in ["%%\ns: t;", "%%\ns: s | 'a';", "S -> a"] {
        let run = manche(&["import", "-"], text);
        assert_eq!((run.code, run.stdout.as_str()), (2, ""));
        run.assert_says("<stdin>:");
    }
}

#[test]
fn a_level_can_be_named_like_a_declaration() {
    let yacc = "%left '+' token skip right\n%%\ne: e '+' e | '-' e %prec right | 'n';";
    let rust = manche(&["import", "-"], yacc).stdout;
    assert!(rust.contains("r#token r#skip r#right;"), "{rust}");
    assert_eq!(check(&rust).figures(), check(yacc).figures());
}

#[test]
fn a_given_name_is_used_as_it_is_or_refused() {
    let import = |name| manche(&["import", "-", "--name", name], "%%\ns: 'a';");
    import("Größe").assert_says("pub grammar Größe;");
    for name in ["my parser", "fn", "_", "9", ""] {
        assert_eq!(import(name).code, 2, "{name}");
    }
}
