//! From literals and regular expressions to `regex-syntax`'s high-level form.

use manche_front::surface::{Input, Pattern};
use manche_lr::diagnostic::Diagnostic;
use manche_lr::sort::sort_by;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, ErrorKind, Hir, HirKind, Look};
use regex_syntax::{Error, ParserBuilder};

/// How deep a pattern may nest: it is compiled by recursion.
const MAX_NESTING: u32 = 64;
/// The pattern is parsed again for each.
const MAX_LOOK_AHEADS: usize = 64;

/// `regex-syntax` has no look-ahead, so it is given groups whose names start like these.
const AHEAD: &str = "__ahead";
const NOT_AHEAD: &str = "__not_ahead";

/// `(?=…)` or `(?!…)`.
pub(crate) struct LookAhead<'a> {
    pub(crate) hir: &'a Hir,
    pub(crate) must_match: bool,
}

/// The look-ahead that `hir` is, if it is one.
pub(crate) fn look_ahead(hir: &Hir) -> Option<LookAhead<'_>> {
    let HirKind::Capture(capture) = hir.kind() else { return None };
    let name =
        capture.name.as_ref().filter(|it| it.starts_with(AHEAD) || it.starts_with(NOT_AHEAD))?;
    Some(LookAhead { hir: &capture.sub, must_match: name.starts_with(AHEAD) })
}

/// Parses `pattern` into its top-level alternatives, which compete by length. Over bytes, `.`,
/// `[^…]` and `\xFF` mean bytes unless the pattern needs Unicode.
pub(super) fn regex(
    pattern: &Pattern,
    input: Input,
    ignore_case: bool,
) -> Result<Vec<Hir>, Diagnostic> {
    let is_text = input == Input::Text;
    let translate = |source: &str| {
        let parse = |unicode: bool| {
            let mut builder = ParserBuilder::new();
            builder
                .nest_limit(MAX_NESTING)
                .utf8(is_text)
                .unicode(unicode)
                .case_insensitive(ignore_case);
            builder.build().parse(source).map_err(Box::new)
        };
        let parsed = match parse(is_text).map_err(|error| *error) {
            Err(Error::Translate(error)) if *error.kind() == ErrorKind::UnicodeNotAllowed => {
                parse(true)
            }
            other => other.map_err(Box::new),
        };
        parsed.map_err(|error| invalid(pattern, &error))
    };
    let Marked { mut source, marks, is_split } = mark(pattern)?;
    // The first time is for errors, whose columns the marks would shift.
    let mut hir = translate(&source)?;
    if !marks.is_empty() {
        for (range, text) in marks.into_iter().rev() {
            source.replace_range(range, &text);
        }
        hir = translate(&source)?;
    }
    if let Some(what) = misplaced(&hir, true, true) {
        let (place, help) = match what {
            Misplaced::Anchor => {
                ("`^` can stand only at the start", "write `\\^` for the character itself")
            }
            Misplaced::End => {
                ("`$` can stand only at the end", "write `\\$` for the character itself")
            }
            Misplaced::Boundary => (
                "`\\b` can stand only at the start or the end",
                "spell out what may stand on either side of it",
            ),
            Misplaced::LookAhead => (
                "a look-ahead can stand only at the end",
                "spell out what may come next, or split the token in a `mode`",
            ),
        };
        return Err(Diagnostic::error(
            pattern.location,
            format!("{place} of a pattern, outside any repetition"),
        )
        .help(help));
    }
    if matches_empty(&hir) {
        return Err(Diagnostic::error(
            pattern.location,
            "this pattern matches the empty text, so the lexer would never move on",
        )
        .help("make it match at least one character, as with `+` in place of `*`"));
    }
    Ok(match hir.kind() {
        HirKind::Alternation(choices) if is_split => choices.clone(),
        _ => vec![hir],
    })
}

/// A pattern that `regex-syntax` can read.
struct Marked {
    /// With a plain group in the place of each look-ahead.
    source: String,
    /// What to replace in it, in order: a name for each such group, and an empty group before each
    /// top-level alternative, which keeps them from being merged.
    marks: Vec<(std::ops::Range<usize>, String)>,
    is_split: bool,
}

fn mark(pattern: &Pattern) -> Result<Marked, Diagnostic> {
    let mut marked = Marked { source: pattern.source.clone(), marks: Vec::new(), is_split: false };
    // Look-aheads have one, and so have lazy repetitions: without those the longest wins anyway.
    while marked.source.contains('?') {
        let parsed =
            ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(&marked.source);
        match &parsed {
            Ok(Ast::Alternation(choices)) => {
                let starts = choices.asts.iter().map(|it| it.span().start.offset);
                marked.marks.extend(starts.map(|at| (at..at, "()".to_owned())));
                marked.is_split = true;
            }
            Err(error) if *error.kind() == ast::ErrorKind::UnsupportedLookAround => {
                let end = error.span().end.offset;
                let name = match &marked.source.as_bytes()[end - 2..end] {
                    b"?=" => AHEAD,
                    b"?!" => NOT_AHEAD,
                    _ => {
                        return Err(Diagnostic::error(pattern.location, "a pattern cannot look behind")
                            .help("`^` and `(?m)^` find the start of the input and of a line; for more, let the token before it enter a `mode`"));
                    }
                };
                if marked.marks.len() == MAX_LOOK_AHEADS {
                    let message =
                        format!("a pattern cannot have more than {MAX_LOOK_AHEADS} look-aheads");
                    return Err(Diagnostic::error(pattern.location, message));
                }
                marked.source.replace_range(end - 1..end, ":");
                marked.marks.push((end - 1..end, format!("<{name}{end}>")));
                continue;
            }
            _ => {}
        }
        break;
    }
    sort_by(&mut marked.marks, &|it| it.0.start as u32);
    Ok(marked)
}

enum Misplaced {
    Anchor,
    End,
    Boundary,
    LookAhead,
}

/// The first assertion that stands where it cannot. The flags say whether `hir` is at an edge.
fn misplaced(hir: &Hir, at_start: bool, at_end: bool) -> Option<Misplaced> {
    if let Some(LookAhead { hir, .. }) = look_ahead(hir) {
        return if at_end { misplaced(hir, true, true) } else { Some(Misplaced::LookAhead) };
    }
    match hir.kind() {
        HirKind::Look(Look::Start | Look::StartLF | Look::StartCRLF) => {
            (!at_start).then_some(Misplaced::Anchor)
        }
        HirKind::Look(Look::End | Look::EndLF | Look::EndCRLF) => {
            (!at_end).then_some(Misplaced::End)
        }
        HirKind::Look(_) => (!at_start && !at_end).then_some(Misplaced::Boundary),
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) => None,
        HirKind::Repetition(it) => {
            let is_once = it.max == Some(1);
            misplaced(&it.sub, at_start && is_once, at_end && is_once)
        }
        HirKind::Capture(capture) => misplaced(&capture.sub, at_start, at_end),
        HirKind::Alternation(choices) => {
            choices.iter().find_map(|it| misplaced(it, at_start, at_end))
        }
        HirKind::Concat(parts) => {
            let (first, last) = (parts.iter().position(reads), parts.iter().rposition(reads));
            parts.iter().enumerate().find_map(|(index, part)| {
                let (is_first, is_last) =
                    (first.is_none_or(|it| index <= it), last.is_none_or(|it| index >= it));
                misplaced(part, at_start && is_first, at_end && is_last)
            })
        }
    }
}

/// Whether `hir` can match any text.
fn reads(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => true,
        kind => look_ahead(hir).is_none() && kind.subs().iter().any(reads),
    }
}

/// `Properties::minimum_len` is no guide: it gives up where any part can match nothing at all.
pub(super) fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        _ if look_ahead(hir).is_some() => true,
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
    if line.contains("(?1)") || reason.contains("backreference") {
        return error
            .help("a function can match what no pattern can: see `then`, in docs/tokens.md");
    }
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
