//! What the tools that work on clauses add to a report.

mod heat;
mod listings;
mod search;

pub use heat::{Accuracy, Heat, HeatSection, Sample};
pub use listings::{Listed, Listing, ListingsSection};
pub use search::{ConflictsSection, ImplicationsSection, Implied, ProofLine, Refutation, RefutationSection};
