//! Where the nodes of a tree are kept.
//!
//! Statements, expressions and patterns lie in three flat lists and refer to each other by index.
//! So nothing recurses when a tree is dropped, even that of a sum of a million terms.

use super::tree::{Expression, Pattern, Span, Spanned, Statement};
use std::ops::{Index, Range};

/// About how dense code is, which spares the lists most of their growing.
const BYTES_PER_STATEMENT: usize = 64;
const BYTES_PER_EXPRESSION: usize = 16;

/// The nodes of one file, to be indexed by [`StatementId`], [`ExpressionId`] and [`PatternId`].
#[derive(Clone, Debug, PartialEq)]
pub struct Nodes<'input> {
    pub(super) source: &'input str,
    /// Where the last simple statement ends, with its `;`. So does a compound statement around it.
    pub(super) line_end: usize,
    statements: Vec<Spanned<Statement<'input>>>,
    expressions: Vec<Spanned<Expression<'input>>>,
    patterns: Vec<Spanned<Pattern<'input>>>,
}

macro_rules! list {
    ($list:ident, $add:ident, $id:ident, $node:ident) => {
        #[doc = concat!("The place of one of the ", stringify!($list), " in its [`Nodes`].")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $id(u32);

        impl<'input> Nodes<'input> {
            #[doc = concat!("All ", stringify!($list), ", each after those inside it.")]
            pub fn $list(&self) -> &[Spanned<$node<'input>>] {
                &self.$list
            }

            #[inline]
            pub(super) fn $add(&mut self, range: Range<usize>, node: $node<'input>) -> $id {
                self.$list.push(Spanned { span: Span::from(range), node });
                $id(self.$list.len() as u32 - 1)
            }
        }

        impl<'input> Index<$id> for Nodes<'input> {
            type Output = Spanned<$node<'input>>;

            fn index(&self, id: $id) -> &Self::Output {
                &self.$list[id.0 as usize]
            }
        }
    };
}

list!(statements, statement, StatementId, Statement);
list!(expressions, add, ExpressionId, Expression);
list!(patterns, pattern, PatternId, Pattern);

impl<'input> Nodes<'input> {
    /// No nodes yet, for a parse of `source`.
    pub fn new(source: &'input str) -> Self {
        let statements = Vec::with_capacity(source.len() / BYTES_PER_STATEMENT);
        let expressions = Vec::with_capacity(source.len() / BYTES_PER_EXPRESSION);
        Self { source, line_end: 0, statements, expressions, patterns: Vec::new() }
    }

    /// The part of `range` that ends with the last simple statement, before any comment after it.
    pub(super) fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        range.start..self.line_end.max(range.start)
    }

    pub(super) fn compound(&mut self, range: Range<usize>, node: Statement<'input>) -> StatementId {
        self.statement(self.trimmed(range), node)
    }
}
