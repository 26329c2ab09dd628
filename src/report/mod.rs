//! What a tool answers: the fields that every report has, and the sections that several topics supply. A topic's own
//! sections are in its `report`.
//!
//! The names here are the JSON that programs read: add to them, never change them. Nothing in a report nests deeper
//! than a few levels, however deep the formula.

mod blame;
pub mod board;
pub mod document;
mod grid;
mod model;
mod practice;
mod section;
mod solutions;
mod source;
mod steps;
mod stops;
mod tree;

pub use blame::{CoreSection, Part};
pub use document::Outline;
pub use grid::Grid;
pub use model::{Assignment, ModelSection};
pub use practice::{Attempt, Choice, Hint, Judgement, Practice, PracticeSection};
use section::Sections;
pub use section::{Occasion, Position, Section};
use serde::Serialize;
pub use solutions::{Diagram, Solution, SolutionsSection};
pub use source::{Action, Diagnostic, Edit, Fix, Line, Occurrence, Scoped, Span};
pub use steps::{Change, Clause, Endpoint, Step};
use stops::explain;
pub use stops::reason_for;
pub use tree::{Tone, Tree, TreeEntry, TreeNode, TreeSection};

use crate::run::Stop;
use crate::text::{Locale, Message, message};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    Tautology,
    Contingent,
    Contradiction,
    Valid,
    Invalid,
    Sat,
    Unsat,
    /// The tool computed its result.
    Done,
    /// The run ended before it had an answer.
    #[default]
    Unknown,
    Error,
    /// In the structure that was given.
    True,
    False,
}

/// What ended a run that has no answer.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    Stopped,
    Time,
    Memory,
    Size,
    Conflicts,
    /// The method has done all that it can.
    Incomplete,
}

/// A tool's answer, with its steps.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Report {
    /// The version of this format.
    pub(crate) format: u32,
    pub(crate) tool: String,
    pub(crate) verdict: Verdict,
    #[serde(skip)]
    pub(crate) locale: Locale,
    /// Whether what it quotes is in a tool's own language, to be typeset as code.
    #[serde(skip)]
    pub(crate) is_code: bool,
    /// The answer in one sentence. In every sentence, backticks enclose logic.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) summary: Option<Message>,
    /// Further sentences about the answer.
    pub(crate) remarks: Vec<Message>,
    /// Why the verdict is `unknown`, in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) reason: Option<Message>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cause: Option<Cause>,
    /// Tools that may cope where this one gave up.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) try_instead: Option<Vec<&'static str>>,
    /// Whether an independent checker confirmed the answer.
    pub(crate) checked: bool,
    /// What the checker did, or why it could not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) check: Option<Message>,
    /// Errors first, then in the order of the text.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Each input formula fully bracketed, in ASCII.
    pub(crate) reading: Vec<String>,
    /// The first input formulas, in the displayed notation.
    pub(crate) lines: Vec<Line>,
    /// The number of formulas or clauses in the input.
    pub(crate) line_count: usize,
    /// In ASCII.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) result: Option<String>,
    /// The result in the displayed notation, cut short if it is very long.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) displayed_result: Option<String>,
    /// The formats in which a `Job` can export this run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) exports: Option<Vec<&'static str>>,
    /// Only in a preview: the optional fields that do not give the answer away.
    #[serde(skip_serializing_if = "Option::is_none")]
    shown_before_answer: Option<Vec<&'static str>>,
    #[serde(flatten)]
    sections: Sections,
    pub(crate) steps: Vec<Step>,
    /// Whether there were more steps than the `steps` option allows.
    pub(crate) steps_truncated: bool,
    /// How often a section has been changed.
    #[serde(skip)]
    changes: usize,
}

impl Report {
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The formula that a normal-form tool computed, in ASCII notation.
    pub fn result(&self) -> Option<&str> {
        self.result.as_deref()
    }

    /// Whether an independent checker confirmed the answer.
    pub fn checked(&self) -> bool {
        self.checked
    }

    /// The name and the value of each atom, if the answer has a model. The order is that of their
    /// numbers in DIMACS.
    pub fn model(&self) -> impl Iterator<Item = (&str, bool)> {
        let values = self.section::<ModelSection>().and_then(|section| section.model.as_ref());
        values.into_iter().flatten().map(|(name, &value)| (name.as_str(), value))
    }

    /// Errors first, then in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn new(tool: &str) -> Report {
        Report { format: 1, tool: tool.into(), ..Report::default() }
    }

    /// It grows whenever there is something new to show.
    pub(crate) fn revision(&self) -> u64 {
        let exports = self.exports.as_ref().map_or(0, Vec::len);
        (self.steps.len() + self.changes + exports + usize::from(self.check.is_some())) as u64
    }

    /// Cuts it down to what a page can show, with at most this many items in any long list.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks for it"))]
    pub(crate) fn into_preview(mut self, most: usize) -> Report {
        self.reading.clear();
        self.sections.0.iter_mut().for_each(|section| section.shorten(most));
        let occasion = if self.section::<PracticeSection>().is_some() {
            Occasion::Practising
        } else {
            Occasion::Presenting
        };
        let fields = self.sections.0.iter().flat_map(|section| section.shown_before_answer(occasion));
        Report { shown_before_answer: Some(fields.copied().collect()), ..self }
    }

    /// Makes the verdict `unknown`, keeping the steps so far. If the answer is there already, it stands.
    pub(crate) fn give_up(&mut self, stop: Stop) {
        let (cause, reason, tools) = explain(stop);
        self.try_instead = tools.map(<[_]>::to_vec).or(self.try_instead.take());
        let mut sections = std::mem::take(&mut self.sections);
        sections.0.iter_mut().for_each(|section| section.give_up(stop, self));
        self.sections = sections;
        if self.verdict != Verdict::Unknown {
            return self.remarks.push(message!("remark.cut-short"));
        }
        self.leave_open(reason);
        self.cause = Some(cause);
    }

    pub(crate) fn leave_open(&mut self, reason: Message) {
        self.summary = Some(message!("summary.unknown", reason = reason.clone()));
        self.verdict = Verdict::Unknown;
        self.cause = Some(Cause::Incomplete);
        self.reason = Some(reason);
    }
}
