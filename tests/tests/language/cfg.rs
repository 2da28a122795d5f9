//! `#[cfg]` and `#[cfg_attr]` work as in Rust. Here `test` holds, and `doc` does not.

use manche::grammar;

fn errors(body: &str) -> Vec<String> {
    let source = manche_compiler::read::read(body.parse().unwrap());
    source.diagnostics.into_iter().map(|it| it.message).collect()
}

#[test]
fn tokens_skips_rules_and_alternatives_can_be_switched_off() {
    grammar! {
        grammar G;
        #[cfg(test)] skip " ";
        #[cfg(doc)] skip "_";
        #[cfg(not(test))] token WORD = "[a-z]+";
        #[cfg(all(test, not(doc)),)] token WORD = "[A-Z]+";
        #[cfg(doc)] type Error = Missing;
        #[cfg(test)] type Error = u8;

        pub s: &str {
            WORD,
            #[cfg(doc)] "1" missing => missing(),
            #[cfg(test)] "2" => Err(7)?,
            #[cfg(test)] #[cfg(any())] "3" => "three",
            #[cfg(true)] t,
        }
        #[cfg(doc)] pub t: Missing { "4" => Missing }
        #[cfg(not(doc))] t: &str { "5" }
    }
    assert_eq!((G::s().parse(" AB"), G::s().parse("5")), (Ok("AB"), Ok("5")));
    assert_eq!(G::s().parse("2").unwrap_err().to_string(), "7");
    assert!(["_AB", "ab", "1", "3", "4"].iter().all(|it| G::s().parse(it).is_err()));
}

#[test]
fn precedence_lines_and_attributes_can_depend_on_a_condition() {
    grammar! {
        #[cfg_attr(test, ignore_case)]
        grammar G;
        #[cfg(doc)] left "-";
        #[cfg(test)] right "-";
        #[cfg_attr(test, cfg_attr(not(doc), label("a digit"), allow(unused)))]
        #[cfg_attr(doc, label("a figure"), unknown, cfg(false))]
        token N = "[0-9]";
        pub e: i32 {
            a:e "-" b:e => a - b,
            n:N => n.parse().unwrap(),
            "x" => span!().start as i32,
            #[cfg_attr(test, cfg(false))] "y" => 0,
        }
    }
    assert_eq!(G::e().parse("9-5-X"), Ok(8));
    assert_eq!(
        G::e().parse("").unwrap_err().to_string(),
        "expected a digit or `x`, found end of input"
    );
}

#[test]
fn modes_and_what_they_hold_can_be_switched_off() {
    grammar! {
        grammar G;
        #[cfg_attr(test, push(text))] token "<";
        #[cfg(doc)] mode text { token TEXT = "[0-9]+"; }
        #[cfg(test)] mode text {
            #[cfg(doc)] skip " ";
            token TEXT = "[a-z ]+";
            #[pop] token ">";
        }
        #[cfg(doc)] indentation NEWLINE INDENT DEDENT;
        pub s: &str { "<" TEXT ">" }
    }
    assert_eq!(G::s().parse("< >"), Ok(" "));
}

#[test]
fn a_condition_can_be_a_fragment_and_others_keep_their_meaning() {
    macro_rules! with {
        ($condition:meta, $(#[$attribute:meta])*, $name:ident, $sum:expr) => {
            grammar! {
                grammar G($name: u8);
                type Token = char;
                token "a" = 'a';
                $(#[$attribute])* token "a" = 'b';
                pub s: u8 { #[cfg($condition)] all:"a" ++ "a" => { $sum * all.len() as u8 } }
            }
        };
    }
    with!(not(doc), #[cfg(doc)], base, base + 1);
    assert_eq!(G::s(2).parse("aaa".chars()), Ok(6));
}

#[test]
fn a_grammar_can_have_a_hundred_conditions() {
    macro_rules! with {
        ($($tens:literal)*; $units:tt) => { with!(@ $($tens $units)*); };
        (@ $($tens:literal [$($unit:literal)*])*) => {
            grammar! { grammar G; pub s { "x", $($(#[cfg(all(target_os = $tens, target_env = $unit))] "x",)*)* } }
        };
    }
    with!("aix" "haiku" "hurd" "l4re" "nto" "psp" "uefi" "vita" "xous" "zkvm";
        ["gnu" "msvc" "musl" "newlib" "nto70" "ohos" "p1" "relibc" "sgx" "uclibc"]);
    assert_eq!(G::s().parse("x"), Ok(()));
}

#[test]
fn a_condition_that_cannot_apply_is_refused() {
    for (body, message) in [
        ("#[cfg(a)] grammar G;", "`#[cfg]` cannot stand on the grammar"),
        ("grammar G; #[cfg(a)] type Token = T;", "`#[cfg]` cannot stand on `type Token`"),
        ("grammar G; indentation #[cfg(a)] A B C;", "cannot stand on a token of `indentation`"),
        ("grammar G; #[cfg()] skip \" \";", "expected a condition"),
        ("grammar G; #[cfg] skip \" \";", "expected `(`"),
        ("grammar G; #[cfg(a, b)] skip \" \";", "expected `)`, found `b`"),
    ] {
        let errors = errors(body);
        assert!(errors.len() == 1 && errors[0].contains(message), "{errors:?}");
    }
}
