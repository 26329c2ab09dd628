//! What the tests of several topics share. They go through the engine's public face: a request in, JSON out.

pub mod oracle;
pub mod practice;
pub mod programs;

use serde_json::Value;
use tollens::Request;

pub fn request(tool: &str, text: &str, options: &str) -> Request {
    let pairs = options.split_whitespace().map(|option| option.split_once('=').unwrap());
    pairs.fold(Request::new(tool, text), |request, (key, value)| request.option(key, value))
}

/// `options` is like `"form=cnf steps=0"`.
pub fn ask(tool: &str, text: &str, options: &str) -> Value {
    serde_json::to_value(tollens::run(request(tool, text, options))).unwrap()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is not a list"))
}

pub fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a string"))
}

pub fn number(value: &Value) -> usize {
    value.as_u64().unwrap_or_else(|| panic!("{value} is not a number")) as usize
}

/// `part` for each number below `count`, joined by `glue`.
pub fn chain(count: usize, glue: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(glue)
}

/// One more pigeon than holes: unsatisfiable, and hard for every method here.
pub fn pigeons(holes: usize) -> String {
    let housed = chain(holes + 1, "\n", |pigeon| chain(holes, " | ", |hole| format!("p{pigeon}_{hole}")));
    let apart =
        |hole| (0..=holes).flat_map(move |a| (0..a).map(move |b| format!("\n~p{a}_{hole} | ~p{b}_{hole}")));
    housed + &(0..holes).flat_map(apart).collect::<String>()
}

/// For a test that shows a message without having run a job.
pub fn load_words() {
    tollens::tools();
}

/// Compares the steps that a student reads, as the command line prints them, with a snapshot beside the test.
/// Review a change with `cargo insta`.
macro_rules! assert_steps {
    ($name:literal, $tool:literal, $text:literal, $options:literal $(,)?) => {
        let printed = tollens::run($crate::testing::request($tool, $text, $options)).to_string();
        insta::with_settings!({ prepend_module_to_snapshot => false }, { insta::assert_snapshot!($name, printed, $text) });
    };
}
pub(crate) use assert_steps;
