//! DIMACS CNF as it is found in the wild: comments anywhere, clauses across lines, a header that
//! miscounts, a missing last zero, and SATLIB's closing lines `%` and `0`.

use std::fmt::Write;

use crate::logic::{Atoms, Clauses, Literal, Printer, Variable, remove_duplicates};
use crate::run::Meter;
use crate::text::{Diagnostic, Span, is_line_break, message};

/// Every variable costs memory in each solver and an entry in the model, whether used or not.
pub const MAX_VARIABLES: usize = 2_000_000;

/// A comment starts with one of these, and runs to the end of its line.
const COMMENT: [char; 4] = ['c', 'C', '%', '#'];
/// Formats with a header of the same kind, whose lines mean something else.
const RELATED_FORMATS: [&str; 8] = ["wcnf", "gcnf", "inccnf", "cnf+", "knf", "dnf", "sat", "edge"];

#[derive(Default)]
pub struct Dimacs {
    pub variables: usize,
    pub clauses: Clauses,
    /// The span of each clause.
    pub spans: Vec<Span>,
    pub warnings: Vec<Diagnostic>,
}

/// Whether the first line that is not a comment is a header.
pub fn recognise(text: &str) -> bool {
    let mut header = lines(text).find(|line| has_content(line)).unwrap_or_default().split_whitespace();
    let is_format = |format: &str| format.eq_ignore_ascii_case("cnf") || RELATED_FORMATS.contains(&format);
    header.next() == Some("p") && header.next().is_some_and(is_format)
}

fn has_content(line: &str) -> bool {
    !line.is_empty() && !line.starts_with(COMMENT)
}

fn before_comment<'a>(words: impl Iterator<Item = &'a str>) -> impl Iterator<Item = &'a str> {
    words.take_while(|word| !word.starts_with(COMMENT))
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_start_matches('\u{feff}').split(is_line_break).map(str::trim)
}

pub async fn read(text: &str, meter: &Meter) -> Result<Dimacs, Diagnostic> {
    let span_of = |part: &str| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Span::new(start, start + part.len())
    };
    let mut file = Dimacs::default();
    let mut lines = lines(text).skip_while(|line| !line.starts_with('p'));
    let header = lines.next().expect("the text was recognised");
    let mut words = header.split_whitespace().skip(1);
    if let Some(format) = words.next().filter(|format| RELATED_FORMATS.contains(format)) {
        return Err(Diagnostic::error(span_of(format), message!("dimacs.format", name = format)));
    }
    let counts: Vec<&str> = before_comment(words).take(3).collect();
    let [variables, clauses] = counts[..] else {
        return Err(Diagnostic::error(span_of(header), message!("dimacs.header")));
    };
    let declared_variables = number(variables, span_of(variables), MAX_VARIABLES)?;
    let declared_clauses = number(clauses, span_of(clauses), usize::MAX)?;
    file.variables = declared_variables;

    let mut clause = Vec::new();
    let mut extent = None::<Span>;
    let mut lines = lines.filter(|line| !line.is_empty()).peekable();
    while let Some(line) = lines.next() {
        // This `0` is no empty clause. A `%` with words after it is a comment, unless all the clauses have come.
        let may_close = line == "%" || (line.starts_with('%') && file.clauses.len() == declared_clauses);
        if may_close && lines.next_if_eq(&"0").is_some() {
            if let Some(ignored) = lines.find(|line| has_content(line)) {
                file.warnings.push(Diagnostic::warning(span_of(ignored), message!("dimacs.after-end")));
            }
            break;
        }
        for word in before_comment(line.split_whitespace()) {
            let span = span_of(word);
            let whole = extent.map_or(span, |start| start.to(span));
            let digits = word.strip_prefix(['-', '−', '–']);
            match number(digits.unwrap_or(word), span, MAX_VARIABLES)? {
                0 => {
                    file.clauses.push(&clause);
                    file.spans.push(whole);
                    clause.clear();
                    extent = None;
                }
                variable => {
                    if variable > declared_variables && file.variables == declared_variables {
                        file.warnings.push(Diagnostic::warning(
                            span,
                            message!("dimacs.undeclared", declared = declared_variables),
                        ));
                    }
                    file.variables = file.variables.max(variable);
                    clause.push(Variable::new(variable - 1).literal(digits.is_none()));
                    extent = Some(whole);
                }
            }
            meter.spend(1).await;
        }
    }
    if let Some(unfinished) = extent {
        file.clauses.push(&clause);
        file.spans.push(unfinished);
    }
    if file.clauses.len() != declared_clauses {
        let message = message!("dimacs.count", declared = clauses, found = file.clauses.len());
        file.warnings.push(Diagnostic::warning(span_of(clauses), message));
    }
    Ok(file)
}

/// Comments at the top say which atom each number stands for.
pub fn write(clauses: &Clauses, variables: usize, names: Option<&Atoms>) -> String {
    let mut text = String::new();
    for (atom, number) in names.into_iter().flat_map(Atoms::iter).zip(1..) {
        _ = writeln!(text, "c {number} {}", Printer::ASCII.atom(atom));
    }
    _ = writeln!(text, "p cnf {variables} {}", clauses.len());
    for clause in clauses.iter() {
        write_numbers(&mut text, numbers(clause));
    }
    text
}

/// The numbers of a clause's literals, each once: to a proof checker that counts the open literals, `1 1 0` is
/// no unit clause.
pub fn numbers(clause: &[Literal]) -> impl Iterator<Item = i64> + use<> {
    let mut literals = clause.to_vec();
    remove_duplicates(&mut literals);
    literals.into_iter().map(Literal::number)
}

/// A line of numbers, ended by a zero.
pub fn write_numbers(text: &mut String, numbers: impl Iterator<Item = i64>) {
    for number in numbers {
        _ = write!(text, "{number} ");
    }
    text.push_str("0\n");
}

fn number(digits: &str, span: Span, most: usize) -> Result<usize, Diagnostic> {
    let append = |value: usize, byte: u8| {
        byte.is_ascii_digit().then(|| value.saturating_mul(10).saturating_add(usize::from(byte - b'0')))
    };
    match digits.bytes().try_fold(0, append).filter(|_| !digits.is_empty()) {
        None => Err(Diagnostic::error(span, message!("dimacs.not-a-number"))),
        Some(value) if value <= most => Ok(value),
        _ => Err(Diagnostic::error(span, message!("dimacs.too-many-variables", most = most))),
    }
}
