//! Unification and rewriting modulo axioms, against a normaliser of their own, brute force and Maude.

mod with_maude;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::testing::{ask, list, string};

/// `f` and `k` are AC, `u` and `w` are ACU, `g` is C, `m` is CU and `n` is U. `l` is A, and `q` is AU.
const SIGNATURE: &str = "
  sorts E S . subsort E < S .
  ops a b : -> E . ops c e z : -> S . op h : S -> S . op h : E -> E . op p : S S -> S .
  ops f k : S S -> S [assoc comm] . op g : S S -> S [comm] .
  op u : S S -> S [assoc comm id: e] . op w : S S -> S [assoc comm id: z] .
  op m : S S -> S [comm id: e] . op n : S S -> S [id: z] .
  op l : S S -> S [assoc] . op q : S S -> S [assoc id: e] . op r : S -> S .
  vars X Y Z : S . var V : E .";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Term(String, Vec<Term>);

type Values = BTreeMap<String, Term>;

fn identity(operator: &str) -> Option<Term> {
    Some(Term(["umq", "wn"].iter().zip(["e", "z"]).find(|it| it.0.contains(operator))?.1.into(), vec![]))
}

fn apply(operator: &str, mut parts: Vec<Term>) -> Term {
    if "fkuwlq".contains(operator) {
        parts = parts.into_iter().flat_map(|it| if it.0 == operator { it.1 } else { vec![it] }).collect();
    }
    if "fkuwgm".contains(operator) {
        parts.sort();
    }
    parts.retain(|it| Some(it) != identity(operator).as_ref());
    match identity(operator) {
        Some(identity) if parts.len() < 2 => parts.pop().unwrap_or(identity),
        _ => Term(operator.into(), parts),
    }
}

fn parse(text: &str) -> Term {
    fn term(rest: &mut &str) -> Term {
        let (name, after) = rest.split_at(rest.find(['(', ',', ')']).unwrap_or(rest.len()));
        let mut parts = Vec::new();
        *rest = after;
        while rest.starts_with(if parts.is_empty() { '(' } else { ',' }) {
            *rest = &rest[1..];
            parts.push(term(rest));
        }
        *rest = &rest[usize::from(!parts.is_empty())..];
        apply(name, parts)
    }
    term(&mut &*text.replace([' ', '\n'], ""))
}

impl Term {
    fn variables(&self) -> BTreeSet<String> {
        let own = self.0.starts_with(|c: char| !c.is_lowercase()).then(|| self.0.clone());
        self.1.iter().flat_map(Term::variables).chain(own).collect()
    }

    fn with(&self, values: &Values) -> Term {
        values
            .get(&self.0)
            .cloned()
            .unwrap_or_else(|| apply(&self.0, self.1.iter().map(|it| it.with(values)).collect()))
    }

    fn suits(&self, variable: &str) -> bool {
        let is_small = |name: &str| name == "V" || name.ends_with(":E");
        !is_small(variable)
            || is_small(&self.0)
            || "ab".contains(&self.0)
            || self.0 == "h" && self.1[0].suits("V")
    }
}

fn random(rng: &mut Rng, depth: usize, operators: &str, leaves: &str) -> String {
    let pick = |rng: &mut Rng, from: &str| rng.choice(from.chars().collect::<Vec<_>>()).unwrap();
    match pick(rng, operators) {
        _ if depth == 0 || depth < 2 && rng.u8(..3) == 0 => pick(rng, leaves).into(),
        unary @ ('h' | 'r') => format!("{unary}({})", random(rng, depth - 1, operators, leaves)),
        binary => format!(
            "{binary}({}, {})",
            random(rng, depth - 1, operators, leaves),
            random(rng, depth - 1, operators, leaves)
        ),
    }
}

fn problems(seed: u64, count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let mixtures =
        ["f", "u", "g", "m", "n", "fh", "uh", "fk", "fg", "fu", "uw", "um", "fn", "ugp", "fkuwgmnhp"];
    let problem = |index: usize| {
        let mut side = |depth| random(&mut rng, depth, mixtures[index % mixtures.len()], "XYZVXYZabe");
        let first = format!("{} =? {}", side(2), side(2));
        if index.is_multiple_of(4) { format!("{first} /\\ {} =? {}", side(1), side(1)) } else { first }
    };
    (0..count).map(problem).collect()
}

fn unifiers(problem: &str) -> Vec<Values> {
    let report = ask("equations", &format!("fmod M is {SIGNATURE} endfm unify {problem} ."), "steps=0");
    assert!(
        report["solutions_complete"] == true && list(&report["remarks"]).is_empty(),
        "{problem}: {}",
        report["summary"]
    );
    let values = |it: &serde_json::Value| {
        it["bindings"].as_object().unwrap().iter().map(|(x, t)| (x.clone(), parse(string(t)))).collect()
    };
    list(&report["solutions"]).iter().map(values).collect()
}

/// Whether some values from the pool make each pattern its target.
fn matches(pairs: &[(Term, &Term)], pool: &[Term]) -> bool {
    let open = pairs.iter().map(|it| it.0.variables()).filter(|it| !it.is_empty()).min_by_key(BTreeSet::len);
    fn count(term: &Term, name: &str) -> usize {
        usize::from(term.0 == name) + term.1.iter().map(|it| count(it, name)).sum::<usize>()
    }
    let is_hopeless = |(pattern, target): &(Term, &Term)| {
        pattern.variables().is_empty() && pattern != *target
            || ["a", "b", "c", "h"].iter().any(|it| count(pattern, it) > count(target, it))
    };
    !pairs.iter().any(is_hopeless)
        && open.and_then(|mut it| it.pop_first()).is_none_or(|variable| {
            pool.iter().filter(|it| it.suits(&variable)).any(|value| {
                let values = Values::from([(variable.clone(), value.clone())]);
                matches(&Vec::from_iter(pairs.iter().map(|it| (it.0.with(&values), it.1))), pool)
            })
        })
}

#[test]
fn each_unifier_unifies_and_each_small_solution_is_an_instance_of_one() {
    let mut solved = 0;
    for problem in problems(1, 240) {
        let sides = Vec::from_iter(problem.split("/\\").flat_map(|it| it.split("=?")).map(parse));
        let solves = |values: &Values| {
            values.iter().all(|(x, t)| t.suits(x))
                && sides.chunks(2).all(|it| it[0].with(values) == it[1].with(values))
        };
        let found = unifiers(&problem);
        assert!(found.iter().all(solves), "{problem}");

        // Every part of a term of the pool is in it too.
        let sums = "fkuwgmn"
            .chars()
            .filter(|&it| problem.contains(it))
            .take(2)
            .flat_map(|it| [format!("{it}(a,b)"), format!("{it}(a,a)")]);
        let pool = Vec::from_iter(
            ["a", "b", "e", "z", "h(a)"].map(String::from).into_iter().chain(sums).map(|it| parse(&it)),
        );
        let variables = BTreeSet::from_iter(sides.iter().flat_map(Term::variables));
        let all = (0..pool.len().pow(variables.len() as u32)).map(|code| {
            Values::from_iter(
                variables
                    .iter()
                    .zip(0..)
                    .map(|(x, at)| (x.clone(), pool[code / pool.len().pow(at) % pool.len()].clone())),
            )
        });
        for solution in all.filter(solves).take(25) {
            let covers = |unifier: &Values| {
                matches(&Vec::from_iter(solution.iter().map(|(x, t)| (parse(x).with(unifier), t))), &pool)
            };
            assert!(found.iter().any(covers), "{problem} misses {solution:?}");
            solved += 1;
        }
    }
    assert!(solved > 400, "{solved}");
}
