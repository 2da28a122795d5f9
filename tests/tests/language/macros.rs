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

#[test]
fn a_separated_list_can_stand_in_a_macro() {
    macro_rules! lists {
        ($separator:literal) => {
            grammar! { grammar G; pub s: usize { a:"a" ** "," b:"b" ++ $separator => a.len() * 10 + b.len() } }
        };
    }
    lists!(";");
    assert_eq!((G::s().parse("a,ab;b;b"), G::s().parse("b")), (Ok(23), Ok(1)));
}

#[test]
fn every_kind_of_expression_keeps_its_grouping_in_an_action() {
    struct Holder {
        function: fn() -> i32,
    }
    const HOLDER: Holder = Holder { function: || 7 };
    const EIGHT: i32 = 8;
    const ONE: i32 = 1;
    fn constant<const N: i32>() -> i32 {
        N
    }
    macro_rules! doubled {
        ($($value:expr),*) => {
            [$({
                grammar! {
                    grammar G;
                    pub s: i32 {
                        "a" => $value * 2,
                        "b" => { let _ = span!(); 2 * $value }
                        "c" => i32::pow(*&mut $value * 2, span!().len() as u32),
                    }
                }
                ["a", "b", "c"].map(|it| G::s().parse(it).unwrap())
            }),*]
        };
    }
    let values = doubled!(
        8 << 2 >> 1,
        EIGHT << ONE >> ONE,
        if ONE > 0 { 3 } else { 4 },
        { 5 },
        match ONE {
            0 => 5,
            n => n,
        }
    );
    assert_eq!(values, [[32; 3], [16; 3], [6; 3], [10; 3], [2; 3]]);

    macro_rules! others {
        ($field:expr, $holder:expr, $sum:expr, $low:literal, $either:pat) => {
            grammar! {
                grammar G;
                pub s: i32 {
                    "a" => $field(),
                    "b" => match $holder { Holder { function } => function() },
                    "c" => constant::<$sum>() + constant::<$low>(),
                    "d" => { span!(); match 2 { $low..=0 => 0, n @ $either => n, _ => 9 } }
                }
            }
        };
    }
    others!(HOLDER.function, Holder { function: || 8 }, ONE + 2, -1, 1 | 2);
    assert_eq!(["a", "b", "c", "d"].map(|it| G::s().parse(it).unwrap()), [7, 8, 2, 2]);
}

#[test]
fn a_fragment_keeps_its_grouping_in_guards_types_and_bounds() {
    trait Size<const N: usize> {}
    impl Size<6> for u8 {}
    struct C<const N: usize>;
    macro_rules! with {
        ($sum:expr, $object:ty) => {
            grammar! {
                grammar G<T: Size<{ $sum * 2 }>>(given: [T; $sum * 2]) where [T; $sum * 2]: Copy;
                type Token = usize;
                type Error = [u8; $sum * 2];
                token SIX: [u8; $sum * 2] = n if n == $sum * 2 => [0; $sum * 2];
                pub s: [u8; $sum * 2] { SIX, () => Err([1; 6])? }
                pub five: [u8; 1 + 2 * 2] { SIX => [0; 5] }
                pub wrapped: (usize, C<$sum>) { all:with<SIX> => (all.1.len() + given.len(), C::<3>) }
                with<X>: (X, [(); $sum * 2]) { x:X => (x, [(); 6]) }
                pub object: &'static $object { SIX => &1 }
                pub borrowed: Option<&$object> { SIX => None }
            }
        };
    }
    with!(1 + 2, dyn std::fmt::Debug + Sync);
    assert_eq!(G::s([0_u8; 6]).parse([6_usize]), Ok([0; 6]));
    assert!(G::s([0_u8; 6]).parse([5_usize]).is_err());
    assert_eq!(G::wrapped([0_u8; 6]).parse([6_usize]).unwrap().0, 12);
    assert_eq!(format!("{:?}", G::object([0_u8; 6]).parse([6_usize]).unwrap()), "1");
}
