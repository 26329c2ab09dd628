//! The rules of unification that need no table. Each turns a goal into cases, and between them the cases
//! have just the goal's solutions.

use super::{Goal, Problem, Rule};
use crate::run::{Limit, limit};
use crate::topics::maude::syntax::module::{Op, Signature, Sort, Term};

/// The associative and commutative operator under which both sides can be read as sums.
pub fn sum_operator([s, t]: &[Term; 2]) -> Option<&Op> {
    let is_sum = |operator: &&Op| {
        operator.is_associative
            && operator.is_commutative
            && (s.operator() == t.operator() || operator.identity.get().is_some())
    };
    let is_open = s != t && !s.is_variable() && !t.is_variable();
    [s, t]
        .into_iter()
        .filter(|side| is_open && (!side.is_ground() || s.operator() == t.operator()))
        .filter_map(Term::operator)
        .find(is_sum)
}

/// The order in which goals are solved: the fewer cases a goal can have, the sooner.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    NoChoice,
    Sort,
    Cases,
    Sums,
}

pub fn priority(goal: &Goal) -> Priority {
    let Goal::Equal(sides @ [s, t]) = goal else { return Priority::Sort };
    let commutes =
        || s.operator() == t.operator() && s.operator().is_some_and(|operator| operator.is_commutative);
    if s == t || s.is_variable() || t.is_variable() || s.is_ground() && t.is_ground() {
        Priority::NoChoice
    } else if sum_operator(sides).is_some() {
        Priority::Sums
    } else if s.may_collapse() || t.may_collapse() || commutes() {
        Priority::Cases
    } else {
        Priority::NoChoice
    }
}

/// The ways in which a term can lose its top: the argument that is left, and the goals that remove the
/// others.
pub fn collapses(signature: &Signature, term: &Term) -> Vec<(Term, Vec<Goal>)> {
    let Some(identity) =
        term.operator().and_then(|operator| operator.identity.get()).filter(|_| term.may_collapse())
    else {
        return Vec::new();
    };
    let arguments = term.arguments();
    let may_vanish = |argument: &Term| {
        argument.may_collapse()
            || argument.is_variable() && signature.fits(identity, argument.sort())
            || identity.number().is_some() && signature.predecessor(argument).is_some()
    };
    let way = |left: usize| {
        let others = arguments.iter().enumerate().filter(|&(at, _)| at != left).map(|(_, other)| other);
        let goals =
            others.map(|other| may_vanish(other).then(|| Goal::Equal([other.clone(), identity.clone()])));
        Some((arguments[left].clone(), goals.collect::<Option<_>>()?))
    };
    (0..arguments.len()).filter_map(way).collect()
}

impl Problem {
    pub(super) fn with(
        &self,
        goals: impl IntoIterator<Item = Goal, IntoIter: DoubleEndedIterator>,
    ) -> Problem {
        let mut problem = self.clone();
        problem.goals.extend(goals.into_iter().rev());
        problem
    }

    /// Applies the bindings. A value that lacks its variable's sort leaves a goal to give it that sort.
    pub(super) fn bind(mut self, signature: &Signature, bindings: &[(Term, Term)]) -> Problem {
        let terms = self.goals.iter_mut().flat_map(Goal::terms).chain(&mut self.images);
        terms.for_each(|term| *term = signature.substitute(term, bindings));
        let unfit = bindings.iter().filter(|(variable, value)| !signature.fits(value, variable.sort()));
        self.goals.extend(unfit.map(|(variable, value)| Goal::Sorted(value.clone(), variable.sort())));
        self
    }

    pub(super) fn equate(
        self,
        signature: &Signature,
        [s, t]: &[Term; 2],
    ) -> Result<(Rule, Vec<Problem>), Limit> {
        if s == t {
            return Ok((Rule::Delete, vec![self]));
        }
        // Of two variables, the one with the greater sort is replaced, or else the newer.
        let yields = |a: &Term, b: &Term| {
            if a.sort() == b.sort() { a.label() > b.label() } else { signature.fits(b, a.sort()) }
        };
        let (s, t) = if t.is_variable() && (!s.is_variable() || yields(t, s)) { (t, s) } else { (s, t) };
        if s.is_variable() && !t.mentions(s) {
            return Ok((Rule::Eliminate, vec![self.bind(signature, &[(s.clone(), t.clone())])]));
        }
        let mut rule = if s.is_variable() { Rule::Occurs } else { Rule::Clash };
        let mut cases = Vec::new();
        let equal = |a: &Term, b: &Term| Goal::Equal([a.clone(), b.clone()]);
        match (s.operator(), s.arguments(), t.arguments()) {
            _ if s.is_ground() && t.is_ground() => {}
            _ if s.number().is_some() || t.number().is_some() => {
                let lesser = signature.predecessor(s).zip(signature.predecessor(t));
                if let Some((s, t)) = lesser {
                    cases.push(self.with([equal(&s, &t)]));
                }
            }
            (operator, ..) if operator != t.operator() => {}
            (Some(operator), ..) if operator.is_associative => return Err(limit!("limit.associativity")),
            (Some(operator), [a, b], [c, d]) if operator.is_commutative && a != b && c != d => {
                rule = Rule::Commute;
                cases.extend(
                    [[equal(a, c), equal(b, d)], [equal(a, d), equal(b, c)]].map(|goals| self.with(goals)),
                );
            }
            (_, left, right) => cases.push(self.with(left.iter().zip(right).map(|(a, b)| equal(a, b)))),
        }
        if cases.len() == 1 {
            rule = Rule::Decompose;
        }
        for (side, other) in [(s, t), (t, s)] {
            if side.may_collapse()
                && side.operator().is_some_and(|operator| operator.is_associative && !operator.is_commutative)
            {
                return Err(limit!("limit.associativity"));
            }
            for (left, goals) in collapses(signature, side) {
                rule = Rule::Collapse;
                cases.push(self.with(goals.into_iter().chain([equal(&left, other)])));
            }
        }
        Ok((rule, cases))
    }

    /// The most general ways to give the term this sort.
    pub(super) fn narrow_sort(self, signature: &Signature, term: &Term, sort: Sort) -> Vec<Problem> {
        let sorts = &signature.sorts;
        let Some(operator) = term.operator().filter(|_| !term.is_ground()) else {
            let lower = |meet| {
                let mut problem = self.clone();
                let fresh = signature.fresh(&mut problem.fresh, meet);
                problem.bind(signature, &[(term.clone(), fresh)])
            };
            return sorts
                .meets(term.sort(), sort)
                .into_iter()
                .filter(|_| term.is_variable())
                .map(lower)
                .collect();
        };
        let mut parts = term.arguments().to_vec();
        if operator.is_associative {
            parts = vec![parts[0].clone(), signature.apply(operator, parts[1..].to_vec())];
        }
        let ranks = operator.ranks_within(sort, sorts);
        let sorted = |wanted: &[Sort]| {
            self.with(parts.iter().zip(wanted).map(|(part, &sort)| Goal::Sorted(part.clone(), sort)))
        };
        let mut cases = Vec::from_iter(ranks.iter().map(|rank| sorted(&rank.arguments)));
        if let Some(identity) = operator.identity.get() {
            for (left, gone) in [(0, 1), (1, 0)] {
                let is_covered = ranks.iter().any(|rank| {
                    sorts.fits(sort, rank.arguments[left]) && signature.fits(identity, rank.arguments[gone])
                });
                let goals = [
                    Goal::Equal([parts[gone].clone(), identity.clone()]),
                    Goal::Sorted(parts[left].clone(), sort),
                ];
                if !is_covered {
                    cases.push(self.with(goals));
                }
            }
        }
        cases
    }
}
