//! A relation as a Boolean matrix: for each tuple, the gate that says whether it is there. Union is
//! then `or` cell by cell, and join is the product of matrices. Most cells are false, and left out.

use super::bounds::Tuple;
use super::{Bit, Circuit};
use crate::run::{Limit, limit};

/// The most cells that one operation may work through.
const MAX_CELLS: usize = 8_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub arity: usize,
    /// In the order of the tuples.
    pub cells: Vec<(Tuple, Bit)>,
}

/// Makes the gates for operations on matrices over a universe of `size` atoms.
pub struct Algebra {
    pub circuit: Circuit,
    pub size: Tuple,
}

impl Matrix {
    pub fn new(arity: usize, cells: impl IntoIterator<Item = (Tuple, Bit)>) -> Matrix {
        Matrix { arity, cells: cells.into_iter().filter(|&(_, bit)| bit != Bit::FALSE).collect() }
    }

    pub fn get(&self, tuple: Tuple) -> Bit {
        self.cells.binary_search_by_key(&tuple, |cell| cell.0).map_or(Bit::FALSE, |at| self.cells[at].1)
    }

    pub fn bits(&self) -> Vec<Bit> {
        self.cells.iter().map(|&(_, bit)| bit).collect()
    }

    /// The cells whose first atom is `atom`, if each first atom has `stride` tuples.
    fn row(&self, atom: Tuple, stride: Tuple) -> &[(Tuple, Bit)] {
        let rest = &self.cells[self.cells.partition_point(|cell| cell.0 < atom * stride)..];
        &rest[..rest.partition_point(|cell| cell.0 < (atom + 1) * stride)]
    }
}

impl Algebra {
    fn tuples(&self, arity: usize) -> Tuple {
        self.size.pow(arity as u32)
    }

    pub fn make_room(&self, arity: usize, cells: usize) -> Result<(), Limit> {
        let fits = cells <= MAX_CELLS && self.size.checked_pow(arity as u32).is_some();
        if fits { Ok(()) } else { Err(limit!("limit.matrix", most = MAX_CELLS)) }
    }

    /// A tuple is there if any of its cells says so.
    pub fn gather(&mut self, arity: usize, mut cells: Vec<(Tuple, Bit)>) -> Matrix {
        cells.sort_unstable();
        let merged = |same: &[(Tuple, Bit)]| (same[0].0, self.circuit.any(same.iter().map(|cell| cell.1)));
        Matrix::new(arity, cells.chunk_by(|a, b| a.0 == b.0).map(merged))
    }

    /// Keeps each tuple where `keep` is true of it.
    pub fn filter(&mut self, matrix: &Matrix, keep: impl Fn(Tuple) -> Bit) -> Matrix {
        Matrix::new(
            matrix.arity,
            matrix.cells.iter().map(|&(tuple, bit)| (tuple, self.circuit.and(bit, keep(tuple)))),
        )
    }

    pub fn union<'a>(&mut self, arity: usize, matrices: impl IntoIterator<Item = &'a Matrix>) -> Matrix {
        self.gather(arity, matrices.into_iter().flat_map(|it| &it.cells).copied().collect())
    }

    pub fn restrict_domain(&mut self, relation: &Matrix, keep: impl Fn(Tuple) -> Bit) -> Matrix {
        let stride = self.tuples(relation.arity - 1);
        self.filter(relation, |tuple| keep(tuple / stride))
    }

    pub fn overriding(&mut self, old: &Matrix, new: &Matrix) -> Matrix {
        let stride = self.tuples(new.arity - 1);
        let domain = self.gather(1, new.cells.iter().map(|&(tuple, bit)| (tuple / stride, bit)).collect());
        let kept = self.restrict_domain(old, |atom| !domain.get(atom));
        self.union(old.arity, [&kept, new])
    }

    pub fn product(&mut self, left: &Matrix, right: &Matrix) -> Result<Matrix, Limit> {
        let arity = left.arity + right.arity;
        self.make_room(arity, left.cells.len().saturating_mul(right.cells.len()))?;
        let stride = self.tuples(right.arity);
        let pairs = left.cells.iter().flat_map(|a| right.cells.iter().map(move |b| (a, b)));
        Ok(Matrix::new(arity, pairs.map(|(a, b)| (a.0 * stride + b.0, self.circuit.and(a.1, b.1)))))
    }

    pub fn join(&mut self, left: &Matrix, right: &Matrix) -> Result<Matrix, Limit> {
        let (arity, stride, mut cells) =
            (left.arity + right.arity - 2, self.tuples(right.arity - 1), Vec::new());
        self.make_room(arity, 0)?;
        for &(tuple, bit) in &left.cells {
            let (start, row) = (tuple / self.size * stride, right.row(tuple % self.size, stride));
            cells.extend(
                row.iter().map(|&(other, link)| (start + other % stride, self.circuit.and(bit, link))),
            );
            self.make_room(0, cells.len())?;
        }
        self.circuit.wires += left.cells.len() / 2;
        Ok(self.gather(arity, cells))
    }

    pub fn transpose(&mut self, relation: &Matrix) -> Matrix {
        let size = self.size;
        self.gather(
            2,
            relation.cells.iter().map(|&(pair, bit)| (pair % size * size + pair / size, bit)).collect(),
        )
    }

    /// The atoms that a path can pass through.
    pub fn waypoints(&self, relation: &Matrix) -> Vec<Tuple> {
        let ends = relation.cells.iter().map(|cell| cell.0 % self.size);
        let mut atoms = Vec::from_iter(ends.filter(|&atom| !relation.row(atom, self.size).is_empty()));
        atoms.sort_unstable();
        atoms.dedup();
        atoms
    }

    /// One round of Warshall's algorithm: adds the paths that pass through `atom`.
    pub fn through(&mut self, paths: &Matrix, atom: Tuple) -> Result<Matrix, Limit> {
        let (size, mut cells) = (self.size, paths.cells.clone());
        let onward = Vec::from_iter(paths.row(atom, size).iter().filter(|cell| cell.0 % size != atom));
        for &(pair, bit) in paths.cells.iter().filter(|cell| cell.0 % size == atom && cell.0 / size != atom) {
            cells.extend(
                onward
                    .iter()
                    .map(|&&(other, link)| (pair - atom + other % size, self.circuit.and(bit, link))),
            );
            self.make_room(0, cells.len())?;
        }
        Ok(self.gather(2, cells))
    }

    pub fn subset(&mut self, left: &Matrix, right: &Matrix) -> Bit {
        let inside =
            Vec::from_iter(left.cells.iter().map(|&(tuple, bit)| self.circuit.or(!bit, right.get(tuple))));
        self.circuit.all(inside)
    }

    pub fn disjoint<'a>(&mut self, matrices: impl IntoIterator<Item = &'a Matrix>) -> Bit {
        let mut cells = Vec::from_iter(matrices.into_iter().flat_map(|it| &it.cells).copied());
        cells.sort_unstable();
        let once =
            |same: &[(Tuple, Bit)]| self.circuit.at_most(1, &Vec::from_iter(same.iter().map(|cell| cell.1)));
        let tuples = Vec::from_iter(cells.chunk_by(|a, b| a.0 == b.0).map(once));
        self.circuit.all(tuples)
    }
}
