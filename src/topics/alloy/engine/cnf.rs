//! From the circuit to clauses, with a log of where each one comes from.
//!
//! A gate that is used once is written into the clause that uses it, as long as that stays short.
//! Any other gets a variable, which implies the gate or is implied by it, whichever is needed.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Bit, Circuit, Gate, PartId};
use crate::logic::{Clauses, Literal, Variable};
use crate::run::Meter;

/// The most literals that are copied into each clause of a conjunction.
const MAX_COPIED: usize = 3;

/// A list of parts, each inside the one after it. 0 is the empty list.
type Chain = u32;

#[derive(Clone, Copy, Default)]
struct Origin {
    /// The clause is there for the sake of these. With none, it only defines a gate.
    owners: Chain,
    /// The part that was being written when the clause became necessary.
    occasion: Option<PartId>,
}

#[derive(Default)]
pub struct Cnf {
    pub clauses: Clauses,
    /// The circuit's inputs are the first of them.
    pub variables: usize,
    log: Vec<Origin>,
    links: IndexSet<(PartId, Chain), FxBuildHasher>,
}

/// `literals ∨ bit` is still to be written.
struct Task {
    literals: Vec<Literal>,
    bit: Bit,
    origin: Origin,
    /// The gate is to be opened, however often it is used.
    is_definition: bool,
}

struct Writer<'a> {
    circuit: &'a Circuit,
    cnf: Cnf,
    /// For each gate, how many others use it, up to 2.
    uses: Vec<u8>,
    variables: Vec<Option<Variable>>,
    /// For each bit, whether its literal is known to imply it.
    is_defined: Vec<bool>,
    tasks: Vec<Task>,
}

impl Cnf {
    /// Clauses that say that all the `roots` are true.
    pub async fn new(circuit: &Circuit, roots: &[Bit], meter: &Meter) -> Cnf {
        let (cnf, gates) = (Cnf { variables: circuit.inputs, ..Cnf::default() }, circuit.size());
        let (uses, variables, is_defined) = (vec![0; gates], vec![None; gates], vec![false; 2 * gates]);
        let mut writer = Writer { circuit, cnf, uses, variables, is_defined, tasks: Vec::new() };
        let mut pending = roots.to_vec();
        while let Some(bit) = pending.pop() {
            writer.uses[bit.gate()] = 2.min(writer.uses[bit.gate()] + 1);
            match circuit.gate(bit) {
                Gate::And(inputs) if writer.uses[bit.gate()] == 1 => pending.extend(inputs),
                Gate::Part(_, input) => pending.push(*input),
                _ => {}
            }
            meter.spend(1).await;
        }
        for &bit in roots {
            writer.tasks.push(Task {
                literals: Vec::new(),
                bit,
                origin: Origin::default(),
                is_definition: false,
            });
            while let Some(task) = writer.tasks.pop() {
                writer.write(task);
                meter.spend(6).await;
            }
        }
        writer.cnf
    }

    /// The clause goes if any of these is dropped.
    pub fn owners(&self, clause: usize) -> impl Iterator<Item = PartId> {
        let link = |chain: Chain| Some(self.links[chain.checked_sub(1)? as usize]);
        std::iter::successors(link(self.log[clause].owners), move |&(_, outer)| link(outer))
            .map(|(part, _)| part)
    }

    pub fn occasion(&self, clause: usize) -> Option<PartId> {
        self.log[clause].occasion
    }
}

impl Writer<'_> {
    fn may_open(&self, bit: Bit) -> bool {
        self.uses[bit.gate()] == 1 || bit.gate() == Bit::TRUE.gate()
    }

    fn write(&mut self, Task { mut literals, bit, origin, is_definition }: Task) {
        let circuit = self.circuit;
        let task = |literals, bit, origin| Task { literals, bit, origin, is_definition: false };
        match circuit.gate(bit) {
            Gate::Part(part, input) => {
                debug_assert!(!bit.is_negated(), "a part is only ever required");
                let owners = 1 + self.cnf.links.insert_full((*part, origin.owners)).0 as Chain;
                return self.tasks.push(task(literals, *input, Origin { owners, occasion: Some(*part) }));
            }
            Gate::And(inputs) if !bit.is_negated() && (is_definition || self.may_open(bit)) => {
                return self
                    .tasks
                    .extend(inputs.iter().rev().map(|&input| task(literals.clone(), input, origin)));
            }
            Gate::And(inputs) if is_definition || self.may_open(bit) => {
                let mut cases = self.cases(inputs);
                let is_conjunction = |&case: &Bit| match circuit.gate(case) {
                    Gate::And(_) => self.may_open(case) && !case.is_negated(),
                    gate => matches!(gate, Gate::Part(..)),
                };
                let spread = cases
                    .iter()
                    .rposition(is_conjunction)
                    .filter(|_| literals.len() + cases.len() <= 1 + MAX_COPIED);
                let spread = spread.map(|at| cases.remove(at));
                literals.extend(cases.into_iter().map(|case| self.literal(case, origin)));
                if let Some(conjunction) = spread {
                    return self.tasks.push(task(literals, conjunction, origin));
                }
            }
            _ => literals.push(self.literal(bit, origin)),
        }
        self.cnf.clauses.push(&literals);
        self.cnf.log.push(origin);
    }

    /// The cases of a disjunction, which is the negated `and` of these, with inner disjunctions opened.
    fn cases(&self, inputs: &[Bit]) -> Vec<Bit> {
        let (mut pending, mut cases) = (inputs.to_vec(), Vec::new());
        while let Some(input) = pending.pop() {
            match self.circuit.gate(input) {
                Gate::And(inner) if !input.is_negated() && self.may_open(input) => pending.extend(inner),
                _ => cases.push(!input),
            }
        }
        cases
    }

    /// A literal that implies the bit.
    fn literal(&mut self, bit: Bit, Origin { occasion, .. }: Origin) -> Literal {
        if let Gate::Input(index) = self.circuit.gate(bit) {
            return Variable::new(*index).literal(!bit.is_negated());
        }
        let variable = self.variables[bit.gate()].get_or_insert_with(|| {
            self.cnf.variables += 1;
            Variable::new(self.cnf.variables - 1)
        });
        let literal = variable.literal(!bit.is_negated());
        if !std::mem::replace(&mut self.is_defined[bit.index()], true) {
            let origin = Origin { owners: 0, occasion };
            self.tasks.push(Task { literals: vec![!literal], bit, origin, is_definition: true });
        }
        literal
    }
}
