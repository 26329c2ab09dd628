//! Random formulas with quantifiers, and random arguments for tableaux.

use super::tasks::{is_prenex, is_skolem};
use crate::logic::{Atom, Formula, Quantifier, Shape, Term};
use crate::tool::practice::{Exercise, Generator, truth_column, variable};

pub fn prenex_exercise(generator: &mut Generator) -> Option<Exercise> {
    let formula = random_quantified(generator, generator.level + 1, 0);
    (!is_prenex(&formula)).then(|| Exercise::of(formula))
}

pub fn skolem_exercise(generator: &mut Generator) -> Option<Exercise> {
    let formula = random_quantified(generator, generator.level + 1, 0);
    let has = |wanted| {
        formula
            .subformulas()
            .any(|part| matches!(part.shape(), Shape::Quantified(quantifier, ..) if *quantifier == wanted))
    };
    (has(Quantifier::Exists) && has(Quantifier::Forall) && !is_skolem(&formula))
        .then(|| Exercise::of(formula))
}

/// A valid argument that needs every premise.
pub fn tableau_exercise(generator: &mut Generator) -> Option<Exercise> {
    let level = generator.level;
    let mut random_line = || generator.tree(1 + level / 3, 2 + level.min(2));
    let premises = Vec::from_iter((0..level.min(2) + level / 3).map(|_| random_line()));
    let conclusion = random_line();
    let rows_without = |left_out: Option<usize>| {
        let kept = premises.iter().enumerate().filter(|&(index, _)| Some(index) != left_out);
        kept.fold(!0, |rows, (_, premise)| rows & truth_column(premise))
    };
    let follows_without = |left_out| rows_without(left_out) & !truth_column(&conclusion) == 0;
    let is_apt = rows_without(None) != 0
        && follows_without(None)
        && !(0..premises.len()).map(Some).any(follows_without)
        && !premises.contains(&conclusion);
    is_apt.then_some(Exercise { premises, conclusion: Some(conclusion) })
}

/// Each quantifier's variable is used. At level 1, no two of them have the same.
fn random_quantified(generator: &mut Generator, quantifiers: u32, bound: u32) -> Formula {
    let atom = |generator: &mut Generator, last: u32| {
        let other = (last > 0).then(|| generator.random.u32(..last));
        let symbol =
            if other.is_some() { ["R", "S"] } else { ["P", "Q"] }[generator.random.u32(..2) as usize];
        Formula::atom(Atom::apply(
            &symbol.into(),
            other.into_iter().chain([last]).map(|index| Term::Variable(variable(index))).collect(),
        ))
    };
    if quantifiers == 0 {
        return atom(generator, bound - 1);
    } else if bound == 0 && generator.random.bool() && quantifiers > 1 {
        let p = random_quantified(generator, 1, 0);
        let q = random_quantified(generator, quantifiers - 1, 0);
        let q = if generator.level == 1 { q.rename_bound(variable(1)) } else { q };
        return generator.join(p, q, false);
    }
    let mut body = random_quantified(generator, quantifiers - 1, bound + 1);
    if quantifiers > 1 {
        let side_atom = atom(generator, bound);
        body = generator.join(side_atom, body, false);
    }
    Formula::quantified(
        if generator.random.bool() { Quantifier::Forall } else { Quantifier::Exists },
        variable(bound),
        body,
    )
}
