//! Unification by Martelli and Montanari's rules. The first equation is always the one worked on.
//!
//! Eliminating a variable only notes its value, which is looked up when the variable is next met. So
//! no term is ever copied, and no pair of terms is taken apart twice.

use rustc_hash::FxHashSet;

use super::terms::{Head, Id, Terms, Variables};
use crate::logic::{Name, Term};
use crate::run::{Meter, Recorder};
use crate::text::MAX_NESTING;

/// A unifier is written out in full if it has at most this many symbols.
const MAX_SIZE: usize = 1_000_000;

/// A step shows this many equations, and this many symbols of a term.
const SHOWN: usize = 12;
const ROOM: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    Delete,
    Decompose,
    Orient,
    Eliminate,
    Clash,
    Occurs,
}

/// With the values found so far put in.
pub struct Step {
    pub rule: Rule,
    pub equation: [Term; 2],
    /// The first equations afterwards, of which `new` come from this one, and how many more there are.
    pub left: Vec<[Term; 2]>,
    pub new: usize,
    pub hidden: usize,
    /// The latest bindings.
    pub solved: Vec<[Term; 2]>,
}

pub struct Unifier {
    pub bindings: Vec<[Term; 2]>,
    /// If not, that would be too long, and the terms may hold variables that are bound too.
    pub is_applied: bool,
}

struct Problem {
    terms: Terms,
    variables: Variables,
    /// The first is last.
    equations: Vec<[Id; 2]>,
    values: Vec<Option<Id>>,
    bound: Vec<usize>,
}

/// A most general unifier, or the rule that fails with its equation.
pub async fn unify(
    equations: &[[Term; 2]],
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<Unifier, Step> {
    let (mut terms, mut variables) = (Terms::new(), Variables::default());
    let mut equations: Vec<[Id; 2]> =
        equations.iter().map(|sides| sides.each_ref().map(|it| terms.add_term(it, &mut variables))).collect();
    equations.reverse();
    let mut problem =
        Problem { values: vec![None; variables.len()], terms, variables, equations, bound: Vec::new() };
    let mut decomposed = FxHashSet::default();
    while let Some(sides) = problem.equations.pop() {
        let ([left, right], others) = (sides.map(|side| problem.resolve(side)), problem.equations.len());
        let equation = steps.is_on().then(|| [left, right].map(|side| problem.show(side)));
        let rule = match (problem.terms.head(left), problem.terms.head(right)) {
            _ if left == right || decomposed.contains(&[left, right]) => Rule::Delete,
            (Head::Variable(_), _) if problem.occurs(left, right, meter).await => Rule::Occurs,
            (Head::Variable(number), _) => {
                problem.values[number as usize] = Some(right);
                problem.bound.push(number as usize);
                Rule::Eliminate
            }
            (_, Head::Variable(_)) => {
                problem.equations.push([right, left]);
                Rule::Orient
            }
            (f, g) if f != g => Rule::Clash,
            _ => {
                decomposed.insert([left, right]);
                let pairs = problem.terms.arguments(left).iter().zip(problem.terms.arguments(right));
                problem.equations.extend(pairs.rev().map(|(&a, &b)| [a, b]));
                Rule::Decompose
            }
        };
        let new = problem.equations.len() - others;
        steps.record(|| problem.step(rule, equation.expect("the step is wanted"), new));
        if matches!(rule, Rule::Clash | Rule::Occurs) {
            return Err(problem.step(rule, [left, right].map(|side| problem.show(side)), 0));
        }
        meter.spend(4 + new).await;
    }
    Ok(problem.into_unifier())
}

impl Problem {
    fn value(&self, term: Id) -> Option<Id> {
        let Head::Variable(number) = self.terms.head(term) else { return None };
        self.values[number as usize]
    }

    /// What the term stands for at its top. A chain of variables is cut short for the next time.
    fn resolve(&mut self, term: Id) -> Id {
        let chain = Vec::from_iter(std::iter::successors(Some(term), |&term| self.value(term)));
        let (&end, way) = chain.split_last().expect("the term is in it");
        for &variable in way {
            if let Head::Variable(number) = self.terms.head(variable) {
                self.values[number as usize] = Some(end);
            }
        }
        end
    }

    async fn occurs(&self, variable: Id, term: Id, meter: &Meter) -> bool {
        let (mut pending, mut seen) = (vec![term], FxHashSet::default());
        while let Some(part) = pending.pop() {
            if !self.terms.is_ground(part) && seen.insert(part) {
                pending.extend(self.value(part).iter().chain(self.terms.arguments(part)));
            }
        }
        meter.spend(seen.len()).await;
        seen.contains(&variable)
    }

    /// With the values put in. `None` if that takes more than `room` symbols, unless `cut` allows `…`.
    fn write(&self, term: Id, room: &mut usize, depth: usize, cut: bool) -> Option<Term> {
        let term = std::iter::successors(Some(term), |&term| self.value(term)).last()?;
        if *room == 0 || depth > MAX_NESTING {
            return cut.then(|| Term::constant("…"));
        }
        *room -= 1;
        let Head::Symbol(symbol) = self.terms.head(term) else {
            return Some(self.terms.term(term, &|it| self.name(it)));
        };
        let mut arguments = Vec::new();
        for &argument in self.terms.arguments(term) {
            arguments.push(self.write(argument, room, depth + 1, cut)?);
        }
        Some(Term::apply(&self.terms.signature[symbol as usize].name, arguments))
    }

    fn name(&self, variable: usize) -> Name {
        self.variables[variable].clone()
    }

    fn show(&self, term: Id) -> Term {
        self.write(term, &mut { ROOM }, 0, true).expect("it may be cut")
    }

    fn bindings(
        &self,
        variables: &[usize],
        mut write: impl FnMut(Id) -> Option<Term>,
    ) -> Option<Vec<[Term; 2]>> {
        variables.iter().map(|&it| Some([Term::Variable(self.name(it)), write(self.values[it]?)?])).collect()
    }

    fn step(&self, rule: Rule, equation: [Term; 2], new: usize) -> Step {
        let left: Vec<_> =
            self.equations.iter().rev().take(SHOWN).map(|sides| sides.map(|it| self.show(it))).collect();
        let latest = &self.bound[self.bound.len().saturating_sub(SHOWN)..];
        let solved = self.bindings(latest, |value| Some(self.show(value))).expect("they have values");
        Step { rule, equation, new, hidden: self.equations.len() - left.len(), left, solved }
    }

    fn into_unifier(mut self) -> Unifier {
        for variable in self.bound.clone() {
            let term = self.terms.variable(variable);
            self.resolve(term);
        }
        let mut room = MAX_SIZE;
        let applied = self.bindings(&self.bound, |value| self.write(value, &mut room, 0, false));
        let as_found =
            || self.bindings(&self.bound, |value| Some(self.terms.term(value, &|it| self.name(it))));
        Unifier {
            is_applied: applied.is_some(),
            bindings: applied.or_else(as_found).expect("they have values"),
        }
    }
}
