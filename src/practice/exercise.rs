//! Random exercises at three levels. A seed gives the same one on every machine.

use fastrand::Rng;

use super::Goal;
use crate::logic::{Atom, Connective, Formula, Junction, Name, Quantifier, Relation, Shape, Term};

#[derive(Clone, Copy, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Kind {
    Table,
    Nnf,
    Dnf,
    Cnf,
    Prenex,
    Skolem,
    Dlo,
    #[strum(serialize = "dp", serialize = "dpll", serialize = "cdcl")]
    Clauses,
    Resolution,
    Tableau,
}

pub struct Exercise {
    pub premises: Vec<Formula>,
    pub conclusion: Option<Formula>,
}

struct Maker {
    random: Rng,
    level: u32,
}

pub fn exercise(kind: Kind, level: u32, seed: u64) -> Exercise {
    let mut maker = Maker { random: Rng::with_seed(seed ^ u64::from(level) << 40), level };
    std::iter::repeat_with(|| maker.attempt(kind)).flatten().next().expect("it tries until it has one")
}

fn proposition(index: u32) -> Formula {
    Formula::atom(Atom::Proposition(["p", "q", "r", "s", "t"][index as usize].into()))
}

fn variable(index: u32) -> Name {
    ["x", "y", "z", "u"][index as usize].into()
}

/// Bit `row` is its value in that row, for a formula in the five propositions.
fn column(formula: &Formula) -> u32 {
    formula.fold(|formula, operands: Vec<u32>| match formula.shape() {
        Shape::Not(_) => !operands[0],
        Shape::Junction(Junction::And, _) => operands.iter().fold(!0, |all, it| all & it),
        Shape::Junction(Junction::Or, _) => operands.iter().fold(0, |any, it| any | it),
        Shape::Binary(Connective::Implies, _) => !operands[0] | operands[1],
        Shape::Binary(..) => !(operands[0] ^ operands[1]),
        _ => (0..5)
            .filter(|&it| proposition(it) == *formula)
            .flat_map(|it| (0..32).map(move |row| (row >> it & 1) << row))
            .sum(),
    })
}

impl Maker {
    /// Gives `None` if chance has made it too dull.
    fn attempt(&mut self, kind: Kind) -> Option<Exercise> {
        let (level, one) = (self.level, |formula| Exercise { premises: vec![formula], conclusion: None });
        let goal = match kind {
            Kind::Table => return self.propositional(level + 1, 2 + level / 2).map(one),
            Kind::Clauses | Kind::Resolution => return self.clauses(kind == Kind::Resolution),
            Kind::Tableau => return self.argument(),
            Kind::Dlo => return self.order().map(one),
            Kind::Nnf => Goal::Negation { keeps_iff: false },
            Kind::Dnf => Goal::TwoLevel(Junction::Or),
            Kind::Cnf => Goal::TwoLevel(Junction::And),
            Kind::Prenex => Goal::Prenex,
            Kind::Skolem => Goal::Skolem,
        };
        let formula = match kind {
            Kind::Prenex | Kind::Skolem => self.quantified(level + 1, 0),
            _ => self.propositional(level + 1, 3 + level / 3)?,
        };
        let has = |wanted| {
            formula.subformulas().any(|it| matches!(it.shape(), Shape::Quantified(own, ..) if *own == wanted))
        };
        let is_apt = kind != Kind::Skolem || (has(Quantifier::Exists) && has(Quantifier::Forall));
        (is_apt && !goal.is_met_by(&formula)).then(|| one(formula))
    }

    fn sometimes_negated(&mut self, formula: Formula) -> Formula {
        if self.random.u32(..4) == 0 { formula.negated() } else { formula }
    }

    fn join(&mut self, p: Formula, q: Formula, may_be_iff: bool) -> Formula {
        let joined = match self.random.u32(..if may_be_iff { 7 } else { 6 }) {
            0 | 1 => Formula::join(Junction::And, [p, q]),
            2 | 3 => Formula::join(Junction::Or, [p, q]),
            4 | 5 => Formula::binary(Connective::Implies, p, q),
            _ => Formula::binary(Connective::Iff, p, q),
        };
        self.sometimes_negated(joined)
    }

    fn tree(&mut self, connectives: u32, atoms: u32) -> Formula {
        if connectives == 0 {
            let atom = proposition(self.random.u32(..atoms));
            return self.sometimes_negated(atom);
        }
        let left = self.random.u32(..connectives);
        let (p, q) = (self.tree(left, atoms), self.tree(connectives - 1 - left, atoms));
        self.join(p, q, self.level > 1 && connectives == 1)
    }

    /// It has all the atoms, and joins none with itself.
    fn propositional(&mut self, connectives: u32, atoms: u32) -> Option<Formula> {
        let formula = self.tree(connectives, atoms);
        let is_idle = |part: &Formula| {
            part.operands().len() == 2 && part.atoms().all(|atom| Some(atom) == part.atoms().next())
        };
        let has_all = (0..atoms).all(|atom| formula.subformulas().any(|part| *part == proposition(atom)));
        (has_all && !formula.subformulas().any(is_idle)).then_some(formula)
    }

    fn clauses(&mut self, must_clash: bool) -> Option<Exercise> {
        let (atoms, mut premises) = (2 + self.level, Vec::new());
        while premises.len() < 3 + 2 * self.level as usize {
            let chosen = Vec::from_iter((0..atoms).filter(|_| self.random.bool()));
            let literals = chosen
                .iter()
                .map(|&it| if self.random.bool() { proposition(it) } else { proposition(it).negated() });
            let clause = Formula::join(Junction::Or, literals);
            let is_new = premises
                .iter()
                .all(|other| (column(other) & !column(&clause)).min(column(&clause) & !column(other)) != 0);
            premises.extend(((2..=3).contains(&chosen.len()) && is_new).then_some(clause));
            // A set that can take no further clause is begun again.
            (self.random.u32(..200) > 0).then_some(())?;
        }
        let models =
            column(&Formula::join(Junction::And, premises.iter().cloned())).count_ones() >> (5 - atoms);
        (models <= u32::from(!must_clash)).then_some(Exercise { premises, conclusion: None })
    }

    /// It is valid, and needs every premise.
    fn argument(&mut self) -> Option<Exercise> {
        let level = self.level;
        let mut lines: Vec<Formula> =
            (0..=level.min(2) + level / 3).map(|_| self.tree(1 + level / 3, 2 + level.min(2))).collect();
        let (conclusion, columns) = (lines.pop()?, Vec::from_iter(lines.iter().map(column)));
        let but = |spared: usize| {
            columns.iter().enumerate().filter(|it| it.0 != spared).fold(!0, |all, it| all & it.1)
        };
        let follows = |spared| but(spared) & !column(&conclusion) == 0;
        let is_apt = but(usize::MAX) != 0
            && follows(usize::MAX)
            && !(0..lines.len()).any(follows)
            && !lines.contains(&conclusion);
        is_apt.then_some(Exercise { premises: lines, conclusion: Some(conclusion) })
    }

    /// Each quantifier's variable is used. At level 1, no two of them have the same.
    fn quantified(&mut self, quantifiers: u32, bound: u32) -> Formula {
        let atom = |maker: &mut Maker, last: u32| {
            let other = (last > 0).then(|| maker.random.u32(..last));
            let symbol =
                if other.is_some() { ["R", "S"] } else { ["P", "Q"] }[maker.random.u32(..2) as usize];
            Formula::atom(Atom::apply(
                &symbol.into(),
                other.into_iter().chain([last]).map(|it| Term::Variable(variable(it))).collect(),
            ))
        };
        if quantifiers == 0 {
            return atom(self, bound - 1);
        } else if bound == 0 && self.random.bool() && quantifiers > 1 {
            let (p, q) = (self.quantified(1, 0), self.quantified(quantifiers - 1, 0));
            let q = if self.level == 1 { q.rebound(variable(1)) } else { q };
            return self.join(p, q, false);
        }
        let mut body = self.quantified(quantifiers - 1, bound + 1);
        if quantifiers > 1 {
            let own = atom(self, bound);
            body = self.join(own, body, false);
        }
        Formula::quantified(
            if self.random.bool() { Quantifier::Forall } else { Quantifier::Exists },
            variable(bound),
            body,
        )
    }

    fn order(&mut self) -> Option<Formula> {
        let (level, names) = (self.level, ["a", "b", "c", "d"]);
        let mut atoms = Vec::new();
        for (index, name) in names.into_iter().enumerate().take(2 + level as usize / 2) {
            let other = if level == 3 && index == 1 { "y" } else { name };
            let mut sides = [Term::Variable(variable(0)), Term::Variable(other.into())];
            sides.rotate_left(self.random.u32(..2) as usize);
            let relation = [Relation::Less, Relation::Less, Relation::AtMost, Relation::Equal]
                [self.random.u32(..level + 1) as usize];
            atoms.push(Formula::atom(Atom::Relation(relation, sides.into())));
        }
        let formula = match (level > 1 && self.random.bool(), atoms.split_last()?) {
            (true, (last, rest)) => {
                let body = Formula::binary(
                    Connective::Implies,
                    Formula::join(Junction::And, rest.iter().cloned()),
                    last.clone(),
                );
                Formula::quantified(Quantifier::Forall, variable(0), body)
            }
            (false, _) => {
                Formula::quantified(Quantifier::Exists, variable(0), Formula::join(Junction::And, atoms))
            }
        };
        let bound = Formula::atom(Atom::Relation(
            Relation::Less,
            [Term::Variable(variable(1)), Term::Variable("b".into())].into(),
        ));
        Some(if level < 3 {
            formula
        } else {
            Formula::quantified(
                Quantifier::Exists,
                variable(1),
                Formula::join(Junction::And, [bound, formula]),
            )
        })
    }
}
