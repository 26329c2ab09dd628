//! Truth tables, thousands of rows at a time.
//!
//! A row's number, written in binary, is its assignment, with the first atom as the highest bit. The
//! formulas become a `circuit`, which `blocks` evaluates on one block of rows after another. Only
//! the number of true rows in each block is kept; any row is computed again when somebody looks.

mod blocks;
mod circuit;
mod lanes;

use strum::EnumString;

use self::blocks::Blocks;
use self::circuit::{Circuit, Signal};
use crate::logic::{Atoms, Formula};
use crate::run::{Limit, Meter, limit, work};

const MAX_ATOMS: usize = 30;

/// Which rows to list, by the value of the table's main formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Filter {
    All,
    True,
    False,
}

pub struct Row {
    pub assignment: Vec<bool>,
    pub columns: Vec<bool>,
    pub main: bool,
}

pub struct Table {
    atoms: usize,
    blocks: Blocks,
    main: Signal,
    columns: Vec<Signal>,
    /// How many true rows come before each block, and last how many there are in all.
    true_before: Vec<u32>,
}

pub fn check_width(atoms: usize) -> Result<(), Limit> {
    if atoms > MAX_ATOMS {
        Err(limit!("limit.table-atoms", found = atoms, most = MAX_ATOMS; try "dpll", "dp", "cdcl"))
    } else {
        Ok(())
    }
}

impl Table {
    /// Counts the rows where `main` is true. No formula has quantifiers or atoms outside `atoms`.
    pub async fn new(
        atoms: &Atoms,
        main: &Formula,
        columns: &[Formula],
        meter: &Meter,
    ) -> Result<Table, Limit> {
        check_width(atoms.len())?;
        let mut circuit = Circuit::new(atoms, main.size());
        let main = circuit.add(main);
        // Counting stops at the main gate, and does not pay for columns that only the reader needs.
        let needed = circuit.gates().len();
        let columns = columns.iter().map(|column| circuit.add(column)).collect();
        let mut blocks = Blocks::new(circuit);

        let total = 1u64 << atoms.len();
        let mut true_before = vec![0];
        for block in 0..blocks.count() {
            let work = blocks.go_to(block, needed);
            true_before.push(true_before[block as usize] + blocks.count_true(main));
            let done = u64::from(block + 1) * u64::from(blocks.rows());
            meter.announce(
                work!("work.rows", done = done, total = total).with_fraction(done as f64 / total as f64),
            );
            meter.spend(work).await;
        }
        blocks.invalidate();
        Ok(Table { atoms: atoms.len(), blocks, main, columns, true_before })
    }

    pub fn count(&self, filter: Filter) -> u32 {
        self.count_before(self.blocks.count(), filter)
    }

    fn count_before(&self, block: u32, filter: Filter) -> u32 {
        let all = block * self.blocks.rows();
        let true_rows = self.true_before[block as usize];
        match filter {
            Filter::All => all,
            Filter::True => true_rows,
            Filter::False => all - true_rows,
        }
    }

    /// The number of the row that comes at `index` among those that pass the filter.
    pub fn find(&mut self, filter: Filter, index: u32) -> Option<u32> {
        if index >= self.count(filter) {
            return None;
        }
        if filter == Filter::All {
            return Some(index);
        }
        // A binary search for the block that has the row.
        let mut block = 0;
        let mut end = self.blocks.count();
        while end - block > 1 {
            let middle = block.midpoint(end);
            if self.count_before(middle, filter) <= index { block = middle } else { end = middle }
        }
        self.blocks.go_to(block, usize::MAX);
        let wanted = if filter == Filter::True { self.main } else { !self.main };
        Some(
            block * self.blocks.rows()
                + self.blocks.nth_true(wanted, index - self.count_before(block, filter)),
        )
    }

    pub fn row(&mut self, number: u32) -> Row {
        self.blocks.go_to(number / self.blocks.rows(), usize::MAX);
        let value = |signal| self.blocks.value(signal, number % self.blocks.rows());
        Row {
            assignment: (0..self.atoms).rev().map(|bit| number >> bit & 1 == 1).collect(),
            columns: self.columns.iter().copied().map(value).collect(),
            main: value(self.main),
        }
    }
}
