//! Work that is a list of entries, parted by `;` or line ends. Each is a step, or `?` for a hint.

use crate::report::{Attempt, Practice};
use crate::text::{Message, message};

const MAX_STEPS: usize = 2000;
const MAX_HINT_LEVEL: usize = 3;

pub struct Entries<'a> {
    pub steps: Vec<&'a str>,
    /// How many hints are asked for after each step. The first count is for before any.
    hints: Vec<usize>,
}

impl<'a> Entries<'a> {
    pub fn parse(work: &'a str) -> Result<Entries<'a>, Message> {
        let mut entries = Entries { steps: Vec::new(), hints: vec![0] };
        for entry in work.split([';', '\n', '\r']).map(str::trim).filter(|entry| !entry.is_empty()) {
            if entry == "?" {
                entries.hints[entries.steps.len()] += 1;
            } else if entries.steps.len() == MAX_STEPS {
                return Err(message!("practice.too-long", most = MAX_STEPS));
            } else {
                entries.steps.push(entry);
                entries.hints.push(0);
            }
        }
        Ok(entries)
    }

    /// The report on this work, with an attempt for each step, and as yet no hint or board.
    pub fn judged(&self, task: Message, attempts: Vec<Attempt>, finished: bool) -> Practice {
        Practice {
            task,
            attempts,
            finished,
            hints_used: self.hints.iter().sum(),
            hint: None,
            lines: None,
            rules: Vec::new(),
            board: Vec::new(),
        }
    }

    /// The level of the hint that is due, if one is. Hints add up until a step is accepted.
    pub fn hint_level(&self, practice: &Practice) -> Option<usize> {
        let last_accepted = practice.attempts.iter().rposition(|attempt| attempt.judgement.is_accepted());
        let asked: usize = self.hints[last_accepted.map_or(0, |last| last + 1)..].iter().sum();
        (asked > 0 && !practice.finished).then_some(asked.min(MAX_HINT_LEVEL))
    }
}
