//! What follows from the list of topics: the list of tools, the catalogues, and the page's engine files.
//!
//! All the tools together would make a first visit too long a download. So the page has an engine file for each topic,
//! and another for its practice. The build links each from the one compiled library, with one function as its root:
//! `open_sat`, say, which installs a list of tools that has only the adapters of `sat`. The linker drops the rest.

use std::sync::{LazyLock, OnceLock};

use super::TOPICS;
use crate::run::BoxFuture;
use crate::text::{Catalogue, Locale};
use crate::tool::practice::EXERCISE;
use crate::tool::{Context, Outcome, Practice, Tool};

pub(super) struct Topic {
    /// That of its folders, and of its engine file.
    pub name: &'static str,
    pub practice_engine_file: &'static str,
    pub tools: &'static [Tool],
    /// Its part of each catalogue, as JSON, in the order of [`Locale`].
    pub words: [&'static str; 2],
}

/// Each line is the name of a topic's folder, and its tools.
macro_rules! topics {
    ($($name:ident: $tools:expr,)*) => {
        $(mod $name;)*

        const TOPICS: &[registry::Topic] = &[$(registry::Topic {
            name: stringify!($name),
            practice_engine_file: concat!(stringify!($name), "_practice"),
            tools: $tools,
            words: [
                include_str!(concat!(stringify!($name), "/locales/en.json")),
                include_str!(concat!(stringify!($name), "/locales/es.json")),
            ],
        }),*];

        $(
            registry::root!(stringify!($name), registry::Contents::Tools(stringify!($name)));
            registry::root!(concat!(stringify!($name), "_practice"), registry::Contents::Practice(stringify!($name)));
        )*
    };
}
pub(super) use topics;

/// Defines the root of an engine file, which the file calls as it loads.
macro_rules! root {
    ($file:expr, $contents:expr) => {
        #[cfg(all(target_arch = "wasm32", feature = "engine-files"))]
        #[allow(unsafe_code, reason = "the linker has to be told its name")]
        const _: () = {
            #[unsafe(export_name = concat!("open_", $file))]
            extern "C" fn open() {
                use $crate::topics::registry::{INSTALLED, tools_with};
                INSTALLED.get_or_init(|| &const { tools_with($contents) });
            }
        };
    };
}
pub(super) use root;

/// What an engine file can run.
#[derive(Clone, Copy)]
#[cfg_attr(
    not(all(target_arch = "wasm32", feature = "engine-files")),
    allow(dead_code, reason = "there is one file")
)]
pub(super) enum Contents {
    Everything,
    /// The tools of this topic.
    Tools(&'static str),
    /// The judges of this topic, and `exercise`.
    Practice(&'static str),
}

pub(super) static INSTALLED: OnceLock<&[Tool]> = OnceLock::new();

/// The root of the npm package's engine, which has every tool and its own words.
#[cfg(all(target_arch = "wasm32", feature = "engine-files"))]
#[allow(unsafe_code, reason = "the linker has to be told its name")]
#[unsafe(no_mangle)]
extern "C" fn open_whole() {
    install_everything();
}

fn install_everything() {
    // If the optimiser saw that there is only one loader, every message would call it, in every engine file.
    Locale::set_loader(std::hint::black_box(load_catalogue));
    INSTALLED.get_or_init(|| &const { tools_with(Contents::Everything) });
}

/// Every tool, also those that read no text. From now on, messages have their words.
pub fn all_tools() -> &'static [Tool] {
    if !cfg!(all(target_arch = "wasm32", feature = "engine-files")) {
        install_everything();
    }
    INSTALLED.get().expect("an engine file calls its root as it loads")
}

/// Every tool, in the order of a first course.
pub fn tools() -> &'static [Tool] {
    static LISTED: LazyLock<Vec<Tool>> =
        LazyLock::new(|| all_tools().iter().filter(|tool| tool.reads_text).copied().collect());
    &LISTED
}

/// The tools that write a text instead of reading one.
#[doc(hidden)]
pub fn text_writers() -> impl Iterator<Item = &'static Tool> {
    all_tools().iter().filter(|tool| !tool.reads_text)
}

fn load_catalogue(locale: Locale) -> Catalogue {
    const BASE: [&str; 2] = [include_str!("../locales/en.json"), include_str!("../locales/es.json")];
    let parts = TOPICS.iter().map(|topic| topic.words).chain([BASE]);
    parts
        .flat_map(|words| {
            serde_json::from_str::<Catalogue>(words[locale as usize]).expect("a catalogue is a JSON object")
        })
        .collect()
}

// The rest runs at compile time, where there are no iterators.

/// The topics' tools, and `exercise`.
const TOOL_COUNT: usize = {
    let mut count = 1;
    let mut topics = TOPICS;
    while let [topic, rest @ ..] = topics {
        count += topic.tools.len();
        topics = rest;
    }
    count
};

/// Every entry, but only the code that these contents need.
pub(super) const fn tools_with(contents: Contents) -> [Tool; TOOL_COUNT] {
    let exercise = match contents {
        Contents::Tools(_) => Tool { adapter: absent_adapter, ..EXERCISE },
        Contents::Everything | Contents::Practice(_) => EXERCISE,
    };
    let mut all = [exercise; TOOL_COUNT];
    let mut filled = 0;
    let mut topics = TOPICS;
    while let [topic, later_topics @ ..] = topics {
        let mut tools = topic.tools;
        while let [tool, later_tools @ ..] = tools {
            all[filled] = entry(*tool, topic, contents);
            filled += 1;
            tools = later_tools;
        }
        topics = later_topics;
    }
    all
}

const fn entry(mut tool: Tool, topic: &Topic, contents: Contents) -> Tool {
    let (has_adapter, has_practice) = match contents {
        Contents::Everything => (true, true),
        Contents::Tools(name) => (is_same(name, topic.name), false),
        Contents::Practice(name) => (false, is_same(name, topic.name)),
    };
    tool.engine_file = topic.name;
    tool.practice_engine_file = if tool.practice.is_some() { topic.practice_engine_file } else { topic.name };
    if !has_adapter {
        tool.adapter = absent_adapter;
    }
    if !has_practice && tool.practice.is_some() {
        tool.practice =
            Some(Practice { judge: |context, _| absent_adapter(context), exercise: |_| absent() });
    }
    tool
}

const fn is_same(left: &str, right: &str) -> bool {
    let (mut left, mut right) = (left.as_bytes(), right.as_bytes());
    while let ([first, left_rest @ ..], [second, right_rest @ ..]) = (left, right)
        && *first == *second
    {
        (left, right) = (left_rest, right_rest);
    }
    left.is_empty() && right.is_empty()
}

fn absent_adapter(_: &Context) -> BoxFuture<'_, Outcome> {
    absent()
}

fn absent() -> ! {
    panic!("the page asks each engine file only for its own tools")
}
