//! Whether two terms are equal by a module's equations. It searches for nothing: it is told which instances
//! of the equations to use, and builds each for itself. It has its own canonical forms, as numbered classes,
//! and its own `sorts` and `numbers`.
//!
//! `tests` gives it spoilt answers.

mod numbers;
mod sorts;
#[cfg(test)]
mod tests;

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};
use sorts::Sorting;

use crate::run::Meter;
use crate::topics::maude::syntax::module::{Builtin, Instance, Module, Op, Shape, Term, Variables};

type Class = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Variable(Term),
    Number(BigUint),
    Apply(Op, Vec<Class>),
}

pub struct Equality<'a> {
    module: &'a Module,
    variables: Variables,
    sorting: Sorting<'a>,
    forms: IndexSet<Form, FxBuildHasher>,
    classes: FxHashMap<Term, Class>,
    rewrites: FxHashMap<Class, Class>,
    values: FxHashMap<Class, Class>,
}

impl<'a> Equality<'a> {
    pub fn new(module: &'a Module, variables: Variables) -> Equality<'a> {
        Equality {
            module,
            variables,
            sorting: Sorting::new(&module.signature),
            forms: IndexSet::default(),
            classes: FxHashMap::default(),
            rewrites: FxHashMap::default(),
            values: FxHashMap::default(),
        }
    }

    fn form(&mut self, form: Form) -> Class {
        let (class, _) = self.forms.insert_full(form);
        class
    }

    fn apply(&mut self, operator: &Op, arguments: Vec<Class>) -> Class {
        let identity = operator.identity.get().map(|identity| self.class(identity));
        let mut flat = Vec::new();
        for argument in arguments.into_iter().filter(|&argument| Some(argument) != identity) {
            match &self.forms[argument] {
                Form::Apply(inner, parts) if inner == operator && operator.is_associative => {
                    flat.extend(parts)
                }
                Form::Number(number) if operator.builtin == Some(Builtin::Successor) => {
                    return self.form(Form::Number(number + 1u8));
                }
                _ => flat.push(argument),
            }
        }
        if operator.is_commutative {
            flat.sort_unstable();
        }
        match (&flat[..], identity) {
            (&[only], _) if operator.arity() == 2 => only,
            ([], Some(identity)) => identity,
            _ => self.form(Form::Apply(operator.clone(), flat)),
        }
    }

    fn class(&mut self, term: &Term) -> Class {
        let mut pending = Vec::from_iter((!self.classes.contains_key(term)).then_some(term));
        while let Some(&next) = pending.last() {
            let waiting = pending.len();
            pending.extend(next.arguments().iter().filter(|&argument| !self.classes.contains_key(argument)));
            if pending.len() == waiting {
                let class = match next.shape() {
                    Shape::Variable(..) => self.form(Form::Variable(next.clone())),
                    Shape::Number(number) => self.form(Form::Number(number.clone())),
                    Shape::Apply(operator, arguments) => self
                        .apply(operator, arguments.iter().map(|argument| self.classes[argument]).collect()),
                };
                self.classes.insert(next.clone(), class);
                pending.pop();
            }
        }
        self.classes[term]
    }

    fn instance(&mut self, term: &Term, bindings: &[(Term, Term)]) -> Class {
        let Some(operator) = term.operator().filter(|_| !term.is_ground() && !bindings.is_empty()) else {
            let binding = bindings.iter().find(|(variable, _)| variable == term);
            return self.class(binding.map_or(term, |(_, value)| value));
        };
        let mut arguments = Vec::with_capacity(term.arguments().len());
        for argument in term.arguments() {
            arguments.push(self.instance(argument, bindings));
        }
        self.apply(operator, arguments)
    }

    fn keeps_sorts(&mut self, bindings: &[(Term, Term)]) -> bool {
        bindings.iter().all(|(variable, value)| self.sorting.suits(variable, value))
    }

    /// Whether the substitution makes the sides equal by the axioms alone.
    pub fn unifies(&mut self, equations: &[[Term; 2]], bindings: &[(Term, Term)]) -> bool {
        self.keeps_sorts(bindings)
            && equations.iter().all(|[a, b]| self.instance(a, bindings) == self.instance(b, bindings))
    }

    /// Takes on an instance of an equation as a rewrite. Returns whether it really is an instance.
    pub fn learn(&mut self, Instance { equation, bindings, around: [before, after] }: &Instance) -> bool {
        let equation = &self.module.equations[*equation];
        let Some(operator) = equation.left.operator() else { return false };
        let [before, after] = [before, after].map(|operands| operands.as_ref().map(|term| self.class(term)));
        let [left, right] =
            [&equation.left, &equation.right].map(|side| match self.instance(side, bindings) {
                class if before.or(after).is_none() => class,
                class => self.apply(operator, before.into_iter().chain([class]).chain(after).collect()),
            });
        self.rewrites.insert(left, right);
        self.keeps_sorts(bindings) && (operator.is_associative || before.or(after).is_none())
    }

    /// Whether what has been learnt takes the term to this result. That can go round in circles, so it is
    /// given up after `most` steps.
    pub async fn reduces(&mut self, term: &Term, result: &Term, most: usize, meter: &Meter) -> Option<bool> {
        let start = self.class(term);
        Some(self.value(start, most, meter).await? == self.class(result))
    }

    /// Whether what has been learnt takes both sides to the same term, under the substitution.
    pub async fn solves(
        &mut self,
        equations: &[[Term; 2]],
        bindings: &[(Term, Term)],
        most: usize,
        meter: &Meter,
    ) -> Option<bool> {
        let mut holds = self.keeps_sorts(bindings);
        for sides in equations {
            let [left, right] = sides.each_ref().map(|side| self.instance(side, bindings));
            holds &= self.value(left, most, meter).await? == self.value(right, most, meter).await?;
        }
        Some(holds)
    }

    async fn value(&mut self, class: Class, most: usize, meter: &Meter) -> Option<Class> {
        let mut pending = vec![class];
        while let Some(&next) = pending.last().filter(|_| pending.len() <= most) {
            meter.spend(20).await;
            let Form::Apply(operator, mut arguments) = self.forms[next].clone() else {
                self.values.insert(pending.pop()?, next);
                continue;
            };
            let eager = self.eager_arguments(&operator, &arguments);
            let waiting = pending.len();
            pending.extend(arguments[..eager].iter().filter(|argument| !self.values.contains_key(argument)));
            if pending.len() == waiting {
                for argument in &mut arguments[..eager] {
                    *argument = self.values[argument];
                }
                let redex = self.apply(&operator, arguments);
                match self.calculate(redex).or_else(|| self.rewrites.get(&redex).copied()) {
                    Some(reduct) if !self.values.contains_key(&reduct) => pending.push(reduct),
                    reduct => {
                        let value = reduct.map_or(redex, |reduct| self.values[&reduct]);
                        self.values.insert(pending.pop()?, value);
                    }
                }
            }
        }
        self.values.get(&class).copied()
    }

    /// How many arguments get their values before the operator is applied.
    fn eager_arguments(&self, operator: &Op, arguments: &[Class]) -> usize {
        let is_undecided =
            |condition| self.values.get(condition).is_some_and(|&value| self.as_truth(value).is_none());
        match operator.builtin {
            Some(Builtin::If) if self.variables == Variables::Constants && is_undecided(&arguments[0]) => 3,
            Some(Builtin::If | Builtin::AndThen | Builtin::OrElse) => 1,
            _ => arguments.len(),
        }
    }

    fn truth(&mut self, value: bool) -> Option<Class> {
        let builtin = if value { Builtin::True } else { Builtin::False };
        let constant =
            self.module.signature.operators.iter().find(|operator| operator.builtin == Some(builtin))?;
        Some(self.apply(constant, Vec::new()))
    }

    fn as_truth(&self, class: Class) -> Option<bool> {
        let Form::Apply(operator, _) = &self.forms[class] else { return None };
        match operator.builtin? {
            Builtin::True => Some(true),
            Builtin::False => Some(false),
            _ => None,
        }
    }

    fn as_number(&self, class: Class) -> Option<&BigUint> {
        if let Form::Number(number) = &self.forms[class] { Some(number) } else { None }
    }

    fn is_ground(&self, class: Class) -> bool {
        let mut pending = vec![class];
        while let Some(next) = pending.pop() {
            match &self.forms[next] {
                Form::Variable(_) => return false,
                Form::Apply(_, arguments) => pending.extend(arguments),
                Form::Number(_) => {}
            }
        }
        true
    }

    /// One step of what is built in.
    fn calculate(&mut self, class: Class) -> Option<Class> {
        let Form::Apply(operator, mut arguments) = self.forms[class].clone() else { return None };
        match (operator.builtin?, &arguments[..]) {
            (Builtin::If, &[condition, yes, no]) => Some(if self.as_truth(condition)? { yes } else { no }),
            (Builtin::AndThen, &[first, second]) => Some(if self.as_truth(first)? { second } else { first }),
            (Builtin::OrElse, &[first, second]) => Some(if self.as_truth(first)? { first } else { second }),
            (builtin @ (Builtin::Equal | Builtin::Unequal), &[a, b]) => {
                let must_wait = a != b && self.variables == Variables::Unknowns && !self.is_ground(class);
                if must_wait { None } else { self.truth((a == b) == (builtin == Builtin::Equal)) }
            }
            (Builtin::ModularPower, &[base, exponent, modulus]) => {
                let [base, exponent, modulus] =
                    [base, exponent, modulus].map(|argument| self.as_number(argument));
                let power = numbers::modular_power(base?, exponent?, modulus?)?;
                Some(self.form(Form::Number(power)))
            }
            (builtin, _) => {
                let numerals =
                    Vec::from_iter(arguments.iter().filter_map(|&argument| self.as_number(argument)));
                let [first, second, ..] = numerals[..] else { return None };
                if let Some(holds) = numbers::holds(builtin, first, second) {
                    return self.truth(holds);
                }
                let combine = |so_far, next: &&BigUint| numbers::value(builtin, &so_far, next);
                let total = numerals[1..].iter().try_fold(first.clone(), combine)?;
                arguments.retain(|&argument| self.as_number(argument).is_none());
                arguments.push(self.form(Form::Number(total)));
                Some(self.apply(&operator, arguments))
            }
        }
    }
}
