//! Checking that a rewrite kept the meaning, by comparing BDDs.
//!
//! `∀x A` counts as an atom named by `x` and the BDD of `A`, and `∃x A` as `¬∀x ¬A`. What is
//! equivalent in that view is equivalent in every structure. A quantifier counts for nothing if
//! that BDD depends on no atom with `x` free.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bdd::{Bdd, BddManager, TruthTable};
use super::{Check, apply_connective};
use crate::logic::{Atom, Formula, Junction, Name, Quantifier, Shape};
use crate::run::Meter;

const BUDGET: usize = 1_000_000;

const AND: TruthTable = [false, false, false, true];
const OR: TruthTable = [false, true, true, true];
const XOR: TruthTable = [false, true, true, false];

/// Atoms that stand for formulas: for each, the position of its definition, and the formula.
#[derive(Default)]
pub struct Abbreviations(FxHashMap<Formula, (usize, Formula)>);

impl Abbreviations {
    /// Gives `None` unless each name is an atom that is not in `input`, is defined once, and is used
    /// by later definitions only. Then every assignment to the input's atoms extends to the names.
    pub fn new<'a>(
        input: impl Iterator<Item = &'a Formula>,
        definitions: impl Iterator<Item = (&'a Formula, &'a Formula)>,
    ) -> Option<Abbreviations> {
        let mut table = FxHashMap::default();
        for (order, (name, body)) in definitions.enumerate() {
            if !matches!(name.shape(), Shape::Atom(_)) {
                return None;
            }
            let earlier = table.insert(name.clone(), (order, body.clone()));
            if earlier.is_some() {
                return None;
            }
        }
        let uses_only = |limit, formula: &Formula| {
            formula.subformulas().all(|part| table.get(part).is_none_or(|&(order, _)| order < limit))
        };
        let sound = table.is_empty()
            || (input.into_iter().all(|formula| uses_only(0, formula))
                && table.values().all(|(order, body)| uses_only(*order, body)));
        sound.then_some(Abbreviations(table))
    }
}

/// What a variable of the BDDs stands for.
#[derive(PartialEq, Eq, Hash)]
enum OpaqueAtom {
    Atom(Atom),
    Forall(Name, Bdd),
}

struct Translator {
    manager: BddManager,
    variables: FxHashMap<OpaqueAtom, u32>,
    /// For each variable of the BDDs, the first-order variables that are free in what it stands for.
    free: Vec<Vec<Name>>,
    /// The abbreviations that have been translated.
    names: FxHashMap<Formula, Bdd>,
}

pub async fn equivalent(p: &Formula, q: &Formula, abbreviations: &Abbreviations, meter: &Meter) -> Check {
    if p == q {
        return Check::Confirmed;
    }
    let mut translator = Translator::new(BUDGET);
    let mut compare = || {
        // The formula without names goes first: its order of atoms is the natural one.
        let first = translator.translate_with(p, abbreviations)?;
        Some(first == translator.translate_with(q, abbreviations)?)
    };
    let check = compare().into();
    meter.spend(p.size() + q.size() + 4 * (BUDGET - translator.manager.budget())).await;
    check
}

/// The number of true rows of a table over this many atoms, if `budget` is enough to tell.
pub fn count_models(formula: &Formula, atoms: usize, budget: usize) -> Option<u64> {
    let mut translator = Translator::new(budget);
    let node = translator.translate(formula)?;
    Some(translator.manager.sat_count(node, 1 << atoms))
}

impl Translator {
    fn new(budget: usize) -> Translator {
        Translator {
            manager: BddManager::new(budget),
            variables: FxHashMap::default(),
            free: Vec::new(),
            names: FxHashMap::default(),
        }
    }

    /// Translates the abbreviations that the formula needs, in the order of their definitions, and then the formula.
    fn translate_with(&mut self, formula: &Formula, abbreviations: &Abbreviations) -> Option<Bdd> {
        let mut needed = std::collections::BTreeMap::new();
        let mut pending = vec![formula];
        while let Some(user) = pending.pop().filter(|_| !abbreviations.0.is_empty()) {
            for (name, (order, body)) in
                user.subformulas().filter_map(|part| abbreviations.0.get_key_value(part))
            {
                if needed.insert(*order, (name, body)).is_none() {
                    pending.push(body);
                }
            }
        }
        for (name, body) in needed.into_values() {
            let node = self.translate(body)?;
            self.names.insert(name.clone(), node);
        }
        self.translate(formula)
    }

    fn translate(&mut self, formula: &Formula) -> Option<Bdd> {
        let mut failed = false;
        formula.fold(|formula, operands: Vec<Option<Bdd>>| {
            let node = if failed {
                None
            } else {
                self.node(formula, &operands.into_iter().collect::<Option<Vec<_>>>()?)
            };
            failed = node.is_none();
            node
        })
    }

    fn node(&mut self, formula: &Formula, operands: &[Bdd]) -> Option<Bdd> {
        match formula.shape() {
            Shape::Constant(value) => Some(Bdd::constant(*value)),
            Shape::Atom(atom) => self
                .names
                .get(formula)
                .copied()
                .or_else(|| self.opaque_atom(OpaqueAtom::Atom(atom.clone()), || formula.free_variables())),
            Shape::Not(_) => self.negate_if(true, operands[0]),
            Shape::Junction(junction, _) => {
                let (table, start) = if *junction == Junction::And { (AND, true) } else { (OR, false) };
                operands.iter().try_rfold(Bdd::constant(start), |rest, &operand| {
                    self.manager.apply(table, operand, rest)
                })
            }
            Shape::Binary(connective, _) => {
                let table = [(false, false), (false, true), (true, false), (true, true)]
                    .map(|(p, q)| apply_connective(*connective, p, q));
                self.manager.apply(table, operands[0], operands[1])
            }
            Shape::Quantified(quantifier, variable, _) => {
                let support = self.manager.support(operands[0])?;
                let mut free = FxHashSet::from_iter(
                    support.iter().flat_map(|&index| self.free[index as usize].iter().cloned()),
                );
                if !free.remove(variable) {
                    return Some(operands[0]);
                }
                let dual = *quantifier == Quantifier::Exists;
                let body = self.negate_if(dual, operands[0])?;
                let all =
                    self.opaque_atom(OpaqueAtom::Forall(variable.clone(), body), || Vec::from_iter(free))?;
                self.negate_if(dual, all)
            }
        }
    }

    fn negate_if(&mut self, condition: bool, node: Bdd) -> Option<Bdd> {
        self.manager.apply(XOR, Bdd::constant(condition), node)
    }

    fn opaque_atom(&mut self, opaque_atom: OpaqueAtom, free: impl FnOnce() -> Vec<Name>) -> Option<Bdd> {
        let variable = *self.variables.entry(opaque_atom).or_insert_with(|| {
            self.free.push(free());
            self.free.len() as u32 - 1
        });
        self.manager.variable(variable)
    }
}
