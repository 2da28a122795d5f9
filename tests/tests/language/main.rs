//! The grammar language, a module for each part of it.

mod actions;
mod construction;
mod damage;
mod eof;
mod header;
mod indentation;
mod lexer;
mod look_around;
mod macros;
mod modes;
mod own_tokens;
mod rules;
mod spans;
mod surroundings;
