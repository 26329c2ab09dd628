//! The existential side of the laws: members that call for new variables. Each witness may call for more, so
//! this can go on for ever.

use rustc_hash::FxHashSet;

use super::laws::is_in;
use super::members::Members;
use super::store::{Store, generation};
use crate::topics::sets::syntax::{Constraint, Kind, Term};

/// A member that needs a witness, as `x` in the domain of `R` needs some `[x, y]` in `R`.
pub struct Demand {
    pub constraint: Constraint,
    pub member: Term,
}

impl Store {
    pub fn missing_witnesses(&self, members: &Members) -> Vec<Demand> {
        let mut missing = Vec::new();
        let with_pending = members.with_pending();
        for constraint in self.kept.iter().filter(|constraint| constraint.holds) {
            let (demanding, witnessed): (Vec<Term>, FxHashSet<Term>) =
                match (constraint.kind, &*constraint.arguments) {
                    (Kind::Pair, [x]) => (vec![x.clone()], FxHashSet::default()),
                    (kind @ (Kind::Dom | Kind::Ran), [r, a]) => (
                        members.of(a),
                        with_pending
                            .pairs(r)
                            .iter()
                            .map(|pair| pair[usize::from(kind == Kind::Ran)].clone())
                            .collect(),
                    ),
                    (Kind::Comp, [r, s, t]) => (
                        members.of(t).into_iter().filter(|member| member.as_pair().is_some()).collect(),
                        with_pending.composition(r, s).into_iter().collect(),
                    ),
                    _ => continue,
                };
            missing.extend(
                demanding
                    .into_iter()
                    .filter(|member| !witnessed.contains(member))
                    .map(|member| Demand { constraint: constraint.clone(), member }),
            );
        }
        missing
    }

    /// The constraints that give a member its witness, and their new variables.
    pub fn witness(&mut self, Demand { constraint, member }: &Demand) -> (Vec<Constraint>, Vec<Term>) {
        let new = self.fresh(generation(member) + 1);
        let arguments = &constraint.arguments;
        match (constraint.kind, member.as_pair()) {
            (Kind::Dom, _) => (vec![is_in(&Term::pair(member, &new), &arguments[0])], vec![new]),
            (Kind::Ran, _) => (vec![is_in(&Term::pair(&new, member), &arguments[0])], vec![new]),
            (_, Some([x, z])) => (
                vec![is_in(&Term::pair(x, &new), &arguments[0]), is_in(&Term::pair(&new, z), &arguments[1])],
                vec![new],
            ),
            (_, None) => {
                let second = self.fresh(generation(&new));
                (vec![Kind::Equal.of([member, &Term::pair(&new, &second)])], vec![new, second])
            }
        }
    }
}
