//! Checking that a rewrite kept the meaning, by comparing decision diagrams.
//!
//! `∀x A` counts as an atom named by `x` and the diagram of `A`, and `∃x A` as `¬∀x ¬A`. What is
//! equivalent in that view is equivalent in every structure. A quantifier counts for nothing if
//! that diagram depends on no atom with `x` free.

use rustc_hash::{FxHashMap, FxHashSet};

use super::diagram::{Diagrams, Node, TruthTable};
use super::{Check, connect};
use crate::logic::{Atom, Formula, Junction, Name, Quantifier, Shape};
use crate::run::Meter;

const BUDGET: usize = 1_000_000;

const AND: TruthTable = [false, false, false, true];
const OR: TruthTable = [false, true, true, true];
const XOR: TruthTable = [false, true, true, false];

/// Atoms that stand for formulas.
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
            (matches!(name.shape(), Shape::Atom(_))
                && table.insert(name.clone(), (order, body.clone())).is_none())
            .then_some(())?;
        }
        let uses_only = |limit, formula: &Formula| {
            formula.subformulas().all(|part| table.get(part).is_none_or(|used| used.0 < limit))
        };
        let sound = table.is_empty()
            || (input.into_iter().all(|formula| uses_only(0, formula))
                && table.values().all(|(order, body)| uses_only(*order, body)));
        sound.then_some(Abbreviations(table))
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Unknown {
    Atom(Atom),
    Forall(Name, Node),
}

struct Translator {
    diagrams: Diagrams,
    variables: FxHashMap<Unknown, u32>,
    /// For each of those, the first-order variables that are free in it.
    free: Vec<Vec<Name>>,
    names: FxHashMap<Formula, Node>,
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
    meter.spend(p.size() + q.size() + 4 * (BUDGET - translator.diagrams.budget())).await;
    check
}

/// The number of true rows of a table over this many atoms, if `budget` is enough to tell.
pub fn count_models(formula: &Formula, atoms: usize, budget: usize) -> Option<u64> {
    let mut translator = Translator::new(budget);
    let node = translator.translate(formula)?;
    Some(translator.diagrams.count(node, 1 << atoms))
}

impl Translator {
    fn new(budget: usize) -> Translator {
        Translator {
            diagrams: Diagrams::new(budget),
            variables: FxHashMap::default(),
            free: Vec::new(),
            names: FxHashMap::default(),
        }
    }

    fn translate_with(&mut self, formula: &Formula, abbreviations: &Abbreviations) -> Option<Node> {
        let (mut needed, mut pending) = (std::collections::BTreeMap::new(), vec![formula]);
        while let Some(user) = pending.pop().filter(|_| !abbreviations.0.is_empty()) {
            for (name, (order, body)) in
                user.subformulas().filter_map(|part| abbreviations.0.get_key_value(part))
            {
                pending.extend(needed.insert(*order, (name, body)).is_none().then_some(body));
            }
        }
        for (name, body) in needed.into_values() {
            let node = self.translate(body)?;
            self.names.insert(name.clone(), node);
        }
        self.translate(formula)
    }

    fn translate(&mut self, formula: &Formula) -> Option<Node> {
        let mut failed = false;
        formula.fold(|formula, operands: Vec<Option<Node>>| {
            let node = if failed {
                None
            } else {
                self.node(formula, &operands.into_iter().collect::<Option<Vec<_>>>()?)
            };
            failed = node.is_none();
            node
        })
    }

    fn node(&mut self, formula: &Formula, operands: &[Node]) -> Option<Node> {
        match formula.shape() {
            Shape::Constant(value) => Some(Node::constant(*value)),
            Shape::Atom(atom) => self
                .names
                .get(formula)
                .copied()
                .or_else(|| self.unknown(Unknown::Atom(atom.clone()), || formula.free_variables())),
            Shape::Not(_) => self.negate_if(true, operands[0]),
            Shape::Junction(junction, _) => {
                let (table, start) = if *junction == Junction::And { (AND, true) } else { (OR, false) };
                operands.iter().try_rfold(Node::constant(start), |rest, &operand| {
                    self.diagrams.combine(table, operand, rest)
                })
            }
            Shape::Binary(connective, _) => {
                let table = [(false, false), (false, true), (true, false), (true, true)]
                    .map(|(p, q)| connect(*connective, p, q));
                self.diagrams.combine(table, operands[0], operands[1])
            }
            Shape::Quantified(quantifier, variable, _) => {
                let support = self.diagrams.support(operands[0])?;
                let mut free = FxHashSet::from_iter(
                    support.iter().flat_map(|&it| self.free[it as usize].iter().cloned()),
                );
                if !free.remove(variable) {
                    return Some(operands[0]);
                }
                let dual = *quantifier == Quantifier::Exists;
                let body = self.negate_if(dual, operands[0])?;
                let all = self.unknown(Unknown::Forall(variable.clone(), body), || Vec::from_iter(free))?;
                self.negate_if(dual, all)
            }
        }
    }

    fn negate_if(&mut self, condition: bool, node: Node) -> Option<Node> {
        self.diagrams.combine(XOR, Node::constant(condition), node)
    }

    fn unknown(&mut self, unknown: Unknown, free: impl FnOnce() -> Vec<Name>) -> Option<Node> {
        let variable = *self.variables.entry(unknown).or_insert_with(|| {
            self.free.push(free());
            self.free.len() as u32 - 1
        });
        self.diagrams.variable(variable)
    }
}
