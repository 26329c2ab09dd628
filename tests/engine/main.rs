//! Tests of what is common to all topics, through the engine's public face. A topic's own are in its `tests/`.

mod architecture;
mod cli;
mod documents;
mod files;
mod jumbles;
mod limits;
mod notation;
mod practice;
mod promises;
mod reading;
#[allow(dead_code, unused_imports, unused_macros, reason = "some of it serves only the topics' tests")]
#[path = "../../src/testing/mod.rs"]
mod testing;
