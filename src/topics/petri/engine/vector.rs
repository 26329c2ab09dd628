//! Vectors of whole numbers of any size, without their zeros.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::run::sort_by_key;

/// In the order of the indices.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Vector(pub Vec<(usize, BigInt)>);

impl Vector {
    /// Entries with one index are added up.
    pub fn new(entries: impl IntoIterator<Item = (usize, impl Into<BigInt>)>) -> Vector {
        let mut entries = Vec::from_iter(entries.into_iter().map(|(index, value)| (index, value.into())));
        sort_by_key(&mut entries, |entry| entry.0);
        entries.dedup_by(|later, earlier| {
            let is_same = later.0 == earlier.0;
            if is_same {
                earlier.1 += &later.1;
            }
            is_same
        });
        entries.retain(|entry| !entry.1.is_zero());
        Vector(entries)
    }

    pub fn get(&self, index: usize) -> Option<&BigInt> {
        self.0.binary_search_by_key(&index, |entry| entry.0).ok().map(|at| &self.0[at].1)
    }

    /// `a · self + b · other`
    pub fn combined(&self, a: &BigInt, other: &Vector, b: &BigInt) -> Vector {
        let own = self.0.iter().map(|(index, value)| (*index, value * a));
        Vector::new(own.chain(other.0.iter().map(|(index, value)| (*index, value * b))))
    }

    /// The greatest common divisor, or 1 if there are no entries.
    pub fn content(&self) -> BigInt {
        self.0.iter().fold(BigInt::zero(), |divisor, entry| divisor.gcd(&entry.1)).max(BigInt::one())
    }

    pub fn divide(&mut self, divisor: &BigInt) {
        self.0.iter_mut().for_each(|entry| entry.1 /= divisor);
    }
}
