//! The command line's arguments and help.

use std::path::{Path, PathBuf};

/// Answers questions of logic, and shows every step.
#[derive(clap::Parser)]
#[command(name = "tollens", version, after_help = tools_help(), arg_required_else_help = true)]
pub struct Arguments {
    /// One of the tools listed below
    pub tool: String,

    /// A file of formulas or DIMACS clauses [default: standard input]
    file: Option<PathBuf>,

    /// Take this text instead of a file
    #[arg(short, long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    pub expression: Option<String>,

    /// Set an option; may be repeated
    #[arg(short, long = "option", value_name = "KEY=VALUE", value_parser = key_and_value)]
    pub options: Vec<(String, String)>,

    /// Print the whole report as JSON
    #[arg(long)]
    pub json: bool,
}

impl Arguments {
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&path| path != Path::new("-"))
    }

    pub fn source_name(&self) -> String {
        self.path().map_or("input".into(), |path| path.display().to_string())
    }
}

fn key_and_value(option: &str) -> Result<(String, String), &'static str> {
    let (key, value) = option.split_once('=').ok_or("write it as KEY=VALUE, such as steps=0")?;
    Ok((key.into(), value.into()))
}

fn tools_help() -> String {
    let mut help = String::from("Tools, each with its own options (the first value is the default):\n");
    for tool in tollens::tools() {
        help += &format!("  {:10}{}\n", tool.name(), tool.description());
        for line in tool.usage().chunks(3) {
            help += &format!("              {}\n", line.join("  "));
        }
    }
    help + "
Options of every tool:
  steps=N     Record at most this many steps (1000)
  seconds=N   Give up after this long
  notation=auto|digital|strict            How the text is read
  display=unicode|ascii|classic|digital   How formulas are shown

Example:
  tollens table -e 'p -> q, ~q |- ~p'

The exit status is 0 with an answer, even `unknown`, and 2 on bad input."
}
