//! One command within one scope, as clauses; and the way back from a model of those to an instance.

use std::rc::Rc;

use super::cnf::Cnf;
use super::symmetry::break_symmetry;
use super::translate::{Skolem, Translator};
use super::{Bit, Bounds, Circuit, Fault, Gate, Matrix, PartId};
use crate::logic::{Clauses, Literal, Variable};
use crate::run::{Meter, work};
use crate::text::Span;
use crate::topics::alloy::syntax::relational::{Expr, Instance, Local, Tuples};
use crate::topics::alloy::syntax::{Command, Model};

/// The stages of a translation. Each is told together with the circuit so far.
pub enum Step<'a> {
    Relation {
        index: usize,
        matrix: &'a Matrix,
    },
    Skolem {
        local: Local,
        matrix: &'a Matrix,
    },
    /// For the first `atoms` that its variables stand for.
    Expression {
        span: Span,
        matrix: &'a Matrix,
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

/// Whether each tuple is there: always, or if a variable is true.
struct Table {
    arity: usize,
    cells: Vec<(u64, Option<Variable>)>,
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
    /// With whether each depends on no universal variable.
    skolems: Vec<(Local, Table, bool)>,
}

impl Table {
    fn new(circuit: &Circuit, matrix: &Matrix) -> Table {
        let variable =
            |bit| if let Gate::Input(index) = circuit.gate(bit) { Some(Variable::new(*index)) } else { None };
        Table {
            arity: matrix.arity,
            cells: matrix.cells.iter().map(|&(tuple, bit)| (tuple, variable(bit))).collect(),
        }
    }

    fn read(&self, bounds: &Bounds, values: &[bool]) -> Tuples {
        let there = self.cells.iter().filter(|(_, variable)| variable.is_none_or(|it| values[it.index()]));
        there
            .map(|&(tuple, _)| bounds.digits(tuple, self.arity).map(|it| bounds.atom(it)).collect())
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
        let orders =
            model.orders.iter().filter(|(id, _)| !bounds.ordered.contains(id)).map(|(_, total)| total);
        let unblamed = model.structure.iter().chain(&bounds.limits).chain(orders);
        unblamed.chain(&model.declarations).chain(&model.facts).chain([&command.goal])
    }

    pub async fn new(
        model: &Model,
        command: &Command,
        bounds: Bounds,
        meter: &Meter,
        tell: &mut dyn FnMut(&Circuit, Step),
    ) -> Result<Problem, Fault> {
        meter.announce(work!("work.translating"));
        let arities = model.relations.iter().map(|relation| relation.arity);
        let (mut translator, mut roots) =
            (Translator::new(&bounds, arities, model.locals.len(), meter, tell), Vec::new());
        for formula in Problem::formulas(model, command, &bounds) {
            roots.push(translator.require(formula).await?);
        }
        let Translator { algebra, relations, skolems, parts, .. } = translator;
        let mut circuit = algebra.circuit;
        tell(&circuit, Step::Circuit);

        let classes = Vec::from_iter(bounds.classes().into_iter().filter(|class| class.len() > 1));
        tell(&circuit, Step::Symmetry { classes: &classes });
        let constants = skolems.iter().filter(|it| it.is_constant).map(|it| &it.matrix);
        let mut matrices = Vec::from_iter(constants.chain(&relations).map(Rc::as_ref));
        matrices.retain(|matrix| matrix.cells.iter().any(|cell| cell.1 != Bit::TRUE));
        matrices.sort_by_key(|matrix| matrix.arity);
        let cells: usize = matrices.iter().map(|matrix| matrix.cells.len()).sum();
        for pair in classes.iter().flat_map(|class| class.windows(2)) {
            roots.push(break_symmetry(&mut circuit, &bounds, &matrices, [pair[0], pair[1]]));
            meter.spend(cells / 4).await;
        }

        let cnf = Cnf::new(&circuit, &roots, meter).await;
        tell(&circuit, Step::Clauses { clauses: cnf.clauses.len(), variables: cnf.variables });
        let part = |formula: &Expr| parts.get_index_of(&formula.span).map(|index| PartId(index as u32));
        let skolem = |it: &Skolem| (it.local, Table::new(&circuit, &it.matrix), it.is_constant);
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
            width: self.bounds.width,
            witnesses: self
                .skolems
                .iter()
                .map(|(local, table, _)| (*local, table.read(&self.bounds, values)))
                .collect(),
        }
    }

    /// The witnesses of an instance that are worth showing, each by its place among them, with its arity.
    pub fn constants(&self) -> impl Iterator<Item = (usize, usize)> {
        self.skolems.iter().enumerate().filter(|(_, it)| it.2).map(|(index, it)| (index, it.1.arity))
    }

    /// The clause that says that some signature or field is not as it is under these values.
    pub fn other_than(&self, values: &[bool]) -> Vec<Literal> {
        let variables = self.relations.iter().flat_map(|table| &table.cells).filter_map(|cell| cell.1);
        variables.map(|variable| variable.literal(!values[variable.index()])).collect()
    }

    /// The clauses, each counting only while its parts are switched on; and last, for each part, the
    /// clause that switches it on. A part's switch is the variable of its number after the problem's own.
    pub async fn with_switches(&self, meter: &Meter) -> Clauses {
        let switch = |part: usize| Variable::new(self.cnf.variables + part).literal(true);
        let (mut clauses, mut literals) = (Clauses::default(), Vec::new());
        for (index, clause) in self.cnf.clauses.iter().enumerate() {
            literals.clear();
            literals.extend(
                clause.iter().copied().chain(self.cnf.owners(index).map(|it| !switch(it.0 as usize))),
            );
            clauses.push(&literals);
            meter.spend(2).await;
        }
        (0..self.parts.len()).for_each(|part| clauses.push(&[switch(part)]));
        clauses
    }
}
