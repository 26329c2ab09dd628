//! A student's work, judged, and what they can do next.

use serde::Serialize;

use super::board::{self, Kind};
use super::{Occasion, Outline, Report, Section};
use crate::logic::Piece;
use crate::text::{Message, message};

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PracticeSection {
    /// With the option `work`: what became of it, and what can be done next.
    pub practice: Practice,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Practice {
    pub task: Message,
    /// One for each entry of the work that is no request for a hint.
    pub attempts: Vec<Attempt>,
    pub finished: bool,
    pub hints_used: usize,
    /// If the work ends with requests for one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<Hint>,
    /// Where lines are written: the first, and the last that was accepted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lines: Option<[String; 2]>,
    /// Where steps are chosen.
    pub rules: Vec<Choice>,
    pub board: Vec<board::Section>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Attempt {
    /// As it is in the work, and as it was understood.
    pub entry: String,
    pub shown: Message,
    pub judgement: Judgement,
    /// The names of its laws or of its mistake, for programs.
    pub rules: Vec<&'static str>,
    pub title: Message,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<Message>,
    /// Where an entry cannot be read, in characters from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Judgement {
    /// It is right, and there is more to do.
    Right,
    Finished,
    Wrong,
    Undecided,
    Unchanged,
    Unreadable,
}

impl Judgement {
    pub fn is_accepted(self) -> bool {
        matches!(self, Judgement::Right | Judgement::Finished)
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Hint {
    /// 1 says where, 2 by which rule, and 3 gives the step.
    pub level: usize,
    pub text: Message,
    /// The last line with the place marked, or else the things on the board to look at.
    pub pieces: Vec<Piece>,
    pub picks: Vec<(Kind, String)>,
    /// At level 3, the entry that takes the step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub entry: Option<String>,
}

/// An entry is its name, and then the name of a token of each kind that it takes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Choice {
    pub name: &'static str,
    pub title: Message,
    pub about: Message,
    pub takes: Vec<Kind>,
}

impl Section for PracticeSection {
    fn write(&self, outline: &mut Outline, _: &Report) {
        let rows = self.practice.attempts.iter().map(|attempt| {
            let mark = if attempt.judgement.is_accepted() { "✓" } else { "×" };
            let note = attempt.note.as_ref().map(|note| format!(" — {note}")).unwrap_or_default();
            vec![mark.into(), attempt.shown.to_string(), format!("{}{note}", attempt.title)]
        });
        outline.list("heading.work", rows);
        outline.list("heading.hint", self.practice.hint.iter().map(|hint| vec![hint.text.to_string()]));
    }

    fn shown_before_answer(&self, _: Occasion) -> &'static [&'static str] {
        &["practice"]
    }
}

impl Attempt {
    pub fn new(
        entry: &str,
        shown: Message,
        judgement: Judgement,
        title: Message,
        note: Option<Message>,
    ) -> Attempt {
        Attempt { entry: entry.into(), shown, judgement, rules: Vec::new(), title, note, column: None }
    }

    pub fn unreadable(entry: &str, why: Message) -> Attempt {
        let shown = message!("verbatim", text = entry.chars().take(200).collect::<String>());
        Attempt::new(entry, shown, Judgement::Unreadable, message!("judged.unreadable"), Some(why))
    }
}
