//! What a tool is. Its [entry](Tool) states all its properties, and its adapter reads the text, runs an engine, has the
//! answer checked and writes the report, all through a [`Context`].

mod context;
mod entry;
pub mod input;
mod options;
pub mod practice;
mod request;

pub use context::{Context, Failure, Outcome, Pager};
pub(crate) use entry::adapter;
pub use entry::{Practice, Semantics, Tool};
pub use options::{COMMAND, COMMON, Options, Setting, VARIABLES, choice};
pub use request::Request;

/// Runs the tool that the context names, and leaves its answer in the context's report.
pub async fn answer(context: &Context) {
    let outcome = match context.validate() {
        Ok(tool) => tool.run(context).await,
        Err(message) => Err(Failure::from(message)),
    };
    if let Err(failure) = outcome {
        context.fail(failure);
    }
}
