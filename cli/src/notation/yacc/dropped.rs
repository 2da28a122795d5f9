//! What a yacc file holds beyond its grammar.

/// The parts of a file that the reader passed over.
#[derive(Default)]
pub(crate) struct Dropped {
    /// Actions and predicates, those in mid-rule included.
    pub(crate) actions: usize,
    /// `%{ … %}` blocks.
    pub(crate) prologues: usize,
    /// Whether there is code after the second `%%`.
    pub(crate) epilogue: bool,
    /// `<type>` tags.
    pub(crate) type_tags: usize,
    /// Strings that are another name for a token.
    pub(crate) aliases: usize,
    /// The codes that a lexer would return.
    pub(crate) token_numbers: usize,
    /// The directives, each once, in order of appearance.
    pub(crate) directives: Vec<String>,
}

impl Dropped {
    pub(super) fn directive(&mut self, name: &str) {
        if !self.directives.iter().any(|known| known == name) {
            self.directives.push(name.to_owned());
        }
    }
}
