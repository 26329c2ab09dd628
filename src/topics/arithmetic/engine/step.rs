//! The steps of an elimination.

use num_bigint::BigInt;

use crate::logic::{Formula, Name, Term};
use crate::topics::normal_forms::engine::Excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    Vacuous,
    Narrow,
    Share,
    Relativise,
    Dual,
    Normalise,
    Tidy,
    Prune,
    Factor,
    // For a dense order.
    Reflexive,
    Trichotomy,
    Cases,
    NoLowerBound,
    NoUpperBound,
    Between,
    TestPoints,
    // For both theories.
    Equation,
    // For the integers.
    UnitCoefficients,
    Unbounded,
    Shadow,
    Congruence,
    Combine,
    Cooper,
    /// The outermost quantifiers of a sentence are settled by a search for values.
    Search,
}

pub struct Bound {
    pub term: Term,
    pub is_strict: bool,
}

pub enum Step {
    Rewrite {
        rule: Rule,
        variable: Option<Name>,
        before: Excerpt,
        after: Excerpt,
    },
    Bounds {
        variable: Name,
        lower: Vec<Bound>,
        upper: Vec<Bound>,
    },
    /// What the formula says of all values that are low enough, or else high enough.
    Infinity {
        variable: Name,
        is_low: bool,
        formula: Formula,
    },
    /// The values just past which the formula can turn true, and the period of its divisibility conditions.
    Boundary {
        variable: Name,
        is_low: bool,
        points: Vec<Term>,
        conditions: Vec<Formula>,
        period: BigInt,
    },
}

/// What a theory makes of `∃x`, by one rule, and the steps that prepare for it.
pub struct Elimination {
    pub rule: Rule,
    pub result: Formula,
    pub asides: Vec<Step>,
}

impl Elimination {
    pub fn by(rule: Rule, result: Formula) -> Elimination {
        Elimination { rule, result, asides: Vec::new() }
    }
}
