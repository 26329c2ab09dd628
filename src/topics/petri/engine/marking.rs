//! The rules of the game. A transition takes one token from each of its input places, and these must
//! all differ in colour. What is left of those colours, and the tokens that it gives, get a new colour.

use std::collections::BTreeMap;

use crate::topics::petri::syntax::net::{Colour, Move, Net};

#[derive(Clone, Default)]
pub struct Marking {
    /// The places of each colour's tokens, in order. They are the atoms of the clause that it stands for.
    pub colours: BTreeMap<Colour, Vec<usize>>,
    pub moves: usize,
}

#[derive(Clone, Copy, Debug, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Illegal {
    NoToken,
    SameColour,
    NothingToMerge,
}

/// The tokens of the new colour, given those of the colour that is used at each input place.
pub fn resolvent<'a>(net: &Net, transition: usize, used: impl Iterator<Item = &'a Vec<usize>>) -> Vec<usize> {
    let transition = &net.transitions[transition];
    let mut tokens = Vec::from_iter(transition.outputs.iter().map(|&(place, _)| place));
    for ((place, _), electron) in transition.inputs.iter().zip(used) {
        let taken = electron.partition_point(|other| other < place);
        tokens.extend(electron[..taken].iter().chain(&electron[taken + 1..]));
    }
    tokens.sort_unstable();
    tokens
}

/// The places that have several of these tokens.
pub fn repeated(tokens: &[usize]) -> impl Iterator<Item = usize> {
    tokens.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).map(|same| same[0])
}

impl Marking {
    /// Gives the colour that the move makes or changes. If that has no tokens, it is the empty clause.
    pub fn play(&mut self, net: &Net, step: &Move) -> Result<Colour, Illegal> {
        let colour = match step {
            Move::Fire { transition, colours } => {
                let inputs = &net.transitions[*transition].inputs;
                let is_there = |(&(place, _), colour): (&(usize, u32), _)| self.count(place, colour) > 0;
                if inputs.len() != colours.len() || !inputs.iter().zip(colours.iter().copied()).all(is_there)
                {
                    return Err(Illegal::NoToken);
                }
                if (0..colours.len()).any(|at| colours[..at].contains(&colours[at])) {
                    return Err(Illegal::SameColour);
                }
                let used = Vec::from_iter(colours.iter().filter_map(|colour| self.colours.remove(colour)));
                let tokens = resolvent(net, *transition, used.iter());
                if !tokens.is_empty() {
                    self.colours.insert(self.moves + 1, tokens);
                }
                self.moves + 1
            }
            Move::Merge { place, colour } => {
                if self.count(*place, *colour) < 2 {
                    return Err(Illegal::NothingToMerge);
                }
                self.colours.entry(*colour).or_default().dedup_by(|a, b| a == b && a == place);
                *colour
            }
        };
        self.moves += 1;
        Ok(colour)
    }

    fn count(&self, place: usize, colour: Colour) -> usize {
        self.tokens(colour).iter().filter(|&&other| other == place).count()
    }

    pub fn tokens(&self, colour: Colour) -> &[usize] {
        self.colours.get(&colour).map_or(&[], Vec::as_slice)
    }

    /// Up to `most` ways to fire the transition. Of colours that stand for the same clause, the oldest is used.
    pub fn firings(&self, net: &Net, transition: usize, most: usize) -> Vec<Move> {
        let inputs = &net.transitions[transition].inputs;
        let mut found = Vec::new();
        let mut pending = vec![Vec::new()];
        while let Some(chosen) = pending.pop().filter(|_| found.len() < most) {
            // Without this, many inputs that share too few colours would be tried in every order.
            if !self.can_complete(&inputs[chosen.len()..], &chosen) {
                continue;
            }
            let Some((place, _)) = inputs.get(chosen.len()) else {
                found.push(Move::Fire { transition, colours: chosen });
                continue;
            };
            let mut options: Vec<Colour> = Vec::new();
            for (&colour, tokens) in &self.colours {
                let is_available = tokens.contains(place) && !chosen.contains(&colour);
                if is_available && options.iter().all(|other| self.colours[other] != *tokens) {
                    options.push(colour);
                }
            }
            pending.extend(options.into_iter().rev().map(|colour| [&chosen[..], &[colour]].concat()));
        }
        found
    }

    /// Whether each of these places can have a colour of its own: a matching, by augmenting paths.
    fn can_complete(&self, inputs: &[(usize, u32)], taken: &[Colour]) -> bool {
        let mut owners = BTreeMap::new();
        inputs.iter().all(|&(place, _)| self.augment(place, &mut owners, &mut taken.to_vec()))
    }

    fn augment(&self, place: usize, owners: &mut BTreeMap<Colour, usize>, seen: &mut Vec<Colour>) -> bool {
        for (&colour, _) in self.colours.iter().filter(|(_, tokens)| tokens.contains(&place)) {
            if !seen.contains(&colour) {
                seen.push(colour);
                if owners.get(&colour).copied().is_none_or(|owner| self.augment(owner, owners, seen)) {
                    owners.insert(colour, place);
                    return true;
                }
            }
        }
        false
    }

    pub fn merges(&self) -> impl Iterator<Item = Move> {
        let merges_of = |(&colour, tokens)| {
            repeated(Vec::as_slice(tokens)).map(move |place| Move::Merge { place, colour })
        };
        self.colours.iter().flat_map(merges_of)
    }
}
