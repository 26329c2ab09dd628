//! The tree of choices, depth first. A branch that keeps asking for new elements, or keeps guessing, waits
//! until the others have had their turn, so no branch holds up the rest for ever.

use std::collections::VecDeque;

use super::branch::{Branch, End};
use super::store::{Choice, Store};
use super::{Event, Rule, Step};
use crate::run::{Limit, Meter, Recorder, within, work};
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Term};

const MAX_LEVEL: u32 = 200;

pub struct Solution {
    pub images: Vec<Term>,
    pub constraints: Vec<Constraint>,
    /// A value for each of the goal's variables.
    pub witness: Vec<Term>,
}

/// A choice of which some cases are still to be tried.
struct Fork {
    store: Store,
    subject: Goal,
    choice: Choice,
    tried: usize,
}

pub struct Search {
    pub variables: Vec<Term>,
    forks: Vec<Fork>,
    waiting: VecDeque<Store>,
    /// Whether solutions are written out as far as they can be.
    closes: bool,
    /// If present, the set that every new element must be taken from.
    pool: Option<Term>,
    pub nodes: usize,
    /// Some branch has been left that may have solutions.
    pub is_undecided: bool,
}

impl Search {
    pub fn new(goals: &[Goal], closes: bool) -> Search {
        Search::from(Store::new(goals), closes, None)
    }

    fn from(store: Store, closes: bool, pool: Option<Term>) -> Search {
        let variables = store.variables.to_vec();
        Search {
            variables,
            forks: Vec::new(),
            waiting: [store].into(),
            closes,
            pool,
            nodes: 1,
            is_undecided: false,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.forks.is_empty() && self.waiting.is_empty()
    }

    pub async fn next(
        &mut self,
        meter: &Meter,
        steps: &mut Recorder<'_, Step>,
    ) -> Result<Option<Solution>, Limit> {
        while let Some(mut store) = self.take_case(steps).or_else(|| self.waiting.pop_front()) {
            meter.announce(work!("work.searching", states = self.nodes));
            meter.spend(20 * store.size()).await;
            let mut branch =
                Branch { store: &mut store, meter, steps, closes: self.closes, pool: self.pool.as_ref() };
            let end = branch.run().await?;
            let mut record = |store: &Store, event| {
                steps.record(|| store.step(Rule::Trivial, Goal::All(Vec::new()), event))
            };
            let (witness, is_saturated) = match end {
                End::Failed => continue,
                End::Fork(subject, choice) => {
                    self.forks.push(Fork { store, subject, choice, tried: 0 });
                    continue;
                }
                End::Solved(witness) => (witness, true),
                End::Cut(_) if self.pool.is_some() => continue,
                End::Cut(pool) if store.level < MAX_LEVEL => match solve_from_pool(&store, pool, meter).await
                {
                    Some(witness) => (witness, false),
                    None => {
                        record(&store, Event::Deferred);
                        store.level += 1;
                        self.waiting.push_back(store);
                        continue;
                    }
                },
                End::Cut(_) | End::Undecided => {
                    record(&store, Event::Undecided);
                    self.is_undecided = true;
                    continue;
                }
            };
            record(&store, Event::Solved);
            return Ok(Some(Solution {
                constraints: store.remaining(is_saturated),
                images: store.images,
                witness,
            }));
        }
        Ok(None)
    }

    /// A case also says that those before it fail, wherever that is simple. So no solution comes twice.
    fn take_case(&mut self, steps: &mut Recorder<'_, Step>) -> Option<Store> {
        let Fork { store, subject, choice, tried } = self.forks.last_mut()?;
        let case = choice.cases[*tried].clone();
        let count = choice.cases.len();
        let excludes = |earlier: &Constraint| match &case {
            Goal::Atom(current)
                if (current.kind, earlier.kind, current.holds, earlier.holds)
                    == (Kind::Equal, Kind::Equal, true, true) =>
            {
                current.arguments[0] == earlier.arguments[0]
                    && store.are_distinct(&current.arguments[1], &earlier.arguments[1])
            }
            current => *current == Goal::Atom(!earlier.clone()),
        };
        let is_simple = |constraint: &&Constraint| {
            (matches!(constraint.kind, Kind::Equal | Kind::In | Kind::Set | Kind::Integer)
                || constraint.kind.is_comparison())
                && constraint.sorted().all(|(term, sort)| store.has_sort(term, sort))
        };
        let earlier = choice.cases[..*tried]
            .iter()
            .filter_map(|case| if let Goal::Atom(constraint) = case { Some(constraint) } else { None });
        let denials = Vec::from_iter(
            earlier
                .filter(is_simple)
                .filter(|constraint| !excludes(constraint))
                .map(|constraint| Goal::Atom(!constraint.clone())),
        );
        *tried += 1;
        let rule = choice.rule;
        let subject = subject.clone();
        let number = *tried;
        let mut store = if number < count { store.clone() } else { self.forks.pop()?.store };
        store.agenda.extend([case.clone()].into_iter().chain(denials));
        let parent = std::mem::replace(&mut store.node, self.nodes);
        self.nodes += 1;
        steps.record(|| store.step(rule, subject, Event::Case { parent, case, number, count }));
        Some(store)
    }
}

/// Tries for a while to find a branch's missing witnesses among the elements that it has.
async fn solve_from_pool(store: &Store, pool: Option<Term>, meter: &Meter) -> Option<Vec<Term>> {
    let mut search = Search::from(store.clone(), false, Some(pool?));
    let found =
        within(10 * u64::from(store.level + 1), Box::pin(search.next(meter, &mut Recorder::off()))).await;
    Some(found?.ok()??.witness)
}
