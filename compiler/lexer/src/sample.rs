//! The shortest text on which each pattern wins, by breadth-first search of the automaton. A condition
//! is taken to go either way.

use super::dfa::{DEAD, Dfa};

/// By pattern: its text, or `None` if it never wins. Of equally short texts, the most readable.
pub(super) fn shortest_texts(dfa: &Dfa, pattern_count: usize) -> Vec<Option<Vec<u8>>> {
    let readable = (b'a'..=b'z')
        .chain(b'0'..=b'9')
        .chain(b'A'..=b'Z')
        .chain(b'!'..=b'~')
        .chain(*b" \n")
        .chain(0..=255);
    let mut representatives: Vec<(usize, u8)> = Vec::new();
    for byte in readable {
        let class = usize::from(dfa.class_of[usize::from(byte)]);
        if representatives.iter().all(|known| known.0 != class) {
            representatives.push((class, byte));
        }
    }
    let representatives: &[(usize, u8)] = &representatives;
    let came_from: &mut [Option<(usize, Option<u8>)>] = &mut vec![None; dfa.winners.len()];
    let mut texts = vec![None; pattern_count];
    let mut queue = dfa.starts.clone();
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        done += 1;
        if let Some(pattern) = dfa.winners[state]
            && texts[pattern].is_none()
        {
            let (mut text, mut at) = (Vec::new(), state);
            while !dfa.starts.contains(&at)
                && let Some((before, byte)) = came_from[at]
            {
                text.extend(byte);
                at = before;
            }
            text.reverse();
            texts[pattern] = Some(text);
        }
        for target in dfa.branches[state].iter().flat_map(|it| [it.yes, it.no]) {
            if target != DEAD && came_from[target].is_none() {
                came_from[target] = Some((state, None));
                queue.insert(done, target);
            }
        }
        let (row, mut index) = (dfa.row(state), 0);
        while index < representatives.len() {
            let (class, byte) = representatives[index];
            let target = row[class] as usize;
            if target != DEAD && came_from[target].is_none() {
                came_from[target] = Some((state, Some(byte)));
                queue.push(target);
            }
            index += 1;
        }
    }
    texts
}
