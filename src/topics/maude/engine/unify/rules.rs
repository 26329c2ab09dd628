//! The rules of unification that need no table. Each turns a goal into cases, and between them the cases
//! have just the goal's solutions.

use super::{Goal, Problem, Rule};
use crate::run::{Limit, limit};
use crate::topics::maude::syntax::algebra::{Algebra, Op, Sort, Term};

/// The associative and commutative operator under which both sides can be read as sums.
pub fn sum_operator([s, t]: &[Term; 2]) -> Option<&Op> {
    let is_sum = |it: &&Op| {
        it.is_associative
            && it.is_commutative
            && (s.operator() == t.operator() || it.identity.get().is_some())
    };
    let is_open = s != t && !s.is_variable() && !t.is_variable();
    [s, t]
        .into_iter()
        .filter(|it| is_open && (!it.is_ground() || s.operator() == t.operator()))
        .filter_map(Term::operator)
        .find(is_sum)
}

/// Goals that leave no choice come first.
pub fn urgency(goal: &Goal) -> u8 {
    match goal {
        Goal::Sorted(..) => 1,
        Goal::Equal([s, t])
            if s == t || s.is_variable() || t.is_variable() || s.is_ground() && t.is_ground() =>
        {
            0
        }
        Goal::Equal(sides) if sum_operator(sides).is_some() => 3,
        Goal::Equal([s, t]) if s.may_collapse() || t.may_collapse() => 2,
        Goal::Equal([s, t]) => {
            2 * u8::from(s.operator() == t.operator() && s.operator().is_some_and(|it| it.is_commutative))
        }
    }
}

/// The ways in which a term can lose its top: the argument that is left, and the goals that remove the others.
pub fn collapses(algebra: &Algebra, term: &Term) -> Vec<(Term, Vec<Goal>)> {
    let Some(identity) = term.operator().and_then(|it| it.identity.get()).filter(|_| term.may_collapse())
    else {
        return Vec::new();
    };
    let arguments = term.arguments();
    let may_vanish = |it: &Term| {
        it.may_collapse()
            || it.is_variable() && algebra.fits(identity, it.sort())
            || identity.number().is_some() && algebra.predecessor(it).is_some()
    };
    let way = |left: usize| {
        let others = arguments.iter().enumerate().filter(|it| it.0 != left).map(|it| it.1);
        let goals = others.map(|it| may_vanish(it).then(|| Goal::Equal([it.clone(), identity.clone()])));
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

    /// Whether a value suits its variable's sort is a goal of its own.
    pub(super) fn bind(mut self, algebra: &Algebra, bindings: &[(Term, Term)]) -> Problem {
        let terms = self.goals.iter_mut().flat_map(Goal::terms).chain(&mut self.images);
        terms.for_each(|term| *term = algebra.substitute(term, bindings));
        let unfit = bindings.iter().filter(|(variable, value)| !algebra.fits(value, variable.sort()));
        self.goals.extend(unfit.map(|(variable, value)| Goal::Sorted(value.clone(), variable.sort())));
        self
    }

    pub(super) fn equate(self, algebra: &Algebra, [s, t]: &[Term; 2]) -> Result<(Rule, Vec<Problem>), Limit> {
        if s == t {
            return Ok((Rule::Delete, vec![self]));
        }
        // Of two variables, the one with the greater sort is replaced, or else the newer.
        let yields = |a: &Term, b: &Term| {
            if a.sort() == b.sort() { a.label() > b.label() } else { algebra.fits(b, a.sort()) }
        };
        let (s, t) = if t.is_variable() && (!s.is_variable() || yields(t, s)) { (t, s) } else { (s, t) };
        if s.is_variable() && !t.mentions(s) {
            return Ok((Rule::Eliminate, vec![self.bind(algebra, &[(s.clone(), t.clone())])]));
        }
        let (mut rule, mut cases) = (if s.is_variable() { Rule::Occurs } else { Rule::Clash }, Vec::new());
        let equal = |a: &Term, b: &Term| Goal::Equal([a.clone(), b.clone()]);
        match (s.operator(), s.arguments(), t.arguments()) {
            _ if s.is_ground() && t.is_ground() => {}
            _ if s.number().is_some() || t.number().is_some() => {
                let lesser = algebra.predecessor(s).zip(algebra.predecessor(t));
                cases.extend(lesser.map(|(s, t)| self.with([equal(&s, &t)])));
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
        for (own, other) in [(s, t), (t, s)] {
            if own.may_collapse() && own.operator().is_some_and(|it| it.is_associative && !it.is_commutative)
            {
                return Err(limit!("limit.associativity"));
            }
            for (left, goals) in collapses(algebra, own) {
                rule = Rule::Collapse;
                cases.push(self.with(goals.into_iter().chain([equal(&left, other)])));
            }
        }
        Ok((rule, cases))
    }

    /// The most general ways to give the term this sort.
    pub(super) fn narrow_sort(self, algebra: &Algebra, term: &Term, sort: Sort) -> Vec<Problem> {
        let sorts = &algebra.sorts;
        let Some(operator) = term.operator().filter(|_| !term.is_ground()) else {
            let lower = |meet| {
                let mut problem = self.clone();
                let fresh = algebra.fresh(&mut problem.fresh, meet);
                problem.bind(algebra, &[(term.clone(), fresh)])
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
            parts = vec![parts[0].clone(), algebra.apply(operator, parts[1..].to_vec())];
        }
        let ranks = operator.ranks_within(sort, sorts);
        let sorted = |wanted: &[Sort]| {
            self.with(parts.iter().zip(wanted).map(|(part, &sort)| Goal::Sorted(part.clone(), sort)))
        };
        let mut cases = Vec::from_iter(ranks.iter().map(|rank| sorted(&rank.arguments)));
        if let Some(identity) = operator.identity.get() {
            for (left, gone) in [(0, 1), (1, 0)] {
                let is_covered = ranks.iter().any(|it| {
                    sorts.fits(sort, it.arguments[left]) && algebra.fits(identity, it.arguments[gone])
                });
                let goals = [
                    Goal::Equal([parts[gone].clone(), identity.clone()]),
                    Goal::Sorted(parts[left].clone(), sort),
                ];
                cases.extend((!is_covered).then(|| self.with(goals)));
            }
        }
        cases
    }
}
