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
pub struct Stretch {
    pub lines: Vec<(usize, Line)>,
    pub end: End,
    /// Each with its place among the split's branches.
    pub children: Vec<(usize, usize)>,
}

impl Stretch {
    pub fn ending(end: End) -> Stretch {
        Stretch { lines: Vec::new(), end, children: Vec::new() }
    }

    pub fn splitting(line: usize, mut children: Vec<(usize, usize)>) -> Stretch {
        sort_by(&mut children, Ord::cmp);
        Stretch { lines: Vec::new(), end: End::Split(line), children }
    }
}

#[derive(Default)]
pub struct Growth {
    stretches: Vec<Option<Stretch>>,
    vacant: Vec<usize>,
    /// The number of lines held.
    pub size: usize,
}

impl Growth {
    pub fn add(&mut self, stretch: Stretch) -> usize {
        self.size += stretch.lines.len();
        let index = self.vacant.pop().unwrap_or(self.stretches.len());
        self.stretches.resize_with(self.stretches.len().max(index + 1), || None);
        self.stretches[index] = Some(stretch);
        index
    }

    fn take(&mut self, index: usize) -> Stretch {
        self.vacant.push(index);
        self.stretches[index]
            .take()
            .inspect(|stretch| self.size -= stretch.lines.len())
            .expect("it is in the tree")
    }

    /// Drops the closed branch of a split that has turned out idle.
    pub fn discard(&mut self, root: usize) {
        let mut pending = vec![root];
        while let Some(index) = pending.pop() {
            pending.extend(self.take(index).children.iter().map(|child| child.1));
        }
    }

    pub fn finish(mut self, root: usize, table: &Table, names: Names) -> Vec<Node> {
        // Each branch names its constants afresh: `spare` in order, and `named` for those on this one.
        let naming = RefCell::new((names, Vec::<Name>::new(), Vec::<Name>::new()));
        let rename = |term: &Term| {
            let Term::Function(own, _) = term else { return None };
            let (names, spare, named) = &mut *naming.borrow_mut();
            own.starts_with('#').then(|| {
                named.extend((!named.contains(own)).then(|| own.clone()));
                spare.resize_with(spare.len().max(named.len()), || {
                    names.fresh(&["a", "b", "c", "d", "e", "k", "m", "n"], "a")
                });
                Term::constant(spare[named.iter().position(|it| it == own).expect("it is named")].clone())
            })
        };
        let write = |term| table.terms.term(term, &ground).replace(&rename);
        let (mut nodes, mut depths) = (Vec::new(), FxHashMap::default());
        let mut pending = vec![(root, None, 0, 0)];
        while let Some((index, parent, above, constants)) = pending.pop() {
            let Stretch { lines, end, children } = self.take(index);
            naming.borrow_mut().2.truncate(constants);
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
            let (below, constants) = (above + entries.len(), naming.borrow().2.len());
            pending.extend(children.iter().rev().map(|child| (child.1, Some(nodes.len()), below, constants)));
            nodes.push(Node { parent, entries, end });
        }
        nodes
    }
}
