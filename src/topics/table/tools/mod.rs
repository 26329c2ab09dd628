//! The `table` tool.

mod columns;
mod formation;
mod rows;

pub use self::columns::column_rule;
use self::columns::{choose_columns, headings, record_columns};
use self::formation::formation_tree;
use self::rows::Rows;
use crate::check::{Check, count_models, evaluate};
use crate::logic::{Document, Formula, Junction};
use crate::report::Verdict;
use crate::text::{Message, message};
use crate::tool::input::{Input, Language, links};
use crate::tool::{Context, Failure, Options, Outcome, Setting, choice};
use crate::topics::table::engine::{Filter, Table, check_width};
use crate::topics::table::report::{TableSection, TruthTable};

const SUBFORMULAS: Setting = choice("subformulas", &["true", "false"]);
const VALUES: Setting = choice("values", &["letters", "digits"]);
const ORDER: Setting = choice("order", &["true-first", "false-first"]);
const FILTER: Setting = choice("filter", &["all", "true", "false"]);
const FROM: Setting = Setting::Count { key: "from", default: 0 };
const ROWS: Setting = Setting::Count { key: "rows", default: 64 };
pub const OPTIONS: &[Setting] = &[SUBFORMULAS, VALUES, ORDER, FILTER, FROM, ROWS];

/// Keeps the checker's recount to about a millisecond.
const RECOUNT_BUDGET: usize = 3_000;

pub async fn table(context: &Context) -> Outcome {
    let input = Input::read(context, Language::BooleanFunction).await?;
    check_width(input.atoms.len())?;
    let document = input.document(context).await;
    let options = &context.options;
    let columns = choose_columns(&document, options.choice(SUBFORMULAS));
    let formulas: Vec<Formula> = columns.iter().map(|(formula, _)| formula.clone()).collect();
    let function = document.function.as_ref();
    let dont_care = function.and_then(|function| function.dont_care.clone());
    // A row in which either value will do is not counted as true.
    let claim = Formula::join(
        Junction::And,
        [document.claim()].into_iter().chain(dont_care.iter().map(Formula::negated)),
    );
    let computed = Vec::from_iter(formulas.iter().cloned().chain(dont_care.clone()));
    let table = Table::new(&input.atoms, &claim, &computed, &context.meter).await?;
    let is_argument = document.conclusion.is_some();
    let mut rows = Rows {
        table,
        filter: options.choice(FILTER),
        true_first: options.is(ORDER, "true-first"),
        is_argument,
        has_minterms: function.is_some_and(|function| !function.inputs.is_empty()),
        has_dont_cares: dont_care.is_some(),
    };

    let [all, count] = [Filter::All, Filter::True].map(|filter| rows.table.count(filter));
    let example = rows.first(Filter::True);
    let counterexample = rows.first(Filter::False);
    let evaluates_to = |row: &Option<Vec<bool>>, value| {
        row.as_ref().is_none_or(|row| evaluate(&claim, &input.atoms, row) == value)
    };
    let (check, method) = match count_models(&claim, input.atoms.len(), RECOUNT_BUDGET) {
        _ if !evaluates_to(&example, true) || !evaluates_to(&counterexample, false) => {
            (Check::Refuted, "check.rows")
        }
        Some(recount) => ((recount == u64::from(count)).into(), "check.count"),
        // Two rows prove "contingent" and one proves "invalid". Other verdicts are about every row.
        None if counterexample.is_some() && (is_argument || example.is_some()) => {
            (Check::Confirmed, "check.rows")
        }
        None => (Check::TooLarge, "check.rows"),
    };

    let figure = TruthTable {
        columns: headings(context, &input, &document, &columns),
        symbols: symbols(options),
        total: rows.table.count(rows.filter),
        rows: rows.get(options.count(FROM), options.count(ROWS)),
    };
    record_columns(context, &figure.columns[input.atoms.len()..], &formulas, input.atoms.len());
    let printer = context.printer();
    let is_listed = function.is_some_and(|function| function.is_listed);
    let has_tree = !is_listed && document.stages().is_none();
    let tree = if has_tree { formation_tree(context, &document, &formulas) } else { None };
    let (verdict, mut summary) = match &counterexample {
        Some(row) if is_argument => (Verdict::Invalid, input.phrase_counterexample(row, printer)),
        _ => classify(&document, count, all),
    };
    let (failed, mut remarks): (Vec<usize>, Vec<Message>) =
        failed_links(context, &input, &document.links).await?.into_iter().unzip();
    if document.stages().is_some() {
        summary = match failed.first() {
            Some(index) => message!("summary.links.fail", number = index + 1),
            None => message!("summary.links.hold", count = document.links.len()),
        };
    }
    if let Some(dont_care) = &dont_care {
        let free = Table::new(&input.atoms, dont_care, &[], &context.meter).await?.count(Filter::True);
        summary = message!("summary.function", count = count, zeros = all - count - free, free = free);
        remarks.push(message!("table.dont-cares"));
    }
    let mut report = context.conclude(verdict, summary, check, message!(method))?;
    report.remarks.extend(remarks);
    if let Some(row) = counterexample.filter(|_| is_argument) {
        input.write_model(&row, printer, &mut report);
        report.remarks.push(message!("table.counterexamples", count = all - count, rows = all));
    }
    report.put(TableSection { count: count.to_string(), table: figure });
    report.set_tree(tree);
    context.pager.replace(Some(Box::new(rows)));
    Ok(())
}

/// The indices of the first links of a derivation that fail, each with a row in which it does.
async fn failed_links(context: &Context, input: &Input, all: &[Formula]) -> Outcome<Vec<(usize, Message)>> {
    let mut failures = Vec::new();
    for (index, link) in all.iter().enumerate() {
        if failures.len() == links::MAX_FAILURES {
            break;
        }
        let mut table = Table::new(&input.atoms, link, &[], &context.meter).await?;
        if let Some(number) = table.find(Filter::False, 0) {
            let failure = input.failed_link(all, index, &table.row(number).assignment, context.printer());
            failures.push((index, failure.ok_or(Failure::Refuted)?));
        }
    }
    Ok(failures)
}

fn symbols(options: &Options) -> [String; 2] {
    if options.is(VALUES, "digits") {
        ["0", "1"].map(String::from)
    } else {
        ["table.false", "table.true"].map(|key| message!(key).to_string())
    }
}

/// For a table that is filled in by hand: its formulas, whether its first row is the true one, and its symbols.
pub fn layout(document: &Document, options: &Options) -> (Vec<Formula>, bool, [String; 2]) {
    let columns = choose_columns(document, options.choice(SUBFORMULAS));
    (
        columns.into_iter().map(|(formula, _)| formula).collect(),
        options.is(ORDER, "true-first"),
        symbols(options),
    )
}

fn classify(document: &Document, count: u32, rows: u32) -> (Verdict, Message) {
    let is_argument = document.conclusion.is_some();
    let is_one_line = document.premises.len() == 1;
    let (verdict, key) = match (count, is_one_line) {
        _ if is_argument && document.premises.is_empty() => (Verdict::Valid, "summary.valid.no-premises"),
        _ if is_argument => (Verdict::Valid, "summary.valid.rows"),
        (0, true) => (Verdict::Contradiction, "summary.contradiction"),
        (0, false) => (Verdict::Contradiction, "summary.contradiction.lines"),
        (_, true) if count == rows => (Verdict::Tautology, "summary.tautology"),
        (_, false) if count == rows => (Verdict::Tautology, "summary.tautology.lines"),
        (_, true) => (Verdict::Contingent, "summary.contingent"),
        (_, false) => (Verdict::Contingent, "summary.contingent.lines"),
    };
    (verdict, message!(key, count = count, rows = rows, premises = document.premises.len()))
}
