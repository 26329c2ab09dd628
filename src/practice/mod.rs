//! Judging a student's steps.
//!
//! A written line is right if it says the same as the line before, which the provers decide. This
//! module says *why*: `explain` searches for the `rewrites` that lead to it, be they laws or common
//! mistakes. `skolem` reduces a Skolem step to an equivalence. In `games` a step is chosen, not written.

pub mod exercise;
mod explain;
pub mod games;
mod goal;
mod rewrites;
pub mod skolem;

pub use explain::{Likeness, diagnose, explain};
pub use goal::Goal;
pub use rewrites::Mistake;
