//! Conflicts inside repetitions.

manche::grammar! {
    grammar Nested;

    token ID = "[a-z]+";

    pub text {
        phrase+,
    }
    phrase {
        ID+,
    }
}

manche::grammar! {
    grammar Separated;

    token ID = "[a-z]+";

    pub call {
        "(" argument ++ "," ")",
    }
    argument {
        ID ++ ",",
    }
}

manche::grammar! {
    grammar Adjacent;

    token ID = "[a-z]+";

    pub line {
        ID+ ID+,
    }
}

fn main() {}
