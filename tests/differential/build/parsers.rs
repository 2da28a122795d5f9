//! Gives random grammars an algorithm, types and actions, so that they reach each way in which a
//! table is packed: fused moves, skipped unit productions, dense rows and sparse ones.

use fastrand::Rng;
use manche_compiler::automaton::Algorithm;
use manche_compiler::diagnostic::has_errors;
use manche_compiler::grammar::{Grammar, Symbol};
use manche_compiler::table::ConflictCounts;
use manche_tests::{random, shorthand};

/// How many literals the rule has that makes a table too large to be stored whole.
const PADDING: usize = 260;

/// The cases from this number on have open cells.
const FIRST_OPEN: usize = 60;
pub(crate) const COUNT: usize = FIRST_OPEN + 16;

/// The `Case` numbered `index`. Its traits have different periods, so that they mix.
pub(crate) fn case(rng: &mut Rng, index: usize) -> String {
    let algorithm = Algorithm::ALL[index % 5].keyword();
    let (has_conflicts, has_tokens) = (index % 3 == 1 && index < FIRST_OPEN, index % 11 == 3);
    let padding = if index % 7 == 2 { PADDING } else { 0 };
    loop {
        let mut bare = random::grammar(rng, index % 2 == 1);
        if index % 4 == 2 {
            if !["\"a\"", "\"b\"", "\"c\""].iter().all(|it| bare.contains(it)) {
                continue;
            }
            bare = bare.replace("\"c\"", "error");
        }
        let is_open = index >= FIRST_OPEN;
        if is_open {
            bare = random::with_tries(rng, &bare);
        }
        let (attributes, rules) = bare.split_once("grammar G;\n").expect("a `grammar` line");
        let header = format!("#[allow(unused)] #[algorithm({algorithm})] {attributes}");
        let Some(counts) = conflicts(&format!("{header} grammar G; {rules}"), is_open) else {
            continue;
        };
        if has_conflicts == (counts == ConflictCounts::default()) {
            continue;
        }
        let plain = shorthand::plain(&bare);
        let mut body = "grammar G(log: &mut Log);\n".to_owned();
        body += &if has_tokens { own_tokens(&plain, padding) } else { "skip \" +\";\n".to_owned() };
        let has_second_entry = index % 13 == 4 && plain.nonterminals.len() > 2;
        body += &with_actions(rng, rules, &plain, has_second_entry);
        if padding > 0 {
            let literals: String = (0..padding).map(|it| format!(" \"p{it}\"")).collect();
            body += &format!("pub padding {{{literals} }}\n");
        }
        let Some(counts) = conflicts(&format!("{header} {body}"), is_open) else { continue };
        let ConflictCounts { shift_reduce, reduce_reduce } = counts;
        let body = format!(
            "{header} #[yacc_conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]\n{body}"
        );
        if has_errors(&manche_compiler::build(&shorthand::surface(&body)).diagnostics) {
            continue;
        }
        // Each use of `lossless` takes long to compile, so only some have it.
        let kind = if has_tokens {
            "tokens"
        } else if index % 9 == 2 {
            "lossless"
        } else {
            "text"
        };
        let (entry, rule) = if has_second_entry { (1, "B") } else { (0, "A") };
        return format!(
            "{{ manche::grammar! {{ {body} }} case!({kind} G::{rule}, {entry}, {body:?}) }}"
        );
    }
}

/// The conflicts of a grammar, unless it is too small or too loose to be worth compiling.
fn conflicts(body: &str, is_open: bool) -> Option<ConflictCounts> {
    let built = manche_compiler::build(&shorthand::surface(body));
    let (table, grammar) = (built.table?, built.grammar);
    let is_entered = |index: usize| {
        let symbol = Symbol::Nonterminal(grammar.productions[index].left);
        table.automaton.states.iter().any(|state| state.transition(symbol).is_some())
    };
    let productions = grammar.entries.len()..grammar.productions.len();
    let counts = table.conflict_counts();
    (productions.len() >= 5
        && is_open == table.open_cells().next().is_some()
        && productions.into_iter().all(is_entered)
        && counts.shift_reduce + counts.reduce_reduce <= 4)
        .then_some(counts)
}

fn own_tokens(plain: &Grammar, padding: usize) -> String {
    let literals =
        plain.terminals.iter().filter(|it| it.literal.is_some()).map(|it| it.name.clone());
    let declarations: String = (literals.chain((0..padding).map(|it| format!("\"p{it}\""))))
        .map(|it| format!("token {it}: &'input str = text @ {it} => text;\n"))
        .collect();
    format!("type Token = &'input str;\n{declarations}")
}

/// Rewrites `rules`, which has a line for each alternative. An action logs its own line's number
/// among the alternatives, what it binds, and perhaps its spans.
fn with_actions(rng: &mut Rng, rules: &str, plain: &Grammar, has_second_entry: bool) -> String {
    let is_typed: Vec<bool> =
        (0..plain.nonterminals.len()).map(|rule| rule <= 2 || rng.u8(..4) > 0).collect();
    let has_value = |symbol: &Symbol| match symbol {
        Symbol::Nonterminal(rule) => is_typed[rule.index()],
        Symbol::Terminal(terminal) => Some(*terminal) != plain.error,
    };
    let has_spans = rng.bool();
    let (mut productions, mut rule) = (plain.productions[1..].iter().enumerate(), 0);
    let rewrite = |line: &str| {
        if let Some(head) = line.strip_suffix(" {") {
            rule += 1;
            let visibility = if has_second_entry && rule == 2 { "pub " } else { "" };
            return format!(
                "{visibility}{head}{} {{\n",
                if is_typed[rule] { ": String" } else { "" }
            );
        }
        let Some((number, production)) = line.ends_with(',').then(|| productions.next()).flatten()
        else {
            return format!("{line}\n");
        };
        let rules: Vec<&Symbol> =
            production.right.iter().filter(|it| matches!(it, Symbol::Nonterminal(_))).collect();
        let needs_no_action = !is_typed[rule] || matches!(rules[..], [only] if has_value(only));
        if needs_no_action && rng.u8(..4) > 0 {
            return format!("{line}\n");
        }
        let mut text = line[..line.rfind(']').map_or(0, |end| end + 1)].to_owned();
        let (mut values, mut spans) = (String::new(), String::new());
        for (index, symbol) in production.right.iter().enumerate() {
            if has_value(symbol) && rng.u8(..4) > 0 {
                text += &format!(" x{index}:");
                values += &format!("&x{index}, ");
                if has_spans {
                    spans += &format!("span!(x{index}), ");
                }
            }
            text += &format!(" {}", plain.name(*symbol));
        }
        spans += if has_spans { "span!()" } else { "" };
        let empty = if production.right.is_empty() { "()" } else { "" };
        let end = if is_typed[rule] { "" } else { ";" };
        format!("{text}{empty} => {{ log.node({number}, &[{values}], &[{spans}]){end} }},\n")
    };
    rules.lines().map(rewrite).collect()
}
