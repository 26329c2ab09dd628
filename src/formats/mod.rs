//! The file formats of other tools. Each is recognised by its content.

pub mod certificate;
pub mod dimacs;
pub mod net;
pub mod smtlib;
pub mod structure;
pub mod tptp;
