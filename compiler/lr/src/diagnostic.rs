//! Errors and warnings as data. Every stage returns these; the macro and the command render them.

/// A stretch of the grammar's source, in the units of the reader that made it.
///
/// A text reader counts bytes. The Rust reader gives indices into a list of spans, which it keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Location {
    /// The first unit.
    pub start: usize,
    /// One past the last unit.
    pub end: usize,
}

impl Location {
    /// The stretch from the start of `self` to the end of `last`.
    pub fn to(self, last: Location) -> Location {
        Location { start: self.start, end: last.end }
    }
}

/// Whether a diagnostic stops the grammar from compiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The grammar is refused.
    Error,
    /// The grammar works, but probably not as meant.
    Warning,
}

/// One paragraph under a diagnostic's headline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Detail {
    /// A fact. Further lines are indented under the first.
    Note(String),
    /// What to do. Further lines are indented under the first.
    Help(String),
}

/// One mistake in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it is an error or a warning.
    pub severity: Severity,
    /// The one-line headline.
    pub message: String,
    /// What the headline points at.
    pub location: Location,
    /// Paragraphs under the headline.
    pub details: Vec<Detail>,
    /// Other places that take part, each with a line that says how.
    pub related: Vec<(Location, String)>,
}

impl Diagnostic {
    /// An error at `location`.
    pub fn error(location: Location, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            location,
            details: Vec::new(),
            related: Vec::new(),
        }
    }

    /// A warning at `location`.
    pub fn warning(location: Location, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(location, message) }
    }

    /// Adds a fact.
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.details.push(Detail::Note(text.into()));
        self
    }

    /// Adds advice.
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.details.push(Detail::Help(text.into()));
        self
    }

    /// Points at a second place.
    pub fn related(mut self, location: Location, text: impl Into<String>) -> Self {
        self.related.push((location, text.into()));
        self
    }

    /// Whether the grammar is refused because of this.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The headline with its paragraphs, laid out as rustc lays out its own notes.
    pub fn text(&self) -> String {
        let mut text = self.message.clone();
        for detail in &self.details {
            let (kind, body) = match detail {
                Detail::Note(body) => ("note", body),
                Detail::Help(body) => ("help", body),
            };
            for (index, line) in body.lines().enumerate() {
                text.push_str(&match line {
                    _ if index == 0 => format!("\n{kind}: {line}"),
                    "" => "\n".to_owned(),
                    _ => format!("\n      {line}"),
                });
            }
        }
        text
    }
}

/// Whether any of `diagnostics` is an error.
pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

/// `items` for a message: if they are many, the first few and then `lead` with a count of the rest.
pub fn shortened(mut items: Vec<String>, lead: &str) -> Vec<String> {
    const MAX_LISTED: usize = 12;
    if items.len() > MAX_LISTED {
        let more = items.drain(MAX_LISTED - 1..).count();
        items.push(format!("{lead}{more} more"));
    }
    items
}
