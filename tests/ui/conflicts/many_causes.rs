//! Past a handful of causes, the rest are counted.

manche::grammar! {
    grammar Many;

    pub start {
        a,
        b,
        c,
        d,
        e,
        f,
        g,
        h,
    }
    a { "a" a, "a" a "!", "a" "." }
    b { "b" b, "b" b "!", "b" "." }
    c { "c" c, "c" c "!", "c" "." }
    d { "d" d, "d" d "!", "d" "." }
    e { "e" e, "e" e "!", "e" "." }
    f { "f" f, "f" f "!", "f" "." }
    g { "g" g, "g" g "!", "g" "." }
    h { "h" h, "h" h "!", "h" "." }
}

fn main() {}
