//! The one language that is this topic's own: finite structures. Formulas are read by `logic`, and TPTP
//! by `formats`.

mod scanner;
pub mod structure;
