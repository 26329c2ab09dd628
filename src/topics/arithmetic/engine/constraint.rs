//! Comparisons and divisibility conditions in a form of their own, so that two that say the same are
//! the same, and two about the same expression can be compared.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::logic::{Atom, Formula, Linear, Name, Numbers, Relation, Term};

/// `form` has no constant, its coefficients have no common factor, and the first is positive.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constraint {
    pub form: Linear,
    pub test: Test,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// Over the integers the bound is whole, and the relation is not strict.
    Compare(Relation, BigRational),
    Remainder {
        modulus: BigInt,
        remainder: BigInt,
        holds: bool,
    },
}

/// A comparison as `coefficient · x` in a relation to `rest`, with a positive coefficient.
pub struct Isolated {
    pub coefficient: BigInt,
    pub relation: Relation,
    pub rest: Linear,
}

pub fn converse(relation: Relation) -> Relation {
    match relation {
        Relation::Less => Relation::Greater,
        Relation::AtMost => Relation::AtLeast,
        Relation::Greater => Relation::Less,
        Relation::AtLeast => Relation::AtMost,
        other => other,
    }
}

pub fn negation(relation: Relation) -> Relation {
    match relation {
        Relation::Less => Relation::AtLeast,
        Relation::AtMost => Relation::Greater,
        Relation::Greater => Relation::AtMost,
        Relation::AtLeast => Relation::Less,
        Relation::Equal => Relation::Unequal,
        Relation::Unequal | Relation::Divides => Relation::Equal,
    }
}

pub fn holds<T: Ord>(relation: Relation, left: &T, right: &T) -> bool {
    match left.cmp(right) {
        std::cmp::Ordering::Less => matches!(relation, Relation::Less | Relation::AtMost | Relation::Unequal),
        std::cmp::Ordering::Equal => {
            matches!(relation, Relation::Equal | Relation::AtMost | Relation::AtLeast)
        }
        std::cmp::Ordering::Greater => {
            matches!(relation, Relation::Greater | Relation::AtLeast | Relation::Unequal)
        }
    }
}

/// Written with `<` or `≤` rather than `>` or `≥`.
pub fn comparison(left: Term, relation: Relation, right: Term) -> Formula {
    match relation {
        Relation::Greater | Relation::AtLeast => comparison(right, converse(relation), left),
        _ => Formula::atom(Atom::Relation(relation, [left, right].into())),
    }
}

/// Each constructor gives the truth value instead, if that does not depend on the variables.
impl Constraint {
    pub fn of(relation: Relation, sides: &[Term; 2], numbers: Numbers) -> Result<Constraint, bool> {
        let linear = |side| Linear::of(side).expect("the input is linear").0;
        match relation {
            Relation::Divides => Constraint::divides(linear(&sides[0]).constant, &linear(&sides[1]), true),
            _ => Constraint::compare(&Linear::difference(sides), relation, numbers),
        }
    }

    /// `linear` in this relation to 0.
    pub fn compare(linear: &Linear, relation: Relation, numbers: Numbers) -> Result<Constraint, bool> {
        let Some((_, first)) = linear.terms.first() else {
            return Err(holds(relation, &linear.constant, &BigInt::zero()));
        };
        let divisor = linear.divisor() * first.signum();
        let relation = if first.is_negative() { converse(relation) } else { relation };
        let form = Linear { constant: BigInt::zero(), ..linear.map(|coefficient| coefficient / &divisor) };
        let bound = BigRational::new(-&linear.constant, divisor);
        let test = match relation {
            _ if numbers == Numbers::Rationals => Test::Compare(relation, bound),
            Relation::Less => Test::Compare(Relation::AtMost, bound.ceil() - BigInt::one()),
            Relation::AtMost => Test::Compare(relation, bound.floor()),
            Relation::Greater => Test::Compare(Relation::AtLeast, bound.floor() + BigInt::one()),
            Relation::AtLeast => Test::Compare(relation, bound.ceil()),
            _ if bound.is_integer() => Test::Compare(relation, bound),
            _ => return Err(relation == Relation::Unequal),
        };
        Ok(Constraint { form, test })
    }

    pub fn divides(modulus: BigInt, linear: &Linear, holds: bool) -> Result<Constraint, bool> {
        let common = linear.divisor().gcd(&modulus);
        if !linear.constant.is_multiple_of(&common) || common == modulus {
            return Err(linear.constant.is_multiple_of(&common) == holds);
        }
        let modulus = modulus / &common;
        let linear = linear.map(|number| (number / &common).mod_floor(&modulus));
        // Where it can be done, the first coefficient is made 1. The others are then kept near 0.
        let (_, first) = &linear.terms[0];
        let inverse = first.modinv(&modulus).unwrap_or_else(BigInt::one);
        let half = (&modulus - 1u8) / 2u8;
        let linear = linear.map(|number| (number * &inverse + &half).mod_floor(&modulus) - &half);
        let remainder = (-&linear.constant).mod_floor(&modulus);
        let form = Linear { constant: BigInt::zero(), ..linear };
        // Not odd is even.
        let (remainder, holds) =
            if modulus == 2.into() && !holds { (1u8 - remainder, true) } else { (remainder, holds) };
        Ok(Constraint { form, test: Test::Remainder { modulus, remainder, holds } })
    }

    /// The expression that is compared with 0, or that the modulus is to divide.
    pub fn linear(&self) -> Linear {
        match &self.test {
            Test::Compare(_, bound) => {
                &(&self.form * bound.denom()) - &Linear::constant(bound.numer().clone())
            }
            Test::Remainder { remainder, .. } => &self.form - &Linear::constant(remainder.clone()),
        }
    }

    /// The constraint with `x` alone on the left, if it is a comparison that has `x`.
    pub fn isolate(&self, x: &Name) -> Option<Isolated> {
        let Test::Compare(relation, _) = self.test else { return None };
        let coefficient = self.form.coefficient(x)?;
        Some(Isolated {
            coefficient: coefficient.abs(),
            relation: if coefficient.is_negative() { converse(relation) } else { relation },
            rest: &self.linear().without(x) * &-coefficient.signum(),
        })
    }

    pub fn negated(&self, numbers: Numbers) -> Constraint {
        match &self.test {
            Test::Compare(relation, _) => Constraint::compare(&self.linear(), negation(*relation), numbers),
            Test::Remainder { modulus, holds, .. } => {
                Constraint::divides(modulus.clone(), &self.linear(), !holds)
            }
        }
        .expect("it depends on its variables")
    }

    /// As a person would write it. A variable in `focus` has its side to itself.
    pub fn to_formula(&self, focus: Option<&Name>, numbers: Numbers) -> Formula {
        let (relation, bound) = match &self.test {
            Test::Compare(relation, bound) => (*relation, bound),
            Test::Remainder { modulus, remainder, holds } => {
                let constant = if remainder * 2u8 < *modulus { -remainder } else { modulus - remainder };
                let term = Linear { constant, ..self.form.clone() }.to_term();
                let atom =
                    Formula::atom(Atom::Relation(Relation::Divides, [Term::whole(modulus), term].into()));
                return if *holds { atom } else { atom.negated() };
            }
        };
        // `x + 1 ≤ y` reads better as `x < y`.
        let (relation, bound) = match relation {
            Relation::AtMost if numbers == Numbers::Integers && bound.is_negative() => {
                (Relation::Less, bound + BigInt::one())
            }
            Relation::AtLeast if numbers == Numbers::Integers && bound.is_positive() => {
                (Relation::Greater, bound - BigInt::one())
            }
            _ => (relation, bound.clone()),
        };
        if self.form.terms.len() == 1 {
            return Formula::atom(Atom::Relation(
                relation,
                [self.form.to_term(), Term::number(&bound)].into(),
            ));
        }
        let linear = &self.form - &Linear::constant(bound.to_integer());
        let left = match focus.and_then(|name| Some((name, linear.coefficient(name)?))) {
            Some((name, coefficient)) => &Linear::variable(name) * coefficient,
            None if self.form.terms.iter().all(|(_, coefficient)| coefficient.is_positive()) => {
                return Formula::atom(Atom::Relation(
                    relation,
                    [self.form.to_term(), Term::number(&bound)].into(),
                ));
            }
            None => linear.map(|number| number.max(&BigInt::zero()).clone()),
        };
        let right = &left - &linear;
        if left.terms.first().is_some_and(|(_, coefficient)| coefficient.is_negative()) {
            comparison((-&left).to_term(), converse(relation), (-&right).to_term())
        } else {
            comparison(left.to_term(), relation, right.to_term())
        }
    }
}
