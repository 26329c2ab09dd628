//! From formulas to the clauses that a SAT solver takes, remembering where each clause came from.
//!
//! Each conjunct is converted by itself, and one that is a clause already is left as it is, so
//! students find their own clauses again.

use strum::EnumString;

use super::clause_count::clause_count;
use super::definitional::{Definition, Namer, Variant};
use super::normal_form::parts_of;
use super::rewriter::Rewriter;
use super::two_level::two_level;
use crate::logic::{Atoms, Clauses, Formula, Junction, Literal, Shape};
use crate::run::{Limit, Meter};

/// Plain CNF is chosen unless some conjunct could give more clauses than this.
const MAX_PLAIN_CLAUSES: u32 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Method {
    /// Nothing needed converting.
    Given,
    Plain,
    Definitions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    /// The index of the conjunct that the clause was made for.
    pub conjunct: u32,
    /// A clause that only defines a name is never to blame for a contradiction.
    pub defines_name: bool,
}

pub struct Clausified {
    pub method: Method,
    pub conjuncts: Vec<Formula>,
    /// For each conjunct, the index of its formula.
    pub sources: Vec<u32>,
    pub clauses: Clauses,
    pub origins: Vec<Origin>,
    pub definitions: Vec<Definition>,
}

/// `atoms` has the formulas' atoms, and gains any names. With no `method`, size decides.
pub async fn clausify(
    formulas: impl Iterator<Item = Formula>,
    atoms: &mut Atoms,
    method: Option<Method>,
    meter: &Meter,
) -> Result<Clausified, Limit> {
    let mut conjuncts = Vec::new();
    let mut sources = Vec::new();
    for (index, formula) in formulas.enumerate() {
        conjuncts.extend(formula.flattened(Junction::And).into_iter().cloned());
        sources.resize(conjuncts.len(), index as u32);
    }
    let mut compound = conjuncts.iter().filter(|conjunct| as_clause(conjunct, atoms).is_none()).peekable();
    let method = match (compound.peek().is_some(), method) {
        (false, _) => Method::Given,
        (_, Some(method)) => method,
        _ if compound.all(|conjunct| clause_count(conjunct) <= MAX_PLAIN_CLAUSES) => Method::Plain,
        _ => Method::Definitions,
    };

    let mut clauses = Clauses::default();
    let mut origins = Vec::new();
    let mut rewriter = Rewriter::silent(meter);
    let mut namer = Namer::default();
    for (index, conjunct) in conjuncts.iter().enumerate() {
        let known = namer.definitions.len();
        let asserted = match as_clause(conjunct, atoms) {
            Some(clause) => vec![clause],
            None => {
                let cnf = match method {
                    Method::Definitions => {
                        namer.abbreviate(conjunct.clone(), Variant::Optimised, atoms, &mut rewriter).await?
                    }
                    _ => two_level(conjunct.clone(), Junction::And, &mut rewriter).await?,
                };
                parts_of(&cnf, Junction::And, atoms)
            }
        };
        let defining = namer.definitions[known..].iter().flat_map(|definition| &definition.clauses);
        for (clause, defines_name) in
            asserted.iter().map(|clause| (clause, false)).chain(defining.map(|clause| (clause, true)))
        {
            clauses.push(clause);
            origins.push(Origin { conjunct: index as u32, defines_name });
        }
        meter.spend(conjunct.size()).await;
    }
    Ok(Clausified { method, conjuncts, sources, clauses, origins, definitions: namer.definitions })
}

fn as_clause(formula: &Formula, atoms: &Atoms) -> Option<Vec<Literal>> {
    match formula.shape() {
        Shape::Constant(false) => Some(Vec::new()),
        _ => formula.flattened(Junction::Or).into_iter().map(|leaf| atoms.literal(leaf)).collect(),
    }
}
