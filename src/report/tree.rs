//! A tree that grows with the steps: of a formula's parts, of a search, or of a proof.

use serde::Serialize;

use super::{Occasion, Outline, Position, Report, Section, Span};
use crate::text::Message;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TreeSection {
    pub tree: Tree,
}

impl Section for TreeSection {
    fn position(&self) -> Position {
        Position::Drawing
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        outline.tree(&self.tree);
    }

    fn shown_before_answer(&self, _: Occasion) -> &'static [&'static str] {
        &["tree"]
    }
}

impl Report {
    /// `None` takes any earlier tree away.
    pub(crate) fn set_tree(&mut self, tree: Option<Tree>) {
        match tree {
            Some(tree) => self.put(TreeSection { tree }),
            None => _ = self.take::<TreeSection>(),
        }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Tree {
    pub title: Message,
    /// Each after its parent, and after its siblings to the left.
    pub nodes: Vec<TreeNode>,
}

impl Tree {
    /// From nodes that only come after their parents.
    pub fn depth_first(title: Message, given: &[TreeNode]) -> Tree {
        let children = |parent| (0..given.len()).rev().filter(move |&index| given[index].parent == parent);
        let mut nodes = Vec::new();
        let mut pending = Vec::from_iter(children(None).map(|root| (root, None)));
        while let Some((index, parent)) = pending.pop() {
            pending.extend(children(Some(index)).map(|child| (child, Some(nodes.len()))));
            nodes.push(TreeNode { parent, ..given[index].clone() });
        }
        Tree { title, nodes }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TreeNode {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<usize>,
    /// Written one under the other.
    pub entries: Vec<TreeEntry>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TreeEntry {
    pub text: String,
    pub tone: Tone,
    /// The step that writes it, from 1; or 0 if it is there from the start.
    pub step: usize,
    /// Written before and after the text, in small print.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Tone {
    Plain,
    Choice,
    Closed,
    Open,
}
