//! The topics, in the order of a course. A topic may use those before it, and nothing else in the crate names one.

pub mod registry;

registry::topics! {
    table: table::TOOLS,
    normal_forms: normal_forms::tools::<first_order::practice::Provers>(),
    sat: sat::TOOLS,
    first_order: first_order::TOOLS,
    arithmetic: arithmetic::TOOLS,
    alloy: alloy::TOOLS,
    petri: petri::TOOLS,
    maude: maude::TOOLS,
    sets: sets::TOOLS,
}
