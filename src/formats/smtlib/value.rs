//! What a term of a script has been read as: a formula or a number.

use num_rational::BigRational;

use crate::logic::{Formula, Junction, Name, Quantifier, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Bool,
    Number,
}

#[derive(Clone)]
pub enum Denotation {
    Truth(Formula),
    Number(Term),
}

#[derive(Clone)]
pub struct Value {
    pub denotation: Denotation,
    pub constant: Option<BigRational>,
    /// Whether it has a quantified variable.
    pub is_open: bool,
    /// The unknowns, with their definitions, that the enclosing comparison must quantify because they are open.
    pub needs: Vec<(Name, Formula)>,
}

impl Value {
    pub fn plain(denotation: Denotation) -> Value {
        Value { denotation, constant: None, is_open: false, needs: Vec::new() }
    }

    pub fn number(constant: BigRational) -> Value {
        Value {
            constant: Some(constant.clone()),
            ..Value::plain(Denotation::Number(Term::number(&constant)))
        }
    }

    /// A value that is made from `parts`. A number inherits the unknowns that they need, and a formula quantifies them.
    pub fn from(denotation: Denotation, parts: &[Value]) -> Value {
        let mut needs: Vec<(Name, Formula)> = Vec::new();
        for (name, definition) in parts.iter().flat_map(|part| &part.needs) {
            if needs.iter().all(|(known, _)| known != name) {
                needs.push((name.clone(), definition.clone()));
            }
        }
        let is_open = parts.iter().any(|part| part.is_open);
        let Denotation::Truth(formula) = denotation else {
            return Value { denotation, constant: None, is_open, needs };
        };
        let with = |formula, (name, definition)| {
            Formula::quantified(Quantifier::Exists, name, Formula::join(Junction::And, [definition, formula]))
        };
        Value { is_open, ..Value::plain(Denotation::Truth(needs.into_iter().rev().fold(formula, with))) }
    }

    pub fn sort(&self) -> Sort {
        match self.denotation {
            Denotation::Truth(_) => Sort::Bool,
            Denotation::Number(_) => Sort::Number,
        }
    }

    /// The term of a value that is known to be a number.
    pub fn term(&self) -> Term {
        let Denotation::Number(term) = &self.denotation else { unreachable!("its sort has been checked") };
        term.clone()
    }

    pub fn size(&self) -> usize {
        match &self.denotation {
            Denotation::Truth(formula) => formula.size(),
            Denotation::Number(term) => term.subterms().count(),
        }
    }
}
