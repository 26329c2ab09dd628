//! The tables that have headings, as comma-separated values (RFC 4180), with an empty line between two.
//! A table that is cut short says so in its last row.

use super::{Block, Layout};

pub(super) fn write(blocks: &[Block]) -> String {
    let tables =
        blocks.iter().enumerate().filter_map(|(index, block)| match (block, blocks.get(index + 1)) {
            (Block::Table(Layout::Headed | Layout::Ruled, rows), Some(Block::Aside(cut))) => {
                Some(table(&[&rows[..], &[vec![cut.clone()]]].concat()))
            }
            (Block::Table(Layout::Headed | Layout::Ruled, rows), _) => Some(table(rows)),
            _ => None,
        });
    Vec::from_iter(tables).join("\r\n")
}

fn table(rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        Vec::from_iter((0..columns).map(|at| row.get(at).map(|text| cell(text)).unwrap_or_default()))
            .join(",")
            + "\r\n"
    };
    rows.iter().map(line).collect()
}

/// An apostrophe keeps a spreadsheet from taking the cell for a formula of its own.
fn cell(text: &str) -> String {
    let mut text = text.replace('`', "");
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        text.insert(0, '\'');
    }
    if text.contains([',', ';', '"', '\r', '\n', '\t']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
