//! Tests of this topic's tools: a request in, JSON out.

mod analyzer;
mod models;
