//! One index type for each kind of thing that the stages number.

/// Defines an index type. Its methods are always inlined because the macro runs unoptimised.
#[macro_export]
macro_rules! index_type {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The one at `index`.
            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its position among its kind.
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index_type! {
    /// A terminal of a [`Grammar`](super::Grammar).
    TerminalId
}

index_type! {
    /// A nonterminal of a [`Grammar`](super::Grammar).
    NonterminalId
}

index_type! {
    /// A production of a [`Grammar`](super::Grammar).
    ProductionId
}

impl TerminalId {
    /// The end of input, which every grammar has.
    pub const END: TerminalId = TerminalId(0);
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
}
