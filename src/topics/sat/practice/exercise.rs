//! Random sets of clauses, of two or three literals, none of which follows from another.

use crate::logic::{Formula, Junction};
use crate::tool::practice::{Exercise, Generator, proposition, truth_column};

/// It has at most one model, so that a search cannot be lucky.
pub fn solving_exercise(generator: &mut Generator) -> Option<Exercise> {
    random_clauses(generator, 1)
}

pub fn refuting_exercise(generator: &mut Generator) -> Option<Exercise> {
    random_clauses(generator, 0)
}

fn random_clauses(Generator { random, level }: &mut Generator, most_models: u32) -> Option<Exercise> {
    let implies = |p: &Formula, q: &Formula| truth_column(p) & !truth_column(q) == 0;
    let atoms = 2 + *level;
    let mut clauses = Vec::new();
    while clauses.len() < 3 + 2 * *level as usize {
        let chosen = Vec::from_iter((0..atoms).filter(|_| random.bool()).map(proposition));
        let literals = chosen.iter().map(|atom| if random.bool() { atom.clone() } else { atom.negated() });
        let clause = Formula::join(Junction::Or, literals);
        let is_new = clauses.iter().all(|other| !implies(other, &clause) && !implies(&clause, other));
        if (2..=3).contains(&chosen.len()) && is_new {
            clauses.push(clause);
        }
        // A set that can take no further clause is begun again, sooner or later.
        if random.u32(..200) == 0 {
            return None;
        }
    }
    let models =
        truth_column(&Formula::join(Junction::And, clauses.iter().cloned())).count_ones() >> (5 - atoms);
    (models <= most_models).then_some(Exercise { premises: clauses, conclusion: None })
}
