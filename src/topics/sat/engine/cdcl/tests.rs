//! What no tool shows by itself: one solver asked many times, against brute force.

use fastrand::Rng;

use super::*;
use crate::run::finish;

const VARIABLES: usize = 10;

fn literals(count: usize, random: &mut Rng) -> Vec<Literal> {
    (0..count).map(|_| Variable::new(random.usize(..VARIABLES)).literal(random.bool())).collect()
}

fn holds(literal: &Literal, row: usize) -> bool {
    (row >> literal.variable().index() & 1 == 1) == literal.is_positive()
}

#[test]
fn clauses_and_assumptions_may_change_between_searches() {
    let (mut random, mut blamed_some) = (Rng::with_seed(7), 0);
    for _ in 0..200 {
        let (mut solver, mut models) = (Solver::new(VARIABLES), Vec::from_iter(0..1 << VARIABLES));
        while !models.is_empty() {
            let clause = literals(random.usize(1..=40).min(3) + random.usize(..2), &mut random);
            solver.add(&clause);
            models.retain(|&row| clause.iter().any(|literal| holds(literal, row)));
            let assumptions = literals(random.usize(..5), &mut random);
            let allow = |given: &[Literal], row| given.iter().all(|literal| holds(literal, row));
            match finish(solver.solve(&assumptions, &Meter::default())) {
                Outcome::Satisfiable(model) => {
                    let row = model.iter().rev().fold(0, |row, &value| 2 * row + usize::from(value));
                    assert!(models.contains(&row) && allow(&assumptions, row));
                }
                Outcome::Unsatisfiable(blamed) => {
                    assert!(blamed.iter().all(|literal| assumptions.contains(literal)));
                    assert!(!models.iter().any(|&row| allow(&blamed, row)));
                    blamed_some += usize::from(blamed.len() < assumptions.len());
                }
            }
        }
    }
    assert!(blamed_some > 100);
}

#[test]
fn trimming_keeps_just_what_the_live_clauses_rest_on() {
    let [p, q] = [0, 1].map(|index| Variable::new(index).literal(true));
    let mut proof = crate::topics::sat::engine::Proof::new(3);
    let input = ClauseId::new;
    let idle = proof.push(&[!p, !q], &[input(2)]);
    let used = proof.push(&[p, q], &[input(0)]);
    let mut live = [proof.push(&[q], &[used, input(1)])];
    proof.keep_ancestors(&mut live);
    let kept: Vec<_> = proof.lemmas().map(|lemma| (lemma.literals, lemma.antecedents)).collect();
    assert_eq!(kept, [(&[p, q][..], &[input(0)][..]), (&[q], &[idle, input(1)])]);
    assert_eq!((live[0], proof.core()), (used, vec![input(0), input(1)]));
}
