//! Methods in which a step is chosen: a rule, and the things on the board that it is applied to.
//! Each game accepts every step that its method allows, and says why another is not one.

mod board;
mod cdcl;
mod davis_putnam;
mod resolution;
mod table;
mod tableau;

pub use board::{Kind, Section, Token};
pub use cdcl::Cdcl;
pub use davis_putnam::DavisPutnam;
pub use resolution::Resolution;
pub use table::Table;
pub use tableau::Tableau;

use crate::text::Message;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    True,
    False,
    Unit,
    Pure,
    Eliminate,
    Split,
    Backtrack,
    Decide,
    Propagate,
    Analyse,
    Learn,
    Backjump,
    Resolve,
    Saturated,
    Stack,
    Branch,
    Witness,
    Instance,
    Equals,
    Close,
    Open,
}

impl Rule {
    pub fn takes(self) -> &'static [Kind] {
        use Rule::*;
        match self {
            True | False => &[Kind::Cell],
            Unit | Pure | Eliminate | Split | Decide | Propagate | Analyse => &[Kind::Literal],
            Backjump => &[Kind::Level],
            Resolve => &[Kind::Clause, Kind::Clause],
            Stack | Branch | Witness => &[Kind::Line],
            Instance => &[Kind::Line, Kind::Term],
            Equals | Close => &[Kind::Line, Kind::Line],
            Backtrack | Learn | Saturated | Open => &[],
        }
    }
}

/// A rule, and the index of each token that it takes.
pub type Move = (Rule, Vec<usize>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Model,
    NoModel,
    Filled,
}

pub trait Game {
    fn rules(&self) -> &'static [Rule];

    fn board(&self) -> Vec<Section>;

    /// Says what the move has done, or why it is refused. The tokens are on the board, and the game is not over.
    fn play(&mut self, rule: Rule, tokens: &[usize]) -> Result<Message, Message>;

    /// A good move, while the game is not over.
    fn advice(&self) -> Move;

    fn ending(&self) -> Option<Ending>;
}
