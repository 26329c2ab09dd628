//! Searching for a way to the empty clause. A colour can be made again as often as it is needed, so
//! the search is over the clauses that can be made, the shortest and then the cheapest first.
//!
//! A clause that an earlier one subsumes is no use, and is dropped. So the search ends even without
//! merging, where a clause may have an atom any number of times (Dickson's lemma).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Marking;
use super::marking::{repeated, resolvent};
use crate::run::Meter;
use crate::topics::petri::syntax::net::{Move, Net};

const MAX_PASSIVE: usize = 1_000_000;

/// A clause, and the firing that makes it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Derived {
    size: usize,
    /// How many firings it takes to make the clause from nothing.
    pub cost: u64,
    pub transition: usize,
    /// The earlier clause that is used at each input place.
    pub electrons: Vec<usize>,
    pub tokens: Vec<usize>,
}

/// Clauses, each made from earlier ones. The last is empty.
pub struct Derivation {
    pub clauses: Vec<Derived>,
    merges: bool,
}

/// Inclusion of multisets. Both are sorted.
fn subsumes(small: &[usize], large: &[usize]) -> bool {
    let mut rest = large.iter();
    small.iter().all(|atom| rest.any(|other| other == atom))
}

/// The given-clause algorithm, with hyper-resolution on these transitions.
///
/// With `merges`, repeated tokens are merged at once and only a colour's last token is ever taken,
/// which still refutes every unsatisfiable set. Without, some have no derivation.
pub async fn derive(net: &Net, transitions: &[usize], merges: bool, meter: &Meter) -> Option<Derivation> {
    let mut clauses = Vec::<Derived>::new();
    let mut passive = BinaryHeap::new();
    // For each place, the transitions that take from it, each with the slot of that input; and the clauses that
    // have a token there to give.
    let mut consumers = vec![Vec::new(); net.places.len()];
    let mut suppliers = vec![Vec::new(); net.places.len()];
    let fire = |clauses: &[Derived], transition, electrons: Vec<usize>| {
        let mut tokens =
            resolvent(net, transition, electrons.iter().map(|&electron| &clauses[electron].tokens));
        if merges {
            tokens.dedup();
        }
        let cost = electrons.iter().map(|&electron| clauses[electron].cost).fold(1, u64::saturating_add);
        Reverse(Derived { size: tokens.len(), cost, transition, electrons, tokens })
    };
    for &transition in transitions {
        let inputs = &net.transitions[transition].inputs;
        for (slot, &(place, _)) in inputs.iter().enumerate() {
            consumers[place].push((transition, slot));
        }
        if inputs.is_empty() {
            passive.push(fire(&[], transition, Vec::new()));
        }
    }
    while let Some(Reverse(given)) = passive.pop() {
        meter.spend(8 + clauses.len()).await;
        if clauses.iter().any(|known| subsumes(&known.tokens, &given.tokens)) {
            continue;
        }
        let mut places = given.tokens[if merges { given.size.saturating_sub(1) } else { 0 }..].to_vec();
        places.dedup();
        let newest = clauses.len();
        clauses.push(given);
        if places.is_empty() {
            return Some(Derivation { clauses, merges }.trimmed());
        }
        for place in places {
            suppliers[place].retain(|&old: &usize| !subsumes(&clauses[newest].tokens, &clauses[old].tokens));
            suppliers[place].push(newest);
            for &(transition, slot) in &consumers[place] {
                let inputs = net.transitions[transition].inputs.iter().enumerate();
                let only_newest = [newest];
                let options =
                    Vec::from_iter(inputs.map(
                        |(at, &(input, _))| if at == slot { &only_newest[..] } else { &suppliers[input] },
                    ));
                let count = options.iter().map(|list| list.len()).fold(1, usize::saturating_mul);
                if count.saturating_add(passive.len()) > MAX_PASSIVE {
                    return None;
                }
                // Each number is one choice of electrons, written with a digit for each input.
                for mut number in 0..count {
                    let digit = |list: &&[usize]| {
                        let electron = list[number % list.len()];
                        number /= list.len();
                        electron
                    };
                    passive.push(fire(&clauses, transition, options.iter().map(digit).collect()));
                    meter.spend(12).await;
                }
            }
        }
    }
    None
}

impl Derivation {
    /// The derivation without the clauses that the last does not rest on.
    fn trimmed(mut self) -> Derivation {
        let mut is_used = vec![false; self.clauses.len()];
        is_used[self.clauses.len() - 1] = true;
        for (index, clause) in self.clauses.iter().enumerate().rev() {
            if is_used[index] {
                for &electron in &clause.electrons {
                    is_used[electron] = true;
                }
            }
        }
        let kept = Vec::from_iter((0..is_used.len()).filter(|&index| is_used[index]));
        let mut flags = is_used.into_iter();
        self.clauses.retain(|_| flags.next() == Some(true));
        for electron in self.clauses.iter_mut().flat_map(|clause| &mut clause.electrons) {
            *electron = kept.partition_point(|index| index < electron);
        }
        self
    }

    pub fn firings(&self) -> u64 {
        self.clauses[self.clauses.len() - 1].cost
    }

    /// A move that brings the empty clause nearer, from any marking: it makes the first clause that the
    /// derivation needs and the marking lacks.
    pub fn next_move(&self, marking: &Marking) -> Move {
        if let Some(merge) = marking.merges().next().filter(|_| self.merges) {
            return merge;
        }
        let mut wanted = &self.clauses[self.clauses.len() - 1];
        // The colours found so far. Those from `start` on are the electrons of `wanted`.
        let mut reserved = Vec::new();
        let mut start = 0;
        while let Some(&electron) = wanted.electrons.get(reserved.len() - start) {
            let electron = &self.clauses[electron];
            match marking
                .colours
                .iter()
                .find(|&(colour, tokens)| *tokens == electron.tokens && !reserved.contains(colour))
            {
                Some((&colour, _)) => reserved.push(colour),
                None => {
                    wanted = electron;
                    start = reserved.len();
                }
            }
        }
        Move::Fire { transition: wanted.transition, colours: reserved.split_off(start) }
    }

    /// All the moves from the empty marking back to it.
    pub async fn sequence(&self, net: &Net, meter: &Meter) -> Vec<Move> {
        let mut marking = Marking::default();
        let mut moves = Vec::new();
        while moves.is_empty() || !marking.colours.is_empty() {
            let step = self.next_move(&marking);
            marking.play(net, &step).expect("a derivation has legal moves");
            moves.push(step);
            meter.spend(self.clauses.len()).await;
        }
        moves
    }

    /// Whether any firing leaves tokens that are merged.
    pub fn needs_merging(&self, net: &Net) -> bool {
        self.merges
            && self.clauses.iter().any(|clause| {
                let used = clause.electrons.iter().map(|&electron| &self.clauses[electron].tokens);
                repeated(&resolvent(net, clause.transition, used)).next().is_some()
            })
    }
}
