//! A table of logic with headings, such as a matrix or the values of a function.

use serde::Serialize;

/// The first row and the first column are headings.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Grid {
    pub rows: Vec<Vec<String>>,
    pub hidden: usize,
}
