//! Evaluates a circuit on one block of rows at a time, 128 rows to an instruction.
//!
//! Two things save most of the work. A gate keeps its value unless one of its outer atoms has
//! changed since the last block. And a gate with a constant input computes nothing: it is itself
//! constant, or stands for its other input.

use super::circuit::{Circuit, Gate, Signal};
use super::lanes::{LANE_BITS, LANES, Lanes, and, from_bits, to_bits, xor};

pub struct Blocks {
    gates: Vec<(Gate, u32)>,
    inner: u32,
    outer: u32,
    /// For each gate, the gate whose stored bits give its value in this block.
    sources: Vec<Signal>,
    /// `width` vectors for each gate. Those of the first, the constant false, stay zero.
    bits: Vec<Lanes>,
    width: usize,
    current: Option<u32>,
}

fn mask(signal: Signal) -> u128 {
    if signal.is_negated() { u128::MAX } else { 0 }
}

impl Blocks {
    pub fn new(circuit: Circuit) -> Blocks {
        let gates: Vec<_> = circuit.gates().collect();
        let width = 1 << circuit.inner.saturating_sub(LANE_BITS);
        let (sources, bits) = (vec![Signal::FALSE; gates.len()], vec![from_bits(0); gates.len() * width]);
        Blocks { gates, inner: circuit.inner, outer: circuit.outer, sources, bits, width, current: None }
    }

    pub fn count(&self) -> u32 {
        1 << self.outer
    }

    /// In each block.
    pub fn rows(&self) -> u32 {
        1 << self.inner
    }

    /// Must be called before going to a block with more gates than last time.
    pub fn forget(&mut self) {
        self.current = None;
    }

    /// Brings the first `gates` gates up to date for this block, and returns the work that took.
    pub fn go_to(&mut self, block: u32, gates: usize) -> usize {
        let changed = self.current.replace(block).map(|previous| previous ^ block);
        if changed == Some(0) {
            return 0;
        }
        let gates = gates.min(self.gates.len());
        for index in 0..gates {
            let (gate, depends) = self.gates[index];
            if changed.is_none_or(|changed| changed & depends != 0) {
                self.sources[index] = self.evaluate(index, gate, block);
            }
        }
        gates * self.width.div_ceil(64)
    }

    fn evaluate(&mut self, index: usize, gate: Gate, block: u32) -> Signal {
        let is_constant = |signal: Signal| signal.gate() == Signal::FALSE.gate();
        match gate {
            Gate::False => Signal::FALSE,
            Gate::Atom(bit) if bit >= self.inner => {
                Signal::FALSE.negated_if(block >> (bit - self.inner) & 1 == 1)
            }
            Gate::Atom(bit) => self.stripes(index, bit),
            Gate::And(p, q) => match (self.source(p), self.source(q)) {
                (Signal::FALSE, _) | (_, Signal::FALSE) => Signal::FALSE,
                (constant, other) | (other, constant) if is_constant(constant) => other,
                (p, q) => {
                    let (flip_p, flip_q) = (from_bits(mask(p)), from_bits(mask(q)));
                    self.compute(index, p, q, |p, q| and(xor(p, flip_p), xor(q, flip_q)))
                }
            },
            Gate::Xor(p, q) => match (self.source(p), self.source(q)) {
                (constant, other) | (other, constant) if is_constant(constant) => {
                    other.negated_if(constant.is_negated())
                }
                (p, q) => self.compute(index, p, q, xor).negated_if(p.is_negated() != q.is_negated()),
            },
        }
    }

    /// An inner atom's column: runs of false and true, each 2^bit rows long.
    fn stripes(&mut self, index: usize, bit: u32) -> Signal {
        let within = (0..LANES).fold(0, |bits, lane| bits | u128::from(lane >> bit & 1) << lane);
        for (vector, lanes) in self.bits[index * self.width..][..self.width].iter_mut().enumerate() {
            *lanes = from_bits(if (vector << LANE_BITS) >> bit & 1 == 1 { u128::MAX } else { within });
        }
        Signal::of(index)
    }

    fn compute(
        &mut self,
        index: usize,
        p: Signal,
        q: Signal,
        operation: impl Fn(Lanes, Lanes) -> Lanes,
    ) -> Signal {
        let (inputs, output) = self.bits.split_at_mut(index * self.width);
        let input = |signal: Signal| &inputs[signal.gate() * self.width..][..self.width];
        for ((output, &p), &q) in output.iter_mut().zip(input(p)).zip(input(q)) {
            *output = operation(p, q);
        }
        Signal::of(index)
    }

    fn source(&self, signal: Signal) -> Signal {
        self.sources[signal.gate()].negated_if(signal.is_negated())
    }

    /// A signal's values in this block. With fewer than 128 rows, they repeat to fill the word.
    fn words(&self, signal: Signal) -> impl Iterator<Item = u128> {
        let source = self.source(signal);
        self.bits[source.gate() * self.width..][..self.width]
            .iter()
            .map(move |&lanes| to_bits(lanes) ^ mask(source))
    }

    pub fn count_true(&self, signal: Signal) -> u32 {
        match self.source(signal) {
            Signal::FALSE => 0,
            source if source == !Signal::FALSE => self.rows(),
            _ => {
                self.words(signal).map(u128::count_ones).sum::<u32>() >> LANE_BITS.saturating_sub(self.inner)
            }
        }
    }

    pub fn value(&self, signal: Signal, row: u32) -> bool {
        let source = self.source(signal);
        let word = to_bits(self.bits[source.gate() * self.width + (row / LANES) as usize]) ^ mask(source);
        word >> (row % LANES) & 1 == 1
    }

    /// The row of this block where the signal is true with `skip` such rows before it.
    pub fn nth_true(&self, signal: Signal, mut skip: u32) -> u32 {
        for (vector, mut word) in self.words(signal).enumerate() {
            if skip < word.count_ones() {
                (0..skip).for_each(|_| word &= word - 1);
                return vector as u32 * LANES + word.trailing_zeros();
            }
            skip -= word.count_ones();
        }
        unreachable!("the block's true rows were counted")
    }
}
