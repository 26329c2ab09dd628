//! An oracle for first-order logic, with nothing in common with the engine: it reads fully bracketed
//! ASCII, and evaluates it in structures of up to three elements.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use proptest::prelude::*;
use proptest::sample::select;

/// A symbol, a connective or a quantifier, with its arguments. A quantifier's first is its variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Tree(pub String, pub Vec<Tree>);

/// Few names, so that they clash. `a` is a constant here and a bound variable there.
pub fn terms() -> impl Strategy<Value = String> {
    select(vec!["x", "x", "y", "y", "z", "a", "c"]).prop_map(String::from).prop_recursive(
        2,
        3,
        1,
        |inner| prop_oneof![3 => inner.clone(), 1 => inner.prop_map(|term| format!("f({term})"))],
    )
}

pub fn formulas() -> impl Strategy<Value = String> {
    let atom = prop_oneof![
        4 => (select(vec!["P", "Q"]), terms()).prop_map(|(name, term)| format!("{name}({term})")),
        3 => (terms(), terms()).prop_map(|(s, t)| format!("R({s}, {t})")),
        2 => (terms(), select(vec!["=", "=", "!="]), terms()).prop_map(|(s, sign, t)| format!("({s} {sign} {t})")),
        1 => select(vec!["p", "p", "true", "false"]).prop_map(String::from),
    ];
    atom.prop_recursive(4, 12, 2, |inner| {
        let connectives = select(vec!["/\\", "/\\", "\\/", "\\/", "==>", "==>", "<=>", "xor", "nand", "nor"]);
        prop_oneof![
            1 => inner.clone().prop_map(|operand| format!("~{operand}")),
            3 => (inner.clone(), connectives, inner.clone()).prop_map(|(p, sign, q)| format!("({p} {sign} {q})")),
            4 => (select(vec!["forall", "exists"]), select(vec!["x", "x", "y", "y", "z", "a"]), inner)
                .prop_map(|(quantifier, variable, body)| format!("({quantifier} {variable}. {body})")),
        ]
    })
}

pub fn parse(text: &str) -> Tree {
    fn operand(tokens: &mut Vec<&str>) -> Tree {
        let head = tokens.pop().unwrap();
        match head {
            "(" => (sequence(tokens), tokens.pop()).0,
            "~" => Tree(head.into(), vec![operand(tokens)]),
            "forall" | "exists" => {
                Tree(head.into(), vec![Tree(tokens.pop().unwrap().into(), vec![]), sequence(tokens)])
            }
            _ => {
                let mut arguments = Vec::new();
                while tokens.pop_if(|next| *next == if arguments.is_empty() { "(" } else { "," }).is_some() {
                    arguments.push(operand(tokens));
                }
                tokens.truncate(tokens.len() - arguments.len().min(1));
                let term = Tree(head.into(), arguments);
                match tokens.pop_if(|next| ["=", "!="].contains(next)) {
                    Some(sign) => Tree(sign.into(), vec![term, operand(tokens)]),
                    None => term,
                }
            }
        }
    }
    fn sequence(tokens: &mut Vec<&str>) -> Tree {
        let mut left = operand(tokens);
        while let Some(sign) = tokens.pop_if(|next| *next != ")") {
            left = Tree(sign.into(), vec![left, operand(tokens)]);
        }
        left
    }
    let spaced = ["(", ")", ",", "~"]
        .iter()
        .fold(text.replace('.', " "), |text, it| text.replace(it, &format!(" {it} ")));
    sequence(&mut spaced.split_whitespace().rev().collect())
}

/// What `fixed` does not give is drawn from the seed. A predicate holds where its value is 1.
#[derive(Clone, Default)]
pub struct Structure {
    pub size: usize,
    pub seed: u64,
    pub fixed: BTreeMap<(String, Vec<usize>), usize>,
}

pub fn structures(count: u64) -> impl Iterator<Item = Structure> {
    (0..count).map(|seed| Structure { size: 1 + seed as usize % 3, seed, ..Structure::default() })
}

type Values<'a> = [(&'a str, usize)];

impl Structure {
    pub fn cell(&self, symbol: &str, arguments: Vec<usize>, range: usize) -> usize {
        let (mut hasher, key) = (DefaultHasher::new(), (symbol.to_string(), arguments));
        (self.seed, &key).hash(&mut hasher);
        self.fixed.get(&key).copied().unwrap_or(hasher.finish() as usize % range)
    }

    fn apply(&self, Tree(head, arguments): &Tree, values: &Values, range: usize) -> usize {
        match values.iter().rfind(|(name, _)| name == head && arguments.is_empty()) {
            Some(&(_, value)) => value,
            None => {
                self.cell(head, arguments.iter().map(|it| self.apply(it, values, self.size)).collect(), range)
            }
        }
    }

    /// A free variable has a value like a constant.
    pub fn holds(&self, formula: &Tree, values: &Values) -> bool {
        let part = |index: usize| self.holds(&formula.1[index], values);
        let with = |element| self.holds(&formula.1[1], &[values, &[(&*formula.1[0].0, element)]].concat());
        let side = |index: usize| self.apply(&formula.1[index], values, self.size);
        match &*formula.0 {
            "true" | "false" => formula.0 == "true",
            "~" => !part(0),
            "/\\" => part(0) && part(1),
            "\\/" => part(0) || part(1),
            "==>" => !part(0) || part(1),
            "<=>" => part(0) == part(1),
            "xor" => part(0) != part(1),
            "nand" => !(part(0) && part(1)),
            "nor" => !(part(0) || part(1)),
            "forall" => (0..self.size).all(with),
            "exists" => (0..self.size).any(with),
            "=" | "!=" => (side(0) == side(1)) == (formula.0 == "="),
            _ => self.apply(formula, values, 2) == 1,
        }
    }

    /// For all values of the free variables.
    pub fn satisfies(&self, text: &str) -> bool {
        let words = std::collections::BTreeSet::from_iter(text.split(|c: char| "(), ~.".contains(c)));
        let variables =
            words.into_iter().filter(|word| word.starts_with(['u', 'w', 'x', 'y', 'z']) && *word != "xor");
        self.holds(
            &parse(&variables.fold(text.into(), |text: String, it| format!("forall {it}. {text}"))),
            &[],
        )
    }

    /// From a report's `model`.
    pub fn of_report(report: &serde_json::Value) -> Structure {
        let numbers = |terms: &[Tree]| terms.iter().map(|it| it.0.parse().unwrap()).collect::<Vec<usize>>();
        let cell = |(atom, value): (&String, &serde_json::Value)| match parse(atom) {
            Tree(head, sides) if head == "=" => {
                ((sides[0].0.clone(), numbers(&sides[0].1)), numbers(&sides[1..])[0])
            }
            Tree(head, arguments) => ((head, numbers(&arguments)), usize::from(*value == true)),
        };
        let size = report["structure"]["domain"].as_array().map_or(1, Vec::len);
        Structure { size, seed: 0, fixed: report["model"].as_object().unwrap().iter().map(cell).collect() }
    }

    /// The symbols of [`formulas`], as `evaluate` reads them.
    pub fn written(&self) -> String {
        let (all, pairs) =
            (|| 0..self.size, || (0..self.size * self.size).map(|it| vec![it / self.size, it % self.size]));
        let set = |members: Vec<String>| format!("{{{}}}", members.join(", "));
        let unary = |name| {
            set(all().filter(|&it| self.cell(name, vec![it], 2) == 1).map(|it| it.to_string()).collect())
        };
        let binary = set(pairs()
            .filter(|it| self.cell("R", it.clone(), 2) == 1)
            .map(|it| format!("({}, {})", it[0], it[1]))
            .collect());
        let function =
            set(all().map(|it| format!("{it} -> {}", self.cell("f", vec![it], self.size))).collect());
        let [a, c, p] = [("a", self.size), ("c", self.size), ("p", 2)]
            .map(|(name, range)| self.cell(name, vec![], range));
        format!(
            "domain = 0..{}\nP = {}\nQ := {}\nR := {binary}\nf := {function}\na := {a}, c := {c}\np := {}\n",
            self.size - 1,
            unary("P"),
            unary("Q"),
            p == 1
        )
    }
}
