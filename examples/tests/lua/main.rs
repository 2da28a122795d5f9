//! The Lua example: its trees, its agreement with `luac`, and its recovery from errors.

mod corpus;
mod luac;
mod recovery;
mod syntax;
mod trees;
