//! What a text says as a whole: some lines, and perhaps a conclusion.

use super::{Connective, Formula, Junction, Name};
use crate::text::Span;

#[derive(Clone, Debug)]
pub struct Line {
    pub label: Option<String>,
    pub formula: Formula,
    /// The formula with any brackets around it, but without its label.
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Document {
    pub premises: Vec<Line>,
    pub conclusion: Option<Line>,
    /// Where a chain `A ≡ B ≡ C` is read as a derivation: its links `A ↔ B` and `B ↔ C`, which its line joins.
    pub links: Vec<Formula>,
    /// The function that the text defines, if that is its only line.
    pub function: Option<BooleanFunction>,
    /// Whether the text says which numbers it is about, as with `∀x ∈ ℤ`.
    pub names_its_numbers: bool,
}

/// What `F(A, B, C) = Σm(1, 3) + d(7)` says besides its formula.
#[derive(Clone, Debug)]
pub struct BooleanFunction {
    /// In the order of a row number's bits, highest first. Empty if the text declares none.
    pub inputs: Vec<Name>,
    /// True in the rows where either value will do.
    pub dont_care: Option<Formula>,
    /// Whether the function was given by the numbers of its rows, so that the parser has built the formula.
    pub is_listed: bool,
}

impl Document {
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.premises.iter().chain(&self.conclusion)
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.lines().map(|line| &line.formula)
    }

    fn premise_formulas(&self) -> impl Iterator<Item = Formula> {
        self.premises.iter().map(|line| line.formula.clone())
    }

    /// `A`, `B` and `C`, if the whole text is the derivation `A ≡ B ≡ C`.
    pub fn stages(&self) -> Option<Vec<&Formula>> {
        let first = self.links.first().filter(|_| self.lines().count() == 1)?;
        let later = self.links.iter().map(|link| &link.operands()[1]);
        Some([&first.operands()[0]].into_iter().chain(later).collect())
    }

    /// What the text claims: all its lines, or that its premises imply its conclusion.
    pub fn claim(&self) -> Formula {
        let premises = Formula::join(Junction::And, self.premise_formulas());
        match &self.conclusion {
            None => premises,
            Some(line) if self.premises.is_empty() => line.formula.clone(),
            Some(line) => Formula::binary(Connective::Implies, premises, line.formula.clone()),
        }
    }

    /// With a universal quantifier for each free variable of the conclusion, as it must be to be denied.
    pub fn with_closed_conclusion(mut self) -> Document {
        if let Some(line) = &mut self.conclusion {
            line.formula = line.formula.universal_closure();
        }
        self
    }

    /// What a model or a counterexample must satisfy: the premises, and the conclusion denied.
    pub fn constraints(&self) -> impl Iterator<Item = Formula> {
        let denial = self.conclusion.iter().map(|line| line.formula.negated().spanning(line.span));
        self.premise_formulas().chain(denial)
    }
}
