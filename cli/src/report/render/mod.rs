//! From blocks and graphs to the text of a file. Each module escapes what its notation requires.

pub(super) mod dot;
pub(super) mod html;
pub(super) mod text;

use crate::io::failure::Failure;

/// Takes the output, piece by piece.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(&str) -> Result<(), Failure>;
