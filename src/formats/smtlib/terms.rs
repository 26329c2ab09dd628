//! Reading SMT-LIB's terms, with their bindings.
//!
//! What formulas here cannot say, such as `(div x 3)`, gets an unknown of its own and a definition.
//! If it depends on a quantified variable, the comparison that it is in says "there is such a value".
//! Otherwise the definition stands beside the assertions.

use std::rc::Rc;

use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::expressions::Expression;
use super::scope::{Binding, Function, Scope};
use super::value::{Denotation, Sort, Value};
use super::{Attempt, malformed, refuse, unsupported};
use crate::logic::parse::composed;
use crate::logic::{Atom, Connective, Formula, Name, Names, Numbers, Quantifier, Relation, Symbol, Term};
use crate::text::{MAX_NESTING, Span, message};

/// A term that is bound to a name is copied wherever that is used, unless it is larger than this.
const MAX_COPIED: usize = 200;
/// The most symbols that a script may come to.
const MAX_SYMBOLS: usize = 3_000_000;

#[derive(Default)]
pub struct Reader<'a> {
    scope: Scope<'a>,
    names: Names,
    depth: usize,
    symbols: usize,
    defined: FxHashMap<Formula, Name>,
    /// Whether anything read so far can make a negative number from natural ones.
    pub(super) has_minus: bool,
    pub has_signed_unknown: bool,
    pub definitions: Vec<Formula>,
    pub unknowns: Vec<Name>,
    pub propositions: Vec<Name>,
    pub numbers: Option<(Numbers, Span)>,
}

/// The names in `(! term :named name)`.
pub fn labels(term: Expression<'_>) -> Vec<Expression<'_>> {
    let parts = term.parts();
    let attributes = match &parts[..] {
        [head, _, attributes @ ..] if head.token() == Some("!") => attributes,
        _ => &[],
    };
    attributes.windows(2).filter(|pair| pair[0].token() == Some(":named")).map(|pair| pair[1]).collect()
}

/// The names and the terms or sorts of `((x a) (y b))`.
fn pairs(list: Expression<'_>) -> Attempt<Vec<(Expression<'_>, Expression<'_>)>> {
    let mut pairs = Vec::new();
    for pair in list.require_list()? {
        let [name, second] = pair.parts()[..] else { return malformed(pair) };
        name.require_symbol()?;
        pairs.push((name, second));
    }
    Ok(pairs)
}

impl<'a> Reader<'a> {
    pub fn sort(&mut self, sort: Expression) -> Attempt<Sort> {
        let numbers = match sort.symbol() {
            Some("Bool") => return Ok(Sort::Bool),
            Some("Int") => Numbers::Integers,
            Some("Real") => Numbers::Rationals,
            _ => return unsupported(sort),
        };
        let &mut (first_sort, _) = self.numbers.get_or_insert((numbers, sort.span()));
        let is_mixed = first_sort != numbers;
        if is_mixed { refuse(sort, message!("smt.mixed")) } else { Ok(Sort::Number) }
    }

    fn require_sort(&mut self, term: Expression, value: &Value, sort: Expression) -> Attempt<()> {
        match self.sort(sort)? {
            wanted if wanted == value.sort() => Ok(()),
            Sort::Bool => refuse(term, message!("smt.sort.bool")),
            Sort::Number => refuse(term, message!("smt.sort.number")),
        }
    }

    /// A name for a symbol: as like it as a name can be, and unlike every other.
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
        let name = self.name(symbol.require_symbol()?);
        let (list, denotation) = match sort {
            Sort::Bool => {
                (&mut self.propositions, Denotation::Truth(Formula::atom(Atom::Proposition(name.clone()))))
            }
            Sort::Number => (&mut self.unknowns, Denotation::Number(Term::Variable(name.clone()))),
        };
        list.push(name);
        self.scope.declare(symbol, Binding::Value(Value::plain(denotation)))
    }

    pub fn define_constant(
        &mut self,
        symbol: Expression<'a>,
        sort: Expression,
        body: Expression<'a>,
    ) -> Attempt<()> {
        self.sort(sort)?;
        let value = self.value(body)?;
        self.require_sort(body, &value, sort)?;
        let value = self.shared(value);
        self.scope.declare(symbol, Binding::Value(value))
    }

    pub fn define_function(
        &mut self,
        symbol: Expression<'a>,
        parameters: Expression<'a>,
        sort: Expression<'a>,
        body: Expression<'a>,
    ) -> Attempt<()> {
        let parameters = pairs(parameters)?;
        if parameters.is_empty() {
            return self.define_constant(symbol, sort, body);
        }
        self.sort(sort)?;
        let function = Function { parameters, sort, body, visible: self.scope.declarations() };
        self.scope.declare(symbol, Binding::Function(Rc::new(function)))
    }

    /// A value that is small enough to be copied wherever its name is used.
    fn shared(&mut self, value: Value) -> Value {
        if value.size() <= MAX_COPIED {
            return value;
        }
        match value.denotation.clone() {
            Denotation::Number(term) => {
                self.unknown("t", &[value], &|name| Formula::atom(Atom::equation(name, term.clone())))
            }
            Denotation::Truth(_) if value.is_open => value,
            Denotation::Truth(formula) => {
                let name = Formula::atom(Atom::Proposition(self.names.fresh(&[], "p")));
                self.definitions.push(Formula::binary(Connective::Iff, name.clone(), formula));
                Value::plain(Denotation::Truth(name))
            }
        }
    }

    /// An unknown for the one value that satisfies a definition, which is made from `parts`.
    pub fn unknown(&mut self, stem: &str, parts: &[Value], define: &dyn Fn(Term) -> Formula) -> Value {
        let key = define(Term::Variable("#".into()));
        let mut is_new = false;
        let name = self.defined.entry(key).or_insert_with(|| {
            is_new = true;
            self.names.fresh(&[], stem)
        });
        self.has_signed_unknown |= self.has_minus;
        let name = name.clone();
        let variable = Term::Variable(name.clone());
        let mut value = Value::from(Denotation::Number(variable.clone()), parts);
        if value.is_open {
            if value.needs.iter().all(|(known, _)| *known != name) {
                value.needs.push((name, define(variable)));
            }
        } else if is_new {
            self.definitions.push(define(variable));
        }
        value
    }

    pub fn formula(&mut self, term: Expression<'a>) -> Attempt<Formula> {
        match self.value(term)?.denotation {
            Denotation::Truth(formula) => Ok(formula),
            Denotation::Number(_) => refuse(term, message!("smt.sort.bool")),
        }
    }

    /// A chain of `let`s may be of any length, and is followed without recursion.
    fn value(&mut self, mut term: Expression<'a>) -> Attempt<Value> {
        self.depth += 1;
        if self.depth > MAX_NESTING / 2 {
            return refuse(term, message!("parse.too-deep", most = MAX_NESTING / 2));
        }
        let mut bound = Vec::new();
        while let Some(body) = self.enter_let(term, &mut bound)? {
            term = body;
        }
        let value = self.value_without_let(term)?;
        self.scope.unbind(&bound);
        self.depth -= 1;
        self.symbols += if let Denotation::Number(_) = value.denotation { value.size() / 8 + 1 } else { 1 };
        if self.symbols.max(value.size()) > MAX_SYMBOLS {
            return refuse(term, message!("smt.too-large", most = MAX_SYMBOLS));
        }
        Ok(value)
    }

    fn values(&mut self, terms: &[Expression<'a>]) -> Attempt<Vec<Value>> {
        let mut values = Vec::new();
        for &term in terms {
            values.push(self.value(term)?);
        }
        Ok(values)
    }

    #[inline(never)] // Here and below, it keeps the frames of the recursion small.
    fn enter_let(
        &mut self,
        term: Expression<'a>,
        bound: &mut Vec<&'a str>,
    ) -> Attempt<Option<Expression<'a>>> {
        let [head, bindings, body] = term.parts()[..] else { return Ok(None) };
        if head.token() != Some("let") {
            return Ok(None);
        }
        // The bindings are parallel: every term is read before any name is bound.
        let (symbols, terms): (Vec<_>, Vec<_>) = pairs(bindings)?.into_iter().unzip();
        for (symbol, value) in symbols.into_iter().zip(self.values(&terms)?) {
            let name = symbol.require_symbol()?;
            let value = self.shared(value);
            self.scope.bind(name, value);
            bound.push(name);
        }
        Ok(Some(body))
    }

    #[inline(never)]
    fn value_without_let(&mut self, term: Expression<'a>) -> Attempt<Value> {
        if term.token().is_some() {
            return self.constant(term);
        }
        let parts = term.parts();
        match (parts.first().and_then(|head| head.token()), &parts[..]) {
            (Some("!"), &[_, inner, ..]) => self.annotated(term, inner),
            (Some("forall"), &[_, variables, body]) => self.quantified(Quantifier::Forall, variables, body),
            (Some("exists"), &[_, variables, body]) => self.quantified(Quantifier::Exists, variables, body),
            (Some("let" | "forall" | "exists" | "!"), _) | (_, [] | [_]) => malformed(term),
            (_, [head, arguments @ ..]) => match self.function(*head)? {
                Some(function) => self.call(function, arguments, term),
                None => {
                    let values = self.values(arguments)?;
                    self.apply(*head, arguments, values, term)
                }
            },
        }
    }

    /// The script's own function of this name, or none if it is an operator.
    #[inline(never)]
    fn function(&self, head: Expression) -> Attempt<Option<Rc<Function<'a>>>> {
        match head.symbol().and_then(|name| self.scope.look_up(name)) {
            Some(Binding::Function(function)) => Ok(Some(function)),
            _ if super::operators::is_operator(head) => Ok(None),
            Some(Binding::Value(_)) => {
                refuse(head, message!("smt.arguments", name = head.quoted(), count = 0u32))
            }
            None => unsupported(head),
        }
    }

    #[inline(never)]
    fn call(
        &mut self,
        function: Rc<Function<'a>>,
        arguments: &[Expression<'a>],
        whole: Expression,
    ) -> Attempt<Value> {
        if arguments.len() != function.parameters.len() {
            return malformed(whole);
        }
        let values = self.values(arguments)?;
        let caller = self.scope.enter(function.clone());
        for ((&(parameter, sort), &argument), value) in function.parameters.iter().zip(arguments).zip(values)
        {
            self.require_sort(argument, &value, sort)?;
            self.scope.bind(parameter.require_symbol()?, value);
        }
        let value = self.value(function.body)?;
        self.scope.leave(caller);
        self.require_sort(function.body, &value, function.sort)?;
        Ok(value)
    }

    /// `:named` defines its name for the rest of the script, if the term has one value there.
    #[inline(never)]
    fn annotated(&mut self, whole: Expression<'a>, term: Expression<'a>) -> Attempt<Value> {
        let value = self.value(term)?;
        if !value.is_open && !self.scope.is_in_function() {
            for label in labels(whole) {
                self.scope.declare(label, Binding::Value(value.clone()))?;
            }
        }
        Ok(value)
    }

    #[inline(never)]
    fn constant(&mut self, term: Expression) -> Attempt<Value> {
        let symbol = term.symbol();
        match (symbol.and_then(|name| self.scope.look_up(name)), term.number(), symbol) {
            (Some(Binding::Value(value)), ..) => Ok(value),
            (Some(Binding::Function(function)), ..) => refuse(
                term,
                message!("smt.arguments", name = term.quoted(), count = function.parameters.len()),
            ),
            (None, Some(number), _) => {
                self.has_minus |= number.is_negative();
                Ok(Value::number(number))
            }
            (None, None, Some(name @ ("true" | "false"))) => {
                Ok(Value::plain(Denotation::Truth(Formula::constant(name == "true"))))
            }
            (None, None, Some(_)) => refuse(term, message!("smt.undeclared", name = term.quoted())),
            (None, None, None) => unsupported(term),
        }
    }

    /// A quantified Boolean is as good as a number that may be positive or not.
    #[inline(never)]
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: Expression<'a>,
        body: Expression<'a>,
    ) -> Attempt<Value> {
        let is_open = self.scope.is_open();
        let mut prefix = Vec::new();
        let mut bound = Vec::new();
        for (symbol, sort) in pairs(variables)? {
            let symbol = symbol.require_symbol()?;
            let name = self.name(symbol);
            let denotation = match (self.sort(sort)?, Term::Variable(name.clone())) {
                (Sort::Number, variable) => Denotation::Number(variable),
                (Sort::Bool, variable) => Denotation::Truth(Formula::atom(Atom::Relation(
                    Relation::Greater,
                    [variable, Term::Numeral("0".into())].into(),
                ))),
            };
            self.scope.bind(symbol, Value { is_open: true, ..Value::plain(denotation) });
            bound.push(symbol);
            prefix.push((quantifier, name));
        }
        let formula = self.formula(body)?.with_prefix(&prefix);
        self.scope.unbind(&bound);
        Ok(Value { is_open, ..Value::plain(Denotation::Truth(formula)) })
    }
}
