use manche::grammar;

grammar! { grammar Cycle; pub s { s, "x" } }
grammar! { grammar LongCycle; pub a { b "y"?, "x" } b { a } }
grammar! { grammar Endless; pub s { "x" s } }
grammar! { grammar Mutual; pub s { "x" a } a { "(" b } b { a ")" } }
grammar! { grammar Nothing; pub s { "x" t } t {} }
grammar! { grammar EmptyItem; pub s { "[" o* "]" } o { "k"? } }
grammar! { grammar Loops; pub s { pad s "x", "y" } pad { #[prefer(reduce)] () } }
grammar! { #[yacc_conflicts(shift_reduce = 1)] grammar Miscount; pub s { "x" } }

fn main() {
    let _ = (Cycle::s().parse(""), Endless::s().parse(""), Loops::s().parse(""));
}
