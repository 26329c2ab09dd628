//! From a core to a minimal one, by deletion: leave out each member in turn. If the rest have a model,
//! the member is needed. If not, it can go, and so can all that the new refutation did not use.

use std::collections::BTreeSet;

use super::oracle::{Oracle, Reply};
use super::rotation::Rotation;
use super::{Member, Members};
use crate::run::{Meter, work};

#[derive(Clone, Copy)]
pub enum Finding<'a> {
    /// `model` satisfies every other member of the core.
    Needed { member: Member, model: &'a [bool] },
    /// The core is still one without `member`, and without these `others`.
    Spare { member: Member, others: &'a [Member] },
}

/// Later members are tried first, so of two that do the same job the earlier one stays.
pub async fn shrink(
    members: &Members<'_>,
    core: &[Member],
    meter: &Meter,
    tell: &mut dyn FnMut(Finding),
) -> Vec<Member> {
    let mut oracle = Oracle::new(members, core, meter).await;
    let mut rotation = Rotation::new(members, core, meter).await;
    let mut untried = BTreeSet::from_iter(core.iter().copied());
    let mut needed = Vec::new();
    while let Some(member) = untried.pop_last() {
        let left = untried.len() + 1;
        let progress = work!("work.shrinking", needed = needed.len(), untried = left);
        meter.announce(progress.with_fraction(1.0 - left as f64 / core.len() as f64));
        match oracle.ask(&Vec::from_iter(untried.iter().copied()), meter).await {
            Reply::Model(mut model) => {
                model.truncate(members.variables);
                let mut found = |member, model: &[bool]| {
                    tell(Finding::Needed { member, model });
                    oracle.settle(member, true);
                    needed.push(member);
                };
                found(member, &model);
                rotation.rotate(member, model, &mut untried, meter, &mut found).await;
            }
            Reply::Core(used) => {
                let others: Vec<Member> =
                    untried.iter().copied().filter(|other| used.binary_search(other).is_err()).collect();
                tell(Finding::Spare { member, others: &others });
                for &spare in others.iter().chain([&member]) {
                    untried.remove(&spare);
                    oracle.settle(spare, false);
                    rotation.leave_out(spare);
                }
            }
        }
    }
    needed.sort_unstable();
    needed
}
