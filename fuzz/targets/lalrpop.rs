//! A LALRPOP file, through the command. What `import` prints has to be the grammar that `check` saw.
#![no_main]

use manche_fuzz::GrammarFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = GrammarFile::new("grammar.lalrpop", bytes, &[]);
    let (code, original) = file.check(&["--no-explain"]);
    let imported = file.run("import", &[]);
    if code == 2 {
        return;
    }
    file.explore(bytes.len());
    assert_eq!(imported.code, 0, "{imported:?}");
    // The command escapes control characters in all that it prints, Rust code too.
    if !imported.output.contains("\\u0") && !imported.output.contains("\\u2") {
        let rust = GrammarFile::new("imported.rs", imported.output.as_bytes(), &[]);
        let (copy_code, copy) = rust.check(&["--no-explain"]);
        assert_eq!(copy_code, code, "{copy} for {}", imported.output);
        assert_eq!(copy["productions"], original["productions"], "{}", imported.output);
    }
});
