//! The `help` of a conflict's error: the fix and what follows from it, or else how to go on.

use super::draw;
use crate::cause::Verdict;
use crate::cause::{Group, origin};
use crate::examples::Conflict;
use crate::fixes::Candidate;
use crate::fixes::{Fix, Language};
use crate::wrap::figure;
use manche_lr::diagnostic::Diagnostic;
use manche_lr::grammar::{Grammar, ProductionId, Symbol};

/// Adds `fix` to `error`, with the reading that it takes and what it does to the language.
pub(crate) fn offer(error: Diagnostic, grammar: &Grammar, group: &Group, fix: &Fix) -> Diagnostic {
    let intro = match (group.stronger, fix.selects) {
        (Some(stronger), _) => format!(
            "{} is the weakest algorithm that {}; put this before `grammar`, in place of the present one:",
            stronger.algorithm.title(),
            if stronger.has_none { "takes the grammar" } else { "has no such conflict" },
        ),
        (None, None) => "to keep both readings, mark these rules `#[inline]`, so that the parser \
                         can choose later:"
            .to_owned(),
        (None, Some(reading)) => {
            let how = match fix.kind {
                Candidate::Precedence if fix.text.contains("#[prec(") => {
                    "declare this precedence, and put each `#[prec]` on its alternative"
                }
                Candidate::Precedence => "declare this precedence before the rules",
                Candidate::InlineOperators => {
                    "declare this precedence, and inline the operators so that it applies to them"
                }
                _ => "put this attribute on the alternative",
            };
            format!("to take reading {}, {how}:", reading + 1)
        }
    };
    let mut help = figure(&intro, &fix.text);
    if fix.guesses {
        help +=
            "\nlater lines bind tighter; their order is a guess, so check that it is what you mean";
    }
    match &fix.language {
        Language::Same => help += "\nthe grammar then matches exactly the same inputs",
        Language::Loses(sentence) => {
            let intro = "\nbut some inputs then no longer parse, such as:";
            help += &figure(intro, &draw::sentence(grammar, sentence, None));
        }
        Language::NoLossFound
            if matches!(fix.kind, Candidate::PreferShift | Candidate::PreferReduce(_)) =>
        {
            help +=
                "\nan input that needs the other reading would no longer parse, but none was found";
        }
        Language::NoLossFound => {}
    }
    error.help(help)
}

/// What to do when no fix passed.
pub(crate) fn advice(grammar: &Grammar, group: &Group, conflict: &Conflict) -> String {
    let [first, second] = &conflict.readings;
    let same_place = origin(grammar, first.reduces) == origin(grammar, second.reduces);
    let advice = match (conflict.verdict, twins(grammar, conflict)) {
        (Verdict::Artefact(algorithm), _) => {
            return format!("{} does not have this conflict, but has others", algorithm.title());
        }
        (_, Some(_)) if same_place => "write out the combinations that you mean, each once",
        (_, Some(_)) => "remove one of the two, or change it so that they do not overlap",
        (Verdict::Undecided, _) if unexpanded(grammar, group).is_some() => {
            "move some of the later optional parts into a rule of their own"
        }
        (Verdict::Ambiguous, _) => {
            "change the rules so that only one reading fits, for instance with a token that \
             separates or closes the parts"
        }
        (Verdict::Undecided, _) => {
            "use the same rules for both readings up to the token that tells them apart, and tell \
             them apart there or in an action"
        }
    };
    format!("no precedence line or attribute was found that mends this; {advice}")
}

/// Says so if the readings reduce the same symbols to the same rule.
pub(crate) fn twins(grammar: &Grammar, conflict: &Conflict) -> Option<String> {
    let [one, other] = [conflict.readings[0].reduces?, conflict.readings[1].reduces?];
    let (first, second) = (&grammar.productions[one.index()], &grammar.productions[other.index()]);
    let rule = grammar.name(Symbol::Nonterminal(first.left));
    grammar.are_alike(one, other).then(|| match first.location == second.location {
        true => format!(
            "the optional or inlined parts of this alternative of `{rule}` can match the same \
             symbols in two ways, so both readings look alike"
        ),
        false => format!(
            "two alternatives of `{rule}` match the same symbols, so both readings look alike; \
             reading 1 takes the earlier alternative, and reading 2 the later"
        ),
    })
}

/// Says so if an optional symbol is reduced because it was not expanded in place.
pub(crate) fn unexpanded(grammar: &Grammar, group: &Group) -> Option<String> {
    group.reductions.iter().find_map(|production| {
        let left = grammar.productions[production.index()].left;
        let nonterminal = &grammar.nonterminals[left.index()];
        let is_list = |it: &ProductionId| {
            grammar.productions[it.index()].right.contains(&Symbol::Nonterminal(left))
        };
        (nonterminal.rule.is_none() && !nonterminal.productions.iter().any(is_list)).then(|| {
            format!(
                "the alternative with `{}` has too many optional parts to be written out in every \
                 combination, so the parser has to decide on each part as soon as it gets there",
                nonterminal.name
            )
        })
    })
}
