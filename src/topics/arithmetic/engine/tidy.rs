//! Tidying a condition with what is known of order and remainders. The constraints on one expression
//! are merged, and what they say is used in the conditions beside them. A disjunction is tidied as the
//! negation of a conjunction.

use indexmap::{IndexMap, IndexSet};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::condition::Condition;
use super::constraint::{Constraint, Test, holds};
use crate::logic::{Junction, Linear, Numbers, Relation};
use crate::run::Meter;

/// A merge compares every pair, so more constraints on one expression than this are left as they are.
const MAX_MERGED: usize = 200;

struct Tidier {
    numbers: Numbers,
    /// What holds around the part being tidied, for each expression.
    known: FxHashMap<Linear, Vec<Test>>,
    propositions: Vec<Condition>,
}

/// The result is equivalent to `condition` wherever `given` holds.
pub async fn tidy(condition: &Condition, given: &Condition, numbers: Numbers, meter: &Meter) -> Condition {
    let mut tidier = Tidier { numbers, known: FxHashMap::default(), propositions: Vec::new() };
    for Constraint { form, test } in given.constraints() {
        tidier.known.entry(form.clone()).or_default().push(test.clone());
    }
    let mut last = condition.clone();
    // What one pass uncovers, the next can use.
    for _ in 0..5 {
        meter.spend(40 * last.constraints().len()).await;
        let next = tidier.tidy(&last);
        if next == last {
            break;
        }
        last = next;
    }
    last
}

fn passes(test: &Test, value: &BigRational) -> bool {
    match test {
        Test::Compare(relation, bound) => holds(*relation, value, bound),
        Test::Remainder { modulus, remainder, holds } => {
            (value.to_integer().mod_floor(modulus) == *remainder) == *holds
        }
    }
}

/// Whether every value that passes the first passes the second.
fn implies(first: &Test, second: &Test) -> bool {
    use Relation::*;
    match (first, second) {
        (Test::Compare(Equal, value), _) => passes(second, value),
        (_, Test::Compare(Unequal, value)) => !passes(first, value),
        (Test::Compare(relation @ (Less | AtMost), a), Test::Compare(other @ (Less | AtMost), b)) => {
            a < b || (a == b && (relation, other) != (&AtMost, &Less))
        }
        (Test::Compare(relation @ (Greater | AtLeast), a), Test::Compare(other @ (Greater | AtLeast), b)) => {
            a > b || (a == b && (relation, other) != (&AtLeast, &Greater))
        }
        (
            Test::Remainder { modulus: m, remainder: r, holds: true },
            Test::Remainder { modulus: n, remainder: s, holds },
        ) => {
            let agree = (r - s).is_multiple_of(&m.gcd(n));
            if *holds { agree && m.is_multiple_of(n) } else { !agree }
        }
        _ => first == second,
    }
}

impl Tidier {
    fn tidy(&mut self, condition: &Condition) -> Condition {
        match condition {
            Condition::Junction(Junction::Or, _) => {
                let denied = condition.negated(self.numbers);
                self.conjunction(denied.operands_of(Junction::And), true).negated(self.numbers)
            }
            _ => self.conjunction(condition.operands_of(Junction::And), false),
        }
    }

    /// If `is_denial`, the operands are negated ones, and are turned back to be tidied themselves.
    fn conjunction(&mut self, operands: &[Condition], is_denial: bool) -> Condition {
        // Constraints are grouped by expression (`Ok`), in order of appearance. Others stand alone (`Err`).
        let mut groups = IndexMap::<Result<&Linear, &Condition>, Vec<Test>, FxBuildHasher>::default();
        for operand in operands {
            match operand {
                Condition::Constraint(Constraint { form, test }) => {
                    groups.entry(Ok(form)).or_default().push(test.clone())
                }
                _ => _ = groups.entry(Err(operand)).or_default(),
            }
        }
        let mut restore = Vec::new();
        let propositions = self.propositions.len();
        let mut results: Vec<Option<Condition>> = Vec::new();
        for (key, tests) in &groups {
            results.push(match *key {
                Ok(form) => {
                    restore.push((form, self.known.get(form).map_or(0, Vec::len)));
                    Some(self.merge(form, tests))
                }
                Err(proposition @ Condition::Proposition(..)) => Some(self.assume_proposition(proposition)),
                Err(_) => None,
            });
        }
        let mut distinct = IndexSet::<Condition, FxBuildHasher>::default();
        for (result, key) in results.into_iter().zip(groups.keys()) {
            distinct.insert(result.unwrap_or_else(|| match key.expect_err("it is compound") {
                compound if is_denial => self.tidy(&compound.negated(self.numbers)).negated(self.numbers),
                compound => self.tidy(compound),
            }));
        }
        for (form, length) in restore {
            self.known.entry(form.clone()).or_default().truncate(length);
        }
        self.propositions.truncate(propositions);
        Condition::join(Junction::And, distinct)
    }

    /// The proposition's value if the surroundings fix it. Otherwise it stays, and becomes known.
    fn assume_proposition(&mut self, proposition: &Condition) -> Condition {
        if self.propositions.contains(proposition) {
            Condition::constant(true)
        } else if self.propositions.contains(&proposition.negated(self.numbers)) {
            Condition::constant(false)
        } else {
            self.propositions.push(proposition.clone());
            proposition.clone()
        }
    }

    /// The tests of one expression, without those that the others or the surroundings imply. What is
    /// left becomes known.
    fn merge(&mut self, form: &Linear, tests: &[Test]) -> Condition {
        let numbers = self.numbers;
        let known = self.known.entry(form.clone()).or_default();
        let constraint = |test: &Test| Constraint { form: form.clone(), test: test.clone() };
        let mut kept = Vec::<Test>::new();
        let mut pending: Vec<Test> = tests.iter().rev().cloned().collect();
        while let Some(test) = pending.pop() {
            let denial = constraint(&test).negated(numbers).test;
            let mut others = known.iter().chain(&kept).take(MAX_MERGED);
            if others.clone().any(|other| implies(other, &denial)) {
                return Condition::constant(false);
            } else if others.any(|other| implies(other, &test)) {
                continue;
            }
            if kept.len() < MAX_MERGED {
                kept.retain(|other| !implies(&test, other));
            }
            let combined = |other| combine(&test, other, numbers).or_else(|| combine(other, &test, numbers));
            if let Some(stronger) = kept.iter().take(MAX_MERGED).find_map(combined) {
                pending.push(stronger);
            }
            kept.push(test);
        }
        known.extend(kept.iter().cloned());
        Condition::join(Junction::And, kept.iter().map(|test| Condition::Constraint(constraint(test))))
    }
}

/// A stronger test that follows from the two.
fn combine(first: &Test, second: &Test, numbers: Numbers) -> Option<Test> {
    use Relation::*;
    let Test::Compare(relation @ (AtMost | AtLeast), bound) = first else { return None };
    match (relation, second) {
        (AtMost, Test::Compare(AtLeast, other)) if bound == other => {
            Some(Test::Compare(Equal, bound.clone()))
        }
        (_, Test::Compare(Unequal, other)) if bound == other => Some(match (numbers, relation) {
            (Numbers::Rationals, AtMost) => Test::Compare(Less, bound.clone()),
            (Numbers::Rationals, _) => Test::Compare(Greater, bound.clone()),
            (_, AtMost) => Test::Compare(AtMost, bound - BigInt::one()),
            _ => Test::Compare(AtLeast, bound + BigInt::one()),
        }),
        _ => None,
    }
}
