//! Options: what each tool accepts, and what a request asked for.

use std::str::FromStr;

use serde::Serialize;

use crate::logic::Notation;
use crate::logic::parse::Dialect;
use crate::text::{Diagnostic, Fix, Locale, Message, Span, message};

/// An option that a tool has.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Setting {
    /// The first value is the default.
    Choice {
        key: &'static str,
        #[cfg_attr(target_arch = "wasm32", tsify(type = "string[]"))]
        values: &'static [&'static str],
    },
    Count {
        key: &'static str,
        default: usize,
    },
    /// A count that has no default.
    Bound {
        key: &'static str,
        #[serde(skip_serializing_if = "Option::is_none")]
        most: Option<usize>,
    },
    Text {
        key: &'static str,
    },
    /// Unlimited by default.
    Duration {
        key: &'static str,
    },
}

pub const fn choice(key: &'static str, values: &'static [&'static str]) -> Setting {
    Setting::Choice { key, values }
}

const STEPS: Setting = Setting::Count { key: "steps", default: 1000 };
const SECONDS: Setting = Setting::Duration { key: "seconds" };
/// How the text is read. The name of a displayed notation is accepted too, and sets `display`.
const NOTATION: Setting = choice("notation", &["auto", "digital", "strict", "unicode", "ascii", "classic"]);
const DISPLAY: Setting = choice("display", &["auto", "unicode", "ascii", "classic", "digital"]);
const LANG: Setting = choice("lang", &["en", "es"]);
/// How `A ≡ B ≡ C` is read.
const CHAIN: Setting = choice("chain", &["nested", "derivation"]);

/// Which unbound names are variables, for the tools to which that matters.
pub const VARIABLES: Setting = choice("variables", &["auto", "u-z", "lowercase", "capitals"]);

/// For a text with several commands: the one that is wanted, from 0.
pub const COMMAND: Setting = Setting::Bound { key: "command", most: None };

/// The options of every tool.
pub const COMMON: &[Setting] = &[STEPS, SECONDS, NOTATION, DISPLAY, LANG, CHAIN];

impl Setting {
    pub(super) fn key(&self) -> &'static str {
        match self {
            Setting::Choice { key, .. } | Setting::Count { key, .. } | Setting::Bound { key, .. } => key,
            Setting::Text { key } | Setting::Duration { key } => key,
        }
    }

    pub(super) fn usage(&self) -> String {
        match self {
            Setting::Choice { key, values } => format!("{key}={}", values.join("|")),
            Setting::Text { key } => format!("{key}=TEXT"),
            _ => format!("{}=N", self.key()),
        }
    }

    fn validate(&self, value: &str) -> Result<(), Message> {
        match *self {
            Setting::Choice { key, values } if !values.contains(&value) => {
                Err(message!("option.not-a-choice", key = key, value = value, values = values.to_vec()))
            }
            Setting::Count { key, .. } | Setting::Bound { key, .. } if value.parse::<u64>().is_err() => {
                Err(message!("option.not-a-count", key = key, value = value))
            }
            Setting::Bound { key, most: Some(most) }
                if !value.parse().is_ok_and(|count: usize| count <= most) =>
            {
                Err(message!("option.too-large", key = key, most = most))
            }
            Setting::Duration { key } if duration(value).is_none() => {
                Err(message!("option.not-a-duration", key = key, value = value))
            }
            _ => Ok(()),
        }
    }
}

/// A number of seconds, such as `2`, `.5`, `1e-3` or `inf`. The standard library would round the last
/// digit better, with 12 kB of tables that the page would have to download.
fn duration(text: &str) -> Option<f64> {
    let text = text.strip_prefix('+').unwrap_or(text);
    if text.eq_ignore_ascii_case("inf") || text.eq_ignore_ascii_case("infinity") {
        return Some(f64::INFINITY);
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mut digits = whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(10).map(f64::from));
    let first = digits.next()??;
    let number = digits.try_fold(first, |number, digit| Some(10.0 * number + digit?))?;
    let exponent = exponent.parse::<i32>().ok()?.saturating_sub_unsigned(fraction.len() as u32);
    Some(if number == 0.0 { 0.0 } else { number * 10f64.powi(exponent) })
}

/// The options as given. The last of several values for one key counts.
pub struct Options(pub Vec<(String, String)>);

impl Options {
    pub fn validate(&self, settings: &[&Setting]) -> Result<(), Message> {
        self.0.iter().try_for_each(|(key, value)| {
            match settings.iter().find(|setting| setting.key() == key) {
                Some(setting) => setting.validate(value),
                None => {
                    let known: Vec<&str> = settings.iter().map(|setting| setting.key()).collect();
                    Err(message!("option.unknown", key = key.as_str(), known = known))
                }
            }
        })
    }

    fn given(&self, setting: Setting) -> Option<&str> {
        self.0.iter().rfind(|(key, _)| key == setting.key()).map(|(_, value)| value.as_str())
    }

    /// The value of a choice, if a `T` has that name. None is named `auto`.
    pub fn chosen<T: FromStr>(&self, setting: Setting) -> Option<T> {
        let Setting::Choice { values, .. } = setting else { return None };
        self.given(setting).unwrap_or(values[0]).parse().ok()
    }

    /// For a choice of which every value names a `T`.
    pub fn choice<T: FromStr>(&self, setting: Setting) -> T {
        self.chosen(setting).expect("options are validated before a tool runs")
    }

    pub fn is(&self, setting: Setting, value: &str) -> bool {
        self.chosen::<String>(setting).is_some_and(|chosen| chosen == value)
    }

    pub fn count(&self, setting: Setting) -> usize {
        let Setting::Count { default, .. } = setting else { return 0 };
        self.bound(setting).unwrap_or(default)
    }

    pub fn bound(&self, setting: Setting) -> Option<usize> {
        Some(self.given(setting)?.parse::<u64>().ok()?.try_into().unwrap_or(usize::MAX))
    }

    pub fn has(&self, setting: Setting) -> bool {
        self.given(setting).is_some()
    }

    pub fn text(&self, setting: Setting) -> &str {
        self.given(setting).unwrap_or_default()
    }

    /// The command that is picked out of `count`, if one is. `error_key` says that there is no such command.
    pub fn command(&self, count: usize, error_key: &'static str) -> Result<Option<usize>, Diagnostic> {
        match self.bound(COMMAND) {
            Some(index) if index >= count => {
                let error =
                    Diagnostic::error(Span::default(), message!(error_key, index = index, count = count));
                Err(error.with(Fix::Option(message!("fix.first-command"), "command", "0")))
            }
            picked => Ok(picked),
        }
    }

    pub fn steps(&self) -> usize {
        self.count(STEPS)
    }

    pub fn seconds(&self) -> Option<f64> {
        duration(self.given(SECONDS)?)
    }

    pub fn locale(&self) -> Locale {
        self.chosen(LANG).unwrap_or_default()
    }

    pub fn display(&self) -> Notation {
        self.chosen(DISPLAY).or(self.chosen(NOTATION)).unwrap_or(Notation::Unicode)
    }

    pub fn dialect(&self) -> Dialect {
        let strict = self.is(NOTATION, "strict").then(|| self.display());
        Dialect {
            digital: self.is(NOTATION, "digital") || strict == Some(Notation::Digital),
            strict,
            variables: self.chosen(VARIABLES),
            chains_are_derivations: self.is(CHAIN, "derivation"),
            ..Dialect::default()
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_duration_is_read_as_the_standard_library_reads_it() {
        for text in "0 7 +2 0.25 .5 3. 1e-7 2.5E3 0e999 1e999 inf Infinity -1 NaN . e1 1e 1.2.3 1,5 1s"
            .split(' ')
            .chain([""])
        {
            match (super::duration(text), text.parse::<f64>().ok().filter(|seconds| *seconds >= 0.0)) {
                (Some(ours), Some(theirs)) => {
                    assert!(ours == theirs || (ours / theirs - 1.0).abs() < 1e-12, "{text}")
                }
                (ours, theirs) => assert_eq!(ours, theirs, "{text}"),
            }
        }
    }
}
