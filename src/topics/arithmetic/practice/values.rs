//! The search for rational numbers that make a formula true.

use crate::logic::{Atom, Atoms, Formula, Numbers, Shape, Term};
use crate::run::{BoxFuture, Recorder};
use crate::text::message;
use crate::topics::arithmetic::check::same_in_dense_orders;
use crate::topics::arithmetic::engine::decide::{Decider, Decision};
use crate::topics::arithmetic::engine::{Domain, Eliminator};
use crate::topics::normal_forms::practice::{Method, Query, Search, describe_truth, describe_values};

pub fn search(query: Query<'_>) -> BoxFuture<'_, Search> {
    Box::pin(async { find_values(query).await.unwrap_or(Search::Unknown) })
}

/// `None` if it meets a limit.
async fn find_values(Query { formula, context, checks, .. }: Query<'_>) -> Option<Search> {
    let meter = &context.meter;
    let mut eliminator =
        Eliminator { domain: Domain::Rationals, meter, steps: Recorder::off(), progress: Box::new(|_| ()) };
    let mut decider = Decider::new(Numbers::Rationals);
    let literal = decider.encode(&eliminator.eliminate(formula.clone(), 0).await.ok()?);
    let Decision::Sat(values, true_propositions) =
        decider.decide(&[literal], meter, &mut Recorder::off()).await.ok()?
    else {
        checks.add(Method::OrderTypes, same_in_dense_orders(formula, &Formula::constant(false), meter).await);
        return Some(Search::NoModel);
    };

    let printer = context.printer();
    let mut instance = formula.clone();
    let mut phrases = Vec::new();
    for name in formula.free_variables() {
        let value = Term::number(&values.get(&name).cloned().unwrap_or_default());
        phrases.push(message!("quoted", text = format!("{name} = {}", printer.term(&value))));
        instance = instance.substitute(&name, &value);
    }
    let truth = |atom: &Atom| {
        atom.arguments().is_empty().then(|| true_propositions.iter().any(|name| **name == *atom.symbol()))
    };
    phrases.extend(
        Atoms::of([formula]).iter().filter_map(|atom| Some(describe_truth(printer.atom(atom), truth(atom)?))),
    );
    let instance = instance.map_atoms(&|atom| truth(atom).map_or(Shape::Atom(atom.clone()), Shape::Constant));
    checks.add(Method::Values, same_in_dense_orders(&instance, &Formula::constant(true), meter).await);
    Some(Search::Model(describe_values(phrases), None))
}
