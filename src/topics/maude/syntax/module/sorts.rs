//! Sorts, ordered by inclusion.
//!
//! Sorts that inclusions connect form a kind, which is kept as one more sort above them. A term whose
//! arguments are of the right kinds but not of the right sorts has only its kind.

use fixedbitset::FixedBitSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sort(pub usize);

pub struct Sorts {
    names: Vec<String>,
    /// As they were declared, with the smaller sort first.
    pub inclusions: Vec<[Sort; 2]>,
    below: Vec<FixedBitSet>,
    kinds: Vec<Sort>,
}

impl Sorts {
    /// Each inclusion has the smaller sort first. The error is the index of one that closes a cycle.
    pub fn new(mut names: Vec<String>, inclusions: &[[Sort; 2]]) -> Result<Sorts, usize> {
        let count = names.len();
        let mut below = Vec::from_iter((0..count).map(|sort| FixedBitSet::from_iter([sort])));
        let mut classes = Vec::from_iter(0..count);
        for (index, &[Sort(small), Sort(large)]) in inclusions.iter().enumerate() {
            let gained = below[small].clone();
            if gained.contains(large) {
                return Err(index);
            }
            below.iter_mut().filter(|set| set.contains(large)).for_each(|set| set.union_with(&gained));
            let (old, new) = (classes[small], classes[large]);
            classes.iter_mut().filter(|class| **class == old).for_each(|class| *class = new);
        }
        let mut kinds = vec![Sort(0); count];
        for class in (0..count).filter(|&sort| classes[sort] == sort) {
            let kind = names.len();
            let members = Vec::from_iter((0..count).filter(|&sort| classes[sort] == class));
            let greatest = members.iter().max_by_key(|&&sort| below[sort].count_ones(..)).unwrap_or(&class);
            names.push(format!("[{}]", names[*greatest]));
            for &sort in &members {
                kinds[sort] = Sort(kind);
            }
            kinds.push(Sort(kind));
            below.push(members.into_iter().chain([kind]).collect());
        }
        Ok(Sorts { names, inclusions: inclusions.to_vec(), below, kinds })
    }

    pub fn named(&self, name: &str) -> Option<Sort> {
        self.all().find(|&sort| self.name(sort) == name)
    }

    pub fn name(&self, sort: Sort) -> &str {
        &self.names[sort.0]
    }

    /// The declared sorts, without the kinds.
    pub fn all(&self) -> impl Iterator<Item = Sort> {
        (0..self.names.len()).map(Sort).filter(|&sort| !self.is_kind(sort))
    }

    pub fn kinds(&self) -> impl Iterator<Item = Sort> {
        (0..self.names.len()).map(Sort).filter(|&sort| self.is_kind(sort))
    }

    pub fn kind(&self, sort: Sort) -> Sort {
        self.kinds[sort.0]
    }

    pub fn is_kind(&self, sort: Sort) -> bool {
        self.kind(sort) == sort
    }

    pub fn fits(&self, sort: Sort, within: Sort) -> bool {
        self.below[within.0].contains(sort.0)
    }

    /// The greatest sorts that are within both.
    pub fn meets(&self, a: Sort, b: Sort) -> Vec<Sort> {
        let common = Vec::from_iter(self.below[a.0].intersection(&self.below[b.0]).map(Sort));
        let is_greatest = |&sort: &Sort| common.iter().all(|&other| other == sort || !self.fits(sort, other));
        common.iter().copied().filter(is_greatest).collect()
    }

    /// The sort among these that includes all the others.
    pub fn greatest(&self, sorts: &[Sort]) -> Option<Sort> {
        sorts.iter().copied().find(|&top| sorts.iter().all(|&sort| self.fits(sort, top)))
    }
}
