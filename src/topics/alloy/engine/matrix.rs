//! A relation as a Boolean matrix: for each tuple, the gate that says whether it is there. Union is
//! then `or` cell by cell, and join is the product of matrices. Most cells are false, and left out.

use super::bounds::TupleIndex;
use super::{Bit, Circuit};
use crate::run::{Limit, limit};

/// The most cells that one operation may work through.
const MAX_CELLS: usize = 8_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BooleanMatrix {
    pub arity: usize,
    /// The cells that are not false, sorted by tuple.
    pub cells: Vec<(TupleIndex, Bit)>,
}

/// Makes the gates for operations on matrices over a universe of `size` atoms.
pub struct MatrixFactory {
    pub circuit: Circuit,
    pub size: TupleIndex,
}

impl BooleanMatrix {
    pub fn new(arity: usize, cells: impl IntoIterator<Item = (TupleIndex, Bit)>) -> BooleanMatrix {
        BooleanMatrix { arity, cells: cells.into_iter().filter(|&(_, bit)| bit != Bit::FALSE).collect() }
    }

    pub fn get(&self, tuple: TupleIndex) -> Bit {
        self.cells.binary_search_by_key(&tuple, |&(tuple, _)| tuple).map_or(Bit::FALSE, |at| self.cells[at].1)
    }

    pub fn bits(&self) -> Vec<Bit> {
        self.cells.iter().map(|&(_, bit)| bit).collect()
    }

    /// The cells whose first atom is `atom`, if each first atom has `stride` tuples.
    fn row(&self, atom: TupleIndex, stride: TupleIndex) -> &[(TupleIndex, Bit)] {
        let rest = &self.cells[self.cells.partition_point(|&(tuple, _)| tuple < atom * stride)..];
        &rest[..rest.partition_point(|&(tuple, _)| tuple < (atom + 1) * stride)]
    }
}

impl MatrixFactory {
    fn tuple_count(&self, arity: usize) -> TupleIndex {
        self.size.pow(arity as u32)
    }

    /// Fails if a matrix would have too many cells, or tuples whose indices overflow.
    pub fn check_capacity(&self, arity: usize, cells: usize) -> Result<(), Limit> {
        let fits = cells <= MAX_CELLS && self.size.checked_pow(arity as u32).is_some();
        if fits { Ok(()) } else { Err(limit!("limit.matrix", most = MAX_CELLS)) }
    }

    /// The matrix of unsorted cells that may repeat a tuple. A tuple is there if any of its cells says so.
    pub fn merge_cells(&mut self, arity: usize, mut cells: Vec<(TupleIndex, Bit)>) -> BooleanMatrix {
        cells.sort_unstable();
        let merged =
            |same: &[(TupleIndex, Bit)]| (same[0].0, self.circuit.any(same.iter().map(|&(_, bit)| bit)));
        BooleanMatrix::new(arity, cells.chunk_by(|(a, _), (b, _)| a == b).map(merged))
    }

    /// Keeps each tuple where `keep` is true of it.
    pub fn filter(&mut self, matrix: &BooleanMatrix, keep: impl Fn(TupleIndex) -> Bit) -> BooleanMatrix {
        BooleanMatrix::new(
            matrix.arity,
            matrix.cells.iter().map(|&(tuple, bit)| (tuple, self.circuit.and(bit, keep(tuple)))),
        )
    }

    pub fn union<'a>(
        &mut self,
        arity: usize,
        matrices: impl IntoIterator<Item = &'a BooleanMatrix>,
    ) -> BooleanMatrix {
        self.merge_cells(arity, matrices.into_iter().flat_map(|matrix| &matrix.cells).copied().collect())
    }

    pub fn restrict_domain(
        &mut self,
        relation: &BooleanMatrix,
        keep: impl Fn(TupleIndex) -> Bit,
    ) -> BooleanMatrix {
        let stride = self.tuple_count(relation.arity - 1);
        self.filter(relation, |tuple| keep(tuple / stride))
    }

    pub fn overriding(&mut self, old: &BooleanMatrix, new: &BooleanMatrix) -> BooleanMatrix {
        let stride = self.tuple_count(new.arity - 1);
        let domain =
            self.merge_cells(1, new.cells.iter().map(|&(tuple, bit)| (tuple / stride, bit)).collect());
        let kept = self.restrict_domain(old, |atom| !domain.get(atom));
        self.union(old.arity, [&kept, new])
    }

    pub fn product(&mut self, left: &BooleanMatrix, right: &BooleanMatrix) -> Result<BooleanMatrix, Limit> {
        let arity = left.arity + right.arity;
        self.check_capacity(arity, left.cells.len().saturating_mul(right.cells.len()))?;
        let stride = self.tuple_count(right.arity);
        let pairs = left.cells.iter().flat_map(|a| right.cells.iter().map(move |b| (a, b)));
        let cells = pairs.map(|(&(start, in_left), &(end, in_right))| {
            (start * stride + end, self.circuit.and(in_left, in_right))
        });
        Ok(BooleanMatrix::new(arity, cells))
    }

    pub fn join(&mut self, left: &BooleanMatrix, right: &BooleanMatrix) -> Result<BooleanMatrix, Limit> {
        let arity = left.arity + right.arity - 2;
        let stride = self.tuple_count(right.arity - 1);
        let mut cells = Vec::new();
        self.check_capacity(arity, 0)?;
        for &(tuple, bit) in &left.cells {
            let start = tuple / self.size * stride;
            let row = right.row(tuple % self.size, stride);
            cells.extend(
                row.iter().map(|&(other, link)| (start + other % stride, self.circuit.and(bit, link))),
            );
            self.check_capacity(0, cells.len())?;
        }
        self.circuit.wires += left.cells.len() / 2;
        Ok(self.merge_cells(arity, cells))
    }

    pub fn transpose(&mut self, relation: &BooleanMatrix) -> BooleanMatrix {
        let size = self.size;
        self.merge_cells(
            2,
            relation.cells.iter().map(|&(pair, bit)| (pair % size * size + pair / size, bit)).collect(),
        )
    }

    /// The atoms that a path can pass through.
    pub fn intermediate_atoms(&self, relation: &BooleanMatrix) -> Vec<TupleIndex> {
        let ends = relation.cells.iter().map(|&(pair, _)| pair % self.size);
        let mut atoms = Vec::from_iter(ends.filter(|&atom| !relation.row(atom, self.size).is_empty()));
        atoms.sort_unstable();
        atoms.dedup();
        atoms
    }

    /// One round of Warshall's algorithm: adds the paths that pass through `atom`.
    pub fn add_paths_through(
        &mut self,
        paths: &BooleanMatrix,
        atom: TupleIndex,
    ) -> Result<BooleanMatrix, Limit> {
        let size = self.size;
        let mut cells = paths.cells.clone();
        let onward = Vec::from_iter(paths.row(atom, size).iter().filter(|&&(pair, _)| pair % size != atom));
        let incoming = paths.cells.iter().filter(|&&(pair, _)| pair % size == atom && pair / size != atom);
        for &(pair, bit) in incoming {
            cells.extend(
                onward
                    .iter()
                    .map(|&&(other, link)| (pair - atom + other % size, self.circuit.and(bit, link))),
            );
            self.check_capacity(0, cells.len())?;
        }
        Ok(self.merge_cells(2, cells))
    }

    pub fn subset(&mut self, left: &BooleanMatrix, right: &BooleanMatrix) -> Bit {
        let inside =
            Vec::from_iter(left.cells.iter().map(|&(tuple, bit)| self.circuit.or(!bit, right.get(tuple))));
        self.circuit.all(inside)
    }

    pub fn disjoint<'a>(&mut self, matrices: impl IntoIterator<Item = &'a BooleanMatrix>) -> Bit {
        let mut cells = Vec::from_iter(matrices.into_iter().flat_map(|matrix| &matrix.cells).copied());
        cells.sort_unstable();
        let once = |same: &[(TupleIndex, Bit)]| {
            self.circuit.at_most(1, &Vec::from_iter(same.iter().map(|&(_, bit)| bit)))
        };
        let tuples = Vec::from_iter(cells.chunk_by(|(a, _), (b, _)| a == b).map(once));
        self.circuit.all(tuples)
    }
}
