//! Two operators without precedence.

manche::grammar! {
    grammar SumsProducts;

    pub e {
        "n",
        e "+" e,
        e "*" e,
        "(" e ")",
    }
}

fn main() {}
