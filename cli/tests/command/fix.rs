//! `manche fix`, and the edits in the JSON: what they do to the bytes of a file.

use crate::{Run, manche, scratch};
use std::fs;
use std::path::{Path, PathBuf};

const SUMS: &str = "# sommes é\nE -> E + E   // plus\n   | E * E | n\n";
const FIXED_SUMS: &str = "# sommes é\n%left +\n%left *\nE -> E + E   // plus\n   | E * E | n\n";

fn file(name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
    let path = scratch("fix").join(name);
    let _ = fs::remove_file(&path);
    fs::write(&path, bytes).unwrap();
    path
}

fn fix(path: &Path, flags: &[&str]) -> Run {
    manche(&[&["fix", path.to_str().unwrap()], flags].concat(), "")
}

#[track_caller]
fn assert_fixed(name: &str, before: &str, after: &str) {
    let path = file(name, before);
    let run = fix(&path, &[]);
    assert_eq!((run.code, fs::read_to_string(&path).unwrap().as_str()), (0, after), "{run:?}");
    assert_eq!(manche(&["check", path.to_str().unwrap()], "").code, 0);
    fix(&path, &[]).assert_says("nothing to fix");
}

#[test]
fn a_rust_file_keeps_its_comments_actions_and_layout() {
    let before = r#"fn main() {} // é
manche::grammar! {
    #[yacc_conflicts(shift_reduce = 1, reduce_reduce = 0)]
    grammar G;
    /// Tight.
    #[allow(unused)]
    left "*"; // times

    // The rules.
    pub e: i32 { a:e "*" b:e => a * b, a:e op b:e => a + b, /* sign */ "-" a:e => -a, "1" => 1 }
    /// A sign.
    op { "+", "/" }
}
"#;
    let after = r#"fn main() {} // é
manche::grammar! {
    grammar G;
    left "+";
    /// Tight.
    #[allow(unused)]
    left "*" "/"; // times
    right "-";

    // The rules.
    pub e: i32 { a:e "*" b:e => a * b, a:e op b:e => a + b, /* sign */ "-" a:e => -a, "1" => 1 }
    /// A sign.
    #[inline]
    op { "+", "/" }
}
"#;
    assert_fixed("layout.rs", before, after);
}

const YACC: [&str; 2] = [
    "%union { int n; }\n%token N 300\n%expect 1\n%left <n> '*' /* times */\n%%\n\
     s: e | 'x' { a(); } 'y' 'z' | 'x' 'y' 'w' ;\n\
     e: e '*' e | e[l] '+' e[r] { f(); } | e '/' e | e '-' e | '-' e[x] { g(); } | N ;\n%%\nint x;\n",
    "%union { int n; }\n%token N 300\n%expect 0\n%left '+' '-'\n%left '/' <n> '*' /* times */\n%right PREFIX\n%%\n\
     s: e | 'x' /* manche: try */ { a(); } 'y' 'z' | 'x' 'y' 'w' ;\n\
     e: e '*' e | e[l] '+' e[r] { f(); } | e '/' e | e '-' e | '-' e[x] %prec PREFIX { g(); } | N ;\n%%\nint x;\n",
];

#[test]
fn a_yacc_file_gets_yacc_and_imports_with_its_marks() {
    assert_fixed("layout.y", YACC[0], YACC[1]);
    let marked = "%%\ns: a 'x' 'y' | b 'x' 'z' | c;\n/* manche: inline */ a: 'a';\nb: 'a' /* manche: try first */ { f(); }; c: 'c';";
    let imported = manche(&["import", "-"], marked).stdout;
    assert!(
        imported.contains("#[inline] a {") && imported.contains("#[try(first)] \"a\""),
        "{imported}"
    );
}

#[test]
#[ignore = "needs bison"]
fn bison_takes_a_fixed_file() {
    let path = file("bison.y", YACC[1].replace("%expect 0", "%expect 1"));
    let status = std::process::Command::new("bison").args(["-o", "/dev/null"]).arg(path).status();
    assert!(status.unwrap().success());
}

#[test]
fn the_encoding_and_the_line_ends_stay() {
    let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    };
    type Encode<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let encodings: [Encode; 6] = [
        &|text| text.into(),
        &|text| format!("\u{feff}{text}\u{1a}").into(),
        &|text| text.chars().map(|it| it as u8).collect(),
        &|text| wide(text, u16::to_le_bytes),
        &|text| wide(text, u16::to_be_bytes),
        &|text| {
            format!("\u{feff}{text}").chars().flat_map(|it| u32::from(it).to_le_bytes()).collect()
        },
    ];
    for (encode, ending) in
        encodings.iter().flat_map(|it| ["\n", "\r\n", "\r"].map(|ending| (it, ending)))
    {
        let path = file("encoded.txt", encode(&SUMS.replace('\n', ending)));
        assert_eq!(fix(&path, &[]).code, 0);
        assert_eq!(fs::read(&path).unwrap(), encode(&FIXED_SUMS.replace('\n', ending)));
    }
}

#[test]
fn the_edits_in_the_json_are_in_bytes_of_the_file() {
    let mut text = format!("\u{feff}{SUMS}").replace('\n', "\r\n");
    let object = manche(&["check", "-", "--json"], &text).json();
    let edits = object["conflicts"][0]["edits"].as_array().unwrap();
    assert_eq!((&edits[0]["line"], &edits[0]["column"]), (&2.into(), &1.into()));
    for edit in edits.iter().rev() {
        let [start, end] = ["start", "end"].map(|it| edit[it].as_u64().unwrap() as usize);
        text.replace_range(start..end, edit["text"].as_str().unwrap());
    }
    assert_eq!(text, format!("\u{feff}{FIXED_SUMS}").replace('\n', "\r\n"));
}

#[test]
fn a_diff_is_only_printed() {
    let path = file("diff.txt", "E -> E + E | n");
    let (run, name) = (fix(&path, &["--diff"]), path.display());
    let diff = format!(
        "--- {name}\n+++ {name}\n@@ -1,1 +1,2 @@\n+%left +\n E -> E + E | n\n\\ No newline at end of file\n"
    );
    assert_eq!((run.code, run.stdout), (1, diff));
    assert_eq!(fs::read_to_string(&path).unwrap(), "E -> E + E | n");
    let clean = fix(&file("clean.txt", FIXED_SUMS), &["--diff"]);
    assert_eq!((clean.code, clean.stdout.as_str()), (0, ""));
}

#[test]
fn a_failure_leaves_the_file_as_it_was() {
    let text = "grammar! { grammar G; pub e { e \"+\" e, missing } }";
    let broken = file("broken.rs", text);
    assert_eq!((fix(&broken, &[]).code, fs::read_to_string(&broken).unwrap().as_str()), (2, text));

    let locked = file("locked.txt", SUMS);
    let mut permissions = fs::metadata(&locked).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&locked, permissions).unwrap();
    let run = fix(&locked, &[]);
    run.assert_says("read-only");
    assert_eq!((run.code, fs::read_to_string(&locked).unwrap().as_str()), (2, SUMS));
}

#[test]
fn declared_conflicts_are_left_alone() {
    let text = "%expect 1\n%%\ne: e '+' e | 'n';\n";
    assert_fixed("declared.y", text, text);
}

#[cfg(unix)]
#[test]
fn a_link_and_the_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (target, link) = (file("target.txt", SUMS), scratch("fix").join("link.txt"));
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    let _ = fs::remove_file(&link);
    symlink(&target, &link).unwrap();
    assert_eq!(fix(&link, &[]).code, 0);
    assert!(link.is_symlink() && fs::read_to_string(&target).unwrap() == FIXED_SUMS);
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn check_says_which_open_cells_are_ambiguous_and_what_wins() {
    let text = "S -> E | P x y | Q x z\nE -> #[try(first)] E - E | n\nP -> #[try] a\nQ -> a\n";
    let run = manche(&["check", "-"], text);
    run.assert_says("conflicts: none\nopen cells: 2, 1 proved ambiguous\n");
    run.assert_says("wins:  reduce E → E \"-\" E •");
    let object = manche(&["check", "-", "--json"], text).json();
    assert_eq!((&object["open_cells"], &object["conflicts"]), (&2.into(), &serde_json::json!([])));
    let winners: Vec<_> =
        object["open"].as_array().unwrap().iter().map(|it| it["winner"].as_str()).collect();
    assert_eq!(winners, [None, Some("reduce E → E \"-\" E")]);
    manche(&["check", "-"], text.replace("(first)", "")).assert_says("wins:  shift");
}

#[test]
#[ignore = "needs MANCHE_CORPUS"]
fn natural_grammars_accept_their_inputs_once_fixed() {
    let listed = |folder: PathBuf| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for source in listed(manche_tests::corpus().join("natural")).filter(|it| it.is_dir()) {
        let path = file("natural.rs", fs::read(source.join("grammar.txt")).unwrap());
        assert_eq!(fix(&path, &[]).code, 0, "{source:?}");
        for input in listed(source).filter(|it| it.to_str().unwrap().contains("/input")) {
            let run = manche(&["parse", path.to_str().unwrap(), "-f", input.to_str().unwrap()], "");
            assert_eq!(run.code, 0, "{input:?}: {}", run.stderr);
            count += 1;
        }
    }
    assert!(count >= 80);
}
