//! Reading formulas for a tool, and saying where they ask something that the tool does not answer.

use super::foreign::other_language;
use super::{Language, show, symbols};
use crate::formats::tptp;
use crate::logic::parse::{Dialect, Parsed, Subject, Variables, is_variable_name, parse};
use crate::logic::{Atom, Atoms, Document, Formula, Notation, Relation, Shape, Sign, Term};
use crate::text::{Diagnostic, Fix, Severity, Span, message};
use crate::tool::{Context, Failure, Outcome, VARIABLES};

pub async fn read(text: &str, context: &Context, language: Language) -> Outcome<(Document, Atoms)> {
    let Parsed { document, diagnostics } = match tptp::recognise(text) {
        true => tptp::read(text, &context.files, &context.meter).await?,
        false => parse(text, dialect(context, language), &context.meter).await?,
    };
    let first_error = diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
    if let Some(refusal) = first_error.and_then(|error| other_language(text, error, context.tools)) {
        return Err(refusal.into());
    }
    let has_errors = first_error.is_some();
    let has_warnings = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Warning);
    diagnostics.into_iter().for_each(|diagnostic| context.diagnose(diagnostic));

    let is_first_order = |shape: &Shape| {
        matches!(shape, Shape::Quantified(..) | Shape::Atom(Atom::Relation(..) | Atom::Predicate(..)))
    };
    if context.notation.get() == Notation::Digital && find(&document, is_first_order).is_some() {
        context.notation.set(Notation::Unicode);
    }
    show(context, &document, !language.is_propositional() && language != Language::Terms).await;
    if has_errors {
        return Err(Failure::Reported);
    }
    match language {
        Language::Propositional | Language::BooleanFunction => {
            refuse_quantifiers(&document, context)?;
            // What the parser has doubted says more, and mends the cause.
            if !has_warnings {
                opaque_atom(&document, context).into_iter().for_each(|warning| context.diagnose(warning));
            }
        }
        Language::Arithmetic(_) => {}
        _ => report_clashes(&document, text, language, context)?,
    }
    unanswered_parts(&document, language, context).for_each(|warning| context.diagnose(warning));
    let atoms = atoms_of(&document);
    Ok((document, atoms))
}

fn dialect(context: &Context, language: Language) -> Dialect {
    let subject = match language {
        Language::Propositional | Language::BooleanFunction => Subject::Propositions,
        Language::Quantified | Language::FirstOrder => Subject::FirstOrder,
        Language::Terms => Subject::Unification,
        Language::Arithmetic(numbers) => Subject::Arithmetic(numbers),
    };
    let dialect = Dialect { subject, ..context.options.dialect() };
    // A tool without the option must not be offered another convention.
    if context.takes(VARIABLES) {
        dialect
    } else {
        Dialect { variables: Some(Variables::LastLetters), ..dialect }
    }
}

/// A function's inputs keep their declared order, whether it depends on them or not.
fn atoms_of(document: &Document) -> Atoms {
    let Some(function) = &document.function else { return Atoms::of(document.formulas()) };
    if function.inputs.is_empty() {
        return Atoms::of(document.formulas().chain(&function.dont_care));
    }
    let mut atoms = Atoms::default();
    for input in &function.inputs {
        atoms.add(&Atom::Proposition(input.clone()));
    }
    atoms
}

fn find(document: &Document, is_wanted: impl Fn(&Shape) -> bool) -> Option<&Formula> {
    document.formulas().flat_map(Formula::subformulas).find(|part| is_wanted(part.shape()))
}

/// The first-order tools that do what the context's tool does.
fn first_order_tools(context: &Context) -> impl Iterator<Item = Fix> + use<> {
    context.tool().first_order_tools.into_iter().map(Fix::Tool)
}

fn refuse_quantifiers(document: &Document, context: &Context) -> Result<(), Diagnostic> {
    let Some(formula) = find(document, |shape| matches!(shape, Shape::Quantified(..))) else { return Ok(()) };
    let error = Diagnostic::error(formula.span(), message!("input.quantifier"));
    Err(first_order_tools(context).fold(error, Diagnostic::with))
}

/// A propositional tool knows nothing of `=`, `<` or variables.
fn opaque_atom(document: &Document, context: &Context) -> Option<Diagnostic> {
    let excerpt = |formula: &Formula| context.printer().within(60).formula(formula);
    if let Some(formula) = find(document, |shape| matches!(shape, Shape::Atom(Atom::Relation(..)))) {
        let is_equation =
            matches!(formula.shape(), Shape::Atom(Atom::Relation(Relation::Equal | Relation::Unequal, _)));
        let warning =
            Diagnostic::warning(formula.span(), message!("input.comparison", text = excerpt(formula)));
        return Some(warning.with(Fix::Tool(if is_equation { "prove" } else { "presburger" })));
    }
    let is_variable = |term: &Term| term.name().is_some_and(|name| is_variable_name(&name.to_lowercase()));
    let formula =
        find(document, |shape| matches!(shape, Shape::Atom(atom) if atom.subterms().any(is_variable)))?;
    let warning = Diagnostic::warning(formula.span(), message!("input.variables", text = excerpt(formula)));
    Some(first_order_tools(context).take(1).fold(warning, Diagnostic::with))
}

/// Symbols that are used in two ways. A tool that must interpret them cannot go on.
fn report_clashes(document: &Document, text: &str, language: Language, context: &Context) -> Outcome {
    let mut uses = symbols::first_uses(document.formulas(), text);
    if language == Language::Terms {
        let as_term = |(sign, span)| (Sign { is_predicate: false, ..sign }, span);
        uses = uses.into_iter().rev().map(as_term).collect();
    }
    let severity = if language == Language::FirstOrder { Severity::Error } else { Severity::Warning };
    let clashes = symbols::clashes(&uses, severity, |span| context.locate(span).line);
    let is_refused = severity == Severity::Error && !clashes.is_empty();
    clashes.into_iter().for_each(|clash| context.diagnose(clash));
    if is_refused { Err(Failure::Reported) } else { Ok(()) }
}

/// Don't-cares and derivations, in a tool that makes nothing of them.
fn unanswered_parts(
    document: &Document,
    language: Language,
    context: &Context,
) -> impl Iterator<Item = Diagnostic> + use<> {
    let mut warnings = Vec::new();
    let has_dont_cares = document.function.as_ref().is_some_and(|function| function.dont_care.is_some());
    if has_dont_cares && language != Language::BooleanFunction {
        let warning = Diagnostic::warning(document.premises[0].span, message!("input.dont-cares"));
        warnings.push(warning.with(Fix::Tool("minimize")));
    }
    let is_judged = context.tool().judges_derivations
        || document.conclusion.is_some()
        || matches!(language, Language::Arithmetic(_));
    if let Some(link) = document.links.first().filter(|_| !is_judged) {
        let mut warning = Diagnostic::warning(link.span(), message!("input.derivation"));
        if let ([line], None) = (&document.premises[..], &document.function) {
            let start = Span::new(line.span.start(), line.span.start());
            warning = warning.with(Fix::replace(message!("fix.as-conclusion"), start, "∴ "));
        }
        if document.formulas().all(Formula::is_quantifier_free) {
            warning.fixes.insert(0, Fix::Tool("table"));
        }
        warnings.push(warning);
    }
    warnings.into_iter()
}
