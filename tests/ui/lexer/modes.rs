use manche::grammar;

grammar! {
    grammar Names;
    #[push(txet)] token "\"";
    #[push(text)] #[pop] token "{";
    mode text { token TEXT = "[a-z]+"; token TEXT = "[0-9]+"; }
    mode text { left "+"; }
    mode child: nobody { token BEHIND = "(?<=a)b"; }
    mode one: two {}
    mode two: one {}
    pub s { "\"" TEXT "{" BEHIND }
}

grammar! {
    grammar Lines;
    token NEWLINE = ";";
    indentation NEWLINE INDENT DEDENT outside "(" ")" OPEN ")" "[";
    indentation A B C;
    pub s { NEWLINE INDENT DEDENT "\n" }
}

grammar! {
    grammar Own;
    type Token = char;
    #[pop] token "x" = 'x';
    mode text {}
    indentation NEWLINE INDENT DEDENT;
    pub s { "x" }
}

grammar! { grammar Growing; pub s { "x", EOF s } }
grammar! { grammar Circling; pub s { "(" line* ")" } line { "x"? ("\n" | EOF) } }
grammar! { #[try] grammar Tried; pub s { line* } line { "x"? ("\n" | EOF) } }
grammar! { grammar Undecided; pub s { line* } line { "x"? ("\n" | EOF) } }

fn main() {}
