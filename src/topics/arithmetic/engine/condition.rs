//! Formulas without quantifiers in a normal form: constraints and propositions under `∧` and `∨`,
//! with no constant inside and no junction directly under its like.

use super::constraint::Constraint;
use crate::logic::{Atom, Connective, Formula, Junction, Name, Numbers, Shape};
use crate::run::{Limit, limit};

/// The most symbols in a formula while its quantifiers are eliminated, and the most alternations of
/// `∧` and `∨` in a condition.
pub const MAX_SIZE: usize = 150_000;
const MAX_DEPTH: usize = 200;

/// Refuses a formula of this many symbols if that is too many.
pub fn check_size(symbols: usize) -> Result<(), Limit> {
    if symbols > MAX_SIZE { Err(limit!("limit.elimination", most = MAX_SIZE)) } else { Ok(()) }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Constraint(Constraint),
    Proposition(Name, bool),
    /// With no operands, it is the junction's identity.
    Junction(Junction, Vec<Condition>),
}

impl From<Result<Constraint, bool>> for Condition {
    fn from(constraint: Result<Constraint, bool>) -> Condition {
        constraint.map_or_else(Condition::constant, Condition::Constraint)
    }
}

impl Condition {
    pub fn constant(value: bool) -> Condition {
        Condition::Junction(if value { Junction::And } else { Junction::Or }, Vec::new())
    }

    pub fn join(junction: Junction, operands: impl IntoIterator<Item = Condition>) -> Condition {
        let mut flat = Vec::new();
        for operand in operands {
            match operand {
                Condition::Junction(kind, inner) if kind == junction => flat.extend(inner),
                Condition::Junction(_, ref inner) if inner.is_empty() => return operand,
                _ => flat.push(operand),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Condition::Junction(junction, flat) }
    }

    /// The formula has no quantifiers.
    pub fn of(formula: &Formula, numbers: Numbers) -> Result<Condition, Limit> {
        // The normal form has two copies of each side of `↔` and `⊕`.
        let (size, depth) = formula.fold(|formula, operands: Vec<(usize, usize)>| {
            let is_doubled = matches!(formula.shape(), Shape::Binary(Connective::Iff | Connective::Xor, _));
            let copies = if is_doubled { 2 } else { 1 };
            let levels = copies - usize::from(operands.len() == 1);
            let size = operands
                .iter()
                .fold(1, |sum: usize, (size, _)| sum.saturating_add(size.saturating_mul(copies)));
            let depth = operands.iter().map(|(_, depth)| depth + levels).max().unwrap_or(0);
            (size, depth)
        });
        check_size(size)?;
        if depth > MAX_DEPTH {
            return Err(limit!("limit.alternations", most = MAX_DEPTH));
        }
        Ok(Condition::read(formula, true, numbers))
    }

    fn read(mut formula: &Formula, mut asserted: bool, numbers: Numbers) -> Condition {
        while let Shape::Not(operand) = formula.shape() {
            formula = operand;
            asserted = !asserted;
        }
        let join = |junction: Junction, parts: &mut dyn Iterator<Item = (&Formula, bool)>| {
            let junction = if asserted { junction } else { junction.dual() };
            Condition::join(
                junction,
                parts.map(|(part, sign)| Condition::read(part, sign == asserted, numbers)),
            )
        };
        match formula.shape() {
            Shape::Constant(value) => Condition::constant(*value == asserted),
            Shape::Atom(Atom::Relation(relation, sides)) => {
                let constraint = Condition::from(Constraint::of(*relation, sides, numbers));
                if asserted { constraint } else { constraint.negated(numbers) }
            }
            Shape::Atom(atom) => Condition::Proposition(atom.symbol().into(), asserted),
            Shape::Junction(junction, operands) => {
                join(*junction, &mut operands.iter().map(|operand| (operand, true)))
            }
            Shape::Binary(Connective::Implies, [p, q]) => {
                join(Junction::Or, &mut [(p, false), (q, true)].into_iter())
            }
            Shape::Binary(Connective::Nand, [p, q]) => {
                join(Junction::Or, &mut [(p, false), (q, false)].into_iter())
            }
            Shape::Binary(Connective::Nor, [p, q]) => {
                join(Junction::And, &mut [(p, false), (q, false)].into_iter())
            }
            Shape::Binary(connective, [p, q]) => {
                let agree = (*connective == Connective::Iff) == asserted;
                let case = |first| {
                    Condition::join(
                        Junction::And,
                        [Condition::read(p, first, numbers), Condition::read(q, first == agree, numbers)],
                    )
                };
                Condition::join(Junction::Or, [case(true), case(false)])
            }
            Shape::Not(_) | Shape::Quantified(..) => unreachable!("inner quantifiers go first"),
        }
    }

    pub fn negated(&self, numbers: Numbers) -> Condition {
        match self {
            Condition::Constraint(constraint) => Condition::Constraint(constraint.negated(numbers)),
            Condition::Proposition(name, holds) => Condition::Proposition(name.clone(), !holds),
            Condition::Junction(junction, operands) => Condition::Junction(
                junction.dual(),
                operands.iter().map(|operand| operand.negated(numbers)).collect(),
            ),
        }
    }

    /// The operands if this is that junction, and otherwise the condition alone.
    pub fn operands_of(&self, junction: Junction) -> &[Condition] {
        match self {
            Condition::Junction(kind, operands) if *kind == junction => operands,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn constraints(&self) -> Vec<&Constraint> {
        match self {
            Condition::Constraint(constraint) => vec![constraint],
            Condition::Proposition(..) => Vec::new(),
            Condition::Junction(_, operands) => operands.iter().flat_map(Condition::constraints).collect(),
        }
    }

    pub fn map(&self, change: &dyn Fn(&Constraint) -> Condition) -> Condition {
        match self {
            Condition::Constraint(constraint) => change(constraint),
            Condition::Proposition(..) => self.clone(),
            Condition::Junction(junction, operands) => {
                Condition::join(*junction, operands.iter().map(|operand| operand.map(change)))
            }
        }
    }

    pub fn to_formula(&self, focus: Option<&Name>, numbers: Numbers) -> Formula {
        match self {
            Condition::Constraint(constraint) => constraint.to_formula(focus, numbers),
            Condition::Proposition(name, true) => Formula::atom(Atom::Proposition(name.clone())),
            Condition::Proposition(name, false) => Formula::atom(Atom::Proposition(name.clone())).negated(),
            Condition::Junction(junction, operands) => {
                Formula::join(*junction, operands.iter().map(|operand| operand.to_formula(focus, numbers)))
            }
        }
    }
}
