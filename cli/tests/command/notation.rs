//! Textbook notation, seen through `manche transform`, which prints the grammar as it was read.

use crate::{Run, manche};

fn read(text: &str, flags: &[&str]) -> Run {
    manche(&[&["transform", "-"], flags].concat(), text)
}

#[track_caller]
fn assert_reads(text: &str, flags: &[&str], meant: &str) {
    let run = read(text, flags);
    assert_eq!((run.code, run.stdout.trim_end(), &*run.stderr), (0, meant, ""), "for {text:?}");
}

#[test]
fn every_arrow_means_the_same() {
    for arrow in ["->", "→", "::=", "−>", "–>", "⟶", "=>", "⇒", "-->", ":", "=", ":=", "\\to"]
    {
        assert_reads(&format!("S {arrow} a S | b"), &[], "S -> a S | b");
    }
    assert_reads("S->a S|b\nS→c", &[], "S -> a S | b | c");
}

#[test]
fn every_spelling_of_empty_means_the_same() {
    for empty in ["ε", "ϵ", "λ", "epsilon", "EPSILON", "eps", "", "''", "%empty", "/* empty */"]
    {
        assert_reads(&format!("S -> a S | {empty}"), &[], "S -> a S | ε");
        assert_reads(&format!("S -> {empty}\n  | a S"), &[], "S -> ε | a S");
    }
    assert_reads("E -> λ x . E | x", &[], "E -> 'λ' x . E | x");
}

#[test]
fn a_rule_can_be_laid_out_in_many_ways() {
    for text in [
        "E -> E + T\n   | T\nT -> id",
        "E -> E + T |\nT\nT -> id",
        "E -> E\n     + T\n   | T\nT -> id",
        "E -> E + T\n  -> T\nT -> id",
        "E -> E + T\nT -> id\nE -> T",
        "E -> E + T | T; T -> id",
        "E -> E'+'T | T\nT -> id",
        "E -> E+T|T, T -> id",
        "1. E -> E + T\n2. E -> T\n3. T -> id",
        "(1) E → E + T\n(2)   | T\n(3) T → id",
        "1 E → E + T\n2 | T\n3 T → id",
        "E → E + T (1)\n| T (2)\nT → id (3)",
        "• E\u{a0}→\u{a0}E + T ∣ T\r\n• T → id\r\n",
        "E\n  : E '+' T\n  | T\n  ;\nT : id ;",
        "E\n  -> E + T\n  | T\nT\n  -> id",
        "# sums\n// of terms\nE -> E + T  # a sum\n  | T // one term\n/* two\nlines */ T -> id",
    ] {
        assert_reads(text, &[], "E -> E + T | T\nT -> id");
    }
}

#[test]
fn names_take_primes_and_angle_brackets() {
    assert_reads(
        "E → T E′\nE’ → + T E' | ε\nT → (E)",
        &[],
        "E -> T E'\nE' -> + T E' | ε\nT -> ( E )",
    );
    assert_reads(
        "<digit string> ::= <digit>|⟨digit string⟩<digit>\n<digit> ::= 0 | 1",
        &[],
        "<digit string> -> <digit> | <digit string> <digit>\n<digit> -> 0 | 1",
    );
    for prime in ["'", "’", "′", "ʹ", "ʼ", "´"] {
        assert_reads(
            &format!("<e> -> a <e>{prime}\n<e>{prime} -> b"),
            &[],
            "<e> -> a <e>'\n<e>' -> b",
        );
        let start = format!("E{prime}");
        assert_eq!(manche(&["parse", "-", "b", "--start", &start], "E -> a E′\nE′ -> b").code, 0);
    }
    assert_reads(
        "stmt-list -> end-stmt | stmt\nstmt -> x",
        &[],
        "stmt-list -> 'end-stmt' | stmt\nstmt -> x",
    );
}

#[test]
fn any_text_can_be_a_terminal() {
    assert_reads("S -> ‘a’ “b” `c` \"d\" 'S' '|' 'x y' 'ε'", &[], "S -> a b c d 'S' '|' 'x y' 'ε'");
    assert_reads(
        r#"S -> <script> " \ '\' "\"" '\''"#,
        &[],
        r#"S -> <script> '"' '\\' '\\' '"' "'""#,
    );
    assert_reads(
        "E -> E || E | E <= E | E => E | x ; | #",
        &[],
        "E -> E '||' E | E <= E | E '=>' E | x ; | '#'",
    );
}

#[test]
fn a_closing_dollar_is_the_end_of_input() {
    assert_reads("S -> E $\nE -> n", &[], "S -> E\nE -> n");
    assert_reads("S -> n $ | S n", &[], "S -> n '$' | S n");
}

#[test]
fn symbols_run_together_name_the_flag_that_parts_them() {
    let run = read("S -> aSb | begin S end", &[]);
    run.assert_says("`aSb` is read as one terminal, but probably means 3 symbols");
    run.assert_says("--compact");
    assert_reads("S -> aSb | ab | ε", &["--compact"], "S -> a S b | a b | ε");
    assert_reads(
        "E->TE'\nE'->+TE'|ε\nT->(E)|id",
        &["--compact"],
        "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id",
    );
    assert_reads(
        "S -> IF E THEN S | Exit | ELSE\nE -> NUM",
        &[],
        "S -> IF E THEN S | Exit | ELSE\nE -> NUM",
    );
}

#[test]
fn a_doubtful_reading_gets_a_warning() {
    for (text, warning) in [
        ("S -> A* b\nA -> a", "`*` is read as a terminal"),
        ("S -> A # A\nA -> a", "`#` starts a comment here"),
        ("S -> abSbabb | do S", "`abSbabb` is read as one terminal"),
        ("S -> a S b | ab", "`ab` is read as one terminal"),
        ("S -> ( S ) | ()", "`()` is read as one terminal"),
        ("S -> A B\nA -> a", "`B` has no rule"),
        ("𝑆 -> a S | b", "`S` has no rule"),
        ("S -> a S | ε.", "`ε.` is read as one terminal"),
        ("S -> a S | ^", "`^` is read as a terminal"),
        ("E -> T { + T }\nT -> n", "`{` is read as a terminal"),
        ("E -> T ( + | - ) T\nT -> n", "`(` is read as a terminal"),
        ("S -> a A A->b", "this second `A->b`"),
        ("S -> a | b | … | z", "`…` is read as a terminal"),
        ("S -> n | -n", "`-n` is read as one terminal"),
        ("S -> a {print}", "`{print}` is read as one terminal"),
        ("S -> A\nA -> a A | ε ;", "`;` is read as a terminal"),
        ("S -> a S\n     b", "this line continues the one above"),
        ("first : S → a", "this second `→`"),
        ("1. S -> A\n2. A -> a\n3. S -> b", "the tables number productions rule by rule"),
        ("S ->\n  a b\n  c d", "this line continues the one above"),
        ("S -> a S'", "`S'` has no rule"),
        ("S -> a A A -> b", "this second `->`"),
        ("S -> A ;\nA -> a ;", "every rule ends with `;`"),
        ("S -> a S b | ε ;", "this `;` does not end the rule"),
        ("S -> x\n   -- y", "this line is read as a comment"),
        ("%lefft +\nS -> x", "this line is read as a comment"),
    ] {
        let run = read(text, &[]);
        assert_eq!(run.code, 0, "{run:?}");
        run.assert_says(&format!("warning: {warning}"));
    }
}

#[test]
fn mistakes_are_located() {
    for (text, error, place) in [
        ("S -> a\nnonsense here", "expected a rule", "2:1"),
        ("S -> a\na S -> b", "must be one name", "2:1"),
        ("-> a", "no name before its arrow", "1:1"),
        ("S -> a 'b", "never closed", "1:8"),
        ("S -> a /* b", "never closed", "1:8"),
        ("%start T\nS -> a", "no rule to start from", "1:8"),
        ("#[inline]\nS -> a", "cannot have this attribute", "1:1"),
        ("S -> #[inline] a", "cannot have this attribute", "1:6"),
        ("S -> a\n  #[prefer(shift)]\n  | b", "cannot have this attribute", "2:3"),
        ("S -> a %prec | b", "expected a level", "1:8"),
        ("S -> a %prec NEG", "`NEG`", "1:14"),
        ("# nothing", "no rules", "1:1"),
    ] {
        let run = read(text, &[]);
        assert_eq!((run.code, &*run.stdout), (2, ""), "{run:?}");
        run.assert_says(error);
        run.assert_says(&format!("<stdin>:{place}"));
    }
}

#[test]
fn precedence_lines_settle_conflicts() {
    for lines in ["%left +\n%left *", "%left +;\n%left '*';", "left \"+\";\nleft \"*\";"] {
        assert_eq!(crate::check(format!("{lines}\nE -> E + E | E * E | n")).figures(), [7, 0, 0]);
    }
}

#[test]
fn an_alternative_takes_a_level_or_a_preference() {
    for negation in ["- E %prec NEG", "#[prec(NEG)] - E", "#[prec(\"-\")] - E"] {
        let grammar = format!("%left -\n%left *\n%right NEG\nE -> E - E | E * E | {negation} | n");
        let run = manche(&["parse", "-", "- n * n", "--derivation"], grammar);
        run.assert_says(if negation.contains("NEG") { "E\n⇒ E * E\n" } else { "E\n⇒ - E\n" });
    }
    for (preference, steps) in [("shift", "E - E\n⇒ E - E - E"), ("reduce", "E - E\n⇒ E - n")] {
        let grammar = format!("E -> #[prefer({preference})] E - E | n");
        let run = manche(&["parse", "-", "n - n - n", "--derivation"], grammar);
        assert!(
            run.stdout.starts_with(&format!("E\n⇒ {steps}")) && run.stderr.is_empty(),
            "{run:?}"
        );
    }
}

#[test]
fn the_last_line_needs_no_line_break() {
    assert_reads("op -> && | ||", &[], "op -> && | '||'");
}
