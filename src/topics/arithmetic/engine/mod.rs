//! Quantifier elimination: every formula about a dense order, or about the integers with addition,
//! says no more than one without quantifiers.
//!
//! `driver` reduces any quantifier to `∃x` before a formula in a `condition`'s normal form, which is
//! all that a theory has to handle: `dense` for orders, and `cooper` with its `shortcuts` for the
//! integers. `tidy`, `prune` and `factor` make the result readable, and `decide` finds values for
//! formulas that have no quantifiers.

mod condition;
mod constraint;
mod cooper;
pub mod decide;
mod dense;
mod driver;
mod factor;
mod prune;
mod shortcuts;
mod step;
mod tidy;

pub use driver::{Domain, Eliminator};
pub use step::{Bound, Rule, Step};
