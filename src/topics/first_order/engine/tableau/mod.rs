//! Semantic tableaux, with ground terms throughout as in the textbooks.
//!
//! One branch is worked on at a time. Rules that do not split come first. Universal lines are instantiated with
//! the terms in use; splits that close all their branches but one come before others; and when
//! nothing is left to do, another of the branch's terms is taken into use. That is fair, so a
//! tableau that can close does.
//!
//! A closed branch keeps only the lines that its contradiction needs. If it needs none from the last
//! split, the split was idle, and its other branches are never tried.

mod branch;
mod rules;
mod tree;

use std::collections::BTreeSet;

use branch::{Branch, Mark, Reason};
use rules::{Kind, Sentence};
pub use rules::{branches, signed};
use tree::{Arena, Child, Segment};
pub use tree::{End, Entry, Justification, Node};

use super::terms::Variables;
use crate::logic::{Formula, Names};
use crate::run::{Limit, Meter, Priority, limit, work};
use crate::text::MAX_NESTING;

/// The most sentences in the table or lines in the tree, and the most symbols in the table.
const MAX_LINES: usize = 400_000;
const MAX_SYMBOLS: usize = 2_500_000;
/// How many connectives deep a split is looked into.
const LOOKAHEAD: usize = 3;

#[derive(Clone, Copy)]
pub struct Strategy {
    /// Until this many terms are in use, a new one is preferred to a split that closes nothing.
    pub eager_terms: usize,
    /// Stop with the tree as it is when a branch has this many lines.
    pub longest: usize,
}

/// A split on the way to the current branch.
struct Split {
    line: usize,
    mark: Mark,
    branches: std::rc::Rc<[Vec<Sentence>]>,
    /// The order in which the branches are tried.
    order: Vec<usize>,
    closed: Vec<Child>,
    /// The lines above the split that the closed branches need.
    needs: BTreeSet<usize>,
}

impl Split {
    /// The index of the branch that is being worked on.
    fn current(&self) -> usize {
        self.order[self.closed.len()]
    }
}

struct Search {
    branch: Branch,
    splits: Vec<Split>,
    tree: Arena,
    /// For each sentence, when a split of it was last of use.
    last_useful: Vec<u32>,
    closed: u32,
    strategy: Strategy,
}

/// The tree, depth first. It is closed if no node ends otherwise. The premises are closed formulas.
pub async fn tableau(premises: &[Formula], strategy: Strategy, meter: &Meter) -> Result<Vec<Node>, Limit> {
    let mut search = Search {
        branch: Branch::new(),
        splits: Vec::new(),
        tree: Arena::default(),
        last_useful: Vec::new(),
        closed: 0,
        strategy,
    };
    for (index, premise) in premises.iter().enumerate() {
        let branch = &mut search.branch;
        let mut no_variables = Variables::default();
        let terms = premise.atoms().flat_map(|atom| atom.arguments());
        for term in terms {
            let term = branch.table.terms.add_term(term, &mut no_variables);
            let parts = Vec::from_iter(
                branch.table.terms.subterms(term).filter(|&part| branch.table.terms.is_ground(part)),
            );
            branch.terms.extend(parts.into_iter().rev());
        }
        let sentence = branch.table.add(premise.clone());
        branch.add(sentence, Reason::Premise(index));
        meter.spend(premise.size()).await;
    }
    let root = loop {
        if let Some(closure) = search.branch.closure.take() {
            if let Some(root) = search.close(closure, premises.len()) {
                break root;
            }
            meter.announce(work!("work.closing", branches = search.closed).with_priority(Priority::Low));
        } else if search.branch.lines.len() >= strategy.longest {
            break search.leave_open(End::Unfinished);
        } else if !search.extend() {
            break search.leave_open(End::Open);
        }
        if search.branch.table.len().max(search.tree.size) > MAX_LINES
            || search.branch.table.size > MAX_SYMBOLS
        {
            return Err(limit!("limit.tableau-lines", most = MAX_LINES; try "prove"));
        }
        meter.spend(2 + std::mem::take(&mut search.branch.table.terms.work)).await;
    };
    Ok(search.tree.finish(root, &search.branch.table, Names::of(premises)))
}

impl Search {
    /// Applies a rule, and tells whether there was one to apply.
    fn extend(&mut self) -> bool {
        if self.branch.progress.lines_seen < self.branch.lines.len() {
            self.expand_next_line();
            return true;
        } else if self.instantiate() {
            return true;
        }
        let best = self.best_split();
        let is_eager = self.branch.in_use.len() < self.strategy.eager_terms;
        if best.is_none_or(|(open, _)| open > 1 && is_eager) && self.use_next_term() {
            return true;
        }
        let Some((_, line)) = best else { return false };
        self.split(line);
        true
    }

    fn expand_next_line(&mut self) {
        let depth = self.branch.progress.lines_seen;
        let branch = &mut self.branch;
        let sentence = branch.lines[depth].sentence;
        branch.progress.lines_seen += 1;
        if branch.depth(sentence) != Some(depth) {
            return;
        }
        match branch.table.kind(sentence) {
            Kind::Literal(literal) => branch.assume(depth, literal),
            Kind::Connective(branches) => match &branches[..] {
                [] => branch.closure = Some(vec![depth]),
                [only] => only.iter().for_each(|&part| branch.add(part, Reason::Connective(depth))),
                _ => branch.splitting.push(depth),
            },
            Kind::Universal => branch.universal.push(depth),
            Kind::Existential => {
                let witness = branch.table.witness(sentence);
                let instance = branch.table.instance(sentence, witness);
                branch.terms.insert(witness);
                branch.add(instance, Reason::Existential(depth, witness));
            }
        }
    }

    /// Instantiates the next universal line with all the terms in use, or all those lines with the next term.
    fn instantiate(&mut self) -> bool {
        let branch = &mut self.branch;
        let lines = branch.progress.lines_instantiated;
        let terms = branch.progress.terms_instantiated;
        let (new_lines, new_terms) = if lines < branch.universal.len() {
            (lines..lines + 1, 0..terms)
        } else if terms < branch.in_use.len() {
            (0..lines, terms..terms + 1)
        } else {
            return false;
        };
        branch.progress.lines_instantiated = new_lines.end;
        branch.progress.terms_instantiated = new_terms.end;
        for (line, term) in new_lines.flat_map(|line| new_terms.clone().map(move |term| (line, term))) {
            let depth = branch.universal[line];
            let term = branch.in_use[term];
            if branch.normal_form(term) == term {
                let instance = branch.table.instance(branch.lines[depth].sentence, term);
                branch.add(instance, Reason::Universal(depth, term));
            }
            branch.table.terms.work += 2;
        }
        true
    }

    /// A domain is never empty, so a branch with no term gets a new one.
    fn use_next_term(&mut self) -> bool {
        let branch = &mut self.branch;
        if branch.universal.is_empty() {
            return false;
        } else if branch.terms.is_empty() {
            branch.terms.insert(branch.table.witness(usize::MAX));
        }
        while let Some(&term) = branch.terms.get_index(branch.progress.terms_seen) {
            branch.progress.terms_seen += 1;
            let normal = branch.normal_form(term);
            if normal != term {
                branch.terms.insert(normal);
            } else if branch.table.terms.measure(term).depth as usize >= MAX_NESTING {
                // The term is too deep to use, so the search is made to stop with the tree unfinished.
                self.strategy.longest = 0;
            } else {
                branch.in_use.push(term);
                return true;
            }
        }
        self.strategy.longest == 0
    }

    fn branches(&mut self, line: usize) -> std::rc::Rc<[Vec<Sentence>]> {
        let Kind::Connective(branches) = self.branch.table.kind(self.branch.lines[line].sentence) else {
            unreachable!("the line splits")
        };
        branches
    }

    /// The line with the fewest open branches, and their number. Among lines that really split, one
    /// that has lately helped to close a branch is likely to again.
    fn best_split(&mut self) -> Option<(usize, usize)> {
        let mut best = None;
        for at in self.branch.progress.settled..self.branch.splitting.len() {
            let line = self.branch.splitting[at];
            let branches = self.branches(line);
            let Some(open) = self.branch.open_branches(&branches, LOOKAHEAD) else {
                self.branch.progress.settled += usize::from(at == self.branch.progress.settled);
                continue;
            };
            let useful = self.last_useful.get(self.branch.lines[line].sentence).copied().unwrap_or(0);
            let rank = (open.min(2), std::cmp::Reverse(useful), open, line);
            best = Some(best.map_or(rank, |best| rank.min(best)));
            if open == 0 {
                break;
            }
        }
        best.map(|(_, _, open, line)| (open, line))
    }

    /// The branches that close at once go first.
    fn split(&mut self, line: usize) {
        let branches = self.branches(line);
        let (mut order, others): (Vec<usize>, Vec<usize>) = (0..branches.len())
            .partition(|&at| self.branch.open_branches(&branches[at..=at], LOOKAHEAD) == Some(0));
        order.extend(others);
        self.splits.push(Split {
            line,
            mark: self.branch.mark(),
            branches,
            order,
            closed: Vec::new(),
            needs: BTreeSet::new(),
        });
        self.enter_next_branch();
    }

    fn enter_next_branch(&mut self) {
        let split = self.splits.last().expect("there is a split");
        self.branch.go_back(split.mark);
        for &sentence in &split.branches[split.current()] {
            self.branch.add(sentence, Reason::Case(split.line));
        }
    }

    /// Goes up to the next branch to try. If there is none, gives the root of the closed tree.
    fn close(&mut self, closure: Vec<usize>, premises: usize) -> Option<usize> {
        self.closed += 1;
        let mut needs = BTreeSet::from_iter(closure.iter().copied());
        let mut segment = Segment::ending(End::Closed(closure));
        loop {
            let first = self
                .splits
                .last()
                .map_or(premises, |split| split.mark.lines + split.branches[split.current()].len());
            while let Some(depth) = needs.last().copied().filter(|&depth| depth >= first) {
                needs.remove(&depth);
                needs.extend(self.branch.lines[depth].reason.cited());
                segment.lines.push((depth, self.branch.lines[depth]));
            }
            self.branch.table.terms.work += 8 + needs.len();
            let start = self.splits.last().map_or(0, |split| split.mark.lines);
            let is_idle = needs.split_off(&start).is_empty();
            let opening = (start..first).rev().map(|depth| (depth, self.branch.lines[depth]));
            let Some(split) = self.splits.last_mut() else {
                segment.lines.extend(opening);
                return Some(self.tree.add(segment));
            };
            if !is_idle {
                segment.lines.extend(opening);
                split.closed.push(Child { position: split.current(), segment: self.tree.add(segment) });
                split.needs.append(&mut needs);
                if split.closed.len() < split.order.len() {
                    self.enter_next_branch();
                    return None;
                }
                self.last_useful.resize(self.branch.table.len(), 0);
                self.last_useful[self.branch.lines[split.line].sentence] = self.closed;
                needs = std::mem::take(&mut split.needs);
                needs.insert(split.line);
                segment = Segment::splitting(split.line, std::mem::take(&mut split.closed));
            }
            for child in self.splits.pop().into_iter().flat_map(|split| split.closed) {
                self.tree.discard(child.segment);
            }
        }
    }

    /// The tree with the current branch in full, and the branches beside it that were never tried.
    fn leave_open(&mut self, end: End) -> usize {
        let mut segment = Segment::ending(end);
        let mut below = self.branch.lines.len();
        loop {
            let start = self.splits.last().map_or(0, |split| split.mark.lines);
            segment.lines.extend((start..below).rev().map(|depth| (depth, self.branch.lines[depth])));
            let current = self.tree.add(segment);
            let Some(Split { line, branches, order, closed: mut children, .. }) = self.splits.pop() else {
                return current;
            };
            children.push(Child { position: order[children.len()], segment: current });
            for &index in &order[children.len()..] {
                let lines = branches[index].iter().enumerate().rev().map(|(at, &sentence)| {
                    (start + at, branch::Line { sentence, reason: Reason::Case(line) })
                });
                let untried = Segment { lines: lines.collect(), ..Segment::ending(End::Unfinished) };
                children.push(Child { position: index, segment: self.tree.add(untried) });
            }
            segment = Segment::splitting(line, children);
            below = start;
        }
    }
}
