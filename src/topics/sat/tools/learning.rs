//! CDCL's steps in words, and the implication graph that grows and shrinks with them.

use rustc_hash::FxHashMap;

use super::wording::Wording;
use crate::logic::{Fate, Literal, Symbol, Variable, sorted};
use crate::report::{self, Change, Report};
use crate::text::{Message, message};
use crate::topics::sat::engine::ClauseId;
use crate::topics::sat::engine::cdcl::{Cited, Step};
use crate::topics::sat::report::{ImplicationsSection, Implied};

pub struct Narrator<'a> {
    wording: Wording<'a>,
    level: u32,
    /// The nodes that are on the trail, and the latest node of each variable.
    trail: Vec<usize>,
    nodes: FxHashMap<Variable, usize>,
    /// Learnt clauses are numbered on from the input's.
    /// The key is the clause sorted, and the value has its literals as they were first shown.
    learnt: FxHashMap<Vec<Literal>, (ClauseId, Vec<Literal>)>,
    learnt_count: usize,
    /// The false clause, and then each resolvent in turn. A resolvent has no id until it is learnt.
    current: Vec<Literal>,
    current_id: Option<ClauseId>,
}

/// A step's title, its note, and what it shows.
type Description = (Message, Message, Change);

impl<'a> Narrator<'a> {
    pub fn new(wording: Wording<'a>) -> Narrator<'a> {
        Narrator {
            wording,
            level: 0,
            trail: Vec::new(),
            nodes: FxHashMap::default(),
            learnt: FxHashMap::default(),
            learnt_count: 0,
            current: Vec::new(),
            current_id: None,
        }
    }

    pub fn tell(&mut self, step: Step) {
        let rule: &'static str = (&step).into();
        let title = format!("rule.{rule}");
        let note = format!("rule.{rule}.note");
        let (title, note, change) = match step {
            Step::Decide { literal, scripted } => self.decide(literal, scripted),
            Step::Propagate { literal, reason } => self.propagate(literal, reason),
            Step::Conflict { clause } => self.conflict(clause),
            Step::Resolve { pivot, reason, resolvent } => self.resolve(pivot, reason, resolvent),
            Step::Learn { cut, clause } => self.learn(&cut, clause),
            Step::Backjump { level } => self.backjump(level),
            Step::Restart | Step::PartSatisfied => {
                self.undo_above(0);
                (message!(title), message!(note), Change::None)
            }
            Step::Forget { removed, kept } => {
                (message!(title), message!(note, removed = removed, kept = kept), Change::None)
            }
            Step::Turn { variables, open } => {
                (message!(title), message!(note, atoms = variables, open = open), Change::None)
            }
            Step::Model => (message!(title), message!(note), Change::None),
        };
        self.wording.context.report().steps.push(report::Step {
            rule,
            title,
            note: Some(note),
            phase: None,
            change,
        });
    }

    fn decide(&mut self, literal: Literal, scripted: bool) -> Description {
        self.level += 1;
        self.add_node(Some(literal), None, &[]);
        let note = match (scripted, self.learnt_count) {
            (true, _) => "rule.decide.scripted",
            (_, 0) => "rule.decide.first",
            _ => "rule.decide.active",
        };
        let title = message!("rule.decide", literal = self.wording.literal(literal), level = self.level);
        (title, message!(note), Change::None)
    }

    fn propagate(&mut self, literal: Literal, reason: Cited) -> Description {
        let (id, literals) = self.look_up(reason);
        self.add_node(Some(literal), Some(id), &literals);
        let note = if literals.iter().all(|&other| other == literal) {
            "rule.propagate.unit"
        } else {
            "rule.propagate.note"
        };
        let clause = self.wording.clause(Some(id), &literals, Fate::Shortened, |other| other != literal);
        let title = message!("rule.propagate", literal = self.wording.literal(literal));
        (title, message!(note, number = id.index() + 1), Change::numbered(vec![clause], None))
    }

    fn conflict(&mut self, clause: Cited) -> Description {
        let (id, literals) = self.look_up(clause);
        self.add_node(None, Some(id), &literals);
        let shown = self.wording.clause(Some(id), &literals, Fate::Shortened, |_| true);
        self.current = literals;
        self.current_id = Some(id);
        let note = if self.level == 0 { "rule.conflict.final" } else { "rule.conflict.note" };
        (
            message!("rule.conflict"),
            message!(note, number = id.index() + 1),
            Change::numbered(vec![shown], None),
        )
    }

    fn resolve(&mut self, pivot: Literal, reason: Cited, resolvent: Vec<Literal>) -> Description {
        self.annotate(pivot, |node, step| node.resolved = Some(step));
        let wording = self.wording;
        let (id, literals) = self.look_up(reason);
        let show = |id, literals| {
            wording.clause(id, literals, Fate::Kept, |other| other.variable() == pivot.variable())
        };
        let change = Change::numbered(
            vec![show(self.current_id, &self.current), show(Some(id), &literals)],
            Some(show(None, &resolvent)),
        );
        self.current = resolvent;
        self.current_id = None;
        let title = message!("rule.resolution", atom = wording.literal(pivot.variable().literal(true)));
        let literal = wording.literal(pivot);
        let note =
            message!("rule.resolve.note", literal = literal, level = self.level, number = id.index() + 1);
        (title, note, change)
    }

    fn learn(&mut self, cut: &[Literal], clause: Vec<Literal>) -> Description {
        self.annotate(clause[0], |node, step| node.point = Some(step));
        let wording = self.wording;
        let key = sorted(&clause);
        let id = ClauseId::new(wording.problem.clauses().len() + self.learnt_count);
        let is_dropped = |literal: Literal| key.binary_search(&literal).is_err();
        let kept: Vec<Literal> = cut.iter().copied().filter(|&literal| !is_dropped(literal)).collect();
        let learnt = wording.clause(Some(id), &kept, Fate::Added, |_| false);
        let mut note = message!("rule.learn.note", point = wording.literal(!clause[0]), level = self.level);
        let change = if cut.len() > kept.len() {
            note = message!("rule.learn.minimised", rest = note, count = cut.len() - kept.len());
            Change::numbered(vec![wording.clause(None, cut, Fate::Shortened, is_dropped)], Some(learnt))
        } else {
            Change::numbered(vec![learnt], None)
        };
        self.learnt.insert(key, (id, kept));
        self.learnt_count += 1;
        self.current = clause;
        self.current_id = Some(id);
        (message!("rule.learn", number = id.index() + 1), note, change)
    }

    fn backjump(&mut self, level: u32) -> Description {
        let skipped = self.level - level - 1;
        self.undo_above(level);
        let key = if level == 0 { "rule.backjump.to-start" } else { "rule.backjump.note" };
        let mut note = message!(key, level = level, literal = self.wording.literal(self.current[0]));
        if skipped > 0 {
            note = message!("rule.backjump.skipping", rest = note, skipped = skipped);
        }
        (message!("rule.backjump", level = level), note, Change::None)
    }

    /// The solver reorders a clause's literals, but a reader should meet it as it first was.
    fn look_up(&self, clause: Cited) -> (ClauseId, Vec<Literal>) {
        match clause {
            Cited::Input(id) => (id, self.wording.problem.clauses()[id.index()].to_vec()),
            Cited::Learnt(literals) => self.learnt[&sorted(&literals)].clone(),
        }
    }

    /// Adds a node to the implication graph. A node with no literal is the conflict.
    fn add_node(&mut self, literal: Option<Literal>, reason: Option<ClauseId>, literals: &[Literal]) {
        let Wording { context, problem } = self.wording;
        let mut causes: Vec<usize> = literals
            .iter()
            .filter(|&&other| Some(other) != literal)
            .map(|other| self.nodes[&other.variable()])
            .collect();
        causes.sort_unstable();
        causes.dedup();
        let text = literal.map_or(context.printer().symbol(Symbol::EmptyClause).into(), |literal| {
            self.wording.literal(literal)
        });
        let source = reason.and_then(|id| problem.source(id)).map(|span| context.locate(span));
        let mut report = context.report();
        let step = report.steps.len() + 1;
        let clause = reason.map(|id| id.index() + 1);
        let graph = graph_in(&mut report);
        self.trail.push(graph.len());
        if let Some(literal) = literal {
            self.nodes.insert(literal.variable(), graph.len());
        }
        let conflict = literal.is_none();
        graph.push(Implied {
            text,
            level: self.level,
            clause,
            causes,
            conflict,
            step,
            source,
            ..Implied::default()
        });
    }

    fn annotate(&self, literal: Literal, change: impl Fn(&mut Implied, usize)) {
        let mut report = self.wording.context.report();
        let step = report.steps.len() + 1;
        change(&mut graph_in(&mut report)[self.nodes[&literal.variable()]], step);
    }

    fn undo_above(&mut self, level: u32) {
        let mut report = self.wording.context.report();
        let step = report.steps.len() + 1;
        let graph = graph_in(&mut report);
        while let Some(node) = self.trail.pop_if(|node| graph[*node].level > level) {
            graph[node].undone = Some(step);
        }
        self.level = level;
    }
}

fn graph_in(report: &mut Report) -> &mut Vec<Implied> {
    &mut report.section_or_insert(ImplicationsSection::default).implications
}
