//! Whether some inequalities have a solution in integers, by branch and bound.
//!
//! Equations are solved first, as in the Omega test, by changes of variables that follow Euclid's
//! algorithm. Then the simplex method looks for a rational solution, and for one with room for a unit
//! cube around it, which can be rounded. If there is no such room, some expression is confined to a
//! narrow range, and halving that range is bound to come to an end.

use indexmap::IndexMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxBuildHasher;

use super::simplex::{Factors, simplex};
use super::{Refutation, Values};
use crate::logic::{Certificate, Deduction, Linear, Name};
use crate::run::{Limit, Meter, limit};

const MAX_DEPTH: usize = 250;
/// Down to this depth, every other split is on a variable that is not whole, which is often quicker.
const SHALLOW: usize = 60;

/// An expression that is at least 0.
#[derive(Clone)]
struct Fact {
    linear: Linear,
    /// Its number in the certificate, and the given facts and splits that it comes from.
    number: usize,
    origins: fixedbitset::FixedBitSet,
}

#[derive(Clone)]
struct System {
    facts: Vec<Fact>,
    /// The number that the next fact gets in the certificate, and that the next split gets as an origin.
    next_number: usize,
    next_origin: usize,
    steps: Vec<Deduction>,
}

/// The coefficients are divided by their common factor, and the constant with them, rounded down.
pub fn tightened(linear: &Linear) -> Linear {
    let divisor = linear.divisor().max(BigInt::one());
    linear.map(|number| number.div_floor(&divisor))
}

pub fn value(linear: &Linear, values: &Values) -> BigRational {
    linear
        .terms
        .iter()
        .filter_map(|(name, coefficient)| Some(values.get(name)? * coefficient))
        .fold(linear.constant.clone().into(), |sum, summand| sum + summand)
}

/// Each given expression is to be at least 0, and must have been [`tightened`].
pub async fn solve(given: Vec<Linear>, meter: &Meter) -> Result<Result<Values, Refutation>, Limit> {
    let facts = Vec::from_iter(given.into_iter().zip(0..).map(|(linear, number)| Fact {
        linear,
        number,
        origins: [number].into_iter().collect(),
    }));
    System { next_number: facts.len(), next_origin: facts.len(), facts, steps: Vec::new() }
        .search(0, meter)
        .await
}

impl System {
    fn sum(&mut self, parts: &Factors) -> Fact {
        let mut linear = Linear::default();
        let mut origins = fixedbitset::FixedBitSet::new();
        for (index, factor) in parts {
            linear = &linear + &(&self.facts[*index].linear * factor);
            origins.union_with(&self.facts[*index].origins);
        }
        self.steps.push(Deduction::Sum(
            parts.iter().map(|(index, factor)| (self.facts[*index].number, factor.clone())).collect(),
        ));
        self.next_number += 1;
        Fact { linear: tightened(&linear), number: self.next_number - 1, origins }
    }

    fn refuted(mut self, parts: &Factors) -> Refutation {
        let origins = self.sum(parts).origins;
        Refutation { origins, certificate: Certificate { steps: self.steps, split: None } }
    }

    /// Keeps the strongest fact about each expression. Gives two that make an equation, or else some
    /// that contradict each other.
    fn drop_redundant(&mut self) -> Result<Option<[usize; 2]>, Factors> {
        let mut strongest = IndexMap::<Vec<(Name, BigInt)>, Fact, FxBuildHasher>::default();
        for fact in self
            .facts
            .drain(..)
            .filter(|fact| !fact.linear.terms.is_empty() || fact.linear.constant.is_negative())
        {
            if strongest
                .get(&fact.linear.terms)
                .is_none_or(|known| fact.linear.constant < known.linear.constant)
            {
                strongest.insert(fact.linear.terms.clone(), fact);
            }
        }
        let opposites =
            Vec::from_iter(strongest.values().map(|fact| strongest.get_index_of(&(-&fact.linear).terms)));
        self.facts = strongest.into_values().collect();
        let pairs = opposites.into_iter().enumerate().filter_map(|(first, second)| Some([first, second?]));
        let room = |[first, second]: [usize; 2]| {
            &self.facts[first].linear.constant + &self.facts[second].linear.constant
        };
        match pairs.min_by_key(|&pair| room(pair)) {
            Some(pair) if room(pair).is_negative() => Err(pair.map(|index| (index, BigInt::one())).into()),
            found => Ok(found.filter(|&pair| room(pair).is_zero())),
        }
    }

    /// Changes the variables until the equation says that one of them is 0, and drops that one.
    fn solve_equation(&mut self, mut pair: [usize; 2]) {
        let variable = loop {
            let equation = &self.facts[pair[0]].linear;
            let (variable, least) = equation
                .terms
                .iter()
                .min_by_key(|(_, coefficient)| coefficient.magnitude())
                .expect("it has a variable")
                .clone();
            let shift = equation
                .without(&variable)
                .map(|number| -BigRational::new(number.clone(), least.clone()).round().to_integer());
            for fact in &mut self.facts {
                if fact.linear.coefficient(&variable).is_some() {
                    fact.linear = fact.linear.shifted(&variable, &shift);
                }
            }
            self.steps.push(Deduction::Shear(variable.clone(), shift));
            if least.magnitude().is_one() {
                // From here on, the variable is positive in the first of the pair.
                if least.is_negative() {
                    pair.reverse();
                }
                break variable;
            }
        };
        for index in (0..self.facts.len()).filter(|index| !pair.contains(index)) {
            if let Some(coefficient) = self.facts[index].linear.coefficient(&variable).cloned() {
                self.facts[index] = self.sum(&vec![
                    (index, BigInt::one()),
                    (pair[usize::from(coefficient.is_positive())], coefficient.abs()),
                ]);
            }
        }
        self.facts.retain(|fact| fact.linear.coefficient(&variable).is_none());
    }

    /// Values for the variables as they were before the changes.
    fn undo(&self, mut values: Values) -> Values {
        for step in self.steps.iter().rev() {
            if let Deduction::Shear(variable, shift) = step {
                values.insert(variable.clone(), value(&(shift + &Linear::variable(variable)), &values));
            }
        }
        values
    }

    async fn search(mut self, depth: usize, meter: &Meter) -> Result<Result<Values, Refutation>, Limit> {
        loop {
            meter.spend(self.facts.iter().map(|fact| 10 + 4 * fact.linear.terms.len()).sum()).await;
            match self.drop_redundant() {
                Err(parts) => return Ok(Err(self.refuted(&parts))),
                Ok(Some(pair)) => self.solve_equation(pair),
                Ok(None) => break,
            }
        }
        let expressions: Vec<Linear> = self.facts.iter().map(|fact| fact.linear.clone()).collect();
        let values = match simplex(&expressions, meter).await? {
            Ok(values) => values,
            Err(parts) => return Ok(Err(self.refuted(&parts))),
        };
        let Some((variable, fraction)) = values.iter().find(|(_, value)| !value.is_integer()) else {
            return Ok(Ok(self.undo(values)));
        };

        // Rounding lowers an expression by at most half the sum of its coefficients, and leaves it whole.
        let reach =
            |linear: &Linear| linear.terms.iter().map(|(_, coefficient)| coefficient.abs()).sum::<BigInt>();
        let shrunk = expressions
            .iter()
            .map(|linear| &(linear * &4.into()) - &Linear::constant(2u8 * reach(linear) - 3u8));
        let factors = match simplex(&Vec::from_iter(shrunk), meter).await? {
            Ok(centre) => {
                return Ok(Ok(
                    self.undo(centre.into_iter().map(|(name, value)| (name, value.round())).collect())
                ));
            }
            Err(factors) => factors,
        };
        // By these factors the expressions add up to a number, which bounds each of them.
        let total: BigInt =
            factors.iter().map(|(index, factor)| &expressions[*index].constant * factor).sum();
        let (narrowest, factor) = factors.iter().max_by_key(|(_, factor)| factor).expect("some are to blame");
        let range = total / factor;
        let split = if depth < SHALLOW && depth % 2 == 1 && range > BigInt::one() {
            &Linear::variable(variable) - &Linear::constant(fraction.ceil().to_integer())
        } else {
            &expressions[*narrowest] - &Linear::constant(range / 2u8 + 1u8)
        };
        self.split(split, depth, meter).await
    }

    async fn split(
        self,
        split: Linear,
        depth: usize,
        meter: &Meter,
    ) -> Result<Result<Values, Refutation>, Limit> {
        if depth > MAX_DEPTH {
            return Err(limit!("limit.branching", most = MAX_DEPTH));
        }
        let mut refuted = Vec::new();
        for linear in [&-&split - &Linear::constant(1), split.clone()] {
            let case =
                Fact { linear, number: self.next_number, origins: [self.next_origin].into_iter().collect() };
            let facts = self.facts.iter().cloned().chain([case]).collect();
            let branch = System {
                facts,
                next_number: self.next_number + 1,
                next_origin: self.next_origin + 1,
                steps: Vec::new(),
            };
            match Box::pin(branch.search(depth + 1, meter)).await? {
                Ok(values) => return Ok(Ok(self.undo(values))),
                Err(mut refutation) if !refutation.origins.contains(self.next_origin) => {
                    // The refutation does not use the split. An empty sum takes the split's number.
                    refutation
                        .certificate
                        .steps
                        .splice(..0, self.steps.into_iter().chain([Deduction::Sum(Vec::new())]));
                    return Ok(Err(refutation));
                }
                Err(refutation) => refuted.push(refutation),
            }
        }
        let [below, above]: [Refutation; 2] = refuted.try_into().ok().expect("both cases failed");
        let origins = below
            .origins
            .ones()
            .chain(above.origins.ones())
            .filter(|&origin| origin < self.next_origin)
            .collect();
        let certificate = Certificate {
            steps: self.steps,
            split: Some((split, Box::new([above.certificate, below.certificate]))),
        };
        Ok(Err(Refutation { origins, certificate }))
    }
}
