//! Grammars that are SLR(1) but not LR(0).

manche::grammar! {
    #[algorithm(lr0)]
    grammar Expr;

    pub e {
        e "+" t,
        t,
    }
    t {
        t "*" f,
        f,
    }
    f {
        "(" e ")",
        "id",
    }
}

manche::grammar! {
    #[algorithm(lr0)]
    grammar LlExpr;

    pub s {
        t s_rest,
    }
    s_rest {
        "+" t s_rest,
        (),
    }
    t {
        f t_rest,
    }
    t_rest {
        "*" f t_rest,
        (),
    }
    f {
        "(" s ")",
        "n",
    }
}

manche::grammar! {
    #[algorithm(lr0)]
    grammar Sexpr;

    pub e {
        "sym",
        "(" l ")",
    }
    l {
        (),
        e l,
    }
}

manche::grammar! {
    #[algorithm(lr0)]
    grammar OptionalParts;

    pub s {
        "a" e "c" e "b",
    }
    e {
        "d",
        (),
    }
}

manche::grammar! {
    #[algorithm(lr0)]
    grammar ElseIncomplete;

    pub e {
        "if" e "then" e,
        e_closed,
    }
    e_closed {
        "x",
        "if" e "then" e_closed "else" e_closed,
    }
}

manche::grammar! {
    #[algorithm(lr0)]
    grammar ElseMatched;

    pub e {
        open,
        closed,
    }
    open {
        "if" e "then" e,
        "if" e "then" closed "else" open,
    }
    closed {
        "x",
        "if" e "then" closed "else" closed,
    }
}

fn main() {}
