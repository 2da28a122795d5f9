//! Text made safe for HTML and SVG.

use super::document::Anchor;
use crate::io::printable::printable;

/// `text` with escapes for control characters, and for the two others that XML cannot hold.
pub fn legible(text: &str) -> String {
    printable(text).replace('\u{fffe}', "\\ufffe").replace('\u{ffff}', "\\uffff")
}

/// `text` for the content of an element, in HTML or in SVG.
pub fn escaped(text: &str) -> String {
    legible(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// `markup` as a link, if there is a place for it to lead to.
pub fn linked(markup: String, link: Option<Anchor>) -> String {
    match link {
        Some(anchor) => format!("<a href=\"#{anchor}\">{markup}</a>"),
        None => markup,
    }
}
