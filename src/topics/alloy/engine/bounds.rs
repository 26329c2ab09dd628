//! The universe of atoms for one scope, and for each relation the tuples that it must have (its lower
//! bound) and those that it may have (its upper bound).
//!
//! A tuple is a number, whose digits in the base of the universe's size are its atoms.

use std::collections::BTreeMap;

use crate::text::{Message, message};
use crate::topics::alloy::syntax::model::Role;
use crate::topics::alloy::syntax::relational::{Atom, Expr, Form, INTEGERS, RelationId, Unary};
use crate::topics::alloy::syntax::scope::Size;
use crate::topics::alloy::syntax::types::Column;
use crate::topics::alloy::syntax::{Model, Scope};

const MAX_ATOMS: usize = 20_000;
const MAX_TUPLES: usize = 2_000_000;
const MAX_WIDTH: usize = 12;

pub type Tuple = u64;

pub struct Bounds {
    /// For each atom but the integers, the signature that it was made for. The integers come after them.
    pub objects: Vec<RelationId>,
    pub width: u32,
    /// Both are in order.
    pub lower: Vec<Vec<Tuple>>,
    pub upper: Vec<Vec<Tuple>>,
    /// What the scope says and the bounds do not: how large a signature is that shares its parent's atoms.
    pub limits: Vec<Expr>,
    /// The signatures whose order is that of their atoms.
    pub ordered: Vec<RelationId>,
}

impl Bounds {
    /// Tells what is wrong with a scope, without allocating anything for it.
    pub fn measure(model: &Model, scope: &Scope) -> Result<Vec<Size>, Message> {
        let sizes = scope.sizes(model)?;
        if scope.width() > MAX_WIDTH {
            return Err(message!("alloy.scope.width", most = MAX_WIDTH));
        }
        // A signature can have any atom of its parent that is not another's for sure.
        let mut room = vec![(1 << scope.width(), 0); sizes.len()];
        for id in model.hierarchy() {
            let Size { atoms, is_exact, inherited } = sizes[id.0];
            room[id.0] = match model.signatures[id.0].parent.filter(|_| !is_exact && atoms > inherited) {
                Some(parent) => (inherited.saturating_add(room[parent.0].1), room[parent.0].1),
                None => (atoms, atoms - inherited),
            };
        }
        let atoms = |column: &Column| {
            model.signatures_in(*column).map(|id| room[id.0].0).fold(0, usize::saturating_add)
        };
        let relations = model.relations.iter().filter(|it| !matches!(it.role, Role::Next(_)));
        let products = relations.flat_map(|relation| relation.ty.products());
        let tuples = products
            .map(|it| it.iter().map(atoms).fold(1, usize::saturating_mul))
            .fold(0, usize::saturating_add);
        let (universe, arity) =
            (atoms(&Column::UNIV), model.relations.iter().map(|it| it.arity).max().unwrap_or(1));
        if universe > MAX_ATOMS
            || tuples > MAX_TUPLES
            || (universe as u64).checked_pow(arity as u32).is_none()
        {
            return Err(message!("alloy.scope.too-large", atoms = MAX_ATOMS, tuples = MAX_TUPLES));
        }
        Ok(sizes)
    }

    pub fn new(model: &Model, scope: &Scope) -> Result<Bounds, Message> {
        let (sizes, none) = (Bounds::measure(model, scope)?, vec![Vec::new(); model.relations.len()]);
        let (objects, limits, ordered) = Default::default();
        let mut bounds = Bounds {
            objects,
            width: scope.width() as u32,
            lower: none.clone(),
            upper: none,
            limits,
            ordered,
        };
        bounds.bound_signatures(model, &sizes);
        for (index, relation) in model.relations.iter().enumerate() {
            match relation.role {
                Role::Signature => {}
                Role::First(id) if bounds.may_fix_order(model, id) => bounds.fix_order(id, index),
                Role::Next(id) if bounds.ordered.contains(&id) => {}
                _ => bounds.upper[index] = bounds.tuples_of_type(model, index)?,
            }
        }
        Ok(bounds)
    }

    fn bound_signatures(&mut self, model: &Model, sizes: &[Size]) {
        let (hierarchy, mut spare) = (model.hierarchy(), vec![Vec::new(); sizes.len()]);
        for &id in &hierarchy {
            let (Size { atoms, is_exact, inherited }, parent) = (sizes[id.0], model.signatures[id.0].parent);
            spare[id.0] = match parent.filter(|_| !is_exact) {
                Some(parent) if atoms > inherited => spare[parent.0].clone(),
                Some(_) => Vec::new(),
                None => {
                    let first = self.objects.len();
                    self.objects.resize(first + atoms - inherited, id);
                    Vec::from_iter(first as Tuple..self.objects.len() as Tuple)
                }
            };
        }
        for &id in hierarchy.iter().rev() {
            let inherited = model.signatures[id.0].children.iter().flat_map(|child| &self.lower[child.0]);
            let inherited = Vec::from_iter(inherited.copied());
            self.upper[id.0] = [&spare[id.0][..], &inherited].concat();
            self.upper[id.0].sort_unstable();
            self.lower[id.0] = if sizes[id.0].is_exact { self.upper[id.0].clone() } else { inherited };
            self.lower[id.0].sort_unstable();
            if self.upper[id.0].len() > sizes[id.0].atoms {
                self.limits.push(Expr::new(Form::Relation(id), 1).unary(Unary::AtMost(sizes[id.0].atoms)));
            }
        }
        self.upper[INTEGERS.0] = Vec::from_iter(self.objects.len() as Tuple..self.size());
        self.lower[INTEGERS.0] = self.upper[INTEGERS.0].clone();
    }

    fn tuples_of_type(&self, model: &Model, relation: usize) -> Result<Vec<Tuple>, Message> {
        let mut all = Vec::new();
        for product in model.relations[relation].ty.products() {
            let mut tuples = vec![0];
            for &column in product {
                let atoms = Vec::from_iter(model.signatures_in(column).flat_map(|id| &self.upper[id.0]));
                // Only an order that cannot be fixed has not been measured.
                if tuples.len() * atoms.len() > MAX_TUPLES {
                    return Err(message!("alloy.scope.too-large", atoms = MAX_ATOMS, tuples = MAX_TUPLES));
                }
                tuples = tuples
                    .iter()
                    .flat_map(|start| atoms.iter().map(move |&atom| start * self.size() + atom))
                    .collect();
            }
            all.extend(tuples);
        }
        all.sort_unstable();
        all.dedup();
        Ok(all)
    }

    /// If the atoms are interchangeable, any order is as good as another.
    fn may_fix_order(&self, model: &Model, id: RelationId) -> bool {
        let own = &self.upper[id.0];
        own.is_empty() || model.signatures[id.0].is_enumeration || self.classes().contains(own)
    }

    fn fix_order(&mut self, id: RelationId, first: usize) {
        let atoms = &self.upper[id.0];
        let pairs = Vec::from_iter(atoms.windows(2).map(|pair| pair[0] * self.size() + pair[1]));
        (self.lower[first], self.lower[first + 1]) = (atoms.iter().take(1).copied().collect(), pairs);
        self.upper[first..=first + 1].clone_from_slice(&self.lower[first..=first + 1]);
        self.ordered.push(id);
    }

    /// The sets of atoms that no bound tells apart.
    pub fn classes(&self) -> Vec<Vec<Tuple>> {
        let mut classes = BTreeMap::<RelationId, Vec<Tuple>>::new();
        let is_ordered =
            |atom: &Tuple| self.ordered.iter().any(|id| self.upper[id.0].binary_search(atom).is_ok());
        // Atoms that were made for one signature are in the same bounds of every other.
        for (&id, atom) in self.objects.iter().zip(0..).filter(|(_, atom)| !is_ordered(atom)) {
            classes.entry(id).or_default().push(atom);
        }
        classes.into_values().collect()
    }

    /// The number of atoms.
    pub fn size(&self) -> Tuple {
        self.objects.len() as Tuple + if self.width == 0 { 0 } else { 1 << self.width }
    }

    pub fn atom(&self, digit: Tuple) -> Atom {
        match (digit as usize).checked_sub(self.objects.len()) {
            Some(place) => Atom::Integer(place as i64 - (1 << (self.width - 1))),
            None => Atom::Object(digit as usize),
        }
    }

    pub fn digits(&self, tuple: Tuple, arity: usize) -> impl Iterator<Item = Tuple> + use<> {
        let size = self.size();
        (0..arity as u32).rev().map(move |place| tuple / size.pow(place) % size)
    }
}
