//! Checking a formula of Presburger arithmetic by Büchi's method, which has nothing in common with
//! Cooper's. The values that satisfy a formula are the words that a finite automaton accepts.
//!
//! A letter has one digit for each variable, least significant first. The base is −2, in which every
//! integer is written without a sign, and may be followed by any number of zeros.

use std::hash::Hash;

use indexmap::IndexSet;
use num_traits::ToPrimitive;
use rustc_hash::FxBuildHasher;

use super::linear::{excess, remainder};
use crate::check::{Check, apply_connective};
use crate::logic::{Atom, Connective, Formula, Junction, Linear, Name, Quantifier, Relation, Shape};
use crate::run::Meter;

/// The most transitions that one check may build.
const BUDGET: usize = 1_500_000;
const MAX_VARIABLES: usize = 12;

/// A deterministic finite automaton that starts in state 0.
#[derive(Clone)]
struct Automaton {
    variables: Vec<Name>,
    /// By state and then by letter.
    next: Vec<u32>,
    accepts: Vec<bool>,
}

/// Every operation gives `None` once the budget is spent.
struct Builder {
    budget: usize,
    naturals: bool,
}

/// Whether the two have the same value for all values of their free variables.
pub async fn same_on_integers(p: &Formula, q: &Formula, naturals: bool, meter: &Meter) -> Check {
    let mut builder = Builder { budget: BUDGET, naturals };
    let mut has_failed = false;
    let whole = Formula::binary(Connective::Iff, p.clone(), q.clone()).universal_closure().fold(
        |formula, operands: Vec<Option<Automaton>>| {
            let built = operands
                .into_iter()
                .collect::<Option<_>>()
                .filter(|_| !has_failed)
                .and_then(|operands| builder.build(formula, operands));
            has_failed |= built.is_none();
            built
        },
    );
    meter.spend(BUDGET - builder.budget).await;
    whole.map(|automaton| !automaton.accepts.contains(&false)).into()
}

impl Automaton {
    fn step(&self, state: u32, letter: usize) -> u32 {
        self.next[((state as usize) << self.variables.len()) + letter]
    }

    fn negated(mut self) -> Automaton {
        self.accepts.iter_mut().for_each(|accepts| *accepts = !*accepts);
        self
    }

    /// For each letter over `all`, the part of it that this automaton reads.
    fn letters(&self, all: &[Name]) -> Vec<usize> {
        let places: Vec<Option<usize>> =
            self.variables.iter().map(|name| all.iter().position(|other| other == name)).collect();
        let project = |letter: usize| {
            places
                .iter()
                .enumerate()
                .map(|(bit, place)| place.map_or(0, |place| (letter >> place & 1) << bit))
                .sum()
        };
        (0..1 << all.len()).map(project).collect()
    }
}

impl Builder {
    fn build(&mut self, formula: &Formula, mut operands: Vec<Automaton>) -> Option<Automaton> {
        match formula.shape() {
            Shape::Constant(value) => {
                Some(Automaton { variables: Vec::new(), next: vec![0], accepts: vec![*value] })
            }
            Shape::Atom(Atom::Relation(relation, sides)) if *relation != Relation::Divides => {
                self.comparison(*relation, &excess(&sides[0], &sides[1]))
            }
            Shape::Atom(Atom::Relation(_, sides)) => {
                let quotient = Name::from("#");
                let (_, remainder) = remainder(sides, quotient.clone())?;
                let equation = self.comparison(Relation::Equal, &remainder)?;
                self.exists(&quotient, equation)
            }
            Shape::Atom(atom) => {
                self.comparison(Relation::Greater, &Linear::variable(&format!("#{}", atom.symbol()).into()))
            }
            Shape::Not(_) => operands.pop().map(Automaton::negated),
            Shape::Binary(connective, _) => {
                self.product(&operands[0], &operands[1], &|p, q| apply_connective(*connective, p, q))
            }
            Shape::Junction(junction, _) => {
                let join = |p, q| if *junction == Junction::And { p && q } else { p || q };
                operands[1..]
                    .iter()
                    .try_fold(operands[0].clone(), |whole, operand| self.product(&whole, operand, &join))
            }
            Shape::Quantified(quantifier, name, _) => {
                let dual = |automaton: Automaton| {
                    if *quantifier == Quantifier::Forall { automaton.negated() } else { automaton }
                };
                let mut body = dual(operands.pop()?);
                if self.naturals {
                    let natural = self.comparison(Relation::AtLeast, &Linear::variable(name))?;
                    body = self.product(&body, &natural, &|p, q| p && q)?;
                }
                self.exists(name, body).map(dual)
            }
        }
    }

    /// The states that can be reached, with those merged that accept the same words.
    fn explore<State: Eq + Hash>(
        &mut self,
        variables: Vec<Name>,
        start: State,
        step: &dyn Fn(&State, usize) -> (State, usize),
        accepts: &dyn Fn(&State) -> bool,
    ) -> Option<Automaton> {
        let letters = 1 << variables.len();
        let mut next = Vec::new();
        let mut states = IndexSet::<State, FxBuildHasher>::from_iter([start]);
        while next.len() < states.len() * letters {
            let (target, cost) = step(&states[next.len() / letters], next.len() % letters);
            self.budget = self.budget.checked_sub(cost)?;
            next.push(states.insert_full(target).0 as u32);
        }
        self.minimise(Automaton { variables, next, accepts: states.iter().map(accepts).collect() })
    }

    /// Moore's algorithm: classes of states are split by where their letters lead, until none splits.
    fn minimise(&mut self, Automaton { variables, next, accepts }: Automaton) -> Option<Automaton> {
        let mut classes = Vec::from_iter(accepts.iter().map(|&accepting| u32::from(accepting)));
        let mut count = 0;
        loop {
            self.budget = self.budget.checked_sub(next.len() / 4 + accepts.len())?;
            let rows = next.chunks(1 << variables.len()).zip(&classes);
            let rows: Vec<u32> = rows
                .flat_map(|(row, &class)| row.iter().map(|&target| classes[target as usize]).chain([class]))
                .collect();
            let mut signatures = IndexSet::<&[u32], FxBuildHasher>::default();
            classes = rows
                .chunks((1 << variables.len()) + 1)
                .map(|row| signatures.insert_full(row).0 as u32)
                .collect();
            if count == signatures.len() {
                let mut merged = Automaton { next: Vec::new(), accepts: Vec::new(), variables };
                for (state, row) in next.chunks(1 << merged.variables.len()).enumerate() {
                    if classes[state] as usize == merged.accepts.len() {
                        merged.accepts.push(accepts[state]);
                        merged.next.extend(row.iter().map(|&target| classes[target as usize]));
                    }
                }
                return Some(merged);
            }
            count = signatures.len();
        }
    }

    /// A state `(sign, bound)` accepts the rest `x` of the word if `sign · a · x ≤ bound`.
    fn at_most_zero(&mut self, linear: &Linear) -> Option<Automaton> {
        let small = |number: &num_bigint::BigInt| {
            number
                .to_i128()
                .filter(|number| number.unsigned_abs() < 1 << 120 && linear.terms.len() <= MAX_VARIABLES)
        };
        let coefficients: Vec<i128> =
            linear.terms.iter().map(|(_, coefficient)| small(coefficient)).collect::<Option<_>>()?;
        let step = |&(sign, bound): &(i128, i128), letter: usize| {
            let digits: i128 = coefficients
                .iter()
                .enumerate()
                .map(|(bit, coefficient)| coefficient * (letter >> bit & 1) as i128)
                .sum();
            ((-sign, (bound - sign * digits) >> 1), 1)
        };
        self.explore(
            linear.terms.iter().map(|(name, _)| name.clone()).collect(),
            (1, -small(&linear.constant)?),
            &step,
            &|&(_, bound)| bound >= 0,
        )
    }

    fn comparison(&mut self, relation: Relation, difference: &Linear) -> Option<Automaton> {
        let (at_most, at_least) = (self.at_most_zero(difference)?, self.at_most_zero(&-difference)?);
        self.product(&at_most, &at_least, &|at_most, at_least| {
            super::numbers::compares(relation, &at_least, &at_most)
        })
    }

    fn product(
        &mut self,
        p: &Automaton,
        q: &Automaton,
        connective: &dyn Fn(bool, bool) -> bool,
    ) -> Option<Automaton> {
        let variables = Vec::from_iter(
            p.variables.iter().chain(q.variables.iter().filter(|name| !p.variables.contains(name))).cloned(),
        );
        if variables.len() > MAX_VARIABLES {
            return None;
        }
        let [left, right] = [p.letters(&variables), q.letters(&variables)];
        let step = |&(a, b): &(i128, i128), letter: usize| {
            ((p.step(a as u32, left[letter]).into(), q.step(b as u32, right[letter]).into()), 1)
        };
        self.explore(variables, (0, 0), &step, &|&(a, b)| {
            connective(p.accepts[a as usize], q.accepts[b as usize])
        })
    }

    /// Guesses the variable's digits, by the subset construction. It may need more digits than the others.
    fn exists(&mut self, name: &Name, mut body: Automaton) -> Option<Automaton> {
        let Some(place) = body.variables.iter().position(|other| other == name) else { return Some(body) };
        while let Some(state) = (0..body.accepts.len()).find(|&state| {
            self.budget = self.budget.saturating_sub(1);
            self.budget > 0
                && !body.accepts[state]
                && [0, 1 << place].iter().any(|&digit| body.accepts[body.step(state as u32, digit) as usize])
        }) {
            body.accepts[state] = true;
        }
        let variables = Vec::from_iter(body.variables.iter().filter(|other| *other != name).cloned());
        let letters = body.letters(&variables);
        let step = |states: &Vec<u32>, letter: usize| {
            let mut next =
                Vec::from_iter(states.iter().flat_map(|&state| {
                    [0, 1 << place].map(|digit| body.step(state, letters[letter] | digit))
                }));
            next.sort_unstable();
            next.dedup();
            (next, 2 + states.len())
        };
        self.explore(variables, vec![0], &step, &|states| {
            states.iter().any(|&state| body.accepts[state as usize])
        })
    }
}
