//! Applies the first fix of each cause to the bytes of a file, and reads them back, until no conflict
//! is left.

pub(crate) mod diff;

use crate::io::encode::Encoded;
use crate::io::failure::Failure;
use crate::notation::dialect::FileDialect;
use crate::notation::edit::Edit;
use crate::notation::load::{Loaded, Options, load};
use manche_compiler::Built;
use manche_compiler::diagnostic::has_errors;
use manche_compiler::explain::change::{Change, Dialect, Piece};
use manche_compiler::explain::{Cause, Extent, Fix, Language};
use manche_compiler::grammar::Grammar;
use std::collections::HashSet;

/// The rounds after which what is left gets one `#[try]` on the grammar.
const MAX_ROUNDS: usize = 200;

/// A file, and how far it builds.
pub(crate) struct Version {
    pub bytes: Vec<u8>,
    pub loaded: Loaded,
    pub built: Built,
}

/// The file without conflicts, and a paragraph on each thing that was done to it.
pub(crate) struct Fixed {
    pub version: Version,
    pub account: Vec<String>,
}

impl Version {
    /// Whether it has conflicts, or is too large to tell.
    fn has_conflicts(&self) -> bool {
        self.built.table.as_ref().is_none_or(|it| it.conflicts().next().is_some())
    }

    /// The file after `edits`, unless they break it.
    fn edited(&self, edits: &[Edit], options: &Options) -> Option<Version> {
        let bytes =
            Encoded::new(&self.bytes).edited(edits.iter().map(|it| (it.range.clone(), &*it.text)));
        let loaded = load(&self.loaded.source.name, &bytes, options).ok()?;
        (!has_errors(&loaded.diagnostics) && outline(&loaded) == outline(&self.loaded))
            .then_some(())?;
        let (built, _) = loaded.run_pipeline();
        (built.table.is_some() && !has_errors(&built.diagnostics)).then_some(Version {
            bytes,
            loaded,
            built,
        })
    }
}

/// What no fix changes: the rules, and the length of each alternative.
fn outline(loaded: &Loaded) -> Vec<(&str, Vec<usize>)> {
    let rules = loaded.surface.rules.iter();
    rules
        .map(|rule| {
            (&*rule.name.text, rule.alternatives.iter().map(|it| it.elements.len()).collect())
        })
        .collect()
}

/// Removes the conflicts of `version`, which was read with `options`.
pub(crate) fn fix(mut version: Version, options: &Options) -> Result<Fixed, Failure> {
    let options = Options { notation: Some(version.loaded.notation), ..options.clone() };
    let stuck = Failure::Message(format!(
        "no fix can be written into `{}`, so it is left as it was",
        version.loaded.source.name
    ));
    let mut account = Vec::new();
    for round in 0.. {
        if !version.has_conflicts() {
            break;
        }
        let narrow = (round < MAX_ROUNDS).then(|| apply_round(&version, &options)).flatten();
        let Some((next, done)) =
            narrow.or_else(|| try_all(&version, &options).filter(|it| !it.0.has_conflicts()))
        else {
            return Err(stuck);
        };
        account.extend(done);
        version = next;
    }
    if version.loaded.surface.yacc_conflicts.is_some_and(|it| it.0 != Default::default()) {
        let edits = FileDialect::new(&version.loaded).expect_none();
        version = version.edited(&edits, &options).ok_or(stuck)?;
        account.push("the grammar no longer declares conflicts, since none is left".to_owned());
    }
    Ok(Fixed { version, account })
}

fn apply_round(version: &Version, options: &Options) -> Option<(Version, Vec<String>)> {
    let (dialect, grammar) = (FileDialect::new(&version.loaded), &version.built.grammar);
    let explanation = dialect.explain(grammar, version.built.table.as_ref()?, Extent::Fixes);
    let is_usable = |it: &&Fix| it.is_safe && dialect.edits(&it.changes).is_some();
    let firsts =
        explanation.causes.iter().filter_map(|it| Some((it, it.fixes.iter().find(is_usable)?)));
    let chosen = compatible(firsts.collect());
    let changes: Vec<Change> = chosen.iter().flat_map(|it| it.1.changes.iter().cloned()).collect();
    let next = version.edited(&dialect.edits(&changes).filter(|it| !it.is_empty())?, options)?;
    Some((next, chosen.iter().map(|(cause, fix)| describe(grammar, cause, fix)).collect()))
}

/// As many of `fixes` as can be applied together. One that does more than mark alternatives comes alone
/// and first. `#[try]` comes last, since it can hide conflicts that have a better fix.
fn compatible<'a>(mut fixes: Vec<(&'a Cause, &'a Fix)>) -> Vec<(&'a Cause, &'a Fix)> {
    let only_marks = |fix: &Fix| fix.changes.iter().all(|it| matches!(it, Change::Mark(..)));
    let is_last_resort = |fix: &Fix| matches!(fix.changes[..], [Change::TryAll]);
    if let Some(&alone) = fixes.iter().find(|it| !only_marks(it.1) && !is_last_resort(it.1)) {
        return vec![alone];
    }
    let order = |fix: &Fix| (is_last_resort(fix), fix.tries());
    let least = fixes.iter().map(|it| order(it.1)).min();
    let (mut cells, mut places) = (HashSet::new(), HashSet::new());
    fixes.retain(|(_, fix)| {
        let own = fix
            .changes
            .iter()
            .map(|it| if let Change::Mark(place, _) = it { Some(*place) } else { None });
        let is_free = Some(order(fix)) == least
            && !fix.cells.iter().any(|it| cells.contains(it))
            && !own.clone().any(|it| places.contains(&it));
        if is_free {
            cells.extend(fix.cells.iter().copied());
            places.extend(own);
        }
        is_free
    });
    fixes
}

fn try_all(version: &Version, options: &Options) -> Option<(Version, Vec<String>)> {
    let dialect = FileDialect::new(&version.loaded);
    let next = version.edited(&dialect.edits(&[Change::TryAll])?, options)?;
    let done = format!(
        "the input decides all the conflicts that were left:\n{}",
        indented(&dialect.spell(Piece::TryAll))
    );
    Some((next, vec![done]))
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {line}")).collect::<Vec<_>>().join("\n")
}

fn describe(grammar: &Grammar, cause: &Cause, fix: &Fix) -> String {
    let mut text = format!("{}\n  fixed with:\n{}", cause.diagnostic.message, indented(&fix.text));
    if let Some(grouping) = &fix.grouping {
        text += &format!("\n  its example is now grouped so:\n{}", indented(grouping));
    }
    if fix.misgroups {
        text += "\n  not all operators group by their usual strength: check their trees";
    }
    if fix.language == Language::Unproved {
        text +=
            "\n  an input that needs the other reading would no longer parse, but none was found";
    }
    if let Language::Loses(sentence) = &fix.language {
        let words: Vec<&str> = sentence.iter().map(|&it| grammar.name(it)).collect();
        text += &format!(
            "\n  by `nonassoc`, some inputs no longer parse, such as:\n{}",
            indented(&words.join(" "))
        );
    }
    text
}
