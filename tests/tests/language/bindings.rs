//! A binding can be a tuple pattern.

use manche::grammar;

struct Point {
    x: u8,
    y: u8,
}

#[test]
fn a_tuple_pattern_binds_each_member() {
    grammar! {
        grammar G;
        token N = "[0-9]";
        pub s: String {
            "a" (a, b):pair => { format!("{a}{b}") }
            (mut a, (_, c), ..):(n pair n) "b" => { a += c; a.to_string() }
            "c" (Point { x: first, y }, ref all):(point "!" n*) => format!("{first}{y}{all:?}"),
            "d" (x, y):(N "," N) => format!("{y}{x}{:?}", span!(y)),
            "e" (a, b):swapped => format!("{a}{b}"),
        }
        #[inline]
        swapped: (u8, u8) { (a, b):pair => (b, a) }
        pair: (u8, u8) { (n n) }
        point: Point { (x, y):pair => Point { x, y } }
        n: u8 { n:N => n.parse().unwrap() }
    }
    let values = ["a12", "1234b", "c12!34", "d1,2", "e12"].map(|it| G::s().parse(it).unwrap());
    assert_eq!(values, ["12", "4", "12[3, 4]", "211..4", "21"]);
}

#[test]
fn a_pattern_can_be_a_fragment() {
    macro_rules! with {
        ($pattern:pat, $value:expr) => {
            grammar! { grammar G; pub s: u8 { $pattern:("p" point point) => $value } point: Point { "p" => Point { x: 1, y: 2 } } }
        };
    }
    with!((Point { x, .. }, Point { y, .. }), x * 10 + y);
    assert_eq!(G::s().parse("ppp"), Ok(12));
}

#[test]
fn a_name_is_bound_once_in_an_alternative() {
    let errors = |symbols: &str| {
        let text = format!("grammar G; pub s {{ {symbols} }} t {{ 'x' }}");
        let errors = manche_compiler::expand(text.parse().unwrap()).errors;
        errors.into_iter().map(|it| it.message).collect::<Vec<_>>()
    };
    assert_eq!(errors("(a, (b, mut c)):t c:t"), ["`c` is bound twice in this alternative"]);
    assert!(errors("(_, _, P { a: b }, m::a, Ok(c) | Err(c)):t a:t").is_empty());
}
