//! Recursive descent over logos tokens, with precedence climbing for the precedence workload.

use logos::{Lexer, Logos};

use crate::tokens::{ArithmeticToken, CountToken, TreeToken};
use crate::{Contender, Json, number, repeat, unquote};

pub static BY_HAND: Contender = Contender {
    name: "By hand + logos",
    layered: |text| Calculator::run(text, Calculator::sum),
    precedence: |text| Calculator::run(text, |calculator| calculator.climb(0)),
    count: |text| whole(text, count),
    tree: |text| whole(text, tree),
    repeated: |text, times| repeat(text, times, |text| Calculator::run(text, Calculator::sum)),
};

struct Calculator<'a> {
    lexer: Lexer<'a, ArithmeticToken>,
    lookahead: Option<ArithmeticToken>,
}

impl<'a> Calculator<'a> {
    fn run(text: &'a str, start: impl Fn(&mut Self) -> Option<f64>) -> Option<f64> {
        let mut calculator = Self { lexer: Lexer::new(text), lookahead: None };
        calculator.advance()?;
        let value = start(&mut calculator)?;
        calculator.lookahead.is_none().then_some(value)
    }

    #[inline]
    fn advance(&mut self) -> Option<&mut Self> {
        self.lookahead = self.lexer.next().transpose().ok()?;
        Some(self)
    }

    fn sum(&mut self) -> Option<f64> {
        let mut value = self.product()?;
        loop {
            match self.lookahead {
                Some(ArithmeticToken::Plus) => value += self.advance()?.product()?,
                Some(ArithmeticToken::Minus) => value -= self.advance()?.product()?,
                _ => return Some(value),
            }
        }
    }

    fn product(&mut self) -> Option<f64> {
        let mut value = self.factor(Self::sum)?;
        loop {
            match self.lookahead {
                Some(ArithmeticToken::Star) => value *= self.advance()?.factor(Self::sum)?,
                Some(ArithmeticToken::Slash) => value /= self.advance()?.factor(Self::sum)?,
                _ => return Some(value),
            }
        }
    }

    /// Parses an expression whose operators all bind tighter than `level`.
    fn climb(&mut self, level: u8) -> Option<f64> {
        use ArithmeticToken::{Minus, Plus, Slash, Star};
        let mut value = self.factor(|calculator| calculator.climb(0))?;
        loop {
            match self.lookahead {
                Some(Plus) if level < 1 => value += self.advance()?.climb(1)?,
                Some(Minus) if level < 1 => value -= self.advance()?.climb(1)?,
                Some(Star) if level < 2 => value *= self.advance()?.climb(2)?,
                Some(Slash) if level < 2 => value /= self.advance()?.climb(2)?,
                _ => return Some(value),
            }
        }
    }

    fn factor(&mut self, expression: impl Fn(&mut Self) -> Option<f64>) -> Option<f64> {
        let value = match self.lookahead? {
            ArithmeticToken::Number(value) => value,
            ArithmeticToken::Minus => return Some(-self.advance()?.factor(expression)?),
            ArithmeticToken::Open => {
                let value = expression(self.advance()?)?;
                matches!(self.lookahead?, ArithmeticToken::Close).then_some(value)?
            }
            _ => return None,
        };
        self.advance()?;
        Some(value)
    }
}

#[inline]
fn next<'a, T: Logos<'a>>(lexer: &mut Lexer<'a, T>) -> Option<T> {
    lexer.next()?.ok()
}

/// Runs `value`, which takes the first token of what it parses, and demands the end of input.
fn whole<'a, T: Logos<'a, Source = str, Extras = ()>, V>(
    text: &'a str,
    value: impl Fn(T, &mut Lexer<'a, T>) -> Option<V>,
) -> Option<V> {
    let mut lexer = T::lexer(text);
    let value = value(next(&mut lexer)?, &mut lexer)?;
    lexer.next().is_none().then_some(value)
}

/// Runs `$item` for the first token of each item of a list, up to the closing bracket.
macro_rules! for_each_item {
    ($lexer:ident, $close:pat, |$first:ident| $item:expr) => {
        let mut $first = next($lexer)?;
        if !matches!($first, $close) {
            loop {
                $item;
                match next($lexer)? {
                    Comma => $first = next($lexer)?,
                    $close => break,
                    _ => return None,
                }
            }
        }
    };
}

fn count(first: CountToken, lexer: &mut Lexer<CountToken>) -> Option<usize> {
    use CountToken::*;
    let mut values = 1;
    match first {
        Null | True | False | Number | String => {}
        OpenArray => {
            for_each_item!(lexer, CloseArray, |first| values += count(first, lexer)?);
        }
        OpenObject => {
            for_each_item!(lexer, CloseObject, |key| {
                let (String, Colon) = (key, next(lexer)?) else {
                    return None;
                };
                values += count(next(lexer)?, lexer)?;
            });
        }
        _ => return None,
    }
    Some(values)
}

fn tree<'a>(first: TreeToken<'a>, lexer: &mut Lexer<'a, TreeToken<'a>>) -> Option<Json<'a>> {
    use TreeToken::*;
    Some(match first {
        Null => Json::Null,
        True => Json::Bool(true),
        False => Json::Bool(false),
        Number(token) => Json::Number(number(token)),
        String(token) => Json::String(unquote(token)),
        OpenArray => {
            let mut elements = Vec::new();
            for_each_item!(lexer, CloseArray, |first| elements.push(tree(first, lexer)?));
            Json::Array(elements)
        }
        OpenObject => {
            let mut members = Vec::new();
            for_each_item!(lexer, CloseObject, |key| {
                let (String(key), Colon) = (key, next(lexer)?) else {
                    return None;
                };
                members.push((unquote(key), tree(next(lexer)?, lexer)?));
            });
            Json::Object(members)
        }
        _ => return None,
    })
}
