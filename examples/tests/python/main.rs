//! The Python example: its trees, and its agreement with CPython's `ast` and `tokenize`.

mod cpython;
mod layout;
mod outline;
mod recovery;
mod syntax;
