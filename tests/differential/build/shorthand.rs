//! Random nests of `?`, lists, groups, and inline and parameterised rules, each with sentences and
//! their values. Those are drawn together, straight from the meaning of each form.

use fastrand::Rng;
use manche_tests::shorthand::surface;

#[derive(Clone)]
enum Form {
    Literal(char),
    /// A token that matches one digit.
    Digit,
    Optional(Box<Form>),
    List {
        item: Box<Form>,
        separator: Option<char>,
        least: usize,
    },
    Sequence(Vec<Form>),
    /// A group of literals.
    Choice([char; 2]),
    /// A use of `bracketed<X>`, which passes its argument's value on.
    Instance(Box<Form>),
    Rule(usize),
}

/// Symbols, each with whether it is bound. The action logs the values and spans of those.
type Alternative = Vec<(bool, Form)>;

struct Writer<'a> {
    rng: &'a mut Rng,
    rules: Vec<Vec<Alternative>>,
    text: String,
    log: Vec<String>,
}

/// A `Case` with its samples.
pub(crate) fn case(rng: &mut Rng, _: usize) -> String {
    loop {
        let mut writer = Writer { rng, rules: Vec::new(), text: String::new(), log: Vec::new() };
        let top = writer.rule(3);
        let mut body = "#[allow(unused)] grammar G(log: &mut Vec<String>);
            skip \" \"; token DIGIT = \"[0-9]\"; bracketed<X>: X { \"[\" x:X \"]\" => x }\n"
            .to_owned();
        for index in 0..writer.rules.len() {
            let kind = if index == top {
                "pub"
            } else if writer.rng.u8(..3) > 0 {
                "#[inline]"
            } else {
                ""
            };
            let alternatives: String = writer.rules[index].iter().map(alternative).collect();
            body += &format!("{kind} r{index}: Made {{\n{alternatives}}}\n");
        }
        let surface = surface(&body);
        let built = manche_compiler::build(&surface);
        if built.diagnostics.is_empty()
            && !built.has_unsettled_conflicts(&surface)
            && (15..120).contains(&built.grammar.productions.len())
        {
            let samples: Vec<_> = (0..40).map(|_| writer.sample(top)).collect();
            return format!(
                "{{ manche::grammar! {{ {body} }} Case {{
                    body: {body:?}, parse: |log, text| G::r{top}(log).parse(text), samples: &{samples:?},
                }} }}"
            );
        }
    }
}

fn alternative(symbols: &Alternative) -> String {
    let (mut text, mut arguments) = (String::new(), String::new());
    for (index, (is_bound, form)) in symbols.iter().enumerate() {
        if *is_bound {
            text += &format!("x{index}:");
            arguments += &format!("(&x{index}, span!(x{index})), ");
        }
        text += &format!("{} ", written(form));
    }
    format!("() {text}=> made(log, &[{arguments}], span!()),\n")
}

fn written(form: &Form) -> String {
    let operand = |form: &Form| match form {
        Form::Optional(_) | Form::List { .. } => format!("({})", written(form)),
        _ => written(form),
    };
    match form {
        Form::Literal(letter) => format!("\"{letter}\""),
        Form::Digit => "DIGIT".to_owned(),
        Form::Optional(inner) => operand(inner) + "?",
        Form::List { item, separator: None, least } => operand(item) + ["*", "+"][*least],
        Form::List { item, separator: Some(separator), least } => {
            format!("{} {} \"{separator}\"", operand(item), ["**", "++"][*least])
        }
        Form::Sequence(members) => {
            format!("({})", Vec::from_iter(members.iter().map(written)).join(" "))
        }
        Form::Choice([left, right]) => format!("(\"{left}\" | \"{right}\")"),
        Form::Instance(argument) => format!("bracketed<{}>", written(argument)),
        Form::Rule(index) => format!("r{index}"),
    }
}

/// Whether a group leaves it out of its value.
fn is_literal(form: &Form) -> bool {
    match form {
        Form::Literal(_) => true,
        Form::Optional(inner) | Form::List { item: inner, .. } => is_literal(inner),
        Form::Sequence(members) => members.iter().all(is_literal),
        _ => false,
    }
}

impl Writer<'_> {
    fn rule(&mut self, depth: usize) -> usize {
        let mut alternatives = Vec::new();
        for _ in 0..self.rng.usize(1..=2) {
            let symbols =
                (0..self.rng.usize(..=3)).map(|_| (self.rng.u8(..3) > 0, self.form(depth)));
            alternatives.push(symbols.collect());
        }
        self.rules.push(alternatives);
        self.rules.len() - 1
    }

    fn form(&mut self, depth: usize) -> Form {
        let (letter, other) = (self.rng.alphabetic(), self.rng.alphabetic());
        match self.rng.u8(if depth == 0 { ..4 } else { ..14 }) {
            0 | 1 => Form::Literal(letter),
            2 => Form::Digit,
            3 => Form::Choice([letter, other]),
            4 | 5 => Form::Optional(Box::new(self.form(depth - 1))),
            6 | 7 => Form::List {
                item: Box::new(self.form(depth - 1)),
                separator: self.rng.bool().then_some(letter),
                least: self.rng.usize(..=1),
            },
            8 | 9 => {
                Form::Sequence((0..self.rng.usize(2..=3)).map(|_| self.form(depth - 1)).collect())
            }
            10 => Form::Instance(Box::new(self.form(depth - 1))),
            11 if !self.rules.is_empty() => Form::Rule(self.rng.usize(..self.rules.len())),
            _ => Form::Rule(self.rule(depth - 1)),
        }
    }

    /// A sentence, and what its actions log, sorted and joined.
    fn sample(&mut self, top: usize) -> (String, String) {
        self.draw(&Form::Rule(top));
        self.log.sort();
        (std::mem::take(&mut self.text), std::mem::take(&mut self.log).join("\n"))
    }

    /// Adds a match of `form` to the text, and gives its value as `Debug` shows it.
    fn draw(&mut self, form: &Form) -> String {
        match form {
            Form::Literal(letter) => self.token(*letter),
            Form::Digit => {
                let digit = self.rng.digit(10);
                self.token(digit)
            }
            Form::Choice(letters) => {
                let letter = letters[self.rng.usize(..2)];
                self.token(letter)
            }
            Form::Optional(inner) if self.rng.bool() => format!("Some({})", self.draw(inner)),
            Form::Optional(_) => "None".to_owned(),
            Form::List { item, separator, least } => {
                let mut items = Vec::new();
                for index in 0..self.rng.usize(*least..4) {
                    separator.filter(|_| index > 0).map(|it| self.token(it));
                    items.push(self.draw(item));
                }
                format!("[{}]", items.join(", "))
            }
            Form::Sequence(members) => {
                let drawn = members.iter().map(|it| (self.draw(it), is_literal(it)));
                let values: Vec<String> = drawn.filter(|it| !it.1).map(|it| it.0).collect();
                if values.len() == 1 { values.concat() } else { format!("({})", values.join(", ")) }
            }
            Form::Instance(argument) => (self.token('['), self.draw(argument), self.token(']')).1,
            Form::Rule(index) => {
                let symbols = self.rng.choice(&self.rules[*index]).expect("an alternative").clone();
                let (start, mut made) = (self.text.len(), String::new());
                for (is_bound, form) in &symbols {
                    let (start, value) = (self.text.len(), self.draw(form));
                    if *is_bound {
                        made += &format!("{value} at {}; ", self.span_from(start));
                    }
                }
                self.log.push(format!("<{made}{}>", self.span_from(start)));
                self.log[self.log.len() - 1].clone()
            }
        }
    }

    fn token(&mut self, character: char) -> String {
        self.text += &format!("{character} ");
        format!("\"{character}\"")
    }

    fn span_from(&self, start: usize) -> String {
        if start == self.text.len() {
            "none".to_owned()
        } else {
            format!("{start}..{}", self.text.len() - 1)
        }
    }
}
