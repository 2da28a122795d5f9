//! Packed tables, the driver and the generated actions against a naive canonical LR(1), which
//! backtracks where `#[try]` leaves a cell open.

mod cases;
mod oracle;

use cases::{CAPACITY, CASES, Log, words};
use fastrand::Rng;
use manche::{Edit, ErrorKind, Expected};
use manche_tests::reference::Reference;
use manche_tests::shorthand::surface;
use oracle::Oracle;
use std::cell::Cell;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs `check` on `count` inputs of each grammar. It says which of its two cases it met, and both
/// have to be common.
fn on_random_inputs(count: usize, check: impl Fn(&Oracle, &str) -> Option<bool>) {
    let (mut rng, mut met) = (Rng::with_seed(1), [0, 0]);
    for case in CASES {
        let surface = &surface(case.body);
        let built = manche_compiler::build(surface);
        let (grammar, table) = (&built.grammar, built.table.as_ref().unwrap());
        let oracle = Oracle { case, surface, grammar, table, reference: Reference::new(grammar) };
        // Backtracking is slow.
        for _ in 0..if table.open_cells().next().is_some() { count / 4 } else { count } {
            let text = oracle.input(&mut rng);
            if oracle.is_beyond(&text) {
                continue;
            }
            match catch_unwind(AssertUnwindSafe(|| check(&oracle, &text))) {
                Ok(case) => case.into_iter().for_each(|it| met[usize::from(it)] += 1),
                Err(_) => panic!("on {text:?} with\n{}", case.body),
            }
        }
    }
    assert!(met[0] > count && met[1] > count, "the inputs are one-sided: {met:?}");
}

fn names(expected: Expected) -> BTreeSet<String> {
    expected.map(|terminal| terminal.to_string()).collect()
}

#[test]
fn actions_run_in_the_same_order_and_errors_stand_in_the_same_place() {
    on_random_inputs(300, |oracle, text| {
        let mut log = Log::default();
        let found = (oracle.case.parse)(&mut log, text).map(|value| (value, log));
        let wanted = oracle.evaluate(text).map(|it| (it.value, it.log));
        assert_eq!(
            found.as_ref().map_err(manche::Error::span),
            wanted.as_ref().map_err(Clone::clone)
        );
        let is_at_end = wanted.is_err_and(|span| span.is_empty());
        assert_eq!(found.as_ref().is_err_and(manche::Error::is_incomplete), is_at_end);
        Some(found.is_err())
    });
}

#[test]
fn expected_terminals_and_completions_are_exact() {
    on_random_inputs(30, |oracle, text| {
        let complete = |prefix| {
            let mut log = Log::default();
            let expected = names((oracle.case.complete)(&mut log, prefix));
            assert_eq!(log, Log::default());
            expected
        };
        assert_eq!(complete(text), oracle.expected(text)?);
        let Err(error) = (oracle.case.parse)(&mut Log::default(), text) else { return Some(false) };
        let prefix = &text[..error.span().start];
        assert_eq!(names(error.expected()), oracle.expected(prefix)?);
        assert_eq!(names(error.expected()), complete(prefix));
        Some(true)
    });
}

#[test]
fn a_trace_has_every_step_of_the_plain_table() {
    on_random_inputs(100, |oracle, text| {
        let mut log = Log::default();
        let trace = (oracle.case.trace)(&mut log, text);
        assert_eq!(log, Log::default());
        assert_eq!(trace.error(), (oracle.case.parse)(&mut log, text).err().as_ref());
        let Ok(wanted) = oracle.evaluate(text) else { return Some(true) };
        assert_eq!(trace.to_string(), wanted.steps.join("\n"));
        Some(false)
    });
}

#[test]
fn a_fixed_stack_changes_nothing_until_it_is_full() {
    on_random_inputs(100, |oracle, text| {
        let (mut log, mut heap_log) = (Log::default(), Log::default());
        let found = (oracle.case.fixed)(&mut log, text);
        let full = ErrorKind::StackFull { capacity: CAPACITY };
        let is_full = found.as_ref().is_err_and(|error| *error.kind() == full);
        if let Ok(wanted) = oracle.evaluate(text) {
            assert_eq!(is_full, wanted.depth > CAPACITY);
        }
        if !is_full {
            assert_eq!((found, log), ((oracle.case.parse)(&mut heap_log, text), heap_log));
        }
        Some(is_full)
    });
}

#[test]
fn a_stream_goes_on_as_if_a_refused_token_had_not_come() {
    on_random_inputs(100, |oracle, text| {
        let mut log = Log::default();
        let (found, taken) = oracle.case.stream?(&mut log, text);
        (!oracle.is_beyond(&taken)).then_some(())?;
        let wanted = oracle.evaluate(&taken).ok().map(|it| (it.value, it.log));
        assert_eq!(found.ok().map(|value| (value, log)), wanted);
        Some(taken != text)
    });
}

#[test]
fn repairs_give_a_sentence_and_valid_input_needs_none() {
    // A search that fails spends its whole budget, so each grammar gets only one such.
    let hopeless = Cell::new("");
    on_random_inputs(20, |oracle, text| {
        if hopeless.get() == oracle.case.body {
            return None;
        }
        let mut log = Log::default();
        let recovered = (oracle.case.recover)(&mut log, text);
        let span = match oracle.evaluate(text) {
            Ok(wanted) => {
                assert_eq!(recovered.errors, []);
                assert_eq!((recovered.value, log), (Some(wanted.value), wanted.log));
                return Some(false);
            }
            Err(span) => span,
        };
        assert_eq!(recovered.errors[0].span(), span);
        if recovered.value.is_none() {
            hopeless.set(oracle.case.body);
        }
        // Where conflicts were settled, a prefix may have no way to end.
        if recovered.value.is_none() && !oracle.table.contests.is_empty() {
            return None;
        }
        // An `error` production is no repair. The log has checked the values that it left.
        if oracle.grammar.error.is_some() {
            return Some(true);
        }
        let mut repaired = words(text);
        for edit in recovered.errors.iter().flat_map(manche::Error::repair) {
            match edit {
                Edit::Delete { span, .. } => repaired.retain(|word| word.1 != *span),
                Edit::Insert { terminal, position } => {
                    let at = repaired.partition_point(|word| word.1.end <= *position);
                    repaired.insert(at, (terminal.literal().unwrap(), *position..*position));
                }
                _ => panic!("an unknown edit"),
            }
        }
        let repaired = Vec::from_iter(repaired.iter().map(|word| word.0)).join(" ");
        (!oracle.is_beyond(&repaired)).then_some(())?;
        // Invented tokens carry no value, so a grammar that wants one can only give up.
        if recovered.value.is_some() || oracle.case.stream.is_none() {
            assert!(
                oracle.evaluate(&repaired).is_ok(),
                "{:?} gives {repaired:?}",
                recovered.errors
            );
            assert!(recovered.value.is_some());
        }
        Some(true)
    });
}

#[test]
fn a_lossless_tree_spells_any_input_and_is_the_tree_of_a_valid_one() {
    let hopeless = Cell::new("");
    on_random_inputs(40, |oracle, text| {
        let (lossless, tree) =
            oracle.case.trees.filter(|_| hopeless.get() != oracle.case.body)?(text);
        manche_tests::lossless::check(&lossless, text.as_bytes(), tree.as_ref());
        if lossless.root().kind() == manche::Kind::Error {
            hopeless.set(oracle.case.body);
        }
        Some(tree.is_some())
    });
}

#[test]
fn padding_makes_a_table_sparse() {
    let padded = CASES.iter().filter(|case| case.body.contains("pub padding"));
    let mut count = 0;
    for built in padded.map(|case| manche_compiler::build(&surface(case.body))) {
        let states = built.table.as_ref().unwrap().automaton.states.len();
        assert!(built.table_bytes().unwrap() < states * built.grammar.terminals.len() / 2);
        count += 1;
    }
    assert!(count >= 8);
}
