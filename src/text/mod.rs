//! The user's text: places in it, what we have to say about it, and how files become text.

mod decode;
mod diagnostic;
mod message;
mod nearest;
mod span;
mod tongue;

pub use decode::{Encoding, decode};
pub use diagnostic::{Diagnostic, Fix, Severity};
pub(crate) use message::message;
pub use message::{Argument, Message};
pub use span::{LineIndex, Span, is_line_break};
pub use tongue::Tongue;

/// The longest text that any tool reads, in bytes.
pub const MAX_TEXT_BYTES: usize = 64 << 20;
