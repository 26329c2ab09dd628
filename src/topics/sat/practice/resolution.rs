//! Resolution by hand: two clauses at a time, until the empty clause or until nothing new follows.

use super::writer::ClauseWriter;
use crate::logic::{Atoms, Literal, Printer, resolve, sorted};
use crate::report::board::{Arrangement, Group, Kind, Section, Token};
use crate::text::{Message, message};
use crate::tool::practice::{Ending, Game, GameRule, Move};

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    Resolve,
    Saturated,
}

impl GameRule for Rule {
    fn takes(self) -> &'static [Kind] {
        match self {
            Rule::Resolve => &[Kind::Clause, Kind::Clause],
            Rule::Saturated => &[],
        }
    }
}

pub struct Resolution<'a> {
    writer: ClauseWriter<'a>,
    clauses: Vec<Vec<Literal>>,
    is_saturated: bool,
}

impl<'a> Resolution<'a> {
    pub fn new(clauses: Vec<Vec<Literal>>, atoms: &'a Atoms, printer: Printer) -> Self {
        Resolution { writer: ClauseWriter { atoms, printer }, clauses, is_saturated: false }
    }

    fn clash(&self, a: usize, b: usize) -> Option<Literal> {
        self.clauses[a].iter().copied().find(|&literal| self.clauses[b].contains(&!literal))
    }

    /// The pair with the shortest resolvent that says something new.
    fn best_pair(&self) -> Option<Vec<usize>> {
        let pairs = (0..self.clauses.len()).rev().flat_map(|b| (0..b).map(move |a| (a, b)));
        let resolvents = pairs.filter_map(|(a, b)| {
            Some((resolve(&self.clauses[a], &self.clauses[b], self.clash(a, b)?.variable())?, vec![a, b]))
        });
        let is_new =
            |new: &[Literal]| !self.clauses.iter().any(|old| old.iter().all(|literal| new.contains(literal)));
        resolvents
            .filter(|(resolvent, _)| is_new(resolvent))
            .min_by_key(|(resolvent, _)| resolvent.len())
            .map(|(_, pair)| pair)
    }
}

impl Game for Resolution<'_> {
    type Rule = Rule;

    fn rules(&self) -> &'static [Rule] {
        &[Rule::Resolve, Rule::Saturated]
    }

    fn board(&self) -> Vec<Section> {
        let clause = |(index, literals): (usize, &Vec<Literal>)| {
            Group::new(
                Some(index + 1),
                [Token::new(self.writer.set(literals), Kind::Clause, index + 1, index)],
            )
        };
        vec![Section::new("board.clauses", Arrangement::Flow, self.clauses.iter().enumerate().map(clause))]
    }

    fn play(&mut self, _: Rule, tokens: &[usize]) -> Result<Message, Message> {
        let &[a, b] = tokens else {
            self.is_saturated = self.best_pair().is_none();
            return if self.is_saturated {
                Ok(message!("play.saturated"))
            } else {
                Err(message!("play.not-saturated"))
            };
        };
        let literal = self.clash(a, b).ok_or_else(|| message!("play.no-clash"))?;
        let resolvent = resolve(&self.clauses[a], &self.clauses[b], literal.variable())
            .ok_or_else(|| message!("play.two-clashes"))?;
        let clause = self.writer.set(&resolvent);
        if let Some(known) = self.clauses.iter().position(|known| sorted(known) == sorted(&resolvent)) {
            return Err(message!("play.known-clause", clause = clause, number = known + 1));
        }
        self.clauses.push(resolvent);
        Ok(message!(
            "play.resolve",
            atom = self.writer.literal(literal.variable().literal(true)),
            clause = clause
        ))
    }

    fn advice(&self) -> Move<Rule> {
        self.best_pair().map_or((Rule::Saturated, Vec::new()), |pair| (Rule::Resolve, pair))
    }

    fn ending(&self) -> Option<Ending> {
        if self.clauses.iter().any(Vec::is_empty) {
            Some(Ending::NoModel)
        } else {
            self.is_saturated.then_some(Ending::Model)
        }
    }
}
