//! Tests of this topic's tools: a request in, JSON out.

mod practice;
mod properties;
mod steps;
