//! Reads the `match` and `extern` blocks.

use super::super::Parsed;
use super::super::code::pieces;
use super::super::syntax::{Comments, Conversion, File, Kind, Lexer, MatchEntry};
use super::cursor::Cursor;
use super::end_item;
use super::rule::terminal;
use manche_compiler::diagnostic::Diagnostic;

/// Reads the block that comes next, which has the comments `above` it.
pub(super) fn block(cursor: &mut Cursor, file: &mut File, mut above: Vec<String>) -> Parsed<()> {
    let keyword = cursor.here();
    let lexer = match cursor.eat("match") {
        true => Some(Lexer::Match(match_entries(cursor)?)),
        false => extern_block(cursor, file, &mut above)?,
    };
    let Some(lexer) = lexer else {
        file.header.comments.above.extend(above.into_iter().filter(|it| !it.is_empty()));
        return Ok(());
    };
    let Comments { above: mut closing, beside } = cursor.comments_of_item(Vec::new());
    closing.extend(beside);
    let comments = Comments { above, beside: closing };
    match file.lexer.replace((lexer, comments, file.rules.len())) {
        None => Ok(()),
        Some(_) => Err(Diagnostic::error(keyword, "the tokens are already declared")
            .note("a grammar has either one `match` block, or one `enum` in `extern`")),
    }
}

fn match_entries(cursor: &mut Cursor) -> Parsed<Vec<MatchEntry>> {
    let mut entries = Vec::new();
    for tier in 0.. {
        cursor.expect("{")?;
        while !cursor.eat("}") {
            let above = cursor.comments();
            let pattern = if cursor.eat("_") { None } else { Some(terminal(cursor)?) };
            if let Some(name) = pattern.as_ref().filter(|it| matches!(it.kind, Kind::Name(..))) {
                let message = "expected a string, a regular expression or `_`";
                return Err(Diagnostic::error(name.location, message));
            }
            let terminal = if pattern.is_none() || !cursor.eat("=>") {
                pattern.clone()
            } else if cursor.eat("{") {
                cursor.expect("}")?;
                None
            } else {
                Some(terminal(cursor)?)
            };
            end_item(cursor, "}")?;
            let comments = cursor.comments_of_item(above);
            entries.push(MatchEntry { pattern, terminal, tier, comments });
        }
        if !cursor.eat("else") {
            break;
        }
    }
    Ok(entries)
}

fn extern_block(
    cursor: &mut Cursor,
    file: &mut File,
    above: &mut Vec<String>,
) -> Parsed<Option<Lexer>> {
    cursor.expect("extern")?;
    cursor.expect("{")?;
    let mut lexer = None;
    while !cursor.eat("}") {
        if lexer.is_none() && cursor.eat("enum") {
            let token_type = cursor.fragment("the type of the tokens", "{")?;
            above.extend(cursor.comments().into_iter().filter(|it| !it.is_empty()));
            cursor.expect("{")?;
            let mut tokens = Vec::new();
            while !cursor.eat("}") {
                tokens.push(conversion(cursor)?);
            }
            lexer = Some(Lexer::Extern { token_type, tokens });
            continue;
        }
        cursor.expect("type")?;
        let declared = if cursor.eat("Location") {
            &mut file.position_type
        } else if cursor.eat("Error") {
            &mut file.error_type
        } else {
            return Err(cursor.expected("`Location` or `Error`"));
        };
        cursor.expect("=")?;
        *declared = Some(cursor.fragment("a type", ";")?);
        cursor.expect(";")?;
    }
    Ok(lexer)
}

fn conversion(cursor: &mut Cursor) -> Parsed<Conversion> {
    let (above, attributes, terminal) =
        (cursor.comments(), cursor.attributes()?, terminal(cursor)?);
    cursor.expect("=>")?;
    let start = cursor.here();
    let (mut pattern, mut types, mut depth) = (vec![String::new()], Vec::new(), 0_usize);
    for (piece, text) in pieces(cursor.code()?) {
        let text = if piece.is_trivia() { " " } else { text };
        depth += usize::from(text == "<");
        match (text, depth) {
            ("<", 1) => types.push(String::new()),
            (">", 1) => pattern.push(String::new()),
            (_, 0) => pattern.last_mut().into_iter().for_each(|it| it.push_str(text)),
            _ => types.last_mut().into_iter().for_each(|it| it.push_str(text)),
        }
        depth = depth.saturating_sub(usize::from(text == ">"));
    }
    if depth > 0 || pattern == [""] {
        let message = "expected a pattern such as `Tok::Plus` or `Tok::Num(<i32>)`";
        return Err(Diagnostic::error(start, message));
    }
    end_item(cursor, "}")?;
    Ok(Conversion {
        attributes,
        terminal,
        pattern,
        types,
        comments: cursor.comments_of_item(above),
    })
}
