//! What a tool does when it is given `work`: it judges the student's steps instead of taking its own.
//!
//! Nothing is kept between requests: all the work is judged again, so a link to it proves nothing that is not so.
//! A judge may read the work as `entries`, and if its steps are chosen rather than written, `play` a `game` with them.

mod entries;
mod exercise;
mod game;
mod generator;
mod play;

pub use entries::Entries;
pub use exercise::EXERCISE;
pub use game::{Ending, Game, GameRule, Move};
pub use generator::{Exercise, Generator, proposition, truth_column, variable};
pub use play::play;

use super::{Context, Outcome, Setting};
use crate::logic::{Atom, Formula};
use crate::report::{Judgement, Practice, PracticeSection};
use crate::text::{Message, message};

pub const WORK: Setting = Setting::Text { key: "work" };

/// Nobody works by hand on more symbols than this.
pub const MAX_SYMBOLS: usize = 300;

/// Its connectives, quantifiers, atoms and terms.
pub fn symbol_count(formula: &Formula) -> usize {
    formula.size() + formula.atoms().flat_map(Atom::subterms).count()
}

pub fn require_size(symbols: usize) -> Outcome {
    if symbols > MAX_SYMBOLS {
        return Err(message!("practice.too-many-symbols", most = MAX_SYMBOLS).into());
    }
    Ok(())
}

/// `standing` says how things are after the last step that was accepted.
pub fn conclude(context: &Context, practice: Practice, standing: Message) {
    let summary = match practice.attempts.last().map(|attempt| attempt.judgement) {
        _ if practice.finished => standing,
        None => message!("practice.start", task = practice.task.clone()),
        Some(Judgement::Wrong) => message!("practice.wrong"),
        Some(Judgement::Undecided) => message!("practice.undecided"),
        Some(Judgement::Unchanged) => message!("practice.unchanged"),
        Some(Judgement::Unreadable) => message!("practice.unreadable"),
        Some(Judgement::Right | Judgement::Finished) => standing,
    };
    context.finish(summary).put(PracticeSection { practice });
}
