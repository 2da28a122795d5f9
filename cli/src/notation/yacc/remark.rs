//! The comments that stand for what yacc has no word for. Bison passes over them.

/// In an alternative, or just before a mid-rule action: `#[try]` and `#[try(first)]`.
pub(super) const TRY: [&str; 2] = ["/* manche: try */", "/* manche: try first */"];
/// Just before a rule: `#[inline]`.
pub(super) const INLINE: &str = "/* manche: inline */";
