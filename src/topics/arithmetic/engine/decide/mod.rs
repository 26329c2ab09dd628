//! Finding values that satisfy formulas without quantifiers, by lazy SMT: the SAT solver is in charge.
//!
//! The solver takes each comparison for an atom, and proposes which are true. If those that the
//! formulas rest on have no common solution, it is told a *theory conflict*, a few that cannot all hold,
//! and proposes again. `s ≠ t` is passed over until a solution has the two equal; the solver must then
//! choose which is less.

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
    Sat(Values, Vec<Name>),
    /// With the assumptions that are to blame.
    Unsat(Vec<Literal>),
}

/// Literals that cannot all be true. It is the procedure's one kind of step.
#[derive(Clone)]
pub struct TheoryConflict {
    pub literals: Vec<Formula>,
    /// Whether the literals say that two terms differ, and that neither is less.
    pub is_trichotomy: bool,
}

/// What a variable of the solver stands for.
enum Gate {
    /// An atom, with the inequalities that hold if it is false and if it is true.
    Atom(Formula, [Vec<Inequality>; 2]),
    And(Vec<Literal>),
    Xor([Literal; 2]),
}

pub struct Decider {
    numbers: Numbers,
    solver: Solver,
    gates: Vec<Gate>,
    encoded: FxHashMap<Formula, Literal>,
    /// For a disequation, the choice of which side is less.
    choices: FxHashMap<Literal, Literal>,
    pub conflicts: Vec<TheoryConflict>,
    /// How many more proposals may be tested.
    proposals_left: usize,
}

impl Decider {
    pub fn new(numbers: Numbers) -> Decider {
        Decider {
            numbers,
            solver: Solver::new(0),
            gates: Vec::new(),
            encoded: FxHashMap::default(),
            choices: FxHashMap::default(),
            conflicts: Vec::new(),
            proposals_left: usize::MAX,
        }
    }

    pub fn within(self, proposals_left: usize) -> Decider {
        Decider { proposals_left, ..self }
    }

    /// A new variable, with Tseitin's clauses that make it the gate's output.
    fn gate(&mut self, gate: Gate) -> Literal {
        let output = self.solver.new_variable().literal(true);
        match &gate {
            Gate::Atom(..) => {}
            Gate::And(operands) => {
                for &operand in operands {
                    self.solver.add(&[!output, operand]);
                }
                self.solver.add(&Vec::from_iter(operands.iter().map(|&operand| !operand).chain([output])));
            }
            &Gate::Xor([p, q]) => {
                for clause in [[!output, p, q], [!output, !p, !q], [output, !p, q], [output, p, !q]] {
                    self.solver.add(&clause);
                }
            }
        }
        self.gates.push(gate);
        output
    }

    /// A literal that is true just if the formula is.
    pub fn encode(&mut self, formula: &Formula) -> Literal {
        formula.fold(|formula, operands: Vec<Literal>| {
            if let Some(&encoded) = self.encoded.get(formula) {
                return encoded;
            }
            let negated = || operands.iter().map(|&operand| !operand).collect();
            let (gate, is_positive) = match formula.shape() {
                Shape::Not(_) => return !operands[0],
                Shape::Constant(value) => (Gate::And(Vec::new()), *value),
                Shape::Atom(_) => {
                    let inequalities = [formula.negated(), formula.clone()]
                        .map(|literal| conjunction::inequalities(&literal, self.gates.len(), self.numbers));
                    (Gate::Atom(formula.clone(), inequalities), true)
                }
                Shape::Junction(Junction::And, _) => (Gate::And(operands.clone()), true),
                Shape::Junction(Junction::Or, _) => (Gate::And(negated()), false),
                Shape::Binary(Connective::Implies, _) => (Gate::And(vec![operands[0], !operands[1]]), false),
                Shape::Binary(Connective::Nand, _) => (Gate::And(operands.clone()), false),
                Shape::Binary(Connective::Nor, _) => (Gate::And(negated()), true),
                Shape::Binary(connective, _) => {
                    (Gate::Xor([operands[0], operands[1]]), *connective == Connective::Xor)
                }
                Shape::Quantified(..) => unreachable!("quantifiers are eliminated first"),
            };
            let output = self.gate(gate).variable().literal(is_positive);
            *self.encoded.entry(formula.clone()).or_insert(output)
        })
    }

    /// The atoms, with their values, that are enough to make the assumptions true.
    fn support(&self, assumptions: &[Literal], model: &[bool]) -> Vec<Literal> {
        let actual = |literal: Literal| literal.variable().literal(model[literal.variable().index()]);
        let mut pending = assumptions.iter().rev().copied().collect::<Vec<_>>();
        let mut seen = FxHashSet::default();
        let mut atoms = Vec::new();
        while let Some(literal) = pending.pop().map(actual) {
            if !seen.insert(literal) {
                continue;
            }
            match &self.gates[literal.variable().index()] {
                Gate::Atom(..) => {
                    atoms.push(literal);
                    pending.extend(self.choices.get(&literal));
                }
                Gate::And(operands) if literal.is_positive() => pending.extend(operands.iter().rev()),
                Gate::And(operands) => {
                    // One false operand is enough, and one that is needed already costs nothing.
                    let false_operands = operands.iter().filter(|&&operand| actual(operand) != operand);
                    pending.extend(false_operands.min_by_key(|&&operand| !seen.contains(&!operand)));
                }
                Gate::Xor(sides) => pending.extend(sides),
            }
        }
        atoms
    }

    /// The formula that an atom's literal stands for, and the inequalities that say the same.
    fn meaning(&self, literal: Literal) -> (Formula, &[Inequality]) {
        let Gate::Atom(atom, inequalities) = &self.gates[literal.variable().index()] else {
            unreachable!("it is an atom")
        };
        (
            if literal.is_positive() { atom.clone() } else { atom.negated() },
            &inequalities[usize::from(literal.is_positive())],
        )
    }

    pub async fn decide(
        &mut self,
        assumptions: &[Literal],
        meter: &Meter,
        steps: &mut Recorder<'_, TheoryConflict>,
    ) -> Result<Decision, Limit> {
        loop {
            self.proposals_left =
                self.proposals_left.checked_sub(1).ok_or(limit!("limit.branching", most = 0))?;
            let atoms = match self.solver.solve(assumptions, meter).await {
                Outcome::Satisfiable(model) => self.support(assumptions, &model),
                Outcome::Unsatisfiable(blamed) => return Ok(Decision::Unsat(blamed)),
            };
            let mut sources = Vec::new();
            let mut given = Vec::new();
            for &atom in &atoms {
                let (_, inequalities) = self.meaning(atom);
                for inequality in inequalities {
                    sources.push(atom);
                    given.push(inequality.clone());
                }
            }
            let before = self.conflicts.len();
            match conjunction::solve(given, self.numbers, meter).await? {
                Ok(values) => {
                    for &atom in &atoms {
                        self.split_disequation(atom, &values);
                    }
                    if self.conflicts.len() == before {
                        return Ok(Decision::Sat(values, self.true_propositions(&atoms)));
                    }
                }
                Err(refutation) => {
                    let mut blamed: Vec<Literal> =
                        refutation.origins.ones().map(|index| sources[index]).collect();
                    blamed.dedup();
                    self.forbid(&blamed, false);
                }
            }
            for conflict in &self.conflicts[before..] {
                steps.record(|| conflict.clone());
            }
            meter.announce(work!("work.proposing", clashes = self.conflicts.len()));
        }
    }

    fn true_propositions(&self, atoms: &[Literal]) -> Vec<Name> {
        let name = |&atom: &Literal| match self.meaning(atom).0.shape() {
            Shape::Atom(Atom::Proposition(name)) => Some(name.clone()),
            _ => None,
        };
        atoms.iter().filter(|atom| atom.is_positive()).filter_map(name).collect()
    }

    fn forbid(&mut self, literals: &[Literal], is_trichotomy: bool) {
        self.solver.add(&Vec::from_iter(literals.iter().map(|&literal| !literal)));
        self.conflicts.push(TheoryConflict {
            literals: literals.iter().map(|&literal| self.meaning(literal).0).collect(),
            is_trichotomy,
        });
    }

    /// If the atom is a disequation that these values do not satisfy, asks for one side to be less.
    fn split_disequation(&mut self, atom: Literal, values: &Values) {
        let (literal, inequalities) = self.meaning(atom);
        let Some((Atom::Relation(_, sides), _)) = literal.as_literal().filter(|_| inequalities.is_empty())
        else {
            return;
        };
        if num_traits::Zero::is_zero(&integers::value(&Linear::difference(sides), values)) {
            let [not_less, not_greater] = [(0, 1), (1, 0)]
                .map(|(s, t)| !self.encode(&comparison(sides[s].clone(), Relation::Less, sides[t].clone())));
            let choice = self.gate(Gate::And(vec![not_less, not_greater]));
            self.choices.insert(atom, choice);
            self.forbid(&[atom, not_less, not_greater], true);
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

/// A proof of a conflict that is no trichotomy.
pub async fn certify(
    literals: &[Formula],
    numbers: Numbers,
    meter: &Meter,
) -> Result<Option<Certificate>, Limit> {
    let given = literals
        .iter()
        .enumerate()
        .flat_map(|(index, literal)| conjunction::inequalities(literal, index, numbers));
    Ok(conjunction::solve(given.collect(), numbers, meter)
        .await?
        .err()
        .map(|refutation| refutation.certificate))
}
