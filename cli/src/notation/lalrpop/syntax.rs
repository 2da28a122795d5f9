//! What a `.lalrpop` file says. Rust code and types stay text.

use manche_compiler::diagnostic::Location;
use std::fmt::{self, Display, Formatter};

#[derive(Default)]
pub(crate) struct File {
    /// The comments before anything else.
    pub(crate) opening: Vec<String>,
    pub(crate) uses: Vec<(String, Comments)>,
    pub(crate) header: Header,
    pub(crate) rules: Vec<Rule>,
    /// The `match` block, or the tokens of `extern`, and how many rules come before it.
    pub(crate) lexer: Option<(Lexer, Comments, usize)>,
    /// The `Location` of `extern`.
    pub(crate) position_type: Option<String>,
    /// The `Error` of `extern`.
    pub(crate) error_type: Option<String>,
    /// The comments after everything else.
    pub(crate) closing: Vec<String>,
}

/// The `grammar` line.
#[derive(Default)]
pub(crate) struct Header {
    /// Its own, and those of the module.
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) generics: String,
    pub(crate) parameters: Vec<(String, String)>,
    pub(crate) bounds: String,
    pub(crate) comments: Comments,
    pub(crate) location: Location,
}

/// The comments that belong to one item.
#[derive(Clone, Default)]
pub(crate) struct Comments {
    /// Those above it and inside it. An empty one is a blank line.
    pub(crate) above: Vec<String>,
    /// Those that follow on its last line.
    pub(crate) beside: Vec<String>,
}

#[derive(Clone)]
pub(crate) struct Attribute {
    pub(crate) name: String,
    /// All that stands between the brackets.
    pub(crate) text: String,
    pub(crate) location: Location,
}

pub(crate) enum Lexer {
    Match(Vec<MatchEntry>),
    Extern { token_type: String, tokens: Vec<Conversion> },
}

pub(crate) struct MatchEntry {
    /// A literal or a regular expression; `None` for `_`.
    pub(crate) pattern: Option<Symbol>,
    /// What the rules call it; `None` if it is skipped.
    pub(crate) terminal: Option<Symbol>,
    /// How many `else` come before it.
    pub(crate) tier: usize,
    pub(crate) comments: Comments,
}

/// One token of `extern`.
pub(crate) struct Conversion {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) terminal: Symbol,
    /// The pattern, cut at each `<Type>`.
    pub(crate) pattern: Vec<String>,
    pub(crate) types: Vec<String>,
    pub(crate) comments: Comments,
}

#[derive(Clone, Default)]
pub(crate) struct Rule {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: Option<String>,
    pub(crate) name: String,
    pub(crate) parameters: Vec<String>,
    pub(crate) value_type: Option<String>,
    pub(crate) alternatives: Vec<Alternative>,
    pub(crate) comments: Comments,
    /// The comments after its last alternative.
    pub(crate) closing: Vec<String>,
    /// Its name.
    pub(crate) location: Location,
}

impl Rule {
    pub(crate) fn is_inline(&self) -> bool {
        self.attributes.iter().any(|it| it.name == "inline")
    }
}

#[derive(Clone, Default)]
pub(crate) struct Alternative {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) members: Vec<Member>,
    pub(crate) condition: Option<Condition>,
    pub(crate) action: Option<Action>,
    pub(crate) comments: Comments,
    pub(crate) location: Location,
}

/// `if T == "x"`, or the same with `!=`, `~~` or `!~`.
#[derive(Clone)]
pub(crate) struct Condition {
    pub(crate) parameter: usize,
    pub(crate) is_negated: bool,
    pub(crate) is_regex: bool,
    pub(crate) operand: String,
    pub(crate) location: Location,
}

#[derive(Clone)]
pub(crate) struct Action {
    pub(crate) code: String,
    /// Whether it follows `=>?`.
    pub(crate) is_fallible: bool,
}

/// A symbol of an alternative or a group.
#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) selection: Selection,
    pub(crate) symbol: Symbol,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Selection {
    None,
    /// `<X>`.
    Anonymous,
    /// `<x:X>`, with a name or a tuple pattern.
    Named(String),
}

/// The members that make the value: the named ones, or else those in `<…>`, or else all.
pub(crate) fn selected(members: &[Member]) -> Vec<usize> {
    let kind = |member: &Member| match member.selection {
        Selection::None => 0,
        Selection::Anonymous => 1,
        Selection::Named(_) => 2,
    };
    let highest = members.iter().map(kind).max();
    (0..members.len()).filter(|&at| Some(kind(&members[at])) == highest).collect()
}

/// It displays as LALRPOP names it, so equal texts are one symbol.
#[derive(Clone)]
pub(crate) struct Symbol {
    pub(crate) kind: Kind,
    pub(crate) location: Location,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Literal(String),
    Regex(String),
    /// A terminal, or a rule with its arguments.
    Name(String, Vec<Symbol>),
    /// A parameter of the macro, with its index.
    Parameter(String, usize),
    /// With `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    Group(Vec<Member>),
    Marker(Side),
    /// `!`.
    Recovery,
}

/// A side of the gap between two tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// The end of the previous token: `@R`.
    Behind,
    /// The start of the next token: `@L`.
    Ahead,
}

impl Symbol {
    pub(crate) fn is_marker(&self) -> bool {
        matches!(self.kind, Kind::Marker(_))
    }

    pub(crate) fn children(&self) -> Vec<&Symbol> {
        match &self.kind {
            Kind::Name(_, arguments) => arguments.iter().collect(),
            Kind::Repeat(inner, _) => vec![inner],
            Kind::Group(members) => members.iter().map(|it| &it.symbol).collect(),
            _ => Vec::new(),
        }
    }

    pub(crate) fn children_mut(&mut self) -> Vec<&mut Symbol> {
        match &mut self.kind {
            Kind::Name(_, arguments) => arguments.iter_mut().collect(),
            Kind::Repeat(inner, _) => vec![inner],
            Kind::Group(members) => members.iter_mut().map(|it| &mut it.symbol).collect(),
            _ => Vec::new(),
        }
    }

    /// This symbol and all those inside it, outermost first.
    pub(crate) fn all(&self) -> Vec<&Symbol> {
        let inner = self.children().into_iter().flat_map(Symbol::all);
        [self].into_iter().chain(inner).collect()
    }

    pub(crate) fn has_parameter(&self) -> bool {
        self.all().iter().any(|it| matches!(it.kind, Kind::Parameter(..)))
    }

    /// A copy in which each parameter is its argument.
    pub(crate) fn with(&self, arguments: &[Symbol]) -> Symbol {
        fn substitute(symbol: &mut Symbol, arguments: &[Symbol]) {
            match symbol.kind {
                Kind::Parameter(_, index) => symbol.kind = arguments[index].kind.clone(),
                _ => symbol.children_mut().into_iter().for_each(|it| substitute(it, arguments)),
            }
        }
        let mut copy = self.clone();
        substitute(&mut copy, arguments);
        copy
    }
}

impl Alternative {
    /// A copy in which each parameter is its argument.
    pub(crate) fn with(&self, arguments: &[Symbol]) -> Alternative {
        let mut copy = self.clone();
        copy.members.iter_mut().for_each(|it| it.symbol = it.symbol.with(arguments));
        copy
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.members.iter().flat_map(|member| member.symbol.all())
    }
}

impl Display for Symbol {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Literal(text) => write!(out, "{text:?}"),
            Kind::Regex(text) => write!(out, "r#{text:?}#"),
            Kind::Name(name, arguments) if !arguments.is_empty() => {
                let arguments: Vec<String> = arguments.iter().map(Symbol::to_string).collect();
                write!(out, "{name}<{}>", arguments.join(", "))
            }
            Kind::Name(name, _) => out.write_str(name),
            Kind::Parameter(name, _) => write!(out, "${name}"),
            Kind::Repeat(inner, sign) => write!(out, "{inner}{sign}"),
            Kind::Group(members) => {
                let member = |Member { selection, symbol }: &Member| match selection {
                    Selection::None => symbol.to_string(),
                    _ => format!("<{symbol}>"),
                };
                write!(out, "({})", members.iter().map(member).collect::<Vec<_>>().join(" "))
            }
            Kind::Marker(Side::Ahead) => out.write_str("@L"),
            Kind::Marker(Side::Behind) => out.write_str("@R"),
            // LALRPOP writes `error`, which could also be a rule.
            Kind::Recovery => out.write_str("error "),
        }
    }
}
