//! An action is read as Rust reads a match arm.
#![allow(clippy::all, reason = "the actions are odd on purpose")]

use manche::grammar;
use std::collections::HashMap;

fn pair<A: Default, B: Default>() -> (A, B) {
    Default::default()
}

struct Point {
    x: i32,
    y: i32,
}

trait Two<A, B> {
    const VALUE: i32 = 2;
}

impl Two<u8, u8> for () {}

#[test]
fn commas_in_closures_and_generics_do_not_end_an_action() {
    grammar! {
        grammar G;
        pub closure: fn(i32, i32) -> i32 {
            "a" => |a, b| a + b,
            "b" => move |a: i32, b: i32| -> i32 { a - b },
            "c" => |a, b| a | b,
            "d" => { |a, _| a }
            "e" => |_, b| if b < 0 || b > 9 { 0 } else { b },
        }
        pub value: i32 {
            "a" => pair::<i32, u8>().0,
            "b" => HashMap::<u8, Vec<Vec<u8>>>::new().len() as i32 + 1,
            "c" => <() as Two<u8, u8>>::VALUE,
            "d" => 1 + <() as Two<u8, u8>>::VALUE,
            "e" => *Result::<&i32, fn(u8, u8) -> u8>::Ok(&4).unwrap(),
            "f" => if (1 as i32) < 2 { 5 } else { 0 },
            "g" => 3 << 1,
            "h" => 28 >> 2,
        }
        pub boxed: Box<dyn Fn(u8, u8) -> Result<u8, ()>> {
            "a" => Box::new(|a: u8, _: u8| Ok(a)) as Box<dyn Fn(u8, u8) -> Result<u8, ()>>,
            "b" => Box::new(|_, b| -> Result<u8, ()> { Ok(b) }),
        }
    }
    assert_eq!(
        ["a", "b", "c", "d", "e"].map(|it| G::closure().parse(it).unwrap()(6, 3)),
        [9, 3, 7, 6, 3]
    );
    for (value, text) in (0..).zip(["a", "b", "c", "d", "e", "f", "g", "h"]) {
        assert_eq!(G::value().parse(text), Ok(value));
    }
    assert_eq!(["a", "b"].map(|it| G::boxed().parse(it).unwrap()(1, 2)), [Ok(1), Ok(2)]);
}

#[test]
fn a_comparison_opens_no_bracket() {
    grammar! {
        grammar G;
        pub less: bool {
            a:n "<" b:n => a < b,
            a:n ">" b:n => a > b,
            a:n "<=" b:n => a as f32 <= b as f32,
            a:n "." => (a, 0).0 < 2,
            a:n "f" => 1. < f64::from(a),
            a:n "|" b:n => a == 1 || b == 1,
            a:n "&" b:n => a | b < 3,
        }
        n: u8 { "1" => 1, "2" => 2 }
    }
    let values =
        ["1<2", "1>2", "2<=2", "2.", "2f", "2|1", "1&2"].map(|it| G::less().parse(it).unwrap());
    assert_eq!(values, [true, false, true, false, true, true, false]);
}

#[test]
fn a_block_needs_no_comma_whatever_comes_next() {
    grammar! {
        grammar G;
        pub value: i32 {
            "a" => { 0 }
            "b" => if false { 0 } else if true { 1 } else { 0 }
            ("c" | "C") => match 1 { 0 | 1 => 2, _ => 0 }
            mut x:d => loop { x += 1; if x == 3 { break x } }
            /// A comment.
            "e" => 'done: { if true { break 'done 4 } 0 }
            #[allow(unused_variables)]
            x:"f" => const { 5 }
            'g' => if let Some(Point { x, .. }) = Some(Point { x: 6, y: 0 }) && x > 0 { x } else { 0 }
            "h" => Point { x: 0, y: 7 }.y,
            "i" => match 7 { n => n }.max(7_i32) + 1,
            "j" => if let Point { x: 0, y } = (Point { x: 0, y: 9 }) { y } else { 0 }
            () => { -1 }
        }
        d: i32 { "d" => 0 }
        pub nothing {
            "a" => for (_, _) in [(1, 2)] {}
            "b" => while false {}
            "c" => assert! { true }
            "d" => {}
        }
    }
    for (value, text) in (-1..).zip(["", "a", "b", "c", "d", "e", "f", "g", "h", "i", "j"]) {
        assert_eq!(G::value().parse(text), Ok(value));
    }
    assert_eq!(G::nothing().parse("d"), Ok(()));
}

#[test]
fn ranges_references_and_returns_are_whole_actions() {
    macro_rules! leave {
        ($value:expr) => {
            return $value
        };
    }
    grammar! {
        grammar G;
        pub from: std::ops::RangeFrom<u8> { "a" => 1.., "b" => 2.. }
        pub full: std::ops::RangeFull { "a" => .., "b" => .. }
        pub float: f64 { "a" => 1., "b" => -2., "c" => 3. }
        pub slice: &'static [char] { "a" => &['a', ','], "b" => &[] }
        pub pointer: *const u8 { "a" => &raw const *&1_u8, "b" => std::ptr::null::<u8>() as *const u8 }
        pub sum: u8 { a:early b:early => a + b }
        early: u8 { "a" => return 1, "b" => { if true { return 2; } 0 }, "c" => leave!(4) }
    }
    assert_eq!((G::from().parse("a"), G::full().parse("b")), (Ok(1..), Ok(..)));
    assert_eq!((G::float().parse("b"), G::slice().parse("a")), (Ok(-2.), Ok(&['a', ','][..])));
    assert!(G::pointer().parse("b").unwrap().is_null());
    assert_eq!((G::sum().parse("ab"), G::sum().parse("ca")), (Ok(3), Ok(5)));
}

#[test]
fn without_an_error_type_a_question_mark_can_still_leave_an_option() {
    grammar! {
        grammar G;
        token NUM = "[0-9]+";
        pub byte: Option<u8> { text:NUM => Some(text.parse().ok()?) }
        pub or_zero: u8 { text:NUM => (|| Some(text.parse().ok()?))().unwrap_or(0) }
    }
    assert_eq!((G::byte().parse("300"), G::or_zero().parse("300")), (Ok(None), Ok(0)));
}

#[test]
fn a_temporary_can_borrow_a_binding() {
    grammar! {
        grammar G;
        pub length: usize { cell:cell => cell.borrow().len() }
        cell: std::cell::RefCell<String> { x:"x" => x.to_owned().into() }
    }
    assert_eq!(G::length().parse("x"), Ok(1));
}

#[test]
fn ranges_casts_patterns_and_macros_end_where_a_match_arm_would() {
    macro_rules! same {
        ($value:expr) => {
            $value
        };
    }
    fn add(a: u8, b: u8) -> u8 {
        a + b
    }
    fn ignore(_: &u8) {}
    grammar! {
        grammar G(c: bool, p: *const u8, q: *const ());
        pub range: std::ops::Range<u8> { "a" => 0..if c { 1 } else { 2 }, "b" => 0..0 }
        pub sum: unsafe fn(u8, u8) -> u8 { "a" => add as unsafe fn(u8, u8) -> u8, "b" => add }
        pub unit: fn(&u8) { "a" => ignore as for<'a> fn(&'a u8), "b" => ignore }
        pub less: bool { "a" => p as *const () < q, "b" => q > q }
        pub value: u8 {
            "a" => if let | Some(1) = Some(1) { 1 } else { 0 }
            "b" => same!{add}(1, 1),
            "c" => same!{4} - 1,
            "d" => same! { 4 }
            ("e" | "E") => 5,
        }
    }
    let (p, q) = (std::ptr::null(), std::ptr::dangling());
    assert_eq!(
        (G::range(true, p, q).parse("a"), G::less(true, p, q).parse("a")),
        (Ok(0..1), Ok(true))
    );
    assert_eq!(
        ["a", "b", "c", "d", "E"].map(|it| G::value(true, p, q).parse(it).unwrap()),
        [1, 2, 3, 4, 5]
    );
}

#[test]
fn a_type_can_hold_expressions_and_macros() {
    const FLAGS: usize = 3;
    struct C<const N: usize>;
    macro_rules! ty {
        () => { u8 };
        ($inner:ty) => { Option<$inner> };
        ($a:ident & $b:literal) => { [u8; $a & $b] };
    }
    grammar! {
        grammar G(mask: [u8; FLAGS & 2], _other: ty!{});
        type Error = ty!{};
        pub array: [u8; FLAGS & 1] { "a" => [mask[1]] }
        pub long: [&str; if FLAGS > 2 { size_of::<&u8>() / size_of::<&u8>() } else { 0 }] { a:"a" => [a] }
        pub constant: C<{ 3 & 1 }> { "a" => C::<1> }
        pub byte: ty!{} { "a" => 2 }
        pub text: ty!{&str} { "a"? }
        pub masked: ty!(FLAGS & 1) { "a" => [3] }
    }
    assert_eq!((G::array([0, 1], 0).parse("a"), G::byte([0; 2], 0).parse("a")), (Ok([1]), Ok(2)));
    assert_eq!(
        (G::long([0; 2], 0).parse("a"), G::text([0; 2], 0).parse("a")),
        (Ok(["a"]), Ok(Some("a")))
    );
}
