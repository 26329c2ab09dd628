//! The rules of `docs/architecture.md` that a search of the source can enforce. It finds the folders by itself.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each may import those before it.
const BASE: [&str; 7] = ["text", "run", "logic", "formats", "check", "report", "tool"];

/// The parts of a topic. Each may import these parts, of its own topic or of an earlier one, and the base up to a layer.
const PARTS: [(&str, &[&str], &str); 6] = [
    ("syntax", &["syntax"], "formats"),
    ("engine", &["syntax", "engine"], "logic"),
    ("check", &["syntax", "check"], "check"),
    ("report", &["syntax", "engine", "report"], "report"),
    ("tools", &["syntax", "engine", "check", "report", "tools"], "tool"),
    ("practice", &["syntax", "engine", "check", "report", "tools", "practice"], "tool"),
];

/// Each file under `path` that has one of these endings, with its text.
fn files(path: &Path, endings: &[&str]) -> Vec<(String, String)> {
    let name = path.to_str().unwrap().replace('\\', "/");
    match fs::read_dir(path) {
        Ok(_) if name == "www/generated" => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path(), endings)).collect(),
        Err(_) if endings.iter().any(|ending| name.ends_with(ending)) => {
            vec![(name, fs::read_to_string(path).unwrap())]
        }
        Err(_) => Vec::new(),
    }
}

/// The Rust files, without their tests and their comments.
fn rust_sources() -> Vec<(String, String)> {
    let is_test = |path: &str| path.contains("/tests") || path.starts_with("src/testing/");
    let code = |text: &str| {
        let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//"))).join("\n")
    };
    files(Path::new("src"), &[".rs"])
        .into_iter()
        .filter(|(path, _)| !is_test(path))
        .map(|(path, text)| (path, code(&text)))
        .collect()
}

/// In the order of their list.
fn topics() -> Vec<String> {
    let list = fs::read_to_string("src/topics/mod.rs").unwrap();
    let lines = list.split_once("topics! {").unwrap().1.lines();
    lines.filter_map(|line| Some(line.split_once(": ")?.0.trim().to_string())).collect()
}

fn folders(path: &str) -> BTreeSet<String> {
    let entries = fs::read_dir(path).unwrap().map(Result::unwrap).filter(|entry| entry.path().is_dir());
    entries.map(|entry| entry.file_name().into_string().unwrap()).collect()
}

fn module_of(path: &str) -> Vec<&str> {
    path.trim_start_matches("src/").trim_end_matches(".rs").trim_end_matches("/mod").split('/').collect()
}

/// Every path from `crate` or `super` in the code of this module, from the crate's root, with its braces multiplied out.
fn paths_in<'a>(code: &'a str, module: &[&'a str]) -> Vec<Vec<&'a str>> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let starts = ["crate::", "super::"].into_iter().flat_map(|root| code.match_indices(root));
    let mut paths = Vec::new();
    for (start, _) in starts.filter(|&(start, _)| !code[..start].ends_with("::")) {
        let mut path = module.to_vec();
        let mut branch_lengths = Vec::new();
        for word in code[start..].split_inclusive(|c| !is_name(c)) {
            match word.trim_end_matches(|c| !is_name(c)) {
                "crate" => path.clear(),
                "super" => _ = path.pop(),
                "" => {}
                name => path.push(name),
            }
            match word.chars().last().unwrap() {
                ':' => continue,
                '{' => branch_lengths.push(path.len()),
                _ if branch_lengths.is_empty() => break,
                ',' | '}' => {
                    let length = branch_lengths[branch_lengths.len() - 1];
                    paths.extend((path.len() > length).then(|| path.clone()));
                    path.truncate(length);
                    if word.ends_with('}') && branch_lengths.pop().is_some() && branch_lengths.is_empty() {
                        path.clear();
                        break;
                    }
                }
                _ => {}
            }
        }
        paths.extend((!path.is_empty()).then_some(path));
    }
    paths
}

fn may_import(module: &[&str], target: &[&str], topics: &[String]) -> bool {
    let layer = |name: &str| BASE.iter().position(|layer| *layer == name);
    let rank = |name: &str| topics.iter().position(|topic| topic == name);
    let is_base_up_to = |highest: &str| layer(target[0]).is_some_and(|own| Some(own) <= layer(highest));
    match *module {
        [base, ..] if layer(base).is_some() => is_base_up_to(base),
        ["topics", topic, ref rest @ ..] if rank(topic).is_some() => {
            let rules = rest.first().map(|part| {
                PARTS
                    .iter()
                    .find(|(name, ..)| name == part)
                    .unwrap_or_else(|| panic!("{topic} has an unknown part, {part}"))
            });
            let (_, parts, highest) = rules.unwrap_or(&PARTS[PARTS.len() - 1]);
            match *target {
                ["topics", other, part, ..] => {
                    rank(other).is_some() && rank(other) <= rank(topic) && parts.contains(&part)
                }
                _ => is_base_up_to(highest),
            }
        }
        // The job, the bindings and the command line know the topics only by their registry.
        _ => target[0] != "topics" || target.get(1) == Some(&"registry"),
    }
}

#[test]
fn imports_run_one_way() {
    let topics = topics();
    let mut wrong = Vec::new();
    for (path, code) in rust_sources().iter().filter(|(path, _)| path != "src/topics/registry.rs") {
        let module = module_of(path);
        let forbidden =
            paths_in(code, &module).into_iter().filter(|target| !may_import(&module, target, &topics));
        wrong.extend(forbidden.map(|target| format!("{path} imports {}", target.join("::"))));
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn a_wrong_import_is_noticed_however_it_is_written() {
    let topics = topics();
    let is_allowed = |path, code| {
        let module = module_of(path);
        paths_in(code, &module).iter().all(|target| may_import(&module, target, &topics))
    };
    assert!(is_allowed("src/topics/petri/check/mod.rs", "use super::syntax::{Net, pnml::write};"));
    assert!(!is_allowed("src/topics/petri/check/mod.rs", "use super::{syntax::Net, engine::Marking};"));
    assert!(!is_allowed("src/topics/petri/check/a.rs", "let m = super::super::engine::derive();"));
    assert!(!is_allowed("src/topics/petri/check/a.rs", "use crate::topics::sat::{\n    engine::Solver,\n};"));
    assert!(!is_allowed("src/topics/sat/tools/a.rs", "use crate::topics::alloy::engine;"));
    assert!(!is_allowed("src/tool/context.rs", "use crate::{text::Span, topics::table};"));
    assert!(!is_allowed("src/logic/term.rs", "use crate::report::Report;"));
    assert!(!is_allowed("src/job.rs", "use crate::topics::table::report::Row;"));
}

#[test]
fn every_folder_is_a_layer_of_the_base_or_a_listed_topic() {
    let others = ["bin", "locales", "testing", "topics", "wasm"];
    assert_eq!(folders("src"), BASE.iter().chain(&others).map(ToString::to_string).collect());
    assert_eq!(folders("src/topics"), topics().into_iter().collect());
    assert_eq!(folders("www/topics"), topics().into_iter().collect());
}

#[test]
fn only_the_command_line_does_io_and_only_the_job_reads_the_clock() {
    for (path, code) in rust_sources().iter().filter(|(path, _)| !path.starts_with("src/bin/")) {
        assert!(!code.contains("std::io") && !code.contains("std::fs"), "{path}");
        assert!(
            !code.contains("Instant") || ["src/job.rs", "src/clock.rs"].contains(&path.as_str()),
            "{path}"
        );
    }
}

/// The topic that a file belongs to, if any.
fn topic_of(path: &str) -> Option<&str> {
    path.split_once("/topics/")?.1.split_once('/').map(|(topic, _)| topic)
}

#[test]
fn every_message_that_the_source_names_is_in_a_catalogue_that_it_may_use() {
    let catalogues =
        [files(Path::new("src"), &["/en.json"]), files(Path::new("www"), &["/en.json"])].concat();
    let mut homes = BTreeMap::new();
    for (path, json) in &catalogues {
        for key in serde_json::from_str::<BTreeMap<String, String>>(json).unwrap().into_keys() {
            assert_eq!(homes.insert(key, path), None, "{path} repeats a key");
        }
    }
    let prefixes = BTreeSet::from_iter(homes.keys().filter_map(|key| Some(key.split_once('.')?.0)));
    let is_key = |text: &&str| {
        text.split_once('.').is_some_and(|(prefix, _)| prefixes.contains(prefix))
            && text.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || ".-".contains(c))
    };
    let topics = topics();
    let rank = |path: &str| topic_of(path).map(|name| topics.iter().position(|topic| topic == name));
    let page =
        files(Path::new("www"), &[".ts", ".tsx"]).into_iter().filter(|(path, _)| !path.ends_with(".spec.ts"));
    let mut named = 0;
    let mut wrong = Vec::new();
    for (path, code) in rust_sources().into_iter().chain(page) {
        for key in code.split('"').filter(is_key) {
            let is_in_reach = |home: &&String| {
                rank(home) <= rank(&path) && (home.starts_with("src") || path.starts_with("www"))
            };
            wrong.extend((!homes.get(key).is_some_and(is_in_reach)).then(|| format!("{path} names {key}")));
            named += 1;
        }
    }
    assert_eq!(wrong, [""; 0]);
    assert!(named > 100);
}
