manche::grammar! {
    #[algorithm(glr)]
    #[yacc_conflicts(shift = 1)]
    #[inline]
    grammar G;

    #[label = "a number"]
    #[label(number)]
    token NUM = "[0-9]+";
    #[contextual]
    skip " ";
    left "+";

    #[derive(Debug)]
    #[label("one")]
    #[label("two")]
    pub e {
        #[label("a sum")] e "+" e,
        #[prec()] "-" e,
        #[prefer(left)] e "?" e,
        #[cfg()] NUM,
    }
}

fn main() {
    G::e().parse("1").unwrap();
}
