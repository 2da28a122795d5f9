//! The surface grammar: what the user wrote, whichever notation they wrote it in.
//!
//! Names are not yet resolved. Rust fragments stay tokens, and only the Rust reader fills them in.

pub mod keyword;
mod lexical;
mod scope;
mod symbol;

pub use lexical::{Indentation, MAIN_MODE, Mode, Placement, Transition};
pub(crate) use scope::{Meaning, Scope};
pub use symbol::{Binding, Element, Expression, Form, Literal, Repetition};

use manche_lr::automaton::Algorithm;
use manche_lr::diagnostic::Location;
use manche_lr::grammar::{Associativity, Preference, Try};
use manche_lr::table::ConflictCounts;
use proc_macro2::TokenStream;

/// The name of yacc's recovery symbol.
pub const ERROR: &str = "error";

/// The name of the end of input, unless the grammar defines it as something else.
pub const EOF: &str = "EOF";

/// The argument of `#[prec]` that leaves an alternative without a level, unless a level has that name.
pub const NO_PRECEDENCE: &str = "none";

/// A whole grammar.
#[derive(Clone, Default)]
pub struct Grammar {
    /// Its name. Diagnostics about the whole grammar point here.
    pub name: Name,
    /// The construction to run.
    pub algorithm: Algorithm,
    /// The conflicts that are to be settled as yacc does, and where it says so.
    pub yacc_conflicts: Option<(ConflictCounts, Location)>,
    /// The `#[try]` that covers every production.
    pub tried: Option<Try>,
    /// Whether states that precedence cuts off still count, as a yacc file can ask.
    pub keeps_unreachable_states: bool,
    /// What the parser reads.
    pub input: Input,
    /// Whether all literals match in any case.
    pub ignore_case: bool,
    /// Whether all warnings are switched off.
    pub allow_unused: bool,
    /// The `token` declarations.
    pub tokens: Vec<Token>,
    /// The `skip` declarations.
    pub skips: Vec<Skip>,
    /// The `mode` blocks.
    pub modes: Vec<Mode>,
    /// The `indentation` declaration.
    pub indentation: Option<Indentation>,
    /// The precedence lines, loosest first.
    pub levels: Vec<Level>,
    /// The rules.
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// Whether its notation has `#[allow(unused)]`. Those that only name their terminals do not.
    pub fn has_lints(&self) -> bool {
        self.input != Input::Names
    }
}

/// What a parser reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Input {
    /// A `str`, through the built-in lexer.
    #[default]
    Text,
    /// A `[u8]`, through the built-in lexer.
    Bytes,
    /// The tokens of the user's own lexer.
    Tokens,
    /// Terminals that are only named, as in a yacc file: there is no lexer.
    Names,
}

/// A name, without any `r#`, and where it is written.
#[derive(Clone, Debug, Default)]
pub struct Name {
    /// The name.
    pub text: String,
    /// Where it is written.
    pub location: Location,
}

/// A terminal, or a precedence level, written as a name or as a literal.
#[derive(Clone, Debug)]
pub enum Spelling {
    /// As in `NUM`.
    Name(Name),
    /// As in `"+"`.
    Literal(Literal),
}

impl Spelling {
    /// The text as written in a grammar. Equal texts mean the same terminal.
    pub fn text(&self) -> String {
        match self {
            Spelling::Name(name) => name.text.clone(),
            Spelling::Literal(literal) => literal.quoted(),
        }
    }

    /// Where it is written.
    pub fn location(&self) -> Location {
        match self {
            Spelling::Name(name) => name.location,
            Spelling::Literal(literal) => literal.location,
        }
    }
}

/// A `token` declaration.
#[derive(Clone)]
pub struct Token {
    /// The terminal that it declares.
    pub spelling: Spelling,
    /// What it matches.
    pub definition: Definition,
    /// The function that extends a match.
    pub then: Option<TokenStream>,
    /// What syntax errors call it; in a yacc file, its alias.
    pub label: Option<String>,
    /// Whether it matches only where the parser can take it.
    pub contextual: bool,
    /// Whether no repair may make it up.
    pub never_insert: bool,
    /// Whether it matches in any case.
    pub ignore_case: bool,
    /// Whether it may go unused.
    pub allow_unused: bool,
    /// Its mode, and what it does to the modes.
    pub placement: Placement,
}

impl Token {
    /// A declaration that gives nothing but the spelling.
    pub fn bare(spelling: Spelling) -> Self {
        Self {
            spelling,
            definition: Definition::None,
            then: None,
            label: None,
            contextual: false,
            never_insert: false,
            ignore_case: false,
            allow_unused: false,
            placement: Placement::default(),
        }
    }
}

/// What a declared token matches.
#[derive(Clone)]
pub enum Definition {
    /// Its own text, if it is a literal; otherwise nothing that Manche knows of.
    None,
    /// Unknown, because the declaration could not be read.
    Damaged,
    /// The end of input, which a yacc file can give a name.
    EndOfInput,
    /// What `indentation` makes of the lines.
    Layout,
    /// A regular expression.
    Pattern(Pattern),
    /// Some values of the user's token type.
    External {
        /// A Rust pattern, perhaps with a guard.
        pattern: TokenStream,
        /// The type of the token's value, and the expression that gives it.
        value: Option<(TokenStream, TokenStream)>,
    },
}

/// A regular expression.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// Its source, in the `regex` crate's syntax.
    pub source: String,
    /// Where it is written.
    pub location: Location,
}

/// A `skip` declaration.
#[derive(Clone)]
pub struct Skip {
    /// What is dropped.
    pub pattern: Pattern,
    /// The function that extends a match.
    pub then: Option<TokenStream>,
    /// Whether it matches in any case.
    pub ignore_case: bool,
    /// Whether it gets no warnings.
    pub allow_unused: bool,
    /// Its mode, and what it does to the modes.
    pub placement: Placement,
}

/// A precedence line.
#[derive(Clone, Debug)]
pub struct Level {
    /// Its keyword.
    pub associativity: Associativity,
    /// The terminals, and the names used only for precedence.
    pub members: Vec<Spelling>,
    /// Whether its members may go unused.
    pub allow_unused: bool,
}

/// A rule.
#[derive(Clone, Default)]
pub struct Rule {
    /// Its name.
    pub name: Name,
    /// The symbols that it is parameterised by.
    pub parameters: Vec<Name>,
    /// Whether a parse can start from it.
    pub public: bool,
    /// Whether it is expanded at its uses.
    pub inline: bool,
    /// The `#[try]` that covers all of its alternatives.
    pub tried: Option<Try>,
    /// Whether it may go unused.
    pub allow_unused: bool,
    /// What syntax errors call it.
    pub label: Option<String>,
    /// The type of its value; `None` for `()`, and no tokens if it could not be read.
    pub value_type: Option<TokenStream>,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
}

/// One alternative of a rule.
#[derive(Clone, Default)]
pub struct Alternative {
    /// Its symbols; none for the empty alternative.
    pub elements: Vec<Element>,
    /// The expression after `=>`.
    pub action: Option<TokenStream>,
    /// The argument of `#[prec]`.
    pub precedence: Option<Spelling>,
    /// The argument of `#[prefer]`.
    pub preference: Option<Preference>,
    /// Its `#[try]`.
    pub tried: Option<Try>,
    /// Whether it gets no warning if it can never be used.
    pub allow_unused: bool,
    /// The lint attributes that cover its action.
    pub lints: Option<TokenStream>,
    /// Whether it could not be read. The reader has said why, and later stages assume the best.
    pub damaged: bool,
    /// Its symbols, without attributes and action.
    pub location: Location,
}

impl Alternative {
    /// Calls `visit` on every expression in the alternative, nested ones included.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expression)) {
        for element in &self.elements {
            element.expression.walk(visit);
        }
    }
}
