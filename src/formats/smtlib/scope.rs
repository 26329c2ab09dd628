//! What each symbol of a script stands for.
//!
//! A command gives a symbol its meaning once and for all. A `let`, a quantifier or a parameter hides
//! any other meaning while it lasts. A function's body sees only its parameters and what was declared
//! before the function, wherever it is applied.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::expressions::Expression;
use super::value::Value;
use super::{Attempt, refuse};
use crate::text::message;

/// No script may declare these. `abs`, `div` and `mod` are not among them, since some logics lack those.
const PREDEFINED: &str = "true false not and or => xor = distinct ite < <= > >= + - * /";

#[derive(Clone)]
pub enum Binding<'a> {
    Value(Value),
    Function(Rc<Function<'a>>),
}

/// A `define-fun` with parameters. Its body is read again at each application.
pub struct Function<'a> {
    /// Each parameter with its sort.
    pub parameters: Vec<(Expression<'a>, Expression<'a>)>,
    pub sort: Expression<'a>,
    pub body: Expression<'a>,
    /// How many symbols had been declared before it.
    pub visible: usize,
}

/// What is bound within one assertion, or within one application of a function.
#[derive(Default)]
pub struct Frame<'a> {
    /// The values of each variable, the innermost last.
    variables: FxHashMap<&'a str, Vec<Value>>,
    function: Option<Rc<Function<'a>>>,
}

#[derive(Default)]
pub struct Scope<'a> {
    /// Each symbol's binding, with the number of symbols declared before it.
    declared: FxHashMap<&'a str, (usize, Binding<'a>)>,
    frame: Frame<'a>,
}

impl<'a> Scope<'a> {
    pub fn declarations(&self) -> usize {
        self.declared.len()
    }

    pub fn declare(&mut self, symbol: Expression<'a>, binding: Binding<'a>) -> Attempt<()> {
        let name = symbol.require_symbol()?;
        if PREDEFINED.split(' ').any(|predefined| predefined == name) {
            return refuse(symbol, message!("smt.predefined", name = name));
        }
        match self.declared.insert(name, (self.declarations(), binding)) {
            Some(_) => refuse(symbol, message!("syntax.declared-twice", text = symbol.quoted())),
            None => Ok(()),
        }
    }

    pub fn bind(&mut self, name: &'a str, value: Value) {
        self.frame.variables.entry(name).or_default().push(value);
    }

    pub fn unbind(&mut self, names: &[&'a str]) {
        for name in names {
            self.frame.variables.entry(name).or_default().pop();
        }
    }

    pub fn look_up(&self, name: &str) -> Option<Binding<'a>> {
        if let Some(value) = self.frame.variables.get(name).and_then(|values| values.last()) {
            return Some(Binding::Value(value.clone()));
        }
        let (position, binding) = self.declared.get(name)?;
        let is_visible = self.frame.function.as_ref().is_none_or(|function| *position < function.visible);
        is_visible.then(|| binding.clone())
    }

    /// Gives back the caller's frame, for [`Scope::leave`].
    pub fn enter(&mut self, function: Rc<Function<'a>>) -> Frame<'a> {
        std::mem::replace(&mut self.frame, Frame { function: Some(function), ..Frame::default() })
    }

    pub fn leave(&mut self, caller: Frame<'a>) {
        self.frame = caller;
    }

    pub fn is_in_function(&self) -> bool {
        self.frame.function.is_some()
    }

    /// Whether a term here could depend on a quantified variable.
    pub fn is_open(&self) -> bool {
        self.frame.variables.values().flatten().any(|value| value.is_open)
    }
}
