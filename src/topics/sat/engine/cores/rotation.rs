//! Model rotation: showing that members are needed without asking the solver.
//!
//! Take a model of all members but one, and flip a variable so that this one holds. If just one other
//! member now fails, that member is needed too, and the same can be tried from there.

use std::collections::BTreeSet;

use super::{Member, Members};
use crate::logic::Literal;
use crate::run::Meter;
use crate::topics::sat::engine::ClauseId;

pub struct Rotation<'a> {
    members: &'a Members<'a>,
    /// For each literal, the clauses that have it. A background clause has no member.
    occurrences: Vec<Vec<(ClauseId, Option<Member>)>>,
    is_out: Vec<bool>,
}

impl<'a> Rotation<'a> {
    pub async fn new(members: &'a Members<'a>, core: &[Member], meter: &Meter) -> Rotation<'a> {
        let mut occurrences = vec![Vec::new(); 2 * members.variables];
        let own =
            core.iter().flat_map(|&member| members.groups[member].iter().map(move |&id| (id, Some(member))));
        for (id, member) in own.chain(members.background.iter().map(|&id| (id, None))) {
            members.clauses[id.index()].iter().for_each(|it| occurrences[it.index()].push((id, member)));
            meter.spend(4).await;
        }
        Rotation { members, occurrences, is_out: vec![false; members.groups.len()] }
    }

    pub fn leave_out(&mut self, member: Member) {
        self.is_out[member] = true;
    }

    /// `model` fails only `start`. Each member that is shown to be needed is taken from `untried`.
    pub async fn rotate(
        &self,
        start: Member,
        mut model: Vec<bool>,
        untried: &mut BTreeSet<Member>,
        meter: &Meter,
        found: &mut impl FnMut(Member, &[bool]),
    ) {
        let set =
            |model: &mut [bool], literal: Literal| model[literal.variable().index()] = literal.is_positive();
        // The flips that lead to the current model, and those left to try after each.
        let mut path = vec![(None::<Literal>, self.cures(start, &model))];
        while let Some((flipped, cures)) = path.last_mut() {
            let Some(cure) = cures.pop() else {
                flipped.iter().for_each(|&literal| set(&mut model, !literal));
                path.pop();
                continue;
            };
            set(&mut model, cure);
            match self.only_victim(!cure, &model).filter(|victim| untried.remove(victim)) {
                Some(victim) => {
                    found(victim, &model);
                    path.push((Some(cure), self.cures(victim, &model)));
                }
                None => set(&mut model, !cure),
            }
            meter.spend(4 + self.occurrences[(!cure).index()].len()).await;
        }
    }

    /// The literals that are in every false clause of the member.
    fn cures(&self, member: Member, model: &[bool]) -> Vec<Literal> {
        let failing = self.members.groups[member].iter().filter(|&&id| !self.members.is_true(id, model));
        let mut failing = failing.map(|id| &self.members.clauses[id.index()]);
        let mut common = failing.next().unwrap_or_default().to_vec();
        failing.for_each(|clause| common.retain(|literal| clause.contains(literal)));
        common
    }

    /// The member that fails now that `lost` is false, if nothing else does.
    fn only_victim(&self, lost: Literal, model: &[bool]) -> Option<Member> {
        let failing = self.occurrences[lost.index()].iter().filter(|&&(id, member)| {
            !member.is_some_and(|member| self.is_out[member]) && !self.members.is_true(id, model)
        });
        let mut victims = failing.map(|&(_, member)| member);
        let first = victims.next()?;
        victims.all(|other| other == first).then_some(first)?
    }
}
