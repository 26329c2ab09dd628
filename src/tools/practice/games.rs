//! Setting up each game from the text, and playing the work's moves in it.

use super::{begin, conclude, entries, hint_level};
use crate::logic::{Literal, has_complementary_pair, remove_repeats};
use crate::practice::games::{
    Cdcl, DavisPutnam, Ending, Game, Kind, Resolution, Rule, Table, Tableau, Token,
};
use crate::report::{Attempt, Choice, Hint, Judgement};
use crate::text::{Message, message};
use crate::tools::context::{Context, Outcome};
use crate::tools::first_order::{theory, truth_tree};
use crate::tools::input::{Input, Language};
use crate::tools::satisfiability::Problem;
use crate::tools::truth_table;

const MAX_ATOMS: usize = 6;
const MAX_CLAUSES: usize = 60;
const MAX_SYMBOLS: usize = 300;

pub(super) fn require_size(size: usize) -> Outcome {
    if size > MAX_SYMBOLS {
        Err(message!("practice.too-many-symbols", most = MAX_SYMBOLS).into())
    } else {
        Ok(())
    }
}

pub async fn table(context: &Context) -> Outcome {
    let input = Input::read(context, Language::Propositional).await?;
    if input.atoms.len() > MAX_ATOMS {
        return Err(message!("practice.too-many-atoms", most = MAX_ATOMS).into());
    }
    let document = input.document(context).await;
    require_size(document.claim().size())?;
    let (formulas, true_first, symbols) = truth_table::layout(&document, &context.options);
    play(&mut Table::new(&input.atoms, formulas, true_first, symbols, context.printer()), false, context)
        .await
}

async fn clauses(context: &Context) -> Outcome<(std::rc::Rc<Problem>, Vec<Vec<Literal>>)> {
    let problem = Problem::read(context).await?;
    if problem.clauses().len().max(problem.variables()) > MAX_CLAUSES {
        return Err(message!("practice.too-many-clauses", most = MAX_CLAUSES).into());
    }
    let mut clauses =
        Vec::from_iter(problem.clauses().iter().filter(|it| !has_complementary_pair(it)).map(<[_]>::to_vec));
    clauses.iter_mut().for_each(|clause| _ = remove_repeats(clause));
    Ok((problem, clauses))
}

pub async fn davis_putnam(context: &Context, may_split: bool) -> Outcome {
    let (problem, clauses) = clauses(context).await?;
    play(
        &mut DavisPutnam::new(clauses, may_split, &problem.input.atoms, context.printer()),
        problem.input.premises().is_some(),
        context,
    )
    .await
}

pub async fn cdcl(context: &Context) -> Outcome {
    let (problem, clauses) = clauses(context).await?;
    play(
        &mut Cdcl::new(clauses, &problem.input.atoms, context.printer()),
        problem.input.premises().is_some(),
        context,
    )
    .await
}

pub async fn resolution(context: &Context) -> Outcome {
    let (problem, clauses) = clauses(context).await?;
    play(
        &mut Resolution::new(clauses, &problem.input.atoms, context.printer()),
        problem.input.premises().is_some(),
        context,
    )
    .await
}

pub async fn tableau(context: &Context) -> Outcome {
    let document = Input::read(context, Language::FirstOrder).await?.document(context).await;
    let claim = document.claim();
    require_size(claim.size() + claim.atoms().flat_map(|atom| atom.subterms()).count())?;
    let mut game = Tableau::new(&theory::sentences(&document), context.printer());
    play(&mut game, document.conclusion.is_some(), context).await?;
    truth_tree::draw(&game.nodes, document.premises.len(), context);
    context.take_back_steps(0);
    Ok(())
}

fn title(rule: Rule) -> Message {
    message!(format!("move.{}", <&str>::from(rule)))
}

fn find(game: &dyn Game, kind: Kind, is_wanted: impl Fn(&Token, &str) -> bool) -> Option<Token> {
    let mut tokens =
        game.board().into_iter().flat_map(|section| section.groups).flat_map(|group| group.tokens);
    tokens.find(|token| token.pick.as_ref().is_some_and(|(own, name)| *own == kind && is_wanted(token, name)))
}

fn describe(tokens: &[Token]) -> Vec<Message> {
    let describe = |token: &Token| match &token.pick {
        Some((Kind::Cell, name)) => {
            message!("hint.cell", formula = &*token.text, row = name.split('.').next().unwrap_or_default())
        }
        _ => message!("quoted", text = &*token.text),
    };
    tokens.iter().map(describe).collect()
}

fn attempt(game: &mut dyn Game, entry: &str) -> Attempt {
    let words = Vec::from_iter(entry.split_whitespace());
    let fits = |rule: &&Rule| <&str>::from(**rule) == words[0] && rule.takes().len() + 1 == words.len();
    let chosen = game.rules().iter().find(fits).and_then(|&rule| {
        let tokens = rule
            .takes()
            .iter()
            .zip(&words[1..])
            .map(|(&kind, word)| find(game, kind, |_, name| name == *word));
        Some((rule, tokens.collect::<Option<Vec<Token>>>()?))
    });
    let Some((rule, tokens)) = chosen else {
        return Attempt::unreadable(entry, message!("play.no-such-move"));
    };
    let (judgement, note) = match game.play(rule, &Vec::from_iter(tokens.iter().map(|it| it.index))) {
        Ok(note) => (if game.ending().is_some() { Judgement::Finished } else { Judgement::Right }, note),
        Err(note) => (Judgement::Wrong, note),
    };
    let shown = message!("verbatim", text = describe(&tokens));
    Attempt { rules: vec![rule.into()], ..Attempt::new(entry, shown, judgement, title(rule), Some(note)) }
}

fn hint(game: &dyn Game, level: usize) -> Hint {
    let (rule, indices) = game.advice();
    let tokens = Vec::from_iter(
        rule.takes()
            .iter()
            .zip(indices)
            .filter_map(|(&kind, index)| find(game, kind, |it, _| it.index == index)),
    );
    let picks = Vec::from_iter(tokens.iter().filter_map(|it| it.pick.clone()));
    let place = if tokens.is_empty() {
        message!("hint.whole")
    } else {
        message!("hint.tokens", tokens = describe(&tokens))
    };
    let text = match level {
        1 => place,
        // In a table, the rule is the answer.
        2 if rule.takes() == [Kind::Cell] => message!("hint.parts", place = place),
        _ => message!("hint.rule", place = place, rule = title(rule)),
    };
    let entry = (level == 3)
        .then(|| picks.iter().fold(<&str>::from(rule).to_string(), |entry, (_, name)| entry + " " + name));
    Hint { level, text, pieces: Vec::new(), picks, entry }
}

async fn play(game: &mut dyn Game, is_argument: bool, context: &Context) -> Outcome {
    let ((steps, hints), mut attempts) = (entries(context)?, Vec::new());
    for entry in steps {
        attempts.push(if game.ending().is_some() {
            Attempt::unreadable(entry, message!("play.over"))
        } else {
            attempt(game, entry)
        });
        context.meter.spend(5000).await;
    }
    let task = message!(format!("task.{}", context.report().tool));
    let mut practice = begin(task, attempts, &hints, game.ending().is_some());
    let choice = |&rule: &Rule| {
        let name: &'static str = rule.into();
        Choice {
            name,
            title: title(rule),
            about: message!(format!("move.{name}.about")),
            takes: rule.takes().into(),
        }
    };
    practice.hint = hint_level(&practice, &hints).map(|level| hint(game, level));
    (practice.rules, practice.board) = (game.rules().iter().map(choice).collect(), game.board());
    let standing = match (game.ending(), is_argument) {
        (None, _) => "practice.go-on",
        (Some(Ending::Filled), _) => "practice.filled",
        (Some(Ending::Model), false) => "practice.sat",
        (Some(Ending::Model), true) => "practice.invalid",
        (Some(Ending::NoModel), false) => "practice.unsat",
        (Some(Ending::NoModel), true) => "practice.valid",
    };
    conclude(context, practice, message!(standing));
    Ok(())
}
