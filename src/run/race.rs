//! Several engines at once, taking turns, and engines on a budget. Slices are counted in work, so the
//! outcome is the same on every machine.

use std::cell::Cell;
use std::collections::VecDeque;
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::task::Poll;

/// What an `async fn` gives, behind a pointer.
pub type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

/// An engine that gives `None` has given up.
pub type Runner<'a, T> = BoxFuture<'a, Option<T>>;

/// The first answer, or `None` if all give up. They have a slice each, starting with the first.
pub async fn race<T>(runners: Vec<Runner<'_, T>>) -> Option<T> {
    race_in_turns(runners, 1).await
}

/// The same, with so many slices to a turn.
pub async fn race_in_turns<T>(runners: Vec<Runner<'_, T>>, turn: usize) -> Option<T> {
    let mut runners = VecDeque::from(runners);
    let mut used = 0;
    poll_fn(|context| {
        while let Some(runner) = runners.front_mut() {
            match runner.as_mut().poll(context) {
                Poll::Ready(None) => (_, used) = (runners.pop_front(), 0),
                Poll::Ready(answer) => return Poll::Ready(answer),
                Poll::Pending => {
                    used = (used + 1) % turn;
                    runners.rotate_left(usize::from(used == 0));
                    return Poll::Pending;
                }
            }
        }
        Poll::Ready(None)
    })
    .await
}

/// Adds the slices that the engine takes to `count`, as it goes.
pub async fn counted<T>(count: &Cell<u64>, engine: impl Future<Output = T>) -> T {
    let mut engine = pin!(engine);
    poll_fn(|context| {
        count.set(count.get() + 1);
        engine.as_mut().poll(context)
    })
    .await
}

/// Gives `None` if the engine needs more slices than these.
pub async fn within<T>(mut slices: u64, engine: impl Future<Output = T>) -> Option<T> {
    let mut engine = pin!(engine);
    poll_fn(|context| match engine.as_mut().poll(context) {
        Poll::Ready(answer) => Poll::Ready(Some(answer)),
        Poll::Pending if slices == 0 => Poll::Ready(None),
        Poll::Pending => {
            slices -= 1;
            Poll::Pending
        }
    })
    .await
}
