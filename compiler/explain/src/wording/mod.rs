//! Puts a cause into words: the doubt, the two readings, what else it touches, and the fix.
//!
//! The prose is for someone who has never heard of an LR item. The field's terms follow in brackets.

mod advice;
mod insight;

use crate::cause::{Group, Verdict, origin};
use crate::change::{Dialect, Piece};
use crate::examples::{Conflict, Reading, draw};
use crate::fixes::{Fix, Recipe, Stage, Tower, recipe};
use crate::wrap::{PROSE_WIDTH, figure, hanging, prose, wrap};
use insight::twins;
use manche_front::surface;
use manche_lr::automaton::Algorithm;
use manche_lr::diagnostic::{Diagnostic, shortened};
use manche_lr::grammar::{Grammar, Symbol, TerminalId};
use manche_lr::table::{ConflictCounts, Contest};

/// What is known of a conflict without an example.
pub(crate) fn headline(grammar: &Grammar, cell: &Contest) -> Diagnostic {
    let kind = if cell.resolution.shift { "shift/reduce" } else { "reduce/reduce" };
    let location = grammar.productions[cell.resolution.reductions[0].index()].location;
    let next = token(grammar, cell.lookahead);
    Diagnostic::error(location, format!("{kind} conflict on {next}, where this alternative ends"))
        .help("`cargo check` shows an example and a fix")
}

pub(crate) fn error(
    stage: &Stage,
    group: &Group,
    conflict: &Conflict,
    tower: Option<&Tower>,
    fixes: &[Fix],
) -> Diagnostic {
    let Stage { surface, grammar, dialect, .. } = *stage;
    let [first, second] = &conflict.readings;
    let location = |reading: &Reading| grammar.productions[reading.item.0.index()].location;
    let inside = |inner: &Reading, outer: &Reading| {
        location(outer).start <= location(inner).start && location(inner).end <= location(outer).end
    };
    let next = token(grammar, conflict.lookahead);
    let kind = if second.reduces.is_some() { "reduce/reduce" } else { "shift/reduce" };
    let problem = match conflict.verdict {
        Verdict::Ambiguous => "the grammar is ambiguous".to_owned(),
        Verdict::Artefact(_) => {
            format!("{} is too weak for this grammar", surface.algorithm.title())
        }
        Verdict::Undecided => "one token of lookahead is not enough".to_owned(),
    };
    let headline = wrap(&format!("{problem}: {kind} conflict on {next}"), PROSE_WIDTH + 6);
    let culprit = tower.map(|it| grammar.productions[it.culprits[0].index()].location);
    let mut error = Diagnostic::error(culprit.unwrap_or(location(first)), headline);
    error = error.note(doubt(surface, grammar, conflict));
    error = readings(error, grammar, conflict);
    for note in insight::notes(stage, group, conflict, tower) {
        error = error.note(prose(&note));
    }
    let alternatives = alternatives(surface, grammar, dialect, group);
    if alternatives.len() > 1 + usize::from(second.reduces.is_some()) {
        let mut counts = ConflictCounts::default();
        group.cells.iter().for_each(|cell| counts.add(cell));
        let count = counts.shift_reduce + counts.reduce_reduce;
        let intro =
            format!("this error stands for {count} conflicts, where these alternatives end:");
        error = error.note(figure(&intro, &shortened(alternatives, "and ").join("\n")));
    } else if tower.is_none() && !inside(first, second) && !inside(second, first) {
        let part = match grammar.productions[second.item.0.index()].alternative {
            Some(_) => "alternative",
            None => "part",
        };
        let verb = if second.reduces.is_some() { "ends" } else { "goes on with" };
        error = error.related(
            location(second),
            format!("reading 2 of the conflict on {next} {verb} this {part}"),
        );
    }
    let mut others = grammar.terminal_set();
    group.cells.iter().for_each(|cell| others.insert(cell.lookahead));
    others.remove(conflict.lookahead);
    if !others.is_empty() {
        let others = shortened(others.iter().map(|it| token(grammar, it)).collect(), "and ");
        error =
            error.note(prose(&format!("the same doubt also arises before {}", others.join(", "))));
    }
    for (index, fix) in fixes.iter().enumerate() {
        let mut help = advice::offer(stage, group, conflict, fix, &fixes[..index]);
        if index == 0
            && (fix.tries() || !group.operators && group.stronger.is_none())
            && let Some(Recipe { title, page, .. }) = recipe(stage, conflict)
        {
            help +=
                &prose(&format!("\nthe manual has a recipe for this: \"{title}\", in docs/{page}"));
        }
        error = error.help(help);
    }
    if let Some(rewrite) = advice::rewrite(grammar, group, conflict, fixes) {
        error = error.help(prose(rewrite));
    }
    error
}

/// The error that counts the `causes` which are not explained, and offers one fix for them all.
pub(crate) fn remainder(
    surface: &surface::Grammar,
    dialect: &dyn Dialect,
    causes: usize,
    has_operators: bool,
) -> Diagnostic {
    let message = match causes {
        0 => "the conflicts have too many causes to mend one by one".to_owned(),
        _ => format!("conflicts with {causes} more causes are not shown"),
    };
    let intro =
        "to let the input decide every conflict, with no input lost, mark the whole grammar:";
    let mut all = figure(intro, &dialect.spell(Piece::TryAll));
    if has_operators {
        all += "\ndeclare the precedence of the operators first, or they all group to the right";
    }
    Diagnostic::error(surface.name.location, message).help(all).help(
        "`manche fix` applies the first fix of each cause, and `manche check` shows more of them",
    )
}

fn doubt(surface: &surface::Grammar, grammar: &Grammar, conflict: &Conflict) -> String {
    let [first, second] = &conflict.readings;
    let next = token(grammar, conflict.lookahead);
    let entry = match grammar.entries[..] {
        [_] => String::new(),
        _ => format!(" for `{}`", grammar.nonterminals[grammar.entries[first.entry].index()].name),
    };
    let both_meet = first.meets(conflict.lookahead) && second.meets(conflict.lookahead);
    let same_start = first.sentence[..first.doubt] == second.sentence[..second.doubt];
    prose(&match (conflict.verdict, surface.algorithm) {
        (Verdict::Ambiguous, _) => {
            let intro = format!(
                "this input{entry} can be read in two ways; the parser has to choose at the `•`:"
            );
            return figure(&intro, &draw::sentence(grammar, &first.sentence, Some(first.doubt)));
        }
        (Verdict::Artefact(_), Algorithm::Lr0) if !both_meet => {
            "an LR(0) parser has to choose between these readings at the `•` without looking at \
             the next token"
                .to_owned()
        }
        (Verdict::Artefact(_), Algorithm::Slr) if !both_meet => format!(
            "an SLR(1) parser may end a rule before any token that follows that rule anywhere in \
             the grammar, even where it does not fit. So with {next} next, it cannot choose \
             between these readings at the `•`"
        ),
        (Verdict::Artefact(_), algorithm) => format!(
            "an {} parser is in one state at the `•` in both inputs below: it has forgotten how \
             they began, so with {next} next it cannot choose between the readings",
            algorithm.title()
        ),
        (Verdict::Undecided, _) if same_start => format!(
            "the two inputs{entry} below are the same up to the `•`, and {next} comes next in both. \
             The parser has to choose a reading at the `•`, before it sees where they differ"
        ),
        (Verdict::Undecided, _) => format!(
            "the parser is in one state at the `•` in both inputs below, and {next} does not tell \
             it which reading to take"
        ),
    })
}

fn readings(mut error: Diagnostic, grammar: &Grammar, conflict: &Conflict) -> Diagnostic {
    let whole = conflict.verdict != Verdict::Ambiguous;
    let trees = draw::trees(grammar, &conflict.readings, whole);
    if let Some(twins) = twins(grammar, conflict) {
        let (production, dot) = conflict.readings[0].item;
        let step = format!("reduce {}", grammar.describe(production, Some(dot)));
        return error.note(figure(&with_term(&twins, &step), &trees[0]));
    }
    for (index, (reading, tree)) in conflict.readings.iter().zip(trees).enumerate() {
        let (production, dot) = reading.item;
        let rule = grammar.name(Symbol::Nonterminal(grammar.productions[production.index()].left));
        let (next, item) =
            (token(grammar, conflict.lookahead), grammar.describe(production, Some(dot)));
        let (action, step) = match (reading.reduces, dot) {
            (None, _) if grammar.is_augmented(production) => ("ends the input".into(), "accept"),
            (None, 0) => (format!("starts `{rule}` with {next}"), "shift in"),
            (None, _) => (format!("goes on with {next} in `{rule}`"), "shift in"),
            (Some(_), 0) => (format!("puts an empty `{rule}` at the `•`"), "reduce"),
            (Some(_), _) => (format!("ends `{rule}` at the `•`"), "reduce"),
        };
        let intro =
            with_term(&format!("reading {} {action}", index + 1), &format!("{step} {item}"));
        error = error.note(figure(&intro, &tree));
    }
    error
}

/// `text` followed by what the field calls it, on a line of its own if there is no room.
fn with_term(text: &str, term: &str) -> String {
    let line = format!("{text} ({term}):");
    if line.chars().count() > PROSE_WIDTH { format!("{text}\n({term}):") } else { line }
}

/// Each alternative that the group would reduce, as written, with its rule.
fn alternatives(
    surface: &surface::Grammar,
    grammar: &Grammar,
    dialect: &dyn Dialect,
    group: &Group,
) -> Vec<String> {
    let (mut seen, mut lines) = (Vec::new(), Vec::new());
    for &id in &group.reductions {
        let (production, origin) = (&grammar.productions[id.index()], origin(grammar, Some(id)));
        if !seen.contains(&origin) {
            seen.push(origin);
            let line = match production.alternative {
                Some((rule, index)) => {
                    let rule = &surface.rules[rule];
                    format!(
                        "{} → {}",
                        rule.name.text,
                        dialect.spell(Piece::Alternative(&rule.alternatives[index], &[]))
                    )
                }
                None => grammar.name(Symbol::Nonterminal(production.left)).to_owned(),
            };
            lines.push(hanging(&line));
        }
    }
    lines
}

fn token(grammar: &Grammar, terminal: TerminalId) -> String {
    match terminal {
        TerminalId::END => "the end of input".to_owned(),
        _ => format!("`{}`", draw::word(grammar, Symbol::Terminal(terminal))),
    }
}
