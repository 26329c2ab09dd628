//! Reading the input of an arithmetic tool, and refusing what its theory cannot say.

use num_traits::{One, Signed};

use crate::formats::smtlib;
use crate::logic::parse::NumberSet;
use crate::logic::{
    Atom, Connective, Document, Formula, Junction, Linear, Name, Numbers, Printer, Quantifier, Relation,
    Shape, Term,
};
use crate::text::{Diagnostic, Fix, Span, message};
use crate::tool::input::symbols::find;
use crate::tool::input::{Input, Language, show};
use crate::tool::{Context, Outcome};
use crate::topics::arithmetic::engine::Domain;
use crate::topics::arithmetic::report::OtherNumbersSection;

pub struct Problem {
    pub domain: Domain,
    /// The conjuncts of the premises, and the denied conclusion. Every name in a term is a variable.
    pub constraints: Vec<(Formula, Span)>,
    /// A script's definitions, which hold too and are never to blame.
    pub definitions: Vec<Formula>,
    pub unknowns: Vec<Name>,
    pub propositions: Vec<Name>,
    pub is_script: bool,
    /// Whether it asks for a verdict rather than for a formula.
    pub is_question: bool,
}

fn tool(numbers: Numbers) -> &'static str {
    if numbers == Numbers::Integers { "presburger" } else { "dlo" }
}

fn universe(domain: Domain) -> NumberSet {
    match domain {
        Domain::Naturals => NumberSet::Naturals,
        Domain::Integers => NumberSet::Integers,
        Domain::Rationals => NumberSet::Rationals,
    }
}

impl Problem {
    pub async fn read(context: &Context, domain: Domain) -> Outcome<Problem> {
        let numbers = domain.numbers();
        let other = if numbers == Numbers::Integers { Numbers::Rationals } else { Numbers::Integers };
        let script = if smtlib::recognise(&context.text) {
            Some(smtlib::read(&context.text, &context.meter).await?)
        } else {
            None
        };
        let document: Document = match &script {
            Some(script) if script.has_signed_unknown && domain == Domain::Naturals => {
                let fix = Fix::Option(message!("fix.integers"), "domain", "integers");
                return Err(Diagnostic::error(Span::default(), message!("smt.naturals")).with(fix).into());
            }
            Some(script) => {
                script.warnings.iter().for_each(|warning| context.diagnose(warning.clone()));
                show(context, &script.document, false).await;
                script.document.clone()
            }
            None => {
                Input::read(context, Language::Arithmetic(universe(domain))).await?.document(context).await
            }
        };
        let definitions = script.as_ref().map_or(Vec::new(), |script| script.definitions.clone());
        let objection = |numbers| {
            let atoms = document.formulas().chain(&definitions).flat_map(Formula::subformulas);
            let declared = script
                .as_ref()
                .and_then(|script| script.numbers)
                .filter(|(declared, _)| *declared != numbers);
            let declared = declared
                .map(|(_, span)| Diagnostic::error(span, message!(format!("smt.sort.{}", tool(numbers)))));
            declared.or_else(|| atoms.into_iter().find_map(|atom| objection(atom, numbers, &context.text)))
        };
        // A text that speaks of `ℝ` or `ℤ` is about one of the two only.
        let is_portable = script.is_some() || !document.names_its_numbers;
        let offer = (is_portable && objection(other).is_none()).then(|| tool(other));
        if let Some(error) = objection(numbers) {
            return Err(offer.into_iter().fold(error, |error, tool| error.with(Fix::Tool(tool))).into());
        }
        if let Some(compare_with) = offer {
            context.report().put(OtherNumbersSection { compare_with });
        }

        let mut constraints = Vec::new();
        for (formula, line) in document.constraints().zip(document.lines()) {
            let formula = with_variables(&formula);
            let conjuncts = if script.is_some() { vec![&formula] } else { formula.flattened(Junction::And) };
            for &conjunct in &conjuncts {
                let span = if conjuncts.len() > 1 { conjunct.span() } else { line.span };
                constraints.push((conjunct.clone(), span));
            }
        }
        let whole = Formula::join(Junction::And, constraints.iter().map(|(formula, _)| formula.clone()));
        let propositions =
            whole.atoms().filter(|atom| atom.arguments().is_empty()).map(|atom| Name::from(atom.symbol()));
        let from_formulas = || {
            (
                whole.free_variables(),
                std::collections::BTreeSet::from_iter(propositions).into_iter().collect(),
            )
        };
        let is_script = script.is_some();
        let is_question = script.is_some() || document.conclusion.is_some();
        let (unknowns, propositions) =
            script.map_or_else(from_formulas, |script| (script.unknowns, script.propositions));
        Ok(Problem { domain, constraints, definitions, unknowns, propositions, is_script, is_question })
    }

    /// All that must hold, for a reader who knows only the integers.
    pub fn with_domain_spelt_out(&self) -> Vec<Formula> {
        let relativise = |formula: &Formula, mut operands: Vec<Formula>| {
            if let Shape::Quantified(quantifier, name, _) = formula.shape()
                && let Some(member) = self.domain.membership(name)
            {
                operands[0] = match quantifier {
                    Quantifier::Forall => Formula::binary(Connective::Implies, member, operands[0].clone()),
                    Quantifier::Exists => Formula::join(Junction::And, [member, operands[0].clone()]),
                };
            }
            formula.with_operands(operands)
        };
        let formulas = self
            .definitions
            .iter()
            .chain(self.constraints.iter().map(|(formula, _)| formula))
            .map(|formula| formula.fold(relativise));
        self.unknowns.iter().filter_map(|name| self.domain.membership(name)).chain(formulas).collect()
    }
}

/// What the parser took for constants are variables here.
pub fn with_variables(formula: &Formula) -> Formula {
    let as_variable = |term: &Term| {
        if let Term::Function(name, _) = term { Some(Term::Variable(name.clone())) } else { None }
    };
    formula.map_atoms(&|atom| Shape::Atom(atom.replace(&as_variable)))
}

/// Why the theory has no such atom, if it has not.
pub fn objection(formula: &Formula, numbers: Numbers, source: &str) -> Option<Diagnostic> {
    let Shape::Atom(atom) = formula.shape() else { return None };
    let refuse = |key, name: &str, term: Option<&Term>| {
        let printer = Printer::ASCII.within(60);
        let text = term.map(|term| printer.cut(printer.term(term))).unwrap_or_default();
        Some(Diagnostic::error(
            find(name, 0, formula.span(), source),
            message!(key, name = name, text = text),
        ))
    };
    let Atom::Relation(relation, sides) = atom else {
        return atom.arguments().first().and_then(|_| refuse("arithmetic.predicate", atom.symbol(), None));
    };
    for side in sides.iter() {
        let is_point = |term: &Term| {
            term.arguments().is_empty()
                || matches!(term, Term::Negative(inner) if matches!(**inner, Term::Numeral(_)))
        };
        match Linear::of(side) {
            Err(Term::Function(name, _)) => return refuse("arithmetic.function", name, None),
            Err(Term::Numeral(text)) => return refuse("arithmetic.no-number", text, None),
            _ if numbers == Numbers::Rationals && !is_point(side) => {
                return refuse("arithmetic.no-operations", side.symbol()?, None);
            }
            Err(product) => return refuse("arithmetic.product", "*", Some(product)),
            Ok((_, denominator)) if numbers == Numbers::Integers && !denominator.is_one() => {
                let fraction = side.subterms().find(|term| {
                    Linear::of(term).is_ok_and(|(_, denominator)| !denominator.is_one())
                        && term.arguments().is_empty()
                });
                return refuse("arithmetic.fraction", fraction?.symbol()?, None);
            }
            Ok(_) => {}
        }
    }
    let is_modulus = || {
        Linear::of(&sides[0])
            .is_ok_and(|(modulus, _)| modulus.terms.is_empty() && modulus.constant.is_positive())
    };
    match relation {
        Relation::Divides if numbers == Numbers::Rationals => {
            refuse("arithmetic.no-operations", "divides", None)
        }
        Relation::Divides if !is_modulus() => refuse("arithmetic.modulus", "divides", None),
        _ => None,
    }
}
