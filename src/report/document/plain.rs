//! Plain text, for a terminal or any font whose characters are equally wide.

use super::{Block, Layout, Step};
use crate::logic::Piece;

pub(super) fn write(blocks: &[Block]) -> String {
    let mut lines = Vec::new();
    for (index, block) in blocks.iter().enumerate() {
        match block {
            Block::Paragraph(text) => lines.push(text.clone()),
            Block::Heading(text) => lines.push(format!("\n{text}")),
            Block::Display(text) => lines.push(format!("\n  {text}")),
            Block::Aside(text) => lines.push(format!("  {text}")),
            Block::Table(layout, rows) => {
                if !matches!(blocks[..index].last(), Some(Block::Heading(_))) {
                    lines.push(String::new());
                }
                lines.extend(table(*layout, rows));
            }
            Block::Tree(tree) => {
                lines.extend(tree.iter().map(|line| format!("  {}{}", line.branches, line.text)))
            }
            Block::Step(content) => lines.extend(step(content)),
        }
    }
    lines.iter().flat_map(|line| line.trim_end().split('`').chain(["\n"])).collect()
}

fn table(layout: Layout, rows: &[Vec<String>]) -> impl Iterator<Item = String> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width = |column| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell: &String| cell.chars().filter(|&c| c != '`').count())
            .max()
    };
    let widths: Vec<usize> = (0..columns).filter_map(width).collect();
    rows.iter().map(move |row| {
        let cells = row.iter().map(|cell| cell.replace('`', "")).zip(&widths);
        match layout {
            Layout::Ruled => format!(
                "  {}",
                Vec::from_iter(cells.map(|(cell, width)| format!("{cell:^width$}"))).join(" │ ")
            ),
            _ => cells.map(|(cell, width)| format!("  {cell:width$}")).collect(),
        }
    })
}

fn step(Step { number, depth, title, note, rewrite, lines }: &Step) -> Vec<String> {
    let note = note.as_ref().map(|note| format!(" — {note}")).unwrap_or_default();
    let mut written = vec![format!("{number:>4}. {:1$}{title}{note}", "", 2 * depth.min(&30))];
    if let Some(rewrite) = rewrite {
        for side in [0, 1] {
            written.push(format!(
                "{}{}",
                if rewrite.is_whole { "      " } else { "    " },
                rewrite.side(side)
            ));
            let marks =
                |piece: &Piece| if piece.marked { "‾" } else { " " }.repeat(piece.text.chars().count());
            let underline: String = rewrite.sides[side].iter().map(marks).collect();
            if underline.contains('‾') {
                written.push(format!("      {underline}"));
            }
        }
    }
    written.extend(lines.iter().map(|line| format!("      {line}")));
    written
}
