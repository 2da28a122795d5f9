//! winnow, in its fast form: bytes in place of characters, `dispatch!` in place of `alt`, and the
//! smallest error type. Every token takes the white space that follows it.

use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{
    Infix, Prefix, delimited, dispatch, empty, expression, fail, opt, peek, preceded,
    repeat as many, separated, separated_pair, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::{Accumulate, AsChar, Stateful};
use winnow::token::{any, one_of, take_till, take_while};

use crate::{Contender, Json, number, repeat, unquote};

/// The bytes that remain, and the whole text, from which tokens are cut without checking UTF-8 again.
type Input<'a> = Stateful<&'a [u8], &'a str>;
type Parsed<T> = Result<T, EmptyError>;

pub static WINNOW: Contender = Contender {
    name: "winnow",
    layered: |text| whole(text, sum),
    precedence: |text| whole(text, pratt),
    count: |text| whole(text, count),
    tree: |text| whole(text, tree),
    repeated: |text, times| repeat(text, times, |text| whole(text, sum)),
};

fn whole<'a, T>(text: &'a str, parser: impl Parser<Input<'a>, T, EmptyError>) -> Option<T> {
    preceded(multispace0, parser).parse(Stateful { input: text.as_bytes(), state: text }).ok()
}

fn token<'a, T>(
    parser: impl Parser<Input<'a>, T, EmptyError>,
) -> impl Parser<Input<'a>, T, EmptyError> {
    terminated(parser, multispace0)
}

/// A token that yields its text.
fn text_token<'a, T>(
    mut parser: impl Parser<Input<'a>, T, EmptyError>,
) -> impl Parser<Input<'a>, &'a str, EmptyError> {
    token(move |input: &mut Input<'a>| {
        let text = input.state;
        let start = text.len() - input.len();
        parser.parse_next(input)?;
        Ok(&text[start..text.len() - input.len()])
    })
}

fn sum(input: &mut Input) -> Parsed<f64> {
    let first = product(input)?;
    many(0.., (token(one_of([b'+', b'-'])), product))
        .fold(|| first, |a, (op, b)| if op == b'+' { a + b } else { a - b })
        .parse_next(input)
}

fn product(input: &mut Input) -> Parsed<f64> {
    let first = factor(input)?;
    many(0.., (token(one_of([b'*', b'/'])), factor))
        .fold(|| first, |a, (op, b)| if op == b'*' { a * b } else { a / b })
        .parse_next(input)
}

fn factor(input: &mut Input) -> Parsed<f64> {
    dispatch! {peek(any);
        b'-' => preceded(token(b'-'), factor).map(|e| -e),
        b'(' => delimited(token(b'('), sum, token(b')')),
        _ => decimal,
    }
    .parse_next(input)
}

fn pratt(input: &mut Input) -> Parsed<f64> {
    let operand = dispatch! {peek(any);
        b'(' => delimited(token(b'('), pratt, token(b')')),
        _ => decimal,
    };
    expression(operand)
        .prefix(token(b'-').value(Prefix(5, |_, e: f64| Ok(-e))))
        .infix(token(dispatch! {any;
            b'+' => Infix::Left(1, |_, a, b| Ok(a + b)),
            b'-' => Infix::Left(1, |_, a, b| Ok(a - b)),
            b'*' => Infix::Left(3, |_, a, b| Ok(a * b)),
            b'/' => Infix::Left(3, |_, a, b| Ok(a / b)),
            _ => fail,
        }))
        .parse_next(input)
}

fn decimal(input: &mut Input) -> Parsed<f64> {
    text_token((digit1, opt((b'.', digit1)))).map(number).parse_next(input)
}

fn json_number<'a>(input: &mut Input<'a>) -> Parsed<&'a str> {
    let integer = dispatch! {any; b'0' => empty, b'1'..=b'9' => digit0.void(), _ => fail};
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1);
    text_token((opt(b'-'), integer, opt((b'.', digit1)), opt(exponent))).parse_next(input)
}

fn json_string<'a>(input: &mut Input<'a>) -> Parsed<&'a str> {
    let plain = || take_till(0.., |c| matches!(c, b'"' | b'\\' | b'\0'..=b'\x1F'));
    let escape = dispatch! {preceded(b'\\', any);
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    };
    let escapes = many::<_, _, (), _, _>(0.., (escape, plain()));
    text_token((b'"', plain(), escapes, b'"')).parse_next(input)
}

fn list<'a, T, List: Accumulate<T>>(
    open: u8,
    item: impl Parser<Input<'a>, T, EmptyError>,
    close: u8,
) -> impl Parser<Input<'a>, List, EmptyError> {
    delimited(token(open), separated(0.., item, token(b',')), token(close))
}

/// Adds up a list's counts without collecting them.
struct Total(usize);

impl Accumulate<usize> for Total {
    fn initial(_capacity: Option<usize>) -> Self {
        Total(0)
    }

    fn accumulate(&mut self, count: usize) {
        self.0 += count;
    }
}

fn count(input: &mut Input) -> Parsed<usize> {
    dispatch! {peek(any);
        b'n' => token("null").value(1),
        b't' => token("true").value(1),
        b'f' => token("false").value(1),
        b'"' => json_string.value(1),
        b'[' => list(b'[', count, b']').map(|Total(n)| n + 1),
        b'{' => list(b'{', preceded((json_string, token(b':')), count), b'}').map(|Total(n)| n + 1),
        _ => json_number.value(1),
    }
    .parse_next(input)
}

fn tree<'a>(input: &mut Input<'a>) -> Parsed<Json<'a>> {
    let member = || separated_pair(json_string.map(unquote), token(b':'), tree);
    dispatch! {peek(any);
        b'n' => token("null").map(|_| Json::Null),
        b't' => token("true").map(|_| Json::Bool(true)),
        b'f' => token("false").map(|_| Json::Bool(false)),
        b'"' => json_string.map(unquote).map(Json::String),
        b'[' => list(b'[', tree, b']').map(Json::Array),
        b'{' => list(b'{', member(), b'}').map(Json::Object),
        _ => json_number.map(number).map(Json::Number),
    }
    .parse_next(input)
}
