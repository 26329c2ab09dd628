//! Formulas, numbers and whatever binds a variable. What these mean does not depend on where they
//! stand, so they are settled at once.

use super::declarations::{Bound, multiplicity_formula};
use super::{Resolved, Resolver, Typed};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::parse::{Declaration, Kind, Node, Symbol};
use crate::topics::alloy::syntax::relational::{Arithmetic, Binary, Binder, Expr, Form, Local, Nary, Unary};
use crate::topics::alloy::syntax::types::{Column, Type};

impl Typed {
    fn formula(expr: Expr) -> Typed {
        Typed { expr, ty: Type::formula() }
    }

    pub fn conjunction(lines: impl IntoIterator<Item = Expr>) -> Typed {
        Typed::formula(Expr::nary(Nary::And, lines))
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

/// The formula that says that some values of the variables satisfy the body.
pub fn exists(variables: Vec<Variable>, body: Expr) -> Expr {
    variables.into_iter().rfold(body, |body, Variable { local, domain, conditions, span }| match conditions {
        None => Expr::bind(Binder::Some, local, domain.expr, body),
        Some(conditions) => {
            let body = Expr::nary(Nary::And, conditions.into_iter().chain([body]));
            // A `let` of nothing keeps the declaration's place, for the error if this cannot be Skolemized.
            Expr::bind(Binder::SomeSubset, local, domain.expr, body).at(span).with_bindings(Vec::new())
        }
    })
}

impl Resolver<'_> {
    pub(super) fn formula(&mut self, node: &Node) -> Resolved<Expr> {
        let draft = self.operand(node)?;
        Ok(self.choose(&draft, &Type::formula())?.expr)
    }

    pub(super) fn expression(&mut self, node: &Node) -> Resolved<Typed> {
        let draft = self.operand(node)?;
        self.choose(&draft, &draft.ty)
    }

    pub(super) fn relation(&mut self, node: &Node) -> Resolved<Typed> {
        let draft = self.operand(node)?;
        let wanted = Some(draft.ty.relations()).filter(|ty| !ty.is_ill_typed());
        self.choose(&draft, &wanted.unwrap_or_else(|| Type::of(&[Column::UNIV])))
    }

    fn integer(&mut self, node: &Node) -> Resolved<Expr> {
        self.model.has_arithmetic = true;
        let draft = self.operand(node)?;
        let wanted = Type::of(&[Column::INT]);
        let Typed { expr, ty } = self.choose(&draft, &wanted)?;
        if !ty.meets(&wanted) && !ty.is_empty() {
            self.warn(node.span, message!("alloy.no-integers", text = self.model.spell(&ty)));
        }
        Ok(expr)
    }

    fn formulas(&mut self, nodes: &[Node]) -> Resolved<Vec<Expr>> {
        nodes.iter().map(|node| self.formula(node)).collect()
    }

    pub(super) fn unambiguous(&mut self, node: &Node) -> Resolved<Typed> {
        self.model.has_arithmetic |= matches!(
            node.kind,
            Kind::Number(_) | Kind::Prefix(Symbol::Count, _) | Kind::Quantified(Symbol::Sum, ..)
        );
        Ok(match &node.kind {
            Kind::Number(number) => Typed::number(Expr::new(Form::Number(*number), 1)),
            Kind::Block(lines) | Kind::Infix(Symbol::And, lines) => Typed::conjunction(self.formulas(lines)?),
            Kind::Infix(Symbol::Or, cases) => Typed::formula(Expr::nary(Nary::Or, self.formulas(cases)?)),
            Kind::Infix(symbol, sides) => self.infix(*symbol, &sides[0], &sides[1], node.span)?,
            Kind::Prefix(Symbol::Not, operand) => Typed::formula(self.formula(operand)?.negated()),
            Kind::Prefix(Symbol::Count, operand) => {
                Typed::number(self.relation(operand)?.expr.unary(Unary::Count))
            }
            Kind::Prefix(Symbol::Sum, operand) => Typed::number(self.integer(operand)?.unary(Unary::Sum)),
            Kind::Prefix(symbol, operand) => {
                Typed::formula(multiplicity_formula(*symbol, self.relation(operand)?.expr))
            }
            Kind::Disjoint(nodes) => {
                let drafts = nodes.iter().map(|node| self.operand(node)).collect::<Resolved<Vec<_>>>()?;
                let wanted = drafts.first().map(|first| first.ty.relations()).unwrap_or_default();
                let sets = self.choose_alike(&Vec::from_iter(&drafts), &wanted)?;
                Typed::formula(Expr::nary(Nary::Disjoint, sets.into_iter().map(|set| set.expr)))
            }
            Kind::Let(name, parts) => self.scoped(|resolver| {
                let value = resolver.expression(&parts[0])?;
                let (local, _) = resolver.declare(name, &value);
                let body = resolver.expression(&parts[1])?;
                Ok(Typed { expr: body.expr.with_bindings(vec![(local, value.expr)]), ty: body.ty })
            })?,
            Kind::Quantified(symbol, declarations, body) => {
                self.scoped(|resolver| resolver.quantified(*symbol, declarations, body))?
            }
            Kind::Name(_) | Kind::Whole(_) | Kind::Arrow(..) | Kind::Conditional(_) => {
                unreachable!("it is drafted")
            }
        })
    }

    fn infix(&mut self, symbol: Symbol, left: &Node, right: &Node, span: Span) -> Resolved<Typed> {
        let formula = match symbol {
            Symbol::Implies => Expr::nary(Nary::Or, [self.formula(left)?.negated(), self.formula(right)?]),
            Symbol::Iff => self.formula(left)?.binary(Binary::Iff, self.formula(right)?),
            Symbol::In if Bound::has_multiplicity(right) => {
                let bound = self.bound(right)?;
                let draft = self.operand(left)?;
                let member = self.choose(&draft, &bound.whole.ty)?.expr;
                self.membership(&member, &bound)
            }
            Symbol::In | Symbol::Equal => self.comparison(symbol, left, right, span)?,
            _ => {
                let (a, b) = (self.integer(left)?, self.integer(right)?);
                let operator = match symbol {
                    Symbol::Less => return Ok(Typed::formula(a.binary(Binary::Less, b))),
                    Symbol::Greater => return Ok(Typed::formula(b.binary(Binary::Less, a))),
                    Symbol::AtMost => return Ok(Typed::formula(b.binary(Binary::Less, a).negated())),
                    Symbol::AtLeast => return Ok(Typed::formula(a.binary(Binary::Less, b).negated())),
                    Symbol::Add => Arithmetic::Add,
                    Symbol::Subtract => Arithmetic::Subtract,
                    Symbol::Multiply => Arithmetic::Multiply,
                    Symbol::Divide => Arithmetic::Divide,
                    _ => Arithmetic::Remainder,
                };
                return Ok(Typed::number(a.binary(Binary::Arithmetic(operator), b)));
            }
        };
        Ok(Typed::formula(formula))
    }

    fn comparison(&mut self, symbol: Symbol, left: &Node, right: &Node, span: Span) -> Resolved<Expr> {
        let (left, right) = (self.operand(left)?, self.operand(right)?);
        let common = left.ty.relations().narrowed(&right.ty);
        if common.is_ill_typed() {
            return Err(self.mismatch(symbol, &[&left, &right], span));
        }
        let left = self.choose(&left, &common)?;
        let right = self.choose(&right, &left.ty)?;
        if !left.ty.meets(&right.ty) && !left.ty.is_empty() && !right.ty.is_empty() {
            let [left, right] = [&left.ty, &right.ty].map(|ty| self.model.spell(ty));
            self.warn(span, message!("alloy.disjoint", text = symbol.text(), left = left, right = right));
        }
        Ok(left.expr.binary(if symbol == Symbol::In { Binary::Subset } else { Binary::Equal }, right.expr))
    }

    /// Declares the variables, and brings them into scope.
    pub(super) fn variables(&mut self, declarations: &[Declaration]) -> Resolved<Vec<Variable>> {
        let mut variables = Vec::new();
        for declaration in declarations {
            let span = self.visible(declaration.span);
            if declaration.is_definition || declaration.owners_differ {
                return Err(Diagnostic::error(span, message!("alloy.only-fields")));
            }
            let bound = self.declared_bound(&declaration.bound)?;
            let mut earlier = Vec::new();
            for name in &declaration.names {
                self.check_depth(variables.len(), span)?;
                let mut domain = bound.whole.clone();
                if declaration.names_differ && !earlier.is_empty() {
                    domain.expr =
                        domain.expr.binary(Binary::Difference, Expr::nary(Nary::Union, earlier.clone()));
                }
                let (local, expr) = self.declare(name, &domain);
                let conditions = (!bound.is_scalar()).then(|| self.multiplicities(&expr, &bound));
                variables.push(Variable { local, domain, conditions, span });
                earlier.push(expr);
            }
        }
        Ok(variables)
    }

    fn quantified(&mut self, symbol: Symbol, declarations: &[Declaration], body: &Node) -> Resolved<Typed> {
        let variables = self.variables(declarations)?;
        let body = if symbol == Symbol::Sum { self.integer(body)? } else { self.formula(body)? };
        let higher_order =
            variables.iter().find(|variable| variable.conditions.is_some()).map(|variable| variable.span);
        let nest = |binder, variables: Vec<Variable>, body| {
            variables
                .into_iter()
                .rfold(body, |body, variable| Expr::bind(binder, variable.local, variable.domain.expr, body))
        };
        Ok(match (symbol, higher_order) {
            (Symbol::Some, _) => Typed::formula(exists(variables, body)),
            (Symbol::No, _) => Typed::formula(exists(variables, body).negated()),
            (Symbol::All, Some(_)) => Typed::formula(exists(variables, body.negated()).negated()),
            (_, Some(span)) => return Err(Diagnostic::error(span, message!("alloy.higher-order"))),
            (Symbol::All, _) => Typed::formula(nest(Binder::All, variables, body)),
            (Symbol::Sum, _) => Typed::number(nest(Binder::Sum, variables, body)),
            (Symbol::OpenBrace, _) => {
                let ty =
                    variables.iter().fold(Type::formula(), |ty, variable| ty.product(&variable.domain.ty));
                Typed { expr: nest(Binder::Comprehension, variables, body), ty }
            }
            _ => Typed::formula(multiplicity_formula(symbol, nest(Binder::Comprehension, variables, body))),
        })
    }
}
