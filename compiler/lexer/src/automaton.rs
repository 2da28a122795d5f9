//! Puts the lexer together: its matchers, its modes, and the automaton for all of them.

use crate::dfa::Dfa;
use crate::matcher::{self, Change, Matcher};
use crate::modes::Modes;
use crate::nfa::{MAX_NODES, Nfa, Role};
use crate::{hazards, sample};
use manche_front::surface;
use manche_lr::diagnostic::{Diagnostic, Location, has_errors};
use manche_lr::grammar::{Grammar, TerminalId};
use manche_lr::sort::sort_by;

/// The built-in lexer of a grammar.
pub struct Lexer {
    /// In the order in which they win ties: a mode's own before its parent's, and within a mode the
    /// literals and then the patterns, each as declared.
    pub matchers: Vec<Matcher>,
    /// The first is `main`.
    pub modes: Vec<Mode>,
    /// The terminals that `indentation` declares: for a line's end, a block's start and a block's end.
    pub indentation: Option<[TerminalId; 3]>,
    /// Its first start states are those of the modes; the rest follow `contextual`.
    pub(crate) dfa: Dfa,
    /// Each mode and contextual matcher of it.
    pub(crate) contextual: Vec<(usize, usize)>,
}

/// A set of matchers that compete.
pub struct Mode {
    /// Its name.
    pub name: String,
    /// The indices of its own matchers, and of those that it has from its parent, in order.
    pub matchers: Vec<usize>,
    /// Whether it has those of `main`.
    pub has_main: bool,
}

impl Lexer {
    /// Builds the lexer. What has a mistake in it is reported and left out.
    pub fn new(
        surface: &surface::Grammar,
        grammar: &Grammar,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Lexer> {
        let numbers = Modes::new(&surface.modes, diagnostics)?;
        let (mut matchers, patterns): (Vec<Matcher>, Vec<_>) =
            matcher::collect(surface, grammar, &numbers, diagnostics).into_iter().unzip();
        let modes: Vec<Mode> =
            (0..numbers.names.len()).map(|it| Mode::new(it, &numbers, &matchers)).collect();
        count_unlisted_brackets(&mut matchers, &modes);

        let (mut groups, mut contextual) = (Vec::new(), Vec::new());
        for (number, mode) in modes.iter().enumerate() {
            let (soft, ordinary): (Vec<usize>, _) =
                mode.matchers.iter().partition(|&&it| matchers[it].contextual);
            groups.push(ordinary);
            contextual.extend(soft.into_iter().map(|it| (number, it)));
        }
        groups.extend(contextual.iter().map(|it| vec![it.1]));
        let role = |it: &Matcher| match it.change {
            Change::LineBreak => Role::LineBreak,
            _ if surface.indentation.is_some() && it.terminal.is_none() && it.mode == 0 => {
                Role::WithinLine
            }
            _ => Role::Plain,
        };
        let dfa = Nfa::new(matchers.iter().map(role).zip(&patterns))
            .map_err(|culprit| (culprit, format!("{MAX_NODES} nodes in all its patterns")))
            .and_then(|nfa| Dfa::new(&nfa, &groups))
            .map_err(|(culprit, limit)| {
                diagnostics.push(too_large(matchers[culprit].location, &limit))
            })
            .ok()?;

        for (index, text) in sample::shortest_texts(&dfa, matchers.len()).into_iter().enumerate() {
            let rival = dfa.rivals[index].map(|it| &matchers[it]);
            let is_needless = matchers[index].terminal.is_none()
                && rival.is_some_and(|it| it.change == Change::LineBreak);
            match text {
                Some(text) => matchers[index].sample = text,
                None if is_needless => {}
                None => diagnostics.push(never_wins(grammar, &matchers[index], rival)),
            }
        }
        let indentation = surface.indentation.as_ref().and_then(|it| {
            let find = |name: &surface::Name| {
                grammar.terminals.iter().position(|it| it.name == name.text).map(TerminalId::new)
            };
            Some([find(&it.tokens[0])?, find(&it.tokens[1])?, find(&it.tokens[2])?])
        });
        let lexer = Lexer { matchers, modes, indentation, dfa, contextual };
        if !surface.allow_unused && !has_errors(diagnostics) {
            diagnostics.extend(numbers.never_entered(|mode| {
                let own = lexer.modes[mode].matchers.iter();
                own.filter_map(|&it| lexer.matchers[it].target()).collect()
            }));
            diagnostics.extend(hazards::hazards(&lexer, grammar));
        }
        Some(lexer)
    }

    /// Whether it is an error for the input to end in the mode that `matcher` enters. The rules
    /// decide that, unless they cannot see the mode being entered.
    pub fn must_end(&self, matcher: &Matcher) -> bool {
        let is_all_skips =
            |mode: &Mode| mode.matchers.iter().all(|&it| self.matchers[it].terminal.is_none());
        match matcher.change {
            _ if matcher.terminal.is_some() => false,
            Change::Push(_) => true,
            Change::Switch(mode) => is_all_skips(&self.modes[mode]),
            _ => false,
        }
    }
}

impl Mode {
    fn new(number: usize, modes: &Modes, matchers: &[Matcher]) -> Self {
        let (mut members, mut replaced) = (Vec::new(), Vec::new());
        for (generation, &mode) in modes.lineages[number].iter().enumerate() {
            let own = (0..matchers.len()).filter(|&it| matchers[it].mode == mode);
            let first = members.len();
            members.extend(
                own.filter(|&it| matchers[it].terminal.is_none_or(|it| !replaced.contains(&it))),
            );
            if generation + 1 < modes.lineages[number].len() {
                replaced.extend(members[first..].iter().filter_map(|&it| matchers[it].terminal));
            }
        }
        sort_by(&mut members, &|&it| it as u32);
        Mode {
            name: modes.names[number].to_owned(),
            matchers: members,
            has_main: modes.has_main(number),
        }
    }
}

/// Makes an opening bracket of a token such as `${` in a string, whose mode only closing brackets
/// pop. Those would otherwise close a bracket outside the string.
fn count_unlisted_brackets(matchers: &mut [Matcher], modes: &[Mode]) {
    for index in 0..matchers.len() {
        let Matcher { change: Change::Push(target), bracket: 0, mode, .. } = matchers[index] else {
            continue;
        };
        let members = modes[target].matchers.iter().map(|&it| &matchers[it]);
        let closest = members.filter(|it| it.change == Change::Pop).map(|it| it.bracket).max();
        if !modes[mode].has_main && closest == Some(-1) {
            matchers[index].bracket = 1;
        }
    }
}

fn too_large(location: Location, limit: &str) -> Diagnostic {
    Diagnostic::error(
        location,
        format!("this pattern is too large: the lexer is limited to {limit}"),
    )
    .help("avoid long counted repetitions: match more loosely, and check the text in an action")
}

fn never_wins(grammar: &Grammar, matcher: &Matcher, rival: Option<&Matcher>) -> Diagnostic {
    let name = |matcher: &Matcher, skip: &str| matcher.name(grammar, skip);
    let error = Diagnostic::error(
        matcher.location,
        format!("{} can never match", name(matcher, "this skip")),
    );
    match rival {
        None => error.note("no text fits its pattern"),
        Some(rival) if rival.change == Change::LineBreak => error
            .note("`indentation` takes the line breaks")
            .help("use the first token that it declares"),
        Some(rival) if matcher.is_literal && rival.is_literal => error
            .note(format!("it matches the same text as {}", name(rival, "an earlier skip")))
            .help("spell the two alike"),
        Some(rival) => error
            .note(format!("on all of its texts something else wins the tie, such as {}", name(rival, "an earlier skip")))
            .help(match rival.is_literal {
                true => "a literal beats a pattern: use `#[contextual]`, or declare the literal's text as a later pattern",
                false => "the earlier declaration wins: reorder them, or use `#[contextual]`",
            }),
    }
}
