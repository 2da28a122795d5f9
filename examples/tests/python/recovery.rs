//! Repairs of damaged Python, and its lossless trees.

use crate::cpython::ask;
use manche_examples::python::{self, Nodes, Python};

fn check_lossless(source: &str) {
    let tree = Python::file(&mut Nodes::new(source)).tree(source).ok();
    let lossless = Python::file(&mut Nodes::new(source)).lossless(source);
    manche_tests::lossless::check(&lossless, source.as_bytes(), tree.as_ref());
}

#[test]
#[ignore = "needs CPython 3.13"]
fn one_damaged_token_nearly_always_gives_a_tree_and_one_error() {
    let (mut refused, mut trees, mut single) = (0, 0, 0);
    ask(["damaged", "verdict"], &[], |name, source, _| {
        let Err(first) = python::parse(source) else { return };
        let recovered = python::recover(source);
        assert!(recovered.errors[0].span().start <= first.span().end, "{name}");
        refused += 1;
        trees += usize::from(recovered.value.is_some());
        single += usize::from(recovered.errors.len() == 1);
        if refused % 100 == 0 {
            check_lossless(source);
        }
    });
    println!("{refused} refused, {trees} with a tree, {single} with one error");
    assert!(refused > 1_500 && trees * 100 >= refused * 98 && single * 100 >= refused * 90);
}

#[test]
fn lossless_trees_spell_valid_and_invalid_files() {
    crate::syntax::VALID
        .iter()
        .chain(crate::syntax::INVALID)
        .for_each(|source| check_lossless(source));
}
