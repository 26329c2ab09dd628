//! The rules of the tableau, and the table of the sentences that they have been applied to. A sentence
//! is taken apart once, however many branches it comes to be on.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::logic::{Connective, Formula, Junction, Quantifier, Shape, Sign};
use crate::topics::first_order::engine::terms::{Id, Literal, Terms, Variables, ground};

/// A sentence's place in the table.
pub type Sentence = usize;

#[derive(Clone)]
pub enum Kind {
    Literal(Literal),
    /// The sentences to add, for each branch. A rule that does not split has one branch, and that for
    /// `⊥` has none.
    Connective(std::rc::Rc<[Vec<Sentence>]>),
    /// `∀` or `¬∃`, which holds of every term.
    Universal,
    /// `∃` or `¬∀`, which holds of a new constant.
    Existential,
}

pub struct Table {
    pub terms: Terms,
    /// The number of sentences, and of the symbols that were written for them.
    pub size: usize,
    formulas: IndexSet<Formula, FxBuildHasher>,
    kinds: Vec<Option<Kind>>,
    opposites: Vec<Option<Sentence>>,
    instances: FxHashMap<(Sentence, Id), Sentence>,
    literals: FxHashMap<Literal, Sentence>,
}

/// The formula under any negation, and whether it is asserted.
pub fn signed(formula: &Formula) -> (&Formula, bool) {
    match formula.shape() {
        Shape::Not(operand) => (operand, false),
        _ => (formula, true),
    }
}

/// The lines that the rule for its connective adds, for each branch.
pub fn branches(formula: &Formula) -> Vec<Vec<Formula>> {
    let (inner, asserted) = signed(formula);
    let sign = |formula: &Formula, plain: bool| if plain { formula.clone() } else { formula.negated() };
    let all_or_any = |all: bool, parts: Vec<Formula>| {
        if all { vec![parts] } else { parts.into_iter().map(|part| vec![part]).collect() }
    };
    match inner.shape() {
        Shape::Constant(value) => all_or_any(*value == asserted, Vec::new()),
        Shape::Not(operand) => vec![vec![operand.clone()]],
        Shape::Junction(junction, operands) => all_or_any(
            (*junction == Junction::And) == asserted,
            operands.iter().map(|operand| sign(operand, asserted)).collect(),
        ),
        Shape::Binary(connective, [p, q]) => match connective {
            Connective::Implies => all_or_any(!asserted, vec![sign(p, !asserted), sign(q, asserted)]),
            Connective::Nand | Connective::Nor => all_or_any(
                (*connective == Connective::Nor) == asserted,
                vec![sign(p, !asserted), sign(q, !asserted)],
            ),
            Connective::Iff | Connective::Xor => {
                let agree = (*connective == Connective::Iff) == asserted;
                vec![vec![p.clone(), sign(q, agree)], vec![p.negated(), sign(q, !agree)]]
            }
        },
        Shape::Atom(_) | Shape::Quantified(..) => unreachable!("it has a connective"),
    }
}

impl Table {
    pub fn new() -> Table {
        Table {
            terms: Terms::new(),
            size: 0,
            formulas: IndexSet::default(),
            kinds: Vec::new(),
            opposites: Vec::new(),
            instances: FxHashMap::default(),
            literals: FxHashMap::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.formulas.len()
    }

    pub fn add(&mut self, formula: Formula) -> Sentence {
        self.terms.work += 4 + formula.size();
        let (sentence, is_new) = self.formulas.insert_full(formula);
        self.size += usize::from(is_new);
        self.kinds.resize(self.formulas.len(), None);
        self.opposites.resize(self.formulas.len(), None);
        sentence
    }

    pub fn formula(&self, sentence: Sentence) -> &Formula {
        &self.formulas[sentence]
    }

    /// The sentence with a negation less, or else with one more.
    pub fn opposite(&mut self, sentence: Sentence) -> Sentence {
        self.opposites[sentence].unwrap_or_else(|| {
            let opposite = match signed(self.formula(sentence)) {
                (formula, true) => formula.negated(),
                (operand, false) => operand.clone(),
            };
            let opposite = self.add(opposite);
            *self.opposites[sentence].insert(opposite)
        })
    }

    pub fn kind(&mut self, sentence: Sentence) -> Kind {
        if let Some(kind) = &self.kinds[sentence] {
            return kind.clone();
        }
        let formula = self.formula(sentence).clone();
        let (inner, asserted) = signed(&formula);
        let kind = match inner.shape() {
            Shape::Atom(_) => Kind::Literal(self.terms.add_literal(&formula, &mut Variables::default())),
            Shape::Quantified(quantifier, ..) if (*quantifier == Quantifier::Forall) == asserted => {
                Kind::Universal
            }
            Shape::Quantified(..) => Kind::Existential,
            _ => Kind::Connective(
                branches(&formula)
                    .into_iter()
                    .map(|lines| lines.into_iter().map(|line| self.add(line)).collect())
                    .collect(),
            ),
        };
        self.kinds[sentence].insert(kind).clone()
    }

    pub fn literal(&mut self, literal: Literal) -> Sentence {
        self.literals.get(&literal).copied().unwrap_or_else(|| {
            self.size += self.terms.measure(literal.atom).size as usize;
            let sentence = self.add(self.terms.formula(literal, &ground));
            *self.literals.entry(literal).or_insert(sentence)
        })
    }

    /// The body of a quantified sentence, with a term for its variable.
    pub fn instance(&mut self, sentence: Sentence, term: Id) -> Sentence {
        self.instances.get(&(sentence, term)).copied().unwrap_or_else(|| {
            let (inner, asserted) = signed(self.formula(sentence));
            let Shape::Quantified(_, variable, body) = inner.shape() else {
                unreachable!("it is quantified")
            };
            let body = body.substitute(variable, &self.terms.term(term, &ground));
            let symbols = body.atoms().map(|atom| 1 + atom.subterms().count()).sum::<usize>();
            self.size += symbols;
            self.terms.work += 2 * symbols;
            let instance = self.add(if asserted { body } else { body.negated() });
            *self.instances.entry((sentence, term)).or_insert(instance)
        })
    }

    /// A constant that belongs to this sentence, so it is new to any branch that has yet to use the
    /// sentence. It gets a proper name in the finished tree.
    pub fn witness(&mut self, sentence: Sentence) -> Id {
        let head =
            self.terms.symbol(Sign { name: format!("#{sentence}").into(), arity: 0, is_predicate: false });
        self.terms.make(head, &[])
    }
}
