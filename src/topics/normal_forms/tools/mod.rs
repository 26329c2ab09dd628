//! The tools that rewrite a formula: `simplify`, `nnf`, `dnf`, `cnf`, `defcnf` and `minimize`.

pub mod derivation;

use self::derivation::{DETAIL, Derivation};
use crate::check::evaluate;
use crate::formats::dimacs;
use crate::logic::{Atoms, Clauses, Formula, Junction, Literal, Printer, Shape, Variable};
use crate::text::{Message, message};
use crate::tool::input::Language;
use crate::tool::{Context, Outcome, Setting, choice};
use crate::topics::normal_forms::engine::{self, Axis, Biconditionals, KarnaughMap};
use crate::topics::normal_forms::report::{Karnaugh, KarnaughAxis, KarnaughGroup, KarnaughSection};

pub const IFF: Setting = choice("iff", &["expand", "keep"]);
const VARIANT: Setting = choice("variant", &["optimised", "plain"]);
const FORM: Setting = choice("form", &["dnf", "cnf"]);

pub const OPTIONS: &[Setting] = &[DETAIL];
pub const NNF_OPTIONS: &[Setting] = &[IFF, DETAIL];
pub const DEFCNF_OPTIONS: &[Setting] = &[VARIANT, DETAIL];
pub const MINIMIZE_OPTIONS: &[Setting] = &[FORM, DETAIL];

pub async fn simplify(context: &Context) -> Outcome {
    let (derivation, atoms) = Derivation::begin(context, Language::Quantified).await?;
    let result = engine::simplify(derivation.start.clone(), &mut derivation.rewriter()).await?;
    let summary = if result == derivation.start { "summary.simplify.unchanged" } else { "summary.simplify" };
    derivation.end(&result, &[], &atoms, message!(summary)).await.map(drop)
}

pub async fn nnf(context: &Context) -> Outcome {
    let (derivation, atoms) = Derivation::begin(context, Language::Quantified).await?;
    let (iffs, summary) = if context.options.is(IFF, "keep") {
        (Biconditionals::Keep, "summary.nnf.keep")
    } else {
        (Biconditionals::Expand(Junction::Or), "summary.nnf")
    };
    let result = engine::nnf(derivation.start.clone(), iffs, &mut derivation.rewriter()).await?;
    derivation.end(&result, &[], &atoms, message!(summary)).await.map(drop)
}

pub async fn two_level(context: &Context, outer: Junction) -> Outcome {
    let (derivation, atoms) = Derivation::begin(context, Language::Propositional).await?;
    let result = engine::two_level(derivation.start.clone(), outer, &mut derivation.rewriter()).await?;
    let key = if outer == Junction::Or { "summary.dnf" } else { "summary.cnf" };
    drop(derivation.end(&result, &[], &atoms, message!(key, size = size(&result, outer))).await?);
    if outer == Junction::And {
        offer_dimacs(context, result, atoms);
    }
    Ok(())
}

pub async fn defcnf(context: &Context) -> Outcome {
    let (derivation, mut atoms) = Derivation::begin(context, Language::Propositional).await?;
    let start = derivation.start.clone();
    let variant = context.options.choice(VARIANT);
    let (result, definitions) =
        engine::definitional_cnf(start, variant, &mut atoms, &mut derivation.rewriter()).await?;
    let key = if definitions.is_empty() { "summary.defcnf.no-names" } else { "summary.defcnf" };
    let summary = message!(key, size = size(&result, Junction::And), names = definitions.len());
    let mut report = derivation.end(&result, &definitions, &atoms, summary).await?;
    if !definitions.is_empty() {
        report.remarks.push(message!("defcnf.equisatisfiable"));
    }
    drop(report);
    offer_dimacs(context, result, atoms);
    Ok(())
}

fn offer_dimacs(context: &Context, cnf: Formula, atoms: Atoms) {
    context.offer("dimacs", move || {
        let mut clauses = Clauses::default();
        engine::parts_of(&cnf, Junction::And, &atoms).iter().for_each(|clause| clauses.push(clause));
        dimacs::write(&clauses, atoms.len(), Some(&atoms))
    });
}

pub async fn minimize(context: &Context) -> Outcome {
    let (derivation, atoms) = Derivation::begin(context, Language::BooleanFunction).await?;
    let dont_care = derivation.dont_care.clone();
    let (outer, key) = if context.options.is(FORM, "cnf") {
        (Junction::And, "summary.minimize.cnf")
    } else {
        (Junction::Or, "summary.minimize.dnf")
    };
    let (result, parts) = engine::minimize(
        derivation.start.clone(),
        dont_care.as_ref(),
        outer,
        &atoms,
        &mut derivation.rewriter(),
    )
    .await?;
    let mut report = derivation.end(&result, &[], &atoms, message!(key, size = size(&result, outer))).await?;
    if let Some(karnaugh) = karnaugh(&atoms, outer, &parts, dont_care.as_ref(), context.printer()) {
        report.put(KarnaughSection { karnaugh });
    }
    if dont_care.is_some() {
        report.remarks.push(message!("minimize.dont-cares"));
    }
    Ok(())
}

/// "3 clauses and 7 literals"
fn size(normal: &Formula, outer: Junction) -> Message {
    if let Shape::Constant(value) = normal.shape() {
        return message!(if *value { "size.true" } else { "size.false" });
    }
    let parts = normal.operands_of(outer);
    let literals: usize = parts.iter().map(|part| part.operands_of(outer.dual()).len()).sum();
    message!(
        if outer == Junction::Or { "size.dnf" } else { "size.cnf" },
        parts = parts.len(),
        literals = literals
    )
}

fn karnaugh(
    atoms: &Atoms,
    outer: Junction,
    parts: &[Vec<Literal>],
    dont_care: Option<&Formula>,
    printer: Printer,
) -> Option<Karnaugh> {
    let map = KarnaughMap::new(atoms.len(), outer, parts)?;
    let label = |axis: &Axis| KarnaughAxis {
        atoms: axis.atoms.clone().map(|index| printer.atom(&atoms[Variable::new(index)])).collect(),
        headings: axis
            .headings()
            .iter()
            .map(|values| values.iter().map(|&value| if value { '1' } else { '0' }).collect())
            .collect(),
    };
    let group = |(part, loops): (&Vec<Literal>, _)| KarnaughGroup {
        formula: printer.formula(&atoms.join(outer.dual(), part)),
        loops,
    };
    let [layers, rows, columns] = [&map.layers, &map.rows, &map.columns].map(label);
    Some(Karnaugh {
        layers,
        rows,
        columns,
        dont_cares: dont_care.map(|condition| map.each_cell(|values| evaluate(condition, atoms, values))),
        cells: map.cells,
        groups: parts.iter().zip(map.loops).map(group).collect(),
    })
}
