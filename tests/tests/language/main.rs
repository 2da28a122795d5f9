//! The grammar language, a module for each part of it.

mod actions;
mod bindings;
mod cfg;
mod construction;
mod damage;
mod eof;
mod header;
mod indentation;
mod lexer;
mod look_around;
mod macros;
mod match_arms;
mod modes;
mod own_tokens;
mod rules;
mod spans;
mod surroundings;
mod unicode;
