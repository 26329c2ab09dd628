//! The `prove` tool: the search for a proof and the search for a model, taking turns.

use std::cell::Cell;

use super::proof::{MAX_CLAUSES, Proof};
use super::theory::Theory;
use crate::logic::{Fate, Sign, Structure};
use crate::report::{Change, Step};
use crate::run::{Limit, Recorder, Runner, limit, race};
use crate::text::message;
use crate::tool::{Context, Outcome};
use crate::topics::first_order::engine::herbrand::herbrand;
use crate::topics::first_order::engine::prover::{self, Selection, Strategy};
use crate::topics::first_order::engine::tableau::{Node, tableau};
use crate::topics::first_order::engine::{Inference, Rule, find_model};

const STRATEGIES: [Strategy; 3] = [
    Strategy { selection: Selection::WhenUnclear, oldest_every: 6, goal_bias: 2 },
    Strategy { selection: Selection::Always, oldest_every: 10, goal_bias: 1 },
    Strategy { selection: Selection::Never, oldest_every: 20, goal_bias: 1 },
];

/// Other methods join in only after resolution has had this many turns, since its proofs are shorter.
const HEAD_START: usize = 30;

pub enum Found {
    Refutation(Vec<Inference>),
    Tableau(Vec<Node>),
    Model(Structure),
}

/// What the searches that gave up have learnt.
#[derive(Default)]
pub struct Inconclusive {
    /// There is no model of up to this size.
    pub size: Cell<u32>,
    pub is_saturated: Cell<bool>,
}

impl Inconclusive {
    pub fn model_finder<'a>(&'a self, theory: &'a Theory, context: &'a Context) -> Runner<'a, Found> {
        Box::pin(async move {
            let found = find_model(&theory.clauses, &theory.signature, &context.meter).await;
            found.map(Found::Model).map_err(|size| self.size.set(size)).ok()
        })
    }

    pub fn limit(&self) -> Limit {
        if self.is_saturated.get() {
            limit!("limit.search.saturated", size = self.size.get())
        } else {
            limit!("limit.search", size = self.size.get())
        }
    }
}

pub async fn prove(context: &Context) -> Outcome {
    let theory = &Theory::read(context).await?;
    let inconclusive = &Inconclusive::default();
    let meter = &context.meter;
    let prover = |strategy| -> Runner<Found> {
        Box::pin(async move {
            match prover::prove(&theory.clauses, theory.goal(), strategy, meter).await {
                prover::Outcome::Refuted(lines) => return Some(Found::Refutation(lines)),
                prover::Outcome::Saturated => inconclusive.is_saturated.set(true),
                prover::Outcome::TooLarge => {}
            }
            None
        })
    };
    let mut runners = Vec::from(STRATEGIES.map(prover));
    runners.insert(1, inconclusive.model_finder(theory, context));
    // Without functions, ground instances decide the matter, and often far sooner.
    if Sign::signature(theory.clauses.iter().flatten())
        .iter()
        .all(|sign| sign.is_predicate || sign.arity == 0)
    {
        runners.push(Box::pin(async {
            meter.pass(HEAD_START).await;
            let spare = theory.names.clone().fresh(&["a"], "a");
            herbrand(&theory.clauses, spare, meter, &mut Recorder::off()).await.ok()?.map(Found::Refutation)
        }));
    }
    runners.push(Box::pin(async {
        meter.pass(2 * HEAD_START).await;
        let nodes = tableau(&theory.sentences, super::tableau::STRATEGIES[0], meter).await.ok()?;
        nodes.iter().all(Node::is_closed_or_split).then_some(Found::Tableau(nodes))
    }));
    let lines = match race(runners).await.ok_or_else(|| inconclusive.limit())? {
        Found::Model(model) => return theory.satisfiable(model, context).await,
        Found::Refutation(lines) => lines,
        Found::Tableau(nodes) => {
            super::tableau::conclude(&nodes, theory, context).await?;
            context.report().remarks.push(message!("remark.by-tableau"));
            return Ok(());
        }
    };

    let given = lines.iter().take_while(|line| matches!(line.rule, Rule::Given(_))).count();
    let proof = Proof { context, theory, lines };
    context.record(|| {
        let clauses = (0..given.min(MAX_CLAUSES)).map(|index| proof.clause(index, Fate::Kept)).collect();
        let change = Change::Numbered { clauses, yields: None, hidden: given.saturating_sub(MAX_CLAUSES) };
        let note = message!("rule.used-clauses.note", used = given, all = theory.clauses.len());
        let note =
            theory.input.premises().map_or(note.clone(), |_| message!("rule.start.argument", rest = note));
        Step { rule: "start", title: message!("rule.start.given"), note: Some(note), phase: None, change }
    });
    for index in given..proof.lines.len() {
        context.record(|| proof.step(index));
    }
    let recorded = context.report().steps.len();
    proof.conclude(|index| if index < given { 0 } else { recorded.min(index - given + 2) }).await?;
    theory.show_symbols(proof.lines.iter().map(|line| &line.literals), context);
    Ok(())
}
