//! DP and DPLL by hand. They share the rules for unit clauses and pure literals; then one eliminates
//! an atom, and the other splits on it.

use super::writer::ClauseWriter;
use crate::logic::{Atoms, Literal, Printer, resolve, sorted};
use crate::report::board::{Arrangement, Group, Kind, Section, Token};
use crate::text::{Message, message};
use crate::tool::practice::{Ending, Game, GameRule, Move};

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    Unit,
    Pure,
    Eliminate,
    Split,
    Backtrack,
}

impl GameRule for Rule {
    fn takes(self) -> &'static [Kind] {
        if self == Rule::Backtrack { &[] } else { &[Kind::Literal] }
    }
}

const MAX_CLAUSES: usize = 300;

pub struct DavisPutnam<'a> {
    writer: ClauseWriter<'a>,
    may_split: bool,
    clauses: Vec<Vec<Literal>>,
    chosen: Vec<Literal>,
    /// The splits whose other case is untried.
    splits: Vec<Split>,
}

struct Split {
    /// The clauses as they were before it.
    clauses: Vec<Vec<Literal>>,
    /// Where its literal is in `chosen`.
    position: usize,
}

impl<'a> DavisPutnam<'a> {
    pub fn new(clauses: Vec<Vec<Literal>>, may_split: bool, atoms: &'a Atoms, printer: Printer) -> Self {
        DavisPutnam {
            writer: ClauseWriter { atoms, printer },
            may_split,
            clauses,
            chosen: Vec::new(),
            splits: Vec::new(),
        }
    }

    fn with(&self, literal: Literal) -> impl Iterator<Item = &Vec<Literal>> {
        self.clauses.iter().filter(move |clause| clause.contains(&literal))
    }

    fn has_failed(&self) -> bool {
        self.clauses.iter().any(Vec::is_empty)
    }

    fn assume(&mut self, literal: Literal, key: &'static str) -> Result<Message, Message> {
        self.chosen.push(literal);
        self.clauses.retain(|clause| !clause.contains(&literal));
        for clause in &mut self.clauses {
            clause.retain(|&other| other != !literal);
        }
        Ok(self.writer.say(key, literal))
    }

    fn eliminate(&mut self, literal: Literal) -> Result<Message, Message> {
        let pairs = self.with(literal).flat_map(|a| self.with(!literal).map(move |b| (a, b)));
        let mut next = Vec::from_iter(
            self.clauses
                .iter()
                .filter(|clause| !clause.contains(&literal) && !clause.contains(&!literal))
                .cloned(),
        );
        let kept = next.len();
        for resolvent in pairs.filter_map(|(a, b)| resolve(a, b, literal.variable())) {
            if next.len() == MAX_CLAUSES {
                return Err(message!("play.too-many", most = MAX_CLAUSES));
            }
            if next.iter().all(|known| sorted(known) != sorted(&resolvent)) {
                next.push(resolvent);
            }
        }
        self.clauses = next;
        Ok(message!(
            "play.eliminate",
            atom = self.writer.literal(literal.variable().literal(true)),
            count = self.clauses.len() - kept
        ))
    }
}

impl Game for DavisPutnam<'_> {
    type Rule = Rule;

    fn rules(&self) -> &'static [Rule] {
        if self.may_split {
            &[Rule::Unit, Rule::Pure, Rule::Split, Rule::Backtrack]
        } else {
            &[Rule::Unit, Rule::Pure, Rule::Eliminate]
        }
    }

    fn board(&self) -> Vec<Section> {
        let clauses = self
            .clauses
            .iter()
            .map(|clause| Group::new(None, clause.iter().map(|&literal| self.writer.token(literal))));
        let chosen =
            self.chosen.iter().map(|&literal| Group::new(None, [Token::fixed(self.writer.literal(literal))]));
        vec![
            Section::new("board.clauses", Arrangement::Sets, clauses),
            Section::new("board.chosen", Arrangement::Flow, chosen),
        ]
    }

    fn play(&mut self, rule: Rule, tokens: &[usize]) -> Result<Message, Message> {
        let Some(literal) = tokens.first().map(|&index| Literal::from_index(index)) else {
            let has_failed = self.has_failed();
            let Split { clauses, position } =
                self.splits.pop_if(|_| has_failed).ok_or_else(|| message!("play.no-empty-clause"))?;
            let tried = self.chosen.split_off(position)[0];
            self.clauses = clauses;
            return self.assume(!tried, "rule.backtrack.note");
        };
        if self.has_failed() {
            return Err(message!("play.must-backtrack"));
        }
        match rule {
            Rule::Unit if self.with(literal).all(|clause| clause.len() > 1) => {
                Err(self.writer.say("play.not-unit", literal))
            }
            Rule::Unit => self.assume(literal, "rule.unit.note"),
            Rule::Pure if self.with(!literal).next().is_some() => {
                Err(self.writer.say("play.not-pure", literal))
            }
            Rule::Pure => self.assume(literal, "rule.pure.note"),
            Rule::Split => {
                self.splits.push(Split { clauses: self.clauses.clone(), position: self.chosen.len() });
                self.assume(literal, "play.split")
            }
            _ => self.eliminate(literal),
        }
    }

    fn advice(&self) -> Move<Rule> {
        let literals = || self.clauses.iter().flatten().copied();
        let count = |literal| self.with(literal).count();
        let (rule, literal) = if self.has_failed() {
            (Rule::Backtrack, None)
        } else if let Some(unit) = self.clauses.iter().find(|clause| clause.len() == 1) {
            (Rule::Unit, Some(unit[0]))
        } else if let Some(pure) = literals().find(|&literal| count(!literal) == 0) {
            (Rule::Pure, Some(pure))
        } else if self.may_split {
            (Rule::Split, literals().rev().max_by_key(|&literal| count(literal) + count(!literal)))
        } else {
            (Rule::Eliminate, literals().min_by_key(|&literal| count(literal) * count(!literal)))
        };
        literal.map_or((Rule::Backtrack, Vec::new()), |literal| (rule, vec![literal.index()]))
    }

    fn ending(&self) -> Option<Ending> {
        if self.has_failed() {
            self.splits.is_empty().then_some(Ending::NoModel)
        } else {
            self.clauses.is_empty().then_some(Ending::Model)
        }
    }
}
