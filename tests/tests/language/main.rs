//! The grammar language, a module for each part of it.

mod actions;
mod construction;
mod damage;
mod header;
mod lexer;
mod macros;
mod own_tokens;
mod rules;
mod spans;
mod surroundings;
