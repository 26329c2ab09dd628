//! The solver's clauses, one after another in a single array. What is known about a clause lies
//! just before its literals, so a visit to it costs one trip to memory.

use std::num::NonZeroU32;

use crate::logic::Literal;
use crate::topics::sat::engine::ClauseId;

/// A clause, by where its literals start. The reference is valid until the next [`Database::retain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClauseRef(NonZeroU32);

/// The numbers before a clause, by their distance from its literals.
#[derive(Clone, Copy)]
enum Field {
    Length = 1,
    /// For a learnt clause, its LBD: the number of levels among its literals when it was learnt.
    /// For an input clause, 0.
    Glue,
    Activity,
    Id,
}

const HEADER: usize = Field::Id as usize;
/// In place of the id of a clause that is to be dropped.
const DELETED: usize = u32::MAX as usize;

/// Each conflict counts a little more than the one before, so old activity fades.
const INVERSE_DECAY: f32 = 1.001;

pub struct Database {
    words: Vec<Literal>,
    pub inputs: usize,
    pub learnt: Vec<ClauseRef>,
    increment: f32,
}

impl ClauseRef {
    fn at(index: usize) -> ClauseRef {
        ClauseRef(NonZeroU32::new(index as u32).expect("a header comes first"))
    }

    #[inline(always)]
    fn index(self) -> usize {
        self.0.get() as usize
    }
}

impl Database {
    pub fn new() -> Database {
        Database { words: Vec::new(), inputs: 0, learnt: Vec::new(), increment: 1.0 }
    }

    #[inline(always)]
    fn get(&self, clause: ClauseRef, field: Field) -> usize {
        self.words[clause.index() - field as usize].index()
    }

    fn set(&mut self, clause: ClauseRef, field: Field, number: usize) {
        self.words[clause.index() - field as usize] = Literal::from_index(number);
    }

    fn add(&mut self, literals: &[Literal], id: ClauseId, glue: u32) -> ClauseRef {
        self.words.extend([id.index(), 0, glue as usize, literals.len()].map(Literal::from_index));
        self.words.extend_from_slice(literals);
        ClauseRef::at(self.words.len() - literals.len())
    }

    pub fn add_input(&mut self, literals: &[Literal], id: ClauseId) -> ClauseRef {
        self.inputs += 1;
        self.add(literals, id, 0)
    }

    pub fn add_learnt(&mut self, literals: &[Literal], id: ClauseId, glue: u32) -> ClauseRef {
        let clause = self.add(literals, id, glue);
        self.learnt.push(clause);
        self.bump(clause);
        self.increment *= INVERSE_DECAY;
        if self.increment > 1e20 {
            self.increment *= 1e-20;
            for at in 0..self.learnt.len() {
                self.change_activity(self.learnt[at], |old| old * 1e-20);
            }
        }
        clause
    }

    #[inline(always)]
    pub fn literals(&self, clause: ClauseRef) -> &[Literal] {
        &self.words[clause.index()..][..self.get(clause, Field::Length)]
    }

    #[inline(always)]
    pub fn literals_mut(&mut self, clause: ClauseRef) -> &mut [Literal] {
        let length = self.get(clause, Field::Length);
        &mut self.words[clause.index()..][..length]
    }

    pub fn id(&self, clause: ClauseRef) -> ClauseId {
        ClauseId::new(self.get(clause, Field::Id))
    }

    pub fn set_id(&mut self, clause: ClauseRef, id: ClauseId) {
        self.set(clause, Field::Id, id.index());
    }

    pub fn glue(&self, clause: ClauseRef) -> usize {
        self.get(clause, Field::Glue)
    }

    pub fn is_learnt(&self, clause: ClauseRef) -> bool {
        self.glue(clause) > 0
    }

    pub fn activity(&self, clause: ClauseRef) -> f32 {
        f32::from_bits(self.get(clause, Field::Activity) as u32)
    }

    /// Raises the activity of a learnt clause that took part in a conflict.
    pub fn bump(&mut self, clause: ClauseRef) {
        let increment = self.increment;
        if self.is_learnt(clause) {
            self.change_activity(clause, |old| old + increment);
        }
    }

    fn change_activity(&mut self, clause: ClauseRef, change: impl Fn(f32) -> f32) {
        self.set(clause, Field::Activity, change(self.activity(clause)).to_bits() as usize);
    }

    /// The number of words held, which is the cost of going through them all.
    pub fn size(&self) -> usize {
        self.words.len()
    }

    fn starting_at(&self, header: usize) -> Option<ClauseRef> {
        (header < self.words.len()).then(|| ClauseRef::at(header + HEADER))
    }

    fn after(&self, clause: ClauseRef) -> Option<ClauseRef> {
        self.starting_at(clause.index() + self.get(clause, Field::Length))
    }

    pub fn refs(&self) -> impl Iterator<Item = ClauseRef> {
        std::iter::successors(self.starting_at(0), |&clause| self.after(clause))
    }

    /// The next [`Database::retain`] drops the clause.
    pub fn mark_deleted(&mut self, clause: ClauseRef) {
        self.set(clause, Field::Id, DELETED);
    }

    /// Closes the gaps that dropped clauses leave.
    pub fn retain(&mut self, keep: impl Fn(&[Literal]) -> bool) {
        self.learnt.clear();
        self.inputs = 0;
        let mut next = self.starting_at(0);
        let mut end = 0;
        while let Some(clause) = next {
            next = self.after(clause);
            if self.get(clause, Field::Id) != DELETED && keep(self.literals(clause)) {
                if self.is_learnt(clause) {
                    self.learnt.push(ClauseRef::at(end + HEADER));
                } else {
                    self.inputs += 1;
                }
                let whole = clause.index() - HEADER..clause.index() + self.literals(clause).len();
                self.words.copy_within(whole.clone(), end);
                end += whole.len();
            }
        }
        self.words.truncate(end);
    }
}
