//! Filling in a truth table, cell by cell and in any order.

use crate::check::evaluate;
use crate::logic::{Atoms, Formula, Printer};
use crate::report::board::{Arrangement, Group, Kind, Section, Token};
use crate::text::{Message, message};
use crate::tool::practice::{Ending, Game, GameRule, Move};
use crate::topics::table::tools::column_rule;

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    True,
    False,
}

impl GameRule for Rule {
    fn takes(self) -> &'static [Kind] {
        &[Kind::Cell]
    }
}

pub struct Table {
    /// The atoms come first.
    columns: Vec<Formula>,
    /// Row by row.
    cells: Vec<Cell>,
    symbols: [String; 2],
    printer: Printer,
}

#[derive(Clone, Copy)]
struct Cell {
    value: bool,
    is_filled: bool,
}

impl Table {
    pub fn new(
        atoms: &Atoms,
        formulas: Vec<Formula>,
        true_first: bool,
        symbols: [String; 2],
        printer: Printer,
    ) -> Table {
        let columns = Vec::from_iter(atoms.iter().cloned().map(Formula::atom).chain(formulas));
        let row = |row: usize| {
            let values =
                Vec::from_iter((0..atoms.len()).rev().map(|bit| (row >> bit & 1 == 1) != true_first));
            let cell =
                |(at, column)| Cell { value: evaluate(column, atoms, &values), is_filled: at < atoms.len() };
            Vec::from_iter(columns.iter().enumerate().map(cell))
        };
        Table { cells: (0..1 << atoms.len()).flat_map(row).collect(), columns, symbols, printer }
    }
}

impl Game for Table {
    type Rule = Rule;

    fn rules(&self) -> &'static [Rule] {
        &[Rule::True, Rule::False]
    }

    fn board(&self) -> Vec<Section> {
        let width = self.columns.len();
        let cell = |index: usize| match self.cells[index] {
            Cell { value, is_filled: true } => {
                Token { value: Some(value), ..Token::fixed(self.symbols[usize::from(value)].clone()) }
            }
            _ => {
                let (row, column) = (index / width + 1, index % width + 1);
                Token::new(
                    self.printer.formula(&self.columns[column - 1]),
                    Kind::Cell,
                    format!("{row}.{column}"),
                    index,
                )
            }
        };
        let headings =
            Group::new(None, self.columns.iter().map(|column| Token::fixed(self.printer.formula(column))));
        let rows = (0..self.cells.len() / width)
            .map(|row| Group::new(Some(row + 1), (row * width..(row + 1) * width).map(cell)));
        vec![Section::new("heading.table", Arrangement::Grid, [headings].into_iter().chain(rows))]
    }

    fn play(&mut self, rule: Rule, tokens: &[usize]) -> Result<Message, Message> {
        let index = tokens[0];
        let row = index / self.columns.len() + 1;
        let formula = &self.columns[index % self.columns.len()];
        let text = self.printer.formula(formula);
        let cell = &mut self.cells[index];
        cell.is_filled = cell.value == (rule == Rule::True);
        if cell.is_filled {
            Ok(message!(format!("play.cell.{}", cell.value), row = row, formula = text))
        } else {
            let why = message!(format!("column.{}", column_rule(formula)));
            Err(message!("play.cell.wrong", row = row, formula = text, why = why))
        }
    }

    fn advice(&self) -> Move<Rule> {
        let empty = (0..self.cells.len()).filter(|&index| !self.cells[index].is_filled);
        let index = empty.min_by_key(|index| index % self.columns.len()).expect("the game is not over");
        (if self.cells[index].value { Rule::True } else { Rule::False }, vec![index])
    }

    fn ending(&self) -> Option<Ending> {
        self.cells.iter().all(|cell| cell.is_filled).then_some(Ending::Filled)
    }
}
