//! What the normal-form tools share: rewrites become steps of the report, and are kept for the
//! checker to go through one by one.

use std::cell::{RefCell, RefMut};

use crate::check::{Abbreviations, Check, equivalent};
use crate::logic::{Atoms, Formula, Junction, Notation, Printer, SPELLINGS};
use crate::report::{Change, Report, Step, Verdict};
use crate::run::{Recorder, work};
use crate::text::{Diagnostic, Message, message};
use crate::tool::input::{Input, Language};
use crate::tool::{Context, Outcome, Setting, choice};
use crate::topics::normal_forms::engine::{Definition, Excerpt, Phase, Rewrite, Rewriter};
use crate::topics::normal_forms::report::{self, Definitions};

pub const DETAIL: Setting = choice("detail", &["rewrites", "phases"]);

const SHOWN_DEFINITIONS: usize = 100;

pub struct Derivation<'a> {
    context: &'a Context,
    /// All the input's lines as one formula.
    pub start: Formula,
    /// True in the rows where the result may differ from `start`.
    pub dont_care: Option<Formula>,
    recorded: RefCell<Vec<Rewrite>>,
}

impl<'a> Derivation<'a> {
    pub async fn begin(context: &'a Context, language: Language) -> Outcome<(Derivation<'a>, Atoms)> {
        let input = Input::read(context, language).await?;
        let mut document = input.document(context).await;
        if language == Language::FirstOrder {
            document = document.with_closed_conclusion();
        }
        if let Some(conclusion) = &document.conclusion {
            context.diagnose(Diagnostic::info(conclusion.span, message!("input.conclusion-negated")));
        }
        let start = Formula::join(Junction::And, document.constraints());
        let function = document.function.filter(|_| language == Language::BooleanFunction);
        let dont_care = function.and_then(|function| function.dont_care);
        Ok((Derivation { context, start, dont_care, recorded: RefCell::default() }, input.atoms))
    }

    pub fn rewriter(&self) -> Rewriter<'_> {
        let recorder = Recorder::new(&self.context.quota, |rewrite| {
            let step = phrase(&rewrite, self.context.notation.get(), self.context.printer());
            self.context.report().steps.push(step);
            self.recorded.borrow_mut().push(rewrite);
        });
        Rewriter::new(&self.context.meter, recorder, self.context.options.choice(DETAIL))
    }

    /// Has the result and every recorded step checked, and reports the result.
    pub async fn end(
        self,
        result: &Formula,
        definitions: &[Definition],
        atoms: &Atoms,
        summary: Message,
    ) -> Outcome<RefMut<'a, Report>> {
        let context = self.context;
        context.meter.announce(work!("work.checking"));
        let (names, mut check) =
            check_definitions(context, std::slice::from_ref(&self.start), definitions, atoms).await;
        check = check.max(self.agree(&self.start, result, &names).await);
        check = self.check_steps(check, &names).await;
        let method = match definitions {
            [] if self.dont_care.is_some() => "check.rewrites.dont-cares",
            [] => "check.rewrites",
            _ => "check.definitions",
        };
        let mut report = self.end_with(result, check, summary, message!(method)).await?;
        show_definitions(definitions, atoms, context.printer()).add_to(&mut report);
        Ok(report)
    }

    /// For a result that has been checked already.
    pub async fn end_with(
        self,
        result: &Formula,
        check: Check,
        summary: Message,
        method: Message,
    ) -> Outcome<RefMut<'a, Report>> {
        let check = self.check_steps(check, &Abbreviations::default()).await;
        let displayed = self.context.printer().within(20_000).formula(result);
        let mut report = self.context.conclude(Verdict::Done, summary, check, method)?;
        report.result = Some(Printer::ASCII.formula(result));
        report.displayed_result = Some(displayed);
        Ok(report)
    }

    /// Whether two formulas are equivalent, in the rows that matter.
    async fn agree(&self, p: &Formula, q: &Formula, names: &Abbreviations) -> Check {
        let [p, q] = [p, q]
            .map(|side| Formula::join(Junction::Or, [side].into_iter().chain(&self.dont_care).cloned()));
        equivalent(&p, &q, names, &self.context.meter).await
    }

    /// The phases that move or remove quantifiers are checked as wholes, not here.
    async fn check_steps(&self, mut check: Check, names: &Abbreviations) -> Check {
        let none = Abbreviations::default();
        for Rewrite { phase, before, after, .. } in self.recorded.take() {
            if check == Check::Confirmed && !matches!(phase, Phase::Prenex | Phase::Skolem | Phase::Matrix) {
                let known = if matches!(phase, Phase::Abbreviate | Phase::Clauses) { names } else { &none };
                check = self.agree(&before.formula, &after.formula, known).await;
            }
        }
        check
    }
}

/// Checks that the names are fresh, and that each one's clauses say just what its definition says.
pub async fn check_definitions(
    context: &Context,
    input: &[Formula],
    definitions: &[Definition],
    atoms: &Atoms,
) -> (Abbreviations, Check) {
    let pairs = definitions.iter().map(|definition| (&definition.name, &definition.body));
    let Some(names) = Abbreviations::new(input.iter(), pairs) else {
        return (Abbreviations::default(), Check::Refuted);
    };
    let none = Abbreviations::default();
    let mut check = Check::Confirmed;
    for definition in definitions {
        check = check
            .max(equivalent(&definition.as_iff(), &definition.as_cnf(atoms), &none, &context.meter).await);
    }
    (names, check)
}

pub fn show_definitions(definitions: &[Definition], atoms: &Atoms, printer: Printer) -> Definitions {
    let show = |definition: &Definition| report::Definition {
        name: printer.formula(&definition.name),
        formula: printer.within(300).formula(&definition.body),
        clauses: printer.within(600).formula(&definition.as_cnf(atoms)),
    };
    let rows: Vec<_> = definitions.iter().take(SHOWN_DEFINITIONS).map(show).collect();
    Definitions { hidden: definitions.len() - rows.len(), rows }
}

pub fn phrase(rewrite: &Rewrite, notation: Notation, printer: Printer) -> Step {
    let print = |excerpt: &Excerpt| printer.marked(&excerpt.formula, &excerpt.marks);
    let change = Change::Rewrite {
        before: print(&rewrite.before),
        after: print(&rewrite.after),
        whole: rewrite.before.is_whole,
    };
    let phase: &'static str = rewrite.phase.into();
    let heading = message!(format!("phase.{phase}"));
    let Some(law) = rewrite.law else {
        return Step { rule: phase, title: heading, note: None, phase: None, change };
    };
    let rule: &'static str = law.into();
    let form = law.junction().map_or("form", <&str>::from);
    let statement = in_notation(&message!(format!("law.{rule}.{form}")).to_string(), notation);
    Step {
        rule,
        title: message!(format!("law.{rule}")),
        note: Some(message!("verbatim", text = statement)),
        phase: Some(heading),
        change,
    }
}

/// The catalogue states laws in Unicode. This swaps in the displayed symbols, except for digital
/// notation, whose grammar differs too.
pub fn in_notation(statement: &str, notation: Notation) -> String {
    let respell =
        |text: String, &(symbol, _)| text.replace(Notation::Unicode.spell(symbol), notation.spell(symbol));
    match notation {
        Notation::Unicode | Notation::Digital => statement.into(),
        Notation::Ascii | Notation::Classic => SPELLINGS.iter().fold(statement.into(), respell),
    }
}
