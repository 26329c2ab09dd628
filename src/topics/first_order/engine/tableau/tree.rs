//! The tree that closed branches leave behind, and its finished form: with no gaps in the depths of
//! its lines, and with names for its new constants.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::branch::{Line, Reason};
use super::rules::Table;
use crate::logic::{Formula, Name, Names, Shape, Term};
use crate::run::sort_by;
use crate::topics::first_order::engine::terms::ground;

/// Lines are cited by their depth on the branch.
#[derive(Clone, PartialEq, Eq)]
pub enum End {
    Split(usize),
    Closed(Vec<usize>),
    /// No rule adds anything, so the branch describes a model.
    Open,
    Unfinished,
}

pub enum Justification {
    Premise(usize),
    Connective(usize),
    Universal(usize, Term),
    Existential(usize, Term),
    /// It is one of the first lines of a branch.
    Case(usize),
    Equality(usize, usize),
}

pub struct Entry {
    pub formula: Formula,
    pub justification: Justification,
}

/// The lines between one split and the next.
pub struct Node {
    pub parent: Option<usize>,
    pub entries: Vec<Entry>,
    pub end: End,
}

impl Node {
    /// The tableau is closed if this holds of every node.
    pub fn is_closed_or_split(&self) -> bool {
        matches!(self.end, End::Split(_) | End::Closed(_))
    }
}

/// A node as the search makes it: from its last line up, each with the depth that it had then.
pub struct Segment {
    pub lines: Vec<(usize, Line)>,
    pub end: End,
    pub children: Vec<Child>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Child {
    /// Its place among the split's branches.
    pub position: usize,
    /// Its index in the arena.
    pub segment: usize,
}

impl Segment {
    pub fn ending(end: End) -> Segment {
        Segment { lines: Vec::new(), end, children: Vec::new() }
    }

    pub fn splitting(line: usize, mut children: Vec<Child>) -> Segment {
        sort_by(&mut children, Ord::cmp);
        Segment { lines: Vec::new(), end: End::Split(line), children }
    }
}

/// Proper names for the witnesses. Each branch names its own afresh.
struct WitnessNames {
    names: Names,
    /// The n-th witness of every branch gets the n-th of these names.
    spare: Vec<Name>,
    on_branch: Vec<Name>,
}

impl WitnessNames {
    fn name(&mut self, witness: &Name) -> Name {
        let index = self.on_branch.iter().position(|known| known == witness).unwrap_or(self.on_branch.len());
        if index == self.on_branch.len() {
            self.on_branch.push(witness.clone());
        }
        if index == self.spare.len() {
            self.spare.push(self.names.fresh(&["a", "b", "c", "d", "e", "k", "m", "n"], "a"));
        }
        self.spare[index].clone()
    }
}

/// The segments of the tree so far. The place of a discarded one is used again.
#[derive(Default)]
pub struct Arena {
    segments: Vec<Option<Segment>>,
    vacant: Vec<usize>,
    /// The number of lines held.
    pub size: usize,
}

impl Arena {
    pub fn add(&mut self, segment: Segment) -> usize {
        self.size += segment.lines.len();
        let index = self.vacant.pop().unwrap_or(self.segments.len());
        self.segments.resize_with(self.segments.len().max(index + 1), || None);
        self.segments[index] = Some(segment);
        index
    }

    fn take(&mut self, index: usize) -> Segment {
        self.vacant.push(index);
        let segment = self.segments[index].take().expect("it is in the tree");
        self.size -= segment.lines.len();
        segment
    }

    /// Drops the closed branch of a split that has turned out idle.
    pub fn discard(&mut self, root: usize) {
        let mut pending = vec![root];
        while let Some(index) = pending.pop() {
            pending.extend(self.take(index).children.iter().map(|child| child.segment));
        }
    }

    pub fn finish(mut self, root: usize, table: &Table, names: Names) -> Vec<Node> {
        let naming = RefCell::new(WitnessNames { names, spare: Vec::new(), on_branch: Vec::new() });
        let rename = |term: &Term| match term {
            Term::Function(symbol, _) if symbol.starts_with('#') => {
                Some(Term::constant(naming.borrow_mut().name(symbol)))
            }
            _ => None,
        };
        let write = |term| table.terms.term(term, &ground).replace(&rename);
        let mut nodes = Vec::new();
        let mut depths = FxHashMap::default();
        let mut pending = vec![(root, None, 0, 0)];
        while let Some((index, parent, above, constants)) = pending.pop() {
            let Segment { lines, end, children } = self.take(index);
            naming.borrow_mut().on_branch.truncate(constants);
            let mut entries = Vec::new();
            for (old, Line { sentence, reason }) in lines.into_iter().rev() {
                let justification = match reason {
                    Reason::Premise(index) => Justification::Premise(index),
                    Reason::Connective(line) => Justification::Connective(depths[&line]),
                    Reason::Case(line) => Justification::Case(depths[&line]),
                    Reason::Universal(line, term) => Justification::Universal(depths[&line], write(term)),
                    Reason::Existential(line, term) => Justification::Existential(depths[&line], write(term)),
                    Reason::Equality(literal, equation) => {
                        Justification::Equality(depths[&literal], depths[&equation])
                    }
                };
                depths.insert(old, above + entries.len());
                let formula = table.formula(sentence).map_atoms(&|atom| Shape::Atom(atom.replace(&rename)));
                entries.push(Entry { formula, justification });
            }
            let end = match end {
                End::Split(line) => End::Split(depths[&line]),
                End::Closed(lines) => End::Closed(lines.iter().map(|line| depths[line]).collect()),
                other => other,
            };
            let below = above + entries.len();
            let constants = naming.borrow().on_branch.len();
            pending.extend(
                children.iter().rev().map(|child| (child.segment, Some(nodes.len()), below, constants)),
            );
            nodes.push(Node { parent, entries, end });
        }
        nodes
    }
}
