//! The built-in lexer.

use manche::{ErrorKind, grammar};

#[test]
fn the_longest_match_wins_then_a_literal_then_the_earlier_pattern() {
    grammar! {
        grammar G;
        skip " ";
        token HEX = "[a-f]+";
        token ID = "[a-z]+";
        pub all: String { kinds:kind* => kinds.into_iter().collect() }
        kind: char { HEX => 'h', ID => 'i', "fade" => 'k', "=" => '1', "==" => '2', "===>" => '4' }
    }
    assert_eq!(G::all().parse("fad fade fader faded").unwrap(), "hkih");
    assert_eq!(G::all().parse("===").unwrap(), "21");
    assert_eq!(G::all().parse("====>===>").unwrap_err().span(), 4..5);
}

#[test]
fn case_can_be_ignored_for_one_token_or_all_literals() {
    grammar! {
        grammar Some;
        #[ignore_case] token "select";
        #[ignore_case] token HEX = "0x[a-f]";
        pub s { "select" HEX "end" }
    }
    grammar! { #[ignore_case] grammar All; token ID = "[a-z]"; pub s: &str { word:"été" ID => word } }
    assert_eq!(Some::s().parse("SeLeCt0XAend"), Ok(()));
    assert_eq!(Some::s().parse("select0xaEND").unwrap_err().span().start, 9);
    assert_eq!(All::s().parse("ÉTÉx"), Ok("ÉTÉ"));
    assert!(All::s().parse("étéX").is_err());
}

#[test]
fn a_byte_order_mark_is_skipped_unless_a_token_matches_it() {
    grammar! { grammar Plain; pub s: std::ops::Range<usize> { "x" => span!() } }
    grammar! { grammar Marked; pub s: bool { mark:"\u{FEFF}"? "x" => mark.is_some() } }
    grammar! { grammar Ligature; token WORD = r"[x\u{FB01}]+"; pub s: &str { WORD } }
    assert_eq!(Plain::s().parse("\u{FEFF}x"), Ok(3..4));
    assert_eq!(Plain::s().parse("x\u{FEFF}").unwrap_err().span(), 1..4);
    assert_eq!(Marked::s().parse("\u{FEFF}x"), Ok(true));
    assert_eq!(Ligature::s().parse("\u{FEFF}x"), Ok("x"));
}

#[test]
fn nested_generics_close_beside_a_shift_operator() {
    grammar! {
        grammar G;
        skip " ";
        token ID = "[A-Za-z]+";
        #[contextual] token ">>";
        left ">";
        left ">>";
        pub statement: String { t:r#type "=" e:e => format!("{t}={e}") }
        r#type: String { name:ID => name.into(), name:ID "<" t:r#type ">" => format!("{name}[{t}]") }
        e: String { name:ID => name.into(), a:e op:(">" | ">>") b:e => format!("({a}{op}{b})") }
    }
    assert_eq!(G::statement().parse("Vec<Vec<T>> = a > b >> c").unwrap(), "Vec[Vec[T]]=(a>(b>>c))");
    assert!(G::statement().parse("T = a > > b").is_err());
}

#[test]
fn a_soft_keyword_is_a_name_elsewhere() {
    grammar! {
        grammar G;
        skip " ";
        token ID = "[a-z]+";
        #[contextual] token "as";
        pub import: (&str, Option<&str>) { ("use" ID ("as" ID)?) }
    }
    assert_eq!(G::import().parse("use as as as"), Ok(("as", Some("as"))));
    assert_eq!(G::import().parse("use as"), Ok(("as", None)));
    assert_eq!(G::import().parse("use a ask").unwrap_err().span(), 6..9);
}

#[test]
fn contextual_patterns_give_regexes_and_interpolated_strings() {
    grammar! {
        grammar G;
        skip " +";
        token ID = "[a-z]+";
        #[contextual] token REGEX = "/[^/]+/";
        #[contextual] token TEXT = "[^`{]+";
        pub e: String { atom, a:e "/" b:atom => format!("({a} over {b})") }
        atom: String { text:(ID | REGEX) => text.into(), "`" parts:part* "`" => parts.concat() }
        part: String { text:TEXT => text.into(), "{" e "}" }
    }
    assert_eq!(G::e().parse("a / b / /c d/").unwrap(), "((a over b) over /c d/)");
    assert_eq!(G::e().parse("` a/ { b / ` c` } `").unwrap(), " a/ (b over  c) ");
}

fn comment_end(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

#[test]
fn then_functions_give_nested_comments_and_long_strings() {
    grammar! {
        grammar G;
        skip r"/\*" then comment_end;
        token LONG = r"\[=*\[" then |open, rest| Some(rest.find(&open.replace('[', "]"))? + open.len());
        pub all: Vec<&str> { LONG* }
    }
    assert_eq!(G::all().parse("[=[a]]]=]/* /* [[ */ */[[]]").unwrap(), ["[=[a]]]=]", "[[]]"]);
    let error = G::all().parse("[[]]/* /* */").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (&ErrorKind::UnclosedToken, 4));
    assert!(error.is_incomplete());
}

#[test]
fn a_bad_length_from_a_then_function_is_an_error() {
    grammar! {
        grammar G;
        token ONE = "1" then |_, _| Some(1);
        token HUGE = "h" then |_, _| Some(usize::MAX);
        pub s { ONE, HUGE }
    }
    assert_eq!(G::s().parse("1a"), Ok(()));
    for text in ["1", "1é", "habc"] {
        let error = G::s().parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (&ErrorKind::InvalidTokenLength, 0..1));
    }
}

grammar! {
    grammar C;
    skip r"\s+";
    skip r"//[^\n]*";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token STRING = r#""([^"\\]|\\.)*""#;
    pub all { (STRING | "/" | "*" | "₭")* }
}

#[test]
fn long_tokens_and_many_skips_take_no_call_stack() {
    let string = format!("\"{}\"", "abcdefghijklmé\\n".repeat(600_000));
    let comments = "// a comment\n".repeat(100_000);
    let parse = move || (C::all().parse(&string), C::all().parse(&comments));
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(parse).unwrap();
    assert_eq!(thread.join().unwrap(), (Ok(()), Ok(())));
}

#[test]
fn an_unknown_character_is_one_error_that_covers_it() {
    let error = C::all().parse("/ € /").unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::InvalidToken, 2..5));
    assert!(error.to_string().ends_with("found the unexpected character `€`"), "{error}");
    assert_eq!(C::all().recover("/ € /").errors.len(), 1);
}

#[test]
fn an_unclosed_string_is_incomplete_input() {
    let error = C::all().parse("/ \"abc").unwrap_err();
    assert_eq!(error.to_string(), "the input ends inside the token that starts with `\"`");
    assert_eq!((error.span(), error.is_incomplete()), (2..6, true));
}

#[test]
fn many_unclosed_comments_are_refused_before_they_take_quadratic_time() {
    assert_eq!(C::all().parse(&"/* ".repeat(100)), Ok(()));
    let error = C::all().parse(&"/* ".repeat(100_000)).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooMuchBacktracking);
    assert!(error.span().start < 1_000);
}

#[test]
fn top_level_alternatives_compete_by_length_even_beside_a_lazy_one() {
    grammar! { grammar G; token S = r#""[^"]*"|""".*?""""#; pub all: Vec<&str> { S* } }
    grammar! { grammar Shared; token S = "(?s)[xy]a|[xy].*?b"; pub all: Vec<&str> { S* } }
    assert_eq!(G::all().parse(r#""""a""""b""#).unwrap(), [r#""""a""""#, r#""b""#]);
    assert_eq!(Shared::all().parse("xa\nbya").unwrap(), ["xa\nb", "ya"]);
}

#[test]
fn an_empty_round_ends_a_repetition_as_in_regex() {
    grammar! { grammar G; token B = "b(?:b??)*"; pub all: Vec<&str> { B* } }
    assert_eq!(G::all().parse("bbb").unwrap(), ["b", "b", "b"]);
}

#[test]
fn an_unclosed_token_is_called_by_its_label() {
    grammar! {
        grammar G;
        #[label("a tag")] token TAG = "<[a-z][^>]*>";
        #[label("a comment")] token COMMENT = "<!" then |_, rest| rest.find('>').map(|at| at + 1);
        pub all { (TAG | COMMENT)* }
    }
    let message = |text| G::all().parse(text).unwrap_err().to_string();
    assert_eq!(message("<a><b é"), "the input ends inside a tag");
    assert_eq!(message("<! a"), "the input ends inside a comment");
    assert_eq!(message("<"), "the input ends inside the token that starts with `<`");
}
