//! The forms that a student may be asked to reach.

use crate::logic::{Connective, Formula, Junction, Quantifier, Shape};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Negation {
        keeps_iff: bool,
    },
    /// With the junction that is outside.
    TwoLevel(Junction),
    Prenex,
    Skolem,
    QuantifierFree,
}

impl Goal {
    pub fn is_met_by(self, formula: &Formula) -> bool {
        let is_literal = |it: &Formula| it.as_literal().is_some() || matches!(it.shape(), Shape::Constant(_));
        let is_free =
            |it: &Formula| it.subformulas().all(|part| !matches!(part.shape(), Shape::Quantified(..)));
        let (prefix, matrix) = formula.prefix();
        match self {
            Goal::Negation { keeps_iff } => formula.subformulas().all(|part| match part.shape() {
                Shape::Not(_) => is_literal(part),
                Shape::Binary(connective, _) => keeps_iff && *connective == Connective::Iff,
                _ => true,
            }),
            Goal::TwoLevel(outer) => {
                formula.flattened(outer).iter().flat_map(|part| part.flattened(outer.dual())).all(is_literal)
            }
            Goal::Prenex => is_free(matrix),
            Goal::Skolem => is_free(matrix) && prefix.iter().all(|it| it.0 == Quantifier::Forall),
            Goal::QuantifierFree => is_free(formula),
        }
    }
}
