//! Example grammars. The programs in `programs/` run them, and the tests and benchmarks reuse them.

pub mod calc;
pub mod console;
pub mod device;
pub mod formula;
pub mod json;
pub mod lua;
pub mod python;
