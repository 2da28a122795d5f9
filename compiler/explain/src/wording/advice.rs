//! The `help` of a conflict's error: a fix, and what follows from it.

use super::insight::{twins, unexpanded};
use crate::cause::{Group, Verdict, origin};
use crate::change::{Change, Mark};
use crate::examples::{Conflict, draw};
use crate::fixes::{Fix, Language, Stage};
use crate::wrap::{figure, prose};
use manche_lr::grammar::Grammar;

/// With more lines than this, a fix that is much like the first is shown by what differs.
const MAX_REPEATED: usize = 3;

/// Offers `fix`, which follows the `earlier` ones.
pub(super) fn offer(
    stage: &Stage,
    group: &Group,
    conflict: &Conflict,
    fix: &Fix,
    earlier: &[Fix],
) -> String {
    let mut help = match earlier.first().and_then(|first| difference(&first.text, &fix.text)) {
        Some(line) => figure(
            &format!("{}, do the same, but with this line:", aim(conflict, fix, earlier)),
            line,
        ),
        None => figure(&intro(stage, group, conflict, fix, earlier), &fix.text),
    };
    let has_order = |it: &Change| matches!(it, Change::Levels(lines) if lines.len() > 1);
    if group.operators && earlier.is_empty() && fix.changes.iter().any(has_order) {
        help +=
            "\nlater lines bind tighter; their order is a guess, so check that it is what you mean";
    }
    if let Some(grouping) = &fix.grouping {
        help += &figure("\nthe example is then grouped so:", grouping);
    }
    if fix.misgroups {
        help += &prose(
            "\nnot all operators then group by their usual strength; an alternative or a rule for each strength would see to that",
        );
    }
    let opened = fix
        .cells
        .iter()
        .filter(|it| stage.table.contest(it.0, it.1).is_some_and(|it| it.resolution.is_conflict()));
    if fix.tries() && opened.count() > group.cells.len() {
        help += "\nthis covers conflicts of other errors too, so look at those first";
    }
    match &fix.language {
        Language::Same if fix.tries() => help += "\nno input is lost",
        Language::Same => help += "\nthe grammar then matches exactly the same inputs",
        Language::NoLossFound => {}
        Language::Unproved => {
            help += "\nan input that needs the other reading would no longer parse; none was found, but there\nmay be one";
        }
        Language::Loses(sentence) => {
            let intro = match fix.is_safe {
                true => "\nthe `nonassoc` that is there then also refuses inputs such as:",
                false => "\nbut some inputs then no longer parse, such as:",
            };
            help += &figure(intro, &draw::sentence(stage.grammar, sentence, None));
        }
    }
    help
}

/// How to do better than `fixes` by hand, where marks cannot tell the readings apart.
pub(super) fn rewrite(
    grammar: &Grammar,
    group: &Group,
    conflict: &Conflict,
    fixes: &[Fix],
) -> Option<&'static str> {
    let [one, other] = conflict.readings.each_ref().map(|it| origin(grammar, it.reduces));
    Some(match twins(grammar, conflict) {
        _ if !fixes[0].tries() => return None,
        Some(_) if one == other => "or write out the combinations that you mean, each once",
        Some(_) => "or remove one of the two, or change it so that they do not overlap",
        None if unexpanded(grammar, group).is_some() => {
            "or move some of the later optional parts into a rule of their own"
        }
        None if conflict.verdict == Verdict::Ambiguous && fixes.len() == 1 => {
            "no mark gives the other reading; for that, change the rules so that only it fits, for \
             instance with a token that separates or closes the parts"
        }
        None => return None,
    })
}

/// The one line of `text` that is not in `first`, if they are long and otherwise the same.
fn difference<'a>(first: &str, text: &'a str) -> Option<&'a str> {
    let count = text.lines().count();
    let mut differing = first.lines().zip(text.lines()).filter(|it| it.0 != it.1);
    let only = differing.next().filter(|_| differing.next().is_none())?;
    (count > MAX_REPEATED && count == first.lines().count()).then_some(only.1)
}

fn aim(conflict: &Conflict, fix: &Fix, earlier: &[Fix]) -> String {
    let is_ambiguous = conflict.verdict == Verdict::Ambiguous;
    let aim = match fix.selects.map(|it| it + 1) {
        Some(reading) if fix.tries() && is_ambiguous => {
            format!("take reading {reading} wherever it fits")
        }
        _ if fix.tries() => "let the parser read on until the input decides".to_owned(),
        Some(reading) if !fix.is_safe => format!("always take reading {reading}"),
        Some(reading) => format!("take reading {reading}"),
        None if is_ambiguous || !fix.changes.iter().all(|it| matches!(it, Change::Inline(_))) => {
            "leave one reading".to_owned()
        }
        None => "keep both readings".to_owned(),
    };
    format!("{}to {aim}", if earlier.is_empty() { "" } else { "or, " })
}

fn intro(stage: &Stage, group: &Group, conflict: &Conflict, fix: &Fix, earlier: &[Fix]) -> String {
    let aim = aim(conflict, fix, earlier);
    let count =
        |is_meant: fn(&Change) -> bool| fix.changes.iter().filter(|it| is_meant(it)).count();
    let inlined = count(|it| matches!(it, Change::Inline(_)));
    let how = match (&fix.changes[..], group.stronger) {
        ([change @ Change::Algorithm(_)], Some(stronger)) => {
            return format!(
                "{} is the weakest algorithm that {}; {}:",
                stronger.algorithm.title(),
                if stronger.has_none { "takes the grammar" } else { "has no such conflict" },
                if stage.dialect.allows(change) {
                    "put this in place of the present one"
                } else {
                    "choose it with this flag"
                }
            );
        }
        ([Change::TryAll], _) => "mark the whole grammar".to_owned(),
        ([Change::Narrow(..), ..], _) => "start the alternative with the tighter rule".to_owned(),
        _ if inlined == fix.changes.len() && !group.operators => {
            "inline these rules, so that the parser can choose later".to_owned()
        }
        _ => {
            let mut steps = Vec::new();
            steps.extend(
                (count(|it| matches!(it, Change::Levels(_))) > 0)
                    .then_some("declare this precedence"),
            );
            steps.extend((inlined > 0).then_some(match group.operators {
                true => "inline the operators so that precedence applies to them",
                false => "inline the rule",
            }));
            steps.extend(match count(|it| matches!(it, Change::Mark(..))) {
                0 => None,
                1 => Some("mark this alternative"),
                _ => Some("mark these alternatives"),
            });
            let is_partial = count(|it| matches!(it, Change::Levels(_))) > 0
                && count(|it| matches!(it, Change::Mark(_, Mark::Try(_)))) > 0;
            let why = if is_partial { " (precedence alone could lose inputs)" } else { "" };
            steps.join(", and ") + why
        }
    };
    format!("{aim}, {how}:")
}
