//! What the tools for arithmetic add to a report.

use serde::Serialize;

use crate::report::Section;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct OtherNumbersSection {
    /// A tool that takes the same text to be about other numbers.
    pub compare_with: &'static str,
}

impl Section for OtherNumbersSection {}
