//! Playing a student's entries in a game, and giving a hint from where they lead.

use super::{Ending, Entries, Game, GameRule, conclude};
use crate::report::board::{Kind, Section, Token};
use crate::report::{Attempt, Choice, Hint, Judgement};
use crate::text::{Message, message};
use crate::tool::{Context, Outcome};

/// What a move costs on the meter.
const MOVE_COST: usize = 5000;

pub async fn play<G: Game>(game: &mut G, work: &str, is_argument: bool, context: &Context) -> Outcome {
    let entries = Entries::parse(work)?;
    let mut attempts = Vec::new();
    for entry in &entries.steps {
        attempts.push(attempt(game, entry));
        context.meter.spend(MOVE_COST).await;
    }
    let task = message!(format!("task.{}", context.tool().name));
    let mut practice = entries.judged(task, attempts, game.ending().is_some());
    practice.board = game.board();
    practice.rules = game.rules().iter().map(|&rule| as_choice(rule)).collect();
    practice.hint = entries.hint_level(&practice).map(|level| {
        let (rule, indices) = game.advice();
        hint(&as_choice(rule), &indices, &practice.board, level)
    });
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

fn as_choice(rule: impl GameRule) -> Choice {
    let name = rule.into();
    Choice {
        name,
        title: message!(format!("move.{name}")),
        about: message!(format!("move.{name}.about")),
        takes: rule.takes().into(),
    }
}

fn attempt<G: Game>(game: &mut G, entry: &str) -> Attempt {
    if game.ending().is_some() {
        return Attempt::unreadable(entry, message!("play.over"));
    }
    let Some((rule, tokens)) = read_move(game, entry) else {
        return Attempt::unreadable(entry, message!("play.no-such-move"));
    };
    let (judgement, note) = match game.play(rule, &Vec::from_iter(tokens.iter().map(|token| token.index))) {
        Ok(note) if game.ending().is_some() => (Judgement::Finished, note),
        Ok(note) => (Judgement::Right, note),
        Err(note) => (Judgement::Wrong, note),
    };
    let shown = message!("verbatim", text = describe(&tokens));
    let Choice { name, title, .. } = as_choice(rule);
    Attempt { rules: vec![name], ..Attempt::new(entry, shown, judgement, title, Some(note)) }
}

/// An entry is the name of a rule, and then the name of each token that it takes.
fn read_move<G: Game>(game: &G, entry: &str) -> Option<(G::Rule, Vec<Token>)> {
    let words = Vec::from_iter(entry.split_whitespace());
    let (&rule_name, token_names) = words.split_first()?;
    let fits = |&rule: &G::Rule| rule.into() == rule_name && rule.takes().len() == token_names.len();
    let rule = game.rules().iter().copied().find(fits)?;
    let board = game.board();
    let named = |(&kind, &wanted)| find(&board, kind, |_, name| name == wanted);
    Some((rule, rule.takes().iter().zip(token_names).map(named).collect::<Option<_>>()?))
}

fn find(board: &[Section], kind: Kind, is_wanted: impl Fn(&Token, &str) -> bool) -> Option<Token> {
    let mut tokens = board.iter().flat_map(|section| &section.groups).flat_map(|group| &group.tokens);
    tokens
        .find(|token| {
            token
                .pick
                .as_ref()
                .is_some_and(|(token_kind, name)| *token_kind == kind && is_wanted(token, name))
        })
        .cloned()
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

/// For a good move: this rule, applied to the tokens that have these indices.
fn hint(rule: &Choice, indices: &[usize], board: &[Section], level: usize) -> Hint {
    let numbered = |(&kind, &index)| find(board, kind, |token, _| token.index == index);
    let tokens = Vec::from_iter(rule.takes.iter().zip(indices).filter_map(numbered));
    let picks = Vec::from_iter(tokens.iter().filter_map(|token| token.pick.clone()));
    let place = match tokens.is_empty() {
        true => message!("hint.whole"),
        false => message!("hint.tokens", tokens = describe(&tokens)),
    };
    let text = match level {
        1 => place,
        // In a table, the rule is the answer.
        2 if rule.takes == [Kind::Cell] => message!("hint.parts", place = place),
        _ => message!("hint.rule", place = place, rule = rule.title.clone()),
    };
    let entry =
        (level == 3).then(|| picks.iter().fold(rule.name.to_string(), |entry, (_, name)| entry + " " + name));
    Hint { level, text, pieces: Vec::new(), picks, entry }
}
