//! Checking an instance against its model and scope, as they were read. Nothing is taken from the
//! translation: not the bounds, nor the orders that they fix.

mod evaluator;
#[cfg(test)]
mod tests;

pub use evaluator::Evaluator;

use crate::topics::alloy::syntax::relational::{Expr, RelationId};
use crate::topics::alloy::syntax::{Model, Scope};

/// Whether the evaluator's instance keeps to the scope and satisfies the model and the goal. `None` if the
/// evaluator runs out of room.
pub async fn is_instance(
    mut evaluator: Evaluator<'_>,
    model: &Model,
    goal: &Expr,
    scope: &Scope,
) -> Option<bool> {
    let sizes = scope.sizes(model).ok()?;
    let keeps_scope = |id: RelationId| evaluator.has_size(id, sizes[id.0].atoms, sizes[id.0].is_exact);
    let mut holds = evaluator.has_integers(scope.bitwidth())
        && model.hierarchy().into_iter().all(keeps_scope)
        && model.ordered().all(|order| evaluator.is_total_order(order));
    for formula in model.structure.iter().chain(&model.declarations).chain(&model.facts).chain([goal]) {
        holds = holds && evaluator.holds(formula).await?;
    }
    Some(holds)
}
