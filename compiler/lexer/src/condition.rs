//! Look-ahead, anchors and word boundaries, all as tests for a pattern before or after a position.

use crate::pattern::{LookAhead, look_ahead};
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, HirKind, Look};

/// A pattern that may match at a position.
#[derive(Clone, PartialEq)]
pub(crate) struct Condition {
    pub(crate) hir: Hir,
    /// Whether it is for the one character that ends there.
    pub(crate) looks_behind: bool,
}

/// The ways to meet an assertion. Each is some conditions, and whether they have to hold.
pub(crate) type Ways = Vec<Vec<(Condition, bool)>>;

/// What `hir` asserts, if it is an assertion. `before` is the part of the pattern that it follows.
pub(crate) fn assertion(hir: &Hir, before: &[Hir]) -> Option<Ways> {
    if let Some(LookAhead { hir, must_match }) = look_ahead(hir) {
        return Some(vec![vec![(Condition { hir: hir.clone(), looks_behind: false }, must_match)]]);
    }
    let HirKind::Look(look) = hir.kind() else { return None };
    let test =
        |hir: &Hir, looks_behind, holds| (Condition { hir: hir.clone(), looks_behind }, holds);
    let (ahead, behind) =
        (|hir: &Hir, holds| test(hir, false, holds), |hir: &Hir, holds| test(hir, true, holds));
    let (cr, lf) = (Hir::literal(*b"\r"), Hir::literal(*b"\n"));
    // Whether there are word characters before and after.
    let sides: &[[Option<bool>; 2]] = match look {
        Look::Start => return Some(vec![vec![behind(&all_but(b""), false)]]),
        Look::End => return Some(vec![vec![ahead(&all_but(b""), false)]]),
        Look::StartLF => return Some(vec![vec![behind(&all_but(b"\n"), false)]]),
        Look::EndLF => return Some(vec![vec![ahead(&all_but(b"\n"), false)]]),
        Look::StartCRLF => {
            let after_cr = vec![behind(&cr, true), ahead(&lf, false)];
            return Some(vec![vec![behind(&all_but(b"\n"), false)], after_cr]);
        }
        Look::EndCRLF => {
            let before_lf = vec![ahead(&lf, true), behind(&cr, false)];
            return Some(vec![vec![ahead(&all_but(b"\r"), false)], before_lf]);
        }
        Look::WordAscii | Look::WordUnicode => {
            &[[Some(true), Some(false)], [Some(false), Some(true)]]
        }
        Look::WordAsciiNegate | Look::WordUnicodeNegate => &[[Some(true); 2], [Some(false); 2]],
        Look::WordStartAscii | Look::WordStartUnicode => &[[Some(false), Some(true)]],
        Look::WordEndAscii | Look::WordEndUnicode => &[[Some(true), Some(false)]],
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => &[[Some(false), None]],
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => &[[None, Some(false)]],
    };
    let is_unicode = hir.properties().look_set().contains_word_unicode();
    let word = regex_syntax::parse(if is_unicode { r"\w" } else { r"(?-u)\w" }).ok()?;
    // Looking behind takes the slow scan, and is needless after a pattern such as `[a-z]+`.
    let is_after_word = ends_in(before, &word);
    let way = |&[left, right]: &[Option<bool>; 2]| {
        let left = left.filter(|_| !is_after_word).map(|holds| behind(&word, holds));
        left.into_iter().chain(right.map(|holds| ahead(&word, holds))).collect()
    };
    Some(sides.iter().filter(|it| !(is_after_word && it[0] == Some(false))).map(way).collect())
}

fn all_but(bytes: &[u8]) -> Hir {
    let mut class = ClassBytes::new(bytes.iter().map(|&byte| ClassBytesRange::new(byte, byte)));
    class.negate();
    Hir::class(Class::Bytes(class))
}

/// Whether every match of `parts` is sure to end in a character of the class `word`.
fn ends_in(parts: &[Hir], word: &Hir) -> bool {
    let Some((last, earlier)) = parts.split_last() else { return false };
    let alone = |part: &Hir| ends_in(std::slice::from_ref(part), word);
    match last.kind() {
        _ if look_ahead(last).is_some() => false,
        HirKind::Empty | HirKind::Look(_) => false,
        HirKind::Literal(literal) => literal.0.last().is_some_and(|&it| it.is_ascii_alphanumeric()),
        HirKind::Class(class) => {
            let unicode = |class: &Class| match class {
                Class::Unicode(class) => Some(class.clone()),
                Class::Bytes(class) => class.to_unicode_class(),
            };
            let HirKind::Class(word) = word.kind() else { return false };
            unicode(class).zip(unicode(word)).is_some_and(|(mut class, word)| {
                class.difference(&word);
                class.ranges().is_empty()
            })
        }
        // Only so far back, to bound the recursion.
        HirKind::Repetition(it) => {
            alone(&it.sub) && (it.min > 0 || earlier.last().is_some_and(alone))
        }
        HirKind::Capture(capture) => alone(&capture.sub),
        HirKind::Concat(parts) => ends_in(parts, word),
        HirKind::Alternation(choices) => choices.iter().all(alone),
    }
}
