//! Numbers the modes, and finds which of them each one has the tokens of.

use manche_front::surface::{self, MAIN_MODE, Name};
use manche_lr::diagnostic::Diagnostic;

/// The most modes that a grammar may have. Each takes a table of 256 cells.
const MAX_MODES: usize = 1_000;

/// The modes of a grammar. `main` is number 0.
pub(crate) struct Modes<'a> {
    pub(crate) names: Vec<&'a str>,
    /// By mode: itself, its parent, and so on.
    pub(crate) lineages: Vec<Vec<usize>>,
    declarations: &'a [surface::Mode],
}

impl<'a> Modes<'a> {
    /// `None` if there are too many.
    pub(crate) fn new(
        declarations: &'a [surface::Mode],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut modes = Modes { names: vec![MAIN_MODE], lineages: Vec::new(), declarations };
        for (index, surface::Mode { name, .. }) in declarations.iter().enumerate() {
            if declarations[..index].iter().any(|it| it.name.text == name.text) {
                let message = format!("mode `{}` is defined twice", name.text);
                diagnostics.push(Diagnostic::error(name.location, message));
            } else if modes.names.len() == MAX_MODES {
                let message = format!("a grammar cannot have more than {MAX_MODES} modes");
                diagnostics.push(Diagnostic::error(name.location, message));
                return None;
            } else if name.text != MAIN_MODE {
                modes.names.push(&name.text);
            }
        }
        let parent_of = |mode: usize| modes.declaration(mode)?.parent.as_ref();
        let parents: Vec<Option<usize>> =
            (0..modes.names.len()).map(|it| modes.find(parent_of(it)?, diagnostics)).collect();
        let lineage = |mode: usize| {
            let mut lineage = vec![mode];
            let mut is_met = vec![false; parents.len()];
            is_met[mode] = true;
            while let Some(parent) = parents[lineage[lineage.len() - 1]] {
                if let Some(name) = parent_of(mode).filter(|_| parent == mode) {
                    let message =
                        format!("mode `{}` takes its tokens from itself", modes.names[mode]);
                    diagnostics.push(Diagnostic::error(name.location, message));
                }
                if std::mem::replace(&mut is_met[parent], true) {
                    break;
                }
                lineage.push(parent);
            }
            lineage
        };
        modes.lineages = (0..parents.len()).map(lineage).collect();
        Some(modes)
    }

    /// The number of the mode that a declaration stands in.
    pub(crate) fn of(&self, placement: &surface::Placement) -> usize {
        let name = placement.mode.as_deref().unwrap_or(MAIN_MODE);
        self.names.iter().position(|&it| it == name).unwrap_or(0)
    }

    /// The number of the mode that `name` refers to.
    pub(crate) fn find(&self, name: &Name, diagnostics: &mut Vec<Diagnostic>) -> Option<usize> {
        let found = self.names.iter().position(|&it| it == name.text);
        if found.is_none() {
            let known = self.names.iter().map(|it| format!("`{it}`")).collect();
            diagnostics.push(
                Diagnostic::error(name.location, format!("no mode is named `{}`", name.text))
                    .note(format!(
                        "the modes are {}",
                        manche_lr::diagnostic::shortened(known, "and ").join(", ")
                    ))
                    .help(format!("define it as `mode {} {{ … }}`", name.text)),
            );
        }
        found
    }

    /// Whether `mode` has the tokens of `main`.
    pub(crate) fn has_main(&self, mode: usize) -> bool {
        self.lineages[mode].contains(&0)
    }

    /// A warning for each mode that neither is entered nor lends its tokens to one that is.
    /// `targets` gives the modes that the tokens of a mode enter.
    pub(crate) fn never_entered(&self, targets: impl Fn(usize) -> Vec<usize>) -> Vec<Diagnostic> {
        let (mut is_entered, mut is_used) =
            (vec![false; self.names.len()], vec![false; self.names.len()]);
        let is_allowed =
            |&mode: &usize| mode == 0 || self.declaration(mode).is_some_and(|it| it.allow_unused);
        let mut pending: Vec<usize> = (0..self.names.len()).filter(is_allowed).collect();
        while let Some(mode) = pending.pop() {
            if !std::mem::replace(&mut is_entered[mode], true) {
                self.lineages[mode].iter().for_each(|&it| is_used[it] = true);
                pending.extend(targets(mode));
            }
        }
        let unused = (0..is_used.len()).filter(|&it| !is_used[it]);
        (unused.filter_map(|mode| self.declaration(mode)))
            .map(|surface::Mode { name: Name { text, location }, .. }| {
                Diagnostic::warning(*location, format!("mode `{text}` is never entered")).help(
                    format!(
                        "put `#[push({text})]` or `#[switch({text})]` on the token that starts it"
                    ),
                )
            })
            .collect()
    }

    fn declaration(&self, mode: usize) -> Option<&'a surface::Mode> {
        self.declarations.iter().find(|it| it.name.text == self.names[mode])
    }
}
