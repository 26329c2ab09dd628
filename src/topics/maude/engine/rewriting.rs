//! Reducing a term: innermost first, each with the first equation that matches it modulo the axioms.
//! Only `if`, `and-then` and `or-else` look at their first argument before they reduce the others.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::MAX_SIZE;
use super::builtins::{calculate, is_comparison, is_lazy, truth_value};
use super::matching::Matcher;
use crate::run::{Limit, Meter, Recorder, limit};
use crate::topics::maude::syntax::module::{
    Builtin, Equation, Instance, Label, Module, Signature, Substitution, Term, Variables,
};

/// An equation, or its extension to a part of a longer chain: `a + b = c` gives `a + b + R = c + R`.
pub struct Rule {
    pub equation: usize,
    pub left: Term,
    pub right: Term,
    around: [Option<Term>; 2],
}

fn rules(module: &Module, is_wanted: impl Fn(&Equation) -> bool) -> Vec<Rule> {
    let signature = &module.signature;
    let mut rules = Vec::new();
    for (index, equation) in module.equations.iter().enumerate().filter(|(_, equation)| is_wanted(equation)) {
        let operator = equation.left.operator().expect("a left side has an operator on top");
        let [before, after] = [1, 2].map(|number| {
            signature.variable(Label::Fresh(number), signature.sorts.kind(equation.left.sort()))
        });
        // The bits of `shape` say whether the rule has a variable before the equation's side, and one after
        // it.
        let count = if !operator.is_associative {
            1
        } else if operator.is_commutative {
            2
        } else {
            4
        };
        for shape in 0..count {
            let around = [(shape & 2 != 0).then(|| before.clone()), (shape & 1 != 0).then(|| after.clone())];
            let [left, right] = [&equation.left, &equation.right].map(|side| match shape {
                0 => side.clone(),
                _ => signature
                    .apply(operator, around[0].iter().chain([side]).chain(&around[1]).cloned().collect()),
            });
            rules.push(Rule { equation: index, left, right, around });
        }
    }
    rules
}

pub struct Step {
    /// From the whole term down to the redex, and down to what has taken its place.
    pub paths: [Vec<Term>; 2],
    /// `None` for a step that a built-in operator computes.
    pub instance: Option<Instance>,
}

pub struct Rewriter<'a> {
    signature: &'a Signature,
    pub rules: Rc<[Rule]>,
    variables: Variables,
    /// `==` or `=/=` has told terms apart that values for their variables might make equal.
    pub has_compared_variables: bool,
    normal: FxHashSet<Term>,
    /// The normal forms found so far. They are only looked up while no steps are recorded.
    results: FxHashMap<Term, Term>,
    /// Every use of an equation, for the checker.
    pub proof: FxHashMap<Term, Instance>,
}

/// A subterm that is being reduced.
struct Frame {
    term: Term,
    /// The normal forms of its first arguments.
    done: Vec<Term>,
    original: Term,
}

impl Frame {
    fn new(term: Term) -> Frame {
        Frame { original: term.clone(), term, done: Vec::new() }
    }

    /// The term with the arguments that are done, and with `current` for the next one.
    fn with(&self, current: Option<Term>, signature: &Signature) -> Term {
        let mut arguments = Vec::from_iter(self.done.iter().cloned().chain(current));
        arguments.extend_from_slice(&self.term.arguments()[arguments.len()..]);
        signature.with_arguments(&self.term, arguments)
    }
}

impl<'a> Rewriter<'a> {
    pub fn new(module: &'a Module, variables: Variables) -> Rewriter<'a> {
        Rewriter::with_rules(module, rules(module, |_| true), variables)
    }

    /// A rewriter for a goal that is yet to be solved. It does without the laws of `BOOL` that enlarge a
    /// formula, since a polynomial can be exponentially longer, and is no easier to solve.
    pub fn simplifying(module: &'a Module) -> Rewriter<'a> {
        let is_wanted =
            |equation: &Equation| !equation.is_built_in() || equation.right.size() <= equation.left.size();
        Rewriter::with_rules(module, rules(module, is_wanted), Variables::Unknowns)
    }

    fn with_rules(module: &'a Module, rules: Vec<Rule>, variables: Variables) -> Rewriter<'a> {
        Rewriter {
            signature: &module.signature,
            rules: rules.into(),
            variables,
            has_compared_variables: false,
            normal: FxHashSet::default(),
            results: FxHashMap::default(),
            proof: FxHashMap::default(),
        }
    }

    pub async fn reduce(
        &mut self,
        term: &Term,
        most: usize,
        meter: &Meter,
        steps: &mut Recorder<'_, Step>,
    ) -> Result<Term, Limit> {
        let mut outer = Vec::new();
        let mut frame = Frame::new(term.clone());
        let mut count = 0;
        loop {
            if let Some(result) =
                self.results.get(&frame.term).filter(|_| frame.done.is_empty() && !steps.is_on())
            {
                frame.term = result.clone();
            }
            if !self.normal.contains(&frame.term) {
                let eager = self.eager_arguments(&frame);
                if frame.done.len() < eager {
                    let next = Frame::new(frame.term.arguments()[frame.done.len()].clone());
                    outer.push(std::mem::replace(&mut frame, next));
                    continue;
                }
                let redex = frame.with(None, self.signature);
                let mut work = 20 + eager;
                let rewritten = self.rewrite(&redex, &mut work)?;
                meter.spend(work).await;
                frame.done.clear();
                if let Some((result, instance)) = rewritten {
                    count += 1;
                    if count > most {
                        return Err(limit!("limit.rewrites", most = most));
                    }
                    if result.size() > MAX_SIZE {
                        return Err(limit!("limit.rewritten", most = MAX_SIZE));
                    }
                    steps.record(|| Step {
                        paths: [&redex, &result].map(|subterm| self.path(&outer, subterm)),
                        instance: instance.clone(),
                    });
                    self.has_compared_variables |= instance.is_none()
                        && is_comparison(&redex)
                        && !redex.is_ground()
                        && redex.arguments()[0] != redex.arguments()[1];
                    if let Some(instance) = instance {
                        self.proof.insert(redex, instance);
                    }
                    frame.term = result;
                    continue;
                }
                self.normal.insert(redex.clone());
                frame.term = redex;
            }
            let result = frame.term;
            if result != frame.original {
                self.results.insert(frame.original, result.clone());
            }
            let Some(parent) = outer.pop() else { return Ok(result) };
            frame = parent;
            frame.done.push(result);
        }
    }

    /// How many of its arguments are reduced before the term itself.
    fn eager_arguments(&self, frame: &Frame) -> usize {
        let needs_both_branches = self.variables == Variables::Constants
            && frame.term.builtin() == Some(Builtin::If)
            && frame.done.first().is_some_and(|condition| truth_value(condition).is_none());
        if is_lazy(&frame.term) && !needs_both_branches { 1 } else { frame.term.arguments().len() }
    }

    /// The terms from the whole down to `inner`. A part that the axioms dissolve in the term around it is
    /// left out.
    fn path(&self, outer: &[Frame], inner: &Term) -> Vec<Term> {
        let mut path = vec![inner.clone()];
        for frame in outer.iter().rev() {
            let part = path[path.len() - 1].clone();
            let whole = frame.with(Some(part.clone()), self.signature);
            if whole == part {
                continue;
            }
            if !whole.arguments().contains(&part) {
                path.clear();
            }
            path.push(whole);
        }
        path.reverse();
        path
    }

    /// One step at the top.
    fn rewrite(&self, term: &Term, work: &mut usize) -> Result<Option<(Term, Option<Instance>)>, Limit> {
        if let Some(result) = calculate(self.signature, term, self.variables)? {
            return Ok(Some((result, None)));
        }
        let kind = |term: &Term| self.signature.sorts.kind(term.sort());
        let may_match = |left: &Term| {
            left.operator() == term.operator() || left.may_collapse() && kind(left) == kind(term)
        };
        for rule in self.rules.iter().filter(|rule| may_match(&rule.left)) {
            // With an identity, `X + X = X` matches every term and changes nothing.
            let changes = |bindings: &Substitution| {
                !rule.left.may_collapse() || self.signature.substitute(&rule.right, bindings) != *term
            };
            let mut matcher = Matcher::new(self.signature, &changes);
            let found = matcher.matches(std::slice::from_ref(&rule.left), std::slice::from_ref(term))?;
            *work += 4 * matcher.work;
            if let Some(mut bindings) = found {
                let result = self.signature.substitute(&rule.right, &bindings);
                let around = rule
                    .around
                    .each_ref()
                    .map(|variable| Some(self.signature.substitute(variable.as_ref()?, &bindings)));
                bindings.retain(|(variable, _)| matches!(variable.label(), Some(Label::Named(_))));
                return Ok(Some((result, Some(Instance { equation: rule.equation, bindings, around }))));
            }
        }
        Ok(None)
    }
}
