//! The formation tree: how each line is built up from its atoms.

use crate::logic::{Document, Formula, Shape, Symbol};
use crate::report::{Tone, Tree, TreeEntry, TreeNode};
use crate::text::message;
use crate::tool::Context;

/// A larger tree would be no help to look at.
const MAX_NODES: usize = 200;

/// `columns` are the formulas of the table's steps. A node appears with the first step that needs it.
pub fn formation_tree(context: &Context, document: &Document, columns: &[Formula]) -> Option<Tree> {
    if document.formulas().map(Formula::size).sum::<usize>() > MAX_NODES {
        return None;
    }
    let printer = context.printer();
    let mut nodes = Vec::new();
    let mut pending: Vec<(&Formula, Option<usize>, usize)> =
        document.formulas().map(|line| (line, None, columns.len())).collect();
    pending.reverse();
    while let Some((formula, parent, parent_step)) = pending.pop() {
        let column_step =
            columns.iter().position(|column| column == formula).map_or(parent_step, |index| index + 1);
        let (text, step) = match formula.shape() {
            Shape::Not(_) => (printer.symbol(Symbol::Not).into(), column_step),
            Shape::Junction(junction, _) => (printer.symbol(Symbol::Junction(*junction)).into(), column_step),
            Shape::Binary(connective, _) => {
                (printer.symbol(Symbol::Connective(*connective)).into(), column_step)
            }
            _ => (printer.within(40).formula(formula), 0),
        };
        pending.extend(formula.operands().iter().rev().map(|operand| (operand, Some(nodes.len()), step)));
        let entries = vec![TreeEntry { text, tone: Tone::Plain, step, number: None, note: None }];
        nodes.push(TreeNode { parent, entries, source: context.source(formula.span()) });
    }
    Some(Tree { title: message!("heading.formation-tree"), nodes })
}
