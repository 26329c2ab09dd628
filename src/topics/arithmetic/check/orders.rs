//! Checking a formula about a dense order by trying everything that can make a difference. A new
//! variable is equal to a point that is there already, or lies in one of the gaps between them.

use super::numbers::{compares, value};
use crate::check::{Check, apply_connective};
use crate::logic::{Atom, Connective, Formula, Name, Quantifier, Shape, Term};
use crate::run::Meter;

/// The most subformulas and points that one check may look at.
const BUDGET: usize = 1_500_000;
/// The points are whole numbers far apart, and each quantifier may halve a gap.
const GAP: i128 = 1 << 64;
const MAX_DEPTH: usize = 60;

struct Evaluator {
    /// Each number as it is written, with its point.
    numbers: Vec<(Term, i128)>,
    values: Vec<(Name, i128)>,
    budget: usize,
}

/// Whether the two have the same value for all values of their free variables.
pub async fn same_in_dense_orders(p: &Formula, q: &Formula, meter: &Meter) -> Check {
    // A proposition is as good as a comparison of a variable of its own.
    let claim = Formula::binary(Connective::Iff, p.clone(), q.clone()).map_atoms(&|atom| match atom {
        Atom::Proposition(name) => {
            Shape::Atom(Atom::equation(Term::Variable(format!("#{name}").into()), Term::Numeral("0".into())))
        }
        _ => Shape::Atom(atom.clone()),
    });
    let mut written: Vec<&Term> =
        claim.atoms().flat_map(Atom::arguments).filter(|term| term.symbol().is_some()).collect();
    let value_of = |term: &Term| value(term, &|_| unreachable!("it is a number"));
    let order = std::collections::BTreeSet::from_iter(written.iter().map(|number| value_of(number)));
    let mut seen = rustc_hash::FxHashSet::default();
    written.retain(|term| seen.insert(*term));
    let numbers = written
        .into_iter()
        .take(BUDGET / 1000)
        .map(|number| (number.clone(), GAP * order.range(..value_of(number)).count() as i128));
    let mut evaluator = Evaluator { numbers: numbers.collect(), values: Vec::new(), budget: BUDGET };
    let holds = evaluator.holds(&claim.universal_closure(), 0);
    meter.spend(BUDGET - evaluator.budget).await;
    holds.into()
}

impl Evaluator {
    fn point(&self, term: &Term) -> Option<i128> {
        match term {
            Term::Variable(name) => {
                self.values.iter().rfind(|(bound, _)| bound == name).map(|&(_, point)| point)
            }
            _ => self.numbers.iter().find(|(number, _)| number == term).map(|&(_, point)| point),
        }
    }

    /// `None` if the budget runs out.
    fn holds(&mut self, formula: &Formula, depth: usize) -> Option<bool> {
        self.budget = self.budget.checked_sub(1).filter(|_| depth < 300 && self.values.len() < MAX_DEPTH)?;
        Some(match formula.shape() {
            Shape::Constant(value) => *value,
            Shape::Atom(Atom::Relation(relation, sides)) => {
                compares(*relation, &self.point(&sides[0])?, &self.point(&sides[1])?)
            }
            Shape::Atom(_) => return None,
            Shape::Not(_) => {
                let under = std::iter::successors(Some(formula), |part| {
                    if let Shape::Not(operand) = part.shape() { Some(operand) } else { None }
                });
                let (negations, operand) = under.enumerate().last()?;
                self.holds(operand, depth + 1)? == (negations % 2 == 0)
            }
            Shape::Binary(connective, [p, q]) => {
                apply_connective(*connective, self.holds(p, depth + 1)?, self.holds(q, depth + 1)?)
            }
            Shape::Junction(junction, operands) => {
                for operand in operands {
                    if self.holds(operand, depth + 1)? != junction.identity() {
                        return Some(!junction.identity());
                    }
                }
                junction.identity()
            }
            Shape::Quantified(quantifier, name, body) => {
                for point in self.candidates() {
                    self.values.push((name.clone(), point));
                    let value = self.holds(body, depth + 1)?;
                    self.values.pop();
                    if value == (*quantifier == Quantifier::Exists) {
                        return Some(value);
                    }
                }
                *quantifier == Quantifier::Forall
            }
        })
    }

    fn candidates(&mut self) -> Vec<i128> {
        let points = std::collections::BTreeSet::from_iter(
            self.numbers.iter().map(|&(_, point)| point).chain(self.values.iter().map(|&(_, point)| point)),
        );
        self.budget = self.budget.saturating_sub(points.len());
        let ends =
            [points.first().map_or(0, |least| least - GAP), points.last().map_or(0, |most| most + GAP)];
        let gaps = points.iter().zip(points.iter().skip(1)).map(|(below, above)| below.midpoint(*above));
        gaps.chain(ends).chain(points.iter().copied()).collect()
    }
}
