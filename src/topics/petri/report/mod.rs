//! What `petri` says about a net. Places and transitions are given by their indices, from 0.

mod document;

use serde::Serialize;

use crate::report::{Occasion, Outline, Position, Report, Section, Span};
use crate::text::Message;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NetSection {
    pub net: Net,
}

impl Section for NetSection {
    fn position(&self) -> Position {
        Position::Details
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        document::write_net(outline, &self.net);
    }

    fn shown_before_answer(&self, _: Occasion) -> &'static [&'static str] {
        &["net"]
    }

    /// A net that stands for no clauses still has its matrix and its invariants.
    fn outlasts_errors(&self) -> bool {
        true
    }
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Net {
    pub places: Vec<NetNode>,
    pub transitions: Vec<NetTransition>,
    /// Whether the net was given as an incidence matrix.
    pub is_matrix: bool,
    /// The moves that are shown. The report's first steps are one for each.
    pub moves: Vec<NetMove>,
    pub colours: Vec<Colour>,
    /// For a satisfiable set, one for each of the report's first steps. Each sets the path in one column, and
    /// takes it back in the later ones.
    pub crossings: Vec<Crossing>,
    /// The place that an open path has in each column.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<Vec<usize>>,
    /// The T-invariant of the refutation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub invariant: Option<Invariant>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub t_invariants: Option<Invariants>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub p_invariants: Option<Invariants>,
    /// For the option `vector`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub test: Option<VectorTest>,
    /// With `mode=play`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub game: Option<Game>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NetNode {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<[i32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NetTransition {
    #[serde(flatten)]
    pub node: NetNode,
    pub clause: String,
    /// Each is a place and a weight, which is negative for an arc from the place.
    pub arcs: Vec<(usize, i64)>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NetMove {
    /// The move as the option `moves` takes it.
    pub code: String,
    pub description: Message,
    /// What is fired, or else where tokens are merged.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transition: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<usize>,
    /// The colours that the move uses.
    pub colours: Vec<usize>,
}

/// The tokens of one colour, from one move until another.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Colour {
    pub number: usize,
    pub clause: String,
    pub places: Vec<usize>,
    pub from: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub until: Option<usize>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Crossing {
    pub transition: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<usize>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Invariant {
    /// As in `2·t1 + t3`.
    pub text: String,
    /// Each node that is in it, with its weight in decimal.
    pub weights: Vec<(usize, String)>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Invariants {
    pub minimal: Vec<Invariant>,
    /// Whether the net may have others.
    pub partial: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct VectorTest {
    pub outcome: Validity,
    pub description: Message,
    /// The firing sequence of a valid vector, for the option `moves`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub moves: Option<String>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Validity {
    Unreadable,
    NotInvariant,
    Valid,
    Invalid,
    Unknown,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Game {
    /// What can be done next.
    pub choices: Vec<NetMove>,
    pub is_won: bool,
    /// One of the choices that leads on, if one is known; and what to say about it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<NetMove>,
    pub advice: Message,
}
