//! Hands equations between naturals, and between truth values, to Presburger's procedure.
//!
//! A term that it does not know counts as an unknown. So if it finds no values there are none, but those
//! that it finds must still be tried.

use indexmap::IndexMap;
use num_bigint::BigInt;
use rustc_hash::FxBuildHasher;

use super::state::{is_linear, is_number, is_truth};
use crate::logic::{Atom, Connective, Formula, Junction, Linear, Name, Numbers, Relation};
use crate::run::{Limit, Meter, Recorder};
use crate::topics::arithmetic::engine::decide::{Decider, Decision, compared};
use crate::topics::maude::syntax::module::{Builtin, Signature, Substitution, Term};

struct Translation<'a> {
    signature: &'a Signature,
    /// Each unknown, with whether it is a truth value.
    unknowns: IndexMap<Term, bool, FxBuildHasher>,
    /// What the sorts and the operators say about the unknowns.
    facts: Vec<Formula>,
}

/// Values for the variables, other than the `excluded` ones; or else the indices of equations that have none.
pub async fn solve(
    signature: &Signature,
    equations: &[[Term; 2]],
    excluded: &[Substitution],
    meter: &Meter,
) -> Result<Result<Substitution, Vec<usize>>, Limit> {
    if let Some(index) =
        equations.iter().position(|[a, b]| is_stuck(a) && is_value(b) || is_stuck(b) && is_value(a))
    {
        return Ok(Err(vec![index]));
    }
    let mut translation = Translation { signature, unknowns: IndexMap::default(), facts: Vec::new() };
    let mut formulas = Vec::from_iter(equations.iter().map(|[a, b]| translation.equation(a, b)));
    for values in excluded {
        formulas.push(
            Formula::join(Junction::And, values.iter().map(|(a, b)| translation.equation(a, b))).negated(),
        );
    }
    let mut decider = Decider::new(Numbers::Integers);
    let assumptions =
        Vec::from_iter(formulas.iter().chain(&translation.facts).map(|formula| decider.encode(formula)));
    meter.spend(300 * assumptions.len()).await;
    Ok(match decider.decide(&assumptions, meter, &mut Recorder::off()).await? {
        Decision::Unsat(blamed) => {
            Err((0..equations.len()).filter(|&index| blamed.contains(&assumptions[index])).collect())
        }
        Decision::Sat(values, truths) => {
            let value = |index: usize, is_truth: bool| match is_truth {
                true => signature.truth(truths.contains(&name(index))),
                false => signature.number(
                    values
                        .get(&name(index))
                        .map(|value| value.numer().magnitude().clone())
                        .unwrap_or_default(),
                ),
            };
            let variables =
                translation.unknowns.iter().enumerate().filter(|(_, (term, _))| term.is_variable());
            Ok(variables.map(|(index, (term, &is_truth))| (term.clone(), value(index, is_truth))).collect())
        }
    })
}

fn name(index: usize) -> Name {
    format!("x{index}").into()
}

/// A call that stays as it is keeps a sum from becoming a numeral.
fn is_stuck(term: &Term) -> bool {
    match term.builtin() {
        Some(Builtin::Successor | Builtin::Plus) => term.arguments().iter().any(is_stuck),
        builtin => {
            builtin.is_none() && term.operator().is_some_and(|operator| operator.identity.get().is_none())
        }
    }
}

fn is_value(term: &Term) -> bool {
    term.number().is_some() || matches!(term.builtin(), Some(Builtin::True | Builtin::False))
}

impl Translation<'_> {
    fn equation(&mut self, a: &Term, b: &Term) -> Formula {
        let is_truth = |side: &Term| {
            is_truth(self.signature, side)
                || side
                    .operator()
                    .is_some_and(|operator| operator.ranks[0].result == self.signature.truth(true).sort())
        };
        match is_truth(a) || is_truth(b) {
            true => Formula::binary(Connective::Iff, self.truth(a), self.truth(b)),
            false => self.compare(a, Relation::Equal, b),
        }
    }

    fn compare(&mut self, a: &Term, relation: Relation, b: &Term) -> Formula {
        compared(&(&self.number(a) - &self.number(b)), relation)
    }

    fn truth(&mut self, term: &Term) -> Formula {
        let arguments = term.arguments();
        let mut parts = || Vec::from_iter(arguments.iter().map(|argument| self.truth(argument)));
        let chain = |parts: Vec<Formula>, connective| {
            parts.into_iter().reduce(|a, b| Formula::binary(connective, a, b)).expect("it has two")
        };
        match term.builtin() {
            Some(value @ (Builtin::True | Builtin::False)) => Formula::constant(value == Builtin::True),
            Some(Builtin::Not) => parts()[0].negated(),
            Some(Builtin::And) => Formula::join(Junction::And, parts()),
            Some(Builtin::Or) => Formula::join(Junction::Or, parts()),
            Some(Builtin::Xor) => chain(parts(), Connective::Xor),
            Some(Builtin::Implies) => chain(parts(), Connective::Implies),
            Some(Builtin::Equal) if is_linear(self.signature, term) => {
                self.equation(&arguments[0], &arguments[1])
            }
            Some(Builtin::Unequal) if is_linear(self.signature, term) => {
                self.equation(&arguments[0], &arguments[1]).negated()
            }
            Some(Builtin::Less) => self.compare(&arguments[0], Relation::Less, &arguments[1]),
            Some(Builtin::AtMost) => self.compare(&arguments[0], Relation::AtMost, &arguments[1]),
            Some(Builtin::Greater) => self.compare(&arguments[0], Relation::Greater, &arguments[1]),
            Some(Builtin::AtLeast) => self.compare(&arguments[0], Relation::AtLeast, &arguments[1]),
            _ => {
                let (index, _) = self.unknowns.insert_full(term.clone(), true);
                Formula::atom(Atom::Proposition(name(index)))
            }
        }
    }

    fn number(&mut self, term: &Term) -> Linear {
        if let Some(number) = term.number() {
            return Linear::constant(BigInt::from(number.clone()));
        }
        let builtin = term.builtin().filter(|_| is_linear(self.signature, term));
        let mut parts = Vec::new();
        if builtin.is_some() {
            for argument in term.arguments() {
                parts.push(self.number(argument));
            }
        }
        match builtin {
            Some(Builtin::Successor) => &parts[0] + &Linear::constant(1),
            Some(Builtin::Plus) => parts.iter().fold(Linear::default(), |sum, part| &sum + part),
            Some(Builtin::Times) => {
                parts.iter().fold(Linear::constant(1), |product, part| match part.terms.is_empty() {
                    true => &product * &part.constant,
                    false => part * &product.constant,
                })
            }
            _ => self.unknown(term, builtin, &parts),
        }
    }

    fn unknown(&mut self, term: &Term, builtin: Option<Builtin>, parts: &[Linear]) -> Linear {
        let (index, known) = self.unknowns.insert_full(term.clone(), false);
        let unknown = Linear::variable(&name(index));
        if known.is_some() {
            return unknown;
        }
        let naturals = self.signature.naturals.filter(|_| is_number(self.signature, term));
        let is_zero = naturals.is_some_and(|naturals| self.signature.fits(term, naturals.zero));
        let is_positive = naturals.is_some_and(|naturals| self.signature.fits(term, naturals.positive));
        let least = Linear::constant(u8::from(is_positive && term.is_variable()));
        self.facts
            .push(compared(&(&unknown - &least), if is_zero { Relation::Equal } else { Relation::AtLeast }));
        let each = |junction, relation, values: &[Linear]| {
            Formula::join(junction, values.iter().map(|value| compared(&(&unknown - value), relation)))
        };
        match builtin {
            Some(Builtin::Distance) => self.facts.push(each(
                Junction::Or,
                Relation::Equal,
                &[&parts[0] - &parts[1], &parts[1] - &parts[0]],
            )),
            Some(extreme @ (Builtin::Least | Builtin::Greatest)) => {
                let relation = if extreme == Builtin::Least { Relation::AtMost } else { Relation::AtLeast };
                self.facts.extend([
                    each(Junction::Or, Relation::Equal, parts),
                    each(Junction::And, relation, parts),
                ]);
            }
            _ => {}
        }
        unknown
    }
}
