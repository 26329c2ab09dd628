//! Tests of this topic's tools: a request in, JSON out.

mod elimination;
mod oracle;
mod practice;
mod smtlib;
