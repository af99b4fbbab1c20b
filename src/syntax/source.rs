//! Bytes to text, however an editor saved them, and offsets back to lines.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(super) file: u32,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    /// The span of something that no file holds.
    pub(crate) const NOWHERE: Span = Span { file: u32::MAX, start: 0, end: 0 };

    pub(super) fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.end), ..self }
    }
}

#[derive(Clone, Debug)]
struct Source {
    name: String,
    path: Option<PathBuf>,
    text: Arc<String>,
    line_starts: OnceLock<Vec<usize>>,
}

/// The file that was asked for, and those that it includes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources(Vec<Source>);

impl Sources {
    pub(super) fn add(&mut self, name: String, path: Option<PathBuf>, text: Arc<String>) -> u32 {
        self.0.push(Source { name, path, text, line_starts: OnceLock::new() });
        self.0.len() as u32 - 1
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().filter_map(|source| source.path.as_deref())
    }

    pub(crate) fn place(&self, span: Span) -> Option<Place> {
        const CONTEXT: usize = 200;
        let source = self.0.get(span.file as usize)?;
        let text = source.text.as_str();
        let starts = source
            .line_starts
            .get_or_init(|| [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect());
        let start = span.start as usize;
        let line = starts.partition_point(|&line_start| line_start <= start);
        let (line_start, line_end) = (starts[line - 1], starts.get(line).map_or(text.len(), |next| next - 1));
        let from = text.ceil_char_boundary(line_start.max(start.saturating_sub(CONTEXT)));
        let to = text.floor_char_boundary(line_end.min(start + CONTEXT));
        let end = (span.end as usize).clamp(start, to);
        // Control characters would shift the marks, or act on a terminal.
        let shown = |part: &str| part.replace(char::is_control, " ");
        let (before, marked) = (shown(&text[from..start]), shown(&text[start..end]));
        Some(Place {
            file: source.name.clone(),
            line,
            column: text[line_start..start].chars().count() + 1,
            marked: before.len()..before.len() + marked.len(),
            text: before + &marked + &shown(&text[end..to]),
        })
    }
}

fn unreadable(name: &str, error: &std::io::Error) -> Diagnostic {
    Diagnostic::new(Problem::File, format!("cannot read {name}: {error}"))
}

fn too_large(name: &str) -> Diagnostic {
    limits::exceeded("file size", format!("{} MiB", limits::FILE_SIZE >> 20)).note(format!("in {name}"))
}

pub(crate) fn read_all(name: &str, reader: impl Read) -> Result<Vec<u8>, Diagnostic> {
    read_into(Vec::new(), name, reader)
}

fn read_into(mut bytes: Vec<u8>, name: &str, reader: impl Read) -> Result<Vec<u8>, Diagnostic> {
    reader
        .take(limits::FILE_SIZE as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(name, &error))?;
    if bytes.len() > limits::FILE_SIZE { Err(too_large(name)) } else { Ok(bytes) }
}

pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let name = path.display().to_string();
    let file = std::fs::File::open(path).map_err(|error| unreadable(&name, &error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    if size > limits::FILE_SIZE as u64 {
        return Err(too_large(&name));
    }
    read_into(Vec::with_capacity(size as usize), &name, file)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, rest) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().map(|&pair| unit(pair)).chain(rest.iter().map(|_| 0xFFFD)).collect();
    String::from_utf16_lossy(&units)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    let chars = units.iter().map(|&bytes| char::from_u32(unit(bytes))).chain(rest.iter().map(|_| None));
    chars.map(|char| char.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Text in Unicode normal form C with `\n` line ends. Bytes of a legacy code page become U+FFFD,
/// which a comment may hold and the lexer refuses elsewhere.
pub(crate) fn decode(name: &str, bytes: Vec<u8>) -> Result<String, Diagnostic> {
    if bytes.len() > limits::FILE_SIZE {
        return Err(too_large(name));
    }
    let mut text = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] | rest @ [1..=255, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..=255, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => String::from_utf8_lossy(rest).into_owned(),
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
    };
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.is_ascii() {
        text = text.replace(['\u{2028}', '\u{2029}'], "\n");
        if !is_nfc(&text) {
            text = text.nfc().collect();
        }
    }
    Ok(text)
}
