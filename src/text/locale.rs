//! The languages that messages are written in, and the catalogue of each.
//!
//! A job makes its language current for as long as it works, so that no engine has to carry it about.

use std::cell::Cell;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Locale {
    #[default]
    En,
    Es,
}

/// Each key with its template.
pub type Catalogue = FxHashMap<String, String>;

thread_local! {
    static CURRENT: Cell<Locale> = const { Cell::new(Locale::En) };
}

static CATALOGUES: [OnceLock<Catalogue>; 2] = [OnceLock::new(), OnceLock::new()];
static LOADER: OnceLock<fn(Locale) -> Catalogue> = OnceLock::new();

impl Locale {
    pub fn current() -> Locale {
        CURRENT.get()
    }

    pub fn during<T>(self, work: impl FnOnce() -> T) -> T {
        let before = CURRENT.replace(self);
        let result = work();
        CURRENT.set(before);
        result
    }

    /// Says how a language's catalogue is got when it is first needed.
    pub fn set_loader(load: fn(Locale) -> Catalogue) {
        LOADER.get_or_init(|| load);
    }

    /// The page's engine files have no words of their own, which a visit would download twice.
    #[cfg(all(target_arch = "wasm32", feature = "engine-files"))]
    pub fn set_catalogue(self, catalogue: Catalogue) {
        CATALOGUES[self as usize].get_or_init(|| catalogue);
    }

    pub(super) fn template(self, key: &str) -> Option<&'static str> {
        self.catalogue()?.get(key).map(String::as_str)
    }

    /// With no loader and no catalogue for this language, any other that has been set will do.
    fn catalogue(self) -> Option<&'static Catalogue> {
        let catalogue = &CATALOGUES[self as usize];
        match LOADER.get() {
            Some(load) => Some(catalogue.get_or_init(|| load(self))),
            None => catalogue.get().or_else(|| CATALOGUES.iter().find_map(OnceLock::get)),
        }
    }
}
