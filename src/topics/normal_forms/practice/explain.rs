//! The search for a few rewrites that lead from one line to the next.
//!
//! It always goes on from the formula that has most parts in common with the goal. So it finds a law
//! that was used in several places at once, and soon gives up on a step that is a leap.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::rewrites::{Mistake, Reason, laws, mistakes};
use crate::logic::{Atom, Connective, Formula, Junction, Name, Relation, Shape, Term};
use crate::topics::normal_forms::engine::{Cursor, Law, Visit};

/// How many symbols may be looked at, and how many different laws still make an explanation.
const BUDGET: usize = 4_000;
const MAX_REASONS: usize = 4;

/// Takes two formulas for the same if they differ only in the order and the brackets of their operands,
/// in the names of bound variables, or as `a < b` does from `b > a`.
pub struct Likeness {
    bound: FxHashSet<Name>,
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
        let (mut terms, mut symbol) =
            (Vec::from_iter(atom.arguments().iter().map(|it| self.term(it))), atom.symbol());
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

    /// A number for each part, the whole last. Parts that are alike have the same.
    fn parts(&self, formula: &Formula) -> Vec<u64> {
        let mut parts = Vec::new();
        // Each part gives its number, and if it is a junction the sum for its operands too.
        formula.fold(|formula, operands: Vec<(u64, Option<(Junction, u64)>)>| {
            let sum = |junction| {
                let own = operands.iter().map(|&(number, inner)| {
                    inner.filter(|it| Some(it.0) == junction).map_or(number, |it| it.1)
                });
                own.fold(0, u64::wrapping_add)
            };
            let own = match formula.shape() {
                Shape::Constant(value) => (hash((1, value)), None),
                Shape::Atom(atom) => (self.atom(atom), None),
                Shape::Not(_) => (hash((2, sum(None))), None),
                &Shape::Junction(junction, _) => {
                    (hash((3, junction, sum(Some(junction)))), Some((junction, sum(Some(junction)))))
                }
                Shape::Binary(Connective::Implies, _) => (hash((4, operands[0].0, operands[1].0)), None),
                Shape::Binary(connective, _) => (hash((5, connective, sum(None))), None),
                Shape::Quantified(quantifier, ..) => (hash((6, quantifier, sum(None))), None),
            };
            parts.push(own.0);
            own
        });
        parts
    }

    pub fn has_same_atoms(&self, p: &Formula, q: &Formula) -> bool {
        let [these, those] = [p, q].map(|it| FxHashSet::from_iter(it.atoms().map(|atom| self.atom(atom))));
        these == those
    }

    pub fn holds(&self, p: &Formula, q: &Formula) -> bool {
        self.parts(p).last() == self.parts(q).last()
    }
}

fn flat(formula: &Formula) -> Formula {
    formula.fold(|formula, operands: Vec<Formula>| match formula.shape() {
        &Shape::Junction(junction, _) => {
            Formula::join(junction, operands.iter().flat_map(|it| it.operands_of(junction)).cloned())
        }
        _ => formula.with_operands(operands),
    })
}

/// The different reasons on some way from `start` to `goal`. At most one of them is a mistake.
fn search(start: &Formula, goal: &Formula, may_err: bool, budget: usize) -> Option<Vec<Reason>> {
    let (likeness, goal) = (Likeness::between([start, goal]), flat(goal));
    let (wanted, first) = (likeness.parts(&goal), likeness.parts(&flat(start)));
    let (mut states, mut queue) =
        (vec![(flat(start), Vec::new())], BinaryHeap::from([Reverse((0, first.last() != wanted.last(), 0))]));
    let (mut seen, mut spent) = (FxHashSet::from_iter(first.last().copied()), 0);
    while let Some(Reverse((_, is_unfinished, index))) = queue.pop() {
        let (formula, reasons) = states[index].clone();
        if !is_unfinished {
            return Some(reasons);
        }
        let mut cursor = Cursor::new(formula.clone());
        while let Some(visit) = cursor.advance().filter(|_| spent < budget) {
            let focus = cursor.focus().clone();
            // A part that the goal has just as often is left alone.
            let count = |whole: &Formula| whole.subformulas().filter(|part| **part == focus).count();
            if visit == Visit::Leaving || count(&goal) >= count(&formula) {
                continue;
            }
            let lawful = laws(&focus).into_iter().map(|(law, it)| (Reason::Law(law), it));
            let mistaken = may_err.then(|| mistakes(&focus)).into_iter().flatten();
            for (reason, part) in lawful.chain(mistaken.map(|(mistake, it)| (Reason::Mistake(mistake), it))) {
                let mut reasons = reasons.clone();
                reasons.extend((!reasons.contains(&reason)).then_some(reason));
                cursor.replace(part);
                let next = flat(&cursor.whole());
                let parts = likeness.parts(&next);
                spent += parts.len();
                let errors = reasons.iter().filter(|it| matches!(it, Reason::Mistake(_))).count();
                if errors <= 1 && reasons.len() <= MAX_REASONS && seen.insert(parts[parts.len() - 1]) {
                    let apart =
                        |these: &[u64], those: &[u64]| these.iter().filter(|it| !those.contains(it)).count();
                    let distance = apart(&parts, &wanted) + apart(&wanted, &parts);
                    queue.push(Reverse((distance + reasons.len(), distance > 0, states.len())));
                    states.push((next, reasons));
                }
            }
            cursor.replace(focus);
        }
    }
    None
}

/// The laws of a right step, which may have been used backwards.
pub fn explain(before: &Formula, after: &Formula) -> Option<Vec<Law>> {
    let forwards = search(before, after, false, BUDGET);
    let backwards = forwards
        .as_ref()
        .is_none_or(|it| it.len() > 1)
        .then(|| search(after, before, false, BUDGET / 4))
        .flatten();
    let reasons = forwards.into_iter().chain(backwards).min_by_key(Vec::len)?;
    let laws = Vec::from_iter(
        reasons.into_iter().filter_map(|it| if let Reason::Law(law) = it { Some(law) } else { None }),
    );
    let same_atoms = || before.atoms().all(|atom| after.atoms().any(|other| atom == other));
    Some(match laws.is_empty() {
        false => laws,
        true if flat(before) == flat(after) => vec![Law::Brackets],
        true if same_atoms()
            || !before.subformulas().any(|it| matches!(it.shape(), Shape::Quantified(..))) =>
        {
            vec![Law::Commutativity]
        }
        true => vec![Law::Renaming],
    })
}

/// The mistake in a wrong step, if it is a common one.
pub fn diagnose(before: &Formula, after: &Formula) -> Option<Mistake> {
    let mistake = |reason: &Reason| if let Reason::Mistake(mistake) = reason { Some(*mistake) } else { None };
    // If laws alone lead there and yet it is wrong, a condition on a variable has been broken.
    let moves_variable = |reason: &Reason| {
        matches!(
            reason,
            Reason::Law(Law::QuantifierOut(_) | Law::SharedQuantifier(_) | Law::QuantifierOutOfConditional)
        )
    };
    let reasons = search(before, after, true, BUDGET)?;
    let changes_freedom = || {
        before.free_variables().len() != after.free_variables().len() || before.prefix().0 != after.prefix().0
    };
    let is_capture = reasons.iter().any(moves_variable) || (reasons.is_empty() && changes_freedom());
    reasons.iter().find_map(mistake).or(is_capture.then_some(Mistake::Capture))
}
