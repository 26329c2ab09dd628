//! The second pass over an expression, from the top down. Each part is given its relevance type, the types
//! that matter to the whole, and an overloaded name takes the meaning that has one of them. Type errors and
//! empty expressions are found here.

use super::draft::{Candidate, Shape, type_of, unary_type};
use super::{Draft, Resolved, Resolver, Typed};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::parse::Symbol;
use crate::topics::alloy::syntax::relational::{Binary, Expr, Form, Nary, Unary};
use crate::topics::alloy::syntax::types::Type;

fn symbol_of(operator: Binary) -> Symbol {
    match operator {
        Binary::Join => Symbol::Join,
        Binary::Product => Symbol::Arrow,
        Binary::Intersection => Symbol::Intersection,
        Binary::Override => Symbol::Override,
        Binary::Domain => Symbol::Domain,
        Binary::Range => Symbol::Range,
        _ => Symbol::Minus,
    }
}

/// Which types of its operands make this result.
fn sources(operator: Binary, left: &Type, right: &Type, result: &Type) -> [Type; 2] {
    match operator {
        Binary::Join => left.relations().join_sources(&right.relations(), result),
        Binary::Product => left.relations().product_sources(&right.relations(), result),
        Binary::Domain => [result.column(true), result.clone()],
        Binary::Range => [result.clone(), result.column(false)],
        _ => [result.clone(), result.clone()],
    }
}

/// As in the Alloy Analyzer, if the first case is calculated, the second is taken as a number too.
fn conditional(condition: Expr, yes: Typed, mut no: Typed) -> Typed {
    if yes.expr.is_int_expression() {
        no = Typed::number(no.expr.unary(Unary::Sum));
    }
    let arity = yes.expr.arity;
    Typed {
        expr: Expr::new(Form::Conditional([condition, yes.expr, no.expr]), arity),
        ty: yes.ty.union(&no.ty),
    }
}

impl Resolver<'_> {
    /// The result has one of the arities of `wanted`.
    pub(super) fn choose(&mut self, draft: &Draft, wanted: &Type) -> Resolved<Typed> {
        let relevant = draft.ty.narrowed(wanted);
        let span = draft.span;
        if relevant.is_ill_typed() {
            let (found, wanted) = (self.describe(&draft.ty), self.describe(wanted));
            return Err(Diagnostic::error(
                span,
                message!("alloy.wrong-type", found = found, wanted = wanted),
            ));
        }
        let Typed { expr, ty } = match &*draft.shape {
            Shape::Ready(typed) => typed.clone(),
            Shape::Choice(name, candidates) => self.pick(name, candidates, &relevant, span)?,
            Shape::Call(index, arguments) => self.apply(*index, arguments, span)?,
            Shape::Unary(symbol, operand) => self.choose_unary(*symbol, operand, &relevant)?,
            Shape::Binary(operator, left, right) => {
                self.choose_binary(*operator, [left, right], &relevant, span)?
            }
            Shape::Union(operands) => {
                let operands = self.choose_alike(&Vec::from_iter(operands), &relevant)?;
                let ty = Type::union_of(operands.iter().map(|operand| &operand.ty));
                Typed { expr: Expr::nary(Nary::Union, operands.into_iter().map(|operand| operand.expr)), ty }
            }
            Shape::Conditional(condition, yes, no) => {
                let cases = self.choose_alike(&[yes, no], &relevant)?;
                conditional(condition.clone(), cases[0].clone(), cases[1].clone())
            }
        };
        Ok(Typed { expr: self.locate(expr, span)?, ty })
    }

    /// Chooses operands that must have one arity. The first settles it for the others.
    pub(super) fn choose_alike(&mut self, drafts: &[&Draft], wanted: &Type) -> Resolved<Vec<Typed>> {
        let mut chosen: Vec<Typed> = Vec::new();
        for draft in drafts {
            let wanted = chosen.first().map_or(wanted.clone(), |first| wanted.shaped_like(&first.ty));
            chosen.push(self.choose(draft, &wanted)?);
        }
        Ok(chosen)
    }

    fn choose_unary(&mut self, symbol: Symbol, operand: &Draft, relevant: &Type) -> Resolved<Typed> {
        let wanted = if symbol == Symbol::Transpose {
            relevant.transpose()
        } else {
            operand.ty.closure_sources(relevant)
        };
        let Typed { expr, ty } = self.choose(operand, &wanted)?;
        let expr = match symbol {
            Symbol::Transpose => expr.unary(Unary::Transpose),
            Symbol::Closure => expr.unary(Unary::Closure),
            _ => Expr::nary(
                Nary::Union,
                [expr.unary(Unary::Closure), self.univ.clone().unary(Unary::Identity)],
            ),
        };
        Ok(Typed { expr, ty: unary_type(symbol, &ty) })
    }

    fn choose_binary(
        &mut self,
        operator: Binary,
        [left, right]: [&Draft; 2],
        relevant: &Type,
        span: Span,
    ) -> Resolved<Typed> {
        let [wanted, _] = sources(operator, &left.ty, &right.ty, relevant);
        let left = self.choose(left, &wanted)?;
        let relevant = type_of(operator, &left.ty, &right.ty).narrowed(relevant);
        let [_, wanted] = sources(operator, &left.ty, &right.ty, &relevant);
        let right = self.choose(right, &wanted)?;
        let ty = type_of(operator, &left.ty, &right.ty);
        let is_redundant = operator == Binary::Difference && !left.ty.meets(&right.ty);
        if (ty.is_empty() || is_redundant) && !left.ty.is_empty() && !right.ty.is_empty() {
            let key = if is_redundant { "alloy.idle" } else { "alloy.always-empty" };
            let [left, right] = [&left.ty, &right.ty].map(|ty| self.model.spell(ty));
            self.warn(span, message!(key, text = symbol_of(operator).text(), left = left, right = right));
        }
        Ok(Typed { expr: left.expr.binary(operator, right.expr), ty })
    }

    /// Resolves an overloaded name.
    fn pick(&mut self, name: &str, candidates: &[Candidate], relevant: &Type, span: Span) -> Resolved<Typed> {
        let mut remaining = Vec::from_iter(
            candidates.iter().filter(|candidate| !candidate.draft.ty.shaped_like(relevant).is_ill_typed()),
        );
        let preferences: [&dyn Fn(&Candidate) -> bool; 2] =
            [&|candidate| candidate.draft.ty.meets(relevant), &|candidate| !candidate.is_fallback];
        for is_preferred in preferences {
            if remaining.iter().any(|candidate| is_preferred(candidate)) {
                remaining.retain(|candidate| is_preferred(candidate));
            }
        }
        if let [only] = remaining[..] {
            return self.choose(&only.draft, relevant);
        }
        // Some candidates come to nothing once their own parts are chosen. If all do, any will serve.
        let warnings = self.warnings.len();
        let mut fitting = Vec::new();
        let mut empty = Vec::new();
        for candidate in remaining.iter().take(self.trials) {
            self.trials = self.trials.saturating_sub(1);
            match self.choose(&candidate.draft, relevant) {
                Ok(typed) if typed.ty.meets(relevant) => fitting.push(&candidate.draft),
                Ok(typed) if typed.ty.is_empty() => empty.push(&candidate.draft),
                _ => {}
            }
            self.warnings.truncate(warnings);
        }
        match (&fitting[..], &empty[..]) {
            ([only], _) if self.trials > 0 => self.choose(only, relevant),
            ([], [any, ..]) if empty.len() == remaining.len() => self.choose(any, relevant),
            _ => {
                let types = Vec::from_iter(
                    remaining.iter().take(6).map(|candidate| self.describe(&candidate.draft.ty)),
                );
                Err(Diagnostic::error(span, message!("alloy.ambiguous", text = name, readings = types)))
            }
        }
    }

    /// Why a draft has no type.
    pub(super) fn type_error(&self, draft: &Draft) -> Diagnostic {
        let (symbol, operands) = match &*draft.shape {
            Shape::Choice(_, candidates) => return self.type_error(&candidates[0].draft),
            Shape::Call(index, arguments) => return self.wrong_call(*index, arguments, draft.span),
            Shape::Unary(symbol, operand) => (*symbol, vec![operand]),
            Shape::Binary(operator, left, right) => (symbol_of(*operator), vec![left, right]),
            Shape::Conditional(_, yes, no) => (Symbol::Else, vec![yes, no]),
            Shape::Union(operands) => {
                let odd = operands[1..]
                    .iter()
                    .find(|operand| operand.ty.relations().shaped_like(&operands[0].ty).is_ill_typed());
                (Symbol::Union, vec![&operands[0], odd.unwrap_or(&operands[1])])
            }
            Shape::Ready(_) => unreachable!("it has been given its type"),
        };
        self.mismatch(symbol, &operands, draft.span)
    }

    pub(super) fn mismatch(&self, symbol: Symbol, operands: &[&Draft], span: Span) -> Diagnostic {
        let need = match symbol {
            Symbol::Transpose | Symbol::Closure | Symbol::Star => "alloy.needs.binary",
            Symbol::Join => "alloy.needs.joinable",
            Symbol::Arrow => "alloy.needs.relations",
            Symbol::Domain | Symbol::Range => "alloy.needs.set",
            _ => "alloy.needs.same-arity",
        };
        let found = Vec::from_iter(operands.iter().map(|operand| self.describe(&operand.ty)));
        Diagnostic::error(
            span,
            message!("alloy.misfit", text = symbol.text(), need = message!(need), found = found),
        )
    }
}
