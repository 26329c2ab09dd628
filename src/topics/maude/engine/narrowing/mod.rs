//! Solving equations modulo axioms, arithmetic and a module's equations, breadth first.
//!
//! The children of a `State` are the `cases` for its oldest call, each with every unifier that it has. A
//! state whose `arithmetic` has no solution is pruned, whatever its calls would come to. One without calls
//! gives a solution, which counts only if both sides of the goal then reduce to the same term.

mod arithmetic;
mod cases;
mod state;

use std::collections::VecDeque;

pub use state::State;

use super::rewriting::Rewriter;
use super::unify::{is_instance, unifiers};
use super::{variables_of, within_limits};
use crate::run::{Limit, Meter, Recorder, limit};
use crate::topics::maude::syntax::module::{Module, Signature, Substitution, Term, Variables};

const MAX_STATES: usize = 20_000;
const MAX_DEPTH: usize = 300;

#[derive(Clone)]
pub enum Move {
    /// The goal is taken apart.
    Split,
    Unify,
    Equation(usize),
    Value(Term),
    Suppose([Term; 2]),
    /// No equation applies to the call.
    Stay,
    /// Its arithmetic is solved once more.
    Again,
}

pub enum Fate {
    Open,
    NoUnifier,
    /// With the equations that are to blame.
    NoNumbers(Vec<usize>),
    Solved(Vec<Term>),
    /// Its solution is an instance of an earlier one.
    Repeated,
    /// The sides of the goal reduce to different terms with these values.
    Unconfirmed(Vec<Term>),
}

/// A new state of the search. States are numbered from 1.
pub struct Step {
    pub number: usize,
    pub parent: Option<usize>,
    /// The call that was narrowed.
    pub call: Option<Term>,
    pub how: Move,
    pub state: State,
    pub fate: Fate,
}

pub struct Node {
    pub number: usize,
    pub state: State,
    depth: usize,
    /// The solutions that its arithmetic has given.
    given: Vec<Substitution>,
}

pub struct Narrowing<'a> {
    signature: &'a Signature,
    pub rewriter: Rewriter<'a>,
    goal: &'a [[Term; 2]],
    pub variables: Vec<Term>,
    /// Whether some function may lack an equation for some arguments.
    pub may_be_stuck: bool,
    most_rewrites: usize,
    pub frontier: VecDeque<Node>,
    pub count: usize,
    pub solutions: Vec<Vec<Term>>,
    /// Some state was dropped that may have had solutions.
    pub may_be_incomplete: bool,
}

type Steps<'s, 'r> = &'s mut Recorder<'r, Step>;

impl<'a> Narrowing<'a> {
    pub fn new(module: &'a Module, goal: &'a [[Term; 2]], most_rewrites: usize) -> Narrowing<'a> {
        Narrowing {
            signature: &module.signature,
            rewriter: Rewriter::new(module, Variables::Unknowns),
            goal,
            variables: variables_of(goal),
            may_be_stuck: true,
            most_rewrites,
            frontier: VecDeque::new(),
            count: 0,
            solutions: Vec::new(),
            may_be_incomplete: false,
        }
    }

    /// Makes the first states, from equations that have just the goal's solutions.
    pub async fn start(
        &mut self,
        equations: &[[Term; 2]],
        meter: &Meter,
        steps: Steps<'_, '_>,
    ) -> Result<(), Limit> {
        let mut state = State { images: self.variables.clone(), ..State::default() };
        for sides in equations {
            sides.iter().try_for_each(within_limits)?;
            let sides = sides.each_ref().map(|side| state.purify(self.signature, side));
            state.equate(self.signature, sides);
        }
        // Giving a variable its value is no step worth a state.
        if state.unsolved.iter().all(|sides| sides.iter().any(Term::is_variable)) {
            return self.unify(None, None, Move::Split, state, meter, steps).await;
        }
        self.count += 1;
        steps.record(|| Step {
            number: 1,
            parent: None,
            call: None,
            how: Move::Split,
            state: state.clone(),
            fate: Fate::Open,
        });
        let root = Node { number: 1, state: state.clone(), depth: 0, given: Vec::new() };
        self.unify(Some(&root), None, Move::Unify, state, meter, steps).await
    }

    /// Replaces the oldest open state by its children.
    pub async fn advance(&mut self, meter: &Meter, steps: Steps<'_, '_>) -> Result<(), Limit> {
        if self.count > MAX_STATES || self.frontier.front().is_some_and(|node| node.depth > MAX_DEPTH) {
            return Err(limit!("limit.states", count = MAX_STATES, depth = MAX_DEPTH));
        }
        let Some(node) = self.frontier.pop_front() else { return Ok(()) };
        let mut state = node.state.clone();
        let Some(call) = state.calls.pop_front() else {
            return self.admit(Some(&node), None, Move::Again, state, meter, steps).await;
        };
        for (how, case) in self.cases(&state, &call, meter).await? {
            self.unify(Some(&node), Some(&call[0]), how, case, meter, steps).await?;
        }
        Ok(())
    }

    async fn unify(
        &mut self,
        parent: Option<&Node>,
        call: Option<&Term>,
        how: Move,
        mut state: State,
        meter: &Meter,
        steps: Steps<'_, '_>,
    ) -> Result<(), Limit> {
        let equations = std::mem::take(&mut state.unsolved);
        let variables = variables_of(&equations);
        let found = unifiers(
            self.signature,
            &equations,
            &variables,
            state.fresh,
            MAX_STATES,
            meter,
            &mut Recorder::off(),
        )
        .await?;
        self.may_be_incomplete |= !found.is_complete;
        if found.all.is_empty() {
            self.count += 1;
            let number = self.count;
            let parent = parent.map(|node| node.number);
            let state = State { unsolved: equations, ..State::default() };
            steps.record(|| Step { number, parent, call: call.cloned(), how, state, fate: Fate::NoUnifier });
            return Ok(());
        }
        for unifier in found.all {
            let bindings = Vec::from_iter(variables.iter().cloned().zip(unifier.images));
            let child = State { fresh: unifier.fresh, ..state.substituted(self.signature, &bindings) };
            self.admit(parent, call, how.clone(), child, meter, steps).await?;
        }
        Ok(())
    }

    /// Decides the arithmetic of a new state, and with that its fate.
    async fn admit(
        &mut self,
        parent: Option<&Node>,
        call: Option<&Term>,
        how: Move,
        mut state: State,
        meter: &Meter,
        steps: Steps<'_, '_>,
    ) -> Result<(), Limit> {
        state.terms().try_for_each(|term| within_limits(term))?;
        let mut given = parent.map(|node| node.given.clone()).unwrap_or_default();
        let (fate, is_open) =
            match arithmetic::solve(self.signature, &state.arithmetic, &given, meter).await? {
                Err(_) if !given.is_empty() => return Ok(()),
                Err(blamed) => {
                    self.may_be_incomplete |=
                        blamed.iter().any(|&equation| state.compares_stuck_term(equation, self.may_be_stuck));
                    (Fate::NoNumbers(blamed), false)
                }
                Ok(_) if !state.calls.is_empty() => (Fate::Open, true),
                Ok(mut values) => {
                    let images = Vec::from_iter(
                        state.images.iter().map(|image| self.signature.substitute(image, &values)),
                    );
                    let fate = self.confirm(images, meter).await?;
                    values.retain(|(variable, _)| state.images.iter().any(|image| image.mentions(variable)));
                    let has_more = !values.is_empty() && !matches!(fate, Fate::Unconfirmed(_));
                    given.push(values);
                    (fate, has_more)
                }
            };
        self.count += 1;
        let number = self.count;
        let depth = parent.map_or(0, |node| node.depth + usize::from(call.is_some()));
        steps.record(|| Step {
            number,
            parent: parent.map(|node| node.number),
            call: call.cloned(),
            how,
            state: state.clone(),
            fate,
        });
        if is_open {
            self.frontier.push_back(Node { number, state, depth, given });
        }
        Ok(())
    }

    async fn confirm(&mut self, images: Vec<Term>, meter: &Meter) -> Result<Fate, Limit> {
        let signature = self.signature;
        let bindings = Vec::from_iter(self.variables.iter().cloned().zip(images.iter().cloned()));
        let mut holds = bindings.iter().all(|(variable, value)| signature.fits(value, variable.sort()));
        for sides in self.goal {
            let [left, right] = sides.each_ref().map(|side| signature.substitute(side, &bindings));
            holds = holds && self.reduce(&left, meter).await? == self.reduce(&right, meter).await?;
        }
        if !holds {
            self.may_be_incomplete = true;
            return Ok(Fate::Unconfirmed(images));
        }
        for known in &self.solutions {
            if is_instance(signature, &images, known, meter).await == Some(true) {
                return Ok(Fate::Repeated);
            }
        }
        self.solutions.push(images.clone());
        Ok(Fate::Solved(images))
    }

    pub async fn reduce(&mut self, term: &Term, meter: &Meter) -> Result<Term, Limit> {
        self.rewriter.reduce(term, self.most_rewrites, meter, &mut Recorder::off()).await
    }
}
