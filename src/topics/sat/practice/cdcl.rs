//! CDCL by hand. A conflict is resolved in any order, and any clause with one literal of the last level
//! may be learnt, not only that of the first UIP.

use super::writer::ClauseWriter;
use crate::logic::{Atoms, Literal, Printer, Variable, resolve};
use crate::report::board::{Arrangement, Group, Kind, Section, Token};
use crate::text::{Message, message};
use crate::tool::practice::{Ending, Game, GameRule, Move};

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    Decide,
    Propagate,
    Analyse,
    Learn,
    Backjump,
}

impl GameRule for Rule {
    fn takes(self) -> &'static [Kind] {
        match self {
            Rule::Decide | Rule::Propagate | Rule::Analyse => &[Kind::Literal],
            Rule::Learn => &[],
            Rule::Backjump => &[Kind::Level],
        }
    }
}

struct Assigned {
    literal: Literal,
    level: usize,
    /// The clause that forced it.
    reason: Option<usize>,
}

enum Stage {
    Searching,
    /// With the false clause, as resolved so far.
    Analysing(Vec<Literal>),
    /// The last clause has just been learnt.
    Jumping,
}

pub struct Cdcl<'a> {
    writer: ClauseWriter<'a>,
    clauses: Vec<Vec<Literal>>,
    trail: Vec<Assigned>,
    stage: Stage,
}

impl<'a> Cdcl<'a> {
    pub fn new(clauses: Vec<Vec<Literal>>, atoms: &'a Atoms, printer: Printer) -> Self {
        let mut game = Cdcl {
            writer: ClauseWriter { atoms, printer },
            clauses,
            trail: Vec::new(),
            stage: Stage::Searching,
        };
        game.look_for_conflict();
        game
    }

    fn assignment(&self, literal: Literal) -> Option<&Assigned> {
        self.trail.iter().find(|entry| entry.literal.variable() == literal.variable())
    }

    fn value(&self, literal: Literal) -> Option<bool> {
        self.assignment(literal).map(|entry| entry.literal == literal)
    }

    fn level(&self) -> usize {
        self.trail.last().map_or(0, |entry| entry.level)
    }

    fn levels<'c>(&'c self, clause: &'c [Literal]) -> impl Iterator<Item = usize> + 'c {
        clause.iter().filter_map(|&literal| Some(self.assignment(literal)?.level))
    }

    /// Each literal that some clause forces, with that clause.
    fn forced(&self) -> impl Iterator<Item = (Literal, usize)> {
        self.clauses.iter().enumerate().filter_map(|(index, clause)| {
            let not_false = clause.iter().copied().filter(|&literal| self.value(literal) != Some(false));
            let [only] = Vec::from_iter(not_false)[..] else {
                return None;
            };
            self.value(only).is_none().then_some((only, index))
        })
    }

    fn look_for_conflict(&mut self) {
        let conflict = self
            .clauses
            .iter()
            .find(|clause| clause.iter().all(|&literal| self.value(literal) == Some(false)));
        self.stage = conflict.cloned().map_or(Stage::Searching, Stage::Analysing);
    }

    fn assign(&mut self, literal: Literal, reason: Option<usize>) {
        self.trail.push(Assigned { literal, level: self.level() + usize::from(reason.is_none()), reason });
        self.look_for_conflict();
    }

    fn is_asserting(&self, clause: &[Literal]) -> bool {
        self.levels(clause).filter(|&level| level == self.level()).count() == 1
    }

    /// The lowest level at which the learnt clause has one literal left.
    fn asserting_level(&self) -> usize {
        self.clauses
            .last()
            .and_then(|learnt| self.levels(learnt).filter(|&level| level < self.level()).max())
            .unwrap_or(0)
    }

    fn search(&mut self, rule: Rule, literal: Literal) -> Result<Message, Message> {
        if self.value(literal).is_some() {
            return Err(self.writer.say("play.assigned", literal));
        }
        let reason = self.forced().find(|&(forced, _)| forced == literal).map(|(_, clause)| clause);
        if rule == Rule::Decide && self.forced().next().is_some() {
            return Err(message!("play.must-propagate"));
        }
        if rule == Rule::Propagate && reason.is_none() {
            return Err(self.writer.say("play.not-forced", literal));
        }
        self.assign(literal, reason);
        Ok(match reason {
            Some(clause) => message!("rule.propagate.note", number = clause + 1),
            None => message!("play.decide", level = self.level()),
        })
    }

    fn analyse(&mut self, clause: &[Literal], literal: Literal) -> Result<Message, Message> {
        let assigned = self.assignment(literal).filter(|entry| clause.contains(&!entry.literal));
        let reason = assigned.ok_or_else(|| self.writer.say("play.not-in-conflict", literal))?.reason;
        let reason = reason.ok_or_else(|| self.writer.say("play.no-reason", literal))?;
        let resolvent =
            resolve(clause, &self.clauses[reason], literal.variable()).expect("all its literals are false");
        let note = message!("play.analyse", number = reason + 1, clause = self.writer.set(&resolvent));
        self.stage = Stage::Analysing(resolvent);
        Ok(note)
    }
}

impl Game for Cdcl<'_> {
    type Rule = Rule;

    fn rules(&self) -> &'static [Rule] {
        match self.stage {
            Stage::Searching => &[Rule::Propagate, Rule::Decide],
            Stage::Analysing(_) => &[Rule::Analyse, Rule::Learn],
            Stage::Jumping => &[Rule::Backjump],
        }
    }

    fn board(&self) -> Vec<Section> {
        let set = |number, clause: &[Literal]| {
            Group::new(
                number,
                clause
                    .iter()
                    .map(|&literal| Token { value: self.value(literal), ..self.writer.token(literal) }),
            )
        };
        let level = |level: usize| {
            let literals = self
                .trail
                .iter()
                .filter(|entry| entry.level == level)
                .map(|entry| Token::fixed(self.writer.literal(entry.literal)));
            Group::new(
                None,
                [Token::new(format!("@{level}"), Kind::Level, level, level)].into_iter().chain(literals),
            )
        };
        let open = (0..self.writer.atoms.len())
            .map(Variable::new)
            .filter(|atom| self.value(atom.literal(true)).is_none());
        let open = open
            .map(|atom| Group::new(None, [true, false].map(|sign| self.writer.token(atom.literal(sign)))));
        vec![
            Section::new(
                "board.clauses",
                Arrangement::Sets,
                self.clauses.iter().zip(1..).map(|(clause, number)| set(Some(number), clause)),
            ),
            match &self.stage {
                Stage::Analysing(clause) => {
                    Section::new("board.conflict", Arrangement::Sets, [set(None, clause)])
                }
                _ => Section::new("board.open", Arrangement::Flow, open),
            },
            Section::new("heading.trail", Arrangement::Lines, (0..=self.level()).map(level)),
        ]
    }

    fn play(&mut self, rule: Rule, tokens: &[usize]) -> Result<Message, Message> {
        match (&self.stage, tokens) {
            (Stage::Searching, _) => self.search(rule, Literal::from_index(tokens[0])),
            (Stage::Analysing(clause), &[index]) => self.analyse(&clause.clone(), Literal::from_index(index)),
            (Stage::Analysing(clause), _) if self.is_asserting(clause) => {
                let note =
                    message!("play.learn", clause = self.writer.set(clause), number = self.clauses.len() + 1);
                self.clauses.push(clause.clone());
                self.stage = Stage::Jumping;
                Ok(note)
            }
            (Stage::Analysing(_), _) => Err(message!("play.not-asserting", level = self.level())),
            (Stage::Jumping, &[level]) if level == self.asserting_level() => {
                self.trail.retain(|entry| entry.level <= level);
                self.look_for_conflict();
                Ok(message!("play.backjump", level = level))
            }
            (Stage::Jumping, _) => Err(message!("play.wrong-level")),
        }
    }

    fn advice(&self) -> Move<Rule> {
        match &self.stage {
            Stage::Jumping => (Rule::Backjump, vec![self.asserting_level()]),
            Stage::Analysing(clause) if self.is_asserting(clause) => (Rule::Learn, Vec::new()),
            Stage::Analysing(clause) => {
                let latest =
                    self.trail.iter().map(|entry| !entry.literal).rfind(|literal| clause.contains(literal));
                (Rule::Analyse, latest.into_iter().map(Literal::index).collect())
            }
            Stage::Searching => {
                let unmet = self
                    .clauses
                    .iter()
                    .filter(|clause| clause.iter().all(|&literal| self.value(literal) != Some(true)));
                let open = unmet
                    .flatten()
                    .filter(|&&literal| self.value(literal).is_none())
                    .take(1)
                    .map(|literal| literal.index());
                match self.forced().next() {
                    Some((literal, _)) => (Rule::Propagate, vec![literal.index()]),
                    None => (Rule::Decide, open.collect()),
                }
            }
        }
    }

    fn ending(&self) -> Option<Ending> {
        match self.stage {
            Stage::Analysing(_) if self.level() == 0 => Some(Ending::NoModel),
            _ => self
                .clauses
                .iter()
                .all(|clause| clause.iter().any(|&literal| self.value(literal) == Some(true)))
                .then_some(Ending::Model),
        }
    }
}
