//! The first fix of a conflict gives the tree that the author meant, and loses no input.

use crate::manche;
use manche_cli::notation::load::{Options, load};
use manche_compiler::grammar::Symbol;
use manche_tests::reference::{self, Outcome};
use manche_tests::shorthand;

fn grammar(rules: &str) -> String {
    format!("grammar! {{ grammar G; token ID = \"[a-z]+\"; token N = \"[0-9]+\"; {rules} }}")
}

fn errors(rules: &str) -> String {
    let run = manche(&["check", "-"], grammar(rules));
    run.stderr.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Fixes `text`, and checks that each of `trees` gets just the brackets that it has: one pair
/// for each part of several tokens, but the whole.
#[track_caller]
fn assert_trees(text: &str, trees: &[&str]) -> String {
    let fixed = manche(&["fix", "-"], text);
    assert_eq!(fixed.code, 0, "{fixed:?}");
    let built = manche_compiler::build(
        &load("-", fixed.stdout.as_bytes(), &Options::default()).unwrap().surface,
    );
    let (grammar, table) = (built.grammar, built.table.unwrap());
    assert_eq!(table.conflicts().count(), 0);
    for tree in trees {
        let bare = tree.replace(['‹', '›'], "");
        let outcome = reference::parse(&grammar, &table, 0, &shorthand::terminals(&grammar, &bare));
        let Outcome::Accepted(mut reductions) = outcome else {
            panic!("{bare} in {}", fixed.stdout)
        };
        let mut words: Vec<&str> = bare.split(' ').collect();
        let (drawn, _) = bracketed(&grammar, &mut reductions, &mut words);
        assert_eq!(drawn, format!("‹{tree}›"), "{}", fixed.stdout);
    }
    fixed.stdout
}

/// Undoes the last of `reductions`. Gives its words with their brackets, and how many they are.
fn bracketed(
    grammar: &manche_compiler::grammar::Grammar,
    reductions: &mut Vec<manche_compiler::grammar::ProductionId>,
    words: &mut Vec<&str>,
) -> (String, usize) {
    let mut parts = Vec::new();
    for symbol in grammar.productions[reductions.pop().unwrap().index()].right.iter().rev() {
        parts.insert(
            0,
            match symbol {
                Symbol::Terminal(_) => (words.pop().unwrap().to_owned(), 1),
                Symbol::Nonterminal(_) => bracketed(grammar, reductions, words),
            },
        );
    }
    parts.retain(|it| it.1 > 0);
    let text = parts.iter().map(|it| &*it.0).collect::<Vec<_>>().join(" ");
    (if parts.len() > 1 { format!("‹{text}›") } else { text }, parts.iter().map(|it| it.1).sum())
}

#[test]
fn a_level_that_does_not_apply_is_explained_and_completed() {
    let rules = r#"left APP; pub e { ID, "(" e ")", #[prec(APP)] e e }"#;
    assert!(errors(rules).contains("the level `APP` does not apply"));
    assert!(
        assert_trees(&grammar(rules), &["‹ID ID› ID", "‹ID ‹( ID )›› ID"])
            .contains(r#"left APP ID "(";"#)
    );
}

#[test]
fn operators_in_one_group_get_their_own_levels() {
    let rules = r#"pub all { s* } s { #[prefer(shift)] e ";"? }
        e { N, e ("+" | "-" | "*") e, "return" e?, "-" e }"#;
    assert_trees(
        &grammar(rules),
        &["‹N * N› - N", "N - ‹N * N›", "‹- N› * N", "return ‹N + N›", "return ‹- N›"],
    );
}

#[test]
fn operators_behind_rules_are_inlined() {
    let rules = r#"pub e { N, bin<mul>, bin<add>, e "!=" e } bin<Op> { e Op e } mul { "*", "/" } add { "+", "-" }"#;
    let trees = ["N + ‹N * N›", "‹N / N› - N", "‹N + N› != N"];
    assert!(assert_trees(&grammar(rules), &trees).contains("#[inline] mul"));
    assert_trees("E -> E O E | N\nO -> + | - | * | / | !=", &trees);
    assert_trees("%token N\n%%\ne: e o e | N; o: '+' | '-' | '*' | '/' | \"!=\";", &trees);
    assert_trees(
        &grammar(r#"pub e { N, u e, e "+" e, e "and" e } u { "-", "not" }"#),
        &["‹- N› + N", "‹not ‹N + N›› and N"],
    );
}

#[test]
fn operators_of_every_shape_group_as_is_usual() {
    let rules = r#"pub e { ID, e "?" e ":" e, e "=" e, e "==" e, e "<" e, e "+" e, e "*" e, e "**" e, e "^" e,
        e "&" e, e "&&" e, e ".." e, "-" e, e "." ID, e "(" ")", e "++", e "as" ty, "(" ty ")" e,
        "if" e "then" e, "if" e "then" e "else" e } ty { "int" }"#;
    let trees = [
        "ID = ‹ID = ‹ID ? ID : ‹ID ? ID : ID›››",
        "‹ID < ID› == ‹ID < ID›",
        "ID ^ ‹ID & ‹ID + ID››",
        "- ‹ID ** ‹ID ** ‹‹ID . ID› ( )›››",
        "‹‹- ID› as int› * ID",
        "‹( int ) ‹ID ++›› + ID",
        "ID .. ‹ID + ID›",
        "if ID then ‹if ID then ID else ‹ID && ID››",
    ];
    assert!(!assert_trees(&grammar(rules), &trees).contains("#[try"));
}

#[test]
fn tokens_are_known_by_their_patterns_names_and_aliases() {
    let rules = r#"token A = r"\*"; token B = r"\+"; pub e { e B e, N, e A e }"#;
    assert_trees(&grammar(rules), &["‹N A N› B ‹N A N›"]);
    assert_trees(
        "%token N T_MUL X \"+\"\n%%\ne: e T_MUL e | e X e | N;",
        &["‹N T_MUL N› X ‹N T_MUL N›"],
    );
    assert_trees("E -> E and E | E = E | E < E | E or E | N", &["‹‹N = N› and ‹N = N›› or N"]);
}

#[test]
fn a_minus_after_an_operand_subtracts() {
    let rules = r#"pub e { ID, e e, e "-" e, e "*" e, "-" e }"#;
    assert_trees(&grammar(rules), &["‹ID ID› - ‹ID * ID›", "‹ID - ID› - ID"]);
}

#[test]
fn where_a_level_would_lose_inputs_the_input_decides_in_its_order() {
    let rules = r#"pub e { ID, e "+" e, e ">" e, e "&&" e, "<" e ">" }"#;
    let trees = ["‹ID + ID› > ID", "ID && ‹ID > ID›", "‹ID > ID› && ID", "< ‹ID && ID› >"];
    assert_trees(&grammar(rules), &trees);
    let rules = r#"pub s { e "(" ")" ";", e ";" } e { ID, e "+" e, e "*" e, e "(" ID ")" }"#;
    assert_trees(&grammar(rules), &["‹ID + ID› ( ) ;", "‹‹ID * ID› + ‹ID ( ID )›› ;"]);
}

#[test]
fn a_separator_ends_what_stands_before_it() {
    let rules = r#"pub e { ID, e "," e, e "=" e, ID "(" e ** "," ")" }"#;
    assert_trees(&grammar(rules), &["‹ID = ID› , ID", "ID ( ‹‹‹ID = ID› , ID› , ID› )"]);
    let fixed = manche(&["fix", "-"], grammar(rules)).stdout;
    assert!(fixed.contains("#[try(first)] ID \"(\""), "{fixed}");
    let rules = r#"pub s { ID, s ";" s, "if" s, "if" s "else" s }"#;
    assert_trees(&grammar(rules), &["‹if ID› ; ID", "if ‹if ID else ID›", "if ‹ID ; ID› else ID"]);
}

#[test]
fn an_operator_of_three_operands_keeps_its_tree() {
    let rules = r#"pub e { ID, e "+" e, e "*" e, e "<" e, e "<" e "<" e }"#;
    assert_trees(&grammar(rules), &["ID < ‹‹ID * ID› + ID› < ID"]);
    let rules = r#"pub e { ID, e "and" e, e "or" e, e "between" e "and" e }"#;
    assert_trees(&grammar(rules), &["‹ID between ID and ID› and ID", "‹ID and ID› or ID"]);
}

#[test]
fn one_rule_takes_no_level_that_another_needs() {
    let rules = r#"pub e { N, e "+" e, t "*" e } t { ID, t "*" t, t "*" }"#;
    let fixed = assert_trees(&grammar(rules), &["‹N + N› + N"]);
    assert!(!fixed.contains("#[try] grammar"), "{fixed}");
}

#[test]
fn without_default_precedence_each_alternative_gets_its_level() {
    assert_trees(
        "%no-default-prec\n%token N\n%%\ne: e '+' e | e '*' e | N;",
        &["‹‹N * N› + N› + N"],
    );
}

#[test]
fn operators_that_cannot_be_ranked_are_said_to_be() {
    let rules = r#"pub e { N, e ("+" | "*") ID? e }"#;
    assert!(errors(rules).contains("not all operators then group by their usual strength"));
}

#[test]
fn a_call_of_a_whole_sum_is_pointed_at_and_narrowed() {
    let rules = r#"pub sum { atom, sum "+" atom } atom { ID, sum "(" sum ")" }"#;
    let column = grammar(rules).find(r#"sum "(""#).unwrap() + 1;
    let errors = errors(rules);
    assert!(
        errors.contains(&format!("<stdin>:1:{column} ")) && errors.contains("is then grouped so")
    );
    assert_trees(&grammar(rules), &["‹ID + ID› + ‹ID ( ID )›"]);
}

#[test]
fn what_needs_more_lookahead_keeps_both_readings() {
    let rules = r#"pub s { value ";", place "=" value ";" } place { ID, "(" place ")" } value { ID, "(" value ")" }"#;
    assert_eq!(
        assert_trees(&grammar(rules), &["‹( ID )› ;", "‹( ID )› = ID ;"]).matches("#[try]").count(),
        1
    );
}

#[test]
fn two_causes_are_two_errors() {
    let rules = r#"pub s { e ";", ty ID ";" } e { x, e "<" x, e ">" x } x { ID, x "[" e "]" }
        ty { ID, ID "<" ty ">", ID "[" "]" }"#;
    assert_eq!(errors(rules).matches("error: ").count(), 2);
    assert_trees(
        &grammar(rules),
        &["‹ID [ ID ]› ;", "‹ID [ ]› ID ;", "‹ID < ID› ;", "‹ID < ID >› ID ;"],
    );
}

#[test]
fn lists_that_can_both_be_empty_are_named() {
    let rules = r#"pub g { "int" many<ID> ";", "int" many<head> ";" } many<X> { (X ",")* X? } head { ID "(" ")" }"#;
    assert!(errors(rules).contains("both `many<ID>` and `many<head>` can be empty"));
    assert_trees(&grammar(rules), &["int ;", "int ID ;", "int ‹ID ( )› ;"]);
}

#[test]
fn a_form_that_is_never_used_gets_a_warning() {
    let rules =
        r#"left "." "("; pub e { ID, e "." name, e "(" ")", e "." name "!"? "(" ")" } name { ID }"#;
    assert!(errors(rules).contains(r#"can never be used in the form `e → e "." name "(" ")"`"#));
    assert!(!errors(&rules.replace("pub e", "#[allow(unused)] pub e")).contains("form"));
}

#[test]
fn a_dangling_else_is_fixed_in_each_notation_without_try() {
    let trees = ["if x then ‹if x then x ‹else x››"];
    let textbook = assert_trees("E -> x | if E then E T\nT -> ε | else E\n", &trees);
    assert_eq!(textbook, "E -> x | if E then E T\nT -> #[prefer(shift)] ε | else E\n");
    let yacc =
        assert_trees("%token if then else x\n%%\ne: x | if e then e t;\nt: | else e;\n", &trees);
    assert!(
        yacc.contains("%precedence LOWEST\n%precedence else\n")
            && yacc.contains("t: %prec LOWEST |")
    );
    let rules =
        r#"pub s { short, long, "x", "while" s } short { "if" s } long { "if" s "else" s }"#;
    assert!(!assert_trees(&grammar(rules), &["if ‹while ‹if x else x››"]).contains("#[try"));
}

#[test]
fn a_rule_that_repeats_the_end_of_input_is_made_to_stop() {
    let text = grammar(r#"pub s { line* } line { ID? (";" | EOF) }"#);
    let fixed = manche(&["fix", "-"], text).stdout;
    assert!(fixed.contains("#[prefer(reduce)] line*"), "{fixed}");
    assert_eq!(manche(&["parse", "-", "a;b"], fixed).code, 0);
}

#[test]
fn advice_is_in_the_notation_of_the_file() {
    let textbook = manche(&["check", "-", "-a", "slr"], "S -> L = R | R\nL -> * R | id\nR -> L\n");
    textbook.assert_says("--algorithm lalr");
    let yacc = "%define lr.type lalr\n%%\ns: 'a' f 'd' | 'b' g 'd' | 'a' g 'e' | 'b' f 'e'; f: 'c'; g: 'c';";
    manche(&["check", "-"], yacc).assert_says("%define lr.type ielr");
    assert_eq!(manche(&["fix", "-"], yacc).stdout, yacc.replace("lalr", "ielr"));
    for text in ["S -> a\nU -> b", "%left + !\nS -> E !\nE -> E + E | E + E ! | n"] {
        let warnings = manche(&["check", "-"], text).stderr;
        assert!(warnings.contains("warning") && !warnings.contains("#[allow"), "{warnings}");
    }
}

#[test]
fn an_ambiguity_has_a_fix_for_each_reading() {
    for rules in [
        r#"pub e { N, e "-" e }"#,
        r#"pub e { "x", "if" e, "if" e "else" e }"#,
        "pub s { a, b } a { ID, N } b { ID }",
    ] {
        let object = manche(&["check", "-", "--json"], grammar(rules)).json();
        let fixes = object["causes"][0]["fixes"].as_array().unwrap();
        let mut readings: Vec<_> = fixes
            .iter()
            .filter(|it| it["lossless"] == true)
            .map(|it| it["reading"].as_u64())
            .collect();
        readings.sort();
        assert_eq!(readings, [Some(1), Some(2)], "{object}");
        assert_eq!(errors(rules).matches("is then grouped so").count(), fixes.len());
    }
}

#[test]
fn a_recipe_that_fits_is_named() {
    let manual =
        [include_str!("../../../docs/try.md"), include_str!("../../../docs/tokens.md")].concat();
    for (title, rules) in [
        (
            "Lambda or tuple",
            r#"pub e { v, "(" p ** "," ")" "=>" e } v { ID, "(" e ++ "," ")" } p { ID }"#,
        ),
        (
            "Generic call or comparisons",
            r#"pub e { x, e "<" x, e ">" x } x { ID, "(" e ")", ID "<" ID ">" "(" e ")" }"#,
        ),
        (
            "Declaration or expression",
            r#"pub s { e ";", ty ID ";" } e { ID, e "*" ID } ty { ID, ty "*" }"#,
        ),
        ("Cast or parentheses", r#"pub e { ID, "(" e ")", "(" ty ")" e } ty { ID }"#),
        (
            "A struct literal in a condition",
            r#"pub s { "if" e "{" e "}" } e { ID, ID "{" ID ":" e "}" }"#,
        ),
        ("Target or expression", r#"pub s { t "=" e, e } t { ID, "[" t "]" } e { ID, "[" e "]" }"#),
        (
            "Line breaks that end statements, as in Go",
            r#"pub all { s* } s { e ";"? } e { ID, "(" e ")", e "(" e ")" }"#,
        ),
        ("Soft keywords", r#"pub s { "match" name ":", name name "=" } name { ID, "match" }"#),
    ] {
        assert!(errors(rules).contains(&format!("\"{title}\"")), "{}", errors(rules));
        assert!(manual.contains(&format!("# {title}\n")));
    }
    assert!(!errors(r#"pub e { N, e "<" e, e ">" e, "(" e ")" }"#).contains("recipe"));
}

#[test]
fn the_first_fix_takes_the_reading_of_its_recipe() {
    let cast = r#"pub e { u, e "-" u } u { a, "-" u, "(" ty ")" u } a { ID, "(" e ")" } ty { ID }"#;
    let declaration = r#"left "*"; pub s { ty ID ";", e ";" } ty { ID, ty "*", ty "[" "]" }
        e { ID, e "*" e, ID "[" e "]" }"#;
    for (rules, input, has_type) in [(cast, "(a)-b", false), (declaration, "a*b;", true)] {
        let fixed = manche(&["fix", "-"], grammar(rules)).stdout;
        let tree = manche(&["parse", "-", input], fixed);
        assert_eq!((tree.code, tree.stdout.contains("ty")), (0, has_type), "{}", tree.stdout);
    }
}

#[test]
fn an_error_about_tokens_names_the_part_of_the_manual_that_helps() {
    for (rules, heading) in [
        ("pub s { ID INDENT s DEDENT, N }", "Indentation"),
        (r#"token SAME = r"(#)\1"; pub s { ID N SAME }"#, "`then`"),
        (r#"token TEXT = "[^']+"; pub s { ID N "'" TEXT "'" }"#, "Interpolated strings"),
    ] {
        let errors = errors(rules).replace('"', "");
        assert!(errors.contains(&format!("see {heading}, in docs/tokens.md")), "{errors}");
        assert!(include_str!("../../../docs/tokens.md").contains(&format!("# {heading}")));
    }
}

#[test]
fn a_list_before_its_own_separator_is_one_cause() {
    let errors = errors(r#"pub s { "[" items ","? "]" } items { ID ("," N)* }"#);
    assert_eq!(errors.matches("error:").count(), 1, "{errors}");
}

#[test]
fn too_many_causes_get_one_fix_for_all() {
    let rule = |it| format!("{it} -> {it}1 {it} | {it}1 {it} ! | {it}2\n");
    let text =
        format!("S -> A | B | C | D | E | F | G\n{}", ('A'..='G').map(rule).collect::<String>());
    manche(&["check", "-"], &text).assert_says("mark the whole grammar");
    let all =
        manche(&["check", "-", "--json"], &text).json()["fix_all"]["edits"][0]["text"].clone();
    assert_eq!(manche(&["check", "-"], all.as_str().unwrap().to_owned() + &text).code, 0);
}
