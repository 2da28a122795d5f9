//! LALRPOP as it comes (tables and its own lexer), and at its fastest (recursive ascent over logos
//! tokens without locations). `build.rs` generates both from `grammars/`.

use logos::Logos;

use crate::tokens::{ArithmeticToken, CountToken, TreeToken};
use crate::{Contender, repeat};

macro_rules! generated {
    ($($name:ident)*) => {$(
        lalrpop_util::lalrpop_mod!(#[allow(clippy::all, unused)] $name);
    )*};
}

generated!(plain_layered plain_precedence plain_count plain_tree);
generated!(ascent_layered ascent_precedence ascent_count ascent_tree);

// Constructing one of these parsers compiles its regular expressions, so each is kept.
thread_local! {
    static LAYERED: plain_layered::ExprParser = plain_layered::ExprParser::new();
    static PRECEDENCE: plain_precedence::ExprParser = plain_precedence::ExprParser::new();
    static COUNT: plain_count::ValueParser = plain_count::ValueParser::new();
    static TREE: plain_tree::ValueParser = plain_tree::ValueParser::new();
}

pub static PLAIN: Contender = Contender {
    name: "LALRPOP",
    layered: |text| LAYERED.with(|parser| parser.parse(text).ok()),
    precedence: |text| PRECEDENCE.with(|parser| parser.parse(text).ok()),
    count: |text| COUNT.with(|parser| parser.parse(text).ok()),
    tree: |text| TREE.with(|parser| parser.parse(text).ok()),
    repeated: |text, times| LAYERED.with(|parser| repeat(text, times, |t| parser.parse(t).ok())),
};

pub static ASCENT: Contender = Contender {
    name: "LALRPOP recursive ascent + logos",
    layered,
    precedence: |text| {
        let parser = ascent_precedence::ExprParser::new();
        parser.parse(ArithmeticToken::lexer(text)).ok()
    },
    count: |text| {
        let parser = ascent_count::ValueParser::new();
        parser.parse(CountToken::lexer(text)).ok()
    },
    tree: |text| {
        let parser = ascent_tree::ValueParser::new();
        parser.parse(TreeToken::lexer(text)).ok()
    },
    repeated: |text, times| repeat(text, times, layered),
};

fn layered(text: &str) -> Option<f64> {
    let parser = ascent_layered::ExprParser::new();
    parser.parse(ArithmeticToken::lexer(text)).ok()
}
