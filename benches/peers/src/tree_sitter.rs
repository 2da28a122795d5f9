//! tree-sitter's parsers. Each builds and drops a tree, and says whether it had no error.

use std::cell::RefCell;

use tree_sitter::{Language, Parser};

thread_local! {
    static JAVA: RefCell<Parser> = parser(tree_sitter_java::LANGUAGE.into());
    static PYTHON: RefCell<Parser> = parser(tree_sitter_python::LANGUAGE.into());
}

/// Parses a Java file.
pub fn java(source: &str) -> bool {
    JAVA.with_borrow_mut(|parser| accepts(parser, source))
}

/// Parses a Python file.
pub fn python(source: &str) -> bool {
    PYTHON.with_borrow_mut(|parser| accepts(parser, source))
}

fn parser(language: Language) -> RefCell<Parser> {
    let mut parser = Parser::new();
    parser.set_language(&language).expect("the lock file pins versions that fit");
    RefCell::new(parser)
}

fn accepts(parser: &mut Parser, source: &str) -> bool {
    parser.parse(source, None).is_some_and(|tree| !tree.root_node().has_error())
}
