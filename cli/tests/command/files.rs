//! Files as people save them, and files that are no grammar at all.

use crate::{check, manche, scratch};

const YACC: &str = "/* café */\n%token n\n%left '+'\n%%\ne : e '+' e // é\n  | e '*' e\n  | n ;\n";
const TEXTBOOK: &str = "// café\nE -> E + E\n  | n\n";
const RUST: &str = "// café\ngrammar! {\n grammar G; // é\n pub e { e \"+\" e, \"n\" }\n}\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_to_save_a_file_gives_the_same_result() {
    for text in [YACC, TEXTBOOK, RUST] {
        let marked = format!("\u{feff}{text}");
        let variants: [Vec<u8>; 12] = [
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            marked.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect(),
            text.chars().map(|it| it as u8).collect(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.trim_end().into(),
            text.replace(' ', "\t").into(),
            format!("{text}\x1a").into(),
        ];
        let clean = check(text);
        assert_eq!(clean.code, 1);
        for (index, variant) in variants.iter().enumerate() {
            assert_eq!(check(variant).figures(), clean.figures(), "variant {index} of {text}");
        }
    }
}

#[test]
fn a_non_breaking_space_is_a_space_except_to_rustc() {
    for text in [YACC, TEXTBOOK] {
        assert_eq!(check(text.replace(' ', "\u{a0}")), check(text));
    }
    let run = check(RUST.replace("pub e", "pub\u{a0}e"));
    assert_eq!(run.code, 2);
    run.assert_says("U+00A0");
    run.assert_says("<stdin>:4:5");
    assert_eq!(check(RUST.replace("\"n\"", "\"\u{a0}\" /* \u{a0} */")).code, 1);
}

#[test]
fn a_guessed_encoding_is_named_where_it_matters() {
    check(b"%%\ns: '\xe9';").assert_says("read as Latin-1");
    check(utf16(RUST, u16::to_le_bytes)).assert_says("rustc will refuse it");
    assert_eq!(check(b"%%\ns: 'a'; /* \xe9 */").json()["warnings"], serde_json::json!([]));
}

#[test]
fn what_is_not_a_grammar_is_refused_with_the_cause() {
    for (format, bytes, cause) in [
        ("yacc", &b"\x7fELF\x02\x01\x01\0\x03\x04"[..], "is not text"),
        ("yacc", b"\xff\xfe%\0%", "UTF-16"),
        ("rust", b"fn main() {}", "has no `grammar!` block"),
        ("rust", b"grammar! { grammar G; ", "this `{` is never closed"),
        ("rust", b"grammar! { \"a }", "this literal is never closed"),
        ("rust", b"grammar! {}", "<stdin>:1:10"),
    ] {
        let run = manche(&["check", "-", "--format", format], bytes);
        assert_eq!(run.code, 2);
        run.assert_says(cause);
    }
}

#[test]
fn the_extension_names_the_notation_unless_a_flag_does() {
    let path = scratch("files").join("textbook.y");
    std::fs::write(&path, "S -> a").unwrap();
    assert_eq!(manche(&["check", path.to_str().unwrap()], "").code, 2);
    assert_eq!(manche(&["check", path.to_str().unwrap(), "--format", "textbook"], "").code, 0);
}

#[test]
fn a_file_is_limited_in_size() {
    let path = scratch("files").join("large.y");
    std::fs::File::create(&path).unwrap().set_len((64 << 20) + 1).unwrap();
    let run = manche(&["check", path.to_str().unwrap()], "");
    std::fs::remove_file(path).unwrap();
    assert_eq!(run.code, 2);
    run.assert_says("large.y` is larger than 64 MiB");
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let nested = |inner: &str| format!("{}{inner}{}", "{".repeat(100_000), "}".repeat(100_000));
    assert_eq!(check(nested(RUST)).figures(), check(RUST).figures());
    assert_eq!(check(format!("%%\ns: 'a' {};", nested(""))).code, 0);
    let run = check(format!("grammar! {{ grammar G; pub s {{ \"a\" => {} }} }}", nested("")));
    assert_eq!(run.code, 2);
    run.assert_says("nest more than");
}
