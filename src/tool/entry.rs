//! A tool's entry in the list of tools. Whatever other code needs to know of a tool is stated here.

use serde::Serialize;

use super::practice::{Exercise, Generator, WORK};
use super::{COMMON, Context, Outcome, Setting};
use crate::run::BoxFuture;
use crate::text::message;

type Adapter = for<'a> fn(&'a Context) -> BoxFuture<'a, Outcome>;

/// It is given the option `work` to the letter, and reads it in its own way.
type Judge = for<'a> fn(&'a Context, &'a str) -> BoxFuture<'a, Outcome>;

/// Makes an `async fn` fit for an entry: `adapter!(|context| two_level(context, Junction::Or))`.
macro_rules! adapter {
    (|$($parameter:ident),+| $call:expr) => {
        |$($parameter),+| Box::pin($call)
    };
    ($function:path) => {
        |context| Box::pin($function(context))
    };
}
pub(crate) use adapter;

/// An entry in the list of tools.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Tool {
    pub(crate) name: &'static str,
    /// The heading that menus have it under.
    #[serde(rename = "topic")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Topic"))]
    pub(crate) heading: &'static str,
    /// Which of the page's engine files runs it.
    #[serde(rename = "volume")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Volume"))]
    pub(crate) engine_file: &'static str,
    /// Which of them judges a student's work.
    #[serde(rename = "practice_volume")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Volume"))]
    pub(crate) practice_engine_file: &'static str,
    /// Besides those of every tool.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Setting[]"))]
    pub(crate) options: &'static [Setting],
    /// Whether it takes the option `work`.
    #[serde(rename = "has_practice", serialize_with = "as_presence")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "boolean"))]
    pub(crate) practice: Option<Practice>,
    /// The name of its language, if it reads one of its own instead of formulas.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) syntax: Option<&'static str>,
    /// Whether a trimmed line is a sure sign of a text for this tool. One that cannot read the text then offers it.
    #[serde(skip)]
    pub(crate) is_own_line: Option<fn(&str) -> bool>,
    /// A tool that only writes a text answers no question, and is not listed with the others.
    #[serde(skip)]
    pub(crate) reads_text: bool,
    #[serde(skip)]
    pub(crate) semantics: Semantics,
    /// If it refuses quantifiers: the tools that do the same with them, the nearest first.
    #[serde(skip)]
    pub(crate) first_order_tools: [&'static str; 2],
    /// Whether it judges each link of a derivation `A ≡ B ≡ C` that is no conclusion.
    #[serde(skip)]
    pub(crate) judges_derivations: bool,
    #[serde(skip)]
    pub(crate) adapter: Adapter,
}

/// How a student practises a tool's method.
#[derive(Clone, Copy)]
pub struct Practice {
    pub judge: Judge,
    /// One try at a random exercise. It gives `None` if chance has made that too dull.
    pub exercise: fn(&mut Generator) -> Option<Exercise>,
}

/// What the verdict `sat` says has been found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Semantics {
    /// A truth value for each atom, where an equation is an atom like any other.
    Propositional,
    /// A model in which `=` is equality, and which may have more than truth values.
    FirstOrder,
    /// Values for the variables of equations, which is not a model of formulas.
    Solutions,
}

fn as_presence<S: serde::Serializer>(practice: &Option<Practice>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bool(practice.is_some())
}

impl Tool {
    /// An entry states what differs from this.
    pub(crate) const fn new(name: &'static str, heading: &'static str, adapter: Adapter) -> Tool {
        Tool {
            name,
            heading,
            engine_file: "",
            practice_engine_file: "",
            options: &[],
            practice: None,
            syntax: None,
            is_own_line: None,
            reads_text: true,
            semantics: Semantics::Propositional,
            first_order_tools: ["prove", "tableau"],
            judges_derivations: false,
            adapter,
        }
    }

    /// As [`Request::new`](crate::Request::new) takes it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does, in a line.
    pub fn description(&self) -> String {
        message!(format!("tool.{}.about", self.name)).to_string()
    }

    /// Its own options and the values that they take, such as `form=dnf|cnf`.
    pub fn usage(&self) -> Vec<String> {
        self.own_settings().map(Setting::usage).collect()
    }

    /// Only for the command line, as are the next one and [`text_writers`](crate::text_writers).
    #[doc(hidden)]
    pub fn is_first_order(&self) -> bool {
        self.semantics == Semantics::FirstOrder
    }

    #[doc(hidden)]
    pub fn solves_equations(&self) -> bool {
        self.semantics == Semantics::Solutions
    }

    pub(super) fn settings(&self) -> impl Iterator<Item = &'static Setting> + use<> {
        self.own_settings().chain(COMMON)
    }

    fn own_settings(&self) -> impl Iterator<Item = &'static Setting> + use<> {
        self.options.iter().chain(self.practice.map(|_| &WORK))
    }

    pub(super) fn run<'a>(&self, context: &'a Context) -> BoxFuture<'a, Outcome> {
        match self.practice.filter(|_| context.options.has(WORK)) {
            Some(practice) => (practice.judge)(context, context.options.text(WORK)),
            None => (self.adapter)(context),
        }
    }
}
