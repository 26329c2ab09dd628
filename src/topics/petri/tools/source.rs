//! The net of a text, and the clauses of a net.

use std::rc::Rc;

use super::{Board, LAYOUT, MAX_ARCS, MAX_NODES, NetClauses};
use crate::logic::{Atom, Atoms, Clauses, has_complementary_pair};
use crate::text::{Diagnostic, Span, message};
use crate::tool::input::Input;
use crate::tool::{Context, Outcome};
use crate::topics::petri::report::{self, NetNode, NetSection, NetTransition};
use crate::topics::petri::syntax::net::{Label, Net, Transition};
use crate::topics::petri::syntax::{self, NetFile, layout, pnml};
use crate::topics::sat::tools::Problem;

const MAX_NOTICES: usize = 5;

/// There is no board if the net is too large for one, and a flaw in place of the clauses if it stands for none.
pub async fn read(context: &Context) -> Outcome<(Option<Board<'_>>, Result<NetClauses, Diagnostic>)> {
    let (problem, given, is_matrix) = match syntax::read(&context.text).transpose()? {
        Some(NetFile { net, flaw: Some(flaw), is_matrix }) => {
            return Ok((show(context, net, is_matrix), Err(flaw)));
        }
        Some(NetFile { net, is_matrix, .. }) => (clauses_of(context, &net).await, Some(net), is_matrix),
        None => (Problem::read(context).await?, None, false),
    };
    if problem.clauses().size() > MAX_ARCS || problem.variables() + problem.clauses().len() > MAX_NODES {
        return Ok((None, Ok(NetClauses { problem, clauses: Vec::new() })));
    }
    let clauses =
        Vec::from_iter(problem.ids().filter(|id| !has_complementary_pair(&problem.clauses()[id.index()])));
    let conjuncts = problem
        .translation
        .as_ref()
        .map_or(problem.clauses().len(), |translation| translation.conjuncts.len());
    let mut is_kept = vec![false; conjuncts];
    for &id in &clauses {
        is_kept[problem.conjunct(id)] = true;
    }
    for conjunct in (0..conjuncts).filter(|&conjunct| !is_kept[conjunct]).take(MAX_NOTICES) {
        context.diagnose(Diagnostic::info(problem.conjunct_span(conjunct), message!("petri.tautology")));
    }
    let net = match given {
        Some(Net { places, transitions }) => {
            Net { places, transitions: clauses.iter().map(|id| transitions[id.index()].clone()).collect() }
        }
        None => {
            let label = |name, span| Label { name, span, at: None };
            let places =
                problem.input.atoms.iter().map(|atom| label(context.printer().atom(atom), Span::default()));
            let transitions = clauses.iter().map(|&id| {
                let span = problem.conjunct_span(problem.conjunct(id));
                Transition::of_clause(label(String::new(), span), &problem.clauses()[id.index()])
            });
            Net { places: places.collect(), transitions: transitions.collect() }
        }
    };
    Ok((show(context, net, is_matrix), Ok(NetClauses { problem, clauses })))
}

async fn clauses_of(context: &Context, net: &Net) -> Rc<Problem> {
    let mut atoms = Atoms::default();
    let mut clauses = Clauses::default();
    for place in &net.places {
        atoms.add(&Atom::Proposition(place.name.as_str().into()));
    }
    for transition in &net.transitions {
        clauses.push(&transition.clause());
    }
    let spans = net.transitions.iter().map(|transition| transition.label.span).collect();
    Problem::with_dimacs_export(context, Input::of_clauses(context, clauses, spans, atoms).await, None)
}

/// Names the transitions that have no name, and puts the net in the report.
fn show(context: &Context, mut net: Net, is_matrix: bool) -> Option<Board<'_>> {
    let arcs: usize = net.transitions.iter().map(|transition| transition.arcs().count()).sum();
    if arcs > MAX_ARCS || net.places.len() + net.transitions.len() > MAX_NODES {
        return None;
    }
    for (transition, number) in net.transitions.iter_mut().zip(1..) {
        if transition.label.name.is_empty() {
            transition.label.name = format!("t{number}");
        }
    }
    layout::apply(context.options.text(LAYOUT), &mut net);
    let board = Board { context, net: Rc::new(net) };
    let node = |label: &Label| NetNode {
        name: label.name.clone(),
        at: label.at,
        source: context.source(label.span),
    };
    let transitions = board.net.transitions.iter().map(|transition| NetTransition {
        node: node(&transition.label),
        clause: board.implication(transition),
        arcs: transition.arcs().collect(),
    });
    let places = board.net.places.iter().map(node).collect();
    let transitions = transitions.collect();
    context
        .report()
        .put(NetSection { net: report::Net { places, transitions, is_matrix, ..Default::default() } });
    let net = board.net.clone();
    context.offer("pnml", move || pnml::write(&net));
    Some(board)
}
