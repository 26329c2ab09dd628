//! A tree in a document, with its branches drawn in characters.

use super::{Block, Outline, TreeLine, logic};
use crate::report::Tree;

impl Outline {
    /// Adds a tree. Its nodes must be in depth-first order, as every tool's are.
    pub fn tree(&mut self, tree: &Tree) {
        let mut drawn = Vec::new();
        let mut indents = Vec::<(usize, String)>::new();
        for (index, node) in tree.nodes.iter().enumerate() {
            let is_last = tree.nodes[index + 1..].iter().all(|later| later.parent != node.parent);
            let (depth, above, [branch, below]) = match node.parent.map(|parent| &indents[parent]) {
                None => (0, "", ["", ""]),
                Some((depth, branches)) => {
                    (depth + 1, &**branches, if is_last { ["└─ ", "   "] } else { ["├─ ", "│  "] })
                }
            };
            let mut lines = Vec::from_iter(node.entries.iter().map(|entry| {
                let number = entry.number.map(|number| format!("{number}. ")).unwrap_or_default();
                let note = entry.note.as_ref().map(|note| format!("   ({note})")).unwrap_or_default();
                format!("{number}{}{note}", logic(&entry.text))
            }));
            if tree.nodes[0].entries[0].number.is_none() {
                lines = vec![lines.join(", ")];
            }
            let draw = |(line, text)| TreeLine {
                depth,
                branches: format!("{above}{}", if line == 0 { branch } else { below }),
                text,
            };
            drawn.extend(lines.into_iter().enumerate().map(draw));
            indents.push((depth, format!("{above}{below}")));
        }
        self.0.extend([Block::Heading(tree.title.to_string()), Block::Tree(drawn)]);
    }
}
