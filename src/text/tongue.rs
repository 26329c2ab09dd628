//! The languages that messages are written in.
//!
//! A job makes its language current for as long as it works, so that no engine has to carry it about.

use std::cell::Cell;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Tongue {
    #[default]
    En,
    Es,
}

thread_local! {
    static CURRENT: Cell<Tongue> = const { Cell::new(Tongue::En) };
}

type Catalogue = LazyLock<FxHashMap<String, String>>;

fn read(json: &str) -> FxHashMap<String, String> {
    serde_json::from_str(json).expect("a catalogue is a JSON object")
}

static ENGLISH: Catalogue = LazyLock::new(|| read(include_str!("../../www/locales/en/engine.json")));
static SPANISH: Catalogue = LazyLock::new(|| read(include_str!("../../www/locales/es/engine.json")));

impl Tongue {
    pub fn current() -> Tongue {
        CURRENT.get()
    }

    pub fn during<T>(self, work: impl FnOnce() -> T) -> T {
        let before = CURRENT.replace(self);
        let result = work();
        CURRENT.set(before);
        result
    }

    pub(super) fn template(self, key: &str) -> Option<&'static str> {
        let catalogue = if self == Tongue::Es { &SPANISH } else { &ENGLISH };
        catalogue.get(key).map(String::as_str)
    }
}
