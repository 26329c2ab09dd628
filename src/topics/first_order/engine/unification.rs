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
const SHOWN_EQUATIONS: usize = 12;
const SHOWN_SYMBOLS: usize = 60;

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

/// One use of a rule. Its terms have the values found so far put in.
pub struct Step {
    pub rule: Rule,
    pub equation: [Term; 2],
    /// The first equations afterwards, of which `new` come from this one, and how many more there are.
    pub remaining: Vec<[Term; 2]>,
    pub new: usize,
    pub hidden: usize,
    /// The latest bindings.
    pub solved: Vec<[Term; 2]>,
}

pub struct Unifier {
    pub bindings: Vec<[Term; 2]>,
    /// Whether the bindings are applied to each other's terms. They are not if that would be too long.
    pub is_applied: bool,
}

struct Problem {
    terms: Terms,
    variables: Variables,
    /// A stack, with the first equation on top.
    equations: Vec<[Id; 2]>,
    /// The substitution so far, by the variables' numbers.
    values: Vec<Option<Id>>,
    /// The variables that have values, in the order in which they were eliminated.
    bound: Vec<usize>,
    decomposed: FxHashSet<[Id; 2]>,
}

/// What a step needs to know of the problem before its rule changed it.
struct Snapshot {
    /// Written out only if steps are being recorded.
    equation: Option<[Term; 2]>,
    other_equations: usize,
}

/// A most general unifier (mgu), or the rule that fails with its equation.
pub async fn unify(
    equations: &[[Term; 2]],
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<Unifier, Step> {
    let mut problem = Problem::new(equations);
    while let Some([s, t]) = problem.next_equation() {
        let before = problem.snapshot(s, t, steps);
        let rule = match (problem.terms.head(s), problem.terms.head(t)) {
            _ if problem.is_trivial(s, t) => Rule::Delete,
            (Head::Variable(_), _) if problem.occurs(s, t, meter).await => Rule::Occurs,
            (Head::Variable(x), _) => problem.eliminate(x, t),
            (_, Head::Variable(_)) => problem.orient(s, t),
            (f, g) if f == g => problem.decompose(s, t),
            _ => Rule::Clash,
        };
        let new_equations = problem.record(rule, before, steps);
        if matches!(rule, Rule::Clash | Rule::Occurs) {
            return Err(problem.failure(rule, s, t));
        }
        charge_step(meter, new_equations).await;
    }
    Ok(problem.into_mgu())
}

fn charge_step(meter: &Meter, new_equations: usize) -> impl Future<Output = ()> {
    meter.spend(4 + new_equations)
}

/// The rules.
impl Problem {
    fn new(equations: &[[Term; 2]]) -> Problem {
        let mut terms = Terms::new();
        let mut variables = Variables::default();
        let add = |sides: &[Term; 2]| sides.each_ref().map(|side| terms.add_term(side, &mut variables));
        let mut equations = Vec::from_iter(equations.iter().map(add));
        equations.reverse();
        let values = vec![None; variables.len()];
        Problem { terms, variables, equations, values, bound: Vec::new(), decomposed: FxHashSet::default() }
    }

    /// Takes the first equation. Neither of its sides is a variable that has a value.
    fn next_equation(&mut self) -> Option<[Id; 2]> {
        Some(self.equations.pop()?.map(|side| self.resolve(side)))
    }

    /// Whether `s = t` says nothing new: its sides are the same, or it was decomposed before.
    fn is_trivial(&self, s: Id, t: Id) -> bool {
        s == t || self.decomposed.contains(&[s, t])
    }

    /// `x = t` joins the substitution.
    fn eliminate(&mut self, x: u32, t: Id) -> Rule {
        self.values[x as usize] = Some(t);
        self.bound.push(x as usize);
        Rule::Eliminate
    }

    /// `s = x` becomes `x = s`.
    fn orient(&mut self, s: Id, x: Id) -> Rule {
        self.equations.push([x, s]);
        Rule::Orient
    }

    /// `f(s₁, …, sₙ) = f(t₁, …, tₙ)` becomes `s₁ = t₁, …, sₙ = tₙ`.
    fn decompose(&mut self, s: Id, t: Id) -> Rule {
        self.decomposed.insert([s, t]);
        let pairs = self.terms.arguments(s).iter().zip(self.terms.arguments(t));
        self.equations.extend(pairs.rev().map(|(&s, &t)| [s, t]));
        Rule::Decompose
    }

    fn value(&self, term: Id) -> Option<Id> {
        let Head::Variable(number) = self.terms.head(term) else { return None };
        self.values[number as usize]
    }

    /// What the term stands for at its top. A chain of variables is cut short for the next time.
    fn resolve(&mut self, term: Id) -> Id {
        let chain = Vec::from_iter(std::iter::successors(Some(term), |&term| self.value(term)));
        let (&end, passed) = chain.split_last().expect("the term is in it");
        for &variable in passed {
            if let Head::Variable(number) = self.terms.head(variable) {
                self.values[number as usize] = Some(end);
            }
        }
        end
    }

    async fn occurs(&self, variable: Id, term: Id, meter: &Meter) -> bool {
        let mut pending = vec![term];
        let mut seen = FxHashSet::default();
        while let Some(part) = pending.pop() {
            if !self.terms.is_ground(part) && seen.insert(part) {
                pending.extend(self.value(part).iter().chain(self.terms.arguments(part)));
            }
        }
        meter.spend(seen.len()).await;
        seen.contains(&variable)
    }
}

/// Writing out the steps and the result.
impl Problem {
    fn snapshot(&self, s: Id, t: Id, steps: &Recorder<Step>) -> Snapshot {
        let equation = steps.is_on().then(|| [self.show(s), self.show(t)]);
        Snapshot { equation, other_equations: self.equations.len() }
    }

    /// Records the use of a rule, and gives the number of equations that it added.
    fn record(&self, rule: Rule, before: Snapshot, steps: &mut Recorder<Step>) -> usize {
        let new = self.equations.len() - before.other_equations;
        steps.record(|| self.step(rule, before.equation.expect("the step is wanted"), new));
        new
    }

    fn failure(&self, rule: Rule, s: Id, t: Id) -> Step {
        self.step(rule, [self.show(s), self.show(t)], 0)
    }

    /// The term with the values put in. `None` if that takes more than `room` symbols, unless `cut` allows `…`.
    fn write(&self, term: Id, room: &mut usize, depth: usize, cut: bool) -> Option<Term> {
        let term = std::iter::successors(Some(term), |&term| self.value(term)).last()?;
        if *room == 0 || depth > MAX_NESTING {
            return cut.then(|| Term::constant("…"));
        }
        *room -= 1;
        let Head::Symbol(symbol) = self.terms.head(term) else {
            return Some(self.terms.term(term, &|number| self.name(number)));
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
        self.write(term, &mut { SHOWN_SYMBOLS }, 0, true).expect("it may be cut")
    }

    fn bindings(
        &self,
        variables: &[usize],
        mut write: impl FnMut(Id) -> Option<Term>,
    ) -> Option<Vec<[Term; 2]>> {
        variables
            .iter()
            .map(|&number| Some([Term::Variable(self.name(number)), write(self.values[number]?)?]))
            .collect()
    }

    fn step(&self, rule: Rule, equation: [Term; 2], new: usize) -> Step {
        let remaining: Vec<_> = self
            .equations
            .iter()
            .rev()
            .take(SHOWN_EQUATIONS)
            .map(|sides| sides.map(|side| self.show(side)))
            .collect();
        let latest = &self.bound[self.bound.len().saturating_sub(SHOWN_EQUATIONS)..];
        let solved = self.bindings(latest, |value| Some(self.show(value))).expect("they have values");
        Step { rule, equation, new, hidden: self.equations.len() - remaining.len(), remaining, solved }
    }

    fn into_mgu(mut self) -> Unifier {
        for variable in self.bound.clone() {
            let term = self.terms.variable(variable);
            self.resolve(term);
        }
        let mut room = MAX_SIZE;
        let applied = self.bindings(&self.bound, |value| self.write(value, &mut room, 0, false));
        let as_found =
            || self.bindings(&self.bound, |value| Some(self.terms.term(value, &|number| self.name(number))));
        Unifier {
            is_applied: applied.is_some(),
            bindings: applied.or_else(as_found).expect("they have values"),
        }
    }
}
