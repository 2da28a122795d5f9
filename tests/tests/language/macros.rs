//! `grammar!` called from `macro_rules!`, with fragments of every kind.

use manche::grammar;

#[test]
fn names_literals_types_and_expressions_can_be_fragments() {
    macro_rules! keywords {
        ($(#[$meta:meta])* $vis:vis $name:ident::$rule:ident: $type:ty, $skip:expr, $($text:literal => $value:expr),*) => {
            grammar! {
                $(#[$meta])* $vis grammar $name;
                skip $skip;
                pub $rule: Vec<$type> { one* }
                one: $type { $($text => 2 * $value),* }
            }
        };
    }
    keywords!(/** Documented. */ #[ignore_case] pub(crate) Upper::all: i32, " ", "a" => 1 + 1, 'b' => -3);
    keywords!(#[algorithm(slr)] Lower::list: std::primitive::u8, r"\s", "a" => 1);
    assert_eq!(Upper::all().parse("A b").unwrap(), [4, -6]);
    assert_eq!(Lower::list().parse("a\ta").unwrap(), [2, 2]);
}

#[test]
fn an_expression_fragment_keeps_its_grouping() {
    macro_rules! with {
        ($sum:expr, $less:expr, $negative:literal, $list:ty) => {
            grammar! {
                grammar G;
                pub s: i32 {
                    "a" => $sum * 2,
                    "b" => $sum.pow(2) - $negative.pow(2),
                    "c" => { let _ = span!(); -$sum }
                    "d" => { i32::from(!$less) * $sum }
                    "e" => !$less as i32 + <$list>::new().len() as i32,
                }
            }
        };
    }
    with!(1_i32 + 2, 2 < 1, -2_i32, Vec<&'static u8>);
    assert_eq!(["a", "b", "c", "d", "e"].map(|it| G::s().parse(it).unwrap()), [6, 5, -3, 3, 1]);
}

#[test]
fn a_callers_action_sees_the_callers_bindings() {
    macro_rules! wrapped {
        ($argument:ident: $type:ty, $name:ident => $action:block, $($rules:tt)*) => {
            grammar! {
                grammar G($argument: $type);
                pub s: usize { $name:inner bangs:"!"* => bangs.len() * $action, "?" => { 0 } }
                $($rules)*
            }
        };
    }
    wrapped!(total: &mut usize, value => { *total += value; value + span!().end }, inner: usize { x:"x"+ => x.len() });
    let mut total = 1;
    assert_eq!(G::s(&mut total).parse("xxx!!"), Ok(16));
    assert_eq!(total, 4);
}

#[test]
fn paths_patterns_lifetimes_and_blocks_can_be_fragments() {
    enum Tok<'a> {
        Plus,
        Minus,
        Word(&'a str),
    }
    macro_rules! words {
        ($life:lifetime, $token:ty, $sign:pat, $word:path, $vis:vis, $block:block, $statement:stmt) => {
            grammar! {
                grammar G<$life>(suffix: &$life str);
                type Token = $token;
                token SIGN = $sign;
                token WORD: &str = $word(text) => text;
                $vis s: (&str, &$life str) { SIGN word:WORD => (word, suffix), other }
                other: (&'static str, &'static str) {
                    () => $block
                    (WORD WORD) => { $statement ("two", "") }
                }
            }
        };
    }
    words!('a, Tok<'input>, Tok::Plus | Tok::Minus, Tok::Word, pub(crate), { ("none", "") }, let _ = 1);
    assert_eq!(G::s("!").parse([Tok::Minus, Tok::Word("a")]), Ok(("a", "!")));
    assert_eq!(G::s("!").parse([Tok::Plus, Tok::Word("a")]), Ok(("a", "!")));
    assert_eq!(G::s("!").parse([] as [Tok; 0]), Ok(("none", "")));
}

#[test]
fn an_input_type_and_counts_can_be_fragments() {
    macro_rules! sums {
        ($input:ty, $count:expr, $label:literal, $unit:ty) => {
            grammar! {
                #[yacc_conflicts(shift_reduce = $count)]
                grammar G;
                type Input = $input;
                #[label($label)]
                pub e: $unit { e "+" e, "n" }
            }
        };
    }
    sums!([u8], 1, "a sum", ());
    assert_eq!(G::e().parse(b"n+").unwrap_err().to_string(), "expected a sum, found end of input");
}
