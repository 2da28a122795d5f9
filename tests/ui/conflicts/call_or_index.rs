//! Two rules with the same symbols.

manche::grammar! {
    grammar CallOrIndex;

    pub s {
        instr,
        expr,
    }
    instr {
        "name" "(" expr "," expr ")",
    }
    expr {
        "name" "(" expr "," expr ")",
        "n",
    }
}

fn main() {}
