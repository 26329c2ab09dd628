//! A truth table that the student fills in.

mod game;

use super::tools::layout;
use crate::text::message;
use crate::tool::input::{Input, Language};
use crate::tool::practice::{Exercise, Generator, play, require_size};
use crate::tool::{Context, Outcome};

const MAX_ATOMS: usize = 6;

pub async fn fill_in(context: &Context, work: &str) -> Outcome {
    let input = Input::read(context, Language::Propositional).await?;
    if input.atoms.len() > MAX_ATOMS {
        return Err(message!("practice.too-many-atoms", most = MAX_ATOMS).into());
    }
    let document = input.document(context).await;
    require_size(document.claim().size())?;
    let (formulas, true_first, symbols) = layout(&document, &context.options);
    let mut table = game::Table::new(&input.atoms, formulas, true_first, symbols, context.printer());
    play(&mut table, work, false, context).await
}

pub fn exercise(generator: &mut Generator) -> Option<Exercise> {
    generator.propositional(generator.level + 1, 2 + generator.level / 2).map(Exercise::of)
}
