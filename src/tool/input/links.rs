//! Saying which links of a derivation `A ≡ B ≡ C` fail, and where.

use crate::logic::{Formula, Printer};
use crate::text::{Message, message};

/// More failures than this are not listed.
pub const MAX_FAILURES: usize = 4;

/// The link at `index` fails in `situation`, such as "with `p` true", where its left side has the value `left`.
pub fn phrase_failure(
    links: &[Formula],
    index: usize,
    left: bool,
    situation: Message,
    printer: Printer,
) -> Message {
    let side =
        |wanted: bool| printer.within(120).formula(&links[index].operands()[usize::from(left != wanted)]);
    message!(
        "links.failure",
        number = index + 1,
        count = links.len(),
        situation = situation,
        true_side = side(true),
        false_side = side(false)
    )
}
