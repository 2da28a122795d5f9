//! Writes the rule that gives `!` its value, so that actions that keep it stay as they are.

use super::super::syntax::{Alternative, Kind};
use super::Writer;
use super::output::{STEP, indented};

/// The `ParseError` for a `manche::TokenError`.
const FROM_TOKENS: &str = "match found.token {
    Some(token) => ParseError::UnrecognizedToken { token: (found.span.start, token, found.span.end), expected },
    None if found.is_incomplete() => ParseError::UnrecognizedEof { location: found.span.start, expected },
    None => ParseError::InvalidToken { location: found.span.start },
}";

/// The same for an error of the built-in lexer.
const FROM_TEXT: &str = "match (found.kind(), found.span()) {
    (manche::ErrorKind::UnexpectedToken, at) => {
        let token = lalrpop_util::lexer::Token(0, &input[at.clone()]);
        ParseError::UnrecognizedToken { token: (at.start, token, at.end), expected }
    }
    (manche::ErrorKind::UnexpectedEnd, at) => ParseError::UnrecognizedEof { location: at.start, expected },
    (_, at) => ParseError::InvalidToken { location: at.start },
}";

/// The same for tokens without positions, which Manche does not hand back.
const FROM_BARE_TOKENS: &str = "match found.is_incomplete() {
    true => ParseError::UnrecognizedEof { location: (), expected },
    false => ParseError::InvalidToken { location: () },
}";

impl Writer<'_> {
    /// Spells `!` as that rule, if an action uses its value.
    pub(super) fn spell_recovery(&mut self) {
        let analysis = self.analysis;
        let mut symbols = analysis.alternatives().flat_map(Alternative::symbols);
        let first = symbols.find(|it| matches!(it.kind, Kind::Recovery));
        let Some(first) = first.filter(|it| analysis.is_wanted(it)) else { return };
        let error = match (self.token_type(), &analysis.file.position_type) {
            (None, _) => FROM_TEXT,
            (Some(_), Some(_)) => FROM_TOKENS,
            (Some(_), None) => FROM_BARE_TOKENS,
        };
        let body = format!(
            ": {} {{
    e:error => {{
        use lalrpop_util::ParseError;
        let found = syntax_error!(e);
        let expected = found.expected().map(|terminal| terminal.to_string()).collect();
        let error = {};
        lalrpop_util::ErrorRecovery {{ error, dropped_tokens: Vec::new() }}
    }}
}}",
            analysis.types.recovery(),
            error.replace('\n', &format!("\n{STEP}{STEP}")),
        );
        let name = self.helper("Recovery", indented(&body, 1), first);
        let note = format!(
            "the rule `{name}` gives each `!` a `lalrpop_util::ErrorRecovery`, whose `dropped_tokens` stay empty; `recover` also returns these errors"
        );
        self.notes.push((first.location, note));
        self.spellings.insert(first.to_string(), name);
    }
}
