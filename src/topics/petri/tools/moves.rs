//! Moves in words: their codes, their steps, the colours that they leave, and the tree that they grow.

use rustc_hash::FxHashMap;

use super::Board;
use crate::logic::{Connective, Junction, Symbol};
use crate::report::{Change, Step, Tone, Tree, TreeEntry, TreeNode};
use crate::text::message;
use crate::topics::petri::engine::Marking;
use crate::topics::petri::report::{self, NetMove};
use crate::topics::petri::syntax::net::{Colour, Move, Transition};

/// A longer sequence gets no tree.
const MAX_IN_TREE: usize = 150;

/// `t3(1,2)` fires the third transition on tokens of the colours 1 and 2, and `m4(3)` merges those of
/// colour 3 in the fourth place.
pub fn code(step: &Move) -> String {
    match step {
        Move::Fire { transition, colours } if colours.is_empty() => format!("t{}", transition + 1),
        Move::Fire { transition, colours } => {
            format!(
                "t{}({})",
                transition + 1,
                Vec::from_iter(colours.iter().map(Colour::to_string)).join(",")
            )
        }
        Move::Merge { place, colour } => format!("m{}({colour})", place + 1),
    }
}

impl Board<'_> {
    fn joined(&self, places: impl Iterator<Item = usize>, junction: Junction) -> String {
        let separator = format!(" {} ", self.context.printer().symbol(Symbol::Junction(junction)));
        let text = Vec::from_iter(places.map(|place| self.place(place))).join(&separator);
        let constant = || self.context.printer().symbol(Symbol::Constant(junction == Junction::And)).into();
        self.context.printer().within(300).cut(if text.is_empty() { constant() } else { text })
    }

    /// The clause that these tokens stand for.
    pub(super) fn clause(&self, tokens: &[usize]) -> String {
        self.joined(tokens.iter().copied(), Junction::Or)
    }

    pub(super) fn implication(&self, Transition { inputs, outputs, .. }: &Transition) -> String {
        let [condition, result] = [(inputs, Junction::And), (outputs, Junction::Or)]
            .map(|(arcs, junction)| self.joined(arcs.iter().map(|&(place, _)| place), junction));
        let arrow = self.context.printer().symbol(Symbol::Connective(Connective::Implies));
        if inputs.is_empty() { result } else { format!("{condition} {arrow} {result}") }
    }

    /// Says what a legal move would do.
    pub(super) fn describe(&self, marking: &Marking, step: &Move) -> NetMove {
        let mut after = marking.clone();
        let colour = after.play(&self.net, step).expect("it is legal");
        let code = code(step);
        let clause = self.clause(after.tokens(colour));
        match step {
            Move::Fire { transition, colours } => {
                let token = |(&(place, _), &colour): (&(usize, u32), &Colour)| {
                    let clause = self.clause(marking.tokens(colour));
                    message!("petri.token", place = self.place(place), colour = colour, clause = clause)
                };
                let used =
                    Vec::from_iter(self.net.transitions[*transition].inputs.iter().zip(colours).map(token));
                let key = if used.is_empty() { "petri.move.source" } else { "petri.move.fire" };
                let description = message!(key, used = used, clause = clause);
                NetMove {
                    code,
                    description,
                    transition: Some(*transition),
                    place: None,
                    colours: colours.clone(),
                }
            }
            Move::Merge { place, colour } => {
                let description = message!(
                    "petri.move.merge",
                    place = self.place(*place),
                    colour = *colour,
                    clause = clause
                );
                NetMove { code, description, transition: None, place: Some(*place), colours: vec![*colour] }
            }
        }
    }

    /// Shows legal moves, as far as steps are wanted.
    pub(super) async fn show_moves(&self, moves: &[Move]) {
        let mut marking = Marking::default();
        let mut shown = Vec::new();
        let mut colours = Vec::<report::Colour>::new();
        // For each colour, its latest entry in `colours`; and for each move, the moves that made what it uses.
        let mut latest = FxHashMap::<Colour, usize>::default();
        let mut uses = Vec::new();
        for (step, number) in moves.iter().zip(1..) {
            let described = self.describe(&marking, step);
            let new_colour = marking.play(&self.net, step).expect("it is legal");
            uses.push(Vec::from_iter(described.colours.iter().map(|colour| latest[colour])));
            for &entry in &uses[number - 1] {
                colours[entry].until = Some(number);
            }
            latest.insert(new_colour, colours.len());
            let clause = self.clause(marking.tokens(new_colour));
            let places = marking.tokens(new_colour).to_vec();
            colours.push(report::Colour { number: new_colour, clause, places, from: number, until: None });
            self.context.record(|| {
                let (rule, title) = match *step {
                    Move::Fire { transition, .. } => {
                        ("fire", message!("rule.petri.fire", name = self.transition(transition)))
                    }
                    Move::Merge { place, .. } => {
                        ("merge", message!("rule.petri.merge", name = self.place(place)))
                    }
                };
                Step {
                    phase: Some(message!("phase.petri.firing")),
                    ..Step::new(rule, title, Some(described.description.clone()), Change::None)
                }
            });
            shown.push(described);
            self.context.meter.spend(200 + 8 * marking.colours.len()).await;
        }
        let tree = (1..=MAX_IN_TREE).contains(&moves.len()).then(|| self.tree(moves, &colours, &uses));
        self.context.report().set_tree(tree);
        self.update(|net| {
            net.moves = shown;
            net.colours = colours;
        });
    }

    /// Each clause stands above those that it comes from: the transition's own, and its electrons.
    fn tree(&self, moves: &[Move], colours: &[report::Colour], uses: &[Vec<usize>]) -> Tree {
        let roots = (0..moves.len()).rev().filter(|&at| colours[at].until.is_none());
        let mut pending = Vec::from_iter(roots.map(|at| (at, None)));
        let mut nodes = Vec::new();
        while let Some((at, parent)) = pending.pop() {
            let mut add = |parent, text, tone, note, source| {
                let entries = vec![TreeEntry { text, tone, step: at + 1, number: None, note }];
                nodes.push(TreeNode { parent, entries, source });
                Some(nodes.len() - 1)
            };
            let clause = colours[at].clause.clone();
            let tone = if colours[at].places.is_empty() { Tone::Closed } else { Tone::Plain };
            let node = match moves[at] {
                Move::Merge { .. } => {
                    add(parent, clause, tone, Some(message!("petri.merged").to_string()), None)
                }
                Move::Fire { transition, .. } => {
                    let transition = &self.net.transitions[transition];
                    let node =
                        if uses[at].is_empty() { parent } else { add(parent, clause, tone, None, None) };
                    let name = transition.label.name.clone();
                    let source = self.context.source(transition.label.span);
                    add(node, self.implication(transition), Tone::Choice, Some(name), source);
                    node
                }
            };
            pending.extend(uses[at].iter().rev().map(|&used| (used, node)));
        }
        Tree { title: message!("petri.tree"), nodes }
    }
}
