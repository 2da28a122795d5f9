#![deny(deprecated)]

manche::grammar! {
    grammar Settled;
    left "+";

    pub sum { "n", #[try] sum "+" sum }
    #[try(first)]
    pub word { "w" }
}

manche::grammar! {
    #[try(first)]
    grammar Misplaced;
    #[try] token NAME = "[a-z]+";

    pub name { #[try(last)] NAME }
}

fn main() {}
