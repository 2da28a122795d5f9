//! What the reader keeps beside the grammar, for editors and for documentation.

use manche_front::surface::Alternative;
use manche_lr::diagnostic::Location;
use proc_macro2::TokenStream;

#[derive(Default)]
pub(crate) struct Notes {
    /// Where each row of attributes ends, in order, and its doc comments.
    pub(super) attributes: Vec<(Location, Option<TokenStream>)>,
    /// The types of the `type` lines, and of the rules that could not be read.
    pub(crate) types: Vec<TokenStream>,
    /// What could be read of each damaged alternative, with the index of its rule.
    pub(crate) damaged: Vec<(usize, Alternative)>,
}

impl Notes {
    /// The doc comments of the declaration whose name is at `name`.
    pub(crate) fn docs(&self, name: Location) -> Option<&TokenStream> {
        let after = self.attributes.partition_point(|it| it.0 < name);
        self.attributes[after.checked_sub(1)?].1.as_ref()
    }
}
