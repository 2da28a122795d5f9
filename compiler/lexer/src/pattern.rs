//! From literals and regular expressions to `regex-syntax`'s high-level form.

use manche_front::surface::{Input, Pattern};
use manche_lr::diagnostic::Diagnostic;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, ErrorKind, Hir, HirKind};
use regex_syntax::{Error, ParserBuilder};

/// How deep a pattern may nest: it is compiled by recursion.
const MAX_NESTING: u32 = 64;

/// Parses `pattern`. Over bytes, `.`, `[^…]` and `\xFF` mean bytes unless the pattern needs Unicode.
pub(super) fn regex(pattern: &Pattern, input: Input, ignore_case: bool) -> Result<Hir, Diagnostic> {
    let is_text = input == Input::Text;
    let parse = |unicode: bool| {
        let mut builder = ParserBuilder::new();
        builder
            .nest_limit(MAX_NESTING)
            .utf8(is_text)
            .unicode(unicode)
            .case_insensitive(ignore_case);
        builder.build().parse(&pattern.source).map_err(Box::new)
    };
    let parsed = match parse(is_text).map_err(|error| *error) {
        Err(Error::Translate(error)) if *error.kind() == ErrorKind::UnicodeNotAllowed => {
            parse(true)
        }
        other => other.map_err(Box::new),
    };
    let hir = parsed.map_err(|error| invalid(pattern, &error))?;
    if !hir.properties().look_set().is_empty() {
        return Err(Diagnostic::error(
            pattern.location,
            "a pattern cannot use `^`, `$`, `\\b` or other assertions",
        )
        .note("a token starts where the last one ended, and the longest match wins")
        .help("write `\\^` or `\\$` for the character itself"));
    }
    if matches_empty(&hir) {
        return Err(Diagnostic::error(
            pattern.location,
            "this pattern matches the empty text, so the lexer would never move on",
        )
        .help("make it match at least one character, as with `+` in place of `*`"));
    }
    Ok(hir)
}

/// `Properties::minimum_len` is no guide: it gives up where any part can match nothing at all.
fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(capture) => matches_empty(&capture.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(choices) => choices.iter().any(matches_empty),
    }
}

fn invalid(pattern: &Pattern, error: &Error) -> Diagnostic {
    let (reason, span) = match error {
        Error::Parse(error) => (error.kind().to_string(), error.span()),
        Error::Translate(error) => (error.kind().to_string(), error.span()),
        _ => return Diagnostic::error(pattern.location, format!("invalid pattern: {error}")),
    };
    let line = pattern.source.lines().nth(span.start.line - 1).unwrap_or_default();
    let marks = "^".repeat(span.end.column.saturating_sub(span.start.column).max(1));
    let error = Diagnostic::error(pattern.location, format!("invalid pattern: {reason}"))
        .note(format!("{line}\n{}{marks}", " ".repeat(span.start.column - 1)));
    let opens_class = pattern.source.starts_with('[') && pattern.source.len() > 2;
    if !opens_class && pattern.source.chars().all(|it| it.is_ascii_punctuation()) {
        return error.help(format!(
            "a literal needs no declaration: write `{:?}` in the rules",
            pattern.source
        ));
    }
    error
}

/// Matches `text` in any case. An ASCII letter matches only ASCII: `"k"` is no Kelvin sign.
pub(super) fn any_case(text: &[u8]) -> Hir {
    let mut parts = Vec::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            if character.is_ascii() {
                class.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
            }
            parts.push(Hir::class(Class::Unicode(class)));
        }
        parts.push(Hir::literal(chunk.invalid()));
    }
    Hir::concat(parts)
}
