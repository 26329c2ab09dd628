//! Whether functions have an equation for all arguments that are made of constructors. A call with variables
//! is split into cases until each case matches an equation, or one can match none.

use crate::run::{Meter, Recorder};
use crate::topics::maude::engine::unify::{is_instance, unifiers};
use crate::topics::maude::engine::variables_of;
use crate::topics::maude::syntax::algebra::{Algebra, Module, Op, Rank, Sort, Term};

const MAX_CASES: usize = 500;

/// Terms of which every value of this sort is an instance. A sort with no constructors has a variable.
pub fn constructions(algebra: &Algebra, sort: Sort, fresh: &mut u32) -> Vec<Term> {
    let mut all = outermost(algebra, sort, None, fresh);
    for operator in algebra.operators.iter().filter(|it| it.is_constructor() && it.is_associative) {
        // Its first operand is no chain itself, or the cases would never end.
        for rank in operator.ranks_within(sort, &algebra.sorts) {
            for first in outermost(algebra, rank.arguments[0], Some(operator), fresh) {
                all.push(algebra.apply(operator, vec![first, algebra.fresh(fresh, rank.arguments[1])]));
            }
        }
    }
    all
}

/// With an associative operator, the terms that can be its operands. Without, those that have none on top.
fn outermost(algebra: &Algebra, sort: Sort, under: Option<&Op>, fresh: &mut u32) -> Vec<Term> {
    let sorts = &algebra.sorts;
    let constructors = || algebra.operators.iter().filter(|it| it.is_constructor());
    let zero = algebra.naturals.map(|[zero, ..]| zero);
    let mut all = Vec::from_iter(zero.filter(|&zero| sorts.fits(zero, sort)).map(|_| algebra.number(0u8)));
    for operator in constructors().filter(|&it| !it.is_associative || under.is_some_and(|under| under != it))
    {
        for rank in operator.ranks_within(sort, sorts) {
            all.push(
                algebra.apply(operator, rank.arguments.iter().map(|&it| algebra.fresh(fresh, it)).collect()),
            );
        }
    }
    let is_bare = |&own: &Sort| {
        sorts.fits(own, sort)
            && zero.is_none_or(|zero| !sorts.fits(zero, own))
            && !constructors().any(|it| it.can_head(own, sorts))
    };
    all.extend(sorts.all().filter(is_bare).map(|own| algebra.fresh(fresh, own)));
    all.retain(|term| under.is_none_or(|under| under.identity.get() != Some(term)));
    all
}

/// For the functions of these equations.
pub async fn are_total(module: &Module, equations: &[usize], meter: &Meter) -> bool {
    for operator in &module.algebra.operators {
        let patterns = equations.iter().map(|&index| module.equations[index].left.clone());
        let patterns = Vec::from_iter(patterns.filter(|left| left.operator() == Some(operator)));
        if !patterns.is_empty()
            && (operator.is_associative
                || covers(&module.algebra, operator, &patterns, meter).await.is_none())
        {
            return false;
        }
    }
    true
}

async fn covers(algebra: &Algebra, operator: &Op, patterns: &[Term], meter: &Meter) -> Option<()> {
    let mut fresh = 0;
    let general = |rank: &Rank| {
        algebra.apply(operator, rank.arguments.iter().map(|&it| algebra.fresh(&mut fresh, it)).collect())
    };
    let mut calls = Vec::from_iter(operator.ranks.iter().map(general));
    'calls: for _ in 0..MAX_CASES {
        let Some(call) = calls.pop() else { return Some(()) };
        let mut variables = variables_of(&[[call.clone(), call.clone()]]);
        variables.sort_by(|a, b| a.label().cmp(&b.label()));
        let mut demanded = variables.len();
        for pattern in patterns {
            if is_instance(algebra, std::slice::from_ref(&call), std::slice::from_ref(pattern), meter).await?
            {
                continue 'calls;
            }
            let (goal, bounds) = ([[call.clone(), pattern.clone()]], [fresh as usize, MAX_CASES]);
            for unifier in
                unifiers(algebra, &goal, &variables, bounds, meter, &mut Recorder::off()).await.ok()?.all
            {
                let is_narrowed = |(variable, image): (&Term, &Term)| {
                    !image.is_variable() || image.sort() != variable.sort()
                };
                demanded = demanded
                    .min(variables.iter().zip(&unifier.images).position(is_narrowed).unwrap_or(demanded));
            }
        }
        let variable = variables.get(demanded)?;
        let forms = constructions(algebra, variable.sort(), &mut fresh);
        calls.extend(forms.into_iter().map(|form| algebra.substitute(&call, &[(variable.clone(), form)])));
    }
    None
}
