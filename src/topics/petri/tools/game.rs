//! The game. A request has all the moves so far, so undoing one is leaving it out.

use super::solution::decide;
use super::{Board, MAX_MOVES, MOVES, NetClauses};
use crate::check::Check;
use crate::report::Verdict;
use crate::run::within;
use crate::text::{Message, message};
use crate::tool::Outcome;
use crate::topics::petri::check::replay;
use crate::topics::petri::engine::{Illegal, Marking};
use crate::topics::petri::report::Game;
use crate::topics::petri::syntax::net::{Colour, Move};

const MAX_CHOICES: usize = 24;
/// The budget for a hint, in slices.
const HINT_BUDGET: u64 = 500;

impl Board<'_> {
    /// A firing may leave out its colours, and then takes the first that will do.
    fn read_move(&self, code: &str, marking: &Marking) -> Result<Move, Message> {
        let unreadable = || message!("petri.illegal.unreadable");
        let numbers =
            code.get(1..).ok_or_else(unreadable)?.split(['(', ',', ')']).filter(|word| !word.is_empty());
        let numbers: Vec<usize> =
            numbers.map(str::parse).collect::<Result<_, _>>().map_err(|_| unreadable())?;
        let transitions = 1..=self.net.transitions.len();
        let places = 1..=self.net.places.len();
        match (code[..1].to_lowercase().as_str(), &numbers[..]) {
            ("t", [number]) if transitions.contains(number) => marking
                .firings(&self.net, number - 1, 1)
                .pop()
                .ok_or_else(|| message!("petri.illegal.disabled")),
            ("t", [number, colours @ ..]) if transitions.contains(number) => {
                Ok(Move::Fire { transition: number - 1, colours: colours.to_vec() })
            }
            ("m", [number, colour]) if places.contains(number) => {
                Ok(Move::Merge { place: number - 1, colour: *colour })
            }
            _ => Err(unreadable()),
        }
    }

    /// Reads a move and plays it. Gives it with the colour that it makes or changes.
    fn play_move(&self, code: &str, marking: &mut Marking) -> Result<(Move, Colour), Message> {
        let explain = |illegal: Illegal| message!(format!("petri.illegal.{}", <&str>::from(illegal)));
        let step = self.read_move(code, marking)?;
        let colour = marking.play(&self.net, &step).map_err(explain)?;
        Ok((step, colour))
    }

    pub(super) async fn game(&self, net_clauses: &NetClauses) -> Outcome {
        let context = self.context;
        let net = &*self.net;
        let mut marking = Marking::default();
        let mut moves = Vec::new();
        let mut won_after = None;
        for code in context.options.text(MOVES).split_whitespace() {
            let played = if moves.len() == MAX_MOVES {
                Err(message!("petri.illegal.too-many", most = MAX_MOVES))
            } else {
                self.play_move(code, &mut marking)
            };
            match played {
                Ok((step, colour)) => {
                    moves.push(step);
                    if won_after.is_none() && marking.tokens(colour).is_empty() {
                        won_after = Some(moves.len());
                    }
                }
                Err(reason) => {
                    let code = code.replace('`', "'");
                    context.report().remarks.push(message!("petri.illegal", code = code, reason = reason));
                    break;
                }
            }
            context.meter.spend(20 + marking.colours.len()).await;
        }
        self.show_moves(&moves).await;
        let mut choices =
            Vec::from_iter(marking.merges().take(MAX_CHOICES).map(|step| self.describe(&marking, &step)));
        for transition in 0..net.transitions.len() {
            let firings = marking.firings(net, transition, MAX_CHOICES);
            choices.extend(firings.iter().map(|step| self.describe(&marking, step)));
            context.meter.spend((1 + firings.len()) * (20 + 20 * marking.colours.len())).await;
        }
        let (hint, advice) = match won_after {
            Some(_) => (None, message!("petri.hint.won")),
            None => within(HINT_BUDGET, self.hint(net_clauses, &marking))
                .await
                .unwrap_or(Ok((None, message!("petri.hint.none"))))?,
        };
        let hint = hint.map(|step| self.describe(&marking, &step));
        self.update(|net| net.game = Some(Game { choices, is_won: won_after.is_some(), hint, advice }));
        let (verdict, key, check) = match won_after {
            None => (Verdict::Done, "petri.turn", Check::from(replay(net, &moves).is_some())),
            Some(count) => {
                let key = if marking.colours.is_empty() { "petri.won" } else { "petri.won.spare" };
                let verdict = if net_clauses.problem.input.premises().is_some() {
                    Verdict::Valid
                } else {
                    Verdict::Unsat
                };
                (verdict, key, self.confirm(net_clauses, &moves[..count]).await?)
            }
        };
        let claim = message!(if verdict == Verdict::Valid { "petri.won.valid" } else { "petri.won.unsat" });
        context.conclude(verdict, message!(key, claim = claim), check, message!("check.petri.game")).map(drop)
    }

    async fn hint(&self, net_clauses: &NetClauses, marking: &Marking) -> Outcome<(Option<Move>, Message)> {
        let Err(refutation) = decide(self.context, &net_clauses.problem).await? else {
            return Ok((None, message!("petri.hint.satisfiable")));
        };
        let step = self
            .derivation(net_clauses, &refutation.used)
            .await
            .map(|derivation| derivation.next_move(marking));
        let advice = match step {
            Some(Move::Fire { transition, .. }) => {
                message!("petri.hint.fire", name = self.transition(transition))
            }
            Some(Move::Merge { place, .. }) => message!("petri.hint.merge", name = self.place(place)),
            None => message!("petri.hint.none"),
        };
        Ok((step, advice))
    }
}
