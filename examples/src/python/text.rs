//! Joins strings that stand in a row, and checks what the lexer cannot know of an f-string.

use super::invalid::{Invalid, require};
use super::tree::{Constant, Expression, Piece, Span, Spanned};
use std::borrow::Cow;

/// How deeply fields may stand in each other's formats.
const MAX_FIELD_DEPTH: usize = 3;

/// Some strings in a row.
pub(super) enum Strings<'input> {
    Plain(Spanned<Cow<'input, str>>),
    Formatted(Vec<Piece<'input>>),
}

impl<'input> Strings<'input> {
    pub(super) fn join(self, next: Self) -> Self {
        match (self, next) {
            (Self::Plain(mut first), Self::Plain(second)) => {
                extend(&mut first, &second);
                Self::Plain(first)
            }
            (first, second) => {
                Self::Formatted(second.pieces().into_iter().fold(first.pieces(), append))
            }
        }
    }

    pub(super) fn into_expression(self) -> Expression<'input> {
        match self {
            Self::Plain(text) => Expression::Constant(Constant::String(text.node)),
            Self::Formatted(pieces) => Expression::FormattedString(pieces),
        }
    }

    fn pieces(self) -> Vec<Piece<'input>> {
        match self {
            Self::Plain(text) => vec![Piece::Text(text)],
            Self::Formatted(pieces) => pieces,
        }
    }
}

/// Adds `piece`, and joins it to text before it.
pub(super) fn append<'input>(
    mut pieces: Vec<Piece<'input>>,
    piece: Piece<'input>,
) -> Vec<Piece<'input>> {
    match (pieces.last_mut(), piece) {
        (Some(Piece::Text(last)), Piece::Text(text)) => extend(last, &text),
        (_, piece) => pieces.push(piece),
    }
    pieces
}

fn extend(text: &mut Spanned<Cow<'_, str>>, more: &Spanned<Cow<'_, str>>) {
    text.span = Span::from(text.span.range().start..more.span.range().end);
    text.node.to_mut().push_str(&more.node);
}

/// Checks the formats in an f-string. One mode lexes them all, whatever the quote around them.
pub(super) fn check_formats(
    source: &str,
    pieces: &[Piece],
    quote: &str,
    depth: usize,
) -> Result<(), Invalid> {
    pieces.iter().try_for_each(|piece| match piece {
        Piece::Field(field) => {
            require(depth < MAX_FIELD_DEPTH, "the fields of this f-string are nested too deeply")?;
            check_formats(
                source,
                field.node.format.as_deref().unwrap_or_default(),
                quote,
                depth + 1,
            )
        }
        Piece::Text(_) if depth == 0 => Ok(()),
        Piece::Text(text) => {
            let written = source.get(text.span.range()).unwrap_or_default().replace("\\\\", "");
            let written = ["\\'", "\\\"", "\\\r\n", "\\\n"]
                .iter()
                .fold(written, |it, escape| it.replace(escape, ""));
            let goes_on = quote.len() == 1 && written.trim_end().contains(['\n', '\r']);
            require(!goes_on && !written.contains(quote), "a field of this f-string lacks its `}`")
        }
    })
}

/// What a field with `=` prints of its `code`: all but the comments.
pub(super) fn echo(code: &str) -> Cow<'_, str> {
    if !code.contains('#') {
        return super::literal::raw(code);
    }
    let (mut closer, mut is_escaped) = (None, false);
    let is_kept = |&character: &char| {
        closer = match (closer, character) {
            (None, '#') => Some('\n'),
            (None, '\'' | '"') => Some(character),
            (Some(it), _) if it == character && (it == '\n' || !is_escaped) => None,
            _ => closer,
        };
        is_escaped = character == '\\' && !is_escaped;
        closer != Some('\n')
    };
    super::literal::raw(code).chars().filter(is_kept).collect()
}

/// The conversion that `text` names, which starts with `!`.
pub(super) fn conversion(text: &str) -> Result<char, Invalid> {
    match text {
        "!s" => Ok('s'),
        "!r" => Ok('r'),
        "!a" => Ok('a'),
        _ => Err(Invalid("a conversion is `!s`, `!r` or `!a`")),
    }
}
