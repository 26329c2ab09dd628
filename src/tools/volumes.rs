//! All the tools together would make a first visit too long a download. So the page has an engine for each
//! volume, and loads it when it is first needed. A volume's list of tools has only its own adapters, which lets
//! the linker leave out what the others need.

use serde::Serialize;

use super::{TOOLS, Tool, Topic};

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Volume {
    Propositional,
    FirstOrder,
    Arithmetic,
    Alloy,
    Nets,
    Equations,
    Sets,
    /// It judges the work for all the other tools, and makes exercises.
    Practice,
    ArithmeticPractice,
}

impl Volume {
    pub(super) const fn of(topic: Topic) -> Volume {
        match topic {
            Topic::Semantics | Topic::NormalForms | Topic::Satisfiability | Topic::Blame => {
                Volume::Propositional
            }
            Topic::FirstOrder | Topic::Proofs => Volume::FirstOrder,
            Topic::Arithmetic => Volume::Arithmetic,
            Topic::Specifications => Volume::Alloy,
            Topic::Nets => Volume::Nets,
            Topic::Equations => Volume::Equations,
            Topic::Sets => Volume::Sets,
        }
    }

    pub(super) const fn judging(topic: Topic) -> Volume {
        if matches!(topic, Topic::Arithmetic) { Volume::ArithmeticPractice } else { Volume::Practice }
    }
}

/// Every tool, with the adapters of this volume, or else with all.
pub const fn only(volume: Option<Volume>) -> [Tool; TOOLS.len()] {
    let (mut tools, mut index) = ([TOOLS[0]; TOOLS.len()], 0);
    while index < TOOLS.len() {
        tools[index] = TOOLS[index];
        if let Some(volume) = volume {
            if volume as u8 != tools[index].volume as u8 {
                tools[index].adapter = None;
            }
            if volume as u8 != tools[index].practice_volume as u8 {
                tools[index].judge = None;
            }
        }
        index += 1;
    }
    tools
}

static OPENED: std::sync::OnceLock<&[Tool]> = std::sync::OnceLock::new();

#[cfg(all(target_arch = "wasm32", feature = "volumes"))]
pub fn open(tools: &'static [Tool]) {
    _ = OPENED.set(tools);
}

pub(super) fn linked() -> &'static [Tool] {
    match cfg!(all(target_arch = "wasm32", feature = "volumes")) {
        true => OPENED.get().expect("the module opens its volume when it loads"),
        false => &const { only(None) },
    }
}
