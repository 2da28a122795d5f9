//! `span!`.

use manche::grammar;
use std::ops::Range;

grammar! {
    grammar G;
    skip " +";
    token ID = "[a-z]";
    pub declaration: Range<usize> { "pub"? "fn" ID ";"? => span!() }
    pub padded: Range<usize> { blank "fn" ID blank => span!() }
    pub parts: [Range<usize>; 3] {
        sign:"-"? names:ID ** "," end:(";" ";") => [span!(sign), span!(names), span!(end)],
    }
    pub empty: Range<usize> { "(" here ")" }
    pub inner: Vec<Range<usize>> { "(" all:word* ")" => all }
    pub quoted: String { name:ID => format!("{:?}", [0, 1].map(|at| [span![name], span! {}][at].clone())) }
    blank { (), "_" }
    here: Range<usize> { () => span!() }
    #[inline]
    word: Range<usize> { ID "!"? => span!() }
}

#[test]
fn a_span_runs_from_the_first_token_to_the_last() {
    assert_eq!(G::declaration().parse("  fn f  "), Ok(2..6));
    assert_eq!(G::declaration().parse(" pub fn f ; "), Ok(1..11));
    assert_eq!(G::padded().parse("  fn f  "), Ok(2..6));
}

#[test]
fn a_binding_has_the_span_of_all_that_it_covers() {
    assert_eq!(G::parts().parse(" - a , b ; ; "), Ok([1..2, 3..8, 9..12]));
}

#[test]
fn an_empty_match_has_an_empty_span_between_its_neighbours() {
    let span = G::empty().parse(" (  ) ").unwrap();
    assert!(span.start == span.end && (2..=4).contains(&span.start), "{span:?}");
    assert_eq!(G::parts().parse("  ;;"), Ok([2..2, 2..2, 2..4]));
}

#[test]
fn an_inline_rule_has_its_own_span() {
    assert_eq!(G::inner().parse("( a ! b )").unwrap(), [2..5, 6..7]);
}

#[test]
fn span_works_inside_closures_and_other_macros() {
    assert_eq!(G::quoted().parse(" a").unwrap(), "[1..2, 1..2]");
}
