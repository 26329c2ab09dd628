//! Counts an engine's work, and pauses the engine each time a slice of it is done.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use super::Work;

/// A unit is roughly one node or literal visited, so a slice takes a millisecond or so.
const SLICE: usize = 20_000;

#[derive(Default)]
pub struct Meter {
    spent: Cell<usize>,
    /// What was spent in earlier slices.
    earlier: Cell<u64>,
    work: Cell<Work>,
}

impl Meter {
    /// Accounts for `units` of work, and pauses here if the slice is used up.
    pub async fn spend(&self, units: usize) {
        self.spent.set(self.spent.get().saturating_add(units));
        poll_fn(|_| {
            if self.spent.get() < SLICE {
                return Poll::Ready(());
            }
            self.earlier.set(self.total());
            self.spent.set(0);
            Poll::Pending
        })
        .await
    }

    /// Lets this many turns go by, in a race.
    pub async fn pass(&self, turns: usize) {
        for _ in 0..turns {
            let mut has_waited = false;
            poll_fn(
                |_| if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending },
            )
            .await;
        }
    }

    /// All the work so far. Unlike time, it is the same in every run.
    pub fn total(&self) -> u64 {
        self.earlier.get().saturating_add(self.spent.get() as u64)
    }

    /// Says what the engine is doing, unless that would interrupt more important news.
    pub fn announce(&self, work: Work) {
        if work.may_replace(self.work.get()) {
            self.work.set(work);
        }
    }

    pub fn work(&self) -> Work {
        self.work.get()
    }
}

/// Runs one slice. Engines wait for nothing but their turn, so nobody needs waking.
pub fn poll<T>(engine: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Poll<T> {
    engine.poll(&mut Context::from_waker(Waker::noop()))
}

/// Runs an engine to its end without a pause, so the work must be small.
pub fn finish<T>(engine: impl Future<Output = T>) -> T {
    let mut engine = std::pin::pin!(engine);
    loop {
        if let Poll::Ready(answer) = poll(engine.as_mut()) {
            return answer;
        }
    }
}
