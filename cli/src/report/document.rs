//! What a report is made of, whether it becomes text or a page. Nothing in here is escaped yet, but
//! for the SVG of a figure.

use super::request::Section;
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{NonterminalId, ProductionId};
use std::fmt::{self, Display, Formatter};

/// A place that can be linked to. It displays as its `id`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    Production(ProductionId),
    /// The left side of the first production of a nonterminal.
    Definition(NonterminalId),
    /// The railroad diagram of the surface rule at this index.
    Rule(usize),
    State(StateId),
    /// The named set of lookaheads with this number.
    Set(usize),
}

impl Display for Anchor {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Anchor::Production(it) => write!(formatter, "production-{}", it.0),
            Anchor::Definition(it) => write!(formatter, "n{}", it.0),
            Anchor::Rule(index) => write!(formatter, "rule-{index}"),
            Anchor::State(it) => write!(formatter, "state-{}", it.0),
            Anchor::Set(number) => write!(formatter, "set-{number}"),
        }
    }
}

/// How a page sets something off. The words say the same, so text loses nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tone {
    #[default]
    Plain,
    Faint,
    Conflict,
    Settled,
}

/// A run of text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Span {
    pub text: String,
    pub tone: Tone,
    pub link: Option<Anchor>,
    /// What links to it name.
    pub anchor: Option<Anchor>,
}

/// Spans that follow each other.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Line(pub Vec<Span>);

impl Line {
    pub fn linked(text: String, link: Option<Anchor>) -> Self {
        Self(vec![Span { text, link, ..Span::default() }])
    }

    pub fn joined(parts: impl IntoIterator<Item = Line>, between: &str) -> Self {
        let join = |line: Line, part| line.then(between).then(part);
        parts.into_iter().reduce(join).unwrap_or_default()
    }

    pub fn then(mut self, more: impl Into<Line>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub fn toned(mut self, tone: Tone) -> Self {
        self.0.iter_mut().for_each(|span| span.tone = tone);
        self
    }

    pub fn anchored(mut self, anchor: Option<Anchor>) -> Self {
        self.0.iter_mut().take(1).for_each(|span| span.anchor = anchor);
        self
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|span| &*span.text).collect()
    }
}

impl From<String> for Line {
    fn from(text: String) -> Self {
        Self::linked(text, None)
    }
}

impl From<&str> for Line {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// A row of a table.
#[derive(Default)]
pub(super) struct Row {
    pub anchor: Option<Anchor>,
    pub tone: Tone,
    pub cells: Vec<Line>,
}

impl From<Vec<Line>> for Row {
    fn from(cells: Vec<Line>) -> Self {
        Self { cells, ..Self::default() }
    }
}

/// A drawing, which only a page shows.
pub(super) struct Figure {
    pub anchor: Option<Anchor>,
    pub caption: Line,
    pub svg: String,
}

/// One piece of a report.
pub(super) enum Block {
    /// The line that opens the report.
    Summary(String),
    /// The findings that a page opens with, a line for each.
    Verdict(Vec<Line>),
    /// The start of a section.
    Section(Section),
    Heading(String),
    Paragraph(Line),
    /// What was left out, and how to get it.
    Omission(String),
    /// Rows under a header.
    Table(Vec<String>, Vec<Row>),
    /// A parse table. A rule is drawn before the column at `divide`.
    Grid {
        header: Vec<Line>,
        rows: Vec<Row>,
        divide: usize,
    },
    /// One state, or one row of a parse table that is too wide for a grid.
    Card {
        anchor: Option<Anchor>,
        title: Line,
        rows: Vec<Row>,
        notes: Vec<Line>,
    },
    /// Text whose lines and spaces are kept.
    Verbatim(String),
    Figure(Figure),
}
