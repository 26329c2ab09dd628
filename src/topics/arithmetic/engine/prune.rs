//! Dropping the constraints that make no difference where they stand, after Dillig, Dillig and Aiken.
//! A part of a conjunction matters only where the other parts hold, and a part of a disjunction only
//! where they fail. If its value is fixed there, it can be replaced by that value.

use super::condition::Condition;
use super::decide::{Decider, Decision};
use crate::logic::{Junction, Literal, Numbers};
use crate::run::{Meter, Recorder};

/// A larger condition is left alone. So is the rest of one that has taken this many tests of constraints.
const MAX_CONSTRAINTS: usize = 150;
const MAX_PROPOSALS: usize = 1200;

struct Pruner<'a> {
    decider: Decider,
    numbers: Numbers,
    /// What holds where the current part matters.
    context: Vec<Literal>,
    meter: &'a Meter,
}

/// The result is equivalent to `condition` wherever `given` holds.
pub async fn prune(condition: &Condition, given: &Condition, numbers: Numbers, meter: &Meter) -> Condition {
    if !(2..=MAX_CONSTRAINTS).contains(&(condition.constraints().len() + given.constraints().len().min(1))) {
        return condition.clone();
    }
    let mut pruner =
        Pruner { decider: Decider::new(numbers).within(MAX_PROPOSALS), numbers, context: Vec::new(), meter };
    let given = pruner.encode(given);
    pruner.context.push(given);
    pruner.prune(condition.clone()).await
}

impl Pruner<'_> {
    fn encode(&mut self, condition: &Condition) -> Literal {
        self.decider.encode(&condition.to_formula(None, self.numbers))
    }

    async fn is_impossible(&mut self, literal: Literal) -> bool {
        let assumptions = [&self.context[..], &[literal]].concat();
        matches!(
            self.decider.decide(&assumptions, self.meter, &mut Recorder::off()).await,
            Ok(Decision::Unsat(_))
        )
    }

    async fn prune(&mut self, condition: Condition) -> Condition {
        let literal = self.encode(&condition);
        for value in [false, true] {
            if self.is_impossible(if value { !literal } else { literal }).await {
                return Condition::constant(value);
            }
        }
        let Condition::Junction(junction, mut operands) = condition else { return condition };
        let mut literals: Vec<Literal> = operands.iter().map(|operand| self.encode(operand)).collect();
        // The last go first, so that of two that say the same the earlier one stays.
        for index in (0..operands.len()).rev() {
            let length = self.context.len();
            let others = literals.iter().enumerate().filter(|&(other, _)| other != index);
            self.context
                .extend(others.map(|(_, &other)| if junction == Junction::And { other } else { !other }));
            operands[index] = Box::pin(self.prune(operands[index].clone())).await;
            literals[index] = self.encode(&operands[index]);
            self.context.truncate(length);
        }
        Condition::join(junction, operands)
    }
}
