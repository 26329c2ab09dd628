//! A model, as a value for each atom.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde::Serialize;

use super::document::logic;
use super::{Outline, Position, Report, Section};
use crate::text::message;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ModelSection {
    /// A value for each of the input's atoms.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, boolean>"))]
    pub model: Option<IndexMap<String, bool, FxBuildHasher>>,
    /// Its first values in the displayed notation, if it has too many for the summary.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub displayed_model: Option<Assignment>,
}

/// The first atoms of a model, as displayed, with their values.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Assignment {
    pub values: Vec<(String, bool)>,
    pub hidden: usize,
    /// The hidden atoms are all false.
    pub only_true: bool,
}

impl ModelSection {
    /// For a model that some other section displays.
    pub fn undisplayed(values: impl Iterator<Item = (String, bool)>) -> ModelSection {
        ModelSection { model: Some(values.collect()), displayed_model: None }
    }
}

impl Section for ModelSection {
    fn position(&self) -> Position {
        Position::Answer
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        let Some(model) = &self.displayed_model else { return };
        let word = |value: &bool| message!(format!("truth.{value}")).to_string();
        outline
            .list("heading.model", model.values.iter().map(|(atom, value)| vec![logic(atom), word(value)]));
        match model.only_true {
            true => outline.aside(message!("model.others-false", count = model.hidden)),
            false => outline.more(model.hidden),
        }
    }

    fn shorten(&mut self, _: usize) {
        self.model = None;
    }
}
