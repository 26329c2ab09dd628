//! The second pass over an expression. Each part is told which of its types matter to the whole, and a
//! name takes the meaning that has one of them. Type errors and empty expressions are found here.

use super::draft::{Reading, Shape, type_of, unary_type};
use super::{Draft, Resolved, Resolver, Typed};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::parse::Sign;
use crate::topics::alloy::syntax::relational::{Binary, Expr, Form, Many, Unary};
use crate::topics::alloy::syntax::types::Type;

fn sign_of(operator: Binary) -> Sign {
    match operator {
        Binary::Join => Sign::Join,
        Binary::Product => Sign::Arrow,
        Binary::Intersection => Sign::Intersection,
        Binary::Override => Sign::Override,
        Binary::Domain => Sign::Domain,
        Binary::Range => Sign::Range,
        _ => Sign::Minus,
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
    if yes.expr.is_calculated() {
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
        let (relevant, span) = (draft.ty.narrowed(wanted), draft.span);
        if relevant.is_nonsense() {
            let (found, wanted) = (self.describe(&draft.ty), self.describe(wanted));
            return Err(Diagnostic::error(
                span,
                message!("alloy.wrong-type", found = found, wanted = wanted),
            ));
        }
        let Typed { expr, ty } = match &*draft.shape {
            Shape::Ready(typed) => typed.clone(),
            Shape::Choice(name, readings) => self.pick(name, readings, &relevant, span)?,
            Shape::Call(index, arguments) => self.apply(*index, arguments, span)?,
            Shape::Unary(sign, operand) => self.choose_unary(*sign, operand, &relevant)?,
            Shape::Binary(operator, left, right) => {
                self.choose_binary(*operator, [left, right], &relevant, span)?
            }
            Shape::Union(operands) => {
                let operands = self.choose_alike(&Vec::from_iter(operands), &relevant)?;
                let ty = Type::either(operands.iter().map(|it| &it.ty));
                Typed { expr: Expr::many(Many::Union, operands.into_iter().map(|it| it.expr)), ty }
            }
            Shape::Conditional(condition, yes, no) => {
                let cases = self.choose_alike(&[yes, no], &relevant)?;
                conditional(condition.clone(), cases[0].clone(), cases[1].clone())
            }
        };
        Ok(Typed { expr: self.place(expr, span)?, ty })
    }

    /// The first settles the arity for the others.
    pub(super) fn choose_alike(&mut self, drafts: &[&Draft], wanted: &Type) -> Resolved<Vec<Typed>> {
        let mut chosen: Vec<Typed> = Vec::new();
        for draft in drafts {
            let wanted = chosen.first().map_or(wanted.clone(), |first| wanted.shaped_like(&first.ty));
            chosen.push(self.choose(draft, &wanted)?);
        }
        Ok(chosen)
    }

    fn choose_unary(&mut self, sign: Sign, operand: &Draft, relevant: &Type) -> Resolved<Typed> {
        let wanted =
            if sign == Sign::Transpose { relevant.transpose() } else { operand.ty.closure_sources(relevant) };
        let Typed { expr, ty } = self.choose(operand, &wanted)?;
        let expr = match sign {
            Sign::Transpose => expr.unary(Unary::Transpose),
            Sign::Closure => expr.unary(Unary::Closure),
            _ => Expr::many(
                Many::Union,
                [expr.unary(Unary::Closure), self.univ.clone().unary(Unary::Identity)],
            ),
        };
        Ok(Typed { expr, ty: unary_type(sign, &ty) })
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
        let is_idle = operator == Binary::Difference && !left.ty.meets(&right.ty);
        if (ty.is_empty() || is_idle) && !left.ty.is_empty() && !right.ty.is_empty() {
            let key = if is_idle { "alloy.idle" } else { "alloy.always-empty" };
            let [left, right] = [&left.ty, &right.ty].map(|ty| self.model.spell(ty));
            self.warn(span, message!(key, text = sign_of(operator).text(), left = left, right = right));
        }
        Ok(Typed { expr: left.expr.binary(operator, right.expr), ty })
    }

    fn pick(&mut self, name: &str, readings: &[Reading], relevant: &Type, span: Span) -> Resolved<Typed> {
        let mut left =
            Vec::from_iter(readings.iter().filter(|it| !it.draft.ty.shaped_like(relevant).is_nonsense()));
        let preferences: [&dyn Fn(&Reading) -> bool; 2] =
            [&|it| it.draft.ty.meets(relevant), &|it| !it.is_far_fetched];
        for is_preferred in preferences {
            if left.iter().any(|it| is_preferred(it)) {
                left.retain(|it| is_preferred(it));
            }
        }
        if let [only] = left[..] {
            return self.choose(&only.draft, relevant);
        }
        // Some may come to nothing once their own parts are chosen. If all do, any will serve.
        let (warnings, mut fitting, mut empty) = (self.warnings.len(), Vec::new(), Vec::new());
        for reading in left.iter().take(self.trials) {
            self.trials = self.trials.saturating_sub(1);
            match self.choose(&reading.draft, relevant) {
                Ok(typed) if typed.ty.meets(relevant) => fitting.push(&reading.draft),
                Ok(typed) if typed.ty.is_empty() => empty.push(&reading.draft),
                _ => {}
            }
            self.warnings.truncate(warnings);
        }
        match (&fitting[..], &empty[..]) {
            ([only], _) if self.trials > 0 => self.choose(only, relevant),
            ([], [any, ..]) if empty.len() == left.len() => self.choose(any, relevant),
            _ => {
                let types = Vec::from_iter(left.iter().take(6).map(|it| self.describe(&it.draft.ty)));
                Err(Diagnostic::error(span, message!("alloy.ambiguous", text = name, readings = types)))
            }
        }
    }

    /// Why a draft has no type.
    pub(super) fn misfit(&self, draft: &Draft) -> Diagnostic {
        let (sign, operands) = match &*draft.shape {
            Shape::Choice(_, readings) => return self.misfit(&readings[0].draft),
            Shape::Call(index, arguments) => return self.wrong_call(*index, arguments, draft.span),
            Shape::Unary(sign, operand) => (*sign, vec![operand]),
            Shape::Binary(operator, left, right) => (sign_of(*operator), vec![left, right]),
            Shape::Conditional(_, yes, no) => (Sign::Else, vec![yes, no]),
            Shape::Union(all) => {
                let odd = all[1..].iter().find(|it| it.ty.relations().shaped_like(&all[0].ty).is_nonsense());
                (Sign::Union, vec![&all[0], odd.unwrap_or(&all[1])])
            }
            Shape::Ready(_) => unreachable!("it has been given its type"),
        };
        self.mismatch(sign, &operands, draft.span)
    }

    pub(super) fn mismatch(&self, sign: Sign, operands: &[&Draft], span: Span) -> Diagnostic {
        let need = match sign {
            Sign::Transpose | Sign::Closure | Sign::Star => "alloy.needs.binary",
            Sign::Join => "alloy.needs.joinable",
            Sign::Arrow => "alloy.needs.relations",
            Sign::Domain | Sign::Range => "alloy.needs.set",
            _ => "alloy.needs.same-arity",
        };
        let found = Vec::from_iter(operands.iter().map(|it| self.describe(&it.ty)));
        Diagnostic::error(
            span,
            message!("alloy.misfit", text = sign.text(), need = message!(need), found = found),
        )
    }
}
