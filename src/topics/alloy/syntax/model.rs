//! A model with its names resolved: relations, the formulas that constrain them, and commands.

use super::Scope;
use super::parse::Symbol;
use super::relational::{Expr, RelationId};
use super::types::{Column, Type};
use crate::text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A top-level signature, or one that extends another. `Int` is the first.
    Signature,
    /// A signature that is declared with `in`.
    Subset,
    Field(RelationId),
    /// The first atom and the successor relation of an ordered signature.
    First(RelationId),
    Next(RelationId),
}

#[derive(Clone)]
pub struct Relation {
    pub name: String,
    pub role: Role,
    pub span: Span,
    pub arity: usize,
    pub ty: Type,
}

#[derive(Clone)]
pub struct Signature {
    pub parent: Option<RelationId>,
    pub children: Vec<RelationId>,
    pub is_abstract: bool,
    pub is_enumeration: bool,
    /// Whether it has all the atoms that its scope allows, whatever the command says.
    pub is_exact: bool,
    /// Whether a library declares it. Its atom is then in `univ`, but is shown only where a relation has it.
    pub is_hidden: bool,
    pub multiplicity: Symbol,
    pub column: Column,
}

#[derive(Clone)]
pub struct Command {
    pub name: String,
    pub is_check: bool,
    /// What an instance must satisfy: the predicate, or the negation of the assertion.
    pub goal: Expr,
    pub scope: Scope,
    pub expects_instance: Option<bool>,
    pub span: Span,
    pub scope_span: Span,
}

#[derive(Clone, Default)]
pub struct Model {
    /// The signatures come first, and have the same numbers in `signatures`.
    pub relations: Vec<Relation>,
    pub signatures: Vec<Signature>,
    /// The name of each local variable.
    pub locals: Vec<String>,
    /// What the hierarchy of signatures and the types of the fields say. It is never blamed.
    pub structure: Vec<Expr>,
    /// Multiplicities, and what else a declaration says beyond a type.
    pub declarations: Vec<Expr>,
    pub facts: Vec<Expr>,
    /// For each ordered signature, the formula that says that its order is total.
    pub orders: Vec<(RelationId, Expr)>,
    pub commands: Vec<Command>,
    pub has_arithmetic: bool,
}

impl Model {
    pub fn is_singleton(&self, signature: RelationId) -> bool {
        self.signatures[signature.0].multiplicity == Symbol::One
    }

    pub fn is_hidden(&self, relation: RelationId) -> bool {
        self.signatures.get(relation.0).is_some_and(|signature| signature.is_hidden)
    }

    /// Each ordered signature, with its first atom and its successor relation, which are declared one after the other.
    pub fn ordered(&self) -> impl Iterator<Item = [RelationId; 3]> {
        self.relations.iter().enumerate().filter_map(|(index, relation)| match relation.role {
            Role::First(signature) => Some([signature, RelationId(index), RelationId(index + 1)]),
            _ => None,
        })
    }

    /// The signatures that make up a column of a type, without those that extend them.
    pub fn signatures_in(&self, column: Column) -> impl Iterator<Item = RelationId> {
        let is_inside = move |id: RelationId| column.contains(self.signatures[id.0].column.start);
        let ids = (0..self.signatures.len()).map(RelationId);
        ids.filter(move |&id| {
            self.relations[id.0].role == Role::Signature
                && is_inside(id)
                && !self.signatures[id.0].parent.is_some_and(is_inside)
        })
    }

    /// A type as text, such as `Book -> Name + Book -> Addr`.
    pub fn spell(&self, ty: &Type) -> String {
        let column = |&column: &Column| match column {
            Column::UNIV => "univ".into(),
            _ => Vec::from_iter(self.signatures_in(column).take(8).map(|id| &*self.relations[id.0].name))
                .join(" + "),
        };
        let products =
            ty.products().take(8).map(|product| Vec::from_iter(product.iter().map(column)).join(" -> "));
        if ty.is_empty() {
            vec!["none"; ty.arities().next().unwrap_or(1)].join(" -> ")
        } else {
            Vec::from_iter(products).join(" + ")
        }
    }

    /// The signatures, without `Int` and the subsets, each after its parent.
    pub fn hierarchy(&self) -> Vec<RelationId> {
        let ids = (1..self.signatures.len()).map(RelationId);
        let mut ids = Vec::from_iter(ids.filter(|id| self.relations[id.0].role == Role::Signature));
        ids.sort_by_key(|id| self.signatures[id.0].column.start);
        ids
    }
}
