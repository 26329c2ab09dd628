//! Filling in a truth table, cell by cell and in any order.

use crate::check::evaluate;
use crate::logic::{Atoms, Formula, Printer, Shape};
use crate::report::board::{Arrangement, Group, Kind, Section, Token};
use crate::text::{Message, message};
use crate::tool::practice::{Ending, Game, GameRule, Move};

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
    /// Row by row: each cell's value, and whether it is filled in.
    cells: Vec<(bool, bool)>,
    symbols: [String; 2],
    printer: Printer,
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
            Vec::from_iter(
                columns.iter().enumerate().map(|(at, it)| (evaluate(it, atoms, &values), at < atoms.len())),
            )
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
            (value, true) => {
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
        let headings = Group::new(None, self.columns.iter().map(|it| Token::fixed(self.printer.formula(it))));
        let rows = (0..self.cells.len() / width)
            .map(|row| Group::new(Some(row + 1), (row * width..(row + 1) * width).map(cell)));
        vec![Section::new("heading.table", Arrangement::Grid, [headings].into_iter().chain(rows))]
    }

    fn play(&mut self, rule: Rule, tokens: &[usize]) -> Result<Message, Message> {
        let (row, formula) =
            (tokens[0] / self.columns.len() + 1, &self.columns[tokens[0] % self.columns.len()]);
        let ((value, is_filled), text) = (&mut self.cells[tokens[0]], self.printer.formula(formula));
        *is_filled = *value == (rule == Rule::True);
        let connective = match formula.shape() {
            Shape::Not(_) => "not",
            Shape::Junction(junction, _) => junction.into(),
            Shape::Binary(connective, _) => connective.into(),
            _ => "copy",
        };
        match *is_filled {
            true => Ok(message!(format!("play.cell.{value}"), row = row, formula = text)),
            false => Err(message!(
                "play.cell.wrong",
                row = row,
                formula = text,
                why = message!(format!("column.{connective}"))
            )),
        }
    }

    fn advice(&self) -> Move<Rule> {
        let empty = (0..self.cells.len()).filter(|&index| !self.cells[index].1);
        let index = empty.min_by_key(|index| index % self.columns.len()).expect("the game is not over");
        (if self.cells[index].0 { Rule::True } else { Rule::False }, vec![index])
    }

    fn ending(&self) -> Option<Ending> {
        self.cells.iter().all(|cell| cell.1).then_some(Ending::Filled)
    }
}
