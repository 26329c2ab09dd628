//! Reading a term whose grammar the user has declared. Every reading is kept, so that an ambiguous term
//! can be shown with two of them. The readings from each token are found once.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::module::{Mark, Op, Sort, Term};
use super::tokens::Phrase;
use super::vocabulary::Vocabulary;
use crate::text::MAX_NESTING;

const MAX_WORK: usize = 3_000_000;
const ANY: u32 = u32::MAX;

pub enum Head {
    Leaf(Term),
    Operator(Op),
    /// With the sort that follows them, as in `(0).Nat`.
    Brackets(Option<Sort>),
}

/// One way to read the tokens from `start` up to `end`. Readings refer to each other by index.
pub struct Reading {
    pub head: Head,
    pub parts: Vec<usize>,
    pub start: usize,
    pub end: usize,
    pub kind: Sort,
    precedence: u32,
    /// Another reading that fits wherever this one does.
    pub rival: Option<usize>,
}

/// The limit that a phrase has passed. `Nesting` has the index of the token where it did.
pub enum Exceeded {
    Nesting(usize),
    Work,
}

/// Where a term starts, what its precedence must be below, and an operator that it may not have on top.
type Demand = (usize, u32, Option<usize>);

pub struct Chart<'a> {
    vocabulary: &'a Vocabulary<'a>,
    phrase: Phrase<'a>,
    /// If false, the chart finds what would be a term but for its sorts.
    checks_kinds: bool,
    pub readings: Vec<Reading>,
    known: FxHashMap<Demand, Rc<[usize]>>,
    /// The index of the first token that no reading has passed.
    pub furthest: usize,
    depth: usize,
    work: usize,
}

/// The readings that meet one demand.
#[derive(Default)]
struct Found {
    list: Vec<usize>,
    /// The first reading with each end, kind and precedence. Any later one is its rival.
    by_use: FxHashMap<(usize, Sort, u32), usize>,
}

impl<'a> Chart<'a> {
    pub fn new(vocabulary: &'a Vocabulary, phrase: Phrase<'a>, checks_kinds: bool) -> Chart<'a> {
        Chart {
            vocabulary,
            phrase,
            checks_kinds,
            readings: Vec::new(),
            known: FxHashMap::default(),
            furthest: 0,
            depth: 0,
            work: 0,
        }
    }

    /// The readings of the whole phrase.
    pub fn whole(&mut self) -> Result<Vec<usize>, Exceeded> {
        let all = self.readings_for((0, ANY, None))?;
        Ok(all
            .iter()
            .copied()
            .filter(|&index| self.readings[index].end == self.phrase.tokens.len())
            .collect())
    }

    fn has(&mut self, at: usize, word: &str) -> bool {
        let has = self.phrase.word(at) == word;
        self.furthest = self.furthest.max(at + usize::from(has));
        has
    }

    fn add(
        &mut self,
        found: &mut Found,
        head: Head,
        parts: Vec<usize>,
        [start, end]: [usize; 2],
        precedence: u32,
    ) {
        let sorts = &self.vocabulary.signature.sorts;
        let kind = match &head {
            _ if !self.checks_kinds => Sort(0),
            Head::Leaf(term) => sorts.kind(term.sort()),
            Head::Operator(operator) => sorts.kind(operator.ranks[0].result),
            Head::Brackets(_) => self.readings[parts[0]].kind,
        };
        let index = self.readings.len();
        self.furthest = self.furthest.max(end);
        self.readings.push(Reading { head, parts, start, end, kind, precedence, rival: None });
        match *found.by_use.entry((end, kind, precedence)).or_insert(index) {
            first if first == index => found.list.push(index),
            first => self.readings[first].rival = Some(index),
        }
    }

    fn suits(&self, reading: usize, operator: &Op, position: usize) -> bool {
        let wanted = operator.ranks[0].arguments[position.min(operator.arity() - 1)];
        !self.checks_kinds || self.readings[reading].kind == self.vocabulary.signature.sorts.kind(wanted)
    }

    fn readings_for(&mut self, demand: Demand) -> Result<Rc<[usize]>, Exceeded> {
        if let Some(known) = self.known.get(&demand) {
            return Ok(known.clone());
        }
        let (start, bound, barred) = demand;
        let vocabulary = self.vocabulary;
        let mut found = Found::default();
        self.depth += 1;
        if self.depth > MAX_NESTING + 2 {
            return Err(Exceeded::Nesting(start));
        }
        let word = self.phrase.word(start);
        for leaf in vocabulary.leaves(word) {
            self.add(&mut found, Head::Leaf(leaf), Vec::new(), [start, start + 1], 0);
        }
        if word == "(" {
            let inside = self.readings_for((start + 1, ANY, None))?;
            for &inner in inside.iter() {
                self.close_bracket(&mut found, inner);
            }
        }
        for operator in vocabulary.named(word).iter().filter(|operator| operator.arity() > 0) {
            self.call(&mut found, operator, start)?;
        }
        for operator in vocabulary.opening(word).iter().filter(|operator| operator.precedence < bound) {
            self.complete(&mut found, operator, start, None)?;
        }
        let mut next = 0;
        while let Some(&left) = found.list.get(next) {
            next += 1;
            for operator in vocabulary.following(self.phrase.word(self.readings[left].end)) {
                if operator.precedence < bound
                    && Some(operator.index) != barred
                    && self.may_lead(left, operator)
                {
                    self.complete(&mut found, operator, start, Some(left))?;
                }
            }
        }
        self.depth -= 1;
        Ok(self.known.entry(demand).or_insert(found.list.into()).clone())
    }

    fn close_bracket(&mut self, found: &mut Found, inner: usize) {
        let Reading { start, end, kind, .. } = self.readings[inner];
        let sorts = &self.vocabulary.signature.sorts;
        let sort = self.phrase.word(end + 1).strip_prefix('.').and_then(|name| sorts.named(name));
        if self.has(end, ")") && sort.is_none_or(|sort| !self.checks_kinds || sorts.kind(sort) == kind) {
            self.add(
                found,
                Head::Brackets(sort),
                vec![inner],
                [start - 1, end + 1 + usize::from(sort.is_some())],
                0,
            );
        }
    }

    /// A chain of an associative operator is built from the left, which keeps a long one cheap.
    fn may_lead(&self, left: usize, operator: &Op) -> bool {
        let (reading, Mark::Hole(bound)) = (&self.readings[left], &operator.syntax[0]) else { return false };
        let is_chain = is_chained(operator)
            && reading.precedence > 0
            && matches!(&reading.head, Head::Operator(head) if head == operator);
        let last = if is_chain { &self.readings[reading.parts[1]] } else { reading };
        last.precedence < *bound && self.suits(left, operator, 0)
    }

    /// Reads `f(a, b)`.
    fn call(&mut self, found: &mut Found, operator: &Op, start: usize) -> Result<(), Exceeded> {
        let mut partial = Vec::new();
        if self.has(start + 1, "(") {
            partial.push((start + 2, Vec::new()));
        }
        while let Some((at, mut parts)) = partial.pop() {
            let candidates = self.readings_for((at, ANY, None))?;
            for (index, &argument) in candidates.iter().enumerate() {
                let mut parts =
                    if index + 1 == candidates.len() { std::mem::take(&mut parts) } else { parts.clone() };
                let end = self.readings[argument].end;
                let missing = operator.arity().saturating_sub(parts.len() + 1);
                self.spend()?;
                if !self.suits(argument, operator, parts.len()) {
                    continue;
                }
                parts.push(argument);
                if (missing == 0 || !self.checks_kinds) && self.has(end, ")") {
                    self.add(found, Head::Operator(operator.clone()), parts, [start, end + 1], 0);
                } else if (missing > 0 || operator.is_associative || !self.checks_kinds) && self.has(end, ",")
                {
                    partial.push((end + 1, parts));
                }
            }
        }
        Ok(())
    }

    /// Reads the tokens and arguments of a mixfix operator, the first of which may be there already.
    fn complete(
        &mut self,
        found: &mut Found,
        operator: &Op,
        start: usize,
        left: Option<usize>,
    ) -> Result<(), Exceeded> {
        let mut partial = vec![(left.map_or(start, |index| self.readings[index].end), Vec::from_iter(left))];
        for mark in &operator.syntax[usize::from(left.is_some())..] {
            for (at, parts) in std::mem::take(&mut partial) {
                match mark {
                    Mark::Token(word) => {
                        if self.has(at, word) {
                            partial.push((at + 1, parts));
                        }
                    }
                    &Mark::Hole(bound) => {
                        let barred = is_chained(operator).then_some(operator.index);
                        for &argument in self.readings_for((at, bound, barred))?.iter() {
                            self.spend()?;
                            if self.suits(argument, operator, parts.len()) {
                                partial
                                    .push((self.readings[argument].end, [&parts[..], &[argument]].concat()));
                            }
                        }
                    }
                }
            }
        }
        for (end, parts) in partial {
            self.add(found, Head::Operator(operator.clone()), parts, [start, end], operator.precedence);
        }
        Ok(())
    }

    fn spend(&mut self) -> Result<(), Exceeded> {
        self.work += 1;
        if self.work > MAX_WORK { Err(Exceeded::Work) } else { Ok(()) }
    }
}

fn is_chained(operator: &Op) -> bool {
    operator.is_associative
        && operator.precedence > 0
        && matches!(operator.syntax[..], [Mark::Hole(_), .., Mark::Hole(_)])
}
