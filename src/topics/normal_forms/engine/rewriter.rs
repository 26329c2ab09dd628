//! Applies laws throughout a formula, recording each application and watching the formula's size.

use strum::EnumString;

use super::cursor::{Cursor, Excerpt, Visit};
use super::laws::{Application, Law, Phase};
use crate::logic::Formula;
use crate::run::{Limit, Meter, Recorder, limit, work};

/// A formula may grow to this many nodes, or to a few times its size if it was large to begin with.
const MAX_SIZE: usize = 1_000_000;
const MAX_GROWTH: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Detail {
    Rewrites,
    Phases,
}

/// A step of a derivation: one law, or with no law a whole phase.
pub struct Rewrite {
    pub phase: Phase,
    pub law: Option<Law>,
    pub before: Excerpt,
    pub after: Excerpt,
}

/// The result of a phase, unless the formula grew too large.
pub type Rewritten = Result<Formula, Limit>;

pub struct Rewriter<'a> {
    pub meter: &'a Meter,
    recorder: Recorder<'a, Rewrite>,
    detail: Detail,
    phase: Phase,
}

impl<'a> Rewriter<'a> {
    pub fn new(meter: &'a Meter, recorder: Recorder<'a, Rewrite>, detail: Detail) -> Self {
        Rewriter { meter, recorder, detail, phase: Phase::Simplify }
    }

    pub fn silent(meter: &'a Meter) -> Self {
        Rewriter::new(meter, Recorder::off(), Detail::Rewrites)
    }

    /// Runs one phase of a derivation: `work` walks the formula and leaves the result in focus.
    pub async fn phase(
        &mut self,
        phase: Phase,
        formula: Formula,
        work: impl AsyncFnOnce(&mut Self, &mut Cursor) -> Result<(), Limit>,
    ) -> Rewritten {
        self.meter.announce(work!("work.rewriting"));
        self.phase = phase;
        let mut cursor = Cursor::new(formula.clone());
        work(self, &mut cursor).await?;
        let result = cursor.focus().clone();
        if self.detail == Detail::Phases && result != formula {
            let [before, after] = Cursor::new(formula).excerpts(Vec::new(), &result, Vec::new());
            self.recorder.record(|| Rewrite { phase, law: None, before, after });
        }
        Ok(result)
    }

    /// A phase that applies `laws` at every part for as long as any fits: outermost parts first if
    /// `when` is entering, and innermost first if it is leaving.
    pub async fn everywhere(
        &mut self,
        phase: Phase,
        formula: Formula,
        when: Visit,
        mut laws: impl FnMut(&Cursor) -> Option<Application>,
    ) -> Rewritten {
        let most = MAX_SIZE.max(formula.size() * MAX_GROWTH);
        self.phase(phase, formula, async |rewriter, cursor| {
            while let Some(visit) = cursor.advance() {
                while visit == when
                    && let Some(application) = laws(cursor)
                {
                    rewriter.apply(cursor, application);
                    if cursor.whole_size() > most {
                        return Err(limit!("limit.formula-size", most = most; try "defcnf"));
                    }
                    rewriter.meter.spend(cursor.focus().operands().len()).await;
                }
                rewriter.meter.spend(2).await;
            }
            Ok(())
        })
        .await
    }

    /// Whether the next application would be recorded.
    pub fn is_watched(&self) -> bool {
        self.detail == Detail::Rewrites && self.recorder.is_on()
    }

    pub fn apply(&mut self, cursor: &mut Cursor, Application { law, result, before, after }: Application) {
        if self.detail == Detail::Rewrites {
            self.recorder.record(|| {
                let [before, after] = cursor.excerpts(before, &result, after);
                Rewrite { phase: self.phase, law: Some(law), before, after }
            });
        }
        cursor.replace(result);
    }
}
