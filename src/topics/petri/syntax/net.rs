//! Petri nets, and the moves of the token game on them.
//!
//! In the net of a set of clauses each atom is a place and each clause a transition, which takes from
//! the atoms of its negative literals and gives to those of its positive ones.

use crate::logic::{Literal, Variable};
use crate::run::sort_by;
use crate::text::Span;

#[derive(Clone, Debug, Default)]
pub struct Label {
    pub name: String,
    pub span: Span,
    /// Where it is drawn, if that has been said.
    pub at: Option<[i32; 2]>,
}

#[derive(Clone, Debug, Default)]
pub struct Transition {
    pub label: Label,
    /// Places, each once, with the weight of its arc.
    pub inputs: Vec<(usize, u32)>,
    pub outputs: Vec<(usize, u32)>,
}

#[derive(Clone, Debug, Default)]
pub struct Net {
    pub places: Vec<Label>,
    pub transitions: Vec<Transition>,
}

/// A colour is the number of the move that made it, from 1.
pub type Colour = usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Move {
    /// With the colour of the token that is taken from each input place.
    Fire { transition: usize, colours: Vec<Colour> },
    /// The tokens of one colour in one place become one token.
    Merge { place: usize, colour: Colour },
}

impl Transition {
    pub fn of_clause(label: Label, literals: &[Literal]) -> Transition {
        let mut transition = Transition { label, ..Transition::default() };
        for literal in literals {
            let side = if literal.is_positive() { &mut transition.outputs } else { &mut transition.inputs };
            side.push((literal.variable().index(), 1));
        }
        for side in [&mut transition.inputs, &mut transition.outputs] {
            sort_by(side, Ord::cmp);
            side.dedup();
        }
        transition
    }

    pub fn clause(&self) -> Vec<Literal> {
        self.arcs().map(|(place, weight)| Variable::new(place).literal(weight > 0)).collect()
    }

    /// Its column of the incidence matrix. What it takes is negative.
    pub fn arcs(&self) -> impl Iterator<Item = (usize, i64)> {
        let taken = self.inputs.iter().map(|&(place, weight)| (place, -i64::from(weight)));
        taken.chain(self.outputs.iter().map(|&(place, weight)| (place, weight.into())))
    }
}

impl Net {
    /// The incidence matrix, without its zeros: a row for each transition, or for each place.
    pub fn incidence(&self, by_transition: bool) -> Vec<Vec<(usize, i64)>> {
        if by_transition {
            return self.transitions.iter().map(|transition| transition.arcs().collect()).collect();
        }
        let mut rows = vec![Vec::new(); self.places.len()];
        for (index, transition) in self.transitions.iter().enumerate() {
            for (place, weight) in transition.arcs() {
                rows[place].push((index, weight));
            }
        }
        rows
    }
}
