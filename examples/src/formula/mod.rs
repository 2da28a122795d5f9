//! An evaluator of formulas, with variables, functions, comparisons and interpolated strings.
//!
//! It builds no tree: each action computes a value. One that fails with `?` ends the parse, and its
//! error gets the span of the alternative.

mod value;

pub use value::{Fault, Value};

use std::collections::BTreeMap;
use value::{arithmetic, call, compare, divisor, finite};

/// The variables, by name.
pub type Environment = BTreeMap<String, Value>;

/// Evaluates a line. If it has an error, none of its assignments is made.
///
/// # Errors
/// The first syntax error or [`Fault`].
pub fn evaluate(variables: &mut Environment, line: &str) -> Result<Value, manche::Error<Fault>> {
    // Actions run as the parser goes, before it has seen that the rest of the line is good.
    let mut draft = variables.clone();
    let value = Formula::line(&mut draft).parse(line)?;
    *variables = draft;
    Ok(value)
}

manche::grammar! {
    /// Formulas, which read and set `variables`.
    pub grammar Formula(variables: &mut Environment);
    type Error = Fault;

    skip r"\s+";
    #[label("a number")]
    token NUMBER = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[label("a name")]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";

    // Between quotes there are no spaces to skip and no operators. Between braces there are again.
    #[push(string)] token "\"";
    #[pop] token "}";
    mode string {
        #[label("text")]
        token TEXT = r#"[^"{\\]+"#;
        #[label("an escape")]
        token ESCAPE = r#"\\["{}\\n]"#;
        #[push(main)] token "{";
        #[pop] token "\"";
    }

    nonassoc "==" "!=" "<" "<=" ">" ">=";
    left "+" "-";
    left "*" "/" "%";
    right NEG;
    right "^";

    /// Steps with `;` between them. Its value is that of the last.
    pub line: Value {
        step,
        line ";" last:step => last,
    }

    step: Value {
        expression,
        name:NAME "=" value:expression => {
            variables.insert(name.to_owned(), value.clone());
            value
        }
    }

    #[label("an expression")]
    expression: Value {
        a:expression "==" b:expression => Value::Boolean(compare(&a, &b)?.is_eq()),
        a:expression "!=" b:expression => Value::Boolean(compare(&a, &b)?.is_ne()),
        a:expression "<" b:expression => Value::Boolean(compare(&a, &b)?.is_lt()),
        a:expression "<=" b:expression => Value::Boolean(compare(&a, &b)?.is_le()),
        a:expression ">" b:expression => Value::Boolean(compare(&a, &b)?.is_gt()),
        a:expression ">=" b:expression => Value::Boolean(compare(&a, &b)?.is_ge()),
        a:expression "+" b:expression => arithmetic(&a, &b, |a, b| a + b)?,
        a:expression "-" b:expression => arithmetic(&a, &b, |a, b| a - b)?,
        a:expression "*" b:expression => arithmetic(&a, &b, |a, b| a * b)?,
        a:expression "/" b:expression => arithmetic(&a, divisor(&b)?, |a, b| a / b)?,
        a:expression "%" b:expression => arithmetic(&a, divisor(&b)?, f64::rem_euclid)?,
        a:expression "^" b:expression => arithmetic(&a, &b, f64::powf)?,
        #[prec(NEG)] "-" a:expression => finite(-a.number()?)?,
        "(" expression ")",
        "true" => Value::Boolean(true),
        "false" => Value::Boolean(false),
        digits:NUMBER => finite(digits.parse().expect("the pattern admits only floats"))?,
        "\"" text:text "\"" => Value::Text(text),
        name:NAME => variables.get(name).ok_or_else(|| Fault::UnknownVariable(name.into()))?.clone(),
        name:NAME "(" arguments:expression ** "," ")" => call(name, &arguments)?,
    }

    text: String {
        () => String::new(),
        text:text more:TEXT => text + more,
        text:text escape:ESCAPE => text + if escape == r"\n" { "\n" } else { &escape[1..] },
        text:text "{" value:expression "}" => text + &value.to_string(),
    }
}
