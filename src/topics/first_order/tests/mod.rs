//! Tests of this topic's tools: a request in, JSON out.

mod oracle;
mod practice;
mod steps;
mod tools;
mod tptp;
