//! The cases for one call: each equation that might rewrite it, or each way for what is built in.

use super::state::{State, has_stuck_part, is_computed, is_enumerated, is_linear, is_number};
use super::{Move, Narrowing};
use crate::run::{Limit, Meter, Recorder};
use crate::topics::maude::engine::builtins::{branch, is_lazy};
use crate::topics::maude::engine::completeness::constructions;
use crate::topics::maude::engine::unify::unifiers;
use crate::topics::maude::engine::within_limits;
use crate::topics::maude::syntax::algebra::{Algebra, Builtin, Term};

/// A call without variables is reduced outright, if that takes no more steps than these.
const SHORT: usize = 2000;

impl Narrowing<'_> {
    pub(super) async fn cases(
        &mut self,
        state: &State,
        [call, result]: &[Term; 2],
        meter: &Meter,
    ) -> Result<Vec<(Move, State)>, Limit> {
        let algebra = self.algebra;
        // In each case some equations hold, and the call comes to some term.
        let case = |how: Move, mut state: State, conditions: &[[Term; 2]], value: &Term| {
            conditions.iter().for_each(|sides| state.equate(algebra, sides.clone()));
            let value = if matches!(how, Move::Stay) { value.clone() } else { state.purify(algebra, value) };
            state.equate(algebra, [result.clone(), value]);
            (how, state)
        };
        if call.is_ground()
            && let Ok(value) = self.rewriter.reduce(call, SHORT, meter, &mut Recorder::off()).await
            && !is_lazy(&value)
        {
            within_limits(&value)?;
            let mut state = state.clone();
            state.equate(algebra, [result.clone(), value.clone()]);
            return Ok(vec![(Move::Value(value), state)]);
        }
        let Some(operator) = call.operator().filter(|it| !it.is_constructor() && !is_linear(algebra, call))
        else {
            return Ok(vec![case(Move::Value(call.clone()), state.clone(), &[], call)]);
        };
        // No case is for a condition that is neither true nor false. The call would stay as it is, which can only
        // matter to another call.
        self.is_in_doubt |= is_lazy(call)
            && has_stuck_part(&call.arguments()[0])
            && result.is_variable()
            && !state.calls.is_empty();
        let (arguments, mut state) = (call.arguments(), state.clone());
        let supposing = |state: &State, condition: [Term; 2], value: &Term| {
            case(Move::Suppose(condition.clone()), state.clone(), &[condition], value)
        };
        let mut successor = || {
            let lesser = algebra.fresh(&mut state.fresh, algebra.naturals.expect("it is about them")[2]);
            (algebra.compute(Builtin::Successor, vec![lesser.clone()]), lesser)
        };
        Ok(match operator.builtin {
            _ if is_lazy(call) => [true, false]
                .map(|value| {
                    let condition = [arguments[0].clone(), algebra.truth(value)];
                    supposing(&state, condition, &branch(algebra, call, value))
                })
                .into(),
            _ if is_enumerated(call) => {
                // No case is for an argument that stays a call, or for numbers too large to calculate with.
                self.is_in_doubt |= self.may_be_stuck || call.is_ground();
                let Some(variable) = call.variables().next() else { return Ok(Vec::new()) };
                let forms = constructions(algebra, variable.sort(), &mut state.fresh);
                forms.into_iter().map(|form| supposing(&state, [variable.clone(), form], call)).collect()
            }
            Some(Builtin::Times) => {
                let ((greater, lesser), mut others) = (successor(), arguments.to_vec());
                let factor = others
                    .remove(others.iter().position(|it| it.number().is_none()).expect("it is not linear"));
                let others = algebra.apply(operator, others);
                let sum = algebra.compute(
                    Builtin::Plus,
                    vec![others.clone(), algebra.apply(operator, vec![lesser, others])],
                );
                vec![
                    supposing(&state, [factor.clone(), algebra.number(0u8)], &algebra.number(0u8)),
                    supposing(&state, [factor, greater], &sum),
                ]
            }
            Some(Builtin::Power) => {
                let ((greater, lesser), [base, exponent]) =
                    (successor(), [0, 1].map(|at| arguments[at].clone()));
                let product = algebra
                    .compute(Builtin::Times, vec![base.clone(), algebra.apply(operator, vec![base, lesser])]);
                vec![
                    supposing(&state, [exponent.clone(), algebra.number(0u8)], &algebra.number(1u8)),
                    supposing(&state, [exponent, greater], &product),
                ]
            }
            Some(builtin) => match call.variables().find(|it| !is_number(algebra, it)) {
                Some(variable) if arguments[0] != arguments[1] => {
                    let forms = constructions(algebra, variable.sort(), &mut state.fresh);
                    self.is_in_doubt |= forms.iter().any(Term::is_variable);
                    forms
                        .into_iter()
                        .filter(|it| !it.is_variable())
                        .map(|form| supposing(&state, [variable.clone(), form], call))
                        .collect()
                }
                _ => {
                    let equal = self.when_equal(&mut state, arguments, meter).await?;
                    let value = if builtin == Builtin::Equal {
                        equal
                    } else {
                        algebra.compute(Builtin::Not, vec![equal])
                    };
                    vec![case(Move::Value(value.clone()), state, &[], &value)]
                }
            },
            None => {
                let mut cases =
                    Vec::from_iter(self.may_be_stuck.then(|| case(Move::Stay, state.clone(), &[], call)));
                for rule in self.rewriter.rules.iter().filter(|rule| rule.left.operator() == Some(operator)) {
                    let mut state = state.clone();
                    let [left, right] = algebra.renamed([&rule.left, &rule.right], &mut state.fresh);
                    cases.push(case(Move::Equation(rule.equation), state, &[[call.clone(), left]], &right));
                }
                cases
            }
        })
    }

    /// A condition on numbers under which two terms are equal, if only numbers are unknown in them.
    async fn when_equal(&mut self, state: &mut State, sides: &[Term], meter: &Meter) -> Result<Term, Limit> {
        let algebra = self.algebra;
        let mut numbers = Vec::new();
        // With a variable for every number, a unifier can only say which of them are the same.
        let sides = [0, 1].map(|at| hide_numbers(algebra, &sides[at], &mut numbers, &mut state.fresh));
        let variables = Vec::from_iter(numbers.iter().map(|it| it.0.clone()));
        let found = unifiers(
            algebra,
            &[sides],
            &variables,
            [state.fresh as usize, super::MAX_STATES],
            meter,
            &mut Recorder::off(),
        )
        .await?;
        self.is_in_doubt |= !found.is_complete;
        let join = |builtin, unit: bool, parts: Vec<Term>| {
            parts
                .into_iter()
                .reduce(|a, b| algebra.compute(builtin, vec![a, b]))
                .unwrap_or(algebra.truth(unit))
        };
        let condition = |images: &[Term]| {
            let equal = images.iter().enumerate().filter_map(|(at, image)| {
                let first = images.iter().position(|it| it == image).filter(|&first| first < at);
                let other = if image.is_ground() { image } else { &numbers[first?].1 };
                Some(algebra.compute(Builtin::Equal, vec![numbers[at].1.clone(), other.clone()]))
            });
            join(Builtin::And, true, equal.collect())
        };
        Ok(join(Builtin::Or, false, found.all.iter().map(|it| condition(&it.images)).collect()))
    }
}

fn hide_numbers(algebra: &Algebra, term: &Term, numbers: &mut Vec<(Term, Term)>, fresh: &mut u32) -> Term {
    if is_computed(term) || is_number(algebra, term) {
        let variable = algebra.fresh(
            fresh,
            algebra.naturals.filter(|_| is_number(algebra, term)).map_or(term.sort(), |it| it[2]),
        );
        numbers.push((variable.clone(), term.clone()));
        return variable;
    }
    let arguments = term.arguments().iter().map(|it| hide_numbers(algebra, it, numbers, fresh)).collect();
    algebra.with_arguments(term, arguments)
}
