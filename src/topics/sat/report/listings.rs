//! The lists of minimal cores and of minimal repairs.

use serde::Serialize;

use crate::report::{Outline, Report, Section, Span, Verdict};
use crate::text::{Message, message};

#[derive(Clone, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ListingsSection {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cores: Option<Listing>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repairs: Option<Listing>,
}

/// Minimal cores or minimal repairs, the smallest first.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Listing {
    pub sets: Vec<Listed>,
    /// Whether it is known that there are no others.
    pub complete: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Listed {
    pub description: Message,
    pub spans: Vec<Span>,
}

impl Section for ListingsSection {
    fn write(&self, outline: &mut Outline, report: &Report) {
        let repairs =
            if report.verdict == Verdict::Valid { "heading.repairs.argument" } else { "heading.repairs" };
        for (listing, heading) in [(&self.cores, "heading.cores"), (&self.repairs, repairs)] {
            let Some(listing) = listing else { continue };
            let closing = if listing.sets.is_empty() { "listing.none" } else { "listing.complete" };
            let sets = listing.sets.iter().map(|set| set.description.clone());
            let sentences = sets.chain(listing.complete.then(|| message!(closing)));
            outline.list(heading, sentences.map(|sentence| vec![sentence.to_string()]));
        }
    }

    fn shorten(&mut self, most: usize) {
        for listing in self.cores.iter_mut().chain(&mut self.repairs) {
            listing.sets.iter_mut().for_each(|set| set.spans.truncate(most));
        }
    }
}
