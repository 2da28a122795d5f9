//! Each value is dropped once, however the parse ends.

use manche::grammar;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

grammar! {
    grammar G(counted: &Rc<()>);
    type Error = Rc<()>;
    pub all: Vec<Rc<()>> { item* }
    item: Rc<()> {
        leaf,
        "(" first:leaf item* ")" => first,
        "[" first:leaf error "]" => first,
        "?" held:leaf leaf => Err(held)?,
        "!" _held:leaf leaf => std::panic::resume_unwind(Box::new(())),
    }
    leaf: Rc<()> { "x" => counted.clone() }
}

#[test]
fn values_on_the_stack_are_dropped_after_an_error_or_a_panic() {
    let counted = Rc::new(());
    let runs: [&dyn Fn(&str) -> bool; 4] = [
        &|text| G::all(&counted).parse(text).is_ok(),
        &|text| G::all(&counted).fixed::<10>().parse(text).is_ok(),
        &|text| G::all(&counted).max_depth(10).parse(text).is_ok(),
        &|text| G::all(&counted).recover(text).errors.is_empty(),
    ];
    for text in ["x(xx(x]", "x(xx", "x(x§", "x(x?xx)", "x(x!xx)", "x[xx(x]x", "x(x(x(x(x(x(x"] {
        for run in runs {
            assert!(!catch_unwind(AssertUnwindSafe(|| run(text))).unwrap_or(false));
            assert_eq!(Rc::strong_count(&counted), 1, "after {text}");
        }
    }
    let values = G::all(&counted).parse("x(xxx)").unwrap();
    assert_eq!(Rc::strong_count(&counted), 1 + values.len());
}
