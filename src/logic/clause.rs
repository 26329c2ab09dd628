//! Atoms as numbers, for the engines that work on literals and clauses.

use std::cell::RefCell;
use std::ops::{Index, Not};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Atom, Formula, Junction, Shape};

/// An atom's number, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(u32);

/// A variable or its negation. The two are neighbours in sorted order, the positive one first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal(u32);

impl Variable {
    pub fn new(index: usize) -> Variable {
        Variable(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn literal(self, positive: bool) -> Literal {
        Literal(self.0 << 1 | u32::from(!positive))
    }
}

impl Literal {
    /// The inverse of [`Literal::index`].
    pub fn from_index(index: usize) -> Literal {
        Literal(index as u32)
    }

    /// As DIMACS writes it: the variable's number from 1, with a minus for negation.
    pub fn number(self) -> i64 {
        (self.variable().index() as i64 + 1) * if self.is_positive() { 1 } else { -1 }
    }

    pub fn variable(self) -> Variable {
        Variable(self.0 >> 1)
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// For tables with an entry for each literal, which are twice as long as those for variables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal(self.0 ^ 1)
    }
}

/// Keeps the first occurrence of each literal, and tells whether there were others.
pub fn remove_duplicates(literals: &mut Vec<Literal>) -> bool {
    let length = literals.len();
    let mut distinct = sorted(literals);
    distinct.dedup();
    if distinct.len() < length {
        let mut seen = vec![false; distinct.len()];
        literals.retain(|literal| {
            distinct.binary_search(literal).is_ok_and(|at| !std::mem::replace(&mut seen[at], true))
        });
    }
    literals.len() < length
}

/// Whether some atom occurs both plain and negated.
pub fn has_complementary_pair(literals: &[Literal]) -> bool {
    sorted(literals).windows(2).any(|pair| pair[0] == !pair[1])
}

pub fn sorted(literals: &[Literal]) -> Vec<Literal> {
    let mut copy = literals.to_vec();
    copy.sort_unstable();
    copy
}

/// The literals of both, without those of `pivot`: their resolvent if they are clauses, and their
/// consensus if they are conjunctions. There is none if they also clash on another atom.
pub fn resolve(a: &[Literal], b: &[Literal], pivot: Variable) -> Option<Vec<Literal>> {
    let mut rest: Vec<Literal> =
        a.iter().chain(b).copied().filter(|literal| literal.variable() != pivot).collect();
    (!has_complementary_pair(&rest)).then(|| {
        remove_duplicates(&mut rest);
        rest
    })
}

/// A list of clauses in one allocation, since a file may hold millions.
#[derive(Clone, Debug, Default)]
pub struct Clauses {
    literals: Vec<Literal>,
    ends: Vec<u32>,
}

impl Clauses {
    pub fn push(&mut self, clause: &[Literal]) {
        self.literals.extend_from_slice(clause);
        self.ends.push(self.literals.len() as u32);
    }

    /// Keeps the clauses whose indices pass the test.
    pub fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        let mut kept = 0;
        let mut from = 0;
        let mut end = 0;
        for index in 0..self.len() {
            let to = self.ends[index] as usize;
            if keep(index) {
                self.literals.copy_within(from..to, end);
                end += to - from;
                self.ends[kept] = end as u32;
                kept += 1;
            }
            from = to;
        }
        self.literals.truncate(end);
        self.ends.truncate(kept);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The number of literals in all clauses together.
    pub fn size(&self) -> usize {
        self.literals.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Literal]> {
        (0..self.len()).map(|index| &self[index])
    }
}

impl Index<usize> for Clauses {
    type Output = [Literal];

    fn index(&self, index: usize) -> &[Literal] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.literals[start as usize..self.ends[index] as usize]
    }
}

/// The numbering of atoms.
#[derive(Clone, Debug, Default)]
pub struct Atoms {
    atoms: IndexSet<Atom, FxBuildHasher>,
    /// Each literal becomes a formula once, however many clauses it is in.
    formulas: RefCell<FxHashMap<Literal, Formula>>,
}

impl Atoms {
    /// The atoms of some formulas in the order that tables use: `p`, `q2`, `q10`, `R`.
    pub fn of<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Atoms {
        let mut atoms = Atoms::default();
        for formula in formulas.into_iter().flat_map(Formula::subformulas) {
            if let Shape::Atom(atom) = formula.shape() {
                atoms.add(atom);
            }
        }
        atoms.atoms.sort_by_cached_key(|atom| match atom {
            Atom::Proposition(name) | Atom::Predicate(name, _) => {
                let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
                Some((stem.to_lowercase(), name[stem.len()..].parse::<u64>().ok()))
            }
            Atom::Relation(..) => None,
        });
        atoms
    }

    pub fn add(&mut self, atom: &Atom) -> Variable {
        self.variable(atom).unwrap_or_else(|| Variable::new(self.atoms.insert_full(atom.clone()).0))
    }

    pub fn len(&self) -> usize {
        self.atoms.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Atom> {
        self.atoms.iter()
    }

    pub fn variable(&self, atom: &Atom) -> Option<Variable> {
        self.atoms.get_index_of(atom).map(Variable::new)
    }

    /// The literal that a formula is, if it is one over these atoms.
    pub fn literal(&self, formula: &Formula) -> Option<Literal> {
        let (atom, positive) = formula.as_literal()?;
        Some(self.variable(atom)?.literal(positive))
    }

    pub fn formula(&self, literal: Literal) -> Formula {
        let make = || {
            let atom = Formula::atom(self[literal.variable()].clone());
            if literal.is_positive() { atom } else { atom.negated() }
        };
        self.formulas.borrow_mut().entry(literal).or_insert_with(make).clone()
    }

    pub fn join(&self, junction: Junction, literals: &[Literal]) -> Formula {
        Formula::join(junction, literals.iter().map(|&literal| self.formula(literal)))
    }
}

impl Index<Variable> for Atoms {
    type Output = Atom;

    fn index(&self, variable: Variable) -> &Atom {
        &self.atoms[variable.index()]
    }
}
