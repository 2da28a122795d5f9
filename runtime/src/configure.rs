//! Finds out which of a grammar's `#[cfg]` conditions hold, which a procedural macro cannot.

/// Adds an answer for each condition in the second list to the first, and then calls `grammar!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __configure {
    ([$($answer:tt)*] [] $body:tt) => {
        $crate::grammar! { @configured [$($answer)*] $body }
    };
    ([$($answer:tt)*] [($($condition:tt)*) $($rest:tt)*] $body:tt) => {
        // In a function, rust-analyzer ignores `#[cfg]` on a call that ends without `;`.
        #[cfg($($condition)*)]
        $crate::__configure!([$($answer)* true] [$($rest)*] $body);
        #[cfg(not($($condition)*))]
        $crate::__configure!([$($answer)* false] [$($rest)*] $body);
    };
}
