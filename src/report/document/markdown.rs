//! Markdown with GitHub's tables. Logic is set as code, which every renderer leaves alone.

use super::{Block, Layout, Step, typeset};

pub(super) fn write(blocks: &[Block]) -> String {
    let written = blocks.iter().map(|block| match block {
        Block::Paragraph(content) | Block::Aside(content) => text(content),
        Block::Heading(content) => format!("## {}", text(content)),
        Block::Display(content) => format!("> {}", text(content)),
        Block::Table(layout, rows) => table(*layout, rows),
        Block::Tree(lines) => Vec::from_iter(
            lines.iter().map(|line| format!("{}- {}", "  ".repeat(line.depth), text(&line.text))),
        )
        .join("\n"),
        Block::Step(content) => step(content),
    });
    Vec::from_iter(written).join("\n\n") + "\n"
}

fn text(text: &str) -> String {
    let words = |words: &str| {
        let mut escaped = String::new();
        for (at, c) in words.char_indices() {
            // A dot or a bracket after a number could start a list.
            let could_list =
                ".)".contains(c) && at > 0 && words[..at].bytes().all(|byte| byte.is_ascii_digit());
            let is_markup = could_list || r"\*_[]<>&#~$!|".contains(c) || (at == 0 && "+-=".contains(c));
            if is_markup {
                escaped.push('\\');
            }
            escaped.push(c);
        }
        escaped
    };
    typeset(&text.replace(char::is_control, " "), words, |logic| format!("`{logic}`"))
}

fn table(layout: Layout, rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    // A bar ends a cell even inside code.
    let cell = |cell: &String| {
        typeset(&text(cell), str::to_string, |logic| format!("`{}`", logic.replace('|', "\\|")))
    };
    let line = |row: &[String]| {
        (0..columns).map(|at| format!("| {} ", row.get(at).map(cell).unwrap_or_default())).collect::<String>()
            + "|"
    };
    let (headings, rows) = if layout == Layout::List { (&[][..], rows) } else { (&rows[0][..], &rows[1..]) };
    let rule = if layout == Layout::List { "| --- " } else { "| :-: " }.repeat(columns) + "|";
    Vec::from_iter([line(headings), rule].into_iter().chain(rows.iter().map(|row| line(row)))).join("\n")
}

fn step(Step { number, title, note, rewrite, lines, .. }: &Step) -> String {
    let title = text(title);
    let note = note.iter().map(|note| text(note));
    match rewrite {
        Some(rewrite) => {
            let start = if rewrite.continues { String::new() } else { text(&rewrite.side(0)) + "\n\n" };
            format!("{start}{number}. {} ({title})", text(&rewrite.side(1)))
        }
        None => note
            .chain(lines.iter().map(|line| text(line)))
            .fold(format!("{number}. {title}"), |all, line| format!("{all}\\\n    {line}")),
    }
}
