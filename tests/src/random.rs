//! Seeded random grammars.

use fastrand::Rng;
use manche_compiler::diagnostic::has_errors;
use manche_compiler::grammar::Associativity;
use manche_compiler::{check, lower::lower};

/// The body of a `grammar!` with a few untyped rules `A`, `B`, … over the literals `"a"`, `"b"`, ….
/// Every rule derives a sentence and there is no cycle; conflicts are likely.
pub fn grammar(rng: &mut Rng, with_precedence: bool) -> String {
    loop {
        let body = candidate(rng, with_precedence);
        let surface = crate::shorthand::surface(&body);
        if !has_errors(&check::derivations(&surface, &lower(&surface).grammar)) {
            return body;
        }
    }
}

fn candidate(rng: &mut Rng, with_precedence: bool) -> String {
    let rules = &["A", "B", "C", "D", "E"][..rng.usize(1..=5)];
    let literals = &["\"a\"", "\"b\"", "\"c\"", "\"d\"", "\"e\""][..rng.usize(2..=5)];
    let mut body = "grammar G;\n".to_owned();
    let mut ranked = literals.to_vec();
    rng.shuffle(&mut ranked);
    ranked.truncate(if with_precedence { rng.usize(1..=literals.len()) } else { 0 });
    for level in ranked.chunks(rng.usize(1..=2)) {
        body += &format!("{} {};\n", Associativity::ALL[rng.usize(..4)].keyword(), level.join(" "));
    }
    for (index, rule) in rules.iter().enumerate() {
        body += &format!("{}{rule} {{\n", if index == 0 { "pub " } else { "" });
        for _ in 0..rng.usize(1..=4) {
            if !ranked.is_empty() && rng.u8(..4) == 0 {
                body += &format!("    #[prec({})]", ranked[rng.usize(..ranked.len())]);
            }
            let length = [0, 1, 1, 1, 2, 2, 3, 3, 4][rng.usize(..9)];
            let symbols: Vec<&str> = (0..length)
                .map(|_| {
                    if rng.u8(..5) < 2 {
                        rules[rng.usize(..rules.len())]
                    } else {
                        literals[rng.usize(..literals.len())]
                    }
                })
                .collect();
            body += &format!(
                "    {},\n",
                if length == 0 { "()".to_owned() } else { symbols.join(" ") }
            );
        }
        body += "}\n";
    }
    body
}
