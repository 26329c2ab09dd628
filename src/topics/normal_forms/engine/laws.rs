//! The names of the laws, and what it is to apply one.

use strum::IntoStaticStr;

use crate::logic::{Formula, Junction, Path};

/// A law that comes in two dual forms says which junction it is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Law {
    NegatedConstant,
    DoubleNegation,
    Identity(Junction),
    Domination(Junction),
    ConstantInImplication,
    ConstantInBiconditional,
    ConstantInExclusiveOr,
    ConstantInStroke,
    VacuousQuantifier,
    Idempotence(Junction),
    Complement(Junction),
    Absorption(Junction),
    Reflexivity,
    Associativity(Junction),
    Implication,
    /// About the junction at the top of its result, as is `ExclusiveOr`.
    Biconditional(Junction),
    ExclusiveOr(Junction),
    ExclusiveOrAsBiconditional,
    Nand,
    Nor,
    DeMorgan(Junction),
    NegatedBiconditional,
    NegatedQuantifier,
    /// About the junction that ends up outside, as are the three that follow.
    Distribution(Junction),
    TrivialPart(Junction),
    Consensus(Junction),
    CoveredPart(Junction),
    /// This law and the next keep a function's value only in the rows that matter.
    TakeDontCares(Junction),
    UnneededPart(Junction),
    Abbreviation,
    AddDefinitions,
    DefinitionClauses,
    Renaming,
    QuantifierOut(Junction),
    SharedQuantifier(Junction),
    SkolemConstant,
    SkolemFunction,
    ImplicitUniversal,
    /// No tool uses this law or the ones below, but a student may.
    Brackets,
    Commutativity,
    Contraposition,
    NegatedConditional,
    TwoConditionals,
    QuantifierDuality,
    LikeQuantifiers,
    QuantifierOutOfConditional,
}

impl Law {
    pub fn junction(self) -> Option<Junction> {
        use Law::*;
        match self {
            Identity(junction)
            | Domination(junction)
            | Idempotence(junction)
            | Complement(junction)
            | Absorption(junction)
            | Associativity(junction)
            | Biconditional(junction)
            | ExclusiveOr(junction)
            | DeMorgan(junction)
            | Distribution(junction)
            | TrivialPart(junction)
            | Consensus(junction)
            | QuantifierOut(junction)
            | SharedQuantifier(junction)
            | TakeDontCares(junction)
            | UnneededPart(junction)
            | CoveredPart(junction) => Some(junction),
            _ => None,
        }
    }
}

/// A stretch of a derivation with one purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Phase {
    Simplify,
    Connectives,
    Negations,
    Flatten,
    Distribute,
    DontCares,
    Primes,
    Cover,
    Abbreviate,
    Clauses,
    Prenex,
    Skolem,
    Matrix,
}

/// One use of a law at the top of a formula.
pub struct Application {
    pub law: Law,
    pub result: Formula,
    /// The parts that the law acts on, in the formula and in the result.
    pub before: Vec<Path>,
    pub after: Vec<Path>,
}

impl Application {
    pub fn whole(law: Law, result: Formula) -> Application {
        Application { law, result, before: vec![Path::new()], after: vec![Path::new()] }
    }

    /// For a long junction of which the law concerns only some operands.
    pub fn on_operands(law: Law, result: Formula, before: &[usize], after: &[usize]) -> Application {
        let paths = |indices: &[usize]| indices.iter().map(|&index| vec![index]).collect();
        Application { law, result, before: paths(before), after: paths(after) }
    }
}
