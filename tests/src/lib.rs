//! What the tests share: grammars to try, and simple reference implementations to compare with.

mod backtracking;
pub mod lossless;
#[cfg(doctest)]
mod manual;
pub mod random;
pub mod reference;
pub mod shorthand;
pub mod textbook;
pub mod trees;

use std::path::PathBuf;

/// The folder of public test data that `MANCHE_CORPUS` names.
pub fn corpus() -> PathBuf {
    std::env::var_os("MANCHE_CORPUS").expect("MANCHE_CORPUS names the folder of test data").into()
}
