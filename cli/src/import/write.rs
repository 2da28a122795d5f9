//! Lays out an imported grammar as Rust source.

use manche_compiler::automaton::Algorithm;
use manche_compiler::read::{escaped, escaped_member};
use manche_compiler::surface::{Alternative, Grammar};

/// The column at which a long line is broken.
const WIDTH: usize = 100;

/// The `manche::grammar!` call for `grammar`, which came from `file`.
pub(super) fn grammar(grammar: &Grammar, file: &str) -> String {
    let mut text = "manche::grammar! {\n".to_owned();
    let file = file.replace('`', "'").escape_debug().to_string();
    text +=
        &format!("    /// The grammar of `{file}`. It parses token names separated by spaces.\n");
    if grammar.algorithm != Algorithm::default() {
        text += &format!("    #[algorithm({})]\n", grammar.algorithm.keyword());
    }
    if let Some((counts, _)) = grammar.yacc_conflicts {
        text += &format!(
            "    #[yacc_conflicts(shift_reduce = {}, reduce_reduce = {})]\n",
            counts.shift_reduce, counts.reduce_reduce
        );
    }
    if grammar.tried.is_some() {
        text += "    #[try]\n";
    }
    if grammar.allow_unused {
        text += "    #[allow(unused)]\n";
    }
    text += &format!("    pub grammar {};\n\n", grammar.name.text);
    for skip in &grammar.skips {
        text += &format!("    skip r\"{}\";\n", skip.pattern.source);
    }
    if !grammar.levels.is_empty() {
        text += "\n";
    }
    for level in &grammar.levels {
        let allow = level.allow_unused && !grammar.allow_unused;
        let mut words = Vec::from_iter(allow.then(|| "#[allow(unused)]".to_owned()));
        words.push(level.associativity.keyword().to_owned());
        words.extend(level.members.iter().map(|it| escaped_member(&it.text())));
        text += &wrapped(4, &words, ';');
    }
    for rule in &grammar.rules {
        let visibility = if rule.public { "pub " } else { "" };
        let inline = if rule.inline { "#[inline] " } else { "" };
        text += if rule.allow_unused { "\n    #[allow(unused)]\n" } else { "\n" };
        let opening = format!("    {inline}{visibility}{} {{", escaped(&rule.name.text));
        let alternatives: Vec<Vec<String>> = rule.alternatives.iter().map(words).collect();
        text += &match &alternatives[..] {
            [only] if opening.len() + only.join(" ").len() + 2 <= WIDTH => {
                format!("{opening} {} }}\n", only.join(" "))
            }
            _ => {
                let lines: String = alternatives.iter().map(|it| wrapped(8, it, ',')).collect();
                format!("{opening}\n{lines}    }}\n")
            }
        };
    }
    text + "}\n"
}

fn words(alternative: &Alternative) -> Vec<String> {
    let level =
        alternative.precedence.as_ref().map(|it| format!("#[prec({})]", escaped(&it.text())));
    let symbols =
        alternative.elements.iter().map(|element| escaped(&element.expression.to_string()));
    let empty = alternative.elements.is_empty().then(|| "()".to_owned());
    let tried =
        alternative.tried.map(|it| format!("#[try{}]", if it.is_first { "(first)" } else { "" }));
    level.into_iter().chain(tried).chain(symbols).chain(empty).collect()
}

/// `words` on as few lines as fit, the later ones indented further, and then `end`.
fn wrapped(indent: usize, words: &[String], end: char) -> String {
    let (mut text, mut line_start) = (" ".repeat(indent - 1), 0);
    for (index, word) in words.iter().enumerate() {
        if index > 0 && text.len() - line_start + word.len() + 2 > WIDTH {
            line_start = text.len() + 1;
            text += &format!("\n{}", " ".repeat(indent + 3));
        }
        text += &format!(" {word}");
    }
    format!("{text}{end}\n")
}
