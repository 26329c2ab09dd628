//! The rewrite rules. Each replaces a constraint by simpler ones, or by cases, with just the same solutions.

use super::store::{Store, generation};
use super::{Rule, ground};
use crate::logic::Operator;
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Set, Shape, Sort, Term};

/// Two equations between open sets can hand each other new rests for ever. After this many, inclusions take
/// over.
const MAX_RESTS: u32 = 3;

pub enum Rewritten {
    /// Goals that must all hold. There are none if the constraint is true.
    Into(Rule, Vec<Goal>),
    /// Goals of which one must hold. There are none if the constraint is false.
    Cases(Rule, Vec<Goal>),
    Binding(Rule, Term, Term),
    Kept,
    TooLarge,
}

fn decided(rule: Rule, holds: bool) -> Rewritten {
    if holds { Rewritten::Into(rule, Vec::new()) } else { Rewritten::Cases(rule, Vec::new()) }
}

fn into(rule: Rule, parts: impl IntoIterator<Item = Constraint>) -> Rewritten {
    Rewritten::Into(rule, parts.into_iter().map(Goal::Atom).collect())
}

fn between(x: &Term, [low, high]: &[Term; 2]) -> Goal {
    Goal::all([Kind::AtMost.of([low, x]), Kind::AtMost.of([x, high])])
}

/// The size of an interval.
pub fn length([low, high]: &[Term; 2], size: &Term) -> Vec<Goal> {
    let span = Term::arithmetic(Operator::Minus, [high.clone(), low.clone()]);
    let count = Term::arithmetic(Operator::Plus, [span, Term::integer(1)]);
    vec![
        Goal::all([Kind::Less.of([high, low]), Kind::Is.of([size, &Term::integer(0)])]),
        Goal::all([Kind::AtMost.of([low, high]), Kind::Is.of([size, &count])]),
    ]
}

impl Store {
    pub fn rewrite(&mut self, constraint: &Constraint) -> Rewritten {
        let Constraint { kind, holds, arguments } = constraint;
        if !constraint.sorted().all(|(term, sort)| self.impose(term, sort)) {
            return decided(Rule::Sort, false);
        }
        if arguments.iter().all(Term::is_ground)
            && let Ok(value) = ground::holds(constraint)
        {
            return decided(
                if *kind == Kind::Equal && *holds && !value { Rule::Clash } else { Rule::Evaluate },
                value,
            );
        }
        if self.known.contains(&!constraint.clone()) {
            return decided(Rule::Contradiction, false);
        }
        match (kind, holds, &**arguments) {
            (Kind::Equal, true, [s, t]) => self.equal(s, t),
            (Kind::Equal, false, [s, t]) => self.unequal(s, t),
            (Kind::In, _, [x, set]) => self.member(x, set, *holds),
            (Kind::Is, _, sides) if sides.iter().all(|side| side.depth() == 0) => {
                into(Rule::Trivial, [Constraint::new(Kind::Equal, *holds, sides.to_vec())])
            }
            (Kind::Is | Kind::Less | Kind::AtMost, ..) => Rewritten::Kept,
            (Kind::Set | Kind::Integer, _, [x]) => {
                let sort = if *kind == Kind::Set { Sort::Set } else { Sort::Integer };
                match self.sort_of(x) {
                    None if !holds => Rewritten::Kept,
                    _ => decided(Rule::Sort, self.impose(x, sort) == *holds),
                }
            }
            (Kind::Pair, _, [x]) if self.sort_of(x).is_none() => Rewritten::Kept,
            (Kind::Pair, _, [x]) => decided(Rule::Sort, x.as_pair().is_some() == *holds),
            (_, true, _) => self.positive(constraint),
            (_, false, _) => self.negative(constraint),
        }
    }

    fn equal(&mut self, s: &Term, t: &Term) -> Rewritten {
        // Of two variables, the newer gives way.
        let (s, t) = if t.is_variable() { (t, s) } else { (s, t) };
        let is_open = |set: &Set| {
            set.runs.is_empty()
                && set.rest.as_ref().is_some_and(|rest| rest.is_variable() && generation(rest) < MAX_RESTS)
        };
        match (s.shape(), t.shape()) {
            _ if s == t => decided(Rule::Trivial, true),
            (Shape::Variable(_), _) if !t.mentions(s) => {
                Rewritten::Binding(Rule::Substitute, s.clone(), t.clone())
            }
            (Shape::Variable(_), Shape::Set(set))
                if set.rest.as_ref() == Some(s) && !self.are_distinct(s, t) =>
            {
                let rest = self.fresh_of(Sort::Set);
                Rewritten::Binding(Rule::Absorb, s.clone(), t.substitute(s, &rest))
            }
            (Shape::Variable(_), _) => decided(Rule::Occurs, false),
            (Shape::Pair([a, b]), Shape::Pair([c, d])) => {
                into(Rule::Decompose, [Kind::Equal.of([a, c]), Kind::Equal.of([b, d])])
            }
            _ if self.are_distinct(s, t) => decided(Rule::Clash, false),
            (Shape::Set(a), Shape::Set(b)) if is_open(a) && is_open(b) && a.rest != b.rest => {
                self.unify_open([s, t], [a, b])
            }
            _ => into(Rule::Extensionality, [Kind::Subset.of([s, t]), Kind::Subset.of([t, s])]),
        }
    }

    /// The rule of Dovier, Pontelli and Rossi for `{x/A} = {y/B}`.
    fn unify_open(&mut self, [s, t]: [&Term; 2], sets: [&Set; 2]) -> Rewritten {
        let [(x, a), (y, b)] = sets.map(|set| {
            (&set.elements[0], Term::set(set.elements[1..].to_vec(), Vec::new(), set.rest.clone()))
        });
        let age = sets.iter().flat_map(|set| &set.rest).map(generation).max().unwrap_or(0);
        let same = Kind::Equal.of([x, y]);
        let common = self.fresh(age + 1);
        self.impose(&common, Sort::Set);
        let with = |element: &Term| Term::set(vec![element.clone()], Vec::new(), Some(common.clone()));
        let mut cases = Vec::from(
            ([[&a, &b], [s, &b], [&a, t]]).map(|sides| Goal::all([same.clone(), Kind::Equal.of(sides)])),
        );
        cases.push(Goal::all([!same, Kind::Equal.of([&a, &with(y)]), Kind::Equal.of([&b, &with(x)])]));
        Rewritten::Cases(Rule::SetUnification, cases)
    }

    fn unequal(&mut self, s: &Term, t: &Term) -> Rewritten {
        match (s.as_pair(), t.as_pair()) {
            _ if s == t => decided(Rule::Contradiction, false),
            _ if self.are_distinct(s, t) => decided(Rule::Trivial, true),
            (Some([a, b]), Some([c, d])) if a == c || b == d => {
                into(Rule::Decompose, [!Kind::Equal.of(if a == c { [b, d] } else { [a, c] })])
            }
            _ if self.has_sort(s, Sort::Set) && self.has_sort(t, Sort::Set) => {
                let x = self.fresh(generation(s).max(generation(t)));
                let only_in =
                    |[set, other]: [&Term; 2]| Goal::all([Kind::In.of([&x, set]), !Kind::In.of([&x, other])]);
                Rewritten::Cases(Rule::Distinguish, [[s, t], [t, s]].map(only_in).into())
            }
            _ => Rewritten::Kept,
        }
    }

    fn member(&mut self, x: &Term, whole: &Term, holds: bool) -> Rewritten {
        let mut places = Vec::new();
        let mut stretches = Vec::new();
        match whole.shape() {
            Shape::Set(set) if set.lists(x) => return decided(Rule::Membership, holds),
            Shape::Set(set) => {
                places.extend(
                    set.elements
                        .iter()
                        .filter(|element| !self.are_distinct(x, element))
                        .map(|element| Kind::Equal.of([x, element])),
                );
                places.extend(set.rest.iter().map(|rest| Kind::In.of([x, rest])));
                stretches.extend(set.runs.iter().map(|run| run.clone().map(Term::integer)));
            }
            Shape::Interval(ends) => stretches.push(ends.clone()),
            _ if x.mentions(whole) => return decided(Rule::Occurs, !holds),
            _ => return Rewritten::Kept,
        }
        stretches.retain(|_| self.sort_of(x).is_none_or(|sort| sort == Sort::Integer));
        if holds {
            let cases =
                stretches.iter().map(|ends| between(x, ends)).chain(places.into_iter().map(Goal::Atom));
            return Rewritten::Cases(Rule::Membership, cases.collect());
        }
        let no_integer = self.sort_of(x).is_none().then(|| !Kind::Integer.of([x]));
        let outside = |[low, high]: &[Term; 2]| {
            Goal::any(no_integer.iter().cloned().chain([Kind::Less.of([x, low]), Kind::Less.of([high, x])]))
        };
        Rewritten::Into(
            Rule::NonMembership,
            places.into_iter().map(|place| (!place).into()).chain(stretches.iter().map(outside)).collect(),
        )
    }

    fn positive(&mut self, constraint: &Constraint) -> Rewritten {
        let kind = constraint.kind;
        let arguments = &*constraint.arguments;
        let (last, inputs) = arguments.split_last().expect("it has arguments");
        // These operations never have to compare two elements.
        let is_listed = |term: &Term| term.as_set().is_some_and(|set| set.rest.is_none());
        let is_blind = matches!(kind, Kind::Un | Kind::Dom | Kind::Ran | Kind::Inv | Kind::Id)
            && inputs.iter().all(is_listed);
        if kind.is_operation() && (is_blind || inputs.iter().all(Term::is_ground)) {
            match ground::result(kind, inputs) {
                Ok(Some(value)) => return into(Rule::Evaluate, [Kind::Equal.of([last, &value])]),
                Ok(None) if !is_blind => return decided(Rule::Evaluate, false),
                Ok(None) => {}
                Err(ground::TooLarge) => return Rewritten::TooLarge,
            }
        }
        self.known.extend(
            constraint
                .sorted()
                .filter(|&(_, sort)| sort == Sort::Relation)
                .map(|(relation, _)| Kind::Rel.of([relation])),
        );
        let empty = Term::listing([]);
        match (kind, arguments) {
            (Kind::Subset, [a, b])
                if a == b || *a == empty || b.as_set().is_some_and(|set| set.rest.as_ref() == Some(a)) =>
            {
                decided(Rule::Trivial, true)
            }
            (Kind::Subset, [a, b]) => {
                let Some(set) = a.as_set().filter(|set| !set.elements.is_empty()) else {
                    return Rewritten::Kept;
                };
                let others = Term::set(Vec::new(), set.runs.clone(), set.rest.clone());
                into(
                    Rule::Inclusion,
                    set.elements
                        .iter()
                        .map(|x| Kind::In.of([x, b]))
                        .chain((others != empty).then(|| Kind::Subset.of([&others, b]))),
                )
            }
            (Kind::Un, [a, b, c]) if c.is_variable() => {
                match ground::union(a, b).or_else(|| ground::union(b, a)) {
                    Some(both) => into(Rule::Definition, [Kind::Equal.of([c, &both])]),
                    None => Rewritten::Kept,
                }
            }
            (Kind::Inv, [r, s]) if is_listed(s) && !is_listed(r) => {
                into(Rule::Definition, [Kind::Inv.of([s, r])])
            }
            (Kind::Size, [a, n]) if *n == Term::integer(0) => into(Rule::Size, [Kind::Equal.of([a, &empty])]),
            (Kind::Size, [a, n]) => match a.shape() {
                Shape::Interval(ends) => Rewritten::Cases(Rule::Size, length(ends, n)),
                _ => Rewritten::Kept,
            },
            (Kind::Apply, [f, x, y]) => {
                into(Rule::Definition, [Kind::Pfun.of([f]), Kind::In.of([&Term::pair(x, y), f])])
            }
            (Kind::Rimg, [r, a, b]) => {
                let part = self.fresh_of(Sort::Set);
                into(Rule::Definition, [Kind::Dres.of([a, r, &part]), Kind::Ran.of([&part, b])])
            }
            (Kind::Oplus, [r, s, t]) => {
                let [domain, part] = [(); 2].map(|()| self.fresh_of(Sort::Set));
                into(
                    Rule::Definition,
                    [
                        Kind::Dom.of([s, &domain]),
                        Kind::Dares.of([&domain, r, &part]),
                        Kind::Un.of([&part, s, t]),
                    ],
                )
            }
            _ => Rewritten::Kept,
        }
    }

    /// A constraint fails because of some element, or because its operation has another result.
    fn negative(&mut self, Constraint { kind, arguments, .. }: &Constraint) -> Rewritten {
        let counterexample = match (kind, &**arguments) {
            (Kind::Subset | Kind::Disj, [a, b]) => {
                let x = self.fresh(0);
                Goal::all([
                    Kind::In.of([&x, a]),
                    Constraint { holds: *kind == Kind::Disj, ..Kind::In.of([&x, b]) },
                ])
            }
            (Kind::Rel, [r]) => {
                let x = self.fresh(0);
                return into(Rule::Negation, [Kind::In.of([&x, r]), !Kind::Pair.of([&x])]);
            }
            (Kind::Pfun, [f]) => {
                let [x, y, z] = [(); 3].map(|()| self.fresh(0));
                Goal::all([
                    Kind::In.of([&Term::pair(&x, &y), f]),
                    Kind::In.of([&Term::pair(&x, &z), f]),
                    !Kind::Equal.of([&y, &z]),
                ])
            }
            (Kind::Apply, [f, x, y]) => {
                return Rewritten::Cases(
                    Rule::Negation,
                    vec![(!Kind::In.of([&Term::pair(x, y), f])).into(), (!Kind::Pfun.of([f])).into()],
                );
            }
            (_, arguments) => {
                let (last, inputs) = arguments.split_last().expect("it has arguments");
                let result = self.fresh_of(kind.sorts()[inputs.len()]);
                Goal::all([
                    Constraint::new(*kind, true, inputs.iter().chain([&result]).cloned().collect()),
                    !Kind::Equal.of([&result, last]),
                ])
            }
        };
        let inputs =
            arguments.iter().zip(kind.sorts()).take(arguments.len() - usize::from(kind.is_operation()));
        let no_relations = inputs
            .filter(|&(_, &sort)| sort == Sort::Relation)
            .map(|(input, _)| (!Kind::Rel.of([input])).into());
        Rewritten::Cases(Rule::Negation, [counterexample].into_iter().chain(no_relations).collect())
    }
}
