//! The solver's steps in words, and the tree of its choices.

use crate::logic::Piece;
use crate::report::{self, Change, Tone, Tree, TreeEntry, TreeNode};
use crate::text::{Message, message};
use crate::tool::Context;
use crate::topics::sets::engine::{Event, Rule, Step};
use crate::topics::sets::syntax::{Goal, spell};

const MAX_NODES: usize = 80;
const ROOM: usize = 120;

pub struct StepWriter<'a> {
    context: &'a Context,
    /// In the order of their numbers.
    nodes: Vec<TreeNode>,
}

/// A rule's name, and the law behind it.
fn explain(rule: Rule) -> (Message, Message) {
    let name: &'static str = rule.into();
    match rule {
        Rule::Law(kind) | Rule::Witness(kind) => {
            let kind: &'static str = kind.into();
            (message!(format!("sets.rule.{name}"), name = kind), message!(format!("sets.law.{kind}")))
        }
        _ => (message!(format!("sets.rule.{name}")), message!(format!("sets.why.{name}"))),
    }
}

impl<'a> StepWriter<'a> {
    pub fn new(context: &'a Context) -> StepWriter<'a> {
        let root = TreeEntry {
            text: "•".into(),
            tone: Tone::Plain,
            step: 0,
            number: None,
            note: Some(message!("sets.tree.goal").to_string()),
        };
        StepWriter { context, nodes: vec![TreeNode { parent: None, entries: vec![root], source: None }] }
    }

    pub fn write(&mut self, step: &Step) {
        let (name, why) = explain(step.rule);
        let subject = spell(&step.subject, ROOM);
        let joined = |goals: &[Goal], join: fn(Vec<Goal>) -> Goal| {
            spell(&join(goals.iter().take(20).cloned().collect()), 2 * ROOM)
        };
        let said = |key, result: String| {
            message!(key, rule = name.clone(), subject = subject.as_str(), result = result)
        };
        let (rule, title, note) = match &step.event {
            Event::Rewritten(goals) if goals.is_empty() => {
                (step.rule.into(), said("sets.step.holds", String::new()), Some(why))
            }
            Event::Rewritten(goals) if step.rule == Rule::Substitute => {
                ("substitute", said("sets.step.binds", joined(goals, Goal::All)), None)
            }
            Event::Rewritten(goals) => {
                (step.rule.into(), said("sets.step.gives", joined(goals, Goal::All)), Some(why))
            }
            Event::Postponed(cases) => {
                (step.rule.into(), said("sets.step.gives", joined(cases, Goal::Any)), Some(why))
            }
            Event::Case { case, number, count, .. } => {
                let title = message!(
                    "sets.step.case",
                    number = *number,
                    count = *count,
                    subject = subject.as_str(),
                    case = spell(case, ROOM)
                );
                (
                    "case",
                    title,
                    matches!(step.rule, Rule::Size | Rule::Coincidence | Rule::Value | Rule::Close)
                        .then_some(why),
                )
            }
            Event::Failed => {
                let has_cases = matches!(
                    step.rule,
                    Rule::Membership | Rule::Distinguish | Rule::Negation | Rule::SetUnification
                );
                let why = if has_cases { message!("sets.why.no-case", why = why) } else { why };
                (step.rule.into(), said("sets.step.fails", String::new()), Some(why))
            }
            Event::Solved => ("solved", message!("sets.step.solved"), None),
            Event::Deferred => ("deferred", message!("sets.step.deferred"), None),
            Event::Undecided => ("undecided", message!("sets.step.undecided"), None),
        };
        let bindings = step.bindings.iter().map(|[variable, value]| Piece {
            text: format!("{variable} ↦ {}", spell(value, ROOM)),
            marked: false,
        });
        let is_new = |goal: &Goal| match &step.event {
            Event::Rewritten(goals) => goals.contains(goal),
            Event::Case { case, .. } => case == goal,
            _ => false,
        };
        let goals = step.goals.iter().map(|goal| Piece { text: spell(goal, ROOM), marked: is_new(goal) });
        let change = match step.event {
            Event::Failed => Change::None,
            _ => Change::Items { items: bindings.chain(goals).collect(), hidden: step.hidden },
        };
        self.context.report().steps.push(report::Step::new(rule, title, note, change));
        self.draw(step, name);
    }

    fn draw(&mut self, step: &Step, rule: Message) {
        let mut report = self.context.report();
        let entry = |text: String, tone, note: Option<Message>| TreeEntry {
            text,
            tone,
            step: report.steps.len(),
            number: None,
            note: note.map(|note| note.to_string()),
        };
        let last = match &step.event {
            _ if step.node >= MAX_NODES => return,
            Event::Rewritten(_) | Event::Postponed(_) => return,
            Event::Case { parent, case, .. } => {
                self.nodes.push(TreeNode { parent: Some(*parent), entries: Vec::new(), source: None });
                entry(spell(case, 26), Tone::Choice, None)
            }
            Event::Failed => entry("×".into(), Tone::Closed, Some(rule)),
            Event::Solved => entry("✓".into(), Tone::Open, Some(message!("fate.solved"))),
            Event::Deferred | Event::Undecided => entry("…".into(), Tone::Plain, None),
        };
        self.nodes[step.node].entries.push(last);
        let title = message!(
            if self.nodes.len() < MAX_NODES { "heading.cases" } else { "heading.cases.first" },
            count = MAX_NODES
        );
        report.set_tree((self.nodes.len() > 1).then(|| Tree::depth_first(title, &self.nodes)));
    }
}
