//! All of Lua 5.4's syntax, from bytes to a typed tree.
//!
//! It accepts what `luac -p` accepts. It leaves the checks that need scopes to a later pass: a
//! `goto` or `break` with nowhere to go, a repeated label, `...` outside a variadic function, and
//! the misuse of `<const>` and `<close>` variables.

mod grammar;
mod literal;
mod tree;

pub use grammar::Lua;
pub use literal::Invalid;
pub use tree::*;

use manche::{Error, Recovered};

/// Parses a file.
///
/// # Errors
/// The first syntax error.
pub fn parse(source: &[u8]) -> Result<Tree<'_>, Error<Invalid>> {
    let mut nodes = Nodes::default();
    let root = Lua::chunk(&mut nodes).parse(source)?;
    Ok(Tree { root, nodes })
}

/// Parses a file, and repairs its syntax errors.
pub fn recover(source: &[u8]) -> Recovered<Tree<'_>, Invalid> {
    let mut nodes = Nodes::default();
    let Recovered { value, errors } = Lua::chunk(&mut nodes).recover(source);
    Recovered { value: value.map(|root| Tree { root, nodes }), errors }
}
