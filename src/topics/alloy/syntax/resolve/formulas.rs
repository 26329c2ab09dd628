//! Formulas, numbers and whatever binds a variable. What these mean does not depend on where they
//! stand, so they are settled at once.

use super::declarations::{Bound, has};
use super::{Resolved, Resolver, Typed};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::parse::{Declaration, Kind, Node, Sign};
use crate::topics::alloy::syntax::relational::{Arithmetic, Binary, Binder, Expr, Form, Local, Many, Unary};
use crate::topics::alloy::syntax::types::{Column, Type};

impl Typed {
    fn formula(expr: Expr) -> Typed {
        Typed { expr, ty: Type::formula() }
    }

    pub fn conjunction(lines: impl IntoIterator<Item = Expr>) -> Typed {
        Typed::formula(Expr::many(Many::And, lines))
    }

    pub fn number(expr: Expr) -> Typed {
        Typed { expr, ty: Type::of(&[Column::INT]) }
    }
}

#[derive(Clone)]
pub struct Variable {
    pub local: Local,
    pub domain: Typed,
    /// For a variable that is a set or a relation: what else its declaration asks of it.
    conditions: Option<Vec<Expr>>,
    span: Span,
}

/// There are values of the variables that satisfy the body.
pub fn exists(variables: Vec<Variable>, body: Expr) -> Expr {
    variables.into_iter().rfold(body, |body, Variable { local, domain, conditions, span }| match conditions {
        None => Expr::bind(Binder::Some, local, domain.expr, body),
        Some(conditions) => {
            let body = Expr::many(Many::And, conditions.into_iter().chain([body]));
            // A `let` of nothing keeps the declaration's place, for the error if this cannot be Skolemized.
            Expr::bind(Binder::SomeSubset, local, domain.expr, body).at(span).given(Vec::new())
        }
    })
}

impl Resolver<'_> {
    pub(super) fn formula(&mut self, node: &Node) -> Resolved<Expr> {
        let draft = self.operand(node)?;
        Ok(self.choose(&draft, &Type::formula())?.expr)
    }

    pub(super) fn anything(&mut self, node: &Node) -> Resolved<Typed> {
        let draft = self.operand(node)?;
        self.choose(&draft, &draft.ty)
    }

    pub(super) fn relation(&mut self, node: &Node) -> Resolved<Typed> {
        let draft = self.operand(node)?;
        let wanted = Some(draft.ty.relations()).filter(|it| !it.is_nonsense());
        self.choose(&draft, &wanted.unwrap_or_else(|| Type::of(&[Column::UNIV])))
    }

    fn integer(&mut self, node: &Node) -> Resolved<Expr> {
        self.model.has_arithmetic = true;
        let (draft, wanted) = (self.operand(node)?, Type::of(&[Column::INT]));
        let Typed { expr, ty } = self.choose(&draft, &wanted)?;
        if !ty.meets(&wanted) && !ty.is_empty() {
            self.warn(node.span, message!("alloy.no-integers", text = self.model.spell(&ty)));
        }
        Ok(expr)
    }

    fn formulas(&mut self, nodes: &[Node]) -> Resolved<Vec<Expr>> {
        nodes.iter().map(|node| self.formula(node)).collect()
    }

    pub(super) fn settled(&mut self, node: &Node) -> Resolved<Typed> {
        self.model.has_arithmetic |= matches!(
            node.kind,
            Kind::Number(_) | Kind::Prefix(Sign::Count, _) | Kind::Quantified(Sign::Sum, ..)
        );
        Ok(match &node.kind {
            Kind::Number(number) => Typed::number(Expr::new(Form::Number(*number), 1)),
            Kind::Block(lines) | Kind::Infix(Sign::And, lines) => Typed::conjunction(self.formulas(lines)?),
            Kind::Infix(Sign::Or, cases) => Typed::formula(Expr::many(Many::Or, self.formulas(cases)?)),
            Kind::Infix(sign, sides) => self.infix(*sign, &sides[0], &sides[1], node.span)?,
            Kind::Prefix(Sign::Not, operand) => Typed::formula(self.formula(operand)?.negated()),
            Kind::Prefix(Sign::Count, operand) => {
                Typed::number(self.relation(operand)?.expr.unary(Unary::Count))
            }
            Kind::Prefix(Sign::Sum, operand) => Typed::number(self.integer(operand)?.unary(Unary::Sum)),
            Kind::Prefix(sign, operand) => Typed::formula(has(*sign, self.relation(operand)?.expr)),
            Kind::Disjoint(nodes) => {
                let drafts = nodes.iter().map(|it| self.operand(it)).collect::<Resolved<Vec<_>>>()?;
                let wanted = drafts.first().map(|it| it.ty.relations()).unwrap_or_default();
                let sets = self.choose_alike(&Vec::from_iter(&drafts), &wanted)?;
                Typed::formula(Expr::many(Many::Disjoint, sets.into_iter().map(|it| it.expr)))
            }
            Kind::Let(name, parts) => self.scoped(|resolver| {
                let value = resolver.anything(&parts[0])?;
                let (local, _) = resolver.declare(name, &value);
                let body = resolver.anything(&parts[1])?;
                Ok(Typed { expr: body.expr.given(vec![(local, value.expr)]), ty: body.ty })
            })?,
            Kind::Quantified(sign, declarations, body) => {
                self.scoped(|resolver| resolver.quantified(*sign, declarations, body))?
            }
            Kind::Name(_) | Kind::Whole(_) | Kind::Arrow(..) | Kind::Conditional(_) => {
                unreachable!("it is drafted")
            }
        })
    }

    fn infix(&mut self, sign: Sign, left: &Node, right: &Node, span: Span) -> Resolved<Typed> {
        let formula = match sign {
            Sign::Implies => Expr::many(Many::Or, [self.formula(left)?.negated(), self.formula(right)?]),
            Sign::Iff => self.formula(left)?.binary(Binary::Iff, self.formula(right)?),
            Sign::In if Bound::has_multiplicity(right) => {
                let bound = self.bound(right)?;
                let draft = self.operand(left)?;
                let member = self.choose(&draft, &bound.whole.ty)?.expr;
                self.membership(&member, &bound)
            }
            Sign::In | Sign::Equal => self.comparison(sign, left, right, span)?,
            _ => {
                let (a, b) = (self.integer(left)?, self.integer(right)?);
                let operator = match sign {
                    Sign::Less => return Ok(Typed::formula(a.binary(Binary::Less, b))),
                    Sign::Greater => return Ok(Typed::formula(b.binary(Binary::Less, a))),
                    Sign::AtMost => return Ok(Typed::formula(b.binary(Binary::Less, a).negated())),
                    Sign::AtLeast => return Ok(Typed::formula(a.binary(Binary::Less, b).negated())),
                    Sign::Add => Arithmetic::Add,
                    Sign::Subtract => Arithmetic::Subtract,
                    Sign::Multiply => Arithmetic::Multiply,
                    Sign::Divide => Arithmetic::Divide,
                    _ => Arithmetic::Remainder,
                };
                return Ok(Typed::number(a.binary(Binary::Arithmetic(operator), b)));
            }
        };
        Ok(Typed::formula(formula))
    }

    fn comparison(&mut self, sign: Sign, left: &Node, right: &Node, span: Span) -> Resolved<Expr> {
        let (left, right) = (self.operand(left)?, self.operand(right)?);
        let common = left.ty.relations().narrowed(&right.ty);
        if common.is_nonsense() {
            return Err(self.mismatch(sign, &[&left, &right], span));
        }
        let left = self.choose(&left, &common)?;
        let right = self.choose(&right, &left.ty)?;
        if !left.ty.meets(&right.ty) && !left.ty.is_empty() && !right.ty.is_empty() {
            let [left, right] = [&left.ty, &right.ty].map(|ty| self.model.spell(ty));
            self.warn(span, message!("alloy.disjoint", text = sign.text(), left = left, right = right));
        }
        Ok(left.expr.binary(if sign == Sign::In { Binary::Subset } else { Binary::Equal }, right.expr))
    }

    /// Brings them into scope.
    pub(super) fn variables(&mut self, declarations: &[Declaration]) -> Resolved<Vec<Variable>> {
        let mut variables = Vec::new();
        for declaration in declarations {
            let span = self.visible(declaration.span);
            if declaration.is_definition || declaration.owners_differ {
                return Err(Diagnostic::error(span, message!("alloy.only-fields")));
            }
            let (bound, mut earlier) = (self.declared_bound(&declaration.bound)?, Vec::new());
            for name in &declaration.names {
                self.within_limit(variables.len(), span)?;
                let mut domain = bound.whole.clone();
                if declaration.names_differ && !earlier.is_empty() {
                    domain.expr =
                        domain.expr.binary(Binary::Difference, Expr::many(Many::Union, earlier.clone()));
                }
                let (local, expr) = self.declare(name, &domain);
                let conditions = (!bound.is_scalar()).then(|| self.multiplicities(&expr, &bound));
                variables.push(Variable { local, domain, conditions, span });
                earlier.push(expr);
            }
        }
        Ok(variables)
    }

    fn quantified(&mut self, sign: Sign, declarations: &[Declaration], body: &Node) -> Resolved<Typed> {
        let variables = self.variables(declarations)?;
        let body = if sign == Sign::Sum { self.integer(body)? } else { self.formula(body)? };
        let higher = variables.iter().find(|it| it.conditions.is_some()).map(|it| it.span);
        let nest = |binder, variables: Vec<Variable>, body| {
            variables.into_iter().rfold(body, |body, it| Expr::bind(binder, it.local, it.domain.expr, body))
        };
        Ok(match (sign, higher) {
            (Sign::Some, _) => Typed::formula(exists(variables, body)),
            (Sign::No, _) => Typed::formula(exists(variables, body).negated()),
            (Sign::All, Some(_)) => Typed::formula(exists(variables, body.negated()).negated()),
            (_, Some(span)) => return Err(Diagnostic::error(span, message!("alloy.higher-order"))),
            (Sign::All, _) => Typed::formula(nest(Binder::All, variables, body)),
            (Sign::Sum, _) => Typed::number(nest(Binder::Sum, variables, body)),
            (Sign::OpenBrace, _) => {
                let ty = variables.iter().fold(Type::formula(), |ty, it| ty.product(&it.domain.ty));
                Typed { expr: nest(Binder::Collect, variables, body), ty }
            }
            _ => Typed::formula(has(sign, nest(Binder::Collect, variables, body))),
        })
    }
}
