//! The `resolution` and `hyper` tools: every derived clause as a step, and the refutation by itself.

use rustc_hash::FxHashMap;

use super::problem::{CLAUSES, Problem};
use super::wording::Wording;
use crate::logic::{Fate, Literal, remove_duplicates};
use crate::report::{self, Change};
use crate::run::Recorder;
use crate::text::{Message, message};
use crate::tool::{Context, Outcome, Setting, choice};
use crate::topics::sat::engine::resolution::{self, Calculus, Saturation, Step, Strategy};
use crate::topics::sat::engine::{Answer, ClauseId, Proof};
use crate::topics::sat::report::{ProofLine, Refutation, RefutationSection};

const RESTRICTION: Setting = choice("restriction", &["auto", "none", "ordered"]);
const SIGN: Setting = choice("sign", &["positive", "negative"]);

pub const OPTIONS: &[Setting] = &[CLAUSES, RESTRICTION];
pub const HYPER_OPTIONS: &[Setting] = &[CLAUSES, RESTRICTION, SIGN];

/// With more atoms than this, unrestricted resolution may make thousands of clauses.
const FEW_ATOMS: usize = 10;
const MAX_PROOF_LINES: usize = 500;

pub async fn resolution(context: &Context) -> Outcome {
    saturate(context, Calculus::Binary).await
}

pub async fn hyper(context: &Context) -> Outcome {
    saturate(context, Calculus::Hyper { keep: context.options.is(SIGN, "positive") }).await
}

async fn saturate(context: &Context, calculus: Calculus) -> Outcome {
    let problem = Problem::read(context).await?;
    let ordered = context.options.is(RESTRICTION, "ordered")
        || (context.options.is(RESTRICTION, "auto") && problem.variables() > FEW_ATOMS);
    let wording = Wording { context, problem: &problem };
    let strategy = Strategy { calculus, ordered };
    let mut narrator = Narrator { wording, strategy, derived: FxHashMap::default() };
    let mut steps = Recorder::new(&context.quota, |step| narrator.tell(step));
    let meter = &context.meter;
    let set = Saturation::new(problem.clauses(), problem.variables(), strategy, meter, &mut steps).await;
    let answer = resolution::resolution(set, meter, &mut steps).await?;
    drop(steps);
    let figure = match &answer {
        Answer::Unsatisfiable(Some(proof)) => Some(narrator.refutation(proof)),
        _ => None,
    };
    problem.conclude(context, answer).await?;
    if let Some(refutation) = figure {
        context.report().put(RefutationSection { refutation });
    }
    Ok(())
}

struct Narrator<'a> {
    wording: Wording<'a>,
    strategy: Strategy,
    derived: FxHashMap<ClauseId, Derived>,
}

/// A clause that a recorded step derived.
struct Derived {
    literals: Vec<Literal>,
    /// The number of that step, from 1.
    step: usize,
}

impl Narrator<'_> {
    fn literals(&self, id: ClauseId) -> &[Literal] {
        self.derived
            .get(&id)
            .map_or_else(|| &self.wording.problem.clauses()[id.index()], |derived| &derived.literals)
    }

    fn tell(&mut self, step: Step) {
        let wording = self.wording;
        let (rule, title, note, change) = match step {
            Step::Start { tautologies } => {
                let report::Step { rule, title, note, change, .. } = wording.numbered_start(&tautologies);
                let ordered = |rest| {
                    if self.strategy.ordered { message!("rule.start.ordered", rest = rest) } else { rest }
                };
                (rule, title, note.map(ordered), change)
            }
            Step::Derive { id, clause, premises, pivots } => {
                let is_pivot = |literal: Literal| pivots.contains(&literal.variable());
                let show = |&id: &ClauseId| wording.clause(Some(id), self.literals(id), Fate::Kept, is_pivot);
                let fate = if clause.is_empty() { Fate::Empty } else { Fate::Added };
                let change = Change::numbered(
                    premises.iter().map(show).collect(),
                    Some(wording.clause(Some(id), &clause, fate, |_| false)),
                );
                let atoms = pivots
                    .iter()
                    .map(|pivot| message!("quoted", text = wording.literal(pivot.literal(true))));
                let title = message!(
                    "rule.resolvent",
                    how = self.justify(&premises),
                    atoms = atoms.collect::<Vec<_>>()
                );
                let note = clause.is_empty().then(|| message!("rule.empty-clause.note"));
                let step = wording.context.report().steps.len() + 1;
                self.derived.insert(id, Derived { literals: clause, step });
                let rule =
                    if self.strategy.calculus == Calculus::Binary { "resolvent" } else { "hyper-resolvent" };
                (rule, title, note, change)
            }
            Step::Subsume { by, removed } => {
                let clauses =
                    [(by, Fate::Kept)].into_iter().chain(removed.iter().map(|&id| (id, Fate::Removed)));
                let change = wording.list(clauses.map(|(id, fate)| (id, self.literals(id), fate)));
                let note = message!("rule.subsumption.by", number = by.index() + 1, removed = removed.len());
                ("subsumption", message!("rule.subsumption"), Some(note), change)
            }
            Step::Saturated { left } => {
                let change = wording.list(left.iter().map(|&id| (id, self.literals(id), Fate::Kept)));
                ("saturated", message!("rule.saturated"), Some(message!("rule.saturated.note")), change)
            }
        };
        wording.context.report().steps.push(report::Step { rule, title, note, phase: None, change });
    }

    fn justify(&self, premises: &[ClauseId]) -> Message {
        let mut numbers: Vec<usize> = premises.iter().map(|id| id.index() + 1).collect();
        match self.strategy.calculus {
            Calculus::Binary => message!("proof.resolve", numbers = numbers),
            Calculus::Hyper { .. } => {
                let nucleus = numbers.pop().expect("there is a nucleus");
                message!("proof.hyper", nucleus = nucleus, electrons = numbers)
            }
        }
    }

    /// The clauses that the empty clause comes from. They keep the numbers that the steps give them.
    fn refutation(&self, proof: &Proof) -> Refutation {
        let Wording { context, problem } = self.wording;
        let last = proof.lemma(proof.last());
        let empty = if let [given] = last.antecedents { *given } else { last.id };
        let needed = proof.ancestors(&[empty]);
        let recorded = context.report().steps.len();
        let mut used = (0..needed.len()).filter(|&index| needed[index]).map(ClauseId::new);
        let line = |id: ClauseId| {
            let number = id.index() + 1;
            if let Some(span) = problem.source(id) {
                let source = context.locate(span);
                let mut literals = self.literals(id).to_vec();
                remove_duplicates(&mut literals);
                let key = if problem.defines_name(id) { "proof.definition" } else { "proof.given" };
                return ProofLine {
                    number,
                    formula: self.wording.set(&literals),
                    justification: message!(key, line = source.line),
                    premises: Vec::new(),
                    step: 0,
                    source: Some(source),
                };
            }
            let lemma = proof.lemma(id);
            ProofLine {
                number,
                formula: self.wording.set(lemma.literals),
                justification: self.justify(lemma.antecedents),
                premises: lemma.antecedents.iter().map(|id| id.index() + 1).collect(),
                step: self.derived.get(&id).map_or(recorded, |derived| derived.step),
                source: None,
            }
        };
        Refutation { lines: used.by_ref().take(MAX_PROOF_LINES).map(line).collect(), hidden: used.count() }
    }
}
