//! The procedure that every theory shares. It takes the innermost quantifier, narrows its scope, turns
//! `∀` into `¬∃¬`, normalises what it governs, has the theory eliminate it, and tidies the result.
//! Then that part has no quantifier, and the next one out has its turn.

use super::condition::{Condition, MAX_SIZE};
use super::constraint::{Constraint, comparison};
use super::factor::factor;
use super::prune::prune;
use super::step::{Elimination, Rule, Step};
use super::tidy::tidy;
use super::{cooper, dense};
use crate::logic::{
    Connective, Formula, Junction, Linear, Name, Numbers, Path, Quantifier, Relation, Shape, Term,
};
use crate::run::{Limit, Meter, Recorder, limit, work};
use crate::topics::normal_forms::engine::{Cursor, Visit};

/// A formula that grows by more symbols than this is no longer worth reading.
const READABLE_GROWTH: usize = 600;

#[derive(Clone, Copy, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Domain {
    Rationals,
    Integers,
    Naturals,
}

impl Domain {
    pub fn numbers(self) -> Numbers {
        if self == Domain::Rationals { Numbers::Rationals } else { Numbers::Integers }
    }

    /// What holds of a variable just because it is in the domain.
    pub fn membership(self, variable: &Name) -> Option<Formula> {
        (self == Domain::Naturals).then(|| {
            comparison(Term::Numeral("0".into()), Relation::AtMost, Term::Variable(variable.clone()))
        })
    }
}

pub struct Eliminator<'a> {
    pub domain: Domain,
    pub meter: &'a Meter,
    pub steps: Recorder<'a, Step>,
    /// Called with the whole formula each time that a quantifier is gone.
    pub progress: Box<dyn FnMut(&Formula) + 'a>,
}

/// The quantifier that is being eliminated. Its rewriting makes further ones, for the same variable.
struct Job {
    depth: usize,
    is_normal: bool,
}

impl Eliminator<'_> {
    /// Eliminates all quantifiers but the first `spared` at the front.
    pub async fn eliminate(&mut self, formula: Formula, spared: usize) -> Result<Formula, Limit> {
        self.walk(formula, spared, MAX_SIZE).await
    }

    /// Eliminates them all, unless the formula would grow too long to be worth reading.
    pub async fn eliminate_if_readable(&mut self, formula: Formula) -> Option<Formula> {
        let free = self.walk(formula, 0, READABLE_GROWTH).await.ok()?;
        Some(self.polish(free).await)
    }

    async fn walk(&mut self, formula: Formula, spared: usize, growth: usize) -> Result<Formula, Limit> {
        let most = growth.saturating_add(formula.size());
        let mut cursor = Cursor::new(formula);
        let mut job = None::<Job>;
        self.meter.announce(work!("work.rewriting"));
        while let Some(visit) = cursor.advance() {
            let focus = cursor.focus().clone();
            let depth = cursor.ancestors().len();
            match focus.shape() {
                _ if visit == Visit::Entering || depth < spared => {}
                Shape::Quantified(quantifier, x, body) => {
                    let Elimination { rule, result, asides } =
                        self.rewrite(*quantifier, x, body, depth, &mut job).await?;
                    for step in asides {
                        self.steps.record(|| step);
                    }
                    self.meter.spend(8 * (focus.size() + result.size())).await;
                    self.apply(&mut cursor, rule, Some(x), result);
                    cursor.enter_again();
                }
                _ if job.as_ref().is_some_and(|job| job.depth == depth) => {
                    job = None;
                    self.tidy(&mut cursor).await;
                    (self.progress)(&cursor.whole());
                }
                _ => {}
            }
            if cursor.whole_size() > most {
                return Err(limit!("limit.elimination", most = MAX_SIZE));
            }
            self.meter.spend(2).await;
        }
        Ok(cursor.focus().clone())
    }

    /// The next thing to do to a quantifier that has none under it.
    async fn rewrite(
        &self,
        quantifier: Quantifier,
        x: &Name,
        body: &Formula,
        depth: usize,
        job: &mut Option<Job>,
    ) -> Result<Elimination, Limit> {
        let numbers = self.domain.numbers();
        let quantify = |quantifier, body| Formula::quantified(quantifier, x.clone(), body);
        // `∃` is shared out over `∨` only in normal form, where all its cases are to be seen.
        let may_share = job.as_ref().map_or(quantifier == Quantifier::Forall, |job| job.is_normal);
        if job.as_ref().is_none_or(|job| job.is_normal)
            && let Some(narrowed) = narrow(quantifier, x, body, may_share)
        {
            return Ok(narrowed);
        }
        let is_new = job.is_none();
        let job = job.get_or_insert(Job { depth, is_normal: false });
        if is_new && let Some(member) = self.domain.membership(x) {
            let body = match quantifier {
                Quantifier::Forall => Formula::binary(Connective::Implies, member, body.clone()),
                Quantifier::Exists => Formula::join(Junction::And, [member, body.clone()]),
            };
            return Ok(Elimination::by(Rule::Relativise, quantify(quantifier, body)));
        } else if quantifier == Quantifier::Forall {
            return Ok(Elimination::by(Rule::Dual, quantify(Quantifier::Exists, body.negated()).negated()));
        } else if !job.is_normal {
            if numbers == Numbers::Rationals
                && let Some(body) = dense::reflexive(x, body)
            {
                return Ok(Elimination::by(Rule::Reflexive, quantify(quantifier, body)));
            }
            job.is_normal = true;
            let normal =
                tidy(&Condition::of(body, numbers)?, &Condition::constant(true), numbers, self.meter).await;
            return Ok(Elimination::by(
                Rule::Normalise,
                quantify(quantifier, normal.to_formula(Some(x), numbers)),
            ));
        }
        if numbers == Numbers::Rationals { dense::eliminate(x, body) } else { cooper::eliminate(x, body) }
    }

    /// A rule that changes nothing is no step.
    fn apply(&mut self, cursor: &mut Cursor, rule: Rule, variable: Option<&Name>, result: Formula) {
        if result != *cursor.focus() {
            self.steps.record(|| {
                let [before, after] = cursor.excerpts(vec![Path::new()], &result, vec![Path::new()]);
                Step::Rewrite { rule, variable: variable.cloned(), before, after }
            });
        }
        cursor.replace(result);
    }

    /// Records one step from a whole formula to its result.
    pub fn conclude(&mut self, formula: Formula, rule: Rule, result: Formula) {
        self.apply(&mut Cursor::new(formula), rule, None, result);
    }

    /// Tidies and factors the final result, which has no quantifiers.
    pub async fn polish(&mut self, formula: Formula) -> Formula {
        let mut cursor = Cursor::new(formula);
        let numbers = self.domain.numbers();
        if let Some(tidied) = self.tidy(&mut cursor).await {
            self.apply(&mut cursor, Rule::Factor, None, factor(&tidied).to_formula(None, numbers));
            if *cursor.focus() != tidied.to_formula(None, numbers) {
                self.tidy(&mut cursor).await;
            }
        }
        cursor.focus().clone()
    }

    /// Tidies and prunes the part at the cursor. One that is too large is left as it is, and gives `None`.
    async fn tidy(&mut self, cursor: &mut Cursor) -> Option<Condition> {
        let numbers = self.domain.numbers();
        let formula = cursor.focus().clone();
        let naturals = formula.free_variables().into_iter().filter(|_| self.domain == Domain::Naturals);
        let given = Condition::join(
            Junction::And,
            naturals
                .map(|name| Constraint::compare(&Linear::variable(&name), Relation::AtLeast, numbers).into()),
        );
        let condition = Condition::of(&formula, numbers).ok()?;
        let tidied = tidy(&condition, &given, numbers, self.meter).await;
        self.apply(cursor, Rule::Tidy, None, tidied.to_formula(None, numbers));
        let pruned = prune(&tidied, &given, numbers, self.meter).await;
        if pruned == tidied {
            return Some(tidied);
        }
        let pruned = tidy(&pruned, &given, numbers, self.meter).await;
        self.apply(cursor, Rule::Prune, None, pruned.to_formula(None, numbers));
        Some(pruned)
    }
}

/// Moves the quantifier past what does not have its variable, or shares it among the operands.
fn narrow(quantifier: Quantifier, x: &Name, body: &Formula, may_share: bool) -> Option<Elimination> {
    let quantify = |body| Formula::quantified(quantifier, x.clone(), body);
    let Shape::Junction(junction, _) = *body.shape() else {
        return (!body.has_free(x)).then(|| Elimination::by(Rule::Vacuous, body.clone()));
    };
    let (inside, outside): (Vec<Formula>, Vec<Formula>) =
        body.flattened(junction).into_iter().cloned().partition(|operand| operand.has_free(x));
    Some(match (inside.len(), outside.len()) {
        (0, _) => Elimination::by(Rule::Vacuous, body.clone()),
        (_, 1..) => Elimination::by(
            Rule::Narrow,
            Formula::join(junction, outside.into_iter().chain([quantify(Formula::join(junction, inside))])),
        ),
        _ if may_share && (junction == Junction::And) == (quantifier == Quantifier::Forall) => {
            Elimination::by(Rule::Share, Formula::join(junction, inside.into_iter().map(quantify)))
        }
        _ => return None,
    })
}
