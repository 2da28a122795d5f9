#![deny(deprecated)]

use manche::grammar;

grammar! {
    grammar Hidden;
    skip r"\s+";
    pub s { ("x" "\n")* }
}

grammar! {
    grammar Swallowed;
    skip r"\s+";
    token ID = "[a-z]+";
    token TEXT = r#"[^"]+"#;
    pub s { "let" ID "=" "\"" TEXT "\"" }
}

grammar! {
    grammar Joined;
    skip r"#[^\n]*\n";
    skip r"\\\n";
    indentation NEWLINE INDENT DEDENT;
    mode never { token "y"; }
    pub s { "x" NEWLINE INDENT "y" DEDENT }
}

// None of these gets a warning.
grammar! {
    grammar Fields;
    skip r"\n[ \t]+";
    token NUMBER = "[0-9]+";
    token FIELD = r"[^,\n]+";
    mode shared { #[pop] token "\n"; }
    mode rest: shared { token FIELD = ".+"; }
    #[push(rest)] token ",";
    pub s { ((NUMBER | FIELD) ("," FIELD)? "\n")* }
}

fn main() {}
