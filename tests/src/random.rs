//! Seeded random grammars, and random sentences of a grammar.

use fastrand::Rng;
use manche_compiler::diagnostic::has_errors;
use manche_compiler::grammar::{Associativity, Grammar, ProductionId, Symbol, TerminalId};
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

/// `body`, from [`grammar`], with `#[try]` on some alternatives and perhaps on the grammar.
pub fn with_tries(rng: &mut Rng, body: &str) -> String {
    let whole = if rng.bool() { "#[try] " } else { "" };
    let mark = |line: &str| match rng.u8(..6) {
        0 if line.ends_with(',') => format!("    #[try(first)]{line}\n"),
        1..=3 if line.ends_with(',') && whole.is_empty() => format!("    #[try]{line}\n"),
        _ => format!("{line}\n"),
    };
    whole.to_owned() + &body.lines().map(mark).collect::<String>()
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

/// Draws sentences from a plain grammar in which every rule derives one. It knows nothing of
/// precedence, so a parser with settled conflicts may refuse some.
pub struct Sentences<'a> {
    grammar: &'a Grammar,
    /// For each nonterminal, the production at the root of its lowest tree.
    lowest: Vec<Option<ProductionId>>,
}

impl<'a> Sentences<'a> {
    /// Prepares to draw from `grammar`.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut lowest = vec![None; grammar.nonterminals.len()];
        loop {
            let known = lowest.clone();
            let ends = |symbol: &Symbol| match symbol {
                Symbol::Terminal(_) => true,
                Symbol::Nonterminal(it) => known[it.index()].is_some(),
            };
            for (index, production) in grammar.productions.iter().enumerate() {
                if production.right.iter().all(ends) {
                    lowest[production.left.index()].get_or_insert(ProductionId::new(index));
                }
            }
            if lowest == known {
                return Self { grammar, lowest };
            }
        }
    }

    /// A sentence of the entry numbered `entry`. After `choices` random productions, it ends soon.
    pub fn draw(&self, rng: &mut Rng, entry: usize, mut choices: usize) -> Vec<TerminalId> {
        let mut sentence = Vec::new();
        let mut pending = vec![Symbol::Nonterminal(self.grammar.entries[entry])];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(TerminalId::END) => {}
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    let all = &self.grammar.nonterminals[nonterminal.index()].productions;
                    let production = match choices {
                        0 => self.lowest[nonterminal.index()].expect("the rule derives a sentence"),
                        _ => all[rng.usize(..all.len())],
                    };
                    choices = choices.saturating_sub(1);
                    pending.extend(self.grammar.productions[production.index()].right.iter().rev());
                }
            }
        }
        sentence
    }

    /// Inserts, removes or replaces one terminal of `sentence`.
    pub fn damage(&self, rng: &mut Rng, sentence: &mut Vec<TerminalId>) {
        let at = rng.usize(..=sentence.len());
        let removes = at < sentence.len() && rng.bool();
        if removes {
            sentence.remove(at);
        }
        if (!removes || rng.bool()) && self.grammar.terminals.len() > 1 {
            sentence.insert(at, TerminalId::new(rng.usize(1..self.grammar.terminals.len())));
        }
    }
}
