//! The engine inside WebAssembly, where tables use SIMD and `usize` has 32 bits.

#![cfg(target_arch = "wasm32")]

use js_sys::JSON;
use serde_json::{Value, json};
use tollens::wasm::{Job, run};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::wasm_bindgen_test;

fn to_js(value: Value) -> JsValue {
    JSON::parse(&value.to_string()).unwrap()
}

fn from_js(value: Result<JsValue, JsValue>) -> Value {
    serde_json::from_str(&String::from(JSON::stringify(&value.unwrap()).unwrap())).unwrap()
}

/// No two neighbours are both true.
fn no_neighbours(atoms: usize) -> String {
    (1..atoms).map(|n| format!("(p{} nand p{n})", n - 1)).collect::<Vec<_>>().join(" & ")
}

#[wasm_bindgen_test]
fn simd_tables_count_the_fibonacci_numbers() {
    let (mut previous, mut count) = (2u32, 3);
    for atoms in 2..=26 {
        let report = from_js(run(to_js(json!({ "tool": "table", "text": no_neighbours(atoms) }))));
        assert_eq!(report["count"], count.to_string());
        (previous, count) = (count, previous + count);
    }
}

#[wasm_bindgen_test]
fn a_job_reports_progress_and_then_gives_any_row() {
    let request = json!({ "tool": "table", "text": no_neighbours(30), "options": { "subformulas": false } });
    let (mut job, mut fractions) = (Job::new(to_js(request)).unwrap(), Vec::new());
    while !job.advance(0.0) {
        fractions.extend(from_js(job.progress())["fraction"].as_f64());
    }
    assert!(fractions.len() > 10 && fractions.is_sorted());
    let last = from_js(job.rows((1 << 30) - 1, 5));
    assert_eq!(
        last,
        json!([{ "number": 1 << 30, "values": ([vec![false; 30], vec![true]].concat()), "counterexample": false }])
    );
}

#[wasm_bindgen_test]
fn sizes_past_32_bits_are_refused_not_wrapped() {
    let report = from_js(run(to_js(json!({ "tool": "dpll", "text": "p cnf 4294967297 1\n1 0" }))));
    assert_eq!(report["verdict"], "error");
}

#[wasm_bindgen_test]
fn a_malformed_request_throws() {
    assert!(run(JsValue::NULL).is_err() && run(to_js(json!({ "tool": "table", "text": 5 }))).is_err());
}
