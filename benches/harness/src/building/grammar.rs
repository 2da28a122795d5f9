//! Generates an LALR(1) command language with an exact number of productions, in plain BNF so that
//! every tool gets the same ones. A core of expressions and types is followed by families of
//! commands, each with its own keywords, options and lists. Every action builds part of a tree.

use fastrand::Rng;

use super::project::Sample;
use crate::inputs::{pick, seeded};

/// The types that the actions build.
pub const TREE: &str = include_str!("../../templates/tree.rs");

// In both templates a line is `rule: Type`, or an indented `symbols => action`. A symbol is
// `binding:name` or a literal. NAME, NUMBER and TEXT are tokens, and yield their text.
// `@` stands for the number of the revision or family, and `$word` for literals chosen here.
const CORE: &str = include_str!("../../templates/core.txt");
const FAMILY: &str = include_str!("../../templates/family.txt");

/// The forms of an option's value, each with the variant of `Setting` that holds it.
const SETTINGS: [(&str, &str); 4] = [
    ("= e:expr", "Value(@, e)"),
    ("t:TEXT", "Text(@, t.to_owned())"),
    ("k:kind", "Kind(@, k)"),
    ("( list:arguments )", "List(@, list)"),
];

pub struct Grammar {
    /// The first is the start.
    pub rules: Vec<Rule>,
    /// A program that uses every family and the edited production, and its tree.
    pub sample: Sample,
}

pub struct Rule {
    pub name: String,
    pub value_type: String,
    pub productions: Vec<Production>,
}

pub struct Production {
    pub symbols: Vec<Symbol>,
    pub action: String,
}

pub enum Symbol {
    Literal(String),
    Bound { binding: String, name: String },
}

impl Grammar {
    /// Successive revisions differ in one production's keyword, length and action, so the lexer, the
    /// automaton and the code all change.
    pub fn generate(productions: usize, revision: usize) -> Self {
        let mut random = seeded();
        let keywords: Vec<String> = (0..productions / 6 + 20).map(keyword).collect();
        let marks = " !".repeat(1 + revision % 3);
        let mut grammar = Self {
            rules: Vec::new(),
            sample: Sample {
                input: format!("revision{revision}{marks};"),
                output: format!("Revision({revision})\n"),
            },
        };
        let core = CORE.replace('@', &revision.to_string());
        grammar.add(&core.replace("$marks", &marks));

        let family_size = FAMILY.matches("=>").count();
        for family in 0.. {
            let mut words = shuffled(&keywords, &mut random);
            grammar.add_family(family, &mut words);
            let remaining = productions - grammar.productions().count();
            let wanted = pick(&mut random, &[1, 2, 3, 4, 6]);
            let is_last = remaining < wanted + family_size;
            let options = if is_last { remaining } else { wanted };
            for (index, word) in words[..options].iter().enumerate() {
                let (value, setting) = pick(&mut random, &SETTINGS);
                let setting = setting.replace('@', &index.to_string());
                grammar.add(&format!(
                    "option{family}: Setting\n  {word} {value} => Setting::{setting}"
                ));
            }
            if is_last {
                break;
            }
        }
        grammar
    }

    pub fn productions(&self) -> impl Iterator<Item = &Production> {
        self.rules.iter().flat_map(|rule| &rule.productions)
    }

    /// Every literal once, sorted.
    pub fn literals(&self) -> Vec<&str> {
        let symbols = self.productions().flat_map(|each| &each.symbols);
        let literals = symbols.filter_map(|symbol| match symbol {
            Symbol::Literal(text) => Some(text.as_str()),
            Symbol::Bound { .. } => None,
        });
        Vec::from_iter(std::collections::BTreeSet::from_iter(literals))
    }

    /// Adds a family, taking its keywords from the end of `words`.
    fn add_family(&mut self, family: usize, words: &mut Vec<&str>) {
        let verb = ["create", "alter", "drop", "show", "grant"][family % 5];
        let head = format!("{verb} {}", keyword(family / 5));
        let mut holes = vec![("@", family.to_string()), ("$head", head)];
        for hole in ["$limit", "$on", "$off", "$default", "$where"] {
            holes.push((hole, words.pop().expect("enough keywords").to_owned()));
        }
        let fill = |template: &str| {
            let replace = |text: String, (hole, word): &(&str, String)| text.replace(hole, word);
            holes.iter().fold(template.to_owned(), replace)
        };
        self.add(&fill(FAMILY));
        self.sample.input += &fill(" $head x $limit 7; $head $on (1) $where 2 + 3 * y;");
        self.sample.output += &fill(concat!(
            "Define(@, \"x\", [Limit(7)])\n",
            "Query(@, true, [Number(1)], ",
            "Binary('+', Number(2), Binary('*', Number(3), Name(\"y\"))))\n"
        ));
    }

    /// Reads a template. Productions of a rule that exists are added to it.
    fn add(&mut self, template: &str) {
        let mut current = 0;
        for line in template.lines().filter(|line| !line.is_empty()) {
            if let Some((symbols, action)) = line.split_once("=> ") {
                self.rules[current].productions.push(Production {
                    symbols: symbols.split_whitespace().map(symbol).collect(),
                    action: action.to_owned(),
                });
                continue;
            }
            let (name, value_type) = line.split_once(": ").expect("a rule's first line");
            let existing = self.rules.iter().position(|rule| rule.name == name);
            current = existing.unwrap_or(self.rules.len());
            if existing.is_none() {
                self.rules.push(Rule {
                    name: name.to_owned(),
                    value_type: value_type.to_owned(),
                    productions: Vec::new(),
                });
            }
        }
    }
}

fn symbol(word: &str) -> Symbol {
    match word.split_once(':') {
        Some((binding, name)) if !binding.is_empty() => {
            Symbol::Bound { binding: binding.to_owned(), name: name.to_owned() }
        }
        _ => Symbol::Literal(word.to_owned()),
    }
}

/// A word that differs for each index below 1,300.
fn keyword(index: usize) -> String {
    const STARTS: [&str; 13] =
        ["ac", "be", "con", "de", "ex", "for", "in", "man", "over", "pro", "re", "sub", "tri"];
    const MIDDLES: [&str; 10] = ["l", "t", "s", "m", "v", "gr", "pl", "nd", "ck", "f"];
    const ENDS: [&str; 10] = ["e", "ate", "ion", "er", "y", "al", "ing", "ure", "ed", "ic"];
    let end = ENDS[(index + index / 130) % 10];
    [STARTS[index % 13], MIDDLES[index % 10], end].concat()
}

fn shuffled<'a>(words: &'a [String], random: &mut Rng) -> Vec<&'a str> {
    let mut words: Vec<&str> = words.iter().map(String::as_str).collect();
    words.sort_by_cached_key(|_| random.u32(..));
    words
}

#[test]
fn a_grammar_has_exactly_the_productions_asked_for() {
    for productions in [50, 51, 300, 1500] {
        let grammar = Grammar::generate(productions, 0);
        assert_eq!(grammar.productions().count(), productions);
    }
}
