//! The expansion depends on no name of the user's, and hides none.

use manche::grammar;

#[allow(dead_code, non_camel_case_types, unused_macros, non_upper_case_globals)]
mod shadowed {
    struct Result;
    struct Option;
    struct Vec;
    struct Box;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Default;
    struct str;
    struct usize;
    struct u8;
    struct u64;
    struct bool;
    trait Sized {}
    mod core {}
    mod std {}
    mod alloc {}
    mod manche {}
    const grammar: () = ();
    macro_rules! vec {
        () => {};
    }
    macro_rules! matches {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }

    ::manche::grammar! {
        pub grammar Text;
        type Error = i8;
        skip "#" then |_, rest| ::core::option::Option::Some(rest.len());
        #[label("a word")]
        token WORD = "'[^']*'";
        pub s: i32 { all:WORD ** "," end:";"? => { end.ok_or(1_i8)?; (all.len() + span!().start) as i32 } }
    }

    ::manche::grammar! {
        pub grammar Tokens<T>(value: T) where T: Copy;
        type Token = char;
        token DIGIT: char = digit @ '0'..='9' => digit;
        pub s: T { DIGIT? => value, error => value }
    }
}

#[test]
fn the_users_own_result_option_vec_and_core_do_no_harm() {
    assert_eq!(shadowed::Text::s().parse("'a','b';# c"), Ok(2));
    assert_eq!(shadowed::Tokens::s(7).parse("1".chars()), Ok(7));
}

#[test]
fn bindings_can_have_any_name() {
    fn values() -> &'static str {
        "!"
    }
    grammar! {
        grammar G(input: &str, parser: u8);
        pub s: String {
            state:"a" stack:"b" r#type:"c" value:"d" span:"e" _:"f" _unused:"g" =>
                format!("{state}{stack}{}{value}{span}{input}{parser}{}{:?}", r#type, values(), span!(r#type)),
        }
    }
    assert_eq!(G::s("-", 1).parse("abcdefg").unwrap(), "abcde-1!2..3");
}

mod private_types {
    struct Hidden(usize);
    enum Secret {}

    manche::grammar! {
        pub grammar G;
        pub count: usize { hidden:hidden => hidden.0 }
        hidden: Hidden { all:"x"* => Hidden(all.len()) }
    }

    manche::grammar! {
        pub grammar AlsoHere;
        type Error = Secret;
        pub(self) s: Hidden { "x" => Hidden(1) }
    }

    #[test]
    fn a_public_grammar_can_have_a_private_entry() {
        assert!(matches!(AlsoHere::s().parse("x"), Ok(Hidden(1))));
    }
}

#[test]
fn a_public_grammar_can_use_private_types() {
    assert_eq!(private_types::G::count().parse("xx"), Ok(2));
}

#[test]
fn a_rule_can_share_a_name_with_a_common_method() {
    grammar! { grammar G; pub clone { "a" } pub take { "b" } pub values { "c" } pub reduce { "d" } pub shift { "e" } }
    assert_eq!(
        [G::clone().parse("a"), G::take().parse("b"), G::values().parse("c")],
        [Ok(()), Ok(()), Ok(())]
    );
    assert_eq!([G::reduce().parse("d"), G::shift().parse("e")], [Ok(()), Ok(())]);
}

#[test]
fn a_grammar_can_stand_in_a_generic_function_and_call_itself() {
    fn depth<T: From<u8>>(text: &str) -> T {
        grammar! {
            grammar G;
            token QUOTED = "<.*>";
            pub s: u8 { () => 0, text:QUOTED => 1 + G::s().parse(&text[1..text.len() - 1]).unwrap() }
        }
        G::s().parse(text).unwrap().into()
    }
    assert_eq!(depth::<u32>("<<<>>>"), 3);
}
