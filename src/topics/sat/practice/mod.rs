//! Games on clauses, in which the student chooses each step of DP, DPLL, CDCL or resolution.

mod cdcl;
mod davis_putnam;
mod exercise;
mod resolution;
mod writer;

use std::rc::Rc;

pub use exercise::{refuting_exercise, solving_exercise};

use self::cdcl::Cdcl;
use self::davis_putnam::DavisPutnam;
use self::resolution::Resolution;
use super::tools::Problem;
use crate::logic::{Literal, has_complementary_pair, remove_duplicates};
use crate::text::message;
use crate::tool::practice::play;
use crate::tool::{Context, Outcome};

const MAX_CLAUSES: usize = 60;

pub async fn dp(context: &Context, work: &str) -> Outcome {
    davis_putnam(context, work, false).await
}

pub async fn dpll(context: &Context, work: &str) -> Outcome {
    davis_putnam(context, work, true).await
}

async fn davis_putnam(context: &Context, work: &str, may_split: bool) -> Outcome {
    let (problem, clauses) = read_clauses(context).await?;
    let mut game = DavisPutnam::new(clauses, may_split, &problem.input.atoms, context.printer());
    play(&mut game, work, problem.input.premises().is_some(), context).await
}

pub async fn cdcl(context: &Context, work: &str) -> Outcome {
    let (problem, clauses) = read_clauses(context).await?;
    let mut game = Cdcl::new(clauses, &problem.input.atoms, context.printer());
    play(&mut game, work, problem.input.premises().is_some(), context).await
}

pub async fn resolution(context: &Context, work: &str) -> Outcome {
    let (problem, clauses) = read_clauses(context).await?;
    let mut game = Resolution::new(clauses, &problem.input.atoms, context.printer());
    play(&mut game, work, problem.input.premises().is_some(), context).await
}

/// The clauses have no repeated literals, and none is a tautology.
async fn read_clauses(context: &Context) -> Outcome<(Rc<Problem>, Vec<Vec<Literal>>)> {
    let problem = Problem::read(context).await?;
    if problem.clauses().len().max(problem.variables()) > MAX_CLAUSES {
        return Err(message!("practice.too-many-clauses", most = MAX_CLAUSES).into());
    }
    let proper = problem.clauses().iter().filter(|clause| !has_complementary_pair(clause));
    let mut clauses = Vec::from_iter(proper.map(<[_]>::to_vec));
    for clause in &mut clauses {
        remove_duplicates(clause);
    }
    Ok((problem, clauses))
}
