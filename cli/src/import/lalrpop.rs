//! Converts a LALRPOP file, and runs the result through the pipeline to tell what the macro will say.

use super::Imported;
use crate::io::console::with_progress;
use crate::io::failure::Failure;
use crate::io::source::Source;
use crate::notation::lalrpop::{Style, convert};
use crate::notation::show::counted;
use manche_compiler::automaton::Algorithm;
use manche_compiler::build;
use manche_compiler::diagnostic::{Diagnostic, Severity, has_errors};

/// Imports `source`, which then takes the locations of the diagnostics.
pub fn import_lalrpop(
    source: &mut Source,
    name: Option<&str>,
    algorithm: Option<Algorithm>,
) -> Result<Imported, Failure> {
    let mut attributes = Vec::from_iter(algorithm.map(|it| format!("algorithm({})", it.keyword())));
    let converted =
        match convert(&source.name, &source.text, Style { name, attributes: &attributes }) {
            Ok(converted) => converted,
            Err(error) => {
                let mut diagnostics = vec![error];
                source.add_cause(&mut diagnostics);
                return Ok(Imported { diagnostics, ..Imported::default() });
            }
        };
    let located = |(location, note): &(_, String)| {
        format!("{}:{}: {note}", source.name, source.position(*location).0)
    };
    let mut notes: Vec<String> = converted.notes.iter().map(located).collect();
    notes.extend(source.first_guessed_line().map(|line| {
        format!("{}:{line}: the file is not UTF-8, so this line was read as Latin-1; if that is wrong, save it as UTF-8", source.name)
    }));
    let (grammar, mut diagnostics) = converted.read(source, &[])?;
    if has_errors(&diagnostics) {
        return Ok(Imported { diagnostics, ..Imported::default() });
    }
    let built = with_progress("importing", || build(&grammar));
    if let Some(table) = built.table.as_ref().filter(|_| built.has_unsettled_conflicts(&grammar)) {
        let counts = table.conflict_counts();
        let conflicts = counted(counts.shift_reduce + counts.reduce_reduce, "conflict");
        notes.push(format!("the grammar has {conflicts}: run `manche check` to see why, or `manche fix` on the result"));
    }
    diagnostics.extend(built.diagnostics);
    let mut rust = converted.rust;
    if has_errors(&diagnostics) {
        notes.push("the result will not compile until what is shown above is mended".to_owned());
    } else if !diagnostics.is_empty() {
        attributes.push("allow(unused)".to_owned());
        rust = convert(&source.name, &source.text, Style { name, attributes: &attributes })
            .map_or(rust, |it| it.rust);
        notes.push("`#[allow(unused)]` on the grammar silences the warnings above".to_owned());
    }
    // The conversion is still the best place to mend an error in.
    let warning = |it: Diagnostic| Diagnostic { severity: Severity::Warning, ..it };
    let diagnostics = diagnostics.into_iter().map(warning).collect();
    Ok(Imported { rust: Some(rust), diagnostics, notes })
}
