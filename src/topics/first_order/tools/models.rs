//! A finite model: checked, and shown as tables and a graph.

use super::theory::{Theory, without_unequal};
use crate::formats::tptp;
use crate::logic::{Atom, Element, Notation, Printer, Sign, Structure, Symbol, Term, tuples};
use crate::report::{Grid, ModelSection, Verdict};
use crate::run::work;
use crate::text::message;
use crate::tool::input::links;
use crate::tool::{Context, Outcome};
use crate::topics::first_order::check::is_true_in;
use crate::topics::first_order::engine::evaluation::Evaluator;
use crate::topics::first_order::report::{self, Arrows, StructureSection};
use crate::topics::first_order::syntax::structure;

/// The most elements in a drawing, and the most rows and columns in a table.
const MAX_DRAWN: usize = 10;
const MAX_ROWS: usize = 32;

impl Theory {
    pub async fn satisfiable(&self, model: Structure, context: &Context) -> Outcome {
        if self.is_propositional() {
            let values = self
                .input
                .atoms
                .iter()
                .map(|atom| Sign::of_atom(atom).is_some_and(|it| model.value(&it, &[]) == 1));
            return self.input.satisfiable(context, &Vec::from_iter(values));
        }
        context.meter.announce(work!("work.checking"));
        let evaluator = Evaluator { structure: &model, meter: &context.meter };
        let mut holds = true;
        for sentence in &self.sentences {
            holds &=
                is_true_in(sentence, &model, &context.meter).await && evaluator.evaluate(sentence).await.0;
        }
        let (verdict, key) = match self.input.premises() {
            Some(0) => (Verdict::Invalid, "summary.countermodel.no-premises"),
            Some(_) => (Verdict::Invalid, "summary.countermodel"),
            None => (Verdict::Sat, "summary.model"),
        };
        let mut failures = Vec::new();
        for (index, link) in self.document.links.iter().enumerate() {
            let sides = [0, 1].map(|side| without_unequal(&link.operands()[side]));
            // With a free variable, the sides may differ for some of its values only.
            if failures.len() < links::MAX_FAILURES && link.free_variables().is_empty() {
                let left = is_true_in(&sides[0], &model, &context.meter).await;
                if left != is_true_in(&sides[1], &model, &context.meter).await {
                    let situation = message!("links.in-structure");
                    failures.push(links::phrase_failure(
                        &self.document.links,
                        index,
                        left,
                        situation,
                        context.printer(),
                    ));
                }
            }
        }
        let summary = message!(key, size = model.size(), premises = self.document.premises.len());
        let figure = report::Structure {
            text: Some(self.for_evaluate(&model, context)),
            ..figure(&model, context.printer())
        };
        let mut report = context.conclude(verdict, summary, holds.into(), message!("check.structure"))?;
        report.remarks.extend(failures);
        if model.size() > 1 {
            report.remarks.push(message!("remark.smallest"));
        }
        report.put(ModelSection::undisplayed(diagram(&model)));
        report.put(StructureSection { structure: figure, is_given: false });
        Ok(())
    }

    fn for_evaluate(&self, model: &Structure, context: &Context) -> String {
        let printer = Printer::new(Notation::Unicode);
        let structure = structure::write(model);
        if !tptp::recognise(&context.text) {
            return format!("{structure}\n{}", context.text);
        }
        let premises = self.document.premises.iter().map(|line| printer.formula(&line.formula));
        let conclusion = self
            .document
            .conclusion
            .iter()
            .map(|it| format!("{} {}", printer.symbol(Symbol::Turnstile), printer.formula(&it.formula)));
        premises.chain(conclusion).fold(structure, |text, line| text + "\n" + &line)
    }
}

fn elements(structure: &Structure, tuple: &[Element]) -> Vec<Term> {
    tuple.iter().map(|&it| Term::Variable(structure.domain[it as usize].clone())).collect()
}

fn print(printer: Printer, sign: &Sign, arguments: Vec<Term>) -> String {
    if sign.is_predicate {
        printer.atom(&Atom::apply(&sign.name, arguments))
    } else {
        printer.term(&Term::apply(&sign.name, arguments))
    }
}

/// Each atom over the elements with its value, and each value of a function as a true equation.
fn diagram(structure: &Structure) -> impl Iterator<Item = (String, bool)> {
    structure.tables.iter().flat_map(move |(sign, table)| {
        tuples(sign.arity, structure.size()).zip(table).map(move |(tuple, &value)| {
            let cell = print(Printer::ASCII, sign, elements(structure, &tuple));
            if sign.is_predicate {
                (cell, value == 1)
            } else {
                (format!("{cell} = {}", structure.domain[value as usize]), true)
            }
        })
    })
}

pub fn figure(structure: &Structure, printer: Printer) -> report::Structure {
    let size = structure.size();
    let name = |element: Element| structure.domain[element as usize].to_string();
    let of_arity = |arity: usize| structure.tables.iter().filter(move |(sign, _)| sign.arity == arity);
    let cell = |sign: &Sign, value: Element| {
        if sign.is_predicate {
            message!(if value == 1 { "table.true" } else { "table.false" }).to_string()
        } else {
            name(value)
        }
    };
    let heading = |sign: &Sign| {
        print(
            printer,
            sign,
            ["x", "y"].iter().take(sign.arity).map(|&it| Term::Variable(it.into())).collect(),
        )
    };
    let grid = |top: Vec<String>, rows: &mut dyn Iterator<Item = Vec<String>>, count: usize| {
        (count > 0).then(|| Grid {
            rows: [top].into_iter().chain(rows.take(MAX_ROWS)).collect(),
            hidden: count.saturating_sub(MAX_ROWS),
        })
    };
    let row = |first: String, rest: &mut dyn Iterator<Item = String>| {
        Vec::from_iter([first].into_iter().chain(rest.take(MAX_ROWS)))
    };
    let listed = || vec![String::new(), message!("structure.value").to_string()];

    // A numeral that names itself is left out.
    let constants = || of_arity(0).filter(|(sign, table)| cell(sign, table[0]) != *sign.name);
    let mut tables = vec![grid(
        listed(),
        &mut constants().map(|(sign, it)| vec![heading(sign), cell(sign, it[0])]),
        constants().count(),
    )];
    let mut by_element =
        (0..size).map(|at| row(name(at), &mut of_arity(1).map(|(sign, it)| cell(sign, it[at as usize]))));
    let count = of_arity(1).next().map_or(0, |_| size as usize);
    tables.push(grid(
        row("x".into(), &mut of_arity(1).map(|(sign, _)| heading(sign))),
        &mut by_element,
        count,
    ));
    for (sign, table) in structure.tables.iter().filter(|(sign, _)| sign.arity >= 2).take(MAX_ROWS) {
        tables.push(if sign.arity == 2 {
            let mut rows = table
                .chunks(size as usize)
                .zip(0..)
                .map(|(values, at)| row(name(at), &mut values.iter().map(|&it| cell(sign, it))));
            grid(row(heading(sign), &mut (0..size).map(name)), &mut rows, size as usize)
        } else {
            let mut rows = tuples(sign.arity, size)
                .zip(table)
                .map(|(at, &it)| vec![print(printer, sign, elements(structure, &at)), cell(sign, it)]);
            grid(listed(), &mut rows, table.len())
        });
    }

    let labels = |element: Element| {
        let named = constants().filter(|(sign, table)| !sign.is_predicate && table[0] == element);
        let having = of_arity(1).filter(|(sign, table)| sign.is_predicate && table[element as usize] == 1);
        named.chain(having).take(8).map(|(sign, _)| sign.name.to_string()).collect()
    };
    let arrows =
        structure.tables.iter().filter(|(sign, _)| sign.arity == 1 + usize::from(sign.is_predicate)).map(
            |(sign, table)| {
                let pair = |(tuple, &value): (Vec<Element>, &Element)| {
                    if sign.is_predicate {
                        (value == 1).then(|| (tuple[0], tuple[1]))
                    } else {
                        Some((tuple[0], value))
                    }
                };
                Arrows {
                    symbol: sign.name.to_string(),
                    pairs: tuples(sign.arity, size).zip(table).filter_map(pair).collect(),
                }
            },
        );
    let is_drawn = size as usize <= MAX_DRAWN;
    report::Structure {
        domain: (0..size).map(name).collect(),
        tables: tables.into_iter().flatten().collect(),
        labels: (0..size).filter(|_| is_drawn).map(labels).collect(),
        arrows: arrows.take(if is_drawn { 6 } else { 0 }).collect(),
        text: None,
    }
}
