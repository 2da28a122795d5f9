//! Repairs of damaged Lua.

use crate::corpus;
use fastrand::Rng;
use manche_examples::lua;

#[test]
#[ignore = "needs the packages lua-penlight and luarocks"]
fn one_damaged_token_nearly_always_gives_a_tree_and_one_error() {
    let mut random = Rng::with_seed(6);
    let (mut refused, mut trees, mut single) = (0, 0, 0);
    for file in &*corpus::FILES {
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

#[test]
#[ignore = "needs the packages lua-penlight and luarocks"]
fn damage_in_three_functions_nearly_always_gives_three_errors() {
    let mut random = Rng::with_seed(6);
    let small = corpus::FILES.iter().filter(|file| file.source.len() < 4_000);
    let mut mutants: Vec<Vec<u8>> = (small.cycle().take(600))
        .map(|file| {
            [b"f(function(...) ", &*file.with_token_damage(&mut random), b"\nend);"].concat()
        })
        .filter(|mutant| lua::parse(mutant).is_err())
        .collect();
    random.shuffle(&mut mutants);
    let counts: Vec<usize> =
        mutants.chunks_exact(3).map(|three| lua::recover(&three.concat()).errors.len()).collect();
    let right = counts.iter().filter(|&&count| count == 3).count();
    println!("{} inputs, {right} with three errors", counts.len());
    assert!(counts.len() > 100 && right * 100 >= counts.len() * 90, "{counts:?}");
}

#[test]
fn a_repair_can_start_before_the_error_shows() {
    let recovered = lua::recover(b"local f(a, b) return a + b end f(1, 2)");
    let [error] = &recovered.errors[..] else { panic!("{:?}", recovered.errors) };
    assert!(
        error.to_string().ends_with("found `,`; inserted `function` 3 tokens earlier"),
        "{error}"
    );
    assert_eq!(
        recovered.value,
        lua::parse(b"local function f(a, b) return a + b end f(1, 2)").ok()
    );
}

#[test]
fn an_error_on_every_line_is_reported_on_every_line() {
    let line = "local a = f(b,, c)\n";
    let source = line.repeat(2_000);
    let recovered = lua::recover(source.as_bytes());
    assert!(recovered.value.is_some());
    assert!(recovered.errors.iter().map(|error| error.span().start / line.len()).eq(0..2_000));
}

#[test]
fn an_unclosed_long_string_in_a_large_file_is_not_blamed_on_the_search() {
    let source = format!("a = b c.d = = [[{}", " ".repeat(1 << 20));
    let errors = lua::recover(source.as_bytes()).errors;
    assert!(errors.iter().all(|error| error.kind() != &manche::ErrorKind::TooMuchBacktracking));
    assert_eq!(errors[0].span(), 12..13);
}

#[test]
fn running_out_of_steps_is_an_error_of_its_own() {
    let recovered = lua::recover("a = [[ ".repeat(30_000).as_bytes()).errors;
    assert_eq!(recovered.last().unwrap().kind(), &manche::ErrorKind::Abandoned);
}
