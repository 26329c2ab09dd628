//! From the circuit to clauses, with a translation log of where each one comes from.
//!
//! A gate that is used once is written into the clause that uses it, as long as that stays short.
//! Any other gets a variable, which implies the gate or is implied by it, whichever is needed (the
//! Plaisted–Greenbaum encoding).

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Bit, Circuit, Gate, PartId};
use crate::logic::{Clauses, Literal, Variable};
use crate::run::Meter;

/// The most literals that are copied into each clause of a conjunction.
const MAX_COPIED: usize = 3;

/// A list of parts, each inside the one after it: an index into `Cnf::links` plus 1, or 0 for the empty list.
type Chain = u32;

#[derive(Clone, Copy, Default)]
struct TranslationRecord {
    /// The parts that require the clause. With none, it only defines a gate.
    owners: Chain,
    /// The part that was being written when the clause became necessary.
    occasion: Option<PartId>,
}

#[derive(Default)]
pub struct Cnf {
    pub clauses: Clauses,
    /// The number of variables. The circuit's inputs come first.
    pub variables: usize,
    log: Vec<TranslationRecord>,
    /// The cells of the chains: a part, and the chain of the parts around it.
    links: IndexSet<(PartId, Chain), FxBuildHasher>,
}

/// `literals ∨ bit` is still to be written.
struct Task {
    literals: Vec<Literal>,
    bit: Bit,
    record: TranslationRecord,
    /// Whether the gate is to be inlined however often it is used, because this is its definition.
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
        let cnf = Cnf { variables: circuit.inputs, ..Cnf::default() };
        let gates = circuit.size();
        let uses = vec![0; gates];
        let variables = vec![None; gates];
        let is_defined = vec![false; 2 * gates];
        let mut writer = Writer { circuit, cnf, uses, variables, is_defined, tasks: Vec::new() };
        // Count the uses of each gate.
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
                record: TranslationRecord::default(),
                is_definition: false,
            });
            while let Some(task) = writer.tasks.pop() {
                writer.write(task);
                meter.spend(6).await;
            }
        }
        writer.cnf
    }

    /// The parts that require a clause. It goes if any of them is dropped.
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
    fn may_inline(&self, bit: Bit) -> bool {
        self.uses[bit.gate()] == 1 || bit.gate() == Bit::TRUE.gate()
    }

    fn write(&mut self, Task { mut literals, bit, record, is_definition }: Task) {
        let circuit = self.circuit;
        let task = |literals, bit, record| Task { literals, bit, record, is_definition: false };
        match circuit.gate(bit) {
            Gate::Part(part, input) => {
                debug_assert!(!bit.is_negated(), "a part is only ever required");
                let (link, _) = self.cnf.links.insert_full((*part, record.owners));
                let record = TranslationRecord { owners: 1 + link as Chain, occasion: Some(*part) };
                self.tasks.push(task(literals, *input, record));
                return;
            }
            Gate::And(inputs) if !bit.is_negated() && (is_definition || self.may_inline(bit)) => {
                self.tasks.extend(inputs.iter().rev().map(|&input| task(literals.clone(), input, record)));
                return;
            }
            Gate::And(inputs) if is_definition || self.may_inline(bit) => {
                let mut disjuncts = self.disjuncts(inputs);
                let is_conjunction = |&disjunct: &Bit| match circuit.gate(disjunct) {
                    Gate::And(_) => self.may_inline(disjunct) && !disjunct.is_negated(),
                    gate => matches!(gate, Gate::Part(..)),
                };
                // A short clause is distributed over one conjunction among its disjuncts.
                let distributed = disjuncts
                    .iter()
                    .rposition(is_conjunction)
                    .filter(|_| literals.len() + disjuncts.len() <= 1 + MAX_COPIED);
                let distributed = distributed.map(|at| disjuncts.remove(at));
                literals.extend(disjuncts.into_iter().map(|disjunct| self.literal(disjunct, record)));
                if let Some(conjunction) = distributed {
                    self.tasks.push(task(literals, conjunction, record));
                    return;
                }
            }
            _ => literals.push(self.literal(bit, record)),
        }
        self.cnf.clauses.push(&literals);
        self.cnf.log.push(record);
    }

    /// The disjuncts of the negated `and` of `inputs`, with inner disjunctions flattened.
    fn disjuncts(&self, inputs: &[Bit]) -> Vec<Bit> {
        let mut pending = inputs.to_vec();
        let mut disjuncts = Vec::new();
        while let Some(input) = pending.pop() {
            match self.circuit.gate(input) {
                Gate::And(inner) if !input.is_negated() && self.may_inline(input) => pending.extend(inner),
                _ => disjuncts.push(!input),
            }
        }
        disjuncts
    }

    /// A literal that implies the bit.
    fn literal(&mut self, bit: Bit, TranslationRecord { occasion, .. }: TranslationRecord) -> Literal {
        if let Gate::Input(index) = self.circuit.gate(bit) {
            return Variable::new(*index).literal(!bit.is_negated());
        }
        let variable = self.variables[bit.gate()].get_or_insert_with(|| {
            self.cnf.variables += 1;
            Variable::new(self.cnf.variables - 1)
        });
        let literal = variable.literal(!bit.is_negated());
        if !self.is_defined[bit.index()] {
            self.is_defined[bit.index()] = true;
            let record = TranslationRecord { owners: 0, occasion };
            self.tasks.push(Task { literals: vec![!literal], bit, record, is_definition: true });
        }
        literal
    }
}
