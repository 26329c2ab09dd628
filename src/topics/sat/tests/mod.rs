//! Tests of this topic's tools: a request in, JSON out.

mod blame;
mod certificates;
mod dimacs;
mod generators;
mod practice;
mod properties;
mod steps;
