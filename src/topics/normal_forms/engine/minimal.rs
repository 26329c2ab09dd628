//! A minimal DNF or CNF: the fewest literals, and among those the fewest parts.
//!
//! Every part of a minimal form is prime: no literal can be dropped from it. Tison's method finds
//! all primes from any normal form, by adding every consensus on one atom after another and
//! absorbing. What remains is to choose the cheapest primes that still say everything.
//!
//! A prime may cover don't-cares, which makes it as short as can be. But when the cheapest primes
//! are chosen, a don't-care need not be covered.

use super::cover::{Row, cheapest_cover};
use super::cursor::Cursor;
use super::laws::{Application, Law, Phase};
use super::normal_form::{NormalForm, Part, parts_of};
use super::rewriter::Rewriter;
use super::two_level::two_level;
use crate::logic::{Atoms, Formula, Junction, Literal, Variable, resolve, sorted, subsumers};
use crate::run::{Limit, Meter, limit, work};

const MAX_CANDIDATES: usize = 500_000;

/// The minimal form and its parts, over `atoms`, which has all the formula's atoms.
pub async fn minimize(
    mut formula: Formula,
    dont_care: Option<&Formula>,
    outer: Junction,
    atoms: &Atoms,
    rewriter: &mut Rewriter<'_>,
) -> Result<(Formula, Vec<Part>), Limit> {
    let mut optional = Vec::new();
    if let Some(dont_care) = dont_care {
        // A DNF loops true rows, and a CNF false ones.
        let looped = if outer == Junction::Or { dont_care.clone() } else { dont_care.negated() };
        let looped = two_level(looped, outer, &mut Rewriter::silent(rewriter.meter)).await?;
        optional = parts_of(&looped, outer, atoms);
        formula = take_dont_cares(formula, &looped, outer, rewriter).await?;
    }
    let normal = two_level(formula, outer, rewriter).await?;
    let find_primes = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        let mut form = NormalForm::new(outer, atoms, &normal, cursor, rewriter);
        for pivot in binate_variables(form.parts().iter()) {
            let additions = new_consensus(form.parts(), pivot, form.meter()).await?;
            form.add(Law::Consensus(outer), additions);
            form.remove_redundancy().await;
        }
        form.finish();
        Ok(())
    };
    let primes = rewriter.phase(Phase::Primes, normal.clone(), find_primes).await?;

    let choose = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        rewriter.meter.announce(work!("work.covering"));
        let mut form = NormalForm::new(outer, atoms, &primes, cursor, rewriter);
        let rows = prime_implicant_chart(form.parts(), &optional, form.meter()).await?;
        // One literal outweighs any number of parts.
        let costs: Vec<u64> = form.parts().iter().map(|part| ((part.len() as u64) << 24) + 1).collect();
        let chosen = cheapest_cover(rows, &costs, form.meter()).await;
        let unchosen = (0..costs.len()).filter(|index| chosen.binary_search(index).is_err());
        let law = if optional.is_empty() { Law::CoveredPart(outer) } else { Law::UnneededPart(outer) };
        form.remove(law, unchosen.map(|index| (index, None)).collect());
        form.finish();
        Ok(())
    };
    let minimal = rewriter.phase(Phase::Cover, primes.clone(), choose).await?;
    let parts = parts_of(&minimal, outer, atoms);
    Ok((minimal, parts))
}

async fn take_dont_cares(
    formula: Formula,
    looped: &Formula,
    outer: Junction,
    rewriter: &mut Rewriter<'_>,
) -> Result<Formula, Limit> {
    let given = formula.operands_of(outer);
    let result = Formula::join(outer, given.iter().chain(looped.operands_of(outer)).cloned());
    let added = Vec::from_iter(given.len()..result.operands().len());
    let application = Application::on_operands(Law::TakeDontCares(outer), result, &[], &added);
    let take = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        rewriter.apply(cursor, application);
        Ok(())
    };
    rewriter.phase(Phase::DontCares, formula, take).await
}

/// The atoms that occur both plain and negated.
fn binate_variables<'a>(parts: impl Iterator<Item = &'a Part>) -> Vec<Variable> {
    let mut literals: Vec<Literal> = parts.flatten().copied().collect();
    literals.sort_unstable();
    literals.windows(2).filter(|pair| pair[0] == !pair[1]).map(|pair| pair[0].variable()).collect()
}

/// Each consensus on `pivot` that no other part absorbs, with the two parts that it comes from.
async fn new_consensus(
    parts: &[Part],
    pivot: Variable,
    meter: &Meter,
) -> Result<Vec<(Part, [usize; 2])>, Limit> {
    let with =
        |positive| (0..parts.len()).filter(move |&index| parts[index].contains(&pivot.literal(positive)));
    let negatives: Vec<usize> = with(false).collect();
    let mut candidates = Vec::new();
    for a in with(true) {
        candidates.extend(
            negatives.iter().filter_map(|&b| Some((sorted(&resolve(&parts[a], &parts[b], pivot)?), [a, b]))),
        );
        if candidates.len() > MAX_CANDIDATES {
            return Err(limit!("limit.minimization", most = MAX_CANDIDATES; try "dnf", "cnf"));
        }
        meter.spend(negatives.len() * parts[a].len()).await;
    }
    let sets: Vec<Part> =
        parts.iter().chain(candidates.iter().map(|(part, _)| part)).map(|part| sorted(part)).collect();
    let mut absorbers = subsumers(&sets, meter).await.into_iter().skip(parts.len());
    candidates.retain(|_| absorbers.next() == Some(None));
    Ok(candidates)
}

/// Each row of the chart lists the primes that cover some row of the truth table, and one of them must
/// be chosen. The table's rows are not listed one by one. Within each prime we split on atoms until the
/// primes that still overlap can all be avoided at once. What lies in an `optional` part gets no row.
async fn prime_implicant_chart(primes: &[Part], optional: &[Part], meter: &Meter) -> Result<Vec<Row>, Limit> {
    type Region = Vec<(usize, Part)>;
    /// The cofactor: the primes that agree with `literals`, and what else each asks for.
    fn cofactor<'a>(region: impl Iterator<Item = (usize, &'a Part)>, literals: &[Literal]) -> Region {
        let agreeing = region.filter(|(_, part)| !part.iter().any(|&literal| literals.contains(&!literal)));
        agreeing
            .map(|(index, part)| {
                (index, part.iter().copied().filter(|literal| !literals.contains(literal)).collect())
            })
            .collect()
    }

    if optional.is_empty() && binate_variables(primes.iter()).is_empty() {
        return Ok((0..primes.len()).map(|index| vec![index]).collect());
    }
    let mut rows = Vec::new();
    for prime in primes {
        let mut regions = vec![cofactor(primes.iter().chain(optional).enumerate(), prime)];
        meter.spend(primes.len() + optional.len()).await;
        while let Some(region) = regions.pop() {
            let is_optional = region.iter().any(|(index, part)| *index >= primes.len() && part.is_empty());
            let parts = || region.iter().map(|(index, part)| (*index, part));
            if !is_optional {
                if let Some(atom) = binate_variables(parts().map(|(_, part)| part)).first() {
                    regions.extend([true, false].map(|value| cofactor(parts(), &[atom.literal(value)])));
                } else {
                    rows.push(parts().filter(|(_, part)| part.is_empty()).map(|(index, _)| index).collect());
                }
            }
            if rows.len() > MAX_CANDIDATES {
                return Err(limit!("limit.minimization", most = MAX_CANDIDATES; try "dnf", "cnf"));
            }
            meter.spend(4 * region.len()).await;
        }
    }
    Ok(rows)
}
