//! From blocks and graphs to the text of a file. Each module escapes what its notation requires.

pub(super) mod dot;
pub(super) mod html;
pub(super) mod text;
