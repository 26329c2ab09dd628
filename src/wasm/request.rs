//! A request as JavaScript gives it.

use indexmap::IndexMap;
use js_sys::{TypeError, Uint8Array};
use rustc_hash::FxBuildHasher;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::Request;

#[wasm_bindgen(typescript_custom_section)]
const REQUEST: &str = r#"
export interface Request {
    tool: string;
    /** A string, or the bytes of a file in UTF-8, UTF-16 or Windows-1252. */
    text: string | Uint8Array;
    options?: Record<string, string | number | boolean | undefined>;
    /** The files that a TPTP text includes, by the names that it includes them by. */
    files?: Record<string, string>;
}
"#;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = String)]
    fn stringify(value: &JsValue) -> String;
}

#[derive(Deserialize)]
struct JsRequest {
    tool: String,
    text: Untouched,
    options: Option<Record>,
    files: Option<Record>,
}

type Record = IndexMap<String, Untouched, FxBuildHasher>;

/// A value that stays in JavaScript until it is known what to make of it.
#[derive(Deserialize)]
struct Untouched(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

pub fn from_js(request: JsValue) -> Result<Request, JsValue> {
    let malformed =
        || TypeError::new("expected { tool: string, text: string | Uint8Array, options?: object }");
    let JsRequest { tool, text: Untouched(text), options, files } =
        serde_wasm_bindgen::from_value(request).map_err(|_| malformed())?;
    let mut request = match text.dyn_ref::<Uint8Array>() {
        Some(bytes) => Request::from_bytes(tool, bytes.to_vec()),
        None => Request::new(tool, text.as_string().ok_or_else(malformed)?),
    };
    for (key, value) in as_strings(options) {
        request = request.option(key, value);
    }
    for (name, text) in as_strings(files) {
        request = request.file(name, text.into());
    }
    Ok(request)
}

/// What is `undefined` counts as not given.
fn as_strings(record: Option<Record>) -> impl Iterator<Item = (String, String)> {
    let given = record.into_iter().flatten().filter(|(_, Untouched(value))| !value.is_undefined());
    given.map(|(key, Untouched(value))| (key, stringify(&value)))
}
