//! An instance: checked, its atoms named, and shown as tables and as a graph.

use rustc_hash::FxHashMap;

use super::graph::network;
use super::{EVALUATE, INSTANCE, Task};
use crate::logic::Variable;
use crate::report::Verdict;
use crate::text::{Message, message};
use crate::tool::{Failure, Outcome};
use crate::topics::alloy::check::{Evaluator, is_instance};
use crate::topics::alloy::engine::Problem;
use crate::topics::alloy::report::{self, Evaluation};
use crate::topics::alloy::syntax::relational::{Atom, Instance, RelationId, TupleSet};
use crate::topics::alloy::syntax::{Role, Scope, parse_expression};
use crate::topics::sat::engine::Outcome as Solved;

const MAX_EVALUATED: usize = 200;

/// For each atom in the instance, its name and the signature that it is named for.
pub struct AtomNames(pub FxHashMap<Atom, (String, usize)>);

impl AtomNames {
    pub fn of(&self, atom: &Atom) -> String {
        match atom {
            Atom::Integer(value) => value.to_string(),
            Atom::Object(_) => self.0[atom].0.clone(),
        }
    }

    pub fn tuple(&self, tuple: &[Atom]) -> Vec<String> {
        tuple.iter().map(|atom| self.of(atom)).collect()
    }
}

/// A relation that is shown.
pub struct ShownRelation<'a> {
    table: report::Relation,
    /// Its name in the graph, if it is drawn.
    pub label: Option<String>,
    pub tuples: &'a TupleSet,
}

impl Task<'_, '_> {
    /// Whether it is an instance of the command at this scope. `None` if the evaluator runs out of room.
    pub(super) async fn holds(&self, scope: &Scope, instance: &Instance, wraps: bool) -> Option<bool> {
        let evaluator = Evaluator::new(instance, wraps, &self.context.meter);
        is_instance(evaluator, self.model, &self.command.goal, scope).await
    }

    pub(super) async fn show_instance(&self, problem: &Problem, first: Vec<bool>) -> Outcome {
        let wanted = self.context.options.count(INSTANCE).max(1);
        let (values, number) = self.nth_instance(problem, first, wanted).await;
        let instance = problem.instance(&values);
        let holds = self.holds(&self.command.scope, &instance, true).await;
        if holds == Some(false) {
            return Err(Failure::Refuted);
        }
        let overflows = self.model.has_arithmetic
            && self.holds(&self.command.scope, &instance, false).await == Some(false);
        let names = self.name_atoms(&instance);
        let shown = self.relations(problem, &instance, &names);
        let evaluation = self
            .evaluate(&instance, &shown, &names)
            .await
            .map(|result| result.map_or_else(Evaluation::Error, Evaluation::Value));
        let graph = network(self.model, &shown, &names);
        let is_last = number < wanted;
        let relations = shown.into_iter().map(|relation| relation.table).collect();
        self.answer(Verdict::Sat, holds.is_some());
        self.update(|command| {
            if overflows {
                let most = (1u64 << instance.bitwidth >> 1).saturating_sub(1);
                command.remarks.push(message!("alloy.overflow", width = instance.bitwidth, most = most));
            }
            if is_last {
                command.remarks.push(message!("alloy.no-more", count = number));
            }
            command.findings.instance =
                Some(report::Instance { number, is_last, overflows, relations, graph, evaluation });
        });
        Ok(())
    }

    /// Blocks each instance in turn, up to the wanted one or the last. Gives that with its number.
    async fn nth_instance(
        &self,
        problem: &Problem,
        mut values: Vec<bool>,
        wanted: usize,
    ) -> (Vec<bool>, usize) {
        if wanted > 1 {
            let mut solver = self.solver_for(problem).await;
            for (index, &value) in values.iter().enumerate() {
                solver.set_phase(Variable::new(index).literal(value));
            }
            for number in 1..wanted {
                solver.add(&problem.blocking_clause(&values));
                match solver.solve(&[], &self.context.meter).await {
                    Solved::Satisfiable(next) => values = next,
                    Solved::Unsatisfiable(_) => return (values, number),
                }
            }
        }
        (values, wanted)
    }

    /// An atom is named for the most specific signature that it is in.
    fn name_atoms(&self, instance: &Instance) -> AtomNames {
        let mut names = FxHashMap::default();
        for id in self.model.hierarchy().into_iter().rev() {
            let name = &self.model.relations[id.0].name;
            let members = &instance.relations[id.0];
            let unnamed = Vec::from_iter(members.iter().filter(|atom| !names.contains_key(&atom[0])));
            for (number, atom) in unnamed.into_iter().enumerate() {
                let name =
                    if self.model.is_singleton(id) { name.clone() } else { format!("{name}${number}") };
                names.insert(atom[0], (name, id.0));
            }
        }
        AtomNames(names)
    }

    fn relations<'i>(
        &self,
        problem: &Problem,
        instance: &'i Instance,
        names: &AtomNames,
    ) -> Vec<ShownRelation<'i>> {
        let relations = &self.model.relations;
        let mut shown = Vec::<ShownRelation>::new();
        let show = |name, arity, source, label, tuples: &'i TupleSet| {
            let table = report::Relation {
                name,
                arity,
                tuples: tuples.iter().map(|tuple| names.tuple(tuple)).collect(),
                source,
            };
            ShownRelation { table, label, tuples }
        };
        for (index, (relation, tuples)) in relations.iter().zip(&instance.relations).enumerate().skip(1) {
            let (name, is_drawn) = match relation.role {
                _ if self.model.is_hidden(RelationId(index)) => continue,
                Role::First(_) => continue,
                Role::Next(id) => {
                    (format!("{} <: next", relations[id.0].name), !problem.bounds.ordered.contains(&id))
                }
                Role::Field(id) => (format!("{} <: {}", relations[id.0].name, relation.name), true),
                role => (relation.name.clone(), role == Role::Subset),
            };
            let label = is_drawn.then(|| relation.name.clone());
            shown.push(show(name, relation.arity, self.context.source(relation.span), label, tuples));
        }
        for (index, arity) in problem.skolem_constants() {
            let (local, tuples) = &instance.witnesses[index];
            let mut name = format!("${}", self.model.locals[local.0]);
            if name == "$_" {
                continue;
            }
            while shown.iter().any(|other| other.table.name == name) {
                name.push('_');
            }
            // Under a disjunction, a witness that is not needed may be anything at all.
            if tuples
                .iter()
                .flatten()
                .all(|atom| matches!(atom, Atom::Integer(_)) || names.0.contains_key(atom))
            {
                shown.push(show(name.clone(), arity, None, Some(name), tuples));
            }
        }
        shown
    }

    /// The value of the option `evaluate`, if that is set. The expression may name atoms and witnesses too.
    async fn evaluate(
        &self,
        instance: &Instance,
        shown: &[ShownRelation<'_>],
        names: &AtomNames,
    ) -> Option<Result<String, Message>> {
        let text = Some(self.context.options.text(EVALUATE).trim()).filter(|text| !text.is_empty())?;
        let atoms = names.0.iter().map(|(&atom, (name, _))| (name.clone(), 1, TupleSet::from([vec![atom]])));
        let witnesses = shown
            .iter()
            .map(|relation| (relation.table.name.clone(), relation.table.arity, relation.tuples.clone()));
        let extras = atoms
            .filter(|(name, ..)| name.contains('$'))
            .chain(witnesses.filter(|(name, ..)| name.starts_with('$')));
        let (extras, values): (Vec<_>, Vec<_>) =
            extras.map(|(name, arity, tuples)| ((name, arity), tuples)).unzip();
        let expr = match parse_expression(text)
            .and_then(|node| self.resolver.borrow_mut().resolve_query(&node, &extras))
        {
            Ok(expr) => expr,
            Err(error) => return Some(Err(error.message)),
        };
        let relations = instance.relations.iter().cloned().chain(values).collect();
        let instance = Instance { relations, bitwidth: instance.bitwidth, witnesses: Vec::new() };
        let mut evaluator = Evaluator::new(&instance, true, &self.context.meter);
        Some(match evaluator.value(&expr).await {
            None => Err(message!("alloy.evaluate.too-large")),
            Some(_) if evaluator.has_guessed => Err(message!("alloy.evaluate.higher-order")),
            Some(value) if expr.arity == 0 => Ok((!value.is_empty()).to_string()),
            Some(value) => {
                let tuples = value.iter().take(MAX_EVALUATED).map(|tuple| names.tuple(tuple).join(" -> "));
                let listed = Vec::from_iter(tuples.chain((value.len() > MAX_EVALUATED).then(|| "…".into())))
                    .join(", ");
                Ok(if listed.parse::<i64>().is_ok() { listed } else { format!("{{{listed}}}") })
            }
        })
    }
}
