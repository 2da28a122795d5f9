//! Removes useless symbols: first those that derive no sentence, then those that nothing reaches.

use super::{Draft, Refusal};
use manche_compiler::analysis::{productive, reachable};

pub(super) fn remove(draft: &mut Draft) -> Result<(), Refusal> {
    remove_unproductive(draft)?;
    draft.retain(&reachable(&draft.snapshot()));
    draft.record(|_| "Drop the rules that the start does not lead to".to_owned());
    Ok(())
}

pub(super) fn remove_unproductive(draft: &mut Draft) -> Result<(), Refusal> {
    let productive = productive(&draft.snapshot());
    if let Some(&entry) = draft.entries.iter().find(|&&it| !productive[it]) {
        return Err(Refusal::EmptyLanguage(draft.names[entry].clone()));
    }
    draft.retain(&productive);
    draft.record(|_| {
        "Drop the rules that derive no sentence, and the alternatives that use them".to_owned()
    });
    Ok(())
}
