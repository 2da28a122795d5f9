//! Looks for a sentence that a fix makes unparsable.
//!
//! It only tries some: the readings that it is given, and variations of them in which one node is
//! derived anew at random, from a fixed seed.

use crate::budget::Budget;
use crate::examples::forest::Forest;
use crate::examples::{Outcome, Reading, first_parse};
use manche_lr::grammar::{Grammar, Symbol};
use manche_lr::table::Table;

const VARIATIONS: usize = 120;
/// The most productions that a variation picks at random, and the most words that it may have.
const MAX_PICKS: usize = 8;
const MAX_WORDS: usize = 60;
const VARIATION_STEPS: usize = 40;

pub(crate) struct Loss {
    pub sentence: Vec<Symbol>,
    /// Whether a `nonassoc` that was there already refuses it.
    pub is_declared: bool,
}

/// The shortest sentence tried that `before` can parse and `after` cannot. One that is refused on
/// purpose is given only if there is no other.
pub(crate) fn lost_sentence(
    forest: &Forest,
    readings: &[Reading],
    before: &Table,
    after: (&Grammar, &Table),
    budget: &Budget,
) -> Option<Loss> {
    let grammar = forest.grammar;
    let mut seed = 1_u64;
    let mut random = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    let mut lost: Option<Loss> = None;
    for round in (0..VARIATIONS).take_while(|&it| it < readings.len() || budget.left() > 0) {
        budget.spend(VARIATION_STEPS);
        let reading = &readings[round % readings.len()];
        let mut sentence = reading.sentence.clone();
        if round >= readings.len() {
            let nodes: Vec<_> = reading
                .tree
                .iter()
                .filter(|it| matches!(it.symbol, Symbol::Nonterminal(_)))
                .collect();
            let node = nodes[random(nodes.len())];
            let mut form = vec![node.symbol];
            for _ in 0..=random(MAX_PICKS) {
                let start = random(form.len().max(1));
                for place in (start..form.len()).chain(0..start) {
                    if let Symbol::Nonterminal(picked) = form[place] {
                        let choices = &grammar.nonterminals[picked.index()].productions;
                        let production =
                            &grammar.productions[choices[random(choices.len())].index()];
                        form.splice(place..=place, production.right.iter().copied());
                        break;
                    }
                }
            }
            let words = form.iter().flat_map(|&it| forest.sentence(forest.shortest(it)));
            sentence.splice(node.span.clone(), words.take(MAX_WORDS));
        }
        let parse = |with| first_parse(with, grammar, (reading.entry, &sentence), budget);
        let to_beat =
            lost.as_ref().map_or((true, MAX_WORDS), |it| (it.is_declared, it.sentence.len()));
        if sentence.len() < MAX_WORDS
            && (false, sentence.len()) < to_beat
            && let Outcome::Refused(is_declared) = parse(after)
            && (is_declared, sentence.len()) < to_beat
            && matches!(parse((grammar, before)), Outcome::Accepted(_))
        {
            lost = Some(Loss { sentence, is_declared });
        }
    }
    lost
}
