//! The Davis–Putnam–Logemann–Loveland procedure: simplify while a rule applies, and otherwise try
//! an atom both ways. The clauses are unsatisfiable when every branch ends in the empty clause.
//!
//! Textbooks write the split as two recursive calls. Here the open splits are kept in a
//! [`SearchTree`], so that a deep search cannot overflow the stack.

use super::Answer;
use super::clause_set::ClauseSet;
use super::search_tree::SearchTree;
use super::step::Step;
use crate::logic::Literal;
use crate::run::{Meter, Recorder};

pub async fn dpll(mut set: ClauseSet, meter: &Meter, steps: &mut Recorder<'_, Step>) -> Answer {
    let mut tree = SearchTree::new(&set, meter);
    loop {
        if set.is_empty() {
            set.record_empty_set(steps);
            return Answer::Satisfiable(set.model());
        } else if let Some(empty) = set.empty_clause() {
            tree.close_branch(empty, &set, steps);
            if tree.is_closed() {
                return Answer::Unsatisfiable(tree.into_proof());
            }
            tree.backtrack(&mut set, steps);
        } else if let Some(unit) = set.unit_clause() {
            set.unit_rule(unit, steps);
        } else if let Some(literal) = set.pure_literal() {
            set.pure_literal_rule(literal, steps);
        } else {
            let literal = choose_literal(&mut set);
            tree.split(literal, &mut set, steps);
        }
        meter.spend(set.take_work()).await;
    }
}

/// The atom that occurs most often (the DLCS score). It is tried as true first.
fn choose_literal(set: &mut ClauseSet) -> Literal {
    set.best_atom(|plain, negated| plain + negated).literal(true)
}
