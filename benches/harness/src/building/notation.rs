//! Writes a generated grammar as a crate for each Rust tool, and as a file for Bison. Each crate's
//! program parses its argument and prints the tree.

use super::grammar::{Grammar, Production, Rule, Symbol, TREE};
use crate::options::{Options, Tool};
use crate::product::repository;

const SPACE: &str = r#"r"[ \t\r\n]+""#;
const TOKENS: [(&str, &str); 3] = [
    ("NAME", r#"r"[a-zA-Z_][a-zA-Z0-9_]*""#),
    ("NUMBER", r#"r"[0-9]+""#),
    ("TEXT", r#"r"'[^']*'""#),
];

pub struct Generator {
    tool: Tool,
    pub name: &'static str,
    pub package: &'static str,
    /// The manifest from `[dependencies]` on. The lock file chooses the versions.
    pub dependencies: fn() -> String,
    /// The path and text of each source file.
    pub files: fn(&Grammar) -> Vec<(&'static str, String)>,
}

pub static MANCHE: Generator = Generator {
    tool: Tool::Manche,
    name: "Manche",
    package: "manche",
    dependencies: || format!("manche = {{ path = {:?} }}", repository().join("runtime")),
    files: manche,
};

static POMELO: Generator = Generator {
    tool: Tool::Pomelo,
    name: "pomelo + logos",
    package: "pomelo",
    dependencies: || "logos = '*'\npomelo = '*'".to_owned(),
    files: pomelo,
};

static LALRPOP: Generator = Generator {
    tool: Tool::Lalrpop,
    name: "LALRPOP",
    package: "lalrpop",
    dependencies: || {
        let runtime = "lalrpop-util = { version = '*', features = ['lexer', 'unicode'] }";
        format!("{runtime}\n\n[build-dependencies]\nlalrpop = '*'")
    },
    files: lalrpop,
};

pub fn generators(options: &Options) -> impl Iterator<Item = &'static Generator> {
    let all = [&MANCHE, &POMELO, &LALRPOP].into_iter();
    all.filter(|generator| options.includes(generator.tool))
}

fn manche(grammar: &Grammar) -> Vec<(&'static str, String)> {
    let mut text = format!("manche::grammar! {{\ngrammar Commands;\nskip {SPACE};\n");
    text.extend(TOKENS.map(|(name, pattern)| format!("token {name} = {pattern};\n")));
    text += "pub ";
    for rule in &grammar.rules {
        text += &format!("{}: {} {{\n", rule.name, rule.value_type);
        for production in &rule.productions {
            let symbols = symbols(production, quoted, |to, name| format!("{to}:{name}"));
            let symbols = if symbols.is_empty() { "()" } else { &symbols };
            text += &format!("    {symbols} => {},\n", production.action);
        }
        text += "}\n";
    }
    text += "}\n";
    program(&text, "Commands::program().parse(&text).unwrap()")
}

fn pomelo(grammar: &Grammar) -> Vec<(&'static str, String)> {
    let terminal = terminal_names(grammar);
    let mut text = format!(
        "pomelo::pomelo! {{\n%include {{ use crate::tree::*; }}\n\
         %token #[derive(logos::Logos)] #[logos(skip {SPACE})] pub enum Token<'a> {{}};\n"
    );
    text.extend(TOKENS.map(|(name, regex)| format!("%type #[regex({regex})] {name} &'a str;\n")));
    for literal in grammar.literals() {
        text += &format!("%type #[token({literal:?})] {};\n", terminal(literal));
    }
    for rule in &grammar.rules {
        text += &format!("%type {} {};\n", rule.name, rule.value_type);
        for production in &rule.productions {
            let symbols = symbols(production, &terminal, |to, name| format!("{name}({to})"));
            text += &format!("{} ::= {symbols} {{ {} }}\n", rule.name, production.action);
        }
    }
    text += "}\n";
    let call = "{
        let mut parser = parser::Parser::new();
        for token in <parser::Token as logos::Logos>::lexer(&text) {
            parser.parse(token.unwrap()).unwrap();
        }
        parser.end_of_input().unwrap()
    }";
    program(&text, call)
}

fn lalrpop(grammar: &Grammar) -> Vec<(&'static str, String)> {
    let mut text = format!("use crate::tree::*;\ngrammar;\nmatch {{\n    {SPACE} => {{}},\n");
    text.extend(TOKENS.map(|(name, pattern)| format!("    {pattern} => {name},\n")));
    text += "    _\n}\npub ";
    for rule in &grammar.rules {
        text += &format!("{}: {} = {{\n", rule.name, rule.value_type);
        for production in &rule.productions {
            let symbols = symbols(production, quoted, |to, name| format!("<{to}:{name}>"));
            text += &format!("    {symbols} => {},\n", production.action);
        }
        text += "};\n";
    }
    let call = "commands::programParser::new().parse(&text).unwrap()";
    let mut files = program("lalrpop_util::lalrpop_mod!(commands);\n", call);
    let script = "fn main() {\n    lalrpop::process_src().unwrap();\n}\n".to_owned();
    files.extend([("src/commands.lalrpop", text), ("build.rs", script)]);
    files
}

/// The productions alone: Bison only copies actions.
pub fn yacc(grammar: &Grammar) -> String {
    let terminal = terminal_names(grammar);
    let mut text = TOKENS.map(|(name, _)| format!("%token {name}\n")).concat();
    for literal in grammar.literals() {
        text += &format!("%token {}\n", terminal(literal));
    }
    text += "%%\n";
    for Rule { name, productions, .. } in &grammar.rules {
        for production in productions {
            let symbols = symbols(production, &terminal, |_, name| name.to_owned());
            text += &format!("{name}: {symbols};\n");
        }
    }
    text
}

fn program(parser: &str, call: &str) -> Vec<(&'static str, String)> {
    let main = format!(
        r#"#![allow(dead_code, unused_imports)]
mod tree;
use tree::*;

{parser}
fn main() {{
    let text = std::env::args().nth(1).unwrap();
    let statements = {call};
    for statement in statements {{
        println!("{{statement:?}}");
    }}
}}
"#
    );
    vec![("src/main.rs", main), ("src/tree.rs", TREE.to_owned())]
}

/// A right-hand side, given how to spell a literal and a bound symbol.
fn symbols(
    production: &Production,
    literal: impl Fn(&str) -> String,
    bound: impl Fn(&str, &str) -> String,
) -> String {
    let spellings = production.symbols.iter().map(|symbol| match symbol {
        Symbol::Literal(text) => literal(text),
        Symbol::Bound { binding, name } => bound(binding, name),
    });
    spellings.collect::<Vec<_>>().join(" ")
}

fn quoted(literal: &str) -> String {
    format!("{literal:?}")
}

/// Names each literal, for the tools whose terminals are identifiers.
fn terminal_names(grammar: &Grammar) -> impl Fn(&str) -> String {
    let literals = grammar.literals();
    move |literal| format!("T{}", literals.partition_point(|&other| other < literal))
}
