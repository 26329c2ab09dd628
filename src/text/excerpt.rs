//! Shortening a text, to quote it in a message.

use super::Span;

/// How many characters of the user's text an error quotes.
const QUOTED_CHARACTERS: usize = 40;

/// With an ellipsis for what is past this many characters.
pub fn truncate(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// The start of a text, as an error quotes it.
pub fn excerpt(text: &str) -> String {
    truncate(text, QUOTED_CHARACTERS)
}

impl Span {
    /// Its text on one line, with single spaces, in at most this many characters.
    pub fn on_one_line(self, text: &str, most: usize) -> String {
        let words = Vec::from_iter(self.of(text).split_whitespace());
        truncate(&words.join(" "), most)
    }
}
