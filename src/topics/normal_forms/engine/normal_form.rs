//! A two-level formula as a list of lists of literals: the conjunctions of a DNF, or the clauses of
//! a CNF. The work is done on the lists; formulas are built only for the steps that are recorded.

use super::cursor::Cursor;
use super::laws::{Application, Law};
use super::rewriter::Rewriter;
use crate::logic::{
    Atoms, Formula, Junction, Literal, Path, has_complementary_pair, remove_duplicates, sorted, subsumers,
};
use crate::run::{Limit, Meter, limit};

const MAX_PARTS: usize = 200_000;
const MAX_LITERALS: usize = 4_000_000;

/// With more parts than this, all uses of one law are shown as one step.
const ONE_BY_ONE: usize = 32;

/// A conjunction of a DNF, or a clause of a CNF.
pub type Part = Vec<Literal>;

/// The parts of a formula that is in normal form.
pub fn parts_of(formula: &Formula, outer: Junction, atoms: &Atoms) -> Vec<Part> {
    if *formula == Formula::constant(outer.identity()) {
        return Vec::new();
    }
    // The other constant has no literals, and so becomes the empty part.
    let literals = |part: &Formula| {
        part.operands_of(outer.dual()).iter().filter_map(|leaf| atoms.literal(leaf)).collect()
    };
    formula.operands_of(outer).iter().map(literals).collect()
}

/// The focus of a cursor, seen as a normal form that some factors have yet to be multiplied into.
pub struct NormalForm<'w, 'a> {
    parts: Vec<Part>,
    /// The operands of the focus that have yet to be multiplied in.
    factors: &'w [Formula],
    /// How many operands of the focus `parts` stands for.
    width: usize,
    outer: Junction,
    atoms: &'w Atoms,
    cursor: &'w mut Cursor,
    rewriter: &'w mut Rewriter<'a>,
}

impl<'w, 'a> NormalForm<'w, 'a> {
    /// `focus` is the cursor's: a normal form, or an inner junction of literals and normal forms.
    pub fn new(
        outer: Junction,
        atoms: &'w Atoms,
        focus: &'w Formula,
        cursor: &'w mut Cursor,
        rewriter: &'w mut Rewriter<'a>,
    ) -> Self {
        let factors = focus.operands_of(outer.dual());
        let mut form = NormalForm { parts: Vec::new(), factors, width: 0, outer, atoms, cursor, rewriter };
        (form.parts, form.width) = form.next_factor();
        form
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn meter(&self) -> &'a Meter {
        self.rewriter.meter
    }

    pub fn has_factors_left(&self) -> bool {
        !self.factors.is_empty()
    }

    /// Takes the next factor, or all the literals that come next, and says how many operands that was.
    fn next_factor(&mut self) -> (Vec<Part>, usize) {
        let literals: Part = self.factors.iter().map_while(|factor| self.atoms.literal(factor)).collect();
        let taken = literals.len().max(1);
        let parts = if literals.is_empty() {
            parts_of(&self.factors[0], self.outer, self.atoms)
        } else {
            vec![literals]
        };
        self.factors = &self.factors[taken..];
        (parts, taken)
    }

    /// Multiplies the next factor in: every part so far is joined with every part of the factor.
    pub async fn distribute(&mut self) -> Result<(), Limit> {
        let inner = self.outer.dual();
        if self.parts.is_empty() {
            self.factors = &[];
            self.record_step(Law::Domination(inner), vec![Path::new()], vec![Path::new()]);
            return Ok(());
        }
        let (factor, taken) = self.next_factor();
        let size = |parts: &[Part]| parts.iter().map(Vec::len).sum::<usize>() as u64;
        let parts_here = self.parts.len() as u64;
        let parts_in_factor = factor.len() as u64;
        if parts_here * parts_in_factor > MAX_PARTS as u64
            || size(&self.parts) * parts_in_factor + size(&factor) * parts_here > MAX_LITERALS as u64
        {
            return Err(
                limit!("limit.normal-form-size", parts = MAX_PARTS, literals = MAX_LITERALS; try "defcnf", "dpll"),
            );
        }
        for part in std::mem::take(&mut self.parts) {
            self.parts.extend(factor.iter().map(|other| [&part[..], other].concat()));
            self.meter().spend(factor.len() * part.len()).await;
        }
        let law =
            if self.parts.len() == 1 { Law::Associativity(inner) } else { Law::Distribution(self.outer) };
        let used = if self.has_factors_left() {
            (0..self.width + taken).map(|index| vec![index]).collect()
        } else {
            vec![vec![]]
        };
        self.record_step(law, used, vec![self.path(None)]);
        Ok(())
    }

    /// Removes repeated literals, parts with a complementary pair, and parts that include another.
    pub async fn remove_redundancy(&mut self) {
        let mut shortened = Vec::new();
        let mut trivial = Vec::new();
        for index in 0..self.parts.len() {
            let before = self.marks([index]);
            if has_complementary_pair(&self.parts[index]) {
                trivial.push((index, None));
            } else {
                let had_repeats = remove_duplicates(&mut self.parts[index]);
                if had_repeats && self.parts.len() <= ONE_BY_ONE {
                    self.record_step(
                        Law::Idempotence(self.outer.dual()),
                        before,
                        vec![self.path(Some(index))],
                    );
                } else if had_repeats {
                    shortened.push(index);
                }
            }
            self.meter().spend(self.parts[index].len()).await;
        }
        if !shortened.is_empty() {
            self.record_step(
                Law::Idempotence(self.outer.dual()),
                self.marks(shortened.clone()),
                self.marks(shortened),
            );
        }
        self.remove(Law::TrivialPart(self.outer), trivial);

        let sets: Vec<Part> = self.parts.iter().map(|part| sorted(part)).collect();
        let found = subsumers(&sets, self.meter()).await.into_iter().enumerate();
        self.remove(Law::Absorption(self.outer), found.filter(|(_, by)| by.is_some()).collect());
    }

    /// Appends parts, each with the indices of the two that it follows from.
    pub fn add(&mut self, law: Law, additions: Vec<(Part, [usize; 2])>) {
        let batch_size =
            if self.parts.len() + additions.len() <= ONE_BY_ONE { 1 } else { additions.len().max(1) };
        for batch in additions.chunks(batch_size) {
            let (_, parents) = batch[0];
            let before = self.marks(parents);
            let start = self.parts.len();
            self.parts.extend(batch.iter().map(|(part, _)| part.clone()));
            self.record_step(law, before, self.marks(start..self.parts.len()));
        }
    }

    /// Removes the parts at these increasing indices, each perhaps on account of one that stays.
    pub fn remove(&mut self, law: Law, removals: Vec<(usize, Option<usize>)>) {
        let batch_size = if self.parts.len() <= ONE_BY_ONE { 1 } else { removals.len().max(1) };
        for (done, batch) in removals.chunks(batch_size).enumerate() {
            // Where a part is now that the first `count` removals are made.
            let position = |index: usize, count: usize| {
                index - removals[..count].partition_point(|&(gone, _)| gone < index)
            };
            let reason = if let [(_, reason)] = *batch { reason } else { None };
            let gone: Vec<usize> = batch.iter().map(|&(index, _)| position(index, done)).collect();
            let before = self.marks(gone.iter().copied().chain(reason.map(|index| position(index, done))));
            let mut indices = 0..;
            self.parts.retain(|_| indices.next().is_some_and(|index| gone.binary_search(&index).is_err()));
            let after = if self.parts.is_empty() {
                vec![self.path(None)]
            } else {
                self.marks(reason.map(|index| position(index, done + 1)))
            };
            self.record_step(law, before, after);
        }
    }

    /// Leaves the result in the cursor's focus.
    pub fn finish(self) {
        self.cursor.replace(self.formula());
    }

    fn formula(&self) -> Formula {
        let parts = self.parts.iter().map(|part| self.atoms.join(self.outer.dual(), part));
        let normal = Formula::join(self.outer, parts);
        Formula::join(self.outer.dual(), std::iter::once(normal).chain(self.factors.iter().cloned()))
    }

    /// Where in [`NormalForm::formula`] a part is, or with `None` the list as a whole.
    fn path(&self, part: Option<usize>) -> Path {
        self.has_factors_left()
            .then_some(0)
            .into_iter()
            .chain(part.filter(|_| self.parts.len() > 1))
            .collect()
    }

    /// Where in the focus these parts are.
    fn marks(&self, parts: impl IntoIterator<Item = usize>) -> Vec<Path> {
        if !self.rewriter.is_watched() {
            Vec::new()
        } else if self.width > 1 && self.has_factors_left() {
            // The only part is a run of literals that no step has put in brackets yet.
            (0..self.width).map(|index| vec![index]).collect()
        } else {
            parts.into_iter().map(|index| self.path(Some(index))).collect()
        }
    }

    fn record_step(&mut self, law: Law, before: Vec<Path>, after: Vec<Path>) {
        self.width = 1;
        if !self.rewriter.is_watched() {
            return;
        }
        let result = self.formula();
        // Joining one literal to others changes the lists but not the formula, and is no step.
        if result != *self.cursor.focus() {
            self.rewriter.apply(self.cursor, Application { law, result, before, after });
        }
    }
}
