//! What an adapter works with: the request, the meter, and the report that it is writing.
//!
//! The report is written as the run goes, so whenever a run is stopped its steps so far are there.
//! The answer itself goes in last, together with its check.

use std::cell::{Cell, OnceCell, RefCell, RefMut};

use super::{Options, Request, Setting, Tool};
use crate::check::Check;
use crate::logic::{Notation, Printer};
use crate::report::{self, Action, Edit, Report, Step, Verdict};
use crate::run::{Limit, Meter, Quota, Recorder, Stop};
use crate::text::{Diagnostic, Encoding, Fix, LineIndex, MAX_TEXT_BYTES, Message, Span, message};

/// A displayed formula is cut off after this many bytes.
const ROOM: usize = 4000;

pub struct Context {
    /// Every tool that there is.
    pub tools: &'static [Tool],
    /// The one that is asked for, if it exists.
    tool: Option<&'static Tool>,
    pub text: String,
    pub options: Options,
    /// The names and texts of the files that the text may include.
    pub files: Vec<(String, String)>,
    pub meter: Meter,
    pub quota: Quota,
    pub pager: RefCell<Option<Box<dyn Pager>>>,
    /// The files that can be made of the run so far, by the name of their format.
    exports: RefCell<Vec<(&'static str, Export)>>,
    pub notation: Cell<Notation>,
    encoding: Encoding,
    index: OnceCell<LineIndex>,
    report: RefCell<Report>,
}

type Export = Box<dyn Fn() -> String>;

/// A table that is too long for the report stays with the job, which gives its rows on demand.
pub trait Pager {
    /// As JSON.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only JavaScript asks for them"))]
    fn rows(&mut self, from: usize, count: usize) -> String;

    /// Puts its first rows in a report that is to be a document.
    fn fill(&mut self, report: &mut Report, count: usize);
}

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// The text has errors, which are in the report already.
    Reported,
    Rejected(Diagnostic),
    Stopped(Stop),
    /// The checker disagrees with the engine.
    Refuted,
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Failure {
        Failure::Stopped(Stop::Size(limit))
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Failure {
        Failure::Rejected(error)
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Failure {
        Diagnostic::error(Span::default(), message).into()
    }
}

impl Context {
    pub fn new(tools: &'static [Tool], request: Request) -> Context {
        let tool = tools.iter().find(|tool| tool.name == request.tool);
        let options = Options(request.options);
        let mut report = Report::new(&request.tool);
        report.is_code = tool.is_some_and(|tool| tool.syntax.is_some());
        Context {
            tools,
            tool,
            text: request.text,
            files: request.files,
            meter: Meter::default(),
            quota: Quota::new(options.steps()),
            pager: RefCell::default(),
            exports: RefCell::default(),
            notation: Cell::new(options.display()),
            options,
            encoding: request.encoding,
            index: OnceCell::new(),
            report: RefCell::new(report),
        }
    }

    /// The entry of the tool that is running.
    pub fn tool(&self) -> &'static Tool {
        self.tool.expect("the request is validated before a tool runs")
    }

    pub(super) fn validate(&self) -> Result<&'static Tool, Message> {
        let Some(tool) = self.tool else {
            let known = Vec::from_iter(self.tools.iter().filter(|tool| tool.reads_text).map(Tool::name));
            return Err(message!("request.unknown-tool", name = self.report().tool.as_str(), known = known));
        };
        self.options.validate(&tool.settings().collect::<Vec<_>>())?;
        if self.files.iter().fold(self.text.len(), |sum, (_, text)| sum + text.len()) > MAX_TEXT_BYTES {
            return Err(message!("request.too-long", most = MAX_TEXT_BYTES >> 20));
        }
        if self.encoding == Encoding::Windows1252 {
            let at = self.text.char_indices().find(|(_, c)| !c.is_ascii());
            let span = at.map_or(Span::default(), |(at, c)| Span::new(at, at + c.len_utf8()));
            self.diagnose(Diagnostic::warning(span, message!("file.windows-1252")));
        }
        Ok(tool)
    }

    /// Whether the tool has this option.
    pub fn takes(&self, setting: Setting) -> bool {
        self.tool().settings().any(|known| known.key() == setting.key())
    }

    /// Never hold this across an `await`.
    pub fn report(&self) -> RefMut<'_, Report> {
        self.report.borrow_mut()
    }

    /// Adds a step that the adapter itself takes, if steps are still wanted.
    pub fn record(&self, describe: impl FnOnce() -> Step) {
        Recorder::new(&self.quota, |step| self.report().steps.push(step)).record(describe);
    }

    /// Leaves the first `kept`.
    pub fn take_back_steps(&self, kept: usize) {
        self.quota.refund(self.report().steps.drain(kept..).len());
    }

    /// The file is written only if somebody asks for it.
    pub fn offer(&self, format: &'static str, write: impl Fn() -> String + 'static) {
        self.exports.borrow_mut().push((format, Box::new(write)));
        self.report().exports.get_or_insert_default().push(format);
    }

    pub fn export(&self, format: &str) -> Option<String> {
        self.exports.borrow().iter().find(|(name, _)| *name == format).map(|(_, write)| write())
    }

    /// Prints in the displayed notation.
    pub fn printer(&self) -> Printer {
        Printer::new(self.notation.get()).within(ROOM)
    }

    /// Prints a text that is to be read back. Digital notation would have to be asked for again.
    pub fn text_printer(&self) -> Printer {
        Printer::new(match self.options.display() {
            Notation::Digital => Notation::Unicode,
            notation => notation,
        })
    }

    pub fn locate(&self, bytes: Span) -> report::Span {
        let position = |byte| match byte {
            // Spares the index when a text is refused for its length.
            0 => LineIndex::new("").position("", 0),
            _ => self.index.get_or_init(|| LineIndex::new(&self.text)).position(&self.text, byte),
        };
        let (start, end) = (position(bytes.start()), position(bytes.end()));
        report::Span {
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
            from: start.utf16,
            to: end.utf16,
            bytes,
        }
    }

    /// Where a formula was written, if the user wrote it.
    pub fn source(&self, span: Span) -> Option<report::Span> {
        (span != Span::default()).then(|| self.locate(span))
    }

    pub fn diagnose(&self, Diagnostic { severity, span, message, fixes }: Diagnostic) {
        let fixes = fixes.into_iter().map(|fix| match fix {
            Fix::Edit(label, edits) => {
                let edits = edits
                    .into_iter()
                    .map(|(span, insert)| Edit { span: self.locate(span), insert })
                    .collect();
                report::Fix { label, action: Action::Edit { edits } }
            }
            Fix::Option(label, key, value) => report::Fix { label, action: Action::Option { key, value } },
            Fix::Tool(tool) => {
                let label = message!("fix.tool", title = message!(format!("tool.{tool}.title")));
                report::Fix { label, action: Action::Tool { tool } }
            }
        });
        let located = report::Diagnostic {
            span: self.locate(span),
            severity,
            message: message.to_string(),
            fixes: fixes.collect(),
        };
        self.report().diagnostics.push(located);
    }

    /// Gives the answer, unless the checker has refuted it. `method` says how it was checked.
    pub fn conclude(
        &self,
        verdict: Verdict,
        summary: Message,
        check: Check,
        method: Message,
    ) -> Outcome<RefMut<'_, Report>> {
        let mut report = self.report();
        report.check = Some(match check {
            Check::Confirmed => method,
            Check::TooLarge => message!("check.too-large"),
            Check::Refuted => return Err(Failure::Refuted),
        });
        report.verdict = verdict;
        report.summary = Some(summary);
        report.checked = check == Check::Confirmed;
        Ok(report)
    }

    /// Gives the answer that a search has found nothing, which leaves a checker nothing to go by.
    pub fn conclude_unchecked(&self, verdict: Verdict, summary: Message) -> RefMut<'_, Report> {
        let mut report = self.report();
        report.verdict = verdict;
        report.summary = Some(summary);
        report.checked = false;
        report.check = Some(message!("check.exhausted"));
        report
    }

    /// Gives the verdict `done`, for a result that there is nothing to check in.
    pub fn finish(&self, summary: Message) -> RefMut<'_, Report> {
        let mut report = self.report();
        report.verdict = Verdict::Done;
        report.summary = Some(summary);
        report
    }

    pub(super) fn fail(&self, failure: Failure) {
        match failure {
            Failure::Stopped(stop) => return self.report().give_up(stop),
            Failure::Reported => {}
            Failure::Rejected(error) => self.diagnose(error),
            Failure::Refuted => {
                let tool = self.report().tool.clone();
                *self.report() = Report::new(&tool);
                self.exports.take();
                self.diagnose(Diagnostic::error(Span::default(), message!("check.refuted")));
            }
        }
        self.report().verdict = Verdict::Error;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refuted_answer_becomes_an_internal_error() {
        crate::testing::load_words();
        let context = Context::new(&[], Request::new("cnf", "p"));
        let refused = context.conclude(
            Verdict::Done,
            message!("practice.filled"),
            Check::Refuted,
            message!("check.model"),
        );
        context.fail(refused.expect_err("the answer is not given"));
        let report = context.report();
        assert_eq!(
            (report.verdict, report.checked, report.summary.is_some()),
            (Verdict::Error, false, false)
        );
        assert!(report.diagnostics[0].message.contains("Internal error"));
    }
}
