//! Unit propagation with two watched literals.
//!
//! A clause cannot force anything while two of its literals are not false. So each clause watches
//! two, its first and second, and is looked at only when one of them becomes false. Taking back an
//! assignment cannot make a watch wrong, so backjumping costs nothing here.

use super::Solver;
use super::database::{ClauseRef, Database};
use super::trail::Trail;
use crate::logic::Literal;

#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseRef,
    /// Another literal of the clause. While that is true, the clause need not be fetched.
    blocker: Literal,
}

/// For each literal, the clauses that watch it.
#[derive(Default)]
pub struct Watches {
    /// A clause of two literals is its watch and its blocker, so it is never fetched or moved.
    binary: Vec<Vec<Watch>>,
    longer: Vec<Vec<Watch>>,
    scratch: Vec<Watch>,
}

impl Watches {
    pub fn grow(&mut self, variables: usize) {
        self.binary.resize(2 * variables, Vec::new());
        self.longer.resize(2 * variables, Vec::new());
    }

    pub fn watch(&mut self, clause: ClauseRef, literals: &[Literal]) {
        let lists = if literals.len() == 2 { &mut self.binary } else { &mut self.longer };
        lists[literals[0].index()].push(Watch { clause, blocker: literals[1] });
        lists[literals[1].index()].push(Watch { clause, blocker: literals[0] });
    }

    pub fn clear(&mut self) {
        self.binary.iter_mut().chain(&mut self.longer).for_each(Vec::clear);
    }
}

impl Solver {
    /// Assigns every literal that is forced, or stops at a clause that has become false.
    pub(super) fn propagate(&mut self) -> Option<ClauseRef> {
        let trail = &mut self.trail;
        let Watches { binary, longer, scratch } = &mut self.watches;
        while let Some(&literal) = trail.literals.get(trail.propagated) {
            trail.propagated += 1;
            let falsified = !literal;
            for &Watch { clause, blocker } in &binary[falsified.index()] {
                if trail.is_false(blocker) {
                    return Some(clause);
                } else if !trail.is_true(blocker) {
                    trail.assign(blocker, Some(clause));
                }
            }
            let list = &mut longer[falsified.index()];
            self.work += 1 + list.len() / 4;
            let unblocked = set_aside_unblocked(list, scratch, trail);
            for (at, &Watch { clause, .. }) in unblocked.iter().enumerate() {
                if !rewatch(clause, falsified, longer, &mut self.clauses, trail) {
                    longer[falsified.index()].extend_from_slice(&unblocked[at + 1..]);
                    return Some(clause);
                }
            }
        }
        None
    }
}

/// Moves the watches whose blocker is not true out of the list. Which those are is as good as random,
/// so the loop has no branch on it: it writes each watch to both places, and counts it in one.
#[inline(always)]
fn set_aside_unblocked<'a>(list: &mut Vec<Watch>, scratch: &'a mut Vec<Watch>, trail: &Trail) -> &'a [Watch] {
    if scratch.len() < list.len() {
        scratch.clone_from(list);
    }
    let watches = &mut list[..];
    let aside = &mut scratch[..];
    let mut kept = 0;
    let length = watches.len();
    for at in 0..length {
        let watch = watches[at];
        watches[kept] = watch;
        aside[at - kept] = watch;
        kept += usize::from(trail.is_true(watch.blocker));
    }
    list.truncate(kept);
    &scratch[..length - kept]
}

/// The clause finds another literal to watch, or else goes on watching `falsified` and has just its
/// other watch left. Tells whether that can be true.
#[inline(always)]
fn rewatch(
    clause: ClauseRef,
    falsified: Literal,
    lists: &mut [Vec<Watch>],
    clauses: &mut Database,
    trail: &mut Trail,
) -> bool {
    let [first, second, rest @ ..] = clauses.literals_mut(clause) else { unreachable!("it is watched") };
    // Whichever of the two is not `falsified`, again without a branch.
    let other = Literal::from_index(first.index() ^ second.index() ^ falsified.index());
    let watch = Watch { clause, blocker: other };
    if !trail.is_true(other) {
        if rest.len() > LONG {
            bring_forward(rest, trail);
        }
        for candidate in rest {
            if !trail.is_false(*candidate) {
                lists[candidate.index()].push(watch);
                (*first, *second, *candidate) = (other, *candidate, falsified);
                return true;
            }
        }
        if trail.is_open(other) {
            trail.assign(other, Some(clause));
        }
    }
    lists[falsified.index()].push(watch);
    trail.is_true(other)
}

/// A clause with more literals than this is probed at random for a new watch.
const LONG: usize = 4096;

/// Going through a very long clause from its start each time would take quadratic time, as its literals become
/// false one by one. Probing at scattered places soon finds one that is not.
#[cold]
fn bring_forward(literals: &mut [Literal], trail: &Trail) {
    let mut scatter = fastrand::Rng::with_seed(trail.literals.len() as u64);
    let mut probes = (0..literals.len()).map(|_| scatter.u32(..literals.len() as u32) as usize);
    if let Some(at) = probes.find(|&at| !trail.is_false(literals[at])) {
        literals.swap(0, at);
    }
}
