//! What the yacc reader makes of each construct, and what it says about broken files.

use manche_cli::io::source::Source;
use manche_cli::notation::Notation;
use manche_cli::notation::load::{Options, load};
use manche_cli::notation::yacc;
use manche_compiler::automaton::Algorithm;
use manche_compiler::diagnostic::has_errors;
use manche_compiler::grammar::{Grammar, ProductionId};
use manche_compiler::table::ConflictCounts;

fn plain(text: &str) -> Grammar {
    let (surface, mut diagnostics) = yacc::read(text);
    let built = manche_compiler::build(&surface);
    diagnostics.extend(built.diagnostics);
    assert!(!has_errors(&diagnostics), "{diagnostics:?} in {text}");
    built.grammar
}

/// The productions, between semicolons.
fn productions(text: &str) -> String {
    let grammar = plain(text);
    let own = grammar.entries.len()..grammar.productions.len();
    own.map(|it| grammar.describe(ProductionId::new(it), None)).collect::<Vec<_>>().join("; ")
}

/// The level of each production.
fn levels(text: &str) -> Vec<Option<usize>> {
    plain(text).productions[1..].iter().map(|it| it.precedence.map(|it| it.level)).collect()
}

/// Each diagnostic, as `line:column message`.
fn messages(text: &str) -> Vec<String> {
    let (surface, mut diagnostics) = yacc::read(text);
    if !has_errors(&diagnostics) {
        diagnostics.extend(manche_compiler::build(&surface).diagnostics);
    }
    let source = Source::new("", text.to_owned());
    let places = diagnostics.iter().map(|it| (source.position(it.location), &it.message));
    places.map(|((line, column), message)| format!("{line}:{column} {message}")).collect()
}

const DECORATED: &str = r#"
%{ const char *s = "%}"; /* %} */ %}
#line 7 "a.y"
%require "3.8"
%define api.value.type {std::variant<int, char>}
%define parse.error verbose
%name_prefix = "x"
%code requires { struct s { int i; }; }
%union value { int i; }
%destructor { free($$); } <*> <> list
%token <std::vector<std::pair<int, int>>> A 0x10 _("an a"), B 300 <auto (*)() -> int> C
%nterm <int> list;
%type <int> item
%%
list[all]: %empty | list[before] item { $all = $before; } %dprec 1 %merge <f>
item: "an a" | B = { old(); }; ; | C[c] %?{ ok() }
%%
} " ' %% /*
"#;

#[test]
fn everything_but_the_grammar_is_passed_over() {
    assert_eq!(productions(DECORATED), "list → (); list → list item; item → A; item → B; item → C");
    assert_eq!(messages(DECORATED), [""; 0]);
}

#[test]
fn braces_in_strings_and_comments_do_not_end_an_action() {
    for code in [
        r#"f("}", "\"}", "\\");"#,
        r"f('}', '\'', '\\', '{');",
        "/* } */ // }\n",
        "// \\\n }\n",
        "if (a) { { b; } }",
        "n = 1'000; if (n) { m = 0xf'f; }",
        r#"f(R"x(" )" })x", u8R"(})");"#,
        "f(\"a\\\n}\");",
        "f(`\"\n}`);",
        "#error can't\n",
        "f(u8'}', L'\"', \"é}\");",
    ] {
        assert_eq!(productions(&format!("%%\ns: 'a' {{ {code} }} | 'b';")), r#"s → "a"; s → "b""#);
    }
}

#[test]
fn a_mid_rule_action_is_an_empty_nonterminal() {
    assert_eq!(
        productions("%left 'b'\n%%\ns: 'a' <int>{ x }[n] 'b' { y } { z } %prec 'b';"),
        r#"s → "a" $@1 "b" $@2; $@1 → (); $@2 → ()"#
    );
}

#[test]
fn declarations_may_stand_between_rules_and_after_their_uses() {
    let text = "%left \"+\"\n%%\ne: e \"+\" e;\n%token PLUS \"+\" N;\ne: N | e PLUS;";
    assert_eq!(productions(text), "e → e PLUS e; e → N; e → e PLUS");
    assert_eq!(levels(text), [Some(0), None, Some(0)]);
}

#[test]
fn a_name_a_character_and_a_string_are_three_terminals() {
    let text = r#"%token a %% s: a 'a' "a" '\x61' '\141' '\n' '\'';"#;
    assert_eq!(productions(text), r#"s → a "a" "\"a\"" "a" "a" "\n" "'""#);
}

#[test]
fn token_zero_is_the_end_of_input() {
    let text = "%token END 0 \"end of file\"\n%%\ns: 'a' \"end of file\" | 'b' YYEOF | YYerror;";
    assert_eq!(productions(text), r#"s → "a" end of input; s → "b" end of input; s → error"#);
}

#[test]
fn each_start_symbol_is_an_entry() {
    let grammar = plain("%start b c\n%%\na: 'a'; b: a; c: a a;");
    let names = grammar.entries.iter().map(|it| &grammar.nonterminals[it.index()].name);
    assert_eq!(names.collect::<Vec<_>>(), ["b", "c"]);
}

#[test]
fn a_production_can_be_left_without_precedence() {
    let rules = "%token N\n%left '+'\n%%\ne: e '+' e | '+' e %prec '+' | e e '+' %prec N | N;";
    assert_eq!(levels(rules), [Some(0), Some(0), None, None]);
    assert_eq!(levels(&format!("%no-default-prec\n{rules}")), [None, Some(0), None, None]);
}

#[test]
fn expect_and_lr_type_carry_over() {
    let (surface, _) = yacc::read("%expect 2 %expect-rr 1 %define lr.type canonical-lr %% s: 'a'");
    assert_eq!(surface.algorithm, Algorithm::Canonical);
    let counts = ConflictCounts { shift_reduce: 2, reduce_reduce: 1 };
    assert_eq!(surface.yacc_conflicts.unwrap().0, counts);
}

#[test]
fn useless_nonterminals_are_dropped_with_a_warning_and_unused_tokens_are_not_mentioned() {
    let text = "%token A B\n%left C\n%%\ns: A | loop after;\nloop: {} A loop;\nafter: A;";
    assert_eq!(productions(text), "s → A");
    assert_eq!(
        messages(text),
        [
            "5:1 `loop` derives no sentence, so it is dropped",
            "6:1 `after` is never reached from the start symbol, so it is dropped"
        ]
    );
}

#[test]
fn a_broken_file_gets_its_line_column_and_cause() {
    for (text, message) in [
        ("", "1:1 expected a declaration or `%%`, but the file ends"),
        ("%token A\ns: A;", "2:1 this rule comes before `%%`"),
        ("%token A\n%%\n", "2:1 no rules follow this `%%`"),
        ("%{\nint i;\n%%\ns: ;", "1:1 this `%{` is never closed"),
        ("%%\ns: 'a' { f(;\nt: {};", "2:8 this `{` is never closed"),
        ("%%\ns: { \"a };", "2:6 this string is not closed on its line"),
        ("%%\ns: /* a;", "2:4 this comment is never closed"),
        ("%%\ns: 'a;", "2:4 this character literal is not closed on its line"),
        ("%%\ns: 'ab';", "2:4 a character literal holds exactly one character"),
        ("%%\ns: 'é\\q';", "2:6 this escape stands for no character"),
        ("%token <int A\n%token <b> B\n%%", "1:8 this `<` is never closed"),
        ("%%\ns 'a';", "2:3 expected `:` after `s`, found `'a'`"),
        ("%%\ns: a + b;", "2:6 unexpected character `+`"),
        ("%%\ns: ‘a’;", "2:4 unexpected character '‘' (U+2018)"),
        ("%%\ns: 'a' %prec;", "2:13 expected a token after `%prec`, found `;`"),
        ("%%\ns: 'a' %perc B;", "2:8 expected a symbol, an action, `|` or `;`, found `%perc`"),
        ("%%\ns: 'a' %empty;", "2:8 `%empty` stands in an alternative with symbols"),
        ("%%\ns: t;", "2:4 no rule or token is named `t`"),
        ("%%\ns: s 'a';", "2:1 `s` derives no sentence"),
        ("%token s\n%%\ns: ;", "3:1 `s` is a token, so it cannot have rules"),
        ("%start t\n%%\ns: ;", "1:8 the start symbol `t` has no rules"),
        ("%left 'a'\n%right 'a'\n%%\ns: 'a';", "2:8 `\"a\"` is given a precedence twice"),
        ("%expect many\n%%", "1:9 expected a number of conflicts, found `many`"),
        ("%lefft 'a'\n%%\ns: 'a';", "1:1 unknown directive `%lefft` is passed over"),
    ] {
        assert_eq!(messages(text), [message], "in {text}");
    }
}

#[test]
fn a_damaged_file_gives_a_table_or_an_error() {
    let mut rng = fastrand::Rng::with_seed(1);
    let options = Options { notation: Some(Notation::Yacc), ..Options::default() };
    for _ in 0..3_000 {
        let mut bytes = DECORATED.as_bytes().to_vec();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..bytes.len());
            let end = (start + rng.usize(..6)).min(bytes.len());
            bytes.splice(start..end, rng.choice(b"%{}'\"\\<>[]:|;/*0a \n\xe9").copied());
        }
        let loaded = load("damaged.y", &bytes, &options).unwrap();
        let built = manche_compiler::build(&loaded.surface);
        let diagnostics = [loaded.diagnostics, built.diagnostics].concat();
        assert!(built.table.is_some() || has_errors(&diagnostics), "{}", loaded.source.text);
        for diagnostic in &diagnostics {
            let shown = loaded.source.render(diagnostic, &annotate_snippets::Renderer::plain());
            assert!(shown.contains("damaged.y:"), "{shown}");
        }
    }
}

#[test]
fn a_backtick_opens_a_string_only_in_go_and_d() {
    let rules = "%token A B C\n%%\ns: A { `A } | B { `B } | C { C };";
    assert_eq!(productions(rules), "s → A; s → B; s → C");
    assert_eq!(productions(&rules.replace("{ C", "{ `C")), "s → A; s → B; s → C");
    assert_eq!(productions(&format!("%{{\npackage main\n%}}\n{rules}")), "s → A; s → C");
    assert_eq!(productions(&format!("%language \"D\"\n{rules}")), "s → A; s → C");
}

#[test]
fn digraphs_and_spliced_lines_are_read_as_c_reads_them() {
    for code in ["<% }", "{ %>", "a <<% b", "f(\"a\\ \t\n}\");", "// \\ \n }\n"] {
        assert_eq!(productions(&format!("%%\ns: 'a' {{ {code} }} | 'b';")), r#"s → "a"; s → "b""#);
    }
}

#[test]
fn a_second_alias_and_a_second_spelling_are_other_tokens() {
    let text = "%token A \"a\"\n%token A \"b\"\n%%\ns: \"a\" | \"b\";";
    assert_eq!(productions(text), r#"s → A; s → "b""#);
    assert_eq!(
        messages(text),
        ["2:10 this token already has an alias, so this string is another token"]
    );
    assert_eq!(
        productions("%%\ns: \"\\141\" | \"a\" | \"\\142\";"),
        r#"s → "\\141"; s → "a"; s → "b""#
    );
}

#[test]
fn unreachable_states_count_if_the_file_keeps_them() {
    let states = |define: &str| {
        let rules = "%left 'a'\n%%\ns: x 'a' | 'a' 'a' 'b'; x: 'a';";
        crate::check(format!("{define}\n{rules}")).figures()[0]
    };
    let defines =
        ["", "%define lr.keep-unreachable-state false", "%define lr.keep-unreachable-state"];
    assert_eq!(defines.map(states), [5, 5, 7]);
    assert_eq!(states("%define lr.keep_unreachable_states \"true\""), 7);
}

#[test]
fn other_yaccs_are_read_or_named() {
    let berkeley =
        "%0 N\n%< '+'\n%> '^'\n%2 '='\n%\\\ne: N | e '+' e | e '^' e | e '=' e | '-' e %= '^';";
    assert_eq!(levels(berkeley), [None, Some(0), Some(1), Some(2), Some(1)]);
    assert_eq!(productions("%token A B\n%error A B: \"no\"\n%error A: \"no\"\n%%\ns: A;"), "s → A");
    crate::manche(&["check", "-"], "(* a *)\n%%\ns: 'a';").assert_says("ocamlyacc");
}
