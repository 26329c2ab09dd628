//! The relations of a witness as arrow diagrams: first its compositions, and then each other relation.

use std::collections::{BTreeMap, BTreeSet};

use crate::report::Diagram;
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Sort, Term, spell};

const MAX_PAIRS: usize = 24;
const MAX_DIAGRAMS: usize = 6;

fn pairs(relation: &Term) -> Option<Vec<&[Term; 2]>> {
    let set = relation
        .as_set()
        .filter(|set| set.runs.is_empty() && (1..=MAX_PAIRS).contains(&set.elements.len()))?;
    set.elements.iter().map(Term::as_pair).collect()
}

fn diagram(title: String, relations: &[Term]) -> Option<Diagram> {
    let relations: Vec<_> = relations.iter().map(pairs).collect::<Option<_>>()?;
    let mut columns = vec![BTreeSet::new(); relations.len() + 1];
    for (at, relation) in relations.iter().enumerate() {
        for side in 0..2 {
            columns[at + side].extend(relation.iter().map(|pair| &pair[side]));
        }
    }
    let place =
        |column: usize, element: &Term| columns[column].iter().take_while(|&&other| other != element).count();
    let arrows = relations
        .iter()
        .enumerate()
        .map(|(at, all)| all.iter().map(|[x, y]| (place(at, x), place(at + 1, y))).collect());
    Some(Diagram {
        title,
        arrows: arrows.collect(),
        columns: columns.iter().map(|all| all.iter().map(|element| spell(element, 16)).collect()).collect(),
    })
}

pub fn diagrams(goals: &[Goal], values: &BTreeMap<Term, Term>) -> Vec<Diagram> {
    let value = |term: &Term| term.map_variables(&mut |variable| values[variable].clone());
    let constraints = || goals.iter().flat_map(Goal::constraints);
    let compositions = constraints()
        .filter(|constraint| constraint.kind == Kind::Comp)
        .map(|constraint| &constraint.arguments[..2]);
    let relations = constraints()
        .flat_map(Constraint::sorted)
        .filter(|&(_, sort)| sort == Sort::Relation)
        .map(|(term, _)| term);
    let mut all = Vec::new();
    let mut drawn = BTreeSet::new();
    for terms in compositions.chain(relations.chain(values.keys()).map(std::slice::from_ref)) {
        if all.len() < MAX_DIAGRAMS && terms.iter().any(|term| !drawn.contains(term)) {
            let title = Vec::from_iter(terms.iter().map(|term| spell(term, 22))).join(" ; ");
            if let Some(diagram) = diagram(title, &Vec::from_iter(terms.iter().map(value))) {
                all.push(diagram);
                drawn.extend(terms);
            }
        }
    }
    all
}
