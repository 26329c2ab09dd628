//! Reading SMT-LIB's terms, with their bindings.
//!
//! What formulas here cannot say, such as `(div x 3)`, gets an unknown of its own and a definition.
//! If it depends on a quantified variable, the comparison that it is in says "there is such a value".
//! Otherwise the definition stands beside the assertions.

use std::rc::Rc;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::expressions::Expression;
use super::{Attempt, malformed, unsupported};
use crate::logic::parse::{MAX_NESTING, composed};
use crate::logic::{
    Atom, Connective, Formula, Junction, Name, Names, Numbers, Quantifier, Relation, Symbol, Term, numeral,
};
use crate::text::{Diagnostic, Span, message};

/// A term that is bound to a name is copied wherever that is used, unless it is larger than this.
const MAX_COPIED: usize = 200;
/// The most symbols that a script may come to.
const MAX_SYMBOLS: usize = 3_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Bool,
    Number,
}

#[derive(Clone)]
pub enum Meaning {
    Truth(Formula),
    Number(Term),
}

#[derive(Clone)]
pub struct Value {
    pub meaning: Meaning,
    pub constant: Option<BigRational>,
    /// Whether it has a quantified variable, and the unknowns with their definitions that it then needs.
    pub is_open: bool,
    pub needs: Vec<(Name, Formula)>,
}

/// The values of each name, the innermost last.
type Scope<'a> = FxHashMap<&'a str, Vec<Value>>;

struct Macro<'a> {
    parameters: Vec<&'a str>,
    body: Expression<'a>,
    visible: Scope<'a>,
}

#[derive(Default)]
pub struct Reader<'a> {
    scope: Scope<'a>,
    macros: FxHashMap<&'a str, Rc<Macro<'a>>>,
    names: Names,
    depth: usize,
    symbols: usize,
    pub(super) defined: FxHashMap<Formula, Name>,
    pub definitions: Vec<Formula>,
    pub unknowns: Vec<Name>,
    pub propositions: Vec<Name>,
    pub numbers: Option<(Numbers, Span)>,
}

/// The name in `(! term :named name)`.
pub fn label(term: Expression<'_>) -> Option<&str> {
    let parts = Some(term.parts()).filter(|parts| parts.first().and_then(|it| it.word()) == Some("!"))?;
    parts.windows(2).find(|pair| pair[0].word() == Some(":named"))?[1].word()
}

impl Value {
    pub fn plain(meaning: Meaning) -> Value {
        Value { meaning, constant: None, is_open: false, needs: Vec::new() }
    }

    pub fn number(constant: BigRational) -> Value {
        Value { constant: Some(constant.clone()), ..Value::plain(Meaning::Number(Term::number(&constant))) }
    }

    /// Made from these others.
    pub fn from(meaning: Meaning, parts: &[Value]) -> Value {
        let mut needs: Vec<(Name, Formula)> = Vec::new();
        for need in parts.iter().flat_map(|part| &part.needs) {
            needs.extend(needs.iter().all(|known| known.0 != need.0).then(|| need.clone()));
        }
        let is_open = parts.iter().any(|part| part.is_open);
        let Meaning::Truth(formula) = meaning else {
            return Value { meaning, constant: None, is_open, needs };
        };
        let with = |formula, (name, definition)| {
            Formula::quantified(Quantifier::Exists, name, Formula::join(Junction::And, [definition, formula]))
        };
        Value { is_open, ..Value::plain(Meaning::Truth(needs.into_iter().rev().fold(formula, with))) }
    }

    fn size(&self) -> usize {
        match &self.meaning {
            Meaning::Truth(formula) => formula.size(),
            Meaning::Number(term) => term.subterms().count(),
        }
    }
}

impl<'a> Reader<'a> {
    pub fn sort(&mut self, sort: Expression) -> Attempt<Sort> {
        let numbers = match sort.word() {
            Some("Bool") => return Ok(Sort::Bool),
            Some("Int") => Numbers::Integers,
            Some("Real") => Numbers::Rationals,
            _ => return unsupported(sort),
        };
        let is_mixed = self.numbers.get_or_insert((numbers, sort.span())).0 != numbers;
        if is_mixed {
            Err(Box::new(Diagnostic::error(sort.span(), message!("smt.mixed"))))
        } else {
            Ok(Sort::Number)
        }
    }

    /// As like the symbol as a name can be, and unlike every other.
    pub fn name(&mut self, symbol: &str) -> Name {
        let plain: String = composed(symbol)
            .chars()
            .map(|c| if c.is_alphanumeric() || c == '\'' { c } else { '_' })
            .collect();
        let is_fit =
            plain.starts_with(|c: char| c.is_alphabetic() || c == '_') && Symbol::from_word(&plain).is_none();
        let plain = if is_fit { plain } else { format!("_{plain}") };
        self.names.fresh(&[&plain], &plain)
    }

    pub fn declare(&mut self, symbol: Expression<'a>, sort: Sort) -> Attempt<()> {
        let name = self.name(symbol.word().map_or_else(|| malformed(symbol), Ok)?);
        let (list, meaning) = match sort {
            Sort::Bool => {
                (&mut self.propositions, Meaning::Truth(Formula::atom(Atom::Proposition(name.clone()))))
            }
            Sort::Number => (&mut self.unknowns, Meaning::Number(Term::Variable(name.clone()))),
        };
        list.push(name);
        self.bind(symbol, Value::plain(meaning)).map(drop)
    }

    pub fn define(
        &mut self,
        symbol: Expression<'a>,
        parameters: Vec<Expression<'a>>,
        sort: Expression,
        body: Expression<'a>,
    ) -> Attempt<()> {
        self.sort(sort)?;
        if parameters.is_empty() {
            let value = self.value(body)?;
            return self.bind(symbol, value).map(drop);
        }
        let name = |parameter: &Expression<'a>| {
            parameter.parts().first().and_then(|it| it.word()).map_or_else(|| malformed(*parameter), Ok)
        };
        // Its body means by a name what the name means here, whatever is bound where it is used.
        let mut words = vec![body];
        let mut visible = FxHashMap::default();
        while let Some(part) = words.pop() {
            words.extend(part.parts());
            visible.extend(part.word().and_then(|word| Some((word, self.scope.get(word)?.clone()))));
        }
        let definition = Rc::new(Macro {
            parameters: parameters.iter().map(name).collect::<Attempt<_>>()?,
            body,
            visible,
        });
        self.macros.insert(symbol.word().map_or_else(|| malformed(symbol), Ok)?, definition);
        Ok(())
    }

    fn bind(&mut self, symbol: Expression<'a>, value: Value) -> Attempt<&'a str> {
        let word = symbol.word().map_or_else(|| malformed(symbol), Ok)?;
        let value = if value.size() > MAX_COPIED { self.abbreviate(value) } else { value };
        self.scope.entry(word).or_default().push(value);
        Ok(word)
    }

    fn abbreviate(&mut self, value: Value) -> Value {
        match value.meaning.clone() {
            Meaning::Number(term) => {
                self.unknown("t", &[value], &|own| Formula::atom(Atom::equation(own, term.clone())))
            }
            Meaning::Truth(_) if value.is_open => value,
            Meaning::Truth(formula) => {
                let own = Formula::atom(Atom::Proposition(self.names.fresh(&[], "p")));
                self.definitions.push(Formula::binary(Connective::Iff, own.clone(), formula));
                Value::plain(Meaning::Truth(own))
            }
        }
    }

    /// An unknown for the one value that satisfies a definition, which is made from `parts`.
    pub fn unknown(&mut self, stem: &str, parts: &[Value], define: &dyn Fn(Term) -> Formula) -> Value {
        let (key, mut is_new) = (define(Term::Variable("#".into())), false);
        let name = self.defined.entry(key).or_insert_with(|| {
            is_new = true;
            self.names.fresh(&[], stem)
        });
        let (name, own) = (name.clone(), Term::Variable(name.clone()));
        let mut value = Value::from(Meaning::Number(own.clone()), parts);
        match value.is_open {
            true => {
                value.needs.extend(value.needs.iter().all(|it| it.0 != name).then(|| (name, define(own))))
            }
            false => self.definitions.extend(is_new.then(|| define(own))),
        }
        value
    }

    pub fn formula(&mut self, term: Expression<'a>) -> Attempt<Formula> {
        match self.value(term)?.meaning {
            Meaning::Truth(formula) => Ok(formula),
            Meaning::Number(_) => Err(Box::new(Diagnostic::error(term.span(), message!("smt.sort.bool")))),
        }
    }

    /// A chain of `let`s may be of any length, and is followed without recursion.
    fn value(&mut self, mut term: Expression<'a>) -> Attempt<Value> {
        self.depth += 1;
        if self.depth > MAX_NESTING / 2 {
            return Err(Box::new(Diagnostic::error(
                term.span(),
                message!("parse.too-deep", most = MAX_NESTING / 2),
            )));
        }
        let mut bound = Vec::new();
        while let Some(body) = self.enter_let(term, &mut bound)? {
            term = body;
        }
        let value = self.other(term)?;
        bound.iter().for_each(|word| _ = self.scope.entry(word).or_default().pop());
        self.depth -= 1;
        self.symbols += if let Meaning::Number(_) = value.meaning { value.size() / 8 + 1 } else { 1 };
        match self.symbols.max(value.size()) > MAX_SYMBOLS {
            true => {
                Err(Box::new(Diagnostic::error(term.span(), message!("smt.too-large", most = MAX_SYMBOLS))))
            }
            false => Ok(value),
        }
    }

    fn values(&mut self, terms: &[Expression<'a>]) -> Attempt<Vec<Value>> {
        let mut values = Vec::new();
        for &term in terms {
            values.push(self.value(term)?);
        }
        Ok(values)
    }

    /// The names and the terms or sorts of `((x a) (y b))`.
    fn pairs(list: Expression<'a>) -> Attempt<(Vec<Expression<'a>>, Vec<Expression<'a>>)> {
        let pair = |pair: Expression<'a>| {
            if let [name, second] = pair.parts()[..] { Ok((name, second)) } else { malformed(pair) }
        };
        list.parts().into_iter().map(pair).collect()
    }

    #[inline(never)] // These two keep the frames of the recursion small.
    fn enter_let(
        &mut self,
        term: Expression<'a>,
        bound: &mut Vec<&'a str>,
    ) -> Attempt<Option<Expression<'a>>> {
        let [head, bindings, body] = term.parts()[..] else { return Ok(None) };
        if head.word() != Some("let") {
            return Ok(None);
        }
        let (names, terms) = Reader::pairs(bindings)?;
        for (name, value) in names.into_iter().zip(self.values(&terms)?) {
            bound.push(self.bind(name, value)?);
        }
        Ok(Some(body))
    }

    #[inline(never)]
    fn other(&mut self, term: Expression<'a>) -> Attempt<Value> {
        let parts = term.parts();
        match (term.word(), parts.first().and_then(|head| head.word()), &parts[..]) {
            (Some(word), ..) => self.word(word, term),
            (_, Some("!"), &[_, inner, ..]) => {
                let value = self.value(inner)?;
                self.scope
                    .extend(label(term).filter(|_| !value.is_open).map(|name| (name, vec![value.clone()])));
                Ok(value)
            }
            (_, Some("forall"), &[_, variables, body]) => {
                self.quantified(Quantifier::Forall, variables, body)
            }
            (_, Some("exists"), &[_, variables, body]) => {
                self.quantified(Quantifier::Exists, variables, body)
            }
            (_, Some("let" | "forall" | "exists" | "!"), _) | (_, _, [] | [_]) => malformed(term),
            (_, word, [head, arguments @ ..]) => {
                let Some(definition) = word.and_then(|word| self.macros.get(word)).cloned() else {
                    super::operators::require_known(*head)?;
                    let values = self.values(arguments)?;
                    return self.apply(*head, arguments, values, term);
                };
                let Macro { parameters, body, visible } = &*definition;
                let values = if parameters.len() == arguments.len() {
                    self.values(arguments)?
                } else {
                    return malformed(term);
                };
                let inside = visible
                    .clone()
                    .into_iter()
                    .chain(parameters.iter().copied().zip(values.into_iter().map(|it| vec![it])));
                let outside = std::mem::replace(&mut self.scope, inside.collect());
                let value = self.value(*body);
                self.scope = outside;
                value
            }
        }
    }

    fn word(&mut self, word: &str, term: Expression) -> Attempt<Value> {
        let number = word
            .trim_start_matches('-')
            .starts_with(|c: char| c.is_ascii_digit())
            .then(|| numeral(word))
            .flatten();
        match (self.scope.get(word).and_then(|values| values.last()), number, word) {
            (Some(value), ..) => Ok(value.clone()),
            (_, Some(number), _) => Ok(Value::number(number)),
            (_, _, "true" | "false") => Ok(Value::plain(Meaning::Truth(Formula::constant(word == "true")))),
            _ => Err(Box::new(Diagnostic::error(
                term.span(),
                message!("smt.undeclared", name = term.quoted()),
            ))),
        }
    }

    /// A quantified Boolean is as good as a number that may be positive or not.
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: Expression<'a>,
        body: Expression<'a>,
    ) -> Attempt<Value> {
        let ((symbols, sorts), mut prefix, mut bound) = (Reader::pairs(variables)?, Vec::new(), Vec::new());
        let is_outermost = self.scope.values().flatten().all(|value| !value.is_open);
        for (symbol, sort) in symbols.into_iter().zip(sorts) {
            let name = self.name(symbol.word().unwrap_or_default());
            let meaning = match (self.sort(sort)?, Term::Variable(name.clone())) {
                (Sort::Number, own) => Meaning::Number(own),
                (Sort::Bool, own) => Meaning::Truth(Formula::atom(Atom::Relation(
                    Relation::Greater,
                    [own, Term::Numeral("0".into())].into(),
                ))),
            };
            bound.push(self.bind(symbol, Value { is_open: true, ..Value::plain(meaning) })?);
            prefix.push((quantifier, name));
        }
        let formula = self.formula(body)?.under(&prefix);
        bound.iter().for_each(|word| _ = self.scope.entry(word).or_default().pop());
        Ok(Value { is_open: !is_outermost, ..Value::plain(Meaning::Truth(formula)) })
    }
}
