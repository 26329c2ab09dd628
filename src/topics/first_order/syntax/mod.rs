//! The one language that is this topic's own: finite structures. Formulas and TPTP are read in the base.

pub mod structure;
