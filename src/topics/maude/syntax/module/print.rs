//! Terms as Maude writes them. What is printed reads back as the same term.

use std::fmt::Write;

use super::{Label, Mark, Op, Shape, Signature, Term};
use crate::logic::Piece;

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    signature: &'a Signature,
    /// The length in bytes at which the text is cut off.
    room: usize,
    shows_sorts: bool,
}

enum Item<'t> {
    Text(&'t str),
    Term(&'t Term),
    /// The term at this depth of the path to the marked part.
    Path(usize),
    /// The marked part begins or ends.
    Edge,
}

impl<'a> Printer<'a> {
    pub fn new(signature: &'a Signature, room: usize) -> Printer<'a> {
        Printer { signature, room, shows_sorts: false }
    }

    /// Writes each fresh variable with its sort, as in `#1:Nat`.
    pub fn with_sorts(self) -> Printer<'a> {
        Printer { shows_sorts: true, ..self }
    }

    pub fn term(&self, term: &Term) -> String {
        self.write(Item::Term(term), &[]).pop().map(|piece| piece.text).unwrap_or_default()
    }

    /// The first term of the path, with the last marked. Each is an argument of the one before.
    pub fn marking(&self, path: &[Term]) -> Vec<Piece> {
        self.write(Item::Path(0), path)
    }

    fn write<'t>(&self, whole: Item<'t>, path: &'t [Term]) -> Vec<Piece> {
        let mut pieces = Vec::new();
        let mut used = 0;
        let mut text = String::new();
        let mut marked = false;
        let mut pending = vec![whole];
        while let Some(item) = pending.pop() {
            match item {
                _ if used + text.len() > self.room => {
                    text.push('…');
                    break;
                }
                Item::Text(words) => text.push_str(words),
                Item::Edge => {
                    used += text.len();
                    pieces.push(Piece { text: std::mem::take(&mut text), marked });
                    marked = !marked;
                }
                Item::Path(depth) => match (path[depth].shape(), path.get(depth + 1)) {
                    (Shape::Apply(operator, arguments), Some(next)) => {
                        let mut items = self.spell(operator, arguments);
                        let on_path =
                            items.iter_mut().find(|item| matches!(item, Item::Term(term) if *term == next));
                        if let Some(item) = on_path {
                            *item = Item::Path(depth + 1);
                        }
                        pending.extend(items.into_iter().rev());
                    }
                    _ => pending.extend([Item::Edge, Item::Term(&path[depth]), Item::Edge]),
                },
                Item::Term(term) => match term.shape() {
                    Shape::Variable(Label::Named(name), _) => text.push_str(name),
                    Shape::Variable(Label::Fresh(number), sort) if self.shows_sorts => {
                        _ = write!(text, "#{number}:{}", self.signature.sorts.name(*sort))
                    }
                    Shape::Variable(Label::Fresh(number), _) => _ = write!(text, "#{number}"),
                    Shape::Number(number) => _ = write!(text, "{number}"),
                    Shape::Apply(operator, arguments) if arguments.is_empty() => {
                        text.push_str(&operator.name)
                    }
                    Shape::Apply(operator, arguments) => {
                        pending.extend(self.spell(operator, arguments).into_iter().rev())
                    }
                },
            }
        }
        pieces.push(Piece { text, marked });
        pieces.retain(|piece| !piece.text.is_empty());
        pieces
    }

    fn spell<'t>(&self, operator: &'t Op, arguments: &'t [Term]) -> Vec<Item<'t>> {
        let mut items = Vec::with_capacity(3 * arguments.len() + 2);
        let mut arguments = Vec::from_iter(arguments);
        if operator.is_commutative {
            arguments.sort_by(|a, b| order(a).cmp(&order(b)));
        }
        let enclose = |items: &mut Vec<Item<'t>>, argument, is_needed| match is_needed {
            true => items.extend([Item::Text("("), Item::Term(argument), Item::Text(")")]),
            false => items.push(Item::Term(argument)),
        };
        let is_infix = matches!(operator.syntax[..], [Mark::Hole(_), .., Mark::Hole(_)]);
        if operator.syntax.is_empty() || arguments.len() > operator.arity() && !is_infix {
            items.push(Item::Text(&operator.name));
            for (index, &argument) in arguments.iter().enumerate() {
                items.push(Item::Text(if index == 0 { "(" } else { ", " }));
                enclose(&mut items, argument, has_bare_comma(argument));
            }
            items.push(Item::Text(")"));
            return items;
        }
        // A chain repeats all but the first hole.
        let repeats = (operator.arity()..arguments.len()).flat_map(|_| &operator.syntax[1..]);
        let mut arguments = arguments.into_iter();
        let mut is_tight = true;
        for mark in operator.syntax.iter().chain(repeats) {
            let token = if let Mark::Token(token) = mark { token.as_str() } else { "" };
            if !is_tight && !matches!(token, ")" | "]" | "}" | ",") {
                items.push(Item::Text(" "));
            }
            is_tight = matches!(token, "(" | "[" | "{");
            match mark {
                Mark::Token(_) => items.push(Item::Text(token)),
                &Mark::Hole(bound) => {
                    let argument = arguments.next().expect("there is one for each hole");
                    enclose(&mut items, argument, self.needs_brackets(argument, bound, operator));
                }
            }
        }
        items
    }

    fn needs_brackets(&self, argument: &Term, bound: u32, outer: &Op) -> bool {
        let Some(inner) = argument.operator().filter(|inner| inner.precedence > 0) else { return false };
        let kind = |sort| self.signature.sorts.kind(sort);
        let rank = &outer.ranks[0];
        let nests_one_way = match outer.syntax[..] {
            [Mark::Hole(left), .., Mark::Hole(right)] => {
                !outer.is_associative
                    && (left != right || rank.arguments.iter().any(|&sort| kind(sort) != kind(rank.result)))
            }
            _ => true,
        };
        inner.precedence >= bound
            || is_greedy(inner)
            || is_greedy(outer)
            || inner.precedence == outer.precedence && !(inner == outer && nests_one_way)
            || has_bare_comma(argument) && outer.syntax.contains(&Mark::Token(",".into()))
    }
}

/// Whether the operator gathers so much at one end, as with `gather (& &)`, that it could take in its
/// neighbour.
fn is_greedy(operator: &Op) -> bool {
    let ends = [operator.syntax.first(), operator.syntax.last()];
    ends.iter().any(|end| matches!(end, Some(Mark::Hole(bound)) if *bound > operator.precedence + 1))
}

fn has_bare_comma(term: &Term) -> bool {
    term.operator()
        .is_some_and(|operator| operator.precedence > 0 && operator.syntax.contains(&Mark::Token(",".into())))
}

/// Where the order is free: constants and compounds as they were declared, variables, and then numbers.
fn order(term: &Term) -> impl Ord {
    let first = term.arguments().first().unwrap_or(term);
    let index = term.operator().map_or(usize::MAX, |operator| operator.index);
    (index, first.number(), first.label(), first.operator().map(|operator| operator.index))
}
