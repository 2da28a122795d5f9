//! Takes the Java grammar from the corpus, where that is at hand, and leaves all its conflicts open.

use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=MANCHE_CORPUS");
    let path =
        env::var_os("MANCHE_CORPUS").map(|it| Path::new(&it).join("natural/java8/grammar.txt"));
    let (grammar, parser) = match path.and_then(|it| fs::read_to_string(it).ok()) {
        Some(grammar) => (
            grammar.replace("pub grammar G;", "#[try] grammar G;"),
            "Some(|text| std::hint::black_box(G::compilationUnit().tree(text)).is_ok())",
        ),
        None => (String::new(), "None"),
    };
    let code = format!("{grammar}\npub const TREE: Option<fn(&str) -> bool> = {parser};");
    let folder = env::var("OUT_DIR").expect("Cargo names a folder");
    fs::write(Path::new(&folder).join("java.rs"), code).expect("a writable folder");
}
