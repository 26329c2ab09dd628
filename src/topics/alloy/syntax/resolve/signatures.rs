//! Signatures and their fields: the model's relations, and what their declarations say.

use std::collections::BTreeSet;

use super::declarations::has;
use super::{Home, Meaning, ORDERING, Resolved, Resolver, Surroundings, Typed};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::model::{Relation, Role, Signature};
use crate::topics::alloy::syntax::parse::{self as syntax, Declaration, Module, Name, Sign};
use crate::topics::alloy::syntax::relational::{
    Binary, Binder, Expr, Form, INTEGERS, Local, Many, RelationId,
};
use crate::topics::alloy::syntax::types::{Column, Type};

const MAX_RELATIONS: usize = 2000;

/// Each signature with its paragraph, parents first.
pub type Declared<'a> = Vec<(RelationId, &'a syntax::Signature)>;

impl<'a> Resolver<'a> {
    pub(super) fn add_relation(
        &mut self,
        name: &Name,
        home: Home,
        role: Role,
        ty: Type,
    ) -> Resolved<RelationId> {
        let (id, arity) = (RelationId(self.model.relations.len()), ty.arities().next().unwrap_or(1));
        if id.0 > MAX_RELATIONS {
            return Err(Diagnostic::error(
                name.span,
                message!("alloy.too-many-relations", most = MAX_RELATIONS),
            ));
        }
        self.model.relations.push(Relation { name: name.text.clone(), role, span: name.span, arity, ty });
        self.define(&name.text, home, Meaning::Relation(id));
        Ok(id)
    }

    pub(super) fn find_signature(&self, name: &str) -> Option<RelationId> {
        self.meanings_of(name).into_iter().find_map(|meaning| match meaning {
            Meaning::Relation(id) if id.0 < self.model.signatures.len() => Some(id),
            _ => None,
        })
    }

    pub(super) fn signature(&self, Name { text, span }: &Name) -> Resolved<RelationId> {
        let known = self.model.relations[..self.model.signatures.len()].iter().map(|it| it.name.as_str());
        let unknown = || Diagnostic::error(*span, message!("alloy.no-signature", text = &**text));
        self.find_signature(text).ok_or_else(|| unknown().suggesting(text, known))
    }

    fn add_signature(
        &mut self,
        name: &Name,
        role: Role,
        is_abstract: bool,
        multiplicity: Sign,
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
        self.add_relation(name, Home::User, role, Type::of(&[Column::INT]))
    }

    pub(super) fn declare_signatures(&mut self, module: &'a Module) -> Resolved<Declared<'a>> {
        self.aliases.push(("this".into(), Home::User));
        self.add_signature(
            &Name { text: "Int".into(), span: Span::default() },
            Role::Signature,
            false,
            Sign::Set,
        )?;
        let mut declared = Vec::new();
        for paragraph in &module.signatures {
            let role = if let Some((Sign::In | Sign::Equal, _)) = paragraph.parents {
                Role::Subset
            } else {
                Role::Signature
            };
            for name in &paragraph.names {
                declared.push((
                    self.add_signature(name, role, paragraph.is_abstract, paragraph.multiplicity)?,
                    paragraph,
                ));
            }
        }
        for &(id, paragraph) in &declared {
            let Some((sign, names)) = &paragraph.parents else { continue };
            for name in names.iter().filter(|name| name.text != "univ") {
                let parent = self.signature(name)?;
                self.parents[id.0].push(parent);
                if *sign == Sign::Extends {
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
        self.give_types(&declared);
        declared.retain(|(id, _)| !self.model.signatures[id.0].is_hidden);
        declared.iter().for_each(|&(id, paragraph)| self.constrain_signature(id, paragraph));
        Ok(declared)
    }

    /// `util/ordering` has one, for each signature that it is opened on.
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

    fn parents_first(&self, mut waiting: Declared<'a>) -> Resolved<Declared<'a>> {
        let (mut ordered, mut is_placed) = (Vec::new(), vec![false; self.parents.len()]);
        is_placed[INTEGERS.0] = true;
        while !waiting.is_empty() {
            let ready =
                waiting.iter().position(|(id, _)| self.parents[id.0].iter().all(|it| is_placed[it.0]));
            let Relation { name, span, .. } = &self.model.relations[waiting[0].0.0];
            let at =
                ready.ok_or_else(|| Diagnostic::error(*span, message!("alloy.cycle", text = &**name)))?;
            is_placed[waiting[at].0.0] = true;
            ordered.push(waiting.remove(at));
        }
        Ok(ordered)
    }

    fn give_types(&mut self, declared: &Declared) {
        let signatures = &mut self.model.signatures;
        let mut sizes = vec![1; signatures.len()];
        for (id, _) in declared.iter().rev() {
            signatures[id.0].parent.iter().for_each(|parent| sizes[parent.0] += sizes[id.0]);
        }
        signatures[INTEGERS.0].column = Column::INT;
        // Where the next child of each signature starts. `Int` has none, and stands in for the top.
        let mut free = vec![1; signatures.len()];
        for &(id, paragraph) in declared {
            let relations = &mut self.model.relations;
            relations[id.0].ty = if relations[id.0].role == Role::Signature {
                let above = signatures[id.0].parent.unwrap_or(INTEGERS);
                let column = Column { start: free[above.0], end: free[above.0] + sizes[id.0] };
                (signatures[id.0].column, free[above.0], free[id.0]) = (column, column.end, column.start + 1);
                Type::of(&[column])
            } else if paragraph.parents.iter().any(|(_, names)| names.len() > self.parents[id.0].len()) {
                Type::of(&[Column::UNIV])
            } else {
                Type::either(self.parents[id.0].iter().map(|parent| &relations[parent.0].ty))
            };
        }
        self.univ = self.union_of(self.model.signatures_in(Column::UNIV));
    }

    fn union_of(&self, signatures: impl IntoIterator<Item = RelationId>) -> Expr {
        Expr::many(Many::Union, signatures.into_iter().map(|id| self.relation_named(id).expr))
    }

    /// The relation is inside its type, as far as that has atoms in the instance.
    pub(super) fn confine(&mut self, id: RelationId) {
        let Typed { expr, ty } = self.relation_named(id);
        let column = |&column: &Column| self.union_of(self.model.signatures_in(column));
        let products =
            ty.products().filter_map(|it| it.iter().map(column).reduce(|a, b| a.binary(Binary::Product, b)));
        let all = Expr::many(Many::Union, products.chain([Expr::new(Form::Empty, expr.arity)]));
        self.model.structure.push(expr.binary(Binary::Subset, all));
    }

    fn constrain_signature(&mut self, id: RelationId, paragraph: &syntax::Signature) {
        let (own, children) = (self.relation_named(id).expr, self.model.signatures[id.0].children.clone());
        if !children.is_empty() {
            let apart =
                Expr::many(Many::Disjoint, children.iter().map(|&child| self.relation_named(child).expr));
            let operator = if paragraph.is_abstract { Binary::Equal } else { Binary::Subset };
            let inside = self.union_of(children).binary(operator, own.clone());
            self.model.structure.extend([apart, inside]);
        }
        let mut conditions = Vec::from_iter(
            (paragraph.multiplicity != Sign::Set).then(|| has(paragraph.multiplicity, own.clone())),
        );
        if let Some((sign @ (Sign::In | Sign::Equal), names)) = &paragraph.parents {
            self.confine(id);
            let parents = &self.parents[id.0];
            let whole =
                if names.len() > parents.len() { self.univ.clone() } else { self.union_of(parents.clone()) };
            conditions
                .push(own.binary(if *sign == Sign::In { Binary::Subset } else { Binary::Equal }, whole));
        }
        self.model
            .declarations
            .extend((!conditions.is_empty()).then(|| Expr::many(Many::And, conditions).at(paragraph.head)));
    }

    /// Reads something with `this` standing for a member of the signature.
    fn inside<T>(&mut self, id: RelationId, read: impl FnOnce(&mut Self, Local, Expr) -> T) -> T {
        let (local, expr) = self.fresh("this", 1);
        let this = Typed { expr: expr.clone(), ty: self.relation_named(id).ty };
        let (variables, signature) = (vec![("this".into(), this.clone())], Some((id, this)));
        self.within(Surroundings { home: Home::User, variables, signature }, |resolver| {
            read(resolver, local, expr)
        })
    }

    pub(super) fn declare_fields(&mut self, declared: &Declared) -> Resolved<()> {
        // A defined field may use any other.
        for is_definition in [false, true] {
            for &(id, paragraph) in declared {
                for declaration in paragraph.fields.iter().filter(|it| it.is_definition == is_definition) {
                    self.inside(id, |resolver, local, this| {
                        resolver.declare_field(id, declaration, local, this)
                    })?;
                }
            }
        }
        Ok(())
    }

    fn declare_field(
        &mut self,
        owner: RelationId,
        declaration: &Declaration,
        local: Local,
        this: Expr,
    ) -> Resolved<()> {
        let (bound, signature) = (self.declared_bound(&declaration.bound)?, self.relation_named(owner));
        let (mut conditions, mut values) = (Vec::new(), Vec::new());
        for name in &declaration.names {
            let is_twin = |it: &Relation| {
                it.name == name.text
                    && matches!(it.role, Role::Field(_))
                    && it.ty.column(true).meets(&signature.ty)
            };
            if self.model.relations.iter().any(is_twin) {
                return Err(Diagnostic::error(
                    name.span,
                    message!("syntax.declared-twice", text = &*name.text),
                ));
            }
            let id = self.add_relation(
                name,
                Home::User,
                Role::Field(owner),
                signature.ty.product(&bound.whole.ty),
            )?;
            self.confine(id);
            let field = self.relation_named(id).expr;
            if self.model.relations[owner.0].role == Role::Subset {
                let owned = signature.expr.clone().binary(Binary::Domain, field.clone());
                self.model.structure.push(field.clone().binary(Binary::Subset, owned));
            }
            let value = this.clone().binary(Binary::Join, field.clone());
            if declaration.is_definition {
                conditions.push(value.clone().binary(Binary::Equal, bound.whole.expr.clone()));
            } else {
                let is_inside = !self.is_type(&bound.whole.expr);
                conditions.extend(
                    is_inside.then(|| value.clone().binary(Binary::Subset, bound.whole.expr.clone())),
                );
                conditions.extend(self.multiplicities(&value, &bound));
            }
            if declaration.owners_differ {
                let others = signature.expr.clone().binary(Binary::Difference, this.clone());
                conditions
                    .push(Expr::many(Many::Disjoint, [value.clone(), others.binary(Binary::Join, field)]));
            }
            values.push(value);
        }
        conditions.extend(declaration.names_differ.then(|| Expr::many(Many::Disjoint, values)));
        if !conditions.is_empty() {
            let formula = Expr::bind(Binder::All, local, signature.expr, Expr::many(Many::And, conditions));
            self.model.declarations.push(self.place(formula, declaration.span)?);
        }
        Ok(())
    }

    /// Whether a bound says no more than its type does.
    fn is_type(&self, bound: &Expr) -> bool {
        match &bound.form {
            Form::Relation(id) => self.model.relations[id.0].role == Role::Signature,
            Form::Binary(Binary::Product, left, right) => self.is_type(left) && self.is_type(right),
            _ => false,
        }
    }

    pub(super) fn read_facts(&mut self, module: &Module, declared: &Declared) -> Resolved<()> {
        for &(id, paragraph) in declared {
            let Some(block) = &paragraph.fact else { continue };
            let members = self.relation_named(id).expr;
            self.inside(id, |resolver, local, _| {
                for line in resolver.lines(block)? {
                    let span = line.span;
                    resolver.model.facts.push(Expr::bind(Binder::All, local, members.clone(), line).at(span));
                }
                Ok(())
            })?;
        }
        for block in &module.facts {
            let lines = self.lines(block)?;
            self.model.facts.extend(lines);
        }
        Ok(())
    }

    fn lines(&mut self, block: &syntax::Node) -> Resolved<Vec<Expr>> {
        let syntax::Kind::Block(lines) = &block.kind else { unreachable!("a fact is a block") };
        lines.iter().map(|line| self.formula(line)).collect()
    }
}
