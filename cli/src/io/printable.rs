//! From any text to text that is safe to print, so that no grammar file can steer the terminal.

use std::borrow::Cow;

/// `text` with `\uXXXX` for each character that would steer a terminal; in JSON that means the
/// same. Line feeds and tabs stay.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(steers_terminal) {
        return Cow::Borrowed(text);
    }
    let spell = |character: char| match steers_terminal(character) {
        true => format!("\\u{:04x}", u32::from(character)),
        false => character.to_string(),
    };
    Cow::Owned(text.chars().map(spell).collect())
}

/// Whether `character` is a control character, or one that reorders the text around it.
pub(crate) fn steers_terminal(character: char) -> bool {
    match character {
        '\n' | '\t' => false,
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => true,
        _ => character.is_control(),
    }
}
