//! The languages that messages are written in.
//!
//! A job makes its language current for as long as it works, so that no engine has to carry it about.

use std::cell::Cell;
use std::sync::OnceLock;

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

type Catalogue = FxHashMap<String, String>;

fn read(json: &str) -> Catalogue {
    serde_json::from_str(json).expect("a catalogue is a JSON object")
}

static CATALOGUES: [OnceLock<Catalogue>; 2] = [OnceLock::new(), OnceLock::new()];
const TEXTS: [&str; 2] =
    [include_str!("../../www/locales/en/engine.json"), include_str!("../../www/locales/es/engine.json")];
/// The page's volumes leave the words out, or a visit would download them twice.
const IS_TAUGHT: bool = cfg!(all(target_arch = "wasm32", feature = "volume"));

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
        let own = &CATALOGUES[self as usize];
        let catalogue = match IS_TAUGHT {
            true => own.get().or(CATALOGUES.iter().find_map(OnceLock::get))?,
            false => own.get_or_init(|| read(TEXTS[self as usize])),
        };
        catalogue.get(key).map(String::as_str)
    }

    #[cfg(all(target_arch = "wasm32", feature = "volume"))]
    pub fn learn(self, json: &str) {
        CATALOGUES[self as usize].get_or_init(|| read(json));
    }
}
