//! A derivation tree in one flat list, drawn as an outline or unrolled into a derivation.

use super::input::Input;
use crate::notation::show::Show;
use manche_compiler::grammar::{Grammar, ProductionId, Symbol, TerminalId};

/// Deeper nodes show their depth as a number, so that the drawing stays linear in the tree.
const MAX_INDENT: usize = 100;

/// The most symbols that a sentential form shows on each side of the one being rewritten.
const MAX_CONTEXT: usize = 50;

/// One node, as a parser reports it.
#[derive(Clone, Copy, Debug)]
pub enum Piece {
    /// A terminal, with its index among the input's tokens.
    Token(TerminalId, usize),
    /// A nonterminal, with the production that it uses.
    Production(ProductionId),
    /// A symbol of a sentential form.
    Leaf(Symbol),
}

struct Node {
    piece: Piece,
    symbol: Symbol,
    children: Vec<usize>,
}

/// A derivation tree. Its root is its last node.
pub struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    /// The tree whose nodes come after their children, as an LR parser finds them.
    pub fn from_postorder(grammar: &Grammar, pieces: impl IntoIterator<Item = Piece>) -> Self {
        let (mut nodes, mut stack) = (Vec::new(), Vec::new());
        for piece in pieces {
            let (symbol, length) = match piece {
                Piece::Token(terminal, _) => (Symbol::Terminal(terminal), 0),
                Piece::Leaf(symbol) => (symbol, 0),
                Piece::Production(production) => {
                    let production = &grammar.productions[production.index()];
                    (Symbol::Nonterminal(production.left), production.right.len())
                }
            };
            let children = stack.split_off(stack.len() - length);
            stack.push(nodes.len());
            nodes.push(Node { piece, symbol, children });
        }
        Self { nodes }
    }

    /// The tree whose nodes come before their children.
    pub fn from_preorder(grammar: &Grammar, pieces: Vec<Piece>) -> Self {
        // Read backwards, they are the mirror image in postorder.
        let mut tree = Self::from_postorder(grammar, pieces.into_iter().rev());
        tree.nodes.iter_mut().for_each(|node| node.children.reverse());
        tree
    }

    /// The nodes, each after its children.
    pub(super) fn postorder(&self) -> impl Iterator<Item = Piece> {
        let (mut pending, mut backwards) = (vec![self.nodes.len() - 1], Vec::new());
        while let Some(node) = pending.pop() {
            backwards.push(self.nodes[node].piece);
            pending.extend(&self.nodes[node].children);
        }
        backwards.into_iter().rev()
    }

    /// Whether a leftmost derivation gives its leaves: nothing is rewritten after a nonterminal leaf.
    pub(crate) fn is_leftmost(&self) -> bool {
        let (mut pending, mut has_passed) = (vec![self.nodes.len() - 1], false);
        while let Some(node) = pending.pop() {
            match self.nodes[node].piece {
                Piece::Production(_) if has_passed => return false,
                Piece::Leaf(Symbol::Nonterminal(_)) => has_passed = true,
                _ => pending.extend(self.nodes[node].children.iter().rev()),
            }
        }
        true
    }

    /// The lines of the outline. A token whose text says more than its terminal shows both.
    pub fn outline<'a>(
        &'a self,
        grammar: &'a Grammar,
        show: &'a Show,
        input: &'a Input,
    ) -> impl Iterator<Item = String> + 'a {
        // A node, or `None` for the `ε` under an empty one; its depth; whether it is a last child.
        let mut pending = vec![(Some(self.nodes.len() - 1), 0, true)];
        let mut guides: Vec<&str> = Vec::new();
        std::iter::from_fn(move || {
            let (node, depth, is_last): (Option<usize>, usize, bool) = pending.pop()?;
            guides.truncate(depth.saturating_sub(1));
            let mut line = guides.concat();
            if depth > MAX_INDENT {
                line += &format!("[{depth}] ");
            } else if depth > 0 {
                line += if is_last { "└─ " } else { "├─ " };
                guides.push(if is_last { "   " } else { "│  " });
            }
            let Some(Node { piece, symbol, children }) = node.map(|it| &self.nodes[it]) else {
                return Some(line + "ε");
            };
            line += show.symbol(*symbol);
            match *piece {
                Piece::Token(terminal, token) => {
                    let text = input.text(input.tokens[token]);
                    if input.is_text()
                        && grammar.terminals[terminal.index()].literal.as_deref()
                            != Some(text.as_bytes())
                    {
                        line += &format!(" {text:?}");
                    }
                }
                Piece::Leaf(_) => {}
                Piece::Production(_) if children.is_empty() => {
                    pending.push((None, depth + 1, true))
                }
                Piece::Production(_) => {
                    pending.extend(
                        children
                            .iter()
                            .rev()
                            .enumerate()
                            .map(|(index, &child)| (Some(child), depth + 1, index == 0)),
                    );
                }
            }
            Some(line)
        })
    }

    /// The sentential forms of the rightmost or the leftmost derivation, a line for each.
    pub fn derivation<'a>(
        &'a self,
        show: &'a Show,
        rightmost: bool,
    ) -> impl Iterator<Item = String> + 'a {
        // The form is `pending` and then `done` backwards, seen from the end that is rewritten last.
        let (mut pending, mut done) = (vec![self.nodes.len() - 1], Vec::new());
        let start = show.symbol(self.nodes[pending[0]].symbol).to_owned();
        let forms = std::iter::from_fn(move || {
            let children = loop {
                let node = pending.pop()?;
                match self.nodes[node].piece {
                    Piece::Token(..) | Piece::Leaf(_) => done.push(node),
                    Piece::Production(_) => break &self.nodes[node].children,
                }
            };
            match rightmost {
                true => pending.extend(children),
                false => pending.extend(children.iter().rev()),
            }
            let near = |nodes: &[usize], count: usize| {
                let shown = nodes[nodes.len().saturating_sub(count)..]
                    .iter()
                    .map(|&it| show.symbol(self.nodes[it].symbol));
                (nodes.len() > count).then_some("…").into_iter().chain(shown).collect::<Vec<&str>>()
            };
            let mut words = near(&pending, MAX_CONTEXT + children.len());
            words.extend(near(&done, MAX_CONTEXT).into_iter().rev());
            if !rightmost {
                words.reverse();
            }
            Some(format!("⇒ {}", if words.is_empty() { "ε".to_owned() } else { words.join(" ") }))
        });
        [start].into_iter().chain(forms)
    }
}
