//! How engines run: in slices, within limits, telling their steps.
//!
//! An engine is an ordinary `async fn`. It reports its work to a [`Meter`], and every so often that
//! `await` hands control back to whoever drives it. So an algorithm keeps the shape that it has in
//! the textbook, yet can be paused, resumed or dropped. No engine reads a clock.

mod meter;
mod race;
mod recorder;
mod sort;
mod stop;
mod work;

pub use meter::{Meter, finish, poll};
pub use race::{BoxFuture, Runner, counted, race, race_in_turns, within};
pub use recorder::{Quota, Recorder};
pub use sort::{sort_by, sort_by_key};
pub(crate) use stop::limit;
pub use stop::{Limit, LimitKind, MAX_MEMORY_BYTES, Stop};
pub(crate) use work::work;
pub use work::{Priority, Work};
