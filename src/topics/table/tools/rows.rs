//! The rows of a finished table, of which a report has only a few.

use crate::report::Report;
use crate::tool::Pager;
use crate::topics::table::engine::{Filter, Table};
use crate::topics::table::report::{Row, TableSection};

/// The most rows that one request gets.
const MAX_ROWS: usize = 65_536;

/// A finished table, in the order and with the filter that were asked for.
pub struct Rows {
    pub table: Table,
    pub filter: Filter,
    pub true_first: bool,
    pub is_argument: bool,
    /// The text has said in which order the atoms are, so the rows have their textbook numbers.
    pub has_minterms: bool,
    /// If so, the table has a last column, which is not shown, that is true in the don't-care rows.
    pub has_dont_cares: bool,
}

impl Rows {
    /// The number of the row that is listed at `index` under this filter.
    fn find(&mut self, filter: Filter, index: u32) -> Option<u32> {
        let from_end = self.table.count(filter).checked_sub(1)?.checked_sub(index)?;
        self.table.find(filter, if self.true_first { from_end } else { index })
    }

    pub fn get(&mut self, from: usize, count: usize) -> Vec<Row> {
        let row = |index: usize| {
            let number = self.find(self.filter, index.try_into().ok()?)?;
            let mut row = self.table.row(number);
            let dont_care = row.columns.pop_if(|_| self.has_dont_cares);
            Some(Row {
                number: if self.true_first { self.table.count(Filter::All) - number } else { number + 1 },
                values: [row.assignment, row.columns].concat(),
                counterexample: self.is_argument && !row.main,
                minterm: self.has_minterms.then_some(number),
                dont_care,
            })
        };
        (from..usize::MAX).take(count.min(MAX_ROWS)).map_while(row).collect()
    }

    /// The assignment of the first row that passes this filter.
    pub fn first(&mut self, filter: Filter) -> Option<Vec<bool>> {
        self.find(filter, 0).map(|number| self.table.row(number).assignment)
    }
}

impl Pager for Rows {
    fn rows(&mut self, from: usize, count: usize) -> String {
        serde_json::to_string(&self.get(from, count)).expect("rows are plain data")
    }

    fn fill(&mut self, report: &mut Report, count: usize) {
        if let Some(section) = report.section_mut::<TableSection>() {
            section.table.rows = self.get(0, count);
        }
    }
}
