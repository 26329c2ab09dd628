//! Running Maude, for the tests that compare with it. If it cannot be run, or takes too long, the test fails.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(120);
const SEPARATOR: &str = "==========================================";

/// What Maude prints for each of the script's commands, of which there must be `count`.
pub fn answers(script: &str, count: usize) -> Vec<String> {
    let mut child = Command::new("maude")
        .args(["-no-banner", "-no-wrap", "-no-advise"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("maude should be installed");
    let mut input = child.stdin.take().unwrap();
    let mut output = child.stdout.take().unwrap();
    let script = format!("{script}\nquit\n");
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || input.write_all(script.as_bytes()));
    thread::spawn(move || {
        let mut text = String::new();
        output.read_to_string(&mut text).unwrap();
        sender.send(text)
    });
    let text = receiver.recv_timeout(PATIENCE);
    child.kill().unwrap();
    child.wait().unwrap();
    let text = text.expect("maude should finish in time").replace("Maude> ", "").replace("Bye.", "");
    let answers = Vec::from_iter(text.split(SEPARATOR).skip(1).map(String::from));
    assert_eq!(answers.len(), count, "maude should answer every command");
    answers
}

/// The sort and the term that a `reduce` comes to.
pub fn result(answer: &str) -> (&str, &str) {
    let (_, line) = answer.split_once("\nresult ").unwrap();
    line.trim().split_once(": ").unwrap()
}
