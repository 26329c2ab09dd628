//! The parts of a report that point into the user's text.

use serde::Serialize;

use crate::text::{Message, Severity};

/// A stretch of the text. Lines and columns count characters from 1; the end is exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Span {
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
    /// With `to`: offsets in UTF-16 code units, as JavaScript indexes strings.
    pub(crate) from: u32,
    pub(crate) to: u32,
    #[serde(skip)]
    pub(crate) bytes: crate::text::Span,
}

impl Span {
    /// For slicing the text in Rust.
    pub fn bytes(&self) -> std::ops::Range<usize> {
        self.bytes.start()..self.bytes.end()
    }
}

/// An error or a notice about the text.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Diagnostic {
    #[serde(flatten)]
    pub span: Span,
    pub severity: Severity,
    pub message: String,
    pub(crate) fixes: Vec<Fix>,
}

impl Diagnostic {
    /// What the user could do about it, in words.
    pub fn suggestions(&self) -> impl Iterator<Item = String> {
        self.fixes.iter().map(|fix| match &fix.action {
            Action::Edit { .. } => fix.label.to_string(),
            Action::Option { key, value } => format!("{} (`{key}={value}`)", fix.label),
            Action::Tool { tool } => format!("{} (`{tool}`)", fix.label),
        })
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fix {
    pub label: Message,
    pub action: Action,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Action {
    Edit { edits: Vec<Edit> },
    Option { key: &'static str, value: &'static str },
    Tool { tool: &'static str },
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Edit {
    #[serde(flatten)]
    pub span: Span,
    pub insert: String,
}

/// One input formula, as it was understood.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Line {
    pub span: Span,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    pub formula: String,
    pub conclusion: bool,
    /// The formula again, if it has variables.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pieces: Option<Vec<Scoped>>,
}

/// A run of a printed formula that is one variable, or none.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Scoped {
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub occurrence: Option<Occurrence>,
    /// The quantifier of this variable. A formula's quantifiers are numbered from 0, from the left.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub binder: Option<usize>,
    /// The quantifiers that this is part of, or in the scope of.
    pub scopes: Vec<usize>,
    /// Where that quantifier is written, with its scope.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Occurrence {
    Binding,
    Bound,
    Free,
}
