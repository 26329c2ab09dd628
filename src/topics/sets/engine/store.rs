//! The constraints of one branch. Its agenda, its choices and what it keeps together say all that the branch
//! says.

use std::collections::VecDeque;
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::{Event, Rule, Step};
use crate::run::{Limit, limit};
use crate::text::MAX_NESTING;
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Shape, Sort, Term, Variable, sorts_within};

pub const MAX_STORE: usize = 500_000;
pub const MAX_SIZE: usize = 5_000_000;
const SHOWN: usize = 16;

pub type Constraints = IndexSet<Constraint, FxBuildHasher>;

#[derive(Clone)]
pub struct Choice {
    pub rule: Rule,
    pub cases: Vec<Goal>,
}

#[derive(Clone, Default)]
pub struct Store {
    /// What has not been looked at yet.
    pub agenda: VecDeque<Goal>,
    /// The postponed choices, by the goal that each is for.
    pub choices: IndexMap<Goal, Choice, FxBuildHasher>,
    /// What no rule rewrites.
    pub kept: Constraints,
    /// Every constraint that has been taken on, so that no law asks for it again.
    pub known: Constraints,
    /// Which variables are sets, and which are integers.
    pub sorts: IndexMap<Term, Sort, FxBuildHasher>,
    /// The goal's variables, and what has become of them.
    pub variables: Rc<[Term]>,
    pub images: Vec<Term>,
    pub fresh: u32,
    pub node: usize,
    /// How often the branch has been deferred. It may go further each time.
    pub level: u32,
    /// How many choices the branch has made of the kinds that can go on for ever.
    pub guesses: u32,
    pub has_new_arithmetic: bool,
}

pub fn generation(term: &Term) -> u32 {
    let generation_of = |variable: &Term| {
        if let Shape::Variable(Variable::Fresh { generation, .. }) = variable.shape() {
            *generation
        } else {
            0
        }
    };
    term.variables().map(generation_of).max().unwrap_or(0)
}

impl Store {
    pub fn new(goals: &[Goal]) -> Store {
        let terms = || goals.iter().flat_map(Goal::terms);
        let variables =
            IndexSet::<Term, FxBuildHasher>::from_iter(terms().flat_map(Term::variables).cloned());
        let taken = variables
            .iter()
            .filter_map(|variable| variable.to_string().strip_prefix("_N")?.parse::<u16>().ok());
        // The sorts that terms imply come first, so that no substitution can put anything else in their
        // places.
        let forms = terms().flat_map(sorts_within).map(|(variable, sort)| {
            if sort == Sort::Set { Kind::Set } else { Kind::Integer }.of([variable]).into()
        });
        Store {
            agenda: forms.chain(goals.iter().cloned()).collect(),
            fresh: taken.max().unwrap_or(0).into(),
            images: variables.iter().cloned().collect(),
            variables: variables.into_iter().collect(),
            ..Store::default()
        }
    }

    pub fn fresh(&mut self, generation: u32) -> Term {
        self.fresh += 1;
        Term::new(Shape::Variable(Variable::Fresh { number: self.fresh, generation }))
    }

    pub fn fresh_of(&mut self, sort: Sort) -> Term {
        let variable = self.fresh(0);
        self.impose(&variable, sort);
        variable
    }

    /// `Set` or `Integer`, if that is known; `Any` for a constant or a pair.
    pub fn sort_of(&self, term: &Term) -> Option<Sort> {
        match term.shape() {
            Shape::Variable(_) => self.sorts.get(term).copied(),
            Shape::Set(_) | Shape::Interval(_) => Some(Sort::Set),
            Shape::Integer(_) | Shape::Arithmetic(..) => Some(Sort::Integer),
            Shape::Constant(_) | Shape::Pair(_) => Some(Sort::Any),
        }
    }

    pub fn has_sort(&self, term: &Term, sort: Sort) -> bool {
        sort == Sort::Any || self.sort_of(term) == Some(if sort == Sort::Integer { sort } else { Sort::Set })
    }

    /// Returns whether the term can have the sort.
    pub fn impose(&mut self, term: &Term, sort: Sort) -> bool {
        if sort != Sort::Any && self.sort_of(term).is_none() {
            let (kind, sort) =
                if sort == Sort::Integer { (Kind::Integer, sort) } else { (Kind::Set, Sort::Set) };
            self.sorts.insert(term.clone(), sort);
            // A disequation says more once it is known to be between sets, or between integers.
            self.reopen(&|constraint| constraint.kind == Kind::Equal && constraint.arguments.contains(term));
            return !self.known.contains(&!kind.of([term])) && !self.known.contains(&Kind::Pair.of([term]));
        }
        self.has_sort(term, sort)
    }

    fn reopen(&mut self, is_affected: &dyn Fn(&Constraint) -> bool) {
        self.kept.retain(|constraint| {
            let is_reopened = is_affected(constraint);
            if is_reopened {
                self.agenda.push_back(constraint.clone().into());
            }
            !is_reopened
        });
    }

    /// Whether two terms differ, whatever their variables are.
    pub fn are_distinct(&self, s: &Term, t: &Term) -> bool {
        let is_inside = |x: &Term, t: &Term| {
            x.is_variable()
                && t.mentions(x)
                && t.as_set().is_none_or(|set| set.elements.iter().any(|element| element.mentions(x)))
        };
        let is_empty = |term: &Term| term.as_set().map(|set| set.elements.is_empty() && set.runs.is_empty());
        match (s.shape(), t.shape()) {
            _ if s == t => false,
            _ if s.is_ground() && t.is_ground() => true,
            (Shape::Pair([a, b]), Shape::Pair([c, d])) => self.are_distinct(a, c) || self.are_distinct(b, d),
            (Shape::Pair(_), Shape::Constant(_)) | (Shape::Constant(_), Shape::Pair(_)) => true,
            (Shape::Set(_), Shape::Set(_)) => is_empty(s) != is_empty(t),
            _ => {
                self.sort_of(s).zip(self.sort_of(t)).is_some_and(|(a, b)| a != b)
                    || is_inside(s, t)
                    || is_inside(t, s)
            }
        }
    }

    /// The truth of a goal, as far as it can be seen without any work.
    pub fn truth(&self, goal: &Goal) -> Option<bool> {
        let (parts, decisive) = match goal {
            Goal::Atom(constraint) => return self.truth_of(constraint),
            Goal::All(parts) => (parts, false),
            Goal::Any(parts) => (parts, true),
        };
        let mut truth = Some(!decisive);
        for part in parts {
            match self.truth(part) {
                Some(value) if value == decisive => return Some(value),
                value => truth = truth.and(value),
            }
        }
        truth
    }

    pub fn truth_of(&self, constraint: &Constraint) -> Option<bool> {
        let positive = match (constraint.kind, &*constraint.arguments) {
            _ if self.known.contains(constraint) => return Some(true),
            _ if self.known.contains(&!constraint.clone()) => return Some(false),
            (Kind::Equal, [s, t]) => (s == t || self.are_distinct(s, t)).then(|| s == t)?,
            (Kind::In, [x, whole]) => {
                let set = whole.as_set()?;
                let rest =
                    set.rest.as_ref().map_or(Some(false), |rest| self.truth_of(&Kind::In.of([x, rest])));
                let is_distinct = || {
                    x.is_ground() && whole.is_ground()
                        || set.runs.is_empty()
                            && set.elements.iter().all(|element| self.are_distinct(x, element))
                };
                if set.lists(x) || rest == Some(true) { true } else { rest.filter(|_| is_distinct())? }
            }
            (Kind::Pair, [x]) => (!x.is_variable()).then(|| x.as_pair().is_some())?,
            _ => return None,
        };
        Some(positive == constraint.holds)
    }

    /// Whatever the variable occurs in has to be looked at again. Returns whether the value has its sort.
    pub fn bind(&mut self, variable: &Term, value: &Term) -> Result<bool, Limit> {
        if self.sorts.shift_remove(variable).is_some_and(|sort| !self.impose(value, sort)) {
            return Ok(false);
        }
        self.reopen(&|constraint| constraint.mentions(variable));
        self.choices.retain(|goal, _| {
            let is_affected = goal.mentions(variable);
            if is_affected {
                self.agenda.push_back(goal.clone());
            }
            !is_affected
        });
        let mut is_within = true;
        let mut substitute = |term: &Term| {
            let result = term.substitute(variable, value);
            is_within &= result.depth() <= MAX_NESTING + 1
                && result.size() <= MAX_SIZE
                && result.as_integer().is_none_or(|number| number.bits() < 100_000);
            result
        };
        for goal in self.agenda.iter_mut().filter(|goal| goal.mentions(variable)) {
            *goal = goal.map(&mut substitute);
        }
        for image in &mut self.images {
            *image = substitute(image);
        }
        if self.known.iter().any(|constraint| constraint.mentions(variable)) {
            self.known =
                self.known
                    .drain(..)
                    .map(|constraint| {
                        if constraint.mentions(variable) {
                            constraint.map(&mut substitute)
                        } else {
                            constraint
                        }
                    })
                    .collect();
        }
        if is_within { Ok(true) } else { Err(limit!("limit.term", size = MAX_SIZE, depth = MAX_NESTING)) }
    }

    pub fn size(&self) -> usize {
        self.agenda.len() + self.known.len() + self.choices.len()
    }

    pub fn step(&self, rule: Rule, subject: Goal, event: Event) -> Step {
        let waiting = self.agenda.iter().chain(self.choices.keys()).cloned();
        let goals = Vec::from_iter(waiting.chain(self.kept.iter().cloned().map(Goal::Atom)).take(SHOWN));
        let hidden = self.agenda.len() + self.choices.len() + self.kept.len() - goals.len();
        let bound = self.variables.iter().zip(&self.images).filter(|(variable, image)| variable != image);
        let bindings = bound.take(SHOWN).map(|(variable, image)| [variable.clone(), image.clone()]).collect();
        Step { node: self.node, rule, subject, event, bindings, goals, hidden }
    }
}
