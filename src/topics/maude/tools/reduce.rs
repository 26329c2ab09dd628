//! The command `reduce`.

use super::{ANSWER_ROOM, Answer, REWRITES, Task};
use crate::report::{self, Change, Verdict};
use crate::run::work;
use crate::text::{Span, message};
use crate::tool::Outcome;
use crate::topics::maude::engine::rewriting::{Rewriter, Step};
use crate::topics::maude::syntax::module::{Printer, Term, Variables};

impl Task<'_> {
    pub(super) async fn reduce(self, term: &Term) -> Outcome {
        let mut rewriter = Rewriter::new(self.module, Variables::Constants);
        let mut steps = self.recorder(move |step| self.rewrite(step));
        let most = self.context.options.count(REWRITES);
        let meter = &self.context.meter;
        meter.announce(work!("work.rewriting"));
        let result = rewriter.reduce(term, most, meter, &mut steps).await?;
        meter.announce(work!("work.checking"));
        let mut checker = self.checker(&rewriter, Variables::Constants).await?;
        let check = checker.reduces(term, &result, self.checker_steps(), meter).await.into();
        let key = if result == *term { "summary.reduced.already" } else { "summary.reduced" };
        let summary = message!(key, sort = self.signature.sorts.name(result.sort()));
        let mut answer = Answer::new(Verdict::Done, summary, Some((check, message!("check.reduced"))));
        if self.signature.sorts.is_kind(result.sort()) {
            answer.remarks.push(message!("remark.only-a-kind"));
        }
        if rewriter.has_compared_variables {
            answer.remarks.push(message!("remark.variables-compared"));
        }
        self.publish(Answer {
            result: Some(Printer::new(self.signature, ANSWER_ROOM).term(&result)),
            ..answer
        })
    }

    pub(super) fn rewrite(&self, Step { paths, instance }: Step) -> report::Step {
        // Of a long term, only the part around the redex is shown.
        let outer = (0..paths[0].len().min(paths[1].len()))
            .find(|&at| paths.iter().all(|path| path[at].size() <= 120));
        let start = outer.unwrap_or(paths[0].len().min(paths[1].len()) - 1);
        let [before, after] = paths.each_ref().map(|path| self.printer().marking(&path[start..]));
        let change = Change::Rewrite { before, after, whole: start == 0 };
        let Some(instance) = instance else {
            return report::Step::new("built-in", message!("rule.built-in"), None, change);
        };
        let (variables, values): (Vec<_>, Vec<_>) = instance.bindings.into_iter().unzip();
        let bindings =
            Vec::from_iter(self.bindings(&variables, &values).map(|binding| format!("`{binding}`")));
        let span = self.module.equations[instance.equation].span;
        let equation = self.equation(instance.equation);
        let place = match span == Span::default() {
            true => message!("maude.built-in"),
            false => message!("maude.on-line", line = self.context.locate(span).line.to_string()),
        };
        let note = message!(
            if bindings.is_empty() { "maude.used" } else { "maude.used-with" },
            place = place,
            bindings = bindings
        );
        report::Step::new("equation", message!("rule.equation", equation = equation), Some(note), change)
    }
}
