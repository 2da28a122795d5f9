//! `recover`, at the places where recovery tends to go wrong.

use crate::{Sums, names};
use manche::{Recovered, grammar};

fn starts<T>(recovered: &Recovered<T>) -> Vec<usize> {
    recovered.errors.iter().map(|error| error.span().start).collect()
}

#[test]
fn the_error_symbol_is_never_expected() {
    grammar! { grammar G; pub s { t* } t { "f" "(" ")", error ";" } }
    assert_eq!(names(G::s().recover("f(;").errors[0].expected()), ["`)`"]);
    assert_eq!(names(G::s().parse("f(;").unwrap_err().expected()), ["`)`"]);
    assert_eq!(names(G::s().complete("")), ["`f`", "end of input"]);
}

#[test]
fn an_error_production_that_cannot_go_on_does_not_loop() {
    grammar! { #[algorithm(lalr)] grammar G; pub s { "(" i ")", "[" i "]" } i { "x", error } }
    assert_eq!(starts(&G::s().recover("(]"))[0], 1);
}

#[test]
fn an_error_at_either_end_is_reported_once() {
    for (text, start) in [(") 1 + 2", 0), ("(1 + 2", 6), ("(((3", 4)] {
        let recovered = Sums::sum().recover(text);
        assert_eq!((recovered.value, starts(&recovered)), (Some(3), vec![start]));
    }
    assert_eq!(starts(&Sums::sum().recover("")), [0]);
}

#[test]
fn an_error_production_takes_in_a_lexical_error() {
    grammar! {
        grammar G;
        skip " ";
        token ID = "[a-z]";
        pub s: Vec<&str> { t* }
        t: &str { ID ";", error ";" => "?" }
    }
    let recovered = G::s().recover("a § ; b ;");
    assert_eq!((starts(&recovered), recovered.value), (vec![2], Some(vec!["?", "b"])));
}

#[test]
fn distant_errors_are_each_reported_with_their_repair() {
    let recovered = Sums::sum().recover("1 + 2 ) + 3 + 4 + 5 + 6 § + 7");
    assert_eq!((recovered.value, starts(&recovered)), (Some(28), vec![6, 24]));
    assert!(recovered.errors.iter().all(|error| error.repair().len() == 1));
}

#[test]
fn hopeless_input_takes_bounded_work() {
    assert_eq!(starts(&Sums::sum().recover(&"(".repeat(9_000)))[0], 9_000);
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: String =
        (0..1 << 20).map(|_| rng.choice(['(', ')', ')', '+', '?', 'x']).unwrap()).collect();
    let starts = starts(&Sums::sum().recover(&noise));
    assert!(starts.len() > 1 && starts.is_sorted());
}
