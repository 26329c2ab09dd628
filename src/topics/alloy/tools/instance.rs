//! An instance: checked, its atoms named, and shown as tables and as a graph.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{EVALUATE, INSTANCE, Task};
use crate::logic::Variable;
use crate::report::Verdict;
use crate::text::{Message, message};
use crate::tool::{Failure, Outcome};
use crate::topics::alloy::check::{Evaluator, is_instance};
use crate::topics::alloy::engine::Problem;
use crate::topics::alloy::report::{self, Evaluation, Network, NetworkLink, NetworkNode};
use crate::topics::alloy::syntax::relational::{Atom, Instance, RelationId, Tuples};
use crate::topics::alloy::syntax::{Model, Role, Scope, parse_expression};
use crate::topics::sat::engine::Outcome as Solved;

const MAX_NODES: usize = 60;
const MAX_ARROWS: usize = 160;
const MAX_EVALUATED: usize = 200;

/// For each atom in the instance, its name and the signature that it is named for.
struct Names(FxHashMap<Atom, (String, usize)>);

impl Names {
    fn of(&self, atom: &Atom) -> String {
        match atom {
            Atom::Integer(value) => value.to_string(),
            Atom::Object(_) => self.0[atom].0.clone(),
        }
    }

    fn tuple(&self, tuple: &[Atom]) -> Vec<String> {
        tuple.iter().map(|atom| self.of(atom)).collect()
    }
}

/// A relation that is shown.
struct Shown<'a> {
    table: report::Relation,
    /// Its name in the graph, if it is drawn.
    label: Option<String>,
    tuples: &'a Tuples,
}

impl Task<'_, '_> {
    /// Whether it is an instance of the command at this scope. `None` if the evaluator runs out of room.
    pub(super) async fn holds(&self, scope: &Scope, instance: &Instance, wraps: bool) -> Option<bool> {
        let evaluator = Evaluator::new(instance, wraps, &self.context.meter);
        is_instance(evaluator, self.model, &self.command.goal, scope).await
    }

    pub(super) async fn show_instance(&self, problem: &Problem, first: Vec<bool>) -> Outcome {
        let wanted = self.context.options.count(INSTANCE).max(1);
        let (values, number) = self.go_on(problem, first, wanted).await;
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
            .map(|it| it.map_or_else(Evaluation::Error, Evaluation::Value));
        let (graph, is_last) = (network(self.model, &shown, &names), number < wanted);
        let relations = shown.into_iter().map(|it| it.table).collect();
        self.answer(Verdict::Sat, holds.is_some());
        self.update(|own| {
            let (width, most) = (instance.width, (1u64 << instance.width >> 1).saturating_sub(1));
            own.remarks.extend(overflows.then(|| message!("alloy.overflow", width = width, most = most)));
            own.remarks.extend(is_last.then(|| message!("alloy.no-more", count = number)));
            own.findings.instance =
                Some(report::Instance { number, is_last, overflows, relations, graph, evaluation });
        });
        Ok(())
    }

    /// Rules out each instance in turn, up to the wanted one or the last. Gives it with its number.
    async fn go_on(&self, problem: &Problem, mut values: Vec<bool>, wanted: usize) -> (Vec<bool>, usize) {
        if wanted > 1 {
            let mut solver = self.solver_for(problem).await;
            values
                .iter()
                .enumerate()
                .for_each(|(index, &value)| solver.prefer(Variable::new(index).literal(value)));
            for number in 1..wanted {
                solver.add(&problem.other_than(&values));
                match solver.solve(&[], &self.context.meter).await {
                    Solved::Satisfiable(next) => values = next,
                    Solved::Unsatisfiable(_) => return (values, number),
                }
            }
        }
        (values, wanted)
    }

    /// An atom is named for the most specific signature that it is in.
    fn name_atoms(&self, instance: &Instance) -> Names {
        let mut names = FxHashMap::default();
        for id in self.model.hierarchy().into_iter().rev() {
            let (name, members) = (&self.model.relations[id.0].name, &instance.relations[id.0]);
            let own = Vec::from_iter(members.iter().filter(|atom| !names.contains_key(&atom[0])));
            for (number, atom) in own.into_iter().enumerate() {
                let name =
                    if self.model.is_singleton(id) { name.clone() } else { format!("{name}${number}") };
                names.insert(atom[0], (name, id.0));
            }
        }
        Names(names)
    }

    fn relations<'i>(&self, problem: &Problem, instance: &'i Instance, names: &Names) -> Vec<Shown<'i>> {
        let (relations, mut shown) = (&self.model.relations, Vec::<Shown>::new());
        let show = |name, arity, source, label, tuples: &'i Tuples| {
            let table = report::Relation {
                name,
                arity,
                tuples: tuples.iter().map(|it| names.tuple(it)).collect(),
                source,
            };
            Shown { table, label, tuples }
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
        for (index, arity) in problem.constants() {
            let (local, tuples) = &instance.witnesses[index];
            let mut name = format!("${}", self.model.locals[local.0]);
            if name == "$_" {
                continue;
            }
            while shown.iter().any(|it| it.table.name == name) {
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

    /// The expression may name atoms and witnesses too.
    async fn evaluate(
        &self,
        instance: &Instance,
        shown: &[Shown<'_>],
        names: &Names,
    ) -> Option<Result<String, Message>> {
        let text = Some(self.context.options.text(EVALUATE).trim()).filter(|text| !text.is_empty())?;
        let atoms = names.0.iter().map(|(&atom, (name, _))| (name.clone(), 1, Tuples::from([vec![atom]])));
        let witnesses = shown.iter().map(|it| (it.table.name.clone(), it.table.arity, it.tuples.clone()));
        let extras =
            atoms.filter(|it| it.0.contains('$')).chain(witnesses.filter(|it| it.0.starts_with('$')));
        let (extras, values): (Vec<_>, Vec<_>) =
            extras.map(|(name, arity, tuples)| ((name, arity), tuples)).unzip();
        let expr = match parse_expression(text)
            .and_then(|node| self.resolver.borrow_mut().question(&node, &extras))
        {
            Ok(expr) => expr,
            Err(error) => return Some(Err(error.message)),
        };
        let relations = instance.relations.iter().cloned().chain(values).collect();
        let instance = Instance { relations, width: instance.width, witnesses: Vec::new() };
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

/// A longer tuple is an arrow from its first atom to its last, as in the Alloy Analyzer.
fn network(model: &Model, shown: &[Shown], names: &Names) -> Option<Network> {
    let visible = names.0.iter().filter(|(_, (_, signature))| !model.is_hidden(RelationId(*signature)));
    let mut atoms = Vec::from_iter(visible.map(|(&atom, _)| atom));
    let drawn = Vec::from_iter(shown.iter().filter_map(|it| Some((it.label.as_ref()?, it.tuples))));
    let tuples = || drawn.iter().flat_map(|&(label, tuples)| tuples.iter().map(move |tuple| (label, tuple)));
    atoms.extend(tuples().flat_map(|(_, tuple)| [tuple[0], tuple[tuple.len() - 1]]));
    atoms.sort_unstable();
    atoms.dedup();
    if atoms.is_empty() || atoms.len() > MAX_NODES || tuples().count() > MAX_ARROWS {
        return None;
    }
    let mut signatures = Vec::new();
    let mut node = |atom: &Atom| {
        let signature = names.0.get(atom).map(|it| it.1);
        let series = signatures.iter().position(|it| *it == signature).unwrap_or(signatures.len());
        signatures.extend((series == signatures.len()).then_some(signature));
        let labels =
            tuples().filter(|(_, tuple)| tuple[..] == [*atom]).map(|(label, _)| label.clone()).collect();
        NetworkNode { name: names.of(atom), labels, series }
    };
    let nodes = atoms.iter().map(&mut node).collect();
    let mut links = IndexMap::<_, Vec<String>, FxBuildHasher>::default();
    for (label, tuple) in tuples() {
        let [first, between @ .., last] = &tuple[..] else { continue };
        let label = if between.is_empty() {
            label.clone()
        } else {
            format!("{label} [{}]", names.tuple(between).join(", "))
        };
        links.entry([first, last].map(|atom| atoms.partition_point(|it| it < atom))).or_default().push(label);
    }
    Some(Network {
        nodes,
        links: links.into_iter().map(|([from, to], labels)| NetworkLink { from, to, labels }).collect(),
    })
}
