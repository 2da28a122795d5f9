//! A yacc file, through the command. What `import` prints has to be a grammar that the macro takes.
#![no_main]

use manche_fuzz::GrammarFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = GrammarFile::new("grammar.y", bytes, &[]);
    let (code, original) = file.check(&["--no-explain"]);
    if code == 2 {
        return;
    }
    // Before `fix` can change the file.
    let imported = file.run("import", &[]);
    file.explore(bytes.len());
    if imported.code == 0 {
        let rust = GrammarFile::new("imported.rs", imported.output.as_bytes(), &[]);
        let (code, copy) = rust.check(&["--no-explain"]);
        assert_eq!(code, 0, "{copy} for {}", imported.output);
        assert_eq!(copy["productions"], original["productions"], "{}", imported.output);
    }
});
