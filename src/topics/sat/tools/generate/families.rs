//! Four families of problems, each in its usual encoding.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Sheet, all, at_most_one, atom, not_both, some};
use crate::logic::Formula;
use crate::text::message;

/// `a` for 1, `b` for 2, and so on.
fn letter(number: u32) -> String {
    char::from(b'a' + (number - 1) as u8).into()
}

fn indexed(letter_number: u32, index: u32) -> Formula {
    atom(format!("{}_{index}", letter(letter_number)))
}

pub fn pigeonhole(pigeons: u32) -> Sheet {
    let holes = 1..pigeons;
    let housed = (1..=pigeons).map(|pigeon| {
        (
            message!("generate.pigeon", name = letter(pigeon)),
            some(holes.clone().map(|hole| indexed(pigeon, hole))),
        )
    });
    let alone = holes.clone().map(|hole| {
        (
            message!("generate.hole", number = hole),
            at_most_one((1..=pigeons).map(|pigeon| indexed(pigeon, hole))),
        )
    });
    Sheet {
        about: message!("generate.pigeonhole", pigeons = pigeons, holes = pigeons - 1),
        lines: housed.chain(alone).collect(),
    }
}

/// Different numbers from 1 to `most`, in order.
fn draw(count: usize, most: u32, random: &mut Rng) -> Vec<u32> {
    let mut drawn = BTreeSet::new();
    while drawn.len() < count {
        drawn.insert(random.u32(1..=most));
    }
    drawn.into_iter().collect()
}

/// With 4.26 clauses an atom, about half of these have a model, and they are hardest.
pub fn random(atoms: u32, clauses: Option<usize>, random: &mut Rng) -> Sheet {
    let clauses = clauses.unwrap_or((atoms as usize * 426).div_ceil(100)).max(1);
    let line = |number: usize| {
        let literals = draw(3, atoms, random).into_iter().map(|index| atom(format!("x_{index}")));
        let clause = some(literals.map(|atom| if random.bool() { atom } else { atom.negated() }));
        (message!("generate.clause", number = number.to_string()), clause)
    };
    Sheet {
        about: message!("generate.random", atoms = atoms, clauses = clauses),
        lines: (1..=clauses).map(line).collect(),
    }
}

/// A node may get several colours, of which any one would do.
pub fn colouring(nodes: u32, edges: Option<usize>, random: &mut Rng) -> Sheet {
    let count = edges.unwrap_or(nodes as usize * 9 / 4).min((nodes * (nodes - 1) / 2) as usize);
    let mut edges = BTreeSet::new();
    while edges.len() < count {
        edges.insert(draw(2, nodes, random));
    }
    let colours = |node: u32| ["r", "g", "b"].map(|colour| atom(format!("{colour}_{node}")));
    let coloured =
        (1..=nodes).map(|node| (message!("generate.node", number = node.to_string()), some(colours(node))));
    let different = edges.iter().map(|ends| {
        let label = message!("generate.edge", from = ends[0].to_string(), to = ends[1].to_string());
        (label, all(colours(ends[0]).iter().zip(&colours(ends[1])).map(|(p, q)| not_both(p, q))))
    });
    Sheet {
        about: message!("generate.colouring", nodes = nodes, edges = count),
        lines: coloured.chain(different).collect(),
    }
}

/// Squares are named as in chess.
pub fn queens(side: u32) -> Sheet {
    let line = |file: u32, rank: u32, (right, up): (i32, i32)| {
        let next = |&(file, rank): &(u32, u32)| {
            Some((file.wrapping_add_signed(right), rank.wrapping_add_signed(up)))
        };
        let squares = std::iter::successors(Some((file, rank)), next);
        let on_board =
            squares.take_while(|(file, rank)| (1..=side).contains(file) && (1..=side).contains(rank));
        on_board.map(|(file, rank)| indexed(file, rank)).collect::<Vec<_>>()
    };
    let mut lines: Vec<_> = (1..=side)
        .map(|rank| (message!("generate.queen", rank = rank), some(line(1, rank, (1, 0)))))
        .collect();
    let mut forbid = |label, squares: Vec<Formula>| {
        if squares.len() > 1 {
            lines.push((label, at_most_one(squares)));
        }
    };
    for rank in 1..=side {
        forbid(message!("generate.rank", rank = rank), line(1, rank, (1, 0)));
    }
    for file in 1..=side {
        forbid(message!("generate.file", file = letter(file)), line(file, 1, (0, 1)));
    }
    for (key, up, edge) in [("generate.rising", 1, 1), ("generate.falling", -1, side)] {
        for (file, rank) in (1..=side).map(|rank| (1, rank)).chain((2..=side).map(|file| (file, edge))) {
            forbid(message!(key, file = letter(file), rank = rank), line(file, rank, (1, up)));
        }
    }
    Sheet { about: message!("generate.queens", side = side), lines }
}
