//! An error under its line.

use crate::Sums;
use fastrand::Rng;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The place, the line and the carets.
fn parts(text: &str) -> [String; 3] {
    let rendered = Sums::sum().parse(text).unwrap_err().render(text);
    let lines: Vec<&str> = rendered.split('\n').collect();
    let excerpt = |line: &str| line.split_once("| ").unwrap().1.to_owned();
    assert_eq!(lines.len(), 4, "{rendered}");
    [lines[0].split_once(": ").unwrap().0.to_owned(), excerpt(lines[2]), excerpt(lines[3])]
}

#[test]
fn carets_stand_under_the_token() {
    let text = "1 +\n".repeat(9) + "2 345 + 6\n7";
    assert_eq!(
        Sums::sum().parse(&text).unwrap_err().render(&text),
        "10:3: expected `+` or end of input, found a number\n   |\n10 | 2 345 + 6\n   |   ^^^"
    );
    assert_eq!(parts(""), ["1:1", "", "^"]);
    assert_eq!(parts("1 +"), ["1:4", "1 +", "   ^"]);
    assert_eq!(parts("1 #a\nb"), ["1:3", "1 #a", "  ^^"]);
}

#[test]
fn tabs_wide_characters_and_marks_keep_the_carets_in_line() {
    assert_eq!(parts("\t1\t2"), ["1:4", "    1    2", "         ^"]);
    assert_eq!(parts("漢字 かな"), ["1:4", "漢字 かな", "     ^^^^"]);
    assert_eq!(parts("#e\u{301}😀#)"), ["1:6", "#e\u{301}😀#)", "     ^"]);
    assert_eq!(parts("\u{FEFF})"), ["1:1", ")", "^"]);
}

#[test]
fn every_kind_of_line_end_counts_once() {
    for end in ["\n", "\r\n", "\r"] {
        assert_eq!(parts(&["1", "+", "2 3", ""].join(end)), ["3:3", "2 3", "  ^"]);
    }
}

#[test]
fn a_long_line_is_cut_round_the_error() {
    let half = "漢 + ".repeat(20_000);
    let [place, line, carets] = parts(&format!("{half}){half}"));
    assert_eq!(place, "1:80001");
    assert!(line.starts_with("...") && line.ends_with("...") && line.width() < 100, "{line}");
    assert_eq!(line.split_once(')').unwrap().0.width(), carets.len() - 1);
    assert!(parts(&format!("1 {}", "2".repeat(100_000)))[2].len() < 100);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2_000 {
        let pool = ['#', '1', '\x1B', '\0', '\x07', '\r', '\n', '\x7F', '\u{9B}', '\u{202E}', 'é'];
        let text: String = (0..rng.usize(..8)).map(|_| pool[rng.usize(..pool.len())]).collect();
        let Err(error) = Sums::sum().parse(&text) else { continue };
        // Nor does another text than the one that was parsed make it fail.
        let other: Vec<u8> = (0..rng.usize(..8)).map(|_| rng.u8(..)).collect();
        for shown in [error.to_string(), error.render(&text), error.render(&other)] {
            let is_unsafe = |it: char| it != '\n' && it.is_control() || it == '\u{202E}';
            assert!(!shown.contains(is_unsafe), "{shown:?}");
        }
    }
}

#[test]
fn widths_agree_with_unicode_for_the_common_scripts_and_emoji() {
    let blocks = [
        '\u{A0}'..='\u{6FF}',
        '\u{900}'..='\u{97F}',
        '\u{E00}'..='\u{E7F}',
        '\u{1E00}'..='\u{1FFF}',
        '\u{2010}'..='\u{2027}',
        '\u{2190}'..='\u{2BFF}',
        '\u{3000}'..='\u{30FF}',
        '\u{4E00}'..='\u{4EFF}',
        '\u{AC00}'..='\u{ACFF}',
        '\u{FF01}'..='\u{FF9D}',
        '\u{1F300}'..='\u{1F6C5}',
        '\u{1F90C}'..='\u{1F9FF}',
    ];
    let is_wrong = |character: &char| {
        let [_, line, carets] = parts(&format!("#{character}#)"));
        carets.len() != line.chars().map(|it| it.width().unwrap()).sum()
    };
    let is_assigned = |character: &char| !matches!(character, '\u{3097}' | '\u{3098}');
    let wrong = blocks.into_iter().flatten().filter(is_assigned).filter(is_wrong);
    assert_eq!(Vec::from_iter(wrong.map(|it| format!("{:X}", u32::from(it)))), [""; 0]);
}
