//! The `generate` tool, which reads no text and writes one: a classroom problem with labelled lines.

mod families;
mod sudoku;

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::logic::{Atom, Formula, Junction};
use crate::text::{Message, message};
use crate::tool::{Context, Outcome, Setting, choice};

const FAMILY: Setting = choice("family", &["pigeonhole", "random", "colouring", "queens", "sudoku"]);
const SIZE: Setting = Setting::Bound { key: "size", most: None };
const SEED: Setting = Setting::Count { key: "seed", default: 1 };
/// For `random` and `colouring`: the number of clauses or of edges.
const CONSTRAINTS: Setting = Setting::Bound { key: "constraints", most: Some(50_000) };

pub const OPTIONS: &[Setting] = &[FAMILY, SIZE, SEED, CONSTRAINTS];

/// A problem being written.
struct Sheet {
    about: Message,
    lines: Vec<(Message, Formula)>,
}

pub async fn generate(context: &Context) -> Outcome {
    let options = &context.options;
    let family: String = options.choice(FAMILY);
    let size = |default: u32, allowed: RangeInclusive<u32>| {
        let asked = options.bound(SIZE).map_or(Some(default), |size| size.try_into().ok());
        asked
            .filter(|size| allowed.contains(size))
            .ok_or_else(|| message!("generate.size", least = *allowed.start(), most = *allowed.end()))
    };
    let mut random = Rng::with_seed(options.count(SEED) as u64);
    let constraints = options.bound(CONSTRAINTS);
    let sheet = match &*family {
        "pigeonhole" => families::pigeonhole(size(5, 2..=26)?),
        "random" => families::random(size(20, 3..=5000)?, constraints, &mut random),
        "colouring" => families::colouring(size(10, 2..=2000)?, constraints, &mut random),
        "queens" => families::queens(size(6, 1..=26)?),
        _ => {
            let side = size(4, 4..=9).ok().filter(|side| [4, 9].contains(side));
            sudoku::sudoku(side.ok_or_else(|| message!("generate.sudoku-size"))?, &mut random, &context.meter)
                .await
        }
    };
    let printer = context.text_printer();
    let mut text = format!("% {}\n", sheet.about.to_string().replace('`', ""));
    for (label, formula) in &sheet.lines {
        text += &format!("{label}: {}\n", printer.formula(formula));
        context.meter.spend(formula.size()).await;
    }
    context.finish(sheet.about).result = Some(text);
    Ok(())
}

fn atom(name: String) -> Formula {
    Formula::atom(Atom::Proposition(name.into()))
}

fn all(parts: impl IntoIterator<Item = Formula>) -> Formula {
    Formula::join(Junction::And, parts)
}

fn some(parts: impl IntoIterator<Item = Formula>) -> Formula {
    Formula::join(Junction::Or, parts)
}

fn not_both(p: &Formula, q: &Formula) -> Formula {
    all([p.clone(), q.clone()]).negated()
}

fn at_most_one(atoms: impl IntoIterator<Item = Formula>) -> Formula {
    let atoms = Vec::from_iter(atoms);
    all(atoms
        .iter()
        .enumerate()
        .flat_map(|(at, first)| atoms[at + 1..].iter().map(|second| not_both(first, second))))
}
