//! From a first-order formula to its Skolem form and its clauses, keeping each stage for the checker.

use super::prenex::{flatten, prenex};
use super::skolem::{SkolemSymbol, drop_prefix, skolemise};
use crate::logic::{Formula, Junction, Name, Names};
use crate::run::Limit;
use crate::topics::normal_forms::engine::{Biconditionals, Rewriter, nnf, two_level};

/// How a stage comes from the one before it.
#[derive(Clone)]
pub enum Link {
    /// By the laws of the connectives, of negated quantifiers and of vacuous ones.
    Equivalent,
    Prenex,
    /// With the new symbols, in the order of their quantifiers.
    Skolem(Vec<Name>),
    /// The universal quantifiers at the front are left unwritten.
    Matrix,
}

pub struct Stages {
    pub start: Formula,
    pub later: Vec<(Link, Formula)>,
    pub symbols: Vec<SkolemSymbol>,
    /// A renamed variable need differ only from the names in this formula.
    variables: Names,
}

impl Stages {
    pub async fn nnf(start: Formula, outer: Junction, rewriter: &mut Rewriter<'_>) -> Result<Stages, Limit> {
        let normal = nnf(start.clone(), Biconditionals::Expand(outer), rewriter).await?;
        Ok(Stages {
            variables: Names::of([&start]),
            start,
            later: vec![(Link::Equivalent, normal)],
            symbols: Vec::new(),
        })
    }

    pub fn last(&self) -> Formula {
        self.later.last().map_or(&self.start, |(_, formula)| formula).clone()
    }

    pub async fn prenex(&mut self, rewriter: &mut Rewriter<'_>) -> Result<(), Limit> {
        let pulled = prenex(self.last(), &mut self.variables, rewriter).await?;
        self.later.push((Link::Prenex, pulled));
        self.later.push((Link::Equivalent, flatten(self.last(), rewriter).await?));
        Ok(())
    }

    /// Ends with a universal formula in prenex form.
    pub async fn skolem(&mut self, names: &mut Names, rewriter: &mut Rewriter<'_>) -> Result<(), Limit> {
        let (universal, symbols) = skolemise(self.last(), names, rewriter).await?;
        self.later
            .push((Link::Skolem(symbols.iter().map(|skolem| skolem.symbol.clone()).collect()), universal));
        self.symbols = symbols;
        self.variables = Names::of([&self.last()]);
        self.prenex(rewriter).await
    }

    /// After [`Stages::skolem`]. Ends with a CNF whose variables are all meant universally.
    pub async fn clauses(&mut self, rewriter: &mut Rewriter<'_>) -> Result<(), Limit> {
        let [renamed, matrix] = drop_prefix(self.last(), &mut self.variables, rewriter).await?;
        self.later.extend([(Link::Prenex, renamed), (Link::Matrix, matrix)]);
        self.later.push((Link::Equivalent, two_level(self.last(), Junction::And, rewriter).await?));
        Ok(())
    }
}

/// The literals of each clause of a CNF.
pub fn clauses_of(cnf: &Formula) -> Vec<Vec<Formula>> {
    let proper = |formula: &Formula, junction: Junction| {
        Vec::from_iter(
            formula
                .flattened(junction)
                .into_iter()
                .filter(|&operand| *operand != Formula::constant(junction.identity()))
                .cloned(),
        )
    };
    proper(cnf, Junction::And).iter().map(|clause| proper(clause, Junction::Or)).collect()
}
