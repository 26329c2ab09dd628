//! The `sets` tool. A claim is proved by finding no solution for the premises and its negation.

mod diagrams;
mod solutions;
mod steps;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::report::{self, CoreSection, SolutionsSection, Verdict};
use crate::run::{Recorder, counted, within};
use crate::text::{Span, message};
use crate::tool::{Context, Outcome, Setting};
use crate::topics::sets::check::is_satisfied;
use crate::topics::sets::engine::{Search, Solution};
use crate::topics::sets::syntax::{self, Goal};

const SOLUTIONS: Setting = Setting::Count { key: "solutions", default: 20 };

pub const OPTIONS: &[Setting] = &[SOLUTIONS];

/// In slices of work: the most that is spent on further solutions that nobody has asked for, and the least
/// that is allowed for each try at a smaller core.
const PATIENCE: u64 = 300;

pub async fn sets(context: &Context) -> Outcome {
    let problem = syntax::read(&context.text)?;
    let has_claim = problem.claim.is_some();
    let denial = problem.claim.map(|(claim, span)| (claim.negated(), span));
    let (goals, spans): (Vec<Goal>, Vec<Span>) = problem.premises.into_iter().chain(denial).unzip();
    let mut search = Search::new(&goals, true);
    let mut writer = steps::StepWriter::new(context);
    let mut steps = Recorder::new(&context.quota, move |step| writer.write(&step));
    let meter = &context.meter;
    let effort = &Default::default();

    let Some(first) = counted(effort, search.next(meter, &mut steps)).await? else {
        if search.is_undecided {
            context.report().leave_open(message!("sets.undecided"));
            return Ok(());
        }
        let (verdict, key) = if has_claim {
            (Verdict::Valid, "summary.sets.valid")
        } else {
            (Verdict::Unsat, "summary.sets.none")
        };
        context.conclude_unchecked(verdict, message!(key)).put(SolutionsSection::unlisted(Vec::new()));
        return minimise_core(context, &goals, &spans, PATIENCE + 10 * effort.get()).await;
    };

    let mut seen = FxHashSet::default();
    let wanted = context.options.count(SOLUTIONS).max(1);
    let listing =
        async |search: &mut Search, steps: &mut Recorder<'_, _>, seen: &mut FxHashSet<_>| -> Outcome {
            while seen.len() < wanted
                && let Some(next) = search.next(meter, steps).await?
            {
                publish(context, &goals, search, next, seen, has_claim)?;
            }
            let is_complete = search.is_exhausted() && !search.is_undecided;
            let mut report = context.report();
            report.section_or_insert(SolutionsSection::default).solutions_complete = Some(is_complete);
            if is_complete && !has_claim {
                let key = if search.variables.is_empty() { "summary.sets.true" } else { "summary.sets.all" };
                report.summary = Some(message!(key, count = seen.len()));
            }
            Ok(())
        };
    publish(context, &goals, &search, first, &mut seen, has_claim)?;
    let patience = if context.options.has(SOLUTIONS) { u64::MAX } else { PATIENCE };
    within(patience, listing(&mut search, &mut steps, &mut seen)).await.unwrap_or(Ok(()))
}

/// Adds a solution to the report, unless it reads like an earlier one.
fn publish(
    context: &Context,
    goals: &[Goal],
    search: &Search,
    found: Solution,
    seen: &mut FxHashSet<String>,
    has_claim: bool,
) -> Outcome {
    let values = BTreeMap::from_iter(search.variables.iter().cloned().zip(found.witness.iter().cloned()));
    let check = goals.iter().all(|goal| is_satisfied(goal, &values)).into();
    let solution = report::Solution {
        diagrams: Some(diagrams::diagrams(goals, &values)),
        ..solutions::written(&search.variables, &found)
    };
    if seen.insert(solutions::fingerprint(&solution)) {
        let (verdict, key) = if has_claim {
            (Verdict::Invalid, "summary.sets.invalid")
        } else {
            (Verdict::Sat, "summary.sets.some")
        };
        let mut report =
            context.conclude(verdict, message!(key, count = seen.len()), check, message!("check.witness"))?;
        report
            .section_or_insert(|| SolutionsSection::listed(Vec::new(), false))
            .solutions
            .get_or_insert_default()
            .push(solution);
    }
    Ok(())
}

/// Reports an unsatisfiable core. It drops ever smaller groups of goals, as long as the rest have no
/// solution.
async fn minimise_core(context: &Context, goals: &[Goal], spans: &[Span], patience: u64) -> Outcome {
    let mut core = Vec::from_iter(0..goals.len());
    let mut is_minimal = true;
    let mut group = core.len() / 2;
    while group > 0 {
        let mut start = 0;
        while start < core.len() {
            let others = [&core[..start], &core[core.len().min(start + group)..]].concat();
            let mut search =
                Search::new(&Vec::from_iter(others.iter().map(|&index| goals[index].clone())), false);
            match within(patience, search.next(&context.meter, &mut Recorder::off())).await {
                Some(Ok(None)) if !search.is_undecided => core = others,
                outcome => {
                    is_minimal &= group > 1 || matches!(outcome, Some(Ok(Some(_))));
                    start += group;
                }
            }
        }
        group /= 2;
    }
    let mut report = context.report();
    report.put(CoreSection { core: core.iter().map(|&index| context.locate(spans[index])).collect() });
    let parts =
        core.iter().take(12).map(|&index| format!("`{}`", spans[index].on_one_line(&context.text, 60)));
    let key = if !is_minimal {
        "sets.core.rough"
    } else if core.len() == goals.len() {
        "sets.core.all"
    } else if core.len() > 12 {
        "sets.core.many"
    } else {
        "sets.core"
    };
    if goals.len() > 1 {
        report.remarks.push(message!(key, parts = Vec::from_iter(parts), count = core.len()));
    }
    Ok(())
}
