//! An LR parser generator that lives inside a macro.
//!
//! [`grammar!`] reads productions written inline, builds the tables at compile time, and reports
//! each conflict as a compile error with an example and a fix. A small driver runs the tables. It
//! needs no `std`, no `unsafe` and, if you ask, no heap.
//!
//! # A first grammar
//!
//! ```
//! manche::grammar! {
//!     /// Arithmetic on floats.
//!     pub grammar Calc;
//!
//!     skip r"\s+";                          // dropped between tokens
//!     token NUM = r"[0-9]+(\.[0-9]+)?";     // a regular expression; its value is its text
//!
//!     left "+" "-";                         // precedence, loosest first
//!     left "*" "/";
//!
//!     pub expr: f64 {                       // a rule, and the type of its value
//!         a:expr "+" b:expr => a + b,       // `a:` binds a value for the action
//!         a:expr "-" b:expr => a - b,
//!         a:expr "*" b:expr => a * b,
//!         a:expr "/" b:expr => a / b,
//!         "(" expr ")",                     // no action: the value of `expr`
//!         "sum" "(" terms:expr ** "," ")" => terms.iter().sum(),   // a list is a `Vec`
//!         n:NUM => n.parse().unwrap(),
//!     }
//! }
//!
//! // Each `pub` rule is a function that returns a parser.
//! assert_eq!(Calc::expr().parse("2 * sum(1, 2, 4)").unwrap(), 14.0);
//!
//! let error = Calc::expr().parse("(1 + 2").unwrap_err();
//! assert!(error.is_incomplete());
//! println!("{}", error.render("(1 + 2"));
//!
//! let recovered = Calc::expr().recover("(1 + 2");
//! assert_eq!((recovered.value, recovered.errors.len()), (Some(3.0), 1));
//! ```
//!
//! # The language in short
//!
//! | Form | Meaning |
//! |---|---|
//! | `"while"` | A literal; it needs no declaration |
//! | `x?`, `x*`, `x+` | An `Option`, and a `Vec` of zero or more, or one or more |
//! | `x ** ","`, `x ++ ","` | The same lists, with a separator |
//! | `(a b)`, `(a \| b)`, `()` | Groups, and the empty alternative |
//! | `list<X>: Vec<X> { … }` | A rule with parameters |
//! | `#[inline]` | Expands a rule at its uses |
//! | `left`, `right`, `nonassoc`, `precedence`, `#[prec(T)]`, `#[prefer(shift)]` | Settle conflicts |
//! | `#[try]` | Leaves a conflict open, and reads on until the input decides |
//! | `span!()`, `span!(x)` | In an action: a range of the input |
//! | `#[label("a number")]` | What syntax errors call a token or a rule |
//! | `grammar G<'a>(env: &'a Env);` | Generics, and parameters that every action sees |
//! | `type Error = E;` | Actions may use `?` |
//! | `type Input = [u8];`, `type Token = Tok;` | Parse bytes, or the tokens of your own lexer |
//!
//! [`Parser`] lists what a parser can do, and [`Error`] what a failure tells you. The manual, in the
//! `docs` folder of the repository, has the whole language.
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `alloc` (default) | Stacks that grow, lists, `#[try]`, `recover`, `tree`, `trace` and `lossless`. Without it, use [`Parser::fixed`] |
//! | `miette` | `miette::Diagnostic` for [`Error`] |
//! | `rowan` | A lossless tree as a green tree of rowan |
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

// The layers, from the bottom. Each imports only those before it.
mod configure;
mod hints;

mod tables;

mod lr;

mod input;

mod error;

mod actions;

mod features;

mod parser;

#[cfg(feature = "alloc")]
pub use error::{Edit, TokenError};
pub use error::{Error, ErrorKind, Expected, Terminal};
pub use features::Stream;
#[cfg(feature = "alloc")]
pub use features::inspect::{Node, Step, Trace, Tree};
#[cfg(feature = "rowan")]
pub use features::lossless::RowanLanguage;
#[cfg(feature = "alloc")]
pub use features::lossless::{Kind, Lossless, SyntaxNode};
#[cfg(feature = "alloc")]
pub use features::recover::{Recovered, RecoveredTokens};
pub use input::{IntoToken, PositionedTokens, Text, Tokens};
pub use lr::{Fixed, Heap};
pub use manche_macros::grammar;
pub use parser::Parser;

/// What generated code uses. None of it is stable.
#[doc(hidden)]
pub mod __private {
    pub use crate::actions::{
        Caught, Classify, Entry, Grammar, Handle, ListStack, Stack, TextStack, Vec, call,
    };
    #[cfg(feature = "alloc")]
    pub use crate::actions::{Positioned, Positions};
    pub use crate::error::Failure;
    pub use crate::hints::{out_of_step, present};
    pub use crate::lr::Storage;
    #[cfg(feature = "alloc")]
    pub use crate::lr::{Doubt, Machine, Move, Verdict};
    pub use crate::parser::parser;
    pub use crate::tables::{
        Bits, Cells, Change, Derivation, Effect, Indentation, Layout, Lexer, Mode, Names, Recovery,
        Reduced, Strings, Syntax, Tables,
    };
    pub use crate::{
        __configure as configure, __without_alloc as without_alloc, Heap, Parser, PositionedTokens,
        Tokens,
    };
    pub use core::convert::Infallible;
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};
}
