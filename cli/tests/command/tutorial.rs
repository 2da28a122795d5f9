//! The tutorial's output and the manual's pictures are what the command gives today.

use super::{command, scratch};
use std::fs;

const PAGE: &str = include_str!("../../../docs/tutorial.md");
const PICTURE: &str = include_str!("../../../docs/tutorial.svg");

#[test]
fn the_tutorial_shows_real_output() {
    let mut blocks = PAGE.split("```").filter_map(|block| block.strip_prefix("text\n"));
    let folder = scratch("tutorial");
    fs::write(folder.join("minus.txt"), blocks.next().unwrap()).unwrap();
    let output = |line: &str| {
        let parts = line.split('\'').enumerate();
        let arguments = parts.flat_map(|(index, part)| match index % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        });
        let mut command = command(&arguments.collect::<Vec<_>>());
        String::from_utf8(command.current_dir(&folder).output().unwrap().stdout).unwrap()
    };
    let runs: Vec<_> = blocks.map(|block| block.split_once('\n').unwrap()).collect();
    assert_eq!(runs.len(), 3);
    for (line, expected) in runs {
        assert_eq!(output(line.strip_prefix("$ manche ").unwrap()), expected);
    }
    assert!(output("report minus.txt --svg") == PICTURE, "draw docs/tutorial.svg again");
}

#[test]
fn the_readme_shows_a_real_picture() {
    let drawn = crate::report::report("E -> n | E + E | E * E | ( E )", "--svg -a slr");
    assert!(drawn == include_str!("../../../docs/automaton.svg"), "draw docs/automaton.svg again");
}
