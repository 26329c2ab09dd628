//! Formulas as a circuit of and-gates and xor-gates, where negation is free and equal parts are one.
//!
//! The last atoms are *inner*: they vary within a block of rows. The others are *outer*: they are
//! constant in a block, and spell its number. Every gate knows which outer atoms it depends on.

use std::ops::Not;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::lanes::LANE_BITS;
use crate::logic::{Atoms, Connective, Formula, Junction, Shape};

/// A block has at most 2^15 rows: long enough to amortise a gate, short enough for the cache.
const MAX_INNER_ATOMS: u32 = 15;

/// All gates' values for one block fit in about 2^27 bits, or 16 MB.
const MEMORY_BITS: u32 = 27;

/// A gate's output, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Signal(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Gate {
    False,
    /// With its bit in the row's number.
    Atom(u32),
    And(Signal, Signal),
    Xor(Signal, Signal),
}

pub struct Circuit<'a> {
    atoms: &'a Atoms,
    pub inner: u32,
    pub outer: u32,
    /// Each gate, after its inputs, with the bits of the block's number that it depends on.
    gates: IndexMap<Gate, u32, FxBuildHasher>,
}

impl Signal {
    pub const FALSE: Signal = Signal(0);

    pub fn of(gate: usize) -> Signal {
        Signal((gate as u32) << 1)
    }

    pub fn gate(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn negated_if(self, condition: bool) -> Signal {
        Signal(self.0 ^ u32::from(condition))
    }
}

impl Not for Signal {
    type Output = Signal;

    fn not(self) -> Signal {
        self.negated_if(true)
    }
}

impl<'a> Circuit<'a> {
    /// `size` is about the number of gates to come. The larger it is, the shorter the blocks.
    pub fn new(atoms: &'a Atoms, size: usize) -> Self {
        let room = MEMORY_BITS.saturating_sub(size.ilog2() + 1).clamp(LANE_BITS, MAX_INNER_ATOMS);
        let inner = room.min(atoms.len() as u32);
        Circuit {
            atoms,
            inner,
            outer: atoms.len() as u32 - inner,
            gates: IndexMap::from_iter([(Gate::False, 0)]),
        }
    }

    pub fn gates(&self) -> impl ExactSizeIterator<Item = (Gate, u32)> {
        self.gates.iter().map(|(&gate, &depends)| (gate, depends))
    }

    pub fn add(&mut self, formula: &Formula) -> Signal {
        formula.fold(|formula, mut operands: Vec<Signal>| match (formula.shape(), &operands[..]) {
            (Shape::Constant(value), _) => Signal::FALSE.negated_if(*value),
            (Shape::Atom(atom), _) => {
                let variable = self.atoms.variable(atom).expect("every atom is numbered");
                self.gate(Gate::Atom((self.atoms.len() - 1 - variable.index()) as u32))
            }
            (Shape::Not(_), &[p]) => !p,
            (Shape::Junction(junction, _), _) => {
                // What changes least often is joined first, so that those gates can keep their values.
                operands.sort_by_key(|&operand| self.depends(operand).reverse_bits());
                let is_or = *junction == Junction::Or;
                let conjuncts = operands.into_iter().map(|operand| operand.negated_if(is_or));
                conjuncts
                    .reduce(|p, q| self.gate(Gate::And(p, q)))
                    .expect("it has operands")
                    .negated_if(is_or)
            }
            (Shape::Binary(connective, _), &[p, q]) => match connective {
                Connective::Implies => !self.gate(Gate::And(p, !q)),
                Connective::Iff => !self.gate(Gate::Xor(p, q)),
                Connective::Xor => self.gate(Gate::Xor(p, q)),
                Connective::Nand => !self.gate(Gate::And(p, q)),
                Connective::Nor => self.gate(Gate::And(!p, !q)),
            },
            _ => unreachable!("tables are propositional"),
        })
    }

    fn depends(&self, signal: Signal) -> u32 {
        self.gates[signal.gate()]
    }

    fn gate(&mut self, gate: Gate) -> Signal {
        let depends = match gate {
            Gate::False => 0,
            Gate::Atom(bit) => (1 << bit) >> self.inner,
            Gate::And(p, q) | Gate::Xor(p, q) => self.depends(p) | self.depends(q),
        };
        Signal::of(self.gates.insert_full(gate, depends).0)
    }
}
