//! Why a run has no answer, in words.

use super::Cause;
use crate::run::{MAX_MEMORY_BYTES, Stop};
use crate::text::{Message, message};

pub fn reason_for(stop: Stop) -> Message {
    explain(stop).1
}

/// Also the tools that may cope, if a size was to blame.
pub(super) fn explain(stop: Stop) -> (Cause, Message, Option<&'static [&'static str]>) {
    match stop {
        Stop::Stopped => (Cause::Stopped, message!("stop.stopped"), None),
        Stop::Time => (Cause::Time, message!("stop.time"), None),
        Stop::Memory => (Cause::Memory, message!("stop.memory", most = MAX_MEMORY_BYTES >> 30), None),
        Stop::Conflicts(most) => (Cause::Conflicts, message!("stop.conflicts", most = most), None),
        Stop::Size(limit) => {
            let reason = Message::with_numbers(limit.kind.key, limit.numbers());
            (Cause::Size, reason, Some(limit.kind.try_instead))
        }
    }
}
