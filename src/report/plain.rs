//! A report as plain text, in the order of the page: the answer, its figures, and then the steps.
//! Diagnostics are left to the caller, who can show them beside the source.

use std::fmt::{Display, Formatter, Result};

use super::{Change, Clause, Endpoint, Karnaugh, Part, Report, Step, Tree, TruthTable, Verdict};
use crate::logic::Piece;
use crate::sat::Fate;
use crate::text::message;

impl Display for Report {
    fn fmt(&self, f: &mut Formatter) -> Result {
        if self.verdict == Verdict::Error {
            return Ok(());
        }
        for sentence in self.summary.iter().chain(&self.remarks) {
            writeln!(f, "{}", prose(sentence))?;
        }
        if let Some(tools) = self.try_instead.clone().filter(|tools| !tools.is_empty()) {
            writeln!(f, "{}", message!("plain.try-instead", tools = tools))?;
        }
        if let Some(check) = &self.check {
            writeln!(f, "{}{check}", if self.checked { "✓ " } else { "" })?;
        }
        if let Some(result) = &self.displayed_result {
            writeln!(f, "\n  {result}")?;
        }
        if let Some(model) = &self.displayed_model {
            let values = model.values.iter().map(|(atom, value)| vec![atom.clone(), value.to_string()]);
            grid(f, message!("heading.model"), values.collect())?;
            match model.only_true {
                true => writeln!(f, "  {}", message!("model.others-false", count = model.hidden))?,
                false => more(f, model.hidden)?,
            }
        }
        let lines = self.lines.iter().map(|line| {
            let label = line.label.clone().unwrap_or_else(|| line.span.line.to_string());
            vec![if line.conclusion { label + " ∴" } else { label }, line.formula.clone()]
        });
        grid(f, message!("heading.reading"), lines.collect())?;
        more(f, self.line_count - self.lines.len())?;
        self.blame(f)?;
        self.figures(f)?;
        self.derivation(f)
    }
}

impl Report {
    fn blame(&self, f: &mut Formatter) -> Result {
        let is_argument = self.verdict == Verdict::Valid;
        let repairs = if is_argument { "heading.repairs.argument" } else { "heading.repairs" };
        for (listing, heading) in [(&self.cores, "heading.cores"), (&self.repairs, repairs)] {
            let Some(listing) = listing else { continue };
            let last = if listing.sets.is_empty() { "listing.none" } else { "listing.complete" };
            let sets = listing.sets.iter().map(|set| set.description.clone());
            let rows = sets.chain(listing.complete.then(|| message!(last))).map(|text| vec![prose(&text)]);
            grid(f, message!(heading), rows.collect())?;
        }
        grid(
            f,
            message!("heading.hottest"),
            self.hottest.iter().flatten().map(|it| vec![part(it)]).collect(),
        )?;
        if let Some(samples) = self.accuracy.as_ref().filter(|samples| !samples.is_empty()) {
            let headings =
                ["accuracy.conflicts", "accuracy.hit", "accuracy.error"].map(|key| message!(key).to_string());
            let rows = samples.iter().map(|it| {
                vec![
                    it.conflicts.to_string(),
                    format!("{}%", it.clauses.hit),
                    format!("{}%", it.clauses.error),
                ]
            });
            grid(f, message!("heading.accuracy"), [headings.to_vec()].into_iter().chain(rows).collect())?;
        }
        if let Some(refutation) = &self.refutation {
            let rows = refutation
                .lines
                .iter()
                .map(|line| vec![line.number.to_string(), line.formula.clone(), prose(&line.justification)]);
            grid(f, message!("heading.refutation"), rows.collect())?;
            more(f, refutation.hidden)?;
        }
        Ok(())
    }

    fn figures(&self, f: &mut Formatter) -> Result {
        if let Some(definitions) = &self.definitions {
            let rows = definitions
                .rows
                .iter()
                .map(|row| vec![row.name.clone(), row.formula.clone(), row.clauses.clone()]);
            grid(f, message!("heading.definitions"), rows.collect())?;
            more(f, definitions.hidden)?;
        }
        let symbols = self.skolem.iter().flatten().map(|it| vec![it.term.clone(), prose(&it.reason)]);
        grid(f, message!("heading.skolem"), symbols.collect())?;
        if let Some(structure) = &self.structure {
            writeln!(
                f,
                "\n{}",
                prose(&message!("structure.domain", elements = structure.domain.join(", ")))
            )?;
            for table in &structure.tables {
                grid(f, "", table.rows.clone())?;
                more(f, table.hidden)?;
            }
        }
        self.table.iter().try_for_each(|table| truth_table(f, table))?;
        self.karnaugh.iter().try_for_each(|map| karnaugh(f, map))?;
        self.tree.iter().try_for_each(|figure| tree(f, figure))
    }

    fn derivation(&self, f: &mut Formatter) -> Result {
        let mut heading = None;
        // A table's steps are its columns, which are printed already.
        for (step, number) in
            self.steps.iter().zip(1..).filter(|(step, _)| !matches!(step.change, Change::Column { .. }))
        {
            let phase = step.phase.clone().unwrap_or_else(|| message!("heading.steps")).to_string();
            if heading.replace(phase.clone()).as_ref() != Some(&phase) {
                writeln!(f, "\n{}", prose(&phase))?;
            }
            write_step(f, number, step)?;
        }
        if self.steps_truncated && !self.steps.is_empty() {
            writeln!(f, "\n{}", message!("steps.truncated", count = self.steps.len()))?;
        }
        Ok(())
    }
}

/// A terminal has no italics to set logic in.
fn prose(sentence: &impl Display) -> String {
    sentence.to_string().replace('`', "")
}

fn more(f: &mut Formatter, hidden: usize) -> Result {
    if hidden > 0 { writeln!(f, "  {}", message!("more", count = hidden)) } else { Ok(()) }
}

fn grid(f: &mut Formatter, heading: impl Display, rows: Vec<Vec<String>>) -> Result {
    let Some(columns) = rows.iter().map(Vec::len).max() else { return Ok(()) };
    let width = |column| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.chars().count()).max()
    };
    let widths: Vec<usize> = (0..columns).filter_map(width).collect();
    writeln!(f, "{}", format!("\n{heading}").trim_end())?;
    rows.iter().try_for_each(|row| {
        let cells = row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:width$}"));
        writeln!(f, "{}", cells.collect::<String>().trim_end())
    })
}

fn truth_table(f: &mut Formatter, table: &TruthTable) -> Result {
    let headings: Vec<String> = table.columns.iter().map(|column| format!("{} │", column.heading)).collect();
    let rows = table.rows.iter().map(|row| {
        let cells = row.values.iter().zip(&table.columns).map(|(&value, column)| {
            format!("{:^1$} │", table.symbols[usize::from(value)], column.heading.chars().count())
        });
        cells
            .chain(row.counterexample.then(|| format!("← {}", message!("table.counterexample"))))
            .collect::<Vec<_>>()
    });
    let lines = std::iter::once(headings)
        .chain(rows)
        .map(|cells| vec![cells.join(" ").trim_end_matches('│').to_string()]);
    grid(f, message!("heading.table"), lines.collect())?;
    more(f, table.total as usize - table.rows.len())
}

fn karnaugh(f: &mut Formatter, map: &Karnaugh) -> Result {
    for (layer, value) in map.cells.iter().zip(&map.layers.headings) {
        let corner = format!("{} \\ {}", map.rows.atoms.join(" "), map.columns.atoms.join(" "));
        let mut rows = vec![[&[corner], &map.columns.headings[..]].concat()];
        for (cells, heading) in layer.iter().zip(&map.rows.headings) {
            rows.push(
                std::iter::once(heading.clone())
                    .chain(cells.iter().map(|&cell| u8::from(cell).to_string()))
                    .collect(),
            );
        }
        let condition: String = map.layers.atoms.iter().map(|atom| format!(", {atom} = {value}")).collect();
        grid(f, format!("{}{condition}", message!("heading.karnaugh")), rows)?;
    }
    Ok(())
}

/// An outline. It relies on the nodes being in depth-first order, as every tool's are.
fn tree(f: &mut Formatter, tree: &Tree) -> Result {
    writeln!(f, "\n{}", tree.title)?;
    let mut indents: Vec<String> = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        let is_last = tree.nodes[index + 1..].iter().all(|later| later.parent != node.parent);
        let (above, [branch, below]) = match node.parent {
            None => ("  ", ["", ""]),
            Some(parent) => (&*indents[parent], if is_last { ["└─ ", "   "] } else { ["├─ ", "│  "] }),
        };
        let entries: Vec<&str> = node.entries.iter().map(|entry| &*entry.text).collect();
        if tree.nodes[0].entries[0].number.is_none() {
            writeln!(f, "{above}{branch}{}", entries.join(", "))?;
        } else {
            for (line, entry) in node.entries.iter().enumerate() {
                let number = entry.number.map(|number| format!("{number}. ")).unwrap_or_default();
                let note = entry.note.as_ref().map(|note| format!("   ({note})")).unwrap_or_default();
                writeln!(f, "{above}{}{number}{}{note}", if line == 0 { branch } else { below }, entry.text)?;
            }
        }
        indents.push(format!("{above}{below}"));
    }
    Ok(())
}

fn write_step(f: &mut Formatter, number: usize, step: &Step) -> Result {
    let note = step.note.as_ref().map(|note| format!(" — {note}")).unwrap_or_default();
    let indent = if let Change::Judgement { depth, .. } = step.change { 2 * depth.min(30) } else { 0 };
    writeln!(f, "{number:>4}. {:indent$}{}{}", "", prose(&step.title), prose(&note))?;
    match &step.change {
        Change::Rewrite { before, after, whole } => {
            [before, after].into_iter().try_for_each(|side| underlined(f, side, *whole))
        }
        Change::Clauses { clauses, hidden } => {
            let shown = clauses
                .iter()
                .map(clause)
                .chain((*hidden > 0).then(|| message!("more", count = *hidden).to_string()));
            if clauses.is_empty() {
                Ok(())
            } else {
                writeln!(f, "      {}", shown.collect::<Vec<_>>().join("  "))
            }
        }
        Change::Numbered { clauses, yields, hidden } => {
            let numbered = |it: &Clause| {
                if it.number == 0 { clause(it) } else { format!("({}) {}", it.number, clause(it)) }
            };
            let shown =
                clauses.iter().map(numbered).chain(yields.iter().map(|it| format!("⟹  {}", numbered(it))));
            let rest = (*hidden > 0).then(|| message!("more", count = *hidden).to_string());
            writeln!(f, "      {}", shown.chain(rest).collect::<Vec<_>>().join("  "))
        }
        Change::Parts { parts, hidden } => {
            parts.iter().try_for_each(|it| writeln!(f, "      {}", part(it)))?;
            if *hidden > 0 { writeln!(f, "      {}", message!("more", count = *hidden)) } else { Ok(()) }
        }
        Change::Items { items, hidden } => {
            let rest = (*hidden > 0).then(|| message!("more", count = *hidden).to_string());
            writeln!(
                f,
                "      {}",
                Vec::from_iter(items.iter().map(|it| it.text.clone()).chain(rest)).join("   ")
            )
        }
        Change::Bounds { variable, lower, upper, hidden } => {
            let side = |ends: &[Endpoint], [open, closed]: [&str; 2], none: &str| match ends {
                [] => none.to_string(),
                _ => Vec::from_iter(
                    ends.iter().map(|it| if it.strict { open } else { closed }.replace('_', &it.term)),
                )
                .join("  "),
            };
            writeln!(
                f,
                "      {} ─── {variable} ─── {}",
                side(lower, ["_ ○", "_ ●"], "←"),
                side(upper, ["○ _", "● _"], "→")
            )?;
            more(f, *hidden)
        }
        Change::Column { .. } | Change::Judgement { .. } | Change::None => Ok(()),
    }
}

fn underlined(f: &mut Formatter, pieces: &[Piece], whole: bool) -> Result {
    let (start, end) = if whole { ("      ", "") } else { ("    … ", " …") };
    writeln!(f, "{start}{}{end}", pieces.iter().map(|piece| &*piece.text).collect::<String>())?;
    let under =
        pieces.iter().map(|piece| if piece.marked { "‾" } else { " " }.repeat(piece.text.chars().count()));
    match under.collect::<String>().trim_end() {
        "" => Ok(()),
        line => writeln!(f, "      {line}"),
    }
}

fn part(part: &Part) -> String {
    let heat = part.heat.map(|heat| format!("{:>3.0}%  ", 100.0 * heat)).unwrap_or_default();
    let label = part.label.as_ref().map(|label| format!(" ({label})")).unwrap_or_default();
    let text =
        format!("{}{label}: {}", message!("part.line", line = part.source.line.to_string()), part.formula);
    match part.fate {
        Fate::Removed => format!("[{text}]"),
        Fate::Needed => text + "  ✓",
        _ => heat + &text,
    }
}

/// Square brackets stand in for striking out.
fn clause(clause: &Clause) -> String {
    let literals = clause.literals.iter().map(|literal| match clause.fate {
        Fate::Shortened if literal.marked => format!("[{}]", literal.text),
        _ => literal.text.clone(),
    });
    let set = format!("{{{}}}", literals.collect::<Vec<_>>().join(", "));
    match clause.fate {
        Fate::Removed => format!("[{set}]"),
        Fate::Added => format!("+{set}"),
        Fate::Needed => format!("*{set}"),
        _ => set,
    }
}
