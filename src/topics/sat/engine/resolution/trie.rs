//! Clauses filed by their sorted literals, to find quickly whether one of them subsumes another.

use crate::logic::Literal;
use crate::topics::sat::engine::ClauseId;

#[derive(Default)]
struct Node {
    /// The clause that ends here.
    clause: Option<ClauseId>,
    /// Each edge's label and the node that it leads to, sorted by label.
    children: Vec<(Literal, u32)>,
}

pub struct Trie {
    nodes: Vec<Node>,
    /// The stack of [`Trie::subset`]: a node, and how many literals of the query are behind it.
    pending: Vec<(u32, usize)>,
}

impl Trie {
    pub fn new() -> Trie {
        Trie { nodes: vec![Node::default()], pending: Vec::new() }
    }

    pub fn insert(&mut self, sorted: &[Literal], id: ClauseId) {
        let mut node = 0;
        for &literal in sorted {
            let fresh = self.nodes.len();
            let children = &mut self.nodes[node].children;
            node = match children.binary_search_by_key(&literal, |&(label, _)| label) {
                Ok(at) => children[at].1 as usize,
                Err(at) => {
                    children.insert(at, (literal, fresh as u32));
                    self.nodes.push(Node::default());
                    fresh
                }
            };
        }
        self.nodes[node].clause = Some(id);
    }

    /// A clause whose literals are all among these. `work` counts the nodes looked for.
    pub fn subset(&mut self, sorted: &[Literal], work: &mut usize) -> Option<ClauseId> {
        self.pending.clear();
        self.pending.push((0, 0));
        while let Some((node, from)) = self.pending.pop() {
            let Node { clause, children } = &self.nodes[node as usize];
            if clause.is_some() {
                return *clause;
            }
            let rest = &sorted[from..];
            *work += rest.len().min(children.len());
            // Whichever list is the shorter is looked up in the other.
            if rest.len() < children.len() {
                let found = rest.iter().zip(from + 1..).filter_map(|(literal, next)| {
                    let at = children.binary_search_by_key(literal, |&(label, _)| label).ok()?;
                    let (_, child) = children[at];
                    Some((child, next))
                });
                self.pending.extend(found);
            } else {
                let found = children
                    .iter()
                    .filter_map(|(label, child)| Some((*child, from + rest.binary_search(label).ok()? + 1)));
                self.pending.extend(found);
            }
        }
        None
    }
}
