//! Any input, through generated parsers: `parse`, `recover`, `tree` and `lossless` have to tell the
//! same story.
#![no_main]

#[path = "../../tests/src/lossless.rs"]
mod lossless;

use manche::{Edit, Error, ErrorKind, Recovered};
use manche_examples::json::Json;
use manche_examples::lua;
use manche_examples::python::{Nodes, Python};
use std::fmt::{Debug, Display};
use std::ops::Range;

manche::grammar! {
    /// Has `error` productions, open cells, contextual tokens and a `then` function. Its value is its spans.
    grammar Blocks(spans: &mut Vec<Range<usize>>);

    skip r"\s+";
    skip r"/\*" then comment_end;
    token NAME = r"[a-zé€]+";
    token STRING = r#""[^"]*""#;
    #[contextual] token "as";
    #[contextual] token ">>";

    nonassoc "==";
    left "+" ">>";
    left "as";

    pub program { statement* }
    statement {
        "let"? NAME "=" value ";" => spans.push(span!()),
        "{" body:statement* "}" => spans.extend([span!(body), span!()]),
        error ";" => spans.push(span!()),
    }
    value {
        value ("==" | "+" | ">>") value,
        value "as" r#type,
        "(" value ** "," ")" => spans.push(span!()),
        "(" parameter ** "," ")" "=>" "[" value "]" => spans.push(span!()),
        "[" error "]" => spans.push(span!()),
        "[" value "]",
        NAME,
        STRING,
    }
    parameter { #[try] NAME ("=" value)? => spans.push(span!()) }
    r#type { NAME ("<" r#type ">")? }
}

fn comment_end(_opening: &str, rest: &str) -> Option<usize> {
    rest.find("*/").map(|start| start + 2)
}

manche::grammar! {
    /// Takes each byte as a token, and counts the letters.
    grammar Letters;
    type Token = u8;

    token "(" = b'(';
    token ")" = b')';
    token "[" = b'[';
    token "]" = b']';
    token "," = b',';
    token LETTER = b'a'..=b'z';

    pub items: usize { counts:item ** "," => counts.iter().sum() }
    item: usize { LETTER => 1, "(" items ")", "[" items "]", "[" error "]" => 0 }
}

manche::grammar! {
    /// Ambiguous in each way: in operators, in lists, and by hidden left recursion. It has to repair.
    #[try]
    grammar Ambiguous;
    type Token = u8;

    token "(" = b'(';
    token ")" = b')';
    token "[" = b'[';
    token "]" = b']';
    token "," = b',';
    token "a" = b'a';

    pub item: usize {
        "a" => 1,
        #[try(first)] a:item "," b:item => a.wrapping_mul(3) ^ b,
        "(" all:item* ")" => all.len(),
        bracket inner:item "]" => inner.wrapping_add(1),
    }
    bracket { "["? }
}

/// What the bytes of an input stand for as tokens. The last is not declared.
const TOKENS: &[u8] = b"()[],,a?";

macro_rules! check_tokens {
    ($parser:expr, $bytes:expr) => {{
        let mut tokens = $bytes.iter().map(|&it| TOKENS[usize::from(it) % TOKENS.len()]);
        let (parsed, mut stream) = ($parser.parse(tokens.clone()), $parser.stream());
        let recovered = $parser.recover(tokens.clone());
        let streamed = tokens.try_for_each(|token| stream.feed(token));
        assert_eq!(streamed.and_then(|()| stream.finish()), parsed);
        agree(parsed, recovered, |span| $bytes.get(span).is_some());
    }};
}

// Recovery from noise is slow, so each input goes to one parser.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match bytes.len() % 6 {
    0 => check_lua(bytes),
    1 => check_tokens!(Letters::items(), bytes),
    4 => check_tokens!(Ambiguous::item(), bytes),
    5 => check_python(&String::from_utf8_lossy(bytes)),
    2 => check_json(&String::from_utf8_lossy(bytes)),
    _ => check_blocks(&String::from_utf8_lossy(bytes)),
});

fn check_lua(bytes: &[u8]) {
    let Recovered { value, errors } = lua::recover(bytes);
    assert!(errors.iter().all(|error| !error.render(bytes).contains('\x1b')));
    let recovered = Recovered { value: value.map(|tree| tree.root), errors };
    agree(lua::parse(bytes).map(|tree| tree.root), recovered, |span| bytes.get(span).is_some());
}

fn check_python(text: &str) {
    let tree = Python::file(&mut Nodes::new(text)).tree(text).ok();
    lossless::check(
        &Python::file(&mut Nodes::new(text)).lossless(text),
        text.as_bytes(),
        tree.as_ref(),
    );
}

fn check_json(text: &str) {
    let recovered = Json::value().recover(text);
    assert!(recovered.errors.iter().all(|error| !error.render(text).contains('\x1b')));
    agree(Json::value().parse(text), recovered, |span| text.get(span).is_some());
}

fn check_blocks(text: &str) {
    let in_text = |span: Range<usize>| text.get(span).is_some();
    let (mut spans, mut recovered_spans) = (Vec::new(), Vec::new());
    let parsed = Blocks::program(&mut spans).parse(text);
    let tree = Blocks::program(&mut Vec::new()).tree(text);
    lossless::check(
        &Blocks::program(&mut Vec::new()).lossless(text),
        text.as_bytes(),
        tree.as_ref().ok(),
    );
    assert_eq!(tree.map(drop), parsed);
    let fixed = Blocks::program(&mut Vec::new()).fixed::<8>().parse(text);
    assert!(fixed == parsed || *fixed.unwrap_err().kind() == ErrorKind::StackFull { capacity: 8 });
    let recovered = Blocks::program(&mut recovered_spans).recover(text);
    assert!(parsed.is_err() || spans == recovered_spans);
    assert!(recovered_spans.iter().cloned().all(in_text), "{recovered_spans:?}");
    agree(parsed, recovered, in_text);
    let shallow = Blocks::program(&mut spans).max_depth(6).parse(text);
    agree(shallow, Blocks::program(&mut spans).max_depth(6).recover(text), in_text);
}

/// Recovery changes nothing on valid input, and starts where `parse` stops on any other.
fn agree<T: Debug + PartialEq, E: Debug + Display>(
    parsed: Result<T, Error<E>>,
    Recovered { value, errors }: Recovered<T, E>,
    is_in_input: impl Fn(Range<usize>) -> bool,
) {
    let is_action = |error: &Error<E>| matches!(error.kind(), ErrorKind::Action(_));
    match parsed {
        Ok(expected) => assert!(errors.is_empty() && value == Some(expected), "{errors:?}"),
        // Recovery may see a syntax error before it runs the action that fails.
        Err(error) if is_action(&error) => assert!(!errors.is_empty()),
        Err(error) => {
            assert_eq!(errors[0].span(), error.span(), "{errors:?} against {error:?}");
            assert!(errors[0].expected().eq(error.expected()), "{errors:?} against {error:?}");
        }
    }
    let syntax_errors = errors.iter().filter(|error| !is_action(error));
    assert!(syntax_errors.is_sorted_by_key(|error| error.span().start), "{errors:?}");
    for error in &errors {
        assert!(is_in_input(error.span()) && !error.to_string().contains('\n'), "{error:?}");
        for edit in error.repair() {
            match edit {
                Edit::Insert { position, .. } => assert!(is_in_input(*position..*position)),
                Edit::Delete { span, .. } => assert!(is_in_input(span.clone())),
                _ => {}
            }
        }
    }
}
