//! Grammars with `#[try]` against a naive parser that backtracks. The command and the macro decide
//! open cells by the same code, and here it can meet many more grammars than could be compiled.

use manche_cli::parse::input::{Input, Lexicon, Names};
use manche_cli::parse::{Stop, lr};
use manche_compiler::diagnostic::has_errors;
use manche_compiler::table::Action;
use manche_tests::random::{self, Sentences};
use manche_tests::reference::{Outcome, Reference};
use manche_tests::shorthand::surface;

#[test]
fn the_first_parse_of_a_backtracking_parser_wins() {
    let (mut rng, mut met) = (fastrand::Rng::with_seed(5), [0; 2]);
    for index in 0..600 {
        let bare = random::grammar(&mut rng, index % 3 == 0);
        let body = random::with_tries(&mut rng, &bare);
        let built = manche_compiler::build(&surface(&body));
        let (grammar, table) = (&built.grammar, built.table.as_ref().unwrap());
        let reference = Reference::new(grammar);
        assert_eq!(table.conflicts().next().is_none(), reference.conflicts.is_empty(), "{body}");
        if has_errors(&built.diagnostics)
            || !reference.conflicts.is_empty()
            || table.open_cells().next().is_none()
        {
            continue;
        }
        let (sentences, lexicon) = (Sentences::new(grammar), Lexicon::Names(Names::new(grammar)));
        for _ in 0..12 {
            let choices = rng.usize(..12);
            let mut sentence = sentences.draw(&mut rng, 0, choices);
            if rng.u8(..3) == 0 {
                sentences.damage(&mut rng, &mut sentence);
            }
            let wanted = reference.parse(0, &sentence);
            if matches!(wanted, Outcome::Endless(_)) {
                continue;
            }
            let text: Vec<u8> =
                sentence.iter().flat_map(|&it| lexicon.text(it).unwrap()).copied().collect();
            let mut input = Input::new(&lexicon, &text);
            let (steps, outcome) = lr::parse(grammar, table, 0, &mut input);
            let reductions = steps.iter().filter_map(|step| match step.action {
                Action::Reduce(production) => Some(production),
                _ => None,
            });
            let found = match outcome {
                Ok(()) => Outcome::Accepted(reductions.collect()),
                Err(Stop::Rejected { .. }) => Outcome::Rejected(input.tokens.len() - 1),
                Err(other) => panic!("{other:?} in {body}"),
            };
            assert_eq!(found, wanted, "for {} in {body}", text.escape_ascii());
            met[usize::from(matches!(found, Outcome::Accepted(_)))] += 1;
        }
    }
    assert!(met[0] > 300 && met[1] > 1_000, "{met:?}");
}
