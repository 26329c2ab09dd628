//! Methods in which a step is chosen: a rule, and the things on the board that it is applied to.
//! A game accepts every step that its method allows, and says why another is not one.

use crate::report::board::{Kind, Section};
use crate::text::Message;

/// One of a game's rules. As a string, it is the first word of an entry.
pub trait GameRule: Copy + Into<&'static str> + 'static {
    /// What it is applied to.
    fn takes(self) -> &'static [Kind];
}

/// A rule, and the index of each token that it takes.
pub type Move<Rule> = (Rule, Vec<usize>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Model,
    NoModel,
    Filled,
}

pub trait Game {
    type Rule: GameRule;

    fn rules(&self) -> &'static [Self::Rule];

    fn board(&self) -> Vec<Section>;

    /// Says what the move has done, or why it is refused. The tokens are on the board, and the game is not over.
    fn play(&mut self, rule: Self::Rule, tokens: &[usize]) -> Result<Message, Message>;

    /// A good move, while the game is not over.
    fn advice(&self) -> Move<Self::Rule>;

    fn ending(&self) -> Option<Ending>;
}
