//! A finite structure as the report shows it: tables, a graph, and the list of its facts.

use crate::logic::{Atom, Element, Printer, Sign, Structure, Term, tuples};
use crate::report::Grid;
use crate::text::message;
use crate::topics::first_order::report::{self, Arrows};

/// The most elements in a drawing, and the most rows and columns in a table.
const MAX_DRAWN: usize = 10;
const MAX_ROWS: usize = 32;

fn elements(structure: &Structure, tuple: &[Element]) -> Vec<Term> {
    tuple.iter().map(|&element| Term::Variable(structure.domain[element as usize].clone())).collect()
}

fn print(printer: Printer, sign: &Sign, arguments: Vec<Term>) -> String {
    if sign.is_predicate {
        printer.atom(&Atom::apply(&sign.name, arguments))
    } else {
        printer.term(&Term::apply(&sign.name, arguments))
    }
}

/// Each atom over the elements with its value, and each value of a function as a true equation.
pub fn diagram(structure: &Structure) -> impl Iterator<Item = (String, bool)> {
    structure.tables.iter().flat_map(move |(sign, table)| {
        tuples(sign.arity, structure.size()).zip(table).map(move |(tuple, &value)| {
            let cell = print(Printer::ASCII, sign, elements(structure, &tuple));
            if sign.is_predicate {
                (cell, value == 1)
            } else {
                (format!("{cell} = {}", structure.domain[value as usize]), true)
            }
        })
    })
}

pub fn figure(structure: &Structure, printer: Printer) -> report::Structure {
    let is_drawn = structure.size() as usize <= MAX_DRAWN;
    report::Structure {
        domain: structure.domain.iter().map(|element| element.to_string()).collect(),
        tables: tables(structure, printer),
        labels: if is_drawn { labels(structure) } else { Vec::new() },
        arrows: if is_drawn { arrows(structure) } else { Vec::new() },
        text: None,
    }
}

fn cell(structure: &Structure, sign: &Sign, value: Element) -> String {
    if sign.is_predicate {
        message!(if value == 1 { "table.true" } else { "table.false" }).to_string()
    } else {
        structure.domain[value as usize].to_string()
    }
}

/// One table for the symbols of no arguments, one for those of one, and one for each other symbol.
fn tables(structure: &Structure, printer: Printer) -> Vec<Grid> {
    let size = structure.size();
    let name = |element: Element| structure.domain[element as usize].to_string();
    let of_arity = |arity: usize| structure.tables.iter().filter(move |(sign, _)| sign.arity == arity);
    let cell = |sign: &Sign, value: Element| cell(structure, sign, value);
    let heading = |sign: &Sign| {
        print(
            printer,
            sign,
            ["x", "y"].iter().take(sign.arity).map(|&variable| Term::Variable(variable.into())).collect(),
        )
    };
    let grid = |top: Vec<String>, rows: &mut dyn Iterator<Item = Vec<String>>, count: usize| {
        (count > 0).then(|| Grid {
            rows: [top].into_iter().chain(rows.take(MAX_ROWS)).collect(),
            hidden: count.saturating_sub(MAX_ROWS),
        })
    };
    let row = |first: String, rest: &mut dyn Iterator<Item = String>| {
        Vec::from_iter([first].into_iter().chain(rest.take(MAX_ROWS)))
    };
    let listed = || vec![String::new(), message!("structure.value").to_string()];

    // A numeral that names itself is left out.
    let constants = || of_arity(0).filter(|(sign, table)| cell(sign, table[0]) != *sign.name);
    let mut tables = vec![grid(
        listed(),
        &mut constants().map(|(sign, table)| vec![heading(sign), cell(sign, table[0])]),
        constants().count(),
    )];
    let mut by_element = (0..size)
        .map(|at| row(name(at), &mut of_arity(1).map(|(sign, table)| cell(sign, table[at as usize]))));
    let count = of_arity(1).next().map_or(0, |_| size as usize);
    tables.push(grid(
        row("x".into(), &mut of_arity(1).map(|(sign, _)| heading(sign))),
        &mut by_element,
        count,
    ));
    for (sign, table) in structure.tables.iter().filter(|(sign, _)| sign.arity >= 2).take(MAX_ROWS) {
        tables.push(if sign.arity == 2 {
            let mut rows = table
                .chunks(size as usize)
                .zip(0..)
                .map(|(values, at)| row(name(at), &mut values.iter().map(|&value| cell(sign, value))));
            grid(row(heading(sign), &mut (0..size).map(name)), &mut rows, size as usize)
        } else {
            let mut rows = tuples(sign.arity, size)
                .zip(table)
                .map(|(at, &value)| vec![print(printer, sign, elements(structure, &at)), cell(sign, value)]);
            grid(listed(), &mut rows, table.len())
        });
    }

    tables.into_iter().flatten().collect()
}

/// For each element, the constants that name it and the unary predicates that hold of it.
fn labels(structure: &Structure) -> Vec<Vec<String>> {
    let labels_of = |element: Element| {
        let named = structure.tables.iter().filter(|(sign, table)| {
            sign.arity == 0
                && !sign.is_predicate
                && table[0] == element
                && structure.domain[element as usize] != sign.name
        });
        let having = structure
            .tables
            .iter()
            .filter(|(sign, table)| sign.arity == 1 && sign.is_predicate && table[element as usize] == 1);
        named.chain(having).take(8).map(|(sign, _)| sign.name.to_string()).collect()
    };
    (0..structure.size()).map(labels_of).collect()
}

/// The edges of the first few binary predicates and unary functions.
fn arrows(structure: &Structure) -> Vec<Arrows> {
    let drawn =
        structure.tables.iter().filter(|(sign, _)| sign.arity == if sign.is_predicate { 2 } else { 1 });
    let mut arrows = Vec::new();
    for (sign, table) in drawn.take(6) {
        let pair = |(tuple, &value): (Vec<Element>, &Element)| {
            if sign.is_predicate {
                (value == 1).then(|| (tuple[0], tuple[1]))
            } else {
                Some((tuple[0], value))
            }
        };
        let pairs = tuples(sign.arity, structure.size()).zip(table).filter_map(pair).collect();
        arrows.push(Arrows { symbol: sign.name.to_string(), pairs });
    }
    arrows
}
