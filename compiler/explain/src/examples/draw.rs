//! Lays out sentences and readings as plain text.
//!
//! A reading is its words with a bracket under each node, innermost first. If that is too wide, the
//! subtrees that play no part shrink to their names, and if it still is, the nodes are listed.

use super::reading::Reading;
use crate::wrap::{FIGURE_WIDTH, hanging, wrap};
use manche_lr::grammar::{Grammar, Symbol};

const MAX_ROWS: usize = 12;
/// How many words of a sentence are shown on each side of the point of doubt.
const MAX_CONTEXT: usize = 60;

/// A symbol as it would stand in an input: a literal without its quotes, where that is clear.
pub(crate) fn word(grammar: &Grammar, symbol: Symbol) -> &str {
    let name = grammar.name(symbol);
    let bare = name.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
    let is_literal = matches!(symbol, Symbol::Terminal(_));
    bare.filter(|it| is_literal && !it.contains([' ', '\\', '•'])).unwrap_or(name)
}

/// `symbols` as an input, with a `•` before the one at `doubt`.
pub(crate) fn sentence(grammar: &Grammar, symbols: &[Symbol], doubt: Option<usize>) -> String {
    let mut words: Vec<&str> = symbols.iter().map(|&it| word(grammar, it)).collect();
    if let Some(doubt) = doubt {
        words.insert(doubt, "•");
        if words.len() > doubt + MAX_CONTEXT {
            words.splice(doubt + MAX_CONTEXT.., ["…"]);
        }
        if doubt > MAX_CONTEXT {
            words.splice(..doubt - MAX_CONTEXT, ["…"]);
        }
    }
    if words.is_empty() {
        "(the empty input)".to_owned()
    } else {
        wrap(&words.join(" "), FIGURE_WIDTH)
    }
}

/// The trees of `readings`, both in one style. With `whole`, each shows all of its sentence too.
pub(crate) fn trees(grammar: &Grammar, readings: &[Reading; 2], whole: bool) -> [String; 2] {
    let both = |spelled: bool, whole: bool| {
        let figure = |side: usize| brackets(grammar, &readings[side], spelled, whole);
        Some([figure(0)?, figure(1)?])
    };
    both(true, whole).unwrap_or_else(|| {
        let mut figures = (both(true, false).or_else(|| both(false, false)))
            .unwrap_or_else(|| [outline(grammar, &readings[0]), outline(grammar, &readings[1])]);
        for (figure, reading) in figures.iter_mut().zip(readings).filter(|_| whole) {
            let input = sentence(grammar, &reading.sentence, Some(reading.doubt));
            *figure = format!("{input}\n\n{figure}");
        }
        figures
    })
}

/// The tree of one reading, with all of its sentence.
pub(crate) fn tree(grammar: &Grammar, reading: &Reading) -> String {
    let styles = [(true, true), (true, false), (false, false)];
    let figure =
        styles.iter().find_map(|&(spelled, whole)| brackets(grammar, reading, spelled, whole));
    figure.unwrap_or_else(|| outline(grammar, reading))
}

/// The nodes of the tree from the root down, each with the words that it covers.
fn outline(grammar: &Grammar, reading: &Reading) -> String {
    let mut lines = Vec::new();
    for node in reading.tree.iter().filter(|it| it.production.is_some()).take(MAX_ROWS + 1) {
        let doubt = reading.doubt.checked_sub(node.span.start).filter(|&it| it <= node.span.len());
        let words =
            sentence(grammar, &reading.sentence[node.span.clone()], doubt).replace('\n', " ");
        lines.push(hanging(&format!("`{}` covers: {words}", grammar.name(node.symbol))));
    }
    lines.iter_mut().skip(MAX_ROWS).for_each(|line| *line = "…".to_owned());
    lines.join("\n")
}

struct Bracket<'a> {
    label: &'a str,
    first: usize,
    last: usize,
    row: usize,
}

/// The figure, if it fits. Unless `spelled`, a subtree that plays no part is shown by its name.
fn brackets(grammar: &Grammar, reading: &Reading, spelled: bool, whole: bool) -> Option<String> {
    let Reading { tree, sentence, doubt, .. } = reading;
    let spell = |symbols: &[Symbol]| {
        symbols.iter().map(|&it| word(grammar, it)).collect::<Vec<_>>().join(" ")
    };
    let mut columns: Vec<String> = Vec::new();
    let mut brackets: Vec<Bracket> = Vec::new();
    let (before, after) = (&sentence[..tree[0].span.start], &sentence[tree[0].span.end..]);
    columns.extend((whole && !before.is_empty()).then(|| spell(before)));
    let mut mark = None;
    // Each entry is a node and, once its children are under way, the columns and brackets before it.
    let mut pending = vec![(0, None)];
    while let Some((index, begun)) = pending.pop() {
        let node = &tree[index];
        match (node.production, begun) {
            (None, _) if node.span.is_empty() => {}
            (None, _) => {
                if node.span.start == *doubt {
                    mark = Some(columns.len());
                    columns.push("•".to_owned());
                }
                let symbols = if spelled { &sentence[node.span.clone()] } else { &[node.symbol] };
                columns.push(spell(symbols));
            }
            (Some(_), None) => {
                pending.push((index, Some((columns.len(), brackets.len()))));
                pending.extend(node.children.clone().rev().map(|child| (child, None)));
            }
            (Some(_), Some((first, inner))) => {
                if first == columns.len() {
                    columns.push(String::new());
                }
                let (first, last) = (first + usize::from(mark == Some(first)), columns.len() - 1);
                // Of a long chain of rules over the same words, the ends are enough.
                let alike = |it: &&Bracket| (it.first, it.last) == (first, last);
                if brackets[inner..].iter().rev().take_while(alike).count() == 3 {
                    brackets.pop();
                }
                let row = brackets[inner..].iter().map(|it| it.row + 1).max().unwrap_or(0);
                brackets.push(Bracket { label: grammar.name(node.symbol), first, last, row });
                (row < MAX_ROWS && columns.len() < FIGURE_WIDTH).then_some(())?;
            }
        }
    }
    columns.extend((mark.is_none() && tree[0].span.end == *doubt).then(|| "•".to_owned()));
    columns.extend((whole && !after.is_empty()).then(|| spell(after)));
    render(&columns, &brackets)
}

fn render(columns: &[String], brackets: &[Bracket]) -> Option<String> {
    let mut widths: Vec<usize> = columns.iter().map(|it| it.chars().count()).collect();
    let room = |widths: &[usize]| widths.iter().sum::<usize>() + widths.len();
    for Bracket { label, first, last, .. } in brackets {
        let lacking = (label.chars().count() + 5).saturating_sub(room(&widths[*first..=*last]));
        widths[*first] += lacking / 2;
        widths[*last] += lacking - lacking / 2;
    }
    (room(&widths) <= FIGURE_WIDTH + 1).then_some(())?;
    let mut lines = vec![String::new()];
    for (text, width) in columns.iter().zip(&widths) {
        lines[0] += &format!("{text:^width$} ");
    }
    for &Bracket { label, first, last, row } in brackets {
        lines.resize(lines.len().max(row + 2), String::new());
        let gap = room(&widths[..first]) - lines[row + 1].chars().count();
        let (label, inside) = (format!(" {label} "), room(&widths[first..=last]) - 3);
        lines[row + 1] += &format!("{:gap$}└{label:─^inside$}┘", "");
    }
    Some(lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n"))
}
