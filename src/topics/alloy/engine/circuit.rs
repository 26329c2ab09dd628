//! One Boolean circuit for a whole problem, like Kodkod's `BooleanFactory`. Equal gates are shared
//! (hash-consing) and constants are folded away, so whatever the bounds decide costs nothing.

use std::ops::Not;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::PartId;

/// A gate's output, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bit(u32);

impl Bit {
    pub const TRUE: Bit = Bit(0);
    pub const FALSE: Bit = Bit(1);

    pub fn gate(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    /// For tables with an entry for each gate and its negation.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Bit {
    type Output = Bit;

    fn not(self) -> Bit {
        Bit(self.0 ^ 1)
    }
}

#[derive(PartialEq, Eq, Hash)]
pub enum Gate {
    /// A primary variable: whether some tuple is in some relation. Inputs are numbered from 0.
    Input(usize),
    /// An `or` is the negated `and` of the negations. The `and` of nothing is the first gate.
    And(SmallVec<[Bit; 4]>),
    /// Has the value of its input, and labels that as required by a part of the text. It is never negated.
    Part(PartId, Bit),
}

pub struct Circuit {
    gates: IndexSet<Gate, FxBuildHasher>,
    pub inputs: usize,
    /// The inputs of all the gates that were asked for, new or not: the work done so far.
    pub wires: usize,
}

impl Circuit {
    pub fn new() -> Circuit {
        Circuit { gates: IndexSet::from_iter([Gate::And(SmallVec::new())]), inputs: 0, wires: 0 }
    }

    pub fn size(&self) -> usize {
        self.gates.len()
    }

    pub fn gate(&self, bit: Bit) -> &Gate {
        &self.gates[bit.gate()]
    }

    fn add(&mut self, gate: Gate) -> Bit {
        let (index, _) = self.gates.insert_full(gate);
        Bit(2 * index as u32)
    }

    pub fn input(&mut self) -> Bit {
        self.inputs += 1;
        self.add(Gate::Input(self.inputs - 1))
    }

    pub fn part(&mut self, part: PartId, bit: Bit) -> Bit {
        if bit == Bit::TRUE { bit } else { self.add(Gate::Part(part, bit)) }
    }

    pub fn all(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        let mut bits: SmallVec<[Bit; 4]> = bits.into_iter().filter(|&bit| bit != Bit::TRUE).collect();
        self.wires += 1 + bits.len();
        bits.sort_unstable();
        bits.dedup();
        match bits[..] {
            [] => Bit::TRUE,
            [only] | [only @ Bit::FALSE, ..] => only,
            _ if bits.windows(2).any(|pair| pair[0] == !pair[1]) => Bit::FALSE,
            _ => self.add(Gate::And(bits)),
        }
    }

    pub fn any(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        !self.all(bits.into_iter().map(Bit::not))
    }

    pub fn and(&mut self, a: Bit, b: Bit) -> Bit {
        self.all([a, b])
    }

    pub fn or(&mut self, a: Bit, b: Bit) -> Bit {
        self.any([a, b])
    }

    /// If-then-else.
    pub fn ite(&mut self, condition: Bit, yes: Bit, no: Bit) -> Bit {
        let cases = [self.or(!condition, yes), self.or(condition, no)];
        if yes == no { yes } else { self.all(cases) }
    }

    pub fn iff(&mut self, a: Bit, b: Bit) -> Bit {
        self.ite(a, b, !b)
    }

    /// The sequential counter encoding: `reached[k]` says that more than `k` of the bits so far are true.
    pub fn at_most(&mut self, most: usize, bits: &[Bit]) -> Bit {
        if most == 0 {
            return !self.any(bits.iter().copied());
        }
        if most >= bits.len() {
            return Bit::TRUE;
        }
        // For a few bits, the pairwise encoding is smaller.
        if most == 1 && bits.len() <= 6 {
            let pairs = (0..bits.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            let exclusions = Vec::from_iter(pairs.map(|(a, b)| !self.and(bits[a], bits[b])));
            return self.all(exclusions);
        }
        let mut reached = vec![Bit::FALSE; most];
        let mut excesses = Vec::new();
        for &bit in bits {
            excesses.push(self.and(reached[most - 1], bit));
            for count in (0..most).rev() {
                let step = if count == 0 { bit } else { self.and(reached[count - 1], bit) };
                reached[count] = self.or(reached[count], step);
            }
        }
        !self.any(excesses)
    }
}
