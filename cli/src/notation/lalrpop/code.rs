//! Cuts Rust text into pieces, so that what stands in a string or a comment is not taken for code.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    Blank,
    Comment,
    /// A string or a character literal.
    Quoted,
    /// A string or a comment that the text ends in.
    Unclosed,
    /// A name, a keyword, a number or a lifetime.
    Word,
    /// Any other character, or `->`, `::` or `<>`.
    Sign,
}

impl Piece {
    pub(super) fn is_trivia(self) -> bool {
        matches!(self, Piece::Blank | Piece::Comment)
    }
}

pub(super) fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The piece that `text` starts with.
pub(super) fn first_piece(text: &str) -> Option<(Piece, &str)> {
    let run = |from: usize, test: fn(char) -> bool| {
        text.len() - text[from..].trim_start_matches(test).len()
    };
    let first = text.chars().next()?;
    let (piece, length) = match first {
        _ if first.is_whitespace() => (Piece::Blank, Some(run(0, char::is_whitespace))),
        '/' if text.starts_with("//") => (Piece::Comment, Some(run(0, |it| it != '\n'))),
        '/' if text.starts_with("/*") => (Piece::Comment, comment_length(text)),
        '"' => (Piece::Quoted, quoted_length(text)),
        '\'' if text[1..].starts_with('\\') || text.chars().nth(2) == Some('\'') => {
            (Piece::Quoted, quoted_length(text))
        }
        '\'' => (Piece::Word, Some(run(1, is_in_word))),
        _ if is_in_word(first) => {
            let end = run(0, is_in_word);
            let quote = run(end, |it| it == '#');
            match &text[..end] {
                "r" | "br" | "cr" if text[quote..].starts_with('"') => {
                    let closing = format!("\"{}", &text[end..quote]);
                    let inside = text[quote + 1..].find(&closing);
                    (Piece::Quoted, inside.map(|it| quote + 1 + it + closing.len()))
                }
                "r" if quote == 2 => (Piece::Word, Some(run(quote, is_in_word))),
                _ => (Piece::Word, Some(end)),
            }
        }
        _ if ["->", "::", "<>"].iter().any(|it| text.starts_with(it)) => (Piece::Sign, Some(2)),
        _ => (Piece::Sign, Some(first.len_utf8())),
    };
    Some(length.map_or((Piece::Unclosed, text), |length| (piece, &text[..length])))
}

/// The pieces of `text`, which spell it exactly.
pub(super) fn pieces(mut text: &str) -> impl Iterator<Item = (Piece, &str)> {
    std::iter::from_fn(move || first_piece(text).inspect(|it| text = &text[it.1.len()..]))
}

/// The pieces of `text` but for blanks and comments.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = &str> {
    pieces(text).filter(|it| !it.0.is_trivia()).map(|it| it.1)
}

/// Whether `word` stands in `text`, if only in a string, where `format!` would find it.
pub(super) fn mentions(text: &str, word: &str) -> bool {
    text.split(|it| !is_in_word(it)).any(|it| it == word.trim_start_matches("r#"))
}

/// The names that a binding or a tuple pattern binds.
pub(super) fn bound_names(pattern: &str) -> impl Iterator<Item = &str> {
    pieces(pattern).filter(|it| it.0 == Piece::Word && it.1 != "mut").map(|it| it.1)
}

/// `code` cut at each `<>` that stands for symbols: in code, and in a string's `{<>}`.
pub(super) fn cut_at_placeholders(code: &str) -> Vec<&str> {
    let (mut parts, mut start, mut position) = (Vec::new(), 0, 0);
    for (piece, text) in pieces(code) {
        for (offset, _) in text.match_indices("<>") {
            if piece == Piece::Sign || piece == Piece::Quoted && text[..offset].ends_with('{') {
                parts.push(&code[start..position + offset]);
                start = position + offset + 2;
            }
        }
        position += text.len();
    }
    parts.push(&code[start..]);
    parts
}

/// What stands between `opening` and the last character of `code`, if that closes it.
pub(super) fn inside<'a>(code: &'a str, opening: &str) -> Option<&'a str> {
    let inner = code.strip_prefix(opening)?.strip_suffix([')', '}'])?;
    let mut depth = 0_usize;
    for token in tokens(inner) {
        match token {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    Some(inner)
}

fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut position) = (1, 2);
    while depth > 0 {
        match text.as_bytes().get(position..position + 2)? {
            b"/*" => (depth, position) = (depth + 1, position + 2),
            b"*/" => (depth, position) = (depth - 1, position + 2),
            _ => position += 1,
        }
    }
    Some(position)
}

fn quoted_length(text: &str) -> Option<usize> {
    let (bytes, mut position) = (text.as_bytes(), 1);
    while *bytes.get(position)? != bytes[0] {
        position += if bytes[position] == b'\\' { 2 } else { 1 };
    }
    Some(position + 1)
}
