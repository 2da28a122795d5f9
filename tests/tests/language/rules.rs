//! Default values, repetitions, groups, parameterised rules and inline rules.

use manche::grammar;

#[test]
fn without_an_action_the_only_symbol_that_is_no_literal_is_the_value() {
    grammar! {
        grammar G;
        token ID = "[a-z]+";
        pub name: &'input str { ID, "(" name ")", "<" "<"? ID (">" | "."), "?", "[" ("+" | "-") "]" }
        pub nothing { name name, () }
        pub r#type: &str { "!" r#type, name }
    }
    assert_eq!(G::name().parse("((<<a>))"), Ok("a"));
    assert_eq!(G::name().parse("[-]"), Ok("-"));
    assert_eq!(G::name().parse("(?)"), Ok("?"));
    assert_eq!(G::nothing().parse("(a)b"), Ok(()));
    assert_eq!(G::nothing().parse(""), Ok(()));
    assert_eq!(G::r#type().parse("!!a"), Ok("a"));
}

#[test]
fn suffixes_give_options_and_vectors() {
    grammar! {
        grammar G;
        token ID = "[a-z]";
        pub optional: Option<&str> { ID? }
        pub any: Vec<&str> { ID* }
        pub some: Vec<&str> { ID+ }
        pub commas: Vec<&str> { ID ** "," }
        pub trailing: Vec<&str> { mut all:ID ++ ("," | ";") ","? => { all.reverse(); all } }
        pub rows: Vec<Vec<&str>> { (ID ++ ",") ** ";" }
        pub holes: Vec<Option<&str>> { ID? ++ "," }
    }
    assert_eq!((G::optional().parse(""), G::optional().parse("a")), (Ok(None), Ok(Some("a"))));
    assert_eq!((G::any().parse(""), G::any().parse("ab")), (Ok(vec![]), Ok(vec!["a", "b"])));
    assert_eq!(G::some().parse("abc").unwrap(), ["a", "b", "c"]);
    assert!(G::some().parse("").is_err());
    assert_eq!(G::commas().parse(""), Ok(vec![]));
    assert_eq!(G::commas().parse("a,b").unwrap(), ["a", "b"]);
    assert!(G::commas().parse("a,").is_err());
    assert_eq!(G::trailing().parse("a,b;c,").unwrap(), ["c", "b", "a"]);
    assert_eq!(G::rows().parse("a,b;c").unwrap(), [vec!["a", "b"], vec!["c"]]);
    assert_eq!(G::holes().parse(",a,").unwrap(), [None, Some("a"), None]);
}

#[test]
fn nested_lists_of_one_type_keep_their_own_items_at_any_length() {
    grammar! {
        grammar G;
        pub nest: String { "x" => "x".to_owned(), "(" all:nest* ")" => format!("({})", all.concat()) }
        pub pair: (Vec<()>, Vec<()>) { a:unit+ "," b:unit+ => (a, b) }
        unit { "x" }
    }
    for (outer, inner) in [(0, 1), (1, 0), (2, 3), (1000, 2), (2, 1000), (1000, 1000)] {
        let (outer, inner) = ("x".repeat(outer), "x".repeat(inner));
        let text = format!("(({inner}){outer}({inner}({outer}){inner}){outer})");
        assert_eq!(G::nest().parse(&text), Ok(text));
    }
    assert_eq!(G::pair().parse("xx,xxx"), Ok((vec![(); 2], vec![(); 3])));
}

#[test]
fn a_group_yields_its_symbols_that_are_no_literals() {
    grammar! {
        grammar G;
        token ID = "[a-z]";
        token NUM = "[0-9]";
        pub pairs: Vec<(&str, Option<&str>)> { (ID ("=" NUM)?)* }
        pub either: &str { ("<" ID ">" | NUM | "-") }
        pub flag: bool { both:("!" "!")? => both == Some(()) }
        pub signed: Vec<(&str, &str)> { (("+" | "-") NUM ";"?)* }
        pub nested: ((&str, &str), &str) { ((ID NUM) "," ID) }
    }
    assert_eq!(G::pairs().parse("a=1b").unwrap(), [("a", Some("1")), ("b", None)]);
    assert_eq!(["<a>", "1", "-"].map(|it| G::either().parse(it).unwrap()), ["a", "1", "-"]);
    assert_eq!((G::flag().parse("!!"), G::flag().parse("")), (Ok(true), Ok(false)));
    assert_eq!(G::signed().parse("+1;-2").unwrap(), [("+", "1"), ("-", "2")]);
    assert_eq!(G::nested().parse("a1,b"), Ok((("a", "1"), "b")));
}

#[test]
fn shorthand_makes_no_conflict_that_the_long_form_lacks() {
    grammar! {
        #[algorithm(slr)]
        grammar G;
        token ID = "[a-z]";
        pub s: usize {
            "!"? ID "=" => span!().len(),
            "?"* ID ":" => 10,
            all:ID ** "," ";" => all.len(),
            ID ** "," "." => 0,
        }
    }
    let values =
        ["a=", "!a=", "a:", "??a:", ";", "a,b,c;", "a,b."].map(|it| G::s().parse(it).unwrap());
    assert_eq!(values, [2, 3, 10, 10, 0, 3, 0]);
}

#[test]
fn a_parameter_stands_for_its_argument_and_that_arguments_type() {
    grammar! {
        grammar G;
        token ID = "[a-z]";
        pub table: Vec<(&str, Vec<u8>)> { list<pair<ID, list<bit, "|">>, ","> }
        pub wrapped: Option<u8> { between<"<", bit?, ">"> }
        bit: u8 { "0" => 0, "1" => 1 }
        list<X, Separator>: Vec<X> { "[" all:X ** Separator "]" => all }
        pair<K, V>: (K, V) { key:K ":" value:V => (key, value) }
        between<Open, X, Close>: X { Open X Close }
    }
    assert_eq!(G::table().parse("[a:[0|1],b:[]]").unwrap(), [("a", vec![0, 1]), ("b", vec![])]);
    assert_eq!(G::wrapped().parse("<1>"), Ok(Some(1)));
}

#[test]
fn a_parameterised_rule_can_use_itself() {
    grammar! {
        grammar G;
        pub s: usize { tier<"+", tier<"*", one>> }
        tier<Op, Next>: usize { Next, a:tier<Op, Next> op:Op b:Next => if op == "+" { a + b } else { a * b } }
        one: usize { bars:"|"+ => bars.len() }
    }
    assert_eq!(G::s().parse("|+||*|||+|"), Ok(8));
}

#[test]
fn precedence_works_through_an_inline_rule() {
    grammar! {
        grammar G;
        token NUM = "[0-9]";
        left "+" "-";
        left "*";
        pub e: i32 { a:e apply:op b:e => apply(a, b), n:NUM => n.parse().unwrap() }
        #[inline]
        op: fn(i32, i32) -> i32 { "+" => |a, b| a + b, "-" => |a, b| a - b, "*" => |a, b| a * b }
    }
    assert_eq!(G::e().parse("9-2-1+2*3"), Ok(12));
}

#[test]
fn an_inline_rule_used_twice_gives_every_pair_and_its_errors() {
    grammar! {
        grammar G(log: &mut String);
        type Error = &'static str;
        pub pair: (char, char) { sign:sign other:sign => { log.push('.'); (sign, other) } }
        #[inline]
        sign: char { "+" => { log.push('+'); '+' }, sign:"-" => { log.push_str(sign); '-' }, "!" => Err("bang")? }
    }
    let mut log = String::new();
    let pairs = ["++", "+-", "-+", "--"].map(|it| G::pair(&mut log).parse(it).unwrap());
    assert_eq!(pairs, [('+', '+'), ('+', '-'), ('-', '+'), ('-', '-')]);
    assert_eq!(log, "++.+-.-+.--.");
    let error = G::pair(&mut log).parse("+!").unwrap_err();
    assert_eq!((error.to_string(), error.span()), ("bang".to_owned(), 1..2));
}

#[test]
fn actions_run_even_where_their_values_are_dropped() {
    grammar! {
        grammar G(count: &mut u32);
        pub all { (plain | "(" inlined? ")")* }
        plain: String { "x" => { *count += 1; String::new() } }
        #[inline]
        inlined: String { "y" plain* => { *count += 10; String::new() } }
    }
    let mut count = 0;
    G::all(&mut count).parse("x(yxx)()(y)").unwrap();
    assert_eq!(count, 23);
}

#[test]
fn thirty_optional_symbols_fit_in_one_alternative() {
    grammar! {
        grammar G;
        pub s: [Option<&str>; 3] {
            a:"a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? "l"? "m"? "n"? o:"o"?
            "p"? "q"? "r"? "s"? "t"? "u"? "v"? "w"? "x"? "y"? "z"? "0"? "1"? "2"? z:"3"? => [a, o, z],
        }
    }
    assert_eq!(G::s().parse("bos3"), Ok([None, Some("o"), Some("3")]));
    assert_eq!(G::s().parse("ba").unwrap_err().span(), 1..2);
}

#[test]
fn the_words_of_the_language_can_name_rules() {
    grammar! {
        grammar G;
        pub token: u8 { left right skip grammar precedence then error => 1 }
        left { "l" }
        right: () { "r" }
        skip { "s" }
        grammar { "g" }
        precedence { "p" }
        then { "t" }
        error { "e" }
    }
    assert_eq!(G::token().parse("lrsgpte"), Ok(1));
}
