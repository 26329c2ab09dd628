//! The search for something that tells two lines apart: an assignment, numbers, or a structure.

use std::future::poll_fn;
use std::task::Poll;

use super::{Checks, Judge, Method};
use crate::check::{Abbreviations, Check, equivalent};
use crate::logic::{Atom, Formula, Junction, Shape, Sign};
use crate::report::Section;
use crate::run::BoxFuture;
use crate::text::{Message, message};
use crate::tool::Context;

/// The work after which a search gives up: about a quarter of a second.
const BUDGET: u64 = 3_000_000;

/// Searches for a model of a formula, and has what it finds checked.
pub type ModelSearch = for<'a> fn(Query<'a>) -> BoxFuture<'a, Search>;

/// A [`ModelSearch`] for all of first-order logic.
pub trait Prover: 'static {
    fn find_model(query: Query<'_>) -> BoxFuture<'_, Search>;
}

pub struct Query<'a> {
    pub formula: &'a Formula,
    /// Whether truth values for its atoms make a model.
    pub is_propositional: bool,
    pub context: &'a Context,
    pub checks: &'a mut Checks,
}

pub enum Search {
    /// In words, such as "with `p` true", and perhaps as a figure.
    Model(Message, Option<Box<dyn Section>>),
    NoModel,
    Unknown,
}

pub enum Difference {
    None,
    Shown(Evidence),
    Unknown,
}

/// A situation in which one line holds and the other does not.
pub struct Evidence {
    /// Such as "with `p` true".
    pub place: Message,
    pub before_holds: bool,
    /// The new symbols of a Skolem step.
    pub new_symbols: Vec<Sign>,
}

impl Evidence {
    pub(super) fn phrase(self) -> Message {
        let names =
            Vec::from_iter(self.new_symbols.iter().map(|symbol| message!("quoted", text = &*symbol.name)));
        let holding = if self.before_holds { "before" } else { "after" };
        let variant = if names.is_empty() { "" } else { ".skolem" };
        message!(format!("evidence.{holding}{variant}"), place = self.place, names = names)
    }
}

/// "with `p` true and `x = 1`"
pub fn describe_values(values: Vec<Message>) -> Message {
    if values.is_empty() { message!("evidence.anyway") } else { message!("evidence.values", values = values) }
}

pub fn describe_truth(atom: String, value: bool) -> Message {
    message!(if value { "model.true" } else { "model.false" }, atom = atom)
}

impl Judge<'_> {
    pub async fn difference(&mut self, before: &Formula, after: &Formula) -> Difference {
        let is_propositional = self.is_propositional(before) && self.is_propositional(after);
        // The laws of the connectives settle most steps, with no search.
        let by_diagrams = equivalent(before, after, &Abbreviations::default(), &self.context.meter).await;
        if by_diagrams == Check::Confirmed && !is_propositional {
            self.checks.add(Method::DiagramsAlone, by_diagrams);
            return Difference::None;
        }
        let mut is_known = true;
        for (before_holds, holding, failing) in [(true, before, after), (false, after, before)] {
            let formula = Formula::join(Junction::And, [holding.clone(), failing.negated()]);
            match self.search_within_budget(&formula, is_propositional).await {
                Search::Model(place, figure) => {
                    self.figure = figure.or(self.figure.take());
                    return Difference::Shown(Evidence { place, before_holds, new_symbols: Vec::new() });
                }
                Search::NoModel => {}
                Search::Unknown => is_known = false,
            }
        }
        if is_known && is_propositional {
            self.checks.add(Method::Diagrams, by_diagrams);
        }
        if is_known { Difference::None } else { Difference::Unknown }
    }

    fn is_propositional(&self, line: &Formula) -> bool {
        line.subformulas().all(|part| match part.shape() {
            Shape::Quantified(..) => false,
            Shape::Atom(Atom::Relation(..)) => self.task.is_propositional(),
            _ => true,
        })
    }

    async fn search_within_budget(&mut self, formula: &Formula, is_propositional: bool) -> Search {
        let context = self.context;
        let deadline = context.meter.total() + BUDGET;
        let mut search =
            (self.search)(Query { formula, is_propositional, context, checks: &mut self.checks });
        poll_fn(|task| {
            if context.meter.total() > deadline {
                Poll::Ready(Search::Unknown)
            } else {
                search.as_mut().poll(task)
            }
        })
        .await
    }
}
