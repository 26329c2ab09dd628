//! Tests of this topic's tools: a request in, JSON out.

mod nets;
mod pnml;
