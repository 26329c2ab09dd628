//! The first pass over an expression, from the leaves up: all that it might mean, with its bounding type.

use std::rc::Rc;

use super::{Draft, Meaning, Namespace, Resolved, Resolver, Typed};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::model::Role;
use crate::topics::alloy::syntax::parse::{Kind, Node, Symbol};
use crate::topics::alloy::syntax::relational::{Binary, Expr, Form, INTEGERS, RelationId, Unary};
use crate::topics::alloy::syntax::types::{Column, Type};

pub enum Shape {
    Ready(Typed),
    /// The meanings of a name, or of a join that ends in one.
    Choice(String, Vec<Candidate>),
    /// A function and its arguments so far. While some are missing, or they do not fit, it has no type.
    Call(usize, Vec<Draft>),
    /// `~`, `^` or `*`.
    Unary(Symbol, Draft),
    Binary(Binary, Draft, Draft),
    Union(Vec<Draft>),
    Conditional(Expr, Draft, Draft),
}

/// One meaning of an overloaded name.
#[derive(Clone)]
pub struct Candidate {
    pub draft: Draft,
    /// Whether it counts only if no likelier meaning fits.
    pub is_fallback: bool,
}

impl Draft {
    pub fn new(shape: Shape, ty: Type, span: Span) -> Draft {
        Draft { shape: Rc::new(shape), ty, span }
    }

    pub fn ready(typed: Typed, span: Span) -> Draft {
        Draft { ty: typed.ty.clone(), shape: Rc::new(Shape::Ready(typed)), span }
    }

    fn choice(name: &str, candidates: Vec<Candidate>, span: Span) -> Draft {
        let ty = Type::union_of(candidates.iter().map(|candidate| &candidate.draft.ty));
        Draft::new(Shape::Choice(name.into(), candidates), ty, span)
    }

    pub fn binary(operator: Binary, left: Draft, right: Draft, span: Span) -> Draft {
        let ty = type_of(operator, &left.ty, &right.ty);
        Draft::new(Shape::Binary(operator, left, right), ty, span)
    }
}

pub fn type_of(operator: Binary, left: &Type, right: &Type) -> Type {
    let (left, right) = (&left.relations(), &right.relations());
    match operator {
        Binary::Join => left.join(right),
        Binary::Product => left.product(right),
        Binary::Intersection => left.intersection(right),
        Binary::Override => left.union(right),
        Binary::Domain => right.restricted(left, true),
        Binary::Range => left.restricted(right, false),
        _ => left.shaped_like(right),
    }
}

pub fn unary_type(symbol: Symbol, operand: &Type) -> Type {
    match symbol {
        Symbol::Transpose => operand.transpose(),
        Symbol::Closure => operand.closure(),
        _ => operand.transpose().widened(),
    }
}

fn relational_operator(symbol: Symbol) -> Option<Binary> {
    Some(match symbol {
        Symbol::Minus => Binary::Difference,
        Symbol::Intersection => Binary::Intersection,
        Symbol::Override => Binary::Override,
        Symbol::Domain => Binary::Domain,
        Symbol::Range => Binary::Range,
        _ => return None,
    })
}

impl Resolver<'_> {
    pub(super) fn draft(&mut self, node: &Node) -> Resolved<Draft> {
        self.depth += 1;
        let draft = self.check_depth(self.depth, node.span).and_then(|()| self.draft_inside(node));
        self.depth -= 1;
        draft
    }

    /// A draft that has a type.
    pub(super) fn operand(&mut self, node: &Node) -> Resolved<Draft> {
        let draft = self.draft(node)?;
        if draft.ty.is_ill_typed() { Err(self.type_error(&draft)) } else { Ok(draft) }
    }

    fn draft_inside(&mut self, node: &Node) -> Resolved<Draft> {
        let span = node.span;
        match &node.kind {
            Kind::Name(name) => self.name(name, true, span),
            Kind::Whole(name) => self.name(name, false, span),
            Kind::Block(lines) if lines.len() == 1 => self.enclosed(&lines[0], span),
            Kind::Prefix(symbol @ (Symbol::Transpose | Symbol::Closure | Symbol::Star), operand) => {
                let operand = self.operand(operand)?;
                let ty = unary_type(*symbol, &operand.ty);
                Ok(Draft::new(Shape::Unary(*symbol, operand), ty, span))
            }
            Kind::Infix(Symbol::Join, operands) => {
                let (left, right) = (self.operand(&operands[0])?, self.draft(&operands[1])?);
                self.joined(left, right, span)
            }
            Kind::Infix(Symbol::Union, operands) => {
                let operands: Vec<Draft> =
                    operands.iter().map(|operand| self.operand(operand)).collect::<Resolved<_>>()?;
                let ty =
                    operands.iter().fold(operands[0].ty.relations(), |ty, operand| ty.union(&operand.ty));
                Ok(Draft::new(Shape::Union(operands), ty, span))
            }
            Kind::Arrow([Symbol::Set, Symbol::Set], sides) => self.binary(Binary::Product, &sides[..], span),
            Kind::Arrow(..) | Kind::Prefix(Symbol::Set, _) => {
                Err(Diagnostic::error(span, message!("alloy.multiplicity")))
            }
            Kind::Conditional(operands) => {
                let [condition, yes, no] = &**operands;
                let condition = self.formula(condition)?;
                let yes = self.operand(yes)?;
                let no = self.operand(no)?;
                let ty = yes.ty.union(&no.ty);
                Ok(Draft::new(Shape::Conditional(condition, yes, no), ty, span))
            }
            Kind::Infix(symbol, sides) => match relational_operator(*symbol) {
                Some(operator) => self.binary(operator, sides, span),
                None => Ok(Draft::ready(self.unambiguous(node)?, span)),
            },
            _ => Ok(Draft::ready(self.unambiguous(node)?, span)),
        }
    }

    fn binary(&mut self, operator: Binary, sides: &[Node], span: Span) -> Resolved<Draft> {
        Ok(Draft::binary(operator, self.operand(&sides[0])?, self.operand(&sides[1])?, span))
    }

    /// Braces may hold a relation. A formula stays a block, so that its one line can be blamed.
    fn enclosed(&mut self, line: &Node, span: Span) -> Resolved<Draft> {
        let draft = self.operand(line)?;
        if !draft.ty.relations().is_ill_typed() {
            return Ok(draft);
        }
        let line = self.choose(&draft, &Type::formula())?.expr;
        Ok(Draft::ready(Typed::conjunction([line]), span))
    }

    /// `has_implicit_this` is false after `@`, which asks for the whole field.
    fn name(&mut self, name: &str, has_implicit_this: bool, span: Span) -> Resolved<Draft> {
        let variable = self
            .environment
            .variables
            .iter()
            .rfind(|(known, _)| known == name)
            .map(|(_, typed)| typed.clone());
        if let Some(typed) = variable.filter(|_| has_implicit_this).or_else(|| self.constant(name)) {
            return Ok(Draft::ready(typed, span));
        }
        let this = self.environment.signature.clone().filter(|_| has_implicit_this);
        let mut candidates = Vec::new();
        let mut add = |draft, is_fallback| candidates.push(Candidate { draft, is_fallback });
        for meaning in self.meanings_of(name) {
            match meaning {
                Meaning::Relation(id) => {
                    let whole = Draft::ready(self.relation_named(id), span);
                    match (self.model.relations[id.0].role, &this) {
                        (Role::Field(owner), Some((signature, this)))
                            if self.is_descendant(*signature, owner) =>
                        {
                            add(
                                Draft::binary(Binary::Join, Draft::ready(this.clone(), span), whole, span),
                                false,
                            )
                        }
                        (role, this) => add(whole, this.is_some() && matches!(role, Role::Field(_))),
                    }
                }
                Meaning::Function(index) => {
                    add(self.call(index, Vec::new(), span)?, false);
                    if let Some((_, this)) = this.as_ref().filter(|_| self.takes_arguments(index)) {
                        add(self.call(index, vec![Draft::ready(this.clone(), span)], span)?, true);
                    }
                }
            }
        }
        if candidates.is_empty() {
            Err(self.unknown(name, span))
        } else {
            Ok(Draft::choice(name, candidates, span))
        }
    }

    fn constant(&self, name: &str) -> Option<Typed> {
        let (expr, columns): (Expr, &[Column]) = match (name, self.environment.namespace) {
            ("univ", _) => (self.univ.clone(), &[Column::UNIV]),
            ("none", _) => (Expr::new(Form::Empty, 1), &[Column::NONE]),
            ("iden", _) => (self.univ.clone().unary(Unary::Identity), &[Column::UNIV; 2]),
            ("Int", _) => return Some(self.relation_named(INTEGERS)),
            ("elem", Namespace::Ordering(signature)) => return Some(self.relation_named(signature)),
            _ => return None,
        };
        Some(Typed { expr, ty: Type::of(columns) })
    }

    fn is_descendant(&self, signature: RelationId, ancestor: RelationId) -> bool {
        let mut pending = vec![signature];
        let mut seen = vec![false; self.parents.len()];
        while let Some(next) = pending.pop() {
            if !seen[next.0] {
                seen[next.0] = true;
                pending.extend(&self.parents[next.0]);
            }
        }
        seen[ancestor.0]
    }

    /// `a.f` passes `a` to `f` if that still lacks an argument, and is a join otherwise.
    fn joined(&mut self, left: Draft, right: Draft, span: Span) -> Resolved<Draft> {
        let Shape::Choice(name, candidates) = &*right.shape else {
            // `Int[n]` turns a number into a set, which it is already.
            if matches!(&*right.shape, Shape::Ready(typed) if matches!(typed.expr.form, Form::Relation(INTEGERS)))
                && left.ty.arities().eq([1])
            {
                return Ok(Draft::ready(self.choose(&left, &Type::of(&[Column::INT]))?, span));
            }
            if right.ty.is_ill_typed() {
                return Err(self.type_error(&right));
            }
            return Ok(Draft::binary(Binary::Join, left, right, span));
        };
        let mut joined = Vec::new();
        for Candidate { draft, is_fallback } in candidates.iter().cloned() {
            let draft = match &*draft.shape {
                Shape::Call(index, arguments) if draft.ty.is_ill_typed() => {
                    self.call(*index, arguments.iter().chain([&left]).cloned().collect(), span)?
                }
                _ if draft.ty.is_ill_typed() => draft,
                _ => Draft::binary(Binary::Join, left.clone(), draft, span),
            };
            joined.push(Candidate { draft, is_fallback });
        }
        Ok(Draft::choice(name, joined, span))
    }
}
