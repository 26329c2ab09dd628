//! The first-order tools. `theory` reads the input for those that search, `proof` and `models` check
//! and report what they find, `figure` and `truth_tree` draw it, and `stages` checks the way to the clauses.

pub mod evaluate;
pub mod figure;
pub mod forms;
pub mod herbrand;
pub mod models;
pub mod proof;
pub mod prove;
pub mod stages;
pub mod tableau;
pub mod theory;
pub mod truth_tree;
pub mod unify;
