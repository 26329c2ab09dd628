//! Brute force, with nothing in common with the engine: a formula is its text and its truth table.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

pub const ATOMS: [&str; 6] = ["a", "b", "c", "d", "p_1", "p_2"];

/// Bit `row` is the value in the row whose bit `i` is the value of atom `i`.
pub type Table = u64;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() }
}

pub fn column(atom: usize) -> Table {
    (0..64).fold(0, |table, row| table | (row >> atom & 1) << row)
}

/// Random formulas over the first `atoms` atoms.
pub fn formulas(atoms: usize) -> impl Strategy<Value = String> {
    let leaf = prop_oneof![12 => select(ATOMS[..atoms].to_vec()), 1 => select(vec!["true", "false"])];
    leaf.prop_map(String::from).prop_recursive(4, 24, 3, |inner| {
        prop_oneof![
            2 => inner.clone().prop_map(|operand| format!("~{operand}")),
            4 => (select(vec![" /\\ ", " \\/ "]), prop::collection::vec(inner.clone(), 2..5))
                .prop_map(|(glue, operands)| format!("({})", operands.join(glue))),
            3 => (inner.clone(), select(vec!["==>", "==>", "<=>", "xor", "nand", "nor"]), inner)
                .prop_map(|(p, connective, q)| format!("({p} {connective} {q})")),
        ]
    })
}

/// Random clause sets near the threshold, one clause a line.
pub fn clause_sets() -> impl Strategy<Value = Vec<String>> {
    let literal =
        (select(vec!["", "~"]), select(ATOMS.to_vec())).prop_map(|(sign, atom)| format!("{sign}{atom}"));
    prop::collection::vec(prop::collection::vec(literal, 2..4).prop_map(|clause| clause.join(" \\/ ")), 8..32)
}

/// Evaluates fully bracketed ASCII, with `value` giving each atom's column.
pub fn evaluate(text: &str, value: &dyn Fn(&str) -> Table) -> Table {
    fn operand(tokens: &mut Vec<&str>, value: &dyn Fn(&str) -> Table) -> Table {
        match tokens.pop().unwrap() {
            "~" => !operand(tokens, value),
            "(" => sequence(tokens, value),
            "true" => !0,
            "false" => 0,
            atom => value(atom),
        }
    }
    fn sequence(tokens: &mut Vec<&str>, value: &dyn Fn(&str) -> Table) -> Table {
        let mut p = operand(tokens, value);
        while let Some(connective) = tokens.pop().filter(|&token| token != ")") {
            let q = operand(tokens, value);
            p = match connective {
                "/\\" => p & q,
                "\\/" => p | q,
                "==>" => !p | q,
                "<=>" => !(p ^ q),
                "xor" => p ^ q,
                "nand" => !(p & q),
                "nor" => !(p | q),
                other => panic!("{other} is no connective"),
            };
        }
        p
    }
    let spaced = text.replace('(', "( ").replace(')', " )").replace('~', "~ ");
    sequence(&mut spaced.split_whitespace().rev().collect(), value)
}

pub fn table(text: &str) -> Table {
    evaluate(text, &|name| column(ATOMS.iter().position(|&atom| atom == name).unwrap()))
}

pub fn together(lines: &[impl AsRef<str>]) -> Table {
    lines.iter().fold(!0, |all, line| all & table(line.as_ref()))
}

/// The value of a formula under a report's model.
pub fn holds(text: &str, model: &serde_json::Value) -> bool {
    evaluate(text, &|name| if model[name].as_bool().unwrap() { !0 } else { 0 }) != 0
}

/// The fewest literals of any DNF for a function of the first four atoms, by a shortest path
/// through the sets of rows covered.
pub fn fewest_literals(function: u16) -> usize {
    fewest_literals_between(function, function)
}

/// The same for a DNF that is true in the rows of `function`, and in none outside `allowed`.
pub fn fewest_literals_between(function: u16, allowed: u16) -> usize {
    let cube = |code: u32| {
        (0..4).fold((!0u16, 0), |(rows, length), atom| match code / 3u32.pow(atom) % 3 {
            0 => (rows, length),
            1 => (rows & column(atom as usize) as u16, length + 1),
            _ => (rows & !column(atom as usize) as u16, length + 1),
        })
    };
    let implicants: Vec<(u16, usize)> = (0..81).map(cube).filter(|(rows, _)| rows & !allowed == 0).collect();
    let mut cost = vec![usize::MAX; 1 << 16];
    cost[0] = 0;
    for covered in 0..=usize::from(function) {
        for &(rows, length) in &implicants {
            let next = covered | usize::from(rows & function);
            cost[next] = cost[next].min(cost[covered].saturating_add(length));
        }
    }
    cost[usize::from(function)]
}
