//! `indentation` against Python's `tokenize`, on random lines.

use crate::cpython::ask;
use fastrand::Rng;

manche::grammar! {
    grammar Layout;
    skip r"\s+";
    skip "#.*";
    skip r"\\\r?\n";
    indentation NEWLINE INDENT DEDENT outside "(" ")" "[" "]";

    pub all: String { letters:letter* => letters.into_iter().collect() }
    letter: char { "x" => 'x', ("(" | ")" | "[" | "]") => 'b', NEWLINE => 'n', INDENT => '>', DEDENT => '<' }
}

fn text(rng: &mut Rng) -> String {
    const STEPS: [&str; 6] = [" ", "  ", "    ", "        ", "\t", " \t"];
    const LINES: [&str; 12] = [
        "x",
        "x",
        "x",
        "x x # (",
        "x  ",
        "",
        "# x",
        "(x)",
        "x (~x~)",
        "[~(~# x~)] x",
        "x \\~x",
        "x [x \\~]",
    ];
    let (mut text, mut levels) = (String::new(), Vec::new());
    let line_break = if rng.bool() { "\n" } else { "\r\n" };
    let step = |rng: &mut Rng| STEPS[rng.usize(..STEPS.len())];
    for _ in 0..rng.usize(1..12) {
        match rng.u8(..16) {
            0..5 => levels.push(step(rng)),
            5..8 => levels.truncate(rng.usize(..=levels.len())),
            8 => levels.last_mut().into_iter().for_each(|it| *it = step(rng)),
            9 => text += " \x0C",
            10 => text.extend(["\\", line_break]),
            _ => {}
        }
        text += &levels.concat();
        let inner_break = line_break.to_owned() + step(rng);
        let line = LINES[rng.usize(..LINES.len())];
        text += &if text.trim_end().ends_with('\\') {
            "x".to_owned()
        } else {
            line.replace('~', &inner_break)
        };
        text += line_break;
    }
    if rng.bool() { text } else { text.trim_end().to_owned() }
}

#[test]
#[ignore = "needs CPython 3.13"]
fn indentation_makes_the_tokens_that_tokenize_makes() {
    let mut rng = Rng::with_seed(1);
    let texts: Vec<String> = (0..20_000).map(|_| text(&mut rng)).collect();
    let (mut errors, mut blocks) = (0, 0);
    let count = ask(
        ["given", "layout"],
        &Vec::from_iter(texts.iter().map(|it| &**it)),
        |_, text, wanted| {
            assert_eq!(Layout::all().parse(text).as_deref().unwrap_or("error"), wanted, "{text:?}");
            errors += usize::from(wanted == "error");
            blocks += wanted.matches('>').count();
        },
    );
    assert!(
        count == texts.len() && errors > 1_000 && blocks > 10_000,
        "{errors} errors, {blocks} blocks"
    );
}
