//! The file formats that several topics read. Each is recognised by its content.

pub mod dimacs;
pub mod smtlib;
pub mod tptp;
