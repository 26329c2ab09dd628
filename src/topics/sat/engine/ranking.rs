//! The best variable by some score, without looking at every variable every time. It is a
//! tournament: each group's winner is remembered until the score of one of its players changes.

use std::cmp::Reverse;

use crate::logic::Variable;

const GROUP: usize = 16;

type Winner = Option<(i64, Reverse<Variable>)>;

pub struct Ranking {
    variables: usize,
    /// Each round's winners, up to the final. `None` is a group that has to play again, and then so
    /// have all the groups above it.
    rounds: Vec<Vec<Option<Winner>>>,
}

impl Ranking {
    pub fn new(variables: usize) -> Ranking {
        let first = variables.div_ceil(GROUP).max(1);
        let sizes =
            std::iter::successors(Some(first), |&groups| (groups > 1).then(|| groups.div_ceil(GROUP)));
        Ranking { variables, rounds: sizes.map(|groups| vec![None; groups]).collect() }
    }

    /// Notes that the variable's score may have changed.
    pub fn rescore(&mut self, variable: Variable) {
        let mut group = variable.index();
        for round in &mut self.rounds {
            group /= GROUP;
            if round[group].take().is_none() {
                break;
            }
        }
    }

    /// The first variable with the highest score. A ranking must always be asked with the same `score`.
    pub fn best(&mut self, score: impl Fn(Variable) -> Option<i64>) -> Option<Variable> {
        self.play(self.rounds.len() - 1, 0, &score).map(|(_, Reverse(variable))| variable)
    }

    fn play(&mut self, round: usize, group: usize, score: &impl Fn(Variable) -> Option<i64>) -> Winner {
        if let Some(winner) = self.rounds[round][group] {
            return winner;
        }
        let players = |all: usize| (group * GROUP..all).take(GROUP);
        let winner = match round.checked_sub(1) {
            Some(below) => {
                players(self.rounds[below].len()).filter_map(|group| self.play(below, group, score)).max()
            }
            None => players(self.variables)
                .map(Variable::new)
                .filter_map(|variable| Some((score(variable)?, Reverse(variable))))
                .max(),
        };
        self.rounds[round][group] = Some(winner);
        winner
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_winner_is_the_one_that_a_scan_finds() {
        let (mut scores, mut ranking) = (vec![None; 700], Ranking::new(700));
        for turn in 0..5000 {
            let changed = turn * 389 % 700;
            scores[changed] = (turn % 3 > 0).then_some((turn * 7919 % 1009) as i64);
            ranking.rescore(Variable::new(changed));
            let top = scores.iter().max().unwrap();
            let expected = top.and(scores.iter().position(|score| score == top)).map(Variable::new);
            assert_eq!(ranking.best(|variable| scores[variable.index()]), expected);
        }
    }
}
