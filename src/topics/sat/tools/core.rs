//! The `core` tool: the core that a refutation uses, a minimal one within it, and on request the
//! other minimal cores and the minimal repairs.

use std::cell::RefMut;
use std::collections::BTreeSet;

use super::parts::{Granularity, Parts};
use super::problem::{CLAUSES, Problem};
use super::session::{End, TRACE};
use super::verdict::CheckedRefutation;
use crate::check::Check;
use crate::logic::Fate;
use crate::report::{Change, CoreSection, Step};
use crate::run::Recorder;
use crate::text::{Message, message};
use crate::tool::{Context, Failure, Outcome, Setting};
use crate::topics::sat::engine::ClauseId;
use crate::topics::sat::engine::cores::{self, Finding, Members};
use crate::topics::sat::report::{Listed, Listing, ListingsSection};

const CORES: Setting = Setting::Count { key: "cores", default: 0 };
const REPAIRS: Setting = Setting::Count { key: "repairs", default: 0 };

pub const OPTIONS: &[Setting] = &[CLAUSES, CORES, REPAIRS, TRACE];

/// A step shows all the parts still in the core if they are this few, and otherwise those it is about.
const MAX_SHOWN: usize = 12;
/// Checking that a core is minimal evaluates it once for each part, up to this many literals in all.
const MAX_EVALUATION: usize = 4_000_000;

pub async fn core(context: &Context) -> Outcome {
    let problem = Problem::read(context).await?;
    let mut session = problem.session(context, problem.ids(), TRACE).await;
    if let end @ End::Model(_) = session.finish(&mut Recorder::off()).await? {
        session.conclude(&problem, end).await?;
        context.report().remarks.push(message!("remark.no-core"));
        return Ok(());
    }
    let first = session.into_refutation(&problem).await;
    if first.check == Check::Refuted {
        return Err(Failure::Refuted);
    }
    let definitions: Vec<ClauseId> = problem.ids().filter(|&id| problem.defines_name(id)).collect();
    let parts = Parts { context, problem: &problem, granularity: Granularity::Conjuncts };
    let blame = Blame { parts, members: parts.members(&definitions) };

    let used = problem.blame(first.used.iter().copied());
    context.record(|| {
        let note = message!("rule.one-step.note", used = used.len(), all = parts.len());
        step(
            "one-step",
            message!("rule.one-step"),
            note,
            parts,
            used.iter().map(|&part| (part, Fate::Kept)),
            used.len(),
        )
    });
    context.report().put(CoreSection { core: parts.spans(&used) });
    context.report().remarks = vec![message!("remark.not-minimal")];
    let (core, minimality) = blame.minimise(&used).await;
    let mut refutation = if core == used { first } else { blame.refute(&core).await? };
    if minimality == Check::Refuted {
        refutation.check = Check::Refuted;
    }
    context.report().remarks =
        vec![message!("remark.minimal", parts = parts.name(&core), count = core.len())];
    problem.unsatisfiable(context, Some(refutation))?;
    if context.report().checked && minimality == Check::Confirmed {
        context.report().check = Some(message!("check.minimal-core"));
    }
    blame.remark_on_argument(&core).await;
    blame.list_repairs(&core).await?;
    blame.list_cores(&core).await
}

struct Blame<'a> {
    parts: Parts<'a>,
    members: Members<'a>,
}

impl Blame<'_> {
    /// Whole formulas are dropped first, and conjuncts after that, so that neither can be spared.
    async fn minimise(&self, used: &[usize]) -> (Vec<usize>, Check) {
        let formulas = Parts { granularity: Granularity::Formulas, ..self.parts };
        let within = |chosen: &[usize]| {
            Vec::from_iter(
                (0..self.parts.len()).filter(|&part| chosen.binary_search(&formulas.of(part)).is_ok()),
            )
        };
        let mut involved: Vec<usize> = used.iter().map(|&part| formulas.of(part)).collect();
        involved.dedup();
        if involved.len() == 1 || within(&involved).len() == involved.len() {
            return shrink(self.parts, &self.members, used, None).await;
        }
        let members = formulas.members(self.members.background);
        let (kept, _) = shrink(formulas, &members, &involved, Some("phase.whole-formulas")).await;
        let start = if kept == involved { used.to_vec() } else { within(&kept) };
        shrink(self.parts, &self.members, &start, Some("phase.conjuncts")).await
    }

    /// A proof from these parts alone, by a new solver.
    async fn refute(&self, core: &[usize]) -> Outcome<CheckedRefutation> {
        let Parts { context, problem, .. } = self.parts;
        let clauses = core.iter().flat_map(|&part| &self.members.groups[part]).chain(self.members.background);
        let mut session = problem.session(context, clauses.copied(), TRACE).await;
        // A model of a core, like a proof that fails its check, means that the solver is wrong.
        if let End::Model(_) = session.finish(&mut Recorder::off()).await? {
            return Err(Failure::Refuted);
        }
        let refutation = session.into_refutation(problem).await;
        if refutation.check == Check::Refuted { Err(Failure::Refuted) } else { Ok(refutation) }
    }

    async fn remark_on_argument(&self, core: &[usize]) {
        let Some(conclusion) = self.parts.conclusion().filter(|&premises| premises > 0) else { return };
        let context = self.parts.context;
        let formulas = Parts { granularity: Granularity::Formulas, ..self.parts };
        let involved: BTreeSet<usize> = core.iter().map(|&part| formulas.of(part)).collect();
        let idle = Vec::from_iter((0..formulas.len() - 1).filter(|formula| !involved.contains(formula)));
        let contradict = async |parts: &[usize]| {
            core.iter().all(|part| parts.binary_search(part).is_ok())
                || !cores::is_satisfiable(&self.members, parts, &context.meter).await
        };
        let remark = |message| context.report().remarks.push(message);
        if contradict(&[conclusion]).await {
            remark(message!("remark.conclusion-alone"));
        } else if !idle.is_empty() {
            remark(message!("remark.not-needed", parts = formulas.name(&idle)));
        }
        if contradict(&Vec::from_iter(0..conclusion)).await {
            remark(message!("remark.premises-contradict"));
        }
    }

    fn listings(&self) -> RefMut<'_, ListingsSection> {
        RefMut::map(self.parts.context.report(), |report| report.section_or_insert(ListingsSection::default))
    }

    /// Adds to one of the report's lists, and gives its length.
    fn add_to_listing(
        &self,
        field: fn(&mut ListingsSection) -> &mut Option<Listing>,
        key: &'static str,
        set: &[usize],
    ) -> usize {
        let listed =
            Listed { description: message!(key, text = self.parts.name(set)), spans: self.parts.spans(set) };
        let mut listings = self.listings();
        let sets = &mut field(&mut listings).get_or_insert_default().sets;
        sets.insert(sets.partition_point(|other| other.spans.len() <= set.len()), listed);
        sets.len()
    }

    async fn list_cores(&self, first: &[usize]) -> Outcome {
        let context = self.parts.context;
        let mut outcome = Ok(());
        let wanted = context.options.count(CORES);
        if wanted == 0 {
            return Ok(());
        }
        let listed = self.add_to_listing(|listings| &mut listings.cores, "verbatim", first);
        if listed == wanted {
            return Ok(());
        }
        let complete = cores::further_cores(&self.members, first, &context.meter, async |core| {
            outcome = self.refute(core).await.map(drop);
            outcome.is_ok() && self.add_to_listing(|listings| &mut listings.cores, "verbatim", core) < wanted
        })
        .await;
        self.listings().cores.get_or_insert_default().complete = complete;
        outcome
    }

    /// The conclusion is what is being asked about, so removing it is no repair.
    async fn list_repairs(&self, core: &[usize]) -> Outcome {
        let context = self.parts.context;
        let mut is_sound = true;
        let wanted = context.options.count(REPAIRS);
        let fixed = self.parts.conclusion();
        if wanted == 0 {
            return Ok(());
        }
        let complete = cores::repairs(&self.members, core, fixed, &context.meter, async |repair, model| {
            let kept = (0..self.parts.len()).filter(|part| repair.binary_search(part).is_err());
            is_sound = self.parts.all_hold(kept, model).await;
            is_sound
                && self.add_to_listing(|listings| &mut listings.repairs, "listing.repair", repair) < wanted
        })
        .await;
        self.listings().repairs.get_or_insert_default().complete = complete;
        if is_sound { Ok(()) } else { Err(Failure::Refuted) }
    }
}

/// Tells each finding as a step, and has the checker try the models that show parts to be needed.
async fn shrink(
    parts: Parts<'_>,
    members: &Members<'_>,
    core: &[usize],
    phase: Option<&'static str>,
) -> (Vec<usize>, Check) {
    let context = parts.context;
    let size: usize =
        core.iter().flat_map(|&part| &members.groups[part]).map(|id| members.clauses[id.index()].len()).sum();
    let is_checked = core.len().saturating_mul(size + members.variables / 16) <= MAX_EVALUATION;
    let mut left = BTreeSet::from_iter(core.iter().copied());
    let mut witnesses = Vec::new();
    let minimal = cores::shrink(members, core, &context.meter, &mut |finding| {
        let (member, others, fate, rule) = match finding {
            Finding::Needed { member, model } => {
                if is_checked {
                    witnesses.push((member, model.to_vec()));
                }
                (member, &[][..], Fate::Needed, "needed")
            }
            Finding::Spare { member, others } => (member, others, Fate::Removed, "spare"),
        };
        context.record(|| {
            let is_subject = |part: usize| part == member || others.binary_search(&part).is_ok();
            let shown: Vec<usize> = if left.len() <= MAX_SHOWN {
                left.iter().copied().collect()
            } else {
                [others, &[member]].concat()
            };
            let rows = shown.iter().map(|&part| (part, if is_subject(part) { fate } else { Fate::Kept }));
            let note = match finding {
                Finding::Needed { model, .. } => {
                    message!(
                        "rule.needed.note",
                        model = parts.problem.input.phrase_few_values(model, context.printer())
                    )
                }
                Finding::Spare { others: [], .. } => message!("rule.spare.note"),
                Finding::Spare { .. } => message!("rule.spare.others", parts = parts.name(others)),
            };
            let title = message!(format!("rule.{rule}"), part = parts.name(&[member]));
            Step {
                phase: phase.map(|key| message!(key)),
                ..step(rule, title, note, parts, rows, shown.len())
            }
        });
        if fate == Fate::Removed {
            for part in others.iter().chain([&member]) {
                left.remove(part);
            }
        }
    })
    .await;
    for (member, model) in witnesses {
        if !parts.all_hold(minimal.iter().copied().filter(|&part| part != member), &model).await {
            return (minimal, Check::Refuted);
        }
    }
    (minimal, if is_checked { Check::Confirmed } else { Check::TooLarge })
}

fn step(
    rule: &'static str,
    title: Message,
    note: Message,
    parts: Parts,
    rows: impl Iterator<Item = (usize, Fate)>,
    count: usize,
) -> Step {
    let rows: Vec<_> = rows.take(MAX_SHOWN).map(|(part, fate)| parts.row(part, fate)).collect();
    Step {
        rule,
        title,
        note: Some(note),
        phase: None,
        change: Change::Parts { hidden: count - rows.len(), parts: rows },
    }
}
