//! An instance as a graph: a node for each atom, and an arrow for each tuple.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::instance::{AtomNames, ShownRelation};
use crate::topics::alloy::report::{Network, NetworkLink, NetworkNode};
use crate::topics::alloy::syntax::Model;
use crate::topics::alloy::syntax::relational::{Atom, RelationId};

const MAX_NODES: usize = 60;
const MAX_ARROWS: usize = 160;

/// The graph, unless it is empty or too large. A longer tuple is an arrow from its first atom to its last, as
/// in the Alloy Analyzer.
pub fn network(model: &Model, shown: &[ShownRelation], names: &AtomNames) -> Option<Network> {
    let visible = names.0.iter().filter(|(_, (_, signature))| !model.is_hidden(RelationId(*signature)));
    let mut atoms = Vec::from_iter(visible.map(|(&atom, _)| atom));
    let drawn =
        Vec::from_iter(shown.iter().filter_map(|relation| Some((relation.label.as_ref()?, relation.tuples))));
    let tuples = || drawn.iter().flat_map(|&(label, tuples)| tuples.iter().map(move |tuple| (label, tuple)));
    atoms.extend(tuples().flat_map(|(_, tuple)| [tuple[0], tuple[tuple.len() - 1]]));
    atoms.sort_unstable();
    atoms.dedup();
    if atoms.is_empty() || atoms.len() > MAX_NODES || tuples().count() > MAX_ARROWS {
        return None;
    }
    let mut signatures = Vec::new();
    let mut node = |atom: &Atom| {
        let signature = names.0.get(atom).map(|&(_, signature)| signature);
        let series = signatures.iter().position(|known| *known == signature).unwrap_or(signatures.len());
        if series == signatures.len() {
            signatures.push(signature);
        }
        let labels =
            tuples().filter(|(_, tuple)| tuple[..] == [*atom]).map(|(label, _)| label.clone()).collect();
        NetworkNode { name: names.of(atom), labels, series }
    };
    let nodes = atoms.iter().map(&mut node).collect();
    let mut links = IndexMap::<_, Vec<String>, FxBuildHasher>::default();
    for (label, tuple) in tuples() {
        let [first, between @ .., last] = &tuple[..] else { continue };
        let label = if between.is_empty() {
            label.clone()
        } else {
            format!("{label} [{}]", names.tuple(between).join(", "))
        };
        links
            .entry([first, last].map(|atom| atoms.partition_point(|other| other < atom)))
            .or_default()
            .push(label);
    }
    Some(Network {
        nodes,
        links: links.into_iter().map(|([from, to], labels)| NetworkLink { from, to, labels }).collect(),
    })
}
