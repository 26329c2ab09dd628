//! The rules that add clauses. Each unifies two terms, and puts together what is left of its premises.

use super::Prover;
use super::clause::{Active, Premise};
use super::substitution::Sided;
use crate::run::Meter;
use crate::topics::first_order::engine::Rule;
use crate::topics::first_order::engine::terms::{EQUALS, Id, Literal};

impl Prover {
    /// Draws every inference that needs the newest active clause.
    pub(super) async fn generate(&mut self, meter: &Meter) {
        let active = std::mem::take(&mut self.active);
        let given = active.last().expect("a clause was given");
        self.single_premise_rules(given);
        for other in &active {
            self.resolve(other, given);
            self.paramodulate(given, other);
            if other.id != given.id {
                self.paramodulate(other, given);
            }
            meter.spend(self.take_work()).await;
            if self.is_full() {
                break;
            }
        }
        self.has_dropped |= self.unifier.has_given_up;
        self.active = active;
    }

    fn unify(&mut self, a: Sided, b: Sided) -> bool {
        self.unifier.unify(&self.terms, a, b)
    }

    fn literal(&self, clause: &Active, index: usize) -> Literal {
        self.clauses[clause.id].literals[index]
    }

    /// The unified literals of a premise, but for one.
    pub(super) fn rest(&mut self, id: usize, side: usize, except: Option<usize>) -> Option<Vec<Literal>> {
        let others = self.clauses[id].literals.iter().enumerate().filter(|&(index, _)| Some(index) != except);
        others
            .map(|(_, literal)| {
                Some(Literal { atom: self.unifier.apply(&mut self.terms, (literal.atom, side))?, ..*literal })
            })
            .collect()
    }

    /// Stores the conclusion, with what the unifier puts for the variables of each premise.
    pub(super) fn derive(&mut self, rule: Rule, literals: &[Literal], premises: &[usize]) -> Option<usize> {
        let mut instances: Vec<Premise> = Vec::new();
        for (side, &id) in premises.iter().enumerate() {
            let values = (0..self.clauses[id].used_variables(&self.terms)).map(|number| {
                let variable = self.terms.variable(number);
                self.unifier.apply(&mut self.terms, (variable, side))
            });
            instances.push(Premise { clause: id, values: values.collect::<Option<_>>()? });
        }
        self.conclude(literals, self.unifier.unbound.len(), rule, instances)
    }

    /// Lets a rule add a clause, which is rewritten at once so that it waits with its true weight.
    fn add(&mut self, rule: impl FnOnce(&mut Prover) -> Option<usize>) {
        if let Some(id) = rule(self).and_then(|id| self.demodulate(id)) {
            self.enqueue(id);
        }
    }

    /// From `C ∨ A` and `D ∨ ¬B`, where `A` and `B` unify: `C ∨ D`.
    fn resolve(&mut self, first: &Active, second: &Active) {
        for (&i, &j) in first.eligible.iter().flat_map(|i| second.eligible.iter().map(move |j| (i, j))) {
            let (a, b) = (self.literal(first, i), self.literal(second, j));
            let head = self.terms.head(a.atom);
            if a.positive != b.positive
                && head != EQUALS
                && head == self.terms.head(b.atom)
                && self.unify((a.atom, 0), (b.atom, 1))
            {
                self.add(|prover| {
                    let literals =
                        [prover.rest(first.id, 0, Some(i))?, prover.rest(second.id, 1, Some(j))?].concat();
                    prover.derive(Rule::Resolution, &literals, &[first.id, second.id])
                });
            }
        }
    }

    /// From `C ∨ s = t` and `D`, where `s` unifies with a term in `D`: `C`, or `D` with `t` for that term.
    fn paramodulate(&mut self, from: &Active, into: &Active) {
        for &(index, s, t) in &from.equations {
            for &target in &into.targets {
                let may_unify = self.terms.head(s) == self.terms.head(target) || self.terms.is_variable(s);
                if may_unify && self.unify((s, 0), (target, 1)) {
                    self.add(|prover| {
                        let mut literals = prover.rest(into.id, 1, None)?;
                        let [s, t] = prover.oriented(s, t)?;
                        for literal in &mut literals {
                            literal.atom = prover.terms.replace(literal.atom, s, t);
                        }
                        literals.extend(prover.rest(from.id, 0, Some(index))?);
                        prover.derive(Rule::Paramodulation, &literals, &[from.id, into.id])
                    });
                }
            }
        }
    }

    /// The two sides of an equation of the first premise, unified, unless the second is no smaller.
    fn oriented(&mut self, s: Id, t: Id) -> Option<[Id; 2]> {
        let (s, t) =
            (self.unifier.apply(&mut self.terms, (s, 0))?, self.unifier.apply(&mut self.terms, (t, 0))?);
        (s != t && !self.ordering.is_greater(&self.terms, t, s)).then_some([s, t])
    }

    /// Equality resolution, factoring and equality factoring.
    fn single_premise_rules(&mut self, clause: &Active) {
        let id = clause.id;
        let literals = self.clauses[clause.id].literals.clone();
        let without = |rule, index| {
            move |prover: &mut Prover| {
                prover.rest(id, 0, Some(index)).and_then(|rest| prover.derive(rule, &rest, &[id]))
            }
        };
        for &i in &clause.eligible {
            let Literal { atom, positive } = literals[i];
            match self.terms.sides(atom) {
                // From `C ∨ s ≠ t`, where `s` and `t` unify: `C`.
                Some([s, t]) if !positive && self.unify((s, 0), (t, 0)) => {
                    self.add(without(Rule::Reflexivity, i))
                }
                // From `C ∨ A ∨ B`, where `A` and `B` unify: `C ∨ A`.
                None if positive => {
                    for (j, other) in
                        literals.iter().enumerate().filter(|&(j, other)| j != i && other.positive)
                    {
                        if (j > i || !clause.eligible.contains(&j)) && self.unify((atom, 0), (other.atom, 0))
                        {
                            self.add(without(Rule::Factoring, j));
                        }
                    }
                }
                _ => {}
            }
        }
        // From `C ∨ s = t ∨ s' = t'`, where `s` and `s'` unify: `C ∨ s' = t' ∨ t ≠ t'`.
        for &(i, s, t) in &clause.equations {
            for (_, other) in literals.iter().enumerate().filter(|&(j, other)| j != i && other.positive) {
                for (other_s, other_t) in
                    self.terms.sides(other.atom).into_iter().flat_map(|[a, b]| [(a, b), (b, a)])
                {
                    if self.unify((s, 0), (other_s, 0)) {
                        self.add(|prover| {
                            let mut literals = prover.rest(id, 0, Some(i))?;
                            let sides = [
                                prover.oriented(s, t)?[1],
                                prover.unifier.apply(&mut prover.terms, (other_t, 0))?,
                            ];
                            literals
                                .push(Literal { atom: prover.terms.make(EQUALS, &sides), positive: false });
                            prover.derive(Rule::EqualityFactoring, &literals, &[id])
                        });
                    }
                }
            }
        }
    }
}
