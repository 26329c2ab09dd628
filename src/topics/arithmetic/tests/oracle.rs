//! An oracle for arithmetic. It reads fully bracketed ASCII, tries values by brute force, and writes SMT-LIB.

/// A head and its arguments. A quantifier's first argument is its variable.
#[derive(Clone, Debug)]
pub struct Tree(String, Vec<Tree>);

pub type Values = Vec<(String, i64)>;

const LEVELS: [&str; 7] = ["<=>", "==>", "\\/", "/\\", "< <= > >= = !=", "+ -", "*"];

fn binary(tokens: &mut Vec<&str>, level: usize) -> Tree {
    let Some(signs) = LEVELS.get(level) else { return unary(tokens) };
    let mut left = binary(tokens, level + 1);
    while let Some(sign) = tokens.pop_if(|token| signs.split(' ').any(|sign| sign == *token)) {
        left = Tree(sign.into(), vec![left, binary(tokens, level + 1)]);
    }
    left
}

fn unary(tokens: &mut Vec<&str>) -> Tree {
    match tokens.pop().unwrap() {
        "~" => Tree("not".into(), vec![binary(tokens, 4)]),
        "(" => (binary(tokens, 0), tokens.pop()).0,
        "divides" => {
            let [modulus, term] = [(); 2].map(|()| (tokens.pop(), binary(tokens, 0)).1);
            (Tree("divides".into(), vec![modulus, term]), tokens.pop()).0
        }
        quantifier @ ("forall" | "exists") => {
            let variable = unary(tokens);
            let body = if tokens.pop_if(|token| *token == ".").is_some() {
                binary(tokens, 0)
            } else {
                tokens.push(quantifier);
                unary(tokens)
            };
            Tree(quantifier.into(), vec![variable, body])
        }
        word => match word.strip_prefix('-') {
            Some(rest) => {
                tokens.extend((!rest.is_empty()).then_some(rest));
                Tree("-".into(), vec![Tree("0".into(), Vec::new()), unary(tokens)])
            }
            None => Tree(word.into(), Vec::new()),
        },
    }
}

pub fn parse(text: &str) -> Tree {
    let spaced =
        "(),.~".chars().fold(text.to_string(), |text, sign| text.replace(sign, &format!(" {sign} ")));
    let mut tokens = spaced.split_whitespace().rev().collect();
    let tree = binary(&mut tokens, 0);
    assert!(tokens.is_empty(), "{text}");
    tree
}

impl Tree {
    /// Truth is 1. A number is multiplied by `unit`, and a quantifier tries what `range` gives.
    pub fn value(&self, values: &mut Values, unit: i64, range: &dyn Fn(&Values) -> Vec<i64>) -> i64 {
        if let ("forall" | "exists", [variable, body]) = (&*self.0, &self.1[..]) {
            let wanted = i64::from(self.0 == "exists");
            let is_found = range(values).into_iter().any(|value| {
                values.push((variable.0.clone(), value));
                (body.value(values, unit, range), values.pop()).0 == wanted
            });
            return if is_found { wanted } else { 1 - wanted };
        }
        match (&*self.0, &self.1.iter().map(|it| it.value(values, unit, range)).collect::<Vec<_>>()[..]) {
            ("true" | "false", _) => (self.0 == "true").into(),
            ("not", [p]) => 1 - p,
            ("/\\" | "*", [a, b]) => a * b,
            ("\\/", [p, q]) => p | q,
            ("+", [a, b]) => a + b,
            ("-", [a, b]) => a - b,
            ("divides", [a, b]) => (b % a == 0).into(),
            ("==>", [p, q]) => (p <= q).into(),
            ("!=", [a, b]) => (a != b).into(),
            ("<=>", [p, q]) => (p == q).into(),
            (sign, [a, b]) => sign.contains(["<", "=", ">"][(a.cmp(b) as i8 + 1) as usize]).into(),
            (word, _) => word
                .parse()
                .map_or_else(|_| values.iter().rfind(|it| it.0 == word).unwrap().1, |it: i64| it * unit),
        }
    }

    pub fn smtlib(&self) -> String {
        match (&*self.0, &self.1.iter().map(Tree::smtlib).collect::<Vec<_>>()[..]) {
            (word, []) => word.into(),
            (quantifier @ ("forall" | "exists"), [x, body]) => format!("({quantifier} (({x} Int)) {body})"),
            ("divides", [modulus, term]) => format!("(= 0 (mod {term} {modulus}))"),
            (head, parts) => {
                let names = [("/\\", "and"), ("\\/", "or"), ("==>", "=>"), ("<=>", "="), ("!=", "distinct")];
                format!(
                    "({} {})",
                    names.iter().find(|it| it.0 == head).map_or(head, |it| it.1),
                    parts.join(" ")
                )
            }
        }
    }
}
