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
static TAUGHT: [OnceLock<&str>; 2] = [OnceLock::new(), OnceLock::new()];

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
        let (index, text) = match cfg!(all(target_arch = "wasm32", feature = "volumes")) {
            true => {
                [self as usize, 0, 1].into_iter().find_map(|index| Some((index, *TAUGHT[index].get()?)))?
            }
            false => (self as usize, TEXTS[self as usize]),
        };
        CATALOGUES[index].get_or_init(|| read(text)).get(key).map(String::as_str)
    }

    #[cfg(all(target_arch = "wasm32", feature = "volumes"))]
    pub fn learn(self, json: String) {
        TAUGHT[self as usize].get_or_init(|| json.leak());
    }

    #[cfg(all(target_arch = "wasm32", feature = "volumes"))]
    pub fn learn_all() {
        TAUGHT.iter().zip(TEXTS).for_each(|(own, text)| _ = own.set(text));
    }
}
