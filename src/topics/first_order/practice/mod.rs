//! Practice in first-order logic: prenex and Skolem forms line by line, and the game of growing a tableau. The
//! `provers` that judge the lines serve the normal forms too.

mod exercise;
mod provers;
mod tableau;
mod tasks;
mod unskolemize;

pub use exercise::{prenex_exercise, skolem_exercise, tableau_exercise};
pub use provers::Provers;
pub use tasks::{prenex, skolem};

use self::tableau::Tableau;
use super::tools::{theory, truth_tree};
use crate::tool::input::{Input, Language};
use crate::tool::practice::{play, require_size, symbol_count};
use crate::tool::{Context, Outcome};

pub async fn tableau(context: &Context, work: &str) -> Outcome {
    let document = Input::read(context, Language::FirstOrder).await?.document(context).await;
    require_size(symbol_count(&document.claim()))?;
    let mut game = Tableau::new(&theory::sentences(&document), context.printer());
    play(&mut game, work, document.conclusion.is_some(), context).await?;
    truth_tree::draw(&game.nodes, document.premises.len(), context);
    context.take_back_steps(0);
    Ok(())
}
