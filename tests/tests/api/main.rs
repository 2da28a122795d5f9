//! What a parser can do, a module for each subject.

mod caught;
mod drops;
mod errors;
mod frame;
mod inspection;
mod limits;
mod lossless;
mod positions;
mod recovery;
mod render;
mod stream;

manche::grammar! {
    grammar Sums;
    skip r"\s+";
    skip "#[^#]*#";
    #[label("a number")]
    token NUM = "[0-9]+";
    token NAME = r"\p{Alphabetic}+";
    pub sum: u32 { term, a:sum "+" b:term => a + b }
    term: u32 { n:NUM => n.parse().unwrap(), NAME => 0, "(" sum ")" }
}

fn names(expected: manche::Expected) -> Vec<String> {
    expected.map(|terminal| terminal.to_string()).collect()
}
