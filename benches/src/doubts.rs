//! An expression language with lambdas and generic calls, which needs `#[try]`, and its twin, in which
//! a token announces each of the two.

macro_rules! language {
    ($name:ident, [$($lambda:tt)*], [$($parameter:tt)*], [$($generic:tt)*]) => {
        manche::grammar! {
            grammar $name;

            skip r"[ \t\r\n]+";
            token NAME = "[a-z]+";
            token NUMBER = "[0-9]{1,9}";

            precedence "=>";
            nonassoc "==" "<" ">" "<=" ">=";
            left "+" "-";
            left "*";

            pub program: i64 { () => 0, a:program b:expr ";" => a.wrapping_add(b) }
            expr: i64 {
                $($lambda)* "(" parameters? ")" "=>" body:expr => body,
                a:expr "==" b:expr => i64::from(a == b),
                a:expr "<" b:expr => i64::from(a < b),
                a:expr ">" b:expr => i64::from(a > b),
                a:expr "<=" b:expr => i64::from(a <= b),
                a:expr ">=" b:expr => i64::from(a >= b),
                a:expr "+" b:expr => a.wrapping_add(b),
                a:expr "-" b:expr => a.wrapping_sub(b),
                a:expr "*" b:expr => a.wrapping_mul(b),
                atom,
            }
            atom: i64 {
                n:NUMBER => n.parse().unwrap(),
                name:NAME => name.len() as i64,
                "(" arguments ")",
                NAME "(" sum:arguments ")" => sum,
                generic "<" types ">" "(" sum:arguments ")" => sum,
            }
            arguments: i64 { expr, a:arguments "," b:expr => a.wrapping_add(b) }
            parameters { parameter, parameters "," parameter }
            parameter { $($parameter)* NAME }
            generic { $($generic)* }
            types { r#type, types "," r#type }
            r#type { NAME, NAME "<" types ">" }
        }
    };
}

language!(Tried, [], [#[try]], [#[try(first)] NAME]);
language!(Twin, ["fn"], [], [NAME "::"]);

pub static PARSERS: [manche_bench_harness::Evaluator; 2] = [
    ("With #[try]", |text| Tried::program().parse(text).ok()),
    ("Deterministic twin", |text| Twin::program().parse(text).ok()),
];
