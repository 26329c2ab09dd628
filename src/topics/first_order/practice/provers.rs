//! Whether a formula has a model, by the SAT solver if it is propositional, and else by a prover and the model finder.

use crate::check::evaluate;
use crate::logic::{Atoms, Formula, Junction, Name, Names, Sign, Structure, Term};
use crate::run::{BoxFuture, Runner, race};
use crate::text::message;
use crate::topics::first_order::check::is_true_in;
use crate::topics::first_order::engine::prover::{self, Selection, Strategy};
use crate::topics::first_order::engine::{Inference, Stages, clauses_of, find_model};
use crate::topics::first_order::report::StructureSection;
use crate::topics::first_order::tools::figure::figure;
use crate::topics::first_order::tools::{proof, stages, theory};
use crate::topics::normal_forms::engine::{self as normal_forms, Rewriter, clausify};
use crate::topics::normal_forms::practice::{Method, Prover, Query, Search, describe_truth, describe_values};
use crate::topics::sat::engine::{Outcome, Solver};

const STRATEGY: Strategy = Strategy { selection: Selection::WhenUnclear, oldest_every: 6, goal_bias: 1 };

pub struct Provers;

impl Prover for Provers {
    fn find_model(query: Query<'_>) -> BoxFuture<'_, Search> {
        Box::pin(async move {
            let search = if query.is_propositional {
                find_assignment(query).await
            } else {
                find_structure(query).await
            };
            search.unwrap_or(Search::Unknown)
        })
    }
}

/// `None` if it meets a limit.
async fn find_assignment(Query { formula, context, checks, .. }: Query<'_>) -> Option<Search> {
    let original_atoms = Atoms::of([formula]);
    let mut atoms = Atoms::of([formula]);
    let method = Some(normal_forms::Method::Definitions);
    let translation =
        clausify([formula.clone()].into_iter(), &mut atoms, method, &context.meter).await.ok()?;
    let mut solver = Solver::new(atoms.len());
    translation.clauses.iter().for_each(|clause| solver.add(clause));
    let Outcome::Satisfiable(model) = solver.solve(&[], &context.meter).await else {
        return Some(Search::NoModel);
    };
    checks.add(Method::Values, evaluate(formula, &original_atoms, &model).into());
    let values = original_atoms
        .iter()
        .zip(model)
        .map(|(atom, value)| describe_truth(context.printer().atom(atom), value));
    Some(Search::Model(describe_values(values.collect()), None))
}

enum Winner {
    Refutation(Vec<Inference>),
    Model(Structure),
}

/// A free variable is taken for a constant, so that the structure gives it a value. `None` if it meets a limit.
async fn find_structure(Query { formula, context, checks, .. }: Query<'_>) -> Option<Search> {
    let meter = &context.meter;
    let as_constant = |formula: Formula, name: Name| formula.substitute(&name, &Term::constant(name.clone()));
    let sentence =
        theory::without_unequal(&formula.free_variables().into_iter().fold(formula.clone(), as_constant));
    let mut rewriter = Rewriter::silent(meter);
    let mut stages = Stages::nnf(sentence.clone(), Junction::And, &mut rewriter).await.ok()?;
    stages.skolem(&mut Names::of([&sentence]), &mut rewriter).await.ok()?;
    stages.clauses(&mut rewriter).await.ok()?;
    let clauses = &clauses_of(&stages.last());
    let signature = &Sign::signature([&sentence]);

    let proving: Runner<Winner> = Box::pin(async {
        match prover::prove(clauses, clauses.len(), STRATEGY, meter).await {
            prover::Outcome::Refuted(lines) => Some(Winner::Refutation(lines)),
            _ => None,
        }
    });
    let modelling: Runner<Winner> =
        Box::pin(async { find_model(clauses, signature, meter).await.ok().map(Winner::Model) });
    Some(match race(vec![proving, modelling]).await? {
        Winner::Refutation(lines) => {
            let mut taken = signature.iter().map(|sign| sign.name.clone()).collect();
            let translation = stages::check(&stages, &mut taken, context).await;
            let replay = proof::replay(&lines, clauses, meter).await.into();
            checks.add(Method::Proof, translation.max(replay));
            Search::NoModel
        }
        Winner::Model(model) => {
            checks.add(Method::Structure, is_true_in(&sentence, &model, meter).await.into());
            let section = StructureSection { structure: figure(&model, context.printer()), is_given: false };
            Search::Model(message!("evidence.structure", size = model.size()), Some(Box::new(section)))
        }
    })
}
