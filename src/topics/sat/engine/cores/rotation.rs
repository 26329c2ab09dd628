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
        let of_members =
            core.iter().flat_map(|&member| members.groups[member].iter().map(move |&id| (id, Some(member))));
        for (id, member) in of_members.chain(members.background.iter().map(|&id| (id, None))) {
            members.clauses[id.index()]
                .iter()
                .for_each(|literal| occurrences[literal.index()].push((id, member)));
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
        let mut path = vec![(None::<Literal>, self.flips(start, &model))];
        while let Some((flipped, flips)) = path.last_mut() {
            let Some(flip) = flips.pop() else {
                if let Some(literal) = *flipped {
                    set(&mut model, !literal);
                }
                path.pop();
                continue;
            };
            set(&mut model, flip);
            match self.only_failing(!flip, &model) {
                Some(member) if untried.contains(&member) => {
                    untried.remove(&member);
                    found(member, &model);
                    path.push((Some(flip), self.flips(member, &model)));
                }
                _ => set(&mut model, !flip),
            }
            meter.spend(4 + self.occurrences[(!flip).index()].len()).await;
        }
    }

    /// The flips that would make the member hold: the literals that are in all its false clauses.
    fn flips(&self, member: Member, model: &[bool]) -> Vec<Literal> {
        let failing = self.members.groups[member].iter().filter(|&&id| !self.members.is_true(id, model));
        let mut failing = failing.map(|id| &self.members.clauses[id.index()]);
        let mut common = failing.next().unwrap_or_default().to_vec();
        failing.for_each(|clause| common.retain(|literal| clause.contains(literal)));
        common
    }

    /// The member that fails now that `lost` is false, if nothing else does.
    fn only_failing(&self, lost: Literal, model: &[bool]) -> Option<Member> {
        let failing = self.occurrences[lost.index()].iter().filter(|&&(id, member)| {
            !member.is_some_and(|member| self.is_out[member]) && !self.members.is_true(id, model)
        });
        let mut failing_members = failing.map(|&(_, member)| member);
        let first = failing_members.next()?;
        if failing_members.all(|other| other == first) { first } else { None }
    }
}
