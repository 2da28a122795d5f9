//! What reaches a terminal or a pipe.

use crate::{command, manche};
use std::io::Write;

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_verdict() {
    for (arguments, code) in [(&["check", "-", "--json"][..], 1), (&["import", "-"], 0)] {
        let mut child = command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let alternatives: String = (0..900).map(|it| format!("| \"token{it}\" ")).collect();
        let text = format!("%%\ne: e '+' e {alternatives};");
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(code));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    }
}

#[test]
fn a_rejected_input_is_still_rejected_when_nobody_reads_its_trace() {
    let input = "n + ".repeat(1000);
    let mut child = command(&["parse", "-", &input, "--trace"]).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"E -> E + n | n").unwrap();
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(1));
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    assert!(!manche(&["check", "-"], "%%\ns: t;").stderr.contains('\x1b'));
    assert!(manche(&["check", "-", "--color", "always"], "%%\ns: t;").stderr.contains('\x1b'));
}

#[test]
fn control_characters_of_a_file_are_never_printed() {
    for text in [
        "%%\ne: e \"\x1b[2J\u{9b}\" e | 'n'; /* \x07\u{202e} */",
        "%%\ne: \x1b[2J;",
        "E -> E \x1b[2J\u{9b} E | n",
        "grammar! { grammar G; pub s { \"\x1b[2J\u{9b}\" missing } }",
    ] {
        for arguments in [&["check", "-"][..], &["check", "-", "--json"], &["import", "-"]] {
            let run = manche(arguments, text);
            let all = run.stdout + &run.stderr;
            assert!(
                !all.is_empty() && !all.contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']),
                "{all:?}"
            );
        }
    }
}

#[test]
fn help_has_examples() {
    for arguments in [&["--help"][..], &["check", "--help"], &["import", "-h"]] {
        manche(arguments, "").assert_says("Examples:\n  manche ");
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        manche(&["completions", shell], "").assert_says("no-explain");
    }
}
