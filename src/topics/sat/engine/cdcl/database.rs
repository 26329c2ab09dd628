//! The solver's clauses, one after another in a single array. What is known about a clause lies
//! just before its literals, so a visit to it costs one trip to memory.

use std::num::NonZeroU32;

use crate::logic::Literal;
use crate::topics::sat::engine::ClauseId;

/// Where a clause's literals start. It holds until the next [`Database::retain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place(NonZeroU32);

/// The numbers before a clause, by their distance from its literals.
#[derive(Clone, Copy)]
enum Field {
    Length = 1,
    /// For a learnt clause, the number of levels among its literals when it was learnt. Otherwise 0.
    Glue,
    Activity,
    Id,
}

const HEADER: usize = Field::Id as usize;
const CONDEMNED: usize = u32::MAX as usize;

/// Each conflict counts a little more than the one before, so old activity fades.
const AGEING: f32 = 1.001;

pub struct Database {
    words: Vec<Literal>,
    pub inputs: usize,
    pub learnt: Vec<Place>,
    reward: f32,
}

impl Place {
    fn at(index: usize) -> Place {
        Place(NonZeroU32::new(index as u32).expect("a header comes first"))
    }

    #[inline(always)]
    fn index(self) -> usize {
        self.0.get() as usize
    }
}

impl Database {
    pub fn new() -> Database {
        Database { words: Vec::new(), inputs: 0, learnt: Vec::new(), reward: 1.0 }
    }

    #[inline(always)]
    fn get(&self, place: Place, field: Field) -> usize {
        self.words[place.index() - field as usize].index()
    }

    fn set(&mut self, place: Place, field: Field, number: usize) {
        self.words[place.index() - field as usize] = Literal::from_index(number);
    }

    fn add(&mut self, literals: &[Literal], id: ClauseId, glue: u32) -> Place {
        self.words.extend([id.index(), 0, glue as usize, literals.len()].map(Literal::from_index));
        self.words.extend_from_slice(literals);
        Place::at(self.words.len() - literals.len())
    }

    pub fn add_input(&mut self, literals: &[Literal], id: ClauseId) -> Place {
        self.inputs += 1;
        self.add(literals, id, 0)
    }

    pub fn add_learnt(&mut self, literals: &[Literal], id: ClauseId, glue: u32) -> Place {
        let place = self.add(literals, id, glue);
        self.learnt.push(place);
        self.reward(place);
        self.reward *= AGEING;
        if self.reward > 1e20 {
            self.reward *= 1e-20;
            (0..self.learnt.len()).for_each(|at| self.change_activity(self.learnt[at], |old| old * 1e-20));
        }
        place
    }

    #[inline(always)]
    pub fn literals(&self, place: Place) -> &[Literal] {
        &self.words[place.index()..][..self.get(place, Field::Length)]
    }

    #[inline(always)]
    pub fn literals_mut(&mut self, place: Place) -> &mut [Literal] {
        let length = self.get(place, Field::Length);
        &mut self.words[place.index()..][..length]
    }

    pub fn id(&self, place: Place) -> ClauseId {
        ClauseId::new(self.get(place, Field::Id))
    }

    pub fn set_id(&mut self, place: Place, id: ClauseId) {
        self.set(place, Field::Id, id.index());
    }

    pub fn glue(&self, place: Place) -> usize {
        self.get(place, Field::Glue)
    }

    pub fn is_learnt(&self, place: Place) -> bool {
        self.glue(place) > 0
    }

    pub fn activity(&self, place: Place) -> f32 {
        f32::from_bits(self.get(place, Field::Activity) as u32)
    }

    /// The clause took part in a conflict.
    pub fn reward(&mut self, place: Place) {
        let reward = self.reward;
        if self.is_learnt(place) {
            self.change_activity(place, |old| old + reward);
        }
    }

    fn change_activity(&mut self, place: Place, change: impl Fn(f32) -> f32) {
        self.set(place, Field::Activity, change(self.activity(place)).to_bits() as usize);
    }

    /// The number of words held, which is the cost of going through them all.
    pub fn size(&self) -> usize {
        self.words.len()
    }

    fn starting_at(&self, header: usize) -> Option<Place> {
        (header < self.words.len()).then(|| Place::at(header + HEADER))
    }

    fn after(&self, place: Place) -> Option<Place> {
        self.starting_at(place.index() + self.get(place, Field::Length))
    }

    pub fn places(&self) -> impl Iterator<Item = Place> {
        std::iter::successors(self.starting_at(0), |&place| self.after(place))
    }

    /// The next [`Database::retain`] drops the clause.
    pub fn condemn(&mut self, place: Place) {
        self.set(place, Field::Id, CONDEMNED);
    }

    /// Closes the gaps that dropped clauses leave.
    pub fn retain(&mut self, keep: impl Fn(&[Literal]) -> bool) {
        self.learnt.clear();
        self.inputs = 0;
        let (mut next, mut end) = (self.starting_at(0), 0);
        while let Some(place) = next {
            next = self.after(place);
            if self.get(place, Field::Id) != CONDEMNED && keep(self.literals(place)) {
                match self.is_learnt(place) {
                    true => self.learnt.push(Place::at(end + HEADER)),
                    false => self.inputs += 1,
                }
                let whole = place.index() - HEADER..place.index() + self.literals(place).len();
                self.words.copy_within(whole.clone(), end);
                end += whole.len();
            }
        }
        self.words.truncate(end);
    }
}
