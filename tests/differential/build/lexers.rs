//! Random sets of literals, patterns and skips, each in a grammar that logs any row of its tokens.

use fastrand::Rng;
use manche_compiler::diagnostic::has_errors;
use manche_tests::shorthand;

/// Patterns as users write them: among them runs, lazy repetitions and tokens that need backing up.
const PATTERNS: [&str; 20] = [
    r"[a-z]+",
    r#"'[^\x00-\x20"'<>]*'"#,
    r"<[^0-9a-c]+",
    r"[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-cé中😀]+",
    r"[\p{Greek}a-c][\p{Greek}0-9]*",
    r"(?u)\w+",
    r"\p{Lu}\p{Ll}*!",
    r"[0-9]+(\.[0-9]+)?(e-?[0-9]+)?",
    r#""([^"\\]|\\.)*""#,
    r#""[^"\\\x00-\x1F]*""#,
    r#""[ -!#-~]*""#,
    r#""[^"é]*""#,
    r"'[^']*'",
    r"(?s)<.*?>",
    r"(?s)/\*.+?\*/",
    r"#[^\n]*",
    r"=[^ab0-9;]*;",
    r"(?i)ab[cé]",
    r"[^ \n@]{3}!",
];
const SKIPS: [&str; 10] = [
    r"\s+",
    r" ",
    r"[ \t\n]+",
    r" +\n",
    r"\n *",
    r"( |\n\t)+",
    r"  ",
    r"//[^\n]*",
    r"(\s|--[^\n]*\n)+",
    r"/\*([^*]|\*+[^*/])*\*+/",
];
const LITERALS: [&str; 16] =
    ["=", "==", "===>", "<", ">", ">>", "/", "*", ".", "..", "-", "ab", "abc", "é", "éa", "\n"];
const CONTEXTUAL: [&str; 6] = [">>", "ab", r"/[^/\n]+/", r#"[^"@]+"#, r" +a", r"[a-c]+[0-9]"];

/// The `Case` numbered `index`.
pub(crate) fn case(rng: &mut Rng, index: usize) -> String {
    let (is_bytes, ignores_case) = (index % 3 == 2, index % 7 == 5);
    loop {
        let mut literals = some(rng, &LITERALS, 6);
        if index % 5 == 1 {
            let word = |rng: &mut Rng| (0..rng.usize(2..10)).map(|_| rng.lowercase()).collect();
            literals.extend((0..300).map(|_| word(rng)));
            literals.sort();
            literals.dedup();
        }
        literals.push("@".to_owned());
        let mut patterns = some(rng, &PATTERNS, 5);
        patterns.extend((0..rng.usize(..3)).map(|_| pattern(rng, 3)));
        if !index.is_multiple_of(4) {
            patterns.push("(?s).".to_owned());
        }
        let (skips, contextual) = (some(rng, &SKIPS, 3), some(rng, &CONTEXTUAL, index % 2 * 2));

        let mut body = if ignores_case { "#[ignore_case] " } else { "" }.to_owned();
        body += "#[allow(unused)] grammar G(log: &mut Vec<Token>);\n";
        body += if is_bytes { "type Input = [u8];\n" } else { "" };
        let mut symbols: Vec<String> = literals.iter().map(|it| format!("{it:?}")).collect();
        skips.iter().for_each(|it| body += &format!("skip {it:?};\n"));
        for (index, pattern) in patterns.iter().chain(&contextual).enumerate() {
            let attribute = if index < patterns.len() { "" } else { "#[contextual] " };
            body += &format!("{attribute}token T{index} = {pattern:?};\n");
            symbols.push(format!("T{index}"));
        }
        let mut alternatives: Vec<String> = (symbols.iter().enumerate())
            .map(|(kind, symbol)| format!("{symbol} => {kind},"))
            .collect();
        // Only `@` can be followed by a contextual token.
        let soft = alternatives.split_off(literals.len() + patterns.len()).concat();
        let mark = alternatives.remove(literals.len() - 1);
        body += "pub all { item* }\nlogged<X> { kind:X => log.push((kind, span!())) }\n";
        body += &format!("hard: usize {{ {} }}\nmark: usize {{ {mark} }}\n", alternatives.concat());
        body += &match soft.is_empty() {
            true => "item { logged<hard>, logged<mark> }".to_owned(),
            false => format!(
                "soft: usize {{ {soft} }}\nitem {{ logged<hard>, logged<mark> logged<soft>? }}"
            ),
        };
        if !has_errors(&manche_compiler::build(&shorthand::surface(&body)).diagnostics) {
            let input = if is_bytes { "input" } else { "str::from_utf8(input).unwrap()" };
            return format!(
                "{{ manche::grammar! {{ {body} }} Case {{
                    literals: &{literals:?}, skips: &{skips:?}, patterns: &{patterns:?},
                    contextual: &{contextual:?}, is_bytes: {is_bytes}, ignores_case: {ignores_case},
                    lex: |log, input| G::all(log).parse({input}),
                }} }}"
            );
        }
    }
}

fn some(rng: &mut Rng, pool: &[&str], most: usize) -> Vec<String> {
    let mut pool = pool.to_vec();
    rng.shuffle(&mut pool);
    pool[..rng.usize(most / 2..=most)].iter().map(|&it| it.to_owned()).collect()
}

pub(crate) fn pattern(rng: &mut Rng, depth: usize) -> String {
    const ATOMS: [&str; 9] = ["a", "b", "c", " ", "é", "[ab]", "[^a]", "[0-9]", "="];
    if depth == 0 {
        return ATOMS[rng.usize(..ATOMS.len())].to_owned();
    }
    let (left, right) = (pattern(rng, depth - 1), pattern(rng, depth / 2));
    match rng.u8(..6) {
        0 => format!("({left}|{right})"),
        1 => format!("{left}({right})*"),
        2 => format!("({left}){{1,3}}"),
        3 => format!("({left})?{right}"),
        _ => left + &right,
    }
}
