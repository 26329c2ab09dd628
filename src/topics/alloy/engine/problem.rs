//! One command within one scope, as clauses; and the way back from a model of those to an instance.

use std::rc::Rc;

use super::cnf::Cnf;
use super::symmetry::lex_leader;
use super::translate::{Skolem, Translator};
use super::{Bit, BooleanMatrix, Bounds, Circuit, Gate, PartId, TranslationError};
use crate::logic::{Clauses, Literal, Variable};
use crate::run::{Meter, work};
use crate::text::Span;
use crate::topics::alloy::syntax::relational::{Expr, Instance, Local, TupleSet};
use crate::topics::alloy::syntax::{Command, Model};

/// The stages of a translation. Each is reported together with the circuit so far.
pub enum Step<'a> {
    Relation {
        index: usize,
        matrix: &'a BooleanMatrix,
    },
    Skolem {
        local: Local,
        matrix: &'a BooleanMatrix,
    },
    /// The first matrix of an expression, with the `atoms` that its variables stood for then.
    Expression {
        span: Span,
        matrix: &'a BooleanMatrix,
        atoms: &'a [(Local, u64)],
    },
    Circuit,
    Symmetry {
        classes: &'a [Vec<u64>],
    },
    Clauses {
        clauses: usize,
        variables: usize,
    },
}

/// What is kept of a matrix to read a model by: each tuple is there always, or if its primary variable is true.
struct Table {
    arity: usize,
    cells: Vec<(u64, Option<Variable>)>,
}

struct SkolemTable {
    local: Local,
    table: Table,
    /// Whether it depends on no universal variable.
    is_constant: bool,
}

pub struct Problem {
    pub bounds: Bounds,
    pub cnf: Cnf,
    /// Where each part is. One may lie inside another.
    pub parts: Vec<Span>,
    /// The parts that are lines of facts, and the one that is the predicate or the denied assertion.
    pub facts: Vec<PartId>,
    pub goal: Option<PartId>,
    relations: Vec<Table>,
    skolems: Vec<SkolemTable>,
}

impl Table {
    fn new(circuit: &Circuit, matrix: &BooleanMatrix) -> Table {
        let variable =
            |bit| if let Gate::Input(index) = circuit.gate(bit) { Some(Variable::new(*index)) } else { None };
        Table {
            arity: matrix.arity,
            cells: matrix.cells.iter().map(|&(tuple, bit)| (tuple, variable(bit))).collect(),
        }
    }

    fn read(&self, bounds: &Bounds, values: &[bool]) -> TupleSet {
        let present = self
            .cells
            .iter()
            .filter(|(_, variable)| variable.is_none_or(|variable| values[variable.index()]));
        present
            .map(|&(tuple, _)| bounds.atoms_of(tuple, self.arity).map(|atom| bounds.atom(atom)).collect())
            .collect()
    }
}

impl Problem {
    /// All that an instance must satisfy, besides its bounds.
    fn formulas<'a>(
        model: &'a Model,
        command: &'a Command,
        bounds: &'a Bounds,
    ) -> impl Iterator<Item = &'a Expr> {
        let orders = model.orders.iter().filter(|(id, _)| !bounds.ordered.contains(id)).map(|(_, sum)| sum);
        let background = model.structure.iter().chain(&bounds.limits).chain(orders);
        background.chain(&model.declarations).chain(&model.facts).chain([&command.goal])
    }

    pub async fn new(
        model: &Model,
        command: &Command,
        bounds: Bounds,
        meter: &Meter,
        tell: &mut dyn FnMut(&Circuit, Step),
    ) -> Result<Problem, TranslationError> {
        meter.announce(work!("work.translating"));
        let arities = model.relations.iter().map(|relation| relation.arity);
        let mut translator = Translator::new(&bounds, arities, model.locals.len(), meter, tell);
        let mut roots = Vec::new();
        for formula in Problem::formulas(model, command, &bounds) {
            roots.push(translator.require(formula).await?);
        }
        let Translator { factory, relations, skolems, parts, .. } = translator;
        let mut circuit = factory.circuit;
        tell(&circuit, Step::Circuit);

        let classes = Vec::from_iter(bounds.symmetry_classes().into_iter().filter(|class| class.len() > 1));
        tell(&circuit, Step::Symmetry { classes: &classes });
        let constants = skolems.iter().filter(|skolem| skolem.is_constant).map(|skolem| &skolem.matrix);
        let mut matrices = Vec::from_iter(constants.chain(&relations).map(Rc::as_ref));
        matrices.retain(|matrix| matrix.cells.iter().any(|&(_, bit)| bit != Bit::TRUE));
        matrices.sort_by_key(|matrix| matrix.arity);
        let cells: usize = matrices.iter().map(|matrix| matrix.cells.len()).sum();
        for pair in classes.iter().flat_map(|class| class.windows(2)) {
            roots.push(lex_leader(&mut circuit, &bounds, &matrices, [pair[0], pair[1]]));
            meter.spend(cells / 4).await;
        }

        let cnf = Cnf::new(&circuit, &roots, meter).await;
        tell(&circuit, Step::Clauses { clauses: cnf.clauses.len(), variables: cnf.variables });
        let part = |formula: &Expr| parts.get_index_of(&formula.span).map(|index| PartId(index as u32));
        let skolem = |skolem: &Skolem| SkolemTable {
            local: skolem.local,
            table: Table::new(&circuit, &skolem.matrix),
            is_constant: skolem.is_constant,
        };
        Ok(Problem {
            facts: model.facts.iter().filter_map(part).collect(),
            goal: part(&command.goal),
            parts: parts.into_iter().collect(),
            relations: relations.iter().map(|matrix| Table::new(&circuit, matrix)).collect(),
            skolems: skolems.iter().map(skolem).collect(),
            bounds,
            cnf,
        })
    }

    pub fn instance(&self, values: &[bool]) -> Instance {
        Instance {
            relations: self.relations.iter().map(|table| table.read(&self.bounds, values)).collect(),
            bitwidth: self.bounds.bitwidth,
            witnesses: self
                .skolems
                .iter()
                .map(|skolem| (skolem.local, skolem.table.read(&self.bounds, values)))
                .collect(),
        }
    }

    /// The witnesses that depend on no universal variable: each one's index among all witnesses, and its arity.
    pub fn skolem_constants(&self) -> impl Iterator<Item = (usize, usize)> {
        let constants = self.skolems.iter().enumerate().filter(|(_, skolem)| skolem.is_constant);
        constants.map(|(index, skolem)| (index, skolem.table.arity))
    }

    /// The clause that says that some signature or field is not as it is under these values.
    pub fn blocking_clause(&self, values: &[bool]) -> Vec<Literal> {
        let variables =
            self.relations.iter().flat_map(|table| &table.cells).filter_map(|&(_, variable)| variable);
        variables.map(|variable| variable.literal(!values[variable.index()])).collect()
    }

    /// The clauses, each guarded by the selectors of its parts; and last, for each part, the unit clause that
    /// asserts its selector. The selectors are numbered after the problem's own variables.
    pub async fn with_selectors(&self, meter: &Meter) -> Clauses {
        let selector = |part: usize| Variable::new(self.cnf.variables + part).literal(true);
        let mut clauses = Clauses::default();
        let mut literals = Vec::new();
        for (index, clause) in self.cnf.clauses.iter().enumerate() {
            literals.clear();
            literals.extend(
                clause.iter().copied().chain(self.cnf.owners(index).map(|part| !selector(part.0 as usize))),
            );
            clauses.push(&literals);
            meter.spend(2).await;
        }
        for part in 0..self.parts.len() {
            clauses.push(&[selector(part)]);
        }
        clauses
    }
}
