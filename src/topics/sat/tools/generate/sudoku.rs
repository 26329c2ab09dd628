//! A Sudoku with just one solution. A full grid is shuffled, and then each clue is taken away unless
//! the solver finds that its cell could hold another digit.

use std::rc::Rc;

use fastrand::Rng;

use super::{Sheet, all, at_most_one, some};
use crate::logic::{Atom, Formula, Literal, Term, Variable};
use crate::run::Meter;
use crate::text::{Message, message};
use crate::topics::sat::engine::{Outcome, Solver};

/// Cells are numbered row by row, and everything from 0.
pub async fn sudoku(side: u32, random: &mut Rng, meter: &Meter) -> Sheet {
    let holds = |cell: u32, digit: u32| {
        let arguments =
            [cell / side, cell % side, digit].map(|index| Term::Numeral((index + 1).to_string().into()));
        Formula::atom(Atom::Predicate("S".into(), Rc::new(arguments.into())))
    };
    let label = |key, cell: u32| message!(key, row = cell / side + 1, column = cell % side + 1);
    let digits = |cell| (0..side).map(move |digit| holds(cell, digit));
    let clues = clues(side, random, meter).await;

    let mut lines: Vec<_> =
        clues.iter().map(|&(cell, digit)| (label("generate.clue", cell), holds(cell, digit))).collect();
    lines.extend(houses(side).map(|(name, cells)| {
        (name, all((0..side).map(|digit| some(cells.iter().map(|&cell| holds(cell, digit))))))
    }));
    lines.extend((0..side * side).map(|cell| (label("generate.cell", cell), at_most_one(digits(cell)))));
    Sheet { about: message!("generate.sudoku", side = side, clues = clues.len()), lines }
}

/// The rows, columns and boxes, each with its cells.
fn houses(side: u32) -> impl Iterator<Item = (Message, Vec<u32>)> {
    let root = side.isqrt();
    /// The row and column of a house's cell, given the side of a box.
    type Locate = fn(u32, u32, u32) -> (u32, u32);
    let kinds: [(&str, Locate); 3] = [
        ("generate.row", |house, at, _| (house, at)),
        ("generate.column", |house, at, _| (at, house)),
        ("generate.box", |house, at, root| {
            (house / root * root + at / root, house % root * root + at % root)
        }),
    ];
    kinds.into_iter().flat_map(move |(key, locate)| {
        (0..side).map(move |house| {
            let cells = (0..side).map(|at| locate(house, at, root)).map(|(row, column)| row * side + column);
            (message!(key, number = house + 1), cells.collect())
        })
    })
}

/// `Rng::shuffle` draws numbers as wide as a pointer, so it would differ between machines.
fn shuffled(count: u32, random: &mut Rng) -> Vec<u32> {
    let mut order = Vec::from_iter(0..count);
    for last in 1..count {
        order.swap(last as usize, random.u32(..=last) as usize);
    }
    order
}

async fn clues(side: u32, random: &mut Rng, meter: &Meter) -> Vec<(u32, u32)> {
    let root = side.isqrt();
    let mut lines = || -> Vec<u32> {
        let bands = shuffled(root, random);
        bands
            .iter()
            .flat_map(|band| shuffled(root, random).into_iter().map(move |line| band * root + line))
            .collect()
    };
    let rows = lines();
    let columns = lines();
    let digits = shuffled(side, random);
    let solution = |cell: u32| {
        let (row, column) = (rows[(cell / side) as usize], columns[(cell % side) as usize]);
        digits[((row * root + row / root + column) % side) as usize]
    };

    let holds = |cell: u32, digit: u32| Variable::new((cell * side + digit) as usize).literal(true);
    let mut solver = Solver::new(side.pow(3) as usize);
    let mut exactly_one = |literals: Vec<Literal>| {
        solver.add(&literals);
        for a in 0..literals.len() {
            for b in 0..a {
                solver.add(&[!literals[a], !literals[b]]);
            }
        }
    };
    for cell in 0..side * side {
        exactly_one((0..side).map(|digit| holds(cell, digit)).collect());
    }
    for (_, cells) in houses(side) {
        for digit in 0..side {
            exactly_one(cells.iter().map(|&cell| holds(cell, digit)).collect());
        }
    }
    let mut clues = Vec::from_iter(0..side * side);
    for cell in shuffled(side * side, random) {
        let others = clues.iter().filter(|&&other| other != cell).map(|&other| holds(other, solution(other)));
        let otherwise: Vec<Literal> = others.chain([!holds(cell, solution(cell))]).collect();
        if matches!(solver.solve(&otherwise, meter).await, Outcome::Unsatisfiable(_)) {
            clues.retain(|&other| other != cell);
        }
    }
    clues.into_iter().map(|cell| (cell, solution(cell))).collect()
}
