//! How many atoms each signature may have. A command gives some of these numbers, and the rest are
//! derived by the Alloy Analyzer's rules.

use super::Model;
use super::parse::Symbol;
use super::relational::RelationId;
use crate::text::{Message, message};

const DEFAULT_ATOMS: usize = 3;
const DEFAULT_BITWIDTH: usize = 4;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scope {
    /// The number of atoms of each top-level signature that has no scope of its own.
    pub overall: Option<usize>,
    pub signatures: Vec<SignatureScope>,
    pub bitwidth: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SignatureScope {
    pub id: RelationId,
    pub atoms: usize,
    pub is_exact: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub atoms: usize,
    pub is_exact: bool,
    /// How many of the atoms its children have for sure.
    pub inherited: usize,
}

impl Scope {
    pub fn bitwidth(&self) -> usize {
        self.bitwidth.unwrap_or(DEFAULT_BITWIDTH)
    }

    fn overall(&self) -> Option<usize> {
        self.overall.or(self.signatures.is_empty().then_some(DEFAULT_ATOMS))
    }

    /// The scope with each number changed, except where the signature leaves no choice.
    pub fn resized(&self, model: &Model, change: impl Fn(usize) -> usize) -> Scope {
        let signatures =
            self.signatures.iter().map(|&scope| match model.signatures[scope.id.0].multiplicity {
                Symbol::One | Symbol::Lone => scope,
                _ => SignatureScope { atoms: change(scope.atoms), ..scope },
            });
        Scope {
            signatures: signatures.collect(),
            overall: self.overall().map(&change),
            bitwidth: self.bitwidth,
        }
    }

    /// As a command would say it: `for 3 but 2 Book`.
    pub fn spell(&self, model: &Model) -> String {
        let listed = self.signatures.iter().map(|&SignatureScope { id, atoms, is_exact }| {
            format!("{}{atoms} {}", if is_exact { "exactly " } else { "" }, model.relations[id.0].name)
        });
        let listed =
            Vec::from_iter(listed.chain(self.bitwidth.map(|bitwidth| format!("{bitwidth} Int")))).join(", ");
        match self.overall() {
            Some(atoms) if listed.is_empty() => format!("for {atoms}"),
            Some(atoms) => format!("for {atoms} but {listed}"),
            None => format!("for {listed}"),
        }
    }

    /// The size of each signature. It fails if one of them is left without a scope.
    pub fn sizes(&self, model: &Model) -> Result<Vec<Size>, Message> {
        let signatures = &model.signatures;
        let hierarchy = model.hierarchy();
        let mut atoms = vec![None; signatures.len()];
        let mut sizes = vec![Size::default(); signatures.len()];
        for (index, signature) in signatures.iter().enumerate() {
            atoms[index] = matches!(signature.multiplicity, Symbol::One | Symbol::Lone).then_some(1);
            sizes[index].is_exact = signature.is_exact || signature.multiplicity == Symbol::One;
        }
        for &SignatureScope { id, atoms: count, is_exact } in &self.signatures {
            atoms[id.0] = Some(count);
            sizes[id.0].is_exact |= is_exact;
        }
        loop {
            let mut has_changed = true;
            while has_changed {
                has_changed = false;
                for &id in &hierarchy {
                    has_changed |= derive_abstract_scope(model, id, &mut atoms);
                }
            }
            let unscoped = Vec::from_iter(hierarchy.iter().filter(|id| atoms[id.0].is_none()));
            let Some(first) = unscoped.first() else { break };
            match unscoped.iter().find(|id| signatures[id.0].parent.is_none()) {
                Some(top) => {
                    let missing = || message!("alloy.scope.missing", text = &*model.relations[top.0].name);
                    atoms[top.0] = Some(self.overall().ok_or_else(missing)?);
                }
                None => {
                    for id in [first].into_iter().chain(&unscoped) {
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
/// others. Tells whether it has derived one.
fn derive_abstract_scope(model: &Model, id: RelationId, atoms: &mut [Option<usize>]) -> bool {
    let children = &model.signatures[id.0].children;
    if !model.signatures[id.0].is_abstract || children.is_empty() {
        return false;
    }
    let sum = children.iter().filter_map(|child| atoms[child.0]).fold(0, usize::saturating_add);
    match (atoms[id.0], &Vec::from_iter(children.iter().filter(|child| atoms[child.0].is_none()))[..]) {
        (None, []) => atoms[id.0] = Some(sum),
        (Some(all), [last]) => atoms[last.0] = Some(all.saturating_sub(sum)),
        _ => return false,
    }
    true
}
