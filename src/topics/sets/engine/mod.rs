//! Solving constraints on partly known finite sets.
//!
//! A `store` of constraints is simplified by `rewrite`, which may leave choices. What cannot be rewritten is
//! kept, and its `laws` pass `members` from one set to another, or ask for `witnesses`. When nothing more
//! follows, the sets that have just their known members are a `model`, or show which question is still open.
//! `branch` does all that in order, and `search` goes through the choices fairly.
//!
//! `ground` calculates with known sets, `ranks` finds sets that would contain themselves, `numbers` and
//! `sizes` ask Presburger's procedure, and `closing` turns constraints into bindings where there are few ways
//! to meet them.

mod branch;
mod closing;
mod ground;
mod laws;
mod members;
mod model;
mod numbers;
mod ranks;
mod rewrite;
mod search;
mod sizes;
mod step;
mod store;
mod witnesses;

pub use search::{Search, Solution};
pub use step::{Event, Rule, Step};
