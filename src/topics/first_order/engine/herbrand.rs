//! Herbrand's method. Clauses have no model exactly when some of their ground instances have none as
//! propositional clauses. So the instances are made level by level and given to the SAT solver.
//!
//! Level 0 of the universe is the constants, and each further level applies the functions once more.
//! With no functions there is only level 0, and the method decides. Equality gets its axioms.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::terms::{EQUALS, Head, Id, Literal, Terms, Variables, ground};
use super::{Inference, Rule};
use crate::logic::{
    self, Atom, Clauses, Formula, Name, Sign, Term, Variable, next_tuple, remove_duplicates, tuple_count,
    tuples,
};
use crate::run::{Limit, Meter, Priority, Recorder, limit, work};
use crate::text::MAX_NESTING;
use crate::topics::sat::engine::cores::{Members, shrink};
use crate::topics::sat::engine::{ClauseId, Outcome, Proof, Solver};

const MAX_INSTANCES: usize = 500_000;
/// A step lists this many members of a set.
const SHOWN: usize = 24;
/// A larger set of inconsistent instances is not made minimal.
const MAX_SHRUNK: usize = 300;

/// Each set is given by its first members and its size.
pub enum Step {
    EqualityAxioms(Vec<Vec<Formula>>),
    Universe { level: u32, terms: Vec<Term>, size: usize, is_invented: bool },
    Base { level: u32, atoms: Vec<Formula>, size: usize },
    Instances { level: u32, clauses: Vec<Vec<Formula>>, size: usize, are_consistent: bool },
}

struct Grounding {
    terms: Terms,
    /// The input clauses, and then the axioms of equality.
    clauses: Vec<(Vec<Literal>, Variables)>,
    universe: Vec<Id>,
    atoms: IndexSet<Id, FxBuildHasher>,
    instances: Clauses,
    /// For each instance: its clause, and the values of that clause's variables.
    origins: Vec<(usize, Box<[Id]>)>,
    solver: Solver,
}

/// A refutation, or `None` if all the instances there are have a model. `spare` is a new constant.
pub async fn herbrand(
    input: &[Vec<Formula>],
    spare: Name,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<Option<Vec<Inference>>, Limit> {
    let mut terms = Terms::new();
    let mut clauses: Vec<_> = input.iter().map(|clause| terms.add_clause(clause)).collect();
    let has_equality =
        clauses.iter().flat_map(|(literals, _)| literals).any(|literal| terms.head(literal.atom) == EQUALS);
    let axioms = if has_equality { equality_axioms(&terms) } else { Vec::new() };
    clauses.extend(axioms.iter().map(|axiom| terms.add_clause(axiom)));
    if has_equality {
        steps.record(|| Step::EqualityAxioms(axioms.clone()));
    }
    let is_constant = |sign: &Sign| sign.arity == 0 && !sign.is_predicate;
    let is_invented = !terms.signature.iter().any(is_constant);
    if is_invented {
        terms.symbol(Sign { name: spare, arity: 0, is_predicate: false });
    }
    let is_ground = clauses.iter().all(|(_, variables)| variables.is_empty());
    let mut grounding = Grounding {
        terms,
        clauses,
        universe: Vec::new(),
        atoms: IndexSet::default(),
        instances: Clauses::default(),
        origins: Vec::new(),
        solver: Solver::new(0),
    };
    for level in 0.. {
        let old_terms = grounding.universe.len();
        let old_instances = grounding.instances.len();
        if level > 0 && is_ground {
            break;
        }
        let has_grown = grounding.extend_universe(level, meter).await?;
        if !has_grown {
            break;
        }
        grounding.record_level(level, is_invented, has_equality, steps);
        let are_consistent = grounding.instantiate(old_terms, level, meter).await?;
        steps.record(|| {
            let shown = (old_instances..grounding.instances.len()).take(SHOWN);
            let clauses = shown.map(|index| grounding.write(&grounding.instances[index])).collect();
            Step::Instances {
                level,
                clauses,
                size: grounding.instances.len() - old_instances,
                are_consistent,
            }
        });
        if !are_consistent {
            return Ok(Some(grounding.refutation(input, &axioms, meter).await));
        }
    }
    Ok(None)
}

/// Equality is an equivalence, and each argument of each symbol may be replaced by an equal one.
fn equality_axioms(terms: &Terms) -> Vec<Vec<Formula>> {
    let [x, y, z] = ["x", "y", "z"].map(|name| Term::Variable(name.into()));
    let equal = |a: &Term, b: &Term| Formula::atom(Atom::equation(a.clone(), b.clone()));
    let unless = || equal(&x, &y).negated();
    let mut axioms = vec![
        vec![equal(&x, &x)],
        vec![unless(), equal(&y, &x)],
        vec![unless(), equal(&y, &z).negated(), equal(&x, &z)],
    ];
    for Sign { name, arity, is_predicate } in terms.signature.iter().skip(1) {
        for place in 0..*arity {
            let other = |at: usize| Term::Variable(format!("z_{}", at + 1).into());
            let [old, new] = [&x, &y].map(|variable| {
                Vec::from_iter((0..*arity).map(|at| if at == place { variable.clone() } else { other(at) }))
            });
            axioms.push(if *is_predicate {
                vec![
                    unless(),
                    Formula::atom(Atom::apply(name, old)).negated(),
                    Formula::atom(Atom::apply(name, new)),
                ]
            } else {
                vec![unless(), equal(&Term::apply(name, old), &Term::apply(name, new))]
            });
        }
    }
    axioms
}

impl Grounding {
    fn symbols(&self, are_predicates: bool) -> Vec<(Head, usize)> {
        let signs =
            self.terms.signature.iter().zip(0..).filter(|(sign, _)| sign.is_predicate == are_predicates);
        signs.map(|(sign, symbol)| (Head::Symbol(symbol), sign.arity)).collect()
    }

    fn terms_at(&self, tuple: &[u32]) -> Vec<Id> {
        tuple.iter().map(|&place| self.universe[place as usize]).collect()
    }

    /// Adds the terms of a level, and tells whether it has any.
    async fn extend_universe(&mut self, level: u32, meter: &Meter) -> Result<bool, Limit> {
        let old_terms = self.universe.len();
        for (head, arity) in
            self.symbols(false).into_iter().filter(|&(_, arity)| (arity == 0) == (level == 0))
        {
            if tuple_count(arity, old_terms as u32) > MAX_INSTANCES || level as usize > MAX_NESTING / 2 {
                return Err(limit!("limit.instances", level = level, most = MAX_INSTANCES; try "prove"));
            }
            for tuple in tuples(arity, old_terms as u32) {
                let term = self.terms.make(head, &self.terms_at(&tuple));
                if self.terms.measure(term).depth == level {
                    self.universe.push(term);
                }
                meter.spend(4).await;
            }
        }
        Ok(self.universe.len() > old_terms)
    }

    fn record_level(
        &mut self,
        level: u32,
        is_invented: bool,
        has_equality: bool,
        steps: &mut Recorder<Step>,
    ) {
        let size = self.universe.len();
        steps.record(|| {
            let terms = self
                .universe
                .iter()
                .take(SHOWN)
                .map(|&term| self.terms.write(term, &ground, &mut 40))
                .collect();
            Step::Universe { level, terms, size, is_invented }
        });
        steps.record(|| {
            let predicates = &self.symbols(true)[usize::from(!has_equality)..];
            let all = predicates
                .iter()
                .flat_map(|&(head, arity)| tuples(arity, size as u32).map(move |tuple| (head, tuple)));
            let atoms = all.take(SHOWN).map(|(head, tuple)| {
                let atom = self.terms.make(head, &self.terms_at(&tuple));
                self.terms.formula(Literal { atom, positive: true }, &ground)
            });
            let counts = predicates.iter().map(|&(_, arity)| tuple_count(arity, size as u32));
            Step::Base {
                level,
                atoms: atoms.collect(),
                size: counts.fold(0, usize::saturating_add).min(u32::MAX as usize),
            }
        });
    }

    /// Adds the instances that use a term past the first `old_terms`, and tells whether all are consistent.
    /// Terms are taken in one at a time, and a long level is tested each time that it has doubled.
    async fn instantiate(&mut self, old_terms: usize, level: u32, meter: &Meter) -> Result<bool, Limit> {
        let mut tested = self.instances.len().max(500);
        for newest in old_terms..self.universe.len() {
            for clause in 0..self.clauses.len() {
                let (_, variables) = &self.clauses[clause];
                let count = variables.len();
                if count == 0 && newest == 0 {
                    self.add(clause, Vec::new());
                }
                // The newest term has its first place at `first`, and only older terms come before it.
                for first in (0..count).filter(|&first| first == 0 || newest > 0) {
                    let mut before = vec![0; first];
                    let mut after = vec![0; count - first - 1];
                    loop {
                        self.add(clause, self.terms_at(&[&before[..], &[newest as u32], &after].concat()));
                        meter.spend(8 + 2 * std::mem::take(&mut self.terms.work)).await;
                        if self.instances.len() > MAX_INSTANCES {
                            let limit =
                                limit!("limit.instances", level = level, most = MAX_INSTANCES; try "prove");
                            return if self.is_consistent(meter).await { Err(limit) } else { Ok(false) };
                        } else if !next_tuple(&mut after, newest as u32 + 1)
                            && !next_tuple(&mut before, newest as u32)
                        {
                            break;
                        }
                    }
                }
            }
            meter.announce(
                work!("work.instantiating", level = level, instances = self.instances.len())
                    .with_priority(Priority::Low),
            );
            if self.instances.len() > 2 * tested {
                tested = self.instances.len();
                if !self.is_consistent(meter).await {
                    return Ok(false);
                }
            }
        }
        Ok(self.is_consistent(meter).await)
    }

    async fn is_consistent(&mut self, meter: &Meter) -> bool {
        matches!(self.solver.solve(&[], meter).await, Outcome::Satisfiable(_))
    }

    fn add(&mut self, clause: usize, values: Vec<Id>) {
        let mut instance = Vec::new();
        let (literals, _) = &self.clauses[clause];
        for &Literal { atom, positive } in literals {
            let (index, is_new) = self.atoms.insert_full(self.terms.instantiate(atom, &values));
            instance.push(
                if is_new { self.solver.new_variable() } else { Variable::new(index) }.literal(positive),
            );
        }
        remove_duplicates(&mut instance);
        self.solver.add(&instance);
        self.instances.push(&instance);
        self.origins.push((clause, values.into()));
    }

    fn write(&self, clause: &[logic::Literal]) -> Vec<Formula> {
        let literal = |encoded: &logic::Literal| Literal {
            atom: self.atoms[encoded.variable().index()],
            positive: encoded.is_positive(),
        };
        clause.iter().map(|encoded| self.terms.formula(literal(encoded), &ground)).collect()
    }

    async fn prove(&self, instances: impl Iterator<Item = ClauseId>, meter: &Meter) -> Proof {
        let mut solver = Solver::tracing(self.atoms.len(), self.instances.len());
        for id in instances {
            solver.add_input(id, &self.instances[id.index()]);
            meter.spend(4).await;
        }
        solver.solve(&[], meter).await;
        let mut proof = solver.into_proof();
        proof.keep_ancestors(&mut [proof.last()]);
        proof
    }

    /// The lines of the proof: the clauses and instances that it needs, and the solver's lemmas.
    async fn refutation(
        &self,
        input: &[Vec<Formula>],
        axioms: &[Vec<Formula>],
        meter: &Meter,
    ) -> Vec<Inference> {
        let mut proof = self.prove((0..self.instances.len()).map(ClauseId::new), meter).await;
        let mut core = proof.core();
        if core.len() <= MAX_SHRUNK && proof.lemmas().len() <= MAX_SHRUNK {
            let groups = core.iter().map(|&id| vec![id]).collect();
            let members =
                Members { clauses: &self.instances, variables: self.atoms.len(), groups, background: &[] };
            let minimal = shrink(&members, &Vec::from_iter(0..core.len()), meter, &mut |_| {}).await;
            proof = self.prove(minimal.into_iter().map(|member| core[member]), meter).await;
            core = proof.core();
        }
        let used = std::collections::BTreeSet::from_iter(core.iter().map(|id| self.origins[id.index()].0));
        let mut lines = Vec::from_iter(used.iter().map(|&clause| match input.get(clause) {
            Some(literals) => {
                Inference { literals: literals.clone(), rule: Rule::Given(clause), premises: Vec::new() }
            }
            None => Inference {
                literals: axioms[clause - input.len()].clone(),
                rule: Rule::EqualityAxiom,
                premises: Vec::new(),
            },
        }));
        let used = Vec::from_iter(used);
        let mut numbers = FxHashMap::default();
        for id in core {
            let (clause, values) = &self.origins[id.index()];
            let general = used.binary_search(clause).expect("it is used");
            let values = values.iter().map(|&value| self.terms.term(value, &ground));
            let (_, variables) = &self.clauses[*clause];
            let premises = vec![(general, Vec::from_iter(variables.iter().cloned().zip(values)))];
            if variables.is_empty() {
                numbers.insert(id, general);
            } else {
                numbers.insert(id, lines.len());
                lines.push(Inference {
                    literals: self.write(&self.instances[id.index()]),
                    rule: Rule::Instance,
                    premises,
                });
            }
        }
        for lemma in proof.lemmas() {
            let premises = lemma.antecedents.iter().map(|id| (numbers[id], Vec::new())).collect();
            numbers.insert(lemma.id, lines.len());
            lines.push(Inference { literals: self.write(lemma.literals), rule: Rule::Propagation, premises });
            meter.spend(8 * lemma.literals.len()).await;
        }
        lines
    }
}
