//! Runs the Rust examples of the README and the manual as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    conflicts: "docs/conflicts.md",
    errors: "docs/errors.md",
    language: "docs/language.md",
    lossless: "docs/lossless.md",
    migrating: "docs/migrating.md",
    parsers: "docs/parsers.md",
    rust: "docs/rust.md",
    tokens: "docs/tokens.md",
    reading_on: "docs/try.md",
    tutorial: "docs/tutorial.md",
}
