//! One solver that answers for any subset of some members. Each member has a new variable, its
//! *selector*, and its clauses count only where that is true. A subset is asked about by assuming its
//! selectors, so what the solver learns about one subset serves for the next.

use rustc_hash::FxHashMap;

use super::{Member, Members};
use crate::logic::{Literal, Variable};
use crate::run::Meter;
use crate::topics::sat::engine::{Outcome, Solver};

pub struct Oracle {
    pub solver: Solver,
    selectors: FxHashMap<Member, Literal>,
    /// The members in the order of their selectors, which follow the problem's own variables.
    scope: Vec<Member>,
    first_selector: Variable,
}

pub enum Reply {
    Model(Vec<bool>),
    /// Some of the members that were asked about, which contradict each other.
    Core(Vec<Member>),
}

impl Oracle {
    pub async fn new(members: &Members<'_>, scope: &[Member], meter: &Meter) -> Oracle {
        let mut solver = background_solver(members, meter).await;
        let mut selectors = FxHashMap::default();
        for &member in scope {
            let selector = solver.new_variable().literal(true);
            selectors.insert(member, selector);
            for id in &members.groups[member] {
                solver.add(&[&members.clauses[id.index()], &[!selector][..]].concat());
                meter.spend(8).await;
            }
        }
        Oracle { solver, selectors, scope: scope.to_vec(), first_selector: Variable::new(members.variables) }
    }

    pub fn selector(&self, member: Member) -> Literal {
        self.selectors[&member]
    }

    /// Puts a member in, or leaves it out, for good.
    pub fn settle(&mut self, member: Member, is_in: bool) {
        self.solver.add(&[self.selector(member).variable().literal(is_in)]);
    }

    /// Asks about these members, with those that are in for good.
    pub async fn ask(&mut self, subset: &[Member], meter: &Meter) -> Reply {
        let assumptions: Vec<Literal> = subset.iter().map(|&member| self.selector(member)).collect();
        match self.solver.solve(&assumptions, meter).await {
            Outcome::Satisfiable(model) => Reply::Model(model),
            Outcome::Unsatisfiable(blamed) => {
                let member = |selector: &Literal| {
                    self.scope[selector.variable().index() - self.first_selector.index()]
                };
                let mut core: Vec<Member> = blamed.iter().map(member).collect();
                core.sort_unstable();
                Reply::Core(core)
            }
        }
    }
}

async fn background_solver(members: &Members<'_>, meter: &Meter) -> Solver {
    let mut solver = Solver::new(members.variables);
    for id in members.background {
        solver.add(&members.clauses[id.index()]);
        meter.spend(8).await;
    }
    solver
}

/// For one question, which needs no selectors.
pub async fn is_satisfiable(members: &Members<'_>, subset: &[Member], meter: &Meter) -> bool {
    let mut solver = background_solver(members, meter).await;
    for id in subset.iter().flat_map(|&member| &members.groups[member]) {
        solver.add(&members.clauses[id.index()]);
        meter.spend(8).await;
    }
    matches!(solver.solve(&[], meter).await, Outcome::Satisfiable(_))
}
