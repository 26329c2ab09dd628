//! A verdict in the words of the SAT competition, or of the SZS ontology that TPTP's provers use. Where
//! they have no true word for it, the flag is refused.

use std::io;

use serde_json::Value;
use tollens::{Report, Request, Tool, Verdict};

use crate::output;

fn entry(name: &str) -> Option<&'static Tool> {
    tollens::tools().iter().find(|tool| tool.name() == name)
}

/// Then its `sat` does not say that formulas have a model.
fn solves_equations(tool: &str) -> bool {
    entry(tool).is_some_and(Tool::solves_equations)
}

/// Then it knows what `=` means, and its models may have more than truth values.
fn is_first_order(tool: &str) -> bool {
    entry(tool).is_some_and(Tool::is_first_order)
}

fn refusal(flag: &str, tool: &str) -> io::Error {
    io::Error::other(format!(
        "{flag} says whether formulas have a model, which `{tool}` has not decided here"
    ))
}

/// An argument is valid if its clauses have no model.
fn has_model(verdict: Verdict) -> Option<bool> {
    match verdict {
        Verdict::Sat | Verdict::Invalid | Verdict::Tautology | Verdict::Contingent => Some(true),
        Verdict::Unsat | Verdict::Valid | Verdict::Contradiction => Some(false),
        _ => None,
    }
}

pub fn competition_exit(verdict: Verdict) -> u8 {
    match has_model(verdict) {
        Some(true) => 10,
        Some(false) => 20,
        None => 0,
    }
}

pub fn competition(report: &Report, tool: &str, request_again: impl FnOnce() -> Request) -> io::Result<()> {
    let word = match (report.verdict(), has_model(report.verdict())) {
        (Verdict::Error, _) => return Ok(()),
        (Verdict::Unknown, _) => "UNKNOWN",
        (_, Some(true)) if !solves_equations(tool) => "SATISFIABLE",
        (_, Some(false)) if !solves_equations(tool) => "UNSATISFIABLE",
        _ => return Err(refusal("--competition", tool)),
    };
    let values = match report.verdict() {
        Verdict::Tautology | Verdict::Contingent => first_true_row(request_again())?,
        Verdict::Sat | Verdict::Invalid => assignment(report, tool)?,
        _ => None,
    };
    let mut lines = format!("s {word}\n");
    if let Some(values) = values {
        let literals =
            values.into_iter().zip(1..).map(|(value, number)| if value { number } else { -number });
        for line in Vec::from_iter(literals.chain([0]).map(|literal: i32| literal.to_string())).chunks(8) {
            lines += &format!("v {}\n", line.join(" "));
        }
    }
    output::text(lines)
}

/// None for a structure, numbers or sets, which `v` lines cannot hold.
fn assignment(report: &Report, tool: &str) -> io::Result<Option<Vec<bool>>> {
    if is_first_order(tool) {
        let fields = serde_json::to_value(report)?;
        if !fields["structure"].is_null() || !fields["solutions"].is_null() {
            return Ok(None);
        }
    }
    Ok(Some(report.model().map(|(_, value)| value).collect()))
}

/// A table's report need not hold a true row, so one is asked for.
fn first_true_row(request: Request) -> io::Result<Option<Vec<bool>>> {
    let report = tollens::run(request.option("filter", "true").option("from", "0").option("rows", "1"));
    let table = &serde_json::to_value(report)?["table"];
    let atoms = items(&table["columns"]).filter(|column| column["role"] == "atom").count();
    let row = items(&table["rows"]).next();
    Ok(row.map(|row| items(&row["values"]).take(atoms).map(|value| value == true).collect()))
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

pub fn szs(report: &Report, tool: &str, source_name: &str) -> io::Result<()> {
    let fields = serde_json::to_value(report)?;
    let has_equation = |formula: &str| formula.contains(" = ") || formula.contains(" != ");
    let ignores_equality =
        !is_first_order(tool) && items(&fields["reading"]).filter_map(Value::as_str).any(has_equation);
    let status = match report.verdict() {
        Verdict::Error => "InputError",
        Verdict::Unknown => match fields["cause"].as_str() {
            Some("time") => "Timeout",
            Some("memory") => "MemoryOut",
            _ => "GaveUp",
        },
        _ if solves_equations(tool) => return Err(refusal("--szs", tool)),
        // An assignment that takes each equation for an atom may break the laws of equality.
        Verdict::Sat | Verdict::Invalid | Verdict::Contingent if ignores_equality => "GaveUp",
        Verdict::Valid => "Theorem",
        Verdict::Invalid => "CounterSatisfiable",
        Verdict::Sat | Verdict::Tautology | Verdict::Contingent => "Satisfiable",
        Verdict::Unsat | Verdict::Contradiction => "Unsatisfiable",
        Verdict::Done if report.result().is_some() => "Success",
        _ => return Err(refusal("--szs", tool)),
    };
    let name = std::path::Path::new(source_name).file_stem().unwrap_or_default();
    output::text(format_args!("% SZS status {status} for {}\n", name.display()))
}
