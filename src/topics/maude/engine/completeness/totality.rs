//! Sufficient completeness: whether functions have an equation for all arguments that are made of
//! constructors. A call with variables is split into cases until each matches an equation, or one can match
//! none.

use crate::run::{Meter, Recorder};
use crate::topics::maude::engine::unify::{is_instance, unifiers};
use crate::topics::maude::engine::variables_of;
use crate::topics::maude::syntax::module::{Module, Op, Rank, Signature, Sort, Term};

const MAX_CASES: usize = 500;

/// Terms of which every value of this sort is an instance. A sort with no constructors has a variable.
pub fn constructions(signature: &Signature, sort: Sort, fresh: &mut u32) -> Vec<Term> {
    let mut all = outermost(signature, sort, None, fresh);
    for operator in
        signature.operators.iter().filter(|operator| operator.is_constructor() && operator.is_associative)
    {
        // Its first operand is no chain itself, or the cases would never end.
        for rank in operator.ranks_within(sort, &signature.sorts) {
            for first in outermost(signature, rank.arguments[0], Some(operator), fresh) {
                all.push(signature.apply(operator, vec![first, signature.fresh(fresh, rank.arguments[1])]));
            }
        }
    }
    all
}

/// The constructor terms of a sort that can be operands of the associative operator `under`. Without one,
/// the terms that have no associative operator on top.
fn outermost(signature: &Signature, sort: Sort, under: Option<&Op>, fresh: &mut u32) -> Vec<Term> {
    let sorts = &signature.sorts;
    let constructors = || signature.operators.iter().filter(|operator| operator.is_constructor());
    let zero = signature.naturals.map(|naturals| naturals.zero);
    let mut all = Vec::from_iter(zero.filter(|&zero| sorts.fits(zero, sort)).map(|_| signature.number(0u8)));
    for operator in constructors()
        .filter(|&operator| !operator.is_associative || under.is_some_and(|under| under != operator))
    {
        for rank in operator.ranks_within(sort, sorts) {
            all.push(
                signature.apply(
                    operator,
                    rank.arguments.iter().map(|&sort| signature.fresh(fresh, sort)).collect(),
                ),
            );
        }
    }
    let is_bare = |&subsort: &Sort| {
        sorts.fits(subsort, sort)
            && zero.is_none_or(|zero| !sorts.fits(zero, subsort))
            && !constructors().any(|operator| operator.can_head(subsort, sorts))
    };
    all.extend(sorts.all().filter(is_bare).map(|subsort| signature.fresh(fresh, subsort)));
    all.retain(|term| under.is_none_or(|under| under.identity.get() != Some(term)));
    all
}

/// Whether the functions that these equations define are all total.
pub async fn are_total(module: &Module, equations: &[usize], meter: &Meter) -> bool {
    for operator in &module.signature.operators {
        let patterns = equations.iter().map(|&index| module.equations[index].left.clone());
        let patterns = Vec::from_iter(patterns.filter(|left| left.operator() == Some(operator)));
        if !patterns.is_empty()
            && (operator.is_associative
                || covers(&module.signature, operator, &patterns, meter).await.is_none())
        {
            return false;
        }
    }
    true
}

/// Gives `Some` if every call of the operator on constructor terms is seen to match one of the patterns.
async fn covers(signature: &Signature, operator: &Op, patterns: &[Term], meter: &Meter) -> Option<()> {
    let mut fresh = 0;
    let general = |rank: &Rank| {
        signature
            .apply(operator, rank.arguments.iter().map(|&sort| signature.fresh(&mut fresh, sort)).collect())
    };
    let mut calls = Vec::from_iter(operator.ranks.iter().map(general));
    'calls: for _ in 0..MAX_CASES {
        let Some(call) = calls.pop() else { return Some(()) };
        let mut variables = variables_of(&[[call.clone(), call.clone()]]);
        variables.sort_by(|a, b| a.label().cmp(&b.label()));
        let mut demanded = variables.len();
        for pattern in patterns {
            if is_instance(signature, std::slice::from_ref(&call), std::slice::from_ref(pattern), meter)
                .await?
            {
                continue 'calls;
            }
            let goal = [[call.clone(), pattern.clone()]];
            for unifier in
                unifiers(signature, &goal, &variables, fresh, MAX_CASES, meter, &mut Recorder::off())
                    .await
                    .ok()?
                    .all
            {
                let is_narrowed = |(variable, image): (&Term, &Term)| {
                    !image.is_variable() || image.sort() != variable.sort()
                };
                demanded = demanded
                    .min(variables.iter().zip(&unifier.images).position(is_narrowed).unwrap_or(demanded));
            }
        }
        let variable = variables.get(demanded)?;
        let forms = constructions(signature, variable.sort(), &mut fresh);
        calls.extend(forms.into_iter().map(|form| signature.substitute(&call, &[(variable.clone(), form)])));
    }
    None
}
