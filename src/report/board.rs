//! What a game shows, and which of it can be chosen.

use serde::Serialize;

use crate::text::{Message, message};

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Section {
    pub heading: Message,
    pub layout: Arrangement,
    pub groups: Vec<Group>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Arrangement {
    /// Each group is a set of literals.
    Sets,
    Flow,
    Lines,
    /// Each group is a row, and the first has the headings.
    Grid,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Group {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<usize>,
    pub tokens: Vec<Token>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Token {
    pub text: String,
    /// If it can be chosen: what it is, and what a move calls it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pick: Option<(Kind, String)>,
    /// The value that a literal or a cell has.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<bool>,
    /// What its game calls it.
    #[serde(skip)]
    pub index: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Cell,
    Literal,
    Clause,
    Level,
    Line,
    Term,
}

impl Section {
    pub fn new(
        heading: &'static str,
        layout: Arrangement,
        groups: impl IntoIterator<Item = Group>,
    ) -> Section {
        Section { heading: message!(heading), layout, groups: groups.into_iter().collect() }
    }
}

impl Group {
    pub fn new(number: Option<usize>, tokens: impl IntoIterator<Item = Token>) -> Group {
        Group { number, tokens: tokens.into_iter().collect() }
    }
}

impl Token {
    pub fn fixed(text: String) -> Token {
        Token { text, ..Token::default() }
    }

    /// A move's words are parted by spaces, so a name loses its own.
    pub fn new(text: String, kind: Kind, name: impl ToString, index: usize) -> Token {
        Token { text, pick: Some((kind, name.to_string().replace(' ', ""))), value: None, index }
    }
}
