//! The TPTP library's languages `fof` and `cnf`. Conjectures become the conclusion, and every other
//! formula a premise.
//!
//! The engine reads no files. Those that a text includes are handed in with it, and their formulas
//! count as written where the `include` is.

mod formulas;
mod tokens;
mod write;

use formulas::Reader;
use tokens::{Kind, Scanner};
pub use write::write;

use crate::logic::{Document, Formula, Junction, Line};
use crate::run::Meter;
use crate::text::{Diagnostic, LineIndex, Span, message};

/// Names and texts of files.
pub type Files = [(String, String)];

const LANGUAGES: [&str; 6] = ["fof", "cnf", "tff", "thf", "tcf", "tpi"];
const MAX_INCLUDES: usize = 1000;

/// Whether the text starts like `fof(name, role,` or `include('`, after any comments.
pub fn recognise(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    let [first, open, name, comma, role, second_comma] = [(); 6].map(|()| scanner.advance());
    let is_role = role.kind == Kind::Word && role.text.len() > 3;
    open.text == "("
        && match first.text {
            "include" => name.kind == Kind::Quoted,
            word => LANGUAGES.contains(&word) && comma.text == "," && is_role && second_comma.text == ",",
        }
}

/// The names of the files that a text includes itself.
pub fn includes(text: &str) -> Vec<String> {
    let (mut scanner, mut names, mut last) = (Scanner::new(text), Vec::new(), [".", "", ""]);
    last.rotate_left(1);
    while scanner.peek().kind != Kind::End {
        let token = scanner.advance();
        names.extend((last == [".", "include", "("] && token.kind == Kind::Quoted).then(|| token.unquoted()));
        last = [last[1], last[2], token.text];
    }
    names
}

/// A text that is being read.
struct Source<'a> {
    scanner: Scanner<'a>,
    /// For an included file: its name, the formulas wanted of it, and where the main text includes it.
    included: Option<(&'a str, Option<Vec<String>>, Span)>,
}

pub async fn read(text: &str, files: &Files, meter: &Meter) -> Result<Document, Diagnostic> {
    let (mut sources, mut opened) = (vec![Source { scanner: Scanner::new(text), included: None }], 0);
    let (mut document, mut conjectures, mut reader) =
        (Document::default(), Vec::<Line>::new(), Reader::default());
    while let Some(Source { scanner, included }) = sources.last_mut() {
        if scanner.peek().kind == Kind::End {
            sources.pop();
            continue;
        }
        let place = included.as_ref().map(|it| it.2);
        let statement = reader.statement(scanner).map_err(|error| match included {
            None => *error,
            Some((file, _, place)) => {
                let line = LineIndex::new(scanner.text).position(scanner.text, error.span.start()).line;
                Diagnostic::error(
                    *place,
                    message!("tptp.in-file", file = *file, line = line, error = error.message),
                )
            }
        })?;
        match statement {
            Statement::Formula { name, .. } if sources.iter().any(|it| it.leaves_out(&name)) => {}
            Statement::Formula { name, is_conjecture, formula, span } => {
                meter.spend(4 * formula.size()).await;
                let formula = place.map_or(formula.clone(), |place| {
                    formula.fold(|it, operands| it.with_operands(operands).spanning(place))
                });
                let line = Line { label: Some(name), formula, span: place.unwrap_or(span) };
                if is_conjecture { &mut conjectures } else { &mut document.premises }.push(line);
            }
            Statement::Include { file, selection, span } => {
                let (place, is_open) = (place.unwrap_or(span), |it: &Source| {
                    it.included.as_ref().is_some_and(|it| it.0 == file)
                });
                opened += 1;
                let (name, text) = match files.iter().find(|(name, _)| *name == file) {
                    _ if opened > MAX_INCLUDES || sources.iter().any(is_open) => {
                        Err(message!("tptp.circular", file = file.as_str(), most = MAX_INCLUDES))
                    }
                    found => found.ok_or_else(|| message!("tptp.missing", file = file.as_str())),
                }
                .map_err(|message| Diagnostic::error(place, message))?;
                sources
                    .push(Source { scanner: Scanner::new(text), included: Some((name, selection, place)) });
            }
        }
    }
    document.conclusion = conjectures.first().map(|first| {
        let formula = Formula::join(Junction::And, conjectures.iter().map(|line| line.formula.clone()));
        Line { formula, ..first.clone() }
    });
    Ok(document)
}

impl Source<'_> {
    fn leaves_out(&self, name: &String) -> bool {
        matches!(&self.included, Some((_, Some(wanted), _)) if !wanted.contains(name))
    }
}

enum Statement {
    Formula { name: String, is_conjecture: bool, formula: Formula, span: Span },
    Include { file: String, selection: Option<Vec<String>>, span: Span },
}
