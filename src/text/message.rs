//! Sentences as data. A [`Message`] is a key and its arguments; the words come from the catalogue
//! that the page uses too, and only when the message is displayed.
//!
//! In a template, `{name}` is an argument and `{name|one|many}` picks a word by a number.
//! Backticks enclose logic, which the page typesets.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use serde::{Serialize, Serializer};

use super::Locale;

/// `message!("parse.unclosed", bracket = "(")`
macro_rules! message {
    ($key:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::text::Message::new($key, vec![$((stringify!($name), $crate::text::Argument::from($value))),*])
    };
}
pub(crate) use message;

#[derive(Clone, Debug)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(type = "string"))]
pub struct Message {
    key: Cow<'static, str>,
    locale: Locale,
    arguments: Vec<(&'static str, Argument)>,
}

#[derive(Clone, Debug)]
pub enum Argument {
    Text(String),
    Number(u64),
    Message(Message),
    /// Shown as "a, b and c".
    List(Vec<Argument>),
}

impl Message {
    #[inline(never)] // There are many hundreds of calls.
    pub fn new(key: impl Into<Cow<'static, str>>, arguments: Vec<(&'static str, Argument)>) -> Message {
        Message { key: key.into(), locale: Locale::current(), arguments }
    }

    pub fn with_numbers(key: &'static str, numbers: impl Iterator<Item = (&'static str, u64)>) -> Message {
        Message::new(key, numbers.map(|(name, number)| (name, number.into())).collect())
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    /// Writes the placeholder whose inside is `hole`, if it names an argument.
    fn fill(&self, hole: &str, f: &mut Formatter) -> Option<fmt::Result> {
        let mut parts = hole.split('|');
        let name = parts.next()?;
        let (_, argument) = self.arguments.iter().find(|(known, _)| *known == name)?;
        Some(match (parts.next(), parts.next()) {
            (Some(one), Some(many)) => f.write_str(if argument.is_one() { one } else { many }),
            _ => self.locale.during(|| argument.fmt(f)),
        })
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let template = self.locale.template(self.key());
        debug_assert!(template.is_some(), "the catalogue has no message {}", self.key);
        let mut rest = template.unwrap_or(self.key());
        while let Some((before, after)) = rest.split_once('{') {
            f.write_str(before)?;
            match after.split_once('}').and_then(|(hole, tail)| Some((self.fill(hole, f)?, tail))) {
                Some((written, tail)) => rest = written.map(|()| tail)?,
                None => rest = f.write_str("{").map(|()| after)?,
            }
        }
        f.write_str(rest)
    }
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Argument {
    fn is_one(&self) -> bool {
        match self {
            Argument::Number(number) => *number == 1,
            Argument::List(items) => items.len() == 1,
            Argument::Text(_) | Argument::Message(_) => true,
        }
    }
}

impl Display for Argument {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Argument::Text(text) => f.write_str(text),
            Argument::Message(message) => message.fmt(f),
            Argument::Number(number @ ..1000) => number.fmt(f),
            Argument::Number(number) => {
                write!(
                    f,
                    "{}{}{:03}",
                    Argument::Number(number / 1000),
                    message!("number.thousands"),
                    number % 1000
                )
            }
            Argument::List(items) => items.iter().enumerate().try_for_each(|(index, item)| match index {
                0 => item.fmt(f),
                _ if index + 1 == items.len() => write!(f, " {} {item}", message!("list.and")),
                _ => write!(f, ", {item}"),
            }),
        }
    }
}

macro_rules! arguments_from {
    ($($type:ty => $make:expr),* $(,)?) => {
        $(impl From<$type> for Argument {
            fn from(value: $type) -> Argument {
                $make(value)
            }
        })*
    };
}

arguments_from! {
    String => Argument::Text,
    &str => |text: &str| Argument::Text(text.into()),
    u64 => Argument::Number,
    u32 => |number: u32| Argument::Number(number.into()),
    usize => |number| Argument::Number(number as u64),
    Message => Argument::Message,
}

impl<T: Into<Argument>> From<Vec<T>> for Argument {
    fn from(items: Vec<T>) -> Argument {
        Argument::List(items.into_iter().map(Into::into).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_and_lists_are_joined() {
        crate::testing::load_words();
        assert_eq!(Argument::from(vec![7u64, 1_000, 16_007_216]).to_string(), "7, 1,000 and 16,007,216");
    }

    #[test]
    fn an_argument_is_never_read_as_a_template() {
        crate::testing::load_words();
        let text = message!("parse.unexpected-character", text = "{text}").to_string();
        assert_eq!(text.matches("{text}").count(), 1);
    }
}
