//! Reading Maude's functional modules, and the commands after them.
//!
//! `tokens` and `outline` cut the text into statements, `imports` gathers those of one module, and `sorts`
//! and `declarations` make a signature of them. Only then can terms be read, by `mixfix` and `terms`, with
//! the `vocabulary` of that signature. `module` has what results, which the engines and the checker work on.

mod declarations;
mod imports;
mod mixfix;
pub mod module;
mod outline;
mod sorts;
mod terms;
mod tokens;
mod vocabulary;

use std::rc::Rc;

use imports::{NAT, find};
use outline::{Unit, outline};
use terms::{misfit, terms};
use tokens::{Phrase, tokens, unsupported};
use vocabulary::Vocabulary;

use self::module::{Builtin, Equation, Module, Printer, Term};
use crate::text::{Diagnostic, Span, message};

const MAX_BYTES: usize = 1 << 20;
const MAX_MODULES: usize = 50;

pub enum Question {
    Reduce(Term),
    Unify(Vec<[Term; 2]>),
    Solve(Vec<[Term; 2]>),
}

pub struct Command {
    pub module: Rc<Module>,
    pub question: Question,
    pub span: Span,
}

/// The commands, and warnings. A command is about the module that was last declared or named before it.
pub fn read(text: &str) -> Result<(Vec<Command>, Vec<Diagnostic>), Diagnostic> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::error(Span::default(), message!("request.too-long", most = MAX_BYTES >> 20)));
    }
    let prelude_tokens = tokens(include_str!("prelude.maude"));
    let tokens = tokens(text);
    let mut units = outline(&prelude_tokens)?.modules;
    let outline = outline(&tokens)?;
    if let Some(unit) = outline.modules.get(MAX_MODULES) {
        return Err(Diagnostic::error(
            unit.name.span,
            message!("maude.too-many.modules", most = MAX_MODULES),
        ));
    }
    units.extend(outline.modules);
    let names_numbers =
        tokens.iter().any(|token| matches!(token.text.rsplit(':').next(), Some("Nat" | "NzNat")));
    let modules = (0..units.len()).map(|index| module(&units, index, names_numbers).map(Rc::new));
    let modules = modules.collect::<Result<Vec<_>, _>>()?;
    let vocabularies =
        modules.iter().zip(&units).map(|(module, unit)| Vocabulary::new(&module.signature, unit, false));
    let vocabularies = vocabularies.collect::<Result<Vec<_>, _>>()?;

    let mut commands = Vec::new();
    let mut warnings = Vec::new();
    // The module that a command has named, and the one that had been declared last at that point.
    let mut named = None;
    for (before, mut phrase) in outline.commands {
        let span = phrase.lead.span.to(phrase.span());
        if phrase.lead.text.starts_with("irred") {
            phrase.expect("unify")?;
        }
        let verb = &*phrase.lead.text;
        let latest = NAT + before;
        let names_module = phrase.word(2) == ":" && phrase.eat("in");
        if names_module {
            named = Some((find(&units[..=latest], phrase.name()?)?, latest));
            phrase.expect(":")?;
        }
        let current = named.filter(|&(_, then)| then == latest).map_or(latest, |(index, _)| index);
        let mut read_in = |index: usize| {
            question(&vocabularies[index], verb, phrase, &mut warnings).map(|question| (index, question))
        };
        let (index, question) = match read_in(current) {
            // Maude would give up here, though it is clear which module is meant.
            Err(error) if !names_module && current != latest => read_in(latest).map_err(|_| error)?,
            outcome => outcome?,
        };
        commands.push(Command { module: modules[index].clone(), question, span });
    }
    Ok((commands, warnings))
}

fn question(
    vocabulary: &Vocabulary,
    verb: &str,
    phrase: Phrase,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Question, Diagnostic> {
    let mut fit = |phrase: Phrase, term: &Term| check_sorts(vocabulary, term, phrase.span(), warnings);
    if verb.starts_with("red") {
        let [term] = terms(vocabulary, [phrase])?;
        return fit(phrase, &term).map(|()| Question::Reduce(term));
    }
    let mut equations = Vec::new();
    for phrases in conjuncts(phrase)? {
        let sides = terms(vocabulary, phrases)?;
        phrases.into_iter().zip(&sides).try_for_each(|(phrase, side)| fit(phrase, side))?;
        equations.push(sides);
    }
    Ok(if verb == "solve" { Question::Solve(equations) } else { Question::Unify(equations) })
}

fn module(units: &[Unit], index: usize, names_numbers: bool) -> Result<Module, Diagnostic> {
    let parts = imports::parts(units, index, names_numbers)?;
    let as_declared =
        Vec::from_iter((0..=index).filter(|part| parts.contains(part)).map(|part| &units[part]));
    let built_in = parts.iter().filter(|&&part| part <= NAT).count();
    let signature = declarations::signature(&as_declared, built_in)?;
    let mut equations = Vec::new();
    for part in parts {
        let is_built_in = part <= NAT;
        let vocabulary = Vocabulary::new(&signature, &units[part], is_built_in)?;
        for statement in units[part].statements_of(&["eq"]) {
            let read = equation(&vocabulary, statement)?;
            if let Some(operator) = read.left.operator().filter(|_| !is_built_in) {
                operator.is_defined.set(true);
            }
            equations.push(Equation { span: if is_built_in { Span::default() } else { read.span }, ..read });
        }
    }
    Ok(Module { signature, equations })
}

fn equation(vocabulary: &Vocabulary, mut phrase: Phrase) -> Result<Equation, Diagnostic> {
    let span = phrase.lead.span.to(phrase.span());
    if [phrase.word(0), phrase.word(2), phrase.word(3)] == ["[", "]", ":"] {
        phrase = phrase.around(3)[1];
    }
    if let Some(at) = phrase.positions("[").last().filter(|_| phrase.word(phrase.tokens.len() - 1) == "]") {
        match phrase.word(at + 1) {
            "owise" | "otherwise" => return Err(unsupported(phrase.tokens[at + 1].span, "otherwise")),
            word @ ("nonexec" | "print" | "metadata") => {
                return Err(Diagnostic::error(
                    phrase.tokens[at + 1].span,
                    message!("maude.attribute", text = word),
                ));
            }
            "variant" | "label" => phrase = phrase.around(at)[0],
            _ => {}
        }
    }
    if let Some(at) = phrase.positions("if").last().filter(|&at| {
        phrase.positions("fi").all(|end| end < at)
            && vocabulary.named("if").is_empty()
            && phrase.positions("then").all(|then| then < at)
    }) {
        return Err(unsupported(phrase.tokens[at].span, "conditions"));
    }
    let sides = phrase.split("=")?;
    let [left, right] = terms(vocabulary, sides)?;
    if left
        .operator()
        .is_none_or(|head| matches!(head.builtin, Some(Builtin::Successor | Builtin::True | Builtin::False)))
    {
        return Err(Diagnostic::error(sides[0].span(), message!("maude.left-side")));
    }
    if let Some(variable) = right.variables().find(|variable| !left.mentions(variable)) {
        let error = message!("maude.unbound", text = Printer::new(vocabulary.signature, 100).term(variable));
        return Err(Diagnostic::error(sides[1].span(), error));
    }
    Ok(Equation { left, right, span })
}

/// The sides of `T =? U /\ …`.
fn conjuncts(mut phrase: Phrase) -> Result<Vec<[Phrase; 2]>, Diagnostic> {
    let mut all = Vec::new();
    loop {
        let [left, rest] = phrase.split("=?")?;
        let Some(next) = rest.positions("=?").next() else {
            all.push([left, rest]);
            return Ok(all);
        };
        let between = rest.around(next)[0];
        let cut = between.positions("/\\").last().map_or_else(|| between.split("/\\").map(|_| 0), Ok)?;
        let [right, later] = rest.around(cut);
        all.push([left, right]);
        phrase = later;
    }
}

/// A part with only a kind may gain a sort when its calls are reduced, or in some instances.
fn check_sorts(
    vocabulary: &Vocabulary,
    term: &Term,
    span: Span,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let signature = vocabulary.signature;
    let lacks_sort = |subterm: &Term| signature.sorts.is_kind(subterm.sort());
    for part in
        term.subterms().filter(|subterm| lacks_sort(subterm) && !subterm.arguments().iter().any(lacks_sort))
    {
        let is_value = |argument: &Term| {
            argument.subterms().filter_map(Term::operator).all(|operator| operator.is_constructor())
        };
        // `modExp` has only a kind until it is calculated.
        let is_misfit =
            part.builtin() != Some(Builtin::ModularPower) && part.arguments().iter().all(is_value);
        if let Some(operator) = part.operator().filter(|_| is_misfit) {
            let flaw = misfit(signature, std::slice::from_ref(operator), part.arguments());
            if part.is_ground() {
                return Err(Diagnostic::error(span, flaw));
            }
            warnings.push(Diagnostic::warning(span, flaw));
        }
    }
    Ok(())
}
