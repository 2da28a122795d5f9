//! How tightly each operator should bind: by the part that it plays, and then by custom.

use super::stage::Stage;
use crate::custom::{ADJACENT, Customs, OPEN_ENDED, POSTFIX, PREFIX, Rank};
use manche_lr::grammar::{Production, ProductionId, Symbol, TerminalId};
use manche_lr::table::Contest;

pub(crate) struct Ranks<'s, 'a> {
    pub stage: &'s Stage<'a>,
    pub customs: Customs,
    /// By terminal: its rank after an operand, where the cells at hand show one.
    roles: Vec<Option<Rank>>,
    /// Prefix productions that compete with an infix one of the same sign, as `f -x` does with `f - x`.
    /// On a level of their own they would win wherever the infix one yields.
    shadowed: Vec<(ProductionId, ProductionId)>,
}

impl<'s, 'a> Ranks<'s, 'a> {
    pub fn new(stage: &'s Stage<'a>, cells: &[&Contest]) -> Self {
        let Stage { surface, grammar, table, shapes, .. } = stage;
        let (customs, roles) =
            (Customs::new(surface, grammar), vec![None; grammar.terminals.len()]);
        let mut ranks = Self { stage, customs, roles, shadowed: Vec::new() };
        let mut seen: Vec<Vec<ProductionId>> = vec![Vec::new(); grammar.terminals.len()];
        // A terminal with several parts has the rank of the first: infix, postfix, adjacent.
        let order = |it: Rank| u8::from(it == POSTFIX) + 2 * u8::from(it == ADJACENT);
        for cell in cells {
            let index = cell.lookahead.index();
            for (id, dot) in shapes.going_on(grammar, table, cell) {
                let production = &grammar.productions[id.index()];
                if dot == 1 && shapes.starts_with_operand(production) && !seen[index].contains(&id)
                {
                    seen[index].push(id);
                    let role = ranks.after_operand(production, cell.lookahead);
                    ranks.roles[index] =
                        ranks.roles[index].filter(|&it| order(it) <= order(role)).or(Some(role));
                }
            }
            for &shorter in &cell.resolution.reductions {
                let right = |it: ProductionId| &grammar.productions[it.index()].right;
                let longer = cell
                    .resolution
                    .reductions
                    .iter()
                    .find(|&&it| right(it).len() == right(shorter).len() + 1);
                if let Some(&longer) = longer
                    && shapes.starts_with_operand(&grammar.productions[longer.index()])
                    && !ranks.shadowed.contains(&(shorter, longer))
                {
                    ranks.shadowed.push((shorter, longer));
                }
            }
        }
        ranks
    }

    fn is_operand(&self, production: &Production, symbol: Symbol) -> bool {
        let shapes = self.stage.shapes;
        let is_tighter =
            matches!(symbol, Symbol::Nonterminal(it) if shapes.includes(production.right[0], it));
        is_tighter || shapes.includes(symbol, production.left)
    }

    /// The rank of `terminal` where it follows the first symbol of `production`.
    fn after_operand(&self, production: &Production, terminal: TerminalId) -> Rank {
        let (second, last) = (production.right[1], production.right[production.right.len() - 1]);
        let sign = self.customs.sign(terminal);
        let is_word = sign.starts_with(char::is_alphabetic);
        match self.customs.familiar(terminal) {
            _ if self.is_operand(production, second) => ADJACENT,
            _ if ["(", "[", "{"].contains(&sign) => POSTFIX,
            _ if self.is_operand(production, last) => self.customs.infix(terminal),
            // As in `x as T` and `x is null`, but not in `x -> name` or `x?`.
            Some(rank) if is_word => rank,
            Some(rank)
                if matches!(last, Symbol::Nonterminal(_))
                    && production.right.len() > 2
                    && sign != "->" =>
            {
                rank
            }
            _ => POSTFIX,
        }
    }

    /// Whether `terminal`, the last in the production, says which operator that is. An optional line
    /// break does not, and neither does a closing bracket.
    pub fn is_sign_of(&self, id: ProductionId, terminal: TerminalId) -> bool {
        let production = &self.stage.grammar.productions[id.index()];
        let is_infix = self.stage.shapes.starts_with_operand(production);
        let follows_another =
            matches!(production.right[..], [_, Symbol::Terminal(_), Symbol::Terminal(_), _]);
        !(is_infix && follows_another || [")", "]", "}"].contains(&self.customs.sign(terminal)))
    }

    pub fn of_lookahead(&self, terminal: TerminalId) -> Option<Rank> {
        self.roles[terminal.index()]
    }

    /// The rank of a production that ends with an operand, and what to call a level of its own.
    /// There is none if it stands for operators of several ranks.
    pub fn of_production(&self, id: ProductionId) -> Option<(Rank, &'static str)> {
        let id = self.shadowed.iter().find(|it| it.0 == id).map_or(id, |it| it.1);
        let Stage { grammar, shapes, .. } = self.stage;
        let production = &grammar.productions[id.index()];
        let common = |symbol: Symbol, rank: &dyn Fn(TerminalId) -> Rank| {
            let mut firsts = grammar.terminal_set();
            shapes.first.add(&[symbol], &mut firsts);
            let first = rank(firsts.iter().next()?);
            firsts.iter().all(|it| rank(it) == first).then_some(first)
        };
        let opens = |symbol| matches!(symbol, Symbol::Terminal(it) if self.customs.sign(it) == "(");
        Some(match production.right[..] {
            [_, second, ..] if shapes.starts_with_operand(production) => {
                let rank = common(second, &|it| self.after_operand(production, it))?;
                (rank, if rank == ADJACENT { "ADJACENT" } else { "INFIX" })
            }
            [first, _] => match common(first, &|it| self.customs.prefix(it)).unwrap_or(PREFIX) {
                OPEN_ENDED => (OPEN_ENDED, "OPEN_ENDED"),
                rank => (rank, "PREFIX"),
            },
            [first, _, .., Symbol::Terminal(last), _]
                if opens(first) && self.customs.sign(last) == ")" =>
            {
                (PREFIX, "PREFIX")
            }
            // As in `&mut x`.
            [Symbol::Terminal(first), Symbol::Terminal(_), _]
                if self.customs.prefix(first) == PREFIX
                    && ["&", "*"].contains(&self.customs.sign(first)) =>
            {
                (PREFIX, "PREFIX")
            }
            _ => (OPEN_ENDED, "OPEN_ENDED"),
        })
    }

    /// The ranks of what stands on the present line `level`, as far as it is about operators.
    pub fn of_level(&self, level: usize) -> Vec<Rank> {
        let Stage { grammar, shapes, .. } = self.stage;
        let mut ranks = Vec::new();
        for (index, production) in grammar.productions.iter().enumerate() {
            if production.precedence.is_some_and(|it| it.level == level)
                && shapes.ends_with_operand(production)
            {
                ranks.extend(self.of_production(ProductionId::new(index)).map(|it| it.0));
            } else if let [_, Symbol::Terminal(second), ..] = production.right[..]
                && grammar.terminals[second.index()].precedence.is_some_and(|it| it.level == level)
                && shapes.starts_with_operand(production)
            {
                ranks.push(self.after_operand(production, second));
            }
        }
        // A prefix `-` without a `#[prec]` is on the line of the infix one, and says nothing of it.
        if ranks.iter().any(|&it| it != PREFIX) {
            ranks.retain(|&it| it != PREFIX);
        }
        ranks
    }
}
