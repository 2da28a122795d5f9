//! Agreement with `luac5.4 -p`.

use crate::{corpus, syntax};
use fastrand::Rng;
use manche_examples::lua;
use std::io::Write;
use std::process::{Command, Stdio};

/// Parts of the complaints that are about scopes, and not about syntax.
const NOT_SYNTAX: [&str; 7] = [
    "no visible label",
    "break outside",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "attempt to assign to const",
    "multiple to-be-closed",
];

/// Checks that both give `source` the same verdict, and gives that unless luac's is not about syntax.
fn agreed_verdict(source: &[u8], origin: &str) -> Option<bool> {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("install the package lua5.4");
    // It stops reading at the first error.
    let _ = luac.stdin.take().unwrap().write_all(source);
    let output = luac.wait_with_output().unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr);
    if NOT_SYNTAX.iter().any(|part| complaint.contains(part)) {
        return None;
    }
    let error = lua::parse(source).err().map(|error| error.render(source).to_string());
    assert_eq!(error.is_none(), output.status.success(), "{origin}\n{complaint}\n{error:?}");
    Some(error.is_none())
}

fn assert_both_verdicts_are_common(verdicts: &[bool]) {
    let accepted = verdicts.iter().filter(|&&verdict| verdict).count();
    assert!(accepted.min(verdicts.len() - accepted) > 100, "{accepted} of {}", verdicts.len());
}

#[test]
#[ignore = "needs the packages lua-penlight and luarocks"]
fn every_file_of_penlight_and_luarocks_is_accepted() {
    for file in &*corpus::FILES {
        if let Err(error) = lua::parse(&file.source) {
            panic!("{}:{}", file.path, error.render(&file.source));
        }
    }
}

#[test]
#[ignore = "needs the packages lua5.4, lua-penlight and luarocks"]
fn damaged_files_get_the_verdict_of_luac() {
    let (mut random, mut verdicts) = (Rng::with_seed(54), Vec::new());
    for file in &*corpus::FILES {
        for _ in 0..6 {
            verdicts.extend(agreed_verdict(&file.with_token_damage(&mut random), &file.path));
            verdicts.extend(agreed_verdict(&file.with_byte_damage(&mut random), &file.path));
        }
    }
    assert_both_verdicts_are_common(&verdicts);
}

#[test]
#[ignore = "needs the package lua5.4"]
fn random_numerals_strings_and_comments_get_the_verdict_of_luac() {
    let kinds: [(&str, &[&str], &str); 4] = [
        ("a=", &["0x", "0X", "1", "0", ".", "e", "E", "p", "+", "-", "f", "_"], " b=1"),
        (
            "a='",
            &["\\", "\\", "2", "5", "6", "x", "z", "u{", "}", "7fffffff", "\n", "\r", " "],
            "'",
        ),
        ("--", &["[", "[", "=", "]", "]]", "\n", "\r", "-", "x"], " x"),
        ("a=[", &["[", "[", "=", "]", "]]", "]=]", "\n"], "]"),
    ];
    let (mut random, mut verdicts) = (Rng::with_seed(54), Vec::new());
    for (before, parts, after) in kinds.into_iter().cycle().take(2_400) {
        let middle: String = (0..random.u8(1..7)).map(|_| *random.choice(parts).unwrap()).collect();
        let source = format!("{before}{middle}{after}");
        verdicts.extend(agreed_verdict(source.as_bytes(), &format!("{source:?}")));
    }
    assert_both_verdicts_are_common(&verdicts);
}

#[test]
#[ignore = "needs the package lua5.4"]
fn the_listed_cases_get_the_verdict_of_luac() {
    for (sources, verdict) in [(syntax::VALID, true), (syntax::INVALID, false)] {
        for source in sources {
            let shown = source.escape_ascii().to_string();
            assert_eq!(agreed_verdict(source, &shown), Some(verdict), "{shown}");
        }
    }
}
