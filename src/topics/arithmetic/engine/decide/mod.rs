//! Finding values that satisfy formulas without quantifiers, with the SAT solver in charge.
//!
//! The solver takes each comparison for an atom, and proposes which are true. If those that the
//! formulas rest on have no common solution, it is told a few that clash, and proposes again. `s ≠ t`
//! is passed over until a solution has the two equal; the solver must then choose which is less.

mod conjunction;
mod integers;
mod simplex;

use indexmap::IndexMap;
use num_rational::BigRational;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::constraint::{Constraint, comparison};
use crate::logic::{
    Atom, Certificate, Connective, Formula, Inequality, Junction, Linear, Literal, Name, Numbers, Relation,
    Shape,
};
use crate::run::{Limit, Meter, Recorder, limit, work};
use crate::topics::sat::engine::{Outcome, Solver};

/// An unknown that is not listed is 0.
pub type Values = IndexMap<Name, BigRational, FxBuildHasher>;

struct Refutation {
    /// The indices of the inequalities that it uses.
    origins: fixedbitset::FixedBitSet,
    certificate: Certificate,
}

pub enum Decision {
    /// With the propositions that are true.
    Possible(Values, Vec<Name>),
    /// With the assumptions that are to blame.
    Impossible(Vec<Literal>),
}

/// Literals that cannot all be true. It is the procedure's one kind of step.
#[derive(Clone)]
pub struct Clash {
    pub literals: Vec<Formula>,
    /// They say that two terms differ, and that neither is less.
    pub is_trichotomy: bool,
}

/// What a variable of the solver stands for.
enum Gate {
    /// With what it says if it is false and if it is true.
    Atom(Formula, [Vec<Inequality>; 2]),
    All(Vec<Literal>),
    Differ([Literal; 2]),
}

pub struct Decider {
    numbers: Numbers,
    solver: Solver,
    gates: Vec<Gate>,
    known: FxHashMap<Formula, Literal>,
    /// For a disequation, the choice of which side is less.
    choices: FxHashMap<Literal, Literal>,
    pub clashes: Vec<Clash>,
    /// How many more proposals may be tested.
    patience: usize,
}

impl Decider {
    pub fn new(numbers: Numbers) -> Decider {
        let (gates, known, choices, clashes) = Default::default();
        Decider { numbers, solver: Solver::new(0), gates, known, choices, clashes, patience: usize::MAX }
    }

    pub fn within(self, patience: usize) -> Decider {
        Decider { patience, ..self }
    }

    fn gate(&mut self, gate: Gate) -> Literal {
        let own = self.solver.new_variable().literal(true);
        match &gate {
            Gate::Atom(..) => {}
            Gate::All(operands) => {
                operands.iter().for_each(|&operand| self.solver.add(&[!own, operand]));
                self.solver.add(&Vec::from_iter(operands.iter().map(|&operand| !operand).chain([own])));
            }
            &Gate::Differ([p, q]) => [[!own, p, q], [!own, !p, !q], [own, !p, q], [own, p, !q]]
                .iter()
                .for_each(|it| self.solver.add(it)),
        }
        self.gates.push(gate);
        own
    }

    /// A literal that is true just if the formula is.
    pub fn encode(&mut self, formula: &Formula) -> Literal {
        formula.fold(|formula, operands: Vec<Literal>| {
            if let Some(&known) = self.known.get(formula) {
                return known;
            }
            let negated = || operands.iter().map(|&operand| !operand).collect();
            let (gate, is_plain) = match formula.shape() {
                Shape::Not(_) => return !operands[0],
                Shape::Constant(value) => (Gate::All(Vec::new()), *value),
                Shape::Atom(_) => {
                    let says = [formula.negated(), formula.clone()]
                        .map(|it| conjunction::inequalities(&it, self.gates.len(), self.numbers));
                    (Gate::Atom(formula.clone(), says), true)
                }
                Shape::Junction(Junction::And, _) => (Gate::All(operands.clone()), true),
                Shape::Junction(Junction::Or, _) => (Gate::All(negated()), false),
                Shape::Binary(Connective::Implies, _) => (Gate::All(vec![operands[0], !operands[1]]), false),
                Shape::Binary(Connective::Nand, _) => (Gate::All(operands.clone()), false),
                Shape::Binary(Connective::Nor, _) => (Gate::All(negated()), true),
                Shape::Binary(connective, _) => {
                    (Gate::Differ([operands[0], operands[1]]), *connective == Connective::Xor)
                }
                Shape::Quantified(..) => unreachable!("quantifiers are eliminated first"),
            };
            let own = self.gate(gate).variable().literal(is_plain);
            *self.known.entry(formula.clone()).or_insert(own)
        })
    }

    /// The atoms, with their values, that are enough to make the assumptions true.
    fn support(&self, assumptions: &[Literal], model: &[bool]) -> Vec<Literal> {
        let actual = |literal: Literal| literal.variable().literal(model[literal.variable().index()]);
        let (mut pending, mut seen, mut atoms) =
            (assumptions.iter().rev().copied().collect::<Vec<_>>(), FxHashSet::default(), Vec::new());
        while let Some(literal) = pending.pop().map(actual) {
            match &self.gates[literal.variable().index()] {
                _ if !seen.insert(literal) => {}
                Gate::Atom(..) => {
                    atoms.push(literal);
                    pending.extend(self.choices.get(&literal));
                }
                Gate::All(operands) if literal.is_positive() => pending.extend(operands.iter().rev()),
                Gate::All(operands) => pending.extend(
                    operands.iter().filter(|&&it| actual(it) != it).min_by_key(|&&it| !seen.contains(&!it)),
                ),
                Gate::Differ(sides) => pending.extend(sides),
            }
        }
        atoms
    }

    fn meaning(&self, literal: Literal) -> (Formula, &[Inequality]) {
        let Gate::Atom(atom, says) = &self.gates[literal.variable().index()] else {
            unreachable!("it is an atom")
        };
        (
            if literal.is_positive() { atom.clone() } else { atom.negated() },
            &says[usize::from(literal.is_positive())],
        )
    }

    pub async fn decide(
        &mut self,
        assumptions: &[Literal],
        meter: &Meter,
        steps: &mut Recorder<'_, Clash>,
    ) -> Result<Decision, Limit> {
        loop {
            self.patience = self.patience.checked_sub(1).ok_or(limit!("limit.branching", most = 0))?;
            let atoms = match self.solver.solve(assumptions, meter).await {
                Outcome::Satisfiable(model) => self.support(assumptions, &model),
                Outcome::Unsatisfiable(blamed) => return Ok(Decision::Impossible(blamed)),
            };
            let said =
                atoms.iter().flat_map(|&atom| self.meaning(atom).1.iter().map(move |it| (atom, it.clone())));
            let (sources, given): (Vec<Literal>, Vec<Inequality>) = said.unzip();
            let before = self.clashes.len();
            match conjunction::solve(given, self.numbers, meter).await? {
                Ok(values) => {
                    atoms.iter().for_each(|&atom| self.keep_apart(atom, &values));
                    if self.clashes.len() == before {
                        let meanings =
                            atoms.iter().filter(|atom| atom.is_positive()).map(|&atom| self.meaning(atom).0);
                        let name = |it: Formula| {
                            if let Shape::Atom(Atom::Proposition(name)) = it.shape() {
                                Some(name.clone())
                            } else {
                                None
                            }
                        };
                        return Ok(Decision::Possible(values, meanings.filter_map(name).collect()));
                    }
                }
                Err(refutation) => {
                    let mut blamed: Vec<Literal> =
                        refutation.origins.ones().map(|index| sources[index]).collect();
                    blamed.dedup();
                    self.forbid(&blamed, false);
                }
            }
            self.clashes[before..].iter().for_each(|clash| steps.record(|| clash.clone()));
            meter.announce(work!("work.proposing", clashes = self.clashes.len()));
        }
    }

    fn forbid(&mut self, literals: &[Literal], is_trichotomy: bool) {
        self.solver.add(&Vec::from_iter(literals.iter().map(|&literal| !literal)));
        self.clashes.push(Clash {
            literals: literals.iter().map(|&literal| self.meaning(literal).0).collect(),
            is_trichotomy,
        });
    }

    /// If the atom is a disequation that these values do not satisfy, asks for one side to be less.
    fn keep_apart(&mut self, atom: Literal, values: &Values) {
        let (literal, says) = self.meaning(atom);
        let Some((Atom::Relation(_, sides), _)) = literal.as_literal().filter(|_| says.is_empty()) else {
            return;
        };
        if num_traits::Zero::is_zero(&integers::value(&Linear::difference(sides), values)) {
            let [neither, nor] = [(0, 1), (1, 0)]
                .map(|(s, t)| !self.encode(&comparison(sides[s].clone(), Relation::Less, sides[t].clone())));
            let choice = self.gate(Gate::All(vec![neither, nor]));
            self.choices.insert(atom, choice);
            self.forbid(&[atom, neither, nor], true);
        }
    }
}

/// The formula that compares an expression with 0.
pub fn compared(linear: &Linear, relation: Relation) -> Formula {
    match Constraint::compare(linear, relation, Numbers::Integers) {
        Ok(constraint) => constraint.to_formula(None, Numbers::Integers),
        Err(value) => Formula::constant(value),
    }
}

/// A proof of a clash that is no trichotomy.
pub async fn certify(
    literals: &[Formula],
    numbers: Numbers,
    meter: &Meter,
) -> Result<Option<Certificate>, Limit> {
    let given =
        literals.iter().enumerate().flat_map(|(index, it)| conjunction::inequalities(it, index, numbers));
    Ok(conjunction::solve(given.collect(), numbers, meter)
        .await?
        .err()
        .map(|refutation| refutation.certificate))
}
