//! From the bytes of a file, as any editor saves it, to text.
//!
//! A byte-order mark names the encoding. Without one, zeros in every other byte mean UTF-16, and a
//! byte that is not UTF-8 is taken as Latin-1, with the additions of Windows-1252.

/// How a file spells its characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8 throughout.
    Utf8,
    /// UTF-16 or UTF-32, in either byte order.
    Wide,
    /// Some bytes are not UTF-8. Latin-1 is a guess for those.
    Legacy,
}

/// The text of a file.
#[derive(Debug)]
pub struct Decoded {
    /// Without a byte-order mark, and with `\n` for every kind of line ending.
    pub text: String,
    /// What it was decoded from.
    pub encoding: Encoding,
}

/// Decodes `bytes`. The error completes a sentence that starts with the file's name.
pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let (text, encoding) = match (wide_units(bytes), std::str::from_utf8(bytes)) {
        (Some((width, big_endian)), _) => (decode_wide(bytes, width, big_endian)?, Encoding::Wide),
        (None, Ok(text)) => (text.to_owned(), Encoding::Utf8),
        (None, Err(_)) => (decode_legacy(bytes), Encoding::Legacy),
    };
    // Old DOS editors end a file with Ctrl-Z.
    let mut text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned();
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    match text.split_once('\0') {
        Some((before, _)) => {
            Err(format!("is not text: line {} has a zero byte", before.split('\n').count()))
        }
        None => Ok(Decoded { text, encoding }),
    }
}

/// The bytes in a code unit and whether the high byte comes first, if `bytes` are UTF-16 or UTF-32.
pub(super) fn wide_units(bytes: &[u8]) -> Option<(usize, bool)> {
    let zeros = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some((4, false)),
        [0, 0, 0xfe, 0xff, ..] => Some((4, true)),
        [0xff, 0xfe, ..] => Some((2, false)),
        [0xfe, 0xff, ..] => Some((2, true)),
        _ if !bytes.contains(&0) => None,
        _ if zeros(1) * 4 > bytes.len() && zeros(0) * 4 < zeros(1) => Some((2, false)),
        _ if zeros(0) * 4 > bytes.len() && zeros(1) * 4 < zeros(0) => Some((2, true)),
        _ => None,
    }
}

pub(super) fn decode_wide(bytes: &[u8], width: usize, big_endian: bool) -> Result<String, String> {
    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks(width).map(|unit| match big_endian {
        true => unit.iter().fold(0, append),
        false => unit.iter().rev().fold(0, append),
    });
    let text: Option<String> = match width {
        _ if !bytes.len().is_multiple_of(width) => None,
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    text.ok_or_else(|| format!("looks like UTF-{}, but is damaged or cut short", width * 8))
}

fn decode_legacy(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| legacy_character(byte)));
    }
    text
}

/// The character that `byte` stands for where it is not UTF-8.
pub(super) fn legacy_character(byte: u8) -> char {
    // What Windows has from 0x80 on, where Latin-1 has control characters.
    const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let added = byte.checked_sub(0x80).and_then(|index| WINDOWS.chars().nth(index.into()));
    added.unwrap_or(byte.into())
}
