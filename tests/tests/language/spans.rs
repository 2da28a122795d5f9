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

grammar! {
    grammar Ranges;
    skip " +";
    pub definition: [Range<usize>; 6] {
        a:"@d"* x:"async"? b:"def" ";"? => {
            [span!(x), span!(x..), span!(..x), span!(..=b), span!(a..b), span!(x..=b)]
        }
    }
    pub inlined: [Range<usize>; 2] { "(" edges ")" }
    #[inline]
    edges: [Range<usize>; 2] { x:"x"? "y"? => [span!(..=x), span!(x..)] }
}

#[test]
fn a_range_of_names_covers_the_symbols_between_them() {
    let parse = |text| Ranges::definition().parse(text).unwrap();
    assert_eq!(parse("@d    def"), [2..2, 6..9, 0..2, 0..9, 0..2, 6..9]);
    assert_eq!(parse("@d async def ;"), [3..8, 3..14, 0..2, 0..12, 0..8, 3..12]);
    assert_eq!(parse("  def"), [2..2, 2..5, 2..2, 2..5, 2..2, 2..5]);
}

#[test]
fn an_open_range_in_an_inline_rule_stays_at_its_tokens_or_runs_on() {
    assert_eq!(Ranges::inlined().parse("(  y )").unwrap(), [3..3, 3..4]);
    assert_eq!(Ranges::inlined().parse("(    )").unwrap(), [1..1, 5..5]);
}

#[test]
fn an_empty_rule_can_be_put_at_the_next_token() {
    grammar! {
        #[empty_at_next_token]
        grammar Ahead;
        skip " +";
        pub statement: [Range<usize>; 2] { head ";"? }
        head: [Range<usize>; 2] { "fn" inner:nothing => [span!(), inner] }
        nothing: Range<usize> { () => span!() }
    }
    assert_eq!(Ahead::statement().parse("fn   ;").unwrap(), [0..5, 5..5]);
    assert_eq!(Ahead::statement().parse("fn   ").unwrap(), [0..2, 2..2]);
}
