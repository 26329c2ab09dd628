//! The universe of atoms for one scope, and for each relation the tuples that it must have (its lower
//! bound) and those that it may have (its upper bound).
//!
//! As in Kodkod, a tuple is held as its index: the number whose digits, in the base of the universe's size,
//! are its atoms.

use std::collections::BTreeMap;

use crate::text::{Message, message};
use crate::topics::alloy::syntax::model::Role;
use crate::topics::alloy::syntax::relational::{Atom, Expr, Form, INTEGERS, RelationId, Unary};
use crate::topics::alloy::syntax::scope::Size;
use crate::topics::alloy::syntax::types::Column;
use crate::topics::alloy::syntax::{Model, Scope};

const MAX_ATOMS: usize = 20_000;
const MAX_TUPLES: usize = 2_000_000;
const MAX_BITWIDTH: usize = 12;

pub type TupleIndex = u64;

pub struct Bounds {
    /// For each atom but the integers, the signature that it was made for. The integers come after them.
    pub objects: Vec<RelationId>,
    pub bitwidth: u32,
    /// The bounds of each relation. Both are sorted.
    pub lower: Vec<Vec<TupleIndex>>,
    pub upper: Vec<Vec<TupleIndex>>,
    /// Formulas that limit the size of a signature that shares its parent's atoms, which no bound can do.
    pub limits: Vec<Expr>,
    /// The signatures whose order is that of their atoms.
    pub ordered: Vec<RelationId>,
}

/// How many atoms a signature's upper bound will have, before any is allocated.
#[derive(Clone, Copy)]
struct Capacity {
    atoms: usize,
    /// The atoms that no child has for sure, and that its children may therefore share.
    spare: usize,
}

impl Bounds {
    /// The size of each signature, or what is wrong with the scope. It allocates no atoms or tuples.
    pub fn measure(model: &Model, scope: &Scope) -> Result<Vec<Size>, Message> {
        let sizes = scope.sizes(model)?;
        if scope.bitwidth() > MAX_BITWIDTH {
            return Err(message!("alloy.scope.width", most = MAX_BITWIDTH));
        }
        // A signature can have any atom of its parent that is not another's for sure.
        let mut capacities = vec![Capacity { atoms: 1 << scope.bitwidth(), spare: 0 }; sizes.len()];
        for id in model.hierarchy() {
            let Size { atoms, is_exact, inherited } = sizes[id.0];
            capacities[id.0] = match model.signatures[id.0].parent.filter(|_| !is_exact && atoms > inherited)
            {
                Some(parent) => {
                    let spare = capacities[parent.0].spare;
                    Capacity { atoms: inherited.saturating_add(spare), spare }
                }
                None => Capacity { atoms, spare: atoms - inherited },
            };
        }
        let atoms = |column: &Column| {
            model.signatures_in(*column).map(|id| capacities[id.0].atoms).fold(0, usize::saturating_add)
        };
        let relations = model.relations.iter().filter(|relation| !matches!(relation.role, Role::Next(_)));
        let products = relations.flat_map(|relation| relation.ty.products());
        let tuples = products
            .map(|product| product.iter().map(atoms).fold(1, usize::saturating_mul))
            .fold(0, usize::saturating_add);
        let universe = atoms(&Column::UNIV);
        let arity = model.relations.iter().map(|relation| relation.arity).max().unwrap_or(1);
        if universe > MAX_ATOMS
            || tuples > MAX_TUPLES
            || (universe as u64).checked_pow(arity as u32).is_none()
        {
            return Err(message!("alloy.scope.too-large", atoms = MAX_ATOMS, tuples = MAX_TUPLES));
        }
        Ok(sizes)
    }

    pub fn new(model: &Model, scope: &Scope) -> Result<Bounds, Message> {
        let sizes = Bounds::measure(model, scope)?;
        let mut bounds = Bounds {
            objects: Vec::new(),
            bitwidth: scope.bitwidth() as u32,
            lower: vec![Vec::new(); model.relations.len()],
            upper: vec![Vec::new(); model.relations.len()],
            limits: Vec::new(),
            ordered: Vec::new(),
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

    /// Allocates atoms from the top of the hierarchy down, then gathers each signature's bounds from the bottom up.
    fn bound_signatures(&mut self, model: &Model, sizes: &[Size]) {
        let hierarchy = model.hierarchy();
        let mut spare = vec![Vec::new(); sizes.len()];
        for &id in &hierarchy {
            let Size { atoms, is_exact, inherited } = sizes[id.0];
            let parent = model.signatures[id.0].parent;
            spare[id.0] = match parent.filter(|_| !is_exact) {
                Some(parent) if atoms > inherited => spare[parent.0].clone(),
                Some(_) => Vec::new(),
                None => {
                    let first = self.objects.len();
                    self.objects.resize(first + atoms - inherited, id);
                    Vec::from_iter(first as TupleIndex..self.objects.len() as TupleIndex)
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
        self.upper[INTEGERS.0] = Vec::from_iter(self.objects.len() as TupleIndex..self.universe_size());
        self.lower[INTEGERS.0] = self.upper[INTEGERS.0].clone();
    }

    fn tuples_of_type(&self, model: &Model, relation: usize) -> Result<Vec<TupleIndex>, Message> {
        let mut all = Vec::new();
        for product in model.relations[relation].ty.products() {
            let mut tuples = vec![0];
            for &column in product {
                let atoms = Vec::from_iter(model.signatures_in(column).flat_map(|id| &self.upper[id.0]));
                // `measure` skips `next`, so an order that cannot be fixed may still be too large here.
                if tuples.len() * atoms.len() > MAX_TUPLES {
                    return Err(message!("alloy.scope.too-large", atoms = MAX_ATOMS, tuples = MAX_TUPLES));
                }
                tuples = tuples
                    .iter()
                    .flat_map(|start| atoms.iter().map(move |&atom| start * self.universe_size() + atom))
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
        let atoms = &self.upper[id.0];
        atoms.is_empty() || model.signatures[id.0].is_enumeration || self.symmetry_classes().contains(atoms)
    }

    fn fix_order(&mut self, id: RelationId, first: usize) {
        let atoms = &self.upper[id.0];
        let pairs = Vec::from_iter(atoms.windows(2).map(|pair| pair[0] * self.universe_size() + pair[1]));
        self.lower[first] = atoms.iter().take(1).copied().collect();
        self.lower[first + 1] = pairs;
        self.upper[first..=first + 1].clone_from_slice(&self.lower[first..=first + 1]);
        self.ordered.push(id);
    }

    /// The symmetry classes: the sets of atoms that no bound tells apart.
    pub fn symmetry_classes(&self) -> Vec<Vec<TupleIndex>> {
        let mut classes = BTreeMap::<RelationId, Vec<TupleIndex>>::new();
        let is_ordered =
            |atom: &TupleIndex| self.ordered.iter().any(|id| self.upper[id.0].binary_search(atom).is_ok());
        // Atoms that were made for one signature are in the same bounds of every other.
        for (&id, atom) in self.objects.iter().zip(0..).filter(|(_, atom)| !is_ordered(atom)) {
            classes.entry(id).or_default().push(atom);
        }
        classes.into_values().collect()
    }

    /// The number of atoms, with the integers.
    pub fn universe_size(&self) -> TupleIndex {
        self.objects.len() as TupleIndex + if self.bitwidth == 0 { 0 } else { 1 << self.bitwidth }
    }

    pub fn atom(&self, index: TupleIndex) -> Atom {
        match (index as usize).checked_sub(self.objects.len()) {
            Some(offset) => Atom::Integer(offset as i64 - (1 << (self.bitwidth - 1))),
            None => Atom::Object(index as usize),
        }
    }

    /// The indices of a tuple's atoms, from its first column to its last.
    pub fn atoms_of(&self, tuple: TupleIndex, arity: usize) -> impl Iterator<Item = TupleIndex> + use<> {
        let size = self.universe_size();
        (0..arity as u32).rev().map(move |place| tuple / size.pow(place) % size)
    }
}
