//! The hot core, and how good its estimates turned out to be.

use serde::Serialize;

use crate::report::document::Layout;
use crate::report::{Occasion, Outline, Part, Report, Section, Span};
use crate::text::message;

#[derive(Clone, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct HeatSection {
    /// The estimate of the core, hottest first. After a refutation, the core itself.
    pub heat: Vec<Heat>,
    /// The formulas that have the most of that heat.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hottest: Option<Vec<Part>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy: Option<Vec<Sample>>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Heat {
    #[serde(flatten)]
    pub span: Span,
    /// Above 0, and 1 for the hottest.
    pub heat: f32,
}

/// How close an estimate came to the true core.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sample {
    pub conflicts: u64,
    pub clauses: Accuracy,
    /// Counted in characters.
    pub text: Accuracy,
}

/// In per cent.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Accuracy {
    pub hit: f64,
    pub error: f64,
}

impl Section for HeatSection {
    fn write(&self, outline: &mut Outline, _: &Report) {
        outline.list("heading.hottest", self.hottest.iter().flatten().map(|part| vec![part.describe()]));
        let Some(samples) = self.accuracy.as_ref().filter(|samples| !samples.is_empty()) else { return };
        let headings =
            ["accuracy.conflicts", "accuracy.hit", "accuracy.error"].map(|key| message!(key).to_string());
        let rows = samples.iter().map(|Sample { conflicts, clauses, .. }| {
            vec![conflicts.to_string(), format!("{}%", clauses.hit), format!("{}%", clauses.error)]
        });
        outline.table(
            Some(message!("heading.accuracy")),
            Layout::Headed,
            [headings.to_vec()].into_iter().chain(rows),
        );
    }

    fn shown_before_answer(&self, _: Occasion) -> &'static [&'static str] {
        &["accuracy"]
    }

    fn shorten(&mut self, most: usize) {
        self.heat.truncate(most);
    }
}
