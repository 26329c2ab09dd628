//! The cases for one call: each equation that might rewrite it, or each way for what is built in.

use super::state::{State, has_stuck_part, is_computed, is_enumerated, is_linear, is_number};
use super::{Move, Narrowing};
use crate::run::{Limit, Meter, Recorder};
use crate::topics::maude::engine::builtins::{branch, is_lazy};
use crate::topics::maude::engine::completeness::constructions;
use crate::topics::maude::engine::unify::unifiers;
use crate::topics::maude::engine::within_limits;
use crate::topics::maude::syntax::module::{Builtin, Signature, Term};

/// A call without variables is reduced outright, if that takes no more rewrites than this.
const MAX_GROUND_REWRITES: usize = 2000;

impl Narrowing<'_> {
    pub(super) async fn cases(
        &mut self,
        state: &State,
        [call, result]: &[Term; 2],
        meter: &Meter,
    ) -> Result<Vec<(Move, State)>, Limit> {
        let signature = self.signature;
        // In each case some equations hold, and the call comes to some term.
        let case = |how: Move, mut state: State, conditions: &[[Term; 2]], value: &Term| {
            for sides in conditions {
                state.equate(signature, sides.clone());
            }
            let value =
                if matches!(how, Move::Stay) { value.clone() } else { state.purify(signature, value) };
            state.equate(signature, [result.clone(), value]);
            (how, state)
        };
        if call.is_ground()
            && let Ok(value) =
                self.rewriter.reduce(call, MAX_GROUND_REWRITES, meter, &mut Recorder::off()).await
            && !is_lazy(&value)
        {
            within_limits(&value)?;
            let mut state = state.clone();
            state.equate(signature, [result.clone(), value.clone()]);
            return Ok(vec![(Move::Value(value), state)]);
        }
        let Some(operator) =
            call.operator().filter(|operator| !operator.is_constructor() && !is_linear(signature, call))
        else {
            return Ok(vec![case(Move::Value(call.clone()), state.clone(), &[], call)]);
        };
        // No case is for a condition that is neither true nor false. The call would stay as it is, which can
        // only matter to another call.
        self.may_be_incomplete |= is_lazy(call)
            && has_stuck_part(&call.arguments()[0])
            && result.is_variable()
            && !state.calls.is_empty();
        let arguments = call.arguments();
        let mut state = state.clone();
        let supposing = |state: &State, condition: [Term; 2], value: &Term| {
            case(Move::Suppose(condition.clone()), state.clone(), &[condition], value)
        };
        let mut successor = || {
            let lesser = signature
                .fresh(&mut state.fresh, signature.naturals.expect("the call is about naturals").all);
            (signature.compute(Builtin::Successor, vec![lesser.clone()]), lesser)
        };
        Ok(match operator.builtin {
            _ if is_lazy(call) => [true, false]
                .map(|value| {
                    let condition = [arguments[0].clone(), signature.truth(value)];
                    supposing(&state, condition, &branch(signature, call, value))
                })
                .into(),
            _ if is_enumerated(call) => {
                // No case is for an argument that stays a call, or for numbers too large to calculate with.
                self.may_be_incomplete |= self.may_be_stuck || call.is_ground();
                let Some(variable) = call.variables().next() else { return Ok(Vec::new()) };
                let forms = constructions(signature, variable.sort(), &mut state.fresh);
                forms.into_iter().map(|form| supposing(&state, [variable.clone(), form], call)).collect()
            }
            Some(Builtin::Times) => {
                let (greater, lesser) = successor();
                let mut others = arguments.to_vec();
                let first_unknown = others.iter().position(|factor| factor.number().is_none());
                let factor = others.remove(first_unknown.expect("the product is not linear"));
                let others = signature.apply(operator, others);
                let sum = signature.compute(
                    Builtin::Plus,
                    vec![others.clone(), signature.apply(operator, vec![lesser, others])],
                );
                vec![
                    supposing(&state, [factor.clone(), signature.number(0u8)], &signature.number(0u8)),
                    supposing(&state, [factor, greater], &sum),
                ]
            }
            Some(Builtin::Power) => {
                let (greater, lesser) = successor();
                let [base, exponent] = [0, 1].map(|at| arguments[at].clone());
                let product = signature.compute(
                    Builtin::Times,
                    vec![base.clone(), signature.apply(operator, vec![base, lesser])],
                );
                vec![
                    supposing(&state, [exponent.clone(), signature.number(0u8)], &signature.number(1u8)),
                    supposing(&state, [exponent, greater], &product),
                ]
            }
            Some(builtin) => match call.variables().find(|variable| !is_number(signature, variable)) {
                Some(variable) if arguments[0] != arguments[1] => {
                    let forms = constructions(signature, variable.sort(), &mut state.fresh);
                    self.may_be_incomplete |= forms.iter().any(Term::is_variable);
                    forms
                        .into_iter()
                        .filter(|form| !form.is_variable())
                        .map(|form| supposing(&state, [variable.clone(), form], call))
                        .collect()
                }
                _ => {
                    let equal = self.when_equal(&mut state, arguments, meter).await?;
                    let value = if builtin == Builtin::Equal {
                        equal
                    } else {
                        signature.compute(Builtin::Not, vec![equal])
                    };
                    vec![case(Move::Value(value.clone()), state, &[], &value)]
                }
            },
            None => {
                let mut cases = Vec::new();
                if self.may_be_stuck {
                    cases.push(case(Move::Stay, state.clone(), &[], call));
                }
                for rule in self.rewriter.rules.iter().filter(|rule| rule.left.operator() == Some(operator)) {
                    let mut state = state.clone();
                    let [left, right] = signature.renamed([&rule.left, &rule.right], &mut state.fresh);
                    cases.push(case(Move::Equation(rule.equation), state, &[[call.clone(), left]], &right));
                }
                cases
            }
        })
    }

    /// A condition on numbers under which two terms are equal, if only numbers are unknown in them.
    async fn when_equal(&mut self, state: &mut State, sides: &[Term], meter: &Meter) -> Result<Term, Limit> {
        let signature = self.signature;
        let mut numbers = Vec::new();
        // With a variable for every number, a unifier can only say which of them are the same.
        let sides = [0, 1].map(|at| hide_numbers(signature, &sides[at], &mut numbers, &mut state.fresh));
        let variables = Vec::from_iter(numbers.iter().map(|(variable, _)| variable.clone()));
        let found = unifiers(
            signature,
            &[sides],
            &variables,
            state.fresh,
            super::MAX_STATES,
            meter,
            &mut Recorder::off(),
        )
        .await?;
        self.may_be_incomplete |= !found.is_complete;
        let join = |builtin, unit: bool, parts: Vec<Term>| {
            parts
                .into_iter()
                .reduce(|a, b| signature.compute(builtin, vec![a, b]))
                .unwrap_or(signature.truth(unit))
        };
        let condition = |images: &[Term]| {
            let number = |at: usize| {
                let (_, number) = &numbers[at];
                number
            };
            let equal = images.iter().enumerate().filter_map(|(at, image)| {
                let first = images.iter().position(|other| other == image).filter(|&first| first < at);
                let other = if image.is_ground() { image } else { number(first?) };
                Some(signature.compute(Builtin::Equal, vec![number(at).clone(), other.clone()]))
            });
            join(Builtin::And, true, equal.collect())
        };
        Ok(join(Builtin::Or, false, found.all.iter().map(|unifier| condition(&unifier.images)).collect()))
    }
}

/// Puts a fresh variable for each number or computed part, and adds the two to `numbers`.
fn hide_numbers(
    signature: &Signature,
    term: &Term,
    numbers: &mut Vec<(Term, Term)>,
    fresh: &mut u32,
) -> Term {
    if is_computed(term) || is_number(signature, term) {
        let variable = signature.fresh(
            fresh,
            signature
                .naturals
                .filter(|_| is_number(signature, term))
                .map_or(term.sort(), |naturals| naturals.all),
        );
        numbers.push((variable.clone(), term.clone()));
        return variable;
    }
    let arguments =
        term.arguments().iter().map(|argument| hide_numbers(signature, argument, numbers, fresh)).collect();
    signature.with_arguments(term, arguments)
}
