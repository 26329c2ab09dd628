//! Random formulas about a dense order, with one quantifier or two.

use crate::logic::{Atom, Connective, Formula, Junction, Quantifier, Relation, Term};
use crate::tool::practice::{Exercise, Generator};

fn comparison(relation: Relation, sides: [&str; 2]) -> Formula {
    Formula::atom(Atom::Relation(relation, sides.map(|name| Term::Variable(name.into())).into()))
}

pub fn dlo_exercise(Generator { random, level }: &mut Generator) -> Option<Exercise> {
    const RELATIONS: [Relation; 4] = [Relation::Less, Relation::Less, Relation::AtMost, Relation::Equal];
    let is_nested = *level == 3;
    let others = ["a", if is_nested { "y" } else { "b" }, "c"];
    let mut bounds = Vec::new();
    for other in others.into_iter().take(2 + *level as usize / 2) {
        let mut sides = ["x", other];
        sides.rotate_left(random.u32(..2) as usize);
        bounds.push(comparison(RELATIONS[random.u32(..*level + 1) as usize], sides));
    }
    let formula = if *level > 1 && random.bool() {
        let last = bounds.pop()?;
        let body = Formula::binary(Connective::Implies, Formula::join(Junction::And, bounds), last);
        Formula::quantified(Quantifier::Forall, "x".into(), body)
    } else {
        Formula::quantified(Quantifier::Exists, "x".into(), Formula::join(Junction::And, bounds))
    };
    if !is_nested {
        return Some(Exercise::of(formula));
    }
    let body = Formula::join(Junction::And, [comparison(Relation::Less, ["y", "b"]), formula]);
    Some(Exercise::of(Formula::quantified(Quantifier::Exists, "y".into(), body)))
}
