//! `EOF` in rules.

use manche::{ErrorKind, grammar};
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::TerminalId;
use manche_compiler::table::Action;

grammar! {
    grammar Lines;
    skip " +";
    token NAME = "[a-z]+";
    pub file: Vec<&str> { line* EOF }
    line: &str { NAME ("\n" | EOF), "{" NAME ("\n" | EOF) "}" }
    pub ending: (&str, std::ops::Range<usize>) { NAME end:("\n" | EOF) => (end, span!()) }
}

#[test]
fn the_last_line_needs_no_line_break() {
    for text in ["a\nb\n", "a\nb", "a\nb  "] {
        assert_eq!(Lines::file().parse(text).unwrap(), ["a", "b"]);
        assert_eq!(Lines::file().fixed::<8>().recover(text).errors, []);
    }
    assert_eq!(
        Lines::file().parse("a b").unwrap_err().to_string(),
        "expected `\\n` or end of input, found NAME"
    );
}

#[test]
fn it_has_no_text_and_takes_no_room() {
    assert_eq!(Lines::ending().parse("a  "), Ok(("", 0..1)));
    assert_eq!(Lines::ending().parse("a\n"), Ok(("\n", 0..2)));
    assert!(Lines::ending().tree("a").unwrap().to_string().contains("EOF"));
}

#[test]
fn the_end_is_expected_only_where_it_ends_a_sentence() {
    assert_eq!(Lines::file().complete("a").to_string(), "`\\n` or end of input");
    let error = Lines::file().parse("{ a").unwrap_err();
    assert_eq!(
        (error.kind(), &*error.expected().to_string()),
        (&ErrorKind::UnexpectedEnd, "`\\n`")
    );
    assert_eq!(Lines::file().recover("b\n{ a").value.unwrap(), ["b", "a"]);
}

#[test]
fn it_can_close_any_number_of_rules() {
    grammar! { grammar G; pub depth: usize { "x" => 0, "(" inner:depth (")" | EOF) => inner + 1 } }
    assert_eq!(G::depth().parse("(((x)"), Ok(3));
}

#[test]
fn it_ends_your_own_tokens_too() {
    grammar! {
        grammar G;
        type Token = char;
        token "x" = 'x';
        token ";" = ';';
        pub count: usize { items:("x" (";" | EOF))+ EOF => items.len() }
    }
    assert_eq!(G::count().parse("x;x".chars()), Ok(2));
    let mut stream = G::count().stream();
    stream.feed('x').unwrap();
    assert_eq!(stream.finish(), Ok(1));
}

#[test]
fn it_can_be_one_choice_of_an_open_cell() {
    grammar! {
        grammar G;
        pub last: u8 { "a" EOF => 1, #[try] "a" => 2, first EOF => 3, "b" EOF "c" => 4, "b" EOF => 5 }
        first { #[try(first)] "b" }
    }
    assert_eq!((G::last().parse("a"), G::last().parse("b")), (Ok(1), Ok(3)));
    assert_eq!(G::last().recover("ac").value, Some(1));
}

/// Whether the plain table, run on `input` and then on its end, comes to a stop.
fn stops(built: &manche_compiler::Built, input: &[usize]) -> bool {
    let (grammar, table) = (&built.grammar, built.table.as_ref().unwrap());
    let (mut stack, mut read) = (vec![StateId::new(0)], 0);
    (0..2_000).any(|_| {
        let next = input.get(read).map_or(TerminalId::END, |&it| TerminalId::new(it));
        match table.action(stack[stack.len() - 1], next) {
            Action::Accept | Action::Error => return true,
            Action::Shift(state) => {
                stack.push(state);
                read += 1;
            }
            Action::Reduce(production) => {
                let production = &grammar.productions[production.index()];
                stack.truncate(stack.len() - production.right.len());
                stack.extend(table.goto(stack[stack.len() - 1], production.left));
            }
        }
        false
    })
}

#[test]
fn a_random_grammar_that_compiles_never_matches_it_for_ever() {
    const SYMBOLS: [&str; 9] = ["'a'", "'b'", "'a'", "EOF", "EOF", "s", "t", "t", "t+"];
    let (mut rng, mut compiled, mut refused) = (fastrand::Rng::with_seed(1), 0, 0);
    for _ in 0..1_500 {
        let mut alternative = || {
            let symbols = (0..rng.usize(1..4)).map(|_| SYMBOLS[rng.usize(..SYMBOLS.len())]);
            let symbols = Vec::from_iter(symbols).join(" ");
            format!("#[prefer({})] {symbols}", if rng.bool() { "shift" } else { "reduce" })
        };
        let [a, b, c, d] = [(); 4].map(|()| alternative());
        let body =
            format!("grammar G; token 'a'; token 'b'; pub s {{ {a}, {b} }} t {{ {c}, {d} }}");
        let built = manche_compiler::build(&manche_tests::shorthand::surface(&body));
        refused +=
            built.diagnostics.iter().filter(|it| it.message.contains("`EOF` for ever")).count();
        if built.diagnostics.iter().any(|it| it.is_error())
            || built.table.as_ref().is_none_or(|it| it.conflicts().next().is_some())
        {
            continue;
        }
        compiled += 1;
        // The bits of a number under its highest one spell an input.
        for number in 1..64_usize {
            let input = Vec::from_iter((0..number.ilog2()).map(|bit| 1 + (number >> bit & 1)));
            assert!(stops(&built, &input), "{input:?} for {body}");
        }
    }
    assert!(compiled > 200 && refused > 50, "{compiled} compiled, {refused} refused");
}
