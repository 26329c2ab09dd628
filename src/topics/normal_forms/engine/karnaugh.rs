//! The Karnaugh map of a two-level form. Rows and columns run in Gray code, so neighbouring cells
//! differ in one atom and every part of the form is a rectangle, perhaps wrapping round an edge.
//! A fifth atom gives a second layer.

use std::ops::Range;

use serde::Serialize;

use crate::logic::{Junction, Literal};

/// A rectangle of cells. It wraps round if it reaches past the last row or column.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Loop {
    pub layer: usize,
    pub row: usize,
    pub column: usize,
    pub rows: usize,
    pub columns: usize,
}

/// The atoms that change along one direction of the map, by number.
pub struct Axis {
    pub atoms: Range<usize>,
}

pub struct KarnaughMap {
    pub layers: Axis,
    pub rows: Axis,
    pub columns: Axis,
    /// By layer, row and column.
    pub cells: Vec<Vec<Vec<bool>>>,
    /// For each part of the form, its loop in each layer that it touches.
    pub loops: Vec<Vec<Loop>>,
}

impl Axis {
    fn len(&self) -> usize {
        1 << self.atoms.len()
    }

    fn value(&self, position: usize, atom: usize) -> bool {
        let gray = position ^ (position >> 1);
        gray >> (self.atoms.end - 1 - atom) & 1 == 1
    }

    /// The values of the atoms at each position.
    pub fn headings(&self) -> Vec<Vec<bool>> {
        (0..self.len())
            .map(|position| self.atoms.clone().map(|atom| self.value(position, atom)).collect())
            .collect()
    }

    /// The positions where no literal has a value other than `wanted`: their start and their number.
    fn run(&self, part: &[Literal], wanted: bool) -> (usize, usize) {
        let on_axis = || part.iter().filter(|literal| self.atoms.contains(&literal.variable().index()));
        let inside = |at| {
            on_axis().all(|literal| {
                (self.value(at, literal.variable().index()) == literal.is_positive()) == wanted
            })
        };
        let start = (0..self.len()).find(|&at| inside(at) && !inside((at + self.len() - 1) % self.len()));
        (start.unwrap_or(0), self.len() >> on_axis().count())
    }
}

impl KarnaughMap {
    /// There is a map for one to five atoms. A DNF's loops hold the true cells; a CNF's, the false.
    pub fn new(atoms: usize, outer: Junction, parts: &[Vec<Literal>]) -> Option<KarnaughMap> {
        if !(1..=5).contains(&atoms) {
            return None;
        }
        let looped = outer == Junction::Or;
        let first_row = usize::from(atoms == 5);
        let first_column = first_row + (atoms - first_row) / 2;
        let [layers, rows, columns] =
            [0..first_row, first_row..first_column, first_column..atoms].map(|atoms| Axis { atoms });
        let loops_of = |part: &Vec<Literal>| {
            let [(first, depth), (row, rows), (column, columns)] =
                [&layers, &rows, &columns].map(|axis| axis.run(part, looped));
            (first..first + depth).map(|layer| Loop { layer, row, column, rows, columns }).collect()
        };
        let loops: Vec<Vec<Loop>> = parts.iter().map(loops_of).collect();
        let mut cells = vec![vec![vec![!looped; columns.len()]; rows.len()]; layers.len()];
        for area in loops.iter().flatten() {
            for row in area.row..area.row + area.rows {
                for column in area.column..area.column + area.columns {
                    cells[area.layer][row % rows.len()][column % columns.len()] = looped;
                }
            }
        }
        Some(KarnaughMap { layers, rows, columns, cells, loops })
    }

    /// What `describe` says of the atoms' values in each cell, by layer, row and column.
    pub fn each_cell<T>(&self, describe: impl Fn(&[bool]) -> T) -> Vec<Vec<Vec<T>>> {
        let [layers, rows, columns] = [&self.layers, &self.rows, &self.columns].map(Axis::headings);
        let row = |layer: &[bool], row: &[bool]| {
            columns.iter().map(|column| describe(&[layer, row, column].concat())).collect()
        };
        layers.iter().map(|layer| rows.iter().map(|heading| row(layer, heading)).collect()).collect()
    }
}
