//! Generics, parameters, `type Error` and `type Input`.

use bumpalo::Bump;
use manche::{ErrorKind, grammar};
use std::collections::HashMap;
use std::num::ParseIntError;
use std::str::FromStr;

#[test]
fn a_tree_can_live_in_an_arena() {
    #[derive(Debug, PartialEq)]
    enum Tree<'a, 'input> {
        Leaf(&'input str),
        Pair(&'a Tree<'a, 'input>, &'a Tree<'a, 'input>),
    }
    grammar! {
        grammar G<'a>(arena: &'a Bump);
        token ID = "[a-z]";
        pub tree: &'a Tree<'a, 'input> {
            name:ID => arena.alloc(Tree::Leaf(name)),
            "(" a:tree b:tree ")" => arena.alloc(Tree::Pair(a, b)),
        }
    }
    let arena = Bump::new();
    assert_eq!(G::tree(&arena).parse("(ab)"), Ok(&Tree::Pair(&Tree::Leaf("a"), &Tree::Leaf("b"))));
}

#[test]
fn a_lifetime_of_the_grammar_can_be_tied_to_the_input() {
    grammar! { grammar G<'a> where 'input: 'a; pub s: &'a str { "x" } }
    assert_eq!(G::s().parse(&String::from("x")), Ok("x"));
}

#[test]
fn actions_share_a_mutable_environment() {
    fn define(env: &mut HashMap<String, u32>, name: &str, value: u32) {
        env.insert(name.to_owned(), value);
    }
    grammar! {
        grammar G(env: &mut HashMap<String, u32>, steps: &mut u32);
        token ID = "[a-z]";
        pub program { statement* }
        statement { name:ID "=" value:sum ";" => { define(env, name, value); *steps += 1 } }
        sum: u32 { "1" => 1, name:ID => env[name], a:sum "+1" => a + 1 }
    }
    let (mut env, mut steps) = (HashMap::new(), 0);
    G::program(&mut env, &mut steps).parse("a=1+1;").unwrap();
    G::program(&mut env, &mut steps).parse("b=a+1;").unwrap();
    assert_eq!((env["b"], steps), (3, 2));
}

#[test]
fn the_environment_can_keep_parts_of_the_input() {
    grammar! {
        grammar G(names: &mut Vec<&'input str>);
        token ID = "[a-z]";
        pub all { name+ }
        name { name:ID => names.push(name) }
    }
    let (text, mut names) = (String::from("ab"), Vec::new());
    G::all(&mut names).parse(&text).unwrap();
    assert_eq!(names, ["a", "b"]);
}

#[test]
fn parameters_by_value_last_for_the_whole_parse() {
    grammar! {
        grammar G(prefix: String, mut count: u32, _: u8, radix: u32,);
        token DIGIT = "[0-9a-f]";
        pub all: Vec<String> { one* }
        one: String {
            digit:DIGIT => {
                count += u32::from_str_radix(digit, radix).unwrap();
                format!("{prefix}{count}")
            }
        }
    }
    assert_eq!(G::all("#".to_owned(), 1, 0, 16).parse("1f").unwrap(), ["#2", "#17"]);
}

#[test]
fn a_grammar_can_be_generic() {
    grammar! {
        grammar G<T: FromStr + Default, F, const N: usize>(mut join: F) where F: FnMut(T, T) -> T;
        type Error = T::Err;
        token NUM = "[0-9.]+";
        pub sum: T { number, a:sum "+" b:number => join(a, b) }
        pub padded: [Option<T>; N] { n:number => { let mut n = Some(n); std::array::from_fn(|_| n.take()) } }
        number: T { text:NUM => text.parse()?, "_" => T::default() }
    }
    assert_eq!(G::<_, _, 0>::sum(|a: f32, b| a + b).parse("1.5+_+2").unwrap(), 3.5);
    assert_eq!(G::padded(u8::max).parse("7").unwrap(), [Some(7), None]);
}

#[test]
fn parameters_can_be_trait_objects_and_impl_traits() {
    grammar! {
        grammar Objects(show: &dyn Fn(&str) -> String, out: &mut dyn std::fmt::Write);
        pub x { x:"x" => out.write_str(&show(x)).unwrap() }
    }
    grammar! {
        grammar Impls(show: impl Fn(&str) -> String, out: &mut impl std::fmt::Write);
        pub x { x:"x" => out.write_str(&show(x)).unwrap() }
    }
    let mut out = String::new();
    Objects::x(&str::to_uppercase, &mut out).parse("x").unwrap();
    Impls::x(|text: &str| text.repeat(2), &mut out).parse("x").unwrap();
    assert_eq!(out, "Xxx");
}

#[test]
fn a_rule_can_have_an_associated_type_that_is_neither_clone_nor_debug() {
    trait Builder {
        type Node;
        fn leaf(&mut self) -> Self::Node;
    }
    struct Opaque(u8);
    impl Builder for u8 {
        type Node = Opaque;
        fn leaf(&mut self) -> Opaque {
            *self += 1;
            Opaque(*self)
        }
    }
    grammar! {
        grammar G<B: Builder>(builder: &mut B);
        pub nodes: Vec<B::Node> { node+ }
        node: <B as Builder>::Node { "x" => builder.leaf() }
    }
    assert_eq!(G::nodes(&mut 0).parse("xxx").unwrap()[2].0, 3);
}

#[test]
fn a_failed_action_ends_the_parse_with_its_error_and_span() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Number,
        Zero,
    }
    impl From<ParseIntError> for Fault {
        fn from(_: ParseIntError) -> Self {
            Fault::Number
        }
    }
    grammar! {
        grammar G;
        type Error = Fault;
        skip " ";
        token NUM = "[0-9]+";
        pub quotient: u8 { number, a:quotient "/" b:number => a.checked_div(b).ok_or(Fault::Zero)? }
        number: u8 { text:NUM => text.parse()?, "!" => return Err(Fault::Number) }
    }
    let fail = |text| G::quotient().parse(text).map_err(|it| (it.span(), it.into_kind()));
    assert_eq!(fail("8 / 2"), Ok(4));
    assert_eq!(fail("8 / 300 / 1"), Err((4..7, ErrorKind::Action(Fault::Number))));
    assert_eq!(fail(" 8 / 0 / 1"), Err((1..6, ErrorKind::Action(Fault::Zero))));
    assert_eq!(fail("8 / !"), Err((4..5, ErrorKind::Action(Fault::Number))));
}

#[test]
fn an_error_can_be_boxed_or_borrow_the_input() {
    grammar! {
        grammar Boxed;
        type Error = Box<dyn std::error::Error + Send + Sync>;
        token NUM = "[0-9]+";
        pub byte: u8 { text:NUM => text.parse()? }
    }
    grammar! { grammar Borrowed; type Error = &str; pub never { x:"x" => Err(x)? } }
    let error: Box<dyn std::error::Error> = Boxed::byte().parse("256").unwrap_err().into();
    assert_eq!(error.to_string(), "number too large to fit in target type");
    assert_eq!(Borrowed::never().parse("x").unwrap_err().into_kind(), ErrorKind::Action("x"));
}

#[test]
fn bytes_need_not_be_text() {
    grammar! {
        grammar G;
        type Input = [u8];
        token BODY = r"\x02[^\x03]*\x03";
        pub frames: Vec<&[u8]> { (b"\xFF\xFE" BODY b'\n')* }
    }
    assert_eq!(G::frames().parse(b"\xFF\xFE\x02\x80\0\x03\n").unwrap(), [b"\x02\x80\0\x03"]);
    assert_eq!(
        G::frames().parse(b"\x80").unwrap_err().to_string(),
        r"expected `\xff\xfe` or end of input, found the unexpected byte 0x80"
    );
}
