//! Free and bound variables, substitution that never captures, and names that are new.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Atom, Formula, Name, Quantifier, Shape, Term};

impl Formula {
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.subformulas().filter_map(|formula| match formula.shape() {
            Shape::Atom(atom) => Some(atom),
            _ => None,
        })
    }

    pub fn has_free(&self, variable: &str) -> bool {
        let mut pending = vec![self];
        while let Some(formula) = pending.pop() {
            match formula.shape() {
                Shape::Atom(atom) if atom.arguments().iter().any(|term| term.mentions(variable)) => {
                    return true;
                }
                Shape::Quantified(_, bound, _) if **bound == *variable => {}
                _ => pending.extend(formula.operands()),
            }
        }
        false
    }

    /// The free variables, in the order in which they first occur.
    pub fn free_variables(&self) -> Vec<Name> {
        let mut free = IndexSet::<&Name, FxBuildHasher>::default();
        let mut pending = vec![(self, 0)];
        let mut bound = Vec::new();
        while let Some((formula, depth)) = pending.pop() {
            bound.truncate(depth);
            match formula.shape() {
                Shape::Atom(atom) => free.extend(atom.subterms().filter_map(|term| match term {
                    Term::Variable(name) if !bound.contains(&name) => Some(name),
                    _ => None,
                })),
                Shape::Quantified(_, variable, _) => bound.push(variable),
                _ => {}
            }
            pending.extend(formula.operands().iter().rev().map(|operand| (operand, bound.len())));
        }
        free.into_iter().cloned().collect()
    }

    /// The universal closure: the formula with a universal quantifier for each free variable.
    pub fn universal_closure(&self) -> Formula {
        let close =
            |body, variable| Formula::quantified(Quantifier::Forall, variable, body).spanning(self.span());
        self.free_variables().into_iter().rev().fold(self.clone(), close)
    }

    pub fn is_quantifier_free(&self) -> bool {
        self.subformulas().all(|part| !matches!(part.shape(), Shape::Quantified(..)))
    }

    /// The quantifiers at the front, and what they govern.
    pub fn prefix(&self) -> (Vec<(Quantifier, Name)>, &Formula) {
        let mut prefix = Vec::new();
        let mut matrix = self;
        while let Shape::Quantified(quantifier, variable, body) = matrix.shape() {
            prefix.push((*quantifier, variable.clone()));
            matrix = body;
        }
        (prefix, matrix)
    }

    pub fn with_prefix(self, prefix: &[(Quantifier, Name)]) -> Formula {
        prefix
            .iter()
            .rev()
            .fold(self, |body, (quantifier, name)| Formula::quantified(*quantifier, name.clone(), body))
    }

    /// Replaces each atom, whatever binds its variables.
    pub fn map_atoms(&self, map: &dyn Fn(&Atom) -> Shape) -> Formula {
        self.fold(|formula, operands| match formula.shape() {
            Shape::Atom(atom) => Formula::at(formula.span(), map(atom)),
            _ => formula.with_operands(operands),
        })
    }

    /// Puts `term` for the free occurrences of `variable`. A quantifier that would capture one of the
    /// term's variables is renamed first.
    pub fn substitute(&self, variable: &str, term: &Term) -> Formula {
        let is_open = term.subterms().any(|part| part.symbol().is_none());
        let captures = |formula: &Formula| would_capture(formula, variable, term);
        match is_open && self.subformulas().any(captures) {
            true => self.avoid_capture(variable, term, &mut Names::of([self])).put(variable, term),
            false => self.put(variable, term),
        }
    }

    /// Renames each quantifier that would capture a variable of `term`, were it put for `variable`.
    pub fn avoid_capture(&self, variable: &str, term: &Term, names: &mut Names) -> Formula {
        names.note_term(term);
        self.fold(|formula, operands| {
            let rebuilt = formula.with_operands(operands);
            match rebuilt.shape() {
                Shape::Quantified(_, bound, _) if **bound == *variable => formula.clone(),
                Shape::Quantified(_, bound, _) if would_capture(&rebuilt, variable, term) => {
                    rebuilt.rename_bound(names.variant(bound))
                }
                _ => rebuilt,
            }
        })
    }

    /// The same quantified formula with another variable, which must not occur in it.
    pub fn rename_bound(&self, new: Name) -> Formula {
        let Shape::Quantified(quantifier, old, body) = self.shape() else { return self.clone() };
        let body = body.put(old, &Term::Variable(new.clone()));
        Formula::at(self.span(), Shape::Quantified(*quantifier, new, body))
    }

    fn put(&self, variable: &str, term: &Term) -> Formula {
        let by =
            |part: &Term| matches!(part, Term::Variable(name) if **name == *variable).then(|| term.clone());
        self.fold(|formula, operands| match formula.shape() {
            Shape::Atom(atom) if atom.arguments().iter().any(|argument| argument.mentions(variable)) => {
                Formula::at(formula.span(), Shape::Atom(atom.replace(&by)))
            }
            Shape::Quantified(_, bound, _) if **bound == *variable => formula.clone(),
            _ => formula.with_operands(operands),
        })
    }
}

fn would_capture(formula: &Formula, variable: &str, term: &Term) -> bool {
    matches!(formula.shape(), Shape::Quantified(_, bound, _) if term.mentions(bound) && formula.has_free(variable))
}

/// The names that are taken, in any role. So a new one cannot be mistaken for anything in print.
#[derive(Clone, Default)]
pub struct Names {
    taken: FxHashSet<Name>,
    /// For each stem, the last index tried.
    indices: FxHashMap<String, usize>,
}

impl Names {
    pub fn of<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Names {
        let mut names = Names::default();
        for formula in formulas.into_iter().flat_map(Formula::subformulas) {
            match formula.shape() {
                Shape::Atom(atom) => {
                    names.take(atom.symbol());
                    atom.arguments().iter().for_each(|term| names.note_term(term));
                }
                Shape::Quantified(_, variable, _) => _ = names.take(variable),
                _ => {}
            }
        }
        names
    }

    fn note_term(&mut self, term: &Term) {
        for part in term.subterms() {
            if let Term::Variable(name) | Term::Function(name, _) = part {
                self.take(name);
            }
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// Takes the name and returns it, if it was still free.
    pub fn take(&mut self, name: &str) -> Option<Name> {
        if self.taken.contains(name) {
            return None;
        }
        let name = Name::from(name);
        self.taken.insert(name.clone());
        Some(name)
    }

    /// The first of `wishes` that is free, or else `stem` with an index.
    pub fn fresh(&mut self, wishes: &[&str], stem: &str) -> Name {
        let mut found = wishes.iter().find_map(|wish| self.take(wish));
        loop {
            if let Some(name) = found {
                return name;
            }
            let index = *self.indices.entry(stem.into()).and_modify(|index| *index += 1).or_insert(1);
            found = self.take(&format!("{stem}_{index}"));
        }
    }

    /// `x'` or `x''` for `x`, and after those `x_1` and so on.
    pub fn variant(&mut self, name: &str) -> Name {
        let stem = name.split(['_', '\'']).next().filter(|stem| !stem.is_empty()).unwrap_or("x");
        self.fresh(&[&format!("{stem}'"), &format!("{stem}''")], stem)
    }

    /// A name that is read as a variable even where it is free.
    pub fn variable(&mut self) -> Name {
        self.fresh(&["x", "y", "z", "u", "w"], "x")
    }
}
