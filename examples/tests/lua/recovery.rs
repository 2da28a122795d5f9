//! Repairs of damaged Lua.

use crate::corpus;
use fastrand::Rng;
use manche_examples::lua;

#[test]
#[ignore = "needs the packages lua-penlight and luarocks"]
fn one_damaged_token_nearly_always_gives_a_tree_and_one_error() {
    let mut random = Rng::with_seed(6);
    let (mut refused, mut trees, mut single) = (0, 0, 0);
    for file in corpus::files() {
        for _ in 0..16 {
            let mutant = file.with_token_damage(&mut random);
            let Err(first) = lua::parse(&mutant) else { continue };
            let recovered = lua::recover(&mutant);
            assert_eq!(recovered.errors[0].span(), first.span(), "{}", file.path);
            refused += 1;
            trees += usize::from(recovered.value.is_some());
            single += usize::from(recovered.errors.len() == 1);
        }
    }
    println!("{refused} refused, {trees} with a tree, {single} with one error");
    assert!(refused > 1_000);
    assert!(trees * 100 >= refused * 98);
    assert!(single * 100 >= refused * 90);
}
