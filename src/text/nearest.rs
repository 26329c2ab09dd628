//! What was probably meant by a name that is not known.

use super::{Diagnostic, Fix, message};

const MAX_LENGTH: usize = 60;

/// How many letters must be added, removed or changed, whatever their case.
fn distance(a: &str, b: &str) -> usize {
    let b = Vec::from_iter(b.to_lowercase().chars());
    let mut row = Vec::from_iter(0..=b.len());
    for (letter, done) in a.to_lowercase().chars().zip(1..) {
        let mut diagonal = std::mem::replace(&mut row[0], done);
        for at in 0..b.len() {
            let least = (diagonal + usize::from(letter != b[at])).min(row[at] + 1).min(row[at + 1] + 1);
            diagonal = std::mem::replace(&mut row[at + 1], least);
        }
    }
    row[b.len()]
}

impl Diagnostic {
    /// Offers the nearest of the `known` names in place of `written`, if one is near.
    pub fn suggesting<'a>(self, written: &str, known: impl IntoIterator<Item = &'a str>) -> Diagnostic {
        let short = known.into_iter().filter(|name| name.len().max(written.len()) <= MAX_LENGTH);
        match short.map(|name| (distance(written, name), name)).min() {
            Some((distance, name)) if 2 * distance <= written.chars().count() => {
                let fix = Fix::replace(message!("fix.write", text = name), self.span, name);
                self.with(fix)
            }
            _ => self,
        }
    }
}
