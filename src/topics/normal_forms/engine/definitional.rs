//! Definitional CNF (Tseitin's): each compound part gets a fresh atom as its name, and clauses that
//! define the name. The result is linear in size. It is not equivalent to the input, but has a model
//! exactly when the input has, and each of its models is a model of the input.

use rustc_hash::FxHashMap;
use strum::EnumString;

use super::cursor::{Cursor, Visit};
use super::laws::{Application, Law, Phase};
use super::negation::{Biconditionals, nnf};
use super::rewriter::Rewriter;
use super::simplify::associativity;
use crate::logic::{
    Atom, Atoms, Connective, Formula, Junction, Literal, Shape, has_complementary_pair, remove_duplicates,
};
use crate::run::Limit;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Variant {
    /// Name every compound part, even the whole formula.
    Plain,
    /// Leave the conjunction of disjunctions at the top as it is.
    Optimised,
}

pub struct Definition {
    pub name: Formula,
    /// One connective over literals, which may be earlier names.
    pub body: Formula,
    pub clauses: Vec<Vec<Literal>>,
}

impl Definition {
    pub fn as_iff(&self) -> Formula {
        Formula::binary(Connective::Iff, self.name.clone(), self.body.clone())
    }

    pub fn as_cnf(&self, atoms: &Atoms) -> Formula {
        Formula::join(Junction::And, self.clauses.iter().map(|clause| atoms.join(Junction::Or, clause)))
    }
}

/// Hands out names. Equal parts share one, even across formulas.
#[derive(Default)]
pub(super) struct Namer {
    pub definitions: Vec<Definition>,
    names: FxHashMap<Formula, Formula>,
    /// The number in the last name that was tried, as in `p_3`.
    last_number: usize,
}

/// `atoms` has the formula's atoms, and gains the names.
pub async fn definitional_cnf(
    formula: Formula,
    variant: Variant,
    atoms: &mut Atoms,
    rewriter: &mut Rewriter<'_>,
) -> Result<(Formula, Vec<Definition>), Limit> {
    let mut namer = Namer::default();
    let top = namer.abbreviate(formula, variant, atoms, rewriter).await?;
    let definitions = namer.definitions;
    if definitions.is_empty() {
        return Ok((top, definitions));
    }
    let spell_out = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        let kept = top.operands_of(Junction::And);
        let whole = Formula::join(
            Junction::And,
            kept.iter().cloned().chain(definitions.iter().map(Definition::as_iff)),
        );
        let added: Vec<usize> = (kept.len()..whole.operands().len()).collect();
        rewriter.apply(cursor, Application::on_operands(Law::AddDefinitions, whole, &[], &added));

        let mut waiting = definitions.iter();
        while let Some(visit) = cursor.advance() {
            let application = match (visit, cursor.focus().shape()) {
                (Visit::Entering, Shape::Binary(..)) => waiting
                    .next()
                    .map(|definition| Application::whole(Law::DefinitionClauses, definition.as_cnf(atoms))),
                (Visit::Leaving, _) => associativity(cursor.focus()),
                _ => None,
            };
            if let Some(application) = application {
                rewriter.apply(cursor, application);
            }
            rewriter.meter.spend(2).await;
        }
        Ok(())
    };
    let result = rewriter.phase(Phase::Clauses, top.clone(), spell_out).await?;
    Ok((result, definitions))
}

impl Namer {
    /// Replaces compound parts by names, innermost first, until the formula is in CNF.
    pub async fn abbreviate(
        &mut self,
        formula: Formula,
        variant: Variant,
        atoms: &mut Atoms,
        rewriter: &mut Rewriter<'_>,
    ) -> Result<Formula, Limit> {
        let formula = nnf(formula, Biconditionals::Keep, rewriter).await?;
        let name_part = |cursor: &Cursor| {
            let part = cursor.focus();
            let needs_name =
                part.operands().len() > 1 && !(variant == Variant::Optimised && is_clausal(cursor));
            needs_name.then(|| Application::whole(Law::Abbreviation, self.name(part, atoms)))
        };
        rewriter.everywhere(Phase::Abbreviate, formula, Visit::Leaving, name_part).await
    }

    fn name(&mut self, body: &Formula, atoms: &mut Atoms) -> Formula {
        if let Some(known) = self.names.get(body) {
            return known.clone();
        }
        let literal = loop {
            self.last_number += 1;
            let atom = Atom::Proposition(format!("p_{}", self.last_number).into());
            if atoms.variable(&atom).is_none() {
                break atoms.add(&atom).literal(true);
            }
        };
        let name = atoms.formula(literal);
        self.names.insert(body.clone(), name.clone());
        self.definitions.push(Definition {
            name: name.clone(),
            body: body.clone(),
            clauses: defining_clauses(literal, body, atoms),
        });
        name
    }
}

/// Whether the focus is the conjunction at the top, or a disjunction with at most that above it.
fn is_clausal(cursor: &Cursor) -> bool {
    let is_conjunction = |formula: &Formula| matches!(formula.shape(), Shape::Junction(Junction::And, _));
    match cursor.focus().shape() {
        Shape::Junction(Junction::And, _) => cursor.ancestors().len() == 0,
        Shape::Junction(Junction::Or, _) => cursor.ancestors().all(is_conjunction),
        _ => false,
    }
}

/// The clauses of `name ↔ body`.
fn defining_clauses(name: Literal, body: &Formula, atoms: &Atoms) -> Vec<Vec<Literal>> {
    let operands =
        body.operands().iter().map(|operand| atoms.literal(operand).expect("inner parts are named first"));
    let conjunction = |name: Literal, operands: Vec<Literal>| {
        let converse = std::iter::once(name).chain(operands.iter().map(|&operand| !operand)).collect();
        operands.iter().map(|&operand| vec![!name, operand]).chain([converse]).collect()
    };
    let mut clauses: Vec<Vec<Literal>> = match (body.shape(), operands.collect::<Vec<_>>()) {
        (Shape::Junction(Junction::And, _), operands) => conjunction(name, operands),
        (Shape::Junction(Junction::Or, _), operands) => {
            conjunction(!name, operands.into_iter().map(|operand| !operand).collect())
        }
        (_, sides) => {
            let (p, q) = (sides[0], sides[1]);
            vec![vec![!name, !p, q], vec![!name, p, !q], vec![name, p, q], vec![name, !p, !q]]
        }
    };
    clauses.retain_mut(|clause| {
        remove_duplicates(clause);
        !has_complementary_pair(clause)
    });
    clauses
}
