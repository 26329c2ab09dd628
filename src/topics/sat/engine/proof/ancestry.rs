//! Following a proof backwards, from some lemmas to what they rest on. A lemma comes after its
//! antecedents, so one pass from the end does it. That gives the unsat core and the hot core, and
//! tells what a long proof can do without.

use super::{ClauseId, Proof};
use crate::logic::Literal;

impl Proof {
    /// A value for each clause. Every lemma that has one offers a `share` of it to each of its
    /// antecedents, which `merge` what they are offered.
    fn pass_back<T: Copy + Default + PartialEq>(
        &self,
        seeds: impl IntoIterator<Item = (ClauseId, T)>,
        share: impl Fn(T, usize) -> T,
        merge: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let mut values = vec![T::default(); self.len()];
        for (id, value) in seeds {
            values[id.index()] = merge(values[id.index()], value);
        }
        for index in (self.inputs..self.len()).rev() {
            if values[index] != T::default() {
                let antecedents = self.lemma(ClauseId::new(index)).antecedents;
                let offered = share(values[index], antecedents.len());
                for antecedent in antecedents {
                    let value = &mut values[antecedent.index()];
                    *value = merge(*value, offered);
                }
            }
        }
        values
    }

    /// For each clause, whether it is one of these or one that they depend on.
    pub fn ancestors(&self, roots: &[ClauseId]) -> Vec<bool> {
        self.pass_back(roots.iter().map(|&id| (id, true)), |_, _| true, |_, _| true)
    }

    /// The input clauses that the last lemma depends on.
    pub fn core(&self) -> Vec<ClauseId> {
        let needed = self.ancestors(&[self.last()]);
        (0..self.inputs).filter(|&index| needed[index]).map(ClauseId::new).collect()
    }

    /// The heat that reaches each input clause when every lemma divides its own among its
    /// antecedents. It is above zero for just the clauses that the sources depend on.
    pub fn heat(&self, sources: &[(ClauseId, f32)]) -> Vec<f32> {
        let share = |heat: f32, among: usize| (heat / among as f32).max(1e-20);
        let mut heat = self.pass_back(sources.iter().copied(), share, |a, b| a + b);
        heat.truncate(self.inputs);
        heat
    }

    /// Drops the lemmas that `live` does not depend on, and gives `live` the new numbers. Lemmas
    /// that were carried over keep theirs, since the checker has them too.
    pub fn keep_ancestors(&mut self, live: &mut [ClauseId]) {
        let needed = self.ancestors(live);
        let fixed = self.inputs + self.carried;
        let mut numbers: Vec<ClauseId> = (0..self.len()).map(ClauseId::new).collect();
        let mut kept = self.carried;
        let mut end = self.starts[self.carried] as usize;
        let mut from = end;
        for index in fixed..needed.len() {
            let to = self.starts[index - self.inputs + 1] as usize;
            if needed[index] {
                for at in from..to {
                    self.antecedents[end] = numbers[self.antecedents[at].index()];
                    end += 1;
                }
                numbers[index] = ClauseId::new(self.inputs + kept);
                kept += 1;
                self.starts[kept] = end as u32;
            }
            from = to;
        }
        self.antecedents.truncate(end);
        self.starts.truncate(kept + 1);
        self.lemmas.retain(|index| index < self.carried || needed[self.inputs + index]);
        live.iter_mut().for_each(|id| *id = numbers[id.index()]);
    }

    /// Starts the proof afresh with only the lemmas in `live`, which gets the new numbers. Returns
    /// their old ones, in the new order.
    ///
    /// How these lemmas were derived is forgotten. Each is taken to rest on all the input clauses
    /// that any lemma of its `group` does, so a core stays a core, but may be larger than it need be.
    pub fn fold(&mut self, live: &mut [ClauseId], group: impl Fn(&[Literal]) -> usize) -> Vec<ClauseId> {
        let carried: Vec<ClauseId> = live.iter().copied().filter(|&id| !self.is_input(id)).collect();
        let group_of = |id: ClauseId| group(self.lemma(id).literals) % 16;
        let seeds = carried.iter().map(|&id| (id, 1u16 << group_of(id)));
        let groups_resting_on = self.pass_back(seeds, |groups, _| groups, |a, b| a | b);

        let mut folded = Proof { carried: carried.len(), ..Proof::new(self.inputs) };
        // The first lemma of a group cites the input clauses, and the others cite that lemma.
        let mut firsts = [None; 16];
        for id in live.iter_mut().filter(|id| !self.is_input(**id)) {
            let group = group_of(*id);
            let inputs = (0..self.inputs).filter(|&index| groups_resting_on[index] >> group & 1 == 1);
            let antecedents =
                firsts[group].map_or_else(|| inputs.map(ClauseId::new).collect(), |first| vec![first]);
            *id = folded.push(self.lemma(*id).literals, &antecedents);
            firsts[group].get_or_insert(*id);
        }
        *self = folded;
        carried
    }
}
