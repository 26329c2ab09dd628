//! The parts of a report that only some tools supply.
//!
//! A section is a struct whose fields join the report's own in the JSON. Its name ends in `Section`, by which the
//! build knows to add those fields to the TypeScript type `Report`.

use std::any::Any;
use std::fmt::{self, Debug, Formatter};
use std::panic::{RefUnwindSafe, UnwindSafe};

use dyn_clone::DynClone;
use serde::{Serialize, Serializer};

use super::{Outline, Report};
use crate::run::Stop;

pub trait Section:
    Any + DynClone + erased_serde::Serialize + Send + Sync + UnwindSafe + RefUnwindSafe
{
    /// Where a document has its blocks.
    fn position(&self) -> Position {
        Position::Findings
    }

    /// Adds its blocks to the document of this report.
    fn write(&self, _outline: &mut Outline, _report: &Report) {}

    /// Those of its fields that do not give the answer away. The page hides all others.
    fn shown_before_answer(&self, _occasion: Occasion) -> &'static [&'static str] {
        &[]
    }

    /// Cuts it down to what a page can show, with at most this many items in any long list.
    fn shorten(&mut self, _most: usize) {}

    /// Whether its blocks have a table that is worth a CSV file.
    fn has_csv(&self) -> bool {
        false
    }

    /// Whether it is worth a document although the verdict is `error`.
    fn outlasts_errors(&self) -> bool {
        false
    }

    /// Is told that the run has ended early. Meanwhile the report has none of its sections.
    fn give_up(&mut self, _stop: Stop, _report: &mut Report) {}
}

dyn_clone::clone_trait_object!(Section);

/// When an answer is withheld.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    /// Until the last step is reached.
    Presenting,
    Practising,
}

/// In the order of a document, which ends with the steps.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Position {
    /// Between the verdict and the reading.
    Answer,
    Findings,
    Details,
    Definitions,
    Symbols,
    Figures,
    Drawing,
}

/// At most one of each type, in the order in which they came.
#[derive(Clone, Default)]
pub(super) struct Sections(pub Vec<Box<dyn Section>>);

impl Report {
    pub(crate) fn section<S: Section>(&self) -> Option<&S> {
        self.sections.0.iter().find_map(|section| (&**section as &dyn Any).downcast_ref())
    }

    pub(crate) fn section_mut<S: Section>(&mut self) -> Option<&mut S> {
        self.changes += 1;
        self.sections.0.iter_mut().find_map(|section| (&mut **section as &mut dyn Any).downcast_mut())
    }

    pub(crate) fn section_or_insert<S: Section>(&mut self, make: impl FnOnce() -> S) -> &mut S {
        if self.section::<S>().is_none() {
            self.add(Box::new(make()));
        }
        self.section_mut().expect("it has just been put there")
    }

    /// The report must have no section of that type yet.
    pub(crate) fn add(&mut self, section: Box<dyn Section>) {
        self.changes += 1;
        self.sections.0.push(section);
    }

    /// Replaces any section of the same type.
    pub(crate) fn put<S: Section>(&mut self, section: S) {
        match self.section_mut() {
            Some(earlier) => *earlier = section,
            None => self.add(Box::new(section)),
        }
    }

    pub(crate) fn take<S: Section>(&mut self) -> Option<S> {
        let index = self.sections.0.iter().position(|section| (&**section as &dyn Any).is::<S>())?;
        let section: Box<dyn Any> = self.sections.0.remove(index);
        self.changes += 1;
        section.downcast().ok().map(|section| *section)
    }
}

impl Serialize for Sections {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        AllFields(&self.0).serialize(serializer)
    }
}

/// The fields of several sections as one map.
struct AllFields<'a>(&'a [Box<dyn Section>]);

/// Serde merges the fields of a struct's members, but not of a list's. So a list is taken as its first and the rest.
#[derive(Serialize)]
struct Merged<'a> {
    #[serde(flatten)]
    first: &'a dyn erased_serde::Serialize,
    #[serde(flatten)]
    rest: &'a dyn erased_serde::Serialize,
}

impl Serialize for AllFields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            [] => serializer.serialize_unit(),
            [first, rest @ ..] => Merged { first: &**first, rest: &AllFields(rest) }.serialize(serializer),
        }
    }
}

impl Debug for Sections {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&serde_json::to_string(self).map_err(|_| fmt::Error)?)
    }
}
