//! A solution as it is written.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::report;
use crate::topics::sets::engine::Solution;
use crate::topics::sets::syntax::{Shape, Term, Variable, spell};

/// In bytes.
const ROOM: usize = 16 << 20;

fn is_named(term: &Term) -> bool {
    matches!(term.shape(), Shape::Variable(Variable::Named(_)))
}

/// The fresh variables are numbered in the order in which they are met, past any such names that the user
/// took.
pub fn written(variables: &[Term], solution: &Solution) -> report::Solution {
    let taken = Vec::from_iter(
        variables
            .iter()
            .filter(|variable| is_named(variable))
            .map(Term::to_string)
            .filter(|name| name.starts_with("_N")),
    );
    let mut unused = (1..)
        .map(|number| Term::new(Shape::Variable(Variable::Fresh { number, generation: 0 })))
        .filter(|variable| !taken.contains(&variable.to_string()));
    let mut names = IndexMap::<Term, Term, FxBuildHasher>::default();
    let mut rename = |term: &Term| {
        term.map_variables(&mut |variable| match is_named(variable) {
            true => variable.clone(),
            false => names
                .entry(variable.clone())
                .or_insert_with(|| unused.next().expect("they never run out"))
                .clone(),
        })
    };
    let named = |values: &[Term]| {
        Vec::from_iter(
            variables
                .iter()
                .cloned()
                .zip(values.iter().cloned())
                .filter(|(variable, value)| is_named(variable) && variable != value),
        )
    };
    let bindings = named(&solution.images)
        .iter()
        .map(|(variable, image)| (variable.to_string(), spell(&rename(image), ROOM)))
        .collect();
    let constraints =
        solution.constraints.iter().map(|constraint| spell(&constraint.map(&mut rename), ROOM)).collect();
    let witness = named(&solution.witness)
        .iter()
        .map(|(variable, value)| (variable.to_string(), spell(value, ROOM)))
        .collect();
    report::Solution { bindings, constraints: Some(constraints), witness: Some(witness), diagrams: None }
}

/// A key that is the same for two solutions that differ only in the order of their constraints.
pub fn fingerprint(solution: &report::Solution) -> String {
    let bindings = solution.bindings.iter().map(|(variable, value)| format!("{variable} = {value}"));
    let mut parts = Vec::from_iter(bindings.chain(solution.constraints.iter().flatten().cloned()));
    parts.sort();
    parts.join(" & ")
}
