//! An incidence matrix: a row for each place and a column for each transition. A row may start with
//! its place's name, and a first line of names is the transitions'. A row ends with its line, or at
//! `;` or `]`.

use rustc_hash::FxHashSet;

use super::net::{Label, Net, Transition};
use super::{NetFile, is_name, lines, name_of, span_of, words};
use crate::text::{Diagnostic, message};

fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let rows = lines(text).flat_map(|line| line.split([';', ']']));
    rows.map(|row| Vec::from_iter(words(row).filter(|word| !["[", ",", ":", "|"].contains(word))))
        .filter(|row| !row.is_empty())
}

fn is_number(word: &str) -> bool {
    word.trim_start_matches(['-', '−', '+']).starts_with(|c: char| c.is_ascii_digit())
}

/// Whether the first row is a matrix's. No formula has two operands side by side, but `1` and `p | 0` are formulas.
pub fn recognise(text: &str) -> bool {
    let mut rows = rows(text).peekable();
    let header = rows.next_if(|row| row.len() > 1 && row.iter().all(|word| is_name(word)));
    let Some(row) = rows.next() else { return false };
    let entries = &row[usize::from(is_name(row[0]))..];
    let is_plain =
        lines(text).next().is_some_and(|line| !line.contains([',', '|']) || line.contains(['-', '[']));
    let is_column = entries.len() == 1 && (is_name(row[0]) || entries[0].len() > 1 || text.contains('['));
    !entries.is_empty()
        && entries.iter().all(|word| is_number(word) && !word.ends_with('.'))
        && (entries.len() > 2 || header.is_some() || (is_plain && (entries.len() > 1 || is_column)))
        && !crate::formats::dimacs::recognise(text)
}

pub fn read(text: &str) -> Result<NetFile, Diagnostic> {
    let label = |word: &str| Label { name: name_of(word), span: span_of(text, word), at: None };
    let mut rows = rows(text).peekable();
    let mut net = Net::default();
    let mut flaw = None;
    let header = rows.next_if(|row| row.iter().all(|word| is_name(word))).unwrap_or_default();
    net.transitions
        .extend(header.into_iter().map(|word| Transition { label: label(word), ..Default::default() }));
    let mut names = FxHashSet::default();
    for (place, row) in rows.enumerate() {
        let span = span_of(text, row[0]).to(span_of(text, row[row.len() - 1]));
        let entries = &row[usize::from(is_name(row[0]))..];
        let name = if is_name(row[0]) { name_of(row[0]) } else { format!("p{}", place + 1) };
        if !names.insert(name.clone()) {
            return Err(Diagnostic::error(span, message!("syntax.declared-twice", text = name)));
        }
        net.places.push(Label { name, span, at: None });
        if net.transitions.is_empty() {
            net.transitions.resize(entries.len(), Transition::default());
        }
        let (found, wanted) = (entries.len(), net.transitions.len());
        if found != wanted {
            return Err(Diagnostic::error(span, message!("petri.ragged", found = found, wanted = wanted)));
        }
        for (&word, transition) in entries.iter().zip(&mut net.transitions) {
            let error = |key| Diagnostic::error(span_of(text, word), message!(key, text = word));
            let entry: i32 = word.replace('−', "-").parse().map_err(|_| error("petri.not-an-entry"))?;
            let side = if entry < 0 { &mut transition.inputs } else { &mut transition.outputs };
            if entry != 0 {
                side.push((place, entry.unsigned_abs()));
            }
            if flaw.is_none() && entry.unsigned_abs() > 1 {
                flaw = Some(error("petri.weight"));
            }
            if entry != 0 && transition.label.span == Default::default() {
                transition.label.span = span_of(text, word);
            }
        }
    }
    Ok(NetFile { net, flaw, is_matrix: true })
}
