//! Reading a model. `parse` makes a tree of the text, and `resolve` gives each name its meaning by `types`. The result
//! is a `model` whose formulas are in `relational` logic, and whose commands each have a `scope`.

pub mod model;
mod parse;
pub mod relational;
mod resolve;
pub mod scope;
pub mod types;

pub use model::{Command, Model, Role};
pub use parse::{parse, parse_expression};
pub use resolve::Resolver;
pub use scope::Scope;
