//! The TPTP library's languages `fof` and `cnf`. All conjectures together become the conclusion, and
//! every other formula a premise.
//!
//! The engine reads no files. Those that a text includes are handed in with it, and their formulas
//! count as written where the `include` is.

mod formulas;
mod statements;
mod tokens;
mod write;

use formulas::Reader;
use statements::{Statement, statement};
use tokens::{Kind, Scanner};
pub use write::write;

use crate::logic::parse::Parsed;
use crate::logic::{Document, Formula, Junction, Line};
use crate::run::Meter;
use crate::text::{Diagnostic, LineIndex, Message, Span, message};

/// Names and texts of files.
pub type Files = [(String, String)];

type Attempt<T> = Result<T, Box<Diagnostic>>;

/// The last two are the library's old syntax.
const LANGUAGES: [&str; 8] = ["fof", "cnf", "tff", "thf", "tcf", "tpi", "input_formula", "input_clause"];
const MAX_INCLUDES: usize = 1000;

fn error<T>(span: Span, message: Message) -> Attempt<T> {
    Err(Box::new(Diagnostic::error(span, message)))
}

/// Whether the text starts like `fof(name, role,` or `include('`, after any comments. If the role is amiss, the
/// closing `).` tells a statement from an atom such as `cnf(a, b)`.
pub fn recognise(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    let [first, open, name, comma, role, second_comma] = [(); 6].map(|()| scanner.advance());
    let has_role = role.kind == Kind::Word && role.text.len() > 3 && second_comma.text == ",";
    open.text == "("
        && match first.text {
            "include" => name.kind == Kind::Quoted,
            word => LANGUAGES.contains(&word) && comma.text == "," && (has_role || text.contains(").")),
        }
}

/// The names of the files that a text includes itself.
pub fn includes(text: &str) -> Vec<String> {
    let mut scanner = Scanner::new(text);
    let mut names = Vec::new();
    // The last three tokens. The text starts as if a statement had just ended.
    let mut last = ["", "", "."];
    while scanner.peek().kind != Kind::End {
        let token = scanner.advance();
        if last == [".", "include", "("] && token.kind == Kind::Quoted {
            names.push(token.unquoted());
        }
        last = [last[1], last[2], token.text];
    }
    names
}

/// A text that is being read.
struct Source<'a> {
    scanner: Scanner<'a>,
    inclusion: Option<Inclusion<'a>>,
}

struct Inclusion<'a> {
    file: &'a str,
    /// The names of the formulas that are wanted, unless all are, and whether each has been found.
    selection: Option<Vec<(String, bool)>>,
    /// Where the main text includes the file, or the file that includes it.
    place: Span,
}

pub async fn read(text: &str, files: &Files, meter: &Meter) -> Result<Parsed, Diagnostic> {
    let mut sources = vec![Source { scanner: Scanner::new(text), inclusion: None }];
    let mut opened = 0;
    let mut reader = Reader::default();
    let mut premises = Vec::new();
    let mut first_warning = None;
    let mut conjectures = Vec::<Line>::new();
    while let Some(source) = sources.last_mut() {
        if source.scanner.peek().kind == Kind::End {
            if let Some(inclusion) = &source.inclusion {
                inclusion.require_selected()?;
            }
            sources.pop();
            continue;
        }
        let place = source.inclusion.as_ref().map(|inclusion| inclusion.place);
        match statement(&mut source.scanner, &mut reader).map_err(|error| source.in_main_text(*error))? {
            Statement::Formula { name, is_conjecture, formula, span, warning } => {
                meter.spend(4 * formula.size()).await;
                let mut inclusions = sources.iter_mut().rev().filter_map(|source| source.inclusion.as_mut());
                if !inclusions.all(|inclusion| inclusion.select(&name)) {
                    continue;
                }
                let warning =
                    warning.map(|warning| Diagnostic { span: place.unwrap_or(warning.span), ..warning });
                first_warning = first_warning.or(warning);
                let formula = place.map_or(formula.clone(), |place| {
                    formula.fold(|part, operands| part.with_operands(operands).spanning(place))
                });
                let line = Line { label: Some(name), formula, span: place.unwrap_or(span) };
                if is_conjecture {
                    conjectures.push(line);
                } else {
                    premises.push(line);
                }
            }
            Statement::Include { file, selection, span } => {
                let place = place.unwrap_or(span);
                let is_open = sources
                    .iter()
                    .flat_map(|source| &source.inclusion)
                    .any(|inclusion| inclusion.file == file);
                opened += 1;
                if is_open || opened > MAX_INCLUDES {
                    let message = message!("tptp.circular", file = file, most = MAX_INCLUDES);
                    return Err(Diagnostic::error(place, message));
                }
                let Some((file, text)) = files.iter().find(|(name, _)| *name == file) else {
                    return Err(Diagnostic::error(place, message!("tptp.missing", file = file)));
                };
                let selection = selection.map(|names| names.into_iter().map(|name| (name, false)).collect());
                let inclusion = Some(Inclusion { file, selection, place });
                sources.push(Source { scanner: Scanner::new(text), inclusion });
            }
        }
    }
    let conclusion = conjectures.first().map(|first| {
        let formula = Formula::join(Junction::And, conjectures.iter().map(|line| line.formula.clone()));
        Line { formula, ..first.clone() }
    });
    let document = Document { premises, conclusion, ..Document::default() };
    Ok(Parsed { document, diagnostics: Vec::from_iter(first_warning) })
}

impl Source<'_> {
    /// An error in an included file is shown at the `include`.
    fn in_main_text(&self, error: Diagnostic) -> Diagnostic {
        let Some(Inclusion { file, place, .. }) = self.inclusion else { return error };
        let text = self.scanner.text;
        let line = LineIndex::new(text).position(text, error.span.start()).line;
        Diagnostic::error(place, message!("tptp.in-file", file = file, line = line, error = error.message))
    }
}

impl Inclusion<'_> {
    /// Tells whether the formula of this name is wanted, and notes that it has been found.
    fn select(&mut self, name: &str) -> bool {
        let Some(selection) = &mut self.selection else { return true };
        let mut is_wanted = false;
        for (_, is_found) in selection.iter_mut().filter(|(wanted, _)| wanted == name) {
            *is_found = true;
            is_wanted = true;
        }
        is_wanted
    }

    fn require_selected(&self) -> Result<(), Diagnostic> {
        match self.selection.iter().flatten().find(|(_, is_found)| !is_found) {
            Some((name, _)) => Err(Diagnostic::error(
                self.place,
                message!("tptp.absent", file = self.file, name = name.as_str()),
            )),
            None => Ok(()),
        }
    }
}
