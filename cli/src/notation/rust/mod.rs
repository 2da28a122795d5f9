//! Finds the `grammar!` blocks of a Rust file, at any depth, and reads one as the macro would.

mod cfg;

pub use cfg::Cfg;

use crate::io::failure::Failure;
use crate::io::source::Source;
use cfg::holds;
use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::{read, surface};
use proc_macro2::{Group, LexError, Span, TokenStream, TokenTree};

/// How deeply brackets may nest inside a block. Printing tokens recurses.
const MAX_DEPTH: usize = 1_000;

/// Reads the block that defines `wanted`, or the only block. Its spans go into `source`.
pub(super) fn read(
    source: &mut Source,
    wanted: Option<&str>,
    set: &[Cfg],
) -> Result<(surface::Grammar, Vec<Diagnostic>), Failure> {
    let blocks = match tokens(&source.text).and_then(blocks) {
        Ok(blocks) => blocks,
        Err(error) => return Ok((surface::Grammar::default(), vec![error])),
    };
    let mut grammars: Vec<read::Source> = blocks.iter().map(|it| read::read(it.stream())).collect();
    let names: Vec<&str> = grammars.iter().map(|it| it.surface.name.text.as_str()).collect();
    let index = choose(&names, wanted)
        .map_err(|problem| Failure::Message(format!("`{}` {problem}", source.name)))?;
    let mut chosen = grammars.swap_remove(index);
    if !chosen.conditions.is_empty() {
        let whole = blocks[index].span();
        let answer = |it: TokenStream| holds(&Vec::from_iter(it), set, whole);
        chosen = match chosen.conditions.into_iter().map(answer).collect() {
            Ok(answers) => read::read_configured(blocks[index].stream(), answers),
            Err(span) => {
                let error = Diagnostic::error(location(span), "this is no condition of `#[cfg]`")
                    .help("write `name` or `name = \"value\"`, or `all(…)`, `any(…)` or `not(…)` of those");
                return Ok((surface::Grammar::default(), vec![error]));
            }
        };
    }
    source.spans = Some((chosen.spans, blocks[index].span_open()));
    Ok((chosen.surface, chosen.diagnostics))
}

/// The index of the block to read. Blocks that share a name are told apart by their number.
fn choose(names: &[&str], wanted: Option<&str>) -> Result<usize, String> {
    let is_wanted = |index: &usize| {
        wanted.is_none_or(|wanted| names[*index] == wanted || wanted.parse() == Ok(index + 1))
    };
    let list = names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
    match (&(0..names.len()).filter(is_wanted).collect::<Vec<_>>()[..], wanted) {
        _ if names.is_empty() => Err("has no `grammar!` block".to_owned()),
        ([index], _) => Ok(*index),
        ([], Some(wanted)) => Err(format!("has no grammar named `{wanted}`, only {list}")),
        (_, Some(wanted)) => Err(format!(
            "has several grammars named `{wanted}`: choose among {list} by number, as in `--grammar 1`"
        )),
        (_, None) => Err(format!("has several grammars, {list}: choose one with `--grammar NAME`")),
    }
}

/// The bodies of all `grammar!` calls, in order. The walk keeps its own stack.
fn blocks(tokens: TokenStream) -> Result<Vec<Group>, Diagnostic> {
    let mut blocks = Vec::new();
    let mut open = vec![tokens.into_iter()];
    // How many groups stand round the block that the walk is in.
    let mut block_depth = None;
    // How many tokens of `grammar !` came just before.
    let mut matched = 0;
    while let Some(tokens) = open.last_mut() {
        matched = match tokens.next() {
            Some(TokenTree::Ident(ident)) => u8::from(ident == "grammar"),
            Some(TokenTree::Punct(punct)) if matched == 1 && punct.as_char() == '!' => 2,
            Some(TokenTree::Group(group)) => {
                if block_depth.is_some_and(|depth| open.len() > depth + MAX_DEPTH) {
                    let message = format!("brackets nest more than {MAX_DEPTH} deep here");
                    return Err(Diagnostic::error(location(group.span_open()), message));
                }
                if matched == 2 && block_depth.is_none() {
                    block_depth = Some(open.len());
                    blocks.push(group.clone());
                }
                open.push(group.stream().into_iter());
                0
            }
            Some(_) => 0,
            None => {
                open.pop();
                block_depth = block_depth.filter(|&depth| depth < open.len());
                0
            }
        };
    }
    Ok(blocks)
}

/// The tokens of `text`, unless rustc would refuse it.
fn tokens(text: &str) -> Result<TokenStream, Diagnostic> {
    let lex = |text: &str| text.parse().map_err(|it: LexError| location(it.span()).start);
    // proc-macro2 takes more spaces than rustc does. A stand-in of the same length that starts no
    // token finds those that stand outside comments and strings.
    let is_foreign =
        |it: char| it.is_whitespace() && !it.is_ascii() && !"\u{85}\u{2028}\u{2029}".contains(it);
    if text.contains(is_foreign) {
        let stand_in = |it: char| if it.len_utf8() == 2 { '¿' } else { '€' };
        let strict = text.chars().map(|it| if is_foreign(it) { stand_in(it) } else { it });
        lex(&strict.collect::<String>()).map_err(|start| not_rust(text, start))?;
    }
    lex(text).map_err(|start| not_rust(text, start))
}

fn not_rust(text: &str, start: usize) -> Diagnostic {
    let rest = text.get(start..).unwrap_or_default();
    let message = match rest.chars().next() {
        Some(bracket @ ('(' | '[' | '{')) => format!("this `{bracket}` is never closed"),
        Some(bracket @ (')' | ']' | '}')) => format!("this `{bracket}` matches no opening bracket"),
        Some('/') => "this comment is never closed".to_owned(),
        Some('"' | '\'' | 'r' | 'b' | 'c') => {
            "this literal is never closed, or has an escape that Rust does not know".to_owned()
        }
        Some(space) if space.is_whitespace() => {
            format!(
                "Rust does not take this special space (U+{:04X}): type a plain one",
                u32::from(space)
            )
        }
        Some(other) => format!("no Rust token starts with {other:?} (U+{:04X})", u32::from(other)),
        None => "the file ends in the middle of a Rust token".to_owned(),
    };
    Diagnostic::error(Location { start, end: start + 1 }, message)
}

fn location(span: Span) -> Location {
    let range = span.byte_range();
    Location { start: range.start, end: range.end }
}
