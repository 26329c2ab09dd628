//! The stages of a translation as steps, with the matrices while they are small.

use super::Task;
use super::excerpts::quote;
use crate::logic::Piece;
use crate::report::{Change, Grid, Step};
use crate::text::{Message, message};
use crate::topics::alloy::engine::{Bit, BooleanMatrix, Bounds, Circuit, Gate, Step as Stage};
use crate::topics::alloy::syntax::Role;
use crate::topics::alloy::syntax::relational::{Atom, Local, RelationId};

const MAX_ROWS: usize = 12;
const MAX_COLUMNS: usize = 8;
const MAX_ITEMS: usize = 40;
/// Only so many expressions have their matrices shown: a few make the lesson.
const MAX_EXPRESSIONS: usize = 24;

pub struct Narrator<'a, 'm> {
    task: Task<'a, 'm>,
    /// The name of each atom, after the signature that it was made for.
    atoms: Vec<String>,
    expressions: usize,
}

fn items(texts: impl ExactSizeIterator<Item = String>) -> Change {
    let hidden = texts.len().saturating_sub(MAX_ITEMS);
    Change::Items { items: texts.take(MAX_ITEMS).map(|text| Piece { text, marked: false }).collect(), hidden }
}

/// An input is `x1`, and so on. A gate is written out down to `depth`, and has a name below that.
fn spell(circuit: &Circuit, bit: Bit, depth: usize) -> String {
    let sign = if bit.is_negated() { "¬" } else { "" };
    match circuit.gate(bit) {
        Gate::Input(index) => format!("{sign}x{}", index + 1),
        Gate::And(inputs) if inputs.is_empty() => u8::from(bit == Bit::TRUE).to_string(),
        Gate::And(inputs) if depth > 0 && inputs.len() <= 3 => {
            let operands = inputs.iter().map(|&input| {
                let text = spell(circuit, if bit.is_negated() { !input } else { input }, depth - 1);
                if text.contains(' ') { format!("({text})") } else { text }
            });
            Vec::from_iter(operands).join(if bit.is_negated() { " ∨ " } else { " ∧ " })
        }
        // The circuit keeps an `or` as a negated `and`, which the name need not show.
        _ => format!("{}g{}", if bit.is_negated() { "" } else { "¬" }, bit.gate()),
    }
}

impl<'a, 'm> Narrator<'a, 'm> {
    pub fn new(task: Task<'a, 'm>, bounds: &Bounds) -> Narrator<'a, 'm> {
        let name = |atom: u64| match bounds.atom(atom) {
            Atom::Integer(value) => value.to_string(),
            Atom::Object(index) => {
                let signature = bounds.objects[index];
                let number =
                    bounds.objects[..index].iter().rev().take_while(|other| **other == signature).count();
                let name = &task.model.relations[signature.0].name;
                if task.model.is_singleton(signature) { name.clone() } else { format!("{name}{number}") }
            }
        };
        let atoms = Vec::from_iter((0..bounds.universe_size()).map(name));
        let count = bounds.objects.len();
        task.record("phase.alloy.bounds", || {
            let command = super::heading(task.model, task.command);
            let note = message!(
                "rule.alloy.universe.note",
                command = command,
                count = count,
                width = bounds.bitwidth
            );
            Step::new(
                "universe",
                message!("rule.alloy.universe"),
                Some(note),
                items(atoms[..count].iter().cloned()),
            )
        });
        Narrator { task, atoms, expressions: 0 }
    }

    /// The last atom of a tuple picks the column, and the others the row.
    fn grid(&self, circuit: &Circuit, matrix: &BooleanMatrix) -> Option<Change> {
        let size = self.atoms.len() as u64;
        let [mut rows, mut columns]: [Vec<u64>; 2] = Default::default();
        for &(tuple, _) in matrix.cells.iter().take(MAX_ROWS * MAX_COLUMNS + 1) {
            rows.push(tuple / size);
            columns.push(tuple % size);
        }
        columns.sort_unstable();
        rows.dedup();
        columns.dedup();
        if rows.is_empty() || rows.len() > MAX_ROWS || columns.len() > MAX_COLUMNS {
            return None;
        }
        let atom = |index: u64| self.atoms[index as usize].clone();
        let body = |depth| {
            Vec::from_iter(rows.iter().map(|row| {
                let start =
                    (0..matrix.arity as u32 - 1).rev().map(|place| atom(row / size.pow(place) % size));
                let cells =
                    columns.iter().map(|column| spell(circuit, matrix.get(row * size + column), depth));
                Vec::from_iter([Vec::from_iter(start).join(" ")].into_iter().chain(cells))
            }))
        };
        let fits = |body: &Vec<Vec<String>>| body.iter().flatten().all(|cell| cell.chars().count() <= 40);
        let mut rows = Some(body(2)).filter(fits).unwrap_or_else(|| body(1));
        rows.insert(0, [String::new()].into_iter().chain(columns.iter().copied().map(atom)).collect());
        Some(Change::Matrix { grid: Grid { rows, hidden: 0 }, marked: Vec::new() })
    }

    pub fn tell(&mut self, circuit: &Circuit, stage: Stage) {
        let Task { model, context, tokens, .. } = self.task;
        let record = |phase, rule: &'static str, name: &str, note: Message, change: Option<Change>| {
            let title = message!(format!("rule.alloy.{rule}"), name = name);
            self.task.record(phase, || Step::new(rule, title, Some(note), change.unwrap_or(Change::None)));
        };
        match stage {
            Stage::Relation { index: 0, .. } => {}
            Stage::Relation { index, .. } if model.is_hidden(RelationId(index)) => {}
            Stage::Relation { index, matrix } => {
                let relation = &model.relations[index];
                let upper = matrix.cells.len();
                let lower = matrix.cells.iter().filter(|&&(_, bit)| bit == Bit::TRUE).count();
                let key = match relation.role {
                    Role::First(_) | Role::Next(_) if lower == upper => "rule.alloy.bounds.ordered",
                    _ if lower == upper => "rule.alloy.bounds.exact",
                    _ => "rule.alloy.bounds.note",
                };
                let note = message!(key, lower = lower, upper = upper, open = upper - lower);
                record("phase.alloy.bounds", "bounds", &relation.name, note, self.grid(circuit, matrix));
            }
            Stage::Skolem { local, matrix } => {
                let name = &*model.locals[local.0];
                record(
                    "phase.alloy.matrices",
                    "skolem",
                    name,
                    message!("rule.alloy.skolem.note", name = name),
                    self.grid(circuit, matrix),
                );
            }
            Stage::Expression { span, matrix, atoms } if self.expressions < MAX_EXPRESSIONS => {
                let Some(grid) = self.grid(circuit, matrix) else { return };
                let value = |&(local, atom): &(Local, u64)| {
                    format!("`{} = {}`", model.locals[local.0], self.atoms[atom as usize])
                };
                let key = if atoms.is_empty() { "rule.alloy.matrix.note" } else { "rule.alloy.matrix.where" };
                let line = context.locate(span).line.to_string();
                let note = message!(key, line = line, values = Vec::from_iter(atoms.iter().map(value)));
                record(
                    "phase.alloy.matrices",
                    "matrix",
                    &quote(&context.text, tokens, span),
                    note,
                    Some(grid),
                );
                self.expressions += 1;
            }
            Stage::Expression { .. } => {}
            Stage::Circuit => {
                let note = message!(
                    "rule.alloy.circuit.note",
                    inputs = circuit.inputs,
                    gates = circuit.size() - circuit.inputs - 1
                );
                record("phase.alloy.clauses", "circuit", "", note, None);
            }
            Stage::Symmetry { classes } => {
                let class = |class: &Vec<u64>| {
                    let names =
                        class.iter().take(MAX_COLUMNS).map(|&atom| self.atoms[atom as usize].as_str());
                    format!(
                        "{{{}}}",
                        Vec::from_iter(names.chain((class.len() > MAX_COLUMNS).then_some("…"))).join(", ")
                    )
                };
                let key =
                    if classes.is_empty() { "rule.alloy.symmetry.none" } else { "rule.alloy.symmetry.note" };
                record(
                    "phase.alloy.clauses",
                    "symmetry",
                    "",
                    message!(key),
                    Some(items(classes.iter().map(class))),
                );
            }
            Stage::Clauses { clauses, variables } => {
                record(
                    "phase.alloy.clauses",
                    "cnf",
                    "",
                    message!("rule.alloy.cnf.note", clauses = clauses, variables = variables),
                    None,
                );
            }
        }
    }
}
