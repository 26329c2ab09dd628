//! Fields and facts. A field's declaration and a signature's fact speak of one member, `this`, and hold of all.

use super::signatures::Declared;
use super::{Environment, Namespace, Resolved, Resolver, Typed};
use crate::text::{Diagnostic, message};
use crate::topics::alloy::syntax::model::{Relation, Role};
use crate::topics::alloy::syntax::parse::{self as syntax, Declaration, Module};
use crate::topics::alloy::syntax::relational::{Binary, Binder, Expr, Form, Local, Nary, RelationId};

impl Resolver<'_> {
    /// Reads something with `this` standing for a member of the signature.
    fn inside<T>(&mut self, id: RelationId, read: impl FnOnce(&mut Self, Local, Expr) -> T) -> T {
        let (local, expr) = self.fresh("this", 1);
        let this = Typed { expr: expr.clone(), ty: self.relation_named(id).ty };
        let variables = vec![("this".into(), this.clone())];
        let signature = Some((id, this));
        self.within(Environment { namespace: Namespace::User, variables, signature }, |resolver| {
            read(resolver, local, expr)
        })
    }

    pub(super) fn declare_fields(&mut self, declared: &Declared) -> Resolved<()> {
        // A defined field may use any other.
        for is_definition in [false, true] {
            for &(id, paragraph) in declared {
                for declaration in
                    paragraph.fields.iter().filter(|field| field.is_definition == is_definition)
                {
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
        let bound = self.declared_bound(&declaration.bound)?;
        let signature = self.relation_named(owner);
        let mut conditions = Vec::new();
        let mut values = Vec::new();
        for name in &declaration.names {
            let clashes = |other: &Relation| {
                other.name == name.text
                    && matches!(other.role, Role::Field(_))
                    && other.ty.column(true).meets(&signature.ty)
            };
            if self.model.relations.iter().any(clashes) {
                return Err(Diagnostic::error(
                    name.span,
                    message!("syntax.declared-twice", text = &*name.text),
                ));
            }
            let id = self.add_relation(
                name,
                Namespace::User,
                Role::Field(owner),
                signature.ty.product(&bound.whole.ty),
            )?;
            self.confine_to_type(id);
            let field = self.relation_named(id).expr;
            if self.model.relations[owner.0].role == Role::Subset {
                let owned = signature.expr.clone().binary(Binary::Domain, field.clone());
                self.model.structure.push(field.clone().binary(Binary::Subset, owned));
            }
            let value = this.clone().binary(Binary::Join, field.clone());
            if declaration.is_definition {
                conditions.push(value.clone().binary(Binary::Equal, bound.whole.expr.clone()));
            } else {
                if !self.is_type(&bound.whole.expr) {
                    conditions.push(value.clone().binary(Binary::Subset, bound.whole.expr.clone()));
                }
                conditions.extend(self.multiplicities(&value, &bound));
            }
            if declaration.owners_differ {
                let others = signature.expr.clone().binary(Binary::Difference, this.clone());
                conditions
                    .push(Expr::nary(Nary::Disjoint, [value.clone(), others.binary(Binary::Join, field)]));
            }
            values.push(value);
        }
        if declaration.names_differ {
            conditions.push(Expr::nary(Nary::Disjoint, values));
        }
        if !conditions.is_empty() {
            let formula = Expr::bind(Binder::All, local, signature.expr, Expr::nary(Nary::And, conditions));
            self.model.declarations.push(self.locate(formula, declaration.span)?);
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
