//! LR(0) items, numbered so that moving the dot adds one.

use crate::grammar::{Grammar, ProductionId, Symbol, index_type};

index_type! {
    /// A production with a dot in it. [`Items`] says which.
    Item
}

impl Item {
    /// The item with the dot one symbol further on.
    #[inline(always)]
    pub fn advanced(self) -> Item {
        Item(self.0 + 1)
    }

    /// The item with the dot one symbol further back. The dot must not be at the start.
    #[inline(always)]
    pub fn retreated(self) -> Item {
        Item(self.0 - 1)
    }
}

/// All the items of a grammar.
#[derive(Clone, Debug)]
pub struct Items {
    next: Box<[Option<Symbol>]>,
    production: Box<[ProductionId]>,
    initial: Box<[Item]>,
    /// For each nonterminal, the initial items of its productions.
    predictions: Box<[Box<[Item]>]>,
}

impl Items {
    /// Numbers the items of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let (mut next, mut owner, mut initial) = (Vec::new(), Vec::new(), Vec::new());
        for (index, production) in grammar.productions.iter().enumerate() {
            initial.push(Item::new(next.len()));
            next.extend(production.right.iter().copied().map(Some));
            next.push(None);
            owner.resize(next.len(), ProductionId::new(index));
        }
        let predictions = (grammar.nonterminals.iter())
            .map(|nonterminal| {
                nonterminal.productions.iter().map(|it| initial[it.index()]).collect()
            })
            .collect();
        Self { next: next.into(), production: owner.into(), initial: initial.into(), predictions }
    }

    /// How many items there are.
    pub fn count(&self) -> usize {
        self.next.len()
    }

    /// The item of `production` with the dot before the symbol at `dot`.
    #[inline(always)]
    pub fn item(&self, production: ProductionId, dot: usize) -> Item {
        Item(self.initial[production.index()].0 + dot as u32)
    }

    /// The symbol after the dot.
    #[inline(always)]
    pub fn next(&self, item: Item) -> Option<Symbol> {
        self.next[item.index()]
    }

    /// The item's production.
    #[inline(always)]
    pub fn production(&self, item: Item) -> ProductionId {
        self.production[item.index()]
    }

    /// How many symbols stand before the dot.
    #[inline(always)]
    pub fn dot(&self, item: Item) -> usize {
        item.index() - self.initial[self.production(item).index()].index()
    }

    /// The kernel followed by the items that it predicts, in the order in which they are found.
    pub fn closure(&self, kernel: &[Item]) -> Vec<Item> {
        let predicted: &mut [bool] = &mut vec![false; self.predictions.len()];
        let mut closure = kernel.to_vec();
        let mut batches: Vec<&[Item]> = vec![kernel];
        let mut done = 0;
        while done < batches.len() {
            let batch = batches[done];
            done += 1;
            let mut index = 0;
            while index < batch.len() {
                if let Some(Symbol::Nonterminal(next)) = self.next(batch[index])
                    && !predicted[next.index()]
                {
                    predicted[next.index()] = true;
                    closure.extend_from_slice(&self.predictions[next.index()]);
                    batches.push(&self.predictions[next.index()]);
                }
                index += 1;
            }
        }
        closure
    }
}
