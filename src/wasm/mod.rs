//! The JavaScript API.
//!
//! Requests and small values cross by serde-wasm-bindgen. Reports cross as JSON text, which is faster for their size,
//! and makes them to the letter what the command line prints.

mod registry;
mod request;

use std::alloc::System;
use std::time::Duration;

use cap::Cap;
use js_sys::JSON;
pub use registry::registry;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::Report;
use crate::text::{self, Encoding};

/// Counts the bytes in use; the size of a WebAssembly memory only ever grows.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Answers a request. Bad input gives a report with the verdict `error`.
#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn run(#[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue) -> Result<JsValue, JsValue> {
    let mut job = Job::new(request)?.0;
    job.advance(Duration::MAX);
    report_to_js(&job.into_report())
}

/// A run that goes on only while it is advanced. Call `free` when done with it.
#[wasm_bindgen]
pub struct Job(crate::Job);

#[wasm_bindgen]
impl Job {
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue) -> Result<Job, JsValue> {
        Ok(Job(crate::Job::new(request::from_js(request)?).watching_memory(|| ALLOCATOR.allocated())))
    }

    /// Works for about this many milliseconds, and returns whether the run is over.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        self.0.advance(Duration::try_from_secs_f64(milliseconds.max(0.0) / 1000.0).unwrap_or(Duration::MAX))
    }

    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn progress(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.progress())
    }

    /// The report so far. Before the run is over its verdict is `unknown`.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&self) -> Result<JsValue, JsValue> {
        report_to_js(&self.0.report())
    }

    /// The run as a file, if the report's `exports` name this format.
    pub fn export(&self, format: &str) -> Option<String> {
        self.0.export(format)
    }

    /// The report so far as JSON text, cut down to what a page can show: with no `model` or `reading`, with
    /// `solutions` only where they are listed, and with at most `spans` in each list of those or of spans.
    pub fn preview(&self, spans: usize) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.0.report().into_preview(spans))?)
    }

    /// More rows of a finished truth table, counting from 0 among those that pass its filter.
    #[wasm_bindgen(unchecked_return_type = "Row[]")]
    pub fn rows(&self, from: usize, count: usize) -> Result<JsValue, JsValue> {
        let rows = self.0.context.pager.borrow_mut().as_mut().map(|pager| pager.rows(from, count));
        JSON::parse(rows.as_deref().unwrap_or("[]"))
    }
}

#[derive(Serialize, Tsify)]
struct Decoded {
    text: String,
    /// The bytes were not Unicode, and were taken for Windows-1252.
    guessed: bool,
}

/// The text of a file, as the tools would read it.
#[wasm_bindgen(unchecked_return_type = "Decoded")]
pub fn decode(bytes: Vec<u8>) -> Result<JsValue, JsValue> {
    let (text, encoding) = text::decode(bytes);
    to_js(&Decoded { text, guessed: encoding == Encoding::Windows1252 })
}

/// Hands one of the page's engine files its catalogue.
#[cfg(feature = "engine-files")]
#[wasm_bindgen(skip_typescript)]
pub fn learn(language: &str, catalogue: JsValue) -> Result<(), JsValue> {
    let locale = language.parse::<text::Locale>().unwrap_or_default();
    locale.set_catalogue(serde_wasm_bindgen::from_value(catalogue)?);
    Ok(())
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn report_to_js(report: &Report) -> Result<JsValue, JsValue> {
    JSON::parse(&serde_json::to_string(report).map_err(JsError::from)?)
}
