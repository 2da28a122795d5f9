//! The values of formulas, and what can be done with them.

use std::cmp::Ordering;
use std::fmt::{self, Display, Formatter};

/// What a formula yields.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// A finite number.
    Number(f64),
    /// A string.
    Text(String),
    /// The result of a comparison.
    Boolean(bool),
}

/// Why a formula has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The right side of `/` or `%` is zero.
    DivisionByZero,
    /// A result is infinite, or is no real number.
    NotFinite,
    /// Nothing has been assigned to this name.
    UnknownVariable(String),
    /// There is no function of this name.
    UnknownFunction(String),
    /// What a function takes, in place of what it was given.
    Arguments(&'static str),
    /// The type that was found where a number was needed.
    NotANumber(&'static str),
    /// Two values of different types were compared.
    Incomparable,
}

impl Value {
    pub(super) fn number(&self) -> Result<f64, Fault> {
        match self {
            Value::Number(number) => Ok(*number),
            other => Err(Fault::NotANumber(other.type_name())),
        }
    }

    fn type_name(&self) -> &'static str {
        match self {
            Value::Number(_) => "a number",
            Value::Text(_) => "a string",
            Value::Boolean(_) => "a boolean",
        }
    }
}

pub(super) fn finite(number: f64) -> Result<Value, Fault> {
    // Adding zero turns -0 into 0.
    if number.is_finite() { Ok(Value::Number(number + 0.0)) } else { Err(Fault::NotFinite) }
}

pub(super) fn divisor(value: &Value) -> Result<&Value, Fault> {
    if value.number()? == 0.0 { Err(Fault::DivisionByZero) } else { Ok(value) }
}

pub(super) fn arithmetic(
    a: &Value,
    b: &Value,
    operation: fn(f64, f64) -> f64,
) -> Result<Value, Fault> {
    finite(operation(a.number()?, b.number()?))
}

pub(super) fn compare(a: &Value, b: &Value) -> Result<Ordering, Fault> {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.partial_cmp(b).ok_or(Fault::NotFinite),
        (Value::Text(a), Value::Text(b)) => Ok(a.cmp(b)),
        (Value::Boolean(a), Value::Boolean(b)) => Ok(a.cmp(b)),
        _ => Err(Fault::Incomparable),
    }
}

pub(super) fn call(name: &str, arguments: &[Value]) -> Result<Value, Fault> {
    let takes = |what| Err(Fault::Arguments(what));
    let fold = |first: &Value, rest: &[Value], operation| {
        let first = finite(first.number()?)?;
        rest.iter().try_fold(first, |so_far, next| arithmetic(&so_far, next, operation))
    };
    match (name, arguments) {
        ("abs", [x]) => finite(x.number()?.abs()),
        ("round", [x]) => finite(x.number()?.round()),
        ("sqrt", [x]) => finite(x.number()?.sqrt()),
        ("abs" | "round" | "sqrt", _) => takes("one number"),
        ("min", [first, rest @ ..]) => fold(first, rest, f64::min),
        ("max", [first, rest @ ..]) => fold(first, rest, f64::max),
        ("sum", [first, rest @ ..]) => fold(first, rest, |a, b| a + b),
        ("min" | "max" | "sum", _) => takes("one or more numbers"),
        ("len", [Value::Text(text)]) => finite(text.chars().count() as f64),
        ("len", _) => takes("one string"),
        // Both have been evaluated, as the arguments of any function are.
        ("if", [Value::Boolean(test), yes, no]) => Ok(if *test { yes } else { no }.clone()),
        ("if", _) => takes("a boolean and two values"),
        _ => Err(Fault::UnknownFunction(name.into())),
    }
}

impl Display for Value {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) => number.fmt(formatter),
            Value::Text(text) => text.fmt(formatter),
            Value::Boolean(truth) => truth.fmt(formatter),
        }
    }
}

impl Display for Fault {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Fault::DivisionByZero => formatter.write_str("division by zero"),
            Fault::NotFinite => formatter.write_str("this is too large, or is no real number"),
            Fault::UnknownVariable(name) => {
                write!(formatter, "`{name}` has not been given a value")
            }
            Fault::UnknownFunction(name) => write!(
                formatter,
                "there is no function `{name}`: there are abs, if, len, max, min, round, sqrt and sum"
            ),
            Fault::Arguments(what) => write!(formatter, "this function takes {what}"),
            Fault::NotANumber(found) => write!(formatter, "this needs a number, and has {found}"),
            Fault::Incomparable => formatter.write_str("only values of one type can be compared"),
        }
    }
}
