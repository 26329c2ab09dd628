//! The first pass over an expression: all that it might mean, with the types.

use std::rc::Rc;

use super::{Draft, Home, Meaning, Resolved, Resolver, Typed};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::model::Role;
use crate::topics::alloy::syntax::parse::{Kind, Node, Sign};
use crate::topics::alloy::syntax::relational::{Binary, Expr, Form, INTEGERS, RelationId, Unary};
use crate::topics::alloy::syntax::types::{Column, Type};

pub enum Shape {
    Ready(Typed),
    /// The meanings of a name, or of a join that ends in one.
    Choice(String, Vec<Reading>),
    /// While it lacks arguments, or they do not fit, it has no type.
    Call(usize, Vec<Draft>),
    /// `~`, `^` or `*`.
    Unary(Sign, Draft),
    Binary(Binary, Draft, Draft),
    Union(Vec<Draft>),
    Conditional(Expr, Draft, Draft),
}

#[derive(Clone)]
pub struct Reading {
    pub draft: Draft,
    /// It counts only if no likelier meaning fits.
    pub is_far_fetched: bool,
}

impl Draft {
    pub fn new(shape: Shape, ty: Type, span: Span) -> Draft {
        Draft { shape: Rc::new(shape), ty, span }
    }

    pub fn ready(typed: Typed, span: Span) -> Draft {
        Draft { ty: typed.ty.clone(), shape: Rc::new(Shape::Ready(typed)), span }
    }

    fn choice(name: &str, readings: Vec<Reading>, span: Span) -> Draft {
        let ty = Type::either(readings.iter().map(|reading| &reading.draft.ty));
        Draft::new(Shape::Choice(name.into(), readings), ty, span)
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

pub fn unary_type(sign: Sign, operand: &Type) -> Type {
    match sign {
        Sign::Transpose => operand.transpose(),
        Sign::Closure => operand.closure(),
        _ => operand.transpose().widened(),
    }
}

fn relational_operator(sign: Sign) -> Option<Binary> {
    Some(match sign {
        Sign::Minus => Binary::Difference,
        Sign::Intersection => Binary::Intersection,
        Sign::Override => Binary::Override,
        Sign::Domain => Binary::Domain,
        Sign::Range => Binary::Range,
        _ => return None,
    })
}

impl Resolver<'_> {
    pub(super) fn draft(&mut self, node: &Node) -> Resolved<Draft> {
        self.depth += 1;
        let draft = self.within_limit(self.depth, node.span).and_then(|()| self.draft_inside(node));
        self.depth -= 1;
        draft
    }

    /// A draft that has a type.
    pub(super) fn operand(&mut self, node: &Node) -> Resolved<Draft> {
        let draft = self.draft(node)?;
        if draft.ty.is_nonsense() { Err(self.misfit(&draft)) } else { Ok(draft) }
    }

    fn draft_inside(&mut self, node: &Node) -> Resolved<Draft> {
        let span = node.span;
        match &node.kind {
            Kind::Name(name) => self.name(name, true, span),
            Kind::Whole(name) => self.name(name, false, span),
            Kind::Block(lines) if lines.len() == 1 => self.enclosed(&lines[0], span),
            Kind::Prefix(sign @ (Sign::Transpose | Sign::Closure | Sign::Star), operand) => {
                let operand = self.operand(operand)?;
                let ty = unary_type(*sign, &operand.ty);
                Ok(Draft::new(Shape::Unary(*sign, operand), ty, span))
            }
            Kind::Infix(Sign::Join, operands) => {
                let (left, right) = (self.operand(&operands[0])?, self.draft(&operands[1])?);
                self.joined(left, right, span)
            }
            Kind::Infix(Sign::Union, operands) => {
                let operands: Vec<Draft> =
                    operands.iter().map(|it| self.operand(it)).collect::<Resolved<_>>()?;
                let ty = operands.iter().fold(operands[0].ty.relations(), |all, it| all.union(&it.ty));
                Ok(Draft::new(Shape::Union(operands), ty, span))
            }
            Kind::Arrow([Sign::Set, Sign::Set], sides) => self.binary(Binary::Product, &sides[..], span),
            Kind::Arrow(..) | Kind::Prefix(Sign::Set, _) => {
                Err(Diagnostic::error(span, message!("alloy.multiplicity")))
            }
            Kind::Conditional(operands) => {
                let [condition, yes, no] = &**operands;
                let (condition, yes, no) = (self.formula(condition)?, self.operand(yes)?, self.operand(no)?);
                let ty = yes.ty.union(&no.ty);
                Ok(Draft::new(Shape::Conditional(condition, yes, no), ty, span))
            }
            kind => match if let Kind::Infix(sign, sides) = kind {
                relational_operator(*sign).zip(Some(sides))
            } else {
                None
            } {
                Some((operator, sides)) => self.binary(operator, sides, span),
                None => Ok(Draft::ready(self.settled(node)?, span)),
            },
        }
    }

    fn binary(&mut self, operator: Binary, sides: &[Node], span: Span) -> Resolved<Draft> {
        Ok(Draft::binary(operator, self.operand(&sides[0])?, self.operand(&sides[1])?, span))
    }

    /// Braces may hold a relation. A formula stays a block, so that its one line can be blamed.
    fn enclosed(&mut self, line: &Node, span: Span) -> Resolved<Draft> {
        let draft = self.operand(line)?;
        if !draft.ty.relations().is_nonsense() {
            return Ok(draft);
        }
        let line = self.choose(&draft, &Type::formula())?.expr;
        Ok(Draft::ready(Typed::conjunction([line]), span))
    }

    fn name(&mut self, name: &str, is_of_this: bool, span: Span) -> Resolved<Draft> {
        let variable = self.here.variables.iter().rfind(|(known, _)| known == name).map(|(_, it)| it.clone());
        if let Some(typed) = variable.filter(|_| is_of_this).or_else(|| self.constant(name)) {
            return Ok(Draft::ready(typed, span));
        }
        let this = self.here.signature.clone().filter(|_| is_of_this);
        let mut readings = Vec::new();
        let mut add = |draft, is_far_fetched| readings.push(Reading { draft, is_far_fetched });
        for meaning in self.meanings_of(name) {
            match meaning {
                Meaning::Relation(id) => {
                    let whole = Draft::ready(self.relation_named(id), span);
                    match (self.model.relations[id.0].role, &this) {
                        (Role::Field(owner), Some((signature, this))) if self.descends(*signature, owner) => {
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
        if readings.is_empty() {
            Err(self.unknown(name, span))
        } else {
            Ok(Draft::choice(name, readings, span))
        }
    }

    fn constant(&self, name: &str) -> Option<Typed> {
        let (expr, columns): (Expr, &[Column]) = match (name, self.here.home) {
            ("univ", _) => (self.univ.clone(), &[Column::UNIV]),
            ("none", _) => (Expr::new(Form::Empty, 1), &[Column::NONE]),
            ("iden", _) => (self.univ.clone().unary(Unary::Identity), &[Column::UNIV; 2]),
            ("Int", _) => return Some(self.relation_named(INTEGERS)),
            ("elem", Home::Ordering(signature)) => return Some(self.relation_named(signature)),
            _ => return None,
        };
        Some(Typed { expr, ty: Type::of(columns) })
    }

    fn descends(&self, signature: RelationId, ancestor: RelationId) -> bool {
        let (mut pending, mut seen) = (vec![signature], vec![false; self.parents.len()]);
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut seen[next.0], true) {
                pending.extend(&self.parents[next.0]);
            }
        }
        seen[ancestor.0]
    }

    /// `a.f` passes `a` to `f` if that still lacks an argument, and is a join otherwise.
    fn joined(&mut self, left: Draft, right: Draft, span: Span) -> Resolved<Draft> {
        let Shape::Choice(name, readings) = &*right.shape else {
            // `Int[n]` turns a number into a set, which it is already.
            if matches!(&*right.shape, Shape::Ready(it) if matches!(it.expr.form, Form::Relation(INTEGERS)))
                && left.ty.arities().eq([1])
            {
                return Ok(Draft::ready(self.choose(&left, &Type::of(&[Column::INT]))?, span));
            }
            return match right.ty.is_nonsense() {
                true => Err(self.misfit(&right)),
                false => Ok(Draft::binary(Binary::Join, left, right, span)),
            };
        };
        let mut joined = Vec::new();
        for Reading { draft, is_far_fetched } in readings.iter().cloned() {
            let draft = match &*draft.shape {
                Shape::Call(index, arguments) if draft.ty.is_nonsense() => {
                    self.call(*index, arguments.iter().chain([&left]).cloned().collect(), span)?
                }
                _ if draft.ty.is_nonsense() => draft,
                _ => Draft::binary(Binary::Join, left.clone(), draft, span),
            };
            joined.push(Reading { draft, is_far_fetched });
        }
        Ok(Draft::choice(name, joined, span))
    }
}
