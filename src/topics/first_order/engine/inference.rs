//! A line of a refutation, in a form that the checker can replay and a student can read.

use crate::logic::{Formula, Name, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    /// The input clause of this index.
    Given(usize),
    Resolution,
    Factoring,
    /// Drops `s ≠ t` where the two sides unify.
    Reflexivity,
    /// The first premise's equation replaces a term in the second.
    Paramodulation,
    EqualityFactoring,
    /// The other premises are equations that simplify the first.
    Demodulation,
    EqualityAxiom,
    Instance,
    /// A lemma of the SAT solver.
    Propagation,
}

pub struct Inference {
    pub literals: Vec<Formula>,
    pub rule: Rule,
    /// Earlier lines, each with what is put for its variables, all at once.
    pub premises: Vec<(usize, Vec<(Name, Term)>)>,
}
