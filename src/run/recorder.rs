//! The step recorder. An engine describes each step in a closure, which runs only if the step is
//! wanted: past the cap, or with recording off, a step costs one comparison.

use std::cell::Cell;

/// How many more steps a run may record, shared by all its recorders.
pub struct Quota {
    left: Cell<usize>,
    exceeded: Cell<bool>,
}

impl Quota {
    pub fn new(steps: usize) -> Quota {
        Quota { left: Cell::new(steps), exceeded: Cell::new(false) }
    }

    /// Whether some step went unrecorded.
    pub fn exceeded(&self) -> bool {
        self.exceeded.get()
    }

    /// For steps that were recorded when there was room, and are no longer wanted.
    pub fn refund(&self, steps: usize) {
        self.left.set(self.left.get() + steps);
        self.exceeded.set(false);
    }

    fn take(&self) -> bool {
        match self.left.get() {
            0 => self.exceeded.set(true),
            left => self.left.set(left - 1),
        }
        !self.exceeded.get()
    }
}

type Sink<'a, Step> = Box<dyn FnMut(Step) + 'a>;

pub struct Recorder<'a, Step>(Option<(&'a Quota, Sink<'a, Step>)>);

impl<'a, Step> Recorder<'a, Step> {
    pub fn new(quota: &'a Quota, sink: impl FnMut(Step) + 'a) -> Self {
        Recorder(Some((quota, Box::new(sink))))
    }

    pub fn off() -> Self {
        Recorder(None)
    }

    /// Whether it is worth preparing anything for the next step.
    pub fn is_on(&self) -> bool {
        self.0.as_ref().is_some_and(|(quota, _)| !quota.exceeded())
    }

    pub fn record(&mut self, describe: impl FnOnce() -> Step) {
        if let Some((quota, sink)) = &mut self.0
            && quota.take()
        {
            sink(describe());
        }
    }
}
