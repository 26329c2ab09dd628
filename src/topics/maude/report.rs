//! The commands of a module in a report, each with its answer.

use serde::Serialize;

use crate::report::document::logic;
use crate::report::{Occasion, Outline, Position, Report, Section, Solution, Span, Verdict};
use crate::text::Message;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct QueriesSection {
    pub queries: Vec<Query>,
    /// The index of the command or query that the report's own fields are about.
    pub focus: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frontier: Option<Frontier>,
}

/// A command of `equations`, with its answer.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Query {
    pub text: String,
    pub span: Span,
    pub verdict: Verdict,
    pub summary: Message,
    pub checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub result: Option<String>,
    /// Absent for the command in focus, whose solutions are in the report's own section.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solutions: Option<Vec<Solution>>,
}

/// The first states that a search has not yet looked into.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Frontier {
    pub states: Vec<String>,
    pub hidden: usize,
}

impl Section for QueriesSection {
    fn position(&self) -> Position {
        Position::Details
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        if let Some(frontier) = &self.frontier {
            outline.list("heading.frontier", frontier.states.iter().map(|state| vec![logic(state)]));
            outline.more(frontier.hidden);
        }
        for (index, query) in self.queries.iter().enumerate().filter(|&(index, _)| index != self.focus) {
            outline.heading(format!("{}. {}", index + 1, logic(&query.text)));
            outline.paragraph(&query.summary);
            if let Some(result) = &query.result {
                outline.display(result);
            }
            outline.solutions(None, query.solutions.as_deref().unwrap_or_default());
        }
    }

    fn shown_before_answer(&self, _: Occasion) -> &'static [&'static str] {
        &["frontier"]
    }

    fn shorten(&mut self, _: usize) {
        self.queries.iter_mut().for_each(|query| query.solutions = None);
    }
}
