//! Random lexers with modes, anchors and look-ahead, each in a grammar that logs any row of its tokens.

use crate::lexers::pattern;
use fastrand::Rng;
use manche_compiler::diagnostic::has_errors;
use manche_tests::shorthand;

const BODIES: [&str; 14] = [
    "[a-c]+", "[a-cé]+", "[0-9]+", "[ \n]+", " ", "[^\n]+", "[^ab]+", "ab", "a", "==", "=", "é",
    "[a=]", "\r?\n",
];
/// With a condition, the shortest of their matches that meets it is also the preferred one.
const LAZY_BODIES: [&str; 2] = ["(?s:.+?)", "=[^\n]*?="];
const LAZY_PARTS: [&str; 6] =
    ["(?:b??)*", "(?:a|b*?)+", "(?:|a)*b??", ".*?c", "a??b", "(?:a*?b?){2,}"];
const ANCHORS: [&str; 5] = ["^", "(?m:^)", "(?mR:^)", r"(?-u:\b)", r"(?-u:\B)"];
const ASSERTIONS: [&str; 6] =
    ["$", "(?m:$)", "(?mR:$)", r"(?-u:\b)", r"(?-u:\B)", r"(?-u:\b{end})"];
const LOOK_AHEADS: [&str; 8] = ["a", "[^a]", "é", "==", " *=", "[ab]*c", "\n|$", r"b+(?-u:\b)"];

/// The `Case` numbered `index`.
pub(crate) fn case(rng: &mut Rng, index: usize) -> String {
    let (mode_count, is_bytes) = (1 + index % 4, index % 3 == 1);
    let name = |mode: usize| if mode == 0 { "main".to_owned() } else { format!("m{mode}") };
    let (mut blocks, mut declared) = (vec![String::new(); mode_count], String::new());
    let parents: Vec<Option<usize>> =
        (0..mode_count).map(|mode| (mode > 0 && rng.bool()).then(|| rng.usize(..mode))).collect();
    let (mut terminal_count, mut body) = (0, String::new());
    for (mode, round) in (0..mode_count).flat_map(|mode| (0..8).map(move |round| (mode, round))) {
        // The last of each mode keeps most inputs from being errors.
        let (source, alternatives) = match round {
            7 if parents[mode].is_some() || index % 5 == 4 => continue,
            7 => (
                "(?s).".to_owned(),
                r#"Alternative { anchor: "", body: "(?s).", conditions: &[] }"#.to_owned(),
            ),
            _ => alternatives(rng, index == 0 && round == 0),
        };
        let terminal = (rng.u8(..4) > 0).then(|| {
            rng.usize(..=terminal_count).max(rng.usize(..=terminal_count + 4)).min(terminal_count)
        });
        let target = rng.usize(..mode_count);
        let (attribute, change) = match rng.u8(..8) {
            _ if mode_count == 1 => (String::new(), "Stay".to_owned()),
            0 | 1 if terminal.is_some() => {
                (format!("#[push({})]", name(target)), format!("Push({target})"))
            }
            2 | 3 => ("#[pop]".to_owned(), "Pop".to_owned()),
            4 => (format!("#[switch({})]", name(target)), format!("Switch({target})")),
            _ => (String::new(), "Stay".to_owned()),
        };
        let is_contextual = terminal.is_some() && rng.u8(..8) == 0;
        let mut draft = blocks.clone();
        draft[mode] += &match terminal {
            Some(it) if is_contextual => {
                format!("{attribute} #[contextual] token T{it} = {source:?};\n")
            }
            Some(it) => format!("{attribute} token T{it} = {source:?};\n"),
            None => format!("{attribute} skip {source:?};\n"),
        };
        let count = terminal_count.max(terminal.map_or(0, |it| it + 1));
        let mut text = "#[allow(unused)] grammar G(log: &mut Vec<Token>);\n".to_owned();
        text += if is_bytes { "type Input = [u8];\n" } else { "" };
        for (mode, block) in draft.iter().enumerate() {
            let parent = parents[mode].map_or(String::new(), |it| format!(": {}", name(it)));
            text += &format!("mode {}{parent} {{ {block} }}\n", name(mode));
        }
        text += "pub all { item* } item { ";
        text.extend((0..count).map(|it| format!("T{it} => log.push(({it}, span!())), ")));
        text += "}";
        if !has_errors(&manche_compiler::build(&shorthand::surface(&text)).diagnostics) {
            (blocks, terminal_count, body) = (draft, count, text);
            declared += &format!(
                "Matcher {{ mode: {mode}, terminal: {terminal:?}, is_contextual: {is_contextual},
                    change: Change::{change}, alternatives: &[{alternatives}] }},"
            );
        }
    }
    let input = if is_bytes { "input" } else { "str::from_utf8(input).unwrap()" };
    format!(
        "{{ manche::grammar! {{ {body} }} Case {{
            parents: &{parents:?}, matchers: &[{declared}], is_bytes: {is_bytes},
            lex: |log, input| G::all(log).parse({input}).err(),
            relex: |log, input| G::all(log).recover({input}).errors.into_iter().next(),
        }} }}"
    )
}

/// A pattern, and the same as `Alternative`s. Unicode's word boundary is slow to build, so it is rare.
fn alternatives(rng: &mut Rng, has_unicode_boundary: bool) -> (String, String) {
    let pick = |rng: &mut Rng, pool: &[&'static str]| pool[rng.usize(..pool.len())];
    let (mut sources, mut described) = (Vec::new(), String::new());
    for _ in 0..if rng.u8(..4) == 0 { 2 } else { 1 } {
        let anchor = if rng.u8(..6) == 0 { pick(rng, &ANCHORS) } else { "" };
        let mut conditions: Vec<(&str, bool)> = Vec::new();
        let mut tail = String::new();
        for _ in 0..[0, 0, 1, 1, 1, 2][rng.usize(..6)] {
            let (condition, holds, written) = match rng.u8(..3) {
                0 => (pick(rng, &ASSERTIONS), true, "(?:"),
                1 => (pick(rng, &LOOK_AHEADS), true, "(?="),
                _ => (pick(rng, &LOOK_AHEADS), false, "(?!"),
            };
            conditions.push((condition, holds));
            tail += &format!("{written}{condition})");
        }
        if has_unicode_boundary {
            conditions.push((r"\b", true));
            tail += r"\b";
        }
        let body = match rng.u8(..8) {
            0 | 1 => pattern(rng, 2),
            2 | 3 if conditions.is_empty() => {
                format!("[ab]{}{}", pick(rng, &LAZY_PARTS), pick(rng, &LAZY_PARTS))
            }
            2 => pick(rng, &LAZY_BODIES).to_owned(),
            _ => pick(rng, &BODIES).to_owned(),
        };
        sources.push(format!("{anchor}(?:{body}){tail}"));
        described += &format!(
            "Alternative {{ anchor: {anchor:?}, body: {body:?}, conditions: &{conditions:?} }},"
        );
    }
    (sources.join("|"), described)
}
