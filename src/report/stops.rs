//! Why a run has no answer, in words.

use super::Cause;
use crate::run::{Limit, MAX_MEMORY_BYTES, Stop};
use crate::text::{Message, message};

pub fn reason_for(stop: Stop) -> Message {
    explain(stop).1
}

pub(super) fn explain(stop: Stop) -> (Cause, Message, Option<&'static [&'static str]>) {
    match stop {
        Stop::Stopped => (Cause::Stopped, message!("stop.stopped"), None),
        Stop::Time => (Cause::Time, message!("stop.time"), None),
        Stop::Memory => (Cause::Memory, message!("stop.memory", most = MAX_MEMORY_BYTES >> 30), None),
        Stop::Conflicts(most) => (Cause::Conflicts, message!("stop.conflicts", most = most), None),
        Stop::Size(limit) => {
            let (reason, tools) = explain_limit(limit);
            (Cause::Size, reason, Some(tools))
        }
    }
}

/// The limit in words, and the tools that do not have it.
fn explain_limit(limit: Limit) -> (Message, &'static [&'static str]) {
    match limit {
        Limit::InputSymbols(most) => (message!("limit.input-symbols", most = most), &[]),
        Limit::TableAtoms { found, most } => {
            (message!("limit.table-atoms", found = found, most = most), &["dpll", "dp", "cdcl"])
        }
        Limit::FormulaSize(most) => (message!("limit.formula-size", most = most), &["defcnf"]),
        Limit::NormalFormSize { parts, literals } => {
            (message!("limit.normal-form-size", parts = parts, literals = literals), &["defcnf", "dpll"])
        }
        Limit::Prefix(most) => (message!("limit.prefix", most = most), &[]),
        Limit::Instances { level, most } => {
            (message!("limit.instances", level = level, most = most), &["prove"])
        }
        Limit::TableauLines(most) => (message!("limit.tableau-lines", most = most), &["prove"]),
        Limit::Search { size, is_saturated: true } => (message!("limit.search.saturated", size = size), &[]),
        Limit::Search { size, .. } => (message!("limit.search", size = size), &[]),
        Limit::Elimination(most) => (message!("limit.elimination", most = most), &[]),
        Limit::Alternations(most) => (message!("limit.alternations", most = most), &[]),
        Limit::Simplex(most) => (message!("limit.simplex", most = most), &[]),
        Limit::Branching(most) => (message!("limit.branching", most = most), &[]),
        Limit::Matrix(most) => (message!("limit.matrix", most = most), &[]),
        Limit::Gates(most) => (message!("limit.gates", most = most), &[]),
        Limit::Rewrites(most) => (message!("limit.rewrites", most = most), &[]),
        Limit::Rewritten(most) => (message!("limit.rewritten", most = most), &[]),
        Limit::Term { size, depth } => (message!("limit.term", size = size, depth = depth), &[]),
        Limit::Number(most) => (message!("limit.number", most = most), &[]),
        Limit::Matching(most) => (message!("limit.matching", most = most), &[]),
        Limit::Summands(most) => (message!("limit.summands", most = most), &[]),
        Limit::Diophantine(most) => (message!("limit.diophantine", most = most), &[]),
        Limit::Choices(most) => (message!("limit.choices", most = most), &[]),
        Limit::Unifiers(most) => (message!("limit.unifiers", most = most), &[]),
        Limit::Constraints(most) => (message!("limit.constraints", most = most), &[]),
        Limit::Associativity => (message!("limit.associativity"), &[]),
        Limit::States { count, depth } => (message!("limit.states", count = count, depth = depth), &[]),
        Limit::Minimization(most) => (message!("limit.minimization", most = most), &["dnf", "cnf"]),
        Limit::Resolvents(most) => (message!("limit.resolvents", most = most), &["dpll", "cdcl"]),
    }
}
