//! What the command makes of LALRPOP files. `migration` compiles such imports, and runs them.

use crate::import::import;
use crate::{check, manche, scratch};

/// Asserts that the import of `rules` has each of `parts`, however it is laid out.
#[track_caller]
fn assert_becomes(rules: &str, parts: &[&str]) {
    let rust = import(&format!("grammar;\n{rules}")).stdout;
    let flat = rust.split_whitespace().collect::<Vec<_>>().join(" ");
    parts.iter().for_each(|part| assert!(flat.contains(part), "no {part:?} in {rust}"));
}

/// The first error for `text`, as `line:column message`.
fn error(text: &str) -> String {
    let run = manche(&["import", "-"], text);
    assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{run:?}");
    let mut lines = run.stderr.lines();
    let (message, place) = (lines.next().unwrap(), lines.next().unwrap());
    format!("{} {}", place.split_once("<stdin>:").unwrap().1, &message["error: ".len()..])
}

/// Saves `text` as a file called `name`, and gives its path.
fn saved(name: &str, text: &str) -> String {
    let path = scratch("lalrpop").join(name);
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().to_owned()
}

const CALCULATOR: &str = r#"// Sums.
use std::str::FromStr; // for `from_str`

grammar(scale: i32);

/// All of it.
pub Sum: i32 = {
    // Left to right.
    <l:Sum> "+" /* or more */ <r:Term> => l + r, // adds

    Term,
    // Nothing else.
};

Term = { Num, "(" <Sum> ")" };

Num: i32 = r"[0-9]+" => {
  // It fits.
  i32::from_str(<>).unwrap() * scale
};
// The end.
"#;

#[test]
fn a_calculator_keeps_its_names_actions_and_comments() {
    let run = import(CALCULATOR);
    assert_eq!(
        run.stdout,
        r#"// Sums.
use std::str::FromStr; // for `from_str`

manche::grammar! {
    pub grammar Parser(scale: i32);

    skip r"\s+";
    token NUM = r"[0-9]+";

    /// All of it.
    pub Sum: i32 {
        // Left to right.
        /* or more */
        l:Sum "+" r:Term => l + r, // adds

        Term,
        // Nothing else.
    }

    Term: i32 {
        Num,
        "(" Sum ")",
    }

    Num: i32 {
        text:NUM => {
            // It fits.
            i32::from_str(text).unwrap() * scale
        }
    }
    // The end.
}
"#
    );
    run.assert_says("<stdin>:7: replace `SumParser::new().parse(scale, input)` with `Parser::Sum(scale).parse(input)`");
}

#[test]
fn the_other_subcommands_read_the_file_itself() {
    let path = saved("calc.lalrpop", CALCULATOR);
    manche(&["check", &path], "").assert_says("conflicts: none");
    manche(&["report", &path], "").assert_says("Sum → Sum \"+\" Term");
    assert_eq!(manche(&["parse", &path, "1 + (2)"], "").code, 0);
    assert_eq!(manche(&["parse", &path, "1 + )"], "").code, 1);
    let sample = manche(&["sample", &path, "--count=1"], "").stdout;
    assert_eq!(manche(&["parse", &path, sample.trim()], "").code, 0);
}

#[test]
fn a_conflict_is_shown_in_the_file_and_fixed_only_after_an_import() {
    let text = "grammar;\npub E: () = {\n  \"n\",\n  <a:E> \"+\" <b:E> => (),\n};\n";
    let path = saved("sum.lalrpop", text);
    let run = manche(&["check", &path], "");
    assert_eq!(run.code, 1);
    run.assert_says("sum.lalrpop:4:");
    run.assert_says("left \"+\";");
    manche(&["import", &path], "").assert_says("the grammar has 1 conflict");
    let fix = manche(&["fix", &path], "");
    fix.assert_says("run `manche import`");
    assert_eq!((fix.code, std::fs::read_to_string(path).unwrap().as_str()), (2, text));
}

#[test]
fn the_placeholder_stands_for_the_selected_symbols() {
    let rules = r#"A = "a"; pub S: T = {
        "1" <A> "," <A> => f(<>, a),
        "2" <A> <A> => g(<>, 0, <>),
        "3" <mut x:A> <(y, (mut z, w)):P> => T {<>},
        "4" <A> => format!("<> {<>}" /* <> */),
    }; P = A Q; Q = A A;"#;
    assert_becomes(
        rules,
        &[
            r#""1" a2:A "," a3:A => f(a2, a3, a)"#,
            "a:A a2:A => g(a, 0, a2)",
            "mut x:A (y, (mut z, w)):P => T {x, (y, (z, w))}",
            r#"format!("<> {a}" /* <> */)"#,
            "P: (&'input str, (&'input str, &'input str)) { a:A q:Q => (a, q) }",
        ],
    );
}

#[test]
fn a_group_that_selects_as_manche_does_not_becomes_a_rule_everywhere() {
    let rules = r#"N = "n"; L<X> = (<X> ",")*; pub S = { "1" <L<N>>, "2" <L<"x">>, "3" <(<N> ",")+>, "4" <(<N> ";")+> };"#;
    assert_becomes(
        rules,
        &[
            r#"L<X>: Vec<X> { First<X, ",">* }"#,
            r#""3" First<N, ",">+"#,
            r#""4" (N ";")+"#,
            "#[inline] First<A, B>: A { a:A B => a }",
        ],
    );
}

#[test]
fn a_marker_beside_an_absent_symbol_gives_what_lalrpop_gives() {
    let rules = r#"D = "d"; pub S: usize = {
        "1" D* <l:@L> <x:"async"?> "def" => f(l, x),
        "2" <d:D*> <r:@R> ";" => f(r),
        "3" <@L> D <@R> => f(<>),
    };"#;
    assert_becomes(
        rules,
        &[
            "let l = span!(x..).start;",
            "let r = if !d.is_empty() { span!(..=d).end } else { span!(token).start };",
            "let (start, end) = (span!(d).start, span!().end);",
        ],
    );
    let rules = r#"E: () = => (); pub S: usize = "a" E <@R>;"#;
    assert_becomes(rules, &["#[empty_at_next_token]", r#""a" E => span!().end"#]);
}

#[test]
fn precedence_becomes_a_rule_for_each_level() {
    let rules = r#"pub E: () = {
        #[precedence(level = "0")] "n",
        #[precedence(level = "2")] #[assoc(side = "right")] E "^" E, E "?" E ":" E,
        #[precedence(level = "1")] "-" E,
        #[precedence(level = "10")] #[assoc(side = "none")] E "<" E,
    };"#;
    assert_becomes(
        rules,
        &[
            r#"pub E { E2 "<" E2, E2, } E2 { E1 "^" E2, E1 "?" E1 ":" E2, E1, } E1 { "-" E1, E0, } E0 { "n" }"#,
        ],
    );
}

#[test]
fn a_macro_with_conditions_is_copied_with_those_that_pass_it_a_parameter() {
    let rules = r#"pub S: () = { "1" B<"x">, "2" B<"yz"> }; B<M>: () = A<M>; Spare<X> = X;
        A<M>: () = { "a" if M == "x", "b" if M != "x", "c" if M ~~ "^y", "d" if M !~ "z$" };"#;
    assert_becomes(rules, &[r#"BX { AX } BYz { AYz } AX { "a", "d", } AYz { "b", "c", }"#]);
    import(&format!("grammar; {rules}")).assert_says("dropped the macro `Spare`");
}

#[test]
fn only_the_instances_whose_positions_differ_are_copied() {
    let rules = r#"#[inline] Sp<X> = @L X @R; N = "n"; pub S: () = Sp<"a"> Sp<"b"> Sp<N?>;"#;
    assert_becomes(rules, &["#[inline] Sp<X>: (usize, X, usize) {", r#"{ Sp<"a"> Sp<"b"> SpN }"#]);
}

#[test]
fn fallible_and_infallible_actions_keep_their_meaning_of_return() {
    let rules =
        r#"pub S: u8 = { "a" =>? f(), "b" =>? Ok(g()?), "c" => { return 1; }, "d" => span!(1) };"#;
    assert_becomes(
        rules,
        &[
            "type Error = lalrpop_util::ParseError<usize, lalrpop_util::lexer::Token<'input>, &'static str>;",
            r#""a" => return f(), "b" => g()?, "c" => (|| -> u8 { return 1; })(), "d" => own_span!(1),"#,
            "use span as own_span;",
        ],
    );
}

#[test]
fn a_match_block_keeps_its_tiers_names_and_skips() {
    let text = r#"grammar; match { r"[ ]*" => {}, r"(?i)if" => "IF", "é" => E } else { r"[a-zA-Z]+" => ID, _ }
        pub S: () = "IF" ID E r"(?i)1?x{0,2}(|;)";"#;
    import(text).assert_says(r#"token S2 = r"(?i)1x{0,2}(|;)|(?i)x{1,2}(|;)|(?i)(;)";"#);
    let path = saved("match.lalrpop", text);
    let codes = ["iF iffy é 1X", "if if é ;", "if a é", "if\na é ;"]
        .map(|it| manche(&["parse", &path, it], "").code);
    assert_eq!(codes, [0, 1, 1, 1]);
    let hidden = r#"grammar; match { r"[a-z]+" => ID } else { _ } pub S: () = ID "if";"#;
    import(hidden).assert_says("LALRPOP never reads \"if\"");
}

#[test]
fn extern_tokens_carry_what_is_used_of_them() {
    let rules = r#"pub S: T = { <"+"> <Num> "-" => f(<>), #[cfg(feature = "x")] <"str"> => g(<>), <!> => h(<>) };
    extern { type Location = Pos; type Error = Bad; enum Tok<'input> {
        "+" => Tok::Plus, "-" => Tok::Minus, Num => Tok::Num(<Vec<u8>>, _, <bool>),
        #[cfg(feature = "x")] "str" => Tok::Str { text: <&'input str>, .. },
    } }"#;
    assert_becomes(
        rules,
        &[
            "type Token = Tok<'input>; type Position = Pos;",
            r#"token "+": Tok<'input> = whole @ Tok::Plus => whole; token "-" = Tok::Minus;"#,
            "token Num: (Vec<u8>, bool) = Tok::Num(it1, _, it2) => (it1, it2);",
            r#"#[cfg(feature = "x")] token "str": &'input str = Tok::Str { text: it, .. } => it;"#,
            "Recovery: lalrpop_util::ErrorRecovery<Pos, Tok<'input>, Bad>",
        ],
    );
    let text = format!("grammar; {rules}");
    import(&text).assert_says(".without_repair().recover(tokens)");
    let with = manche(&["check", "-", "--json", "--cfg", "feature=\"x\""], &text).json();
    assert_eq!(
        with["productions"].as_u64(),
        check(&text).json()["productions"].as_u64().map(|it| it + 1)
    );
}

#[test]
fn what_needs_a_person_is_listed_with_its_line() {
    let text = "use lalrpop_util::ParseError;\n#[LALR]\ngrammar;\npub S: u8 = \"a\" =>?\n Err(ParseError::User { error: input });";
    let run = import(text);
    for note in [
        ":1: this names `lalrpop_util`",
        ":2: dropped `#[LALR]`",
        ":4: `=>?` actions",
        ":5: this names `ParseError`",
    ] {
        run.assert_says(note);
    }
    run.assert_says("`Parser::S(input).parse(input)`");
}

#[test]
fn the_way_in_which_the_file_was_saved_is_named() {
    let latin = manche(&["import", "-"], b"grammar;\n// caf\xe9\npub S = \"a\";");
    latin.assert_says("<stdin>:2: the file is not UTF-8");
    latin.assert_says("// café");
    manche(&["import", &saved("red.lalrpop", "\x1b[31mgrammar;")], "").assert_says("colour codes");
    manche(&["check", &saved("empty.lalrpop", "")], "").assert_says("the file is empty");
    assert_eq!(import(&CALCULATOR.replace('\n', "\r\n")), import(CALCULATOR));
}

#[test]
fn names_that_rust_or_manche_keep_are_respelled() {
    let rules =
        r#"pub r#gen: u8 = <try:error> `a b` ! => try; error: u8 = "a" => Parser; `a b` = "b";"#;
    assert_becomes(
        rules,
        &["grammar Parser2;", "pub r#gen: u8 { r#try:error_ RuleAB error => try }"],
    );
}

#[test]
fn mistakes_are_located() {
    for (rules, message) in [
        ("pub S = T;", "2:9 no rule or token is named `T`"),
        ("pub S = M<S, S>; M<X> = X;", "2:9 `M` takes 1 argument, but is given 2"),
        ("pub S = \"a\" => 1;", "2:5 the type of `S` cannot be inferred"),
        ("pub S = S \"a\";", "2:5 the type of `S` cannot be inferred"),
        ("pub S: u8 = \"a\" => f(1;", "2:21 this `(` is never closed"),
        ("pub S = \"a;", "2:9 this literal is never closed"),
        ("pub S = \"a\"; /* b", "2:14 this comment is never closed"),
        ("pub S = \"\\q\";", "2:9 this string has an escape that LALRPOP does not know"),
        ("pub S = (<x:\"a\">);", "2:10 a symbol inside a group or an argument cannot have a name"),
        ("pub S = M<S>; M<X> = X if X == \"a\";", "2:11 this argument has to be a string"),
        ("match { \"a\" } pub S = \"b\";", "2:23 the `match` block has no such token"),
        ("extern { enum T {} } pub S = \"b\";", "2:30 `extern` has no such token"),
        (
            "pub S: () = { \"a\", #[precedence(level = \"1\")] \"b\" };",
            "2:15 the first alternative needs a `#[precedence]`, since others have one",
        ),
        ("pub S: () = M<\"a\">; M<X>: () = M<(X X)>;", "2:32 this macro expands too far"),
    ] {
        assert_eq!(error(&format!("grammar;\n{rules}")), message);
    }
}

#[test]
fn nesting_and_inference_are_limited() {
    let nested =
        |depth: usize| format!("grammar; pub S = {}\"a\"{};", "(".repeat(depth), ")".repeat(depth));
    import(&nested(15));
    assert!(error(&nested(100_000)).ends_with("this symbol is nested more than 16 deep"));
    let action = format!("grammar; pub S: u8 = \"a\" => {};", "(".repeat(100_000));
    assert!(error(&action).ends_with("brackets nest more than 500 deep here"));
    for (count, body) in [(300, "R@"), (40, "R@ R@")] {
        let rule = |at: usize| format!("R{at} = {};", body.replace('@', &(at + 1).to_string()));
        let text =
            format!("grammar; pub {} R{count} = \"a\";", (0..count).map(rule).collect::<String>());
        assert!(error(&text).ends_with("the type of `R0` cannot be inferred"));
    }
}

#[test]
fn instances_types_and_patterns_are_limited_in_size() {
    let uses: String = (0..201).map(|at| format!("M<\"{at}\"> ")).collect();
    let instances = format!("pub S = {uses};\nM<X>: () = {};", "X ".repeat(1_000));
    let wide = format!("pub S = T; T = {}; U = {};", "U ".repeat(150), "V ".repeat(150));
    for (rules, message) in [
        (instances, "2:1699 this macro expands too far"),
        (wide + "V: () = \"a\";", "2:5 the type of `S` cannot be inferred"),
        (format!("pub S = T; T: {} = \"a\" => 1;", "A".repeat(10_001)), "2:5 the type of `S`"),
    ] {
        let error = error(&format!("grammar;\n{rules}"));
        assert!(error.starts_with(message), "{error}");
    }
    let pattern = format!("grammar;\npub S = r\"{}\";", "a?".repeat(224));
    manche(&["check", "-"], pattern).assert_says("would never move on\n --> <stdin>:2:9");
}

#[test]
fn other_tools_files_are_refused_by_name() {
    for (name, text, tool) in [
        ("a.g4", "s : A ;", "ANTLR"),
        ("a.txt", "// A sum.\nparser grammar Sum;\ns : A ;", "ANTLR"),
        ("a.pest", "s = { a }", "pest"),
        ("b.txt", "s = { a ~ b }\na = _{ \"a\" }", "pest"),
        ("grammar.js", "module.exports = grammar({ rules: { s: $ => 'a' } });", "tree-sitter"),
        ("a.y", "s ::= A. { f(); }", "Lemon"),
        ("c.txt", "%left PLUS.\ns ::= s PLUS s.", "Lemon"),
        ("a.mly", "%token A\n%%\ns: | A { 1 };", "ocamlyacc"),
        ("b.y", "class Calc\nrule\n  s: A\nend", "Racc"),
        ("c.y", "%lex\n%%\n\"a\" return 'A'\n/lex\n%%\ns: A;", "Jison"),
        ("d.y", "%tokentype { T }\n%%\nS : a { 1 }", "Happy"),
    ] {
        for subcommand in ["check", "import"] {
            let run = manche(&[subcommand, &saved(name, text)], "");
            assert_eq!(run.code, 2, "{run:?}");
            run.assert_says(&format!("is a grammar for {tool}"));
        }
    }
    for textbook in ["s ::= a s | b .", "grammar -> rule grammar | ;", "s = { s } | a"] {
        assert!(!check(textbook).stdout.contains("is a grammar for"));
    }
}
