//! Files to text, however an editor saved them.

use std::io::Read;
use std::path::Path;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::diagnostic::{Diagnostic, Problem};
use crate::limits;

pub(crate) fn unreadable(name: &str, error: &std::io::Error) -> Diagnostic {
    Diagnostic::new(Problem::File, format!("cannot read {name}: {error}"))
}

pub(super) fn too_large(name: &str) -> Diagnostic {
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
    let mut text = String::from_utf16_lossy(&pairs.iter().map(|&pair| unit(pair)).collect::<Vec<u16>>());
    if !rest.is_empty() {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    let char_of = |&bytes: &[u8; 4]| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER);
    let mut text: String = units.iter().map(char_of).collect();
    if !rest.is_empty() {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text
}

/// Whether a text starts as one in UTF-16 or UTF-32 does.
pub(super) fn is_wide(bytes: &[u8]) -> bool {
    matches!(bytes, [0 | 0xFE | 0xFF, ..] | [_, 0, ..])
}

pub(super) fn is_blank(char: char) -> bool {
    // The last three are invisible: a zero-width space, a byte-order mark, DOS's end of file.
    char.is_whitespace() || matches!(char, '\u{200B}' | '\u{FEFF}' | '\u{1A}')
}

/// In Unicode normal form C, so that two spellings of a name are one.
pub(super) fn normalised(text: String) -> String {
    if is_nfc(&text) { text } else { text.nfc().collect() }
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
        text = normalised(text.replace(['\u{2028}', '\u{2029}'], "\n"));
    }
    Ok(text)
}
