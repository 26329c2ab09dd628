//! Evaluates a circuit on one block of rows at a time, 128 rows to an instruction.
//!
//! Three things save most of the work. A gate is not looked at unless one of its outer atoms has
//! changed since the last block. A gate with a constant input computes nothing: it is itself
//! constant, or stands for its other input. And stored bits are kept while their inputs stay the same.

use super::circuit::{Circuit, Gate, Signal};
use super::lanes::{LANE_BITS, LANES, Lanes, and, from_bits, to_bits, xor};

/// Vectors are computed four at a time, because a build for size unrolls no loop by itself.
const UNROLL: usize = 4;

pub struct Blocks {
    /// Each gate, with the bits of the block's number that it depends on.
    gates: Vec<(Gate, u32)>,
    /// The numbers of inner and of outer atoms.
    inner: u32,
    outer: u32,
    /// For each gate, the gate whose stored bits give its value in this block.
    sources: Vec<Signal>,
    /// `width` vectors for each gate. Those of the first, the constant false, stay zero.
    bits: Vec<Lanes>,
    width: usize,
    /// For each gate, how its stored bits came about.
    stored: Vec<Stored>,
    /// The number of computations so far.
    clock: u64,
    /// The block that the gates are up to date for.
    current: Option<u32>,
}

#[derive(Clone, Copy, Default)]
struct Stored {
    inputs: Option<[Signal; 2]>,
    time: u64,
    /// The number of true rows, once they have been counted.
    ones: Option<u32>,
}

fn mask(signal: Signal) -> u128 {
    if signal.is_negated() { u128::MAX } else { 0 }
}

impl Blocks {
    pub fn new(circuit: Circuit) -> Blocks {
        let gates: Vec<_> = circuit.gates().collect();
        let width = (1 << circuit.inner.saturating_sub(LANE_BITS)).max(UNROLL);
        Blocks {
            inner: circuit.inner,
            outer: circuit.outer,
            sources: vec![Signal::FALSE; gates.len()],
            bits: vec![from_bits(0); gates.len() * width],
            width,
            stored: vec![Stored::default(); gates.len()],
            gates,
            clock: 0,
            current: None,
        }
    }

    pub fn count(&self) -> u32 {
        1 << self.outer
    }

    /// The number of rows in each block.
    pub fn rows(&self) -> u32 {
        1 << self.inner
    }

    /// Must be called before going to a block with more gates than last time.
    pub fn invalidate(&mut self) {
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
                (p, q) => self
                    .compute(index, Signal::of(p.gate()), Signal::of(q.gate()), xor)
                    .negated_if(p.is_negated() != q.is_negated()),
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
        let Stored { inputs, time, .. } = self.stored[index];
        if inputs == Some([p, q]) && self.stored[p.gate()].time.max(self.stored[q.gate()].time) < time {
            return Signal::of(index);
        }
        self.clock += 1;
        self.stored[index] = Stored { inputs: Some([p, q]), time: self.clock, ones: None };
        let (inputs, output) = self.bits.split_at_mut(index * self.width);
        let input = |signal: Signal| &inputs[signal.gate() * self.width..][..self.width];
        let [p, q] = [p, q].map(|signal| input(signal).as_chunks::<UNROLL>().0);
        for ((output, p), q) in output.as_chunks_mut::<UNROLL>().0.iter_mut().zip(p).zip(q) {
            *output =
                [operation(p[0], q[0]), operation(p[1], q[1]), operation(p[2], q[2]), operation(p[3], q[3])];
        }
        Signal::of(index)
    }

    fn source(&self, signal: Signal) -> Signal {
        self.sources[signal.gate()].negated_if(signal.is_negated())
    }

    /// The stored bits of a source. In a short block they repeat to fill the vectors.
    fn words(&self, source: Signal) -> impl Iterator<Item = u128> {
        self.bits[source.gate() * self.width..][..self.width]
            .iter()
            .map(move |&lanes| to_bits(lanes) ^ mask(source))
    }

    pub fn count_true(&mut self, signal: Signal) -> u32 {
        let source = self.source(signal);
        let repeats = self.width as u32 * LANES / self.rows();
        let count = || self.words(Signal::of(source.gate())).map(u128::count_ones).sum::<u32>() / repeats;
        let ones = self.stored[source.gate()].ones.unwrap_or_else(count);
        self.stored[source.gate()].ones = Some(ones);
        if source.is_negated() { self.rows() - ones } else { ones }
    }

    pub fn value(&self, signal: Signal, row: u32) -> bool {
        let source = self.source(signal);
        let word = to_bits(self.bits[source.gate() * self.width + (row / LANES) as usize]) ^ mask(source);
        word >> (row % LANES) & 1 == 1
    }

    /// The row of this block where the signal is true with `skip` such rows before it.
    pub fn nth_true(&self, signal: Signal, mut skip: u32) -> u32 {
        for (vector, mut word) in self.words(self.source(signal)).enumerate() {
            if skip < word.count_ones() {
                for _ in 0..skip {
                    // Clears the lowest bit that is set.
                    word &= word - 1;
                }
                return vector as u32 * LANES + word.trailing_zeros();
            }
            skip -= word.count_ones();
        }
        unreachable!("the block's true rows were counted")
    }
}
