//! The `petri` tool. The SAT solver gives the verdict, so there always is one; the net then shows why.
//!
//! `source` reads the net, `solution` and `game` play on it, `moves` words what they play, and
//! `invariants` lists its invariants and tests a given vector.

mod game;
mod invariants;
mod moves;
mod solution;
mod source;

use std::rc::Rc;

use crate::tool::{Context, Outcome, Setting, choice};
use crate::topics::petri::report::{self, NetSection};
use crate::topics::petri::syntax::net::Net;
use crate::topics::sat::engine::ClauseId;
use crate::topics::sat::tools::{CLAUSES, Problem};

const MODE: Setting = choice("mode", &["solve", "play", "invariants"]);
const MOVES: Setting = Setting::Text { key: "moves" };
const VECTOR: Setting = Setting::Text { key: "vector" };
const LAYOUT: Setting = Setting::Text { key: "layout" };

pub const OPTIONS: &[Setting] = &[MODE, CLAUSES, MOVES, VECTOR, LAYOUT];

/// A larger net only gets its verdict.
const MAX_NODES: usize = 2000;
const MAX_ARCS: usize = 20_000;
const MAX_MOVES: usize = 2000;

/// A net, as it is being worked on.
struct Board<'a> {
    context: &'a Context,
    net: Rc<Net>,
}

/// The clauses of a net, and the one that each transition stands for.
struct NetClauses {
    problem: Rc<Problem>,
    clauses: Vec<ClauseId>,
}

pub async fn petri(context: &Context) -> Outcome {
    let (board, net_clauses) = source::read(context).await?;
    let Some(board) = board else { return solution::verdict_only(context, &net_clauses?.problem).await };
    let wants_steps = context.options.is(MODE, "invariants");
    let net_clauses = match net_clauses {
        Ok(net_clauses) => net_clauses,
        Err(flaw) => return board.list_invariants(true).await.and(Err(flaw.into())),
    };
    if context.options.is(MODE, "play") {
        return board.game(&net_clauses).await;
    }
    let is_satisfiable = board.solve(&net_clauses, !wants_steps).await?;
    board.test_vector(is_satisfiable).await?;
    board.list_invariants(wants_steps).await
}

impl Board<'_> {
    fn update(&self, change: impl FnOnce(&mut report::Net)) {
        change(&mut self.context.report().section_mut::<NetSection>().expect("the net is shown first").net);
    }

    fn place(&self, place: usize) -> &str {
        &self.net.places[place].name
    }

    fn transition(&self, transition: usize) -> &str {
        &self.net.transitions[transition].label.name
    }
}
