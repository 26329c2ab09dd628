//! The `tableau` tool. A tree that cannot close may never end, so a model is searched for meanwhile.

use std::cell::RefCell;

use super::prove::{Found, Inconclusive};
use super::theory::Theory;
use super::truth_tree::draw;
use crate::logic::Formula;
use crate::run::{Limit, Runner, race, work};
use crate::tool::{Context, Outcome};
use crate::topics::first_order::check::{Move, is_closed_tableau};
use crate::topics::first_order::engine::tableau::{self, End, Entry, Justification, Node, Strategy};

pub const STRATEGIES: [Strategy; 3] = [
    Strategy { eager_terms: 4, longest: usize::MAX },
    Strategy { eager_terms: 0, longest: usize::MAX },
    Strategy { eager_terms: 10, longest: usize::MAX },
];

/// Of a branch that goes on for ever, this many lines are drawn, if this many slices of work make them.
const PREVIEW_LINES: usize = 16;
const PREVIEW_TURNS: usize = 20;

pub async fn tableau(context: &Context) -> Outcome {
    let theory = &Theory::read(context).await?;
    let inconclusive = &Inconclusive::default();
    let meter = &context.meter;
    let open = &RefCell::new(None);
    let limit = &RefCell::new(None::<Limit>);
    let grow = |strategy| -> Runner<Found> {
        Box::pin(async move {
            let nodes = tableau::tableau(&theory.sentences, strategy, meter)
                .await
                .map_err(|met| limit.replace(Some(met)))
                .ok()?;
            if nodes.iter().all(Node::is_closed_or_split) {
                return Some(Found::Tableau(nodes));
            } else if nodes.iter().any(|node| node.end == End::Open) {
                inconclusive.is_saturated.set(true);
                open.borrow_mut().get_or_insert(nodes);
            }
            None
        })
    };
    let tries = if theory.is_propositional() { 1 } else { STRATEGIES.len() };
    let mut runners = Vec::from_iter(STRATEGIES[..tries].iter().copied().map(grow));
    runners.insert(1, inconclusive.model_finder(theory, context));
    match race(runners).await.ok_or_else(|| limit.take().unwrap_or(inconclusive.limit()))? {
        Found::Tableau(nodes) => conclude(&nodes, theory, context).await,
        Found::Refutation(_) => unreachable!("no runner looks for one"),
        Found::Model(model) => {
            let longest =
                if theory.is_propositional() { usize::MAX } else { theory.sentences.len() + PREVIEW_LINES };
            let preview: Runner<_> = Box::pin(async {
                tableau::tableau(&theory.sentences, Strategy { eager_terms: 0, longest }, meter)
                    .await
                    .ok()
                    .map(Some)
            });
            let timeout: Runner<_> = Box::pin(async {
                meter.pass(PREVIEW_TURNS).await;
                Some(None)
            });
            let nodes = match open.take() {
                Some(nodes) => nodes,
                None => race(vec![preview, timeout]).await.flatten().unwrap_or_default(),
            };
            draw(&nodes, theory.document.premises.len(), context);
            match nodes.iter().position(|node| node.end == End::Open).filter(|_| theory.is_propositional()) {
                Some(leaf) => theory.input.satisfiable(context, &model_of_branch(&nodes, leaf, theory)),
                None => theory.satisfiable(model, context).await,
            }
        }
    }
}

/// Has a closed tree checked, and shows it.
pub async fn conclude(nodes: &[Node], theory: &Theory, context: &Context) -> Outcome {
    context.meter.announce(work!("work.checking"));
    let moves = moves(nodes);
    let check = is_closed_tableau(&theory.sentences, &moves, &context.meter).await;
    theory.refuted(&premises_used(moves, theory.sentences.len()), check, "check.tableau", context)?;
    draw(nodes, theory.document.premises.len(), context);
    Ok(())
}

/// The atoms on an open branch are true, and the others may as well be false.
fn model_of_branch(nodes: &[Node], leaf: usize, theory: &Theory) -> Vec<bool> {
    let mut model = vec![false; theory.input.atoms.len()];
    let branch =
        std::iter::successors(Some(leaf), |&node| nodes[node].parent).flat_map(|node| &nodes[node].entries);
    for literal in branch.filter_map(|entry| theory.input.atoms.literal(&entry.formula)) {
        model[literal.variable().index()] = literal.is_positive();
    }
    model
}

fn moves(nodes: &[Node]) -> Vec<Move> {
    let mut cases: Vec<Vec<Vec<Formula>>> = vec![Vec::new(); nodes.len()];
    for node in nodes {
        let opening =
            node.entries.iter().filter(|entry| matches!(entry.justification, Justification::Case(_)));
        if let Some(parent) = node.parent {
            cases[parent].push(opening.map(|entry| entry.formula.clone()).collect());
        }
    }
    let line = |Entry { formula, justification }: &Entry| match justification {
        Justification::Premise(_) => Some(Move::Premise(formula.clone())),
        Justification::Connective(line) => Some(Move::Line(formula.clone(), vec![*line], None)),
        Justification::Universal(line, term) | Justification::Existential(line, term) => {
            Some(Move::Line(formula.clone(), vec![*line], Some(term.clone())))
        }
        Justification::Equality(literal, equation) => {
            Some(Move::Line(formula.clone(), vec![*literal, *equation], None))
        }
        Justification::Case(_) => None,
    };
    let end = |end: &End, cases| match end {
        End::Split(line) => Move::Split(*line, cases),
        End::Closed(lines) => Move::Close(lines.clone()),
        End::Open | End::Unfinished => Move::Close(Vec::new()),
    };
    nodes
        .iter()
        .zip(cases)
        .flat_map(|(node, cases)| node.entries.iter().filter_map(line).chain([end(&node.end, cases)]))
        .collect()
}

/// The premises are the first lines of every branch.
fn premises_used(moves: Vec<Move>, premises: usize) -> Vec<usize> {
    let cited = moves.into_iter().flat_map(|step| match step {
        Move::Premise(_) => Vec::new(),
        Move::Line(_, lines, _) | Move::Close(lines) => lines,
        Move::Split(line, _) => vec![line],
    });
    cited.filter(|&line| line < premises).collect()
}
