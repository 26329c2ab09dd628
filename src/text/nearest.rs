//! What was probably meant by a name that is not known.

use super::{Diagnostic, Fix, message};

const MAX_LENGTH: usize = 60;

impl Diagnostic {
    /// Offers the nearest of the `known` names in place of `written`, if one is near.
    pub fn suggesting<'a>(self, written: &str, known: impl IntoIterator<Item = &'a str>) -> Diagnostic {
        let lowercase = written.to_lowercase();
        let distance = |name: &str| strsim::levenshtein(&lowercase, &name.to_lowercase());
        let short = known.into_iter().filter(|name| name.len().max(written.len()) <= MAX_LENGTH);
        match short.map(|name| (distance(name), name)).min() {
            Some((distance, name)) if 2 * distance <= written.chars().count() => {
                let fix = Fix::replace(message!("fix.write", text = name), self.span, name);
                self.with(fix)
            }
            _ => self,
        }
    }
}
