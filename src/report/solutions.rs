//! What the tools that solve for variables have found.

use indexmap::IndexMap;
use serde::Serialize;

use super::document::{Layout, logic};
use super::{Outline, Report, Section};
use crate::text::{Message, message};

pub type Bindings = IndexMap<String, String, rustc_hash::FxBuildHasher>;

#[derive(Clone, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SolutionsSection {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solutions: Option<Vec<Solution>>,
    /// Whether every solution is an instance of one of those.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solutions_complete: Option<bool>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Solution {
    /// A term in ASCII for each variable that is bound.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
    pub bindings: Bindings,
    /// What must hold besides.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub constraints: Option<Vec<String>>,
    /// One instance of it, with a value for every variable.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
    pub witness: Option<Bindings>,
    /// The relations in that instance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagrams: Option<Vec<Diagram>>,
}

/// A relation as two columns, or a composition as three.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Diagram {
    pub title: String,
    pub columns: Vec<Vec<String>>,
    /// Those from each column to the next, by their places in the columns.
    pub arrows: Vec<Vec<(usize, usize)>>,
}

impl SolutionsSection {
    /// Solutions to be listed for the reader.
    pub fn listed(solutions: Vec<Solution>, is_complete: bool) -> SolutionsSection {
        SolutionsSection { solutions: Some(solutions), solutions_complete: Some(is_complete) }
    }

    /// Solutions for programs only, since the summary or the result already tells them.
    pub fn unlisted(solutions: Vec<Solution>) -> SolutionsSection {
        SolutionsSection { solutions: Some(solutions), solutions_complete: None }
    }
}

impl Section for SolutionsSection {
    fn write(&self, outline: &mut Outline, _: &Report) {
        if let (Some(solutions), Some(_)) = (&self.solutions, self.solutions_complete) {
            outline.solutions(Some(message!("heading.solutions")), solutions);
        }
    }

    fn shorten(&mut self, most: usize) {
        match (&mut self.solutions, self.solutions_complete) {
            (Some(listed), Some(_)) => listed.truncate(most),
            _ => self.solutions = None,
        }
    }
}

impl Outline {
    /// Each with its number, and under it an instance if it stands for several.
    pub fn solutions(&mut self, heading: Option<Message>, solutions: &[Solution]) {
        let mut rows = Vec::new();
        for (index, solution) in solutions.iter().enumerate() {
            let constraints = solution.constraints.iter().flatten().map(logic);
            let parts = Vec::from_iter(equations(&solution.bindings).chain(constraints));
            let text = if parts.is_empty() { message!("solution.any").to_string() } else { parts.join(", ") };
            rows.push(vec![(index + 1).to_string(), text]);
            if let Some(witness) = solution.witness.as_ref().filter(|&witness| *witness != solution.bindings)
            {
                let values = Vec::from_iter(equations(witness)).join(", ");
                rows.push(vec![String::new(), format!("{} {values}", message!("solution.witness"))]);
            }
        }
        self.table(heading, Layout::List, rows);
    }
}

fn equations(bindings: &Bindings) -> impl Iterator<Item = String> {
    bindings.iter().map(|(variable, term)| logic(format!("{variable} = {term}")))
}
