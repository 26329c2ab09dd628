//! Tests of this topic's tools: a request in, JSON out.

mod modules;
mod oracle;
mod prelude;
mod unifiers;
mod with_maude;
