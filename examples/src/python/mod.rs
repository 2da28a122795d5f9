//! All of Python 3.13's syntax, from text to a typed tree, with the built-in lexer alone.
//!
//! It accepts what `ast.parse` accepts, and so leaves to a later pass the checks that CPython makes
//! when it compiles, such as `return` outside a function. A `coding` comment is only a comment, and
//! names are kept as written, without normalisation. It also accepts what the language allows and
//! only CPython's parser does not: `(a).b: int`, `case A(b, _=c)`, `1as`, and over 200 open brackets.

mod grammar;
mod invalid;
mod literal;
mod nodes;
mod signature;
mod text;
mod tree;

pub use grammar::Python;
pub use invalid::Invalid;
pub use nodes::{ExpressionId, Nodes, PatternId, StatementId};
pub use tree::*;

use manche::{Error, Recovered};

/// A parsed file.
#[derive(Clone, Debug, PartialEq)]
pub struct Module<'input> {
    /// Its outermost statements.
    pub body: Block,
    /// Where to look them up, and all that is in them.
    pub nodes: Nodes<'input>,
}

/// Parses a file.
///
/// # Errors
/// The first syntax error.
pub fn parse(source: &str) -> Result<Module<'_>, Error<Invalid>> {
    let mut nodes = Nodes::new(source);
    let body = Python::file(&mut nodes).parse(source)?;
    Ok(Module { body, nodes })
}

/// Parses a file, and repairs its syntax errors.
pub fn recover(source: &str) -> Recovered<Module<'_>, Invalid> {
    let mut nodes = Nodes::new(source);
    let Recovered { value, errors } = Python::file(&mut nodes).recover(source);
    Recovered { value: value.map(|body| Module { body, nodes }), errors }
}
