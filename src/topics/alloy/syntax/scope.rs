//! How many atoms each signature may have. A command gives some of these numbers, and the rest are
//! derived by the Alloy Analyzer's rules.

use super::Model;
use super::parse::Sign;
use super::relational::RelationId;
use crate::text::{Message, message};

const DEFAULT_ATOMS: usize = 3;
const DEFAULT_WIDTH: usize = 4;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scope {
    /// For every top-level signature that has no other.
    pub overall: Option<usize>,
    /// With the number of atoms, and whether it is exact.
    pub own: Vec<(RelationId, usize, bool)>,
    pub width: Option<usize>,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub atoms: usize,
    pub is_exact: bool,
    /// How many of them its children have for sure.
    pub inherited: usize,
}

impl Scope {
    pub fn width(&self) -> usize {
        self.width.unwrap_or(DEFAULT_WIDTH)
    }

    fn overall(&self) -> Option<usize> {
        self.overall.or(self.own.is_empty().then_some(DEFAULT_ATOMS))
    }

    /// The scope with each number changed, except where the signature leaves no choice.
    pub fn resized(&self, model: &Model, change: impl Fn(usize) -> usize) -> Scope {
        let own = self.own.iter().map(|&(id, atoms, is_exact)| match model.signatures[id.0].multiplicity {
            Sign::One | Sign::Lone => (id, atoms, is_exact),
            _ => (id, change(atoms), is_exact),
        });
        Scope { own: own.collect(), overall: self.overall().map(&change), width: self.width }
    }

    /// As a command would say it: `for 3 but 2 Book`.
    pub fn spell(&self, model: &Model) -> String {
        let own = self.own.iter().map(|&(id, atoms, is_exact)| {
            format!("{}{atoms} {}", if is_exact { "exactly " } else { "" }, model.relations[id.0].name)
        });
        let own = Vec::from_iter(own.chain(self.width.map(|width| format!("{width} Int")))).join(", ");
        match self.overall() {
            Some(atoms) if own.is_empty() => format!("for {atoms}"),
            Some(atoms) => format!("for {atoms} but {own}"),
            None => format!("for {own}"),
        }
    }

    /// For each signature. It fails if one of them is left without a scope.
    pub fn sizes(&self, model: &Model) -> Result<Vec<Size>, Message> {
        let (signatures, hierarchy) = (&model.signatures, model.hierarchy());
        let (mut atoms, mut sizes) = (vec![None; signatures.len()], vec![Size::default(); signatures.len()]);
        for (index, signature) in signatures.iter().enumerate() {
            atoms[index] = matches!(signature.multiplicity, Sign::One | Sign::Lone).then_some(1);
            sizes[index].is_exact = signature.is_exact || signature.multiplicity == Sign::One;
        }
        for &(id, own, is_exact) in &self.own {
            atoms[id.0] = Some(own);
            sizes[id.0].is_exact |= is_exact;
        }
        loop {
            while hierarchy.iter().fold(false, |any, &id| balance(model, id, &mut atoms) | any) {}
            let open = Vec::from_iter(hierarchy.iter().filter(|id| atoms[id.0].is_none()));
            let Some(first) = open.first() else { break };
            match open.iter().find(|id| signatures[id.0].parent.is_none()) {
                Some(top) => {
                    let missing = || message!("alloy.scope.missing", text = &*model.relations[top.0].name);
                    atoms[top.0] = Some(self.overall().ok_or_else(missing)?);
                }
                None => {
                    for id in [first].into_iter().chain(&open) {
                        atoms[id.0] = signatures[id.0].parent.and_then(|parent| atoms[parent.0]);
                    }
                }
            }
        }
        // A signature grows to hold the atoms that its children must have.
        for id in hierarchy.iter().rev() {
            let size = &mut sizes[id.0];
            size.atoms = size.inherited.max(atoms[id.0].unwrap_or(0));
            let certain = if size.is_exact { size.atoms } else { size.inherited };
            if let Some(parent) = signatures[id.0].parent {
                sizes[parent.0].inherited = sizes[parent.0].inherited.saturating_add(certain);
            }
        }
        Ok(sizes)
    }
}

/// An abstract signature is the sum of its children, which gives any one of these numbers from the
/// others. Tells whether it has.
fn balance(model: &Model, id: RelationId, atoms: &mut [Option<usize>]) -> bool {
    let children = &model.signatures[id.0].children;
    let sum = children.iter().filter_map(|child| atoms[child.0]).fold(0, usize::saturating_add);
    match (atoms[id.0], &Vec::from_iter(children.iter().filter(|child| atoms[child.0].is_none()))[..]) {
        _ if !model.signatures[id.0].is_abstract || children.is_empty() => return false,
        (None, []) => atoms[id.0] = Some(sum),
        (Some(all), [last]) => atoms[last.0] = Some(all.saturating_sub(sum)),
        _ => return false,
    }
    true
}
