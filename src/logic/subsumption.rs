//! Finding the sets that include another. A clause that includes another adds nothing to a CNF, and
//! the same goes for a conjunction in a DNF.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::run::Meter;

/// Whether `large` has every member of `small`. Both must be sorted.
pub fn is_subset<T: Ord>(small: &[T], large: &[T]) -> bool {
    let mut large = large.iter();
    small.iter().all(|member| large.find(|other| *other >= member) == Some(member))
}

/// For each of these sorted sets, the index of a set that makes it redundant: a proper subset, or
/// an earlier copy. A set named in the answer is never redundant itself.
///
/// Sets are taken shortest first. Each one kept is watched by its rarest member (the one-watch scheme), so a
/// later set need only look in the watch lists of its own members.
pub async fn subsumers<T: Copy + Ord + Hash>(sets: &[Vec<T>], meter: &Meter) -> Vec<Option<usize>> {
    if let Some(empty) = sets.iter().position(Vec::is_empty) {
        return (0..sets.len()).map(|index| (index != empty).then_some(empty)).collect();
    }
    let mut frequency: FxHashMap<T, usize> = FxHashMap::default();
    for set in sets {
        for &member in set {
            *frequency.entry(member).or_default() += 1;
        }
        meter.spend(set.len()).await;
    }
    let mut order: Vec<usize> = (0..sets.len()).collect();
    order.sort_by_key(|&index| sets[index].len());

    let mut answer = vec![None; sets.len()];
    let mut kept: FxHashMap<&[T], usize> = FxHashMap::default();
    let mut watches: FxHashMap<T, Vec<(u64, usize)>> = FxHashMap::default();
    for index in order {
        let set = &sets[index];
        // One bit for each member rules out most candidates without looking at them.
        let signature =
            set.iter().fold(0u64, |bits, member| bits | 1 << (FxBuildHasher.hash_one(member) % 64));
        let mut looked_at = set.len();
        answer[index] = kept.get(&set[..]).copied().or_else(|| {
            let lists = set.iter().filter_map(|member| watches.get(member));
            let shorter =
                lists.map(|list| &list[..list.partition_point(|&(_, other)| sets[other].len() < set.len())]);
            let mut candidates = shorter.inspect(|list| looked_at += list.len() / 8).flatten();
            candidates
                .find(|&&(bits, other)| bits & !signature == 0 && is_subset(&sets[other], set))
                .map(|&(_, other)| other)
        });
        if answer[index].is_none() {
            let rarest = set.iter().min_by_key(|member| frequency[member]).expect("no set is empty");
            watches.entry(*rarest).or_default().push((signature, index));
            kept.insert(set, index);
        }
        meter.spend(looked_at).await;
    }
    answer
}
