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
use crate::topics::maude::syntax::algebra::{Algebra, Builtin, Equation, Module, Op, Sort, Term, Variables};

const MAX_OVERLAPS: usize = 200;
const MAX_REWRITES: usize = 10_000;

/// With the indices of equations.
pub enum Flaw {
    NotByCases(usize),
    RaisesSort(usize),
    Disagree([usize; 2]),
    MayNotEnd(Op),
}

/// The indices of the user's equations that reducing an instance of these terms can come to use.
pub fn relevant<'t>(module: &'t Module, terms: impl IntoIterator<Item = &'t Term>) -> Vec<usize> {
    let mut is_used = vec![false; module.algebra.operators.len()];
    let mark = |is_used: &mut [bool], term: &Term| {
        term.subterms().filter_map(Term::operator).for_each(|it| is_used[it.index] = true)
    };
    terms.into_iter().for_each(|term| mark(&mut is_used, term));
    let mut waiting = Vec::from_iter(module.equations.iter().enumerate());
    let mut used = Vec::new();
    let applies = |is_used: &[bool], it: &Equation| {
        it.left.may_collapse() || it.left.operator().is_some_and(|it| is_used[it.index])
    };
    while let Some(at) = waiting.iter().position(|(_, equation)| applies(&is_used, equation)) {
        let (index, equation) = waiting.remove(at);
        [&equation.left, &equation.right].into_iter().for_each(|side| mark(&mut is_used, side));
        used.extend((!equation.is_built_in()).then_some(index));
    }
    used
}

fn is_pattern(term: &Term) -> bool {
    term.subterms().filter_map(Term::operator).all(|it| it.is_constructor())
}

/// The sort that the declarations promise for a term's value.
fn promised(algebra: &Algebra, term: &Term) -> Sort {
    match term.operator() {
        Some(operator) if !operator.is_constructor() && operator.builtin != Some(Builtin::If) => {
            operator.range(&algebra.sorts)
        }
        Some(operator) => {
            let sorts = Vec::from_iter(term.arguments().iter().map(|it| promised(algebra, it)));
            match operator.is_associative {
                true => sorts
                    .into_iter()
                    .reduce(|a, b| operator.result(&[a, b], &algebra.sorts))
                    .expect("it has arguments"),
                false => operator.result(&sorts, &algebra.sorts),
            }
        }
        None => term.sort(),
    }
}

/// `reduced` is the goal once its sides are reduced. What has been reduced away has ended.
pub async fn flaw(module: &Module, goal: &[[Term; 2]], reduced: &[[Term; 2]], meter: &Meter) -> Option<Flaw> {
    let (algebra, used) = (&module.algebra, relevant(module, goal.iter().flatten()));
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
        if !algebra.sorts.fits(promised(algebra, right), head.range(&algebra.sorts)) {
            return Some(Flaw::RaisesSort(index));
        }
    }
    let (mut rewriter, mut have_overlap) = (Rewriter::new(module, Variables::Unknowns), false);
    for (at, &first) in used.iter().enumerate() {
        for &second in &used[at..] {
            match agree(module, [first, second], &mut rewriter, meter).await {
                Some(is_overlap) => have_overlap |= is_overlap,
                None => return Some(Flaw::Disagree([first, second])),
            }
        }
    }
    let narrowed = if have_overlap { used } else { relevant(module, reduced.iter().flatten()) };
    termination::endless(module, &narrowed, meter).await.map(Flaw::MayNotEnd)
}

/// If two equations are seen to come to the same wherever both apply: whether that takes any steps.
async fn agree(
    module: &Module,
    pair: [usize; 2],
    rewriter: &mut Rewriter<'_>,
    meter: &Meter,
) -> Option<bool> {
    let ([first, second], mut fresh) = (pair.map(|index| &module.equations[index]), 0);
    if first.left.operator() != second.left.operator() {
        return Some(false);
    }
    let [[a, x], [b, y]] =
        [first, second].map(|it| module.algebra.renamed([&it.left, &it.right], &mut fresh));
    let (bounds, off) = ([fresh as usize, MAX_OVERLAPS], &mut Recorder::off());
    let overlaps = unifiers(&module.algebra, &[[a, b]], &[x, y], bounds, meter, off)
        .await
        .ok()
        .filter(|it| it.is_complete)?;
    let mut takes_steps = false;
    for results in overlaps.all.iter().map(|it| &it.images).filter(|it| it[0] != it[1]) {
        let (off, mut ends) = (&mut Recorder::off(), Vec::new());
        for result in results {
            ends.push(rewriter.reduce(result, MAX_REWRITES, meter, off).await.ok()?);
        }
        takes_steps = (ends[0] == ends[1]).then_some(true)?;
    }
    Some(takes_steps)
}
