//! Asking whether formulas without quantifiers can all hold, and having the answer checked.

use num_rational::BigRational;
use num_traits::Zero;

use super::language::Problem;
use crate::check::{Abbreviations, Check, RupChecker, equivalent, evaluate};
use crate::logic::{Atom, Atoms, Formula, Junction, Name, Numbers, Printer, Term};
use crate::report::{ModelSection, Solution, SolutionsSection};
use crate::run::{Recorder, work};
use crate::text::{Message, message};
use crate::tool::{Context, Outcome};
use crate::topics::arithmetic::check::{are_contradictory, is_true_of_numbers};
use crate::topics::arithmetic::engine::decide::{Decider, Decision, TheoryConflict, Values, certify};
use crate::topics::normal_forms::engine::{Method, clausify};
use crate::topics::normal_forms::tools::derivation::check_definitions;
use crate::topics::sat::engine::{ClauseId, Solver};

/// A core of more constraints than this is not made minimal.
const MAX_SHRUNK: usize = 60;
/// The summary names at most this many values.
const IN_SENTENCE: usize = 8;

pub struct Question {
    numbers: Numbers,
    constraints: Vec<Formula>,
    /// What holds besides the constraints, and is never to blame.
    background: Vec<Formula>,
}

pub struct Model {
    numbers: Values,
    true_propositions: Vec<Name>,
}

pub enum Finding {
    Values(Model),
    /// The constraints that are to blame, and all that the search has learnt of the numbers.
    Core(Vec<usize>, Vec<TheoryConflict>),
}

impl Finding {
    pub fn is_possible(&self) -> bool {
        matches!(self, Finding::Values(_))
    }
}

impl Question {
    pub fn new(problem: &Problem, constraints: Vec<Formula>, mut background: Vec<Formula>) -> Question {
        let variables =
            Formula::join(Junction::And, constraints.iter().chain(&background).cloned()).free_variables();
        background.extend(variables.iter().filter_map(|name| problem.domain.membership(name)));
        Question { numbers: problem.domain.numbers(), constraints, background }
    }

    pub async fn ask(&self, context: &Context, steps: &mut Recorder<'_, TheoryConflict>) -> Outcome<Finding> {
        let mut decider = Decider::new(self.numbers);
        let meter = &context.meter;
        let mut literals = Vec::new();
        for formula in self.constraints.iter().chain(&self.background) {
            literals.push(decider.encode(formula));
            meter.spend(20 * formula.size()).await;
        }
        let (blamable, background) = literals.split_at(self.constraints.len());
        let assuming = |chosen: &[usize]| {
            Vec::from_iter(background.iter().copied().chain(chosen.iter().map(|&index| blamable[index])))
        };
        let mut core = Vec::from_iter(0..blamable.len());
        match decider.decide(&assuming(&core), meter, steps).await? {
            Decision::Sat(numbers, true_propositions) => {
                return Ok(Finding::Values(Model { numbers, true_propositions }));
            }
            Decision::Unsat(blamed) => {
                let mut blamed = rustc_hash::FxHashSet::from_iter(blamed);
                core.retain(|&index| blamed.remove(&blamable[index]));
            }
        }
        // Leaving one out may give a far harder problem, so those searches are cut short.
        let max_proposals = 200 + 2 * decider.conflicts.len();
        let mut decider = decider.within(max_proposals);
        let candidates = if (2..=MAX_SHRUNK).contains(&core.len()) { core.clone() } else { Vec::new() };
        for index in candidates.into_iter().rev() {
            let others = Vec::from_iter(core.iter().copied().filter(|&other| other != index));
            if let Ok(Decision::Unsat(_)) =
                decider.decide(&assuming(&others), meter, &mut Recorder::off()).await
            {
                core = others;
            }
        }
        Ok(Finding::Core(core, decider.conflicts))
    }

    pub async fn check(&self, finding: &Finding, context: &Context) -> Outcome<Check> {
        context.meter.announce(work!("work.checking"));
        match finding {
            Finding::Values(model) => {
                let all = || self.constraints.iter().chain(&self.background);
                let value = |name: &str| model.value(name);
                let atoms = Atoms::of(all());
                let truths = Vec::from_iter(atoms.iter().map(|atom| match atom {
                    Atom::Relation(relation, sides) => is_true_of_numbers(*relation, sides, &value),
                    _ => model.true_propositions.iter().any(|name| **name == *atom.symbol()),
                }));
                let are_whole =
                    self.numbers == Numbers::Rationals || model.numbers.values().all(BigRational::is_integer);
                Ok((are_whole && all().all(|formula| evaluate(formula, &atoms, &truths))).into())
            }
            Finding::Core(core, conflicts) => self.refute(core, conflicts, context).await,
        }
    }

    /// The core and the denials of the conflicts are refuted afresh, as propositional formulas. Then each
    /// conflict that the refutation uses must have a certificate.
    async fn refute(
        &self,
        core: &[usize],
        conflicts: &[TheoryConflict],
        context: &Context,
    ) -> Outcome<Check> {
        let meter = &context.meter;
        let opposite =
            |literal: &Formula| literal.operands().first().cloned().unwrap_or_else(|| literal.negated());
        let denials = conflicts
            .iter()
            .map(|conflict| Formula::join(Junction::Or, conflict.literals.iter().map(opposite)));
        let formulas = Vec::from_iter(
            denials
                .chain(core.iter().map(|&index| self.constraints[index].clone()))
                .chain(self.background.iter().cloned()),
        );
        let mut atoms = Atoms::of(&formulas);
        let translation =
            clausify(formulas.into_iter(), &mut atoms, Some(Method::Definitions), meter).await?;
        let mut solver = Solver::tracing(atoms.len(), translation.clauses.len());
        for (id, clause) in translation.clauses.iter().enumerate() {
            solver.add_input(ClauseId::new(id), clause);
        }
        solver.solve(&[], meter).await;
        let proof = solver.into_proof();
        let lemmas =
            proof.lemmas().map(|lemma| (lemma.literals, lemma.antecedents.iter().map(|id| id.index())));
        if !RupChecker::new(&translation.clauses, atoms.len()).refutes(lemmas, meter).await {
            return Ok(Check::Refuted);
        }
        let (names, mut check): (Abbreviations, _) =
            check_definitions(context, &translation.conjuncts, &translation.definitions, &atoms).await;
        for used in proof.core().chunk_by(|a, b| {
            translation.origins[a.index()].conjunct == translation.origins[b.index()].conjunct
        }) {
            let conjunct = translation.origins[used[0].index()].conjunct as usize;
            let clauses = used.iter().map(|id| atoms.join(Junction::Or, &translation.clauses[id.index()]));
            let both = Formula::join(Junction::And, clauses.chain([translation.conjuncts[conjunct].clone()]));
            check = check.max(equivalent(&translation.conjuncts[conjunct], &both, &names, meter).await);
            if let Some(TheoryConflict { literals, is_trichotomy }) =
                conflicts.get(translation.sources[conjunct] as usize)
            {
                let certificate =
                    if *is_trichotomy { None } else { certify(literals, self.numbers, meter).await? };
                check = check.max(are_contradictory(literals, certificate.as_ref(), self.numbers).into());
            }
        }
        Ok(check)
    }
}

impl Model {
    fn value(&self, name: &str) -> BigRational {
        self.numbers.get(name).cloned().unwrap_or_else(BigRational::zero)
    }

    /// Writes the values into the report, and gives the first of them in words.
    pub fn write(&self, unknowns: &[Name], propositions: &[Name], context: &Context) -> Message {
        let number = |name: &Name, printer: Printer| printer.term(&Term::number(&self.value(name)));
        let truths =
            || propositions.iter().map(|name| (name.to_string(), self.true_propositions.contains(name)));
        let numbers = || unknowns.iter().map(|name| (name.to_string(), number(name, Printer::ASCII)));
        let mut report = context.report();
        let true_equations = numbers().map(|(name, value)| (format!("{name} = {value}"), true));
        report.put(ModelSection::undisplayed(truths().chain(true_equations)));
        report.put(SolutionsSection::unlisted(vec![Solution {
            bindings: numbers().chain(truths().map(|(name, truth)| (name, truth.to_string()))).collect(),
            ..Solution::default()
        }]));

        let printer = context.printer().within(60);
        let equations =
            unknowns.iter().map(|name| format!("{name} = {}", printer.cut(number(name, printer))));
        let count = unknowns.len() + propositions.len();
        if count > IN_SENTENCE && report.displayed_result.is_none() {
            let all = equations.chain(truths().map(|(name, truth)| format!("{name} = {truth}")));
            report.displayed_result =
                Some(Vec::from_iter(all.take(200).chain((count > 200).then(|| "…".into()))).join(",  "));
            return message!("model.below");
        }
        let truths = truths()
            .map(|(name, truth)| message!(if truth { "model.true" } else { "model.false" }, atom = name));
        let more = (count > IN_SENTENCE).then(|| message!("part.more", count = count - IN_SENTENCE));
        let values = Vec::from_iter(
            equations.map(|text| message!("quoted", text = text)).chain(truths).take(IN_SENTENCE).chain(more),
        );
        if values.is_empty() { message!("model.no-atoms") } else { message!("model.with", values = values) }
    }
}
