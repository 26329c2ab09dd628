//! The states of narrowing, as steps and as a tree.

use super::Task;
use crate::logic::Piece;
use crate::report::{self, Change, Tone, Tree, TreeEntry, TreeNode};
use crate::text::{Message, message, truncate};
use crate::topics::maude::engine::narrowing::{Fate, Move, State, Step};
use crate::topics::maude::syntax::module::Term;

const MAX_NODES: usize = 100;
const MAX_LINES: usize = 5;
const SHOWN: usize = 20;

pub struct StateTree<'a> {
    task: Task<'a>,
    variables: Vec<Term>,
    /// In the order of their numbers.
    nodes: Vec<TreeNode>,
}

impl Task<'_> {
    /// What is still to be solved.
    fn parts(&self, state: &State) -> impl Iterator<Item = String> {
        let calls = state.calls.iter().map(|sides| self.equality(sides, "="));
        let unsolved = state.unsolved.iter().map(|sides| self.equality(sides, "=?"));
        calls.chain(unsolved).chain(state.arithmetic.iter().map(|sides| self.equality(sides, "=")))
    }

    pub(super) fn outline(&self, state: &State, variables: &[Term]) -> String {
        let parts = self.bindings(variables, &state.images).chain(self.parts(state));
        truncate(&Vec::from_iter(parts.take(6).map(|part| truncate(&part, 70))).join(", "), 240)
    }
}

impl<'a> StateTree<'a> {
    pub fn new(task: Task<'a>, variables: Vec<Term>) -> StateTree<'a> {
        StateTree { task, variables, nodes: Vec::new() }
    }

    pub fn add(&mut self, step: Step) -> report::Step {
        let task = self.task;
        let Step { number, parent, call, how, state, fate } = &step;
        let call = call.as_ref().map(|call| task.printer().term(call)).unwrap_or_default();
        let (rule, detail) = match how {
            Move::Split => ("split", String::new()),
            Move::Unify => ("unify", String::new()),
            Move::Equation(index) => ("narrow", task.equation(*index)),
            Move::Value(value) => ("value", task.printer().term(value)),
            Move::Suppose(sides) => ("suppose", task.equality(sides, "=")),
            Move::Stay => ("stay", String::new()),
            Move::Again => ("again", String::new()),
        };
        let title = message!(
            format!("narrowing.{rule}"),
            number = *number,
            parent = parent.unwrap_or(0),
            call = call,
            detail = detail
        );
        let quoted = |parts: Vec<String>| {
            Vec::from_iter(parts.into_iter().take(SHOWN).map(|part| format!("`{part}`")))
        };
        let values = |images: &[Term]| Vec::from_iter(task.bindings(&self.variables, images));
        let all = |state: &State| values(&state.images).into_iter().chain(task.parts(state)).collect();
        let (outcome, lines): (Option<&str>, Vec<String>) = match fate {
            Fate::Open => (None, all(state)),
            Fate::NoUnifier => (Some("no-unifier"), task.parts(state).collect()),
            Fate::NoNumbers(blamed) => (
                Some("no-numbers"),
                blamed.iter().map(|&index| task.equality(&state.arithmetic[index], "=")).collect(),
            ),
            Fate::Solved(images) => (Some("solved"), values(images)),
            Fate::Repeated => (Some("repeated"), values(&state.images)),
            Fate::Unconfirmed(images) => (Some("unconfirmed"), values(images)),
        };
        let key = |outcome| {
            if lines.is_empty() { format!("fate.{outcome}.bare") } else { format!("fate.{outcome}.why") }
        };
        let note = outcome.map(|outcome| message!(key(outcome), parts = quoted(lines.clone())));
        let note = note.or_else(|| matches!(how, Move::Split).then(|| message!("narrowing.split.why")));
        self.draw(&step, lines, outcome.map(|outcome| message!(format!("fate.{outcome}"))));

        let bindings = task.bindings(&self.variables, &state.images).map(|text| Piece { text, marked: true });
        let mut items =
            Vec::from_iter(bindings.chain(task.parts(state).map(|text| Piece { text, marked: false })));
        let hidden = items.len().saturating_sub(SHOWN);
        items.truncate(SHOWN);
        report::Step::new(
            rule,
            title,
            note,
            if matches!(fate, Fate::NoUnifier) { Change::None } else { Change::Items { items, hidden } },
        )
    }

    fn draw(&mut self, step: &Step, mut lines: Vec<String>, outcome: Option<Message>) {
        if self.nodes.len() >= MAX_NODES {
            return;
        }
        if lines.len() > MAX_LINES {
            lines.splice(MAX_LINES - 1.., ["…".into()]);
        }
        let mut report = self.task.context.report();
        let entry = |text: String, tone| TreeEntry {
            text: truncate(&text, 36),
            tone,
            step: report.steps.len() + 1,
            number: None,
            note: None,
        };
        let mut entries = Vec::from_iter(lines.into_iter().map(|line| entry(line, Tone::Plain)));
        let (sign, tone) =
            if matches!(step.fate, Fate::Solved(_)) { ("✓", Tone::Open) } else { ("×", Tone::Closed) };
        if let Some(outcome) = outcome {
            entries.push(TreeEntry { note: Some(outcome.to_string()), ..entry(sign.into(), tone) });
        }
        if let Some(first) = entries.first_mut() {
            first.number = Some(step.number);
        }
        let source = if let Move::Equation(index) = step.how {
            self.task.context.source(self.task.module.equations[index].span)
        } else {
            None
        };
        self.nodes.push(TreeNode { parent: step.parent.map(|parent| parent - 1), entries, source });
        let title = message!(
            if self.nodes.len() < MAX_NODES { "heading.states" } else { "heading.states.first" },
            count = MAX_NODES
        );
        report.set_tree(Some(Tree::depth_first(title, &self.nodes)));
    }
}
