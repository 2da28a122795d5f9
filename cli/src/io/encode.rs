//! From places in the decoded text of a file back to its bytes, so that an edit touches no other byte.

use super::decode::{decode_wide, legacy_character, wide_units};
use std::ops::Range;

/// The bytes of a file that decodes.
pub struct Encoded<'a> {
    bytes: &'a [u8],
    /// The bytes in a code unit and whether the high one comes first, unless they are single.
    wide: Option<(usize, bool)>,
    is_legacy: bool,
    /// Each character of the text that takes other room in the file, as where it ends in both.
    shifts: Vec<(usize, usize)>,
    /// Each line ending, as where it ends in the text and how the file spells it.
    endings: Vec<(usize, &'static str)>,
}

impl<'a> Encoded<'a> {
    /// Finds where the characters of `bytes` are.
    pub fn new(bytes: &'a [u8]) -> Self {
        let wide = wide_units(bytes);
        let is_legacy = wide.is_none() && std::str::from_utf8(bytes).is_err();
        let (mut shifts, mut endings) = (vec![(0, 0)], Vec::new());
        let (characters, mut index, mut text, mut file) = (characters(bytes, wide), 0, 0, 0);
        while let Some(&(character, _)) = characters.get(index) {
            let comes =
                |it: &&str| it.chars().eq(characters[index..].iter().take(it.len()).map(|it| it.0));
            let ending =
                ["\r\r\n", "\r\n", "\r", "\n"].into_iter().filter(|_| character < ' ').find(comes);
            let count = ending.map_or(1, str::len);
            let in_file: usize = characters[index..index + count].iter().map(|it| it.1).sum();
            let in_text =
                if character == '\u{feff}' && text == 0 { 0 } else { character.len_utf8() };
            (index, text, file) = (index + count, text + in_text, file + in_file);
            shifts.extend((in_file != in_text).then_some((text, file)));
            endings.extend(ending.map(|it| (text, it)));
        }
        Self { bytes, wide, is_legacy, shifts, endings }
    }

    /// Whether it is UTF-16 or UTF-32.
    pub fn is_wide(&self) -> bool {
        self.wide.is_some()
    }

    /// Where the text's byte `at` is in the file.
    pub fn offset(&self, at: usize) -> usize {
        let (text, file) = self.shifts[self.shifts.partition_point(|it| it.0 <= at) - 1];
        file + at - text
    }

    /// `text` with its lines ended as the line of `at` is.
    pub fn with_endings(&self, at: usize, text: &str) -> String {
        let own =
            self.endings.get(self.endings.partition_point(|it| it.0 <= at)).or(self.endings.last());
        text.replace('\n', own.map_or("\n", |it| it.1))
    }

    /// The file with each range of its text replaced. The ranges are in order.
    pub fn edited<'e>(&self, edits: impl IntoIterator<Item = (Range<usize>, &'e str)>) -> Vec<u8> {
        let (mut bytes, mut done) = (Vec::new(), 0);
        for (range, text) in edits {
            bytes.extend(&self.bytes[done..self.offset(range.start).max(done)]);
            self.with_endings(range.start, text).chars().for_each(|it| self.push(it, &mut bytes));
            done = self.offset(range.end).max(done);
        }
        bytes.extend(&self.bytes[done..]);
        bytes
    }

    fn push(&self, character: char, bytes: &mut Vec<u8>) {
        match (self.wide, (0..=u8::MAX).find(|&it| legacy_character(it) == character)) {
            (Some((width, big_endian)), _) => {
                let units: Vec<u32> = match width {
                    2 => character.encode_utf16(&mut [0; 2]).iter().map(|&it| it.into()).collect(),
                    _ => vec![character.into()],
                };
                for unit in units {
                    bytes.extend(match big_endian {
                        true => unit.to_be_bytes()[4 - width..].to_vec(),
                        false => unit.to_le_bytes()[..width].to_vec(),
                    });
                }
            }
            (None, Some(byte)) if self.is_legacy => bytes.push(byte),
            (None, _) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
}

/// The characters of `bytes`, each with the bytes that it takes.
fn characters(bytes: &[u8], wide: Option<(usize, bool)>) -> Vec<(char, usize)> {
    let mut all = Vec::new();
    match wide {
        Some((width, big_endian)) => {
            let text = decode_wide(bytes, width, big_endian).unwrap_or_default();
            all.extend(
                text.chars().map(|it| (it, if width == 2 { 2 * it.len_utf16() } else { width })),
            );
        }
        None => {
            for chunk in bytes.utf8_chunks() {
                all.extend(chunk.valid().chars().map(|it| (it, it.len_utf8())));
                all.extend(chunk.invalid().iter().map(|&it| (legacy_character(it), 1)));
            }
        }
    }
    all
}
