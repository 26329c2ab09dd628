//! Matching modulo the axioms: values for a pattern's variables that make it a given term. The variables of
//! that term count as constants.
//!
//! Whatever leaves no choice is done first. Under an associative operator the arguments have to be shared
//! out among the pattern's, and that is a search.

use crate::run::{Limit, limit};
use crate::topics::maude::syntax::module::{Op, Signature, Substitution, Term};

const MAX_WORK: usize = 3_000_000;
const MAX_CHOICES: usize = 1000;

#[derive(Clone)]
enum Task {
    Match(Term, Term),
    /// The operands of an operator that has axioms.
    Share {
        operator: Op,
        patterns: Vec<Term>,
        subjects: Vec<Term>,
    },
}

pub struct Matcher<'a> {
    signature: &'a Signature,
    bindings: Substitution,
    /// A test that may turn a match down, and the search then goes on.
    accepts: &'a dyn Fn(&Substitution) -> bool,
    pub work: usize,
    choices: usize,
}

impl<'a> Matcher<'a> {
    pub fn new(signature: &'a Signature, accepts: &'a dyn Fn(&Substitution) -> bool) -> Matcher<'a> {
        Matcher { signature, bindings: Vec::new(), accepts, work: 0, choices: 0 }
    }

    /// One substitution for all the patterns.
    pub fn matches(&mut self, patterns: &[Term], subjects: &[Term]) -> Result<Option<Substitution>, Limit> {
        let is_found = self.search(pairs(patterns, subjects).collect())?;
        Ok(is_found.then(|| std::mem::take(&mut self.bindings)))
    }

    fn value(&self, pattern: &Term) -> Option<Term> {
        match pattern.is_ground() {
            true => Some(pattern.clone()),
            false => {
                self.bindings.iter().find(|(variable, _)| variable == pattern).map(|(_, value)| value.clone())
            }
        }
    }

    /// Whether all the tasks can be met. If not, the bindings are as they were.
    fn search(&mut self, mut tasks: Vec<Task>) -> Result<bool, Limit> {
        let kept = self.bindings.len();
        let mut shares = Vec::new();
        self.choices += 1;
        self.work += 1 + tasks.len();
        if self.work > MAX_WORK || self.choices > MAX_CHOICES {
            return Err(limit!("limit.matching", most = MAX_WORK));
        }
        let is_found = self.settle(&mut tasks, &mut shares) && self.choose(shares)?;
        self.choices -= 1;
        if !is_found {
            self.bindings.truncate(kept);
        }
        Ok(is_found)
    }

    /// Does the tasks that leave no choice, and moves the others to `shares`. Returns false on a clash.
    fn settle(&mut self, tasks: &mut Vec<Task>, shares: &mut Vec<Task>) -> bool {
        while let Some(task) = tasks.pop() {
            self.work += 1;
            let Task::Match(pattern, subject) = task else {
                shares.push(task);
                continue;
            };
            let is_possible = match (self.value(&pattern), pattern.operator()) {
                (Some(value), _) => value == subject,
                (None, None) => {
                    self.bindings.push((pattern.clone(), subject.clone()));
                    self.signature.fits(&subject, pattern.sort())
                }
                (None, Some(operator))
                    if operator.is_commutative || operator.is_associative || pattern.may_collapse() =>
                {
                    let patterns = pattern.arguments().to_vec();
                    let subjects = subject.operands(operator).to_vec();
                    self.work += subjects.len();
                    shares.push(Task::Share { operator: operator.clone(), patterns, subjects });
                    pattern.may_collapse() || subject.operator() == Some(operator)
                }
                (None, Some(_)) if subject.number().is_some() => {
                    match self.signature.predecessor(&pattern).zip(self.signature.predecessor(&subject)) {
                        Some((pattern, subject)) => {
                            tasks.push(Task::Match(pattern, subject));
                            true
                        }
                        None => false,
                    }
                }
                (None, operator) => {
                    tasks.extend(pairs(pattern.arguments(), subject.arguments()));
                    operator == subject.operator()
                }
            };
            if !is_possible {
                return false;
            }
        }
        shares.iter_mut().all(|share| self.cancel(share))
    }

    /// Takes out of a multiset what the patterns with a value account for.
    fn cancel(&mut self, share: &mut Task) -> bool {
        let Task::Share { operator, patterns, subjects } = share else { return true };
        if !(operator.is_associative && operator.is_commutative) {
            return true;
        }
        let mut is_there = true;
        patterns.retain(|pattern| {
            let Some(value) = self.value(pattern) else { return true };
            let mut taken = value.operands(operator).iter().peekable();
            // Both are in the canonical order.
            subjects.retain(|subject| taken.next_if(|&operand| operand == subject).is_none());
            self.work += subjects.len() / 8;
            is_there &= taken.next().is_none();
            false
        });
        let may_be_empty = operator.identity.get().is_some() && !patterns.is_empty();
        is_there
            && (may_be_empty || subjects.len() >= patterns.len())
            && (subjects.is_empty() || !patterns.is_empty())
    }

    /// Tries each way to share out the operands of the task that has the fewest ways.
    fn choose(&mut self, mut shares: Vec<Task>) -> Result<bool, Limit> {
        let breadth = |share: &Task| match share {
            Task::Share { patterns, subjects, .. } if patterns.len() > 1 => {
                (patterns.iter().all(Term::is_variable), subjects.len())
            }
            _ => (false, 0),
        };
        let narrowest = (0..shares.len()).min_by_key(|&index| breadth(&shares[index]));
        let Some(Task::Share { operator, mut patterns, subjects }) =
            narrowest.map(|index| shares.swap_remove(index))
        else {
            return Ok((self.accepts)(&self.bindings));
        };
        if patterns.is_empty() {
            return Ok(subjects.is_empty() && self.search(shares)?);
        }
        if !operator.is_associative {
            for arguments in self.pairings(&operator, subjects) {
                if self.search(shares.iter().cloned().chain(pairs(&patterns, &arguments)).collect())? {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        let is_single = |pattern: &Term| {
            if pattern.is_variable() {
                !operator.can_head(pattern.sort(), &self.signature.sorts)
            } else {
                !pattern.may_collapse()
            }
        };
        if operator.is_commutative {
            patterns.sort_by_key(|pattern| (!is_single(pattern), pattern.is_variable()));
        }
        // A repeated pattern can only take operands that are repeated too, so it has the fewest choices.
        let repeated = patterns
            .windows(2)
            .position(|pair| pair[0] == pair[1])
            .filter(|_| operator.is_commutative && !is_single(&patterns[0]));
        let pattern = patterns.remove(repeated.unwrap_or(0));
        let is_eligible = |&at: &usize| repeated.is_none() || subjects.get(at + 1) == Some(&subjects[at]);
        let eligible = Vec::from_iter((0..subjects.len()).filter(is_eligible));
        let candidates = Vec::from_iter(eligible.iter().map(|&at| &subjects[at]));
        let least = usize::from(operator.identity.get().is_none());
        let sizes = if patterns.iter().all(|other| *other == pattern) {
            // They all get the same share.
            let share = subjects.len() / (patterns.len() + 1);
            share.max(least)..=share
        } else if is_single(&pattern) {
            least..=1
        } else {
            least..=subjects.len().saturating_sub(least * patterns.len())
        };
        // The identity is the last resort.
        for size in sizes.clone().filter(|&size| size > 0).chain(sizes.take(1).filter(|&size| size == 0)) {
            let mut choice = (size <= candidates.len()).then(|| Vec::from_iter(0..size));
            while let Some(chosen) = choice {
                let taken = Vec::from_iter(chosen.iter().map(|&at| eligible[at]));
                let part =
                    self.signature.apply(&operator, taken.iter().map(|&at| subjects[at].clone()).collect());
                self.work += 1 + size;
                if pattern.is_variable()
                    || pattern.may_collapse()
                    || part.number().is_some()
                    || part.operator() == pattern.operator()
                {
                    let others =
                        subjects.iter().enumerate().filter(|(at, _)| taken.binary_search(at).is_err());
                    let rest = Task::Share {
                        operator: operator.clone(),
                        patterns: patterns.clone(),
                        subjects: others.map(|(_, subject)| subject.clone()).collect(),
                    };
                    self.work += subjects.len() / 8;
                    if self.search(
                        shares.iter().cloned().chain([rest, Task::Match(pattern.clone(), part)]).collect(),
                    )? {
                        return Ok(true);
                    }
                }
                choice = next_choice(chosen, &candidates).filter(|_| operator.is_commutative);
            }
        }
        Ok(false)
    }

    /// The pairs of arguments that an operator which is not associative makes these operands of.
    fn pairings(&self, operator: &Op, operands: Vec<Term>) -> Vec<[Term; 2]> {
        let whole = self.signature.apply(operator, operands.clone());
        let mut all = Vec::from_iter(<[Term; 2]>::try_from(operands).ok());
        if operator.is_commutative
            && let Some([a, b]) = all.first()
            && a != b
        {
            all.push([b.clone(), a.clone()]);
        }
        if let Some(identity) = operator.identity.get() {
            all.push([whole.clone(), identity.clone()]);
            all.push([identity.clone(), whole]);
        }
        all
    }
}

fn pairs<'t>(patterns: &'t [Term], subjects: &'t [Term]) -> impl Iterator<Item = Task> + 't {
    patterns
        .iter()
        .zip(subjects)
        .rev()
        .map(|(pattern, subject)| Task::Match(pattern.clone(), subject.clone()))
}

/// The next places that hold another multiset of the same size. Equal items are neighbours.
fn next_choice(mut places: Vec<usize>, items: &[&Term]) -> Option<Vec<usize>> {
    let size = places.len();
    let (index, start) = (0..size).rev().find_map(|index| {
        let start = (places[index]..items.len()).find(|&at| items[at] != items[places[index]])?;
        (start + size - index <= items.len()).then_some((index, start))
    })?;
    places.splice(index.., start..start + size - index);
    Some(places)
}
