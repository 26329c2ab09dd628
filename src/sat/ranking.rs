//! The best variable by some score, without looking at every variable every time: the winner of each
//! group of variables is remembered until one of the group's scores changes.

use std::cmp::Reverse;

use crate::logic::Variable;

const GROUP: usize = 256;

type Winner = Option<(i64, Reverse<Variable>)>;

pub struct Ranking {
    variables: usize,
    /// `None` for a group that has to be looked at again.
    winners: Vec<Option<Winner>>,
}

impl Ranking {
    pub fn new(variables: usize) -> Ranking {
        Ranking { variables, winners: vec![None; variables.div_ceil(GROUP)] }
    }

    pub fn rescore(&mut self, variable: Variable) {
        self.winners[variable.index() / GROUP] = None;
    }

    /// The first variable with the highest score. A ranking must always be asked with the same `score`.
    pub fn best(&mut self, score: impl Fn(Variable) -> Option<i64>) -> Option<Variable> {
        let winners = self.winners.iter_mut().enumerate().map(|(group, winner)| {
            let members = (group * GROUP..self.variables).take(GROUP).map(Variable::new);
            *winner.get_or_insert_with(|| {
                members.filter_map(|variable| Some((score(variable)?, Reverse(variable)))).max()
            })
        });
        winners.max()?.map(|(_, Reverse(variable))| variable)
    }
}
