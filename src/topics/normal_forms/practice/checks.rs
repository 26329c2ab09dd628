//! Which checks have run on a student's lines, so that the mark claims those and no others.

use crate::check::Check;
use crate::text::{Message, message};

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Method {
    /// Decision diagrams were the judge, and nothing else ran.
    DiagramsAlone,
    /// Decision diagrams confirmed what a search had found.
    Diagrams,
    Proof,
    OrderTypes,
    Values,
    Structure,
}

pub struct Checks {
    /// The worst that any check found.
    pub finding: Check,
    methods: Vec<Method>,
}

impl Checks {
    pub fn none() -> Checks {
        Checks { finding: Check::Confirmed, methods: Vec::new() }
    }

    pub fn add(&mut self, method: Method, finding: Check) {
        self.finding = self.finding.max(finding);
        if !self.methods.contains(&method) {
            self.methods.push(method);
        }
    }

    pub fn claim(&self) -> Message {
        let phrase = |method: &Method| message!(format!("check.practice.{}", <&str>::from(method)));
        match self.finding {
            Check::Confirmed => {
                message!("check.practice", methods = Vec::from_iter(self.methods.iter().map(phrase)))
            }
            _ => message!("check.too-large"),
        }
    }
}
