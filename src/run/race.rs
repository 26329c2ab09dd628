//! Several engines at once, taking turns a slice each. Slices are counted in work, so the same one
//! always wins.

use std::collections::VecDeque;
use std::future::poll_fn;
use std::pin::Pin;
use std::task::Poll;

/// An engine that gives `None` has given up.
pub type Runner<'a, T> = Pin<Box<dyn Future<Output = Option<T>> + 'a>>;

/// The first answer, or `None` if all give up. The first runner has the first slice.
pub async fn race<T>(runners: Vec<Runner<'_, T>>) -> Option<T> {
    let mut runners = VecDeque::from(runners);
    poll_fn(|context| {
        while let Some(mut runner) = runners.pop_front() {
            match runner.as_mut().poll(context) {
                Poll::Ready(None) => {}
                Poll::Ready(answer) => return Poll::Ready(answer),
                Poll::Pending => {
                    runners.push_back(runner);
                    return Poll::Pending;
                }
            }
        }
        Poll::Ready(None)
    })
    .await
}
