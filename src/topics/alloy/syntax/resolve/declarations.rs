//! What a multiplicity says, as a formula. `r: A m -> n B` says that each member of `A` is related to
//! `n` members of `B`, and each member of `B` to `m` of `A`.

use super::{Resolved, Resolver, Typed};
use crate::text::{Diagnostic, message};
use crate::topics::alloy::syntax::parse::{Kind, Node, Sign};
use crate::topics::alloy::syntax::relational::{Binary, Binder, Expr, Many, Unary};

/// What stands after the colon of a declaration, or after `in`.
#[derive(Clone)]
pub struct Bound {
    /// The same without its multiplicities.
    pub whole: Typed,
    multiplicity: Sign,
    /// The two sides of an arrow, each with its multiplicity.
    sides: Vec<Bound>,
}

impl Bound {
    pub fn has_multiplicity(node: &Node) -> bool {
        matches!(&node.kind, Kind::Arrow(signs, sides) if *signs != [Sign::Set; 2] || sides.iter().any(Bound::has_multiplicity))
    }

    pub fn is_scalar(&self) -> bool {
        self.multiplicity == Sign::One && self.whole.expr.arity == 1
    }
}

pub fn has(multiplicity: Sign, set: Expr) -> Expr {
    let at_most = |most| set.clone().unary(Unary::AtMost(most));
    match multiplicity {
        Sign::No => at_most(0),
        Sign::Some => at_most(0).negated(),
        Sign::Lone => at_most(1),
        Sign::One => Expr::many(Many::And, [at_most(0).negated(), at_most(1)]),
        _ => Expr::many(Many::And, []),
    }
}

/// Joins `set` to the first or the last column.
fn peel(relation: Expr, set: Expr, is_first: bool) -> Expr {
    if is_first { set.binary(Binary::Join, relation) } else { relation.binary(Binary::Join, set) }
}

impl Resolver<'_> {
    pub(super) fn bound(&mut self, node: &Node) -> Resolved<Bound> {
        let (Kind::Arrow(signs, nodes), true) = (&node.kind, Bound::has_multiplicity(node)) else {
            return Ok(Bound { whole: self.relation(node)?, multiplicity: Sign::Set, sides: Vec::new() });
        };
        let mut side = |at: usize| Ok(Bound { multiplicity: signs[at], ..self.bound(&nodes[at])? });
        let sides = vec![side(0)?, side(1)?];
        let [left, right] = [0, 1].map(|at| sides[at].whole.clone());
        let whole =
            Typed { expr: left.expr.binary(Binary::Product, right.expr), ty: left.ty.product(&right.ty) };
        Ok(Bound { whole, multiplicity: Sign::Set, sides })
    }

    /// In a declaration, a set with no multiplicity means one of its members.
    pub(super) fn declared_bound(&mut self, node: &Node) -> Resolved<Bound> {
        let (written, inner) = match &node.kind {
            Kind::Prefix(sign @ (Sign::Set | Sign::One | Sign::Lone | Sign::Some), inner) => {
                (Some(*sign), &**inner)
            }
            _ => (None, node),
        };
        let bound = self.bound(inner)?;
        let multiplicity = match (written, bound.whole.expr.arity) {
            (None, 1) => Sign::One,
            (None | Some(Sign::Set), _) => Sign::Set,
            (Some(sign), 1) => sign,
            (Some(sign), _) => {
                return Err(Diagnostic::error(
                    node.span,
                    message!("alloy.multiplicity.relation", text = sign.text()),
                ));
            }
        };
        Ok(Bound { multiplicity, ..bound })
    }

    /// All that the bound asks of `member`.
    pub(super) fn membership(&mut self, member: &Expr, bound: &Bound) -> Expr {
        let inside = member.clone().binary(Binary::Subset, bound.whole.expr.clone());
        Expr::many(Many::And, [inside].into_iter().chain(self.multiplicities(member, bound)))
    }

    /// All that the bound asks of `member`, except to be a subset of it.
    pub(super) fn multiplicities(&mut self, member: &Expr, bound: &Bound) -> Vec<Expr> {
        let mut conditions = Vec::from_iter(
            (bound.multiplicity != Sign::Set).then(|| has(bound.multiplicity, member.clone())),
        );
        if let [left, right] = &bound.sides[..] {
            conditions.extend(self.for_each_tuple(left.whole.expr.clone(), member.clone(), right, true));
            conditions.extend(self.for_each_tuple(right.whole.expr.clone(), member.clone(), left, false));
        }
        conditions
    }

    /// What `member` relates to each tuple of `side` fits `other`. The tuple is taken an atom at a time.
    fn for_each_tuple(&mut self, side: Expr, member: Expr, other: &Bound, is_first: bool) -> Option<Expr> {
        let (local, atom) = self.fresh("_", 1);
        let domain = (1..side.arity).fold(side.clone(), |rest, _| peel(rest, self.univ.clone(), !is_first));
        let image = peel(member, atom.clone(), is_first);
        let body = match side.arity {
            1 => Some(self.multiplicities(&image, other))
                .filter(|all| !all.is_empty())
                .map(|all| Expr::many(Many::And, all)),
            _ => self.for_each_tuple(peel(side, atom, is_first), image, other, is_first),
        };
        Some(Expr::bind(Binder::All, local, domain, body?))
    }
}
