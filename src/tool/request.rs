//! A question for a tool, as a program puts it.

use crate::formats::tptp;
use crate::text::{Encoding, decode};

/// A question for a tool.
#[derive(Clone, Debug)]
pub struct Request {
    pub(super) tool: String,
    pub(super) text: String,
    pub(super) encoding: Encoding,
    pub(super) options: Vec<(String, String)>,
    pub(super) files: Vec<(String, String)>,
}

impl Request {
    pub fn new(tool: impl Into<String>, text: impl Into<String>) -> Request {
        Request {
            tool: tool.into(),
            text: text.into(),
            encoding: Encoding::Utf8,
            options: Vec::new(),
            files: Vec::new(),
        }
    }

    /// Takes the contents of a file in UTF-8, UTF-16 or Windows-1252.
    pub fn from_bytes(tool: impl Into<String>, bytes: Vec<u8>) -> Request {
        let (text, encoding) = decode(bytes);
        Request { encoding, ..Request::new(tool, text) }
    }

    /// Sets an option. A wrong key or value is reported when the request is run.
    #[must_use]
    pub fn option(mut self, key: impl Into<String>, value: impl Into<String>) -> Request {
        self.options.push((key.into(), value.into()));
        self
    }

    /// Hands in a file that a TPTP text includes, under the name that it is included by.
    #[must_use]
    pub fn file(mut self, name: impl Into<String>, bytes: Vec<u8>) -> Request {
        self.files.push((name.into(), decode(bytes).0));
        self
    }

    /// The files that the text or its files include, and that have not been handed in.
    pub fn missing_files(&self) -> Vec<String> {
        let texts = [&self.text].into_iter().chain(self.files.iter().map(|(_, text)| text));
        let mut names: Vec<String> =
            texts.filter(|_| tptp::recognise(&self.text)).flat_map(|text| tptp::includes(text)).collect();
        names.retain(|name| self.files.iter().all(|(known, _)| known != name));
        names
    }
}
