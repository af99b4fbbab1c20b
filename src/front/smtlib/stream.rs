//! The commands of a script, one at a time. Nothing is read past the end of one, as its writer may wait for the answer.

use std::io::{BufRead, Cursor, Read};

use super::excerpt::Excerpt;
use crate::diagnostic::Diagnostic;
use crate::front::files::{decode, is_blank, is_wide, read_all, too_large, unreadable};
use crate::limits;

pub(crate) struct Commands {
    name: String,
    bytes: Box<dyn BufRead>,
    line: usize,
    column: usize,
    last: u8,
}

impl Commands {
    /// A script in UTF-16 or UTF-32 comes from an editor and not from a dialogue, so it is read whole.
    pub(crate) fn new(name: &str, source: impl Read + 'static) -> Result<Commands, Diagnostic> {
        let mut bytes: Box<dyn BufRead> = Box::new(std::io::BufReader::new(source));
        if is_wide(bytes.fill_buf().map_err(|error| unreadable(name, &error))?) {
            bytes = Box::new(Cursor::new(decode(name, read_all(name, bytes)?)?));
        }
        Ok(Commands { name: name.to_owned(), bytes, line: 1, column: 1, last: 0 })
    }

    fn peek(&mut self) -> Result<Option<u8>, Diagnostic> {
        Ok(self.bytes.fill_buf().map_err(|error| unreadable(&self.name, &error))?.first().copied())
    }

    fn advance(&mut self, byte: u8) {
        self.bytes.consume(1);
        match (std::mem::replace(&mut self.last, byte), byte) {
            // The rest of a line end, or of a character.
            (b'\r', b'\n') | (_, 0x80..=0xBF) => {}
            (_, b'\r' | b'\n') => (self.line, self.column) = (self.line + 1, 1),
            (_, _) => self.column += 1,
        }
    }

    /// Returns false at the end of the script.
    fn skip_blanks(&mut self) -> Result<bool, Diagnostic> {
        let mut is_in_comment = false;
        while let Some(byte) = self.peek()? {
            is_in_comment = byte == b';' || is_in_comment && !b"\r\n".contains(&byte);
            if !is_in_comment && !byte.is_ascii_whitespace() {
                return Ok(true);
            }
            self.advance(byte);
        }
        Ok(false)
    }

    /// A list up to its last bracket, or else one token. Either may be cut short by the end of the script.
    fn expression(&mut self) -> Result<Vec<u8>, Diagnostic> {
        let mut bytes = Vec::new();
        let mut depth: usize = 0;
        let mut closing: &[u8] = b"";
        while let Some(byte) = self.peek()? {
            let ends_a_token = closing.is_empty() && (byte.is_ascii_whitespace() || b"(;".contains(&byte));
            if depth == 0 && !bytes.is_empty() && ends_a_token {
                break;
            }
            if bytes.len() >= limits::FILE_SIZE {
                return Err(too_large(&self.name));
            }
            self.advance(byte);
            bytes.push(byte);
            match byte {
                _ if closing.contains(&byte) => closing = b"",
                _ if !closing.is_empty() => {}
                b';' => closing = b"\r\n",
                b'|' => closing = b"|",
                b'"' => closing = b"\"",
                b'(' => depth += 1,
                b')' if depth <= 1 => break,
                b')' => depth -= 1,
                _ => {}
            }
        }
        Ok(bytes)
    }

    pub(crate) fn next_command(&mut self) -> Result<Option<Excerpt>, Diagnostic> {
        while self.skip_blanks()? {
            let (line, column) = (self.line, self.column);
            let bytes = self.expression()?;
            let text = decode(&self.name, bytes)?;
            if !text.chars().all(is_blank) {
                return Ok(Some(Excerpt { text: text.into(), line, column }));
            }
        }
        Ok(None)
    }
}
