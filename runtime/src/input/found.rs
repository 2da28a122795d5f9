//! What stands at a place in the input, as far as a message can name it.

/// What stands at the place of an error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Found {
    Unknown,
    Terminal(u32),
    /// A terminal, and the note of the lexer that goes with it.
    Noted([u16; 2]),
    /// What has this index among the grammar's names.
    Name(u32),
    Character(char),
    Byte(u8),
}

impl Found {
    /// The first character of `bytes`, or else its first byte, and the length of that.
    pub(crate) fn first_of(bytes: &[u8]) -> (Found, usize) {
        let Some(&first) = bytes.first() else { return (Found::Unknown, 0) };
        let length = first.leading_ones() as usize;
        if length == 0 {
            return (Found::Character(char::from(first)), 1);
        }
        // Decoded by hand: `str::from_utf8` would add a tenth to the smallest programs.
        let rest = bytes.get(1..length).filter(|rest| rest.iter().all(|byte| byte & 0xC0 == 0x80));
        let code = rest.filter(|_| (2..=4).contains(&length)).map(|rest| {
            rest.iter().fold(u32::from(first) & (0x7F >> length), |code, byte| {
                code << 6 | u32::from(byte & 0x3F)
            })
        });
        match code.and_then(char::from_u32) {
            Some(character) if character.len_utf8() == length => {
                (Found::Character(character), length)
            }
            _ => (Found::Byte(first), 1),
        }
    }
}
