//! Compares the two parsers of each grammar that was written for this test.

/// What `Pair {<>}` fills in.
#[derive(Debug)]
#[allow(dead_code)]
pub struct Pair<'a> {
    pub first: &'a str,
    pub second: u8,
}

/// A macro that has the name of one of Manche's.
macro_rules! span {
    ($length:expr) => {
        "-".repeat(usize::from($length))
    };
}
pub(crate) use span;

use lalrpop_util::lalrpop_mod;

lalrpop_mod!(book);
lalrpop_mod!(markers);

mod imported_book {
    include!("book.imported");
}

mod imported_markers {
    include!("markers.imported");
}

const INPUTS: [&str; 9] = [
    "SeLeCt a, b,; select; /* none */ selects;",
    "unless  1 - 2 - -3 ^ 4 ^ x < (5 < 6) ; unless a ? b : c ? d : e;",
    "pair a = 1; tuple a 1; tuple [b] 2, c;",
    "spans a  bc d; first a 1 b 2; first; signs +, +;",
    "loose a; loose +; loose <; strict {a}; strict {-}; strict {^};",
    "early 0; early 3; halve 8; halve; here   .; lines;",
    "loose -; loose ^; strict {+}; strict {<};",
    "unless 1 < 2 < 3; select reserved; pair a = 1;",
    "",
];

pub fn compare_book() {
    for input in INPUTS {
        let (mut old_log, mut new_log) = (Vec::new(), Vec::new());
        let old = book::StatementsParser::new().parse(&mut old_log, &'t', input).unwrap();
        let parser = imported_book::BookParser::Statements(&mut new_log, &'t', input);
        let new = parser.without_repair().recover(input).value.unwrap();
        assert_eq!((new, new_log), (old, old_log), "on {input:?}");
    }
    let (input, log) = ("early 300;", &mut Vec::new());
    let old = book::StatementsParser::new().parse(log, &(), input).unwrap_err();
    let new = imported_book::BookParser::Statements(log, &(), input).parse(input).unwrap_err();
    assert!(matches!(new.into_kind(), manche::ErrorKind::Action(error) if error == old));
}

/// Tries each of the `count` rules with each choice of its tokens.
pub fn compare_markers(count: usize) {
    let (parser, mut sentences) = (markers::TopParser::new(), 0);
    for (rule, choice) in (0..count).flat_map(|rule| (0..32).map(move |choice| (rule, choice))) {
        let tokens = ["a", "b", "c", "d", ";"].iter().enumerate();
        let chosen = tokens.filter(|it| choice >> it.0 & 1 == 1).map(|it| format!("{}  ", it.1));
        let input = format!(" {rule}  {}", chosen.collect::<String>());
        let old = parser.parse(&input).ok();
        assert_eq!(imported_markers::MarkersParser::Top().parse(&input).ok(), old, "on {input:?}");
        sentences += usize::from(old.is_some());
    }
    assert!(sentences > 4 * count);
    println!("markers: {sentences} sentences have the same positions");
}
