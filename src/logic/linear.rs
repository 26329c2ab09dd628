//! Linear expressions with whole coefficients of any size, and proofs that inequalities between them
//! have no solution.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Name, Operator, Term};

/// The numbers that variables range over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    Integers,
    Rationals,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Linear {
    /// In the order of the names, and none with the coefficient 0.
    pub terms: Vec<(Name, BigInt)>,
    pub constant: BigInt,
}

/// `12`, `0.5` or `1/3`.
pub fn numeral(text: &str) -> Option<BigRational> {
    let whole = |digits: &str| digits.parse::<BigInt>().ok();
    if let Some((above, below)) = text.split_once('/') {
        return numeral(below)
            .filter(|denominator| !denominator.is_zero())
            .and_then(|below| Some(numeral(above)? / below));
    }
    let (units, decimals) = text.split_once('.').unwrap_or((text, ""));
    Some(BigRational::new(whole(&[units, decimals].concat())?, BigInt::from(10).pow(decimals.len() as u32)))
}

impl Term {
    pub fn number(value: &BigRational) -> Term {
        let numeral = Term::Numeral(value.abs().to_string().into());
        if value.is_negative() { Term::Negative(Box::new(numeral)) } else { numeral }
    }

    pub fn whole(value: &BigInt) -> Term {
        Term::number(&value.clone().into())
    }
}

impl Linear {
    pub fn constant(constant: impl Into<BigInt>) -> Linear {
        Linear { terms: Vec::new(), constant: constant.into() }
    }

    pub fn variable(name: &Name) -> Linear {
        Linear { terms: vec![(name.clone(), BigInt::one())], constant: BigInt::zero() }
    }

    /// A term as an expression over a positive denominator, or else the part that is not linear.
    pub fn of(term: &Term) -> Result<(Linear, BigInt), &Term> {
        let mut pending = vec![(term, false)];
        let mut results = Vec::<(Linear, BigInt)>::new();
        while let Some((term, has_parts)) = pending.pop() {
            let result = match term {
                Term::Variable(name) => (Linear::variable(name), BigInt::one()),
                Term::Function(name, arguments) if arguments.is_empty() => {
                    (Linear::variable(name), BigInt::one())
                }
                Term::Function(..) => return Err(term),
                Term::Numeral(text) => numeral(text)
                    .map(|value| (Linear::constant(value.numer().clone()), value.denom().clone()))
                    .ok_or(term)?,
                _ if !has_parts => {
                    pending.push((term, true));
                    pending.extend(term.arguments().iter().map(|argument| (argument, false)));
                    continue;
                }
                Term::Negative(_) => {
                    results.pop().map(|(above, below)| (-&above, below)).expect("it has a part")
                }
                Term::Arithmetic(operator, _) => {
                    let [(a, m), (b, n)] = [(); 2].map(|()| results.pop().expect("it has two parts"));
                    let above = match operator {
                        Operator::Plus => &(&a * &n) + &(&b * &m),
                        Operator::Minus => &(&a * &n) - &(&b * &m),
                        Operator::Times if a.terms.is_empty() => &b * &a.constant,
                        Operator::Times if b.terms.is_empty() => &a * &b.constant,
                        Operator::Times => return Err(term),
                    };
                    (above, m * n)
                }
            };
            results.push(result);
        }
        Ok(results.remove(0))
    }

    /// A positive multiple of `left − right`. Both must be linear.
    pub fn difference([left, right]: &[Term; 2]) -> Linear {
        let [(a, m), (b, n)] = [left, right].map(|side| Linear::of(side).expect("the input is linear"));
        &(&a * &n) - &(&b * &m)
    }

    pub fn coefficient(&self, name: &Name) -> Option<&BigInt> {
        self.terms.iter().find(|(variable, _)| variable == name).map(|(_, coefficient)| coefficient)
    }

    pub fn without(&self, name: &Name) -> Linear {
        Linear {
            terms: self.terms.iter().filter(|(variable, _)| variable != name).cloned().collect(),
            constant: self.constant.clone(),
        }
    }

    /// The greatest common divisor of the coefficients, or 0 if there are none.
    pub fn divisor(&self) -> BigInt {
        self.terms.iter().fold(BigInt::zero(), |divisor, (_, coefficient)| divisor.gcd(coefficient))
    }

    /// Changes each coefficient and the constant.
    pub fn map(&self, change: impl Fn(&BigInt) -> BigInt) -> Linear {
        let terms = self.terms.iter().map(|(name, coefficient)| (name.clone(), change(coefficient)));
        Linear {
            terms: terms.filter(|(_, coefficient)| !coefficient.is_zero()).collect(),
            constant: change(&self.constant),
        }
    }

    /// With `name + shift` put for `name`.
    pub fn shifted(&self, name: &Name, shift: &Linear) -> Linear {
        self.coefficient(name).map_or_else(|| self.clone(), |coefficient| self + &(shift * coefficient))
    }

    /// What is added comes before what is taken away, so that a minus leads only if it must.
    pub fn to_term(&self) -> Term {
        let product = |name: &Name, coefficient: &BigInt| match coefficient.magnitude().is_one() {
            true => Term::Variable(name.clone()),
            false => Term::Arithmetic(
                Operator::Times,
                Box::new([Term::whole(&coefficient.abs()), Term::Variable(name.clone())]),
            ),
        };
        let constant = (!self.constant.is_zero())
            .then(|| (self.constant.is_positive(), Term::whole(&self.constant.abs())));
        let signed = self
            .terms
            .iter()
            .map(|(name, coefficient)| (coefficient.is_positive(), product(name, coefficient)));
        let (mut parts, later): (Vec<_>, Vec<_>) = signed.partition(|&(adds, _)| adds);
        let leads = parts.is_empty() && self.constant.is_positive();
        parts.extend(
            constant.clone().filter(|_| leads).into_iter().chain(later).chain(constant.filter(|_| !leads)),
        );
        let sum = parts.into_iter().fold(None, |sum, (adds, part)| {
            Some(match (sum, adds) {
                (None, true) => part,
                (None, false) => Term::Negative(Box::new(part)),
                (Some(sum), _) => Term::Arithmetic(
                    if adds { Operator::Plus } else { Operator::Minus },
                    Box::new([sum, part]),
                ),
            })
        });
        sum.unwrap_or_else(|| Term::Numeral("0".into()))
    }
}

impl Add for &Linear {
    type Output = Linear;

    fn add(self, other: &Linear) -> Linear {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let mut others = other.terms.iter().peekable();
        for (name, coefficient) in &self.terms {
            while let Some(earlier) = others.next_if(|(variable, _)| variable < name) {
                terms.push(earlier.clone());
            }
            let sum = match others.next_if(|(variable, _)| variable == name) {
                Some((_, addend)) => coefficient + addend,
                None => coefficient.clone(),
            };
            if !sum.is_zero() {
                terms.push((name.clone(), sum));
            }
        }
        terms.extend(others.cloned());
        Linear { terms, constant: &self.constant + &other.constant }
    }
}

impl Neg for &Linear {
    type Output = Linear;

    fn neg(self) -> Linear {
        self.map(|number| -number)
    }
}

impl Sub for &Linear {
    type Output = Linear;

    fn sub(self, other: &Linear) -> Linear {
        self + &-other
    }
}

impl Mul<&BigInt> for &Linear {
    type Output = Linear;

    fn mul(self, factor: &BigInt) -> Linear {
        self.map(|number| number * factor)
    }
}

/// Says that an expression is at least 0, or above it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inequality {
    pub linear: Linear,
    pub is_strict: bool,
}

/// A proof that some inequalities have no solution. They are numbered from 0, and the ones that it derives
/// take the next numbers. It ends with a split, or else with an inequality between numbers that is false.
#[derive(Clone, Debug, Default)]
pub struct Certificate {
    pub steps: Vec<Deduction>,
    /// Over the integers: one branch gains `e ≥ 0` for this `e`, and the other `e ≤ −1`.
    pub split: Option<(Linear, Box<[Certificate; 2]>)>,
}

#[derive(Clone, Debug)]
pub enum Deduction {
    /// Derives the sum of some inequalities, each times a positive number, in its lowest terms.
    Sum(Vec<(usize, BigInt)>),
    /// Puts `x + e` for `x` everywhere, where `e` is free of `x`. That only renames the solutions.
    Shear(Name, Linear),
}
