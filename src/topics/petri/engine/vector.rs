//! Vectors of whole numbers of any size, without their zeros.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::run::sort_by_key;

/// The entries with their indices, sorted by index.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Vector(pub Vec<(usize, BigInt)>);

impl Vector {
    /// Entries with one index are added up.
    pub fn new(entries: impl IntoIterator<Item = (usize, impl Into<BigInt>)>) -> Vector {
        let mut entries = Vec::from_iter(entries.into_iter().map(|(index, value)| (index, value.into())));
        sort_by_key(&mut entries, |&(index, _)| index);
        entries.dedup_by(|(index, value), (kept_index, sum)| {
            let is_same = index == kept_index;
            if is_same {
                *sum += &*value;
            }
            is_same
        });
        entries.retain(|(_, value)| !value.is_zero());
        Vector(entries)
    }

    pub fn get(&self, index: usize) -> Option<&BigInt> {
        self.0.binary_search_by_key(&index, |&(index, _)| index).ok().map(|at| &self.0[at].1)
    }

    /// `a · self + b · other`
    pub fn combined(&self, a: &BigInt, other: &Vector, b: &BigInt) -> Vector {
        let scaled = self.0.iter().map(|(index, value)| (*index, value * a));
        Vector::new(scaled.chain(other.0.iter().map(|(index, value)| (*index, value * b))))
    }

    /// The greatest common divisor, or 1 if there are no entries.
    pub fn content(&self) -> BigInt {
        self.0.iter().fold(BigInt::zero(), |divisor, (_, value)| divisor.gcd(value)).max(BigInt::one())
    }

    pub fn divide(&mut self, divisor: &BigInt) {
        for (_, value) in &mut self.0 {
            *value /= divisor;
        }
    }
}
