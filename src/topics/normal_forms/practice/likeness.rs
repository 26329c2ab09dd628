//! Comparing formulas by hashes that ignore what a student need not justify: the order and the
//! brackets of operands, the names of bound variables, and the difference between `a < b` and `b > a`.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::logic::{Atom, Connective, Formula, Junction, Name, Relation, Shape, Term};

pub struct Likeness {
    /// The variables that are bound in either formula. They all hash alike.
    bound: FxHashSet<Name>,
}

#[derive(Clone, Copy)]
struct Hashed {
    hash: u64,
    /// For a junction: which it is, and the sum of its operands' hashes. A like junction above it adds
    /// that sum, so brackets make no difference.
    junction: Option<(Junction, u64)>,
}

/// Mixed well, since the hashes of operands are added.
fn hash(value: impl Hash) -> u64 {
    let plain = FxBuildHasher.hash_one(value);
    (plain ^ (plain >> 29))
        .wrapping_mul(0xbf58_476d_1ce4_e5b9)
        .rotate_left(31)
        .wrapping_mul(0x94d0_49bb_1331_11eb)
}

impl Likeness {
    pub fn between(lines: [&Formula; 2]) -> Likeness {
        let binder = |part: &Formula| {
            if let Shape::Quantified(_, name, _) = part.shape() { Some(name.clone()) } else { None }
        };
        Likeness { bound: lines.into_iter().flat_map(Formula::subformulas).filter_map(binder).collect() }
    }

    fn term(&self, term: &Term) -> u64 {
        term.subterms().fold(0, |sum, part| match part {
            Term::Variable(name) | Term::Function(name, _) if self.bound.contains(name) => hash(sum),
            Term::Variable(name) => hash((sum, &**name)),
            _ => hash((sum, part.symbol().unwrap_or_default())),
        })
    }

    fn atom(&self, atom: &Atom) -> u64 {
        let mut terms = Vec::from_iter(atom.arguments().iter().map(|term| self.term(term)));
        let mut symbol = atom.symbol();
        match atom {
            Atom::Relation(Relation::Equal | Relation::Unequal, _) => terms.sort_unstable(),
            Atom::Relation(relation @ (Relation::Greater | Relation::AtLeast), _) => {
                symbol = if *relation == Relation::Greater { "<" } else { "<=" };
                terms.reverse();
            }
            _ => {}
        }
        hash((symbol, terms))
    }

    /// A hash for each subformula, the whole last. Those that are alike have the same.
    pub(super) fn hashes(&self, formula: &Formula) -> Vec<u64> {
        let mut hashes = Vec::new();
        formula.fold(|formula, operands: Vec<Hashed>| {
            let sum = |outer: Option<Junction>| {
                let summands = operands.iter().map(|operand| match operand.junction {
                    Some((inner, sum)) if Some(inner) == outer => sum,
                    _ => operand.hash,
                });
                summands.fold(0, u64::wrapping_add)
            };
            let junction = match *formula.shape() {
                Shape::Junction(junction, _) => Some((junction, sum(Some(junction)))),
                _ => None,
            };
            let hash = match formula.shape() {
                Shape::Constant(value) => hash((1, value)),
                Shape::Atom(atom) => self.atom(atom),
                Shape::Not(_) => hash((2, sum(None))),
                &Shape::Junction(junction, _) => hash((3, junction, sum(Some(junction)))),
                Shape::Binary(Connective::Implies, _) => hash((4, operands[0].hash, operands[1].hash)),
                Shape::Binary(connective, _) => hash((5, connective, sum(None))),
                Shape::Quantified(quantifier, ..) => hash((6, quantifier, sum(None))),
            };
            hashes.push(hash);
            Hashed { hash, junction }
        });
        hashes
    }

    pub fn has_same_atoms(&self, p: &Formula, q: &Formula) -> bool {
        let atoms = |formula: &Formula| FxHashSet::from_iter(formula.atoms().map(|atom| self.atom(atom)));
        atoms(p) == atoms(q)
    }

    /// Whether the two formulas are alike.
    pub fn are_alike(&self, p: &Formula, q: &Formula) -> bool {
        self.hashes(p).last() == self.hashes(q).last()
    }
}
