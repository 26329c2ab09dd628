//! The user's text: places in it, what we have to say about it, and how files become text.

mod decode;
mod diagnostic;
mod excerpt;
mod locale;
mod message;
mod nearest;
mod span;

pub use decode::{Encoding, decode};
pub use diagnostic::{Diagnostic, Fix, Severity};
pub use excerpt::{excerpt, truncate};
pub use locale::{Catalogue, Locale};
pub(crate) use message::message;
pub use message::{Argument, Message};
pub use span::{LineIndex, Span, is_line_break};

/// The longest text that any tool reads, in bytes.
pub const MAX_TEXT_BYTES: usize = 64 << 20;

/// How deep brackets, operators and terms may nest, in every language that Tollens reads.
pub const MAX_NESTING: usize = 1000;
