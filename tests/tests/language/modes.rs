//! Lexer modes.

use manche::{ErrorKind, grammar};

grammar! {
    grammar Script;
    skip r"\s+";
    skip r"#[^\n]*";
    token NAME = "[a-z]+";
    #[push(text)] token "\"";
    #[push(main)] token "{";
    #[pop] token "}";
    #[push(comment)] skip r"/\*";

    mode text {
        #[label("text")]
        token TEXT = r#"[^"$]+"#;
        #[push(main)] token "${";
        #[pop] token "\"";
    }
    mode comment {
        #[push(comment)] skip r"/\*";
        #[pop] skip r"\*/";
        skip r"[^*/]+|[*/]";
    }

    pub all: String { values:value* => values.join(" ") }
    value: String {
        name:NAME => name.to_uppercase(),
        "{" inner:all "}" => format!("[{inner}]"),
        "\"" parts:part* "\"" => format!("<{}>", parts.concat()),
    }
    part: String { text:TEXT => text.to_owned(), "${" all "}" }
}

#[test]
fn a_mode_has_only_its_own_tokens_and_skips() {
    let parse = |text| Script::all().parse(text).unwrap();
    assert_eq!(parse(r##""#${n}" # "a comment"##), "<#N>");
    assert_eq!(parse(r#"" a ${ {b} " /*${c}" } d""#), "< a [B] < /*C> d>");
    assert_eq!(parse("a /* \" /* } */ * / */ b"), "A B");
}

#[test]
fn a_child_has_its_parents_tokens_and_its_own_come_first() {
    grammar! {
        grammar G;
        skip " ";
        token WORD = "[a-z]+";
        token NUMBER = "[0-9]+";
        #[switch(hex)] token "$";
        mode hex: main {
            token NUMBER = "[0-9a-f]{2}";
            #[switch(deep)] token "$";
        }
        mode deep: hex { #[pop] token "!"; }
        pub all: String { kinds:kind* => kinds.into_iter().collect() }
        kind: char { WORD => 'w', NUMBER => 'n', "$" => '$', "!" => '!', "be" => 'k' }
    }
    assert_eq!(G::all().parse("ab be 1234 $ ab be 1234 abc").unwrap(), "wkn$nnnnw");
    // Popping the last mode leaves it there.
    assert_eq!(G::all().parse("$$!! ab").unwrap(), "$$!!n");
    assert_eq!(G::all().parse("$!").unwrap_err().kind(), &ErrorKind::InvalidToken);
}

#[test]
fn contextual_tokens_and_then_functions_keep_to_their_mode() {
    grammar! {
        grammar G;
        token ID = "[a-z]+";
        #[push(inner)] token OPEN = "<" then |_, rest| rest.find(':').map(|at| at + 1);
        mode inner {
            skip " ";
            token ID = "[a-z]+";
            #[contextual] token "as";
            #[pop] token ">";
        }
        pub s: (&str, &str) { (OPEN "as" ID ">"), ("!" ID "as" ID) }
    }
    assert_eq!(G::s().parse("<x y:as as>"), Ok(("<x y:", "as")));
    assert!(G::s().parse("!a as b").is_err());
}

#[test]
fn an_input_that_ends_inside_a_mode_says_so() {
    for (text, span, message) in [
        (
            "a \"b",
            4..4,
            "expected `\"`, text or `${`, found end of input: `\"` opened `text`, which is never closed",
        ),
        (
            "\"${ a",
            5..5,
            "expected NAME, `\"`, `{` or `}`, found end of input: `${` is never closed",
        ),
        ("a /**/ /* /* */ b", 7..17, "the input ends inside `comment`, which `/*` opened"),
    ] {
        let error = Script::all().parse(text).unwrap_err();
        assert_eq!((error.span(), &*error.to_string()), (span, message));
        assert!(error.is_incomplete());
        assert_eq!(Script::all().tree(text).unwrap_err(), error);
    }
    assert!(!Script::all().parse("\"$a").unwrap_err().is_incomplete());
}

#[test]
fn the_rules_may_let_the_input_end_inside_a_mode() {
    grammar! {
        grammar G;
        token TEXT = "[^<]+";
        #[push(code)] token "<?";
        mode code { token ID = "[a-z]+"; #[pop] token "?>"; }
        pub page { (TEXT | "<?" ID ("?>" | EOF))* }
    }
    assert_eq!(G::page().parse("a<?b?>c<?d"), Ok(()));
}

#[test]
fn the_stack_of_modes_has_the_parsers_limit() {
    let nested = |depth: usize| "/*".repeat(depth) + &"*/".repeat(depth);
    assert!(Script::all().max_depth(5).parse(&nested(5)).is_ok());
    let error = Script::all().max_depth(5).parse(&nested(6)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::TooDeep { limit: 5 }, 10..12));
    assert_eq!(Script::all().max_depth(5).recover(&nested(6)).errors, [error]);
    let error = Script::all().fixed::<5>().parse(&nested(6)).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::StackFull { capacity: 5 });
    assert!(
        Script::all().parse(&"/*".repeat(1_000_000)).is_err_and(|it| it.span().start == 20_000)
    );
}

#[test]
fn a_repair_is_lexed_as_the_edited_text_would_be() {
    for (text, value) in [
        (r#"a "b ${c" d"#, r#"A <b C> D"#),
        (r#"a "b ${c} d"#, "A <b C d>"),
        ("a } b \"c\"", "A [] B <c>"),
        ("a /* b", "A"),
    ] {
        let recovered = Script::all().recover(text);
        assert_eq!(
            (recovered.value.as_deref(), recovered.errors.len()),
            (Some(value), 1),
            "{text}"
        );
    }
}

#[test]
fn completion_follows_the_modes() {
    assert_eq!(Script::all().complete("\"a ${b} c").to_string(), "`\"`, text or `${`");
}

#[test]
fn the_new_words_are_still_names() {
    grammar! {
        grammar G;
        token EOF = "e";
        token outside = "o";
        pub mode: &str { indentation, outside }
        indentation: &str { EOF }
    }
    assert_eq!(G::mode().parse("e"), Ok("e"));
}
