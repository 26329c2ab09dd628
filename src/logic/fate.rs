//! What a step does to a clause, or to a part of the text.

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Fate {
    Kept,
    Shortened,
    Removed,
    Added,
    Empty,
    /// A minimal core cannot do without it.
    Needed,
}
