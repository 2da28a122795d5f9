//! Rewrites a regular expression so that it no longer matches the empty text. LALRPOP allows that,
//! as in `r"\s*"`, and Manche does not.

use regex_syntax::ast::{Ast, RepetitionKind, RepetitionRange, parse::Parser};

/// The longest pattern that is made. Each optional part repeats what follows it.
const MAX_LENGTH: usize = 100_000;

/// A pattern for all that `pattern` matches but the empty text, or else `pattern` itself.
pub(super) fn without_empty(pattern: &str) -> String {
    let ast = Parser::new().parse(pattern).ok().filter(matches_empty);
    ast.and_then(|ast| nonempty(&ast, pattern)).unwrap_or_else(|| pattern.to_owned())
}

fn bounds(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
    }
}

fn matches_empty(ast: &Ast) -> bool {
    match ast {
        Ast::Empty(_) | Ast::Flags(_) => true,
        Ast::Repetition(it) => bounds(&it.op.kind).0 == 0 || matches_empty(&it.ast),
        Ast::Group(it) => matches_empty(&it.ast),
        Ast::Alternation(it) => it.asts.iter().any(matches_empty),
        Ast::Concat(it) => it.asts.iter().all(matches_empty),
        _ => false,
    }
}

/// `None` if `ast` matches nothing else.
fn nonempty(ast: &Ast, pattern: &str) -> Option<String> {
    let text = |ast: &Ast| &pattern[ast.span().start.offset..ast.span().end.offset];
    let choices: Vec<String> = match ast {
        _ if !matches_empty(ast) => return Some(text(ast).to_owned()),
        Ast::Group(it) => {
            let opening = &pattern[it.span.start.offset..it.ast.span().start.offset];
            return Some(format!("{opening}{})", nonempty(&it.ast, pattern)?));
        }
        Ast::Repetition(it) => {
            let item = nonempty(&it.ast, pattern)?;
            return match bounds(&it.op.kind).1 {
                None => Some(format!("{item}+")),
                Some(0) => None,
                Some(1) => Some(item),
                Some(most) => Some(format!("{item}{{1,{most}}}")),
            };
        }
        Ast::Alternation(it) => it.asts.iter().filter_map(|it| nonempty(it, pattern)).collect(),
        Ast::Concat(it) if it.asts.len().saturating_mul(pattern.len()) <= MAX_LENGTH => {
            // Some part is the first to match something. Flags hold to the end of their group.
            let (mut choices, mut flags) = (Vec::new(), String::new());
            for part in &it.asts {
                flags += if matches!(part, Ast::Flags(_)) { text(part) } else { "" };
                let rest = &pattern[part.span().end.offset..it.span.end.offset];
                choices
                    .extend(nonempty(part, pattern).map(|first| format!("{flags}{first}{rest}")));
            }
            choices
        }
        _ => Vec::new(),
    };
    Some(choices.join("|")).filter(|it| !it.is_empty())
}
