//! What a multiplicity says, as a formula. `r: A m -> n B` says that each member of `A` is related to
//! `n` members of `B`, and each member of `B` to `m` of `A`.

use super::{Resolved, Resolver, Typed};
use crate::text::{Diagnostic, message};
use crate::topics::alloy::syntax::parse::{Kind, Node, Symbol};
use crate::topics::alloy::syntax::relational::{Binary, Binder, Expr, Nary, Unary};

/// What stands after the colon of a declaration, or after `in`.
#[derive(Clone)]
pub struct Bound {
    /// The expression without its multiplicities.
    pub whole: Typed,
    multiplicity: Symbol,
    /// The two sides of an arrow, each with its multiplicity.
    sides: Vec<Bound>,
}

impl Bound {
    pub fn has_multiplicity(node: &Node) -> bool {
        let Kind::Arrow(symbols, sides) = &node.kind else { return false };
        *symbols != [Symbol::Set; 2] || sides.iter().any(Bound::has_multiplicity)
    }

    pub fn is_scalar(&self) -> bool {
        self.multiplicity == Symbol::One && self.whole.expr.arity == 1
    }
}

/// The formula that says that the set has this multiplicity.
pub fn multiplicity_formula(multiplicity: Symbol, set: Expr) -> Expr {
    let at_most = |most| set.clone().unary(Unary::AtMost(most));
    match multiplicity {
        Symbol::No => at_most(0),
        Symbol::Some => at_most(0).negated(),
        Symbol::Lone => at_most(1),
        Symbol::One => Expr::nary(Nary::And, [at_most(0).negated(), at_most(1)]),
        _ => Expr::nary(Nary::And, []),
    }
}

/// Joins `set` to the first or the last column.
fn join_column(relation: Expr, set: Expr, is_first: bool) -> Expr {
    if is_first { set.binary(Binary::Join, relation) } else { relation.binary(Binary::Join, set) }
}

impl Resolver<'_> {
    pub(super) fn bound(&mut self, node: &Node) -> Resolved<Bound> {
        let (Kind::Arrow(symbols, nodes), true) = (&node.kind, Bound::has_multiplicity(node)) else {
            return Ok(Bound { whole: self.relation(node)?, multiplicity: Symbol::Set, sides: Vec::new() });
        };
        let mut side = |at: usize| Ok(Bound { multiplicity: symbols[at], ..self.bound(&nodes[at])? });
        let sides = vec![side(0)?, side(1)?];
        let [left, right] = [0, 1].map(|at| sides[at].whole.clone());
        let whole =
            Typed { expr: left.expr.binary(Binary::Product, right.expr), ty: left.ty.product(&right.ty) };
        Ok(Bound { whole, multiplicity: Symbol::Set, sides })
    }

    /// In a declaration, a set with no multiplicity means one of its members.
    pub(super) fn declared_bound(&mut self, node: &Node) -> Resolved<Bound> {
        let (written, inner) = match &node.kind {
            Kind::Prefix(symbol @ (Symbol::Set | Symbol::One | Symbol::Lone | Symbol::Some), inner) => {
                (Some(*symbol), &**inner)
            }
            _ => (None, node),
        };
        let bound = self.bound(inner)?;
        let multiplicity = match (written, bound.whole.expr.arity) {
            (None, 1) => Symbol::One,
            (None | Some(Symbol::Set), _) => Symbol::Set,
            (Some(symbol), 1) => symbol,
            (Some(symbol), _) => {
                return Err(Diagnostic::error(
                    node.span,
                    message!("alloy.multiplicity.relation", text = symbol.text()),
                ));
            }
        };
        Ok(Bound { multiplicity, ..bound })
    }

    /// All that the bound asks of `member`.
    pub(super) fn membership(&mut self, member: &Expr, bound: &Bound) -> Expr {
        let inside = member.clone().binary(Binary::Subset, bound.whole.expr.clone());
        Expr::nary(Nary::And, [inside].into_iter().chain(self.multiplicities(member, bound)))
    }

    /// All that the bound asks of `member`, except to be a subset of it.
    pub(super) fn multiplicities(&mut self, member: &Expr, bound: &Bound) -> Vec<Expr> {
        let mut conditions = Vec::new();
        if bound.multiplicity != Symbol::Set {
            conditions.push(multiplicity_formula(bound.multiplicity, member.clone()));
        }
        if let [left, right] = &bound.sides[..] {
            conditions.extend(self.for_each_tuple(left.whole.expr.clone(), member.clone(), right, true));
            conditions.extend(self.for_each_tuple(right.whole.expr.clone(), member.clone(), left, false));
        }
        conditions
    }

    /// The formula that says that what `member` relates to each tuple of `side` fits `other`, unless that asks
    /// nothing. The tuple is taken an atom at a time.
    fn for_each_tuple(&mut self, side: Expr, member: Expr, other: &Bound, is_first: bool) -> Option<Expr> {
        let (local, atom) = self.fresh("_", 1);
        let domain =
            (1..side.arity).fold(side.clone(), |rest, _| join_column(rest, self.univ.clone(), !is_first));
        let image = join_column(member, atom.clone(), is_first);
        let body = match side.arity {
            1 => {
                let conditions = self.multiplicities(&image, other);
                (!conditions.is_empty()).then(|| Expr::nary(Nary::And, conditions))
            }
            _ => self.for_each_tuple(join_column(side, atom, is_first), image, other, is_first),
        };
        Some(Expr::bind(Binder::All, local, domain, body?))
    }
}
