//! Writes seeded random `grammar!`s for the tests to include. Set `MANCHE_SEED` to try others.

mod lexers;
mod modes;
mod parsers;
mod shorthand;
mod sizes;

use fastrand::Rng;
use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=MANCHE_SEED");
    let seed = env::var("MANCHE_SEED").map_or(0, |it| it.parse().expect("a number as the seed"));
    let folder = env::var("OUT_DIR").expect("Cargo names a folder");
    let write = |name: &str, count: usize, case: fn(&mut Rng, usize) -> String| {
        let mut rng = Rng::with_seed(seed);
        let cases: String = (0..count).map(|index| case(&mut rng, index) + ",\n").collect();
        fs::write(Path::new(&folder).join(name), format!("&[{cases}]")).expect("a writable folder");
    };
    write("parsers.rs", parsers::COUNT, parsers::case);
    write("lexers.rs", 18, lexers::case);
    write("modes.rs", 12, modes::case);
    write("shorthand.rs", 20, shorthand::case);
    write("sizes.rs", sizes::COUNT, sizes::case);
}
