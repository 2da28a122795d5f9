//! The parsers that Manche is measured against, and the work that all of them must do.

mod by_hand;
mod lalrpop;
#[allow(clippy::diverging_sub_expression, reason = "in pomelo's expansion")]
mod pomelo;
mod tokens;
pub mod tree_sitter;
mod winnow;
mod work;

pub use work::{Contender, Json, number, repeat, unquote};

use work::pushed;

/// Every peer of the arithmetic and JSON workloads.
pub static PEERS: [&Contender; 5] =
    [&lalrpop::PLAIN, &lalrpop::ASCENT, &pomelo::POMELO, &winnow::WINNOW, &by_hand::BY_HAND];

/// Builds and drops full_moon's tree of a Lua 5.4 file, and says whether the file was valid.
pub fn full_moon(source: &str) -> bool {
    std::hint::black_box(full_moon::parse(source)).is_ok()
}

/// Builds and drops Ruff's tree of a Python file, and says whether the file was valid.
pub fn ruff(source: &str) -> bool {
    std::hint::black_box(ruff_python_parser::parse_module(source)).is_ok()
}
