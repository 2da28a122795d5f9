//! The grammar as its type's documentation shows it: without actions, bindings or Rust types.

use crate::read::{Source, string_value};
use manche_front::surface::{Definition, Placement, Spelling, Transition};
use manche_lr::diagnostic::Location;
use proc_macro2::TokenTree;

/// The widest rule that stays on one line.
const WIDTH: usize = 80;

/// A section in Markdown.
pub(super) fn listing(source: &Source) -> String {
    let surface = &source.surface;
    let mut text = String::from(if surface.ignore_case { "#![ignore_case]\n" } else { "" });
    for rule in &surface.rules {
        let mut head = docs(source, rule.name.location, "");
        let start = head.len();
        head += if rule.public { "pub " } else { "" };
        head += &rule.name.text;
        for (index, parameter) in rule.parameters.iter().enumerate() {
            head += if index == 0 { "<" } else { ", " };
            head += &parameter.text;
        }
        head += if rule.parameters.is_empty() { "" } else { ">" };
        let mut alternatives = Vec::new();
        for alternative in &rule.alternatives {
            let mut symbols = Vec::new();
            symbols.extend(
                alternative.precedence.as_ref().map(|it| format!("#[prec({})]", it.text())),
            );
            for element in &alternative.elements {
                symbols.push(element.expression.to_string());
            }
            symbols.extend(alternative.elements.is_empty().then(|| "()".to_owned()));
            alternatives.push(symbols.join(" "));
        }
        let line = format!("{head} {{ {} }}\n", alternatives.join(", "));
        text += &match line.len() - start <= WIDTH {
            true => line,
            false => format!("{head} {{\n    {},\n}}\n", alternatives.join(",\n    ")),
        };
    }
    let mut levels = String::new();
    for level in &surface.levels {
        let members: Vec<String> = level.members.iter().map(Spelling::text).collect();
        levels += &format!("{} {};\n", level.associativity.keyword(), members.join(" "));
    }
    let mut lexer = tokens(source, None, "");
    if let Some(indentation) = &surface.indentation {
        let [newline, indent, dedent] = &indentation.tokens;
        lexer += &format!("indentation {} {} {}", newline.text, indent.text, dedent.text);
        for (index, bracket) in indentation.brackets.as_flattened().iter().enumerate() {
            lexer += if index == 0 { " outside " } else { " " };
            lexer += &bracket.text();
        }
        lexer += ";\n";
    }
    for mode in &surface.modes {
        let parent = mode.parent.as_ref().map_or(String::new(), |it| format!(": {}", it.text));
        let (name, inside) = (&mode.name.text, tokens(source, Some(&mode.name.text), "    "));
        lexer += &format!(
            "{}mode {name}{parent} {{\n{inside}}}\n",
            docs(source, mode.name.location, "")
        );
    }
    for part in [levels, lexer] {
        text += if part.is_empty() { "" } else { "\n" };
        text += &part;
    }
    let mut fence = String::from("```");
    while text.contains(&fence) {
        fence.push('`');
    }
    format!("\n# Grammar\n\n{fence}text\n{text}{fence}")
}

/// The tokens and skips of `mode`.
fn tokens(source: &Source, mode: Option<&str>, margin: &str) -> String {
    let mut text = String::new();
    let mut line = |place: Location, placement: &Placement, ignore_case: bool, rest: String| {
        if placement.mode.as_deref() == mode {
            let transition = match &placement.transition {
                Some(Transition::Push(mode)) => format!("#[push({})] ", mode.text),
                Some(Transition::Switch(mode)) => format!("#[switch({})] ", mode.text),
                Some(Transition::Pop) => "#[pop] ".to_owned(),
                None => String::new(),
            };
            let case = if ignore_case { "#[ignore_case] " } else { "" };
            text += &format!("{}{margin}{transition}{case}{rest};\n", docs(source, place, margin));
        }
    };
    let more = |has_then: bool| if has_then { " then …" } else { "" };
    for token in &source.surface.tokens {
        let pattern = match &token.definition {
            Definition::Pattern(pattern) => format!(" = {}", raw(&pattern.source)),
            Definition::Layout => continue,
            _ => String::new(),
        };
        let rest =
            format!("token {}{pattern}{}", token.spelling.text(), more(token.then.is_some()));
        line(token.spelling.location(), &token.placement, token.ignore_case, rest);
    }
    for skip in &source.surface.skips {
        let rest = format!("skip {}{}", raw(&skip.pattern.source), more(skip.then.is_some()));
        line(skip.pattern.location, &skip.placement, skip.ignore_case, rest);
    }
    text
}

/// A pattern as a raw string, unless it has characters that would not show.
fn raw(pattern: &str) -> String {
    if pattern.contains(char::is_control) && !pattern.starts_with("(?x") {
        return format!("{pattern:?}");
    }
    let mut hashes = String::new();
    while pattern.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{pattern}\"{hashes}")
}

/// The doc comments of the declaration at `place`.
fn docs(source: &Source, place: Location, margin: &str) -> String {
    let mut text = String::new();
    for token in source.notes.docs(place).cloned().unwrap_or_default() {
        if let TokenTree::Group(attribute) = token
            && let Some(comment) =
                attribute.stream().into_iter().last().as_ref().and_then(string_value)
        {
            text += &format!("{margin}///{}\n", comment.replace('\n', &format!("\n{margin}///")));
        }
    }
    text
}
