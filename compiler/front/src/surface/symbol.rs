//! The symbols of an alternative, as written: with bindings, repetitions, groups and arguments.

use super::{Name, Spelling};
use manche_lr::diagnostic::Location;
use proc_macro2::{Ident, TokenStream};
use std::fmt::{self, Display, Formatter};

/// One symbol of an alternative, perhaps bound.
#[derive(Clone)]
pub struct Element {
    /// The name that the action knows it by.
    pub binding: Option<Binding>,
    /// The symbol.
    pub expression: Expression,
}

impl From<Spelling> for Element {
    /// A single name or literal, unbound.
    fn from(spelling: Spelling) -> Self {
        let location = spelling.location();
        let form = match spelling {
            Spelling::Name(name) => Form::Name(name, Vec::new()),
            Spelling::Literal(literal) => Form::Literal(literal),
        };
        Element { binding: None, expression: Expression { form, location } }
    }
}

/// The `x` of `x:symbol`. It displays as it is written, without the colon.
#[derive(Clone)]
pub struct Binding {
    /// The user's own tokens: a name, `mut` and a name, or a pattern in parentheses.
    pub pattern: TokenStream,
    /// The variables that it makes.
    pub names: Vec<Ident>,
    /// Where the name or the pattern is written.
    pub location: Location,
}

impl Display for Binding {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        // Only rustc's tokens remember their spaces.
        formatter.write_str(&self.pattern.to_string().replace(" ,", ","))
    }
}

/// A symbol with its suffixes. It displays as it is written.
#[derive(Clone, Debug)]
pub struct Expression {
    /// What it is.
    pub form: Form,
    /// Where it is written.
    pub location: Location,
}

/// The ways to write a symbol.
#[derive(Clone, Debug)]
pub enum Form {
    /// A token, a rule with its arguments, a parameter, or `error`.
    Name(Name, Vec<Expression>),
    /// A literal.
    Literal(Literal),
    /// `x?`.
    Optional(Box<Expression>),
    /// `x*`, `x+`, `x ** s` or `x ++ s`.
    Repetition(Box<Repetition>),
    /// `(a b | c)`: a choice of sequences.
    Group(Vec<Vec<Expression>>),
}

/// A list of symbols.
#[derive(Clone, Debug)]
pub struct Repetition {
    /// What is repeated.
    pub item: Expression,
    /// What stands between the items.
    pub separator: Option<Expression>,
    /// Whether the list may have no items.
    pub may_be_empty: bool,
}

/// A terminal written as its own text.
#[derive(Clone, Debug)]
pub struct Literal {
    /// The text, which is UTF-8 unless the input is bytes.
    pub bytes: Vec<u8>,
    /// Where it is written.
    pub location: Location,
}

impl Literal {
    /// The literal as Rust source.
    pub fn quoted(&self) -> String {
        match std::str::from_utf8(&self.bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}

impl Expression {
    /// Calls `visit` on this expression and on all those inside it, outermost first.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expression)) {
        visit(self);
        match &self.form {
            Form::Name(_, arguments) => arguments.iter().for_each(|argument| argument.walk(visit)),
            Form::Literal(_) => {}
            Form::Optional(inner) => inner.walk(visit),
            Form::Repetition(list) => {
                list.item.walk(visit);
                list.separator.iter().for_each(|separator| separator.walk(visit));
            }
            Form::Group(sequences) => {
                sequences.iter().flatten().for_each(|member| member.walk(visit))
            }
        }
    }

    /// Whether it is made of literals alone, and so is punctuation rather than a value.
    pub fn is_literal(&self) -> bool {
        self.has_only_names(&|_| false)
    }

    /// Whether all the names in it pass `test`.
    pub(crate) fn has_only_names(&self, test: &dyn Fn(&Name) -> bool) -> bool {
        let mut passes = true;
        self.walk(&mut |part| passes &= !matches!(&part.form, Form::Name(name, _) if !test(name)));
        passes
    }

    /// A copy in which each of `parameters` is replaced by its argument.
    pub(crate) fn substitute(&self, parameters: &[Name], arguments: &[Expression]) -> Expression {
        let one = |inner: &Expression| inner.substitute(parameters, arguments);
        let all = |members: &Vec<Expression>| members.iter().map(one).collect();
        let form = match &self.form {
            Form::Name(name, own) => match parameters.iter().position(|it| it.text == name.text) {
                Some(index) => return arguments[index].clone(),
                None => Form::Name(name.clone(), all(own)),
            },
            Form::Literal(literal) => Form::Literal(literal.clone()),
            Form::Optional(inner) => Form::Optional(Box::new(one(inner))),
            Form::Repetition(list) => Form::Repetition(Box::new(Repetition {
                item: one(&list.item),
                separator: list.separator.as_ref().map(one),
                may_be_empty: list.may_be_empty,
            })),
            Form::Group(sequences) => Form::Group(sequences.iter().map(all).collect()),
        };
        Expression { form, location: self.location }
    }

    /// The text to put a suffix on, or to use as a separator.
    fn operand(&self) -> String {
        match self.form {
            Form::Optional(_) | Form::Repetition(_) => format!("({self})"),
            _ => self.to_string(),
        }
    }
}

impl Display for Expression {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let join = |members: &[Expression], between: &str| {
            members.iter().map(Expression::to_string).collect::<Vec<_>>().join(between)
        };
        match &self.form {
            Form::Name(name, arguments) if arguments.is_empty() => formatter.write_str(&name.text),
            Form::Name(name, arguments) => {
                write!(formatter, "{}<{}>", name.text, join(arguments, ", "))
            }
            Form::Literal(literal) => formatter.write_str(&literal.quoted()),
            Form::Optional(inner) => write!(formatter, "{}?", inner.operand()),
            Form::Repetition(list) => {
                let (item, sign) = (list.item.operand(), if list.may_be_empty { '*' } else { '+' });
                match &list.separator {
                    Some(separator) => {
                        write!(formatter, "{item} {sign}{sign} {}", separator.operand())
                    }
                    None => write!(formatter, "{item}{sign}"),
                }
            }
            Form::Group(sequences) => {
                let sequences: Vec<String> = sequences.iter().map(|it| join(it, " ")).collect();
                write!(formatter, "({})", sequences.join(" | "))
            }
        }
    }
}
