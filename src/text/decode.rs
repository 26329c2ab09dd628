//! From the bytes of a file to text. The page and the CLI both come through here.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    /// Nothing marks this one: it is the guess for bytes that are not UTF-8, so tell the user.
    Windows1252,
}

pub fn decode(bytes: Vec<u8>) -> (String, Encoding) {
    match bytes.as_slice() {
        [0xEF, 0xBB, 0xBF, rest @ ..] => (String::from_utf8_lossy(rest).into_owned(), Encoding::Utf8),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Without a mark, UTF-16 shows by the zero half of its ASCII characters.
        all => match all.iter().take(256).position(|&byte| byte == 0) {
            Some(zero) if all.len() % 2 == 0 && zero % 2 == 1 => utf16(all, u16::from_le_bytes),
            Some(_) if all.len() % 2 == 0 => utf16(all, u16::from_be_bytes),
            _ => match String::from_utf8(bytes) {
                Ok(text) => (text, Encoding::Utf8),
                Err(error) => (error.as_bytes().iter().map(windows_1252).collect(), Encoding::Windows1252),
            },
        },
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Encoding) {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xFFFD, unit));
    (char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect(), Encoding::Utf16)
}

/// Windows-1252 is Latin-1 but for 32 codes. A library would bring every Asian table to the page.
fn windows_1252(&byte: &u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    byte.checked_sub(0x80).and_then(|index| FROM_0X80.chars().nth(index.into())).unwrap_or(byte.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unicode_files_give_the_same_text_with_or_without_a_mark() {
        let text = "¬año ∧ 𝑝\n";
        for saved in [text.to_string(), format!("\u{feff}{text}")] {
            assert_eq!(decode(saved.clone().into_bytes()).0, text);
            assert_eq!(decode(saved.encode_utf16().flat_map(u16::to_le_bytes).collect()).0, text);
            assert_eq!(decode(saved.encode_utf16().flat_map(u16::to_be_bytes).collect()).0, text);
        }
    }

    #[test]
    fn other_bytes_are_read_as_windows_1252() {
        assert_eq!(decode(b"\xACa\xF1o \x95 p\x92".to_vec()), ("¬año • p’".into(), Encoding::Windows1252));
    }
}
