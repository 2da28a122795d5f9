//! Compares what the macro makes of seeded random grammars with simple references. The build
//! script writes the grammars; nothing is here but tests.
#![cfg(test)]

mod lexers;
mod modes;
mod parsers;
mod shorthand;
mod sizes;
