//! Random formulas, for exercises at three levels. A seed gives the same ones on every machine.

use fastrand::Rng;

use crate::logic::{Atom, Connective, Formula, Junction, Name, Shape};

pub struct Exercise {
    pub premises: Vec<Formula>,
    pub conclusion: Option<Formula>,
}

pub struct Generator {
    pub random: Rng,
    /// From 1 to 3.
    pub level: u32,
}

pub fn proposition(index: u32) -> Formula {
    Formula::atom(Atom::Proposition(["p", "q", "r", "s", "t"][index as usize].into()))
}

pub fn variable(index: u32) -> Name {
    ["x", "y", "z", "u"][index as usize].into()
}

/// Bit `row` is its value in that row, for a formula in the five propositions.
pub fn truth_column(formula: &Formula) -> u32 {
    formula.fold(|formula, operands: Vec<u32>| match formula.shape() {
        Shape::Not(_) => !operands[0],
        Shape::Junction(Junction::And, _) => operands.iter().fold(!0, |all, column| all & column),
        Shape::Junction(Junction::Or, _) => operands.iter().fold(0, |any, column| any | column),
        Shape::Binary(Connective::Implies, _) => !operands[0] | operands[1],
        Shape::Binary(..) => !(operands[0] ^ operands[1]),
        _ => (0..5)
            .filter(|&atom| proposition(atom) == *formula)
            .flat_map(|atom| (0..32).map(move |row| (row >> atom & 1) << row))
            .sum(),
    })
}

impl Exercise {
    pub fn of(formula: Formula) -> Exercise {
        Exercise { premises: vec![formula], conclusion: None }
    }
}

impl Generator {
    pub fn new(level: u32, seed: u32) -> Generator {
        Generator { random: Rng::with_seed(u64::from(seed) ^ u64::from(level) << 40), level }
    }

    fn sometimes_negated(&mut self, formula: Formula) -> Formula {
        if self.random.u32(..4) == 0 { formula.negated() } else { formula }
    }

    /// With a random connective.
    pub fn join(&mut self, p: Formula, q: Formula, may_be_iff: bool) -> Formula {
        let joined = match self.random.u32(..if may_be_iff { 7 } else { 6 }) {
            0 | 1 => Formula::join(Junction::And, [p, q]),
            2 | 3 => Formula::join(Junction::Or, [p, q]),
            4 | 5 => Formula::binary(Connective::Implies, p, q),
            _ => Formula::binary(Connective::Iff, p, q),
        };
        self.sometimes_negated(joined)
    }

    pub fn tree(&mut self, connectives: u32, atoms: u32) -> Formula {
        if connectives == 0 {
            let atom = proposition(self.random.u32(..atoms));
            return self.sometimes_negated(atom);
        }
        let left = self.random.u32(..connectives);
        let p = self.tree(left, atoms);
        let q = self.tree(connectives - 1 - left, atoms);
        self.join(p, q, self.level > 1 && connectives == 1)
    }

    /// It has all the atoms, and joins none with itself.
    pub fn propositional(&mut self, connectives: u32, atoms: u32) -> Option<Formula> {
        let formula = self.tree(connectives, atoms);
        let is_idle = |part: &Formula| {
            part.operands().len() == 2 && part.atoms().all(|atom| Some(atom) == part.atoms().next())
        };
        let has_all = (0..atoms).all(|atom| formula.subformulas().any(|part| *part == proposition(atom)));
        (has_all && !formula.subformulas().any(is_idle)).then_some(formula)
    }
}
