//! The order in which parameters and arguments may stand. Rules could say it too, but could not
//! say what is wrong.

use super::invalid::{Invalid, require};
use super::nodes::Nodes;
use super::tree::{Argument, Expression, Parameter, Passing, Spanned};

/// What stands between two commas of a list of parameters.
pub(super) enum Entry<'input> {
    Parameter(Spanned<Parameter<'input>>),
    Slash,
    Star,
}

/// The parameters among `entries`, each with how it is passed.
pub(super) fn parameters(entries: Vec<Entry<'_>>) -> Result<Vec<Spanned<Parameter<'_>>>, Invalid> {
    let mut parameters: Vec<Spanned<Parameter>> = Vec::with_capacity(entries.len());
    let mut has_star = false;
    let mut entries = entries.into_iter().peekable();
    while let Some(entry) = entries.next() {
        let last = parameters.last().map(|it| it.node);
        let passing = last.map(|it| it.passing);
        require(passing != Some(Passing::OtherKeywords), "nothing can follow a `**` parameter")?;
        let is_star = match &entry {
            Entry::Parameter(it) => it.node.passing == Passing::OtherPositions,
            other => matches!(other, Entry::Star),
        };
        require(!(is_star && has_star), "`*` can stand only once among the parameters")?;
        has_star |= is_star;
        match entry {
            Entry::Slash => {
                require(!has_star, "`/` has to stand before `*`")?;
                require(last.is_some(), "`/` needs a parameter before it")?;
                require(
                    parameters[0].node.passing == Passing::EitherWay,
                    "`/` can stand only once",
                )?;
                parameters.iter_mut().for_each(|it| it.node.passing = Passing::ByPosition);
            }
            Entry::Star => require(
                matches!(entries.peek(), Some(Entry::Parameter(it)) if it.node.passing == Passing::EitherWay),
                "a bare `*` needs a named parameter after it",
            )?,
            Entry::Parameter(mut parameter) => {
                let Parameter { passing, default, .. } = &mut parameter.node;
                if *passing == Passing::EitherWay && has_star {
                    *passing = Passing::ByKeyword;
                }
                require(
                    *passing != Passing::EitherWay
                        || default.is_some()
                        || last.is_none_or(|it| it.default.is_none()),
                    "a parameter without a default cannot follow one with a default",
                )?;
                parameters.push(parameter);
            }
        }
    }
    Ok(parameters)
}

/// `arguments`, if they are in order.
pub(super) fn arguments<'input>(
    nodes: &Nodes,
    arguments: Vec<Spanned<Argument<'input>>>,
) -> Result<Vec<Spanned<Argument<'input>>>, Invalid> {
    let (mut has_keyword, mut has_mapping) = (false, false);
    for argument in &arguments {
        match argument.node {
            Argument::Keyword(..) => has_keyword = true,
            Argument::Keywords(_) => has_mapping = true,
            Argument::Positional(value) => {
                require(!has_mapping, "a positional argument cannot follow a `**` argument")?;
                require(
                    !has_keyword || matches!(nodes[value].node, Expression::Starred(..)),
                    "a positional argument cannot follow a keyword argument",
                )?;
            }
        }
    }
    Ok(arguments)
}
