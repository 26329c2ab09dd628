//! The `dp` and `dpll` tools: their steps as clause sets, and DPLL's as a search tree too.

use super::problem::{CLAUSES, Problem};
use super::wording::Wording;
use crate::logic::{Fate, Literal, Piece, Symbol};
use crate::report::{self, Change, Clause, Tone, Tree, TreeEntry, TreeNode, TreeSection};
use crate::run::Recorder;
use crate::text::{Message, message};
use crate::tool::{Context, Outcome, Setting};
use crate::topics::sat::engine::{self, ClauseSet, Picture, Rule, Step};

pub const OPTIONS: &[Setting] = &[CLAUSES];

pub async fn dp(context: &Context) -> Outcome {
    let problem = Problem::read(context).await?;
    let narrator = Narrator { wording: Wording { context, problem: &problem } };
    let mut steps = Recorder::new(&context.quota, |step| narrator.add_step(step));
    let set = ClauseSet::new(problem.clauses(), problem.variables(), &context.meter, &mut steps).await;
    let answer = engine::dp(set, &context.meter, &mut steps).await?;
    problem.conclude(context, answer).await
}

pub async fn dpll(context: &Context) -> Outcome {
    let problem = Problem::read(context).await?;
    let narrator = Narrator { wording: Wording { context, problem: &problem } };
    let mut branch = Vec::new();
    let mut steps = Recorder::new(&context.quota, |step: Step| {
        narrator.grow_tree(step.rule, &mut branch);
        narrator.add_step(step);
    });
    let set = ClauseSet::new(problem.clauses(), problem.variables(), &context.meter, &mut steps).await;
    let answer = engine::dpll(set, &context.meter, &mut steps).await;
    problem.conclude(context, answer).await
}

struct Narrator<'a> {
    wording: Wording<'a>,
}

impl Narrator<'_> {
    fn add_step(&self, Step { rule, picture }: Step) {
        let (name, title, note) = self.phrase(rule);
        let step = report::Step {
            rule: name,
            title,
            note: Some(note),
            phase: None,
            change: self.draw(rule, picture),
        };
        self.wording.context.report().steps.push(step);
    }

    fn phrase(&self, rule: Rule) -> (&'static str, Message, Message) {
        let name: &'static str = rule.into();
        let title = format!("rule.{name}");
        let note = format!("rule.{name}.note");
        let (title, note) = match (rule, rule.literal()) {
            (_, Some(literal)) => {
                let (literal, negation) = (self.wording.literal(literal), self.wording.literal(!literal));
                (message!(title, literal = &*literal), message!(note, literal = literal, negation = negation))
            }
            (Rule::Resolution { atom, plain, negated, resolvents }, _) => {
                let [atom, negation] = [true, false].map(|sign| self.wording.literal(atom.literal(sign)));
                let title = message!(title, atom = &*atom);
                let note = message!(
                    note,
                    atom = atom,
                    negation = negation,
                    plain = plain,
                    negated = negated,
                    resolvents = resolvents
                );
                (title, note)
            }
            (Rule::Subsumption { removed }, _) => (message!(title), message!(note, removed = removed)),
            (Rule::Start { tautologies }, _) => self.wording.start(tautologies),
            _ => (message!(title), message!(note)),
        };
        (name, title, note)
    }

    fn draw(&self, rule: Rule, picture: Picture) -> Change {
        let atom = match rule {
            Rule::Resolution { atom, .. } => Some(atom),
            _ => rule.literal().map(Literal::variable),
        };
        let clauses = picture.clauses.into_iter().map(|clause| {
            let is_cause = |literal: Literal| clause.fate != Fate::Kept && Some(literal.variable()) == atom;
            let literals = clause
                .literals
                .iter()
                .map(|&literal| Piece { text: self.wording.literal(literal), marked: is_cause(literal) });
            let rest = (clause.hidden_literals > 0).then(|| Piece { text: "…".into(), marked: false });
            let source = self.wording.problem.source(clause.id).map(|span| self.wording.context.locate(span));
            Clause {
                number: clause.id.index() + 1,
                fate: clause.fate,
                literals: literals.chain(rest).collect(),
                source,
            }
        });
        Change::Clauses { clauses: clauses.collect(), hidden: picture.hidden }
    }

    /// Each split starts a node, which lists the literals that follow from it. `branch` holds the
    /// nodes from the root down to the current one.
    fn grow_tree(&self, rule: Rule, branch: &mut Vec<usize>) {
        let (text, tone) = match rule {
            Rule::Split(literal) | Rule::Backtrack { literal, .. } => {
                (self.wording.literal(literal), Tone::Choice)
            }
            Rule::Unit(literal) | Rule::Pure(literal) => (self.wording.literal(literal), Tone::Plain),
            Rule::EmptyClause => {
                (self.wording.context.printer().symbol(Symbol::EmptyClause).into(), Tone::Closed)
            }
            Rule::EmptySet => ("✓".into(), Tone::Open),
            _ => ("●".into(), Tone::Plain),
        };
        let mut report = self.wording.context.report();
        let entry = TreeEntry { text, tone, step: report.steps.len() + 1, number: None, note: None };
        let empty =
            || TreeSection { tree: Tree { title: message!("heading.search-tree"), nodes: Vec::new() } };
        let tree = &mut report.section_or_insert(empty).tree;
        if let Rule::Backtrack { depth, .. } = rule {
            branch.truncate(depth + 1);
        }
        if branch.is_empty() || tone == Tone::Choice {
            tree.nodes.push(TreeNode { parent: branch.last().copied(), entries: Vec::new(), source: None });
            branch.push(tree.nodes.len() - 1);
        }
        tree.nodes.last_mut().expect("the root is there").entries.push(entry);
    }
}
