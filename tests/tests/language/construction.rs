//! Algorithms, precedence and entry points.

use manche::grammar;

#[test]
fn precedence_lines_go_from_loosest_to_tightest() {
    grammar! {
        grammar G;
        token N = "[0-9]";
        nonassoc "==";
        left "+" "-";
        left "*";
        precedence NEG;
        right "^";
        pub e: String {
            a:e op:("==" | "+" | "-" | "*" | "^") b:e => format!("({a}{op}{b})"),
            #[prec(NEG)] "-" a:e => format!("(-{a})"),
            n:N => n.to_owned(),
        }
    }
    let parse = |text| G::e().parse(text).unwrap();
    assert_eq!(parse("1-2-3+4*5"), "(((1-2)-3)+(4*5))");
    assert_eq!(parse("1^2^3"), "(1^(2^3))");
    assert_eq!(parse("-1*-2^3"), "((-1)*(-(2^3)))");
    assert_eq!(parse("1+2==3"), "((1+2)==3)");
    let error = G::e().parse("1==2==3").unwrap_err();
    assert_eq!(error.span(), 4..6);
    assert_eq!(error.to_string(), "expected `+`, `-`, `*`, `^` or end of input, found `==`");
}

#[test]
fn nonassoc_holds_where_a_state_has_nothing_to_do_but_reduce() {
    grammar! { grammar G; nonassoc "=="; pub e { e "==" e, "n" } }
    assert_eq!(G::e().parse("n==n"), Ok(()));
    assert_eq!(G::e().parse("n==n==n").unwrap_err().span(), 4..6);
}

#[test]
fn a_dangling_else_goes_where_it_is_told() {
    macro_rules! parse {
        ([$($on_grammar:tt)*] [$($on_short_if:tt)*] $text:literal) => {{
            grammar! {
                #[allow(unused)] $($on_grammar)* grammar G;
                pub s: String {
                    $($on_short_if)* "i" a:s => format!("(i{a})"),
                    "i" a:s "e" b:s => format!("(i{a}e{b})"),
                    x:"x" => x.to_owned(),
                }
            }
            G::s().parse($text).map_err(|error| error.span())
        }};
    }
    assert_eq!(parse!([] [#[prefer(shift)]] "iixex").unwrap(), "(i(ixex))");
    assert_eq!(parse!([#[yacc_conflicts(shift_reduce = 1)]] [] "iixex").unwrap(), "(i(ixex))");
    assert_eq!(parse!([] [#[prefer(reduce)]] "iixex").unwrap(), "(i(ix)ex)");
}

#[test]
fn yacc_conflicts_reduce_the_earlier_alternative() {
    grammar! {
        #[allow(unused)]
        #[yacc_conflicts(shift_reduce = 0, reduce_reduce = 1)]
        grammar G;
        pub s: u8 { late, early }
        early: u8 { "x" => 1 }
        late: u8 { "x" => 2 }
    }
    assert_eq!(G::s().parse("x"), Ok(1));
}

#[test]
fn a_grammar_that_is_not_lalr_works_by_default_and_as_canonical() {
    macro_rules! check {
        ($($algorithm:tt)*) => {{
            grammar! {
                $($algorithm)* grammar G;
                pub s: char { "(" p ")", "(" q "]", "[" p "]", "[" q ")" }
                p: char { "n" => 'p', "n" p }
                q: char { "n" => 'q', "n" q }
            }
            let values = ["(nn)", "(n]", "[n]", "[nnn)"].map(|text| G::s().parse(text).unwrap());
            assert_eq!(values, ['p', 'q', 'p', 'q']);
        }};
    }
    check!();
    check!(#[algorithm(ielr)]);
    check!(#[algorithm(canonical)]);
}

#[test]
fn entry_points_keep_to_their_own_sentences() {
    grammar! {
        grammar G;
        pub a: u8 { "x" => 1 }
        pub b: &'input str { "y" }
        pub(crate) both: (u8, &'input str) { (a b) }
    }
    assert_eq!(G::a().parse("x"), Ok(1));
    assert_eq!(G::b().parse("y"), Ok("y"));
    assert_eq!(G::both().parse("xy"), Ok((1, "y")));
    assert_eq!(G::a().parse("xy").unwrap_err().span(), 1..2);
    assert_eq!(G::a().parse("y").unwrap_err().to_string(), "expected `x`, found `y`");
}
