//! The size-change principle of Lee, Jones and Ben-Amram: functions end if every endless chain of calls
//! would make some argument smaller for ever.

use rustc_hash::FxHashSet;

use super::is_pattern;
use crate::run::Meter;
use crate::topics::maude::syntax::module::{Module, Op, Signature, Term};

const MAX_CHAINS: usize = 5000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Change {
    Unknown,
    NoLarger,
    Smaller,
}

/// A size-change graph: how each argument of the last call of a chain compares with each of the first.
#[derive(Clone, PartialEq, Eq, Hash)]
struct SizeChangeGraph {
    from: Op,
    to: Op,
    changes: Vec<Vec<Change>>,
}

fn change(signature: &Signature, pattern: &Term, argument: &Term) -> Change {
    let count = |term: &Term, variable| term.variables().filter(|&other| other == variable).count();
    let is_within = is_pattern(argument)
        && argument.variables().all(|variable| count(argument, variable) <= count(pattern, variable));
    match signature.weight(argument).cmp(&signature.weight(pattern)) {
        std::cmp::Ordering::Less if is_within => Change::Smaller,
        std::cmp::Ordering::Equal if is_within && signature.weight(argument) < usize::MAX => Change::NoLarger,
        _ => Change::Unknown,
    }
}

impl SizeChangeGraph {
    fn then(&self, next: &SizeChangeGraph) -> SizeChangeGraph {
        let both =
            |a: Change, b: Change| if a.min(b) == Change::Unknown { Change::Unknown } else { a.max(b) };
        let through = |row: &[Change], last: usize| {
            row.iter().zip(&next.changes).map(|(&a, b)| both(a, b[last])).max().unwrap_or(Change::Unknown)
        };
        let changes =
            self.changes.iter().map(|row| (0..next.to.arity()).map(|last| through(row, last)).collect());
        SizeChangeGraph { from: self.from.clone(), to: next.to.clone(), changes: changes.collect() }
    }
}

/// A function for which these equations are not seen to terminate.
pub async fn find_nonterminating(module: &Module, equations: &[usize], meter: &Meter) -> Option<Op> {
    let mut calls = Vec::new();
    for equation in equations.iter().map(|&index| &module.equations[index]) {
        let from = equation.left.operator()?;
        for call in equation.right.subterms() {
            let Some(to) = call.operator().filter(|operator| operator.is_defined.get()) else { continue };
            let row = |pattern| {
                call.arguments().iter().map(|argument| change(&module.signature, pattern, argument)).collect()
            };
            let mut changes: Vec<_> = equation.left.arguments().iter().map(row).collect();
            for _ in 0..=usize::from(from.is_commutative) {
                calls.push(SizeChangeGraph { from: from.clone(), to: to.clone(), changes: changes.clone() });
                changes.reverse();
            }
        }
    }
    #[expect(clippy::mutable_key_type, reason = "an operator is hashed and compared by its index alone")]
    let mut seen = FxHashSet::default();
    let mut pending = calls.clone();
    while let Some(chain) = pending.pop() {
        meter.spend(20 * calls.len()).await;
        let shrinks = || (0..chain.from.arity()).any(|at| chain.changes[at][at] == Change::Smaller);
        if chain.from == chain.to && chain.then(&chain) == chain && !shrinks() || seen.len() > MAX_CHAINS {
            return Some(chain.from);
        }
        if seen.insert(chain.clone()) {
            pending.extend(calls.iter().filter(|call| call.from == chain.to).map(|call| chain.then(call)));
        }
    }
    None
}
