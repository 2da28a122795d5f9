use manche::grammar;

grammar! { grammar Grows; pub s { n<"x"> } n<T> { T, "[" n<(T T)> "]" } }
grammar! { grammar Itself; pub s { t } #[inline] t { "x", "(" t ")" } }
grammar! { grammar Wide; pub s { t t t t t t t } #[inline] t { "a", "b", "c", "d" } }

fn main() {
    let _ = (Grows::s().parse(""), Itself::s().parse(""), Wide::s().parse(""));
}
