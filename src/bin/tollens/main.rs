//! The command line: `tollens TOOL [FILE | -e TEXT] [-o KEY=VALUE]... [--json]`.

mod arguments;
mod output;
mod status;

use std::alloc::System;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use arguments::Arguments;
use cap::Cap;
use clap::Parser;
use indicatif::ProgressBar;
use tollens::{Job, MAX_TEXT_BYTES, Request, Verdict};

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    match answer(&arguments) {
        Ok(Verdict::Error) => ExitCode::from(BAD_INPUT),
        Ok(verdict) if arguments.competition => ExitCode::from(status::competition_exit(verdict)),
        Ok(_) => ExitCode::SUCCESS,
        // The reader, such as `head`, has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(BAD_INPUT)
        }
    }
}

fn answer(arguments: &Arguments) -> io::Result<Verdict> {
    if let Some(shell) = arguments.completions {
        return output::text(arguments::completions(shell)).map(|()| Verdict::Done);
    }
    let request = match &arguments.expression {
        Some(text) => Request::new(&arguments.tool, text),
        None if arguments.generates() => Request::new(&arguments.tool, ""),
        None => {
            let unreadable =
                |error| io::Error::other(format!("cannot read {}: {error}", arguments.source_name()));
            Request::from_bytes(&arguments.tool, read(arguments.path()).map_err(unreadable)?)
        }
    };
    let mut job = Job::new(completed(request, arguments)).watching_memory(|| ALLOCATOR.allocated());
    if let Some(format) = arguments.only_export() {
        while !job.advance(Duration::ZERO) && job.export(format).is_none() {}
    } else {
        work(&mut job);
    }

    let report = job.report();
    if !arguments.json {
        output::diagnostics(&report, job.text(), &arguments.source_name())?;
    }
    if arguments.exports.iter().all(|(_, file)| file.is_some()) {
        if arguments.json {
            output::json(&report)?;
        } else if arguments.competition {
            let request_again = || completed(Request::new(&arguments.tool, job.text()), arguments);
            status::competition(&report, &arguments.tool, request_again)?;
        } else if arguments.szs {
            status::szs(&report, &arguments.tool, &arguments.source_name())?;
        } else if let Some(problem) = report.result().filter(|_| arguments.generates()) {
            output::text(problem)?;
        } else {
            output::text(&report)?;
        }
    }
    if report.verdict() != Verdict::Error {
        export(&job, arguments)?;
    }
    Ok(report.verdict())
}

/// With its options, and the files that its text includes.
fn completed(request: Request, arguments: &Arguments) -> Request {
    let request = if arguments.competition || arguments.szs { request.option("steps", "0") } else { request };
    let request = arguments.options.iter().fold(request, |request, (key, value)| request.option(key, value));
    with_includes(request, arguments)
}

/// A run with a model has no proof. That is only mentioned, unless the proof was to be the output.
fn export(job: &Job, arguments: &Arguments) -> io::Result<()> {
    for (format, file) in &arguments.exports {
        let missing = || format!("this run has nothing to export as {format}");
        match (job.export(format), file) {
            (Some(text), None) => output::text(text)?,
            (Some(text), Some(path)) => std::fs::write(path, text)
                .map_err(|error| io::Error::other(format!("cannot write {}: {error}", path.display())))?,
            (None, None) => return Err(io::Error::other(missing())),
            (None, Some(_)) => eprintln!("note: {}", missing()),
        }
    }
    Ok(())
}

/// Looks beside the problem, in the current folder, under `$TPTP`, and last beside the files found so far. The
/// engine reports what is not found.
fn with_includes(mut request: Request, arguments: &Arguments) -> Request {
    let beside = arguments.path().and_then(Path::parent).map(PathBuf::from);
    let library = std::env::var_os("TPTP").map(PathBuf::from);
    let mut folders = Vec::from_iter([beside, Some(".".into()), library].into_iter().flatten());
    let mut room = 2 * MAX_TEXT_BYTES;
    while room > 0 {
        let missing = request.missing_files();
        let Some((name, (path, bytes))) = missing.iter().find_map(|name| Some((name, find(name, &folders)?)))
        else {
            if !missing.is_empty() && !arguments.json {
                eprintln!(
                    "note: included files are sought beside the problem, in the current folder and under $TPTP"
                );
            }
            break;
        };
        folders.extend(path.parent().map(PathBuf::from).filter(|folder| !folders.contains(folder)));
        room = room.saturating_sub(bytes.len() + 100_000);
        request = request.file(name, bytes);
    }
    request
}

fn find(name: &str, folders: &[PathBuf]) -> Option<(PathBuf, Vec<u8>)> {
    let mut paths = folders.iter().map(|folder| folder.join(name)).filter(|path| path.is_file());
    paths.find_map(|path| read(Some(&path)).ok().map(|bytes| (path, bytes)))
}

/// Reads just enough to tell that a text is too long: UTF-16 takes up to two bytes for each of UTF-8.
fn read(path: Option<&Path>) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> = match path {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(io::stdin()),
    };
    let mut bytes = Vec::new();
    source.take(2 * MAX_TEXT_BYTES as u64 + 8).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Runs the job to its end. A long one shows its progress, if standard error is a terminal.
fn work(job: &mut Job) {
    if job.advance(Duration::from_millis(500)) {
        return;
    }
    let spinner = ProgressBar::new_spinner();
    while !job.advance(Duration::from_millis(100)) {
        let progress = job.progress();
        let share = progress.fraction.map(|fraction| format!(" ({:.0}%)", 100.0 * fraction));
        spinner.set_message(progress.message + &share.unwrap_or_default());
    }
    spinner.finish_and_clear();
}
