#![deny(warnings)]

use manche::grammar;

grammar! {
    grammar Warns;
    token NUM = "[0-9]+";
    token SPARE = "[a-z]+";
    left "+";
    left "*";
    pub s: u8 { n:NUM "+" => 1 }
    spare { "x" }
}

grammar! {
    grammar CutOff;
    left "a";
    pub s { t "a", "a" "a" "b" }
    t { "a" }
}

grammar! {
    grammar Allowed;
    #[allow(unused)] token SPARE = "[a-z]+";
    #[allow(dead_code)] left "*";
    pub s: u8 { #[allow(unused_variables)] n:"1" => 1 }
    #[expect(unused)] spare { "x" }
}

grammar! { #[allow(unused)] grammar AllAllowed; pub s: u8 { n:"1" => 1 } spare { "x" } }

grammar! {
    grammar Shadowed;
    type Token = char;
    token LETTER = 'a'..='z';
    token "x" = 'x';
    pub s { LETTER "x" }
}

fn main() {}
