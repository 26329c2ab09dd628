//! A report as a document. `outline` says what is in it, as a list of blocks, and `plain`, `markdown`,
//! `latex` and `csv` each write those in one format.
//!
//! In the text of a block, backticks enclose logic. Everything else in it is literal: a writer must
//! escape whatever its format could take for markup.

mod csv;
mod latex;
mod markdown;
mod outline;
mod plain;
mod steps;
mod tree;

use std::fmt::{self, Display, Formatter};

pub use outline::Outline;

use super::{Report, Verdict};
use crate::logic::Piece;

/// Stands in a table for a value that does not matter.
pub const DONT_CARE: &str = "X";

enum Block {
    Paragraph(String),
    Heading(String),
    /// A formula on a line of its own.
    Display(String),
    Table(Layout, Vec<Vec<String>>),
    /// Says what has been left out of the block before.
    Aside(String),
    /// The lines of a tree, depth first.
    Tree(Vec<TreeLine>),
    Step(Step),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Rows that are only lined up.
    List,
    /// The first row has the headings.
    Headed,
    /// Headed, with short values to be centred between vertical rules.
    Ruled,
}

struct TreeLine {
    depth: usize,
    /// The branches that lead to the line, drawn with characters.
    branches: String,
    text: String,
}

struct Step {
    number: usize,
    depth: usize,
    title: String,
    note: Option<String>,
    rewrite: Option<Rewrite>,
    lines: Vec<String>,
}

struct Rewrite {
    sides: [Vec<Piece>; 2],
    is_whole: bool,
    /// Whether it starts from the line that the step before ended with.
    continues: bool,
}

impl Rewrite {
    fn side(&self, index: usize) -> String {
        let text: String = self.sides[index].iter().map(|piece| &*piece.text).collect();
        logic(if self.is_whole { text } else { format!("… {text} …") })
    }
}

/// Marks a text as logic.
pub fn logic(text: impl Display) -> String {
    format!("`{text}`")
}

/// Writes words and logic, each in its own way.
fn typeset(text: &str, words: impl Fn(&str) -> String, logic: impl Fn(&str) -> String) -> String {
    let parts = text.split('`').enumerate().filter(|(_, part)| !part.is_empty());
    parts.map(|(index, part)| if index % 2 == 0 { words(part) } else { logic(part) }).collect()
}

impl Report {
    pub(crate) fn document_formats(&self) -> &'static [&'static str] {
        let sections = &self.sections.0;
        if self.verdict == Verdict::Error && !sections.iter().any(|section| section.outlasts_errors()) {
            &[]
        } else if sections.iter().any(|section| section.has_csv()) {
            &["latex", "markdown", "text", "csv"]
        } else {
            &["latex", "markdown", "text"]
        }
    }

    pub(crate) fn document(&self, format: &str) -> Option<String> {
        let write = |blocks: &[Block]| match format {
            "latex" => latex::write(blocks, self.is_code),
            "markdown" => markdown::write(blocks),
            "csv" => csv::write(blocks),
            _ => plain::write(blocks),
        };
        self.document_formats()
            .contains(&format)
            .then(|| self.locale.during(|| write(&outline::blocks(self))))
    }
}

/// Warnings follow the verdict. The other diagnostics are left to the caller, who can show them beside the source.
impl Display for Report {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.document("text").unwrap_or_default())
    }
}
