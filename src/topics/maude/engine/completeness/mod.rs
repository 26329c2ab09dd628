//! When narrowing finds every solution. It does if the equations that a goal can come to use define
//! functions by cases on constructors, agree where they overlap, keep to their sorts, and always end.
//!
//! Each test errs on the safe side. `totality` is no condition: it only spares the search some cases.

mod termination;
mod totality;

pub use totality::{are_total, constructions};

use super::rewriting::Rewriter;
use super::unify::unifiers;
use crate::run::{Meter, Recorder};
use crate::topics::maude::syntax::module::{Builtin, Equation, Module, Op, Signature, Sort, Term, Variables};

const MAX_OVERLAPS: usize = 200;
const MAX_REWRITES: usize = 10_000;

/// Why narrowing may miss solutions. The numbers are indices of equations.
pub enum Flaw {
    NotByCases(usize),
    RaisesSort(usize),
    Disagree([usize; 2]),
    MayNotEnd(Op),
}

/// The indices of the user's equations that reducing an instance of these terms can come to use.
pub fn relevant<'t>(module: &'t Module, terms: impl IntoIterator<Item = &'t Term>) -> Vec<usize> {
    let mut is_used = vec![false; module.signature.operators.len()];
    let mark = |is_used: &mut [bool], term: &Term| {
        for operator in term.subterms().filter_map(Term::operator) {
            is_used[operator.index] = true;
        }
    };
    for term in terms {
        mark(&mut is_used, term);
    }
    let mut waiting = Vec::from_iter(module.equations.iter().enumerate());
    let mut used = Vec::new();
    let applies = |is_used: &[bool], equation: &Equation| {
        equation.left.may_collapse() || equation.left.operator().is_some_and(|head| is_used[head.index])
    };
    while let Some(at) = waiting.iter().position(|(_, equation)| applies(&is_used, equation)) {
        let (index, equation) = waiting.remove(at);
        mark(&mut is_used, &equation.left);
        mark(&mut is_used, &equation.right);
        if !equation.is_built_in() {
            used.push(index);
        }
    }
    used
}

fn is_pattern(term: &Term) -> bool {
    term.subterms().filter_map(Term::operator).all(|operator| operator.is_constructor())
}

/// The sort that the declarations promise for a term's value.
fn promised(signature: &Signature, term: &Term) -> Sort {
    match term.operator() {
        Some(operator) if !operator.is_constructor() && operator.builtin != Some(Builtin::If) => {
            operator.range(&signature.sorts)
        }
        Some(operator) => {
            let sorts = Vec::from_iter(term.arguments().iter().map(|argument| promised(signature, argument)));
            match operator.is_associative {
                true => sorts
                    .into_iter()
                    .reduce(|a, b| operator.result(&[a, b], &signature.sorts))
                    .expect("it has arguments"),
                false => operator.result(&sorts, &signature.sorts),
            }
        }
        None => term.sort(),
    }
}

/// The first condition for completeness that fails. `reduced` is the goal once its sides are reduced: the
/// calls that this removed have terminated, and need no test.
pub async fn flaw(module: &Module, goal: &[[Term; 2]], reduced: &[[Term; 2]], meter: &Meter) -> Option<Flaw> {
    let signature = &module.signature;
    let used = relevant(module, goal.iter().flatten());
    for &index in &used {
        let Equation { left, right, .. } = &module.equations[index];
        let head = left.operator()?;
        if head.is_associative
            || head.identity.get().is_some()
            || head.builtin.is_some()
            || !left.arguments().iter().all(is_pattern)
        {
            return Some(Flaw::NotByCases(index));
        }
        if !signature.sorts.fits(promised(signature, right), head.range(&signature.sorts)) {
            return Some(Flaw::RaisesSort(index));
        }
    }
    let mut rewriter = Rewriter::new(module, Variables::Unknowns);
    let mut have_overlap = false;
    for (at, &first) in used.iter().enumerate() {
        for &second in &used[at..] {
            match join_critical_pairs(module, [first, second], &mut rewriter, meter).await {
                Some(is_overlap) => have_overlap |= is_overlap,
                None => return Some(Flaw::Disagree([first, second])),
            }
        }
    }
    let narrowed = if have_overlap { used } else { relevant(module, reduced.iter().flatten()) };
    termination::find_nonterminating(module, &narrowed, meter).await.map(Flaw::MayNotEnd)
}

/// Gives `None` unless the critical pairs of two equations are seen to be joinable, and then whether joining
/// them takes any rewriting.
async fn join_critical_pairs(
    module: &Module,
    pair: [usize; 2],
    rewriter: &mut Rewriter<'_>,
    meter: &Meter,
) -> Option<bool> {
    let [first, second] = pair.map(|index| &module.equations[index]);
    let mut fresh = 0;
    if first.left.operator() != second.left.operator() {
        return Some(false);
    }
    let [[left, right], [other_left, other_right]] = [first, second]
        .map(|equation| module.signature.renamed([&equation.left, &equation.right], &mut fresh));
    let off = &mut Recorder::off();
    let overlaps = unifiers(
        &module.signature,
        &[[left, other_left]],
        &[right, other_right],
        fresh,
        MAX_OVERLAPS,
        meter,
        off,
    )
    .await
    .ok()
    .filter(|found| found.is_complete)?;
    let mut takes_steps = false;
    for critical_pair in overlaps.all.iter().map(|unifier| &unifier.images).filter(|pair| pair[0] != pair[1])
    {
        let off = &mut Recorder::off();
        let mut normal_forms = Vec::new();
        for term in critical_pair {
            normal_forms.push(rewriter.reduce(term, MAX_REWRITES, meter, off).await.ok()?);
        }
        if normal_forms[0] != normal_forms[1] {
            return None;
        }
        takes_steps = true;
    }
    Some(takes_steps)
}
