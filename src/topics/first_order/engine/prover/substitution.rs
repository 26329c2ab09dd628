//! Unification and matching, as the prover needs them many thousand times a second.

use crate::text::MAX_NESTING;
use crate::topics::first_order::engine::terms::{Head, Id, Terms};

/// Unification gives up past this many steps, or this depth. Its result would be too large to keep.
const MAX_STEPS: usize = 50_000;
const MAX_DEPTH: usize = MAX_NESTING + 1;

/// A term of the first premise or of the second. That keeps their variables apart without renaming.
pub type Sided = (Id, usize);

#[derive(Default)]
pub struct Unifier {
    /// By slot, which is twice a variable's number plus its side.
    values: Vec<Option<Sided>>,
    /// The slots of the variables that have no value, by their numbers in the conclusion.
    pub unbound: Vec<usize>,
    pending: Vec<[Sided; 2]>,
    steps: usize,
    pub has_given_up: bool,
    pub work: usize,
}

impl Unifier {
    fn slot(terms: &Terms, (term, side): Sided) -> Option<usize> {
        let Head::Variable(number) = terms.head(term) else { return None };
        Some(2 * number as usize + side)
    }

    fn resolve(&self, terms: &Terms, mut term: Sided) -> Sided {
        while let Some(value) = Unifier::slot(terms, term).and_then(|slot| *self.values.get(slot)?) {
            term = value;
        }
        term
    }

    /// Forgets the last unifier, and looks for a most general one of these two.
    pub fn unify(&mut self, terms: &Terms, a: Sided, b: Sided) -> bool {
        self.work += 2 + std::mem::take(&mut self.steps);
        self.values.clear();
        self.unbound.clear();
        self.pending.clear();
        self.pending.push([a, b]);
        while let Some(pair) = self.pending.pop() {
            let [a @ (s, s_side), b @ (t, t_side)] = pair.map(|side| self.resolve(terms, side));
            if self.is_spent(0) {
                return false;
            }
            match (Unifier::slot(terms, a), Unifier::slot(terms, b)) {
                _ if a == b || (s == t && terms.is_ground(s)) => {}
                (_, Some(slot)) if !self.occurs(terms, slot, a, 0) => self.bind(slot, a),
                (Some(slot), None) if !self.occurs(terms, slot, b, 0) => self.bind(slot, b),
                (None, None) if terms.head(s) == terms.head(t) => {
                    let pairs = terms.arguments(s).iter().zip(terms.arguments(t));
                    self.pending.extend(pairs.rev().map(|(&s, &t)| [(s, s_side), (t, t_side)]));
                }
                _ => return false,
            }
        }
        true
    }

    /// Counts a step, and tells whether it is time to give up.
    fn is_spent(&mut self, depth: usize) -> bool {
        self.steps += 1;
        let is_spent = self.steps > MAX_STEPS || depth > MAX_DEPTH;
        self.has_given_up |= is_spent;
        is_spent
    }

    fn bind(&mut self, slot: usize, value: Sided) {
        self.values.resize(self.values.len().max(slot + 1), None);
        self.values[slot] = Some(value);
    }

    fn occurs(&mut self, terms: &Terms, slot: usize, term: Sided, depth: usize) -> bool {
        let (term, side) = self.resolve(terms, term);
        if terms.is_ground(term) {
            return false;
        }
        for &argument in terms.arguments(term) {
            if self.is_spent(depth) || self.occurs(terms, slot, (argument, side), depth + 1) {
                return true;
            }
        }
        Unifier::slot(terms, (term, side)) == Some(slot)
    }

    /// The term with the unifier applied, or `None` if that is too large.
    pub fn apply(&mut self, terms: &mut Terms, term: Sided) -> Option<Id> {
        let result = self.build(terms, term, 0);
        (self.steps <= MAX_STEPS).then_some(result)
    }

    fn build(&mut self, terms: &mut Terms, term: Sided, depth: usize) -> Id {
        let (term, side) = self.resolve(terms, term);
        if let Some(slot) = Unifier::slot(terms, (term, side)) {
            if !self.unbound.contains(&slot) {
                self.unbound.push(slot);
            }
            terms.variable(self.unbound.iter().position(|&known| known == slot).expect("it is there"))
        } else if terms.is_ground(term) {
            term
        } else if self.is_spent(depth) {
            self.steps += MAX_STEPS;
            term
        } else {
            terms.map(term, |terms, argument| self.build(terms, (argument, side), depth + 1))
        }
    }
}

/// Binds the variables of a pattern so that it becomes a given term, whose own variables stay fixed.
#[derive(Default)]
pub struct Matcher {
    values: Vec<Option<Id>>,
    /// The variables that have values, in the order in which they got them.
    trail: Vec<usize>,
    pub work: usize,
}

impl Matcher {
    /// A moment to go back to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        while self.trail.len() > mark {
            self.values[self.trail.pop().expect("there is one")] = None;
        }
    }

    /// Adds to the bindings so far. If it fails, it may have added some.
    pub fn matches(&mut self, terms: &Terms, pattern: Id, term: Id) -> bool {
        self.work += 1;
        match terms.head(pattern) {
            Head::Variable(number) => {
                let number = number as usize;
                if self.values.len() <= number {
                    self.values.resize(number + 1, None);
                }
                if self.values[number].is_none() {
                    self.trail.push(number);
                }
                *self.values[number].get_or_insert(term) == term
            }
            _ if terms.is_ground(pattern) => pattern == term,
            head if head != terms.head(term) || terms.measure(pattern).size > terms.measure(term).size => {
                false
            }
            _ => {
                for (&pattern, &term) in terms.arguments(pattern).iter().zip(terms.arguments(term)) {
                    if !self.matches(terms, pattern, term) {
                        return false;
                    }
                }
                true
            }
        }
    }

    /// The values of the first variables. One that is not bound gets `other`.
    pub fn values(&self, count: usize, other: Id) -> Box<[Id]> {
        (0..count).map(|number| self.values.get(number).copied().flatten().unwrap_or(other)).collect()
    }

    /// Whether every variable of the term is bound.
    pub fn covers(&self, terms: &Terms, term: Id) -> bool {
        terms.subterms(term).all(|part| match terms.head(part) {
            Head::Variable(number) => self.values.get(number as usize).is_some_and(Option::is_some),
            Head::Symbol(_) => true,
        })
    }
}
