//! Hands the comparisons of a store to Presburger's procedure. A product of unknowns counts as one more
//! unknown.

use indexmap::IndexSet;
use num_bigint::BigInt;
use rustc_hash::FxBuildHasher;

use super::store::Store;
use crate::logic::{Formula, Junction, Linear, Name, Numbers, Operator, Relation};
use crate::run::{Limit, Meter, Recorder};
use crate::topics::arithmetic::engine::decide::{Decider, Decision, Values, compared};
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Shape, Sort, Term};

#[derive(Default)]
pub struct Arithmetic {
    unknowns: IndexSet<Term, FxBuildHasher>,
    /// Each formula, with the constraint that it stands for, if it stands for one.
    formulas: Vec<(Formula, Option<Goal>)>,
    values: Values,
}

impl Store {
    pub fn is_arithmetic(&self, constraint: &Constraint) -> bool {
        constraint.kind.is_comparison()
            || constraint.kind == Kind::Equal
                && constraint.arguments.iter().all(|side| self.has_sort(side, Sort::Integer))
    }
}

impl Arithmetic {
    /// A choice among comparisons counts too, which spares going through its cases.
    pub fn of(store: &Store) -> Arithmetic {
        let mut arithmetic = Arithmetic::default();
        for constraint in &store.kept {
            let origin = Goal::Atom(constraint.clone());
            if store.is_arithmetic(constraint) {
                arithmetic.require(&origin, Some(origin.clone()));
            } else if let (Kind::Size, [set, size]) = (constraint.kind, &*constraint.arguments) {
                let least = set.as_set().map_or(0, |set| {
                    set.elements.iter().filter(|element| element.is_ground()).count().max(1)
                });
                let most = set
                    .as_set()
                    .filter(|set| set.rest.is_none())
                    .map(|set| Kind::AtMost.of([size, &Term::integer(set.count())]));
                arithmetic.require(
                    &Goal::all(most.into_iter().chain([Kind::AtMost.of([&Term::integer(least), size])])),
                    Some(origin),
                );
            }
        }
        for (goal, choice) in &store.choices {
            if choice
                .cases
                .iter()
                .flat_map(Goal::constraints)
                .all(|constraint| store.is_arithmetic(constraint))
            {
                arithmetic.require(&Goal::Any(choice.cases.clone()), Some(goal.clone()));
            }
        }
        arithmetic
    }

    fn name(&mut self, term: &Term) -> Name {
        let (index, _) = self.unknowns.insert_full(term.clone());
        format!("x{index}").into()
    }

    pub fn linear(&mut self, term: &Term) -> Linear {
        match term.shape() {
            Shape::Integer(value) => Linear::constant(value.clone()),
            Shape::Arithmetic(operator, [a, b]) => match (operator, self.linear(a), self.linear(b)) {
                (Operator::Plus, a, b) => &a + &b,
                (Operator::Minus, a, b) => &a - &b,
                (_, a, b) if a.terms.is_empty() => &b * &a.constant,
                (_, a, b) if b.terms.is_empty() => &a * &b.constant,
                _ => Linear::variable(&self.name(term)),
            },
            _ => Linear::variable(&self.name(term)),
        }
    }

    fn formula(&mut self, goal: &Goal) -> Formula {
        let (junction, parts) = match goal {
            Goal::All(parts) => (Junction::And, parts),
            Goal::Any(parts) => (Junction::Or, parts),
            Goal::Atom(Constraint { kind, holds, arguments }) => {
                let relations = match kind {
                    Kind::Less => [Relation::AtLeast, Relation::Less],
                    Kind::AtMost => [Relation::Greater, Relation::AtMost],
                    _ => [Relation::Unequal, Relation::Equal],
                };
                return compared(
                    &(&self.linear(&arguments[0]) - &self.linear(&arguments[1])),
                    relations[usize::from(*holds)],
                );
            }
        };
        Formula::join(junction, Vec::from_iter(parts.iter().map(|part| self.formula(part))))
    }

    /// Adds a goal that has only comparisons and equations.
    pub fn require(&mut self, goal: &Goal, origin: Option<Goal>) {
        let formula = self.formula(goal);
        self.formulas.push((formula, origin));
    }

    pub fn compare(&mut self, a: &Linear, relation: Relation, b: &Linear) {
        self.formulas.push((compared(&(a - b), relation), None));
    }

    /// Finds values, or else gives the constraints that have none.
    pub async fn solve(&mut self, meter: &Meter) -> Result<Result<(), Goal>, Limit> {
        if self.formulas.is_empty() {
            return Ok(Ok(()));
        }
        let mut decider = Decider::new(Numbers::Integers);
        let assumptions = Vec::from_iter(self.formulas.iter().map(|(formula, _)| decider.encode(formula)));
        meter.spend(300 * assumptions.len()).await;
        Ok(match decider.decide(&assumptions, meter, &mut Recorder::off()).await? {
            Decision::Sat(values, _) => {
                self.values = values;
                Ok(())
            }
            Decision::Unsat(blamed) => {
                let blamed =
                    self.formulas.iter().zip(&assumptions).filter(|(_, literal)| blamed.contains(literal));
                Err(Goal::All(blamed.filter_map(|((_, origin), _)| origin.clone()).collect()))
            }
        })
    }

    pub fn value(&self, linear: &Linear) -> BigInt {
        linear
            .terms
            .iter()
            .filter_map(|(name, factor)| Some(self.values.get(name)?.numer() * factor))
            .sum::<BigInt>()
            + &linear.constant
    }

    pub fn value_of(&mut self, term: &Term) -> BigInt {
        let linear = self.linear(term);
        self.value(&linear)
    }
}
