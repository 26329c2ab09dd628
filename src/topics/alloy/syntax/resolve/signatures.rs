//! Signatures: their hierarchy, their types, and what their declarations say.

use std::collections::BTreeSet;

use super::declarations::multiplicity_formula;
use super::{Meaning, Namespace, ORDERING, Resolved, Resolver, Typed};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::model::{Relation, Role, Signature};
use crate::topics::alloy::syntax::parse::{self as syntax, Module, Name, Symbol};
use crate::topics::alloy::syntax::relational::{Binary, Expr, Form, INTEGERS, Nary, RelationId};
use crate::topics::alloy::syntax::types::{Column, Type};

const MAX_RELATIONS: usize = 2000;

/// Each signature with its paragraph, parents first.
pub type Declared<'a> = Vec<(RelationId, &'a syntax::Signature)>;

impl<'a> Resolver<'a> {
    pub(super) fn add_relation(
        &mut self,
        name: &Name,
        namespace: Namespace,
        role: Role,
        ty: Type,
    ) -> Resolved<RelationId> {
        let id = RelationId(self.model.relations.len());
        let arity = ty.arities().next().unwrap_or(1);
        if id.0 > MAX_RELATIONS {
            return Err(Diagnostic::error(
                name.span,
                message!("alloy.too-many-relations", most = MAX_RELATIONS),
            ));
        }
        self.model.relations.push(Relation { name: name.text.clone(), role, span: name.span, arity, ty });
        self.define(&name.text, namespace, Meaning::Relation(id));
        Ok(id)
    }

    pub(super) fn find_signature(&self, name: &str) -> Option<RelationId> {
        self.meanings_of(name).into_iter().find_map(|meaning| match meaning {
            Meaning::Relation(id) if id.0 < self.model.signatures.len() => Some(id),
            _ => None,
        })
    }

    pub(super) fn signature(&self, Name { text, span }: &Name) -> Resolved<RelationId> {
        let known =
            self.model.relations[..self.model.signatures.len()].iter().map(|relation| relation.name.as_str());
        let unknown = || Diagnostic::error(*span, message!("alloy.no-signature", text = &**text));
        self.find_signature(text).ok_or_else(|| unknown().suggesting(text, known))
    }

    fn add_signature(
        &mut self,
        name: &Name,
        role: Role,
        is_abstract: bool,
        multiplicity: Symbol,
    ) -> Resolved<RelationId> {
        if self.find_signature(&name.text).is_some()
            || ["univ", "none", "iden", "this"].contains(&&*name.text)
        {
            return Err(Diagnostic::error(name.span, message!("syntax.declared-twice", text = &*name.text)));
        }
        self.model.signatures.push(Signature {
            parent: None,
            children: Vec::new(),
            is_abstract,
            is_enumeration: false,
            is_exact: false,
            is_hidden: false,
            multiplicity,
            column: Column::default(),
        });
        self.parents.push(Vec::new());
        self.add_relation(name, Namespace::User, role, Type::of(&[Column::INT]))
    }

    pub(super) fn declare_signatures(&mut self, module: &'a Module) -> Resolved<Declared<'a>> {
        self.aliases.push(("this".into(), Namespace::User));
        self.add_signature(
            &Name { text: "Int".into(), span: Span::default() },
            Role::Signature,
            false,
            Symbol::Set,
        )?;
        let mut declared = Vec::new();
        for paragraph in &module.signatures {
            let role = if let Some((Symbol::In | Symbol::Equal, _)) = paragraph.parents {
                Role::Subset
            } else {
                Role::Signature
            };
            for name in &paragraph.names {
                let id = self.add_signature(name, role, paragraph.is_abstract, paragraph.multiplicity)?;
                declared.push((id, paragraph));
            }
        }
        self.link_parents(&declared)?;
        for name in &module.enumerations {
            let id = self.signature(name)?;
            self.model.signatures[id.0].is_enumeration = true;
        }
        for name in &module.exact {
            let id = self.signature(name)?;
            self.model.signatures[id.0].is_exact = true;
        }
        declared.extend(self.declare_hidden_signatures(module)?);
        let mut declared = self.parents_first(declared)?;
        self.assign_types(&declared);
        declared.retain(|(id, _)| !self.model.signatures[id.0].is_hidden);
        for &(id, paragraph) in &declared {
            self.constrain_signature(id, paragraph);
        }
        Ok(declared)
    }

    /// Records what each signature extends or is in.
    fn link_parents(&mut self, declared: &Declared) -> Resolved<()> {
        for &(id, paragraph) in declared {
            let Some((symbol, names)) = &paragraph.parents else { continue };
            for name in names.iter().filter(|name| name.text != "univ") {
                let parent = self.signature(name)?;
                self.parents[id.0].push(parent);
                if *symbol == Symbol::Extends {
                    if parent == INTEGERS || self.model.relations[parent.0].role == Role::Subset {
                        return Err(Diagnostic::error(
                            name.span,
                            message!("alloy.not-extensible", text = &*name.text),
                        ));
                    }
                    self.model.signatures[id.0].parent = Some(parent);
                    self.model.signatures[parent.0].children.push(id);
                }
            }
        }
        Ok(())
    }

    /// `util/ordering` declares a hidden signature for each signature that it is opened on.
    fn declare_hidden_signatures(&mut self, module: &Module) -> Resolved<Declared<'a>> {
        let ordered = module.orderings.iter().map(|opening| self.signature(&opening.signature));
        let paragraph = &ORDERING.signatures[0];
        let mut declared = Declared::new();
        for owner in ordered.collect::<Resolved<BTreeSet<_>>>()? {
            let text = format!("{}/{}", self.model.relations[owner.0].name, paragraph.names[0].text);
            let name = Name { text, span: Span::default() };
            let id = self.add_signature(&name, Role::Signature, false, paragraph.multiplicity)?;
            self.model.signatures[id.0].is_hidden = true;
            declared.push((id, paragraph));
        }
        Ok(declared)
    }

    /// A topological sort, which fails on a cycle.
    fn parents_first(&self, mut waiting: Declared<'a>) -> Resolved<Declared<'a>> {
        let mut ordered = Vec::new();
        let mut is_placed = vec![false; self.parents.len()];
        is_placed[INTEGERS.0] = true;
        while !waiting.is_empty() {
            let ready = waiting
                .iter()
                .position(|(id, _)| self.parents[id.0].iter().all(|parent| is_placed[parent.0]));
            let Some(at) = ready else {
                let (first, _) = waiting[0];
                let Relation { name, span, .. } = &self.model.relations[first.0];
                return Err(Diagnostic::error(*span, message!("alloy.cycle", text = &**name)));
            };
            let (id, paragraph) = waiting.remove(at);
            is_placed[id.0] = true;
            ordered.push((id, paragraph));
        }
        Ok(ordered)
    }

    fn assign_types(&mut self, declared: &Declared) {
        let signatures = &mut self.model.signatures;
        let mut sizes = vec![1; signatures.len()];
        for (id, _) in declared.iter().rev() {
            if let Some(parent) = signatures[id.0].parent {
                sizes[parent.0] += sizes[id.0];
            }
        }
        signatures[INTEGERS.0].column = Column::INT;
        // Where the next child of each signature starts. `Int` has none, and stands in for the top.
        let mut free = vec![1; signatures.len()];
        for &(id, paragraph) in declared {
            let relations = &mut self.model.relations;
            relations[id.0].ty = if relations[id.0].role == Role::Signature {
                let above = signatures[id.0].parent.unwrap_or(INTEGERS);
                let column = Column { start: free[above.0], end: free[above.0] + sizes[id.0] };
                signatures[id.0].column = column;
                free[above.0] = column.end;
                free[id.0] = column.start + 1;
                Type::of(&[column])
            } else if paragraph.parents.iter().any(|(_, names)| names.len() > self.parents[id.0].len()) {
                Type::of(&[Column::UNIV])
            } else {
                Type::union_of(self.parents[id.0].iter().map(|parent| &relations[parent.0].ty))
            };
        }
        self.univ = self.union_of(self.model.signatures_in(Column::UNIV));
    }

    fn union_of(&self, signatures: impl IntoIterator<Item = RelationId>) -> Expr {
        Expr::nary(Nary::Union, signatures.into_iter().map(|id| self.relation_named(id).expr))
    }

    /// Requires the relation to be inside its type, as far as that has atoms in the instance.
    pub(super) fn confine_to_type(&mut self, id: RelationId) {
        let Typed { expr, ty } = self.relation_named(id);
        let column = |&column: &Column| self.union_of(self.model.signatures_in(column));
        let products = ty
            .products()
            .filter_map(|product| product.iter().map(column).reduce(|a, b| a.binary(Binary::Product, b)));
        let all = Expr::nary(Nary::Union, products.chain([Expr::new(Form::Empty, expr.arity)]));
        self.model.structure.push(expr.binary(Binary::Subset, all));
    }

    fn constrain_signature(&mut self, id: RelationId, paragraph: &syntax::Signature) {
        let members = self.relation_named(id).expr;
        let children = self.model.signatures[id.0].children.clone();
        if !children.is_empty() {
            let disjoint =
                Expr::nary(Nary::Disjoint, children.iter().map(|&child| self.relation_named(child).expr));
            let operator = if paragraph.is_abstract { Binary::Equal } else { Binary::Subset };
            let inside = self.union_of(children).binary(operator, members.clone());
            self.model.structure.extend([disjoint, inside]);
        }
        let mut conditions = Vec::new();
        if paragraph.multiplicity != Symbol::Set {
            conditions.push(multiplicity_formula(paragraph.multiplicity, members.clone()));
        }
        if let Some((symbol @ (Symbol::In | Symbol::Equal), names)) = &paragraph.parents {
            self.confine_to_type(id);
            let parents = &self.parents[id.0];
            let whole =
                if names.len() > parents.len() { self.univ.clone() } else { self.union_of(parents.clone()) };
            conditions.push(
                members.binary(if *symbol == Symbol::In { Binary::Subset } else { Binary::Equal }, whole),
            );
        }
        if !conditions.is_empty() {
            self.model.declarations.push(Expr::nary(Nary::And, conditions).at(paragraph.head));
        }
    }
}
