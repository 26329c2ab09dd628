//! What a tool answers. The names here are the JSON that programs read: add to them, never change
//! them. Nothing in a report nests deeper than a few levels, however deep the formula.

mod commands;
mod document;
mod figures;
mod first_order;
mod net;
mod practice;
mod relational;
mod search;
mod solutions;
mod source;
mod steps;
mod stops;

pub use figures::*;
pub use first_order::*;
use indexmap::IndexMap;
pub use net::*;
pub use practice::*;
pub use relational::*;
pub use search::*;
use serde::Serialize;
pub use solutions::*;
pub use source::*;
pub use steps::*;
use stops::explain;
pub use stops::reason_for;

use crate::run::Stop;
use crate::text::{Message, Tongue, message};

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
    pub(crate) lang: Tongue,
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
    /// A tool that takes the same text to be about other numbers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) compare_with: Option<&'static str>,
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
    /// The number of true rows, in decimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) count: Option<String>,
    /// A value for each of the input's atoms.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, boolean>"))]
    pub(crate) model: Option<IndexMap<String, bool, rustc_hash::FxBuildHasher>>,
    /// Its first values in the displayed notation, if it has too many for the summary.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) displayed_model: Option<Assignment>,
    /// The parts of the text that a refutation uses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) core: Option<Vec<Span>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cores: Option<Listing>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) repairs: Option<Listing>,
    /// The estimate of the core, hottest first. After a refutation, the core itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) heat: Option<Vec<Heat>>,
    /// The formulas that have the most of that heat.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) hottest: Option<Vec<Part>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) accuracy: Option<Vec<Sample>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) conflicts: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) implications: Option<Vec<Implied>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) refutation: Option<Refutation>,
    /// The formats in which a `Job` can export this run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) exports: Option<Vec<&'static str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) table: Option<TruthTable>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) tree: Option<Tree>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) karnaugh: Option<Karnaugh>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) definitions: Option<Definitions>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) skolem: Option<Vec<Skolem>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) solutions: Option<Vec<Solution>>,
    /// Whether every solution is an instance of one of those.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) solutions_complete: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) frontier: Option<Frontier>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) queries: Option<Vec<Query>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) structure: Option<Structure>,
    /// Those that were run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) commands: Option<Vec<Command>>,
    /// All the commands of the model, as one would write them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) menu: Option<Vec<String>>,
    /// The index of the command that `core` and `heat` are about, or of the query that the verdict is about.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) focus: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) net: Option<Net>,
    /// With the option `work`: what became of it, and what can be done next.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) practice: Option<Practice>,
    pub(crate) steps: Vec<Step>,
    /// Whether there were more steps than the `steps` option allows.
    pub(crate) steps_truncated: bool,
    /// It counts the changes that make no list longer.
    #[serde(skip)]
    pub(crate) changes: usize,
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
        self.model.iter().flatten().map(|(name, &value)| (name.as_str(), value))
    }

    /// Errors first, then in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn new(tool: &str) -> Report {
        Report { format: 1, tool: tool.into(), ..Report::default() }
    }

    /// A sum of things that only grow.
    pub(crate) fn revision(&self) -> u64 {
        let listed = self.cores.iter().chain(&self.repairs).map(|listing| listing.sets.len());
        let counts = [
            self.steps.len(),
            self.changes,
            self.exports.as_ref().map_or(0, Vec::len),
            self.core.iter().count(),
            self.check.iter().count(),
        ];
        listed.chain(counts).sum::<usize>() as u64 + self.conflicts.unwrap_or(0)
    }

    /// Makes the verdict `unknown`, keeping the steps so far. If the answer is there already, it stands.
    pub(crate) fn give_up(&mut self, stop: Stop) {
        let (cause, reason, tools) = explain(stop);
        self.try_instead = tools.map(<[_]>::to_vec).or(self.try_instead.take());
        if let Some(commands) = &mut self.commands {
            commands.iter_mut().for_each(|command| command.give_up(stop));
            // A run that is only paused is not done.
            if stop != Stop::Stopped {
                self.sum_up_commands();
            }
        }
        if self.verdict != Verdict::Unknown {
            return self.remarks.push(message!("remark.cut-short"));
        }
        self.leave_open(reason);
        self.cause = Some(cause);
    }

    pub(crate) fn leave_open(&mut self, reason: Message) {
        self.summary = Some(message!("summary.unknown", reason = reason.clone()));
        (self.verdict, self.cause, self.reason) = (Verdict::Unknown, Some(Cause::Incomplete), Some(reason));
    }
}

/// With an ellipsis for what is past this many characters.
pub fn cut(mut text: String, most: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(most) {
        text.replace_range(end.., "…");
    }
    text
}
